"""Progress reports, which double as the check for cancellation."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

from bilex_gui.runtime.worker_pauses import pause_if_asked

Item = TypeVar("Item")
_ITEMS_BETWEEN_REPORTS = 100

Progress = Callable[[str, float], None]
"""Takes a stage's name and the share done, from 0 to 1. It raises `Cancelled` to stop the work."""

Advance = Callable[[float], None]
"""`Progress` within one stage, for code that need not know the stage's name."""


def no_progress(stage: str, share: float) -> None:
    """Ignore a progress report. This is the default where nobody watches the work."""


def no_advance(share: float) -> None:
    """Ignore the progress within a stage."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """Return the `Progress` of a part of the work that covers the shares from `start` to `end`."""
    return lambda name, share: progress(name, start + share * (end - start))


def stage(progress: Progress, name: str, start: float, end: float) -> Advance:
    """Report the start of a stage that covers `start` to `end`, and return its `Advance`."""
    progress(name, start)
    return lambda share: progress(name, start + share * (end - start))


def portion(advance: Advance, number: int, count: int) -> Advance:
    """Return the `Advance` of part `number`, from 0, of a stage that has `count` equal parts."""
    return lambda share: advance((number + share) / count)


def advancing(items: Collection[Item], advance: Advance) -> Iterator[Item]:
    """Yield the items, and now and then report their share and give way to the user's keys."""
    for number, item in enumerate(items):
        if number % _ITEMS_BETWEEN_REPORTS == 0:
            pause_if_asked()
            advance(number / len(items))
        yield item
