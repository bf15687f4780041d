"""Puts what TBX-Basic has no field for into notes that people can read, and takes it out again."""

import re

from bilex_gui.formats.lexicons.termbases.concepts import Field, Kind, extra_of
from bilex_gui.formats.lexicons.termbases.dialects import Level

CANDIDATE = Field("candidate", "unreviewed candidate")
REJECTED = Field("review status", "rejected")
TERM_ONLY_FOR = "term only for"
ABOVE_ONLY_FOR = "the above only for"

LEVELS = {
    "translated definition": Level.CONCEPT,
    ABOVE_ONLY_FOR: Level.ANY,
    TERM_ONLY_FOR: Level.TERM,
    "part of speech": Level.TERM,
    "gender": Level.TERM,
    "homograph": Level.TERM,
    "sense number": Level.TERM,
    "indicator": Level.TERM,
    "pronunciation": Level.TERM,
    "inflected form": Level.TERM,
    "variant": Level.TERM,
    "label": Level.TERM,
}
"""The fields that a note may start with, as in "Indicator: money", and where."""
_KINDS = "|".join(filter(None, Kind))
_EXTRA = re.compile(rf"({_KINDS}) “((?:[^”]|””)*)”:(?: (.*))?", re.DOTALL)
_PLAIN = "Note: "
"""Starts a note that would otherwise be taken for a field."""


def note_of(field: Field, level: Level) -> str:
    if field == CANDIDATE:
        return field.text
    if field.kind is Kind.OWN and field.name == "note":
        return _PLAIN + field.text if _looks_like_field(field.text, level) else field.text
    if field.means(field.name) and level & LEVELS.get(field.name, Level(0)):
        return f"{field.name.capitalize()}: {field.text}"
    extra = extra_of(field)
    return f"{field.kind or Kind.EXTRA} “{extra.name.replace('”', '””')}”: {extra.value}".strip()


def field_in(note: str, level: Level) -> Field:
    """Undo `note_of`."""
    if note.startswith(_PLAIN) and _looks_like_field(note, level):
        return Field("note", note.removeprefix(_PLAIN))
    return _named_field(note, level) or Field("note", note)


def _looks_like_field(note: str, level: Level) -> bool:
    return _named_field(re.sub(f"^(?:{_PLAIN})+", "", note), level) is not None


def _named_field(note: str, level: Level) -> Field | None:
    if note == CANDIDATE.text and level is Level.TERM:
        return CANDIDATE
    if found := _EXTRA.fullmatch(note):
        return Field(found[2].replace("””", "”"), found[3] or "", Kind(found[1]))
    title, _, text = note.partition(": ")
    if text and title == title.capitalize() and level & LEVELS.get(title.lower(), Level(0)):
        return Field(title.lower(), text)
    return None
