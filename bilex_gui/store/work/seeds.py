"""Known translations that guide the methods for unaligned text, and are never exported."""

from collections.abc import Iterable

from sqlite_utils import Database

from bilex_gui.model.dictionary_imports import SeedList
from bilex_gui.model.pairs import Pair
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.work.changes import Change
from bilex_gui.store.work.steps import UndoableStep


def add(step: UndoableStep, dictionary: str, pairs: Iterable[Pair]) -> int:
    """Add the pairs of a file. Return how many of them no file had given before."""
    own, known = set(_pairs(step.db, dictionary)), set(every(step.db))
    new = [pair for pair in dict.fromkeys(pairs) if pair not in own]
    for pair in new:
        step.add(Change("seeds", {"dictionary": dictionary, **pair._asdict()}, None, {}))
    return sum(pair not in known for pair in new)


def remove(step: UndoableStep, dictionary: str) -> None:
    for pair in _pairs(step.db, dictionary):
        step.add(Change("seeds", {"dictionary": dictionary, **pair._asdict()}, {}, None))


def every(db: Database) -> list[Pair]:
    return list(dict.fromkeys(_pairs(db, None)))


def lists(db: Database) -> list[SeedList]:
    query = "SELECT dictionary, count(*) FROM seeds GROUP BY 1 ORDER BY 1"
    return list(map(SeedList._make, db.execute(query)))


def count(db: Database) -> int:
    query = "SELECT count(*) FROM (SELECT DISTINCT source, target FROM seeds)"
    return int(db.execute(query).fetchone()[0])


def _pairs(db: Database, dictionary: str | None) -> list[Pair]:
    query = (
        "SELECT json_group_array(json_array(source, target)) FROM seeds"
        " WHERE :name IS NULL OR dictionary = :name"
    )
    return list(map(Pair._make, aggregated(db, query, {"name": dictionary})))
