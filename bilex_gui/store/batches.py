"""Writes and deletes corpora and runs in short transactions, hidden while they are incomplete."""

import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import Any, Literal

from sqlite_utils import Database

from bilex_gui.runtime.errors import BilexError, Cancelled, DiskFullError
from bilex_gui.runtime.progress import Advance, portion
from bilex_gui.store.database import Store, now
from bilex_gui.store.file.locks import FileLock

Parent = Literal["corpora", "runs"]

# Times the 14 columns of the widest table, this is within SQLite's 32,766 variables.
_ROWS_PER_BATCH = 2000
_SECONDS_TO_TIDY_ON_CANCEL = 0.3
_DISCARDED = "complete = 0, written_at = ''"

# For each table: the columns that tell its rows apart, and which rows belong to a parent.
_CHILD_TABLES: dict[Parent, list[tuple[str, str, str]]] = {
    "corpora": [
        ("postings", "rowid", "block_id IN (SELECT id FROM blocks WHERE corpus_id = :id)"),
        ("blocks", "id", "corpus_id = :id"),
        ("documents", "rowid", "corpus_id = :id"),
        ("doubtful_segments", "rowid", "corpus_id = :id"),
        ("tagged_words", "rowid", "corpus_id = :id"),
        ("verb_objects", "rowid", "corpus_id = :id"),
        ("segments", "rowid", "corpus_id = :id"),
    ],
    "runs": [
        ("candidates", "run_id, headword, rank", "run_id = :id"),
        ("signatures", "rowid", "run_id = :id"),
        ("falls", "run_id, signature", "run_id = :id"),
        ("fallen_phrases", "run_id, side, number", "run_id = :id"),
        ("headword_keys", "run_id, key", "run_id = :id"),
        ("headwords", "run_id, number", "run_id = :id"),
    ],
}


def insert_rows(store: Store, table: str, rows: Iterable[Sequence[Any]]) -> None:
    """Insert rows in batches. Each row has a value for each of the table's columns, in order."""
    remaining = iter(rows)
    while batch := list(islice(remaining, _ROWS_PER_BATCH)):
        _insert(store, table, [], len(batch[0]), list(chain.from_iterable(batch)))


def insert_columns(
    store: Store, table: str, owners: Sequence[Any], columns: Sequence[Sequence[Any]]
) -> None:
    """Like `insert_rows`, but faster. `owners` fill the table's first columns in every row."""
    for start in range(0, len(columns[0]), _ROWS_PER_BATCH):
        parts = [column[start : start + _ROWS_PER_BATCH] for column in columns]
        cells: list[Any] = [None] * (len(parts) * len(parts[0]))
        for place, part in enumerate(parts):
            cells[place :: len(parts)] = part
        _insert(store, table, owners, len(parts), cells)


def _insert(store: Store, table: str, owners: Sequence[Any], width: int, cells: list[Any]) -> None:
    # One statement for the batch: `executemany` would queue for the GIL after each row,
    # holding the write lock all the while.
    values = ", ".join([f"({', '.join('?' * width)})"] * (len(cells) // width))
    statement = f"INSERT INTO {table} SELECT {'?, ' * len(owners)}* FROM (VALUES {values})"
    with store.writing(durable=False) as db:
        db.conn.execute(statement, [*owners, *cells])


def delete_rows(store: Store, table: str, key: str, condition: str, parent_id: int) -> None:
    for _ in _deletions(store, table, key, condition, parent_id):
        pass


def free_in_batches(
    store: Store, free: Callable[[Database, int], bool], size: int
) -> Iterator[None]:
    """Repeat `free(db, size)`, each time in a transaction, while it returns True.

    Yields between batches. Even deleting takes room in the journal, so a full disk halves `size`.
    """
    failures = 0
    while True:
        started = time.monotonic()
        try:
            with store.writing(durable=False) as db:
                has_more = free(db, size)
        except DiskFullError:
            # The first failure has emptied the journal, which may be all that was needed.
            if failures and not (size := size // 2):
                raise
            failures += 1
            continue
        failures = 0
        if not has_more:
            return
        # Neither Python's locks nor SQLite's take turns: without a pause, a decision could starve.
        time.sleep((time.monotonic() - started) / 4)
        yield


@contextmanager
def hidden_until_finished(store: Store, parent: Parent, **columns: Any) -> Iterator[int]:
    """Yield the id of a new, hidden corpus or run. If the block fails, remove all that it wrote."""
    remove_leftovers(store, lambda _: None)
    lock = None
    try:
        with store.writing(durable=False) as db:
            new_id = db.table(parent).insert({**columns, "written_at": now()}).last_rowid
            assert new_id is not None
            # Before the commit, so that no other program ever sees the row without its lock.
            lock = _work_lock(store, parent, new_id)
            lock.acquire()
        try:
            yield new_id
        except BaseException as error:
            # Cancel must answer at once, and on a full disk removing may fail too. Whatever is
            # left stays hidden, and goes with the next import or run.
            seconds = _SECONDS_TO_TIDY_ON_CANCEL if isinstance(error, Cancelled) else math.inf
            with suppress(BilexError, Cancelled):
                _remove_unless_complete(store, parent, new_id, _cancel_after(seconds))
            raise
    finally:
        if lock:
            lock.release_and_delete()


def finish(db: Database, parent: Parent, parent_id: int, **columns: Any) -> None:
    query = f"SELECT 1 FROM {parent} WHERE id = ? AND written_at != ''"
    if not db.execute(query, [parent_id]).fetchone():
        raise BilexError(
            "Another program took this work for abandoned, and removed it. Please start it again."
        )
    db.table(parent).update(parent_id, {**columns, "complete": 1, "written_at": now()})


def discard_run(db: Database, run_id: int) -> bool:
    """Hide a run, for `remove_leftovers` to delete. Return False if there is no such run."""
    statement = f"UPDATE runs SET {_DISCARDED} WHERE id = ? AND complete"
    return bool(db.execute(statement, [run_id]).rowcount)


def discard_removed_corpora(db: Database) -> None:
    db.execute(f"UPDATE corpora SET {_DISCARDED} WHERE removed")


def remove_leftovers(store: Store, advance: Advance) -> None:
    """Delete each hidden corpus and run that no living program is at work on."""
    store.require_writable()
    leftovers = []
    with store.writing(durable=False) as db:
        for parent in _CHILD_TABLES:
            for (number,) in db.execute(f"SELECT id FROM {parent} WHERE NOT complete").fetchall():
                if (lock := _work_lock(store, parent, number)).acquire():
                    lock.release_and_delete()
                    leftovers.append((parent, number))
    for done, (parent, number) in enumerate(leftovers):
        _remove_unless_complete(store, parent, number, portion(advance, done, len(leftovers)))


def _work_lock(store: Store, parent: Parent, parent_id: int) -> FileLock:
    return FileLock(store.location.with_name(f".{store.location.name}-{parent}-{parent_id}.lock"))


def _remove_unless_complete(store: Store, parent: Parent, parent_id: int, advance: Advance) -> None:
    discard = f"UPDATE {parent} SET {_DISCARDED} WHERE id = :id AND NOT complete"
    with store.writing(durable=False) as db:
        if not db.execute(discard, {"id": parent_id}).rowcount:
            return
    parts = [*_CHILD_TABLES[parent], (parent, "id", "id = :id")]
    for done, (table, key, condition) in enumerate(parts):
        for _ in _deletions(store, table, key, condition, parent_id):
            advance(done / len(parts))


def _deletions(
    store: Store, table: str, key: str, condition: str, parent_id: int
) -> Iterator[None]:
    batch = f"SELECT {key} FROM {table} WHERE {condition} LIMIT :rows"

    def delete(db: Database, rows: int) -> bool:
        statement = f"DELETE FROM {table} WHERE ({key}) IN ({batch})"
        return db.execute(statement, {"id": parent_id, "rows": rows}).rowcount == rows

    return free_in_batches(store, delete, _ROWS_PER_BATCH)


def _cancel_after(seconds: float) -> Advance:
    deadline = time.monotonic() + seconds

    def advance(_: float) -> None:
        if time.monotonic() > deadline:
            raise Cancelled

    return advance
