"""Writes TEI Lex-0."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

from bilex_gui.formats.io.xml import Element
from bilex_gui.formats.lexicons.tei.markup import CONCEPT, STATUS_REMARKS, XML_ID
from bilex_gui.formats.lexicons.tree import add, name_safe, root_in, save, unique_name
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import DEPRECATED, PREFERRED, Entry, Example, Part, Sense, Translation
from bilex_gui.runtime.progress import advancing
from bilex_gui.text.languages.tags import name_of

_LABELS_BY_USAGE = {
    "normativity": (PREFERRED, DEPRECATED, "nonstandard"),
    "temporal": ("archaic", "dated", "historical", "obsolete"),
    "socioCultural": ("colloquial", "formal", "informal", "slang", "vulgar"),
    "attitude": ("derogatory", "euphemistic", "humorous", "ironic", "offensive", "pejorative"),
    "frequency": ("rare",),
    "meaningType": ("figurative", "literal"),
    "textType": ("literary", "poetic", "technical"),
}
_USAGES = {label: usage for usage, labels in _LABELS_BY_USAGE.items() for label in labels}


def write(lexicon: Lexicon, path: Path) -> None:
    root = root_in("http://www.tei-c.org/ns/1.0", "TEI", type="lex-0")
    header = add(root, "teiHeader")
    description = add(header, "fileDesc")
    add(add(description, "titleStmt"), "title", lexicon.title)
    # The schema demands both, and only the dictionary's makers know them.
    publication = add(description, "publicationStmt")
    add(publication, "publisher")
    add(add(publication, "availability", status="unknown"), "p")
    usage = add(add(header, "profileDesc"), "langUsage")
    for tag, role in zip(lexicon.languages, ("sourceLanguage", "targetLanguage"), strict=True):
        add(usage, "language", name_of(tag), ident=tag, role=role)
    body, writer = add(add(root, "text"), "body"), _EntryWriter(lexicon)
    for entry in advancing(lexicon.entries, lexicon.advance):
        writer.add_entry(body, entry)
    save(root, path)


class _EntryWriter:
    def __init__(self, lexicon: Lexicon) -> None:
        self._source, self._target = lexicon.languages
        self._taken: set[str] = set()
        self._sense_ids: dict[tuple[str, str], str] = {}
        self._synonyms: dict[str, list[tuple[str, str]]] = defaultdict(list)
        """The headword and the xml:id of each sense, by concept."""
        for entry in lexicon.entries:
            for sense in entry.senses:
                xml_id = self._sense_ids[entry.id, sense.id] = self._xml_id("sense", sense.id)
                if sense.concept:
                    self._synonyms[sense.concept].append((entry.headword, xml_id))

    def add_entry(self, body: Element, entry: Entry) -> None:
        element = self._entry(body, "mainEntry", entry.id)
        if entry.homograph:
            element.set("n", str(entry.homograph))
        lemma = add(element, "form", type="lemma")
        add(lemma, "orth", entry.headword)
        if entry.pronunciation:
            add(lemma, "pron", entry.pronunciation)
        _add_forms(element, "variant", entry.variants)
        _add_forms(element, "inflected", entry.forms)
        blocks = entry.blocks()
        _add_grammar(element, next(iter(blocks)) if len(blocks) == 1 else "", entry.gender)
        for part_of_speech, senses in blocks.items():
            block = element
            if len(blocks) > 1:
                # Lex-0 has a nested entry in place of TEI's `hom`.
                block = self._entry(element, "homonymicEntry", f"{entry.id}.{part_of_speech}")
                _add_grammar(block, part_of_speech)
            for number, sense in enumerate(senses, 1):
                child = add(block, "sense", **({"n": str(number)} if len(senses) > 1 else {}))
                self._fill_sense(child, self._sense_ids[entry.id, sense.id], sense)
        _add_notes(element, entry)

    def _entry(self, parent: Element, kind: str, identifier: str) -> Element:
        element = add(parent, "entry", xml_lang=self._source, type=kind)
        element.set(XML_ID, self._xml_id("entry", identifier))
        return element

    def _fill_sense(self, element: Element, xml_id: str, sense: Sense) -> None:
        element.set(XML_ID, xml_id)
        if sense.concept:
            element.set("corresp", CONCEPT + quote(sense.concept, safe=""))
        if sense.indicator:
            add(element, "usg", sense.indicator, type="hint", subtype="indicator")
        if sense.subject:
            add(element, "usg", sense.subject, type="domain")
        _add_labels(element, sense.labels)
        if sense.definition:
            add(element, "def", sense.definition)
        if sense.target_definition:
            add(element, "def", sense.target_definition, xml_lang=self._target)
        for translation in sense.translations:
            self._add_translation(element, translation)
        self._add_examples(element, sense.examples)
        for headword, other in self._synonyms.get(sense.concept, ()):
            if other != xml_id:
                synonym = add(element, "xr", type="synonymy")
                add(synonym, "ref", headword, type="sense", target=f"#{other}")
        if sense.reference:
            add(add(element, "note", type="source"), "bibl", sense.reference)
        _add_notes(element, sense)

    def _add_translation(self, sense: Element, translation: Translation) -> None:
        element = add(sense, "cit", xml_lang=self._target, type="translationEquivalent")
        element.set(XML_ID, self._xml_id("translation", translation.id))
        add(add(element, "form"), "orth", translation.text)
        _add_forms(element, "inflected", translation.forms)
        _add_grammar(element, translation.part_of_speech, translation.gender)
        if remark := STATUS_REMARKS.get(translation.status):
            add(element, "usg", remark, xml_lang="en", type="normativity")
        _add_labels(element, translation.labels)
        self._add_examples(element, translation.examples)
        _add_notes(element, translation)

    def _add_examples(self, parent: Element, examples: Iterable[Example]) -> None:
        for example in examples:
            element = add(parent, "cit", xml_lang=self._source, type="example")
            if example.source:
                add(element, "quote", example.source)
            if example.target:
                translated = add(element, "cit", xml_lang=self._target, type="translation")
                add(translated, "quote", example.target)
            if example.reference:
                add(element, "bibl", example.reference)
            _add_extras(element, example)

    def _xml_id(self, kind: str, identifier: str) -> str:
        return unique_name(f"{kind}-{name_safe(identifier)}", self._taken)


def _add_forms(parent: Element, kind: str, forms: Iterable[str]) -> None:
    for form in forms:
        add(add(parent, "form", type=kind), "orth", form)


def _add_grammar(parent: Element, part_of_speech: str, gender: str = "") -> None:
    if part_of_speech or gender:
        group = add(parent, "gramGrp")
        for kind, value in (("pos", part_of_speech), ("gender", gender)):
            if value:
                add(group, "gram", value, type=kind)


def _add_labels(parent: Element, labels: Iterable[str]) -> None:
    for label in labels:
        add(parent, "usg", label, type=_USAGES.get(label.casefold(), "hint"))


def _add_notes(parent: Element, part: Part) -> None:
    if part.note:
        add(parent, "note", part.note)
    _add_extras(parent, part)


def _add_extras(parent: Element, part: Part | Example) -> None:
    for extra in part.extras:
        add(add(parent, "note", type="extra"), "lbl", extra.name).tail = f" {extra.value}"
