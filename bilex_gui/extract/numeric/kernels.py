"""Compiling inner loops, and running them on several cores.

A kernel is serial and frees the GIL, and Python threads run it on short ranges: numba's own
`parallel=True` aborts when two threads use it, and a kernel never sees a flag change. A kernel
calls only kernels of its own file, because numba's cache misses edits to any other.
"""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np
from scipy import sparse

from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.runtime.compiling import kernel as kernel
from bilex_gui.runtime.compiling import subkernel as subkernel
from bilex_gui.runtime.progress import Advance

Item = TypeVar("Item")
Result = TypeVar("Result")
Range = tuple[int, int]

LANES = 4
"""Work is dealt into this many lanes on any machine, so that sums never depend on its cores."""

_SECONDS_BETWEEN_REPORTS = 0.1


class SparseRows(NamedTuple):
    """A sparse matrix as kernels take it."""

    offsets: Ints
    columns: Ints
    values: Floats

    @classmethod
    def of(cls, matrix: sparse.csr_array) -> "SparseRows":
        offsets, columns = (
            part.astype(np.int32, copy=False) for part in (matrix.indptr, matrix.indices)
        )
        return cls(offsets, columns, matrix.data.astype(np.float32, copy=False))

    def matrix(self, width: int) -> sparse.csr_array:
        shape = len(self.offsets) - 1, width
        return sparse.csr_array((self.values, self.columns, self.offsets.astype(np.int32)), shape)


def ranges_of(costs: Ints | Floats, cost_per_range: float) -> list[Range]:
    """Cut a row of items into ranges that cost about as much as asked, and one for each lane."""
    cumulative = np.cumsum(costs, dtype=np.float64)
    total = cumulative[-1] if len(costs) else 0
    shares = np.linspace(0, total, max(LANES, int(total / cost_per_range)), endpoint=False)
    cuts = np.unique([0, *np.searchsorted(cumulative, shares[1:]) + 1, len(costs)])
    return list(pairwise(cuts[cuts <= len(costs)].tolist()))


def side_by_side(
    work: Callable[[Item], Result], items: Sequence[Item], advance: Advance
) -> list[Result]:
    """Run a few short jobs that free the GIL on threads, such as one for each language."""
    ranges = list(pairwise(range(len(items) + 1)))
    return in_lanes(lambda _, number, __: work(items[number]), ranges, advance)


def in_lanes(
    work: Callable[[int, int, int], Result], ranges: Sequence[Range], advance: Advance
) -> list[Result]:
    """Call `work(lane, start, stop)` for each range. A lane runs its ranges in order."""
    results: dict[int, Result] = {}
    stopped = threading.Event()

    def run_lane(lane: int) -> None:
        for number in range(lane, len(ranges), LANES):
            if not stopped.is_set():
                results[number] = work(lane, *ranges[number])

    with ThreadPoolExecutor(min(LANES, os.cpu_count() or 1), "bilex-lane") as pool:
        lanes = [pool.submit(run_lane, lane) for lane in range(LANES)]
        try:
            while wait(lanes, _SECONDS_BETWEEN_REPORTS).not_done:
                advance(len(results) / len(ranges))
            for lane in lanes:
                lane.result()
        finally:
            stopped.set()
    advance(1)
    return [results[number] for number in range(len(ranges))]
