"""Excel workbooks. Every cell is written as text.

Rows are streamed from the XML. The libraries for this format lay a sheet out as a grid, so that one
cell far out takes all memory.
"""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path

from bilex_gui.formats.format import Format, TableReader, Writer
from bilex_gui.formats.io import office
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.office import Package, attribute
from bilex_gui.formats.io.tables import Row, Sheet
from bilex_gui.formats.io.xml import Element, xml_safe
from bilex_gui.formats.lexicons.table import guarded, rows_of
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import BilexError

_COLUMN_LETTERS = re.compile(r"[A-Z]{1,4}")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_LONGEST_CELL = 32_767
_NARROWEST, _WIDEST = 12, 48
_CHARACTER_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as A


def write(dictionary: Lexicon, path: Path) -> None:
    # Imported here because it takes a fifth of a second, which every command would pay.
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    rows = rows_of(dictionary)
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = "Dictionary"
    for row_number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            if len(text) > _LONGEST_CELL:
                raise BilexError(
                    f"The {rows[0][column - 1]} of “{row[0][:40]}” is longer than the "
                    f"{_LONGEST_CELL:,} characters that Excel allows. Choose another format."
                )
            if text:
                cell = sheet.cell(row_number, column, _escaped(text))
                cell.data_type = "s"  # openpyxl takes =x for a formula, and #N/A for an error
                cell.number_format = "@"  # and so does Excel, once the cell is edited
    for heading in sheet[1]:
        heading.font = Font(bold=True)
    for column, texts in enumerate(zip(*rows, strict=True), 1):
        width = min(max(_NARROWEST, max(map(len, texts)) + 4), _WIDEST)
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions
    workbook.save(path)


def _escaped(text: str) -> str:
    """A cell of text needs no guard, unless its own apostrophe would be taken for one."""
    return _CHARACTER_CODE.sub("_x005F_", guarded(text) if text.startswith("'") else text)


def sheets(options: ImportOptions, log: ImportLog) -> Iterator[Sheet]:
    with office.opened(options.path, log) as package:
        visible = [
            (sheet.get("name", ""), attribute(sheet, "id"))
            for sheet in package.elements("xl/workbook.xml", "sheet")
            if sheet.get("state", "visible") == "visible"
        ]
        parts, strings = {}, []
        for link in package.elements("xl/_rels/workbook.xml.rels", "Relationship"):
            part = posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
            parts[link.get("Id")] = part
            if link.get("Type", "").endswith("/sharedStrings"):
                strings = [_rich_text(text) for text in package.elements(part, "si")]
        for name, link_id in visible:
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


def _column_number(letters: str) -> int:
    return sum(26**place * (ord(letter) - ord("@")) for place, letter in enumerate(letters[::-1]))


def _value(cell: Element, strings: list[str], package: Package) -> str:
    kind, value = cell.get("t"), cell.findtext("{*}v") or ""
    if kind == "inlineStr":
        return "".join(map(_rich_text, cell.iterchildren("{*}is")))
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
    runs = (run.text or "" for path in ("{*}t", "{*}r/{*}t") for run in text.iterfind(path))
    return _ESCAPED.sub(lambda code: xml_safe(chr(int(code[1], 16))), "".join(runs))


XLSX = Format(
    "xlsx",
    "Excel workbook",
    (".xlsx", ".xlsm"),
    TableReader(sheets),
    is_binary=True,
    writers=(
        Writer(
            "A table with a row for each translation, for colleagues and clients. It can be edited "
            "and imported again.",
            write,
            endings=(".xlsx",),
        ),
    ),
)
