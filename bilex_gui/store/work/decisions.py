"""What the reviewer has said of each pair, and which headwords they ignore.

Both are kept by text, so they outlive runs and corpora. The accepted and forbidden pairs are also
the translations of entries; `dictionary.transaction` keeps the two alike.
"""

import json
from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime

from sqlite_utils import Database

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Pair, PairKey
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.work.changes import Row
from bilex_gui.store.work.steps import UndoableStep


def every(db: Database) -> dict[Pair, Decision]:
    """Return all decisions by their pairs, in the order in which they were taken."""
    return {one.pair: one for _, one in _where(db, "1")}


def of_headword(db: Database, source_key: str) -> list[Decision]:
    """Return the decisions on a headword in any letter case, in the order of deciding."""
    return [one for _, one in _where(db, "source_key = ?", source_key)]


def of_headwords(db: Database, source_keys: Iterable[str]) -> dict[str, list[Decision]]:
    found: dict[str, list[Decision]] = defaultdict(list)
    condition = "source_key IN (SELECT value FROM json_each(?))"
    for key, decision in _where(db, condition, json.dumps(list(source_keys))):
        found[key].append(decision)
    return found


def on_pair(db: Database, pair: Pair, keys: PairKey) -> Decision | None:
    """Return the decision on a pair as it is spelled or, failing that, in another letter case."""
    alike = [one for _, one in _where(db, "source_key = ? AND target_key = ?", *keys)]
    return min(
        alike, key=lambda one: (one.target != pair.target, one.source != pair.source), default=None
    )


def accepted_pairs(db: Database) -> list[Pair]:
    query = "SELECT json_group_array(json_array(source, target)) FROM decisions WHERE status = ?"
    return list(map(Pair._make, aggregated(db, query, [Status.ACCEPTED.value])))


def decided_keys(db: Database) -> dict[str, bool]:
    """Return the key of each headword with a decision, and whether a pair of it is accepted."""
    query = (
        "SELECT json_group_object(source_key, accepted) FROM"
        " (SELECT source_key, max(status = 'accepted') AS accepted FROM decisions GROUP BY 1)"
    )
    return {key: bool(accepted) for key, accepted in aggregated(db, query).items()}


def keys_accepted_as(db: Database, part: str) -> list[str]:
    """Return the keys of the headwords with an accepted translation whose key holds this text."""
    query = (
        "SELECT json_group_array(source_key) FROM decisions"
        " WHERE status = 'accepted' AND instr(target_key, ?)"
    )
    return list(aggregated(db, query, [part]))


def counts(db: Database) -> dict[Status, int]:
    found = dict(db.execute("SELECT status, count(*) FROM decisions GROUP BY status"))
    return {status: found.get(status, 0) for status in Status if status is not Status.OPEN}


def put(step: UndoableStep, keys: PairKey, decision: Decision) -> None:
    """Make a decision hold. One that has a time keeps it, and its reviewer's name."""
    row: Row = {
        "target_key": keys.target,
        "status": decision.status.value,
        "replaces": decision.replaces,
    }
    step.put(
        "decisions",
        {"source_key": keys.source, "source": decision.source, "target": decision.target},
        None if decision.status is Status.OPEN else row,
        stamp_of(decision),
    )


def stamp_of(decision: Decision) -> Row | None:
    when = decision.when and decision.when.isoformat(timespec="microseconds")
    return {"reviewer": decision.reviewer, "decided_at": when} if when else None


def ignored(db: Database, source_keys: Iterable[str] | None = None) -> dict[str, str]:
    """Return the ignored headwords by their keys: all, or those among some keys."""
    query = "SELECT json_group_object(source_key, source) FROM ignored_headwords"
    if source_keys is None:
        return dict(aggregated(db, query))
    condition = " WHERE source_key IN (SELECT value FROM json_each(?))"
    return dict(aggregated(db, query + condition, [json.dumps(list(source_keys))]))


def put_ignored(step: UndoableStep, source_key: str, headword: str | None) -> None:
    """Ignore a headword or, given None, stop ignoring it."""
    step.put(
        "ignored_headwords", {"source_key": source_key}, {"source": headword} if headword else None
    )


def spellings(db: Database, source_keys: Iterable[str]) -> dict[str, str]:
    """Return a spelling for each of the keys that has a decision, or is ignored."""
    keys = list(source_keys)
    query = (
        "SELECT json_group_object(source_key, source) FROM (SELECT source_key, source,"
        " min(decided_at) FROM decisions WHERE source_key IN (SELECT value FROM json_each(?))"
        " GROUP BY source_key)"
    )
    return ignored(db, keys) | dict(aggregated(db, query, [json.dumps(keys)]))


def _where(db: Database, condition: str, *values: str) -> list[tuple[str, Decision]]:
    query = (
        "SELECT json_group_array(json_array(decided_at, source_key, source, target, status,"
        f" replaces, reviewer)) FROM decisions WHERE {condition}"
    )
    rows = sorted(aggregated(db, query, values), key=lambda row: row[0])
    return [
        (
            key,
            Decision(
                source, target, Status(status), replaces, reviewer, datetime.fromisoformat(when)
            ),
        )
        for when, key, source, target, status, replaces, reviewer in with_pauses(rows)
    ]
