"""What every writer of dictionaries is given, and the words that they all use."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from bilex_gui.formats.markup import xml_safe
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Details, Entry, Example
from bilex_gui.model.pairs import Languages, Pair

STATUS_REMARKS = {Status.FORBIDDEN: "do not use", Status.OPEN: "unreviewed candidate"}
"""For formats that have no field for the status."""


@dataclass(frozen=True)
class Lexicon:
    title: str
    languages: Languages
    entries: Sequence[Entry]
    """Each is `tidied`, and has a translation. An open one is a candidate."""
    scores: Mapping[Pair, float] = field(default_factory=dict)
    """Of the candidates."""
    separator: str = ","


def one_line(text: str) -> str:
    return " ".join(xml_safe(" ".join(text.split())).split())


def tidied(entry: Entry) -> Entry:
    """Without control characters and stray spaces. Only a note keeps its line ends."""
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
    """Those that show none of the entry's translations in particular."""
    shown = {one.target for one in entry.translations}
    return [one for one in entry.examples if one.translation not in shown]
