"""Lets long loops in Python give way to the user's keys.

Qt frees the GIL in each of the thousands of calls that answer a key, and a busy worker takes it
each time. A key that costs 30 ms then costs 400.
"""

import heapq
import os
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import TypeVar

import numpy as np

from bilex_gui.runtime.arrays import Ints

Item = TypeVar("Item")

_MOST_SECONDS_FOR_A_KEY = 0.15
_ITEMS_BETWEEN_CHECKS = 100
_KEYS_AT_ONCE = 10_000
_NICENESS = 10
_may_work = threading.Event()
_may_work.set()


def pause_workers() -> None:
    _may_work.clear()


def resume_workers() -> None:
    _may_work.set()


def pause_if_asked() -> None:
    """Wait while workers are paused, but not for long: the window may need this worker's lock."""
    is_worker = threading.current_thread() is not threading.main_thread()
    if is_worker and not _may_work.wait(_MOST_SECONDS_FOR_A_KEY):
        resume_workers()


def lower_priority() -> None:
    """Leave the cores to the window first, for this thread and those that it starts.

    Windows and macOS favour a window's thread unasked, and there this would slow the whole program.
    """
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(_NICENESS)


def with_pauses(items: Iterable[Item]) -> Iterator[Item]:
    remaining = iter(items)
    while some := list(islice(remaining, _ITEMS_BETWEEN_CHECKS)):
        pause_if_asked()
        yield from some


def dict_in_pieces(items: Iterator[tuple[str, Item]]) -> dict[str, Item]:
    """Return `dict(items)`, which would hold the GIL until it ends."""
    made: dict[str, Item] = {}
    for key, value in items:
        made[key] = value
        made.update(islice(items, _KEYS_AT_ONCE))
        pause_if_asked()
    return made


def sorting_order(keys: Sequence[str]) -> Ints:
    """Return a stable argsort, made in pieces as one `sorted` holds the GIL until it ends."""
    numbers, size = range(len(keys)), _KEYS_AT_ONCE
    pieces = []
    for start in numbers[::size]:
        pause_if_asked()
        pieces.append(sorted(numbers[start : start + size], key=keys.__getitem__))
    merged = heapq.merge(*pieces, key=keys.__getitem__)
    return np.fromiter(with_pauses(merged), np.int64, len(keys))
