"""Runs the rehearsal once for an installation, and never twice at a time."""

import os
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

from bilex_gui.precompiling.rehearsal import rehearse
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.kernel_folders import (
    IS_FROZEN,
    PACKAGE,
    digest,
    readable_folders,
    writable_folder,
)
from bilex_gui.runtime.logs import details_of, log, start_logging
from bilex_gui.runtime.progress import Progress, no_progress
from bilex_gui.store.file.errors import as_user_errors
from bilex_gui.store.file.locks import FileLock

_SECONDS_BETWEEN_TRIES = 0.2


def precompile(progress: Progress, *, essentials: bool = False) -> None:
    """Compile what is missing, and return when that is done, by this program or by another."""
    folder, stamp = _folder(), _stamp()
    while True:
        with _lock_in(folder) as is_held:
            if is_held:
                _rehearse_in(folder, progress, essentials=essentials)
                if not essentials:
                    _mark_done(folder, stamp)
                return
        progress("waiting for another program that is compiling", 0)
        time.sleep(_SECONDS_BETWEEN_TRIES)


def start_in_background() -> None:
    """Leave the work to a process of its own, if there is any. That may outlive this one."""
    with suppress(OSError, BilexError):  # then each kernel is compiled when it is needed
        if os.environ.get("BILEX_PRECOMPILE") == "0" or _is_done(_stamp()):
            return
        with _lock_in(_folder()) as is_free:
            if not is_free:
                return
        threading.Thread(target=_start().wait, name="bilex-precompiling", daemon=True).start()


def work_in_background() -> None:
    """Be the process that `start_in_background` starts."""
    folder, stamp = _folder(), _stamp()
    with _lock_in(folder) as is_held:
        if is_held and not _is_done(stamp):
            try:
                _rehearse_in(folder, no_progress)
            except Exception as error:  # it would fail at every start, so it counts as done
                start_logging()
                log.error("%s", details_of(error))
            _mark_done(folder, stamp)


def _start() -> subprocess.Popen[bytes]:
    """Start a process that holds neither this one's pipes and folder, nor any core it wants."""
    variables = os.environ | {"OMP_NUM_THREADS": "1", "PYINSTALLER_RESET_ENVIRONMENT": "1"}
    if chosen := variables.get("NUMBA_CACHE_DIR"):
        variables["NUMBA_CACHE_DIR"] = str(Path(chosen).absolute())
    if IS_FROZEN:
        program = [str(Path(sys.executable).with_stem("bilex"))]
    else:
        # This very package, which may have been found in the working folder.
        code = f"import sys; sys.path.insert(0, {str(PACKAGE.parent)!a}); import bilex_gui.__main__"
        program = [sys.executable, "-P", "-c", code]
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.IDLE_PRIORITY_CLASS
    process = subprocess.Popen(
        [*program, "precompile", "--background"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        cwd=PACKAGE.anchor,
        env=variables,
        creationflags=flags,
        # Out of reach of Ctrl+C. Linux would give a new session a full share, however nice it is.
        process_group=None if sys.platform == "win32" else 0,
    )
    if sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, 19)
            if sys.platform == "linux":
                os.sched_setscheduler(process.pid, os.SCHED_IDLE, os.sched_param(0))
    return process


def _folder() -> Path:
    if (folder := writable_folder()) is None:
        raise BilexError(
            f"Compiled code cannot be kept, as Bilex may not write in {readable_folders()[-1]}."
        )
    return folder


@contextmanager
def _lock_in(folder: Path) -> Iterator[bool]:
    """Yield whether this program has got the lock."""
    lock = FileLock(path := folder / "precompiling.lock")
    with as_user_errors(path):
        is_held = lock.acquire()
    try:
        yield is_held
    finally:
        lock.release()


def _rehearse_in(folder: Path, progress: Progress, *, essentials: bool = False) -> None:
    # It has a fixed name, so that what a kill leaves is cleared the next time.
    scratch = folder / "rehearsal"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    try:
        rehearse(scratch, progress, essentials=essentials)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _stamp() -> str:
    """Return a file's name that changes with Bilex's code, and with that of its compiler."""
    if IS_FROZEN:
        files = [Path(sys.executable).with_stem("bilex")]
    else:
        tools = (find_spec(name) for name in ("numba", "numpy"))
        files = [Path(tool.origin) for tool in tools if tool and tool.origin]
        files += sorted(PACKAGE.rglob("*.py"))
    states = [(one.st_size, one.st_mtime_ns) for one in map(Path.stat, files)]
    return f"{digest(sys.version, states)}.done"


def _is_done(stamp: str) -> bool:
    return any(os.access(folder / stamp, os.F_OK) for folder in readable_folders())


def _mark_done(folder: Path, stamp: str) -> None:
    for earlier in folder.glob("*.done"):
        earlier.unlink()
    (folder / stamp).touch()
