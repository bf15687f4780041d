"""Finds which exported row each row of an edited workbook is.

A row's identifier is only a hint. It is copied with its row, and it stays behind when the visible
cells alone are sorted or moved, so what a row says counts first.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from bilex_gui.dictionary.workbook.file import EditedWorkbook
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons.columns import ROW_ID, SCORE, SOURCE, STATUS, TARGET, Cells, Column
from bilex_gui.formats.lexicons.glossaries import status_in
from bilex_gui.formats.lexicons.table import EntryRow
from bilex_gui.model.decisions import Status
from bilex_gui.runtime.worker_pauses import with_pauses

# How alike two spellings are at least, if one is a correction of the other.
_LEAST_LIKENESS = 0.6


class EditedRow(NamedTuple):
    cells: Cells
    origin: EntryRow | None = None
    """The exported row that it is or, if it is new, that it was copied from."""
    is_new: bool = True

    @property
    def former(self) -> Cells:
        return self.origin.cells if self.origin else {}


def edited_rows(book: EditedWorkbook, log: ImportLog) -> list[EditedRow]:
    """Return the rows that are there now. An exported row that none of them is has been deleted."""
    rows = [row for row in book.rows if SOURCE in row or TARGET in row]
    origins = _origins(rows, book, log)
    by_id = {one.cells[ROW_ID]: one for one in book.exported}
    edited = []
    for place, cells in enumerate(rows):
        if origin := origins.get(place):
            # A deleted column clears nothing, and neither does an emptied headword or status.
            kept = {
                column: text
                for column, text in origin.cells.items()
                if column not in book.columns or column in (SOURCE, STATUS)
            }
            row = EditedRow(kept | cells, origin, is_new=False)
        else:
            row = EditedRow(cells, by_id.get(cells.get(ROW_ID, "")))
        if usable := _usable(row, log):
            edited.append(usable)
    return edited


def _usable(row: EditedRow, log: ImportLog) -> EditedRow | None:
    """Give a row one of Bilex's statuses. A new row that lacks what it needs is left out."""
    pair = f"“{row.cells.get(SOURCE, '')} → {row.cells.get(TARGET, '')}”"
    if row.is_new and not (SOURCE in row.cells and TARGET in row.cells):
        log.note(f"Left out the row {pair}, which has one side only.")
        return None
    if (status := status_in(row.cells)) is None:
        effect = "the row was left out" if row.is_new else "it keeps the one it had"
        log.note(f"Bilex does not know the status “{row.cells[STATUS]}” of {pair}, so {effect}.")
        if row.is_new:
            return None
        status = status_in(row.former) or Status.OPEN
    elif status is Status.OPEN and (
        row.is_new or row.cells.get(TARGET) not in (None, row.former.get(TARGET))
    ):
        log.note(f"{pair} is marked as open, and so was not added. Set its status to accepted.")
    return row._replace(cells=row.cells | {STATUS: status.value})


def _origins(rows: Sequence[Cells], book: EditedWorkbook, log: ImportLog) -> dict[int, EntryRow]:
    """Match rows, by their places, to the exported ones, starting with the surest signs."""
    compared = book.columns - {ROW_ID, SCORE}
    origins: dict[int, EntryRow] = {}
    free = dict(enumerate(book.exported))

    def content(row: Cells, *without: Column) -> frozenset[tuple[Column, str]]:
        return frozenset(one for one in row.items() if one[0] in compared and one[0] not in without)

    def match(
        key: Callable[[Cells], Hashable], fits: Callable[[Cells, Cells], bool] = lambda *_: True
    ) -> None:
        log.monitor.check_in()
        alike = defaultdict(list)
        for number, exported in with_pauses(free.items()):
            alike[key(exported.cells)].append(number)
        choices = sorted(
            (-len(content(row) & content(old)), row.get(ROW_ID) != old[ROW_ID], place, number)
            for place, row in with_pauses(enumerate(rows))
            if place not in origins
            for number in alike.get(key(row), ())
            if fits(row, old := free[number].cells)
        )
        for *_, place, number in choices:
            if place not in origins and number in free:
                origins[place] = free.pop(number)

    match(content)
    match(lambda row: (row.get(SOURCE), row.get(TARGET)))
    match(lambda row: row.get(ROW_ID), _is_correction)
    match(lambda row: content(row, TARGET), lambda row, _: TARGET in row)
    match(lambda row: content(row, SOURCE), lambda row, old: _are_alike(row, old, SOURCE))
    match(lambda row: row.get(SOURCE), lambda row, old: _are_alike(row, old, TARGET))
    return origins


def _is_correction(row: Cells, old: Cells) -> bool:
    """Tell a corrected row from one that was overwritten with another pair."""
    sides = SOURCE, TARGET
    return any(row.get(side) == old.get(side) for side in sides) or all(
        _are_alike(row, old, side) for side in sides
    )


def _are_alike(row: Cells, old: Cells, side: Column) -> bool:
    one, other = (cells.get(side, "").casefold() for cells in (row, old))
    return SequenceMatcher(None, one, other).ratio() >= _LEAST_LIKENESS
