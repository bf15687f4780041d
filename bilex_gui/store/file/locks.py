"""Locks that exclude other programs and threads, and end with their holder, however it dies.

Each is an empty SQLite database, which is what earlier releases lock too. The `filelock` package
cannot replace this: its `FileLock` uses `flock`, which SQLite does not see on Linux, so an earlier
release would delete an import in progress as abandoned. Its `ReadWriteLock` only wraps SQLite.
"""

import sqlite3
from contextlib import suppress
from pathlib import Path


class FileLock:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._connection: sqlite3.Connection | None = None

    def acquire(self) -> bool:
        """Take the lock without waiting. Return False if someone else holds it."""
        connection = sqlite3.connect(self._path, timeout=0, isolation_level=None)
        try:
            connection.execute("PRAGMA journal_mode = OFF")
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            connection.close()
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                return False
            raise
        self._connection = connection
        return True

    def release(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    def release_and_delete(self) -> None:
        self.release()
        with suppress(OSError):  # Windows refuses while another program is trying the lock
            self._path.unlink()
