"""Finds and ends the processes that compile in the background into a test's own folder."""

import time
from contextlib import suppress

import psutil


def compiling_into(folder):
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            is_one = process.cmdline()[-2:] == ["precompile", "--background"]
            if is_one and process.environ().get("NUMBA_CACHE_DIR") == str(folder):
                found.append(process)
    return found


def stop_compiling_into(folder):
    for process in compiling_into(folder):
        with suppress(psutil.Error):
            process.kill()
            process.nice(0)  # or on a busy machine it would take long even to die
    while compiling_into(folder):
        time.sleep(0.1)
