"""Chooses, among groups of sentences, the heaviest set that keeps the order of both documents."""

import numpy as np

from bilex_gui.extract.numeric.kernels import kernel
from bilex_gui.runtime.arrays import Floats, Ints


def heaviest_chain(starts: Ints, stops: Ints, weights: Floats) -> Ints:
    """The numbers of the chosen groups, in order. Each runs from one cell to a later one."""
    if not len(weights):
        return np.zeros(0, np.int64)
    starts, stops = (np.ascontiguousarray(cells, np.int64) for cells in (starts, stops))
    by_start, by_stop = (np.argsort(cells[:, 0], kind="stable") for cells in (starts, stops))
    totals = weights.astype(np.float64)
    previous = _link(starts, stops, by_start, by_stop, totals, int(stops[:, 1].max()))
    chain = [int(totals.argmax())]
    while previous[chain[-1]] >= 0:
        chain.append(previous[chain[-1]])
    return np.array(chain[::-1], np.int64)


@kernel
def _link(
    starts: Ints, stops: Ints, by_start: Ints, by_stop: Ints, totals: Floats, width: int
) -> Ints:
    """Each group's best predecessor. Its weight in `totals` becomes that of its whole chain."""
    previous = np.full(len(totals), -1, np.int64)
    best = np.full(width + 1, -1, np.int64)  # a Fenwick tree over the columns where chains stop
    ended = 0
    for group in by_start:
        while stops[by_stop[ended], 0] <= starts[group, 0]:
            other = by_stop[ended]
            ended += 1
            node = stops[other, 1]
            while node <= width:
                if best[node] < 0 or totals[other] > totals[best[node]]:
                    best[node] = other
                node += node & -node
        node, heaviest = starts[group, 1], 0.0
        while node > 0:
            if best[node] >= 0 and totals[best[node]] > heaviest:
                previous[group], heaviest = best[node], totals[best[node]]
            node -= node & -node
        totals[group] += heaviest
    return previous
