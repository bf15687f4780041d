"""Free search in the corpora: words, phrases, and `*` for any letters or any word."""

import numpy as np

from bilex_gui.corpora.concordance_lines import ConcordanceLines, Hits, TokenStreams, sort_hits
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import TokenizedText, occurrences
from bilex_gui.model.concordance import LineOrder, Passage
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Flags, among
from bilex_gui.text.typed_terms import find_term


class Search:
    """The lines that match a query in either language. A plain word stands for all its forms."""

    def __init__(
        self, index: CorpusIndex, query: str, order: LineOrder, tokens_of: TokenStreams
    ) -> None:
        self._index, self._tokens_of = index, tokens_of
        self._patterns: list[list[Flags]] = []
        sources, targets = (self._hits(side, query) for side in Side)
        self.counts = len(sources.segments), len(targets.segments)
        parts = sources, targets.only(~among(targets.segments, sources.segments))
        self.lines = ConcordanceLines(index, sort_hits(index, parts, order, tokens_of), self._mark)

    def _hits(self, side: Side, query: str) -> Hits:
        if "*" not in query:
            found = occurrences(self._index, side, query)
            self._patterns.append(self._pattern_of(side, found.words))
            return Hits(side, len(found.words), found.segments, found.starts)
        text = self._tokens_of(side)
        pattern: list[Flags] = []
        for chunk in query.split():
            pattern += [text.spellings_like(chunk)] if "*" in chunk else self._literal(side, chunk)
        self._patterns.append(pattern)
        return Hits(side, len(pattern), *text.find_pattern(pattern))

    def _literal(self, side: Side, chunk: str) -> list[Flags]:
        """Return the spellings of each word in a text. A word that the corpora lack has none."""
        words = self._index.words(side)
        return self._pattern_of(side, find_term(words, chunk)) or [
            np.zeros(len(words.of_spelling), np.bool_)
        ]

    def _pattern_of(self, side: Side, term: list[int]) -> list[Flags]:
        words = self._index.words(side)
        pattern = np.zeros((len(term), len(words.of_spelling)), np.bool_)
        for flags, spellings in zip(pattern, words.spellings_in(term), strict=True):
            flags[list(spellings)] = True
        return list(pattern)

    def _mark(self, _: int, side: Side, tokenized: TokenizedText) -> Passage:
        pattern, numbers = self._patterns[side], tokenized.spellings
        starts = [
            start
            for start in range(len(numbers) - len(pattern) + 1 if pattern else 0)
            if all(
                number >= 0 and flags[number]
                for flags, number in zip(pattern, numbers[start:], strict=False)
            )
        ]
        return Passage(tokenized.text, tokenized.spans, tokenized.marks(starts, len(pattern)))
