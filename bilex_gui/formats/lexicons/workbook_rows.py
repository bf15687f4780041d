"""Saves a workbook that openpyxl has laid out, and streams many rows of text into it.

openpyxl makes an object of each cell. For a large dictionary that takes a gigabyte, and half a
minute that cannot be cancelled.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from xml.sax.saxutils import escape

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.worksheet import Worksheet

_END_OF_ROWS = "</sheetData>"
_DIMENSION = re.compile('(?<=<dimension ref=")[^"]*')


class FurtherRows(NamedTuple):
    """Rows that go below those that a sheet has, and are no wider."""

    rows: Iterable[Sequence[str]]
    length: int
    style_id: int


def dimensions_with(sheet: "Worksheet", further_rows: int) -> str:
    return f"A1:{_letters(sheet)[-1]}{sheet.max_row + further_rows}"


def save_with_rows(
    workbook: "Workbook", further: Mapping["Worksheet", FurtherRows], path: Path
) -> None:
    workbook.save(frame := io.BytesIO())
    sheets = {sheet.path.lstrip("/"): sheet for sheet in further}
    with zipfile.ZipFile(frame) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            if (sheet := sheets.get(name)) is None:
                new.writestr(name, old.read(name))
                continue
            head, tail = old.read(name).decode().split(_END_OF_ROWS)
            with io.TextIOWrapper(new.open(name, "w"), "utf-8", newline="") as part:
                part.write(_DIMENSION.sub(dimensions_with(sheet, further[sheet].length), head))
                part.writelines(_markup(sheet, further[sheet]))
                part.write(_END_OF_ROWS + tail)


def _markup(sheet: "Worksheet", further: FurtherRows) -> Iterator[str]:
    letters = _letters(sheet)
    for number, row in enumerate(further.rows, sheet.max_row + 1):
        middle = f'{number}" s="{further.style_id}" t="inlineStr"><is>'
        cells = (
            f'<c r="{letter}{middle}{_text(text)}</is></c>'
            for letter, text in zip(letters, row, strict=True)
            if text
        )
        yield f'<row r="{number}">{"".join(cells)}</row>'


def _text(text: str) -> str:
    space = "" if text == text.strip() else ' xml:space="preserve"'
    return f"<t{space}>{escape(text)}</t>"


def _letters(sheet: "Worksheet") -> list[str]:
    from openpyxl.utils import get_column_letter

    return [get_column_letter(number + 1) for number in range(sheet.max_column)]
