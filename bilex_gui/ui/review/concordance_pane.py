"""The concordance of a pair, or of a free search, with its order and its filter."""

from collections.abc import Callable
from dataclasses import dataclass, replace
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
from bilex_gui.ui.review.concordance import ConcordanceView
from bilex_gui.ui.review.prefetch import ConcordancePrefetch
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs, Latest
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
class Subject:
    project: Project
    run: Run
    pair: Pair
    alternatives: tuple[str, ...]
    entry: Entry

    @classmethod
    def of(cls, project: Project, run: Run, headword: Headword, target: str) -> "Subject":
        others = [*headword.having(Status.ACCEPTED), *headword.having(Status.OPEN)]
        entry = project.dictionary.entry(headword.text)
        pair = Pair(headword.text, target)
        return cls(project, run, pair, tuple(one.text for one in others), entry)


class ConcordancePane(QWidget):
    changed = Signal()
    """A current line, or the words selected in it."""
    summarised = Signal()
    search_ended = Signal()

    def __init__(self, actions: Actions, jobs: Jobs) -> None:
        super().__init__()
        self.summary = ""
        self._subject: Subject | None = None
        self._on_screen: object = None
        """What the lines answer. A decision that does not change it leaves them where they are."""
        self.search = Field("Search the corpora; * for any letters")
        self.search.setClearButtonEnabled(True)
        self.order = choices("Order of the lines", _ORDERS)
        self.uncovered = QCheckBox("Not yet covered")
        self.uncovered.setToolTip(
            "Only the segments that have none of the accepted translations: "
            "this is where a second sense hides"
        )
        self.sources = ConcordanceView("The headword's sentences")
        """In use only for unaligned text."""
        self.view = ConcordanceView("Concordance")
        self.ground = Label(wrap=True).keep_lines(2)
        self._finding, self._grounding = (
            Latest(jobs, lambda error: show_error(self, error)) for _ in range(2)
        )
        self._foresight = ConcordancePrefetch(jobs)
        self.setLayout(
            column(
                row(self.search, self.order, self.uncovered), self.sources, self.view, self.ground
            )
        )
        self._connect(actions)

    def set_directions(self, right_to_left: tuple[bool, bool]) -> None:
        self.sources.right_to_left = self.view.right_to_left = right_to_left

    def source_line(self) -> Line | None:
        return self.view.current() if self.sources.isHidden() else self.sources.current()

    def line_to_star(self) -> Line | None:
        return self.view.current() if self.view.hasFocus() else self.source_line()

    def show_pair(self, subject: Subject | None) -> None:
        former, self._subject = self._subject, subject
        if not (former and subject and former.pair.source == subject.pair.source):
            self.search.clear()
        starred = (
            {Pair(one.source, one.target) for one in subject.entry.examples} if subject else ()
        )
        for view in (self.sources, self.view):
            view.starred = starred
            view.viewport().update()
        self._look()

    def expect(self, subject: Subject) -> None:
        self._foresight.prepare(subject.project, self._query_for(subject))

    def forget(self) -> None:
        """The corpora have changed, so the same question may now have another answer."""
        self._on_screen = None
        self._foresight.forget()

    def start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def end_search(self) -> None:
        self.search.clear()
        self._look()
        self.search_ended.emit()

    def _connect(self, actions: Actions) -> None:
        self._pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._pause.timeout.connect(self._look)
        self.search.textChanged.connect(lambda _: self._pause.start())
        self.search.escaped.connect(self.end_search)
        for signal in (self.search.returnPressed, self.search.stepped_down):
            signal.connect(self._look)
            signal.connect(self.view.setFocus)
        self.search.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.order.currentIndexChanged.connect(lambda _: self._look())
        self.order.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        toggle = actions[Command.UNCOVERED]
        toggle.setCheckable(True)
        toggle.toggled.connect(self.uncovered.setChecked)
        self.uncovered.toggled.connect(toggle.setChecked)
        self.uncovered.toggled.connect(lambda _: self._look())
        self.uncovered.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for view in (self.sources, self.view):
            view.changed.connect(self.changed)
            view.star_clicked.connect(actions[Command.STAR].trigger)

    def _look(self) -> None:
        self._pause.stop()
        subject, sought = self._subject, self.search.text().strip()
        order = _ORDERS[self.order.currentText()]
        self.uncovered.setEnabled(not sought)
        if subject is None:
            self._on_screen = None
            self._finding.cancel()
            self._show_nothing("")
        elif sought:
            project = subject.project
            self._ask(
                (sought, order), lambda: project.corpora.search(sought, order), self._show_search
            )
        else:
            query = self._query_for(subject)
            ready = self._foresight.ready(query)
            self._ask(
                (subject.run, replace(query, alternatives=())),
                lambda: ready or subject.project.corpora.concordance(query),
                lambda found: self._show_concordance(found, subject, query),
                is_quick=ready is not None or order in (LineOrder.GOOD_EXAMPLES, LineOrder.CORPUS),
            )

    def _query_for(self, subject: Subject) -> LineQuery:
        accepted = subject.entry.having(Status.ACCEPTED) if self.uncovered.isChecked() else ()
        order = _ORDERS[self.order.currentText()]
        return LineQuery(*subject.pair, subject.alternatives, tuple(accepted), order)

    def _ask(
        self,
        question: object,
        find: Callable[[], Found],
        show: Callable[[Found], None],
        *,
        is_quick: bool = False,
    ) -> None:
        if question == self._on_screen:
            return
        self._on_screen = question
        self._finding.cancel()
        if is_quick:
            show(find())
        else:
            self._show_nothing("Looking…")
            self._finding.start(lambda _: find(), show)

    def _show_nothing(self, remark: str) -> None:
        self._arrange("", remark, is_apart=False)
        self.view.show_lines(None, list(Side))

    def _show_search(self, found: Search) -> None:
        assert self._subject is not None
        names = map(name_of, self._subject.project.languages)
        counts = ", ".join(f"{n:,} in {name}" for n, name in zip(found.counts, names, strict=True))
        self._arrange(f"Found: {counts}", "Neither language has this. Try * for a part of a word.")
        self.view.show_lines(found.lines, list(Side))

    def _show_concordance(self, found: Concordance, subject: Subject, query: LineQuery) -> None:
        if not found.is_bilingual:
            self._show_apart(found, subject)
            return
        total = counted(found.aligned, "segment")
        if query.without:
            summary = f"{len(found.together):,} of {total} not covered"
        else:
            summary = f"“{query.target}” in {found.translated:,} of {total}"
        is_covered = found.aligned > 0
        self._arrange(
            summary,
            "An accepted translation is in every segment."
            if is_covered
            else "The corpora no longer have this headword.",
        )
        self.view.show_lines(found.together, list(Side))

    def _show_apart(self, found: Concordance, subject: Subject) -> None:
        sources, targets = found.apart
        summary = f"{len(sources):,} and {counted(len(targets), 'sentence')}, not translations"
        self._arrange(summary, "The texts do not have this translation.", is_apart=True)
        self.sources.show_lines(sources, [Side.SOURCE])
        self.view.show_lines(targets, [Side.TARGET])
        self._grounding.start(
            lambda progress: subject.project.inspector.shared_context(
                subject.run, subject.pair, progress
            ),
            lambda ground: self.ground.setText(_told(ground)),
        )

    def _arrange(self, summary: str, when_empty: str, *, is_apart: bool = False) -> None:
        self._grounding.cancel()
        self.summary, self.view.when_empty = summary, when_empty
        self.ground.clear()
        for part in (self.sources, self.ground):
            part.setVisible(is_apart)
        if not is_apart:
            self.sources.show_lines(None, [Side.SOURCE])
        self.summarised.emit()


def _told(ground: SharedContext) -> str:
    words = ", ".join("/".join(dict.fromkeys(pair)) for pair in ground.contexts)
    text = f"Both go with {words}." if words else "They have no known context word in common."
    if not ground.documents:
        return text
    more = ", …" if ground.documents > len(ground.document_names) else ""
    return (
        f"Both are in {counted(ground.documents, 'pair')} of documents "
        f"({', '.join(ground.document_names)}{more}). {text}"
    )
