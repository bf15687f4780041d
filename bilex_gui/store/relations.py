"""What is stored for conflicts and alliances: signatures, eliminations, and upheld choices."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlite_utils import Database

from bilex_gui.model.choices import Alternative
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import Elimination, EliminationReason
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import batches
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.database import Store
from bilex_gui.store.work.changes import change_to
from bilex_gui.store.work.steps import UndoableStep

SIGNATURE_TYPE = np.dtype(
    [
        ("source", "<i8"),
        ("target", "<i8"),
        ("source_length", "<i4"),
        ("target_length", "<i4"),
        ("headword", "<i4"),
        ("rank", "<i4"),
    ]
)
Signatures = NDArray[Any]
"""A record of `SIGNATURE_TYPE` for each candidate, in the order of their sources."""

_SIGNATURES_PER_ROW = 20_000
_HEADWORDS_AT_ONCE = 5000
_UPHELD = "upheld choice "
_ELIMINATION_TYPE = np.dtype(("<i4", 7))  # a row of `extract.method.Eliminations`


def add_signatures(store: Store, run_id: int, signatures: Signatures) -> None:
    for start in range(0, len(signatures), _SIGNATURES_PER_ROW):
        packed = signatures[start : start + _SIGNATURES_PER_ROW].tobytes()
        batches.insert_rows(store, "signatures", [(run_id, packed)])


def signatures_of(db: Database, run_id: int) -> Signatures:
    rows = db.execute("SELECT packed FROM signatures WHERE run_id = ? ORDER BY rowid", [run_id])
    return np.frombuffer(b"".join(packed for (packed,) in rows), SIGNATURE_TYPE)


def add_eliminated_phrases(store: Store, run_id: int, side: Side, texts: Iterable[str]) -> None:
    rows = ((run_id, side.value, number, text) for number, text in enumerate(texts))
    batches.insert_rows(store, "fallen_phrases", rows)


def packed_eliminations(source_signatures: Ints, rows: Ints) -> Iterator[tuple[int, bytes]]:
    """Yield each source phrase's signature with its packed eliminations, ordered by signature."""
    signatures = source_signatures[rows[:, 0]]
    order = np.argsort(signatures, kind="stable")
    distinct, firsts = np.unique(signatures[order], return_index=True)
    packed = rows[order].astype(_ELIMINATION_TYPE.base).tobytes()
    cuts = (np.append(firsts, len(rows)) * _ELIMINATION_TYPE.itemsize).tolist()
    return zip(distinct.tolist(), (packed[start:end] for start, end in pairwise(cuts)), strict=True)


def add_eliminations(store: Store, run_id: int, rows: Iterable[tuple[int, bytes]]) -> None:
    batches.insert_rows(store, "falls", ((run_id, *row) for row in rows))


def eliminations_of(db: Database, run_id: int, signature: int) -> list[Elimination]:
    query = "SELECT packed FROM falls WHERE run_id = ? AND signature = ?"
    (packed,) = db.execute(query, [run_id, signature]).fetchone() or [b""]
    rows = np.frombuffer(packed, _ELIMINATION_TYPE).tolist()

    def texts(side: Side, numbers: Sequence[int]) -> dict[int, str]:
        query = (
            "SELECT number, text FROM fallen_phrases WHERE run_id = ? AND side = ?"
            " AND number IN (SELECT value FROM json_each(?))"
        )
        return dict(db.execute(query, [run_id, side.value, json.dumps(numbers)]))

    sources, targets = (
        texts(side, [row[side + n] for row in rows for n in (0, 4)]) for side in Side
    )
    return [
        Elimination(
            Pair(sources[source], targets[target]),
            EliminationReason(reason),
            segments,
            Pair(sources[winner], targets[winner_target]) if winner >= 0 else None,
            lost,
        )
        for source, target, reason, segments, winner, winner_target, lost in rows
    ]


def traits_of(db: Database, run_id: int, headword: int) -> tuple[int, bool]:
    """Return a headword's `WordClass`, and whether its first candidate is a mere copy of it."""
    query = "SELECT word_class, untranslated FROM headwords WHERE run_id = ? AND number = ?"
    word_class, is_untranslated = db.execute(query, [run_id, headword]).fetchone()
    return word_class, bool(is_untranslated)


def likely_candidates(
    db: Database, run_id: int, least_segments: int, least_score: float, *, relative: bool
) -> dict[int, list[Alternative]]:
    """Return, by headword, the candidates of the words and phrases that are listed by default.

    With `relative`, a score is taken as a share of that of its headword's first candidate.
    """
    # Without the plus, SQLite would scan the whole range of candidates for each headword.
    query = f"""
        SELECT json_group_array(json_array(number, source, target, share, segments)) FROM (
            SELECT h.number, h.text AS source, c.text AS target, c.segments,
                c.score / iif(:relative, h.confidence, 1) AS share
            FROM headwords h CROSS JOIN candidates c ON c.run_id = :run AND c.headword = +h.number
            WHERE h.run_id = :run AND h.number >= :first AND h.number < :end
                AND word_class = {WordClass.CONTENT:d} AND NOT fragment
                AND NOT untranslated AND h.frequency >= :segments
                AND c.segments >= :segments AND share >= :score
            ORDER BY h.number, c.rank
        )
    """
    values = {"run": run_id, "segments": least_segments, "score": least_score, "relative": relative}
    found = defaultdict(list)
    # In pieces, as parsing JSON holds the GIL.
    for first in range(0, db.table("runs").get(run_id)["headwords"], _HEADWORDS_AT_ONCE):
        rows = aggregated(db, query, values | {"first": first, "end": first + _HEADWORDS_AT_ONCE})
        for number, source, target, score, segments in with_pauses(rows):
            found[number].append(Alternative(source, target, Status.OPEN, score, segments))
    return dict(found)


def uphold_choice(step: UndoableStep, pairs: Iterable[Pair]) -> None:
    """Note that the user has seen two decided pairs disagree, and wants both as they are."""
    name = _UPHELD + json.dumps(sorted(pairs), ensure_ascii=False)
    step.add(change_to(step.db, "properties", {"name": name}, {"value": ""}, {}))


def upheld_choices(db: Database) -> set[frozenset[Pair]]:
    query = "SELECT json_group_array(name) FROM properties WHERE instr(name, ?) = 1"
    return {
        frozenset(map(Pair._make, json.loads(name.removeprefix(_UPHELD))))
        for name in aggregated(db, query, [_UPHELD])
    }


def is_upheld_choice(property_name: str) -> bool:
    return property_name.startswith(_UPHELD)
