"""What an import would store, and how it would read the files, for the user to look at first."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bilex_gui.corpora.importing import many_files, unaligned_texts
from bilex_gui.dictionary.importing import entries_in
from bilex_gui.formats import table_files
from bilex_gui.formats.detecting import TABLES, Format
from bilex_gui.formats.grouping import formats_in
from bilex_gui.formats.reading import Reading
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.entries import DictionaryRole
from bilex_gui.model.pairs import Pair
from bilex_gui.previews.detection import Contents as Contents
from bilex_gui.runtime.errors import BilexError


@dataclass
class Preview:
    """Even with a problem, it tells what was found on the way, which the user may overrule."""

    pairs: Sequence[Pair] = field(default_factory=list)
    problem: BilexError | None = None
    notes: list[str] = field(default_factory=list)
    formats: list[Format] = field(default_factory=list)
    encodings: list[str] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)
    """Of one table: a few words for each of its columns."""
    columns: tuple[int, int] | None = None
    swappable: tuple[Path, ...] = ()
    """Two files or folders whose order is all that tells their languages."""


def preview(reading: Reading, contents: Contents, size: int) -> Preview:
    found = Preview()
    try:
        _describe_files(reading.leniently(), contents, found)
        found.pairs = _first_pairs(reading, contents, size)
    except BilexError as error:
        found.problem = error
    found.notes, found.encodings = reading.main_notes(), list(reading.encodings)
    found.columns = reading.columns_read
    if len(reading.paths) == 2 and not reading.labelled:
        found.swappable = reading.paths
    return found


def _describe_files(reading: Reading, contents: Contents, found: Preview) -> None:
    files = formats_in(reading)
    found.formats = list(dict.fromkeys(filter(None, files.values())))
    may_be_table = contents is CorpusKind.PARALLEL or isinstance(contents, DictionaryRole)
    if may_be_table and len(files) == 1 and {*found.formats} & {*TABLES, Format.TEXT}:
        table = reading.afresh(*(file.path for file in files))
        found.formats = [table_files.format_of_table(table)]
        found.captions = table_files.captions(table)


def _first_pairs(reading: Reading, contents: Contents, size: int) -> Sequence[Pair]:
    if isinstance(contents, DictionaryRole):
        if len(reading.paths) != 1:
            raise BilexError("Import one dictionary at a time.")
        return [entry.pair for entry in entries_in(reading)[:size]]
    if contents is CorpusKind.PARALLEL:
        return many_files.first_pairs(reading, size)
    if contents is CorpusKind.TRANSLATED:
        from bilex_gui.corpora.importing.translated_documents import (
            first_aligned_rows,  # which loads numba
        )

        return first_aligned_rows(reading, size)
    next(unaligned_texts.text_rows(reading, contents))  # for its checks, and the order of the sides
    return unaligned_texts.first_sentences(reading, size)
