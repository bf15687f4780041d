"""What the window keeps in memory about the corpora, so that it can answer a key at once."""

import threading
from dataclasses import replace

from bilex_gui.corpora.concordance import Concordance, SortedSegments, sorted_segments
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.token_stream import TokenStream
from bilex_gui.model.concordance import LineQuery
from bilex_gui.model.pairs import Side

_CONCORDANCES_KEPT = 100


class CorpusCache:
    """A corpus index, with each side's tokens, which are read on first use. It is thread-safe."""

    def __init__(self, index: CorpusIndex) -> None:
        self.index = index
        self._streams: dict[Side, TokenStream] = {}
        self._lock = threading.Lock()
        self._recent: dict[LineQuery, SortedSegments] = {}
        for side in Side:
            words = index.words(side)
            # What the first screen needs. The rest can follow while the user reads it.
            _ = words.numbers, words.vocabulary.numbers
            if words.vocabulary.is_segmented:
                index.spellings(side)  # its text cannot be cut into tokens again
        _ = index.offsets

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
