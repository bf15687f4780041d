"""OpenDocument spreadsheets, streamed from the XML, as a grid of all cells could fill memory."""

from collections.abc import Iterator
from itertools import groupby, repeat

from bilex_gui.formats.format import Format, TableReader
from bilex_gui.formats.io import office
from bilex_gui.formats.io.limits import MOST_CELLS_IN_REPEATED_ROWS, LimitError, require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.office import Package, attribute
from bilex_gui.formats.io.tables import Row, Sheet
from bilex_gui.formats.io.xml import Element, name_of_element
from bilex_gui.model.imports import ImportOptions

_MOST_SPACES = 20
_SPACES = {"tab": "\t", "line-break": "\n"}


def sheets(options: ImportOptions, log: ImportLog) -> Iterator[Sheet]:
    with office.opened(options.path, log) as package:
        for name, rows in groupby(package.elements("content.xml", "table-row"), _sheet_name):
            yield Sheet(name, _rows(package, rows))


def _sheet_name(row: Element) -> str:
    return "".join(attribute(table, "name") for table in row.iterancestors("{*}table"))


def _rows(package: Package, rows: Iterator[Element]) -> Iterator[Row]:
    repeated_cells = 0
    for row in rows:
        cells: list[str] = []
        column = 1
        for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            times = _count(cell, "number-columns-repeated")
            lines = ("".join(_pieces(line)) for line in cell.iterchildren("{*}p"))
            if text := "\n".join(lines):
                office.place_in_row(text, column, times, cells, package)
            column += times
        if cells:
            times = _count(row, "number-rows-repeated")
            repeated_cells += (times - 1) * len(cells)
            if repeated_cells > MOST_CELLS_IN_REPEATED_ROWS:
                excess = f"repeats rows with over {MOST_CELLS_IN_REPEATED_ROWS:,} cells"
                raise LimitError(package.path.name, excess)
            require_short(times * sum(map(len, cells)), package.path, "a row")
            yield from repeat(cells, times)


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        name = name_of_element(child)
        if name == "s":
            yield " " * min(_count(child, "c"), _MOST_SPACES)
        elif name in _SPACES:
            yield _SPACES[name]
        elif name not in ("annotation", "ruby-text"):
            yield from _pieces(child)
        yield child.tail or ""


def _count(element: Element, name: str) -> int:
    digits = attribute(element, name)
    return max(int(digits[:12]), 1) if digits.isdecimal() else 1


ODS = Format("ods", "OpenDocument spreadsheet", (".ods",), TableReader(sheets), is_binary=True)
