"""Reads any table file: TSV, CSV, or the sheets of an XLSX or ODS workbook."""

from collections.abc import Iterator

from bilex_gui.formats import delimited, workbooks
from bilex_gui.formats.decoding import TextFile
from bilex_gui.formats.detecting import Format, required_format, table_format
from bilex_gui.formats.reading import NothingToImportError, Reading
from bilex_gui.formats.tables import Record, Sheet, Table
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.wording import listed


def languages(reading: Reading) -> list[str]:
    """Those that the header names."""
    return next((tags for _, table in _tables(reading) if (tags := table.languages())), [])


def read(reading: Reading) -> Iterator[Segment]:
    return (record.pair for record in records(reading))


def records(reading: Reading) -> Iterator[Record]:
    """Of a workbook, all sheets with a header or, if none has one, the first with two columns."""
    chosen, left_out = _chosen_sheets(reading)
    if left_out:
        names = listed(f"“{name}”" for name in left_out)
        reading.note(f"Left out of {reading.paths[0].name}, for want of a header: {names}.")
    refusals = []
    for name, table in _tables(reading):
        if name in chosen:
            try:
                yield from table.records()
            except NothingToImportError as refusal:
                refusals.append(refusal)
                reading.note(f"Left out the sheet “{name}”, which is in other languages.")
    if refusals and len(refusals) == len(chosen):
        raise refusals[0]


def captions(reading: Reading) -> list[str]:
    """A few words for each column, to choose it by."""
    chosen, _ = _chosen_sheets(reading)
    tables = _tables(reading.leniently())
    return next((table.captions() for name, table in tables if name in chosen), [])


def format_of_table(reading: Reading) -> Format:
    """A text file on its own can only be meant as a table."""
    found = required_format(reading.paths[0], reading)
    if found is Format.TEXT:
        return table_format(reading.paths[0], reading, "\t;|,") or Format.TSV
    return found


def _chosen_sheets(reading: Reading) -> tuple[list[str], list[str]]:
    """The names of those to read, and of the others that hold something."""
    tables = dict(_tables(reading.leniently()))
    headed = [name for name, table in tables.items() if table.is_headed]
    plausible = [name for name, table in tables.items() if table.has_two_columns]
    chosen = headed or [*plausible, *tables][:1]
    return chosen, [name for name in tables if name not in chosen]


def _tables(reading: Reading) -> Iterator[tuple[str, Table]]:
    for sheet in _sheets(reading):
        if not (table := Table(sheet.rows, reading)).is_empty:
            yield sheet.name, table


def _sheets(reading: Reading) -> Iterator[Sheet]:
    found = format_of_table(reading)
    if found is Format.XLSX:
        yield from workbooks.xlsx_sheets(reading)
    elif found is Format.ODS:
        yield from workbooks.ods_sheets(reading)
    else:
        file = TextFile(reading.paths[0], reading, reading.languages)
        separator = delimited.TAB
        if found is Format.CSV:
            separator = delimited.likeliest_separator(file, ";|,", reading.languages) or ","
        yield Sheet("", delimited.rows(file, reading, separator))
