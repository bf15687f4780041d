"""Known translations that guide the methods for unaligned text, and are never exported."""

import json
from collections.abc import Sequence

from sqlite_utils import Database

from bilex_gui.model.pairs import Pair


def add(db: Database, dictionary: str, pairs: Sequence[Pair]) -> int:
    """Gives the number of pairs that are new."""
    return db.execute(
        "INSERT OR IGNORE INTO seeds"
        " SELECT json_extract(value, '$[0]'), json_extract(value, '$[1]'), ? FROM json_each(?)",
        [dictionary, json.dumps(pairs)],
    ).rowcount


def every(db: Database) -> list[Pair]:
    (rows,) = db.execute(
        "SELECT json_group_array(json_array(source, target)) FROM seeds"
    ).fetchone()
    return list(map(Pair._make, json.loads(rows)))


def count(db: Database) -> int:
    return db.table("seeds").count
