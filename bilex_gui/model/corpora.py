"""Corpora, the words in them, and the report of an import."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import IntEnum, StrEnum
from typing import NamedTuple

from bilex_gui.runtime.wording import counted


class CorpusKind(StrEnum):
    """How closely the two sides of a corpus correspond."""

    PARALLEL = "parallel"
    TRANSLATED = "translated"
    DOCUMENTS = "documents"
    COMPARABLE = "comparable"

    @property
    def is_aligned(self) -> bool:
        """Whether segments have both sides. If not, each is one sentence in one language."""
        return self.as_stored is CorpusKind.PARALLEL

    @property
    def as_stored(self) -> "CorpusKind":
        """The kind that the corpus has once imported, which aligns translated documents."""
        return CorpusKind.PARALLEL if self is CorpusKind.TRANSLATED else self


class Units(StrEnum):
    """What counts as one word: a lemma with all its forms, or each form."""

    LEMMAS = "lemmas"
    FORMS = "forms"


class WordClass(IntEnum):
    """What a word is, as far as choosing headwords goes. The numbers are stored in projects."""

    CONTENT = 0
    FUNCTION = 1
    NUMBER = 2
    PUNCTUATION = 3


@dataclass(frozen=True)
class Corpus:
    id: int
    name: str
    kind: CorpusKind
    segments: int


@dataclass(frozen=True)
class ImportReport:
    name: str
    segments: int
    skipped: Mapping[str, int]
    """How many segments were left out, by reason."""
    notes: tuple[str, ...]
    """What Bilex worked out or assumed while reading."""

    def __str__(self) -> str:
        skipped = (f"Left out {counted(n, 'segment')} {why}." for why, n in self.skipped.items())
        stored = f"Imported {counted(self.segments, 'segment')} from {self.name}."
        return "\n".join([stored, *skipped, *self.notes])


@dataclass(frozen=True)
class Annotations:
    """What a parser said of one side of a corpus, counted."""

    words: Counter[tuple[str, ...]] = field(default_factory=Counter)
    """The count of each form, lemma and universal part-of-speech tag that occur together."""
    objects: Counter[tuple[str, ...]] = field(default_factory=Counter)
    """The count of each verb form with the form of its direct object."""


class WordForm(NamedTuple):
    text: str
    frequency: int


@dataclass(frozen=True)
class ImportedCorpus:
    id: int
    kind: CorpusKind
    report: ImportReport
    imported: datetime
    doubtful: list[int]
    """The numbers of the segments that may be wrongly aligned."""

    @property
    def name(self) -> str:
        return self.report.name
