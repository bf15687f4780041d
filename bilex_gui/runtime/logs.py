"""The log of unexpected errors and crashes, for users to pass on. It never leaves by itself."""

import faulthandler
import logging
import platform
import traceback
from contextlib import suppress
from datetime import datetime
from importlib.metadata import version
from logging.handlers import RotatingFileHandler

from bilex_gui.runtime.folders import logs_folder

_MOST_BYTES = 10**6
_OLDER_FILES = 2

log = logging.getLogger("bilex")


def start_logging() -> None:
    """Log errors and crashes to files. If their folder cannot be written, go on without a log."""
    folder = logs_folder()
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            folder / "errors.log",
            maxBytes=_MOST_BYTES,
            backupCount=_OLDER_FILES,
            encoding="utf-8",
            errors="backslashreplace",
        )
        handler.setFormatter(logging.Formatter("%(asctime)s %(threadName)s %(message)s"))
        log.addHandler(handler)

        # A file of its own: `faulthandler` writes to one descriptor, which rotating would close.
        crashes = folder / "crashes.log"
        if crashes.exists() and crashes.stat().st_size > _MOST_BYTES:
            crashes.replace(folder / "crashes.log.1")
        stream = crashes.open("a", encoding="utf-8")
        print(f"{datetime.now():%Y-%m-%d %H:%M:%S} started {_versions()}", file=stream, flush=True)
        faulthandler.enable(stream)


def details_of(error: BaseException) -> str:
    return f"{_versions()}\n{''.join(traceback.format_exception(error))}"


def _versions() -> str:
    system = f"{platform.system()} {platform.release()} {platform.machine()}"
    return f"Bilex {version('bilex-gui')}, Python {platform.python_version()}, {system}"
