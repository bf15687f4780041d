"""The rows of XLSX and ODS workbooks.

They are streamed from the XML. The libraries for these formats lay a sheet out as a grid, so that
one cell far out takes all memory.
"""

import posixpath
import re
from collections.abc import Iterator
from itertools import groupby, repeat

from bilex_gui.formats import office
from bilex_gui.formats.limits import (
    MOST_CELLS_IN_REPEATED_ROWS,
    WIDEST_TABLE,
    LimitError,
    require_short,
)
from bilex_gui.formats.markup import Element, name_of_element, xml_safe
from bilex_gui.formats.office import Package, attribute
from bilex_gui.formats.reading import Reading
from bilex_gui.formats.tables import Row, Sheet
from bilex_gui.runtime.errors import BilexError

_COLUMN_LETTERS = re.compile(r"[A-Z]{1,4}")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_MOST_SPACES = 20
_ODS_SPACES = {"tab": "\t", "line-break": "\n"}


def xlsx_sheets(reading: Reading) -> Iterator[Sheet]:
    with office.opened(reading.paths[0], reading) as package:
        sheets = [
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
        for name, link_id in sheets:
            yield Sheet(name, _xlsx_rows(package, parts.get(link_id, name), strings))


def ods_sheets(reading: Reading) -> Iterator[Sheet]:
    with office.opened(reading.paths[0], reading) as package:
        for name, rows in groupby(package.elements("content.xml", "table-row"), _sheet_name):
            yield Sheet(name, _ods_rows(package, rows))


def _xlsx_rows(package: Package, part: str, strings: list[str]) -> Iterator[Row]:
    for row in package.elements(part, "row"):
        cells: list[str] = []
        column = 0
        for cell in row.iterchildren("{*}c"):
            letters = _COLUMN_LETTERS.match(cell.get("r", ""))
            column = _column_number(letters[0]) if letters else column + 1
            if text := _xlsx_value(cell, strings, package):
                _place(text, column, 1, cells, package)
        if cells:
            yield cells


def _column_number(letters: str) -> int:
    return sum(26**place * (ord(letter) - ord("@")) for place, letter in enumerate(letters[::-1]))


def _xlsx_value(cell: Element, strings: list[str], package: Package) -> str:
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
    """Without the phonetic guides of Japanese, which have elements of their own."""
    runs = (run.text or "" for path in ("{*}t", "{*}r/{*}t") for run in text.iterfind(path))
    return _ESCAPED.sub(lambda code: xml_safe(chr(int(code[1], 16))), "".join(runs))


def _sheet_name(row: Element) -> str:
    return "".join(attribute(table, "name") for table in row.iterancestors("{*}table"))


def _ods_rows(package: Package, rows: Iterator[Element]) -> Iterator[Row]:
    repeated_cells = 0
    for row in rows:
        cells: list[str] = []
        column = 1
        for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            times = _count(cell, "number-columns-repeated")
            lines = ("".join(_ods_pieces(line)) for line in cell.iterchildren("{*}p"))
            if text := "\n".join(lines):
                _place(text, column, times, cells, package)
            column += times
        if cells:
            times = _count(row, "number-rows-repeated")
            repeated_cells += (times - 1) * len(cells)
            if repeated_cells > MOST_CELLS_IN_REPEATED_ROWS:
                excess = f"repeats rows with over {MOST_CELLS_IN_REPEATED_ROWS:,} cells"
                raise LimitError(package.path.name, excess)
            require_short(times * sum(map(len, cells)), package.path, "a row")
            yield from repeat(cells, times)


def _ods_pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        name = name_of_element(child)
        if name == "s":
            yield " " * min(_count(child, "c"), _MOST_SPACES)
        elif name in _ODS_SPACES:
            yield _ODS_SPACES[name]
        elif name not in ("annotation", "ruby-text"):
            yield from _ods_pieces(child)
        yield child.tail or ""


def _count(element: Element, name: str) -> int:
    digits = attribute(element, name)
    return max(int(digits[:12]), 1) if digits.isdecimal() else 1


def _place(text: str, column: int, times: int, cells: list[str], package: Package) -> None:
    """Puts text in a row, from a column that is counted from 1."""
    end = column - 1 + times
    if end > WIDEST_TABLE:
        raise LimitError(package.path.name, f"has a cell beyond column {WIDEST_TABLE:,}")
    cells += [""] * (end - len(cells))
    cells[column - 1 : end] = [text] * times
