"""What the corpora show of two pairs: their segments, the words that part them, and their lines."""

from functools import lru_cache, partial
from typing import NamedTuple, Self

import numpy as np

from bilex_gui.corpora.concordance_lines import ConcordanceLines
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import TokenizedText, occurrences
from bilex_gui.model.choices import Alternative, Choice, Pattern
from bilex_gui.model.concordance import Passage
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.runtime.arrays import Flags, Ints, among
from bilex_gui.text.typed_terms import find_term

_TERMS_KEPT = 1000
_REACH = 3  # tokens on each side of a term
_MOST_SEGMENTS_COMPARED = 3000
_MOST_CONTEXTS = 3
_LEAST_USES_OF_A_CONTEXT = 3
_LEAST_SHARE_OF_A_CONTEXT = 0.04
_LEAST_RATIO = 4
_LEAST_LOG_LIKELIHOOD = 10.83  # p < 0.001
_BEST_LINE_LENGTH = 16
_OUTSIDE = -1


class PairHits(NamedTuple):
    """The segments that hold a pair, with the place where each of its terms first starts."""

    words: list[list[int]]
    segments: Ints
    starts: list[Ints]

    def only(self, wanted: Flags | slice) -> Self:
        return self._replace(
            segments=self.segments[wanted], starts=[some[wanted] for some in self.starts]
        )

    def without(self, other: "PairHits") -> Self:
        return self.only(~among(self.segments, other.segments))


class Contexts(NamedTuple):
    words: tuple[str, ...]
    share: float
    """Of the pair's segments, those that have one of the words."""


class Evidence:
    """Any thread may ask."""

    def __init__(self, index: CorpusIndex) -> None:
        self._index = index
        self.occurrences = lru_cache(_TERMS_KEPT)(partial(occurrences, index))

    def hits(self, pair: Pair) -> PairHits:
        source, target = map(self.occurrences, Side, pair)
        rarer, commoner = sorted((source.segments, target.segments), key=len)
        shared = rarer[among(rarer, commoner)]
        starts = [one.starts[np.searchsorted(one.segments, shared)] for one in (source, target)]
        return PairHits([source.words, target.words], shared, starts)

    def parting_contexts(self, side: Side, one: PairHits, other: PairHits) -> list[Contexts]:
        """Return, for each of two pairs, the words that mark it off, near the term they share."""
        words = self._index.words(side)
        near = [self._distinct_neighbours(side, hits) for hits in (one, other)]
        seen, places = np.unique(np.concatenate(near), return_inverse=True)
        parts = np.split(places.ravel(), [near[0].size])
        counts = np.array([np.bincount(part, minlength=len(seen)) for part in parts])
        sizes = np.array([[len(rows)] for rows in near])
        expected = counts.sum(axis=0) * sizes / sizes.sum()
        strength = 2 * (counts * np.log(np.maximum(counts, 1) / expected)).sum(axis=0)
        is_telling = (seen != _OUTSIDE) & (words.classes[seen] == WordClass.CONTENT)
        is_telling &= (strength >= _LEAST_LOG_LIKELIHOOD) & ~np.isin(seen, one.words[side])
        shares, order = counts / sizes, np.argsort(-strength, kind="stable")
        marks = (counts >= _LEAST_USES_OF_A_CONTEXT) & (shares >= _LEAST_RATIO * shares[::-1])
        marks &= is_telling & (shares >= _LEAST_SHARE_OF_A_CONTEXT)
        found = []
        for own, rows in zip(marks, near, strict=True):
            telling = [word for word in seen[order[own[order]]] if words.tags[word] != "PROPN"]
            best = telling[:_MOST_CONTEXTS]
            names = tuple(words.names[word] for word in best)
            found.append(Contexts(names, float(np.isin(rows, best).any(axis=1).mean())))
        return found

    def lines(self, choice: Choice) -> list[ConcordanceLines]:
        """Return each alternative's lines: first those without the other, and with its contexts."""
        one, other = map(self.hits, choice.pairs)
        return [
            self._lines(choice, choice.one, one, other),
            self._lines(choice, choice.other, other, one),
        ]

    def _lines(
        self, choice: Choice, own: Alternative, hits: PairHits, rival: PairHits
    ) -> ConcordanceLines:
        index, side = self._index, choice.shared_side
        contexts = [find_term(index.words(side), text) for text in own.contexts]

        def mark(_: int, marked: Side, tokenized: TokenizedText) -> Passage:
            # Underlined are the contexts, or the words of the other pair that this one lacks.
            others = [rival.words[marked]] if rival.words[marked] != hits.words[marked] else []
            underlined = [*others, *(contexts if marked is side else ())]
            spans = tuple(span for term in underlined for span in tokenized.spans_of(term))
            matches = tokenized.spans_of(hits.words[marked])
            return Passage(tokenized.text, tokenized.spans, matches, spans)

        if choice.pattern is Pattern.UNALIGNED:
            differing = Side(1 - side)
            return ConcordanceLines(
                index, self.occurrences(differing, own.pair[differing]).segments, mark
            )
        lengths = [index.lengths[one][hits.segments] for one in Side]
        # Two terms in one segment need not translate each other, but likely do if they stand alike.
        distance = np.abs(hits.starts[0] / lengths[0] - hits.starts[1] / lengths[1])
        awkwardness = distance + np.abs(lengths[0] - _BEST_LINE_LENGTH) / 100
        is_shared = among(hits.segments, rival.segments)
        groups = np.where(is_shared, len(contexts) + 1, len(contexts))
        near = self._neighbours(side, hits)
        for number, context in reversed(list(enumerate(contexts))):
            groups[np.isin(near, context).any(axis=1) & ~is_shared] = number
        order = np.lexsort((awkwardness, groups))
        # The contexts take turns, so that the first few lines show them all.
        turns = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
        order = order[np.lexsort((turns, np.maximum(groups[order], len(contexts) - 1)))]
        # A pair that lives on the other is shown with it, and the other by itself.
        if own is choice.other and 2 * own.alone < own.segments:
            order = order[np.argsort(~is_shared[order], kind="stable")]
        return ConcordanceLines(index, hits.segments[order], mark)

    def _distinct_neighbours(self, side: Side, hits: PairHits) -> Ints:
        """A formula that is repeated word for word is no more evidence than one use of it."""
        step = len(hits.segments) // _MOST_SEGMENTS_COMPARED + 1
        near = self._neighbours(side, hits.only(slice(None, None, step)))
        rows = np.ascontiguousarray(near).view(f"V{near.itemsize * near.shape[1]}").ravel()
        return near[np.unique(rows, return_index=True)[1]]

    def _neighbours(self, side: Side, hits: PairHits) -> Ints:
        """Return a row for each segment: the words on both sides of one of the pair's terms."""
        index, length = self._index, len(hits.words[side])
        steps = np.array([*range(-_REACH, 0), *range(length, length + _REACH)])
        places = hits.starts[side][:, None] + steps
        is_inside = (places >= 0) & (places < index.lengths[side][hits.segments, None])
        positions = index.offsets[side][hits.segments, None] + places * is_inside
        words = index.words(side).of_spelling[index.spellings(side)[positions]]
        return np.where(is_inside, words, _OUTSIDE)
