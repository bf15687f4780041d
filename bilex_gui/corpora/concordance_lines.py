"""A list of concordance lines, and the orders that it can be in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import TokenizedText, locate_segment, read_segments, tokenize
from bilex_gui.corpora.token_stream import TokenStream
from bilex_gui.model.concordance import Line, LineOrder, Passage
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.worker_pauses import pause_if_asked
from bilex_gui.store import corpora
from bilex_gui.text import examples

_EXAMPLES_WEIGHED = 40
_NEIGHBOURS_COMPARED = 2
_MOST_LINES_KEPT = 500
_SCATTER = 2654435761  # Knuth's multiplier, which spreads consecutive numbers evenly

Marker = Callable[[int, Side, TokenizedText], Passage]
"""Given a segment's number and one side of it, marks the words that were sought."""
TokenStreams = Callable[[Side], TokenStream]


class ConcordanceLines(Sequence[Line]):
    """Holds the numbers of the segments, and fetches a line's text when it is first asked for."""

    def __init__(self, index: CorpusIndex, segments: Ints, mark: Marker) -> None:
        self._index, self._segments, self._mark = index, segments, mark
        self._fetched: dict[int, Line] = {}

    def __len__(self) -> int:
        return len(self._segments)

    @overload
    def __getitem__(self, row: int) -> Line: ...
    @overload
    def __getitem__(self, row: slice) -> Sequence[Line]: ...
    def __getitem__(self, row: int | slice) -> Line | Sequence[Line]:
        if isinstance(row, slice):
            return ConcordanceLines(self._index, self._segments[row], self._mark)
        return self.line(row)

    def line(self, row: int) -> Line:
        if row not in self._fetched:
            if len(self._fetched) > _MOST_LINES_KEPT:
                self._fetched.clear()
            self._fetched[row] = self._fetch(row)
        return self._fetched[row]

    def _fetch(self, row: int) -> Line:
        index, segment = self._index, int(self._segments[row])
        corpus_id, number = locate_segment(index, segment)
        with index.store.reading() as db:
            texts = corpora.segment(db, corpus_id, number)
            document = corpora.document_name(db, corpus_id, number)
        source, target = (
            self._mark(segment, side, tokenize(index, side, segment, texts[side])) for side in Side
        )
        name = next(corpus.name for corpus in index.corpora if corpus.id == corpus_id)
        return Line(source, target, name, number + 1, document, bool(index.is_doubtful[segment]))


@dataclass(frozen=True)
class Hits:
    """Segments that hold a keyword on one side, with the place where it starts in each."""

    side: Side
    length: int
    segments: Ints
    starts: Ints

    def only(self, wanted: np.ndarray) -> "Hits":
        return Hits(self.side, self.length, self.segments[wanted], self.starts[wanted])


def sort_hits(
    index: CorpusIndex, parts: Sequence[Hits], order: LineOrder, tokens_of: TokenStreams
) -> Ints:
    """Sort each part's segments, and join the parts. Only sorting by neighbours reads tokens."""
    ordered, weighed = [], _EXAMPLES_WEIGHED
    for hits in parts:
        if order is LineOrder.CORPUS or not len(hits.segments):
            ordered.append(hits.segments)
        elif order is LineOrder.GOOD_EXAMPLES:
            ordered.append(good_examples_first(index, hits.side, hits.segments, weighed))
            weighed = max(weighed - len(hits.segments), 0)
        else:
            ordered.append(_by_neighbours(hits, order, tokens_of(hits.side)))
    return np.concatenate(ordered)


def _by_neighbours(hits: Hits, order: LineOrder, text: TokenStream) -> Ints:
    distances = range(_NEIGHBOURS_COMPARED, 0, -1)
    steps: Sequence[int] = [
        -n if order is LineOrder.WORD_BEFORE else hits.length + n - 1 for n in distances
    ]
    keys = [text.alphabet_ranks(hits.segments, hits.starts + step) for step in steps]
    # Where a segment has no such word, there is nothing to compare: those come last.
    return hits.segments[np.lexsort([key.astype(np.uint32) for key in keys])]


def good_examples_first(index: CorpusIndex, side: Side, segments: Ints, weighed: int) -> Ints:
    """Sort segments by how well their length suits an example; the first `weighed` also by text."""
    lengths = index.lengths[side]
    awkwardness = examples.awkwardness(lengths[segments]) + 1000 * index.is_doubtful[segments]
    # Scattered, so that the few come from all over the corpora, and not from one document.
    scatter = (segments * _SCATTER >> 28) & 15
    segments = segments[np.argsort((16 * awkwardness + scatter).astype(np.uint16), kind="stable")]
    reliable = len(segments) - np.count_nonzero(index.is_doubtful[segments])
    few = segments[: min(weighed, reliable)]
    sample = read_segments(index, few.tolist())
    pause_if_asked()
    texts, partners = ([segment[place] for segment in sample] for place in (side, 1 - side))
    few[:] = few[examples.best_first(texts, partners, lengths[few], index.vocabularies[side])]
    return segments
