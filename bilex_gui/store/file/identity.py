"""Notices that an open project's file, or its log, has been moved, replaced or deleted."""

from pathlib import Path

from bilex_gui.runtime.files import journals_of


class FileIdentity:
    def __init__(self, location: Path, *, write_ahead: bool) -> None:
        """Without a log, only the file's name is watched: on a server, inodes vary."""
        self._files = [location, journals_of(location)[0]] if write_ahead else [location]
        self._has_inodes = write_ahead
        self._inodes: dict[Path, int] = {}
        self.is_unchanged()

    def is_unchanged(self) -> bool:
        for file in self._files:
            try:
                status = file.stat()
            except OSError:
                return False
            # On FAT and exFAT, macOS numbers a file by its first cluster. An empty log has none.
            if self._has_inodes and status.st_size:
                self._inodes.setdefault(file, status.st_ino)
            if self._inodes.get(file, status.st_ino) != status.st_ino:
                return False
        return True
