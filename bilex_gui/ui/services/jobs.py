"""The one entrance to background work, whose outcome comes back on the main thread.

The workers are Python threads, as Qt's own have too small a stack on macOS for numba.
"""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal

from bilex_gui.runtime.errors import Cancelled
from bilex_gui.runtime.progress import Progress
from bilex_gui.runtime.worker_pauses import (
    lower_priority,
    pause_if_asked,
    pause_workers,
    resume_workers,
)

Result = TypeVar("Result")

_WORKER = "bilex-"
_MILLISECONDS_TO_PAINT = 5
# A key that is a shortcut reaches the window as the first of these alone.
_INPUT = {
    QEvent.Type.ShortcutOverride,
    QEvent.Type.KeyPress,
    QEvent.Type.MouseButtonPress,
    QEvent.Type.MouseButtonRelease,
    QEvent.Type.Wheel,
}


@dataclass(eq=False)
class Job:
    """The worker writes its progress here, and the status bar reads it when it repaints."""

    title: str | None
    """What the status bar calls the job; None for a job that it does not show."""
    stage: str = ""
    share: float = 0.0
    started: float = field(default_factory=time.monotonic)
    cancelled: bool = False

    def cancel(self) -> None:
        self.cancelled = True

    def report(self, stage: str, share: float) -> None:
        if not self.cancelled:
            pause_if_asked()
        if self.cancelled:
            raise Cancelled
        self.stage, self.share = stage, share


class Jobs(QObject):
    changed = Signal()
    """A job with a title has started or ended."""
    _ended = Signal(object, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: list[Job] = []
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def foreground(self) -> Job | None:
        """The job that the status bar shows: the first that has a title."""
        return next((job for job in self._running if job.title), None)

    @property
    def idle(self) -> bool:
        return not self._running

    def start(
        self,
        title: str | None,
        work: Callable[[Progress], Result],
        on_success: Callable[[Result], object],
        on_failure: Callable[[Exception], object],
    ) -> Job:
        """Run `work` on a thread, where it must not touch a widget. `Cancelled` is a failure."""
        job = Job(title)

        def run() -> None:
            if title:
                lower_priority()
            try:
                ending: tuple[object, object] = on_success, _without_panic(work, job)
            except Exception as error:
                ending = on_failure, error
            with suppress(RuntimeError):  # the window has gone, and Qt has deleted this object
                self._ended.emit(job, *ending)

        self._running.append(job)
        threading.Thread(target=run, name=f"{_WORKER}{title or 'quiet'}").start()
        if title:
            self.changed.emit()
        return job

    def cancel_all(self) -> None:
        for job in self._running:
            job.cancel()

    def _deliver(self, job: Job, callback: Callable[[Any], object], outcome: object) -> None:
        self._running.remove(job)
        if self._running:
            put_window_first()
        try:
            callback(outcome)
        finally:
            if job.title:
                self.changed.emit()


def any_worker_is_busy() -> bool:
    return any(thread.name.startswith(_WORKER) for thread in threading.enumerate())


def _without_panic(work: Callable[[Progress], Result], job: Job) -> Result:
    """Run the work, and turn a Rust panic into an `Exception`, or the job would never end."""
    try:
        return work(job.report)
    except Exception:
        raise
    except BaseException as panic:
        raise RuntimeError(f"{type(panic).__name__}: {panic}") from panic


class LatestJob:
    """Runs one untitled job at a time for a view: a new one cancels the last and its result."""

    def __init__(self, jobs: Jobs, on_failure: Callable[[Exception], object]) -> None:
        self._jobs, self._on_failure = jobs, on_failure
        self._job: Job | None = None

    def start(
        self, work: Callable[[Progress], Result], on_success: Callable[[Result], object]
    ) -> None:
        self.cancel()
        self._job = job = self._jobs.start(
            None,
            work,
            lambda result: None if job.cancelled else on_success(result),
            lambda error: None if job.cancelled else self._on_failure(error),
        )

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()


class WorkerPauser(QObject):
    """Pauses the workers while the window answers a key or a click."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _INPUT:
            put_window_first()
        return False


def put_window_first() -> None:
    """Pause the workers until the event at hand has been answered and painted."""
    pause_workers()
    # The first timer comes when the event is answered; the second leaves time to paint.
    QTimer.singleShot(0, lambda: QTimer.singleShot(_MILLISECONDS_TO_PAINT, resume_workers))
