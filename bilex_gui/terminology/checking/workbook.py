"""Saves a check's findings as a workbook, for a translator or a client."""

import re
from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.model.concordance import Line, Passage
from bilex_gui.model.terminology import CheckReport, Finding
from bilex_gui.runtime.files import atomic_write
from bilex_gui.runtime.progress import Advance

_LINES_OF_THE_CORPORA = 5
_LONGEST_TEXT = 8000  # well within what a cell holds, even if some characters must be escaped
_CHARACTER_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as A
_FINDING = {"finding": 18, "source": 26, "target": 26, "accepted": 26}
_WIDTHS = {
    "Findings": _FINDING | {"segments": 11},
    "Segments": _FINDING | {"where": 22, "number": 10, "source text": 60, "target text": 60},
}

Value = str | int | Passage


def save(report: CheckReport, path: Path, advance: Advance) -> None:
    """Write the findings, and their segments: all of a file's, and a few of the corpora's."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    findings, segments = (_sheet(workbook, title) for title in _WIDTHS)
    lines: list[tuple[Finding, Line]] = []
    for row, one in enumerate(report.findings, 2):
        _put(findings, row, [*_described(one), one.segments])
        shown = one.lines if report.name else one.lines[:_LINES_OF_THE_CORPORA]
        lines += ((one, line) for line in shown)
        advance((row - 1) / len(report.findings) / 2)
    if report.name:  # so that its translator can mend the file from top to bottom
        lines.sort(key=lambda both: both[1].number)
    for row, (one, line) in enumerate(lines, 2):
        place = line.document or line.corpus, line.number
        _put(segments, row, [*_described(one), *place, line.source, line.target])
        advance(0.5 + (row - 1) / len(lines) / 2)
    for sheet in (findings, segments):
        sheet.auto_filter.ref = sheet.dimensions
    with atomic_write(path) as partial:
        workbook.save(partial)


def _described(one: Finding) -> list[Value]:
    return [one.kind.value, one.source, one.target, "; ".join(one.accepted)]


def _sheet(workbook: Workbook, title: str) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(title)
    for column, (heading, width) in enumerate(_WIDTHS[title].items(), 1):
        sheet.cell(1, column, heading).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "A2"
    return sheet


def _put(sheet: Worksheet, row: int, values: Sequence[Value]) -> None:
    for column, value in enumerate(values, 1):
        cell = sheet.cell(row, column)
        cell.alignment = Alignment(vertical="top", wrap_text=True)
        if isinstance(value, int):
            cell.value = value
        else:
            cell.value = _marked(value) if isinstance(value, Passage) else _escaped(value)
            cell.data_type = "s"  # openpyxl takes =x for a formula, and #N/A for an error
            cell.number_format = "@"  # and so does Excel, once the cell is edited


def _marked(passage: Passage) -> CellRichText:
    """Return a passage with its matches in bold."""
    text, done = passage.text[:_LONGEST_TEXT], 0
    pieces: list[str | TextBlock] = []
    for start, end in passage.matches:
        # Excel refuses a piece that is only a space, so that joins the match after it.
        start = start if text[done:start].strip() else done
        if done <= start < len(text):
            pieces += [
                _escaped(text[done:start]),
                TextBlock(InlineFont(b=True), _escaped(text[start:end])),
            ]
            done = end
    return CellRichText([one for one in (*pieces, _escaped(text[done:])) if str(one)])


def _escaped(text: str) -> str:
    return _CHARACTER_CODE.sub("_x005F_", xml_safe(text))
