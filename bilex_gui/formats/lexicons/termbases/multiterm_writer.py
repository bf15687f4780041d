"""Writes concepts as MultiTerm XML. A field that would come back as another becomes a note."""

from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

from lxml import etree

from bilex_gui.formats.io.typed_words import UnknownWords
from bilex_gui.formats.io.xml import Element
from bilex_gui.formats.lexicons.termbases.concepts import (
    CONCEPT_ID,
    Concept,
    Field,
    Kind,
    transaction_parts,
)
from bilex_gui.formats.lexicons.termbases.dialects import CATEGORIES, STATUS, Level
from bilex_gui.formats.lexicons.termbases.from_entries import concepts_of
from bilex_gui.formats.lexicons.termbases.multiterm_reader import (
    DETAILS,
    OWN_ID_FIELD,
    TRANSACTIONS,
)
from bilex_gui.formats.lexicons.termbases.named_fields import fields_named
from bilex_gui.formats.lexicons.termbases.notes import CANDIDATE, LEVELS, REJECTED, note_of
from bilex_gui.formats.lexicons.tree import add, save
from bilex_gui.formats.values import Lexicon
from bilex_gui.runtime.progress import advancing, portion
from bilex_gui.text.languages.tags import base_language, name_of

_TITLES = {"subject field": "Subject", STATUS: "Status", "part of speech": "Part of Speech"}
_KINDS_OF_TRANSACTION = {name: kind for kind, name in TRANSACTIONS.items()}
_MEANINGFUL = {*CATEGORIES, *LEVELS, *DETAILS.values(), CANDIDATE.name, REJECTED.name, OWN_ID_FIELD}
_LONGEST_NUMBER = 9


def write(lexicon: Lexicon, path: Path) -> None:
    root, concepts = etree.Element("mtf"), concepts_of(lexicon)
    names = _index_names(concepts)
    reported = advancing(concepts, portion(lexicon.advance, 1, 2))
    for concept, number in zip(reported, _numbers(concepts), strict=True):
        element = add(root, "conceptGrp")
        add(element, "concept", number)
        if concept.id != CONCEPT_ID + number:
            _add_field(element, OWN_ID_FIELD, concept.id)
        _add_fields(element, concept.fields, Level.CONCEPT)
        for tag, section in concept.sections.items():
            group = add(element, "languageGrp")
            add(group, "language", type=names[tag], lang=tag.upper())
            _add_fields(group, section.fields, Level.LANGUAGE)
            for term in section.terms:
                holder = add(group, "termGrp")
                add(holder, "term", term.text)
                _add_fields(holder, term.fields, Level.TERM)
    save(root, path)


def _index_names(concepts: Sequence[Concept]) -> dict[str, str]:
    """MultiTerm knows a language by its name, which has its variety only where that is needed."""
    tags = {tag for concept in concepts for tag in concept.sections}
    bases = [base_language(tag) for tag in tags]
    return {
        tag: name_of(tag if bases.count(base) > 1 else base)
        for tag, base in zip(tags, bases, strict=True)
    }


def _numbers(concepts: Sequence[Concept]) -> Iterator[str]:
    """Yield each concept's number: that which it was imported with, or else a free one."""
    texts = (concept.id.removeprefix(CONCEPT_ID) for concept in concepts)
    own = [
        text if text.isdecimal() and text[0] != "0" and len(text) <= _LONGEST_NUMBER else ""
        for text in texts
    ]
    free = count(max((int(text) for text in own if text), default=0) + 1)
    return (text or str(next(free)) for text in own)


def _add_fields(parent: Element, fields: Sequence[Field], level: Level) -> None:
    owner, group = "", parent
    for one in fields:
        name, _, about = one.name.rpartition(" of ")
        if name and about == owner and _is_detail(one._replace(name=name), owner):
            _add_field(group, _title(one._replace(name=name), level) or name.capitalize(), one.text)
        elif _add_transaction(parent, one):
            owner = ""
        elif title := _title(one, level):
            owner, group = one.name, _add_field(parent, title, _text(one, level))
            for attribute, detail in {"source": "Source", **DETAILS}.items():
                if text := getattr(one, attribute):
                    _add_field(group, detail, text)
        else:
            owner, group = "", _add_field(parent, "Note", note_of(one, level))


def _is_detail(one: Field, owner: str) -> bool:
    """Tell whether an extra field such as "source of note" may stand within the field it names."""
    is_taken = one.name == "source" and owner in ("definition", "context")
    return one.kind is Kind.EXTRA and not is_taken and _read_as(one.name, one.text) == [one.name]


def _title(one: Field, level: Level) -> str:
    """Return the name under which a field is read as itself again, or "" if there is none."""
    if one == CANDIDATE:
        return _TITLES[STATUS]
    if one.kind is Kind.OWN:
        fits = one.name not in CATEGORIES or level & CATEGORIES[one.name].levels
        titles = [_TITLES.get(one.name, one.name.capitalize()), one.name] if fits else []
    else:
        titles = [one.name] if one.kind is Kind.EXTRA and one.name not in _MEANINGFUL else []
    return next((title for title in titles if _read_as(title, one.text) == [one.name]), "")


def _read_as(title: str, text: str) -> list[str]:
    return [one.name for one in fields_named(title, text, UnknownWords())] if title and text else []


def _text(one: Field, level: Level) -> str:
    if one == CANDIDATE or one.means(STATUS):
        return one.text.capitalize()
    return note_of(one._replace(language=""), level) if one.name == "note" else one.text


def _add_field(parent: Element, title: str, text: str) -> Element:
    group = add(parent, "descripGrp")
    add(group, "descrip", text, type=title)
    return group


def _add_transaction(parent: Element, one: Field) -> bool:
    kind = _KINDS_OF_TRANSACTION.get(one.name) if one.means(one.name) else None
    if not (kind and (parts := transaction_parts(one.text))):
        return False
    day, time, who = parts
    group = add(parent, "transacGrp")
    add(group, "transac", who, type=kind)
    if day:
        add(group, "date", day + time)
    return True
