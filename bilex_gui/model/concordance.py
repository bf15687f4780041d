"""Concordance lines: how they are asked for, and what each shows."""

from dataclasses import dataclass
from enum import StrEnum

from bilex_gui.model.pairs import Segment, Span


class LineOrder(StrEnum):
    GOOD_EXAMPLES = "good-examples"
    WORD_BEFORE = "word-before"
    WORD_AFTER = "word-after"
    CORPUS = "corpus"


@dataclass(frozen=True)
class LineQuery:
    """What the concordance is to show."""

    source: str
    target: str = ""
    alternatives: tuple[str, ...] = ()
    """Other translations, to be marked where `target` is absent."""
    without: tuple[str, ...] = ()
    """Translations whose segments are left out."""
    order: LineOrder = LineOrder.GOOD_EXAMPLES


@dataclass(frozen=True)
class Passage:
    """One side of a concordance line. Spans are offsets into the text as it was imported."""

    text: str
    words: tuple[Span, ...]
    matches: tuple[Span, ...]
    alternatives: tuple[Span, ...] = ()
    """Where the translation is absent: another translation that stands in its place."""


@dataclass(frozen=True)
class Line:
    source: Passage
    target: Passage
    corpus: str
    number: int
    """The segment's place in its corpus, from 1."""
    document: str | None = None
    is_doubtful: bool = False

    @property
    def origin(self) -> str:
        return self.document or f"No. {self.number:,} in {self.corpus}"

    @property
    def pair(self) -> Segment:
        return Segment(self.source.text, self.target.text)
