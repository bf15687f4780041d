"""Finds a dictionary's pairs in the corpora, in whatever form and letter case it gives them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import occurrences
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.runtime.arrays import Ints, among
from bilex_gui.runtime.progress import Advance
from bilex_gui.text.signatures import signatures_of


@dataclass
class Attested:
    """A headword of the reference, with those of its translations that the corpora bear out."""

    frequency: int
    """How many segments hold the headword."""
    translations: set[int] = field(default_factory=set)
    """The signatures of the translations."""


class _Term(NamedTuple):
    signature: int
    segments: Ints


class ReferenceFinder:
    def __init__(self, index: CorpusIndex) -> None:
        self._index = index
        self._found: dict[tuple[Side, str], _Term | None] = {}

    def attested(self, pairs: Sequence[Pair], advance: Advance) -> dict[int, Attested]:
        """Return the pairs that occur, keyed by signature so that a word's forms count once.

        In aligned text, a pair has to share a segment: no method could find it otherwise.
        """
        reference: dict[int, Attested] = {}
        for number, pair in enumerate(pairs):
            advance(number / len(pairs))
            if (found := self._find_pair(pair)) and self._may_correspond(*found):
                source, target = found
                headword = reference.setdefault(source.signature, Attested(len(source.segments)))
                headword.translations.add(target.signature)
        return reference

    def headwords_among(self, pairs: Iterable[Pair], reference: dict[int, Attested]) -> int:
        """Count the reference's headwords that have a right translation among these pairs."""
        return len(
            {
                source.signature
                for source, target in filter(None, map(self._find_pair, pairs))
                if source.signature in reference
                and target.signature in reference[source.signature].translations
            }
        )

    def _may_correspond(self, source: _Term, target: _Term) -> bool:
        is_aligned = self._index.is_aligned
        few, many = sorted((source.segments, target.segments), key=len)
        return bool(among(few, many).any() or not (is_aligned[few].all() or is_aligned[many].all()))

    def _find_pair(self, pair: Pair) -> tuple[_Term, _Term] | None:
        source = self._find_term(Side.SOURCE, pair.source)
        target = source and self._find_term(Side.TARGET, pair.target)
        return (source, target) if source and target else None

    def _find_term(self, side: Side, text: str) -> _Term | None:
        if (side, text) not in self._found:
            found = occurrences(self._index, side, text)
            signatures = self._index.words(side).signatures[found.words, None]
            self._found[side, text] = (
                _Term(int(signatures_of(signatures)[0]), found.segments) if found.words else None
            )
        return self._found[side, text]
