"""The dictionary's entries, after OASIS DMLex: an entry has senses, and a sense translations.

To add a field, declare it last in its class with `_text` or `_texts`. It is then stored, merged,
edited, told in the history and put in tables with no more code. Give it an `ExportField` too, and
write it in each other format or leave it out of that writer's `holds`; a test fails until then.
"""

import uuid
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field, fields
from datetime import datetime
from typing import Any, NamedTuple, TypeVar

from bilex_gui.model.decisions import Status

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
PART_OF_SPEECH_OF_TAG = {
    "NOUN": "noun",
    "PROPN": "proper noun",
    "VERB": "verb",
    "AUX": "verb",
    "ADJ": "adjective",
    "ADV": "adverb",
    "PRON": "pronoun",
    "DET": "determiner",
    "NUM": "numeral",
    "ADP": "preposition",
    "CCONJ": "conjunction",
    "SCONJ": "conjunction",
    "INTJ": "interjection",
    "PART": "particle",
}
"""The parts of speech that the tags of Universal Dependencies stand for."""
GENDERS = ("masculine", "feminine", "neuter", "common")
PREFERRED = "preferred"
DEPRECATED = "deprecated"
"""The labels for a termbase's statuses: on a translation or, for a headword, on its sense."""


class TextField(NamedTuple):
    """Describes a field that the lexicographer types."""

    name: str
    title: str
    is_list: bool = False
    """Whether it holds a tuple of short texts, and not one text."""
    is_long: bool = False
    """Whether its text may have several lines."""
    choices: tuple[str, ...] = ()
    """What the window offers. Any other text is allowed too."""


def _text(title: str, **traits: Any) -> Any:
    return field(default="", metadata={"title": title, **traits})


def _texts(title: str) -> Any:
    return field(default=(), metadata={"title": title, "is_list": True})


def new_id() -> str:
    return str(uuid.uuid4())


@dataclass(frozen=True)
class Extra:
    """A named field for which an entry has no place of its own. A name may come several times."""

    name: str
    value: str
    markup: str = field(default="", repr=False, compare=False)
    """How an imported file wrote it, so that an export in that format can write it alike."""


@dataclass(frozen=True)
class Example:
    """A sentence and its translation. Either may be empty."""

    source: str
    target: str = ""
    _: KW_ONLY
    reference: str = _text("source")
    """Where it is quoted from."""
    extras: tuple[Extra, ...] = ()


@dataclass(frozen=True)
class Translation:
    text: str = field(metadata={"title": "translation"})
    status: Status = Status.ACCEPTED
    """Accepted or forbidden. Only in an export is a translation ever open: it is a candidate."""
    _: KW_ONLY
    gender: str = _text("gender", choices=GENDERS)
    part_of_speech: str = _text("part of speech", choices=PARTS_OF_SPEECH)
    """Only where it differs from that of the sense."""
    forms: tuple[str, ...] = _texts("inflected forms")
    labels: tuple[str, ...] = _texts("labels")
    note: str = _text("note", is_long=True)
    examples: tuple[Example, ...] = ()
    extras: tuple[Extra, ...] = ()
    replaces: tuple[str, ...] = ()
    """The candidate and the earlier wordings that it was corrected from, the latest last."""
    id: str = field(default_factory=new_id, repr=False)


@dataclass(frozen=True)
class Sense:
    translations: tuple[Translation, ...] = ()
    """In the lexicographer's order, the forbidden ones last."""
    _: KW_ONLY
    part_of_speech: str = _text("part of speech", choices=PARTS_OF_SPEECH)
    indicator: str = _text("indicator")
    """A word or two that tell this sense from the others."""
    definition: str = _text("definition", is_long=True)
    """In the headword's language."""
    target_definition: str = _text("translated definition", is_long=True)
    """In the translations' language."""
    subject: str = _text("subject field")
    labels: tuple[str, ...] = _texts("labels")
    reference: str = _text("source")
    """Where the sense or its definition comes from."""
    note: str = _text("note", is_long=True)
    examples: tuple[Example, ...] = ()
    """Those that show none of its translations in particular."""
    extras: tuple[Extra, ...] = ()
    concept: str = ""
    """An identifier that it shares with its synonyms in other entries, as it does definitions."""
    id: str = field(default_factory=new_id, repr=False)


@dataclass(frozen=True)
class Entry:
    headword: str = field(metadata={"title": "headword"})
    senses: tuple[Sense, ...] = ()
    _: KW_ONLY
    homograph: int = 0
    """From 1 among the entries that are spelled alike; 0 for a headword that is alone."""
    gender: str = _text("gender", choices=GENDERS)
    pronunciation: str = _text("pronunciation")
    forms: tuple[str, ...] = _texts("inflected forms")
    variants: tuple[str, ...] = _texts("variants")
    note: str = _text("note", is_long=True)
    extras: tuple[Extra, ...] = ()
    id: str = field(default_factory=new_id, repr=False)
    """Stays the same through every edit, as do those of its senses and translations."""

    @property
    def translations(self) -> list[Translation]:
        """Those of all senses."""
        return [translation for sense in self.senses for translation in sense.translations]

    def having(self, status: Status) -> list[str]:
        """Return the texts of the translations with this status, each once."""
        return list(dict.fromkeys(one.text for one in self.translations if one.status == status))

    def blocks(self) -> dict[str, list[Sense]]:
        """Return the senses by part of speech, in the order in which they are printed."""
        blocks: dict[str, list[Sense]] = {}
        for sense in self.senses:
            blocks.setdefault(sense.part_of_speech, []).append(sense)
        return blocks

    def parts(self) -> Iterator["Part"]:
        """Yield the entry itself, and then each sense followed by its translations."""
        yield self
        for sense in self.senses:
            yield sense
            yield from sense.translations


Part = Entry | Sense | Translation
"""A level of an entry that has an identifier."""

_Level = TypeVar("_Level", Entry, Sense, Translation, Example, Extra)


def assembled(level: type[_Level], values: dict[str, Any]) -> _Level:
    """Make a part from all of its fields, in a fifth of the time that a frozen class takes."""
    part = object.__new__(level)
    object.__setattr__(part, "__dict__", values)
    return part


def altered(part: _Level, values: dict[str, Any]) -> _Level:
    """Do what `dataclasses.replace` does, for the loops over a whole dictionary."""
    return assembled(type(part), vars(part) | values)


_TEXT_FIELDS: dict[type, tuple[TextField, ...]] = {
    level: tuple(TextField(one.name, **one.metadata) for one in fields(level) if one.metadata)
    for level in (Entry, Sense, Translation, Example)
}


def text_fields(level: type) -> tuple[TextField, ...]:
    """Return the typed fields of `Entry`, `Sense`, `Translation` or `Example`, in their order."""
    return _TEXT_FIELDS[level]


@dataclass(frozen=True)
class HistoryEvent:
    """One line of an entry's history."""

    when: datetime
    reviewer: str
    what: str
