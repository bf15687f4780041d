"""The greedy selection (sections 4.3 to 4.5), with `extract.relation_rules` as a kernel.

The graph of conflicts is never stored. Each segment lists its standing candidates, and a
candidate's relations are worked out again when it is removed.
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.memory import require_memory_for_items
from bilex_gui.extract.methods.battle_royale.filters import Candidates
from bilex_gui.extract.methods.battle_royale.phrases import ADVICE, Phrases
from bilex_gui.extract.numeric.grouping import NONE, grouped
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of, subkernel
from bilex_gui.extract.relation_rules import Touch, rule_of
from bilex_gui.model.relations import EliminationReason
from bilex_gui.runtime.arrays import Flags, Floats, Ints, offsets_of
from bilex_gui.runtime.progress import Advance, portion

UNIT = 2.0**38
"""Impacts are whole multiples of its inverse, so that taking one back undoes it exactly."""

_BYTES_PER_ENTRY = 60
_MEETINGS_PER_RANGE = 2e7
_REMOVALS_AT_ONCE = 2000
_APART, _OVERLAP, _SAME = Touch.APART.value, Touch.OVERLAP.value, Touch.SAME.value
# The columns of an entry: a candidate in a segment. Slots count from the segment's first.
_CANDIDATE, _SOURCE_SLOT, _TARGET_SLOT, _OCCURRENCES = range(4)
# The columns of a removal's tallies. By candidate: its hard conflicts with the removed one, and
# their touch. The last lists the candidates that have any.
_HARD, _HARD_TOUCH, _OPPONENTS = range(3)
_REASON_BY_TOUCH = tuple(EliminationReason[rule_of(touch).name].value for touch in Touch)
_TOUCHES = 8  # a contact is packed as its `Touch`, plus this times its repeats


class Outcome(NamedTuple):
    """How each candidate fared."""

    turns: Ints
    """When it was removed, from 0."""
    lost: Ints
    """In how many segments it then had a hard conflict."""
    winners: Ints
    """The candidate with which it had the most of those, or `NONE`."""
    reasons: Ints

    def kept(self, candidates: Candidates) -> Flags:
        return 2 * self.lost < candidates.occurrences


class _Contest(NamedTuple):
    source: Phrases
    target: Phrases
    candidates: Candidates
    source_masks: Ints
    target_masks: Ints
    """By slot: a bit for each of its positions, modulo 64."""
    slot_offsets: Ints
    slots: Ints
    """For each candidate in each of its segments, its source slot and its target slot."""
    entry_offsets: Ints
    entries: Ints
    standing: Ints
    """By segment: how many of its entries, from the first, are still in the contest."""
    most_slots: int
    as_printed: bool


class _Queue(NamedTuple):
    """A heap with the least liked candidate on top. A key may lag, but is never too low."""

    heap: Ints
    keys: Floats
    """By place in the heap."""
    places: Ints
    tie_ranks: Ints
    pressure: Ints
    """The impacts of each candidate's conflicts, less those of its alliances."""


def eliminate(
    source: Phrases, target: Phrases, candidates: Candidates, as_printed: bool, advance: Advance
) -> Outcome:
    count = len(candidates.sources)
    require_memory_for_items(int(candidates.segments.sum()), _BYTES_PER_ENTRY, ADVICE)
    contest, meetings = _contest_of(source, target, candidates, as_printed, portion(advance, 0, 10))
    pressure = np.zeros(count, np.int64)
    in_lanes(
        lambda _, start, stop: _rate(contest, start, stop, pressure),
        ranges_of(meetings, _MEETINGS_PER_RANGE),
        lambda share: advance(0.1 + 0.3 * share),
    )
    sizes = source.lengths[candidates.sources] + target.lengths[candidates.targets]
    tie_ranks = np.empty(count, np.int32)
    tie_ranks[np.lexsort((sizes, candidates.diversity, candidates.strengths))] = np.arange(count)
    queue = _Queue(
        np.empty(count, np.int32), np.empty(count), np.empty(count, np.int32), tie_ranks, pressure
    )
    _fill(queue, candidates)

    outcome = Outcome(*np.full((4, count), NONE, np.int32))
    tallies = np.zeros((count + 1, 3), np.int32)
    for turn in range(0, count, _REMOVALS_AT_ONCE):
        advance(1 - 0.6 * (1 - turn / count) ** 2)
        _remove(contest, queue, turn, min(turn + _REMOVALS_AT_ONCE, count), outcome, tallies)
    return outcome


def _contest_of(
    source: Phrases, target: Phrases, candidates: Candidates, as_printed: bool, advance: Advance
) -> tuple[_Contest, Ints]:
    """Index the candidates by segment, and count how many others each shares segments with."""
    offsets = offsets_of(candidates.segments)
    slots = np.empty((offsets[-1], 2), np.int32)
    in_lanes(
        lambda _, start, stop: _find_slots(source, target, candidates, offsets, start, stop, slots),
        ranges_of(candidates.segments, 1e6),
        advance,
    )
    segments = source.segment_of[slots[:, 0]]
    standing, order = grouped(segments, len(source.first_slots) - 1)
    entries = np.empty((len(slots), 4), np.int32)
    contest = _Contest(
        source,
        target,
        candidates,
        _masks(source),
        _masks(target),
        offsets,
        slots,
        offsets_of(standing),
        entries,
        standing,
        max(int(np.diff(side.first_slots).max()) for side in (source, target)),
        as_printed,
    )
    owners = np.repeat(np.arange(len(candidates.segments), dtype=np.int32), candidates.segments)
    _fill_entries(contest, order, owners)
    return contest, np.bincount(owners, standing[segments], len(candidates.segments))


@kernel
def _find_slots(
    source: Phrases,
    target: Phrases,
    candidates: Candidates,
    offsets: Ints,
    start: int,
    stop: int,
    slots: Ints,
) -> None:
    for candidate in range(start, stop):
        own = source.slot_offsets[candidates.sources[candidate]]
        other = target.slot_offsets[candidates.targets[candidate]]
        filled = offsets[candidate]
        while filled < offsets[candidate + 1]:
            segment = source.segment_of[source.slots[own]]
            other_segment = target.segment_of[target.slots[other]]
            slots[filled, 0], slots[filled, 1] = source.slots[own], target.slots[other]
            filled += segment == other_segment
            own += segment <= other_segment
            other += segment >= other_segment


@kernel
def _fill_entries(contest: _Contest, order: Ints, owners: Ints) -> None:
    source, target = contest.source, contest.target
    for place, row in enumerate(order):
        entry, own, other = contest.entries[place], contest.slots[row, 0], contest.slots[row, 1]
        entry[_CANDIDATE] = owners[row]
        entry[_SOURCE_SLOT] = own - source.first_slots[source.segment_of[own]]
        entry[_TARGET_SLOT] = other - target.first_slots[source.segment_of[own]]
        entry[_OCCURRENCES] = min(source.repeats[own], target.repeats[other])


@kernel
def _masks(side: Phrases) -> Ints:
    masks = np.zeros(len(side.repeats), np.int64)
    for slot, first in enumerate(side.first_repeats):
        for start in side.positions[first : first + side.repeats[slot]]:
            for position in range(start, start + side.lengths[side.phrase_of[slot]]):
                masks[slot] |= 1 << position % 64
    return masks


@subkernel
def _find_contacts(side: Phrases, masks: Ints, own: int, contacts: Ints) -> None:
    """How a slot touches each slot of its segment."""
    first, end = side.first_slots[side.segment_of[own]], side.first_slots[side.segment_of[own] + 1]
    for other in range(first, end):
        contacts[other - first] = (
            _contact(side, own, other) if masks[own] & masks[other] else _APART
        )


@subkernel
def _contact(side: Phrases, one: int, other: int) -> int:
    """How two slots of a segment touch, and how often the words that they share occur in it."""
    if one == other:
        return int(_SAME + _TOUCHES * side.repeats[one])
    length, other_length = side.lengths[side.phrase_of[one]], side.lengths[side.phrase_of[other]]
    first, other_first = side.first_repeats[one], side.first_repeats[other]
    fewest = 0
    for place in range(first, first + side.repeats[one]):
        for other_place in range(other_first, other_first + side.repeats[other]):
            start, other_start = side.positions[place], side.positions[other_place]
            opening = max(start, other_start)
            shared = min(start + length, other_start + other_length) - opening
            if shared == length:
                return int(Touch.INSIDE.value + _TOUCHES * side.repeats[one])
            if shared == other_length:
                return int(Touch.AROUND.value + _TOUCHES * side.repeats[other])
            if shared > 0:
                repeats = _repeats(side, side.segment_of[one], opening, shared)
                fewest = min(fewest, repeats) if fewest else repeats
    return _OVERLAP + _TOUCHES * fewest if fewest else _APART


@subkernel
def _repeats(side: Phrases, segment: int, start: int, length: int) -> int:
    count = 0
    for place in range(side.token_offsets[segment], side.token_offsets[segment + 1] - length + 1):
        alike = 0
        while alike < length and side.tokens[place + alike] == side.tokens[start + alike]:
            alike += 1
        count += alike == length
    return count


@subkernel
def _visit(contest: _Contest, row: int, contacts: Ints, touching: Ints) -> int:
    """For a candidate in one segment, list the standing entries that touch it, itself too."""
    own, other = contest.slots[row, 0], contest.slots[row, 1]
    _find_contacts(contest.source, contest.source_masks, own, contacts[0])
    _find_contacts(contest.target, contest.target_masks, other, contacts[1])
    segment, entries, found = contest.source.segment_of[own], contest.entries, 0
    first = contest.entry_offsets[segment]
    for place in range(np.uint64(first), np.uint64(first + contest.standing[segment])):
        touching[found] = place
        of_source = contacts[0, np.uint32(entries[place, _SOURCE_SLOT])]
        found += of_source | contacts[1, np.uint32(entries[place, _TARGET_SLOT])] != _APART
    return found


@subkernel
def _meeting(contest: _Contest, contacts: Ints, place: int) -> tuple[int, int, int]:
    """The closest touch with an entry, and the chance that either pair needs the shared words.

    The chance is a fraction to multiply the pair's occurrences by, and is negative in an alliance.
    """
    repeats, touch = divmod(np.uint32(contacts[0, contest.entries[place, _SOURCE_SLOT]]), _TOUCHES)
    other_repeats, other_touch = divmod(
        np.uint32(contacts[1, contest.entries[place, _TARGET_SLOT]]), _TOUCHES
    )
    if touch != other_touch:
        fewest = min(repeats, other_repeats) or max(repeats, other_repeats)
        return int(max(touch, other_touch)), 1, int(fewest)
    below = repeats * other_repeats if contest.as_printed else repeats + other_repeats
    return int(touch), 0 if touch == _SAME else -2, int(below)


@subkernel
def _impact(occurrences: int, above: int, below: int, strength: float) -> int:
    size = int(np.int64(strength * UNIT) * occurrences * abs(above) // below)
    return size if above > 0 else -size


@kernel
def _rate(contest: _Contest, start: int, stop: int, pressure: Ints) -> None:
    entries, strengths = contest.entries, contest.candidates.strengths
    contacts = np.empty((2, contest.most_slots), np.int32)
    touching = np.empty(contest.standing.max() + 1, np.int64)
    for candidate in range(start, stop):
        for row in range(contest.slot_offsets[candidate], contest.slot_offsets[candidate + 1]):
            for place in touching[: _visit(contest, row, contacts, touching)]:
                _, above, below = _meeting(contest, contacts, place)
                strength = strengths[entries[place, _CANDIDATE]]
                pressure[candidate] += _impact(entries[place, _OCCURRENCES], above, below, strength)


@subkernel
def _popularity(queue: _Queue, candidates: Candidates, candidate: int) -> float:
    """A candidate's "popularity", as the paper calls it. The highest is removed first."""
    average = queue.pressure[candidate] / (UNIT * candidates.occurrences[candidate])
    return float(average - candidates.strengths[candidate])


@subkernel
def _goes_before(queue: _Queue, candidate: int, key: float, place: int) -> np.bool_:
    if key != queue.keys[place]:
        return np.bool_(key > queue.keys[place])
    return np.bool_(queue.tie_ranks[candidate] < queue.tie_ranks[queue.heap[place]])


@subkernel
def _put(queue: _Queue, candidate: int, key: float, place: int) -> None:
    queue.heap[place], queue.keys[place], queue.places[candidate] = candidate, key, place


@subkernel
def _rise(queue: _Queue, candidate: int, key: float, place: int) -> None:
    while place > 0:
        parent = (place - 1) // 2
        if not _goes_before(queue, candidate, key, parent):
            break
        _put(queue, queue.heap[parent], queue.keys[parent], place)
        place = parent
    _put(queue, candidate, key, place)


@subkernel
def _sink(queue: _Queue, candidate: int, key: float, size: int) -> None:
    """Put a candidate in the place of the one on top."""
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and _goes_before(
            queue, queue.heap[child + 1], queue.keys[child + 1], child
        ):
            child += 1
        if _goes_before(queue, candidate, key, child):
            break
        _put(queue, queue.heap[child], queue.keys[child], place)
        place = child
    _put(queue, candidate, key, place)


@kernel
def _fill(queue: _Queue, candidates: Candidates) -> None:
    for candidate in range(len(queue.heap)):
        _rise(queue, candidate, _popularity(queue, candidates, candidate), candidate)


@kernel
def _remove(
    contest: _Contest, queue: _Queue, first: int, last: int, outcome: Outcome, tallies: Ints
) -> None:
    contacts = np.empty((2, contest.most_slots), np.int32)
    touching = np.empty(len(tallies), np.int64)
    for turn in range(first, last):
        size = len(queue.heap) - turn
        while True:
            key = _popularity(queue, contest.candidates, queue.heap[0])
            if key >= queue.keys[0]:
                break
            _sink(queue, queue.heap[0], key, size)
        candidate = queue.heap[0]
        _sink(queue, queue.heap[size - 1], queue.keys[size - 1], size - 1)
        outcome.turns[candidate] = turn
        outcome.lost[candidate], met = _withdraw(
            contest, queue, candidate, contacts, touching, tallies
        )
        _name_winner(queue, candidate, met, tallies, outcome)


@subkernel
def _withdraw(
    contest: _Contest, queue: _Queue, candidate: int, contacts: Ints, touching: Ints, tallies: Ints
) -> tuple[int, int]:
    """Take a candidate's impacts off the others. Count its lost segments and hard opponents."""
    entries, strength = contest.entries, contest.candidates.strengths[candidate]
    lost = met = 0
    for row in range(contest.slot_offsets[candidate], contest.slot_offsets[candidate + 1]):
        own, other = contest.slots[row, 0], contest.slots[row, 1]
        occurrences = min(contest.source.repeats[own], contest.target.repeats[other])
        own_place, is_lost = 0, False
        for place in touching[: _visit(contest, row, contacts, touching)]:
            opponent = entries[place, _CANDIDATE]
            touch, above, below = _meeting(contest, contacts, place)
            impact = _impact(occurrences, above, below, strength)
            queue.pressure[opponent] -= impact
            if impact < 0:
                key = _popularity(queue, contest.candidates, opponent)
                if key > queue.keys[queue.places[opponent]]:
                    _rise(queue, opponent, key, queue.places[opponent])
            if opponent == candidate:
                own_place = place
            elif above > 0 and entries[place, _OCCURRENCES] == below:
                tallies[met, _OPPONENTS], tallies[opponent, _HARD_TOUCH], is_lost = (
                    opponent,
                    touch,
                    True,
                )
                met += tallies[opponent, _HARD] == 0
                tallies[opponent, _HARD] += 1
        lost += is_lost
        segment = contest.source.segment_of[own]
        contest.standing[segment] -= 1
        last = contest.entry_offsets[segment] + contest.standing[segment]
        for column in range(entries.shape[1]):
            entries[own_place, column] = entries[last, column]
    return lost, met


@subkernel
def _name_winner(queue: _Queue, candidate: int, met: int, tallies: Ints, outcome: Outcome) -> None:
    """Record the opponent with the most hard conflicts, or the strongest of such. Clear tallies."""
    most = 0
    for opponent in tallies[:met, _OPPONENTS]:
        winner, hard, touch = (
            outcome.winners[candidate],
            tallies[opponent, _HARD],
            tallies[opponent, _HARD_TOUCH],
        )
        if hard > most or (hard == most and queue.tie_ranks[opponent] > queue.tie_ranks[winner]):
            most, outcome.winners[candidate] = hard, opponent
            outcome.reasons[candidate] = _REASON_BY_TOUCH[touch]
        tallies[opponent, _HARD] = 0
