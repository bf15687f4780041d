"""Moves the write-ahead log into the project's file, in a way that an old SQLite cannot get wrong.

Up to 3.51.2, a checkpoint that starts just as another connection commits and resets the log can
lose a transaction (https://sqlite.org/wal.html#walresetbug). SQLite's automatic checkpoints take no
write lock, and the stricter modes go on without it if it is taken. So Bilex uses neither: one
connection holds the write lock, which keeps out every program, while a second one checkpoints.
The checkpoint that SQLite makes on closing has the whole file locked, and is safe.
"""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from sqlite_utils import Database

from bilex_gui.store.file.connections import MOST_BYTES_OF_LOG, connect, file_stamps, pragma
from bilex_gui.store.file.errors import code_of

_MILLISECONDS_TO_WAIT_FOR_WRITERS = 50


def checkpoint(writer: Database, location: Path) -> bool:
    """Copy the log's pages into the file. Return False if a reader or a writer held some back."""
    usual_timeout = pragma(writer, "busy_timeout")
    writer.execute(f"PRAGMA busy_timeout = {_MILLISECONDS_TO_WAIT_FOR_WRITERS}")
    try:
        writer.execute("BEGIN IMMEDIATE")
        with closing(connect(location)) as db:
            is_busy, pages, copied = db.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
        return not is_busy and copied == pages
    except sqlite3.OperationalError as error:
        if code_of(error) != sqlite3.SQLITE_BUSY:
            raise
        return False
    finally:
        writer.rollback()
        writer.execute(f"PRAGMA busy_timeout = {usual_timeout}")


def checkpoint_if_long(writer: Database, location: Path) -> None:
    """Call it after each commit. The next one then starts the log over, and cuts it to size."""
    if file_stamps(location)[1][0] > MOST_BYTES_OF_LOG:
        with suppress(sqlite3.Error):  # the commit stands, and a later one tries again
            checkpoint(writer, location)


def shrink(writer: Database, location: Path) -> None:
    """Checkpoint, and give the log's room back to the disk unless a reader needs it."""
    if checkpoint(writer, location):
        writer.execute("PRAGMA journal_size_limit = 0")
        try:
            # Only a commit cuts the log, so here is one that changes nothing.
            writer.execute(f"PRAGMA application_id = {pragma(writer, 'application_id')}")
        finally:
            writer.execute(f"PRAGMA journal_size_limit = {MOST_BYTES_OF_LOG}")


def empty_after_move(writer: Database) -> None:
    """Empty the log of a file that was renamed, which SQLite would leave under the old name.

    No second connection can find the file, and none is needed: no Bilex writes after a move.
    """
    writer.execute(f"PRAGMA busy_timeout = {_MILLISECONDS_TO_WAIT_FOR_WRITERS}")
    writer.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
