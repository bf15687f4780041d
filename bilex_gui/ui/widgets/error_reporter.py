"""Shows and logs errors, caught or not, and keeps one that recurs from burying the window."""

import sys
import threading
import time
import traceback
from collections.abc import Hashable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QDialog, QPlainTextEdit, QWidget
from shiboken6 import isValid

from bilex_gui.runtime.errors import BilexError, Cancelled, DamagedProjectError
from bilex_gui.runtime.folders import logs_folder
from bilex_gui.runtime.logs import details_of, log
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, column, row
from bilex_gui.ui.widgets.message_box import show_message

_SECONDS_BETWEEN_REPEATS = 2.5
# Closing a box repaints the window, so an error in these would come back for ever.
_PAINTING = {"paintEvent", "paint", "data", "headerData", "sizeHint"}


class ErrorReporter(QObject):
    """Shows the errors of one window. `of` finds it from any widget in that window."""

    restore_requested = Signal(object)
    """Carries the path of a damaged project that the user wants to restore."""
    _uncaught = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._dialog: BugDialog | None = None
        self._boxes: dict[Hashable, QDialog] = {}
        self._last_seen: dict[Hashable, float] = {}
        # Queued: the error may come from another thread, or from the middle of painting.
        self._uncaught.connect(self.show, Qt.ConnectionType.QueuedConnection)

    @classmethod
    def of(cls, widget: QWidget) -> "ErrorReporter":
        while (parent := widget.parentWidget()) is not None:
            widget = parent
        return widget.findChild(cls) or cls(widget)

    def catch_all(self) -> None:
        """Take the errors that nothing else catches, on any thread."""
        sys.excepthook = lambda kind, error, trace: self._uncaught.emit(error)
        threading.excepthook = lambda caught: self._uncaught.emit(caught.exc_value)
        sys.unraisablehook = lambda caught: log.error(
            "%s", details_of(caught.exc_value or caught.exc_type())
        )

    def show(self, error: BaseException, parent: QWidget | None = None) -> None:
        if isinstance(error, Cancelled | SystemExit):
            return
        frames = traceback.extract_tb(error.__traceback__)
        place = [(frame.filename, frame.lineno) for frame in frames[-1:]]
        kind = str(error) if isinstance(error, BilexError) else (type(error), *place)
        last, self._last_seen[kind] = self._last_seen.get(kind), time.monotonic()
        if (box := self._boxes.get(kind)) and isValid(box) and box.isVisible():
            return
        if last is not None and any(frame.name in _PAINTING for frame in frames):
            return
        if isinstance(error, BilexError):
            # Shown even if it repeats: the user must learn of each decision that was refused.
            self._show_problem(error, kind, parent or self._window)
        elif last is None or time.monotonic() - last > _SECONDS_BETWEEN_REPEATS:
            self._show_bug(error, kind)

    def _show_problem(self, error: BilexError, kind: Hashable, parent: QWidget) -> None:
        offer = None
        if isinstance(error, DamagedProjectError):
            log.error("%s", details_of(error))
            offer = "Restore from Backup…", lambda: self.restore_requested.emit(error.path)
        self._track(show_message(parent, str(error), offer=offer), kind)

    def _show_bug(self, error: BaseException, kind: Hashable) -> None:
        details = details_of(error)
        log.error("%s", details)
        if self._dialog is None:
            self._dialog = BugDialog(self._window)
            self._dialog.finished.connect(lambda _: setattr(self, "_dialog", None))
            self._dialog.open()
        self._dialog.details.appendPlainText(details)
        self._track(self._dialog, kind)

    def _track(self, box: QDialog, kind: Hashable) -> None:
        self._boxes[kind] = box
        box.finished.connect(lambda _: self._last_seen.update({kind: time.monotonic()}))


class BugDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Bilex")
        self.details = QPlainTextEdit(readOnly=True)
        self.details.setAccessibleName("Details of the error")
        self.details.setTabChangesFocus(True)
        self.copy = button("Copy Details", self._copy)
        go_on = button("Go On", self.accept, primary=True)
        go_on.setDefault(True)
        advice = (
            "The decisions made so far are saved, and you can go on working. Please pass these "
            f"details on to the developers. They are also in the log, in {logs_folder()}."
        )
        self.setLayout(
            column(
                Label("Something went wrong inside Bilex.", bold=True),
                Label(advice, wrap=True),
                self.details,
                row(self.copy, STRETCH, go_on),
                margin=14,
            )
        )
        self.resize(720, 420)
        go_on.setFocus()
        self.finished.connect(self.deleteLater)

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.details.toPlainText())
        self.copy.setText("Copied")
