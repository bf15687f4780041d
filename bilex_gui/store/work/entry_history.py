"""Tells an entry's history from the log of changes."""

import json
from collections.abc import Iterable
from datetime import datetime

from sqlite_utils import Database

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import HistoryEvent
from bilex_gui.model.entry_changes import changes_between
from bilex_gui.store.work import entries, history
from bilex_gui.store.work.changes import Change

_REMARKS = {"undo": " (by undoing)", "redo": " (by redoing)"}


def events(db: Database, entry_id: str, source_key: str) -> list[HistoryEvent]:
    """Return what happened, latest first. What came by a merge has its own reviewer and time."""
    found = []
    for action, reviewer, done_at, change in history.of_entry(db, entry_id, source_key):
        stamp = change.after if action == "do" and change.after else {}
        when = datetime.fromisoformat(stamp.get("decided_at", done_at))
        found += [
            HistoryEvent(when, stamp.get("reviewer", reviewer), what + _REMARKS.get(action, ""))
            for what in _described(change)
        ]
    return found


def respelling(db: Database, headword: str, source_keys: Iterable[str]) -> str | None:
    """Return the spelling of an entry, under one of these keys, that once had this headword."""
    # The plus lets SQLite use the index of the changes, which a column's affinity would rule out.
    query = (
        "SELECT source FROM entries JOIN changes ON json_extract(row_key, '$.entry_id') = +entry_id"
        " WHERE source_key IN (SELECT value FROM json_each(?))"
        " AND json_extract(row_before, '$.source') = ?"
        " AND json_extract(row_after, '$.source') = source"
    )
    found = db.execute(query, [json.dumps(list(source_keys)), headword]).fetchone()
    return str(found[0]) if found else None


def _described(change: Change) -> list[str]:
    before, after = change.before or {}, change.after or {}
    match change.table:
        case "entries":
            old, new = (
                entries.from_json(row["content"]) if row else None for row in (before, after)
            )
            return changes_between(old, new)[::-1]
        case "decisions" if after.get("status") == Status.REJECTED:
            return [f"Rejected “{change.key['target']}”"]
        case "decisions" if before.get("status") == Status.REJECTED and not after:
            return [f"Reopened “{change.key['target']}”"]
        case "ignored_headwords":
            return ["Ignored the headword" if after else "Stopped ignoring the headword"]
        case "disagreements" if after and not before:
            return [f"Disagreed: would have “{after['target']}” {change.key['status']}"]
        case _:
            return []
