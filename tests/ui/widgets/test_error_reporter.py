import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from bilex_gui import BilexError
from bilex_gui.ui.widgets import error_reporter
from bilex_gui.ui.widgets.error_reporter import BugDialog, ErrorReporter
from bilex_gui.ui.widgets.messages import show_error


@pytest.fixture
def reporter(user, monkeypatch):
    for module, hook in ((sys, "excepthook"), (sys, "unraisablehook"), (threading, "excepthook")):
        monkeypatch.setattr(module, hook, getattr(module, hook))
    ErrorReporter.of(user.window).catch_all()


def fail(error):
    raise error


@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize("place", ["slot", "thread", "job"])
def test_a_bug_is_shown_with_details_to_copy_and_logged(user, reporter, place, caplog):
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
def test_a_users_problem_in_a_slot_is_a_plain_message_each_time(user, reporter):
    for _ in range(2):
        for _ in range(3):
            QTimer.singleShot(0, lambda: fail(BilexError("The disk is full.")))
        user.qtbot.wait(20)
        assert len(user.dialogs(QMessageBox)) == 1
        assert user.answer() == "The disk is full."


@pytest.mark.qt_no_exception_capture
def test_a_bug_in_painting_is_shown_once(user, reporter, monkeypatch):
    class Broken(QWidget):
        def paintEvent(self, event):  # noqa: N802
            painted.append(event)
            raise ZeroDivisionError

    monkeypatch.setattr(error_reporter, "_SECONDS_BETWEEN_REPEATS", 0)
    painted, broken = [], Broken(user.window)
    broken.show()
    user.dialog(BugDialog).accept()
    for _ in range(5):
        broken.update()
        user.qtbot.wait(20)
    assert (len(painted) > 2, user.dialogs(BugDialog)) == (True, [])
    broken.hide()
