"""Writes TEI Lex-0, with a sense for each translation."""

from pathlib import Path

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.io.xml import Element
from bilex_gui.formats.lexicons.entry_parts import STATUS_REMARKS, examples_of, general_examples
from bilex_gui.formats.lexicons.tree import add, root_in, save
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Entry, Example
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import name_of

_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


def write(dictionary: Lexicon, path: Path) -> None:
    root = root_in("http://www.tei-c.org/ns/1.0", "TEI", type="lex-0")
    header = add(root, "teiHeader")
    description = add(header, "fileDesc")
    add(add(description, "titleStmt"), "title", dictionary.title)
    # The schema demands both, and only the dictionary's makers know them.
    publication = add(description, "publicationStmt")
    add(publication, "publisher")
    add(add(publication, "availability", status="unknown"), "p")
    usage = add(add(header, "profileDesc"), "langUsage")
    for tag, role in zip(dictionary.languages, ("sourceLanguage", "targetLanguage"), strict=True):
        add(usage, "language", name_of(tag), ident=tag, role=role)
    body = add(add(root, "text"), "body")
    for number, entry in enumerate(dictionary.entries, 1):
        _add_entry(body, f"entry{number}", entry, dictionary.languages)
    save(root, path)


def _add_entry(body: Element, identifier: str, entry: Entry, languages: Languages) -> None:
    part_of_speech, subject, note = entry.details
    element = add(body, "entry", xml_lang=languages.source, type="mainEntry")
    element.set(_XML_ID, identifier)
    add(add(element, "form", type="lemma"), "orth", entry.headword)
    if part_of_speech:
        add(add(element, "gramGrp"), "gram", part_of_speech, type="pos")
    if subject:
        add(element, "usg", subject, type="domain")
    for number, pair in enumerate(entry.translations, 1):
        sense = add(element, "sense", n=str(number))
        sense.set(_XML_ID, f"{identifier}.{number}")
        equivalent = add(sense, "cit", xml_lang=languages.target, type="translationEquivalent")
        add(add(equivalent, "form"), "orth", pair.target)
        if remark := STATUS_REMARKS.get(pair.status):
            add(equivalent, "usg", remark, xml_lang="en", type="normativity")
        for example in examples_of(entry, pair):
            _add_example(sense, example, languages)
    for example in general_examples(entry):
        _add_example(element, example, languages)
    if note:
        add(element, "note", note)


def _add_example(parent: Element, example: Example, languages: Languages) -> None:
    citation = add(parent, "cit", type="example")
    if example.source:
        add(citation, "quote", example.source)
    if example.target:
        translation = add(citation, "cit", xml_lang=languages.target, type="translation")
        add(translation, "quote", example.target)


TEI = Format(
    "tei",
    "TEI Lex-0",
    (".xml", ".tei"),
    writers=(Writer("For Lexonomy, publishers and archives. Each translation is a sense.", write),),
)
