"""Reads a file of any format as the entries of a dictionary."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from bilex_gui.formats.detection import bitext_reader, format_of, open_table, required_format
from bilex_gui.formats.format import LexiconReader
from bilex_gui.formats.io import archives
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.tables import Record
from bilex_gui.formats.lexicons import glossaries
from bilex_gui.formats.lexicons.termbases import table_reader
from bilex_gui.formats.registry import BILINGUAL, BY_ENDING, GLOSSARIES, LEXICONS
from bilex_gui.model.entries import Entry, Sense, Translation
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.imports import ImportOptions, named
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted


def entries_in_file(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    """Yield entries as the file has them: a headword or a translation may be empty."""
    options = dictionary_among(options, log)
    found = required_format(options.path, options, log)
    if isinstance(found.reader, LexiconReader):
        return found.reader.entries(options, log)
    if found in GLOSSARIES:
        return _entries_in_table(options, log)
    targets: dict[str, list[Translation]] = defaultdict(list)
    for source, target in bitext_reader(options, log).segments(options, log):
        targets[one_line(source)].append(Translation(target))
    return (Entry(source, (Sense(tuple(some)),)) for source, some in targets.items())


def languages_in_file(options: ImportOptions, log: ImportLog) -> list[str]:
    """Return the languages that a dictionary names, that of its headwords first."""
    options = dictionary_among(options.leniently(), log)
    found = required_format(options.path, options, log)
    if isinstance(found.reader, LexiconReader):
        return found.reader.languages(options, log)
    if found in GLOSSARIES:
        return open_table(options, log).languages()
    return bitext_reader(options, log).languages(options, log)


def dictionary_among(options: ImportOptions, log: ImportLog) -> ImportOptions:
    """Return the options for reading the file, or the one dictionary in a folder or an archive.

    FieldWorks, The Combine, MultiTerm and memoQ put pictures, sounds and settings beside it.
    """
    options, folder = replace(options, as_dictionary=True), options.path
    if not archives.is_folder(folder):
        archives.require_present(folder)
        return options
    if len(files := archives.files_in(folder)) == 1:
        return options.for_files(*files)
    found = _lexicons_in(files, options, log) or [
        path for path in files if BY_ENDING.get(archives.ending_of(path)) in BILINGUAL
    ]
    if not found:
        raise BilexError(f"{folder.name} holds no dictionary that Bilex reads.")
    if len(found) > 1:
        raise BilexError(
            f"{folder.name} holds several dictionaries: {named(found)}. Import one at a time."
        )
    beside = counted(len(files) - 1, "other file")
    log.note(f"Of {folder.name}, {found[0].name} was read, and not the {beside} beside it.")
    return options.for_files(*found)


def _lexicons_in(files: Sequence[Path], options: ImportOptions, log: ImportLog) -> list[Path]:
    """Return those files that are in a format for dictionaries alone."""

    def is_lexicon(path: Path) -> bool:
        try:
            return format_of(path, replace(options, format=None), log.scratch()) in LEXICONS
        except BilexError:  # such as Thumbs.db, which is no text
            return False

    endings = {ending for one in LEXICONS for ending in (*one.endings, *one.shared_endings)}
    return [path for path in files if archives.ending_of(path) in endings and is_lexicon(path)]


def is_termbase_table(options: ImportOptions, log: ImportLog) -> bool:
    """Tell by its header whether a table is laid out as only termbases are."""
    options = replace(options.leniently(), as_dictionary=True)
    return any(map(table_reader.has_termbase_header, open_table(options, log).headers()))


def _entries_in_table(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    pairs: list[Record] = []
    for _, sheet in groupby(open_table(options, log).records(), attrgetter("header")):
        if table_reader.is_termbase(records := list(sheet), options):
            yield from table_reader.entries(records, options, log)
        else:
            pairs += records
    yield from glossaries.entries(pairs, log)
