"""Free search in the corpora: words, phrases, and `*` for any letters or any word."""

from bilex_gui.corpora.concordance_lines import ConcordanceLines, Hits, TokenStreams, in_order
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import Sentence, occurrences
from bilex_gui.model.concordance import LineOrder, Passage
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Flags, among
from bilex_gui.text.tokens import tokenizer_for


class Search:
    """Looks in both languages. A plain word stands for all its forms."""

    def __init__(
        self, index: CorpusIndex, query: str, order: LineOrder, text_of: TokenStreams
    ) -> None:
        self._index, self._text_of = index, text_of
        self._patterns: list[list[Flags]] = []
        sources, targets = (self._hits(side, query) for side in Side)
        self.counts = len(sources.segments), len(targets.segments)
        parts = sources, targets.only(~among(targets.segments, sources.segments))
        self.lines = ConcordanceLines(index, in_order(index, parts, order, text_of), self._marked)

    def _hits(self, side: Side, query: str) -> Hits:
        if "*" not in query:
            found = occurrences(self._index, side, query)
            self._patterns.append([self._forms_of(side, word) for word in found.words])
            return Hits(side, len(found.words), found.segments, found.starts)
        text = self._text_of(side)
        pattern = [
            flags
            for chunk in query.split()
            for flags in (
                [text.spellings_like(chunk)] if "*" in chunk else self._plain(side, chunk)
            )
        ]
        self._patterns.append(pattern)
        return Hits(side, len(pattern), *text.places_of(pattern))

    def _plain(self, side: Side, chunk: str) -> list[Flags]:
        """A word that the corpora lack matches nothing."""
        return [self._forms_of(side, word) for word in self._index.words(side).find(chunk) or [-1]]

    def _forms_of(self, side: Side, word: int) -> Flags:
        flags: Flags = self._index.words(side).of_spelling == word
        return flags

    def _marked(self, side: Side, sentence: Sentence) -> Passage:
        pattern, vocabulary = self._patterns[side], self._index.vocabularies[side]
        tokens = tokenizer_for(vocabulary.language).tokens(sentence.text)
        numbers = [vocabulary.numbers.get(token.spelling) for token in tokens]
        matches = tuple(
            sentence.span(start, len(pattern))
            for start in range(len(numbers) - len(pattern) + 1 if pattern else 0)
            if all(
                number is not None and flags[number]
                for flags, number in zip(pattern, numbers[start:], strict=False)
            )
        )
        return Passage(sentence.text, sentence.spans, matches)
