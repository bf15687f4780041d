"""Writing a file so that a failure, or a power cut, leaves nothing half done."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bilex_gui.runtime import disks
from bilex_gui.runtime.errors import BilexError

PROJECT_ENDING = ".bilex"
PARTIAL_FILES = ".bilex-*.part*"
"""The pattern of the files that `atomic_write` has not finished, and of their journals."""

_SECONDS_UNTIL_ABANDONED = 24 * 60 * 60
_SECONDS_BETWEEN_TRIES = 0.05, 0.15, 0.4


def require_file(path: Path) -> None:
    if path.is_dir():
        raise BilexError(f"{path} is a folder, not a file.")
    if not path.exists():
        raise BilexError(f"There is no file {path}.")


def journals_of(path: Path) -> list[Path]:
    """Return the paths of a database's write-ahead log and of its rollback journal."""
    return [path.with_name(path.name + ending) for ending in ("-wal", "-journal")]


@contextmanager
def atomic_write(destination: Path) -> Iterator[Path]:
    """Yield a temporary path to write to, which replaces the destination if the block succeeds."""
    try:
        _require_place(destination)
        # A link keeps pointing to the file.
        place = Path(os.path.realpath(destination))
        _remove_abandoned_files(place.parent)
        partial = place.with_name(f".bilex-{secrets.token_hex(4)}.part")
        partial.touch()
        try:
            yield partial
            _put_in_place(partial, place)
        finally:
            for written in place.parent.glob(f"{partial.name}*"):
                written.unlink(missing_ok=True)
    except OSError as error:
        raise BilexError(f"{destination} cannot be written: {error.strerror or error}.") from error


def _require_place(destination: Path) -> None:
    if destination.is_dir():
        raise BilexError(f"{destination} is a folder, not a file.")
    if not destination.parent.is_dir():
        raise BilexError(f"There is no folder {destination.parent}.")
    if destination.exists() and not os.access(destination, os.W_OK):
        raise BilexError(f"{destination} is read-only. Choose another name.")
    if destination.exists() and not disks.may_write(destination):
        raise _held_open_error(destination)


def _held_open_error(path: Path) -> BilexError:
    return BilexError(
        f"{path.name} is open in another program, such as Excel or Word, or you may not change it. "
        "Close it there and try again, or choose another name."
    )


def _put_in_place(partial: Path, place: Path) -> None:
    # Otherwise the new name could reach the disk before the contents do.
    _sync(partial, os.O_RDWR)
    if place.exists():
        with suppress(OSError):  # not every disk has permissions
            shutil.copymode(place, partial)
    else:
        # SQLite would play the journal of a deleted namesake into a new project, and ruin it.
        for journal in filter(Path.exists, journals_of(place)):
            journal.replace(journal.with_name(f"{journal.name}.old"))
    _replace(partial, place)
    with suppress(OSError):  # Windows, and some network disks, cannot sync a folder
        _sync(place.parent, os.O_RDONLY)


def _replace(partial: Path, place: Path) -> None:
    """Windows refuses while a file is open: for a moment by a virus scanner, or by Excel."""
    for pause in _SECONDS_BETWEEN_TRIES if disks.IS_WINDOWS else ():
        with suppress(PermissionError):
            partial.replace(place)
            return
        time.sleep(pause)
    try:
        partial.replace(place)
    except PermissionError as error:
        if place.exists():
            raise _held_open_error(place) from error
        raise


def _sync(path: Path, access: int) -> None:
    descriptor = os.open(path, access)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _remove_abandoned_files(folder: Path) -> None:
    for partial in folder.glob(PARTIAL_FILES):
        with suppress(OSError):
            if time.time() - partial.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                partial.unlink()
