"""Where compiled kernels are kept. Finding that out does not load numba."""

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from bilex_gui.runtime.disks import may_write

PACKAGE = Path(__file__).resolve().parent.parent
IS_FROZEN = hasattr(sys, "frozen")
SHIPPED = PACKAGE / "kernels"
"""What a frozen build brings. It is only read, as the build's folder may be signed."""


def digest(*facts: object) -> str:
    """Return a part of a file's name, short enough for the paths of Windows."""
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:12]


def writable_folder() -> Path | None:
    """Return the folder for newly compiled kernels, which then exists, or None if none can."""
    for folder in _own_folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            if may_write(folder):
                return folder
    return None


def readable_folders() -> list[Path]:
    """Return all folders that may hold kernels, such as one that an administrator has filled."""
    return [SHIPPED, *_own_folders()] if IS_FROZEN else _own_folders()


def _own_folders() -> list[Path]:
    # A kernel holds the constants that it takes from other files, so each build has its folder.
    installation = digest(str(PACKAGE), sys._xoptions.get("bilex"))
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, f"bilex-{installation}").absolute()]
    users = user_cache_path("Bilex", appauthor=False) / installation
    return [users] if IS_FROZEN else [PACKAGE / "__pycache__" / "kernels", users]
