"""Pairs the cues of two subtitle files by their times. A file is an array of starts and ends."""

from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray

Times = NDArray[np.float64]
Group = tuple[range, range]
"""The numbers of the cues of each file that show together."""

# A film runs at 23.976, 24 or 25 frames a second, depending on its release.
_RATES = (1.0, *chain(*((rate, 1 / rate) for rate in (25 / 23.976, 25 / 24, 24 / 23.976))))
_CUES_SAMPLED = 2000
_NEIGHBOURS = 30
_SAME_MOMENT = 0.25
_LEAST_COINCIDENCES = 8
_CLEARLY_MORE = 1.5
_LEAST_OVERLAP = 0.5
_SAME_START, _SAME_END = 0.5, 1.0
_WRONG_DELAYS = (-23.7, 11.3, 37.9)
_GROUPS_AROUND = 31
_LEAST_AGREEMENT = 0.3
"""How far the share of groups that are cut alike must lie from chance, on the way to all."""
_LEAST_SHARE_IN_STEP = 0.2
_MOST_CUES_IN_A_GROUP = 6


def likeliest_timing(ours: Times, theirs: Times) -> tuple[float, float]:
    """Return the rate and the delay that bring their times to ours: 1 and 0 unless it is plain."""
    starts = ours[:_CUES_SAMPLED, 0]
    as_they_stand = int((np.abs(_gaps(starts, theirs[:, 0])) <= _SAME_MOMENT).sum())
    best, most = (
        (1.0, 0.0),
        max(_CLEARLY_MORE * as_they_stand, _LEAST_COINCIDENCES, len(starts) / 4),
    )
    for rate in _RATES:
        gaps = _gaps(starts, theirs[:, 0] * rate)
        counts = np.searchsorted(gaps, gaps + 2 * _SAME_MOMENT) - np.arange(len(gaps))
        first = int(counts.argmax())
        if counts[first] > most:
            most = int(counts[first])
            best = rate, float(np.median(gaps[first : first + most]))
    return best


def shown_together(ours: Times, theirs: Times) -> list[Group]:
    """Return the groups of cues that overlap, but none where the files are out of step.

    Any two talks overlap. Only in the same one do cues start and end together more than by chance.
    """
    groups = _overlapping(ours, theirs)
    if len(groups) < _GROUPS_AROUND:
        return groups
    agree = _are_cut_alike(groups, ours, theirs)
    sample = ours[:_CUES_SAMPLED]
    by_chance = [
        _are_cut_alike(_overlapping(sample, theirs + delay), sample, theirs + delay)
        for delay in _WRONG_DELAYS
    ]
    chance = np.mean([False, *chain(*by_chance)])
    least = _GROUPS_AROUND * (chance + _LEAST_AGREEMENT * (1 - chance))
    in_step = np.convolve(agree, np.ones(_GROUPS_AROUND), "valid") >= least
    if in_step.mean() < _LEAST_SHARE_IN_STEP:
        return []
    before, after = (
        np.pad(in_step, ends, "edge") for ends in ((_GROUPS_AROUND - 1, 0), (0, _GROUPS_AROUND - 1))
    )
    return list(compress(groups, (before & after) | ((before | after) & agree)))


def _are_cut_alike(groups: list[Group], ours: Times, theirs: Times) -> list[bool]:
    return [
        abs(ours[ones[0], 0] - theirs[others[0], 0]) <= _SAME_START
        and abs(ours[ones[-1], 1] - theirs[others[-1], 1]) <= _SAME_END
        for ones, others in groups
    ]


def _gaps(starts: Times, others: Times) -> Times:
    """Return, in order, how far each start lies after each of the other file's that are near it."""
    near = np.searchsorted(others, starts)[:, None] + np.arange(-_NEIGHBOURS, _NEIGHBOURS)
    exists = (near >= 0) & (near < len(others))
    return np.sort((starts[:, None] - others[near.clip(0, len(others) - 1)])[exists])


def _overlapping(ours: Times, theirs: Times) -> list[Group]:
    groups: list[Group] = []
    one = other = 0
    while one < len(ours) and other < len(theirs):
        (start, end), (their_start, their_end) = ours[one], theirs[other]
        shared = min(end, their_end) - max(start, their_start)
        if shared >= _LEAST_OVERLAP * max(min(end - start, their_end - their_start), 0):
            ones, others = range(one, one + 1), range(other, other + 1)
            if groups and (one in groups[-1][0] or other in groups[-1][1]):
                earlier = groups.pop()
                ones, others = range(earlier[0].start, one + 1), range(earlier[1].start, other + 1)
            groups.append((ones, others))
        one, other = one + int(end <= their_end), other + int(their_end <= end)
    return [one for one in groups if max(map(len, one)) <= _MOST_CUES_IN_A_GROUP]
