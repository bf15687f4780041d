"""Finds the two columns of a table that hold the segments, below any title and header."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from bilex_gui.formats.io import headings
from bilex_gui.formats.io.language_cells import (
    LanguageCells,
    heads_language_cells,
    heads_languages,
    language_cells,
)
from bilex_gui.formats.io.language_names import chosen_among, language_named
from bilex_gui.formats.io.languages import choose_varieties, wrong_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import Match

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
    """Those of the source and the target, counted from 0. With a row for each term, they are those
    of its language and its text."""
    names_languages: bool = False
    """Whether its own cells tell which of its texts is the source."""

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
        self._language_cells = self._find_language_cells()

    @property
    def is_empty(self) -> bool:
        return not self._sample

    @property
    def is_headed(self) -> bool:
        return bool(self.header)

    @property
    def has_two_columns(self) -> bool:
        return self.is_headed or len(self._text_columns()) >= 2

    @property
    def has_term_rows(self) -> bool:
        """Whether it has a row for each term, with that term's language in a column."""
        is_for_pairs = self._heading_languages() or self._side_columns() or self._options.columns
        return bool(headings.term_row_columns(self.header)) and not is_for_pairs

    @property
    def has_language_cells(self) -> bool:
        return self._language_cells is not None

    def languages(self) -> list[str]:
        """Return the header's languages, or the first rows' with the two commonest first."""
        rows, wanted = self._sample[self._first_row :], self._options.languages
        if self._language_cells:
            found = [tag for row in rows for tag in self._language_cells.tags_in(row, wanted)]
        elif self.has_term_rows and (columns := headings.term_row_columns(self.header)):
            found = [language_named(_cell(row, columns[0]), wanted) or "" for row in rows]
        else:
            return self._heading_languages()
        counts = Counter(filter(None, found))
        commonest = dict(counts.most_common(2))
        return sorted(counts, key=lambda tag: tag not in commonest)

    def tags_in_cells(self) -> Counter[str]:
        """Read all rows, and count the languages that they name."""
        cells, wanted = self._language_cells, self._options.languages
        rows = self._data_rows() if cells else ()
        return Counter(tag for row in rows if cells for tag in cells.tags_in(row, wanted) if tag)

    def captions(self) -> list[str]:
        """Return each column's heading, or else its first text."""
        if self.has_term_rows:  # no column is one language's
            return []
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
        return (Record(row, self.header, (source, target)) for row in self._data_rows())

    def records_between(self, chosen: Match) -> Iterator[Record]:
        """Yield the rows whose cells name the two chosen languages, in either order."""
        cells = self._language_cells
        assert cells is not None
        self._log.is_labelled = True
        for row in self._data_rows():
            tags = cells.tags_in(row, self._options.languages)
            source, target = chosen_among(tags, chosen)
            if not (source and target):
                self._log.skipped["in other languages"] += 1
                continue
            columns = cells.texts if source == tags[0] else cells.texts[::-1]
            self._log.columns = self._log.columns or (columns[0] + 1, columns[1] + 1)
            rest = ["" if n in cells.languages else cell for n, cell in enumerate(row)]
            yield Record(rest, self.header, columns, names_languages=True)

    def _data_rows(self) -> Iterator[Row]:
        rows = chain(self._sample[self._first_row :], self._rows)
        # Tables that were pasted together repeat their header.
        return (row for row in rows if tuple(row) != self.header and any(map(str.strip, row)))

    def _heading_languages(self) -> list[str]:
        if headings.exported_columns(self.header):
            return []
        tags = list(headings.language_columns(self.header, self._options.languages))
        return tags if len(tags) >= 2 else []

    def _side_columns(self) -> tuple[int, int] | None:
        return headings.side_columns(self.header, self._options.languages)

    def _find_language_cells(self) -> LanguageCells | None:
        if self._options.columns or self._heading_languages() or self.has_term_rows:
            return None
        if headings.exported_columns(self.header) or max(map(len, self._sample), default=0) < 4:
            return None
        rows, wanted = self._sample[self._first_row :], self._options.languages
        sides = self._side_columns() or ()
        found = language_cells(self.header, rows, sorted(sides), wanted)
        return found or language_cells(self.header, rows, self._text_columns(), wanted)

    def _rows_to_header(self) -> int:
        """Count the rows that the header and any title take: 0 if there is no header."""
        wanted = self._options.languages
        rows = self._sample[: _MOST_ROWS_ABOVE_HEADER + 1]
        for number, row in enumerate(rows, 1):
            if headings.exported_columns(row):
                return number
            named = headings.named_columns(row, wanted)
            if not self._are_labels(row, named) if named else heads_language_cells(row):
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
        cells = (_cell(other, column) for other in self._sample for column in columns)
        wanted = self._options.languages
        are_all_names = _filled(row) >= 4 and all(language_named(cell, wanted) for cell in cells)
        return alike >= len(self._sample) / 4 or (are_all_names and len(self._sample) > 1)

    def _columns(self) -> tuple[int, int]:
        options, log = self._options, self._log
        if options.columns:
            return self._chosen_columns(*options.columns)
        if exported := headings.exported_columns(self.header):
            return exported
        if named := headings.named_columns(self.header, options.languages):
            log.is_labelled = True
            choose_varieties(self._heading_languages(), options, log)
            return named
        if tags := self._heading_languages():
            raise wrong_languages(f"{self._name} has columns for", tags, options.languages)
        if sides := self._side_columns():
            return sides
        if term_columns := headings.term_row_columns(self.header):
            if options.as_dictionary:
                return term_columns
            raise BilexError(f"{self._name} has a row for each term. Import it as a dictionary.")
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
                and not heads_languages(_cell(self.header, column))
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
