"""Carries the entries of format 2, and every step of their history, into format 3.

Format 2 spread an entry over three tables, under the headword's key. Format 3 has a row for each
entry. The history is replayed, so that each step changes the new rows as it changed the old.
Like any released migration this is never edited, so it does not use today's `Entry`.
"""

import json
import uuid
from collections import defaultdict
from itertools import groupby
from operator import itemgetter
from typing import Any

from sqlite_utils import Database

from bilex_gui.text.folding import key_of

Row = dict[str, Any]
_Rows = dict[tuple[str, str], Row]
"""One headword's rows, by their table and their key as JSON."""

_KEYS = {
    "decisions": ("source_key", "target_key"),
    "entries": ("source_key",),
    "examples": ("source_key", "source_text", "target_text"),
}
# Format 2 derived the GUIDs of its LIFT exports from this. FieldWorks knows entries by them.
_GUID_NAMESPACE = uuid.UUID("6f1d0c52-8a0e-4f0b-9a57-3c1be2d74a19")


class Format2Work:
    def __init__(self, db: Database) -> None:
        """Read the old tables, which may be dropped afterwards."""
        self._db = db
        self._properties = dict(db.execute("SELECT name, value FROM properties"))
        self._latest: dict[str, _Rows] = defaultdict(dict)
        for table in _KEYS:
            for row in db.query(f"SELECT * FROM {table}"):
                self._latest[row["source_key"]][_place(table, row)] = row

    def write_as_format_3(self) -> None:
        replayed = self._rewrite_history()
        for key, old in self._latest.items():
            stamp = max(old.values(), key=lambda row: row["decided_at"], default={})
            for (table, row_key), row in self._converted(key, old, stamp, replayed[key]).items():
                whole = json.loads(row_key) | row
                marks = ", ".join(f":{column}" for column in whole)
                self._db.execute(
                    f"INSERT INTO {table} ({', '.join(whole)}) VALUES ({marks})", whole
                )

    def _rewrite_history(self) -> dict[str, _Rows]:
        """Replace the logged changes. Return each headword's new rows after the last step."""
        db, of_old_tables = self._db, f"table_name IN {tuple(_KEYS)}"
        log = db.execute(
            "SELECT history_id, reviewer, done_at, table_name, row_key, row_before, row_after"
            f" FROM changes JOIN history ON id = history_id WHERE {of_old_tables}"
            " ORDER BY changes.rowid"
        ).fetchall()
        db.execute(f"DELETE FROM changes WHERE {of_old_tables}")
        old: dict[str, _Rows] = defaultdict(dict)
        new: dict[str, _Rows] = defaultdict(dict)
        for (step, reviewer, done_at), changes in groupby(log, lambda change: change[:3]):
            stamps: dict[str, Row] = {}
            for *_, table, row_key, _, after in changes:
                row = json.loads(row_key) | json.loads(after or "{}")
                rows = old[row["source_key"]]
                rows.pop(_place(table, row), None)
                if after:
                    rows[_place(table, row)] = row
                stamps[row["source_key"]] = {"reviewer": reviewer, "decided_at": done_at}
            for key, stamp in stamps.items():
                former = new[key]
                new[key] = self._converted(key, old[key], stamp, former)
                for place in former | new[key]:
                    states = former.get(place), new[key].get(place)
                    if states[0] != states[1]:
                        logged = [step, *place, *(state and _json(state) for state in states)]
                        db.execute("INSERT INTO changes VALUES (?, ?, ?, ?, ?)", logged)
        return new

    def _converted(self, key: str, old: _Rows, stamp: Row, former: _Rows) -> _Rows:
        """Return a headword's rows in format 3. An entry that is as in `former` keeps its stamp."""
        decisions, details, examples = (
            sorted(
                (row for (own, _), row in old.items() if own == table), key=itemgetter("decided_at")
            )
            for table in _KEYS
        )
        kept = [row for row in decisions if row["status"] != "rejected"]
        headword = next((row["source"] for row in (*kept, *details, *examples)), "")
        rows: _Rows = {}
        for row in decisions:
            source = headword if row in kept else row["source"]
            row_key = {"source_key": key, "source": source, "target": row["target"]}
            columns = "target_key", "status", "replaces", "reviewer", "decided_at"
            rows["decisions", _json(row_key)] = {column: row[column] for column in columns}
        if headword:
            guid = uuid.uuid5(
                _GUID_NAMESPACE, "{source} {target} ".format(**self._properties) + key
            )
            detail = details[0] if details else {}
            content = _filled(
                headword=headword,
                senses=[self._sense(key, guid, kept, detail, examples)],
                note=detail.get("note"),
                id=str(guid),
            )
            place = "entries", _json({"entry_id": str(guid)})
            row = {"source_key": key, "source": headword, "content": _json(content)}
            stamp = former[place] if row.items() <= former.get(place, {}).items() else stamp
            rows[place] = row | {column: stamp[column] for column in ("reviewer", "decided_at")}
        return rows

    def _sense(
        self, key: str, guid: uuid.UUID, kept: list[Row], detail: Row, examples: list[Row]
    ) -> Row:
        shown: dict[str, list[Row]] = defaultdict(list)
        ordered = _in_order(kept, detail)
        for row in examples:
            target_key = key_of(row["translation"], self._properties["target"])
            example = _filled(source=row["source_text"], target=row["target_text"])
            shown[target_key if target_key in ordered else ""].append(example)
        # The sense that LIFT exports had for the first translation lives on as the only one.
        latest = [(table, row) for (table, _), row in self._latest.get(key, {}).items()]
        finally_ordered = _in_order(
            sorted(
                (
                    row
                    for table, row in latest
                    if table == "decisions" and row["status"] != "rejected"
                ),
                key=itemgetter("decided_at"),
            ),
            next((row for table, row in latest if table == "entries"), {}),
        )
        return _filled(
            translations=[
                _filled(
                    text=row["target"],
                    status=row["status"],
                    examples=shown[target_key],
                    replaces=row["replaces"] and [row["replaces"]],
                    id=str(uuid.uuid5(guid, f"Translation {target_key}")),
                )
                for target_key, row in ordered.items()
            ],
            part_of_speech=detail.get("part_of_speech"),
            subject=detail.get("subject"),
            examples=shown[""],
            id=str(uuid.uuid5(guid, next(iter(finally_ordered), ""))),
        )


def _in_order(decisions: list[Row], detail: Row) -> dict[str, Row]:
    """Return decisions by their target's key: in the user's order, the forbidden ones last."""
    by_key = {row["target_key"]: row for row in decisions}
    chosen = [key for key in json.loads(detail.get("translation_order", "[]")) if key in by_key]
    keys = sorted(dict.fromkeys([*chosen, *by_key]), key=lambda key: by_key[key]["status"])
    return {key: by_key[key] for key in keys}


def _place(table: str, row: Row) -> tuple[str, str]:
    return table, _json([row[column] for column in _KEYS[table]])


def _filled(**members: Any) -> Row:
    return {name: value for name, value in members.items() if value}


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
