"""Recognises the folders that a cloud service copies, file by file, while they are in use."""

import os
from collections.abc import Iterator
from pathlib import Path

_ONEDRIVE_VARIABLES = "OneDrive", "OneDriveConsumer", "OneDriveCommercial"
_ICLOUD = Path("Library", "Mobile Documents")
# How a service's folder is named, in the home folder or among macOS's cloud storage.
_SERVICES = {
    "OneDrive": "OneDrive",
    "iCloudDrive": "iCloud",
    "Dropbox": "Dropbox",
    "GoogleDrive": "Google Drive",
    "Google Drive": "Google Drive",
    "My Drive": "Google Drive",
    "Nextcloud": "Nextcloud",
    "Box": "Box",
}


def synchronising_service(location: Path) -> str | None:
    """Return the name of the service that synchronises a resolved path, if one is known to."""
    for folder, service in _synchronised_folders(location):
        if location.is_relative_to(os.path.realpath(folder)):
            return service
    return None


def folder_for_projects(wanted: Path) -> Path:
    """Return a folder, or the home folder in place of one that is synchronised."""
    return Path.home() if synchronising_service(wanted.resolve()) else wanted


def _synchronised_folders(location: Path) -> Iterator[tuple[Path, str]]:
    yield from (
        (Path(folder), "OneDrive") for folder in map(os.getenv, _ONEDRIVE_VARIABLES) if folder
    )
    home = Path(os.path.realpath(os.path.expanduser("~")))  # noqa: PTH111 - it never fails
    yield home / _ICLOUD, "iCloud"
    # With "Desktop & Documents Folders" on, iCloud Drive has a link to each.
    for name in ("Desktop", "Documents"):
        if os.path.islink(home / _ICLOUD / "com~apple~CloudDocs" / name):  # noqa: PTH114
            yield home / name, "iCloud"
    # On Windows, Google Drive is a disk of its own.
    tops = home, home / "Library" / "CloudStorage", Path(location.anchor)
    for folder in (location, *location.parents):
        # An account may follow: "OneDrive - Contoso", "Dropbox (Team)", "GoogleDrive-ann@x.org".
        name = folder.name.partition("-")[0].partition("(")[0].strip()
        if folder.parent in tops and name in _SERVICES:
            yield folder, _SERVICES[name]
