"""Turns a dictionary round, so that its translations are the headwords."""

import uuid
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import DEPRECATED, Entry, Sense, Translation
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.alphabet import alphabetical

_NAMESPACE = uuid.UUID("0b7c3a6e-52d4-4c59-8f0e-6a1d9e44c7b3")


def reversed_entries(
    entries: Iterable[Entry],
    languages: Languages,
    alphabet: str = "",
    *,
    every_status: bool = False,
) -> list[Entry]:
    """Return an entry for each translation, in its alphabet's order, with a sense for each use.

    `languages` are those of the given entries. A forbidden translation is no word to look up, and
    is left out unless `every_status`. Identifiers stay the same from one call to the next.
    """
    uses: dict[str, list[tuple[Entry, Sense, Translation]]] = defaultdict(list)
    for entry in with_pauses(entries):
        for sense in entry.senses:
            for one in sense.translations:
                if every_status or one.status is not Status.FORBIDDEN:
                    uses[one.text].append((entry, sense, one))
    found = []
    place = alphabetical(languages.target, alphabet)
    for text in sorted(uses, key=lambda text: (place(text), text)):
        # Words of different genders are homographs: der See, die See.
        genders = list(dict.fromkeys(one.gender for *_, one in uses[text] if one.gender)) or [""]
        for number, gender in enumerate(genders, 1):
            own = [use for use in uses[text] if (use[2].gender or genders[0]) == gender]
            found.append(
                Entry(
                    text,
                    _senses(own),
                    homograph=number if len(genders) > 1 else 0,
                    gender=gender,
                    forms=tuple(dict.fromkeys(form for *_, one in own for form in one.forms)),
                    id=str(uuid.uuid5(_NAMESPACE, f"{languages.target} {text} {number}")),
                )
            )
    return found


def _senses(uses: Iterable[tuple[Entry, Sense, Translation]]) -> tuple[Sense, ...]:
    """Headwords of one concept are one sense, and so are those that nothing tells apart."""
    senses: dict[object, Sense] = {}
    for entry, sense, one in uses:
        is_deprecated = DEPRECATED in sense.labels and one.status is Status.ACCEPTED
        translation = Translation(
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
            id=str(uuid.uuid5(_NAMESPACE, f"{entry.id} {one.id}")),
        )
        described = replace(
            sense,
            translations=(),
            part_of_speech=one.part_of_speech or sense.part_of_speech,
            definition=sense.target_definition,
            target_definition=sense.definition,
            labels=one.labels,
            note="\n".join(filter(None, (sense.note, one.note))),
            examples=(),
            extras=sense.extras + one.extras,
            id="",
        )
        group = senses.setdefault(
            sense.concept or described,
            replace(described, id=str(uuid.uuid5(_NAMESPACE, f"{entry.id} {sense.id} {one.text}"))),
        )
        if all(other.text != translation.text for other in group.translations):
            translations = sorted(
                (*group.translations, translation), key=lambda one: one.status is Status.FORBIDDEN
            )
            senses[sense.concept or described] = replace(
                group,
                translations=tuple(translations),
                extras=tuple(dict.fromkeys(group.extras + described.extras)),
            )
    return tuple(senses.values())
