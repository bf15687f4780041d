"""Finds an example in the aligned corpora for each sense of a draft."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from bilex_gui.corpora.concordance_lines import Hits, good_examples_first
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import (
    Occurrences,
    document_of,
    occurrences,
    read_segment,
    stands_as,
    tokenize,
)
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
_VERSE = re.compile(r"\w{3} \d+:[\d-]+")


def example_of(segment: Segment, languages: Languages, document: str | None = None) -> Example:
    """A verse is quoted with its reference. A file's name would tell a reader nothing."""
    reference = document if document and _VERSE.fullmatch(document) else ""
    return Example(*map(normally_spaced, segment, languages), reference=reference)


def with_examples(draft: Draft, index: CorpusIndex, taken: Iterable[Example]) -> Draft:
    """Give each sense the best segment that shows one of its pairs, but none that is `taken`."""
    found = occurrences(index, Side.SOURCE, draft.headword.text)
    hits = _fit_for_examples(index, found)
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
        is_clear = _is_used_as(index, hits, found.words[0], key.part_of_speech)
        for text in shows.keys() - own:
            is_clear &= ~shows[text]
        fitting = (
            (text, example)
            for wanted in (is_clear, ~is_clear)
            for text in own
            for example in _best_first(index, hits.segments[shows[text] & wanted], hits.length)
            if example.source not in sentences
        )
        if best := next(fitting, None):
            examples[best[0]] = best[1]
            sentences.add(best[1].source)
    return replace(draft, examples=examples)


def _fit_for_examples(index: CorpusIndex, found: Occurrences) -> Hits:
    segments, length = found.segments, len(found.words)
    lengths = index.lengths[Side.SOURCE][segments]
    is_fit = (lengths >= length + _LEAST_OTHER_TOKENS) & (lengths <= _MOST_TOKENS)
    is_fit &= index.lengths[Side.TARGET][segments] <= _MOST_TOKENS
    is_fit &= index.is_aligned[segments] & ~index.is_doubtful[segments]
    return Hits(Side.SOURCE, length, segments, found.starts).only(is_fit)


def _is_used_as(index: CorpusIndex, hits: Hits, word: int, part_of_speech: str) -> Flags:
    vocabulary = index.vocabularies[Side.SOURCE]
    if hits.length > 1 or not (part_of_speech and vocabulary.is_analysed):
        return np.ones(len(hits.segments), np.bool_)
    spellings = [
        number
        for number in index.words(Side.SOURCE).spellings_of(word)
        if PART_OF_SPEECH_OF_TAG.get(vocabulary.analyses[number].tag) == part_of_speech
    ]
    return stands_as(index, Side.SOURCE, hits.segments, hits.starts, spellings)


def _best_first(index: CorpusIndex, segments: Ints, headword_length: int) -> Iterator[Example]:
    if len(segments) > 1:
        segments = good_examples_first(index, Side.SOURCE, segments, _SEGMENTS_WEIGHED)
    classes = index.words(Side.SOURCE).classes
    for segment in segments[:_SEGMENTS_WEIGHED].tolist():
        texts = read_segment(index, segment)
        words = tokenize(index, Side.SOURCE, segment, texts.source).words
        is_word = classes[words] != WordClass.PUNCTUATION
        # "Print..." is long enough, but only by its dots.
        if is_word.sum() > headword_length and texts.source != texts.target:
            yield example_of(texts, index.languages, document_of(index, segment))
