"""Stores entries, each as one row of JSON in which empty fields are left out."""

import json
from collections.abc import Collection
from dataclasses import is_dataclass
from typing import Any

from sqlite_utils import Database

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.work.changes import Row
from bilex_gui.store.work.steps import UndoableStep

_MEMBERS: dict[str, type] = {
    "senses": Sense,
    "translations": Translation,
    "examples": Example,
    "extras": Extra,
}
# What a class needs that `to_json` may have left out for being empty.
_REQUIRED: dict[type, Row] = {Example: {"source": ""}, Extra: {"name": "", "value": ""}}


def to_json(entry: Entry) -> str:
    def filled(value: Any) -> Row:
        assert is_dataclass(value), value
        return {name: member for name, member in vars(value).items() if member}

    return json.dumps(entry, default=filled, ensure_ascii=False)


def from_json(content: str) -> Entry:
    entry: Entry = _built(Entry, json.loads(content))
    return entry


def every(db: Database) -> list[Entry]:
    return _where(db, "1")


def with_id(db: Database, entry_id: str) -> Entry | None:
    return next(iter(_where(db, "entry_id = ?", entry_id)), None)


def with_key(db: Database, source_key: str) -> list[Entry]:
    """Return the entries of a headword in any letter case, by spelling and homograph number."""
    found = _where(db, "source_key = ?", source_key)
    return sorted(found, key=lambda entry: (entry.headword, entry.homograph))


def with_concepts(db: Database, concepts: Collection[str]) -> list[Entry]:
    """Return the entries that have a sense of any of these concepts. It reads the whole table."""
    condition = (
        "instr(content, '\"concept\"') AND EXISTS (SELECT 1 FROM json_each(content, '$.senses') s"
        " WHERE json_extract(s.value, '$.concept') IN (SELECT value FROM json_each(?)))"
    )
    return _where(db, condition, json.dumps(list(concepts)))


def subjects(db: Database) -> list[str]:
    """Return the subject fields in use. It reads the whole table."""
    query = (
        "SELECT DISTINCT json_extract(value, '$.subject') AS subject"
        " FROM entries, json_each(content, '$.senses')"
        " WHERE instr(content, '\"subject\"') AND subject != '' ORDER BY lower(subject)"
    )
    return [subject for (subject,) in db.execute(query)]


def put(step: UndoableStep, source_key: str, entry: Entry, stamp: Row | None = None) -> None:
    """Store an entry. `stamp` names a colleague's version, which is taken over unchanged."""
    row = {"source_key": source_key, "source": entry.headword, "content": to_json(entry)}
    step.put("entries", {"entry_id": entry.id}, row, stamp)


def remove(step: UndoableStep, entry_id: str) -> None:
    step.put("entries", {"entry_id": entry_id}, None)


def _where(db: Database, condition: str, *values: str) -> list[Entry]:
    # One row for all, for the reason that `store.headwords` gives.
    query = f"SELECT group_concat(content) FROM entries WHERE {condition}"
    (joined,) = db.execute(query, values).fetchone()
    return [_built(Entry, one) for one in with_pauses(json.loads(f"[{joined or ''}]"))]


def _built(kind: type, members: Row) -> Any:
    for name, value in members.items():
        if name in _MEMBERS:
            members[name] = tuple(_built(_MEMBERS[name], one) for one in value)
        elif isinstance(value, list):
            members[name] = tuple(value)
        elif name == "status":
            members[name] = Status(value)
    return kind(**_REQUIRED.get(kind, {}) | members)
