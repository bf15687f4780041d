"""Reads a project's work row by row, for a merge, and the disagreements that merges have left."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from sqlite_utils import Database

from bilex_gui.model.decisions import Decision, Disagreement, Status
from bilex_gui.model.entries import Details
from bilex_gui.model.pairs import PairKey
from bilex_gui.runtime.wording import counted
from bilex_gui.store.work.changes import Change, Row, update_of
from bilex_gui.store.work.steps import UndoableStep

KEY_COLUMNS = {
    "decisions": ("source_key", "target_key"),
    "entries": ("source_key",),
    "examples": ("source_key", "source_text", "target_text"),
    "ignored_headwords": ("source_key",),
    "split_forms": ("form_key",),
    "function_words": ("side", "word_key"),
}
Work = dict[str, dict[tuple[object, ...], Row]]
"""Each table's rows by their keys."""


def work_in(db: Database) -> Work:
    return {
        table: {
            tuple(row[column] for column in columns): row
            for row in db.query(f"SELECT * FROM {table} ORDER BY decided_at")
        }
        for table, columns in KEY_COLUMNS.items()
    }


def known_disagreements(db: Database) -> set[tuple[str, str, str]]:
    """With or without a ruling: the pair's keys, and the colleague's status."""
    return set(db.execute("SELECT source_key, target_key, status FROM disagreements"))


def open_disagreements(db: Database) -> list[Disagreement]:
    """One that a later decision has brought to an end needs no ruling."""
    rows = db.execute(
        """
        SELECT coalesce(own.status, 'open'), d.source, d.target, d.status, d.reviewer, d.decided_at
        FROM disagreements d LEFT JOIN decisions own USING (source_key, target_key)
        WHERE NOT ruled AND own.status IS NOT d.status ORDER BY source_key, target_key, d.status
        """
    )
    return [
        Disagreement(
            Status(own),
            Decision(source, target, Status(status), None, reviewer, datetime.fromisoformat(when)),
        )
        for own, source, target, status, reviewer, when in rows
    ]


_DISPUTE_KEY = *KEY_COLUMNS["decisions"], "status"


_NOUNS = {
    "examples": "example",
    "ignored_headwords": "ignored headword",
    "split_forms": "split form",
    "function_words": "function word",
}


def _take_decisions(step: UndoableStep, own: Work, theirs: Work) -> None:
    known = known_disagreements(step.db)
    spellings = {row["source_key"]: row["source"] for row in own["decisions"].values()}
    for key, row in theirs["decisions"].items():
        mine = own["decisions"].get(key)
        is_unwanted = row["status"] == "accepted" and key[:1] in own["ignored_headwords"]
        differs = mine is None or mine["status"] != row["status"]
        if mine is None and not is_unwanted:
            _add(step, "decisions", row | {"source": spellings.get(key[0], row["source"])})
        elif differs and (*key, row["status"]) not in known:
            dispute = {name: value for name, value in row.items() if name != "replaces"}
            _add(step, "disagreements", dispute | {"ruled": 0}, _DISPUTE_KEY)


def _take_details(step: UndoableStep, own: Work, theirs: Work) -> int:
    """Empty fields are filled. Gives the number of headwords with a field that differs."""
    kept = 0
    for key, row in theirs["entries"].items():
        if (mine := own["entries"].get(key)) is None:
            _add(step, "entries", row)
            continue
        filled = {field: mine[field] or row[field] for field in Details._fields}
        kept += any(row[field] not in ("", filled[field]) for field in Details._fields)
        unchanged = {name: mine[name] for name in ("source", "translation_order")}
        step.put("entries", {"source_key": key[0]}, filled | unchanged)
    return kept


def _take_the_rest(step: UndoableStep, own: Work, theirs: Work) -> None:
    wanted = {key[:1] for key, row in own["decisions"].items() if row["status"] == "accepted"}
    for table in ("examples", "ignored_headwords", "split_forms", "function_words"):
        for key, row in theirs[table].items():
            if key not in own[table] and not (table == "ignored_headwords" and key in wanted):
                _add(step, table, row)


def _add(step: UndoableStep, table: str, row: Row, key_columns: Sequence[str] = ()) -> None:
    """The row keeps the colleague's name and time."""
    key = {column: row[column] for column in key_columns or KEY_COLUMNS[table]}
    step.add(Change(table, key, None, {name: row[name] for name in row if name not in key}))


def take_in(step: UndoableStep, theirs: Work) -> list[str]:
    """Add a colleague's work to the step. Return notes on what came besides decisions."""
    own = work_in(step.db)
    _take_decisions(step, own, theirs)
    kept = _take_details(step, own, theirs)
    _take_the_rest(step, own, theirs)
    taken = Counter(change.table for change in step.changes)
    notes = [
        f"Also {counted(taken[table], noun)}." for table, noun in _NOUNS.items() if taken[table]
    ]
    if described := taken["entries"]:
        notes.append(f"Filled in the details of {counted(described, 'headword')}.")
    if kept:
        notes.append(f"Kept your own details of {counted(kept, 'headword')}, where theirs differ.")
    return notes


def mark_ruled(step: UndoableStep, keys: PairKey, status: Status) -> None:
    key = {"source_key": keys.source, "target_key": keys.target, "status": status}
    step.add(update_of(step.db, "disagreements", key, "ruled", 1))
