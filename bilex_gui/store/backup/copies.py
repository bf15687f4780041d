"""Copies a project into a new file, whole or only the user's work, and verifies the copy."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlite_utils import Database

from bilex_gui.runtime.errors import BilexError, Cancelled
from bilex_gui.runtime.files import atomic_write
from bilex_gui.runtime.progress import Advance
from bilex_gui.store.file import errors
from bilex_gui.store.file.connections import connect, pragma

_PAGES_PER_BATCH = 1024
_ROWS_PER_BATCH = 2000
_INSTRUCTIONS_BETWEEN_CHECKS = 100_000
_COPYING_SHARE = 0.5

# The corpora, and what is made from them. Any other table counts as the user's work.
_CORPUS_AND_RUN_TABLES = {
    *("corpora", "segments", "documents", "doubtful_segments", "tagged_words", "verb_objects"),
    *("blocks", "postings", "vocabularies"),
    *("runs", "headwords", "headword_keys", "candidates", "signatures", "falls", "fallen_phrases"),
    "run_summaries",
}


class ChangedWhileCopyingError(BilexError):
    """The project changed while it was being copied without a lock."""


@contextmanager
def new_copy(destination: Path, advance: Advance) -> Iterator[Database]:
    """Yield an empty database, which becomes `destination` once it is filled and verified.

    Damage is raised as SQLite's own error, as only the caller knows which file is damaged.
    """
    with atomic_write(destination) as partial, closing(connect(partial)) as db:
        try:
            # `atomic_write` deletes a copy that fails, and syncs one that does not.
            for setting in ("journal_mode = MEMORY", "synchronous = OFF", "foreign_keys = OFF"):
                db.execute(f"PRAGMA {setting}")
            yield db
            db.commit()
            _verify(db, advance)
        except sqlite3.Error as error:
            if errors.code_of(error) == sqlite3.SQLITE_FULL:
                raise OSError(0, "the disk is full") from error
            raise


def copy_whole(source: Database, copy: Database, advance: Advance) -> None:
    """Copy everything, through SQLite's backup API, which also sees what is in the journal."""
    least_left = float("inf")

    def report(status: int, left: int, total: int) -> None:
        nonlocal least_left
        # Outside a transaction, the API starts over after each write by another connection.
        if status == sqlite3.SQLITE_OK and left >= least_left:
            raise ChangedWhileCopyingError("The project changed while it was being copied.")
        if status == sqlite3.SQLITE_OK:
            least_left = left
        advance(_COPYING_SHARE * (1 - left / max(total, 1)))

    source.conn.backup(copy.conn, pages=_PAGES_PER_BATCH, progress=report)
    # The header came along, and may ask for a write-ahead log.
    copy.execute("PRAGMA user_version").fetchall()
    copy.execute("PRAGMA journal_mode = MEMORY")


def copy_work(source: Database, copy: Database, advance: Advance) -> None:
    """Make `copy` a project with the same tables and user's work, but neither corpora nor runs."""
    copy.execute("PRAGMA auto_vacuum = INCREMENTAL")
    copy.begin()
    schema = "SELECT sql FROM sqlite_master WHERE name NOT LIKE 'sqlite%' ORDER BY type DESC, rowid"
    for (statement,) in source.execute(schema).fetchall():
        copy.execute(statement)
    for name in ("application_id", "user_version"):
        copy.execute(f"PRAGMA {name} = {pragma(source, name)}")
    replace_work(source, copy, advance)


def replace_work(source: Database, copy: Database, advance: Advance) -> None:
    """Replace the user's work in `copy` with that in `source`, which has the same format."""
    if not copy.conn.in_transaction:
        copy.begin()
    for table in sorted({*source.table_names()} - _CORPUS_AND_RUN_TABLES - {"sqlite_sequence"}):
        copy.execute(f"DELETE FROM {table}")
        cursor = source.execute(f"SELECT * FROM {table} NOT INDEXED")
        insert = f"INSERT INTO {table} VALUES ({', '.join('?' * len(cursor.description))})"
        with closing(cursor):
            while rows := cursor.fetchmany(_ROWS_PER_BATCH):
                copy.conn.executemany(insert, rows)
                advance(_COPYING_SHARE)
    # The history names corpora by their ids, which new corpora must not be given.
    counters = "SELECT name, seq FROM sqlite_sequence ORDER BY seq"
    highest = dict(
        sorted([*source.execute(counters), *copy.execute(counters)], key=lambda row: row[1])
    )
    copy.execute("DELETE FROM sqlite_sequence")
    copy.conn.executemany("INSERT INTO sqlite_sequence VALUES (?, ?)", highest.items())
    if "removed" in copy.table("corpora").columns_dict:
        # The step that would bring a removed corpus back may not be in this history.
        copy.execute("UPDATE corpora SET removed = 0")


def _verify(db: Database, advance: Advance) -> None:
    def is_cancelled() -> bool:
        try:
            advance(_COPYING_SHARE)
        except Cancelled:
            return True
        return False

    db.conn.set_progress_handler(is_cancelled, _INSTRUCTIONS_BETWEEN_CHECKS)
    try:
        (result,) = db.execute("PRAGMA integrity_check(1)").fetchone()
    except sqlite3.OperationalError as error:
        if errors.code_of(error) == sqlite3.SQLITE_INTERRUPT:
            raise Cancelled from None
        raise
    if result != "ok":
        damage = sqlite3.DatabaseError(result)
        damage.sqlite_errorcode = sqlite3.SQLITE_CORRUPT
        raise damage
