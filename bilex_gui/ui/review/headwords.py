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
from bilex_gui.ui.services.jobs import Jobs, Latest
from bilex_gui.ui.widgets.controls import column
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.tables import RowView

_ORDER_OF_COLUMN = {
    1: HeadwordOrder.ALPHABET,
    3: HeadwordOrder.CONFIDENCE,
    4: HeadwordOrder.FREQUENCY,
}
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
        self._sifting = Latest(jobs, lambda error: show_error(self, error))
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
        self.search.stepped_down.connect(self._leave_search)
        self.search.escaped.connect(self.end_search)
        self.filters.changed.connect(self._filter)
        self.view.typed.connect(self.start_search)
        self.view.horizontalHeader().setSectionsClickable(True)
        self.view.horizontalHeader().sectionClicked.connect(
            lambda number: self.filters.sort(_ORDER_OF_COLUMN.get(number, HeadwordOrder.USEFULNESS))
        )
        self.view.selectionModel().currentRowChanged.connect(self._arrived)

    def load(
        self, source: tuple[Project, Run] | None, place: str, view: Mapping[str, str] | None
    ) -> None:
        """Without a `view` to restore, the filters stay as they are."""
        self._source, self._listing = source, None
        if source:
            project, run = source
            self._listing = project.review.headword_list(run)
            self.filters.offer(
                self._listing.index.corpora,
                has_confidence=method_named(run.method).measure.is_share,
            )
            self.view.set_directions(dict(enumerate(map(is_right_to_left, project.languages), 1)))
        if view is not None:
            self._forget_search()
            self.filters.restore(view)
        self._requery(place)

    def renew(self) -> None:
        if self._source:
            project, run = self._source
            if project.review.headword_list(run) is not self._listing:
                self.load(self._source, self.place(), None)

    def several(self) -> list[int] | None:
        """The numbers of the open headwords that are selected, if more than one row is."""
        rows = self.view.selected_rows()
        return self.model.open_numbers(rows) if len(rows) > 1 else None

    def current(self) -> Headword | None:
        row = self.view.current_row()
        return None if row is None else self.model.headword(row)

    def place(self) -> str:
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
        """Go to a headword, and lift the search and the filters that hide it."""
        if (row := self.model.row_of(text)) is not None:
            self.view.go_to(row)
            return
        self._requery(text)
        if self.model.row_of(text) is None:
            self._forget_search()
            self.filters.lift()
            self._requery(text)
        if self.model.row_of(text) is None and self.model.has(text):
            self._search_for(text)

    def start_search(self, text: str = "") -> None:
        self.search.setFocus()
        self.search.selectAll()
        if text.strip():
            self.search.insert(text)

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
        """A search is a detour: when it ends, the review goes on where it was."""
        self._typing_pause.stop()
        if self.search.text().strip():
            self._before_search = self._before_search or self.place()
            self._requery("", first_open=False)
        else:
            place, self._before_search = self._before_search or self.place(), ""
            self._requery(place)

    def _filter(self) -> None:
        self._requery("", first_open=False)

    def _requery(self, place: str, *, first_open: bool = True) -> None:
        self._sifting.cancel()
        query, listing = self.filters.query(), self._listing
        if listing and (corpus := query.corpus_id) is not None and not listing.knows_corpus(corpus):
            self.model.load(None, query)
            self.view.when_empty = "Reading the corpus…"
            self.moved.emit()
            self._sifting.start(
                lambda _: listing.in_corpus(corpus),
                lambda _: self._requery(place, first_open=first_open),
            )
            return
        self.model.load(self._source, query)
        self.view.when_empty = "No headword matches. Change the search or the filters above."
        if not self.model.length():
            self.moved.emit()
            return
        row = self.model.row_of(place) if place else None
        if row is None and first_open:
            row = self.model.next_open(-1)
        self.view.go_to(row or 0)
        self.view.scrollTo(self.view.currentIndex(), RowView.ScrollHint.PositionAtCenter)

    def _arrived(self) -> None:
        # Keep the next few rows in sight, unless scrolling would move a row from under the mouse.
        if not QApplication.mouseButtons():
            ahead = min(self.view.currentIndex().row() + _ROWS_AHEAD, self.model.length() - 1)
            self.view.scrollTo(self.model.index(ahead, 0))
            self.view.scrollTo(self.view.currentIndex())
        self.moved.emit()
