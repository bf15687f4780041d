"""Pairs the phrases that share segments, and applies the four filters (sections 3.2 and 3.3)."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.methods.battle_royale.phrases import Phrases
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of, subkernel
from bilex_gui.model.relations import EliminationReason
from bilex_gui.runtime.arrays import Floats, Ints, best_first, ranks_within
from bilex_gui.runtime.progress import Advance

PASSED = -1
FAILURES_NOTED = 3
"""Of the pairs that fail a filter, each source phrase's strongest few are kept, to tell why."""

_CELLS_PER_RANGE = 1e7
# The columns of a source phrase's sums, which have a row for each target phrase.
_SEGMENTS, _OCCURRENCES, _OF_SOURCE, _OF_TARGET = range(4)


class Filters(NamedTuple):
    least_together: int
    least_share: float
    least_variety: float
    contestants: int
    as_printed: bool


class Candidates(NamedTuple):
    """Pairs of phrases, grouped by source phrase, and strongest first."""

    sources: Ints
    targets: Ints
    segments: Ints
    occurrences: Ints
    diversity: Ints
    """The pair's context diversity, or 0 if it failed an earlier filter."""
    failed: Ints
    """A filter's `EliminationReason`, or `PASSED`."""
    strengths: Floats


def candidates_of(
    source: Phrases, target: Phrases, filters: Filters, advance: Advance
) -> Candidates:
    partners = np.diff(target.first_slots)[source.segment_of]
    ranges = ranges_of(
        np.bincount(source.phrase_of, partners, len(source.lengths)), _CELLS_PER_RANGE
    )
    parts = in_lanes(
        lambda _, start, stop: _candidates(source, target, filters, start, stop),
        ranges or [(0, 0)],
        advance,
    )
    counts, strengths = map(np.concatenate, zip(*parts, strict=True))
    found = Candidates._make([*np.ascontiguousarray(counts.T), strengths])
    passed = np.flatnonzero(found.failed == PASSED)
    order = passed[best_first(found.targets[passed], strengths[passed])]
    found.failed[order[ranks_within(found.targets[order]) >= filters.contestants]] = (
        EliminationReason.TOO_MANY
    )
    return found


@kernel
def _candidates(
    source: Phrases, target: Phrases, filters: Filters, start: int, stop: int
) -> tuple[Ints, Floats]:
    room = (stop - start) * (filters.contestants + FAILURES_NOTED)
    counts, strengths = np.empty((room, 6), np.int32), np.empty(room)
    sums = np.zeros((len(target.lengths), 4), np.int32)
    partners = np.empty(len(sums) + 1, np.int32)
    slot_in = np.full(len(source.first_slots), NONE, np.int32)
    seen = np.full((4, max(source.edge, target.edge) + 1), NONE, np.int64)
    kept = tested = 0
    for phrase in range(start, stop):
        slots = source.slots[source.slot_offsets[phrase] : source.slot_offsets[phrase + 1]]
        met = 0
        for slot in slots:
            segment, repeats = source.segment_of[slot], source.repeats[slot]
            slot_in[segment] = slot
            for other_slot in range(target.first_slots[segment], target.first_slots[segment + 1]):
                other = np.uint32(target.phrase_of[other_slot])
                partners[met] = other
                met += sums[other, _SEGMENTS] == 0
                sums[other, _SEGMENTS] += 1
                sums[other, _OCCURRENCES] += min(repeats, target.repeats[other_slot])
                sums[other, _OF_SOURCE] += repeats
                sums[other, _OF_TARGET] += target.repeats[other_slot]

        others = partners[:met]
        others = np.sort(others[sums[others, _SEGMENTS] >= filters.least_together])
        strength = _strengths(source, target, phrase, others, sums)
        passed = noted = 0
        for place in np.argsort(-strength, kind="mergesort"):
            other, diversity = others[place], 0
            failed = _failed_counts(source, target, filters, phrase, other, sums[other])
            if failed == PASSED:
                tested += 1
                occurrences = sums[other, _OCCURRENCES]
                diversity, variety = _diversity(
                    source, target, phrase, other, occurrences, slot_in, seen, tested
                )
                if variety < filters.least_variety:
                    failed = EliminationReason.CONTEXT.value
                elif passed == filters.contestants:
                    failed = EliminationReason.TOO_MANY.value
            if failed == PASSED or noted < FAILURES_NOTED:
                row = counts[kept]
                row[0], row[1], row[4], row[5] = phrase, other, diversity, failed
                row[2], row[3] = sums[other, _SEGMENTS], sums[other, _OCCURRENCES]
                strengths[kept] = strength[place]
                kept, passed, noted = (
                    kept + 1,
                    passed + (failed == PASSED),
                    noted + (failed != PASSED),
                )
            if passed == filters.contestants and noted == FAILURES_NOTED:
                break
        for other in partners[:met]:
            for column in range(4):
                sums[other, column] = 0
        for slot in slots:
            slot_in[source.segment_of[slot]] = NONE
    return counts[:kept].copy(), strengths[:kept].copy()


@kernel
def _strengths(source: Phrases, target: Phrases, phrase: int, others: Ints, sums: Ints) -> Floats:
    """The pair's relative frequency where it occurs, less that in the whole corpus."""
    strengths, own = np.empty(len(others)), source.offsets[phrase + 1] - source.offsets[phrase]
    for place, other in enumerate(others):
        here = np.int64(sums[other, _OF_SOURCE]) * sums[other, _OF_TARGET]
        anywhere = own * (target.offsets[other + 1] - target.offsets[other])
        around = source.opposite_tokens[phrase] * target.opposite_tokens[other]
        strengths[place] = here / around - anywhere / (len(source.tokens) * len(target.tokens))
    return strengths


@subkernel
def _failed_counts(
    source: Phrases, target: Phrases, filters: Filters, phrase: int, other: int, sums: Ints
) -> int:
    """Apply the filters of occurrence and of conditional frequency: return a reason or `PASSED`."""
    own = source.offsets[phrase + 1] - source.offsets[phrase]
    others = target.offsets[other + 1] - target.offsets[other]
    own_here, others_here = sums[_OF_SOURCE], sums[_OF_TARGET]
    if own * filters.least_share > own_here or others * filters.least_share > others_here:
        return EliminationReason.OCCURRENCE.value
    source_tokens, target_tokens = len(source.tokens), len(target.tokens)
    if filters.as_printed:
        source_tokens, target_tokens = target_tokens, source_tokens
    if (
        others_here * target_tokens <= others * source.opposite_tokens[phrase]
        or own_here * source_tokens <= own * target.opposite_tokens[other]
    ):
        return EliminationReason.FREQUENCY.value
    return PASSED


@subkernel
def _diversity(
    source: Phrases,
    target: Phrases,
    phrase: int,
    other: int,
    occurrences: int,
    slot_in: Ints,
    seen: Ints,
    stamp: int,
) -> tuple[int, float]:
    """The pair's context diversity, and its variety.

    The variety compares the different neighbours per occurrence in the pair with those of the
    phrase anywhere. It is the least such ratio, of both sides of both phrases.
    """
    own_left = own_right = left = right = 0
    for other_slot in target.slots[target.slot_offsets[other] : target.slot_offsets[other + 1]]:
        slot = slot_in[target.segment_of[other_slot]]
        if slot != NONE:
            new = _new_neighbours(source, slot, seen[0], seen[1], stamp)
            own_left, own_right = own_left + new[0], own_right + new[1]
            new = _new_neighbours(target, other_slot, seen[2], seen[3], stamp)
            left, right = left + new[0], right + new[1]
    own = source.offsets[phrase + 1] - source.offsets[phrase]
    others = target.offsets[other + 1] - target.offsets[other]
    variety = min(
        own_left * own / (np.int64(source.diversity[phrase, 0]) * occurrences),
        own_right * own / (np.int64(source.diversity[phrase, 1]) * occurrences),
        left * others / (np.int64(target.diversity[other, 0]) * occurrences),
        right * others / (np.int64(target.diversity[other, 1]) * occurrences),
    )
    return min(own_left, own_right, left, right), variety


@subkernel
def _new_neighbours(
    side: Phrases, slot: int, lefts: Ints, rights: Ints, stamp: int
) -> tuple[int, int]:
    segment, first = side.segment_of[slot], side.first_repeats[slot]
    on_left = on_right = 0
    for start in side.positions[first : first + side.repeats[slot]]:
        end = start + side.lengths[side.phrase_of[slot]]
        left = side.tokens[start - 1] if start > side.token_offsets[segment] else side.edge
        right = side.tokens[end] if end < side.token_offsets[segment + 1] else side.edge
        on_left, on_right = on_left + (lefts[left] != stamp), on_right + (rights[right] != stamp)
        lefts[left] = rights[right] = stamp
    return on_left, on_right
