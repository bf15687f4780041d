"""Where backups lie: a folder for each project, and names that say what each file holds."""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from bilex_gui.runtime.folders import backups_folder
from bilex_gui.runtime.wording import dated

_PROJECT_PATH_FILE = "project.txt"
_TIME = "%Y%m%dT%H%M%S%f%z"
_NAME = re.compile(r"(\d{8}T\d{12}\+0000)\.format-(\d+)\.(whole|work)(\.kept)?\.backup")


@dataclass(frozen=True)
class Backup:
    project: Path
    folder: Path
    made: datetime
    """When the backup was made, in UTC."""
    format_version: int
    is_whole: bool
    """Whether it has the corpora and runs. Every backup has the decisions, entries and history."""
    is_kept: bool = False
    """Whether it was made before a migration. Such a backup is never deleted."""

    @property
    def path(self) -> Path:
        extent = ("whole" if self.is_whole else "work") + (".kept" if self.is_kept else "")
        return self.folder / f"{self.made:{_TIME}}.format-{self.format_version}.{extent}.backup"

    @property
    def when(self) -> str:
        return dated(self.made)


def folder_of(project: Path) -> Path:
    location = project.resolve()
    digest = hashlib.sha256(bytes(location)).hexdigest()[:12]
    return backups_folder() / f"{location.stem[:40]}-{digest}"


def make_folder(project: Path) -> Path:
    folder = folder_of(project)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    location = bytes(project.resolve())
    if _project_path_in(folder) != location:
        (folder / _PROJECT_PATH_FILE).write_bytes(location)
    return folder


def of_project(project: Path) -> list[Backup]:
    """Return a project's backups, the latest first."""
    return _backups_in(folder_of(project), project.resolve())


def of_all_projects() -> Iterator[list[Backup]]:
    """Yield each project's backups, the latest first, even if the project is moved or deleted."""
    for folder in backups_folder().glob("*/"):
        project = _project_path_in(folder)
        if project and (backups := _backups_in(folder, Path(os.fsdecode(project)))):
            yield backups


def _project_path_in(folder: Path) -> bytes:
    try:
        return (folder / _PROJECT_PATH_FILE).read_bytes()
    except OSError:
        return b""


def _backups_in(folder: Path, project: Path) -> list[Backup]:
    backups = []
    with suppress(OSError):
        for found in filter(None, (_NAME.fullmatch(file.name) for file in folder.iterdir())):
            time, version, extent, kept = found.groups()
            made = datetime.strptime(time, _TIME)
            is_whole = extent == "whole"
            backups.append(Backup(project, folder, made, int(version), is_whole, bool(kept)))
    return sorted(backups, key=lambda backup: backup.made, reverse=True)
