"""The concordance of a pair, or of a free search, with its order and its filter."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from bilex_gui.corpora import Concordance, Search
from bilex_gui.model.concordance import Line, LineOrder, LineQuery
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import SharedContext
from bilex_gui.model.review import Headword
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import name_of
from bilex_gui.ui.review.prefetch import ConcordancePrefetch, with_first_lines
from bilex_gui.ui.review.stars import Stars
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.concordance_view import ConcordanceView
from bilex_gui.ui.widgets.controls import Field, Label, choices, column, row
from bilex_gui.ui.widgets.messages import show_error

Found = TypeVar("Found")

_ORDERS = {
    "Good examples first": LineOrder.GOOD_EXAMPLES,
    "By the word before": LineOrder.WORD_BEFORE,
    "By the word after": LineOrder.WORD_AFTER,
    "As in the corpora": LineOrder.CORPUS,
}
_MILLISECONDS_OF_PAUSE = 200


@dataclass(frozen=True)
class ConcordanceRequest:
    """A pair whose concordance is wanted, with its headword's other candidates and entries."""

    project: Project
    run: Run
    pair: Pair
    alternatives: tuple[str, ...]
    accepted: tuple[str, ...]
    entries: tuple[Entry, ...]

    @classmethod
    def of(
        cls, project: Project, run: Run, headword: Headword, target: str
    ) -> "ConcordanceRequest":
        accepted = tuple(one.text for one in headword.having(Status.ACCEPTED))
        alternatives = (*accepted, *(one.text for one in headword.having(Status.OPEN)))
        entries = project.dictionary.entries_of(*headword.spellings)
        pair = Pair(headword.text, target)
        return cls(project, run, pair, alternatives, accepted, tuple(entries))


class ConcordancePane(QWidget):
    changed = Signal()
    """The current line, or the selection of words in it, has changed."""
    summary_changed = Signal()
    search_changed = Signal()
    search_ended = Signal()

    def __init__(self, actions: Actions, jobs: Jobs) -> None:
        super().__init__()
        self.summary = ""
        self.searched = ""
        """The search whose lines are shown, or an empty string if they are the pair's."""
        self._request: ConcordanceRequest | None = None
        self._shown_query: object = None
        """The query whose lines are shown. While it stays the same, they keep their position."""
        self.search = Field("Search the corpora; * for any letters")
        self.search.setClearButtonEnabled(True)
        self.order = choices("Order of the lines", _ORDERS)
        self.uncovered = QCheckBox("Not yet covered")
        self.uncovered.setToolTip(
            "Only the segments that have none of the accepted translations: "
            "this is where a missing translation hides"
        )
        self.sources = ConcordanceView("The headword's sentences")
        """The source language's lines, which show apart only for unaligned text."""
        self.view = ConcordanceView("Concordance")
        self.shared_context = Label(wrap=True).keep_lines(2)
        self._lines_job = LatestJob(jobs, partial(show_error, self))
        self._context_job = LatestJob(jobs, partial(show_error, self))
        self._prefetch = ConcordancePrefetch(jobs)
        self.setLayout(
            column(
                row(self.search, self.order, self.uncovered),
                self.sources,
                self.view,
                self.shared_context,
            )
        )
        self._connect(actions)

    def set_directions(self, right_to_left: tuple[bool, bool]) -> None:
        self.sources.right_to_left = self.view.right_to_left = right_to_left

    def source_line(self) -> Line | None:
        return self.view.current() if self.sources.isHidden() else self.sources.current()

    def line_to_star(self) -> Line | None:
        return self.view.current() if self.view.hasFocus() else self.source_line()

    def show_pair(self, request: ConcordanceRequest | None) -> None:
        former, self._request = self._request, request
        if not (former and request and former.pair.source == request.pair.source):
            self.search.clear()
        self._update_lines()

    def show_stars(self, entries: Iterable[Entry]) -> None:
        """Mark the lines that are examples in these entries."""
        starred = Stars(entries)
        for view in (self.sources, self.view):
            view.starred = starred
            view.viewport().update()

    def prefetch(self, project: Project, requests: Iterable[ConcordanceRequest]) -> None:
        self._prefetch.prepare(project, *map(self._query_for, requests))

    def clear_cache(self) -> None:
        """Drop the concordances found so far, because the corpora have changed."""
        self._shown_query = None
        self._prefetch.clear_cache()

    def end_search(self) -> None:
        self.search.clear()
        self._update_lines()
        self.search_ended.emit()

    def _connect(self, actions: Actions) -> None:
        self._pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._pause.timeout.connect(self._update_lines)
        self.search.textChanged.connect(lambda _: self._pause.start())
        self.search.escaped.connect(self.end_search)
        for signal in (self.search.returnPressed, self.search.down_pressed):
            signal.connect(self._update_lines)
            signal.connect(self.view.setFocus)
        self.search.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.order.currentIndexChanged.connect(lambda _: self._update_lines())
        self.order.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        toggle = actions[Command.UNCOVERED]
        toggle.setCheckable(True)
        toggle.toggled.connect(self.uncovered.setChecked)
        self.uncovered.toggled.connect(toggle.setChecked)
        self.uncovered.toggled.connect(lambda _: self._update_lines())
        self.uncovered.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for view in (self.sources, self.view):
            view.changed.connect(self.changed)
            view.star_clicked.connect(actions[Command.STAR].trigger)

    def _update_lines(self) -> None:
        self._pause.stop()
        request, search_text = self._request, self.search.text().strip()
        order = _ORDERS[self.order.currentText()]
        self.uncovered.setEnabled(not search_text)
        former, self.searched = self.searched, search_text if request else ""
        if not self.searched:
            self.show_stars(request.entries if request else ())
        if self.searched != former:
            self.search_changed.emit()
        if request is None:
            self._shown_query = None
            self._lines_job.cancel()
            self._show_nothing("")
        elif search_text:
            project = request.project
            self._load_lines(
                (search_text, order),
                lambda: project.corpora.search(search_text, order),
                self._show_search,
            )
        else:
            query = self._query_for(request)
            ready = self._prefetch.ready(query)
            is_plain = order in (LineOrder.GOOD_EXAMPLES, LineOrder.CORPUS)
            self._load_lines(
                (request.run, replace(query, alternatives=())),
                lambda: ready or with_first_lines(request.project.corpora.concordance(query)),
                lambda found: self._show_concordance(found, request, query),
                is_quick=ready is not None or (is_plain and request.project.corpora.cache.is_quick),
            )

    def _query_for(self, request: ConcordanceRequest) -> LineQuery:
        accepted = request.accepted if self.uncovered.isChecked() else ()
        order = _ORDERS[self.order.currentText()]
        return LineQuery(*request.pair, request.alternatives, accepted, order)

    def _load_lines(
        self,
        key: object,
        find: Callable[[], Found],
        show: Callable[[Found], None],
        *,
        is_quick: bool = False,
    ) -> None:
        if key == self._shown_query:
            return
        self._shown_query = key
        self._lines_job.cancel()
        if is_quick:
            show(find())
        else:
            self._show_nothing("Looking…")
            self._lines_job.start(lambda _: find(), show)

    def _show_nothing(self, remark: str) -> None:
        self._show_summary("", remark, is_unaligned=False)
        self.view.show_lines(None, list(Side))

    def _show_search(self, found: Search) -> None:
        assert self._request is not None
        names = map(name_of, self._request.project.languages)
        counts = ", ".join(f"{n:,} in {name}" for n, name in zip(found.counts, names, strict=True))
        self._show_summary(
            f"Found: {counts}", "Neither language has this. Try * for a part of a word."
        )
        self.view.show_lines(found.lines, list(Side))

    def _show_concordance(
        self, found: Concordance, request: ConcordanceRequest, query: LineQuery
    ) -> None:
        if not found.is_bilingual:
            self._show_unaligned(found, request)
            return
        total = counted(found.aligned, "segment")
        if query.without:
            summary = f"{len(found.together):,} of {total} not covered"
        elif not query.target:
            summary = total
        else:
            summary = f"“{query.target}” in {found.translated:,} of {total}"
        self._show_summary(
            summary,
            "An accepted translation is in every segment."
            if found.aligned
            else "The corpora no longer have this headword.",
        )
        self.view.show_lines(found.together, list(Side))

    def _show_unaligned(self, found: Concordance, request: ConcordanceRequest) -> None:
        sources, targets = found.apart
        summary = f"{len(sources):,} and {counted(len(targets), 'sentence')}, not translations"
        if not request.pair.target:
            self._show_summary(counted(len(sources), "sentence"), "")
            self.view.show_lines(sources, [Side.SOURCE])
            return
        self._show_summary(summary, "The texts do not have this translation.", is_unaligned=True)
        self.sources.show_lines(sources, [Side.SOURCE])
        self.view.show_lines(targets, [Side.TARGET])
        self._context_job.start(
            lambda progress: request.project.inspector.shared_context(
                request.run, request.pair, progress
            ),
            lambda context: self.shared_context.setText(_describe_context(context)),
        )

    def _show_summary(self, summary: str, when_empty: str, *, is_unaligned: bool = False) -> None:
        self._context_job.cancel()
        self.summary, self.view.when_empty = summary, when_empty
        self.shared_context.clear()
        for part in (self.sources, self.shared_context):
            part.setVisible(is_unaligned)
        if not is_unaligned:
            self.sources.show_lines(None, [Side.SOURCE])
        self.summary_changed.emit()


def _describe_context(context: SharedContext) -> str:
    words = ", ".join("/".join(dict.fromkeys(pair)) for pair in context.contexts)
    text = f"Both go with {words}." if words else "They have no known context word in common."
    if not context.documents:
        return text
    more = ", …" if context.documents > len(context.document_names) else ""
    return (
        f"Both are in {counted(context.documents, 'pair')} of documents "
        f"({', '.join(context.document_names)}{more}). {text}"
    )
