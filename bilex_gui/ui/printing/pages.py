"""Fills columns and pages with lines. A page is plain data, which any thread can paint."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from bilex_gui.dictionary import (
    ENTRY_GAP,
    Paragraph,
    ParagraphStyle,
    paragraphs_of,
    plain_paragraph,
    sections_of,
    subtitle_of,
)
from bilex_gui.runtime.progress import Advance
from bilex_gui.ui.printing.typesetter import Typesetter

_LEAST_LINES = 2  # of a paragraph, on either side of a break
_GAP_ABOVE_LETTER = 1.0  # in ems, as is the next
_GAP_BELOW_TITLE = 1.5


class Lines(NamedTuple):
    """Some lines of a paragraph, which no break may part."""

    paragraph: Paragraph
    numbers: range
    height: float
    gap: float = 0
    """Above them, unless they start a column."""
    headword: str = ""
    """Of their entry."""

    @property
    def starts_entry(self) -> bool:
        return self.paragraph.style is ParagraphStyle.ENTRY and self.numbers.start == 0


class Placed(NamedTuple):
    lines: Lines
    top: float


class Page(NamedTuple):
    number: int
    title: Sequence[Placed]
    """What spans the columns of the first page."""
    columns: Sequence[Sequence[Placed]]

    @property
    def guide_words(self) -> tuple[str, str]:
        """The first and the last headword, or twice that of an entry which fills the page."""
        every = [placed.lines for column in self.columns for placed in column]
        starts = [lines for lines in every if lines.starts_entry] or every
        return starts[0].headword, starts[-1].headword


Group = Sequence[Lines]
"""What must stand in one column, such as a letter and the start of its first entry."""


def paginate(typesetter: Typesetter, advance: Advance) -> Iterator[Page]:
    measures = typesetter.measures
    title = _title(typesetter)
    top = title[-1].top + title[-1].lines.height + _GAP_BELOW_TITLE * measures.text_size
    bottom, number = measures.height - measures.top_margin, 1
    columns = _Columns(top, bottom)
    groups: list[Group] = []
    for group in _groups(typesetter, advance):
        columns.add(group)
        if len(columns.filled) > measures.columns:
            yield Page(number, title, columns.filled[:-1])
            title, top, number = [], measures.top_margin, number + 1
            columns, groups = _Columns(top, bottom, [group]), []
        groups.append(group)
    if groups:
        # The last page's columns are as short as they can be, and so end level.
        step = measures.line_height / 2
        ends = (top + step * count for count in range(1, int((bottom - top) / step)))
        trials = (_Columns(top, end, groups) for end in ends)
        columns = next((one for one in trials if len(one.filled) <= measures.columns), columns)
        yield Page(number, title, columns.filled)


class _Columns:
    def __init__(self, top: float, bottom: float, groups: Iterable[Group] = ()) -> None:
        self._top, self._bottom, self._reached = top, bottom, top
        self.filled: list[list[Placed]] = []
        for group in groups:
            self.add(group)

    def add(self, group: Group) -> None:
        height = sum(lines.gap + lines.height for lines in group)
        if not self.filled or self._reached + height > self._bottom:
            self.filled.append([])
            self._reached = self._top - group[0].gap
        for lines in group:
            self.filled[-1].append(Placed(lines, self._reached + lines.gap))
            self._reached += lines.gap + lines.height


def _title(typesetter: Typesetter) -> list[Placed]:
    lexicon, top, placed = typesetter.lexicon, typesetter.measures.top_margin, []
    for paragraph in (
        plain_paragraph(ParagraphStyle.TITLE, lexicon.printed_title),
        plain_paragraph(ParagraphStyle.SUBTITLE, subtitle_of(lexicon)),
    ):
        count = typesetter.lines_of(paragraph, typesetter.measures.text_width).lineCount()
        height = count * typesetter.line_height(paragraph.style)
        placed.append(Placed(Lines(paragraph, range(count), height), top))
        top += height
    return placed


def _groups(typesetter: Typesetter, advance: Advance) -> Iterator[Group]:
    lexicon, measures, done = typesetter.lexicon, typesetter.measures, 0
    for letter, entries in sections_of(lexicon):
        waiting = []
        if letter:
            heading = plain_paragraph(ParagraphStyle.LETTER, letter)
            height = typesetter.line_height(heading.style)
            waiting = [Lines(heading, range(1), height, _GAP_ABOVE_LETTER * measures.text_size)]
        for entry in entries:
            advance(done / len(lexicon.entries))
            done += 1
            gap = ENTRY_GAP * measures.text_size
            for paragraph in paragraphs_of(entry, lexicon.languages):
                count = typesetter.lines_of(paragraph, measures.column_width).lineCount()
                for numbers in _unbreakable(count):
                    height = len(numbers) * measures.line_height
                    yield [*waiting, Lines(paragraph, numbers, height, gap, entry.headword)]
                    waiting, gap = [], 0


def _unbreakable(count: int) -> list[range]:
    """Part a paragraph's lines where a column may end: never after the first or before the last."""
    starts = [0, *range(_LEAST_LINES, count - _LEAST_LINES + 1)]
    return [range(start, end) for start, end in zip(starts, [*starts[1:], count], strict=True)]
