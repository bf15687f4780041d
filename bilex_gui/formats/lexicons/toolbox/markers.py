r"""The markers of MDF, and the fields of an entry that they stand for.

After Coward and Grimes, Making Dictionaries (2000). A field that MDF has no marker for is written
under its attribute's name, such as \gender.
"""

import re
from functools import cache

from bilex_gui.model.entries import Entry, Example, Sense, Translation, text_fields
from bilex_gui.text.languages.tags import base_language

ENGLISH, NATIONAL, REGIONAL = "e", "n", "r"
"""What a marker ends in, for each of the languages that a lexicon may be glossed in."""
_LANGUAGES = {"v": "vernacular", ENGLISH: "English", NATIONAL: "national", REGIONAL: "regional"}

TRANSLATION = "tr"
r"""Names one translation, for the fields after it, such as \tr_status."""
STATUS, ILLUSTRATED, CONCEPT = "tr_status", "x_of", "concept"
NAMED_FIELDS = {Entry: "field", Sense: "field", Translation: "tr_field", Example: "x_field"}
VALUE = "value"
"""An extra field with no marker is a pair: one of `NAMED_FIELDS` with its name, and its value."""

LEXEME, PARENT, SENSE_NUMBER = "lexeme", "subentry of", "sense number"
GLOSSES, NO_GLOSSES = "glosses in Toolbox", "(none)"
WRITTEN_PART_OF_SPEECH, GLOSS_MARKER = "part of speech in Toolbox", "gloss marker in Toolbox"
"""The extra fields that remember how a file wrote something, where an export would differ."""

ABBREVIATIONS = {
    "noun": "n",
    "verb": "v",
    "adjective": "adj",
    "adverb": "adv",
    "pronoun": "pron",
    "preposition": "prep",
    "conjunction": "conj",
    "determiner": "det",
    "numeral": "num",
    "interjection": "interj",
}


def _in_languages(start: str, name: str, endings: str = "enr") -> dict[str, str]:
    return {start + ending: f"{name} ({_LANGUAGES[ending]})" for ending in endings}


_OF_WORD = {
    "mr": "morphology",
    "mn": "main entry",
    "va": "variant",
    **_in_languages("v", "variant comment"),
    "bw": "borrowed from",
    "et": "etymology",
    "eg": "etymology gloss",
    "es": "etymology source",
    "ec": "etymology comment",
    "pd": "paradigm",
    "pdl": "paradigm label",
    "pdv": "paradigm form",
    **_in_languages("pd", "paradigm gloss"),
    "sg": "singular",
    "pl": "plural",
    "rd": "reduplication",
}
OF_RECORD = {"st": "editing status", "dt": "date"}
OF_ENTRY = _OF_WORD | OF_RECORD
"""These follow the last sense, and yet belong to the whole entry."""

_MEANINGS = {
    start + ending: f"{name} ({_LANGUAGES[ending]})"
    for ending in "enr"
    for start, name in zip("grwd", ("gloss", "reversal", "word gloss", "definition"), strict=True)
}
NAMES = {
    "hm": "homograph number",
    "lc": "citation form",
    "ph": "pronunciation",
    "pn": "part of speech (national)",
    "gv": "gloss (vernacular)",
    "dv": "definition (vernacular)",
    **_MEANINGS,
    "lt": "literal meaning",
    "sc": "scientific name",
    "rf": "example source",
    **_in_languages("x", "example", "venr"),
    "xg": "example gloss",
    **_in_languages("u", "usage", "venr"),
    **_in_languages("e", "encyclopedic note", "venr"),
    **_in_languages("o", "restriction", "venr"),
    "lf": "lexical function",
    "lv": "related word",
    **_in_languages("l", "related word gloss"),
    "sy": "synonym",
    "an": "antonym",
    "cf": "cross reference",
    **_in_languages("c", "cross reference gloss"),
    **_OF_WORD,
    "tb": "table",
    "sd": "semantic domain",
    "is": "index of semantics",
    "th": "thesaurus",
    "bb": "bibliography",
    "pc": "picture",
    "nt": "note",
    "np": "phonology note",
    "ng": "grammar note",
    "nd": "discourse note",
    "na": "anthropology note",
    "ns": "sociolinguistics note",
    "nq": "question",
    "so": "source",
    **OF_RECORD,
}
"""What each is called as an extra field, in the order of a record."""
_MARKERS = {name: marker for marker, name in NAMES.items()}
_RANKS = {marker: rank for rank, marker in enumerate(NAMES)}
_STRUCTURE = ("lx", "se", "ps", "sn", TRANSLATION, STATUS, ILLUSTRATED, VALUE)


@cache
def markers_of(level: type, language: str) -> dict[str, str]:
    """Return the marker of each plain field of a level, by attribute, for a gloss language."""
    usual = {
        "pronunciation": "ph",
        "variants": "va",
        "note": "nt",
        "definition": "dv",
        "target_definition": f"d{language}",
        "subject": "sd",
        "reference": "so",
    }
    names = [one.name for one in text_fields(level) if one.name not in ("headword", "text")]
    if level is Translation:
        return {name: f"{TRANSLATION}_{name}" for name in names}
    if level is Example:
        return {"reference": "rf", "source": "xv", "target": f"x{language}"}
    markers = {name: usual.get(name, name) for name in names if name != "part_of_speech"}
    return markers | ({"concept": CONCEPT} if level is Sense else {})


def name_of_marker(marker: str) -> str:
    return NAMES.get(marker, f"\\{marker}")


def marker_named(name: str) -> str | None:
    """Undo `name_of_marker`, but never for a marker that would change a record's structure."""
    if found := re.fullmatch(r"\\(\S+)", name):
        is_taken = found[1] in (*NAMES, *_STRUCTURE, *NAMED_FIELDS.values())
        return None if is_taken else found[1]
    return _MARKERS.get(name)


def rank_of(marker: str) -> int | None:
    return _RANKS.get(marker)


def is_of_example(marker: str) -> bool:
    return marker == "rf" or marker.startswith("x")


def opens_sense(marker: str, language: str) -> bool:
    """Tell whether a field belongs to a sense even if no part of speech or number is before it."""
    return (
        marker in _MEANINGS
        or marker in (TRANSLATION, "dv", *(start + language for start in "grd"))
        or is_of_example(marker)
    )


def is_custom(marker: str, language: str) -> bool:
    """Tell whether a marker is a user's own. Its field goes where the one before it does."""
    known = (*_STRUCTURE, *NAMED_FIELDS.values(), *markers_of(Sense, language).values())
    return not (
        marker in NAMES
        or marker in known
        or marker.startswith(f"{TRANSLATION}_")
        or opens_sense(marker, language)
    )


def usual_language(target: str) -> str:
    return ENGLISH if base_language(target) == "en" else NATIONAL


def parent_name(entry: Entry) -> str:
    """Return what a subentry calls its main entry."""
    return f"{entry.headword} {entry.homograph}" if entry.homograph > 1 else entry.headword
