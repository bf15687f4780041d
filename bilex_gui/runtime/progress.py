"""Progress reports, which double as the check for cancellation."""

from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Takes a stage's name and the share done, from 0 to 1. It raises `Cancelled` to stop the work."""

Advance = Callable[[float], None]
"""`Progress` within one stage, for code that need not know the stage's name."""


def no_progress(stage: str, share: float) -> None:
    """The progress of work that nobody follows."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """Progress for a step that takes the whole from `start` to `end`."""
    return lambda name, share: progress(name, start + share * (end - start))


def stage(progress: Progress, name: str, start: float, end: float) -> Advance:
    """Begin a stage that takes the whole from `start` to `end`."""
    progress(name, start)
    return lambda share: progress(name, start + share * (end - start))


def portion(advance: Advance, number: int, count: int) -> Advance:
    """One of a stage's equal steps, counted from 0."""
    return lambda share: advance((number + share) / count)
