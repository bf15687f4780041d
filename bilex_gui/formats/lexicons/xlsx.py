"""Writes Excel workbooks, in which every cell is text."""

import re
from pathlib import Path

from bilex_gui.formats.lexicons.table import guarded, rows_of
from bilex_gui.formats.lexicons.writing import Lexicon
from bilex_gui.runtime.errors import BilexError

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
