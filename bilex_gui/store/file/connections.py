"""The ways to connect to a project's file, and the pool of connections that read."""

import sqlite3
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlite_utils import Database

from bilex_gui.runtime.files import journals_of

SECONDS_TO_WAIT_FOR_OTHER_PROGRAMS = 10.0
MOST_BYTES_OF_LOG = 4 * 2**20


def connect(location: Path, options: str = "mode=rw") -> Database:
    uri = location.as_uri()
    if not uri.startswith("file:///"):  # SQLite takes a Windows server only as part of the path
        uri = uri.replace("file://", "file:////", 1)
    connection = sqlite3.connect(
        f"{uri}?{options}",
        uri=True,
        timeout=SECONDS_TO_WAIT_FOR_OTHER_PROGRAMS,
        isolation_level=None,
        check_same_thread=False,
    )
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA wal_autocheckpoint = 0")  # `store.file.write_ahead_log` says why
    # On macOS, a plain fsync stops at the drive's cache.
    connection.execute("PRAGMA fullfsync = ON")
    # Some builds would blank each freed page, so that deleting took as much room as it frees.
    connection.execute("PRAGMA secure_delete = FAST")
    return Database(connection, execute_plugins=False)


def connect_read_only(location: Path) -> Database:
    """Connect without changing any file, or making a journal.

    An `immutable` connection takes no locks, so check that `file_stamps` is the same afterwards.
    Plain read-only access would leave journals behind that only their maker may use.
    """
    has_journal = any(size for size, _ in file_stamps(location)[1:])
    return connect(location, "mode=ro" if has_journal else "immutable=1")


def file_stamps(location: Path) -> list[tuple[int, int]]:
    """Return the size and the time of change of the file, and then of each of its journals."""
    stamps = []
    for file in (location, *journals_of(location)):
        try:
            status = file.stat()
            stamps.append((status.st_size, status.st_mtime_ns if status.st_size else 0))
        except OSError:
            stamps.append((0, 0))
    return stamps


def pragma(db: Database, name: str) -> int:
    return int(db.execute(f"PRAGMA {name}").fetchone()[0])


def size_of(db: Database) -> int:
    return pragma(db, "page_count") * pragma(db, "page_size")


def choose_journal(db: Database, *, write_ahead: bool) -> bool:
    """Set the journal mode. Return whether there is now a write-ahead log: SQLite may decline."""
    if write_ahead:
        db.execute(f"PRAGMA journal_size_limit = {MOST_BYTES_OF_LOG}")
    mode = db.execute(f"PRAGMA journal_mode = {'WAL' if write_ahead else 'DELETE'}").fetchone()[0]
    return bool(mode == "wal")


class ReaderPool:
    def __init__(
        self, opener: Callable[[], Database], *, reuse: bool = False, by_thread: bool = False
    ) -> None:
        """`by_thread` gives a thread one connection, however many reads it has under way.

        With a rollback journal, a thread can write in the middle of a read only through that
        connection: on any other, it would wait for itself.
        """
        self._opener, self._reuse, self._by_thread = opener, reuse, by_thread
        self._idle: list[Database] = []
        self._lent: dict[object, Database] = {}
        self._reads: Counter[object] = Counter()

    @contextmanager
    def lend(self) -> Iterator[Database]:
        borrower = threading.get_ident() if self._by_thread else object()
        if borrower not in self._lent:
            self._lent[borrower] = self._take()
        db = self._lent[borrower]
        self._reads[borrower] += 1
        try:
            if not db.conn.in_transaction:
                db.begin()
            yield db
        finally:
            self._reads[borrower] -= 1
            if not self._reads[borrower]:
                del self._reads[borrower], self._lent[borrower]
                db.rollback()
                self._idle.append(db)
                if not self._reuse:
                    self.close()

    def of_this_thread(self) -> Database | None:
        return self._lent.get(threading.get_ident())

    def close(self) -> None:
        """Close the idle connections. Those that are lent out close when they come back."""
        self._reuse = False
        while db := self._pop():
            db.close()

    def _take(self) -> Database:
        return (self._pop() if self._reuse else None) or self._opener()

    def _pop(self) -> Database | None:
        try:
            return self._idle.pop()
        except IndexError:
            return None
