"""Finds the uses of each pair: the occurrences of a headword that are linked to its candidate."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of, subkernel
from bilex_gui.extract.terms.term_index import Spans, Terms
from bilex_gui.extract.word_alignment.aligner import CERTAIN, Links
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.progress import Advance

SAMPLED = 12
"""How many uses of a pair are kept, to read its grammar and its company from."""
_MOST_OCCURRENCES = 3000
_LEAST_LINK = 0.1


class Uses(NamedTuple):
    """A row for each pair. Counts are of the headword's occurrences that were read."""

    read: Ints
    linked: Ints
    """Those with a link into the candidate."""
    alone: Ints
    """Those of `linked` in which no better candidate of the headword is linked."""
    sources: Ints
    """Where the headword starts in a sample of its linked occurrences, filled up with `NONE`."""
    targets: Ints
    """Where the candidate starts in the same sample."""


def strongest_links(one: Links, other: Links) -> Ints:
    """Return, for each source token, the target token that two alignments favour, or `NONE`."""
    strongest = np.full(len(one.offsets) - 1, NONE, np.int32)
    _choose_links(one, other, float(CERTAIN), strongest)
    return strongest


def find_uses(
    source: Terms,
    target_tokens: Ints,
    links: Ints,
    sources: Ints,
    targets: Spans,
    advance: Advance,
    most: int = _MOST_OCCURRENCES,
) -> Uses:
    """Find the uses of pairs that are grouped by source term, each source's best first.

    `targets` has one occurrence of each candidate. At `most` so many of a headword's are read.
    """
    count = len(sources)
    uses = Uses(*np.zeros((3, count), np.int32), *np.full((2, count, SAMPLED), NONE, np.int32))
    firsts = np.flatnonzero(np.diff(sources, prepend=NONE))
    offsets, pairs = np.append(firsts, count), np.array([sources, *targets], np.int32)
    in_lanes(
        lambda _, start, stop: _find(
            source, target_tokens, links, pairs, offsets[start : stop + 1], most, uses
        ),
        ranges_of(source.frequencies_of(sources[firsts]).clip(max=most), 2e5),
        advance,
    )
    return uses


@kernel
def _choose_links(one: Links, other: Links, certain: float, strongest: Ints) -> None:
    for token in range(len(strongest)):
        best = _LEAST_LINK * certain
        for links in (one, other):
            for link in range(links.offsets[token], links.offsets[token + 1]):
                strength = (float(links.forward[link]) + float(links.backward[link])) / 2
                if strength > best:
                    best, strongest[token] = strength, links.targets[link]


@kernel
def _find(
    source: Terms, tokens: Ints, links: Ints, pairs: Ints, offsets: Ints, most: int, uses: Uses
) -> None:
    for group in range(len(offsets) - 1):
        first, end = offsets[group], offsets[group + 1]
        term = pairs[0, first]
        frequency = source.offsets[term + 1] - source.offsets[term]
        read = min(frequency, most)
        uses.read[first:end] = read
        for number in range(read):
            position = source.positions[source.offsets[term] + number * frequency // read]
            is_taken = False
            for row in range(first, end):
                start = _linked_start(
                    tokens, pairs[1, row], pairs[2, row], links, position, source.lengths[term]
                )
                if start == NONE:
                    continue
                # Reservoir sampling with a hash for its dice, so that every run draws alike.
                seen = uses.linked[row]
                slot = seen if seen < SAMPLED else (position * 2654435761 >> 7) % (seen + 1)
                if slot < SAMPLED:
                    uses.sources[row, slot], uses.targets[row, slot] = position, start
                uses.linked[row] += 1
                uses.alone[row] += not is_taken
                is_taken = True


@subkernel
def _linked_start(
    tokens: Ints, model: int, width: int, links: Ints, position: int, length: int
) -> int:
    """Return where words like those at `model` hold a link of these source tokens, or `NONE`."""
    for token in range(position, position + length):
        linked = int(links[token])
        for start in range(max(linked - width + 1, 0), min(linked, len(tokens) - width) + 1):
            place = 0
            while place < width and tokens[start + place] == tokens[model + place]:
                place += 1
            if place == width:
                return start
    return NONE
