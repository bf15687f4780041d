"""Tells which format a file is in, by its ending or else by its start."""

import re
from enum import StrEnum
from pathlib import Path

from bilex_gui.formats import delimited, naming, packing
from bilex_gui.formats.decoding import TextFile
from bilex_gui.formats.markup import root_name
from bilex_gui.formats.reading import Reading
from bilex_gui.runtime.errors import BilexError, choose


class Format(StrEnum):
    """Its value is the name for `--format`."""

    caption: str
    endings: list[str]

    def __new__(cls, name: str, title: str = "", endings: str = "") -> "Format":
        member = str.__new__(cls, name)
        member._value_, member.caption, member.endings = name, title, endings.split()
        return member

    TMX = "tmx", "TMX translation memory", ".tmx"
    XLIFF = "xliff", "XLIFF", ".xlf .xliff .sdlxliff .mqxliff .mxliff"
    TSV = "tsv", "Tab-separated text", ".tsv .tab"
    CSV = "csv", "CSV (commas or semicolons)", ".csv"
    XLSX = "xlsx", "Excel workbook", ".xlsx .xlsm"
    ODS = "ods", "OpenDocument spreadsheet", ".ods"
    PO = "po", "Gettext PO", ".po .pot"
    TS = "ts", "Qt Linguist (.ts)", ".ts"
    QM = "qm", "Qt catalogue (.qm)", ".qm"
    TEXT = "text", "Plain text", ".txt .text .tok .md"
    CONLLU = "conllu", "CoNLL-U", ".conllu .conll"
    DOCX = "docx", "Word document", ".docx"
    HTML = "html", "Web page", ".html .htm .xhtml"
    PDF = "pdf", "PDF document", ".pdf"
    TBX = "tbx", "TBX termbase", ".tbx"
    LIFT = "lift", "LIFT lexicon", ".lift"


TABLES = {Format.TSV, Format.CSV, Format.XLSX, Format.ODS}
BILINGUAL = {Format.TMX, Format.XLIFF, Format.PO, Format.TS, Format.QM, *TABLES}
LINED = {Format.TEXT, Format.CONLLU}
"""Those that can be aligned by line, or by sentence."""
LAID_OUT = {Format.DOCX, Format.HTML, Format.PDF}
DOCUMENTS = LINED | LAID_OUT
DICTIONARIES = {Format.TBX, Format.LIFT}
BINARY = {Format.XLSX, Format.ODS, Format.QM, Format.DOCX, Format.PDF}
"""Those with no encoding to choose."""

BY_ENDING = {ending: one for one in Format for ending in one.endings}

_BY_ROOT = {
    "tmx": Format.TMX,
    "xliff": Format.XLIFF,
    "ts": Format.TS,
    "html": Format.HTML,
    "martif": Format.TBX,
    "tbx": Format.TBX,
    "lift": Format.LIFT,
}
_BY_START = {
    re.compile(r"(?:#.*\n)*msgid +\""): Format.PO,
    re.compile(r"(?:#.*\n)*1(?:-\d+)?(?:\t[^\t\n]+){9}\n"): Format.CONLLU,
}
_FAIR_FIT, _SURE_FIT = 0.5, 0.9


def format_of(path: Path, reading: Reading) -> Format | None:
    """The user's word comes first. None is for markup of some other kind."""
    if reading.format:
        return choose(Format, reading.format.lower())
    path = packing.only_file(path)
    by_ending = BY_ENDING.get(packing.ending_of(path), Format.TEXT)
    if by_ending not in (Format.TEXT, Format.TSV, Format.CSV):
        return by_ending
    file = TextFile(path, reading.afresh(), reading.languages)
    if by_ending is not Format.TEXT:
        separator = delimited.likeliest_separator(file, "\t;|,", reading.languages, _FAIR_FIT)
        return by_ending if separator is None else _table_with(separator)
    head = next(file.blocks()).lstrip()
    if marked_up := _BY_ROOT.get((root_name(head) or "").lower()):
        return marked_up
    if head.startswith(("<?xml", "<!DOCTYPE")):
        return None
    lines = "\n".join(line.rstrip() for line in head.splitlines() if line.strip()) + "\n"
    return next((one for start, one in _BY_START.items() if start.match(lines)), Format.TEXT)


def table_format(path: Path, reading: Reading, separators: str) -> Format | None:
    """Of a text file whose name says nothing: whether it is plainly a table."""
    if naming.tag_in_name(path, reading.languages):
        return None
    file = TextFile(path, reading.afresh(), reading.languages)
    separator = delimited.likeliest_separator(file, separators, reading.languages, _SURE_FIT)
    return _table_with(separator) if separator else None


def required_format(path: Path, reading: Reading) -> Format:
    path = packing.only_file(path)
    if not packing.head_of(path):
        raise BilexError(f"{path.name} is empty.")
    if (found := format_of(path, reading)) is None:
        raise BilexError(
            f"{path.name} is XML, but none of the kinds that Bilex reads: TMX, XLIFF, Qt Linguist, "
            "TBX and LIFT."
        )
    return found


def _table_with(separator: str) -> Format:
    return Format.TSV if separator == delimited.TAB else Format.CSV
