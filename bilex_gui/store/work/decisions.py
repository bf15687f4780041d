"""What the reviewer has said of each pair. Keyed by text, so it outlives runs and corpora."""

import json
from collections.abc import Iterable
from datetime import datetime

from sqlite_utils import Database

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Languages, Pair, PairKey
from bilex_gui.store.work.changes import change_to
from bilex_gui.store.work.steps import UndoableStep
from bilex_gui.text.folding import keys_of

_SELECT = (
    "SELECT source_key, target_key, source, target, status, replaces, reviewer, decided_at"
    " FROM decisions"
)


def every(db: Database) -> dict[PairKey, Decision]:
    """By the pair's keys, in the order in which they were decided."""
    return _by_keys(db.execute(f"{_SELECT} ORDER BY decided_at"))


def of_headword(db: Database, source_key: str) -> dict[PairKey, Decision]:
    return _by_keys(db.execute(f"{_SELECT} WHERE source_key = ? ORDER BY decided_at", [source_key]))


def accepted_pairs(db: Database) -> list[Pair]:
    """Fetched as one row, for the reason that `store.headwords` gives."""
    query = "SELECT json_group_array(json_array(source, target)) FROM decisions WHERE status = ?"
    return list(
        map(Pair._make, json.loads(db.execute(query, [Status.ACCEPTED.value]).fetchone()[0]))
    )


def counts(db: Database) -> dict[Status, int]:
    found = dict(db.execute("SELECT status, count(*) FROM decisions GROUP BY status"))
    return {status: found.get(status, 0) for status in Status if status is not Status.OPEN}


def add_decisions(step: UndoableStep, languages: Languages, decided: Iterable[Decision]) -> None:
    """Make the decisions hold. An open pair has no row."""
    by_keys = {keys_of(one.source, one.target, languages): one for one in decided}
    for keys, decision in by_keys.items():
        said = {
            "source": decision.source,
            "target": decision.target,
            "status": decision.status.value,
        }
        step.add(
            change_to(
                step.db,
                "decisions",
                {"source_key": keys.source, "target_key": keys.target},
                None if decision.status is Status.OPEN else said,
                step.stamp() | {"replaces": decision.replaces},
            )
        )


def _by_keys(rows: Iterable[tuple[str, ...]]) -> dict[PairKey, Decision]:
    return {
        PairKey(source_key, target_key): Decision(
            source, target, Status(status), replaces, reviewer, datetime.fromisoformat(when)
        )
        for source_key, target_key, source, target, status, replaces, reviewer, when in rows
    }
