"""Reads entries: the decided pairs of a headword, with its details and its examples."""

import json
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlite_utils import Database

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Details, Entry, Example
from bilex_gui.store.work.steps import UndoableStep


def by_key(db: Database, only: str | None = None) -> dict[str, Entry]:
    """The entries of all headwords that anything is kept of, or of the one with this key."""

    def fetch(table: str, columns: str, condition: str = "1") -> list[list[Any]]:
        # One row for all, for the reason that `store.headwords` gives.
        query = (
            f"SELECT json_group_array(json_array(decided_at, source_key, source, {columns}))"
            f" FROM {table} WHERE {condition}{'' if only is None else ' AND source_key = :only'}"
        )
        rows = json.loads(db.execute(query, {"only": only}).fetchone()[0])
        return [row[1:] for row in sorted(rows, key=lambda row: row[0])]

    headwords: dict[str, str] = {}
    pairs: dict[str, dict[str, Decision]] = defaultdict(dict)
    for key, source, target_key, target, status, replaces in fetch(
        "decisions", "target_key, target, status, replaces", "status != 'rejected'"
    ):
        headwords.setdefault(key, source)
        pairs[key][target_key] = Decision(source, target, Status(status), replaces)
    details: dict[str, Details] = {}
    orders: dict[str, list[str]] = {}
    for key, source, order, *fields in fetch(
        "entries", "translation_order, part_of_speech, subject, note"
    ):
        headwords.setdefault(key, source)
        details[key], orders[key] = Details(*fields), json.loads(order)
    examples: dict[str, list[Example]] = defaultdict(list)
    for key, source, *fields in fetch("examples", "source_text, target_text, translation"):
        headwords.setdefault(key, source)
        examples[key].append(Example(*fields))
    return {
        key: Entry(
            headword,
            _in_order(pairs[key], orders.get(key, [])),
            details.get(key, Details()),
            tuple(examples[key]),
        )
        for key, headword in headwords.items()
    }


def translation_order(db: Database, key: str) -> list[str]:
    """The keys of the translations that the lexicographer has put in order."""
    row = db.execute("SELECT translation_order FROM entries WHERE source_key = ?", [key]).fetchone()
    return list(json.loads(row[0])) if row else []


def subjects(db: Database) -> list[str]:
    query = "SELECT DISTINCT subject FROM entries WHERE subject != '' ORDER BY lower(subject)"
    return [subject for (subject,) in db.execute(query)]


def _in_order(pairs: dict[str, Decision], order: list[str]) -> tuple[Decision, ...]:
    """Those that the order does not name follow, as they were decided."""
    keys = dict.fromkeys([*(key for key in order if key in pairs), *pairs])
    ordered = (pairs[key] for key in keys)
    return tuple(sorted(ordered, key=lambda pair: pair.status is not Status.ACCEPTED))


def put_details(
    step: UndoableStep,
    key: str,
    headword: str,
    details: Details,
    order: Sequence[str] | None = None,
) -> None:
    order = translation_order(step.db, key) if order is None else order
    row = {"source": headword, **details._asdict(), "translation_order": json.dumps(order)}
    step.put("entries", {"source_key": key}, row if any(details) or order else None)


def put_example(
    step: UndoableStep, key: str, headword: str, example: Example, *, starred: bool
) -> None:
    step.put(
        "examples",
        {"source_key": key, "source_text": example.source, "target_text": example.target},
        {"source": headword, "translation": example.translation} if starred else None,
    )


def put_ignored(step: UndoableStep, key: str, headword: str, *, ignored: bool) -> None:
    step.put("ignored_headwords", {"source_key": key}, {"source": headword} if ignored else None)
