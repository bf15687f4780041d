"""Lets a computation be cancelled at once, even in the middle of a long step."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import TypeVar

from bilex_gui.runtime.errors import Cancelled
from bilex_gui.runtime.progress import Progress
from bilex_gui.runtime.worker_pauses import pause_if_asked

Result = TypeVar("Result")

_MOST_SECONDS_BETWEEN_REPORTS = 0.05


def run_cancellable(
    work: Callable[[Progress], Result], progress: Progress, start: tuple[str, float]
) -> Result:
    """Run `work` on a thread of its own. It must write nothing, as it may outlive this call.

    When `progress` cancels, this returns at once, and the work ends at its own next report.
    """
    reports: SimpleQueue[tuple[str, float] | None] = SimpleQueue()
    abandoned = threading.Event()

    def note(stage: str, share: float) -> None:
        if abandoned.is_set():
            raise Cancelled
        reports.put((stage, share))
        pause_if_asked()

    pool = ThreadPoolExecutor(1, "bilex-method")
    outcome = pool.submit(work, note)
    outcome.add_done_callback(lambda _: reports.put(None))
    latest: tuple[str, float] | None = start
    try:
        while latest:
            progress(*latest)
            with suppress(Empty):
                latest = reports.get(timeout=_MOST_SECONDS_BETWEEN_REPORTS)
        return outcome.result()
    finally:
        abandoned.set()
        pool.shutdown(wait=False)
