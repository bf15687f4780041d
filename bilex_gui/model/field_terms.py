"""The words and phrases that are typical of a field."""

from collections.abc import Mapping
from dataclasses import dataclass

from bilex_gui.model.pairs import Side


@dataclass(frozen=True)
class TermQuery:
    side: Side = Side.SOURCE
    corpus_id: int | None = None
    """The field's corpus. With none, the field is all corpora but the reference."""
    reference_id: int | None = None
    """The corpus that the field is compared with, in the place of general language."""


@dataclass(frozen=True)
class FieldTerm:
    text: str
    frequency: int
    """How often the field's texts have it, with its variants and abbreviations."""
    keyness: float
    """It grows with how much commoner the term is in the field than in the reference."""
    variants: tuple[str, ...] = ()
    """Its rarer spellings."""
    abbreviations: tuple[str, ...] = ()
    longer_terms: tuple[str, ...] = ()
    """The most typical of the terms that it is a part of."""
    translation: str = ""
    """Its first candidate, if that is likely. A term of the target language has its headword."""

    @property
    def other_texts(self) -> tuple[str, ...]:
        return *self.variants, *self.abbreviations


@dataclass(frozen=True)
class FieldTerms:
    terms: tuple[FieldTerm, ...]
    """The most typical first."""
    headwords: Mapping[int, FieldTerm]
    """By number and in the terms' order: the run's headwords that are terms, or their variants."""
    unlisted: frozenset[str]
    """The terms that are no headwords of the run."""
    notes: tuple[str, ...]
    """What the order had to do without."""
