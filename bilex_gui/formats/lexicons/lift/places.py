"""Where in LIFT each field of an entry stands, and by what codes and identifiers."""

import re
import uuid
from functools import cache

from bilex_gui.formats.lexicons.lift.leaves import Leaf, Node
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import PARTS_OF_SPEECH
from bilex_gui.model.pairs import Languages

# From the lists that FieldWorks starts with.
STATUS_NAMES = {Status.ACCEPTED: "Confirmed", Status.OPEN: "Pending", Status.FORBIDDEN: "Disproved"}
STATUSES = {name: status for status, name in STATUS_NAMES.items()}

DETAILS_FIELD = "translation details"
OWN_FIELDS = {
    "gender": "The gender of the headword.",
    "indicator": "A word or two that tell this sense from the others.",
    "concept": "An identifier that this sense shares with its synonyms.",
    DETAILS_FIELD: "What holds for one translation only, as lines of: translation | field | value.",
}
"""The custom fields for what LIFT has no element for, with their descriptions."""

ID_ANNOTATION = "translation-id"
NAME_TRAIT = "field-name"
"""On a custom field: the name of the extra field, where that could not be its type."""
INFLECTED = "inflected form"
"""The paradigm of a variant that is some inflected form."""


def trait(name: str, value: str = "", *, within: tuple[Node, ...] = ()) -> Leaf:
    return Leaf((*within, Node("trait", name)), "value", value)


def form(parent: Node, language: str, text: str = "") -> Leaf:
    return Leaf((parent, Node("form", language)), "", text)


STATUS = trait("status")
ILLUSTRATED = trait("translation")
"""On an example: the one translation that it shows."""
AS_TYPED = trait("as-typed", "true", within=(Node("grammatical-info"),))
"""Marks a part of speech that looks like a code, and is none."""


@cache
def usual_places(level: str, languages: Languages) -> dict[str, Leaf]:
    """Return the place of each single text of an "entry", a "sense" or an "example"."""
    source, target = languages
    return {
        "entry": {
            "headword": form(Node("lexical-unit"), source),
            "pronunciation": form(Node("pronunciation"), _phonetic(source)),
            "note": form(Node("note"), target),
            "gender": form(Node("field", "gender"), target),
        },
        "sense": {
            "part_of_speech": Leaf((Node("grammatical-info"),), "value"),
            "definition": form(Node("definition"), source),
            "target_definition": form(Node("definition"), target),
            "note": form(Node("note"), target),
            "reference": form(Node("note", "source"), target),
            "indicator": form(Node("field", "indicator"), source),
            "concept": form(Node("field", "concept"), target),
        },
        "example": {
            "source": Leaf((Node("form", source),)),
            "target": form(Node("translation", "Free translation"), target),
            "reference": Leaf((), "source"),
        },
    }[level]


def _phonetic(tag: str) -> str:
    """Return the tag of a language in IPA. A variant must stand before the private part."""
    public, mark, private = tag.partition("-x-")
    return f"{public}-fonipa{mark}{private}"


def item_place(role: str, text: str, languages: Languages) -> Leaf:
    """Return the leaf for one translation, variant, inflected form, label or subject field."""
    if role == "translations":
        return Leaf((Node("gloss", languages.target),), "", text)
    if role == "labels":
        return trait("usage-type", text)
    if role == "subject":
        is_numbered = re.match(r"[1-9](\.\d+)* ", text)
        return trait("semantic-domain-ddp4" if is_numbered else "domain-type", text)
    return form(Node("variant"), languages.source, text)


def code_of(part_of_speech: str) -> str:
    return part_of_speech.capitalize() if part_of_speech in PARTS_OF_SPEECH else part_of_speech


# Never to be changed: FieldWorks knows an entry of an earlier export by its GUID.
_NAMESPACE = uuid.UUID("6f1d0c52-8a0e-4f0b-9a57-3c1be2d74a19")
_GUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)


def is_guid(text: str) -> bool:
    return bool(_GUID.fullmatch(text))


def derived_guid(*texts: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, "\n".join(texts)))


def usual_id(headword: str, homograph: int, guid: str) -> str:
    """Return the `id` that FieldWorks gives an entry, by which relations refer to it."""
    return f"{headword}{homograph or ''}_{guid}"
