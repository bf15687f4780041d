"""The dictionary's entries: a headword with all that the lexicographer has said of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.runtime.wording import counted

PARTS_OF_SPEECH = (
    "noun",
    "verb",
    "adjective",
    "adverb",
    "proper noun",
    "phrase",
    "abbreviation",
    "pronoun",
    "preposition",
    "conjunction",
    "determiner",
    "numeral",
    "interjection",
)
"""Those that the window offers. An entry may have any other."""


class Details(NamedTuple):
    part_of_speech: str = ""
    subject: str = ""
    note: str = ""

    def filled(self, fallback: "Details") -> "Details":
        return Details._make(own or other for own, other in zip(self, fallback, strict=True))


@dataclass(frozen=True)
class Example:
    source: str
    target: str
    """Either may be empty: a sentence of unaligned text has no partner."""
    translation: str = ""
    """The translation that it shows, if one was on screen when it was chosen."""


@dataclass(frozen=True)
class Entry:
    headword: str
    translations: tuple[Decision, ...] = ()
    """The accepted ones in the lexicographer's order, and then the forbidden ones."""
    details: Details = Details()  # noqa: RUF009 - a tuple
    examples: tuple[Example, ...] = ()

    def having(self, status: Status) -> list[str]:
        return [one.target for one in self.translations if one.status is status]


@dataclass(frozen=True)
class HistoryEvent:
    """One line of an entry's history."""

    when: datetime
    reviewer: str
    what: str


class DictionaryRole(StrEnum):
    """What an imported dictionary is for."""

    SEED = "seed"
    ACCEPTED = "accepted"


@dataclass(frozen=True)
class DictionaryReport:
    name: str
    role: DictionaryRole
    pairs: int
    skipped: Mapping[str, int]
    notes: tuple[str, ...]

    def __str__(self) -> str:
        skipped = (f"Left out {counted(n, 'pair')} {why}." for why, n in self.skipped.items())
        role = "seeds" if self.role is DictionaryRole.SEED else "decisions"
        stored = f"Imported {counted(self.pairs, 'pair')} from {self.name} as {role}."
        return "\n".join([stored, *skipped, *self.notes])
