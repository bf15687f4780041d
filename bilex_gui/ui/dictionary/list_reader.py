"""Reads a list of entries in the background: first its headwords, and then all its fields."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from bilex_gui.dictionary import EntryList
from bilex_gui.runtime.progress import Advance, Progress, stage
from bilex_gui.ui.services.jobs import Jobs, LatestJob

_List = TypeVar("_List", bound=EntryList)
_MILLISECONDS_BETWEEN_REPORTS = 250


class ListReader(QObject):
    advanced = Signal(float)
    finished = Signal()
    """The list can now be searched in full."""

    def __init__(
        self, parent: QObject, jobs: Jobs, on_failure: Callable[[Exception], object]
    ) -> None:
        super().__init__(parent)
        self.is_listing = False
        """Whether the headwords are still to come."""
        self._on_failure, self._share = on_failure, 0.0
        self._job = LatestJob(jobs, self._fail)
        self._reports = QTimer(self, interval=_MILLISECONDS_BETWEEN_REPORTS)
        self._reports.timeout.connect(lambda: self.advanced.emit(self._share))

    def start(self, read: Callable[[Advance], _List], on_listed: Callable[[_List], object]) -> None:
        def listed(entries: _List) -> None:
            self.is_listing = False
            self._job.start(
                lambda progress: entries.prepare_search(self._advance(progress)), self._finish
            )
            on_listed(entries)

        self.is_listing = True
        self._reports.start()
        self._job.start(lambda progress: read(self._advance(progress)), listed)

    def cancel(self) -> None:
        self.is_listing = False
        self._reports.stop()
        self._job.cancel()

    def _advance(self, progress: Progress) -> Advance:
        def report(name: str, share: float) -> None:
            progress(name, share)
            self._share = share

        return stage(report, "reading", 0, 1)

    def _finish(self, _: None) -> None:
        self._reports.stop()
        self.finished.emit()

    def _fail(self, error: Exception) -> None:
        self.cancel()
        self._on_failure(error)
