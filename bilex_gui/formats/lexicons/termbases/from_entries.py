"""Makes a termbase of entries: a concept for each sense, shared by the senses of one concept."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from bilex_gui.formats.lexicons.termbases import synonyms
from bilex_gui.formats.lexicons.termbases.concepts import (
    CONCEPT_ID,
    DEFINITION_LEVEL,
    DEFINITION_SOURCE,
    ENTRY_ID,
    HEADWORD_LANGUAGE,
    OWN_ID,
    SENSE_ID,
    TAG,
    Concept,
    Field,
    Kind,
    Place,
    Section,
    Term,
    field_of,
    is_identifier,
    split_place,
)
from bilex_gui.formats.lexicons.termbases.dialects import (
    ADMITTED,
    STATUS,
    SUPERSEDED,
    label_of_status,
)
from bilex_gui.formats.lexicons.termbases.notes import CANDIDATE
from bilex_gui.formats.lexicons.tree import name_safe, unique_name
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import DEPRECATED, PREFERRED, Entry, Example, Extra, Sense, Translation
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.progress import advancing, portion
from bilex_gui.text.languages.tags import standard_tag

_TERM = re.compile(r"term(?: ([2-9]|[1-9]\d{1,3}))?")


class _Member(NamedTuple):
    """A sense of a concept, with its entry."""

    entry: Entry
    sense: Sense
    number: int = 0
    """Its place in the entry, where the order of the concepts would not tell it."""


def concepts_of(lexicon: Lexicon) -> list[Concept]:
    """It reports the first half of the lexicon's progress."""
    concepts, example_numbers = [], count(1)
    advance = portion(lexicon.advance, 0, 2)
    for identifier, members in advancing(_members_by_concept(lexicon).items(), advance):
        sides = lexicon.languages
        if language := _other_language(members, sides):
            sides = Languages(language, "")
        copies = [
            _ConceptMaker(member, sides, lexicon, example_numbers).concept(identifier)
            for member in _with_parts_of_speech(members)
        ]
        concepts.append(synonyms.joined(copies, sides.source, lexicon.losses))
    return concepts


def _members_by_concept(lexicon: Lexicon) -> dict[str, list[_Member]]:
    """Return the senses of each concept, by its XML identifier, in the order of the file."""
    concepts: dict[str, list[_Member]] = defaultdict(list)
    taken: set[str] = set()
    for entry in lexicon.entries:
        if not entry.senses:
            concepts[ENTRY_ID + name_safe(entry.id)].append(_Member(entry, Sense()))
        for number, sense in enumerate(entry.senses, 1):
            if not sense.concept:
                identifier = unique_name(SENSE_ID + name_safe(sense.id), taken)
            elif not is_identifier(identifier := sense.concept):
                identifier = CONCEPT_ID + name_safe(sense.concept)
            concepts[identifier].append(_Member(entry, sense, number))

    # Programs take a file's first languages for its pair, and a concept's first term for the best.
    order = sorted(
        concepts, key=lambda one: bool(_other_language(concepts[one], lexicon.languages))
    )
    numbers: dict[str, list[int]] = defaultdict(list)
    for identifier in order:
        concepts[identifier].sort(
            key=lambda one: (DEPRECATED in one.sense.labels, PREFERRED not in one.sense.labels)
        )
        for member in concepts[identifier]:
            numbers[member.entry.id].append(member.number)
    in_order = {entry_id for entry_id, some in numbers.items() if some == sorted(some)}
    return {
        identifier: [
            one._replace(number=0) if one.entry.id in in_order else one
            for one in concepts[identifier]
        ]
        for identifier in order
    }


def _other_language(members: Sequence[_Member], languages: Languages) -> str:
    """Return the language of a concept's headwords if it is not the source language, or else ""."""
    tags = {_value(one.sense.extras, HEADWORD_LANGUAGE) for one in members}
    tag = tags.pop()
    if tags or tag == languages.source or any(one.sense.translations for one in members):
        return ""
    return tag if re.fullmatch(TAG, tag) and tag == standard_tag(tag) else ""


def _with_parts_of_speech(members: Sequence[_Member]) -> Iterator[_Member]:
    """Give translations the part of speech of their sense, unless synonyms leave it in doubt."""
    agree = len({one.sense.part_of_speech for one in members}) == 1
    known = {one.text for m in members for one in m.sense.translations if one.part_of_speech}
    for member in members:
        translations = tuple(
            replace(one, part_of_speech=member.sense.part_of_speech)
            if not one.part_of_speech and (agree or one.text in known)
            else one
            for one in member.sense.translations
        )
        yield member._replace(sense=replace(member.sense, translations=translations))


class _ConceptMaker:
    """Makes the concept of one sense, with one headword."""

    def __init__(
        self, member: _Member, sides: Languages, lexicon: Lexicon, example_numbers: Iterator[int]
    ) -> None:
        self._entry, self._sense, self._number = member
        self._sides, self._lexicon, self._example_numbers = sides, lexicon, example_numbers
        self._extras = list(self._sense.extras)
        """Those of the sense that have not been put anywhere yet."""
        if not sides.target:
            self._take(HEADWORD_LANGUAGE)

    def concept(self, identifier: str) -> Concept:
        sense, (source, target) = self._sense, self._sides
        headword = self._headword()
        concept = Concept(identifier, _fields({"subject field": sense.subject}))
        concept.sections[source] = Section(terms=[headword])
        if sense.translations:
            is_own = not sense.concept
            terms = [self._translation(one, headword, is_own=is_own) for one in sense.translations]
            concept.sections[target] = Section(terms=terms)
        self._add_definitions(concept)
        concept.fields += _fields({"note": sense.note})
        self._add_extras(concept)
        return concept

    def _headword(self) -> Term:
        entry, sense = self._entry, self._sense
        place = Place(self._sides.source, 1)
        extras = [
            replace(one, name=name)
            for one in self._extras
            for name, found in [split_place(one.name)]
            if found == place
        ]
        self._extras = [one for one in self._extras if split_place(one.name)[1] != place]
        label = next((one for one in (DEPRECATED, PREFERRED) if one in sense.labels), "")
        values = {
            "part of speech": sense.part_of_speech,
            "gender": entry.gender,
            STATUS: _take_status(label, extras),
            "homograph": str(entry.homograph or ""),
            "sense number": str(self._number or ""),
            "indicator": sense.indicator,
            "label": _labels_beside(label, sense.labels),
            "pronunciation": entry.pronunciation,
            "inflected form": entry.forms,
            "variant": entry.variants,
            "note": entry.note,
        }
        term = Term(entry.headword, _fields(values))
        term.fields += (Field(one.name, one.value, Kind.ENTRY_EXTRA) for one in entry.extras)
        # A note that the headword has in all its concepts is read as the entry's.
        notes = {_value(one.extras, place.name("note")) for one in entry.senses}
        term.fields += self._term_extras(extras, place.language, bool(entry.note) or len(notes) > 1)
        self._add_examples(sense.examples, term, term)
        return term

    def _translation(self, translation: Translation, headword: Term, *, is_own: bool) -> Term:
        """`is_own` is for a sense that came from no termbase, whose terms all state a status."""
        is_forbidden, extras = translation.status is Status.FORBIDDEN, list(translation.extras)
        label = DEPRECATED if is_forbidden else PREFERRED if PREFERRED in translation.labels else ""
        values = {
            "part of speech": translation.part_of_speech,
            "gender": translation.gender,
            STATUS: _take_status(label, extras)
            or (ADMITTED if is_own and translation.status is Status.ACCEPTED else ""),
            "label": _labels_beside("" if is_forbidden else label, translation.labels),
            "inflected form": translation.forms,
            "note": translation.note,
        }
        term = Term(translation.text, _fields(values))
        if translation.status is Status.OPEN:
            term.fields.append(CANDIDATE)
        term.fields += self._term_extras(extras, self._sides.target, bool(translation.note))
        self._add_examples(translation.examples, term, headword)
        return term

    def _term_extras(self, extras: Iterable[Extra], tag: str, allows_note: bool) -> list[Field]:
        reserved = {"part of speech", "gender", STATUS, "context"}
        reserved |= {f"context in {one}" for one in self._sides}
        return [
            _field(one, tag, reserved if allows_note else reserved | {"note"}) for one in extras
        ]

    def _add_examples(self, examples: Iterable[Example], term: Term, headword: Term) -> None:
        """A context has one language, so a translated sentence points to its original."""
        source, target = self._sides.source, self._lexicon.languages.target
        for example in examples:
            text, language, reference, link = example.source, source, example.reference, ""
            if example.source and example.target:
                link = f"{OWN_ID}example-{next(self._example_numbers)}"
                headword.fields.append(Field("context", text, source=reference, id=link))
                reference = ""
            if example.target:
                text, language = example.target, target
            if language == (source if term is headword else target):
                language = ""
            term.fields.append(Field("context", text, Kind.OWN, language, reference, target=link))
            term.fields += (
                Field(one.name, one.value, Kind.EXAMPLE_EXTRA) for one in example.extras
            )

    def _add_definitions(self, concept: Concept) -> None:
        sense, (source, target) = self._sense, self._sides
        # The source of a sense is that of the definition in the project's own source language.
        referenced, reference = target if self._lexicon.is_reversed else source, sense.reference
        for tag, text in ((source, sense.definition), (target, sense.target_definition)):
            if not tag:
                concept.fields += _fields({"translated definition": text})
                continue
            place = Place(tag)
            level = Extra(place.name(DEFINITION_LEVEL), "concept")
            if is_general := level in self._extras:
                self._extras.remove(level)
            if not text:
                continue
            if tag == referenced:
                origin, reference = reference, ""
            else:
                origin = self._take(place.name(DEFINITION_SOURCE))
            definition = Field("definition", text, source=origin)
            if is_general or tag not in concept.sections:
                concept.fields.append(definition._replace(language=tag))
            else:
                concept.sections[tag].fields.append(definition)
        concept.fields += _fields({"source": reference})

    def _add_extras(self, concept: Concept) -> None:
        """Put each extra field where its name says or, with no such place, on the concept."""
        places = {Place(tag): section.fields for tag, section in concept.sections.items()}
        others = []
        for extra in self._extras:
            name, place = split_place(extra.name)
            is_term = place.language not in ("", *self._sides) and not place.term
            found = is_term and extra.value == one_line(extra.value) != "" and _TERM.fullmatch(name)
            if found and (own := place._replace(term=int(found[1] or 1))) not in places:
                section = concept.sections.setdefault(place.language, Section())
                section.terms.append(Term(extra.value))
                places[place], places[own] = section.fields, section.terms[-1].fields
            else:
                others.append(extra)
        reserved = {Place(): self._reserved_in_concept()}
        for tag in self._sides:
            if tag in concept.sections and not concept.sections[tag].fields:
                reserved[Place(tag)] = {"definition"}
        for extra in others:
            name, place = split_place(extra.name)
            if place not in places:
                name, place = extra.name, Place()
            language = place.language or self._lexicon.languages.source
            field = _field(replace(extra, name=name), language, reserved.get(place, set()), place)
            places.get(place, concept.fields).append(field)

    def _reserved_in_concept(self) -> set[str]:
        """Return the names that would be read as fields of the sense, since those are empty."""
        sense = self._sense
        values = {
            "subject field": sense.subject,
            "note": sense.note,
            "source": sense.definition or sense.reference,
            "definition": "",
            f"definition in {self._sides.source}": sense.definition,
            f"definition in {self._sides.target}": sense.target_definition,
        }
        return {name for name, value in values.items() if not value}

    def _take(self, name: str) -> str:
        for extra in self._extras:
            if extra.name == name and extra.value:
                self._extras.remove(extra)
                return extra.value
        return ""


def _field(extra: Extra, language: str, reserved: Set[str], place: Place | None = None) -> Field:
    """Return an extra field as one of TBX's own, unless it would come back as something else.

    `language` is implied where it stands, and `reserved` are the names that Bilex reads there.
    """
    field = field_of(extra)
    is_general_definition = place == Place() and field.name == "definition"
    if extra.name in reserved or (field.language == language and not is_general_definition):
        return Field(extra.name, extra.value, Kind.EXTRA)
    return field


def _fields(values: Mapping[str, str | Sequence[str]]) -> list[Field]:
    return [
        Field(name, text)
        for name, value in values.items()
        for text in ([value] if isinstance(value, str) else value)
        if text
    ]


def _value(extras: Iterable[Extra], name: str) -> str:
    return next((one.value for one in extras if one.name == name), "")


def _take_status(label: str, extras: list[Extra]) -> str:
    """Return a term's exact status. An imported one that its label now contradicts is removed."""
    extras[:] = (
        one for one in extras if one.name != STATUS or label_of_status(one.value) in (label, None)
    )
    for one in extras:
        if one.name == STATUS and one.value in (ADMITTED, SUPERSEDED):
            extras.remove(one)
            return one.value
    return label


def _labels_beside(status: str, labels: Sequence[str]) -> Sequence[str]:
    """Return the labels to write as notes. A status is read as the first, unless it is one."""
    return labels[1:] if labels and labels[0] == status else labels
