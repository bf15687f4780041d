"""Locks that all programs see, and that end with their holder, however it dies.

Each is an empty database, as SQLite's locks work on every system, and between threads too.
"""

import sqlite3
from contextlib import suppress
from pathlib import Path


class FileLock:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._connection: sqlite3.Connection | None = None

    def acquire(self) -> bool:
        """False if someone else holds it."""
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

    def retire(self) -> None:
        """Release a lock that nobody will want again, and remove its file."""
        self.release()
        with suppress(OSError):  # Windows refuses while another program is trying the lock
            self._path.unlink()
