"""The arrays that the aligner's two stages share."""

from typing import NamedTuple

import numpy as np

from bilex_gui.runtime.arrays import Floats, Ints, group_numbers, offsets_of, ranks_within

NULL_SHARE = 0.1
"""The probability that a word translates nothing."""
SMOOTHING = 0.5
"""Added to each word's total, so that a rare word cannot collect the links of its neighbours."""

LONGEST_PIECE = 1000
PLACES = 1024
"""The base in which `Lattice.cells` packs a place. It is more than any piece's length."""


class Tokens(NamedTuple):
    """One side of a bitext."""

    words: Ints
    offsets: Ints
    frequencies: Floats


class Bitext(NamedTuple):
    source: Tokens
    target: Tokens


class Lattice(NamedTuple):
    """The links that are worth weighing, called cells, in the order of their source tokens."""

    offsets: Ints
    """Where each source token's cells start."""
    cells: Ints
    """Two numbers in one, as nothing in a run is larger than this array.

    `cell % PLACES` is its target token, counted from the start of its segment, and `cell // PLACES`
    is its pair of words, counted from the first pair of its source word.
    """
    first_pairs: Ints
    """Where each source word's pairs start in `pair_sources` and `pair_targets`."""
    pair_sources: Ints
    pair_targets: Ints


class Weights(NamedTuple):
    """What turns a pair's count into a probability, for the words of one side."""

    per_count: Floats
    """The count times this is the chance of the other word, given this one."""
    null: Floats
    """The chance that this word is written for nothing on the other side."""


def weights_of(totals: Floats | Ints, side: Tokens) -> Weights:
    """Weights from each word's total of links. NULL takes the occurrences that links leave over."""
    left_over = np.maximum(side.frequencies - totals, 0) + 0.01
    return Weights(
        ((1 - NULL_SHARE) / (totals + SMOOTHING)).astype(np.float32),
        (NULL_SHARE * left_over / left_over.sum()).astype(np.float32),
    )


def bitext_of(
    words: tuple[Ints, Ints], offsets: tuple[Ints, Ints], sizes: tuple[int, int]
) -> Bitext:
    """Make a bitext. A very long segment is cut into even pieces, as its cost is quadratic."""
    lengths = [np.diff(side) for side in offsets]
    pieces = np.maximum(1, -(-np.maximum(*lengths) // LONGEST_PIECE))
    segment_of = group_numbers(offsets_of(pieces))
    piece_number = ranks_within(segment_of)
    sides = []
    for tokens, starts, length, size in zip(words, offsets, lengths, sizes, strict=True):
        cuts = starts[segment_of] + length[segment_of] * piece_number // pieces[segment_of]
        frequencies = np.bincount(tokens, minlength=size).astype(np.float32)
        sides.append(Tokens(tokens, np.append(cuts, len(tokens)).astype(np.int64), frequencies))
    return Bitext(*sides)
