"""TermBase eXchange.

It is written in the TBX-Basic dialects of 2008 and of 2019 (ISO 30042), and read in those, in both
styles of 2019, and as TBX-Min.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from bilex_gui.formats.format import Format, LexiconReader, Writer
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import XML_LANG, Element, elements, name_of_element
from bilex_gui.formats.lexicons.entry_parts import STATUS_REMARKS
from bilex_gui.formats.lexicons.tree import add, root_in, save, text_of
from bilex_gui.formats.values import Concept, Context, Lexicon, Term
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Details, Entry
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import standard_tag

_ROOTS = ("tbx", "martif", "TBX")
_CONCEPTS = ("conceptEntry", "termEntry")
_LANGUAGES = ("{*}langSet", "{*}langSec")
_TERMS = ("{*}tig", "{*}ntig", "{*}termSec")
_GROUPS = {"termGrp", "termNoteGrp", "descripGrp", "noteGrp"}
_TYPED = {"descrip", "termNote", "admin"}
_STATUS_FIELDS = ("administrativeStatus", "usageStatus", "termStatus", "normativeAuthorization")
_FORBIDDING = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")

Fields = dict[str, list[Element]]


_PART_OF_SPEECH_NOTE = "Part of speech: "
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
        add(headword, "note", _PART_OF_SPEECH_NOTE + part_of_speech)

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


def concepts(options: ImportOptions, log: ImportLog) -> Iterator[Concept]:
    file = TextFile(options, log)
    return map(_concept, elements(file, root=_ROOTS, unit=_CONCEPTS))


def _concept(concept: Element) -> Concept:
    general = _fields(concept)
    ranked: dict[str, list[tuple[bool, Term]]] = {}
    contexts = _Contexts()
    for section in concept.iterchildren(*_LANGUAGES):
        if not (tag := standard_tag(section.get(XML_LANG) or section.get("lang") or "")):
            continue
        of_language = _fields(section)
        for element in section.iterchildren(*_TERMS):
            own = _fields(element)
            if (term := _term(own, of_language, general)).text:
                is_preferred = _status_word(own).startswith("preferred")
                ranked.setdefault(tag, []).append((not is_preferred, term))
                contexts.add(element, own, tag, term)
    terms = {
        tag: [term for _, term in sorted(found, key=lambda one: one[0])]
        for tag, found in ranked.items()
    }
    return Concept(terms, contexts.joined())


def _term(own: Fields, of_language: Fields, general: Fields) -> Term:
    part_of_speech, status = _first(own, "partOfSpeech"), Status.ACCEPTED
    if _status_word(own).startswith(_FORBIDDING):
        status = Status.FORBIDDEN
    notes = _texts(general, "definition") + _texts(of_language, "definition")
    notes += _texts(general, "note") + _texts(of_language, "note")
    for note in _texts(own, "note"):
        if note.startswith(_PART_OF_SPEECH_NOTE):
            part_of_speech = note.removeprefix(_PART_OF_SPEECH_NOTE)
        elif note == STATUS_REMARKS[Status.OPEN]:
            status = status if _status_word(own) else Status.OPEN
        else:
            notes.append(note)
    details = Details(part_of_speech, _first(general, "subjectField"), "\n".join(notes))
    return Term(_first(own, "term"), status, details)


class _Contexts:
    """A concept's example sentences. One may point to a term, or to the sentence it translates."""

    def __init__(self) -> None:
        self._terms_by_id: dict[str | None, tuple[str, str]] = {}
        self._found: list[tuple[Element, Context]] = []

    def add(self, element: Element, fields: Fields, tag: str, term: Term) -> None:
        self._terms_by_id[element.get("id", "")] = tag, term.text
        for sentence in fields.get("context", ()):
            language = standard_tag(sentence.get(XML_LANG) or tag)
            self._found.append((sentence, Context({language: text_of(sentence)}, {tag: term.text})))

    def joined(self) -> list[Context]:
        by_id = {sentence.get("id", ""): context for sentence, context in self._found}
        contexts = []
        for sentence, context in self._found:
            target = sentence.get("target") or None
            if target and by_id.get(target, context) is not context:
                by_id[target].sentences.update(context.sentences)
                continue
            if target in self._terms_by_id:
                context.terms.setdefault(*self._terms_by_id[target])
            contexts.append(context)
        return contexts


def _fields(parent: Element) -> Fields:
    """Group children by data category: a `type` in the DCA style, and a name in the DCT style."""
    fields: Fields = {}
    for child in parent.iterchildren("{*}*"):
        name = name_of_element(child)
        if name in _GROUPS:
            for category, found in _fields(child).items():
                fields.setdefault(category, []).extend(found)
        else:
            fields.setdefault(child.get("type", "") if name in _TYPED else name, []).append(child)
    return fields


def _texts(fields: Fields, category: str) -> list[str]:
    return [text for text in map(text_of, fields.get(category, ())) if text]


def _first(fields: Fields, *categories: str) -> str:
    return next((text for category in categories for text in _texts(fields, category)), "")


def _status_word(fields: Fields) -> str:
    return _first(fields, *_STATUS_FIELDS).lower().replace(" ", "")


TBX = Format(
    "tbx",
    "TBX termbase",
    (".tbx",),
    LexiconReader(concepts, concepts),
    roots=_ROOTS,
    writers=(
        Writer(
            "For translation tools. Choose this TBX if in doubt: OmegaT reads no other.",
            write_2008,
            title="TBX termbase (2008)",
        ),
        Writer(
            "For terminology systems that ask for TBX version 3, or ISO 30042:2019.",
            write_2019,
            name="tbx3",
            title="TBX termbase (2019)",
        ),
    ),
)
