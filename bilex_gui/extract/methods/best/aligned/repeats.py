"""Leaves out the segments that are no evidence: repeats, and untranslated copies."""

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.extract.terms.cooccurrence import segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Ints, offsets_of
from bilex_gui.runtime.progress import Advance
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.languages.tags import base_language
from bilex_gui.text.signatures import signature_of

_FEWEST_WORDS_OF_A_COPY = 3
"""A shorter text may well be the same in both languages."""
_SEGMENTS_AT_ONCE = 5000


def distinct_segments(sides: CorpusSides) -> tuple[CorpusSides, Ints]:
    """Return the segments that count, and how many times the corpora have each of them."""
    source, target = (_hashes(text) for text in sides)
    _, firsts, times = np.unique(
        source * np.int64(1_000_003) + target, return_index=True, return_counts=True
    )
    weights = np.zeros(len(source), np.int32)
    weights[firsts] = times
    languages = {base_language(text.vocabulary.language) for text in sides}
    if len(languages) > 1:
        text = sides.source.only(source == target)
        is_word = text.words.classes[text.tokens] <= WordClass.FUNCTION
        words = np.diff(offsets_of(is_word)[text.offsets])
        is_copy = source == target
        is_copy[is_copy] = words >= _FEWEST_WORDS_OF_A_COPY
        if not is_copy.all():
            weights[is_copy] = 0
    is_kept = weights > 0
    return sides.only(is_kept), weights[is_kept]


def counts_in_repeats(
    source: Lexicon,
    target: Lexicon,
    headwords: Ints,
    headword_of: Ints,
    targets: Ints,
    weights: Ints,
    advance: Advance,
) -> tuple[Ints, Ints]:
    """Return what the repeats add to the headwords' frequencies, and to the pairs' segments."""
    terms, segment_of, repeats = source.terms, source.text.segment_of, weights - 1
    is_repeated = (repeats > 0)[segment_of][terms.positions]
    segments, _ = segments_together(
        source, target, headwords[headword_of], targets, advance, is_repeated, weights=repeats
    )
    slots = np.flatnonzero(is_repeated)
    sums = offsets_of(repeats[segment_of[terms.positions[slots]]])
    starts, ends = (
        np.searchsorted(slots, terms.offsets[one]) for one in (headwords, headwords + 1)
    )
    return sums[ends] - sums[starts], segments


def _hashes(text: CorpusText) -> Ints:
    """Return a number for each segment's words in their order, whatever their letter case.

    Numbers and marks do not count, so "Page 1" and "Page 2." are one segment.
    """
    words = (
        one.lower() if any(map(str.isalpha, one)) else ""
        for one in with_pauses(text.vocabulary.spellings)
    )
    of_spelling = np.array([signature_of(word) if word else 0 for word in words], np.int64)
    hashes = []
    for start in range(0, text.segment_count, _SEGMENTS_AT_ONCE):
        some = text.part(start, start + _SEGMENTS_AT_ONCE)
        codes = of_spelling[some.spellings]
        # The sums wrap around. Each word is mixed with the one before it in its segment.
        codes[1:] += (codes[:-1] >> 7) * codes[1:] * ~some.opens_segment[1:-1]
        hashes.append(np.diff(offsets_of(codes)[some.offsets]))
    return np.concatenate(hashes)
