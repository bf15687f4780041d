"""Writes TermBase eXchange, in the TBX-Basic dialects of 2008 and of 2019 (ISO 30042)."""

from pathlib import Path
from typing import NamedTuple

from lxml import etree

from bilex_gui.formats.lexicons.tree import add, root_in, save
from bilex_gui.formats.lexicons.writing import STATUS_REMARKS, Lexicon
from bilex_gui.formats.markup import XML_LANG, Element
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import Languages

PART_OF_SPEECH_NOTE = "Part of speech: "
"""TBX-Basic has four parts of speech and "other". A note that begins so says which other."""

_PARTS_OF_SPEECH = ("noun", "verb", "adjective", "adverb")
_DOCTYPE = '<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">'
_TERM_STATUS = {
    Status.ACCEPTED: "admittedTerm-admn-sts",
    Status.FORBIDDEN: "deprecatedTerm-admn-sts",
}


class _Names(NamedTuple):
    header: str
    concept: str
    language: str
    term: str


def write_2008(dictionary: Lexicon, path: Path) -> None:
    root = etree.Element("martif", type="TBX-Basic")
    _fill(root, dictionary, _Names("martifHeader", "termEntry", "langSet", "tig"))
    add(add(root[0], "encodingDesc"), "p", "TBXBasicXCSV02.xcs", type="XCSURI")
    save(root, path, _DOCTYPE)


def write_2019(dictionary: Lexicon, path: Path) -> None:
    root = root_in("urn:iso:std:iso:30042:ed-2", "tbx", type="TBX-Basic", style="dca")
    _fill(root, dictionary, _Names("tbxHeader", "conceptEntry", "langSec", "termSec"))
    save(root, path)


def _fill(root: Element, dictionary: Lexicon, names: _Names) -> None:
    root.set(XML_LANG, dictionary.languages.source)
    description = add(add(root, names.header), "fileDesc")
    add(add(description, "titleStmt"), "title", dictionary.title)
    add(add(description, "sourceDesc"), "p", "Extracted and reviewed in Bilex")
    body = add(add(root, "text"), "body")
    for number, entry in enumerate(dictionary.entries, 1):
        _fill_concept(
            add(body, names.concept, id=f"entry{number}"), entry, dictionary.languages, names
        )


def _fill_concept(concept: Element, entry: Entry, languages: Languages, names: _Names) -> None:
    part_of_speech, subject, note = entry.details
    if subject:
        add(concept, "descrip", subject, type="subjectField")
    if note:
        add(concept, "note", note)

    headword = add(add(concept, names.language, xml_lang=languages.source), names.term)
    add(headword, "term", entry.headword)
    if part_of_speech in _PARTS_OF_SPEECH:
        add(headword, "termNote", part_of_speech, type="partOfSpeech")
    elif part_of_speech:
        add(headword, "termNote", "other", type="partOfSpeech")
        add(headword, "note", PART_OF_SPEECH_NOTE + part_of_speech)

    section, terms = add(concept, names.language, xml_lang=languages.target), {}
    for number, pair in enumerate(entry.translations, 1):
        term = terms[pair.target] = add(section, names.term, id=f"{concept.get('id')}-{number}")
        add(term, "term", pair.target)
        if pair.status is Status.OPEN:
            add(term, "note", STATUS_REMARKS[pair.status])
        else:
            add(term, "termNote", _TERM_STATUS[pair.status], type="administrativeStatus")

    # A context has one language, so `target` ties a translated sentence to its original, and the
    # original to the translation that it shows.
    for number, example in enumerate(entry.examples, 1):
        shown, link = terms.get(example.translation), {}
        if example.source:
            link = {"target": f"{concept.get('id')}-example{number}"}
            original = add(headword, "descrip", example.source, type="context", id=link["target"])
            if shown is not None:
                original.set("target", shown.get("id", ""))
        if example.target:
            parent = headword if shown is None else shown
            add(
                parent, "descrip", example.target, type="context", xml_lang=languages.target, **link
            )
