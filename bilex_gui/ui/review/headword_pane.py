"""The left pane: headwords, with their search, filters and order."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QApplication, QWidget

from bilex_gui.model.field_terms import FieldTerm, FieldTerms, TermQuery
from bilex_gui.model.pairs import Side
from bilex_gui.model.review import Headword, HeadwordOrder
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.review import HeadwordList
from bilex_gui.runs import method_named
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.review.filters import Filters
from bilex_gui.ui.review.headword_model import HeadwordModel
from bilex_gui.ui.review.terms.dialog import TermsDialog
from bilex_gui.ui.services.actions import Actions
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import Label, column
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.tables import RowView

_ORDER_OF_COLUMN = {
    1: HeadwordOrder.ALPHABET,
    3: HeadwordOrder.CONFIDENCE,
    4: HeadwordOrder.FREQUENCY,
}
_SPARE_COLUMNS = 4, 3, 2
_ROWS_AHEAD = 4
_LEAST_LIST_HEIGHT = 170
_MILLISECONDS_OF_PAUSE = 50


class HeadwordPane(QWidget):
    moved = Signal()
    """Another headword, or none, is now the current one."""
    search_requested = Signal(str)
    """A term that leads to no headword is to be looked for in the corpora."""

    def __init__(self, actions: Actions, jobs: Jobs) -> None:
        super().__init__()
        self._source: tuple[Project, Run] | None = None
        self._listing: HeadwordList | None = None
        self._before_search = ""
        self._jobs, self._reading_job = jobs, LatestJob(jobs, self._show_failure)
        self._terms: tuple[TermQuery, FieldTerms] | None = None
        self.model = HeadwordModel()
        self.view = RowView(self.model, "Headwords")
        self.view.size_columns("✓", None, None, "88%", "888,888")
        self.view.spare_columns = _SPARE_COLUMNS
        self.view.allow_many()
        self.view.setMinimumHeight(_LEAST_LIST_HEIGHT)
        self.filters = Filters(actions)
        self.search = self.filters.search
        self.kin = Label(tone="quiet", wrap=True).keep_lines(2)
        """The current term's variants, and the longer terms that hold it."""
        self.kin.hide()
        self.setLayout(column(self.filters, self.view, self.kin))

        self._typing_pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._typing_pause.timeout.connect(self._search)
        self.search.textChanged.connect(lambda _: self._typing_pause.start())
        self.search.returnPressed.connect(self._leave_search)
        self.search.down_pressed.connect(self._leave_search)
        self.search.escaped.connect(self.end_search)
        self.filters.changed.connect(self._filter)
        self.filters.terms.list_requested.connect(self._list_terms)
        self.moved.connect(self._show_kin)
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
        self._source, self._listing, self._terms = source, None, None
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
        self._reading_job.cancel()
        query, listing, source = self.filters.query(), self._listing, self._source
        again = partial(self._requery, headword, first_open=first_open)
        if listing and (corpus := query.corpus_id) is not None and not listing.knows_corpus(corpus):
            self._show_nothing("Reading the corpus…")
            self._reading_job.start(lambda _: listing.in_corpus(corpus), lambda _: again())
            return
        terms = None
        if source and query.order is HeadwordOrder.TERMS:
            if not (self._terms and self._terms[0] == query.terms):
                self._find_terms(*source, query.terms, again)
                return
            terms = self._terms[1]
        self.filters.terms.show_notes(terms.notes if terms else ())
        self.kin.setVisible(terms is not None)
        self.model.load(source, query, terms)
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

    def _find_terms(
        self, project: Project, run: Run, query: TermQuery, then: Callable[[], None]
    ) -> None:
        def take(found: FieldTerms) -> None:
            self._terms = query, found
            then()

        self._show_nothing("Finding the field's terms…")
        self._reading_job.start(lambda progress: project.runs.terms(run, query, progress), take)

    def _show_nothing(self, remark: str) -> None:
        self.model.load(None, self.filters.query())
        self.filters.terms.show_notes(())
        self.view.when_empty = remark
        self.view.viewport().update()
        self.moved.emit()

    def _show_failure(self, error: Exception) -> None:
        self._show_nothing(str(error))
        if not isinstance(error, BilexError):
            show_error(self, error)

    def _show_kin(self) -> None:
        row = self.view.current_row()
        term = None if row is None else self.model.term(row)
        self.kin.setText(_kin_of(term) if term else "")

    def _list_terms(self) -> None:
        if self._source:
            query = self.filters.query().terms
            TermsDialog(self, self._jobs, self._source, query, self._go_to_term)

    def _go_to_term(self, side: Side, term: FieldTerm) -> None:
        headword = term.text if side is Side.SOURCE else term.translation
        if headword and self.model.has(headword):
            self.visit(headword)
            self.view.setFocus()
        else:
            self.search_requested.emit(term.text)

    def _row_changed(self) -> None:
        # Keep the next few rows in sight, unless scrolling would move a row from under the mouse.
        if not QApplication.mouseButtons():
            ahead = min(self.view.currentIndex().row() + _ROWS_AHEAD, self.model.length() - 1)
            self.view.scrollTo(self.model.index(ahead, 0))
            self.view.scrollTo(self.view.currentIndex())
        self.moved.emit()


def _kin_of(term: FieldTerm) -> str:
    sentences = []
    if term.other_texts:
        names = " = ".join([term.text, *term.other_texts])
        sentences.append(f"{names}: {term.frequency:,}× in all.")
    if term.longer_terms:
        sentences.append(f"Part of {', '.join(term.longer_terms)}.")
    return " ".join(sentences)
