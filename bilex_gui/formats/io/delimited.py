"""The rows of tab- and comma-separated text.

Python's `csv` lets a quote that is never closed swallow the rows after it.
"""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import dropwhile, islice
from statistics import multimode

from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.headings import exported_columns, is_header
from bilex_gui.formats.io.limits import WIDEST_TABLE, LimitError
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.tables import Row
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.wording import counted

TAB = "\t"

# Running text has commas, and seldom tabs, so the rarer separator gets the benefit of the doubt.
_HEAD_STARTS = {TAB: 0.3, ";": 0.15, "|": 0.05, ",": 0.0}
_LINES_SAMPLED = 50
_CHARACTERS_SAMPLED = 20_000
_MOST_LINES_IN_A_CELL = 200
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
# A lone # heads a column of numbers, and #1 is one of them.
_COMMENT = re.compile(r"#(?!\d*[,;|\t]+[^,;|\t])")
_QUOTED = re.compile(r'"[^"]*(?:""[^"]*)*"')


def rows(file: TextFile, separator: str, options: ImportOptions) -> Iterator[Row]:
    dialect = _Dialect(separator, _first_lines(file))
    records = dialect.records(_lines(file, separator))
    if options.as_dictionary:
        records = _without_comments(records, dialect, options.languages, file.log)
    for number, record in records:
        cells = dialect.cells(record)
        if UNREADABLE in record:
            file.damaged(number, UNREADABLE_CAUSE)
        elif separator == "," and dialect.width and any(map(str.strip, cells[dialect.width :])):
            cause = "the row has more cells than the others, as a comma is not within quotes"
            file.damaged(number, cause)
        elif number > 1 or not _EXCEL_HINT.fullmatch(record):
            if dialect.may_hide_rows(record):
                last = number + record.count("\n")
                file.log.note(f"Quotes make one row of lines {number:,} to {last:,}.")
            yield cells


def _without_comments(
    records: Iterable[tuple[int, str]], dialect: "_Dialect", languages: Languages, log: ImportLog
) -> Iterator[tuple[int, str]]:
    """Leave out the lines that start with #, but for a header and the rows of an export."""
    comments, first = 0, None
    for number, record in records:
        if _COMMENT.match(record):
            cells = dialect.cells(record)
            is_exported = first and exported_columns(first) and len(cells) == len(first)
            if not (is_exported or (first is None and is_header(cells, languages))):
                comments += 1
                continue
        if first is None and record.strip():
            first = dialect.cells(record)
        yield number, record
    if comments:
        log.note(f"Left out {counted(comments, 'comment line')}, starting with #.")


def likeliest_separator(
    file: TextFile, among: str, languages: Languages, least_fit: float = 0
) -> str | None:
    """Return the separator that gives a header, or else the most rows of one width."""
    lines = _first_lines(file)
    if lines and (hint := _EXCEL_HINT.fullmatch(lines[0])) and hint[1] in among:
        return hint[1]
    fits = {separator: _Dialect(separator, lines).fit(languages) for separator in among}
    fitting = [separator for separator, fit in fits.items() if fit > least_fit]
    return max(fitting, key=lambda one: fits[one] + _HEAD_STARTS[one], default=None)


def _lines(file: TextFile, separator: str) -> Iterator[str]:
    for line in file.lines():
        if line.count(separator) >= WIDEST_TABLE:
            raise LimitError(file.path.name, f"has a row of over {WIDEST_TABLE:,} cells")
        yield line


def _first_lines(file: TextFile) -> list[str]:
    lines = (line[:_CHARACTERS_SAMPLED] for line in file.lines() if line.strip())
    first = list(islice(lines, _LINES_SAMPLED))
    if all(map(_COMMENT.match, first)):
        return list(islice(dropwhile(_COMMENT.match, lines), _LINES_SAMPLED)) or first
    return first


class _Dialect:
    """How one file separates and quotes its cells, as its first lines show."""

    def __init__(self, separator: str, lines: list[str]) -> None:
        self._separator = separator
        mark = re.escape(separator)
        # Between tabs, quotes are mostly speech, so a cell never takes in a later row's tab.
        plain = '[^"\t]*' if separator == TAB else '[^"]*'
        inside = f'{plain}(?:""{plain})*'
        self._cell = re.compile(rf"{mark}( *{_QUOTED.pattern} *(?={mark}|\Z)|[^{mark}]*)")
        self._left_open = re.compile(rf'(?:\A|{mark})"{inside}\Z')
        self._closes = re.compile(rf'{inside}"(?:{mark}|\Z)')
        self._goes_on = re.compile(inside)

        records = [record for _, record in self.records(lines) if not _EXCEL_HINT.fullmatch(record)]
        records = [record for record in records if not _COMMENT.match(record)] or records
        self._sample = [
            record.split(TAB) if separator == TAB else self._split(record) for record in records
        ]
        widths = [len(row) for row in self._sample if len(row) > 1]
        self._usual_width = min(multimode(widths), default=0)
        self.width = max([self._usual_width, *widths[:1]])
        """The number of cells in the usual row, or in the header if that is wider."""
        texts = (cell for row in self._sample for cell in row if any(map(str.isalpha, cell)))
        self._quotes_are_marks = separator != TAB or all(map(_QUOTED.fullmatch, texts))

    def fit(self, languages: Languages) -> float:
        """Return the share of rows that split cleanly to the usual width, plus 1 for a header."""
        rows = [[self._unquoted(cell) for cell in row] for row in self._sample]
        clean = sum(
            len(row) > 1
            if self._separator == TAB
            else len(row) == self._usual_width and not any(cell.count('"') % 2 for cell in row)
            for row in self._sample
        )
        return clean / max(len(rows), 1) + any(is_header(row, languages) for row in rows[:3])

    def cells(self, record: str) -> list[str]:
        cells = record.split(self._separator)
        if '"' not in record:
            return cells
        quoted = self._split(record)
        # A tab between quotes belongs to its cell, if that gives the row the usual number of cells.
        if self._separator != TAB or len(cells) > self._usual_width == len(quoted):
            cells = quoted
        return [self._unquoted(cell) for cell in cells]

    def records(self, text_lines: Iterable[str]) -> Iterator[tuple[int, str]]:
        """Yield numbered lines, joined where a quoted cell spans several and is closed."""
        lines = enumerate(text_lines, 1)
        ahead: deque[tuple[int, str]] = deque()
        while first := (ahead.popleft() if ahead else next(lines, None)):
            number, record = first
            while '"' in record and record.count("\n") < _MOST_LINES_IN_A_CELL:
                if not self._is_left_open(record):
                    break
                ahead.extend(islice(lines, _MOST_LINES_IN_A_CELL - len(ahead)))
                ends = (n for n, (_, text) in enumerate(ahead) if not self._goes_on.fullmatch(text))
                last = next(ends, None)
                if last is None or not self._closes.match(ahead[last][1]):
                    break
                record = "\n".join([record, *(ahead.popleft()[1] for _ in range(last + 1))])
            yield number, record

    def may_hide_rows(self, record: str) -> bool:
        """Whether each line of a record would also pass for a row of its own."""
        return "\n" in record and all(
            line.count(self._separator) + 1 == self._usual_width for line in record.split("\n")
        )

    def _split(self, record: str) -> list[str]:
        return self._cell.findall(self._separator + record)

    def _is_left_open(self, record: str) -> bool:
        unclosed = (cell for cell in self._split(record) if not _QUOTED.fullmatch(cell.strip(" ")))
        return bool(self._left_open.search(record)) and any(cell[:1] == '"' for cell in unclosed)

    def _unquoted(self, cell: str) -> str:
        """Strip a cell's quotes. Between tabs, only those that a spreadsheet would add."""
        if _QUOTED.fullmatch(quoted := cell.strip(" ")):
            inner = quoted[1:-1]
            if self._quotes_are_marks or '"' in inner or "\n" in inner or TAB in inner:
                return inner.replace('""', '"')
        return cell
