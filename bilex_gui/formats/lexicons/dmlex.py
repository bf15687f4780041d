"""Writes the OASIS Data Model for Lexicography as JSON, with a sense for each translation."""

import json
from pathlib import Path
from typing import Any

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.entry_parts import STATUS_REMARKS, examples_of, general_examples
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Entry, Example

Json = dict[str, Any]

_NOTE = "note"


def write(dictionary: Lexicon, path: Path) -> None:
    details = [entry.details for entry in dictionary.entries]
    statuses = {one.status for entry in dictionary.entries for one in entry.translations}
    labels = {one.subject: "subject" for one in details if one.subject}
    labels |= {remark: "status" for status, remark in STATUS_REMARKS.items() if status in statuses}
    resource = _filled(
        title=dictionary.title,
        langCode=dictionary.languages.source,
        translationLanguages=[dictionary.languages.target],
        entries=[_entry(entry) for entry in dictionary.entries],
        partOfSpeechTags=[
            {"tag": tag} for tag in sorted({one.part_of_speech for one in details}) if tag
        ],
        labelTypeTags=[{"tag": tag} for tag in sorted(set(labels.values()))],
        labelTags=[{"tag": tag, "typeTag": kind} for tag, kind in labels.items()],
        definitionTypeTags=[{"tag": _NOTE}] if any(one.note for one in details) else [],
    )
    path.write_bytes(f"{json.dumps(resource, ensure_ascii=False, indent=2)}\n".encode())


def _entry(entry: Entry) -> Json:
    """DMLex keeps notes and examples in senses only, so the entry's own go to the first."""
    part_of_speech, subject, note = entry.details
    senses: list[Json] = []
    for pair in entry.translations:
        remark = STATUS_REMARKS.get(pair.status)
        examples = examples_of(entry, pair) + ([] if senses else general_examples(entry))
        senses.append(
            _filled(
                headwordTranslations=[_filled(text=pair.target, labels=remark and [remark])],
                definitions=note and not senses and [{"text": note, "definitionType": _NOTE}],
                # An example has to be in the headword's language.
                examples=[_example(one) for one in examples if one.source],
            )
        )
    return _filled(
        headword=entry.headword,
        partsOfSpeech=part_of_speech and [part_of_speech],
        labels=subject and [subject],
        senses=senses,
    )


def _example(example: Example) -> Json:
    return _filled(
        text=example.source, exampleTranslations=example.target and [{"text": example.target}]
    )


def _filled(**members: object) -> Json:
    return {name: value for name, value in members.items() if value}


DMLEX = Format(
    "dmlex",
    "DMLex",
    (".json", ".dmlex"),
    writers=(
        Writer("The OASIS standard for dictionary data, as JSON, for websites and apps.", write),
    ),
)
