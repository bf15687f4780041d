"""Reads Excel workbooks.

Rows are streamed from the XML. The libraries for this format lay a sheet out as a grid, so that one
cell far out takes all memory.
"""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from bilex_gui.formats.format import Format, TableReader, Writer
from bilex_gui.formats.io import office
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.office import Package, attribute
from bilex_gui.formats.io.tables import Row, Sheet
from bilex_gui.formats.io.xml import Element, name_of_element, xml_safe
from bilex_gui.formats.lexicons import workbook
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import BilexError

_COLUMN_LETTERS = re.compile(r"[A-Z]{1,4}")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")


def sheets(options: ImportOptions, log: ImportLog) -> Iterator[Sheet]:
    """Yield the visible sheets, but never Bilex's record of an export, even if it is unhidden."""
    return _sheets(options, log, lambda name, shown: shown and name != workbook.RECORD_SHEET)


def is_export(options: ImportOptions, log: ImportLog) -> bool:
    """Tell whether Bilex exported this workbook."""
    with office.opened(options.path, log) as package:
        names = [sheet.get("name") for sheet in package.elements("xl/workbook.xml", "sheet")]
    return workbook.RECORD_SHEET in names


def export_record(options: ImportOptions, log: ImportLog) -> Iterator[Row]:
    """Yield the rows of the hidden sheet in a workbook that Bilex exported."""
    for sheet in _sheets(options, log, lambda name, _: name == workbook.RECORD_SHEET):
        yield from sheet.rows


def _sheets(
    options: ImportOptions, log: ImportLog, is_wanted: Callable[[str, bool], bool]
) -> Iterator[Sheet]:
    """`is_wanted` is given a sheet's name, and whether it is visible."""
    with office.opened(options.path, log) as package:
        wanted = [
            (sheet.get("name", ""), attribute(sheet, "id"))
            for sheet in package.elements("xl/workbook.xml", "sheet")
            if is_wanted(sheet.get("name", ""), sheet.get("state", "visible") == "visible")
        ]
        parts, strings = {}, []
        for link in package.elements("xl/_rels/workbook.xml.rels", "Relationship"):
            part = posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
            parts[link.get("Id")] = part
            if link.get("Type", "").endswith("/sharedStrings"):
                strings = [_rich_text(text) for text in package.elements(part, "si")]
        for name, link_id in wanted:
            yield Sheet(name, _rows(package, parts.get(link_id, name), strings))


def _rows(package: Package, part: str, strings: list[str]) -> Iterator[Row]:
    for row in package.elements(part, "row"):
        cells: list[str] = []
        column = 0
        for cell in row.iterchildren("{*}c"):
            letters = _COLUMN_LETTERS.match(cell.get("r", ""))
            column = _column_number(letters[0]) if letters else column + 1
            if text := _value(cell, strings, package):
                office.place_in_row(text, column, 1, cells, package)
        if cells:
            yield cells


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    return sum(26**place * (ord(letter) - ord("@")) for place, letter in enumerate(letters[::-1]))


def _value(cell: Element, strings: list[str], package: Package) -> str:
    if (kind := cell.get("t")) == "inlineStr":
        return "".join([_rich_text(one) for one in cell if name_of_element(one) == "is"])
    value = next((one.text for one in cell if name_of_element(one) == "v"), None) or ""
    if kind == "s" and value:
        try:
            return strings[int(value)]
        except (ValueError, IndexError):
            raise BilexError(
                f"{package.path.name} is damaged: the text of cell {cell.get('r')} is missing."
            ) from None
    if kind == "b":  # what Excel makes of the words true and false
        return "TRUE" if value == "1" else "FALSE"
    return "" if kind == "e" else value


def _rich_text(text: Element) -> str:
    """Return a cell's text, without the phonetic guides of Japanese."""
    if len(text) == 1 and name_of_element(only := text[0]) == "t":
        joined = only.text or ""
    else:
        runs = (run.text or "" for path in ("{*}t", "{*}r/{*}t") for run in text.iterfind(path))
        joined = "".join(runs)
    return _ESCAPED.sub(lambda code: xml_safe(chr(int(code[1], 16))), joined)


XLSX = Format(
    "xlsx",
    "Excel workbook",
    (".xlsx", ".xlsm"),
    TableReader(sheets),
    is_binary=True,
    writers=(
        Writer(
            "A table with a row for each translation, for colleagues and clients. What they edit "
            "in it can be applied to the project: drop the workbook on the window.",
            workbook.write,
            endings=(".xlsx",),
        ),
    ),
)
