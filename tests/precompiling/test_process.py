import os
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest

from bilex_gui import BilexError, precompiling
from bilex_gui.precompiling import process
from bilex_gui.runtime.folders import logs_folder
from bilex_gui.runtime.logs import log
from bilex_gui.runtime.progress import no_progress
from tests.background import compiling_into, stop_compiling_into
from tests.support import ROOT


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(folder := tmp_path / "cache"))
    monkeypatch.delenv("BILEX_PRECOMPILE")
    yield folder
    stop_compiling_into(folder)


@pytest.fixture
def starts(cache, monkeypatch):
    """Counts the processes that would have been started."""
    started = []
    monkeypatch.setattr(process, "_start", lambda: started.append(1) or SimpleNamespace(wait=int))

    def count():
        started.clear()
        precompiling.start_in_background()
        return len(started)

    return count


def rehearsing(monkeypatch, work):
    monkeypatch.setattr(process, "rehearse", lambda folder, progress, essentials: work(folder))


@pytest.mark.skipif(sys.platform != "linux", reason="looks at the scheduler")
def test_a_first_command_leaves_a_process_that_holds_nothing_of_it(cache, tmp_path):
    command = [sys.executable, "-m", "bilex_gui", "new", "a.bilex", "--source=en", "--target=de"]
    variables = os.environ | {"PYTHONPATH": str(ROOT), "NUMBA_CACHE_DIR": cache.name}
    done = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (0, "", 1)
    (left,) = compiling_into(cache)  # so the command's pipes have closed without it
    assert (left.cwd(), os.getpgid(left.pid)) == ("/", left.pid)
    assert (left.nice(), os.sched_getscheduler(left.pid)) == (19, os.SCHED_IDLE)


def test_it_is_done_once_and_again_for_other_code(starts, monkeypatch, tmp_path):
    monkeypatch.setattr(process, "PACKAGE", tmp_path)
    rehearsals = []
    rehearsing(monkeypatch, rehearsals.append)
    for number, code in enumerate(("old", "newer"), 1):
        (tmp_path / "module.py").write_text(code)
        assert starts() == 1
        precompiling.work_in_background()
        precompiling.work_in_background()
        assert (starts(), len(rehearsals)) == (0, number)


def test_the_essentials_leave_the_rest_to_the_background(starts, monkeypatch):
    rehearsing(monkeypatch, lambda folder: None)
    precompiling.precompile(no_progress, essentials=True)
    assert starts() == 1
    precompiling.precompile(no_progress)
    assert starts() == 0


def test_a_variable_turns_it_off(starts, monkeypatch, cache):
    monkeypatch.setenv("BILEX_PRECOMPILE", "0")
    assert (starts(), cache.exists()) == (0, False)


def test_never_two_at_a_time(starts, monkeypatch):
    begun, released, events = threading.Event(), threading.Event(), []

    def work(folder):
        events.append("begun")
        begun.set()
        released.wait(60)
        events.append("ended")

    rehearsing(monkeypatch, work)
    (first := threading.Thread(target=precompiling.work_in_background)).start()
    begun.wait(60)
    assert starts() == 0
    precompiling.work_in_background()
    precompiling.precompile(lambda stage, share: released.set())  # which reports while it waits
    first.join()
    assert events == ["begun", "ended"] * 2


def test_what_a_kill_has_left_is_cleared_and_the_work_resumed(starts, cache, monkeypatch):
    (scratch := process.writable_folder() / "rehearsal").mkdir()
    (scratch / "aligned.bilex").touch()
    found = []
    rehearsing(monkeypatch, lambda folder: found.append(list(folder.iterdir())))
    assert starts() == 1
    precompiling.work_in_background()
    assert (found, scratch.exists()) == ([[]], False)


def test_a_fault_is_logged_and_not_met_at_every_start(starts, monkeypatch):
    rehearsing(monkeypatch, lambda folder: 1 / 0)
    monkeypatch.setattr(log, "handlers", [])
    monkeypatch.setattr("faulthandler.enable", lambda stream: stream.close())
    precompiling.work_in_background()
    log.handlers[0].close()
    assert "ZeroDivisionError" in (logs_folder() / "errors.log").read_text("utf-8")
    assert starts() == 0


def test_with_nowhere_to_write_nothing_starts_and_the_command_says_why(starts, cache):
    cache.touch()
    assert starts() == 0
    with pytest.raises(BilexError, match=r"may not write in .*cache"):
        precompiling.precompile(no_progress)


def test_the_window_loads_the_default_method_and_compiles_nothing(cache):
    code = (
        "import sys; from bilex_gui.runs import warm_up; warm_up(lambda stage, share: None);"
        "print('bilex_gui.extract.word_alignment.hmm' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert (output, cache.exists()) == ("True\n", False)
