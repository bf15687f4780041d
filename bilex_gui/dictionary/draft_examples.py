"""Finds an example in the aligned corpora for each sense of a draft."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from bilex_gui.corpora.concordance_lines import Hits, good_examples_first
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import occurrences, read_segment
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.drafts import Draft
from bilex_gui.model.entries import PART_OF_SPEECH_OF_TAG, Example
from bilex_gui.model.pairs import Languages, Segment, Side
from bilex_gui.runtime.arrays import Flags, Ints, among
from bilex_gui.text.spacing import normally_spaced

_MOST_TOKENS = 40
"""On either side. A longer segment would fill a dozen lines of a printed column."""
_LEAST_OTHER_TOKENS = 2
"""A segment that is little more than the headword, such as a heading, shows nothing of its use."""
_SEGMENTS_WEIGHED = 16


def example_of(segment: Segment, languages: Languages) -> Example:
    return Example(*map(normally_spaced, segment, languages))


def with_examples(draft: Draft, index: CorpusIndex, taken: Iterable[Example]) -> Draft:
    """Give each sense the best segment that shows one of its pairs, but none that is `taken`."""
    hits = _fit_for_examples(index, draft.headword.text)
    if not len(hits.segments):
        return draft
    shows = {
        one.text: among(hits.segments, occurrences(index, Side.TARGET, one.text).segments)
        for one in draft.candidates
    }
    sentences, examples = {one.source for one in taken}, {}
    for key, candidates in draft.senses().items():
        own = [one.text for one in candidates]
        # Best is a segment with the headword as this part of speech, and with no other sense.
        is_clear = _is_used_as(index, hits, key.part_of_speech)
        for text in shows.keys() - own:
            is_clear &= ~shows[text]
        found = (
            (text, example)
            for wanted in (is_clear, ~is_clear)
            for text in own
            for example in _best_first(index, hits.segments[shows[text] & wanted], hits.length)
            if example.source not in sentences
        )
        if best := next(found, None):
            examples[best[0]] = best[1]
            sentences.add(best[1].source)
    return replace(draft, examples=examples)


def _fit_for_examples(index: CorpusIndex, headword: str) -> Hits:
    found = occurrences(index, Side.SOURCE, headword)
    segments, length = found.segments, len(found.words)
    lengths = index.lengths[Side.SOURCE][segments]
    is_fit = (lengths >= length + _LEAST_OTHER_TOKENS) & (lengths <= _MOST_TOKENS)
    is_fit &= index.lengths[Side.TARGET][segments] <= _MOST_TOKENS
    is_fit &= index.is_aligned[segments] & ~index.is_doubtful[segments]
    return Hits(Side.SOURCE, length, segments, found.starts).only(is_fit)


def _is_used_as(index: CorpusIndex, hits: Hits, part_of_speech: str) -> Flags:
    vocabulary = index.vocabularies[Side.SOURCE]
    if hits.length > 1 or not (part_of_speech and vocabulary.is_analysed):
        return np.ones(len(hits.segments), np.bool_)
    positions = index.offsets[Side.SOURCE][hits.segments] + hits.starts
    spellings, places = np.unique(index.spellings(Side.SOURCE)[positions], return_inverse=True)
    tags = (vocabulary.analyses[number].tag for number in spellings.tolist())
    is_used: Flags = np.array([PART_OF_SPEECH_OF_TAG.get(tag) == part_of_speech for tag in tags])
    return is_used[places]


def _best_first(index: CorpusIndex, segments: Ints, headword_length: int) -> Iterator[Example]:
    if len(segments) > 1:
        segments = good_examples_first(index, Side.SOURCE, segments, _SEGMENTS_WEIGHED)
    words, offsets = index.words(Side.SOURCE), index.offsets[Side.SOURCE]
    for segment in segments[:_SEGMENTS_WEIGHED].tolist():
        spellings = index.spellings(Side.SOURCE)[offsets[segment] : offsets[segment + 1]]
        is_word = words.classes[words.of_spelling[spellings]] != WordClass.PUNCTUATION
        if is_word.sum() > headword_length:  # "Print..." is long enough, but only by its dots
            yield example_of(read_segment(index, segment), index.languages)
