"""When a project is backed up, which backups stay, and how one comes back."""

from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path

from bilex_gui.runtime.disks import may_write
from bilex_gui.runtime.errors import BilexError, DamagedProjectError
from bilex_gui.runtime.files import PROJECT_ENDING
from bilex_gui.runtime.progress import Advance, Progress, stage
from bilex_gui.store.backup import backups
from bilex_gui.store.backup.backups import WorkSummary
from bilex_gui.store.backup.copies import ChangedWhileCopyingError
from bilex_gui.store.database import Store
from bilex_gui.store.file import backup_folder
from bilex_gui.store.file.backup_folder import Backup as Backup
from bilex_gui.store.file.connections import size_of
from bilex_gui.store.file.schema import FORMAT_VERSION

_MOST_BYTES_TO_COPY_EACH_TIME = 50 * 10**6
_BYTES_FOR_WHOLE_BACKUPS = 10**9
_WHOLE_AGAIN_AFTER = timedelta(days=7)
_PRUNE_AFTER = timedelta(days=90)
_LANGUAGES = "source", "target"
_LATEST_KEPT = 3
# The last backup of each of so many hours, days, weeks and months that have any.
_PERIODS_KEPT = {"%Y %j %H": 4, "%Y %j": 5, "%G %V": 4, "%Y %m": 6}


@dataclass(frozen=True)
class RestorePoint:
    """A backup that can be restored."""

    backup: Backup
    accepted: int
    steps: int
    base: Backup
    """Where the corpora and runs come from: the backup itself, or the nearest whole one."""


def back_up(path: Path, progress: Progress, *, quick: bool = False) -> Backup | None:
    """Make a backup, or return None if none is due. `quick` copies no large file whole."""
    advance = stage(progress, "backing up", 0, 1)
    with closing(Store(path)) as store:
        with store.reading() as db:
            summary, size = backups.summary_of(db), size_of(db)
        if store.read_only or summary.is_empty:
            return None
        with backups.backups_locked(path, advance):
            existing = backup_folder.of_project(path)
            earlier = [one for one in existing if one.format_version == FORMAT_VERSION]
            base = next((one for one in earlier if one.is_whole), None)
            base_summary = backups.summary_in(base) if base else None
            lacks_corpora = base_summary is None or base_summary.corpora != summary.corpora
            lacks_work = not earlier or not summary.has_same_work_as(backups.summary_in(earlier[0]))
            if size <= _MOST_BYTES_TO_COPY_EACH_TIME:
                whole = lacks_work or lacks_corpora
            else:
                is_old = base is not None and datetime.now(UTC) - base.made > _WHOLE_AGAIN_AFTER
                whole = not quick and (lacks_corpora or (lacks_work and is_old))
            if not (whole or lacks_work):
                return None
            try:
                made = _make(store, advance, whole=whole, lacks_work=lacks_work)
            except DamagedProjectError:
                raise  # and let nothing rotate: any of the backups may be wanted now
            except BilexError:
                _rotate(backup_folder.of_project(path), advance)
                raise
            _rotate(backup_folder.of_project(path), advance)
    _prune_gone_projects()
    return made


def rescue(path: Path, progress: Progress) -> None:
    """Add a damaged project's decisions to its backups, if they can still be read."""
    with suppress(BilexError):
        backups.rescue(path, stage(progress, "rescuing", 0, 1))


def projects() -> list[Path]:
    """Return the projects that have backups, the most recently backed up first."""
    latest = (its_backups[0] for its_backups in backup_folder.of_all_projects())
    return [one.project for one in sorted(latest, key=lambda one: one.made, reverse=True)]


def restore_points(path: Path) -> list[RestorePoint]:
    """Return the backups of a project that this release can read, the latest first."""
    readable = {
        backup: summary
        for backup in backup_folder.of_project(path)
        if backup.format_version <= FORMAT_VERSION and (summary := backups.summary_in(backup))
    }
    return [
        RestorePoint(backup, summary.accepted, summary.steps, _nearest_whole(backup, readable))
        for backup, summary in readable.items()
    ]


def restore(choice: RestorePoint, spare_folder: Path, progress: Progress) -> Path:
    """Make a new project beside the old one, or else in `spare_folder`. No file is replaced."""
    project = choice.backup.project
    folder = project.parent if may_write(project.parent) else spare_folder.resolve()
    destination = next(path for path in _restored_names(choice.backup, folder) if not path.exists())
    backups.restore(choice.backup, choice.base, destination, stage(progress, "restoring", 0, 1))
    return destination


def worth_keeping(times: Sequence[datetime]) -> set[datetime]:
    """Choose the backups to keep, by their times. Periods without a backup do not count."""
    latest_first = sorted(times, reverse=True)
    kept = set(latest_first[:_LATEST_KEPT])
    for period, number in _PERIODS_KEPT.items():
        last_of: dict[str, datetime] = {}
        for time in latest_first:
            last_of.setdefault(time.strftime(period), time)
        kept.update(list(last_of.values())[:number])
    return kept


def _make(store: Store, advance: Advance, *, whole: bool, lacks_work: bool) -> Backup | None:
    def make(*, whole: bool) -> Backup:
        with store.reading() as db:
            if whole and not store.write_ahead:
                db.commit()  # or every decision would wait for the whole copy
            return backups.make(db, store.path, advance, whole=whole)

    if not whole:
        return make(whole=False)
    try:
        return make(whole=True)
    except BilexError as error:
        # The decisions may still fit on the disk, or lie clear of the damage.
        made = make(whole=False) if lacks_work else None
        if isinstance(error, ChangedWhileCopyingError):
            return made
        raise


def _rotate(latest_first: Sequence[Backup], advance: Advance) -> None:
    rotating = [backup for backup in latest_first if not backup.is_kept]
    wanted = worth_keeping([backup.made for backup in rotating])
    latest_whole = next((backup for backup in rotating if backup.is_whole), None)
    used = 0
    for backup in rotating:
        # It may be in use by another program, or unreadable. The next backup tries again.
        with suppress(OSError, BilexError):
            if backup.made not in wanted and backup != latest_whole:
                backup.path.unlink()
            elif backup.is_whole:
                used += backup.path.stat().st_size
                if used > _BYTES_FOR_WHOLE_BACKUPS and backup != latest_whole:
                    backups.drop_corpora(backup, advance)


def _prune_gone_projects() -> None:
    """Of each project that has long been gone, keep only what restores its last state."""
    for latest, *earlier in backup_folder.of_all_projects():
        with suppress(OSError):
            if datetime.now(UTC) - latest.made > _PRUNE_AFTER and not latest.project.exists():
                latest_whole = next((one for one in (latest, *earlier) if one.is_whole), None)
                for backup in earlier:
                    if not backup.is_kept and backup != latest_whole:
                        backup.path.unlink()


def _nearest_whole(backup: Backup, readable: dict[Backup, WorkSummary]) -> Backup:
    compatible = [
        other
        for other, summary in readable.items()
        if other.is_whole
        and other.format_version == backup.format_version
        and all(summary.properties[key] == readable[backup].properties[key] for key in _LANGUAGES)
    ]
    earlier = [other for other in compatible if other.made <= backup.made]
    return earlier[0] if earlier else compatible[-1] if compatible else backup


def _restored_names(backup: Backup, folder: Path) -> Iterator[Path]:
    stem = backup.project.stem.partition(" (backup of ")[0]
    for number in count(1):
        again = f" {number}" if number > 1 else ""
        time = f"{backup.made.astimezone():%Y-%m-%d %H.%M}"
        yield folder / f"{stem} (backup of {time}){again}{PROJECT_ENDING}"
