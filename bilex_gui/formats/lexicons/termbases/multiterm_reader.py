"""Reads MultiTerm XML as concepts. Its fields have the names that each termbase's owner chose."""

from collections.abc import Iterator

from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.language_names import language_named
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.typed_words import UnknownWords
from bilex_gui.formats.io.xml import Element, elements, name_of_element
from bilex_gui.formats.lexicons.termbases.concepts import (
    Concept,
    Field,
    Section,
    Term,
    Termbase,
    grouped,
)
from bilex_gui.formats.lexicons.termbases.dialects import Level
from bilex_gui.formats.lexicons.termbases.named_fields import fields_named, put_on_usual_levels
from bilex_gui.formats.lexicons.termbases.notes import field_in
from bilex_gui.formats.lexicons.tree import text_of
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import base_language, is_tag, standard_tag

OWN_ID_FIELD = "Bilex ID"
"""MultiTerm numbers its concepts, so an export keeps any other identifier in this field."""
DETAILS = {"language": "Text language", "id": "Text ID", "target": "Refers to"}
"""The fields within a field for those of its attributes that MultiTerm lacks."""
TRANSACTIONS = {"origination": "created", "modification": "modified"}
_ATTRIBUTES = {title: name for name, title in DETAILS.items()}


def read(options: ImportOptions, log: ImportLog) -> Termbase:
    reader = _Reader(options.languages)
    for element in elements(TextFile(options, log), root="mtf", unit="conceptGrp"):
        reader.add_concept(element)
    reader.unknown.report(log)
    return reader.termbase


class _Reader:
    def __init__(self, wanted: Languages) -> None:
        self._wanted = wanted
        self.termbase, self.unknown = Termbase(), UnknownWords()

    def add_concept(self, element: Element) -> None:
        concept = Concept(text_of(element.find("{*}concept")), self._fields(element, Level.CONCEPT))
        for group in element.iterchildren("{*}languageGrp"):
            section = concept.sections.setdefault(self._language(group), Section())
            section.fields += self._fields(group, Level.LANGUAGE)
            for holder in group.iterchildren("{*}termGrp"):
                fields = self._fields(holder, Level.TERM)
                if text := one_line(text_of(holder.find("{*}term"))):
                    section.terms.append(Term(text, fields))
                elif fields:
                    self.termbase.dropped["the fields of empty terms"] += 1
        if own := next((one for one in concept.fields if one.means(OWN_ID_FIELD)), None):
            concept.fields.remove(own)
            concept.id, self.termbase.is_from_bilex = own.text, True
        put_on_usual_levels(concept)
        self.termbase.concepts.append(concept)

    def _language(self, group: Element) -> str:
        """An index has a code and a name. The name may tell a variety that the code leaves out."""
        element = group.find("{*}language")
        code, name = ("" if element is None else element.get(key, "") for key in ("lang", "type"))
        tag = standard_tag(code) if is_tag(code) else ""
        named = language_named(name, self._wanted) or ""
        is_finer = tag and "-" not in tag and "-" in named and base_language(named) == tag
        return named if is_finer else tag or named or "und"

    def _fields(self, parent: Element, level: Level) -> list[Field]:
        fields: list[Field] = []
        for child in parent.iterchildren("{*}*"):
            name, text = name_of_element(child), text_of(child)
            if name == "descripGrp":
                fields += self._described(child, level)
            elif name == "transacGrp":
                fields += _transaction(child)
            elif name == "system":
                fields += [Field("entry class", text)] * (text not in ("", "Unspecified"))
            elif text and name not in ("concept", "language", "languageGrp", "term", "termGrp"):
                fields += self._named(child, level)
        return fields

    def _described(self, group: Element, level: Level) -> Iterator[Field]:
        """Yield a field, and then those within it."""
        head = group.find("{*}descrip")
        own = [] if head is None else self._named(head, level)
        details = [
            one
            for child in group.iterchildren("{*}descripGrp")
            for one in self._described(child, Level(0))
        ]
        if not own:
            yield from details
            return
        attributes = {_ATTRIBUTES[one.name]: one.text for one in details if one.name in _ATTRIBUTES}
        first = own[0]._replace(**attributes)  # type: ignore[arg-type]
        yield from grouped([first, *(one for one in details if one.name not in _ATTRIBUTES)])
        yield from own[1:]

    def _named(self, element: Element, level: Level) -> list[Field]:
        text = "\n".join(map(one_line, text_of(element).splitlines()))
        links = (one.get("Ulink", "") for one in element.iter("{*}xref"))
        text = " ".join([text, *(f"<{link}>" for link in links if link not in text)]).strip()
        name = one_line(element.get("type", "")) or name_of_element(element)
        fields = fields_named(name, text, self.unknown) if text else []
        return [field_in(one.text, level) if one.means("note") else one for one in fields]


def _transaction(group: Element) -> Iterator[Field]:
    for element in group.iterchildren("{*}transac"):
        kind, who, when = element.get("type", ""), text_of(element), text_of(group.find("{*}date"))
        if text := f"{when} by {who}".strip() if who else when:
            yield Field(TRANSACTIONS.get(kind) or f"{kind} transaction".strip(), text)
