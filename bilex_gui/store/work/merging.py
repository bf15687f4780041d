"""Finds what is new in a colleague's project.

Each row of the user's work carries the time at which it was written, which names that version of
it. A version that this project's history has held is not new, even if the row is gone by now: so
an older copy cannot bring back what was corrected or removed since.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Set
from dataclasses import asdict, dataclass
from typing import NamedTuple

from sqlite_utils import Database

from bilex_gui.model.decisions import Decision
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.runtime.progress import Advance, advancing, portion
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.backup.backups import properties_of
from bilex_gui.store.work import decisions, entries, history, orthographies
from bilex_gui.store.work.changes import Change, Row, change_to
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


class TheirRule(NamedTuple):
    """A side's alphabet or word characters."""

    side: Side
    field: str
    value: str
    former: Set[str]
    """All that it has been in their project."""


@dataclass(frozen=True)
class TheirWork:
    entries: list[TheirEntry]
    decisions: dict[Pair, Decision]
    known_pairs: set[Pair]
    """Those whose decisions this project has had already."""
    plain_rows: dict[str, list[Row]]
    new_properties: list[str]
    """The names of those that this project has never had."""
    spelling_rules: list[TheirRule]


def new_work(theirs: Database, ours: Database, advance: Advance) -> TheirWork:
    known = _known_versions(ours)
    advance(0.4)
    decided = theirs.execute("SELECT source_key, source, target, decided_at FROM decisions")
    known_pairs = {
        Pair(source, target)
        for source_key, source, target, written in with_pauses(decided)
        if _version_at("decisions", written, source_key=source_key, source=source, target=target)
        in known
    }
    advance(0.5)
    written = theirs.execute("SELECT entry_id, decided_at FROM entries ORDER BY decided_at")
    new = [
        entry_id
        for entry_id, when in with_pauses(written)
        if _version_at("entries", when, entry_id=entry_id) not in known
    ]
    own_properties, their_properties = _properties_ever(ours), _properties_ever(theirs)
    return TheirWork(
        [_their_entry(theirs, one, known) for one in advancing(new, portion(advance, 1, 2))],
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
        [name for name in properties_of(theirs) if name not in own_properties],
        [
            TheirRule(side, field, value, their_properties[orthographies.property_of(side, field)])
            for side, orthography in zip(Side, orthographies.load(theirs), strict=True)
            for field, value in asdict(orthography).items()
            if value and value not in own_properties[orthographies.property_of(side, field)]
        ],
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


def take_flags(step: UndoableStep, names: Iterable[str]) -> None:
    """Add properties that have no value."""
    for name in names:
        step.add(change_to(step.db, "properties", {"name": name}, {"value": ""}, {}))


def take_rule(step: UndoableStep, rule: TheirRule) -> bool:
    """Take their alphabet or word characters, unless we have some that they have not replaced."""
    name = orthographies.property_of(rule.side, rule.field)
    if (own := properties_of(step.db).get(name)) and own not in rule.former:
        return False
    step.add(change_to(step.db, "properties", {"name": name}, {"value": rule.value}, {}))
    return True


def _written(db: Database, column: str, condition: str = "1") -> Iterator[tuple[str, str, str]]:
    """Yield a column's values that were ever written, but for those of merges that were undone.

    Each comes after its table's name and its row's key.
    """
    logged = db.execute(
        "SELECT table_name, row_key, json_extract(row_after, ?) AS written"
        f" FROM changes JOIN history ON id = history_id WHERE {condition} AND written IS NOT NULL"
        " AND (action = 'do' AND instr(label, ?) != 1 OR id IN (SELECT value FROM json_each(?)))",
        [f"$.{column}", MERGE_LABEL, json.dumps(history.steps_in_effect(db))],
    )
    return with_pauses(logged)


def _properties_ever(db: Database) -> defaultdict[str, set[str]]:
    values = defaultdict(set, {name: {value} for name, value in properties_of(db).items()})
    for _, key, value in _written(db, "value", "table_name = 'properties'"):
        values[json.loads(key)["name"]].add(value)
    return values


def _known_versions(db: Database) -> set[_Version]:
    known: set[_Version] = {
        (table, written, frozenset(json.loads(key).items()))
        for table, key, written in _written(db, "decided_at")
    }
    merged = db.query("SELECT entry_id, version AS decided_at FROM merged_entries")
    return known | {_version("entries", row, ["entry_id"]) for row in merged}


def _version(table: str, row: Row, key_columns: Iterable[str]) -> _Version:
    return table, row["decided_at"], frozenset((column, row[column]) for column in key_columns)


def _version_at(table: str, written: str, **key: str) -> _Version:
    return table, written, frozenset(key.items())


def _their_entry(theirs: Database, entry_id: str, known: Set[_Version]) -> TheirEntry:
    query = "SELECT content, reviewer, decided_at FROM entries WHERE entry_id = ?"
    content, reviewer, written = theirs.execute(query, [entry_id]).fetchone()
    stamp = {"reviewer": reviewer, "decided_at": written}
    return TheirEntry(entries.from_json(content), _base_of(theirs, entry_id, known), stamp)


def _base_of(theirs: Database, entry_id: str, known: Set[_Version]) -> Entry | None:
    for *_, change in history.of_entry(theirs, entry_id):
        row = change.key | (change.after or {})
        if "content" in row and _version("entries", row, ["entry_id"]) in known:
            return entries.from_json(row["content"])
    return None
