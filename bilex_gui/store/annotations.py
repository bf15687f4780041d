"""What parsed corpora say of their words: lemmas, tags, and which verbs take which objects."""

import json
from collections import Counter
from collections.abc import Sequence

from sqlite_utils import Database

from bilex_gui.model.corpora import Annotations
from bilex_gui.model.pairs import Side
from bilex_gui.store import batches
from bilex_gui.store.database import Store


def add(store: Store, corpus_id: int, side: Side, annotations: Annotations) -> None:
    for table, counts in (
        ("tagged_words", annotations.words),
        ("verb_objects", annotations.objects),
    ):
        batches.insert_rows(
            store, table, ((corpus_id, side.value, *key, n) for key, n in counts.items())
        )


def of_corpora(db: Database, corpus_ids: Sequence[int], side: Side) -> Annotations:
    def summed(table: str, columns: str) -> Counter[tuple[str, ...]]:
        rows = db.execute(
            f"SELECT {columns}, sum(count) FROM {table} WHERE side = ?"
            f" AND corpus_id IN (SELECT value FROM json_each(?)) GROUP BY {columns}",
            [side.value, json.dumps(corpus_ids)],
        )
        return Counter({tuple(key): count for *key, count in rows})

    return Annotations(
        summed("tagged_words", "form, lemma, tag"), summed("verb_objects", "verb, object")
    )
