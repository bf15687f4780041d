"""Reads one TEI `entry`. What an entry has no place for becomes an extra field on its level."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import unquote

from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.typed_words import gender_named, part_of_speech_named
from bilex_gui.formats.io.xml import Element, name_of_element
from bilex_gui.formats.lexicons.equivalents import equivalents_in
from bilex_gui.formats.lexicons.lift.places import is_guid
from bilex_gui.formats.lexicons.sides import Sides, is_in
from bilex_gui.formats.lexicons.tei import markup
from bilex_gui.formats.lexicons.tei.markup import XML_ID, language_of, words_in
from bilex_gui.formats.lexicons.tree import from_name_safe
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation, new_id, text_fields
from bilex_gui.model.entry_edits import is_blank

_PRINTED_MARKS = ("pc", "metamark", "num", "lb", "pb", "cb")
_GRAMMAR = {"pos": "part_of_speech", "gen": "gender", "gender": "gender"}
_TITLES = {
    "bibl": "source",
    "colloc": "collocation",
    "def": "definition",
    "etym": "etymology",
    "hyph": "hyphenation",
    "iType": "inflection type",
    "lbl": "label",
    "per": "person",
    "pron": "pronunciation",
    "ref": "cross reference",
    "subc": "subcategory",
    "syll": "syllables",
    "tns": "tense",
    "xr": "cross reference",
} | {one.name: one.title for level in (Entry, Sense) for one in text_fields(level)}
_STATUSES = {remark: status for status, remark in markup.STATUS_REMARKS.items()}
_INFLECTED = ("inflected", "infl", "paradigm")


@dataclass
class _Said:
    """What an element says of an entry, a sense, a translation or an example."""

    texts: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """By attribute, whether or not the level has it."""
    extras: list[Extra] = field(default_factory=list)
    translations: list[Translation] = field(default_factory=list)
    examples: list[Example] = field(default_factory=list)
    senses: list[Element] = field(default_factory=list)
    entries: list[Element] = field(default_factory=list)

    def add(self, name: str, text: str) -> None:
        if text and text not in self.texts[name]:
            self.texts[name].append(text)

    def keep(self, name: str, text: str, language: str = "") -> None:
        if text:
            self.extras.append(Extra(f"{name} ({language})" if language else name, text))

    def take(self, name: str) -> str:
        return self.texts[name].pop(0) if self.texts[name] else ""

    def values(self, level: type) -> dict[str, Any]:
        """Return arguments for a level's class, with all else that is said as its extra fields."""
        values: dict[str, Any] = {}
        for one in text_fields(level):
            if one.is_list or one.is_long:
                texts = self.texts.pop(one.name, [])
                values[one.name] = tuple(texts) if one.is_list else "\n".join(texts)
            else:
                values[one.name] = self.take(one.name)
        rest = (
            Extra(_TITLES.get(name, name), text)
            for name, texts in self.texts.items()
            for text in texts
        )
        return values | {"extras": (*self.extras, *rest)}


class EntryReader:
    def __init__(self, sides: Sides, log: ImportLog, *, has_translations: bool) -> None:
        """In a file with no translations, the short definitions are the translations."""
        self._sides, self._log, self._has_translations = sides, log, has_translations
        self._headword = ""
        self._ids: set[str] = set()

    def entries(self, element: Element, parent: str = "") -> Iterator[Entry]:
        """Yield an entry, and then those within it that have headwords of their own."""
        if not is_in(markup.headword_language(element), self._sides.headwords):
            self._log.skipped["in other languages"] += 1
            return
        first = element.find("{*}form//{*}orth")
        self._headword = "" if first is None else words_in(first)
        said = self._said(element)
        headword = said.take("orth")
        said.texts["variants"][:0] = said.texts.pop("orth")
        related: list[Element] = []
        senses = list(self._block(said, "", related))
        if parent:
            said.extras.insert(0, Extra("subentry of", parent))
        number = element.get("n", "")
        entry_id = self._id(element, "entry", said)
        values = said.values(Entry)
        values |= {"headword": headword, "id": entry_id}
        is_numbered = number.isdecimal() and len(number) < 3
        yield Entry(senses=tuple(senses), homograph=int(number) if is_numbered else 0, **values)
        for one in related:
            yield from self.entries(one, headword)

    def _block(self, said: _Said, part_of_speech: str, related: list[Element]) -> Iterator[Sense]:
        """Yield the senses of an entry or a homonym, and leave in `said` what is not theirs."""
        own = said.take("part_of_speech")
        loose = _Said(translations=said.translations, examples=said.examples)
        for name in ("definition", "target_definition"):
            loose.texts[name] = said.texts.pop(name, [])
        above = Sense(
            part_of_speech=own or part_of_speech,
            subject=said.take("subject"),
            labels=tuple(said.texts.pop("labels", [])),
        )
        senses = [self._sense(loose, above)]
        senses = [] if senses[0] == replace(above, id=senses[0].id) else senses
        senses += (one for child in said.senses for one in self._senses(child, above, related))
        for child in said.entries:
            form = child.find("{*}form//{*}orth")
            if form is not None and words_in(form) != self._headword:
                related.append(child)
                continue
            inner = self._said(child)
            senses += self._block(inner, above.part_of_speech, related)
            said.extras += inner.extras
            for name, text in ((n, text) for n, texts in inner.texts.items() for text in texts):
                if text != self._headword:
                    said.add("variants" if name == "orth" else name, text)
        yield from senses or ([] if is_blank(above) else [above])

    def _senses(self, element: Element, above: Sense, related: list[Element]) -> Iterator[Sense]:
        """Yield a sense and its subsenses. One that only defines its parent is part of that."""
        said, subsenses = self._said(element), []
        related += said.entries
        for child in said.senses:
            if said.translations and all(name_of_element(one) == "def" for one in child):
                self._read(child, said)
            else:
                subsenses.append(child)
        reference = element.get("corresp", "")
        concept = unquote(reference[len(markup.CONCEPT) :]) * reference.startswith(markup.CONCEPT)
        if concept:  # its synonyms follow from that
            said.extras = [one for one in said.extras if one.name != "synonymy"]
        sense = self._sense(said, above, self._id(element, "sense", said))
        inherited = {name: getattr(sense, name) for name in ("part_of_speech", "subject", "labels")}
        if not subsenses or sense != Sense(id=sense.id, **inherited):
            yield replace(sense, concept=concept)
        for child in subsenses:
            yield from self._senses(child, sense, related)

    def _sense(self, said: _Said, above: Sense, sense_id: str = "") -> Sense:
        if not self._has_translations:
            for definition in list(said.texts["target_definition"]):
                if equivalents := equivalents_in(definition):
                    said.texts["target_definition"].remove(definition)
                    said.translations += map(Translation, equivalents)
        said.texts["variants"][:0] = said.texts.pop("orth", [])
        values = said.values(Sense)
        values["labels"] = tuple(dict.fromkeys(above.labels + values["labels"]))
        for name in ("part_of_speech", "subject"):
            values[name] = values[name] or getattr(above, name)
        translations = tuple(
            replace(one, part_of_speech="")
            if one.part_of_speech == values["part_of_speech"]
            else one
            for one in said.translations
        )
        return Sense(translations, examples=tuple(said.examples), id=sense_id or new_id(), **values)

    def _said(self, element: Element) -> _Said:
        said = _Said()
        self._read(element, said)
        return said

    def _read(self, parent: Element, said: _Said) -> None:
        stray = " ".join(filter(None, [parent.text, *(child.tail for child in parent)]))
        if any(map(str.isalpha, stray)):
            is_wording = name_of_element(parent) in ("form", "tr", "cit", "eg")
            said.add("orth" if is_wording else "text in TEI", stray.strip())
        for child in parent:
            name = name_of_element(child)
            if name == "sense":
                said.senses.append(child)
            elif name in markup.ENTRIES:
                said.entries.append(child)
            elif name in ("gramGrp", "dictScrap"):
                self._read(child, said)
            elif name == "form":
                self._read_form(child, said)
            elif markup.is_translation(child):
                self._read_translation(child, said)
            elif markup.is_example(child):
                self._read_example(child, said)
            elif name not in _PRINTED_MARKS:
                self._read_field(child, said)

    def _read_form(self, form: Element, said: _Said) -> None:
        kind = form.get("type", "")
        if kind not in (*_INFLECTED, "variant"):
            self._read(form, said)
            return
        inner = self._said(form)
        spellings = [text for name in ("orth", "forms") for text in inner.texts.pop(name, [])]
        for text in spellings:
            said.add("variants" if kind == "variant" else "forms", text)
        details = [text for texts in inner.texts.values() for text in texts]
        details += (one.value for one in inner.extras)
        said.keep(f"form {', '.join(spellings)}".strip(), ", ".join(details))

    def _read_translation(self, element: Element, said: _Said) -> None:
        language = language_of(element)
        if not is_in(language, self._sides.translations):
            said.keep("translation", words_in(element), language)
            return
        inner = self._said(element)
        # TEI P4 has each `tr` of a `trans` as a translation, and the rest as about them all.
        texts = inner.texts.pop("orth", []) + [one.text for one in inner.translations]
        status = _STATUSES.get(inner.take("status"), Status.ACCEPTED)
        for one in (*inner.senses, *inner.entries):
            inner.keep(name_of_element(one), words_in(one))
        own_id, values = self._id(element, "translation", inner), inner.values(Translation)
        for text in texts:
            values |= {"text": text, "id": own_id if text == texts[0] else new_id()}
            said.translations.append(
                Translation(status=status, examples=tuple(inner.examples), **values)
            )
        if not texts:
            said.keep("translation note", words_in(element))

    def _read_example(self, element: Element, said: _Said) -> None:
        inner = self._said(element)
        first, *others = inner.translations or [Translation("")]
        source = inner.take("orth")
        if element.get("type") == "etymon" or not (source or first.text):
            said.keep(element.get("type") or "example", words_in(element))
            return
        for text in (*inner.texts.pop("orth"), *(one.text for one in others)):
            inner.keep("other wording", text)
        for one in inner.translations:
            inner.extras += one.extras
            inner.keep("translation note", "; ".join(filter(None, (*one.labels, one.note))))
        said.examples += (Example(source, first.text, **inner.values(Example)), *inner.examples)

    def _read_field(self, element: Element, said: _Said) -> None:
        name, kind = name_of_element(element), element.get("type", "")
        text = element.get("expand") if name == "orth" else None
        text = text or words_in(element, self._headword) or element.get("value", "")
        language = language_of(element) if name in ("def", "orth", "quote") else ""
        if name == "def":
            self._read_definition(text, language, said)
        elif name in ("orth", "quote", "q"):
            if is_in(language, self._sides.headwords) or is_in(language, self._sides.translations):
                said.add("orth", text)
            else:
                said.keep("spelling", text, language)
        elif attribute := _GRAMMAR.get(kind if name == "gram" else name):
            named = gender_named if attribute == "gender" else part_of_speech_named
            said.add(attribute, named(text))
        elif name == "usg":
            said.add(_usage_attribute(element, text), text)
        elif name == "note" and kind == "extra" and (label := element.find("{*}lbl")) is not None:
            said.extras.append(Extra(words_in(label), text.removeprefix(words_in(label)).strip()))
        elif name == "bibl" or (name, kind) == ("note", "source"):
            said.add("reference", text)
        elif name == "pron" or (name in ("note", "gloss") and not kind):
            said.add({"pron": "pronunciation", "gloss": "indicator"}.get(name, name), text)
        else:
            title = kind if name in ("gram", "xr") else f"{kind} {_TITLES.get(name, name)}"
            links = (one.get("target") or one.get("url") for one in element.iter())
            said.keep(
                title.strip() or _TITLES.get(name, name), text or next(filter(None, links), "")
            )

    def _read_definition(self, text: str, language: str, said: _Said) -> None:
        if not language:
            said.add("definition" if self._has_translations else "target_definition", text)
        elif self._sides.headwords and is_in(language, self._sides.headwords):
            said.add("definition", text)
        elif is_in(language, self._sides.translations):
            said.add("target_definition", text)
        else:
            said.keep("definition", text, language)

    def _id(self, element: Element, kind: str, said: _Said) -> str:
        """Return the identifier that an export gave a part. Any other is kept as an extra field."""
        written = element.get(XML_ID, "")
        own = from_name_safe(written.removeprefix(f"{kind}-"))
        if written.startswith(f"{kind}-") and is_guid(own) and own not in self._ids:
            self._ids.add(own)
            return own
        said.keep("identifier", written)
        return new_id()


def _usage_attribute(element: Element, text: str) -> str:
    if element.get("type") in ("domain", "dom"):
        return "subject"
    if element.get("subtype") == "indicator":
        return "indicator"
    is_status = element.get("type") == "normativity" and text in _STATUSES
    return "status" if is_status else "labels"
