"""Turns a lexicon round, for a project whose headwords are in one of its gloss languages."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from bilex_gui.formats.lexicons.lift.extras import kept_in
from bilex_gui.formats.lexicons.lift.places import derived_guid
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation


def entries_by_gloss(entries: Iterable[tuple[Entry, str]]) -> Iterator[Entry]:
    """Yield an entry for each gloss, with a sense for each sense that has it.

    Each entry comes with the file's tag for the project's target language. Where that is another
    gloss language, the entry has no headword, and the glosses are among its senses' extra fields.
    """
    senses: dict[str, list[Sense]] = defaultdict(list)
    for entry, target in entries:
        for sense in entry.senses:
            for gloss in sense.translations:
                senses[gloss.text].append(_turned(entry, sense, gloss, target))
    for text, found in senses.items():
        yield Entry(text, tuple(found), id=derived_guid(text, *(sense.id for sense in found)))


def _turned(entry: Entry, sense: Sense, gloss: Translation, target: str) -> Sense:
    glosses = [] if entry.headword else _texts(sense.extras, "gloss", target)
    of_entry = (
        *_named("pronunciation", entry.pronunciation),
        *_named("variant", *entry.variants),
        *_plain(entry.extras),
    )
    translations = tuple(
        Translation(
            text,
            gloss.status,
            gender=entry.gender,
            forms=entry.forms,
            labels=sense.labels,
            note=entry.note,
            extras=of_entry,
            id=derived_guid(gloss.id, text),
        )
        for text in dict.fromkeys(
            [entry.headword] if entry.headword else [one.value for one in glosses]
        )
    )
    return replace(
        sense,
        translations=translations,
        part_of_speech=gloss.part_of_speech or sense.part_of_speech,
        definition=sense.target_definition,
        target_definition=sense.definition,
        labels=gloss.labels,
        note="\n".join(filter(None, (sense.note, gloss.note))),
        examples=tuple(_turned_example(one, target) for one in (*gloss.examples, *sense.examples)),
        extras=(
            *_named("gender", gloss.gender),
            *_named("inflected form", *gloss.forms),
            *_plain(one for one in (*sense.extras, *gloss.extras) if one not in glosses),
            *(() if translations else of_entry),
        ),
        id=derived_guid(gloss.id),
    )


def _turned_example(example: Example, target: str) -> Example:
    found = [] if example.source else _texts(example.extras, "translation/form", target)[:1]
    return replace(
        example,
        source=example.target,
        target=found[0].value if found else example.source,
        extras=_plain(one for one in example.extras if one not in found),
    )


def _texts(extras: Iterable[Extra], tags: str, language: str) -> list[Extra]:
    return [
        extra
        for extra in extras
        if (kept := kept_in(extra))
        and (kept.leaves[0].tags, kept.leaves[0].language) == (tags, language)
    ]


def _named(name: str, *values: str) -> Iterator[Extra]:
    return (Extra(name, value) for value in values if value)


def _plain(extras: Iterable[Extra]) -> tuple[Extra, ...]:
    """Return extra fields without their places in the file, which were for the other side."""
    return tuple(Extra(one.name, one.value) for one in extras)
