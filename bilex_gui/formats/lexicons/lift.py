"""Lexicon Interchange FormaT, as FieldWorks has it: a sense for each translation."""

import uuid
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from bilex_gui.formats.format import Format, LexiconReader, Writer
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, elements
from bilex_gui.formats.lexicons.entry_parts import examples_of, general_examples
from bilex_gui.formats.lexicons.tree import add, save, text_of
from bilex_gui.formats.values import Concept, Context, Lexicon, Term
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Details, Entry, Example
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.text.folding import key_of
from bilex_gui.text.languages.tags import standard_tag

# Never to be changed: FieldWorks knows an entry of an earlier export by its GUID.
_GUID_NAMESPACE = uuid.UUID("6f1d0c52-8a0e-4f0b-9a57-3c1be2d74a19")
# From the lists that FieldWorks starts with.
_STATUS_NAMES = {
    Status.ACCEPTED: "Confirmed",
    Status.FORBIDDEN: "Disproved",
    Status.OPEN: "Pending",
}
_STATUSES = {name: status for status, name in _STATUS_NAMES.items()}
_SUBJECT_TRAITS = ("domain-type", "semantic-domain-ddp4")
_GENERAL_TRAIT = "illustrates"
"""Marks an example of the whole entry, which LIFT can only keep in a sense."""


def write(dictionary: Lexicon, path: Path) -> None:
    root = etree.Element("lift", version="0.13", producer="Bilex")
    for entry in dictionary.entries:
        _add_entry(root, entry, dictionary.languages)
    save(root, path)


def _add_entry(root: Element, entry: Entry, languages: Languages) -> None:
    source, target = languages
    part_of_speech, subject, note = entry.details
    guid = uuid.uuid5(_GUID_NAMESPACE, f"{source} {target} {key_of(entry.headword, source)}")
    element = add(root, "entry", id=f"{entry.headword}_{guid}", guid=str(guid))
    _add_form(add(element, "lexical-unit"), source, entry.headword)
    if note:
        _add_form(add(element, "note"), target, note)
    for order, pair in enumerate(entry.translations):
        sense_id = uuid.uuid5(guid, key_of(pair.target, target))
        sense = add(element, "sense", id=str(sense_id), order=str(order))
        if part_of_speech:
            add(sense, "grammatical-info", value=part_of_speech)
        add(add(sense, "gloss", lang=target), "text", pair.target)
        add(sense, "trait", name="status", value=_STATUS_NAMES[pair.status])
        if subject:
            add(sense, "trait", name=_SUBJECT_TRAITS[0], value=subject)
        for example in examples_of(entry, pair):
            _add_example(sense, example, languages)
        for example in general_examples(entry) if order == 0 else ():
            add(
                _add_example(sense, example, languages), "trait", name=_GENERAL_TRAIT, value="entry"
            )


def _add_example(sense: Element, example: Example, languages: Languages) -> Element:
    element = add(sense, "example")
    if example.source:
        _add_form(element, languages.source, example.source)
    if example.target:
        _add_form(add(element, "translation"), languages.target, example.target)
    return element


def _add_form(parent: Element, language: str, text: str) -> None:
    add(add(parent, "form", lang=language), "text", text)


def concepts(options: ImportOptions, log: ImportLog) -> Iterator[Concept]:
    file = TextFile(options, log)
    for entry in elements(file, root="lift", unit="entry"):
        if entry.get("dateDeleted"):
            continue
        # The lexical unit may be a bare stem, where the citation form is the headword.
        headwords = _texts(entry, "lexical-unit/form") | _texts(entry, "citation/form")
        senses = [
            sense
            for sense in entry.iter("sense", "subsense")
            if sense.find("subsense") is None or sense.find("gloss") is not None
        ]
        # An entry with no sense is still counted, as untranslated.
        for sense in senses or [etree.Element("sense")]:
            yield _concept(entry, sense, headwords)


def _concept(entry: Element, sense: Element, headwords: dict[str, list[str]]) -> Concept:
    traits = {one.get("name"): one.get("value", "") for one in reversed(sense.findall("trait"))}
    grammar = (one.find("grammatical-info") for one in (sense, *sense.iterancestors("sense")))
    notes = (note for one in (entry, sense) for note in one.iterfind("note"))
    details = Details(
        next((one.get("value", "") for one in grammar if one is not None), ""),
        next((traits[name] for name in _SUBJECT_TRAITS if name in traits), ""),
        "\n".join(text_of(note.find("form/text")) for note in notes),
    )
    status = _STATUSES.get(traits.get("status", ""), Status.ACCEPTED)
    glosses = _texts(sense, "definition/form") | _texts(sense, "gloss")
    terms = {tag: [Term(texts[0], details=details)] for tag, texts in headwords.items()}
    for tag, texts in glosses.items():
        terms.setdefault(tag, [Term(text, status, details) for text in texts])

    contexts = []
    for example in sense.iterfind("example"):
        sentences = _texts(example, "translation/form") | _texts(example, "form")
        is_general = example.find(f"trait[@name='{_GENERAL_TRAIT}']") is not None
        contexts.append(
            Context(
                {tag: texts[0] for tag, texts in sentences.items()},
                {} if is_general else {tag: found[0].text for tag, found in terms.items()},
            )
        )
    return Concept(terms, contexts)


def _texts(parent: Element, path: str) -> dict[str, list[str]]:
    """Return the texts of the forms at a path, by language tag."""
    found: dict[str, list[str]] = {}
    for form in parent.iterfind(path):
        if (tag := form.get("lang")) and (text := text_of(form.find("text"))):
            found.setdefault(standard_tag(tag), []).append(text)
    return found


LIFT = Format(
    "lift",
    "LIFT lexicon",
    (".lift",),
    LexiconReader(concepts, concepts),
    roots=("lift",),
    writers=(
        Writer(
            "For FieldWorks (FLEx) and WeSay. Each translation is a sense, and an entry keeps its "
            "identity from one export to the next.",
            write,
            title="LIFT for FieldWorks",
        ),
    ),
)
