"""Reads the markup of any TBX dialect as concepts."""

import re
from collections import Counter
from collections.abc import Iterator

from lxml import etree

from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import XML_LANG, Element, elements, name_of_element
from bilex_gui.formats.lexicons.termbases.concepts import (
    ORIGIN,
    OWN_ID,
    Concept,
    Field,
    Section,
    Term,
    Termbase,
    grouped,
)
from bilex_gui.formats.lexicons.termbases.dialects import CATEGORIES, STATUS, TYPED_FIELDS, Level
from bilex_gui.formats.lexicons.termbases.notes import field_in
from bilex_gui.formats.lexicons.tree import from_name_safe, text_of
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.imports import ImportOptions
from bilex_gui.text.languages.tags import standard_tag

ROOTS = ("tbx", "martif", "TBX")
_CONCEPTS = ("conceptEntry", "termEntry")
_HEADERS = ("martifHeader", "tbxHeader", "header")
_LANGUAGES = ("langSet", "langSec")
_TERMS = ("tig", "ntig", "termSec")
_LISTS = ("termGrp", "noteGrp")
_GROUPS = ("descripGrp", "adminGrp", "termNoteGrp")
_NATIVE_CODE = ("{*}bpt", "{*}ept", "{*}ph", "{*}it", "{*}ut")
_INLINE = {"hi", "foreign", "bpt", "ept", "ph", "it", "ut", "sc", "ec"}
_NAMES = {one.type: name for name, one in CATEGORIES.items() if one.type} | {
    "usageStatus": STATUS,
    "termStatus": STATUS,
    "customer": "customer subset",
}
_VALUES = {
    name: {code: value for value, code in one.codes.items()}
    for name, one in CATEGORIES.items()
    if one.codes
}
_TIME_ID = re.compile(rf"{OWN_ID}time-\d+-(.+)")


def read(options: ImportOptions, log: ImportLog) -> Termbase:
    termbase, people = Termbase(), {}
    file = TextFile(options, log)
    for element in elements(file, root=ROOTS, unit=_CONCEPTS, others=(*_HEADERS, "refObject")):
        name = name_of_element(element)
        if name in _CONCEPTS:
            termbase.language = _language(element.getroottree().getroot())
            termbase.concepts.append(_concept(element, termbase.dropped))
        elif name == "refObject":
            items = element.iter("{*}item")
            people[element.get("id", "")] = [(one.get("type", ""), text_of(one)) for one in items]
        elif ORIGIN in text_of(element):
            termbase.is_from_bilex = True
        elif text_of(element):
            termbase.dropped["the header"] = 1
    _add_people(termbase, people)
    return termbase


def _concept(element: Element, dropped: Counter[str]) -> Concept:
    concept = Concept(element.get("id", "").strip(), _fields(element, Level.CONCEPT, dropped))
    for child in _children(element, _LANGUAGES):
        section = concept.sections.setdefault(_language(child) or "und", Section())
        section.fields += _fields(child, Level.LANGUAGE, dropped)
        for holder in _children(child, _TERMS):
            term = _term(holder, dropped)
            if term.text:
                section.terms.append(term)
            else:
                section.fields += term.fields
    return concept


def _term(holder: Element, dropped: Counter[str]) -> Term:
    element = holder.find(".//{*}term")
    ids = (one.get("id") for one in (element, holder) if one is not None)
    fields = [Field("identifier", one) for one in ids if one]
    for one in _fields(holder, Level.TERM, dropped):
        other = Field(one.name, "other")
        if one.name in TYPED_FIELDS and other not in fields:
            other = Field(one.name, TYPED_FIELDS[one.name](one.text))
        # A note says which other part of speech or gender it is, or how it was typed.
        if one.name in TYPED_FIELDS and one.means(one.name) and other in fields:
            fields[fields.index(other)] = one
        else:
            fields.append(one)
    if not any(one.means(STATUS) for one in fields):
        fields = [
            _field(STATUS, one.text) if one.means("normative authorization") else one
            for one in fields
        ]
    return Term("" if element is None else one_line(_text(element, dropped)), fields)


def _fields(parent: Element, level: Level, dropped: Counter[str]) -> list[Field]:
    fields: list[Field] = []
    for child in parent.iterchildren("{*}*"):
        name = name_of_element(child)
        if name in _LISTS:
            fields += _fields(child, level, dropped)
        elif name in _GROUPS:
            fields += grouped(_fields(child, level, dropped))
        elif name == "transacGrp":
            fields += _transaction(child, dropped)
        elif name not in (*_LANGUAGES, *_TERMS, "term"):
            text, target = _text(child, dropped), child.get("target", "").strip()
            one = field_in(text, level) if name == "note" else _field(_name(child), text)
            identifier = child.get("id", "")
            if identifier and one.name != "context":
                dropped["identifiers of single fields"] += 1
            if text or target:
                fields.append(one._replace(language=_language(child), id=identifier, target=target))
    return fields


def _field(name: str, text: str) -> Field:
    if name == STATUS and not text.endswith("-admn-sts"):
        text = _VALUES[STATUS].get(f"{text}-admn-sts", text)
    return Field(name, _VALUES.get(name, {}).get(text) or TYPED_FIELDS.get(name, str)(text))


def _transaction(group: Element, dropped: Counter[str]) -> Iterator[Field]:
    """Yield a field such as "created: 2010-04-17 by Tommy". Its `person` is an identifier yet."""
    name, when, who, person, details = "transaction", "", "", "", []
    for child in group.iterchildren("{*}*"):
        category, text = _name(child), one_line(_text(child, dropped))
        if name_of_element(child) in ("transac", "transactionType"):
            name = _NAMES.get(text) or f"{text} transaction".strip()
        elif category == "date" and not when:
            time = _TIME_ID.fullmatch(child.get("id", ""))
            when = text + (from_name_safe(time[1]) if time else "")
        elif category == "responsibility" and not who:
            who, person = text, child.get("target", "")
        else:
            details.append(Field(category, text, target=child.get("target", "")))
    value = f"{when} by {who}".strip() if who else when
    yield from grouped([Field(name, value, person=person), *details])


def _add_people(termbase: Termbase, people: dict[str, list[tuple[str, str]]]) -> None:
    """Put the record from the end of the file in place of each person's identifier."""
    unused = set(people)
    for concept in termbase.concepts:
        for fields in concept.field_lists():
            for place, one in enumerate(fields):
                if not one.person:
                    continue
                unused.discard(one.person)
                record = etree.Element(
                    "refObject", id=one.person, name=one.text.partition("by ")[2]
                )
                for kind, text in people.get(one.person, ()):
                    etree.SubElement(record, "item", type=kind).text = text
                markup = etree.tostring(record, encoding="unicode") if len(record) else ""
                fields[place] = one._replace(person=markup)
    if unused:
        termbase.dropped["records at the end of the file that no transaction names"] = len(unused)


def _name(element: Element) -> str:
    """Name a field by its data category: a `type` in the DCA style, and a tag in the DCT style."""
    category = element.get("type") or name_of_element(element)
    return _NAMES.get(category) or re.sub("(?<=[a-z])[A-Z](?=[a-z])", _as_word, category)


def _as_word(capital: re.Match[str]) -> str:
    return f" {capital[0].lower()}"


def _text(element: Element, dropped: Counter[str]) -> str:
    children = list(element.iterchildren("{*}*"))
    if any(name_of_element(child) in _INLINE for child in children):
        dropped["formatting within texts"] += 1
        for code in element.iter(*_NATIVE_CODE):
            code.text = " " if name_of_element(code) == "ph" else ""
    elif children and not (element.text or "").strip():
        return " ".join(filter(None, (one_line(str(text)) for text in element.itertext())))
    return "\n".join(map(one_line, text_of(element).splitlines()))


def _children(parent: Element, names: tuple[str, ...]) -> Iterator[Element]:
    return parent.iterchildren(*(f"{{*}}{name}" for name in names))


def _language(element: Element) -> str:
    return standard_tag(element.get(XML_LANG) or element.get("lang") or "")
