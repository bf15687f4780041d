"""Backs up the open project in the background, and restores one on request."""

from functools import partial
from pathlib import Path

from platformdirs import user_documents_path
from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui import project_file
from bilex_gui.project_file import RestorePoint
from bilex_gui.runtime.errors import BilexError, DamagedProjectError
from bilex_gui.runtime.progress import Progress
from bilex_gui.ui.backups.restore_dialog import RestoreDialog
from bilex_gui.ui.services.jobs import Job, Jobs
from bilex_gui.ui.widgets.error_reporter import ErrorReporter
from bilex_gui.ui.widgets.messages import show_error

_MILLISECONDS_TO_SETTLE = 5000
_MILLISECONDS_BETWEEN_BACKUPS = 10 * 60 * 1000


class BackupKeeper(QObject):
    restored = Signal(object)
    """Carries the path of the project that was made from a backup."""

    def __init__(self, window: QWidget, jobs: Jobs) -> None:
        super().__init__(window)
        self._window, self._jobs = window, jobs
        self._path: Path | None = None
        self._job: Job | None = None
        self._has_reported_failure = False
        self._closed: list[Path] = []
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._back_up)
        ErrorReporter.of(window).restore_requested.connect(self._rescue_and_offer)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self._back_up_closed)

    def watch(self, path: Path | None) -> None:
        """Back up this project from now on, and the one just closed a last time."""
        if self._job:
            self._job.cancel()
        if self._path:
            # Not at once: a project may be closed in order to be deleted.
            self._closed.append(self._path)
            QTimer.singleShot(0, self, self._back_up_closed)
        self._path, self._has_reported_failure = path, False
        self._timer.start(_MILLISECONDS_TO_SETTLE)

    def offer_restore(self, path: Path | None) -> None:
        dialog = RestoreDialog(self._window, self._jobs, path)
        dialog.chosen.connect(self._restore)
        dialog.open()

    def _rescue_and_offer(self, path: Path) -> None:
        self._jobs.start(
            "Looking for sound decisions",
            partial(project_file.rescue, path),
            lambda _: self.offer_restore(path),
            partial(show_error, self._window),
        )

    def _restore(self, choice: RestorePoint) -> None:
        def work(progress: Progress) -> Path:
            documents = user_documents_path()
            fallback_folder = documents if documents.is_dir() else Path.home()
            return project_file.restore(choice, fallback_folder, progress)

        self._jobs.start("Restoring", work, self._open, partial(show_error, self._window))

    def _open(self, path: Path) -> None:
        # An import or a run is still using the project that is open.
        if self._jobs.foreground:
            QTimer.singleShot(200, self, lambda: self._open(path))
        else:
            self.restored.emit(path)

    def _back_up(self) -> None:
        if self._path is None:
            return
        if self._jobs.foreground:
            self._timer.start(_MILLISECONDS_TO_SETTLE)
            return
        self._timer.start(_MILLISECONDS_BETWEEN_BACKUPS)
        work = partial(project_file.back_up, self._path)
        self._job = self._jobs.start(None, work, lambda _: None, self._failed)

    def _back_up_closed(self) -> None:
        """Back up closed projects, even after quitting. A failure shows at the next opening."""
        while self._closed:
            work = partial(project_file.back_up, self._closed.pop(), quick=True)
            self._jobs.start(None, work, lambda _: None, lambda _: None)

    def _failed(self, error: Exception) -> None:
        if self._has_reported_failure or (self._job and self._job.cancelled):
            return
        self._has_reported_failure = True
        if isinstance(error, BilexError) and not isinstance(error, DamagedProjectError):
            error = BilexError(f"The project is saved, but could not be backed up in full. {error}")
        show_error(self._window, error)
