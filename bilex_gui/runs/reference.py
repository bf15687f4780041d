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
    """In segments."""
    translations: set[int] = field(default_factory=set)
    """Their signatures."""


class _Found(NamedTuple):
    signature: int
    segments: Ints


class Finder:
    def __init__(self, index: CorpusIndex) -> None:
        self._index = index
        self._found: dict[tuple[Side, str], _Found | None] = {}

    def attested(self, pairs: Sequence[Pair], advance: Advance) -> dict[int, Attested]:
        """By the headword's signature, so that the forms of one word count once.

        In aligned text, a pair has to share a segment: no method could find it otherwise.
        """
        reference: dict[int, Attested] = {}
        for number, pair in enumerate(pairs):
            advance(number / len(pairs))
            if (found := self._both(pair)) and self._may_correspond(*found):
                source, target = found
                headword = reference.setdefault(source.signature, Attested(len(source.segments)))
                headword.translations.add(target.signature)
        return reference

    def headwords_among(self, pairs: Iterable[Pair], reference: dict[int, Attested]) -> int:
        """How many of a reference's headwords have a right translation among these pairs."""
        return len(
            {
                source.signature
                for source, target in filter(None, map(self._both, pairs))
                if source.signature in reference
                and target.signature in reference[source.signature].translations
            }
        )

    def _may_correspond(self, source: _Found, target: _Found) -> bool:
        is_aligned = self._index.is_aligned
        few, many = sorted((source.segments, target.segments), key=len)
        return bool(among(few, many).any() or not (is_aligned[few].all() or is_aligned[many].all()))

    def _both(self, pair: Pair) -> tuple[_Found, _Found] | None:
        source = self._term(Side.SOURCE, pair.source)
        target = source and self._term(Side.TARGET, pair.target)
        return (source, target) if source and target else None

    def _term(self, side: Side, text: str) -> _Found | None:
        if (side, text) not in self._found:
            found = occurrences(self._index, side, text)
            signatures = self._index.words(side).signatures[found.words, None]
            self._found[side, text] = (
                _Found(int(signatures_of(signatures)[0]), found.segments) if found.words else None
            )
        return self._found[side, text]
