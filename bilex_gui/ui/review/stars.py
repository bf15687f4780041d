"""Keeps a concordance line as an example of an entry, and takes it out again."""

from collections.abc import Iterable

from bilex_gui.model.entries import Entry, Example, Sense
from bilex_gui.model.entry_edits import examples_in, with_example
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair, Segment
from bilex_gui.project import Project


def with_star(
    project: Project, pair: Pair, line: Segment, chosen: tuple[Entry, Sense | None] | None
) -> Step | None:
    """The line goes to the pair's translation, or else to the sense chosen in the editor."""
    dictionary, example = project.dictionary, Example(*line)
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
        if any((one.source, one.target) == line for one in examples_in(entry)):
            return project.dictionary.star(Pair(entry.headword, ""), Example(*line), starred=False)
    return None
