"""Writes the OASIS Data Model for Lexicography (DMLex) as JSON."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from bilex_gui.formats.lexicons.dmlex.documents import Json
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.runtime.progress import advancing

STATUS_LABELS = {Status.FORBIDDEN: "do not use", Status.OPEN: "draft"}
_RELATION_TYPES: dict[str, Json] = {
    "synonyms": {
        "description": "Senses of one concept. Each relation's description identifies it.",
        "scopeRestriction": "sameResource",
        "memberTypes": [{"type": "sense", "min": 2, "hint": "navigate"}],
    },
    "blocks": {
        "description": "The parts of speech of one dictionary entry, in their order.",
        "scopeRestriction": "sameResource",
        "memberTypes": [{"type": "entry", "min": 2, "hint": "navigate"}],
    },
    "variant": {
        "description": "A headword and another spelling of it.",
        "scopeRestriction": "sameResource",
        "memberTypes": [
            {"role": "headword", "type": "entry", "min": 1, "max": 1, "hint": "navigate"},
            {"role": "variant", "type": "entry", "min": 1, "max": 1, "hint": "embed"},
        ],
    },
}


def write(lexicon: Lexicon, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        json.dump(_Resource(lexicon).whole(), file, ensure_ascii=False, indent=2)
        file.write("\n")


class _Resource:
    """Builds a lexicographic resource, and gathers the tags and relations that its entries use."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._parts_of_speech: set[str] = set()
        self._label_types: dict[str, str] = {}
        self._definition_types: set[str] = set()
        self._concepts: dict[str, list[str]] = defaultdict(list)
        self._relations: list[Json] = []

    def whole(self) -> Json:
        lexicon = self._lexicon
        entries = [
            block
            for entry in advancing(lexicon.entries, lexicon.advance)
            for block in self._blocks(entry)
        ]
        entries += self._variants()
        for concept, senses in self._concepts.items():
            if len(senses) > 1:
                self._relate("synonyms", [{"ref": one} for one in senses], concept)
            else:
                lexicon.losses["the concept of a sense that has no synonym"] += 1
        used = {relation["type"] for relation in self._relations}
        return _filled(
            title=lexicon.title,
            langCode=lexicon.languages.source,
            translationLanguages=[lexicon.languages.target],
            entries=entries,
            partOfSpeechTags=_tags(self._parts_of_speech),
            labelTypeTags=_tags(self._label_types.values()),
            labelTags=[_filled(tag=tag, typeTag=kind) for tag, kind in self._label_types.items()],
            definitionTypeTags=_tags(self._definition_types),
            relations=self._relations,
            relationTypes=[
                {"type": name, **rest} for name, rest in _RELATION_TYPES.items() if name in used
            ],
        )

    def _blocks(self, entry: Entry) -> list[Json]:
        """Return a DMLex entry for each part of speech, since that holds for all of its senses."""
        blocks = entry.blocks() or {"": []}
        nouns = [name for name in blocks if name in ("noun", "proper noun", "")] or list(blocks)
        # Only a sense can hold a note, so the entry's own go to its first.
        remarks = _remarks("entry", entry.note, entry.extras)
        found = []
        for place, (part_of_speech, senses) in enumerate(blocks.items()):
            written = [
                self._sense(one, remarks if not place and one is senses[0] else [])
                for one in senses
            ]
            if remarks and not senses:
                written = [{"definitions": self._definitions(remarks)}]
            found.append(
                _filled(
                    id=f"{entry.id}-{place + 1}" if place else entry.id,
                    headword=entry.headword,
                    homographNumber=entry.homograph and str(entry.homograph),
                    partsOfSpeech=self._part_of_speech(part_of_speech),
                    labels=self._labels(gender=[entry.gender] if part_of_speech in nouns else []),
                    pronunciations=entry.pronunciation
                    and [{"transcriptions": _texts([entry.pronunciation])}],
                    inflectedForms=[] if place else _texts(entry.forms),
                    senses=written,
                )
            )
        if len(found) > 1:
            self._relate("blocks", [{"ref": block["id"]} for block in found])
        return found

    def _variants(self) -> Iterator[Json]:
        """Relate each variant to its headword, and yield an entry for it unless it has one."""
        ids: dict[str, list[str]] = defaultdict(list)
        for entry in self._lexicon.entries:
            ids[entry.headword].append(entry.id)
        for entry in self._lexicon.entries:
            for number, text in enumerate(entry.variants, 1):
                if text == entry.headword:
                    continue
                # Of several homographs, none is known to be the one that is meant.
                if len(ids[text]) != 1:
                    ids[text] = [f"{entry.id}-variant-{number}"]
                    yield {"id": ids[text][0], "headword": text}
                members = {"headword": entry.id, "variant": ids[text][0]}
                self._relate(
                    "variant", [{"ref": ref, "role": role} for role, ref in members.items()]
                )

    def _sense(self, sense: Sense, of_entry: Sequence[tuple[str, str]]) -> Json:
        if sense.concept:
            self._concepts[sense.concept].append(sense.id)
        remarks = [
            ("", sense.definition),
            ("source", sense.reference),
            *_remarks("", sense.note, sense.extras),
        ]
        for one in sense.translations:
            own = _remarks("translation", one.note, one.extras)
            remarks += [(kind, f"{one.text}: {text}") for kind, text in own]
        examples = [
            *(example for one in sense.translations for example in one.examples),
            *sense.examples,
        ]
        if unwritten := sum(not one.source for one in examples):
            self._lexicon.losses["examples with no source sentence"] += unwritten
        return _filled(
            id=sense.id,
            indicator=sense.indicator,
            labels=self._labels(subject=[sense.subject], usage=sense.labels),
            definitions=self._definitions([*remarks, *of_entry]),
            headwordExplanations=_texts([sense.target_definition]),
            headwordTranslations=[self._translation(one) for one in sense.translations],
            examples=_examples(one for one in examples if one.source),
        )

    def _translation(self, one: Translation) -> Json:
        return _filled(
            text=one.text,
            partsOfSpeech=self._part_of_speech(one.part_of_speech),
            labels=self._labels(
                status=[STATUS_LABELS.get(one.status, "")], gender=[one.gender], usage=one.labels
            ),
            inflectedForms=_texts(one.forms),
        )

    def _definitions(self, remarks: Iterable[tuple[str, str]]) -> list[Json]:
        """The texts of a sense's definitions have to differ, so a repeated one names its type."""
        found: dict[str, str] = {}
        for kind, text in dict.fromkeys(remarks):
            if text:
                found[f"{kind}: {text}" if text in found else text] = kind
        self._definition_types.update(found.values())
        return [_filled(text=text, definitionType=kind) for text, kind in found.items()]

    def _part_of_speech(self, name: str) -> list[str]:
        self._parts_of_speech.add(name)
        return [name] if name else []

    def _labels(self, **by_type: Iterable[str]) -> list[str]:
        found = {label: kind for kind, labels in by_type.items() for label in labels if label}
        for label, kind in found.items():
            self._label_types.setdefault(label, kind)
        return list(found)

    def _relate(self, kind: str, members: list[Json], description: str = "") -> None:
        self._relations.append(_filled(type=kind, description=description, members=members))


def _remarks(level: str, note: str, extras: Iterable[Extra]) -> list[tuple[str, str]]:
    """Return a note and extra fields as the types and texts of definitions."""
    named = [("note", note), *((extra.name or "note", extra.value) for extra in extras)]
    return [(f"{level} {name}".strip(), text) for name, text in named if text]


def _examples(examples: Iterable[Example]) -> list[Json]:
    """A sense can have a sentence only once, so one that comes again adds its translation."""
    by_text: dict[str, list[Example]] = defaultdict(list)
    for example in examples:
        by_text[example.source].append(example)
    return [
        _filled(
            text=text,
            sourceElaboration="; ".join(
                dict.fromkeys(one.reference for one in alike if one.reference)
            ),
            exampleTranslations=_texts(one.target for one in alike),
        )
        for text, alike in by_text.items()
    ]


def _texts(texts: Iterable[str]) -> list[Json]:
    return [{"text": text} for text in dict.fromkeys(texts) if text]


def _tags(tags: Iterable[str]) -> list[Json]:
    return [{"tag": tag} for tag in sorted(set(tags)) if tag]


def _filled(**members: object) -> Json:
    return {name: value for name, value in members.items() if value}
