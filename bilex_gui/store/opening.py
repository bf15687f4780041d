"""Opens a project's file: checks it without touching it, upgrades it, and chooses its journal."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from sqlite_utils import Database

from bilex_gui.runtime.disks import is_on_network
from bilex_gui.runtime.errors import BilexError, DamagedProjectError
from bilex_gui.runtime.files import journals_of, require_file
from bilex_gui.runtime.synchronised_folders import synchronising_service
from bilex_gui.store.backup import backups
from bilex_gui.store.file import errors
from bilex_gui.store.file.connections import (
    choose_journal,
    connect,
    connect_read_only,
    file_stamps,
    pragma,
    size_of,
)
from bilex_gui.store.file.schema import APPLICATION_ID, FORMAT_VERSION, migrations

_OLDEST_SQLITE = (3, 35)
# Checking a larger file would delay every command. Its backups are checked instead.
_MOST_BYTES_TO_CHECK = 8 * 2**20
_ATTEMPTS = 5


def checked_version(path: Path) -> int | None:
    """Return a file's format version, or None if it must be opened for writing to be read.

    A file that is no project, is damaged, or is from a newer Bilex is refused.
    """
    _require_sqlite()
    require_file(path)
    location = path.resolve()
    for _ in range(_ATTEMPTS):
        before = file_stamps(location)
        try:
            with errors.as_user_errors(path):
                _require_project(path, location)
                return _version_if_undamaged(path, location)
        except DamagedProjectError:
            # What looks like damage may be another program's writing.
            if file_stamps(location) == before:
                raise
    return None


def open_writer(path: Path) -> tuple[Database, bool]:
    """Upgrade a checked file. Return its connection, and whether it has a write-ahead log."""
    location = path.resolve()
    # The log's index is shared memory, which two computers cannot share.
    is_remote = is_on_network(location)
    # A service would copy the file and its log at different times, and the two would not fit.
    is_synchronised = synchronising_service(location) is not None
    db = connect(location)
    try:
        if is_remote:
            # Under an exclusive lock, a log that the file brought along needs no shared memory.
            db.execute("PRAGMA locking_mode = EXCLUSIVE")
            choose_journal(db, write_ahead=False)
            db.execute("PRAGMA locking_mode = NORMAL")
        _upgrade(db, path, backed_up=True)
        if is_synchronised and not is_remote:
            write_ahead = _keeps_log(db)
        else:
            write_ahead = not is_remote and choose_journal(db, write_ahead=True)
        pragma(db, "user_version")  # a read, which opens the log
    except BaseException:
        db.close()
        raise
    return db, write_ahead


def open_copy(path: Path, copy: Path) -> Database:
    """Copy a file that may not be written, upgrade the copy, and return its connection."""
    location = path.resolve()
    before = file_stamps(location)
    # Not the backup API: a journal that a crash left can be recovered only where one may write.
    files = zip((location, *journals_of(location)), (copy, *journals_of(copy)), strict=True)
    try:
        for original, duplicate in files:
            if original.exists():
                shutil.copyfile(original, duplicate)
    except OSError as error:
        raise BilexError(
            f"{path.name} can only be read through a temporary copy, which cannot be made: "
            f"{error.strerror}."
        ) from error
    if file_stamps(location) != before:
        raise BilexError(f"{path.name} is being changed by another program. Try again.")
    db = connect(copy)
    try:
        _upgrade(db, path, backed_up=False)
        choose_journal(db, write_ahead=True)
    except BaseException:
        db.close()
        raise
    return db


def _keeps_log(db: Database) -> bool:
    """Give up the write-ahead log, unless another program has the project open with one."""
    try:
        return choose_journal(db, write_ahead=False)
    except sqlite3.OperationalError as error:
        if errors.code_of(error) != sqlite3.SQLITE_BUSY:
            raise
        return choose_journal(db, write_ahead=True)


def _require_sqlite() -> None:
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise BilexError(
            f"Bilex needs SQLite {'.'.join(map(str, _OLDEST_SQLITE))} or later, and this Python "
            f"has {sqlite3.sqlite_version}. Install a newer Python."
        )


def _require_project(path: Path, location: Path) -> None:
    """Refuse a file that is no project. SQLite reads it: our own `close` would drop its locks."""
    with closing(connect(location, "immutable=1")) as db:
        # The header alone is wanted; while a journal holds newer pages, the rest may look damaged.
        db.execute("PRAGMA writable_schema = ON")
        try:
            is_project = pragma(db, "application_id") == APPLICATION_ID
        except sqlite3.DatabaseError as error:
            if errors.code_of(error) != sqlite3.SQLITE_NOTADB:
                raise
            is_project = False
    if not is_project:
        raise errors.not_a_project_error(path)


def _version_if_undamaged(path: Path, location: Path) -> int | None:
    if journals_of(location)[0].exists() and is_on_network(location):
        return None  # looking would map the log's index
    try:
        with closing(connect_read_only(location)) as db:
            version = _known_version(db, path)
            is_small = size_of(db) <= _MOST_BYTES_TO_CHECK
            check = "quick_check(1)" if is_small else "quick_check(properties)"
            if (
                "properties" not in db.table_names()
                or db.execute(f"PRAGMA {check}").fetchone() != ("ok",)
                or not {"source", "target", "units"} <= backups.properties_of(db).keys()
            ):
                raise errors.damaged_error(path)
            return version
    except sqlite3.OperationalError as error:
        if errors.is_damage(error):
            raise
        return None


def _known_version(db: Database, path: Path) -> int:
    # `Migrations` would open a newer file without complaint.
    if (version := pragma(db, "user_version")) > FORMAT_VERSION:
        raise errors.newer_format_error(path, version)
    return version


def _upgrade(db: Database, path: Path, *, backed_up: bool) -> None:
    if _known_version(db, path) == FORMAT_VERSION:
        return
    # One transaction for all the steps, which also keeps other programs out from the backup on.
    db.execute("BEGIN IMMEDIATE")
    try:
        if _known_version(db, path) < FORMAT_VERSION:
            if backed_up:
                with closing(connect(path.resolve())) as source:
                    source.begin()
                    backups.back_up_before_migration(source, path)
            migrations.apply(db)
            db.commit()
    finally:
        db.rollback()
