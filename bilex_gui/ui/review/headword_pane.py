"""The left pane: headwords, with their search, filters and order."""

from collections.abc import Mapping

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QApplication, QWidget

from bilex_gui.model.review import Headword, HeadwordOrder
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.review import HeadwordList
from bilex_gui.runs import method_named
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.review.filters import Filters
from bilex_gui.ui.review.headword_model import HeadwordModel
from bilex_gui.ui.services.actions import Actions
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import column
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.tables import RowView

_ORDER_OF_COLUMN = {
    1: HeadwordOrder.ALPHABET,
    3: HeadwordOrder.CONFIDENCE,
    4: HeadwordOrder.FREQUENCY,
}
_FIGURE_COLUMNS = 3, 4
_ROWS_AHEAD = 4
_MILLISECONDS_OF_PAUSE = 50


class HeadwordPane(QWidget):
    moved = Signal()
    """Another headword, or none, is now the current one."""

    def __init__(self, actions: Actions, jobs: Jobs) -> None:
        super().__init__()
        self._source: tuple[Project, Run] | None = None
        self._listing: HeadwordList | None = None
        self._before_search = ""
        self._corpus_job = LatestJob(jobs, lambda error: show_error(self, error))
        self.model = HeadwordModel()
        self.view = RowView(self.model, "Headwords")
        self.view.size_columns("✓", None, None, "88%", "888,888")
        self.view.allow_many()
        self.filters = Filters(actions)
        self.search = self.filters.search
        self.setLayout(column(self.filters, self.view))

        self._typing_pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._typing_pause.timeout.connect(self._search)
        self.search.textChanged.connect(lambda _: self._typing_pause.start())
        self.search.returnPressed.connect(self._leave_search)
        self.search.down_pressed.connect(self._leave_search)
        self.search.escaped.connect(self.end_search)
        self.filters.changed.connect(self._filter)
        self.view.typed.connect(self.search.start_typing)
        self.view.horizontalHeader().setSectionsClickable(True)
        self.view.horizontalHeader().sectionClicked.connect(
            lambda number: self.filters.sort(_ORDER_OF_COLUMN.get(number, HeadwordOrder.USEFULNESS))
        )
        self.view.selectionModel().currentRowChanged.connect(self._row_changed)

    def load(
        self, source: tuple[Project, Run] | None, headword: str, saved: Mapping[str, str] | None
    ) -> None:
        """List a run's headwords, and go to one. Without a saved state, the filters stay."""
        self._source, self._listing = source, None
        if source:
            project, run = source
            self._listing = project.review.headword_list(run)
            self.filters.set_choices(
                self._listing.index.corpora,
                has_confidence=method_named(run.method).measure.is_share,
            )
            self.view.set_directions(dict(enumerate(map(is_right_to_left, project.languages), 1)))
        if saved is not None:
            self._forget_search()
            self.filters.restore(saved)
        self._requery(headword)

    def set_narrow(self, is_narrow: bool) -> None:
        """Do without the filters and the figures, to leave room for the entry editor."""
        self.filters.show_only_search(is_narrow)
        for number in _FIGURE_COLUMNS:
            self.view.setColumnHidden(number, is_narrow)

    def reload(self) -> None:
        if self._source:
            project, run = self._source
            if project.review.headword_list(run) is not self._listing:
                self.load(self._source, self.current_headword(), None)

    def multiple_selection(self) -> list[int] | None:
        """Return the open selected headwords' numbers, or None unless several rows are selected."""
        rows = self.view.selected_rows()
        return self.model.open_numbers(rows) if len(rows) > 1 else None

    def current(self) -> Headword | None:
        row = self.view.current_row()
        return None if row is None else self.model.headword(row)

    def current_headword(self) -> str:
        current = self.current()
        return current.text if current else ""

    def next_open_row(self) -> int | None:
        current = self.view.current_row()
        return self.model.next_open(-1 if current is None else current)

    def go_to_next_open(self) -> bool:
        if (following := self.next_open_row()) is not None:
            self.view.go_to(following)
        return following is not None

    def visit(self, text: str) -> None:
        """Go to a headword. One that is not listed is searched for, so that Escape leads back."""
        if self.model.row_of(text) is None:
            self._search_for(text)
        self.reveal(text)

    def reveal(self, text: str) -> None:
        """Go to a headword, and clear the search and the filters that hide it."""
        if (row := self.model.row_of(text)) is not None:
            self.view.go_to(row)
            return
        self._requery(text)
        if self.model.row_of(text) is None:
            self._forget_search()
            self.filters.clear()
            self._requery(text)
        if self.model.row_of(text) is None and self.model.has(text):
            self._search_for(text)

    def end_search(self) -> None:
        self.search.clear()
        self._leave_search()

    def _forget_search(self) -> None:
        self.search.clear()
        self._typing_pause.stop()
        self._before_search = ""

    def _leave_search(self) -> None:
        if self._typing_pause.isActive():
            self._search()
        self.view.setFocus()

    def _search_for(self, text: str) -> None:
        self.search.setText(text)
        self._search()

    def _search(self) -> None:
        """Apply the search. When it is cleared, go back to the headword from before it."""
        self._typing_pause.stop()
        if self.search.text().strip():
            self._before_search = self._before_search or self.current_headword()
            self._requery("", first_open=False)
        else:
            headword, self._before_search = self._before_search or self.current_headword(), ""
            self._requery(headword)

    def _filter(self) -> None:
        self._requery("", first_open=False)

    def _requery(self, headword: str, *, first_open: bool = True) -> None:
        self._corpus_job.cancel()
        query, listing = self.filters.query(), self._listing
        if listing and (corpus := query.corpus_id) is not None and not listing.knows_corpus(corpus):
            self.model.load(None, query)
            self.view.when_empty = "Reading the corpus…"
            self.moved.emit()
            self._corpus_job.start(
                lambda _: listing.in_corpus(corpus),
                lambda _: self._requery(headword, first_open=first_open),
            )
            return
        self.model.load(self._source, query)
        self.view.when_empty = (
            "No headword matches. Change the search or the filters above, or ask why (Shift+F3)."
        )
        if not self.model.length():
            self.moved.emit()
            return
        row = self.model.row_of(headword) if headword else None
        if row is None and first_open:
            row = self.model.next_open(-1)
        self.view.go_to(row or 0)
        self.view.scrollTo(self.view.currentIndex(), RowView.ScrollHint.PositionAtCenter)

    def _row_changed(self) -> None:
        # Keep the next few rows in sight, unless scrolling would move a row from under the mouse.
        if not QApplication.mouseButtons():
            ahead = min(self.view.currentIndex().row() + _ROWS_AHEAD, self.model.length() - 1)
            self.view.scrollTo(self.model.index(ahead, 0))
            self.view.scrollTo(self.view.currentIndex())
        self.moved.emit()
