"""Reads a file of any format as the entries of a dictionary."""

from collections import defaultdict
from collections.abc import Iterator

from bilex_gui.formats.detection import bitext_reader, open_table, required_format
from bilex_gui.formats.format import Format, LexiconReader
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons import glossaries
from bilex_gui.formats.registry import GLOSSARIES
from bilex_gui.model.entries import Entry, Sense, Translation
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.files import require_file


def entries_in_file(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    """Yield entries as the file has them: a headword or a translation may be empty."""
    found = _format(options, log)
    if isinstance(found.reader, LexiconReader):
        return found.reader.entries(options, log)
    if found in GLOSSARIES:
        return glossaries.entries(open_table(options, log).records(), log)
    targets: dict[str, list[Translation]] = defaultdict(list)
    for source, target in bitext_reader(options, log).segments(options, log):
        targets[one_line(source)].append(Translation(target))
    return (Entry(source, (Sense(tuple(some)),)) for source, some in targets.items())


def languages_in_file(options: ImportOptions, log: ImportLog) -> list[str]:
    """Return the languages that a dictionary names, that of its headwords first."""
    options = options.leniently()
    found = _format(options, log)
    if isinstance(found.reader, LexiconReader):
        return found.reader.languages(options, log)
    if found in GLOSSARIES:
        return open_table(options, log).languages()
    return bitext_reader(options, log).languages(options, log)


def _format(options: ImportOptions, log: ImportLog) -> Format:
    require_file(options.path)
    return required_format(options.path, options, log)
