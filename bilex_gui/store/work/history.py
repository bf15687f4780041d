"""The append-only log of the user's work, and undo and redo from it.

Undoing is a step like any other, whose changes reverse an earlier step's. Each step records what
Undo and Redo would reverse next, so both stacks are found without replaying the log.
"""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from sqlite_utils import Database

from bilex_gui.model.history import Reversal, ReversibleStep
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.database import now
from bilex_gui.store.work.changes import Change, Row, key_condition

_ENCODER = json.JSONEncoder(ensure_ascii=False)


class Logged(NamedTuple):
    action: str
    reviewer: str
    done_at: str
    change: Change


class _Stacks(NamedTuple):
    undo: int | None = None
    redo: int | None = None


def do(db: Database, label: str, reviewer: str, changes: Iterable[Change]) -> None:
    step = last_step(db) + 1
    _append(db, step, "do", label, reviewer, changes, _Stacks(undo=step))


def reverse(db: Database, action: Reversal, reviewer: str) -> list[Change]:
    """Undo or redo the step that `next_to_reverse` names, and return what that changed."""
    last = last_step(db)
    target = getattr(_stacks_after(db, last), action)
    step, below = last + 1, _stacks_after(db, target - 1)
    stacks = _Stacks(below.undo, step) if action == "undo" else _Stacks(step, below.redo)
    rows = db.execute(
        "SELECT table_name, row_key, row_after, row_before FROM changes"
        " WHERE history_id = ? ORDER BY rowid DESC",
        [target],
    )
    changes = [Change(table, *map(_loaded, states)) for table, *states in with_pauses(rows)]
    _append(db, step, action, _label(db, target), reviewer, with_pauses(changes), stacks)
    return changes


def needs_deleted_corpus(db: Database, action: Reversal) -> bool:
    """Tell whether the next step to reverse changed a corpus that is no longer in the file."""
    query = (
        "SELECT 1 FROM changes WHERE history_id = ? AND table_name = 'corpora'"
        " AND json_extract(row_key, '$.id') NOT IN (SELECT id FROM corpora WHERE complete)"
    )
    target = getattr(_stacks_after(db, last_step(db)), action)
    return db.execute(query, [target]).fetchone() is not None


def pass_over(db: Database, action: Reversal, reviewer: str) -> None:
    """Take the next step off its stack without reversing it."""
    last = last_step(db)
    stacks = _stacks_after(db, last)
    target = getattr(stacks, action)
    stacks = stacks._replace(**{action: getattr(_stacks_after(db, target - 1), action)})
    _append(db, last + 1, action, _label(db, target), reviewer, [], stacks)


def next_to_reverse(db: Database, action: Reversal) -> ReversibleStep | None:
    if (target := getattr(_stacks_after(db, last_step(db)), action)) is None:
        return None
    query = "SELECT count(*) FROM changes WHERE history_id = ?"
    return ReversibleStep(_label(db, target), db.execute(query, [target]).fetchone()[0])


def of_entry(db: Database, entry_id: str, source_key: str | None = None) -> list[Logged]:
    """Return the changes to an entry, and to other rows of a headword, latest first."""
    rows = db.execute(
        "SELECT action, reviewer, done_at, table_name, row_key, row_before, row_after"
        " FROM changes JOIN history ON history.id = history_id"
        " WHERE json_extract(row_key, '$.entry_id') = ?"
        " OR json_extract(row_key, '$.source_key') = ? ORDER BY changes.rowid DESC",
        [entry_id, source_key],
    )
    return [
        Logged(action, reviewer, done_at, Change(table, *map(_loaded, states)))
        for action, reviewer, done_at, table, *states in rows
    ]


def headword_keys_since(db: Database, step: int) -> list[str]:
    """Return the keys of the headwords that later steps have decided or ignored."""
    # With DISTINCT, SQLite would walk the whole history by its index of headwords.
    query = (
        "SELECT json_group_array(json_extract(row_key, '$.source_key')) FROM changes"
        " WHERE history_id > ? AND table_name IN ('decisions', 'ignored_headwords')"
    )
    return list(dict.fromkeys(aggregated(db, query, [step])))


def steps_in_effect(db: Database) -> list[int]:
    """Return the steps that have not been undone, latest first."""
    next_undo = dict(db.execute("SELECT id, next_undo FROM history"))
    steps = []
    step = next_undo.get(last_step(db))
    while step:
        steps.append(step)
        step = next_undo.get(step - 1)
    return steps


def _append(
    db: Database,
    step: int,
    action: str,
    label: str,
    reviewer: str,
    changes: Iterable[Change],
    stacks: _Stacks,
) -> None:
    db.execute(
        "INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?)",
        [step, action, label, reviewer, now(), *stacks],
    )
    for change in changes:
        _apply(db, change)
        states = map(_dumped, (change.key, change.before, change.after))
        db.execute("INSERT INTO changes VALUES (?, ?, ?, ?, ?)", [step, change.table, *states])


def _apply(db: Database, change: Change) -> None:
    # Plain SQL: a `Table` looks up its schema at each call, which a whole dictionary would feel.
    table, row = change.table, change.key | (change.after or {})
    if change.after is None:
        db.execute(f"DELETE FROM {table} WHERE {key_condition(change.key)}", row)
    elif change.before is None:
        values = ", ".join(f":{column}" for column in row)
        db.execute(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({values})", row)
    else:
        values = ", ".join(f"{column} = :{column}" for column in change.after)
        db.execute(f"UPDATE {table} SET {values} WHERE {key_condition(change.key)}", row)


def last_step(db: Database) -> int:
    return int(db.execute("SELECT coalesce(max(id), 0) FROM history").fetchone()[0])


def _stacks_after(db: Database, step: int) -> _Stacks:
    row = db.execute("SELECT next_undo, next_redo FROM history WHERE id = ?", [step]).fetchone()
    return _Stacks(*row or ())


def _label(db: Database, step: int) -> str:
    return str(db.execute("SELECT label FROM history WHERE id = ?", [step]).fetchone()[0])


def _dumped(row: Row | None) -> str | None:
    return None if row is None else _ENCODER.encode(row)


def _loaded(text: str | None) -> Any:
    return None if text is None else json.loads(text)
