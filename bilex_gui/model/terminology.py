"""The answers to a terminologist's questions: a lookup, collocations, and a check's findings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from bilex_gui.model.concordance import Line
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.wording import counted


@dataclass(frozen=True)
class Equivalent:
    """One way in which a phrase is translated. `source` is always in the source language."""

    source: str
    target: str
    score: float
    """The share of the phrase's segments that have it; for unaligned text, the run's score."""
    segments: int
    lines: Sequence[Line] = field(default=(), repr=False, compare=False)

    @property
    def pair(self) -> Pair:
        return Pair(self.source, self.target)


@dataclass(frozen=True)
class Lookup:
    phrase: str
    """As a dictionary would spell it, if the corpora have it."""
    segments: int
    """How many segments hold the phrase."""
    equivalents: tuple[Equivalent, ...] = ()
    notes: tuple[str, ...] = ()
    """Why nothing was found, or what the counts rest on."""
    lines: Sequence[Line] = field(default=(), repr=False, compare=False)
    """Those of the phrase, however it is translated."""


class Pattern(StrEnum):
    ADJECTIVE_NOUN = "adjective + noun"
    VERB_NOUN = "verb + noun"
    NOUN_PREPOSITION = "noun + preposition"
    NEIGHBOURS = "neighbours"
    """Two words side by side, in a text that has no tags."""


@dataclass(frozen=True)
class Collocation:
    pattern: Pattern
    source: str
    target: str
    """It is empty if no translation was found."""
    segments: int
    """How many segments hold the collocation, however it is translated."""
    score: float
    """Its logDice (Rychlý 2008): at most 14, and a point less for half the strength."""
    lines: Sequence[Line] = field(default=(), repr=False, compare=False)


@dataclass(frozen=True)
class WordSketch:
    """A headword's collocations: the strongest first, but those with no whole translation last."""

    collocations: tuple[Collocation, ...] = ()
    notes: tuple[str, ...] = ()


class FindingKind(StrEnum):
    FORBIDDEN_USED = "forbidden-used"
    OTHER_TRANSLATION = "other-translation"
    UNATTESTED = "unattested"
    MISSING = "missing"


@dataclass(frozen=True)
class Finding:
    kind: FindingKind
    source: str
    target: str
    """The forbidden translation, what was used instead, the unattested one, or a candidate."""
    segments: int
    """How many segments show it. For an unattested pair, those that hold its headword."""
    accepted: tuple[str, ...] = ()
    """The translations that the headword's entry accepts."""
    lines: Sequence[Line] = field(default=(), repr=False, compare=False)

    @property
    def pair(self) -> Pair:
        return Pair(self.source, self.target)


@dataclass(frozen=True)
class CheckReport:
    name: str
    """The name of the file that was checked, or an empty text for the project's corpora."""
    headwords: int
    """How many of the dictionary's headwords the text holds."""
    segments: int
    findings: tuple[Finding, ...] = ()
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        checked = f"{counted(self.segments, 'segment')} of {self.name or 'the corpora'}"
        found = counted(len(self.findings), "finding")
        held = f"{self.headwords:,} of the dictionary's headwords"
        return "\n".join([f"{found} in {checked}, with {held}.", *self.notes])
