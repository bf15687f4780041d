"""A change to one row of the user's work: the unit that the history logs, applies and reverses."""

from dataclasses import dataclass
from typing import Any

from sqlite_utils import Database

Row = dict[str, Any]


@dataclass(frozen=True)
class Change:
    table: str
    key: Row
    before: Row | None
    after: Row | None
    """The row's other columns, or None where there is no such row."""


def change_to(db: Database, table: str, key: Row, wanted: Row | None, stamp: Row) -> Change | None:
    """What it takes for a row to have these values, or to be gone. None if it is so already.

    `stamp` has the further columns, which are written but make no difference by themselves.
    """
    cursor = db.execute(f"SELECT * FROM {table} WHERE {key_condition(key)}", key)
    before = None
    for found in cursor.fetchall():
        names = (column[0] for column in cursor.description)
        before = {name: value for name, value in zip(names, found, strict=True) if name not in key}
    if wanted is None:
        return None if before is None else Change(table, key, before, None)
    if before is not None and wanted.items() <= before.items():
        return None
    return Change(table, key, before, wanted | stamp)


def update_of(db: Database, table: str, key: Row, column: str, value: object) -> Change | None:
    """Of one column alone, so that undoing it leaves the rest of the row as it is by then."""
    found = db.execute(f"SELECT {column} FROM {table} WHERE {key_condition(key)}", key).fetchone()
    if found is None or found[0] == value:
        return None
    return Change(table, key, {column: found[0]}, {column: value})


def key_condition(key: Row) -> str:
    return " AND ".join(f"{column} = :{column}" for column in key)
