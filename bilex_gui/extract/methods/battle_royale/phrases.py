"""Collects one side's recurring phrases, of any length (section 3.1)."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.memory import require_memory_for_items
from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.numeric.grouping import NONE, Groups, divided, grouped
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Ints, group_numbers, offsets_of
from bilex_gui.runtime.progress import Advance

ADVICE = "raise “Least occurrences” (least_occurrences) or lower “Segments used” (segments)"

_BYTES_PER_OCCURRENCE = 60


class Phrases(NamedTuple):
    """A phrase has a slot in each segment that holds it. Slots are in the order of the segments."""

    lengths: Ints
    offsets: Ints
    """Where each phrase's occurrences start in `positions`."""
    positions: Ints
    diversity: Ints
    """For each phrase, the number of different words on its left, and on its right."""
    opposite_tokens: Ints
    """For each phrase, the length of the other side of its segments."""
    slot_offsets: Ints
    slots: Ints
    """The slots of each phrase, starting at its `slot_offsets`."""
    first_slots: Ints
    """Where each segment's slots start."""
    phrase_of: Ints
    segment_of: Ints
    repeats: Ints
    first_repeats: Ints
    """Where each slot's occurrences start in `positions`. The three above are by slot too."""
    tokens: Ints
    token_offsets: Ints
    edge: int
    """The word that stands before and after each segment."""


class _Level(NamedTuple):
    """The kept phrases of one length."""

    groups: Groups
    lengths: Ints
    diversity: Ints


def collect(
    text: CorpusText,
    opposite: CorpusText,
    least: int,
    longest: int | None,
    exhaustive: bool,
    advance: Advance,
) -> Phrases:
    levels = _levels(text, least, longest, exhaustive, advance)
    sizes, positions = map(np.concatenate, zip(*(level.groups for level in levels), strict=True))
    offsets = offsets_of(sizes)
    owners, segments = group_numbers(offsets), text.segment_of[positions]
    firsts = np.flatnonzero(np.diff(owners, prepend=NONE) | np.diff(segments, prepend=NONE))
    repeats, owners, segments = (
        np.diff(firsts, append=len(positions)),
        owners[firsts],
        segments[firsts],
    )
    per_segment, order = grouped(segments, text.segment_count)
    slots = np.empty_like(order)
    slots[order] = np.arange(len(order))
    return Phrases(
        np.concatenate([level.lengths for level in levels]),
        offsets,
        positions,
        np.concatenate([level.diversity for level in levels]),
        np.bincount(owners, np.diff(opposite.offsets)[segments], len(sizes)).astype(np.int64),
        offsets_of(np.bincount(owners, minlength=len(sizes))),
        slots,
        offsets_of(per_segment),
        owners[order],
        segments[order],
        repeats[order].astype(np.int32),
        firsts[order].astype(np.int32),
        text.tokens,
        text.offsets,
        len(text.words),
    )


def _levels(
    text: CorpusText, least: int, longest: int | None, exhaustive: bool, advance: Advance
) -> list[_Level]:
    """Each length's phrases come from dividing the shorter ones by the word that follows."""
    edge = len(text.words)
    before, after = (
        np.append(edge, text.tokens).astype(np.int32),
        np.append(text.tokens, edge).astype(np.int32),
    )
    before[text.offsets] = after[text.offsets] = edge
    is_word = np.arange(edge + 1) != edge
    is_content = np.append(text.words.classes == WordClass.CONTENT, False)
    groups = grouped(text.tokens, edge)
    groups = _only(groups, groups.sizes >= least)
    levels: list[_Level] = []
    kept_in_all = 0
    while not levels or (len(groups.sizes) and len(levels) != longest):
        length = len(levels) + 1
        advance(1 - 0.7**length)
        longer, on_right = divided(groups, after[length:], edge + 1)
        _, on_left = divided(groups, before, edge + 1)
        is_kept = np.ones(len(groups.sizes), np.bool_)
        if not exhaustive and length != longest:
            # With one neighbour only, the longer phrase stands for this one. But "the" in front
            # of a word each time is no reason to lose the word.
            absorbs = is_content if length == 1 else is_word
            first = _first_members(groups)
            is_kept &= (on_left > 1) | ~absorbs[before[first]]
            is_kept &= (on_right > 1) | ~absorbs[after[first + length]]
        kept = _only(groups, is_kept)
        diversity = np.column_stack([on_left, on_right])[is_kept]
        levels.append(_Level(kept, np.full(len(diversity), length, np.int32), diversity))
        kept_in_all += len(kept.members)
        require_memory_for_items(kept_in_all, _BYTES_PER_OCCURRENCE, ADVICE)
        goes_on = after[_first_members(longer) + length] != edge
        groups = _only(longer, (longer.sizes >= least) & goes_on)
    return levels


def _first_members(groups: Groups) -> Ints:
    return groups.members[offsets_of(groups.sizes)[:-1]]


def _only(groups: Groups, wanted: Flags) -> Groups:
    return Groups(groups.sizes[wanted], groups.members[np.repeat(wanted, groups.sizes)])
