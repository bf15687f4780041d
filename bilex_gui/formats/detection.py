"""Tells which format a file is in, and so which reader it needs."""

from pathlib import Path

from bilex_gui.formats.documents.text import TEXT
from bilex_gui.formats.documents.usfm import USFM, book_of
from bilex_gui.formats.file_names import in_order_of_names, tag_in_name, tags_in_names
from bilex_gui.formats.format import BitextReader, Format, TableReader
from bilex_gui.formats.io import archives, delimited
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.table_file import TableFile
from bilex_gui.formats.io.xml import root_name
from bilex_gui.formats.lexicons.tsv_csv import CSV, TSV
from bilex_gui.formats.registry import (
    ALIGNABLE,
    BITEXTS,
    BY_ENDING,
    GLOSSARIES,
    LAID_OUT,
    LEXICONS,
    READABLE,
    format_named,
)
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

_BY_ROOT = {root.lower(): one for one in READABLE for root in one.roots}
_SEPARATORS = "\t;|,"
# The share of its first lines that a separator must split cleanly, for a file to be a table.
_FAIR_FIT, _SURE_FIT = 0.5, 0.9


def format_of(path: Path, options: ImportOptions, log: ImportLog) -> Format | None:
    """Return the format that the user named, else the one that the ending or the start shows.

    None means XML of a kind that Bilex does not read.
    """
    if options.format:
        return format_named(options.format.lower())
    path = archives.only_file(path)
    if book_of(path):
        return USFM
    by_ending = BY_ENDING.get(archives.ending_of(path), TEXT)
    if by_ending in (TSV, CSV):
        return _by_separator(options.for_files(path), log, _SEPARATORS, _FAIR_FIT) or by_ending
    if by_ending is not TEXT:
        return by_ending
    head = next(TextFile(options.for_files(path), log.scratch()).blocks()).lstrip()
    if by_root := _BY_ROOT.get((root_name(head) or "").lower()):
        return by_root
    if head.startswith(("<?xml", "<!DOCTYPE")):
        return None
    lines = "\n".join(line.rstrip() for line in head.splitlines() if line.strip()) + "\n"
    return next((one for one in READABLE if one.start and one.start.match(lines)), TEXT)


def required_format(path: Path, options: ImportOptions, log: ImportLog) -> Format:
    path = archives.only_file(path)
    if not archives.head_of(path):
        raise BilexError(f"{path.name} is empty.")
    if (found := format_of(path, options, log)) is None:
        kinds = listed(str(one) for one in (*BITEXTS, *LEXICONS) if one.roots)
        raise BilexError(f"{path.name} is XML, but none of the kinds that Bilex reads: {kinds}.")
    return found


def table_in_text(options: ImportOptions, log: ImportLog, separators: str) -> Format | None:
    """Return TSV or CSV if a text file is plainly a table, and has no language in its name."""
    if tag_in_name(options.path, options.languages):
        return None
    return _by_separator(options, log, separators, _SURE_FIT)


def format_of_table(options: ImportOptions, log: ImportLog) -> Format:
    """Return the format of a table. A text file on its own can only be meant as one."""
    found = required_format(options.path, options, log)
    return (table_in_text(options, log, _SEPARATORS) or TSV) if found is TEXT else found


def open_table(options: ImportOptions, log: ImportLog) -> TableFile:
    reader = format_of_table(options, log).reader
    assert isinstance(reader, TableReader)
    return TableFile(reader.sheets, options, log)


def bitext_reader(options: ImportOptions, log: ImportLog) -> BitextReader:
    """Return the reader of one corpus: a bilingual file, or a file for each language."""
    formats = [required_format(path, options, log) for path in options.paths]
    first, name = formats[0], options.name
    if len(formats) == 1 and isinstance(first.reader, BitextReader):
        return first.reader
    if len(formats) == 1 and first in GLOSSARIES:
        return _TABLE_READER
    if len(formats) == 2 and first in ALIGNABLE and first.reader is formats[1].reader:
        return two_file_reader(first)
    if any(one in LEXICONS for one in formats):
        raise BilexError(f"{name} is a dictionary, not a corpus. Import it as a dictionary.")
    if len(formats) == 1:
        raise BilexError(f"{name} holds one language. Import it together with its translation.")
    if not LAID_OUT.isdisjoint(formats):
        raise BilexError(
            f"{name} are not aligned segment by segment. Import them as documents and their "
            "translations (--kind translated)."
        )
    kinds = listed(map(str, ALIGNABLE), "or")
    raise BilexError(f"{name} are not two files of one kind that can be aligned: {kinds}.")


def two_file_reader(both: Format) -> BitextReader:
    """Return a reader of two aligned files, whose names may tell their languages."""
    return BitextReader(
        lambda options, log: ALIGNABLE[both](in_order_of_names(options, log), log),
        lambda options, _: tags_in_names(options),
    )


_TABLE_READER = BitextReader(
    lambda options, log: (record.pair for record in open_table(options, log).records()),
    lambda options, log: open_table(options, log).languages(),
)


def _by_separator(
    options: ImportOptions, log: ImportLog, separators: str, least_fit: float
) -> Format | None:
    file = TextFile(options, log.scratch())
    separator = delimited.likeliest_separator(file, separators, options.languages, least_fit)
    return None if separator is None else TSV if separator == delimited.TAB else CSV
