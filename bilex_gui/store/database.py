"""An open project file, which lends out its connections: one writer, any number of readers."""

import getpass
import sqlite3
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlite_utils import Database as Database

from bilex_gui.runtime.disks import may_write
from bilex_gui.runtime.errors import BilexError, DamagedProjectError, DiskFullError
from bilex_gui.runtime.files import atomic_write
from bilex_gui.store import opening
from bilex_gui.store.backup.backups import properties_of
from bilex_gui.store.file import errors, write_ahead_log
from bilex_gui.store.file.connections import (
    ReaderPool,
    connect,
    connect_read_only,
    file_stamps,
    pragma,
)
from bilex_gui.store.file.errors import as_user_errors
from bilex_gui.store.file.identity import FileIdentity
from bilex_gui.store.file.schema import FORMAT_VERSION, migrations

_VISIBLE_STATE = """
SELECT (SELECT max(id) FROM history), (SELECT count(*) FROM seeds),
    (SELECT group_concat(id) FROM corpora WHERE complete AND NOT removed),
    (SELECT group_concat(id) FROM runs WHERE complete)
"""


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


class Store:
    """An open project file. It is safe to share between threads."""

    def __init__(self, path: Path, *, force_read_only: bool = False) -> None:
        self.path = path
        self.location = path.resolve()
        self.reviewer = _account_name()
        """The name that is recorded with each step."""
        self.read_only: str | None = None
        """A sentence that says why the project cannot be changed, or None if it can."""
        self.write_ahead = True
        """Whether the file has a write-ahead log. If not, reads and writes block each other."""
        self._writer: Database | None = None
        self._written_file = self.location
        self._write_lock = threading.Lock()
        self._waiting: set[int] = set()
        self._closed = False
        self._resources = ExitStack()
        self._readers = ReaderPool(lambda: connect_read_only(self.location))
        try:
            self._open(force_read_only)
            self._identity = FileIdentity(self.location, write_ahead=self.write_ahead)
            self._version_seen, self._state_seen = self._data_version(), self._visible_state()
        except BaseException:
            self._resources.close()
            raise

    @classmethod
    def create(cls, path: Path, properties: Mapping[str, str]) -> "Store":
        if path.exists():
            raise BilexError(f"{path} exists already. Choose another name for the new project.")
        with atomic_write(path) as partial, as_user_errors(path), closing(connect(partial)) as db:
            db.execute("PRAGMA auto_vacuum = INCREMENTAL")
            with db.atomic():
                migrations.apply(db)
                db.conn.executemany("INSERT INTO properties VALUES (?, ?)", properties.items())
        return cls(path)

    def properties(self) -> dict[str, str]:
        with self.reading() as db:
            return properties_of(db)

    @contextmanager
    def reading(self) -> Iterator[Database]:
        """Yield a consistent view of the project. On a local disk, this never waits for a write."""
        self._require_open()
        stamp = None if self._writer else file_stamps(self.location)[0]
        try:
            with as_user_errors(self.path), self._readers.lend() as db:
                yield db
        except DamagedProjectError:
            self._require_unchanged(stamp)
            raise
        self._require_unchanged(stamp)

    @contextmanager
    def writing(self, *, durable: bool = True) -> Iterator[Database]:
        """Yield the writing connection in one transaction. Keep it short: decisions wait for it.

        A `durable` write is on the disk when it returns; batches and derived data need not be.
        A read-only project refuses durable writes, and takes the others in a private copy.
        """
        if durable:
            self.require_writable()
        with self.writer() as db:
            # NORMAL is safe only with a write-ahead log. EXTRA also syncs a journal's deletion.
            level = "EXTRA" if durable else "NORMAL" if self.write_ahead else "FULL"
            db.execute(f"PRAGMA synchronous = {level}")
            # `atomic()` begins deferred, and fails at once if another program commits meanwhile.
            db.execute("BEGIN IMMEDIATE")
            try:
                self._require_same_format_and_journal(db)
                yield db
                db.commit()
            except sqlite3.Error as error:
                db.rollback()
                if errors.code_of(error) == sqlite3.SQLITE_FULL and self.write_ahead:
                    # The failed write has filled the disk with log, which a smaller one could use.
                    with suppress(sqlite3.Error):
                        write_ahead_log.shrink(db, self._written_file)
                raise
            finally:
                db.rollback()
            if self.write_ahead:
                write_ahead_log.checkpoint_if_long(db, self._written_file)
                self._identity.is_unchanged()  # which learns the inode of a log that was empty

    @contextmanager
    def writer(self) -> Iterator[Database]:
        """Yield the writing connection under the write lock, outside any transaction."""
        self._waiting.add(threading.get_ident())
        with self._write_lock, as_user_errors(self.path):
            self._waiting.discard(threading.get_ident())
            self._require_open()
            db = self._readers.of_this_thread() or self._writer or self._open_private_copy()
            db.commit()
            if not self.read_only:
                self._require_in_place()
            yield db

    @property
    def has_waiting_writer(self) -> bool:
        return bool(self._waiting)

    def require_writable(self) -> None:
        if self.read_only:
            raise BilexError(self.read_only)

    def checkpoint(self) -> None:
        with self.writer() as db:
            if self.write_ahead:
                write_ahead_log.shrink(db, self._written_file)

    def has_outside_changes(self) -> bool:
        """Tell whether another program has changed what the window shows, since the last call.

        Cheap enough to poll. It is False while this program writes, or the file cannot be read.
        """
        if not self._write_lock.acquire(blocking=False):
            return False
        try:
            self._require_open()
            if (version := self._data_version()) == self._version_seen:
                return False
            before, self._state_seen = self._state_seen, self._visible_state()
            self._version_seen = version
            return self._state_seen != before
        except BilexError:
            return False
        finally:
            self._write_lock.release()

    def close(self) -> None:
        with self._write_lock:
            if self._writer and not self._closed and not self.location.exists():
                with suppress(BilexError), as_user_errors(self.path):
                    write_ahead_log.empty_after_move(self._writer)
            self._closed = True
            self._resources.close()

    def _open(self, force_read_only: bool) -> None:
        version = opening.checked_version(self.path)
        limits = "You can look at it and export from it, but not change it."
        if force_read_only:
            self.read_only = f"{self.path.name} is open for reading only."
        elif not (may_write(self.location) and may_write(self.location.parent)):
            what = "is in a read-only folder" if may_write(self.location) else "is read-only"
            self.read_only = f"{self.path.name} {what}. {limits} To work on it, make a copy."
        else:
            try:
                with as_user_errors(self.path):
                    writer, self.write_ahead = opening.open_writer(self.path)
                self._use_writer(writer, self.location)
            except DiskFullError:
                self.read_only = (
                    f"The disk with {self.path.name} is full. {limits} Free some room, and open it "
                    "again."
                )
        if self.read_only and version != FORMAT_VERSION:
            with as_user_errors(self.path):
                self._open_private_copy()

    def _open_private_copy(self) -> Database:
        folder = TemporaryDirectory(prefix="bilex-", ignore_cleanup_errors=True)
        copy = Path(self._resources.enter_context(folder), self.location.name)
        return self._use_writer(opening.open_copy(self.path, copy), copy)

    def _use_writer(self, writer: Database, location: Path) -> Database:
        self._readers = ReaderPool(
            lambda: connect(location), reuse=True, by_thread=not self.write_ahead
        )
        self._writer, self._written_file = writer, location
        self._resources.callback(writer.close)
        self._resources.callback(self._readers.close)
        return writer

    def _data_version(self) -> object:
        with as_user_errors(self.path):
            return (
                pragma(self._writer, "data_version") if self._writer else file_stamps(self.location)
            )

    def _visible_state(self) -> object:
        with self.reading() as db:
            return db.execute(_VISIBLE_STATE).fetchone()

    def _require_open(self) -> None:
        if self._closed:
            raise BilexError(f"{self.path.name} has been closed.")

    def _require_unchanged(self, before: tuple[int, int] | None) -> None:
        if before is not None and before != file_stamps(self.location)[0]:
            raise BilexError(f"{self.path.name} was changed while it was being read. Try again.")

    def _require_in_place(self) -> None:
        """Refuse to write if the file was moved or deleted: SQLite would go on without a word."""
        if not self._identity.is_unchanged():
            raise BilexError(
                f"{self.path.name}, or its journal, was moved, replaced or deleted while it was "
                "open, so this change was not made. Close the project, and open it again."
            )

    def _require_same_format_and_journal(self, db: Database) -> None:
        if (version := pragma(db, "user_version")) > FORMAT_VERSION:
            raise errors.newer_format_error(self.path, version)
        if not self.write_ahead and db.journal_mode == "wal":
            raise BilexError(
                f"{self.path.name} has been opened on the computer that holds it, so this change "
                "was not made. Close it there and here, and open it again."
            )


@contextmanager
def read_other_project(path: Path) -> Iterator[Database]:
    """Yield a view of another project, in the current format. Its file is not changed."""
    with closing(Store(path, force_read_only=True)) as store, store.reading() as db:
        yield db


def _account_name() -> str:
    try:
        return getpass.getuser()
    except (ImportError, KeyError, OSError):  # an account with no name, as in some containers
        return ""
