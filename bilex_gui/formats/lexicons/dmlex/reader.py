"""Makes entries of a DMLex resource. What an entry has no place for becomes an extra field."""

import re
import uuid
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.typed_words import gender_named, grammar_named, part_of_speech_named
from bilex_gui.formats.lexicons.dmlex.documents import Json, load
from bilex_gui.formats.lexicons.dmlex.writer import STATUS_LABELS
from bilex_gui.formats.lexicons.lift.places import is_guid
from bilex_gui.formats.lexicons.sides import Sides, choose_sides, is_in, turned
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import GENDERS, Entry, Example, Extra, Sense, Translation, new_id
from bilex_gui.model.imports import ImportOptions
from bilex_gui.text.languages.tags import standard_tag

_CONCEPTS = uuid.UUID("c2a6f0de-61b7-4d0e-8f3b-52e9a7d41c06")
_STATUSES = {label: status for status, label in STATUS_LABELS.items()}
_SUBJECT_TYPES = ("subject", "domain", "field", "subjectfield")
_DECLARATIONS = ("labelTags", "partOfSpeechTags", "relationTypes")


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    headwords, translations = _languages(load(options, log))
    return list(dict.fromkeys([*(headwords or [""]), *translations])) if translations else headwords


def entries(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    resource = load(options, log)
    headwords, translations = _languages(resource)
    sides = choose_sides(headwords, translations, options, log)
    if any(map(resource.get, _DECLARATIONS)):
        log.note("The file's descriptions of its tags and relations are not kept.")
    found = _Reader(resource, sides, log).entries()
    return turned(found, log) if sides.is_turned else iter(found)


def _languages(resource: Json) -> tuple[list[str], list[str]]:
    """Return the tags of the headwords, and those of the translations as often as they are used."""
    used = [
        _text(one, "langCode")
        for entry in _objects(resource, "entries")
        for sense in _objects(entry, "senses")
        for one in _objects(sense, "headwordTranslations")
    ]
    tags = [_text(resource, "langCode")], [*_texts(resource, "translationLanguages"), *used]
    headwords, translations = ([standard_tag(tag) for tag in some if tag] for some in tags)
    return headwords, translations


class _Reader:
    def __init__(self, resource: Json, sides: Sides, log: ImportLog) -> None:
        self._resource, self._sides, self._log = resource, sides, log
        self._label_types = {
            _text(one, "tag"): _text(one, "typeTag").lower()
            for one in _objects(resource, "labelTags")
        }
        self._entries = _objects(resource, "entries")
        self._by_id = {
            _text(part, "id"): (entry, part)
            for entry in self._entries
            for part in (entry, *_objects(entry, "senses"))
            if _text(part, "id")
        }
        self._ids: set[str] = set()
        self._concepts: dict[str, str] = {}
        self._related: dict[str, list[Extra]] = defaultdict(list)
        self._variants: dict[str, list[str]] = defaultdict(list)
        self._blocks: dict[str, list[Json]] = defaultdict(list)
        self._absorbed: set[str] = set()
        """The entries that are only a part of speech, or a variant, of another."""
        for relation in _objects(resource, "relations"):
            self._relate(relation)

    def _relate(self, relation: Json) -> None:
        kind, description = _text(relation, "type"), _text(relation, "description")
        members = [(_text(one, "ref"), _text(one, "role")) for one in _objects(relation, "members")]
        refs = [ref for ref, _ in members]
        parts = [self._by_id[ref] for ref in refs if ref in self._by_id]
        are_known = len(parts) == len(set(refs)) == len(refs) > 1
        are_entries = are_known and all(entry is part for entry, part in parts)
        are_senses = are_known and not any(entry is part for entry, part in parts)
        if kind == "blocks" and are_entries and self._absorbed.isdisjoint(refs):
            self._blocks[refs[0]] += (entry for entry, _ in parts[1:])
            self._absorbed.update(refs[1:])
        elif kind == "variant" and are_entries and [r for _, r in members] == ["headword", kind]:
            self._variants[refs[0]].append(_text(variant := parts[1][0], "headword"))
            if variant.keys() == {"id", "headword"}:
                self._absorbed.add(refs[1])
        elif kind == "synonyms" and are_senses and _is_concept(description, parts):
            concept = description or str(uuid.uuid5(_CONCEPTS, repr(refs)))
            self._concepts |= dict.fromkeys(refs, concept)
        else:
            for ref in refs:
                self._related[ref] += (
                    Extra(f"{kind} ({role})" if role else kind, self._headword_of(other))
                    for other, role in members
                    if other != ref
                )
                if description:
                    self._related[ref].append(Extra(f"description of {kind}", description))

    def _headword_of(self, ref: str) -> str:
        return _text(self._by_id[ref][0], "headword") if ref in self._by_id else ref

    def entries(self) -> list[Entry]:
        found = []
        for entry in self._entries:
            self._log.monitor.check_in()
            if _text(entry, "id") not in self._absorbed:
                found.append(self._entry([entry, *self._blocks[_text(entry, "id")]]))
        return found

    def _entry(self, blocks: Sequence[Json]) -> Entry:
        """Join the DMLex entries for the parts of speech of one headword."""
        first, senses, gender = blocks[0], [], ""
        extras: list[Extra] = []
        notes: list[str] = []
        pronunciations: list[str] = []
        for block in blocks:
            part_of_speech, own_gender = self._grammar(block, extras)
            labelled_gender, subject, labels = self._labels(block)
            gender = gender or own_gender or labelled_gender
            above = Sense(part_of_speech=part_of_speech, subject=subject, labels=labels)
            own = [self._sense(one, above, notes, extras) for one in _objects(block, "senses")]
            senses += own or [above] * (above != Sense(id=above.id))
            for one in _objects(block, "pronunciations"):
                pronunciations += (_text(x, "text") for x in _objects(one, "transcriptions"))
                extras += _rest(one, "transcriptions", prefix="pronunciation")
            extras += self._related[_text(block, "id")]
            known = "id headword homographNumber partsOfSpeech labels pronunciations senses"
            extras += _rest(block, f"{known} inflectedForms placeholderMarkers")
        pronunciation, *others = dict.fromkeys(pronunciations or [""])
        forms = tuple(form for block in blocks for form in _forms(block, extras))
        number, entry_id = _text(first, "homographNumber"), self._id(first, extras)
        return Entry(
            _text(first, "headword"),
            tuple(one for one in senses if one != Sense(id=one.id)),
            homograph=int(number) if number.isdecimal() and len(number) < 7 else 0,
            gender=gender,
            pronunciation=pronunciation,
            forms=forms,
            variants=tuple(self._variants[_text(first, "id")]),
            note="\n".join(notes),
            extras=(*extras, *(Extra("pronunciation", text) for text in others)),
            id=entry_id,
        )

    def _sense(
        self, sense: Json, above: Sense, entry_notes: list[str], entry_extras: list[Extra]
    ) -> Sense:
        """What an export said of the entry in its first sense goes to the entry's lists."""
        extras: list[Extra] = []
        translations = {
            one.text: one
            for some in self._in_language(sense, "headwordTranslations", "translation", extras)
            for one in [self._translation(some, above.part_of_speech)]
        }
        texts: dict[str, list[str]] = defaultdict(list)
        for one in _objects(sense, "definitions"):
            kind, text = _text(one, "definitionType"), _text(one, "text")
            text = text.removeprefix(f"{kind}: ")
            level, _, name = kind.partition(" ")
            owner = next((one for one in translations if text.startswith(f"{one}: ")), None)
            if level == "translation" and name and owner:
                translations[owner] = _remarked(translations[owner], name, text[len(owner) + 2 :])
            elif kind == "entry note":
                entry_notes.append(text)
            elif level == "entry" and name:
                entry_extras.append(Extra(name, text))
            elif kind in ("", "note") or (kind == "source" and not texts[kind]):
                texts[kind].append(text)
            else:
                extras.append(Extra(kind, text))
        explanations = self._in_language(sense, "headwordExplanations", "explanation", extras)
        gender, subject, labels = self._labels(sense)
        known = "id indicator labels definitions examples headwordTranslations headwordExplanations"
        extras += (*self._related[_text(sense, "id")], *_rest(sense, known))
        sense_id = self._id(sense, extras)
        return Sense(
            tuple(translations.values()),
            part_of_speech=above.part_of_speech,
            indicator=_text(sense, "indicator"),
            definition="\n".join(texts[""]),
            target_definition="\n".join(_text(one, "text") for one in explanations),
            subject=subject or above.subject,
            labels=(*above.labels, *labels, *filter(None, [gender])),
            reference="".join(texts["source"]),
            note="\n".join(texts["note"]),
            examples=tuple(x for one in _objects(sense, "examples") for x in self._examples(one)),
            extras=tuple(extras),
            concept=self._concepts.get(_text(sense, "id"), ""),
            id=sense_id,
        )

    def _translation(self, one: Json, of_sense: str) -> Translation:
        extras: list[Extra] = []
        part_of_speech, gender = self._grammar(one, extras)
        labelled_gender, subject, labels = self._labels(one)
        forms = _forms(one, extras)
        known = "text langCode partsOfSpeech labels inflectedForms placeholderMarkers"
        return Translation(
            _text(one, "text"),
            next((_STATUSES[label] for label in labels if label in _STATUSES), Status.ACCEPTED),
            gender=gender or labelled_gender,
            part_of_speech="" if part_of_speech == of_sense else part_of_speech,
            forms=forms,
            labels=tuple(label for label in (subject, *labels) if label and label not in _STATUSES),
            extras=(*extras, *_rest(one, known)),
        )

    def _examples(self, example: Json) -> Iterator[Example]:
        markers = "headwordMarkers collocateMarkers"
        known = f"text sourceIdentity sourceElaboration exampleTranslations {markers}"
        extras = list(_rest(example, known))
        sources = (_text(example, name) for name in ("sourceIdentity", "sourceElaboration"))
        reference = ", ".join(filter(None, sources))
        for one in self._in_language(example, "exampleTranslations", "translation", extras) or [{}]:
            own = _rest(one, f"text langCode {markers}", prefix="translation")
            yield Example(
                _text(example, "text"),
                _text(one, "text"),
                reference=reference,
                extras=(*extras, *own),
            )

    def _in_language(self, parent: Json, key: str, title: str, extras: list[Extra]) -> list[Json]:
        """Return the members in the translations' language, and add the others to `extras`."""
        found = []
        for one in _objects(parent, key):
            if is_in(tag := standard_tag(_text(one, "langCode")), self._sides.translations):
                found.append(one)
            else:
                extras.append(Extra(f"{title} ({tag})", _flat({**one, "langCode": ""})))
        return found

    def _grammar(self, part: Json, extras: list[Extra]) -> tuple[str, str]:
        """Return the first part of speech, and the gender that a tag such as n-masc has in it."""
        first, *others = _texts(part, "partsOfSpeech") or [""]
        extras += (Extra("part of speech", part_of_speech_named(one)) for one in others)
        part_of_speech, gender = grammar_named(first.replace("-", " "))
        return (part_of_speech, gender) if gender else (part_of_speech_named(first), "")

    def _labels(self, part: Json) -> tuple[str, str, tuple[str, ...]]:
        """Return the gender, the subject field and the other labels."""
        gender, subject, rest = "", "", []
        for label in _texts(part, "labels"):
            kind = self._label_types.get(label, "")
            if not gender and (kind == "gender" or (not kind and label in GENDERS)):
                gender = gender_named(label)
            elif not subject and kind in _SUBJECT_TYPES:
                subject = label
            else:
                rest.append(label)
        return gender, subject, tuple(rest)

    def _id(self, part: Json, extras: list[Extra]) -> str:
        """Return a part's identifier if it is unique in the world. Any other is an extra field."""
        own = _text(part, "id")
        if is_guid(own) and own not in self._ids:
            self._ids.add(own)
            return own
        if own:
            extras.append(Extra("identifier", own))
        return new_id()


def _is_concept(description: str, members: Sequence[tuple[Json, Json]]) -> bool:
    """The senses of a concept share their definition, which other synonyms need not."""
    definitions = {
        _text(one, "text")
        for _, sense in members
        for one in _objects(sense, "definitions")
        if not one.get("definitionType")
    }
    return len(definitions) < 2 and " " not in description


def _remarked(translation: Translation, name: str, text: str) -> Translation:
    if name == "note" and not translation.note:
        return replace(translation, note=text)
    return replace(translation, extras=(*translation.extras, Extra(name, text)))


def _forms(part: Json, extras: list[Extra]) -> tuple[str, ...]:
    """Return the inflected forms, and add what else is said of each to `extras`."""
    forms = _objects(part, "inflectedForms")
    for one in forms:
        if details := _flat({**one, "text": ""}):
            extras.append(Extra(f"form {_text(one, 'text')}", details))
    return tuple(_text(one, "text") for one in forms)


def _rest(part: Json, known: str, prefix: str = "") -> Iterator[Extra]:
    """Yield as extra fields all members but the known ones, whose names are parted by spaces."""
    for key, value in part.items():
        if key not in known.split():
            words = re.sub("(?=[A-Z])", " ", key.rpartition("}")[2]).lower()
            if isinstance(value, list):
                words = re.sub("ies$", "y", words).removesuffix("s")
            texts = map(_flat, value if isinstance(value, list) else [value])
            yield from (Extra(f"{prefix} {words}".strip(), text) for text in texts if text)


def _flat(value: Any) -> str:
    if isinstance(value, dict):
        value = [key if one is True else one for key, one in value.items()]
    if isinstance(value, list):
        return ", ".join(filter(None, map(_flat, value)))
    return str(value) if value else ""


def _text(parent: Json, key: str) -> str:
    return _flat(parent.get(key))


def _texts(parent: Json, key: str) -> list[str]:
    return list(filter(None, map(_flat, _members(parent, key))))


def _objects(parent: Json, key: str) -> list[Json]:
    """Return a list's objects. A bare text in the place of one is its `text`."""
    return [one if isinstance(one, dict) else {"text": one} for one in _members(parent, key)]


def _members(parent: Json, key: str) -> list[Any]:
    value = parent.get(key) or []
    return value if isinstance(value, list) else [value]
