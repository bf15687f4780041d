"""Finds what is new in a colleague's project.

Each row of the user's work carries the time at which it was written, which names that version of
it. A version that this project's history has held is not new, even if the row is gone by now: so
an older copy cannot bring back what was corrected or removed since.
"""

import json
from collections import Counter
from collections.abc import Iterable, Set
from dataclasses import dataclass
from typing import NamedTuple

from sqlite_utils import Database

from bilex_gui.model.decisions import Decision
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import Pair
from bilex_gui.store.work import decisions, entries, history
from bilex_gui.store.work.changes import Change, Row
from bilex_gui.store.work.steps import UndoableStep

MERGE_LABEL = "Merge "
"""Opens the label of each step that merges."""

# The tables whose rows are taken over as they are: their key columns, and what users call a row.
_PLAIN_TABLES = {
    "ignored_headwords": (("source_key",), "ignored headword"),
    "split_forms": (("form_key",), "split form"),
    "function_words": (("side", "word_key"), "function word"),
}
_Version = tuple[object, ...]
"""A table's name, the time at which a row was written, and the row's key in any order."""


class TheirEntry(NamedTuple):
    entry: Entry
    base: Entry | None
    """Its latest earlier version that this project knows too."""
    stamp: Row


@dataclass(frozen=True)
class TheirWork:
    entries: list[TheirEntry]
    decisions: dict[Pair, Decision]
    known_pairs: set[Pair]
    """Those whose decisions this project has had already."""
    plain_rows: dict[str, list[Row]]


def new_work(theirs: Database, ours: Database) -> TheirWork:
    known = _known_versions(ours)
    decided = {
        Pair(row["source"], row["target"]): _version(
            "decisions", row, ("source_key", "source", "target")
        )
        for row in theirs.query("SELECT * FROM decisions")
    }
    known_pairs = {pair for pair, version in decided.items() if version in known}
    return TheirWork(
        [
            TheirEntry(
                entries.from_json(row["content"]),
                _base_of(theirs, row["entry_id"], known),
                {column: row[column] for column in ("reviewer", "decided_at")},
            )
            for row in theirs.query("SELECT * FROM entries ORDER BY decided_at")
            if _version("entries", row, ["entry_id"]) not in known
        ],
        {pair: one for pair, one in decisions.every(theirs).items() if pair not in known_pairs},
        known_pairs,
        {
            table: [
                row
                for row in theirs.query(f"SELECT * FROM {table} ORDER BY decided_at")
                if _version(table, row, key_columns) not in known
            ]
            for table, (key_columns, _) in _PLAIN_TABLES.items()
        },
    )


def remember_version(step: UndoableStep, theirs: TheirEntry) -> None:
    """Note that a colleague's version was joined to ours, so that it is the next merge's base."""
    key = {"entry_id": theirs.entry.id, "version": theirs.stamp["decided_at"]}
    step.add(Change("merged_entries", key, None, step.stamp()))


def take_plain_rows(step: UndoableStep, work: TheirWork) -> Counter[str]:
    """Add the ignored headwords and word rules that are lacking. Return how many of each kind."""
    translated = {
        key for key, is_accepted in decisions.decided_keys(step.db).items() if is_accepted
    }
    taken: Counter[str] = Counter()
    for table, (key_columns, noun) in _PLAIN_TABLES.items():
        own = set(step.db.execute(f"SELECT {', '.join(key_columns)} FROM {table}"))
        for row in work.plain_rows[table]:
            key = {column: row[column] for column in key_columns}
            if tuple(key.values()) not in own and row.get("source_key") not in translated:
                step.add(
                    Change(table, key, None, {name: row[name] for name in row if name not in key})
                )
                taken[noun] += 1
    return taken


def _known_versions(db: Database) -> set[_Version]:
    """Return the versions that were ever written here, but for those of merges that were undone."""
    logged = db.execute(
        "SELECT table_name, row_key, json_extract(row_after, '$.decided_at') AS written"
        " FROM changes JOIN history ON id = history_id WHERE written IS NOT NULL"
        " AND (action = 'do' AND instr(label, ?) != 1 OR id IN (SELECT value FROM json_each(?)))",
        [MERGE_LABEL, json.dumps(history.steps_in_effect(db))],
    )
    known: set[_Version] = {
        (table, written, frozenset(json.loads(key).items())) for table, key, written in logged
    }
    merged = db.query("SELECT entry_id, version AS decided_at FROM merged_entries")
    return known | {_version("entries", row, ["entry_id"]) for row in merged}


def _version(table: str, row: Row, key_columns: Iterable[str]) -> _Version:
    return table, row["decided_at"], frozenset((column, row[column]) for column in key_columns)


def _base_of(theirs: Database, entry_id: str, known: Set[_Version]) -> Entry | None:
    for *_, change in history.of_entry(theirs, entry_id):
        row = change.key | (change.after or {})
        if "content" in row and _version("entries", row, ["entry_id"]) in known:
            return entries.from_json(row["content"])
    return None
