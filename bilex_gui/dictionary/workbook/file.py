"""Opens an edited workbook: the rows that it has now, and those that it was exported with."""

from collections.abc import Set
from typing import NamedTuple

from bilex_gui.formats.detection import required_format
from bilex_gui.formats.io.headings import ROW_ID_HEADING, exported_columns
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.tables import Record, Table
from bilex_gui.formats.lexicons import glossaries, workbook, xlsx
from bilex_gui.formats.lexicons.columns import Cells, Column
from bilex_gui.formats.lexicons.table import EntryRow
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import require_file
from bilex_gui.runtime.wording import listed
from bilex_gui.text.languages.tags import name_of

TO_ADD_INSTEAD = "To add its pairs, import it as accepted entries (--as accepted)."


class EditedWorkbook(NamedTuple):
    facts: workbook.ExportFacts
    exported: list[EntryRow]
    rows: list[Cells]
    columns: Set[Column]
    """Those that the sheet has now."""


def is_exported_workbook(options: ImportOptions, log: ImportLog) -> bool:
    """Tell whether the options name one file, which is a workbook that Bilex exported."""
    if len(options.paths) != 1 or not options.path.is_file():
        return False
    return required_format(options.path, options, log) is xlsx.XLSX and xlsx.is_export(options, log)


def read_workbook(options: ImportOptions, log: ImportLog) -> EditedWorkbook:
    name = options.path.name
    require_file(options.path)
    if not is_exported_workbook(options, log):
        raise BilexError(
            f"{name} has no record of an export, so Bilex cannot tell what was edited. Edits need "
            f"an Excel workbook that Bilex exported, saved whole as .xlsx. {TO_ADD_INSTEAD}"
        )
    facts, exported = workbook.read_record(xlsx.export_record(options, log), name)
    if facts.is_reversed:
        raise BilexError(
            f"{name} is a reversed export, whose rows are not the project's entries. Export the "
            "dictionary the usual way round, and make the edits in that workbook."
        )
    if (facts.source, facts.target) != options.languages:
        raise BilexError(
            f"{name} was exported from another project, “{facts.project}”, which is from "
            f"{name_of(facts.source)} to {name_of(facts.target)}. Apply its edits there."
        )
    header, records = _dictionary_sheet(options, log)
    columns = set(glossaries.columns_in(header))
    return EditedWorkbook(facts, exported, list(map(glossaries.cells_in, records)), columns)


def _dictionary_sheet(options: ImportOptions, log: ImportLog) -> tuple[Record, list[Record]]:
    """Return the header and the rows of the one sheet that has the export's table."""
    name, found = options.path.name, {}
    for sheet in xlsx.sheets(options, log):
        table = Table(sheet.rows, options, log)
        if exported_columns(table.header) or ROW_ID_HEADING in table.header:
            found[f"“{sheet.name}”"] = table.header_record(), list(table.records())
        elif not table.is_empty:
            log.note(f"Left out the sheet “{sheet.name}”, which is not the exported table.")
    if not found:
        raise BilexError(
            f"{name} has lost its header. Put “source”, “target” and the other headings back above "
            "their columns."
        )
    if len(found) > 1:
        raise BilexError(
            f"{name} has the dictionary on several sheets: {listed(found)}. Keep all rows on one, "
            "and delete or hide the rest."
        )
    return found.popitem()[1]
