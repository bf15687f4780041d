"""The list of headwords. It holds their numbers, and fetches rows as they are painted."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
from PySide6.QtGui import QColor

from bilex_gui.model.decisions import Status
from bilex_gui.model.field_terms import FieldTerm, FieldTerms
from bilex_gui.model.review import Headword, HeadwordQuery, ReviewState
from bilex_gui.model.runs import Run, ScoreScale
from bilex_gui.project import Project
from bilex_gui.runs import method_named
from bilex_gui.runtime.arrays import Ints
from bilex_gui.ui.widgets.table_model import CENTRE, RIGHT, Cell, Column, TableModel, quiet
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

_SCORE_COLUMN = 3
_ROWS_PER_FETCH = 32
_MOST_ROWS_KEPT = 2000
_MARKS = {
    ReviewState.OPEN: "",
    ReviewState.ACCEPTED: STATUS_MARKS[Status.ACCEPTED],
    ReviewState.REJECTED: STATUS_MARKS[Status.REJECTED],
    ReviewState.IGNORED: "–",
}
_VARIANT_MARK = "\N{EM SPACE}= "
_NO_NUMBERS: Ints = np.zeros(0, np.int32)


class HeadwordModel(TableModel):
    columns = (
        Column("", CENTRE),
        Column("Headword"),
        Column("Translation"),
        Column("Sure", RIGHT),
        Column("Seen", RIGHT),
    )

    def __init__(self) -> None:
        super().__init__()
        self._source: tuple[Project, Run] | None = None
        self._numbers = self._counted = self._states = _NO_NUMBERS
        self._terms: Mapping[int, FieldTerm] = {}
        self._fetched: dict[int, tuple[Headword, Sequence[Cell]]] = {}

    def load(
        self,
        source: tuple[Project, Run] | None,
        query: HeadwordQuery,
        terms: FieldTerms | None = None,
    ) -> None:
        """List the matching headwords. A decision never moves a row; only this method does."""
        numbers = counted_numbers = states = _NO_NUMBERS
        if source:
            project, run = source
            states = project.review.states(run)
            numbers = counted_numbers = project.review.headword_list(run).matching(
                query, terms.headwords if terms else ()
            )
            if query.state is not None:
                numbers = numbers[states[numbers] == query.state]
        self.beginResetModel()
        self._source, self._numbers, self._counted, self._states = (
            source,
            numbers,
            counted_numbers,
            states,
        )
        self._terms = terms.headwords if terms else {}
        self._fetched.clear()
        self.endResetModel()
        if source:
            self.retitle(_SCORE_COLUMN, method_named(source[1].method).measure.short_title)

    def refresh(self, texts: Collection[str] | None) -> None:
        """Read these headwords again after a step, or all of them if `texts` is None."""
        if self._source is None:
            return
        if texts is None or len(texts) > _ROWS_PER_FETCH:
            self._fetched.clear()
            self._states = self._source[0].review.states(self._source[1])
            self.all_changed()
        else:
            numbers = [number for text in texts if (number := self._number_of(text)) is not None]
            self._fetch(numbers)
            self._states[numbers] = [self._fetched[number][0].state for number in numbers]
            for row in map(self._row_of, numbers):
                if row is not None:
                    self.dataChanged.emit(
                        self.index(row, 0), self.index(row, len(self.columns) - 1)
                    )

    def recolour(self) -> None:
        self._fetched.clear()
        super().recolour()

    def open_numbers(self, rows: Sequence[int] | None = None) -> list[int]:
        """Return the numbers of the open headwords in these rows, or in the whole list."""
        numbers = self._numbers if rows is None else self._numbers[list(rows)]
        return numbers[self._states[numbers] == ReviewState.OPEN].tolist()  # type: ignore[no-any-return]

    def has(self, text: str) -> bool:
        """Whether the run has this headword, listed or not."""
        return self._number_of(text) is not None

    def row_of(self, text: str) -> int | None:
        number = self._number_of(text)
        return None if number is None else self._row_of(number)

    def headword(self, row: int) -> Headword:
        return self._row(row)[0]

    def term(self, row: int) -> FieldTerm | None:
        """In the order of terms: the term that a row is, or is a variant of."""
        return self._terms.get(int(self._numbers[row]))

    def next_open(self, after: int) -> int | None:
        """The next open row, going round to the top if there is none below."""
        rows = np.flatnonzero(self._states[self._numbers] == ReviewState.OPEN)
        rows = rows[rows != after]
        return int(rows[np.searchsorted(rows, after) % len(rows)]) if len(rows) else None

    def count_reviewed(self) -> tuple[int, int]:
        """Count the reviewed headwords and all headwords, disregarding the status filter."""
        return int(np.count_nonzero(self._states[self._counted])), len(self._counted)

    def length(self) -> int:
        return len(self._numbers)

    def cells(self, row: int) -> Sequence[Cell]:
        return self._row(row)[1]

    def _number_of(self, text: str) -> int | None:
        return (
            self._source[0].review.headword_number(self._source[1], text) if self._source else None
        )

    def _row_of(self, number: int) -> int | None:
        return next(iter(np.flatnonzero(self._numbers == number).tolist()), None)

    def _row(self, row: int) -> tuple[Headword, Sequence[Cell]]:
        number = int(self._numbers[row])
        if number not in self._fetched:
            first = row - row % _ROWS_PER_FETCH
            self._fetch(self._numbers[first : first + _ROWS_PER_FETCH].tolist())
        return self._fetched[number]

    def _fetch(self, numbers: list[int]) -> None:
        assert self._source is not None
        project, run = self._source
        if len(self._fetched) > _MOST_ROWS_KEPT:
            self._fetched.clear()
        measure = method_named(run.method).measure
        for headword in project.review.headwords(run, numbers):
            term = self._terms.get(headword.number)
            is_variant = term is not None and headword.text in term.other_texts
            self._fetched[headword.number] = headword, _cells(headword, measure, is_variant)


def _cells(headword: Headword, measure: ScoreScale, is_variant: bool) -> list[Cell]:
    state, good = headword.state, QColor(colours().good)
    accepted = "; ".join(candidate.text for candidate in headword.having(Status.ACCEPTED))
    best = headword.best if state is ReviewState.OPEN else None
    remark = "none found" if state is ReviewState.OPEN else state.name.lower()
    unaccepted = Cell(best.text) if best else quiet(remark)
    text = _VARIANT_MARK * is_variant + headword.text
    is_set_aside = state in (ReviewState.REJECTED, ReviewState.IGNORED)
    return [
        Cell(
            _MARKS[state], good if accepted else QColor(colours().quiet), spoken=state.name.lower()
        ),
        quiet(text) if is_set_aside else Cell(text),
        Cell(accepted, good) if accepted else unaccepted,
        quiet(measure.shown(best.score) if best else ""),
        quiet(f"{headword.frequency:,}"),
    ]
