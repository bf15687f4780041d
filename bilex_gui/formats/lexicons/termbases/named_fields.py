"""Reads the fields that users name themselves, in MultiTerm and in tables: Wortart, Forbidden."""

import re
from collections.abc import Iterator
from functools import lru_cache

from bilex_gui.formats.io.headings import without_level
from bilex_gui.formats.io.typed_words import (
    UnknownWords,
    answer_in,
    field_named,
    gender_named,
    grammar_named,
    means_preferred,
    part_of_speech_named,
    status_named,
)
from bilex_gui.formats.lexicons.termbases.concepts import Concept, Field
from bilex_gui.formats.lexicons.termbases.dialects import ADMITTED, STATUS, SUPERSEDED
from bilex_gui.formats.lexicons.termbases.notes import CANDIDATE, REJECTED
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import DEPRECATED, GENDERS, PARTS_OF_SPEECH, PREFERRED

FORBIDDEN = Field(STATUS, DEPRECATED)
_AS_THEY_ARE = ("subject field", "definition", "context", "note", "source", "term type", "label")
_OF_ENTRIES = ("homograph", "sense number", "indicator", "inflected form", "variant")
_STATUSES = (DEPRECATED, SUPERSEDED, PREFERRED, ADMITTED)
"""The one that counts comes first, where a term has several."""


@lru_cache(maxsize=1024)
def meaning_of(name: str) -> str:
    """Return Bilex's name for a field, whatever its level and its number, or "" if it has none."""
    return field_named(name) or field_named(re.sub(r"\W*\d+\W*$", "", without_level(name)[1]))


def fields_named(name: str, text: str, unknown: UnknownWords) -> list[Field]:
    """Return what a field says, in the words of TBX. "Forbidden: no" says nothing."""
    meaning = meaning_of(name)
    if meaning == "part of speech":
        named = zip((meaning, "gender"), grammar_named(text), strict=True)
        return [Field(*one) for one in named if one[1]]
    if meaning == "gender":
        return [Field(meaning, gender_named(text))]
    if meaning == STATUS:
        return [_status(name, text, unknown)]
    if meaning in ("forbidden", PREFERRED):
        if (answer := answer_in(text, meaning)) is not None:
            return [FORBIDDEN if meaning == "forbidden" else Field(STATUS, PREFERRED)] * answer
        unknown.add_answer(name, text)
    if meaning == "term info":
        return list(_memoq_flags(name, text))
    if meaning in (*_AS_THEY_ARE, "pronunciation"):
        return [Field(meaning, text)]
    return [Field(name.lower() if name.lower() in _OF_ENTRIES else name, text)]


def _status(name: str, text: str, unknown: UnknownWords) -> Field:
    status = status_named(text)
    if word := next((one for one in _STATUSES if text.lower().startswith(one)), None):
        return Field(STATUS, word)
    if means_preferred(text):
        return Field(STATUS, PREFERRED)
    if status is None:
        unknown.add_status(text)
    others = {Status.FORBIDDEN: FORBIDDEN, Status.OPEN: CANDIDATE, Status.REJECTED: REJECTED}
    # Approved or New tells how far the work has got, and not whether to use the term.
    return others.get(status or Status.ACCEPTED, Field(name if name != STATUS else "status", text))


def _memoq_flags(name: str, text: str) -> Iterator[Field]:
    """Read a list such as "CasePermissive;HalfPrefix;NonTerm;Noun"."""
    rest = []
    for flag in filter(None, map(str.strip, re.split("[;,]", text))):
        if status_named(flag) is Status.FORBIDDEN:
            yield FORBIDDEN
        elif part_of_speech_named(flag) in PARTS_OF_SPEECH:
            yield Field("part of speech", part_of_speech_named(flag))
        elif gender_named(flag) in GENDERS:
            yield Field("gender", gender_named(flag))
        else:
            rest.append(flag)
    if rest:
        yield Field(name, ";".join(rest))


def put_on_usual_levels(concept: Concept) -> None:
    """Move the fields that a user may define on any level to that on which TBX has them."""
    for section in concept.sections.values():
        for term in section.terms:
            term.fields += filter(_is_about_terms, (*section.fields, *concept.fields))
            _lift("definition", term.fields, section.fields)
            _lift("subject field", term.fields, concept.fields)
            statuses = [one for one in term.fields if one.means(STATUS)]
            statuses.sort(key=lambda one: _STATUSES.index(one.text))
            others = (one for one in term.fields if not one.means(STATUS))
            term.fields[:] = (*statuses[:1], *others)
        _lift("subject field", section.fields, concept.fields)
    for fields in (concept.fields, *(section.fields for section in concept.sections.values())):
        fields[:] = (one for one in fields if not _is_about_terms(one))


def _is_about_terms(one: Field) -> bool:
    return one in (CANDIDATE, REJECTED) or one.means(STATUS) or one.means("part of speech")


def _lift(name: str, fields: list[Field], above: list[Field]) -> None:
    """Move a field up a level, unless that has another of its name."""
    own = next((one for one in fields if one.means(name)), None)
    if own and next((one for one in above if one.means(name)), own) == own:
        fields.remove(own)
        above += [own] * (own not in above)
