"""Checks that this machine can show a window, before Qt would abort for the lack of something."""

import ctypes
import os
import sys
from pathlib import Path

from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.logs import details_of, log, start_logging
from bilex_gui.runtime.resources import resource


def launch(project: Path | None) -> None:
    if sys.platform == "linux":
        _require_desktop()
    start_logging()
    try:
        from bilex_gui.ui.shell.application import run

        run(project)
    except Exception as error:  # too early for a window, and there may be no terminal
        log.error("%s", details_of(error))
        raise


def _require_desktop() -> None:
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    if platform == "xcb" and not os.environ.get("DISPLAY"):
        raise BilexError(
            "There is no screen for the window. `bilex --help` lists the commands that need none."
        )
    rows = map(str.split, resource("linux_libraries.txt").read_text("utf-8").splitlines())
    missing = {
        library: package
        for needed_by, library, package in (row for row in rows if row[0] != "#")
        if needed_by in ("all", platform) and not _loads(library)
    }
    if missing:
        raise BilexError(
            f"The window needs system libraries that are missing: {', '.join(missing)}. On Debian "
            f"or Ubuntu, run: sudo apt install {' '.join(dict.fromkeys(missing.values()))}"
        )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
