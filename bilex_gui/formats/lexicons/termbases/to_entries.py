"""Makes entries of a termbase: a concept is a sense of each of its source terms."""

import uuid
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from bilex_gui.formats.format import LexiconReader
from bilex_gui.formats.io.language_names import chosen_among
from bilex_gui.formats.io.languages import choose_varieties, require_both_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons.termbases import synonyms
from bilex_gui.formats.lexicons.termbases.concepts import (
    CONCEPT_ID,
    DEFINITION_LEVEL,
    DEFINITION_SOURCE,
    ENTRY_ID,
    HEADWORD_LANGUAGE,
    SENSE_ID,
    Concept,
    Field,
    Kind,
    Place,
    Section,
    Term,
    Termbase,
    extra_of,
    term_name,
)
from bilex_gui.formats.lexicons.termbases.dialects import ADMITTED, STATUS, label_of_status
from bilex_gui.formats.lexicons.termbases.notes import CANDIDATE, REJECTED
from bilex_gui.formats.lexicons.tree import from_name_safe, unique_name
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import (
    DEPRECATED,
    PREFERRED,
    Entry,
    Example,
    Extra,
    Sense,
    Translation,
    new_id,
)
from bilex_gui.model.entry_edits import is_blank
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.text.languages.tags import match_pair, name_of

_CONCEPTS = uuid.UUID("5f0c1c7e-8a43-4b6d-9e21-3d7a6b90c4f8")


class _Use(NamedTuple):
    """One concept of a headword."""

    concept: Concept
    """A copy that has no other term in the headword's language."""
    languages: Languages
    """The headword's, and that of its translations. The latter is empty if it can have none."""
    gender: str

    @property
    def term(self) -> Term:
        return self.concept.sections[self.languages.source].terms[0]


def lexicon_reader(read: Callable[[ImportOptions, ImportLog], Termbase]) -> LexiconReader:
    def entries(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
        termbase = read(options, log)
        chosen = choose_languages(termbase, options, log)
        return entries_between(termbase, chosen, options.languages, log)

    return LexiconReader(entries, lambda options, log: read(options, log).languages())


def choose_languages(termbase: Termbase, options: ImportOptions, log: ImportLog) -> Languages:
    """Return the termbase's own tags for the project's languages."""
    log.is_labelled = True
    require_both_languages(termbase.languages(), options)
    chosen = zip(choose_varieties(termbase.tags(), options, log), options.languages, strict=True)
    return Languages(*(tag or wanted for tag, wanted in chosen))


def entries_between(
    termbase: Termbase, chosen: Languages, wanted: Languages, log: ImportLog
) -> Iterator[Entry]:
    """`chosen` are the termbase's tags for the `wanted` languages."""
    uses: dict[tuple[str, int], list[_Use]] = defaultdict(list)
    for concept, sides in _concepts(termbase, chosen, wanted, log):
        for copy in synonyms.parted(concept, sides.source):
            term = copy.sections[sides.source].terms[0]
            use = _Use(copy, sides, _take_text(term.fields, "gender"))
            uses[term.text, _take_number(term.fields, "homograph")].append(use)
    # Homographs come by their numbers, so that a second import pairs each with its own entry.
    for (_, homograph), spelled in sorted(uses.items(), key=lambda item: item[0][1]):
        log.monitor.check_in()
        # Terms of different genders are homographs: der See, die See.
        genders = list(dict.fromkeys(use.gender for use in spelled if use.gender)) or [""]
        for number, gender in enumerate(genders, 1):
            own = [use for use in spelled if (use.gender or genders[0]) == gender]
            entry = _entry(own, wanted)
            yield replace(entry, gender=gender, homograph=number if genders[1:] else homograph)


def _concepts(
    termbase: Termbase, chosen: Languages, wanted: Languages, log: ImportLog
) -> Iterator[tuple[Concept, Languages]]:
    """Yield each concept under the project's tags, with the languages of its two sides."""
    taken_ids = set[str]()
    lacking: Counter[str] = Counter()
    for concept in termbase.concepts:
        tags = [tag for tag, section in concept.sections.items() if section.terms]
        if not tags:
            termbase.dropped["concepts with no term"] += 1
            continue
        matched = chosen_among(tags, chosen)
        ours = {tag: own for tag, own in zip(matched, wanted, strict=True) if tag}
        for tag, own in ours.items():
            if tag != own:
                log.note(f"The terms in {tag} were taken as {own}, which an export will call them.")
        _retag(concept, ours, wanted, termbase.language)
        source, target = matched
        sides = wanted if source else Languages(wanted.target if target else tags[0], "")
        if not (source and target):
            lacking[wanted.target if source else wanted.source] += 1
        if target and not termbase.is_from_bilex and source:
            concept.sections[wanted.target].terms.sort(key=lambda term: not _is_preferred(term))
        if not concept.id and len(concept.sections[sides.source].terms) > 1:
            texts = [term.text for one in concept.sections.values() for term in one.terms]
            concept.id = str(uuid.uuid5(_CONCEPTS, repr(texts)))
        concept.id = concept.id and unique_name(concept.id, taken_ids)
        yield concept, sides
    _report(lacking, termbase.dropped, wanted, log)


def _report(
    lacking: Counter[str], dropped: Counter[str], wanted: Languages, log: ImportLog
) -> None:
    for tag, number in lacking.items():
        kept = "with no translation" if tag == wanted.target else "under a term of another language"
        log.note(
            f"The file has {counted(number, 'concept')} with no {name_of(tag)} term. "
            f"A dictionary keeps such a concept {kept}."
        )
    if dropped:
        kinds = (what if n == 1 else f"{what} ({n:,})" for what, n in dropped.items())
        log.note(f"Bilex has no place for {listed(kinds)}.")


def _retag(concept: Concept, ours: dict[str, str], wanted: Languages, default: str) -> None:
    """Use the project's tags, and leave a field its language only where that says something."""

    def retagged(tag: str) -> str:
        if tag in concept.sections:
            return ours.get(tag, tag)
        source, target = match_pair(wanted, [tag])
        return wanted.source if source else wanted.target if target else tag

    def retag(fields: list[Field], implied: str) -> None:
        for place, one in enumerate(fields):
            language = one.language and retagged(one.language)
            if fields is concept.fields and one.name == "definition" and one.kind is Kind.OWN:
                language = language or (retagged(default) if default else wanted.source)
            elif language == implied:
                language = ""
            if language != one.language:
                fields[place] = one._replace(language=language)

    retag(concept.fields, wanted.source)
    sections: dict[str, Section] = {}
    for tag, section in concept.sections.items():
        for fields in (section.fields, *(term.fields for term in section.terms)):
            retag(fields, ours.get(tag, tag))
        joined = sections.setdefault(ours.get(tag, tag), Section())
        joined.fields += section.fields
        joined.terms += section.terms
    concept.sections = sections


def _entry(uses: Sequence[_Use], wanted: Languages) -> Entry:
    terms = [use.term for use in uses]
    forms, variants = (
        tuple(dict.fromkeys(text for term in terms for text in _take_all(term.fields, name)))
        for name in ("inflected form", "variant")
    )
    extras: list[Extra] = []
    for term in terms:
        own = [extra_of(one) for one in term.fields if one.kind is Kind.ENTRY_EXTRA]
        extras += [one for one in own if one not in extras]
        term.fields[:] = (one for one in term.fields if one.kind is not Kind.ENTRY_EXTRA)
    pronunciation, note = _take_shared(terms, "pronunciation"), _take_shared(terms, "note")
    numbers = [_take_number(term.fields, "sense number") or n for n, term in enumerate(terms, 1)]
    senses = []
    for _, use in sorted(zip(numbers, uses, strict=True), key=lambda one: one[0]):
        sense = _sense(use)
        if use.languages != wanted:
            language = Extra(HEADWORD_LANGUAGE, use.languages.source)
            sense = replace(sense, extras=(language, *sense.extras))
        if not (use.concept.id.startswith(ENTRY_ID) and is_blank(sense)):
            senses.append(sense)
    # An entry with no sense was exported under its own identifier.
    entry_id = new_id() if senses else from_name_safe(uses[0].concept.id.removeprefix(ENTRY_ID))
    return Entry(
        terms[0].text,
        tuple(senses),
        pronunciation=pronunciation,
        forms=forms,
        variants=variants,
        note=note,
        extras=tuple(extras),
        id=entry_id,
    )


def _sense(use: _Use) -> Sense:
    """Take the fields that a sense has a place for out of a concept. The rest are its extras."""
    concept, (source, target), headword = use.concept, use.languages, use.term.fields
    terms = concept.sections.get(target, Section()).terms
    examples, *shown = _take_examples([use.term, *terms], use.languages)
    part_of_speech = _take_text(headword, "part of speech")
    extras: list[Extra] = []
    definition = _take_definition(concept, source, extras)
    translated = _take_definition(concept, target, extras) if target else None
    if translated and translated.source:
        extras.append(Extra(Place(target).name(DEFINITION_SOURCE), translated.source))
    translated = translated or _take(concept.fields, "translated definition")
    concept_id, sense_id = _identifiers(concept.id)
    if concept.id.startswith((SENSE_ID, ENTRY_ID)):
        for term in terms:  # what Bilex writes for an accepted translation says no more than that
            term.fields[:] = [
                one for one in term.fields if not (one.means(STATUS) and one.text == ADMITTED)
            ]
    sense = Sense(
        tuple(
            _translation(term, part_of_speech, own) for term, own in zip(terms, shown, strict=True)
        ),
        part_of_speech=part_of_speech,
        indicator=_take_text(headword, "indicator"),
        definition=definition.text if definition else "",
        target_definition=translated.text if translated else "",
        subject=_take_text(concept.fields, "subject field"),
        labels=_take_labels(headword, _take_status(headword)),
        reference=definition.source if definition else _take_text(concept.fields, "source"),
        note=_take_text(concept.fields, "note"),
        examples=examples,
        concept=concept_id,
        id=sense_id,
    )
    return replace(sense, extras=(*extras, *_extras(concept, use.languages)))


def _identifiers(file_id: str) -> tuple[str, str]:
    """Return the identifiers of the concept and of the sense that a file's concept stands for."""
    if file_id.startswith(SENSE_ID):
        return "", from_name_safe(file_id.removeprefix(SENSE_ID))
    if file_id.startswith(CONCEPT_ID):
        return from_name_safe(file_id.removeprefix(CONCEPT_ID)), new_id()
    return "" if file_id.startswith(ENTRY_ID) else file_id, new_id()


def _extras(concept: Concept, sides: Languages) -> Iterator[Extra]:
    yield from map(extra_of, concept.fields)
    for tag in sorted(concept.sections, key=lambda tag: (tag != sides.source, tag != sides.target)):
        section = concept.sections[tag]
        yield from (extra_of(one, Place(tag)) for one in section.fields)
        for number, term in enumerate(section.terms if tag != sides.target else (), 1):
            if tag != sides.source:
                yield Extra(Place(tag).name(term_name(number)), term.text)
            yield from (extra_of(one, Place(tag, number)) for one in term.fields)


def _translation(term: Term, sense_part: str, examples: tuple[Example, ...]) -> Translation:
    fields = term.fields
    has_status = any(one.means(STATUS) for one in fields)
    is_open = _take(fields, CANDIDATE.name) and not has_status
    label, part_of_speech = _take_status(fields), _take_text(fields, "part of speech")
    status = Status.OPEN if is_open else Status.REJECTED if REJECTED in fields else Status.ACCEPTED
    translation = Translation(
        term.text,
        Status.FORBIDDEN if label == DEPRECATED else status,
        gender=_take_text(fields, "gender"),
        part_of_speech="" if part_of_speech == sense_part else part_of_speech,
        forms=tuple(_take_all(fields, "inflected form")),
        labels=_take_labels(fields, "" if label == DEPRECATED else label),
        note=_take_text(fields, "note"),
        examples=examples,
    )
    return replace(translation, extras=tuple(map(extra_of, fields)))


def _take_definition(concept: Concept, language: str, extras: list[Extra]) -> Field | None:
    """Take a language's own definition or else the concept's, and then note that in `extras`."""
    section = concept.sections.get(language, Section())
    if found := _take(section.fields, "definition"):
        return found
    if (found := _take(concept.fields, "definition", language)) and section.terms:
        extras.append(Extra(Place(language).name(DEFINITION_LEVEL), "concept"))
    return found


def _take_examples(terms: Sequence[Term], sides: Languages) -> list[tuple[Example, ...]]:
    """Return the examples of the headword, which is the first term, and of each translation.

    A context may point to the one that it translates, or to the translation that it shows.
    """
    found: list[tuple[int, Field, Example]] = []
    for number, term in enumerate(terms):
        rest, follows_context = [], False
        for one in term.fields:
            language = one.language or (sides.target if number else sides.source)
            if follows_context and one.kind is Kind.EXAMPLE_EXTRA:
                owner, context, example = found[-1]
                found[-1] = (
                    owner,
                    context,
                    replace(example, extras=(*example.extras, extra_of(one))),
                )
            elif follows_context := one.means("context", one.language) and language in sides:
                texts = (one.text, "") if language == sides.source else ("", one.text)
                found.append((number, one, Example(*texts, reference=one.source)))
            else:
                rest.append(one)
        term.fields[:] = rest

    originals = {one.id: example for _, one, example in found if one.id and example.source}
    translated = {one.target for _, one, example in found if example.target} & originals.keys()
    owners = {
        one.text: n for n, t in enumerate(terms) for one in t.fields if one.means("identifier")
    }
    examples: list[list[Example]] = [[] for _ in terms]
    for owner, one, example in found:
        if example.target and one.target in originals:
            examples[owner].append(_joined_example(originals[one.target], example))
        elif one.id not in translated:
            examples[owners.get(one.target, owner)].append(example)
    return list(map(tuple, examples))


def _joined_example(original: Example, translated: Example) -> Example:
    reference = "; ".join(dict.fromkeys(filter(None, (original.reference, translated.reference))))
    extras = original.extras + translated.extras
    return Example(original.source, translated.target, reference=reference, extras=extras)


def _is_preferred(term: Term) -> bool:
    return any(one.means(STATUS) and label_of_status(one.text) == PREFERRED for one in term.fields)


def _take_status(fields: list[Field]) -> str:
    """Return the label for a term's status. A status that says more than its label stays."""
    status = next((one for one in fields if one.means(STATUS)), None)
    if status and status.text in (PREFERRED, DEPRECATED):
        fields.remove(status)
    return (status and label_of_status(status.text)) or ""


def _take_labels(fields: list[Field], of_status: str) -> tuple[str, ...]:
    labels = _take_all(fields, "label")
    return (of_status, *labels) if of_status and of_status not in labels else tuple(labels)


def _take_shared(terms: Sequence[Term], name: str) -> str:
    """Take a field that a headword has alike in all its concepts. One that differs stays."""
    firsts = {next((one.text for one in term.fields if one.means(name)), "") for term in terms}
    if len(firsts) > 1:
        return ""
    for term in terms:
        _take(term.fields, name)
    return firsts.pop()


def _take(fields: list[Field], name: str, language: str = "") -> Field | None:
    """Remove the first field of a name from a list, and return it."""
    for place, one in enumerate(fields):
        if one.means(name, language) and not one.target:
            return fields.pop(place)
    return None


def _take_text(fields: list[Field], name: str) -> str:
    return found.text if (found := _take(fields, name)) else ""


def _take_all(fields: list[Field], name: str) -> list[str]:
    return list(iter(lambda: _take_text(fields, name), ""))


def _take_number(fields: list[Field], name: str) -> int:
    for one in fields:
        if one.means(name) and one.text.isdecimal() and len(one.text) < 5:
            fields.remove(one)
            return int(one.text)
    return 0
