"""Keeps a concordance line as an example of an entry, and takes it out again."""

from collections.abc import Iterable

from bilex_gui.model.concordance import Line
from bilex_gui.model.entries import Entry, Sense
from bilex_gui.model.entry_edits import examples_in, with_example
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair, Segment
from bilex_gui.project import Project


class Stars:
    """The lines that are examples in some entries, where their spacing may have been mended."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        examples = (one for entry in entries for one in examples_in(entry))
        self._lines = {_unspaced((one.source, one.target)) for one in examples}

    def __contains__(self, line: object) -> bool:
        return bool(self._lines) and isinstance(line, Segment) and _unspaced(line) in self._lines


def with_star(
    project: Project, pair: Pair, line: Line, chosen: tuple[Entry, Sense | None] | None
) -> Step | None:
    """The line goes to the pair's translation, or else to the sense chosen in the editor."""
    dictionary, example = (
        project.dictionary,
        project.dictionary.example_of(line.pair, line.document),
    )
    if chosen:
        entry, sense = chosen
        homographs = (
            one for one in dictionary.entries_of(pair.source) if one.headword == pair.source
        )
        owners = [
            one.id for one in (sense.translations if sense else ()) if one.text == pair.target
        ]
        if owners or all(one.text != pair.target for own in homographs for one in own.translations):
            owner = next(iter(owners), (sense or entry).id)
            return dictionary.edit(entry, lambda now: with_example(now, owner, example))
    return dictionary.star(pair, example, starred=True)


def without_star(project: Project, headwords: Iterable[str], line: Segment) -> Step | None:
    """Take the line out of whichever of these headwords' entries has it."""
    for entry in project.dictionary.entries_of(*headwords):
        for one in examples_in(entry):
            if _unspaced((one.source, one.target)) == _unspaced(line):
                return project.dictionary.star(Pair(entry.headword, ""), one, starred=False)
    return None


def _unspaced(sentences: Iterable[str]) -> tuple[str, ...]:
    return tuple("".join(text.split()) for text in sentences)
