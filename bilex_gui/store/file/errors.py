"""Tells the user's problems with a project's file from our bugs, and names the way out."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bilex_gui.runtime.disks import free_bytes
from bilex_gui.runtime.errors import BilexError, DamagedProjectError, DiskFullError
from bilex_gui.runtime.files import PROJECT_ENDING
from bilex_gui.store.file import backup_folder
from bilex_gui.store.file.schema import FORMAT_VERSION

_RESTORE = "File > Restore from Backup, in the window,"
_FREE_BYTES_OF_A_FULL_DISK = 64 * 1024
_PROBLEMS_BY_CODE = {
    sqlite3.SQLITE_BUSY: "is in use by another program. Try again when that has finished",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened. Check that you may use it and its folder",
    sqlite3.SQLITE_IOERR: "cannot be read or written. Check the disk that it is on",
    sqlite3.SQLITE_PROTOCOL: "cannot be locked. Move it to this computer's own disk",
    sqlite3.SQLITE_READONLY: "is read-only, or in a read-only folder",
}


@contextmanager
def as_user_errors(path: Path) -> Iterator[None]:
    """Turn SQLite's errors that a user can mend into `BilexError`. Others, our bugs, pass on."""
    try:
        yield
    except sqlite3.Error as error:
        code = code_of(error)
        if is_damage(error):
            raise damaged_error(path) from error
        if _is_for_lack_of_room(code, path):
            raise DiskFullError(
                f"The disk is full, so {path.name} cannot take this change. All that came before "
                "is saved. Free some room on the disk, and try again."
            ) from error
        if problem := _PROBLEMS_BY_CODE.get(code):
            raise BilexError(f"{path.name} {problem}.") from error
        raise


def code_of(error: sqlite3.Error) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def is_damage(error: sqlite3.Error) -> bool:
    is_garbled = str(error).startswith(("Could not decode to UTF-8", "unsupported file format"))
    return is_garbled or code_of(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def damaged_error(path: Path) -> DamagedProjectError:
    way_out = _backup_advice(path) or (
        f" It has no backup on this computer, but {_RESTORE} may still rescue its decisions."
    )
    return DamagedProjectError(f"{path.name} is damaged.{way_out}", path)


def not_a_project_error(path: Path) -> BilexError:
    if way_out := _backup_advice(path):
        return DamagedProjectError(f"{path.name} is not a Bilex project any more.{way_out}", path)
    is_mistaken = path.suffix.lower() != PROJECT_ENDING
    advice = " If it is a corpus or a dictionary, import it into one." if is_mistaken else ""
    return BilexError(f"{path.name} is not a Bilex project.{advice}")


def newer_format_error(path: Path, version: int) -> BilexError:
    return BilexError(
        f"{path.name} was saved by a newer Bilex (format {version}; this one reads up to "
        f"{FORMAT_VERSION}). Update Bilex to open it.{_backup_advice(path)}"
    )


def _backup_advice(path: Path) -> str:
    for backup in backup_folder.of_project(path):
        if backup.format_version <= FORMAT_VERSION:
            return f" {_RESTORE} brings back its backup of {backup.when}."
    return ""


def _is_for_lack_of_room(code: int, path: Path) -> bool:
    # Only a failed write to a database or its journal is reported as a full disk.
    if code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN):
        with suppress(OSError):
            return free_bytes(path.resolve().parent) < _FREE_BYTES_OF_A_FULL_DISK
    return code == sqlite3.SQLITE_FULL
