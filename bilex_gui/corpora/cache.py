"""What the window keeps in memory about the corpora, so that it can answer a key at once."""

import threading
from dataclasses import replace

from bilex_gui.corpora.concordance import Concordance, SortedSegments, sorted_segments
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.token_stream import TokenStream
from bilex_gui.model.concordance import LineQuery
from bilex_gui.model.pairs import Side

MOST_SEGMENTS_AT_ONCE = 500_000
_CONCORDANCES_KEPT = 100


class CorpusCache:
    """A corpus index, with each side's tokens, which are read on first use. It is thread-safe."""

    def __init__(self, index: CorpusIndex) -> None:
        self.index = index
        self._streams: dict[Side, TokenStream] = {}
        self._lock = threading.Lock()
        self._recent: dict[LineQuery, SortedSegments] = {}
        self._is_large = sum(corpus.segments for corpus in index.corpora) > MOST_SEGMENTS_AT_ONCE
        # What the first screen needs. The rest can follow while the user reads it.
        for side in [Side.SOURCE] if self._is_large else Side:
            words = index.words(side)
            _ = words.numbers, words.vocabulary.numbers
        for side in Side:
            if index.vocabularies[side].is_segmented:
                index.spellings(side)  # its text cannot be cut into tokens again

    @property
    def is_quick(self) -> bool:
        """Whether a concordance can be found within a key press."""
        return not self._is_large or all(map(self.index.has_read_spellings, Side))

    def fill(self) -> None:
        """Make the words' other tables, and read the tokens that make a line quicker to show."""
        for side in Side:
            self.index.words(side).prepare()
        for side in Side:
            if self.index.vocabularies[side].is_analysed:
                self.index.spellings(side)

    def concordance(self, query: LineQuery) -> Concordance:
        """A recent pair's comes at once, also after a decision on another of its candidates."""
        key = replace(query, alternatives=())
        found = self._recent.get(key) or sorted_segments(self.index, key, self.tokens)
        # Replaced and never changed, so that threads need no lock.
        others = [item for item in self._recent.items() if item[1] is not found]
        self._recent = dict([*others[1 - _CONCORDANCES_KEPT :], (key, found)])
        return Concordance(self.index, found, query.alternatives)

    def tokens(self, side: Side) -> TokenStream:
        with self._lock:
            if side not in self._streams:
                self._streams[side] = TokenStream(self.index, side)
            return self._streams[side]
