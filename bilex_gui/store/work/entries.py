"""Stores entries, each as one row of JSON in which empty fields are left out."""

import json
from collections.abc import Collection, Iterator
from dataclasses import is_dataclass
from typing import Any, NamedTuple

from sqlite_utils import Database

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation, assembled
from bilex_gui.runtime.progress import Advance, no_advance
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.work.changes import Row
from bilex_gui.store.work.steps import UndoableStep

_MEMBERS: dict[str, type] = {
    "senses": Sense,
    "translations": Translation,
    "examples": Example,
    "extras": Extra,
}
# What `to_json` leaves out.
_EMPTY: dict[type, Row] = {
    type(one): vars(one)
    for one in (Entry("", id=""), Sense(id=""), Translation("", id=""), Example(""), Extra("", ""))
}
_STATUSES = {one.value: one for one in Status}
_ROWS_AT_ONCE = 200
_MOST_CONCEPTS_SOUGHT_AS_TEXT = 4


class StoredEntry(NamedTuple):
    """What puts an entry in its place, and the rest still as JSON."""

    id: str
    headword: str
    homograph: int
    content: str


def to_json(entry: Entry) -> str:
    def filled(value: Any) -> Row:
        assert is_dataclass(value), value
        return {name: member for name, member in vars(value).items() if member}

    return json.dumps(entry, default=filled, ensure_ascii=False)


def from_json(content: str) -> Entry:
    entry: Entry = _built(Entry, json.loads(content))
    return entry


def every(db: Database, advance: Advance = no_advance) -> list[Entry]:
    spans = _spans(db, advance)
    return [one for span in spans for one in _where(db, "rowid BETWEEN ? AND ?", *span)]


def every_stored(db: Database, advance: Advance) -> Iterator[StoredEntry]:
    query = (
        "SELECT json_group_array(json_array(entry_id, source,"
        " coalesce(json_extract(content, '$.homograph'), 0), content))"
        " FROM entries WHERE rowid BETWEEN ? AND ?"
    )
    for span in _spans(db, advance):
        yield from map(StoredEntry._make, aggregated(db, query, span))


def with_id(db: Database, entry_id: str) -> Entry | None:
    return next(iter(_where(db, "entry_id = ?", entry_id)), None)


def with_key(db: Database, source_key: str) -> list[Entry]:
    """Return the entries of a headword in any letter case, by spelling and homograph number."""
    found = _where(db, "source_key = ?", source_key)
    return sorted(found, key=lambda entry: (entry.headword, entry.homograph))


def with_concepts(db: Database, concepts: Collection[str]) -> list[Entry]:
    """Return the entries that have a sense of any of these concepts. It reads the whole table."""
    condition = (
        "EXISTS (SELECT 1 FROM json_each(content, '$.senses') s"
        " WHERE json_extract(s.value, '$.concept') IN (SELECT value FROM json_each(?)))"
    )
    texts = [json.dumps(one, ensure_ascii=False) for one in concepts]
    if len(texts) > _MOST_CONCEPTS_SOUGHT_AS_TEXT:
        texts = ['"concept"']
    # Looking for a text is many times as fast as reading the JSON.
    holds_text = " OR ".join(["instr(content, ?)"] * len(texts)) or "0"
    return _where(db, f"({holds_text}) AND {condition}", *texts, json.dumps(list(concepts)))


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


def _spans(db: Database, advance: Advance) -> Iterator[tuple[int, int]]:
    """Part the table's rows, as decoding them all in one call would hold the GIL for long."""
    rows = sorted(aggregated(db, "SELECT json_group_array(rowid) FROM entries"))
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        advance(start / len(rows))
        piece = rows[start : start + _ROWS_AT_ONCE]
        yield piece[0], piece[-1]


def _where(db: Database, condition: str, *values: object) -> list[Entry]:
    # One row for all, for the reason that `store.headwords` gives.
    query = f"SELECT group_concat(content) FROM entries WHERE {condition}"
    (joined,) = db.execute(query, values).fetchone()
    return [_built(Entry, one) for one in with_pauses(json.loads(f"[{joined or ''}]"))]


def _built(level: type, members: Row) -> Any:
    for name, value in members.items():
        if type(value) is list:
            inner = _MEMBERS.get(name)
            members[name] = tuple([_built(inner, one) for one in value] if inner else value)
    if level is Translation and "status" in members:
        members["status"] = _STATUSES[members["status"]]
    return assembled(level, _EMPTY[level] | members)
