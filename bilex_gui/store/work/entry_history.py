"""Tells an entry's history from the log of changes."""

from datetime import datetime

from bilex_gui.model.entries import HistoryEvent
from bilex_gui.store.database import Store
from bilex_gui.store.work import history
from bilex_gui.store.work.changes import Change

_FIELDS = {"part_of_speech": "part of speech", "subject": "subject field", "note": "note"}
_REMARKS = {"undo": " (by undoing)", "redo": " (by redoing)"}


def events(store: Store, source_key: str) -> list[HistoryEvent]:
    """Latest first. What came by a merge has its own reviewer's name and time."""
    with store.reading() as db:
        log = history.of_headword(db, source_key)
    found = []
    for action, reviewer, done_at, change in log:
        stamp = change.after if action == "do" and change.after else {}
        when = datetime.fromisoformat(stamp.get("decided_at", done_at))
        found += [
            HistoryEvent(when, stamp.get("reviewer", reviewer), what + _REMARKS.get(action, ""))
            for what in _told(change)
        ]
    return found


def _told(change: Change) -> list[str]:
    before, after = change.before or {}, change.after or {}
    match change.table:
        case "decisions" if not after:
            return [f"Reopened “{before['target']}”"]
        case "decisions":
            verb = {"accepted": "Accepted", "rejected": "Rejected", "forbidden": "Forbade"}
            instead = f" in place of “{after['replaces']}”" if after["replaces"] else ""
            return [f"{verb[after['status']]} “{after['target']}”{instead}"]
        case "examples":
            return [
                f"{'Changed' if before and after else 'Added' if after else 'Removed'} an example"
            ]
        case "ignored_headwords":
            return ["Ignored the headword" if after else "Stopped ignoring the headword"]
        case "entries":
            edits = [
                f"Set the {name} to “{after[field]}”" if after.get(field) else f"Cleared the {name}"
                for field, name in _FIELDS.items()
                if before.get(field, "") != after.get(field, "")
            ]
            return edits or ["Put the translations in order"]
        case "disagreements" if after and not before:
            return [f"Disagreed: would have “{after['target']}” {after['status']}"]
        case _:
            return []
