"""Names for the arrays that pass between layers, and the helpers for ragged ones."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]

_RUNS_AT_ONCE = 20_000


def offsets_of(lengths: Ints) -> Ints:
    """Where each of several runs starts when they are laid end to end, and where the last ends."""
    offsets = np.zeros(len(lengths) + 1, np.int64)
    offsets[1:] = lengths  # first, as a sum that also converts holds the GIL
    np.cumsum(offsets, out=offsets)
    return offsets


def group_numbers(offsets: Ints) -> Ints:
    """For each item of a ragged array, the number of the run that holds it."""
    numbers = np.empty(offsets[-1] - offsets[0], np.int32)
    spread(np.arange(len(offsets) - 1, dtype=np.int32), offsets - offsets[0], numbers)
    return numbers


def spread(values: Ints | Floats, offsets: Ints, out: Ints | Floats) -> None:
    """Give each item its run's value. In pieces, as `np.repeat` holds the GIL."""
    for first in range(0, len(values), _RUNS_AT_ONCE):
        edges = offsets[first : first + _RUNS_AT_ONCE + 1]
        out[edges[0] : edges[-1]] = np.repeat(values[first : first + _RUNS_AT_ONCE], np.diff(edges))


def ranks_within(groups: Ints) -> Ints:
    """For items sorted by group, each item's place in its group, from 0."""
    places: Ints = np.arange(len(groups)) - np.searchsorted(groups, groups)
    return places


def among(values: Ints, ascending: Ints) -> Flags:
    """Which values occur in a sorted array. Unlike `np.isin`, it never reads all of that array."""
    if not len(ascending):
        return np.zeros(len(values), np.bool_)
    places = np.searchsorted(ascending, values).clip(max=len(ascending) - 1)
    found: Flags = ascending[places] == values
    return found


def numbered(values: Ints) -> tuple[Ints, Ints]:
    """The distinct values in order, and each value's place among them."""
    distinct, places = np.unique(values, return_inverse=True)
    return distinct, places.astype(np.int32)


def best_first(groups: Ints, scores: Floats) -> Ints:
    """The order that sorts by group, and within a group by falling score."""
    return np.lexsort((-scores, groups))
