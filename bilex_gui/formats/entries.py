"""Reads a file of any format as the entries of a dictionary."""

from collections.abc import Iterator

from bilex_gui.formats.detection import bitext_reader, open_table, required_format
from bilex_gui.formats.format import Format, LexiconReader
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons import concepts, glossaries
from bilex_gui.formats.registry import GLOSSARIES
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.files import require_file


def entries_in_file(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    """Yield entries as the file has them: a headword may come again, and a side may be empty."""
    found = _format(options, log)
    if isinstance(found.reader, LexiconReader):
        return concepts.entries_of(list(found.reader.concepts(options, log)), options, log)
    if found in GLOSSARIES:
        return glossaries.entries(open_table(options, log).records(), log)
    return (
        Entry(segment.source, (Decision(*segment, Status.ACCEPTED),))
        for segment in bitext_reader(options, log).segments(options, log)
    )


def languages_in_file(options: ImportOptions, log: ImportLog) -> list[str]:
    """Return the languages that a dictionary names, that of its headwords first."""
    options = options.leniently()
    found = _format(options, log)
    if isinstance(found.reader, LexiconReader):
        return concepts.languages_of(found.reader.concepts(options, log))
    if found in GLOSSARIES:
        return open_table(options, log).languages()
    return bitext_reader(options, log).languages(options, log)


def _format(options: ImportOptions, log: ImportLog) -> Format:
    require_file(options.path)
    return required_format(options.path, options, log)
