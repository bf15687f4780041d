"""Turns a dictionary round, so that its translations are the headwords."""

import uuid
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import DEPRECATED, Entry, Extra, Sense, Translation, altered
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.progress import Advance, advancing, no_advance
from bilex_gui.runtime.worker_pauses import sorting_order, with_pauses
from bilex_gui.text.alphabet import alphabetical

_NAMESPACE = uuid.UUID("0b7c3a6e-52d4-4c59-8f0e-6a1d9e44c7b3")


class Use(NamedTuple):
    """A translation, and where it stands."""

    entry: Entry
    sense: Sense
    translation: Translation


def reversed_entries(
    entries: Iterable[Entry],
    languages: Languages,
    alphabet: str = "",
    *,
    every_status: bool = False,
    advance: Advance = no_advance,
) -> list[Entry]:
    """Return an entry for each translation, in its alphabet's order, with a sense for each use.

    `languages` are those of the given entries. Identifiers stay the same from one call to the next.
    """
    uses: dict[str, list[Use]] = defaultdict(list)
    for entry in with_pauses(entries):
        for use in uses_in(entry, every_status=every_status):
            uses[use.translation.text].append(use)
    texts, place = list(uses), alphabetical(languages.target, alphabet)
    order = sorting_order([f"{place(text)}\0{text}" for text in with_pauses(texts)]).tolist()
    return [
        entry
        for number in advancing(order, advance)
        for entry in entries_for(texts[number], uses[texts[number]], languages.target)
    ]


def uses_in(entry: Entry, *, every_status: bool = False) -> list[Use]:
    """A forbidden translation is no word to look up, and is left out unless `every_status`."""
    return [
        Use(entry, sense, one)
        for sense in entry.senses
        for one in sense.translations
        if every_status or one.status is not Status.FORBIDDEN
    ]


def entries_for(text: str, uses: Sequence[Use], language: str) -> list[Entry]:
    """Return the homographs that the uses of one translation make."""
    genders, found = genders_of(use.translation.gender for use in uses), []
    for number, gender in enumerate(genders, 1):
        own = [use for use in uses if (use.translation.gender or genders[0]) == gender]
        found.append(
            Entry(
                text,
                _senses(own),
                homograph=number if len(genders) > 1 else 0,
                gender=gender,
                forms=tuple(dict.fromkeys(form for use in own for form in use.translation.forms)),
                id=reverse_id(language, text, number),
            )
        )
    return found


def genders_of(given: Iterable[str]) -> list[str]:
    """Return a gender for each homograph: der See, die See."""
    return list(dict.fromkeys(filter(None, given))) or [""]


def reverse_id(language: str, text: str, number: int) -> str:
    return _identifier(f"{language} {text} {number}")


def _identifier(name: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, name))


def _senses(uses: Iterable[Use]) -> tuple[Sense, ...]:
    """Headwords of one concept are one sense, and so are those that nothing tells apart."""
    groups: dict[object, dict[str, tuple[Use, Sense]]] = defaultdict(dict)
    for use in uses:
        described = _described(use)
        groups[use.sense.concept or described].setdefault(use.entry.headword, (use, described))
    senses = []
    for group in groups.values():
        (entry, sense, one), first = next(iter(group.values()))
        translations = [_translation(use) for use, _ in group.values()]
        translations.sort(key=lambda one: one.status is Status.FORBIDDEN)
        extras: Iterable[Extra] = (x for _, described in group.values() for x in described.extras)
        values = {
            "translations": tuple(translations),
            "extras": tuple(dict.fromkeys(extras)),
            "id": _identifier(f"{entry.id} {sense.id} {one.text}"),
        }
        senses.append(altered(first, values))
    return tuple(senses)


def _described(use: Use) -> Sense:
    _, sense, one = use
    values = {
        "translations": (),
        "part_of_speech": one.part_of_speech or sense.part_of_speech,
        "definition": sense.target_definition,
        "target_definition": sense.definition,
        "labels": one.labels,
        "note": "\n".join(filter(None, (sense.note, one.note))),
        "examples": (),
        "extras": sense.extras + one.extras,
        "id": "",
    }
    return altered(sense, values)


def _translation(use: Use) -> Translation:
    entry, sense, one = use
    is_deprecated = DEPRECATED in sense.labels and one.status is Status.ACCEPTED
    return Translation(
        entry.headword,
        Status.FORBIDDEN if is_deprecated else one.status,
        gender=entry.gender,
        forms=entry.forms,
        labels=tuple(label for label in sense.labels if label != DEPRECATED),
        note=entry.note,
        examples=tuple(
            replace(example, source=example.target, target=example.source)
            # The sense's own examples show this translation only if it has no other.
            for example in (
                *one.examples,
                *(sense.examples if len(sense.translations) == 1 else ()),
            )
        ),
        extras=entry.extras,
        id=_identifier(f"{entry.id} {one.id}"),
    )
