"""Sets up the Qt application and runs it."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from bilex_gui.runtime.resources import resource
from bilex_gui.ui.services.jobs import any_worker_is_busy
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.shell.main_window import MainWindow
from bilex_gui.ui.widgets import theme
from bilex_gui.ui.widgets.error_reporter import ErrorReporter

_MILLISECONDS_BEFORE_WARMING_UP = 1500  # until then, opening a project has the GIL to itself
_MILLISECONDS_BETWEEN_COLLECTIONS = 500
_COLLECTIONS_PER_FULL_ONE = 600


class Application(QApplication):
    file_opened = Signal(Path)
    """macOS hands over a double-clicked project as an event, not as an argument."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_opened.emit(Path(event.file()))
            return True
        return super().event(event)


def run(project: Path | None) -> None:
    application = Application(arguments_for_qt())
    prepare(application)
    window = MainWindow(Preferences.of_user())
    ErrorReporter.of(window).catch_all()
    for request in (signal.SIGINT, signal.SIGTERM):
        # Not inside the handler, which may have interrupted a decision half way.
        signal.signal(request, lambda *_: QTimer.singleShot(0, window.close))
    application.file_opened.connect(window.open_when_idle)
    window.show()
    if project:
        # From the event loop, where an error leaves the window standing.
        QTimer.singleShot(0, window, lambda: window.open_project(project))
    QTimer.singleShot(_MILLISECONDS_BEFORE_WARMING_UP, window, window.warm_up)
    application.exec()


def arguments_for_qt() -> list[str]:
    """macOS sends each word of the command line as a file to open, unless Qt knows the word."""
    return [*sys.argv, *sys.orig_argv[1:]] if sys.platform == "darwin" else sys.argv[:1]


def prepare(application: QApplication) -> None:
    application.setApplicationName("Bilex")
    application.setDesktopFileName("bilex")  # Wayland finds the icon by it
    application.setWindowIcon(QIcon(str(resource("icons", "bilex.svg"))))
    theme.apply(application)
    # Painting asks for the GIL many times a frame, and would wait 5 ms for a worker each time.
    sys.setswitchinterval(0.0002)
    _collect_on_main_thread(application)


def _collect_on_main_thread(application: QApplication) -> None:
    """Left to itself, the cycle collector may destroy a Qt object on a worker thread."""
    gc.disable()
    timer = QTimer(application, interval=_MILLISECONDS_BETWEEN_COLLECTIONS)
    timer.timeout.connect(collect_cycles)
    timer.start()


def collect_cycles() -> None:
    """Collect garbage. A full collection waits until no job runs, or it would stall the window."""
    is_due = gc.get_count()[2] > _COLLECTIONS_PER_FULL_ONE
    gc.collect(2 if is_due and not any_worker_is_busy() else 1)
