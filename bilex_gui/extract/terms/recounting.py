"""Counts terms in the segments that a sample left out, a few segments at a time."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText, Ranking
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import LANES, in_lanes, kernel, ranges_of, subkernel
from bilex_gui.extract.terms import LONGEST
from bilex_gui.runtime.arrays import Flags, Ints, offsets_of
from bilex_gui.runtime.progress import Advance
from bilex_gui.text.signatures import lengthened

_TOKENS_PER_RANGE = 100_000


class _Runs(NamedTuple):
    signatures: Ints
    """A row for each length, with the signature of the run of words that starts at each token."""
    offsets: Ints


class _Pairs(NamedTuple):
    table: Ints
    """A hash table of the headwords, by their signatures."""
    headwords: Ints
    offsets: Ints
    """Where each headword's candidates start in `translations`."""
    translations: Ints


def with_counts_in(
    ranking: Ranking, sides: CorpusSides, wanted: Flags, advance: Advance
) -> Ranking:
    """Add what the flagged segments have to the headwords' frequencies and the pairs' segments."""
    headwords = ranking.headwords.written.signatures
    offsets = offsets_of(np.bincount(ranking.headword_of, minlength=len(headwords)))
    pairs = _Pairs(_table_of(headwords), headwords, offsets, ranking.translations.signatures)
    frequencies, segments = _counts(pairs, sides, wanted, advance)
    counted = replace(ranking.headwords, frequencies=ranking.headwords.frequencies + frequencies)
    return replace(ranking, headwords=counted, segments=ranking.segments + segments)


def frequencies_in(signatures: Ints, text: CorpusText, wanted: Flags, advance: Advance) -> Ints:
    """Count the terms with these signatures in the flagged segments."""
    no_candidates = np.zeros(len(signatures) + 1, np.int64)
    pairs = _Pairs(_table_of(signatures), signatures, no_candidates, signatures[:0])
    return _counts(pairs, CorpusSides(text, text), wanted, advance)[0]


def _counts(
    pairs: _Pairs, sides: CorpusSides, wanted: Flags, advance: Advance
) -> tuple[Ints, Ints]:
    frequencies = np.zeros((LANES, len(pairs.headwords)), np.int32)
    segments = np.zeros((LANES, len(pairs.translations)), np.int32)

    def work(lane: int, start: int, stop: int) -> None:
        source, target = (_runs(text.part(start, stop).only(wanted[start:stop])) for text in sides)
        _count(source, target, pairs, frequencies[lane], segments[lane])

    in_lanes(work, ranges_of(np.diff(sides.source.offsets) * wanted, _TOKENS_PER_RANGE), advance)
    return frequencies.sum(axis=0), segments.sum(axis=0)


def _runs(text: CorpusText) -> _Runs:
    signatures = np.zeros((LONGEST, len(text.tokens)), np.int64)
    signatures[0] = text.words.signatures[text.tokens]
    for more in range(1, LONGEST):
        signatures[more, :-more] = lengthened(signatures[more - 1, :-more], signatures[0, more:])
    return _Runs(signatures, text.offsets)


@subkernel
def _slot_of(signature: int, table: Ints, signatures: Ints) -> int:
    """Return the slot that has a place in `signatures` with this one, or else an empty slot."""
    slot = (signature >> 20) & (len(table) - 1)
    while table[slot] != NONE and signatures[table[slot]] != signature:
        slot = (slot + 1) & (len(table) - 1)
    return slot


@kernel
def _table_of(signatures: Ints) -> Ints:
    size = 1
    while size < 3 * len(signatures) + 1:
        size *= 2
    table = np.full(size, NONE, np.int32)
    for place, signature in enumerate(signatures):
        table[_slot_of(signature, table, signatures)] = place
    return table


@kernel
def _in_segment(runs: _Runs, segment: int) -> Ints:
    start, stop = runs.offsets[segment], runs.offsets[segment + 1]
    signatures, found = np.empty(LONGEST * (stop - start), np.int64), 0
    for more in range(LONGEST):
        for token in range(start, stop - more):
            signatures[found] = runs.signatures[more, token]
            found += 1
    return signatures[:found]


@kernel
def _count(source: _Runs, target: _Runs, pairs: _Pairs, frequencies: Ints, segments: Ints) -> None:
    last_segments = np.full(len(pairs.headwords), NONE, np.int32)
    for segment in range(len(source.offsets) - 1):
        targets = _in_segment(target, segment) if len(segments) else pairs.translations
        table = _table_of(targets)
        for signature in _in_segment(source, segment):
            headword = pairs.table[_slot_of(signature, pairs.table, pairs.headwords)]
            if headword == NONE:
                continue
            frequencies[headword] += 1
            if last_segments[headword] != segment:
                last_segments[headword] = segment
                for row in range(pairs.offsets[headword], pairs.offsets[headword + 1]):
                    segments[row] += (
                        table[_slot_of(pairs.translations[row], table, targets)] != NONE
                    )
