"""Counting sort of positions into groups with equal keys, from which phrases are found."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.kernels import kernel
from bilex_gui.runtime.arrays import Ints, offsets_of

NONE = -1


class Groups(NamedTuple):
    sizes: Ints
    members: Ints
    """The members of all groups, end to end, and each group's in ascending order."""


def grouped(keys: Ints, count: int) -> Groups:
    """For each of `count` keys, the places that have it."""
    sizes = np.bincount(keys, minlength=count).astype(np.int32)
    return Groups(sizes, _dealt(keys.astype(np.int32, copy=False), offsets_of(sizes)))


@kernel
def _dealt(keys: Ints, free: Ints) -> Ints:
    members = np.empty(len(keys), np.int32)
    for place, key in enumerate(keys):
        members[free[key]] = place
        free[key] += 1
    return members


@kernel
def divided(groups: Groups, key_of: Ints, key_count: int) -> tuple[Groups, Ints]:
    """Each group cut up by its members' keys, and its number of parts. `NONE` drops a member."""
    sizes, members = groups
    keys = np.empty(len(members), np.int32)
    for slot, member in enumerate(members):
        keys[slot] = key_of[member]
    new_sizes, new_members = np.zeros(len(members), np.int32), np.empty_like(members)
    free, parts = np.empty(len(members), np.int32), np.empty(len(sizes), np.int32)
    part_of = np.full(key_count, NONE, np.int32)
    made = filled = start = 0
    for group, size in enumerate(sizes):
        first_here = made
        for key in keys[start : start + size]:
            if key != NONE:
                if part_of[key] < first_here:
                    part_of[key] = made
                    made += 1
                new_sizes[part_of[key]] += 1
        for part in range(first_here, made):
            free[part] = filled
            filled += new_sizes[part]
        for slot in range(start, start + size):
            if keys[slot] != NONE:
                part = part_of[keys[slot]]
                new_members[free[part]] = members[slot]
                free[part] += 1
        parts[group] = made - first_here
        start += size
    return Groups(new_sizes[:made].copy(), new_members[:filled].copy()), parts
