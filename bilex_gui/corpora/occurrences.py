"""Finds a word or phrase in the corpora by their index, and reads the segments that hold it."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.relation_rules import TermPlaces
from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Pair, Segment, Side, Span
from bilex_gui.runtime.arrays import Flags, Ints, among
from bilex_gui.runtime.worker_pauses import pause_if_asked
from bilex_gui.store import corpora
from bilex_gui.store import index as stored_index
from bilex_gui.text.analysers.analyser import spans_of
from bilex_gui.text.folding import key_of
from bilex_gui.text.typed_terms import find_term, segmentations
from bilex_gui.text.vocabulary import Words

_UNKNOWN = -1
_OCCURRENCES_POLLED = 200


@dataclass(frozen=True)
class Occurrences:
    words: list[int]
    """The numbers of the term's words. It is empty if the term does not occur."""
    segments: Ints
    """The segments that hold the term, ascending, and numbered through all the corpora."""
    starts: Ints
    """For each of those segments, the token at which the term first starts."""


class PairOccurrences(NamedTuple):
    words: list[list[int]]
    segments: Ints


@dataclass(frozen=True)
class TokenizedText:
    """One side of a segment, with each token's span and the numbers of its spelling and word."""

    text: str
    spans: tuple[Span, ...]
    spellings: list[int]
    words: list[int]
    all_words: Words

    def starts_of(self, term: list[int]) -> list[int]:
        if len(term) == 1:
            return [place for place, word in enumerate(self.words) if word == term[0]]
        pattern = self.all_words.spellings_in(term)
        starts = list(range(len(self.spellings) - len(term) + 1 if term else 0))
        for place, wanted in enumerate(pattern):
            starts = [start for start in starts if self.spellings[start + place] in wanted]
        return starts

    def places_of(self, term: list[int]) -> TermPlaces:
        return TermPlaces(self.starts_of(term), len(term))

    def span(self, start: int, length: int) -> Span:
        return self.spans[start][0], self.spans[start + length - 1][1]

    def spans_of(self, term: list[int]) -> tuple[Span, ...]:
        return self.marks(self.starts_of(term), len(term))

    def marks(self, starts: Sequence[int], length: int) -> tuple[Span, ...]:
        """Return what to highlight of some matches: them, and their verbs' separated particles."""
        marks = []
        for start in starts:
            last = start + length - 1
            particles = {self._particle_of(place) for place in range(start, last + 1)}
            if last + 1 in particles:
                last += 1
            marks.append(self.span(start, last - start + 1))
            marks += [
                self.spans[one] for one in particles if one is not None and not start <= one <= last
            ]
        return tuple(sorted(marks))

    def _particle_of(self, place: int) -> int | None:
        """Return the place of the particle that was separated from a verb, if there is one."""
        vocabulary, number = self.all_words.vocabulary, self.spellings[place]
        if number == _UNKNOWN or not (particle := vocabulary.analyses[number].particle):
            return None
        # Mostly it follows the verb, but Dutch and Hungarian can also put it first.
        for other in (*range(place + 1, len(self.spellings)), *reversed(range(place))):
            number = self.spellings[other]
            if vocabulary.is_joined_particle[number] and (
                key_of(vocabulary.spellings[number], vocabulary.language) == particle
            ):
                return other
        return None


def occurrences(index: CorpusIndex, side: Side, term: str) -> Occurrences:
    for words in segmentations(index.words(side), term):
        positions = _starts_of(index, side, words)
        if len(positions):
            segments, starts = first_in_each_segment(positions, len(words), index.offsets[side])
            if len(segments):
                return Occurrences(words, segments, starts)
    return Occurrences([], np.zeros(0, np.int64), np.zeros(0, np.int64))


def stands_as(
    index: CorpusIndex, side: Side, segments: Ints, starts: Ints, spellings: Sequence[int]
) -> Flags:
    """Flag the places in segments at which one of the spellings stands."""
    return _has_one_of(index, side, index.offsets[side][segments] + starts, spellings)


def attested_words(index: CorpusIndex, side: Side, term: str) -> list[int]:
    """Return a term's words, as the tagger mostly took them where they stand together."""
    words = index.words(side)
    typed = find_term(words, term)
    patterns = zip(typed, words.spellings_in(typed), strict=True)
    if all(len(spellings) == len(words.spellings_of(word)) for word, spellings in patterns):
        return typed
    found = occurrences(index, side, term)
    step = len(found.segments) // _OCCURRENCES_POLLED + 1
    starts = index.offsets[side][found.segments[::step]] + found.starts[::step]
    rows = index.spellings(side)[starts[:, None] + np.arange(len(found.words))]
    # Occurrences in the very form that was typed say most about it.
    key, texts = key_of(term, words.language), words.vocabulary.spellings
    exact = [row for row in rows if key_of(" ".join(texts[n] for n in row), words.language) == key]
    votes = Counter(tuple(words.of_spelling[row].tolist()) for row in exact or rows)
    return list(max(votes, key=votes.__getitem__)) if votes else typed


def pair_occurrences(index: CorpusIndex, pair: Pair) -> PairOccurrences:
    source, target = (occurrences(index, side, pair[side]) for side in Side)
    shared = source.segments[among(source.segments, target.segments)]
    return PairOccurrences([source.words, target.words], shared)


def even_sample(segments: Ints, lengths: Ints, tokens: int) -> Ints:
    """Return all the segments, or an even sample of them if they have more than `tokens` tokens."""
    count = min(len(segments), max(len(segments) * tokens // max(int(lengths.sum()), 1), 1))
    return segments[np.arange(count) * len(segments) // max(count, 1)]


def locate_segment(index: CorpusIndex, segment: int) -> tuple[int, int]:
    """Return a segment's corpus id and its number there, from its number through all corpora."""
    place = bisect_right(index.first_segments, segment) - 1
    block = index.blocks[place]
    return block.corpus_id, block.first_segment + segment - index.first_segments[place]


def read_segment(index: CorpusIndex, segment: int) -> Segment:
    with index.store.reading() as db:
        return corpora.segment(db, *locate_segment(index, segment))


def document_of(index: CorpusIndex, segment: int) -> str | None:
    with index.store.reading() as db:
        return corpora.document_name(db, *locate_segment(index, segment))


def read_segments(index: CorpusIndex, segments: Sequence[int]) -> list[Segment]:
    pause_if_asked()
    places = [locate_segment(index, segment) for segment in segments]
    with index.store.reading() as db:
        found = {
            corpus_id: corpora.segments_numbered(
                db, corpus_id, [number for own, number in places if own == corpus_id]
            )
            for corpus_id in dict(places)
        }
    return [found[corpus_id][number] for corpus_id, number in places]


def tokenize_segment(index: CorpusIndex, segment: int) -> list[TokenizedText]:
    """For the many segments of an inspection, which are worth reading the whole index for."""
    for side in Side:
        if index.vocabularies[side].is_analysed:
            index.spellings(side)
    texts = read_segment(index, segment)
    return [tokenize(index, side, segment, texts[side]) for side in Side]


def tokenize(index: CorpusIndex, side: Side, segment: int, text: str) -> TokenizedText:
    """Return the tokens that the index has for one side of a segment, whose text is given."""
    words = index.words(side)
    vocabulary, numbers = words.vocabulary, []
    if vocabulary.is_segmented or (vocabulary.is_analysed and index.has_read_spellings(side)):
        start, end = index.offsets[side][segment : segment + 2]
        numbers = index.spellings(side)[start:end].tolist()
    if vocabulary.is_segmented:
        spans = tuple(spans_of(text, (vocabulary.spellings[number] for number in numbers)))
    else:
        tokens = vocabulary.tokenizer.tokens(text)
        spans = tuple((token.start, token.end) for token in tokens)
        if len(numbers) != len(tokens):
            numbers = [vocabulary.numbers.get(token.spelling, _UNKNOWN) for token in tokens]
            if vocabulary.is_analysed and len(tokens) == index.lengths[side][segment]:
                numbers = _as_analysed(index, side, segment, numbers)
    return TokenizedText(
        text,
        spans,
        numbers,
        [_UNKNOWN if number == _UNKNOWN else int(words.of_spelling[number]) for number in numbers],
        words,
    )


def first_in_each_segment(positions: Ints, length: int, offsets: Ints) -> tuple[Ints, Ints]:
    """From the positions where a phrase starts, return its segments and its first start in each."""
    segments = np.searchsorted(offsets, positions, "right") - 1
    is_inside = positions + length <= offsets[segments + 1]
    segments, positions = segments[is_inside], positions[is_inside]
    is_first = np.diff(segments, prepend=-1) > 0
    return segments[is_first], (positions - offsets[segments])[is_first]


def _as_analysed(index: CorpusIndex, side: Side, segment: int, usual: list[int]) -> list[int]:
    """Given the commonest analysis of each token's text, return the one that it has here.

    This asks the postings of the rarer ones, so that a line need not wait for the whole index.
    """
    vocabulary = index.vocabularies[side]
    forms, texts = vocabulary.words(Units.FORMS), vocabulary.spellings
    rarer = {
        vocabulary.posting_key(other): other
        for number in set(usual) - {_UNKNOWN}
        for other in forms.spellings_of(forms.of_spelling[number])
        if other != number and texts[other] == texts[number]
    }
    place = bisect_right(index.first_segments, segment) - 1
    block = index.blocks[place]
    start = int(block.offsets[side][segment - index.first_segments[place]])
    with index.store.reading() as db:
        found = stored_index.keys_between(db, block, side, list(rarer), start, start + len(usual))
    return [rarer[found[at]] if at in found else one for at, one in enumerate(usual, start)]


def _starts_of(index: CorpusIndex, side: Side, term: list[int]) -> Ints:
    """Return the positions from which a term's words follow each other, in a segment or not."""
    words = index.words(side)
    pattern, counts = words.spellings_in(term), words.vocabulary.counts
    rarest, *others = sorted(
        range(len(term)), key=lambda place: sum(counts[number] for number in pattern[place])
    )
    starts = _positions_of(index, side, pattern[rarest]) - rarest
    if others:
        starts = starts[(starts >= 0) & (starts + len(term) <= index.offsets[side][-1])]
    for place in others:
        starts = starts[_has_one_of(index, side, starts + place, pattern[place])]
    return starts


def _has_one_of(
    index: CorpusIndex, side: Side, positions: Ints, spellings: Collection[int]
) -> Flags:
    if not index.has_read_spellings(side):
        return among(positions, _positions_of(index, side, spellings))
    is_wanted = np.zeros(len(index.vocabularies[side].spellings), np.bool_)
    is_wanted[list(spellings)] = True
    return is_wanted[index.spellings(side)[positions]]


def _positions_of(index: CorpusIndex, side: Side, spellings: Collection[int]) -> Ints:
    pause_if_asked()
    keys = [index.vocabularies[side].posting_key(number) for number in spellings]
    with index.store.reading() as db:
        return stored_index.positions(db, index.blocks, side, keys)
