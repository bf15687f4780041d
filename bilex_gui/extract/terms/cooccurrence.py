"""Finds, exactly, the segments that hold both a headword and a translation."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of
from bilex_gui.extract.numeric.prefetch import prefetch
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.term_index import Terms
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.progress import Advance

EXAMPLES = 6
_AHEAD = 4
_TOKENS_IN_A_CACHE_LINE = 16


class _Bitext(NamedTuple):
    source: Terms
    segment_of: Ints
    target: Terms
    target_offsets: Ints
    target_words: int
    weights: Ints


class _Pairs(NamedTuple):
    sources: Ints
    targets: Ints
    counts: Ints
    examples: Ints


def segments_together(
    source: Lexicon,
    target: Lexicon,
    sources: Ints,
    targets: Ints,
    advance: Advance,
    only_at: Flags | None = None,
    *,
    weights: Ints | None = None,
) -> tuple[Ints, Ints]:
    """For pairs of terms, grouped by source: their number of segments, or the sum of `weights`.

    With `only_at`, a flag for each of `source.terms.positions`, only those occurrences count, and
    the second result has a row of positions of each target, filled up with `NONE`.
    """
    text = target.text
    bitext = _Bitext(
        source.terms,
        source.text.segment_of,
        target.terms,
        text.offsets,
        len(text.words),
        np.ones(text.segment_count, np.int32) if weights is None else weights,
    )
    pairs = _Pairs(
        sources.astype(np.int32),
        targets.astype(np.int32),
        np.zeros(len(sources), np.int32),
        np.full((len(sources), 0 if only_at is None else EXAMPLES), NONE, np.int32),
    )
    wanted = np.zeros(0, np.bool_) if only_at is None else only_at
    firsts = np.flatnonzero(np.diff(sources, prepend=NONE))
    offsets = np.append(firsts, len(sources))
    in_lanes(
        lambda _, start, stop: _count(bitext, wanted, pairs, offsets[start : stop + 1]),
        ranges_of(source.terms.frequencies_of(sources[firsts]), 4e5),
        advance,
    )
    return pairs.counts, pairs.examples


@kernel
def _count(bitext: _Bitext, wanted: Flags, pairs: _Pairs, offsets: Ints) -> None:
    """Reads each headword's segments once, stopping only at words that open one of its targets."""
    source_terms, segment_of, target_terms, segment_offsets, words, weights = bitext
    tokens, positions = target_terms.tokens, source_terms.positions
    last_slot = len(positions) - 1
    sources, targets, counts, examples = pairs
    # For each word, a chain of the current headword's pairs whose targets open with it.
    first_opened = np.full(words, NONE, np.int32)
    base = offsets[0]
    next_opened, counted_in, lengths = np.full((3, offsets[-1] - base), NONE, np.int32)
    spelled = np.empty((offsets[-1] - base, LONGEST), np.int32)
    for row, target in enumerate(targets[base : offsets[-1]]):
        lengths[row] = target_terms.lengths[target]
        start = target_terms.positions[target_terms.offsets[target]]
        for column in range(lengths[row]):
            spelled[row, column] = tokens[start + column]
    for group in range(len(offsets) - 1):
        first, end = offsets[group], offsets[group + 1]
        for row in range(first - base, end - base):
            next_opened[row], first_opened[spelled[row, 0]] = first_opened[spelled[row, 0]], row
        previous = NONE
        for slot in range(
            source_terms.offsets[sources[first]], source_terms.offsets[sources[first] + 1]
        ):
            if len(wanted) and not wanted[slot]:
                continue
            # Each of these needs what the one before it asked for, a few occurrences earlier.
            prefetch(segment_of, positions[min(slot + 3 * _AHEAD, last_slot)])
            prefetch(segment_offsets, segment_of[positions[min(slot + 2 * _AHEAD, last_slot)]])
            coming = segment_offsets[segment_of[positions[min(slot + _AHEAD, last_slot)]]]
            for line in range(3):
                prefetch(tokens, coming + line * _TOKENS_IN_A_CACHE_LINE)
            segment = segment_of[positions[slot]]
            if segment == previous:
                continue
            previous = segment
            closing = segment_offsets[segment + 1]
            for place in range(np.uint64(segment_offsets[segment]), np.uint64(closing)):
                row = first_opened[np.uint32(tokens[place])]
                while row != NONE:
                    start, length = np.int64(place), lengths[row]
                    if counted_in[row] != segment and start + length <= closing:
                        matched = 1
                        while matched < length and tokens[start + matched] == spelled[row, matched]:
                            matched += 1
                        if matched == length:
                            counted_in[row] = segment
                            if counts[base + row] < examples.shape[1]:
                                examples[base + row, counts[base + row]] = place
                            counts[base + row] += weights[segment]
                    row = next_opened[row]
        for row in range(first - base, end - base):
            first_opened[spelled[row, 0]] = NONE
