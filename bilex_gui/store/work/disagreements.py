"""What a colleague decided or wrote otherwise, kept until the user rules on it, and afterwards.

A disagreement that has had its ruling stays in its table, so that it does not come up again.
"""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from sqlite_utils import Database

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import PairKey
from bilex_gui.store.work import decisions, entries
from bilex_gui.store.work.changes import Change, Row, key_condition, update_of
from bilex_gui.store.work.steps import UndoableStep


class DisputedField(NamedTuple):
    entry_id: str
    part_id: str
    field: str
    their_value: str
    their_entry: Entry | None
    reviewer: str


def add_pairs(step: UndoableStep, disputed: Iterable[tuple[PairKey, Decision]]) -> None:
    seen = set()
    for keys, theirs in disputed:
        key = _pair_key(keys, theirs.status)
        if (keys, theirs.status) not in seen and not _has_row(step.db, "disagreements", key):
            seen.add((keys, theirs.status))
            row = {**theirs.pair._asdict(), "ruled": 0} | (
                decisions.stamp_of(theirs) or step.stamp()
            )
            step.add(Change("disagreements", key, None, row))


def open_pairs(db: Database) -> list[tuple[PairKey, Decision]]:
    rows = db.execute(
        "SELECT source_key, target_key, source, target, status, reviewer, decided_at"
        " FROM disagreements WHERE NOT ruled ORDER BY source_key, target_key, status"
    )
    return [
        (
            PairKey(source_key, target_key),
            Decision(source, target, Status(status), None, reviewer, datetime.fromisoformat(when)),
        )
        for source_key, target_key, source, target, status, reviewer, when in rows
    ]


def rule_on_pair(step: UndoableStep, keys: PairKey, status: Status) -> None:
    step.add(update_of(step.db, "disagreements", _pair_key(keys, status), "ruled", 1))


def add_field(step: UndoableStep, disputed: DisputedField) -> bool:
    """Return whether the disagreement is new."""
    key, theirs = _field_key(disputed), disputed.their_entry
    if _has_row(step.db, "field_disagreements", key):
        return False
    row = {"their_entry": theirs and entries.to_json(theirs), "ruled": 0} | step.stamp()
    step.add(Change("field_disagreements", key, None, row | {"reviewer": disputed.reviewer}))
    return True


def open_fields(db: Database) -> list[DisputedField]:
    rows = db.execute(
        "SELECT entry_id, part_id, field, their_value, their_entry, reviewer"
        " FROM field_disagreements WHERE NOT ruled ORDER BY decided_at"
    )
    return [
        DisputedField(
            entry_id, part_id, name, value, theirs and entries.from_json(theirs), reviewer
        )
        for entry_id, part_id, name, value, theirs, reviewer in rows
    ]


def rule_on_field(step: UndoableStep, disputed: DisputedField) -> None:
    step.add(update_of(step.db, "field_disagreements", _field_key(disputed), "ruled", 1))


def _has_row(db: Database, table: str, key: Row) -> bool:
    return bool(db.execute(f"SELECT 1 FROM {table} WHERE {key_condition(key)}", key).fetchone())


def _pair_key(keys: PairKey, status: Status) -> Row:
    return {"source_key": keys.source, "target_key": keys.target, "status": status.value}


def _field_key(disputed: DisputedField) -> Row:
    return {
        name: getattr(disputed, name) for name in ("entry_id", "part_id", "field", "their_value")
    }
