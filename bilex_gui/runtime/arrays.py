"""Types for the arrays that pass between layers, and helpers for items stored in groups."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]

_GROUPS_AT_ONCE = 20_000


def offsets_of(lengths: Ints | Flags) -> Ints:
    """Return where each group starts when all are laid end to end, and where the last one ends."""
    offsets = np.zeros(len(lengths) + 1, np.int64)
    offsets[1:] = lengths  # first, as a sum that also converts holds the GIL
    np.cumsum(offsets, out=offsets)
    return offsets


def group_numbers(offsets: Ints) -> Ints:
    """Return each item's group number, given the offsets at which the groups start."""
    numbers = np.empty(offsets[-1] - offsets[0], np.int32)
    spread(np.arange(len(offsets) - 1, dtype=np.int32), offsets - offsets[0], numbers)
    return numbers


def spread(values: NDArray[Any], offsets: Ints, out: NDArray[Any]) -> None:
    """Write each group's value to its items in `out`, in pieces as `np.repeat` holds the GIL."""
    for at in range(0, len(values), _GROUPS_AT_ONCE):
        edges = offsets[at : at + _GROUPS_AT_ONCE + 1]
        out[edges[0] : edges[-1]] = np.repeat(values[at : at + _GROUPS_AT_ONCE], np.diff(edges))


def ranges(starts: Ints, lengths: Ints) -> Ints:
    """Return the numbers of several ranges, end to end."""
    offsets = offsets_of(lengths)
    return np.repeat(starts - offsets[:-1], lengths) + np.arange(offsets[-1])


def ranks_within(groups: Ints) -> Ints:
    """Given the group numbers of items sorted by group, return each item's place there, from 0."""
    places: Ints = np.arange(len(groups)) - np.searchsorted(groups, groups)
    return places


def among(values: Ints, ascending: Ints) -> Flags:
    """Flag the values that occur in a sorted array, without reading all of it as `np.isin` does."""
    if not len(ascending):
        return np.zeros(len(values), np.bool_)
    places = np.searchsorted(ascending, values).clip(max=len(ascending) - 1)
    found: Flags = ascending[places] == values
    return found


def numbered(values: Ints) -> tuple[Ints, Ints]:
    """Return the distinct values in order, and each value's place among them."""
    if (
        values.dtype.kind == "i"
        and values.size
        and values.min() >= 0
        and values.max() < 2 * values.size
    ):
        is_present = np.zeros(int(values.max()) + 1, np.bool_)
        is_present[values] = True
        distinct = np.flatnonzero(is_present).astype(values.dtype)
        return distinct, (np.cumsum(is_present, dtype=np.int32) - 1)[values]
    distinct, places = np.unique(values, return_inverse=True)
    return distinct, places.astype(np.int32)


def numbers_of(items: Iterable[Hashable]) -> Ints:
    """Return a number for each item, from 0. Equal items get the same."""
    numbers: dict[Hashable, int] = defaultdict(count().__next__)
    return np.fromiter(map(numbers.__getitem__, items), np.int32)


def best_first(groups: Ints, scores: Floats) -> Ints:
    """Return the indices that sort by group, and within a group by falling score."""
    if scores.dtype != np.float32:
        return np.lexsort((-scores, groups))
    # One key is five times as fast. Floats sort as their bits do, once the negative are turned.
    bits = (0 - scores).view(np.int32)
    keys = groups.astype(np.int64) << 32
    keys += bits ^ (bits >> 31 & 0x7FFFFFFF)
    return np.argsort(keys, kind="stable")
