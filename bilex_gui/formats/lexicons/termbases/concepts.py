"""A termbase as plain values, and how its fields are named and spelled as extra fields.

An extra field's name tells where in the concept it belongs: "note" to the concept, "note (fr)" to
a language, "note (fr term 2)" to a term. Its value says all the rest, so an edit always wins.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from bilex_gui.formats.lexicons.termbases.dialects import CATEGORIES
from bilex_gui.model.entries import Extra
from bilex_gui.model.entry_edits import one_line
from bilex_gui.text.languages.tags import standard_tag

ORIGIN = "Extracted and reviewed in Bilex"
"""What the header of an export says."""

OWN_ID = "bilex-"
"""Starts the identifiers that an export makes up."""
SENSE_ID, ENTRY_ID, CONCEPT_ID = f"{OWN_ID}sense-", f"{OWN_ID}entry-", f"{OWN_ID}concept-"

HEADWORD_LANGUAGE = "headword language"
"""The extra field of a sense whose concept has no term in the project's source language."""
DEFINITION_LEVEL = "definition level"
DEFINITION_SOURCE = "source of definition"

TAG = r"[a-z]{2,3}(?:-[A-Za-z0-9]{1,8})*"
_IDENTIFIER = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_PLACED = re.compile(rf"(.+) \(({TAG})( term(?: ([2-9]|[1-9]\d{{1,3}}))?)?\)")
_IN_LANGUAGE = re.compile(rf"(.+) in ({TAG})")
_WITH_SOURCE = re.compile(r"(.+)\nSource: ([^\n]+)", re.DOTALL)
_TRANSACTION = re.compile(r"(?:(\d{4}-\d\d-\d\d)([T ]\d[\d:.+Z-]*)?)?(?:(?:^| )by (.+))?", re.ASCII)
_WITH_TARGET = re.compile(r"(?:(.+) )?<([^<>\n]+)>", re.DOTALL)


class Kind(StrEnum):
    """What a field is to Bilex. The value of all but the first starts the note that holds it."""

    OWN = ""
    """It means what its name says."""
    EXTRA = "Field"
    ENTRY_EXTRA = "Entry field"
    EXAMPLE_EXTRA = "Example field"
    """It belongs to the context before it."""


class Field(NamedTuple):
    name: str
    text: str
    kind: Kind = Kind.OWN
    language: str = ""
    """Only where it is not that of the language section."""
    source: str = ""
    """Where a definition or a context is quoted from."""
    id: str = ""
    target: str = ""
    """What a reference or an image points to, or the `id` of the context that this translates."""
    person: str = ""
    """The markup of the record of whoever made a transaction."""

    def means(self, name: str, language: str = "") -> bool:
        return (self.name, self.kind, self.language) == (name, Kind.OWN, language)


@dataclass
class Term:
    text: str
    fields: list[Field] = field(default_factory=list)


@dataclass
class Section:
    """What a concept has in one language."""

    fields: list[Field] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)


@dataclass
class Concept:
    id: str
    fields: list[Field] = field(default_factory=list)
    sections: dict[str, Section] = field(default_factory=dict)
    """By language tag."""

    def field_lists(self) -> list[list[Field]]:
        """Return its own fields, those of each section, and those of each term."""
        lists = [self.fields]
        for section in self.sections.values():
            lists += [section.fields, *(term.fields for term in section.terms)]
        return lists


@dataclass
class Termbase:
    concepts: list[Concept] = field(default_factory=list)
    language: str = ""
    """That of the texts that belong to no language section."""
    is_from_bilex: bool = False
    dropped: Counter[str] = field(default_factory=Counter)
    """What the file has that no concept holds."""

    def tags(self) -> list[str]:
        """Return each language once for each concept that has a term in it."""
        sections = (item for concept in self.concepts for item in concept.sections.items())
        return [tag for tag, section in sections if section.terms]

    def languages(self) -> list[str]:
        return list(dict.fromkeys(self.tags()))


def grouped(fields: list[Field]) -> Iterator[Field]:
    """Yield a group's first field, and then those that say something about it."""
    if not fields:
        return
    first, *details = fields
    source = next((one for one in details if one.means("source") and not one.target), None)
    if source and first.name in ("definition", "context"):
        details.remove(source)
        first = first._replace(source=one_line(source.text))
    yield first
    for one in details:
        yield one._replace(name=f"{one.name} of {first.name}")


class Place(NamedTuple):
    """A concept, with a language one of its sections, and with a number from 1 a term in that."""

    language: str = ""
    term: int = 0

    def name(self, name: str) -> str:
        """Return what a field of this place is called as an extra field."""
        term = f" {term_name(self.term)}" if self.term else ""
        return f"{name} ({self.language}{term})" if self.language else name


def transaction_parts(text: str) -> tuple[str, str, str] | None:
    """Return the day, the time and the person in a text such as "2010-04-17 by Tommy"."""
    if not (found := _TRANSACTION.fullmatch(text)):
        return None
    day, time, who = found.groups("")
    try:
        date.fromisoformat(day or "2000-01-01")
    except ValueError:
        return None
    return day, time, who


def is_identifier(text: str) -> bool:
    """Tell whether an export may use a text as an XML identifier, as it is."""
    return bool(_IDENTIFIER.fullmatch(text)) and not text.startswith(OWN_ID)


def term_name(number: int) -> str:
    return "term" if number == 1 else f"term {number}"


def split_place(name: str) -> tuple[str, Place]:
    """Undo `Place.name`."""
    found = _PLACED.fullmatch(name)
    if not found or found[2] != standard_tag(found[2]):
        return name, Place()
    return found[1], Place(found[2], int(found[4] or 1) if found[3] else 0)


def extra_of(one: Field, place: Place | None = None) -> Extra:
    name = f"{one.name} in {one.language}" if one.language else one.name
    target = f" <{one.target}>" if one.target and one.name != "context" else ""
    source = f"\nSource: {one.source}" if one.source else ""
    value = f"{one.text}{target}{source}".strip()
    return Extra(place.name(name) if place else name, value, one.person)


def field_of(extra: Extra) -> Field:
    """Undo `extra_of` for a name that TBX-Basic knows. Any other stays an extra field."""
    name, text, language, source, target = extra.name, extra.value, "", "", ""
    if (found := _IN_LANGUAGE.fullmatch(name)) and found[2] == standard_tag(found[2]):
        name, language = found.groups()
    if name not in CATEGORIES or not text:
        return Field(extra.name, text, Kind.EXTRA)
    if name in ("definition", "context") and (found := _WITH_SOURCE.fullmatch(text)):
        text, source = found.groups()
    if CATEGORIES[name].element in ("ref", "xref") and (found := _WITH_TARGET.fullmatch(text)):
        text, target = found.groups("")
    return Field(name, text, Kind.OWN, language, source, target=target, person=extra.markup)
