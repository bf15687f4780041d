"""Writes concepts as TBX-Basic. A field that the dialect would not allow becomes a note."""

import re
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from lxml import etree

from bilex_gui.formats.io.xml import XML_LANG, Element, name_of_element
from bilex_gui.formats.lexicons.termbases.concepts import (
    ORIGIN,
    OWN_ID,
    Concept,
    Field,
    Kind,
    Term,
    is_identifier,
    transaction_parts,
)
from bilex_gui.formats.lexicons.termbases.dialects import (
    BASIC_2008,
    TYPED_FIELDS,
    Category,
    Dialect,
    Level,
)
from bilex_gui.formats.lexicons.termbases.from_entries import concepts_of
from bilex_gui.formats.lexicons.termbases.notes import note_of
from bilex_gui.formats.lexicons.tree import add, name_safe, root_in, save
from bilex_gui.formats.values import Lexicon
from bilex_gui.runtime.progress import Advance, advancing, portion

_DOCTYPE = '<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">'
_ADDRESS_PART = r"(?:[\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*"
_WEB_ADDRESS = re.compile(
    rf"https?://[\w.-]+(?::\d+)?(?:[/?]{_ADDRESS_PART})?(?:#{_ADDRESS_PART})?"
)


def write(lexicon: Lexicon, path: Path, dialect: Dialect) -> None:
    if dialect is BASIC_2008:
        root = etree.Element("martif", type="TBX-Basic")
        header = add(root, "martifHeader")
    else:
        root = root_in("urn:iso:std:iso:30042:ed-2", "tbx", type="TBX-Basic", style="dca")
        header = add(root, "tbxHeader")
    root.set(XML_LANG, lexicon.languages.source)
    description = add(header, "fileDesc")
    add(add(description, "titleStmt"), "title", lexicon.title)
    add(add(description, "sourceDesc"), "p", ORIGIN)
    if dialect is BASIC_2008:
        add(add(header, "encodingDesc"), "p", "TBXBasicXCSV02.xcs", type="XCSURI")
    _TextWriter(concepts_of(lexicon), dialect).fill(
        add(root, "text"), portion(lexicon.advance, 1, 2)
    )
    save(root, path, _DOCTYPE if dialect is BASIC_2008 else "")


class _TextWriter:
    def __init__(self, concepts: Sequence[Concept], dialect: Dialect) -> None:
        self._concepts, self._dialect = concepts, dialect
        self._used_ids = {concept.id for concept in concepts}
        terms = (term for one in concepts for part in one.sections.values() for term in part.terms)
        self._targets = self._used_ids | {one.text for term in terms if (one := _identifier(term))}
        """All that a cross-reference may point to."""
        self._people: dict[str, Element] = {}
        self._times = count(1)

    def fill(self, text: Element, advance: Advance) -> None:
        body = add(text, "body")
        for concept in advancing(self._concepts, advance):
            element = add(body, self._dialect.concept, id=concept.id)
            self._add_fields(element, concept.fields, Level.CONCEPT)
            for tag, section in concept.sections.items():
                child = add(element, self._dialect.language, xml_lang=tag)
                self._add_fields(child, section.fields, Level.LANGUAGE)
                for term in section.terms:
                    self._add_term(add(child, self._dialect.term), term)
        if self._people:
            people = add(add(text, "back"), self._dialect.people, type="respPerson")
            for identifier, record in self._people.items():
                person = add(people, "refObject", id=identifier)
                for item in record:
                    kind = item.get("type")
                    add(person, "item", item.text, **({"type": kind} if kind else {}))

    def _add_term(self, holder: Element, term: Term) -> None:
        element, fields = add(holder, "term", term.text), list(term.fields)
        if (identifier := _identifier(term)) and identifier.text not in self._used_ids:
            element.set("id", identifier.text)
            self._used_ids.add(identifier.text)
            fields.remove(identifier)
        self._add_fields(holder, fields, Level.TERM)
        # The schemas want the term's own categories before all else, and appending moves a child.
        holder.extend([one for one in holder if name_of_element(one) not in ("term", "termNote")])

    def _add_fields(self, parent: Element, fields: Sequence[Field], level: Level) -> None:
        for one in fields:
            category = self._dialect.categories.get(one.name) if one.kind is Kind.OWN else None
            if category and category.element == "note":
                add(parent, "note", note_of(one, level), xml_lang=one.language)
            elif not (category and level & category.levels and self._add(parent, one, category)):
                add(parent, "note", note_of(one, level))

    def _add(self, parent: Element, field: Field, category: Category) -> bool:
        """Write a field as its category. Return False if its value needs a note."""
        if category.element == "term":
            return False
        if category.element == "transac":
            return not field.language and self._add_transaction(parent, field, category)
        text = field.text
        if category.codes and not (text := category.codes.get(text, "")):
            if "other" in category.codes and not field.language:
                meant = TYPED_FIELDS[field.name](field.text)
                add(
                    parent, category.element, category.codes.get(meant, "other"), type=category.type
                )
            return False
        if category.element == "ref" and field.target not in self._targets:
            return False
        if category.element == "xref" and (field.language or not self._may_link(field.target)):
            return False
        if field.source:
            parent = add(parent, "descripGrp")
        links = {name: value for name in ("id", "target") if (value := getattr(field, name))}
        add(parent, category.element, text, xml_lang=field.language, type=category.type, **links)
        if field.source:
            add(parent, "admin", field.source, type="source")
        return True

    def _may_link(self, address: str) -> bool:
        return bool(address if self._dialect is BASIC_2008 else _WEB_ADDRESS.fullmatch(address))

    def _add_transaction(self, parent: Element, field: Field, category: Category) -> bool:
        if not (found := transaction_parts(field.text)):
            return False
        day, time, who = found
        group = add(parent, "transacGrp")
        add(group, "transac", category.type, type="transactionType")
        if who:
            note = add(group, "transacNote", who, type="responsibility")
            if person := self._person(field.person, who):
                note.set("target", person)
        if day:
            element = add(group, "date", day)
            if time:
                # The dialect allows a date no time of day, so its identifier carries that.
                element.set("id", f"{OWN_ID}time-{next(self._times)}-{name_safe(time)}")
        return True

    def _person(self, markup: str, name: str) -> str:
        """List a kept record, and return its identifier, unless the person has been changed."""
        if not markup.startswith("<refObject "):
            return ""
        try:
            record = etree.fromstring(markup)
        except etree.XMLSyntaxError:
            return ""
        identifier = record.get("id", "")
        is_usable = is_identifier(identifier) and identifier not in self._targets and len(record)
        if not is_usable or record.get("name") != name:
            return ""
        listed = self._people.setdefault(identifier, record)
        return identifier if list(listed.itertext()) == list(record.itertext()) else ""


def _identifier(term: Term) -> Field | None:
    usable = (one for one in term.fields if one.means("identifier") and is_identifier(one.text))
    return next(usable, None)
