"""Chooses the sheets of a table file that are worth reading, and reads them as one table."""

from collections.abc import Callable, Iterator

from bilex_gui.formats.io.languages import choose_varieties, require_both_languages
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.io.tables import Record, Sheet, Table
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.runtime.wording import listed

ReadSheets = Callable[[ImportOptions, ImportLog], Iterator[Sheet]]


class TableFile:
    """A workbook, or delimited text, which has one sheet."""

    def __init__(self, read_sheets: ReadSheets, options: ImportOptions, log: ImportLog) -> None:
        self._read_sheets, self._options, self._log = read_sheets, options, log

    def languages(self) -> list[str]:
        """Return the languages of the first header that names any."""
        tables = self._tables(self._options, self._log)
        return next((tags for _, table in tables if (tags := table.languages())), [])

    def headers(self) -> list[tuple[str, ...]]:
        return [table.header for _, table in self._first_look()]

    def captions(self) -> list[str]:
        """Return a few words for each column, for the user to choose it by."""
        chosen, _ = self._chosen_sheets()
        return next((table.captions() for name, table in self._first_look() if name in chosen), [])

    def records(self) -> Iterator[Record]:
        """Read all sheets with a header or, if none has one, the first with two columns."""
        chosen, left_out = self._chosen_sheets()
        if left_out:
            names = listed(f"“{name}”" for name in left_out)
            self._log.note(f"Left out of {self._options.path.name}, for want of a header: {names}.")
        refusals = []
        for name, table in self._tables(self._options, self._log):
            if name in chosen:
                try:
                    yield from self._records_of(name, table)
                except NothingToImportError as refusal:
                    refusals.append(refusal)
                    self._log.note(f"Left out the sheet “{name}”, which is in other languages.")
        if refusals and len(refusals) == len(chosen):
            raise refusals[0]

    def _records_of(self, name: str, table: Table) -> Iterator[Record]:
        if not table.has_language_cells:
            return table.records()
        # The varieties are chosen from all rows, which takes a pass of its own.
        tags = next(one.tags_in_cells() for other, one in self._first_look() if other == name)
        if self._options.languages == UNKNOWN_LANGUAGES:
            source, target, *_ = *tags, None, None
            return table.records_between((source, target))
        require_both_languages(list(tags), self._options)
        return table.records_between(choose_varieties(tags.elements(), self._options, self._log))

    def _chosen_sheets(self) -> tuple[list[str], list[str]]:
        """Return the names of the sheets to read, and of the others that hold something."""
        tables = dict(self._first_look())
        headed = [name for name, table in tables.items() if table.is_headed]
        plausible = [name for name, table in tables.items() if table.has_two_columns]
        chosen = headed or [*plausible, *tables][:1]
        return chosen, [name for name in tables if name not in chosen]

    def _first_look(self) -> Iterator[tuple[str, Table]]:
        return self._tables(self._options.leniently(), self._log.scratch())

    def _tables(self, options: ImportOptions, log: ImportLog) -> Iterator[tuple[str, Table]]:
        for sheet in self._read_sheets(options, log):
            if not (table := Table(sheet.rows, options, log)).is_empty:
                yield sheet.name, table
