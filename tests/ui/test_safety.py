import os
import signal
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from bilex_gui import BilexError, Project
from bilex_gui.project_file import backups as backing_up
from bilex_gui.runtime.folders import logs_folder
from bilex_gui.runtime.progress import no_progress
from bilex_gui.store.file import backup_folder
from bilex_gui.ui.backups import keeper
from bilex_gui.ui.backups.restore_dialog import RestoreDialog
from bilex_gui.ui.services import errors
from bilex_gui.ui.services.errors import BugDialog, ErrorDesk
from bilex_gui.ui.widgets.messages import show_error
from tests.mishaps import ruin_table
from tests.support import ROOT
from tests.ui.driver import rows_of


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(keeper, "_MILLISECONDS_TO_SETTLE", 0)
    monkeypatch.setattr(keeper, "_MILLISECONDS_BETWEEN_BACKUPS", 50)


def listed(user):
    dialog = user.dialog(RestoreDialog)
    user.qtbot.waitUntil(dialog.confirm.isEnabled)
    return [row[1] for row in rows_of(dialog.model)]


def test_work_is_backed_up_while_open_and_on_closing(eager, user, project_path, qtbot):
    user.drop(project_path)
    qtbot.waitUntil(lambda: len(backup_folder.of_project(project_path)) == 1)
    user.press("Return", "Ctrl+W")
    qtbot.waitUntil(lambda: backing_up.restore_points(project_path)[0].accepted == 1)


def test_a_damaged_project_leads_to_its_backups(user, project):
    backing_up.back_up(project.path, no_progress)
    project.decide("Brücke", "bridge", "accepted")
    project.close()
    ruin_table(project.path, "segments")
    before = project.path.read_bytes()
    user.drop(project.path)
    assert "is damaged" in user.answer("Restore from Backup…")
    assert listed(user) == ["1", "0"]
    user.press("Return")
    user.qtbot.waitUntil(lambda: user.window.project is not None)
    assert user.window.project.path.name.startswith("bridges (backup of 20")
    assert (list(user.decided), project.path.read_bytes()) == ([("Brücke", "bridge")], before)


def test_a_failing_backup_is_told_once(eager, user, project_path, monkeypatch, qtbot):
    monkeypatch.setenv("BILEX_BACKUPS", str(project_path / "no folder"))
    user.drop(project_path)
    assert "is saved, but could not be backed up" in user.answer()
    qtbot.wait(200)
    assert not user.dialogs(QMessageBox)


@pytest.fixture
def desk(user, monkeypatch):
    for module, hook in ((sys, "excepthook"), (sys, "unraisablehook"), (threading, "excepthook")):
        monkeypatch.setattr(module, hook, getattr(module, hook))
    ErrorDesk.of(user.window).catch_all()


def fail(error):
    raise error


@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize("place", ["slot", "thread", "job"])
def test_a_bug_is_shown_with_details_to_copy_and_logged(user, desk, place, caplog):
    def bug(*_):
        fail(SystemError("<b>lost</b>") if place != "job" else KeyboardInterrupt("<b>lost</b>"))

    if place == "slot":
        QTimer.singleShot(0, bug)
    elif place == "thread":
        threading.Thread(target=bug).start()
    else:
        user.window.jobs.start("Working", bug, print, lambda error: show_error(user.window, error))
    dialog = user.dialog(BugDialog)
    user.click(dialog.copy)
    dialog.accept()
    for text in (QApplication.clipboard().text(), caplog.text):
        assert all(part in text for part in ("Bilex 0.", "in bug", "<b>lost</b>"))
    assert user.window.isVisible()


@pytest.mark.qt_no_exception_capture
def test_a_users_problem_in_a_slot_is_a_plain_message_each_time(user, desk):
    for _ in range(2):
        for _ in range(3):
            QTimer.singleShot(0, lambda: fail(BilexError("The disk is full.")))
        user.qtbot.wait(20)
        assert len(user.dialogs(QMessageBox)) == 1
        assert user.answer() == "The disk is full."


@pytest.mark.qt_no_exception_capture
def test_a_bug_in_painting_is_shown_once(user, desk, monkeypatch):
    class Broken(QWidget):
        def paintEvent(self, event):  # noqa: N802
            painted.append(event)
            raise ZeroDivisionError

    monkeypatch.setattr(errors, "_SECONDS_OF_AN_ECHO", 0)
    painted, broken = [], Broken(user.window)
    broken.show()
    user.dialog(BugDialog).accept()
    for _ in range(5):
        broken.update()
        user.qtbot.wait(20)
    assert (len(painted) > 2, user.dialogs(BugDialog)) == (True, [])
    broken.hide()


PROGRAM = """
import os, signal, sys
from pathlib import Path
from PySide6.QtCore import QTimer
from bilex_gui.ui.shell import launch, main_window

def begin(window):
    {}

main_window.MainWindow.warm_up = lambda window: QTimer.singleShot(50, lambda: begin(window))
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
        "window.commands[actions.Command.EXTRACT].trigger(); assert window.jobs.followed; "
        "os.kill(os.getpid(), signal.SIGTERM)"
    )
    outcome = run_program(project_path, begin)
    assert (outcome.returncode, (logs_folder() / "errors.log").read_text("utf-8")) == (0, "")
    assert list(project_path.parent.iterdir()) == [project_path]
    assert backing_up.restore_points(project_path)[0].accepted == 1
    with Project.open(project_path) as project:
        assert (project.info()["runs"], project.info()["accepted"]) == (1, 1)
