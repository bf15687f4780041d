"""The workbook that Bilex exports, which remembers its rows so that edits to them can be found.

The dictionary's sheet ends in a hidden column that names each row. A second, hidden sheet has a
line on the export, and then the same table with the identifiers of each row's parts in front.
"""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from bilex_gui.formats.io.headings import ROW_ID_HEADING
from bilex_gui.formats.io.tables import Record, Row
from bilex_gui.formats.lexicons import columns
from bilex_gui.formats.lexicons.formulas import unguarded, with_own_guards_kept
from bilex_gui.formats.lexicons.glossaries import cells_in
from bilex_gui.formats.lexicons.table import EntryRow, PartIds, as_texts, entry_rows
from bilex_gui.formats.lexicons.workbook_rows import FurtherRows, dimensions_with, save_with_rows
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import new_id
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import advancing, portion

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

RECORD_SHEET = "As exported by Bilex"

_VERSION = 1
_LONGEST_CELL, _LONGEST_LIST = 32_767, 255
_MOST_ROWS = 1_048_576
_SURELY_SHORT = 1000  # even when it is escaped
_NARROWEST, _WIDEST = 12, 48
_SPARE_COLUMNS, _SPARE_ROWS = 8, 5000
_CHARACTER_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as A


class ExportFacts(NamedTuple):
    """What a workbook records of the export that made it."""

    version: int
    export_id: str
    project: str
    source: str
    target: str
    is_reversed: bool
    left_out: Sequence[str]
    """The attributes that the export was told to leave empty."""


def write(lexicon: Lexicon, path: Path) -> None:
    # Imported here because it takes a fifth of a second, which every command would pay.
    from openpyxl import Workbook

    rows = entry_rows(replace(lexicon, advance=portion(lexicon.advance, 0, 3)))
    if len(rows) + _SPARE_ROWS > _MOST_ROWS:
        raise BilexError(
            f"The dictionary has {len(rows):,} rows, which is too many for Excel. Choose another "
            "format."
        )
    header, *texts = as_texts(rows)
    for row in texts:
        for heading, text in zip(header, row, strict=True):
            if len(text) > _SURELY_SHORT and len(_escaped(text)) > _LONGEST_CELL:
                raise BilexError(
                    f"The {heading} of “{row[0][:40]}” is longer than the "
                    f"{_LONGEST_CELL:,} characters that Excel allows. Choose another format."
                )
    workbook = Workbook()
    sheet, record = workbook.worksheets[0], workbook.create_sheet(RECORD_SHEET)
    sheet.title, record.sheet_state = "Dictionary", "veryHidden"
    _fill(sheet, [[*header, ROW_ID_HEADING]])
    _lay_out(sheet, header, texts)
    facts = ExportFacts(
        _VERSION,
        new_id(),
        lexicon.title,
        *lexicon.languages,
        lexicon.is_reversed,
        sorted(lexicon.left_out),
    )
    _fill(record, [[json.dumps(facts._asdict())], [*PartIds._fields, *header]])

    def further(number: int, cells_of: Callable[[PartIds, Row], Row]) -> FurtherRows:
        both = zip(advancing(rows, portion(lexicon.advance, number, 3)), texts, strict=True)
        cells = ([one and _escaped(one) for one in cells_of(row.ids, text)] for row, text in both)
        return FurtherRows(cells, len(rows), record["A1"].style_id)

    shown = further(1, lambda ids, text: [*text, _row_id(ids)])
    recorded = further(2, lambda ids, text: [*ids, *text])
    save_with_rows(workbook, {sheet: shown, record: recorded}, path)


def read_record(rows: Iterator[Row], name: str) -> tuple[ExportFacts, list[EntryRow]]:
    """Read the hidden sheet of the workbook that is called `name`."""
    start = len(PartIds._fields)
    try:
        said = json.loads(next(rows)[0])
        if said["version"] > _VERSION:
            raise BilexError(
                f"{name} was exported by a newer Bilex. Update Bilex to apply its edits."
            )
        facts, header = ExportFacts(**said), tuple(next(rows)[start:])
        exported = []
        for row in rows:
            ids = PartIds(*map(unguarded, row[:start]))
            cells = cells_in(Record(row[start:], header, (0, 1))) | {columns.ROW_ID: _row_id(ids)}
            if columns.SOURCE not in cells or (ids.translation and columns.TARGET not in cells):
                raise ValueError(row)
            exported.append(EntryRow(cells, ids))
    except (StopIteration, ValueError, TypeError, KeyError):
        raise BilexError(
            f"The hidden sheet of {name} has been changed, so Bilex cannot tell what was edited. "
            "Import it as accepted entries (--as accepted) to add what is new."
        ) from None
    return facts, exported


def _row_id(ids: PartIds) -> str:
    """It opens with a letter, so that no spreadsheet takes it for a number."""
    return "r" + hashlib.sha256(" ".join(ids).encode()).hexdigest()[:12]


def _fill(sheet: "Worksheet", rows: Iterable[Sequence[str]]) -> None:
    for row_number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            if text:
                cell = sheet.cell(row_number, column, _escaped(text))
                cell.data_type = "s"  # openpyxl takes =x for a formula, and #N/A for an error
                cell.number_format = "@"  # and so does Excel, once the cell is edited


def _lay_out(sheet: "Worksheet", header: Sequence[str], texts: Sequence[Sequence[str]]) -> None:
    """Size the columns, and offer the statuses and the headings of further columns in lists."""
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    def offer(choices: Iterable[str], cells: str, prompt: str | None = None) -> None:
        text = f"{','.join(choices)},"[:_LONGEST_LIST].rpartition(",")[0]
        rule = DataValidation(type="list", formula1=f'"{text}"', sqref=cells, prompt=prompt)
        rule.allow_blank, rule.showErrorMessage, rule.showInputMessage = True, False, bool(prompt)
        sheet.add_data_validation(rule)

    for heading in sheet[1]:
        heading.font = Font(bold=True)
    widths = [max(map(len, column)) + 4 for column in zip(header, *texts, strict=True)]
    letters = [get_column_letter(n + 1) for n in range(len(header) + 1 + _SPARE_COLUMNS)]
    for place, letter in enumerate(letters):
        column = sheet.column_dimensions[letter]
        column.width = min(max([_NARROWEST, *widths[place : place + 1]]), _WIDEST)
        column.number_format = "@"  # so that 1/2, typed into an empty cell, is no date
        column.hidden = place == len(header)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = dimensions_with(sheet, len(texts))
    status = letters[header.index(columns.HEADINGS[columns.STATUS])]
    offer((one.value for one in Status), f"{status}2:{status}{len(texts) + _SPARE_ROWS}")
    unused = (columns.SCORE, columns.CONCEPT)
    offer(
        (
            one
            for column, one in columns.HEADINGS.items()
            if one not in header and column not in unused
        ),
        f"{letters[-_SPARE_COLUMNS]}1:{letters[-1]}1",
        "To add a column, choose its heading here, or type one of your own.",
    )


def _escaped(text: str) -> str:
    if "'" not in text and "_" not in text:
        return text
    return _CHARACTER_CODE.sub("_x005F_", with_own_guards_kept(text))
