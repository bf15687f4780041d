"""Finds the two columns of a table that hold the segments, below any title and header."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from bilex_gui.formats.io import headings
from bilex_gui.formats.io.languages import wrong_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError

Row = Sequence[str]

_ROWS_SAMPLED = 50
_MOST_ROWS_ABOVE_HEADER = 7


class Sheet(NamedTuple):
    name: str
    rows: Iterator[Row]


class Record(NamedTuple):
    cells: Row
    header: tuple[str, ...]
    """Empty if the table has none."""
    columns: tuple[int, int]
    """Those of the source and the target, counted from 0."""

    @property
    def pair(self) -> Segment:
        return Segment(_cell(self.cells, self.columns[0]), _cell(self.cells, self.columns[1]))


class Table:
    """A sheet whose first rows have been looked at."""

    def __init__(self, rows: Iterator[Row], options: ImportOptions, log: ImportLog) -> None:
        self._rows, self._options, self._log = rows, options, log
        self._name = options.path.name
        self._sample = list(islice(filter(_filled, rows), _ROWS_SAMPLED))
        self._first_row = self._rows_to_header()
        self.header = tuple(self._sample[self._first_row - 1]) if self._first_row else ()

    @property
    def is_empty(self) -> bool:
        return not self._sample

    @property
    def is_headed(self) -> bool:
        return bool(self.header)

    @property
    def has_two_columns(self) -> bool:
        return self.is_headed or len(self._text_columns()) >= 2

    def languages(self) -> list[str]:
        """Return the languages that the header names, if it names at least two."""
        if headings.exported_columns(self.header):
            return []
        tags = list(headings.language_columns(self.header, self._options.languages))
        return tags if len(tags) >= 2 else []

    def captions(self) -> list[str]:
        """Return each column's heading, or else its first text."""
        rows = [self.header, *(row for row in self._sample[self._first_row :] if _filled(row) > 1)]
        return [
            next((row[column].strip() for row in rows if "".join(row[column : column + 1])), "")
            for column in range(max(map(len, rows)))
        ]

    def header_record(self) -> Record:
        """Return the header as if it were a row, to tell the columns of a table that has none."""
        return Record(self.header, self.header, self._columns())

    def records(self) -> Iterator[Record]:
        source, target = self._columns()
        self._log.columns = (source + 1, target + 1)
        for row in chain(self._sample[self._first_row :], self._rows):
            # Tables that were pasted together repeat their header.
            if tuple(row) != self.header and any(map(str.strip, row)):
                yield Record(row, self.header, (source, target))

    def _rows_to_header(self) -> int:
        """Count the rows that the header and any title take: 0 if there is no header."""
        wanted = self._options.languages
        rows = self._sample[: _MOST_ROWS_ABOVE_HEADER + 1]
        for number, row in enumerate(rows, 1):
            if headings.exported_columns(row):
                return number
            if (named := headings.named_columns(row, wanted)) and not self._are_labels(row, named):
                return number
        # Below a row of as many cells, "ja / no" or "Quelle / translation" is a row like any other.
        for number, row in enumerate(rows, 1):
            is_widest = all(_filled(above) < _filled(row) for above in rows[: number - 1])
            is_named = {"source", "target"} <= {cell.strip().lower() for cell in row}
            is_data = headings.named_columns(row, wanted)
            if is_named or (is_widest and not is_data and headings.is_header(row, wanted)):
                return number
        return 0

    def _are_labels(self, row: Row, columns: tuple[int, int]) -> bool:
        """Whether these columns name the languages in many rows, beside the texts."""
        alike = sum(
            other != row and all(_cell(other, column) == row[column] for column in columns)
            for other in self._sample
        )
        return alike >= len(self._sample) / 4

    def _columns(self) -> tuple[int, int]:
        options, log = self._options, self._log
        if options.columns:
            return self._chosen_columns(*options.columns)
        if exported := headings.exported_columns(self.header):
            return exported
        if named := headings.named_columns(self.header, options.languages):
            log.is_labelled = True
            return named
        if tags := self.languages():
            raise wrong_languages(f"{self._name} has columns for", tags, options.languages)
        if sides := headings.side_columns(self.header, options.languages):
            return sides
        remarks = tuple(headings.STATUS_REMARKS.values())
        if any(_cell(row, 2).startswith(remarks) for row in self._sample):
            return 0, 1
        columns = self._text_columns()
        if len(columns) < 2:
            raise BilexError(
                f"{self._name} does not have two columns of text. If each language has a file of "
                "its own, import the two files together."
            )
        if max(map(_filled, self._sample)) > 2:
            log.note(
                f"{self._name} has no header that names the languages, so its columns "
                f"{columns[0] + 1} and {columns[1] + 1} were read."
            )
        return columns[0], columns[1]

    def _chosen_columns(self, source: int, target: int) -> tuple[int, int]:
        width = max(map(len, self._sample))
        if source == target or min(source, target) < 1 or max(source, target) > width:
            raise BilexError(
                f"Choose two different columns of {self._name}, from 1 to {width:,}, "
                f"not {source} and {target}."
            )
        self._log.is_labelled = True
        return source - 1, target - 1

    def _text_columns(self) -> list[int]:
        rows = [row for row in self._sample if _filled(row) >= 2]
        texts, lettered = (
            [
                column
                for column in range(max(map(len, rows), default=0))
                if sum(fits(_cell(row, column)) for row in rows) > len(rows) / 2
            ]
            for fits in (_is_text, _has_letters)
        )
        # A column that says the same in every row is a label, such as a file's name.
        varied = [column for column in texts if len({_cell(row, column) for row in rows}) > 1]
        if len(texts) >= 2:
            return varied if len(varied) >= 2 else texts
        # Terms such as MP3 look like identifiers; beside real text, they are more likely those.
        return texts or lettered


def _cell(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def _filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row)


def _is_text(cell: str) -> bool:
    """Whether a cell has words, and is no number, date or identifier such as seg_12."""
    cell = cell.strip()
    is_code = re.fullmatch(r"[!-~]+", cell) and re.search(r"\d", cell)
    return _has_letters(cell) and not is_code


def _has_letters(cell: str) -> bool:
    return any(map(str.isalpha, cell))
