"""What the two editions of TBX-Basic allow: which fields, on which levels, with which values."""

from collections.abc import Callable, Mapping
from enum import Flag, auto
from typing import NamedTuple

from bilex_gui.formats.io.typed_words import gender_named, part_of_speech_named
from bilex_gui.model.entries import DEPRECATED, PREFERRED

STATUS = "term status"
ADMITTED, SUPERSEDED = "admitted", "superseded"
TYPED_FIELDS: dict[str, Callable[[str], str]] = {
    "part of speech": part_of_speech_named,
    "gender": gender_named,
}
"""The fields whose values people spell in many ways, each with what finds Bilex's own word."""
_STATUS_LABELS = {
    PREFERRED: PREFERRED,
    ADMITTED: "",
    **dict.fromkeys(
        (DEPRECATED, SUPERSEDED, "notrecommended", "obsolete", "forbidden"), DEPRECATED
    ),
}


class Level(Flag):
    CONCEPT = auto()
    LANGUAGE = auto()
    TERM = auto()
    ANY = CONCEPT | LANGUAGE | TERM


class Category(NamedTuple):
    """How TBX-Basic writes a field."""

    element: str
    type: str
    levels: Level
    codes: Mapping[str, str] | None = None
    """The code for each value, if the field allows only some."""


class Dialect(NamedTuple):
    year: int
    concept: str
    """The name of the element, as are `language`, `term` and `people`."""
    language: str
    term: str
    people: str
    categories: Mapping[str, Category]
    """By the name that the field has in Bilex."""


def label_of_status(status: str) -> str | None:
    """Return `PREFERRED`, `DEPRECATED`, "" for an admitted term, or None for an unknown status."""
    word = status.lower().replace(" ", "")
    return next((label for start, label in _STATUS_LABELS.items() if word.startswith(start)), None)


def _term_note(category: str, values: str = "", more: Mapping[str, str] | None = None) -> Category:
    codes = {value: value for value in values.split()} | dict(more or {})
    return Category("termNote", category, Level.TERM, codes or None)


_PARTS_OF_SPEECH = "noun verb adjective adverb other"
_STATUS_CODES = {
    status: f"{status}Term-admn-sts" for status in (PREFERRED, ADMITTED, DEPRECATED, SUPERSEDED)
}
_LOCATIONS = (
    "checkBox comboBox comboBoxElement dialogBox groupBox informativeMessage interactiveMessage "
    "menuItem progressBar pushButton radioButton slider spinBox tab tableText textBox toolTip "
    "user-definedType"
)
_CONCEPT_OR_TERM = Level.CONCEPT | Level.TERM

CATEGORIES = {
    "subject field": Category("descrip", "subjectField", Level.CONCEPT),
    "definition": Category("descrip", "definition", Level.CONCEPT | Level.LANGUAGE),
    "context": Category("descrip", "context", Level.TERM),
    "note": Category("note", "", Level.ANY),
    "source": Category("admin", "source", Level.ANY),
    "customer subset": Category("admin", "customerSubset", Level.TERM),
    "project subset": Category("admin", "projectSubset", Level.TERM),
    "cross reference": Category("ref", "crossReference", _CONCEPT_OR_TERM),
    "external cross reference": Category("xref", "externalCrossReference", _CONCEPT_OR_TERM),
    "image": Category("xref", "xGraphic", Level.CONCEPT),
    "created": Category("transac", "origination", Level.ANY),
    "modified": Category("transac", "modification", Level.ANY),
    "identifier": Category("term", "", Level.TERM),
    "part of speech": _term_note("partOfSpeech", _PARTS_OF_SPEECH, {"proper noun": "properNoun"}),
    "gender": _term_note("grammaticalGender", "masculine feminine neuter other"),
    STATUS: _term_note("administrativeStatus", more=_STATUS_CODES),
    "term type": _term_note("termType", "fullForm acronym abbreviation shortForm variant phrase"),
    "geographical usage": _term_note("geographicalUsage"),
    "term location": _term_note("termLocation"),
}
"""Those of 2008. The edition of 2019 has the same ones, with other levels or values for some."""

_CHANGED_IN_2019 = {
    "customer subset": Category("admin", "customerSubset", _CONCEPT_OR_TERM),
    "project subset": Category("admin", "projectSubset", _CONCEPT_OR_TERM),
    "external cross reference": Category("xref", "externalCrossReference", Level.ANY),
    "image": Category("xref", "xGraphic", Level.CONCEPT | Level.LANGUAGE),
    "part of speech": _term_note("partOfSpeech", _PARTS_OF_SPEECH),
    "term location": _term_note("termLocation", _LOCATIONS),
}

BASIC_2008 = Dialect(2008, "termEntry", "langSet", "tig", "refObjectList", CATEGORIES)
BASIC_2019 = Dialect(
    2019, "conceptEntry", "langSec", "termSec", "refObjectSec", CATEGORIES | _CHANGED_IN_2019
)
