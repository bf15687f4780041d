"""Makes a backup, tells what one holds, and makes a project from one."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from sqlite_utils import Database

from bilex_gui.runtime.disks import free_bytes
from bilex_gui.runtime.errors import BilexError, DamagedProjectError
from bilex_gui.runtime.files import PARTIAL_FILES
from bilex_gui.runtime.progress import Advance, portion
from bilex_gui.runtime.wording import sized
from bilex_gui.store.backup import copies
from bilex_gui.store.file import backup_folder, errors
from bilex_gui.store.file.backup_folder import Backup
from bilex_gui.store.file.connections import connect, connect_read_only, pragma, size_of
from bilex_gui.store.file.locks import FileLock

# A backup must not take the room that the project itself is about to need.
_BYTES_TO_LEAVE_FREE = 200 * 10**6
_SECONDS_BETWEEN_TRIES = 0.1


@dataclass(frozen=True)
class WorkSummary:
    """What tells one state of the user's work from another, in every format."""

    properties: dict[str, str]
    last_step: tuple[int, str] | None
    """The number and the time of the last step in the history."""
    seeds: int
    accepted: int
    corpora: tuple[str, ...]

    @property
    def steps(self) -> int:
        return self.last_step[0] if self.last_step else 0

    @property
    def is_empty(self) -> bool:
        return not (self.last_step or self.seeds or self.corpora)

    def has_same_work_as(self, other: "WorkSummary | None") -> bool:
        return other is not None and replace(other, corpora=self.corpora) == self


def properties_of(db: Database) -> dict[str, str]:
    return dict(db.execute("SELECT name, value FROM properties"))


def summary_of(db: Database) -> WorkSummary:
    corpora = db.execute("SELECT fingerprint FROM corpora WHERE complete ORDER BY id")
    return WorkSummary(
        properties_of(db),
        db.execute("SELECT id, done_at FROM history ORDER BY id DESC LIMIT 1").fetchone(),
        db.execute("SELECT count(*) FROM seeds").fetchone()[0],
        db.execute("SELECT count(*) FROM decisions WHERE status = 'accepted'").fetchone()[0],
        tuple(fingerprint for (fingerprint,) in corpora),
    )


def summary_in(backup: Backup) -> WorkSummary | None:
    """Summarise the work in a backup, or return None if the backup cannot be read."""
    with suppress(sqlite3.Error), _opened(backup) as db:
        return summary_of(db)
    return None


@contextmanager
def backups_locked(project: Path, advance: Advance) -> Iterator[None]:
    """Wait for the lock on a project's backups and hold it. Files left by a crash are deleted."""
    try:
        folder = backup_folder.make_folder(project)
        lock = FileLock(folder / "turn.lock")
        while not lock.acquire():
            advance(0)
            time.sleep(_SECONDS_BETWEEN_TRIES)
    except (OSError, sqlite3.Error) as error:
        raise BilexError(
            f"The folder for backups, {backup_folder.folder_of(project).parent}, cannot be "
            f"written: {getattr(error, 'strerror', error)}."
        ) from error
    try:
        for partial in folder.glob(PARTIAL_FILES):
            partial.unlink(missing_ok=True)
        yield
    finally:
        lock.release()


def make(
    source: Database, project: Path, advance: Advance, *, whole: bool, kept: bool = False
) -> Backup:
    """Back up the whole project, or only the user's work. Call this within `backups_locked`."""
    folder = backup_folder.folder_of(project)
    if whole and (needed := _room_needed(source)) > free_bytes(folder):
        raise BilexError(f"A backup of its corpora needs {sized(needed)} free in {folder.parent}.")
    made, version = datetime.now(UTC), pragma(source, "user_version")
    backup = Backup(project.resolve(), folder, made, version, whole, kept)
    with errors.as_user_errors(project), copies.new_copy(backup.path, advance) as copy:
        (copies.copy_whole if whole else copies.copy_work)(source, copy, advance)
    return backup


def back_up_before_migration(source: Database, project: Path) -> None:
    summary, version = summary_of(source), pragma(source, "user_version")
    try:
        with backups_locked(project, lambda _: None):
            kept = (one for one in backup_folder.of_project(project) if one.is_kept)
            # A migration that keeps failing must not fill the disk with backups.
            if summary not in (summary_in(one) for one in kept if one.format_version == version):
                fits = _room_needed(source) <= free_bytes(backup_folder.folder_of(project))
                make(source, project, lambda _: None, whole=fits, kept=True)
    except DamagedProjectError:
        raise
    except BilexError as error:
        raise BilexError(
            f"{project.name} is from an earlier Bilex, and has to be backed up before it is "
            f"brought up to date. {error} The project is unchanged."
        ) from error


def rescue(project: Path, advance: Advance) -> Backup:
    """Back up the decisions of a damaged file, if they are sound. The file stays untouched."""
    with (
        backups_locked(project, advance),
        errors.as_user_errors(project),
        closing(connect_read_only(project.resolve())) as db,
    ):
        # This lets SQLite read a file that is shorter than its header says.
        db.execute("PRAGMA writable_schema = ON")
        db.begin()
        try:
            summary = summary_of(db)
            for earlier in backup_folder.of_project(project)[:1]:
                if summary.has_same_work_as(summary_in(earlier)):
                    return earlier
            return make(db, project, advance, whole=False)
        except sqlite3.DatabaseError as error:
            raise errors.damaged_error(project) from error


def drop_corpora(backup: Backup, advance: Advance) -> None:
    """Shrink a backup to the user's work, without corpora or runs. Needs `backups_locked`."""
    slimmed = replace(backup, is_whole=False)
    with _errors_of(backup), _opened(backup) as db, copies.new_copy(slimmed.path, advance) as copy:
        copies.copy_work(db, copy, advance)
    backup.path.unlink()


def restore(backup: Backup, base: Backup, destination: Path, advance: Advance) -> None:
    """Make a new project with the work of `backup`, and the corpora and runs of `base`."""
    with _errors_of(base), copies.new_copy(destination, portion(advance, 1, 2)) as copy:
        with _opened(base) as db:
            copies.copy_whole(db, copy, advance)
        if backup != base:
            with _errors_of(backup), _opened(backup) as db:
                copies.replace_work(db, copy, portion(advance, 1, 2))


def _room_needed(db: Database) -> int:
    return size_of(db) + min(size_of(db), _BYTES_TO_LEAVE_FREE)


def _opened(backup: Backup) -> closing[Database]:
    return closing(connect(backup.path, "immutable=1"))


@contextmanager
def _errors_of(backup: Backup) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        raise BilexError(
            f"The backup of {backup.when} cannot be read ({error}). Choose another."
        ) from error
