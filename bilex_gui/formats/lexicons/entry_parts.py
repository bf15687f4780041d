"""Tidies entries and sorts out their examples, for the writers of all formats."""

from dataclasses import replace

from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Details, Entry, Example

STATUS_REMARKS = {Status.FORBIDDEN: "do not use", Status.OPEN: "draft"}
"""What stands for a status in the formats that have no field for it."""


def one_line(text: str) -> str:
    return " ".join(xml_safe(" ".join(text.split())).split())


def tidied(entry: Entry) -> Entry:
    """Remove control characters and stray spaces. Only a note keeps its line ends."""
    headword = one_line(entry.headword)
    translations = (
        replace(one, source=headword, target=one_line(one.target)) for one in entry.translations
    )
    examples = (
        Example(*map(one_line, (one.source, one.target, one.translation))) for one in entry.examples
    )
    part_of_speech, subject, note = entry.details
    note = "\n".join(map(one_line, note.splitlines())).strip()
    return Entry(
        headword,
        tuple(translations),
        Details(one_line(part_of_speech), one_line(subject), note),
        tuple(one for one in examples if one.source or one.target),
    )


def examples_of(entry: Entry, translation: Decision) -> list[Example]:
    return [one for one in entry.examples if one.translation == translation.target]


def general_examples(entry: Entry) -> list[Example]:
    """Return the examples that show none of the entry's translations in particular."""
    shown = {one.target for one in entry.translations}
    return [one for one in entry.examples if one.translation not in shown]
