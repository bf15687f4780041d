"""What the window keeps in memory about the corpora, so that it can answer a key at once."""

import threading

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.token_stream import TokenStream
from bilex_gui.model.pairs import Side


class CorpusCache:
    """A corpus index, with each side's tokens, which are read on first use. It is thread-safe."""

    def __init__(self, index: CorpusIndex) -> None:
        self.index = index
        self._streams: dict[Side, TokenStream] = {}
        self._lock = threading.Lock()
        for side in Side:
            index.words(side).prepare()
            if index.vocabularies[side].is_analysed:
                index.spellings(side)  # each concordance line needs its tokens' analyses

    def tokens(self, side: Side) -> TokenStream:
        with self._lock:
            if side not in self._streams:
                self._streams[side] = TokenStream(self.index, side)
            return self._streams[side]
