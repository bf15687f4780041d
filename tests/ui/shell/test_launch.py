import os
import signal
import subprocess
import sys

import pytest

from bilex_gui import Project
from bilex_gui.project_file import backups
from bilex_gui.runtime.folders import logs_folder
from tests.support import ROOT

PROGRAM = """
import os, signal, sys
from pathlib import Path
from PySide6.QtCore import QTimer
from bilex_gui.ui.shell import launch, main_window

def begin(window):
    {}

def begin_when_open(window):
    QTimer.singleShot(50, lambda: (begin if window.project else begin_when_open)(window))

main_window.MainWindow.warm_up = begin_when_open
launch.launch(Path(sys.argv[1]))
"""


def run_program(path, begin):
    command = [sys.executable, "-c", PROGRAM.format(begin), path]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=170)


@pytest.mark.skipif(os.name != "posix", reason="sends signals")
def test_the_program_outlives_a_bug_and_a_native_crash_leaves_a_trace(project_path):
    crash = "QTimer.singleShot(200, lambda: os.kill(os.getpid(), signal.SIGSEGV))"
    assert run_program(project_path, f"{crash}; 1 / 0").returncode == -signal.SIGSEGV
    assert "ZeroDivisionError" in (logs_folder() / "errors.log").read_text("utf-8")
    assert "Segmentation fault" in (logs_folder() / "crashes.log").read_text("utf-8")


@pytest.mark.skipif(os.name != "posix", reason="sends signals")
def test_being_told_to_quit_during_a_run_ends_cleanly_and_backs_up(project_path):
    begin = (
        "window.project.decide('Brücke', 'bridge', 'accepted'); "
        "from bilex_gui.ui.services import actions; "
        "window.commands[actions.Command.EXTRACT].trigger(); assert window.jobs.foreground; "
        "os.kill(os.getpid(), signal.SIGTERM)"
    )
    outcome = run_program(project_path, begin)
    assert (outcome.returncode, (logs_folder() / "errors.log").read_text("utf-8")) == (0, "")
    assert list(project_path.parent.iterdir()) == [project_path]
    assert backups.restore_points(project_path)[0].accepted == 1
    with Project.open(project_path) as project:
        assert (project.info()["runs"], project.info()["accepted"]) == (1, 1)
