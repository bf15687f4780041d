"""The Review tab: lays out its panes, and keeps them showing the same headword."""

from collections.abc import Collection, Mapping
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QStackedWidget, QTabBar, QWidget

from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runs import method_named
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.relations.inspector import InspectorPane
from bilex_gui.ui.review.candidates import TEXT_COLUMN, TranslationPane, on_arrival
from bilex_gui.ui.review.concordance_pane import ConcordancePane, Subject
from bilex_gui.ui.review.headwords import HeadwordPane
from bilex_gui.ui.review.side_panel import SidePanel
from bilex_gui.ui.review.why import WhyPane, reasons
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs, Latest
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import (
    STRETCH,
    ElidedLabel,
    Label,
    action_button,
    column,
    panel,
    row,
    splitter,
)

_COMPLETIONS_SHOWN = 8
_FEW_PAIRS = 20
_MILLISECONDS_BEFORE_LOOKING_AHEAD = 40
_CONCORDANCE, _WHY, _RELATIONS = range(3)


class ReviewTab(QWidget):
    changed = Signal()
    """The project, the run, the headword or the translation on screen."""
    run_changed = Signal()

    def __init__(self, actions: Actions, jobs: Jobs, journal: StepBroadcast) -> None:
        super().__init__()
        self.project: Project | None = None
        self.run: Run | None = None
        self.in_use = False
        """Set whenever the reviewer moves or decides."""
        self._journal = journal
        self._reading_ahead = Latest(jobs, journal.fail)
        self.headwords = HeadwordPane(actions, jobs)
        self.translations = TranslationPane(actions, self._completions)
        self.concordances = ConcordancePane(actions, jobs)
        self.concordance = self.concordances.view
        self.summary = ElidedLabel(tone="quiet")
        self.inspector = InspectorPane(actions, jobs)
        self.why = WhyPane()
        self.side = SidePanel(self.inspector.graph, journal)
        self.evidence = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.advice = Label(scale=1.3)
        self._next_steps = [
            action_button(actions[Command.IMPORT], "Import a corpus…", primary=True),
            action_button(actions[Command.EXTRACT], "Extract candidates", primary=True),
        ]
        self._lay_out()
        self._connect(actions)
        self.setFocusProxy(self.headwords.view)
        actions.confine_review_keys(self)

    @property
    def source(self) -> tuple[Project, Run] | None:
        return (self.project, self.run) if self.project and self.run else None

    def view(self) -> dict[str, str]:
        """What `show_project` needs to bring the screen back as it is."""
        return self.headwords.filters.view() | {
            "headword": self.headwords.place(),
            "lines": self.concordances.order.currentText(),
        }

    def show_project(
        self, project: Project | None, run: Run | None, view: Mapping[str, str]
    ) -> None:
        self.project = None
        self._show_run(None, "", {})
        self.project = project
        if project:
            source, target = map(is_right_to_left, project.languages)
            self.concordances.set_directions((source, target))
            self.inspector.scene.right_to_left = source, target
            self.translations.view.set_directions({TEXT_COLUMN: target})
            self.side.source.set_direction(right_to_left=source)
            self.side.target.set_direction(right_to_left=target)
            self.side.details.renew_subjects()
            order = self.concordances.order
            order.setCurrentIndex(max(order.findText(view.get("lines", "")), 0))
            self._show_run(run, view.get("headword", ""), view)

    def show_run(self, run: Run | None) -> None:
        self._show_run(run, self.headwords.place(), None)
        if self.isVisible():
            self.take_focus()

    def reload(self) -> None:
        """The corpora may have changed. If they have not, the rows stay where they are."""
        self.concordances.forget()
        self.headwords.renew()

    def reveal(self, step: Step) -> None:
        """Go to what a step has changed, unless that is all over the list."""
        if step.headwords and (len(step.headwords) == 1 or len(step.pairs) <= _FEW_PAIRS):
            self.take_focus()
            self.headwords.reveal(step.pairs[0].source if step.pairs else step.headwords[0])
            if step.pairs:
                self.translations.go_to(step.pairs[0].target)

    def visit(self, headword: str) -> bool:
        if is_known := self.headwords.model.has(headword):
            self.headwords.visit(headword)
            self.take_focus()
        else:
            self._journal.told.emit(f"“{headword}” is not a headword of this run.")
        return is_known

    def inspect(self, pair: Pair, other: Pair) -> None:
        """Go to a pair, and show how it meets another."""
        self.inspector.prefer(other)
        if self.visit(pair.source):
            self.evidence.setCurrentIndex(_RELATIONS)
            self.translations.go_to(pair.target)
            self._show_concordance()

    def show_work(self, title: str | None) -> None:
        """Until there are candidates, say what is going on, or else what to do next."""
        if self.project is None or self.run:
            return
        has_corpus = bool(self.project.corpora.kinds())
        if title:
            self.advice.setText(f"{title}… The candidates will appear here.")
        elif has_corpus:
            self.advice.setText("The corpus is in. Now let Bilex look for translations.")
        else:
            self.advice.setText("This project has no texts yet. Drop a translation memory here.")
        for needs_corpus, control in enumerate(self._next_steps):
            control.setVisible(not title and needs_corpus == has_corpus)

    def start_corpus_search(self) -> None:
        self.evidence.setCurrentIndex(_CONCORDANCE)
        self.concordances.start_search()

    def take_focus(self) -> None:
        self.headwords.view.setFocus()

    def selected_words(self) -> str:
        """The words selected in the concordance, without a capital that only opens the sentence."""
        line, span = self.concordance.current(), self.concordance.selected_span()
        if self.project is None or line is None or span is None:
            return ""
        text, (start, end) = line.target.text, span
        first_start, first_end = line.target.words[0]
        if start != first_start:
            return " ".join(text[start:end].split())
        return " ".join(
            (
                self.project.corpora.usual_spelling(text[start:first_end]) + text[first_end:end]
            ).split()
        )

    def _lay_out(self) -> None:
        self.evidence.setObjectName("paneTabs")
        self.evidence.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        lower = QStackedWidget()
        for page, title in (
            (self.concordances, "Concordance"),
            (self.why, "Why?"),
            (self.inspector, "Rivals and allies"),
        ):
            lower.addWidget(page)
            self.evidence.addTab(title)
        self.evidence.setAccessibleName("Evidence")
        self.evidence.currentChanged.connect(lower.setCurrentIndex)
        self.evidence.currentChanged.connect(
            lambda page: self.side.pages.setCurrentIndex(page == _RELATIONS)
        )
        self.evidence.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        heading = row(self.evidence, self.summary)
        heading.setStretch(1, 1)
        middle = splitter(
            Qt.Orientation.Vertical, {self.translations: 235, panel(column(heading, lower)): 415}
        )
        panes = splitter(
            Qt.Orientation.Horizontal, {self.headwords: 390, middle: 630, self.side: 250}
        )
        self.splitters = {"middle": middle, "panes": panes}

        lines = (row(STRETCH, part, STRETCH) for part in (self.advice, *self._next_steps))
        self._pages = QStackedLayout(self)
        self._pages.addWidget(panel(column(STRETCH, *lines, STRETCH)))
        self._pages.addWidget(panel(row(panes, margin=8)))
        for first, second in pairwise(
            [
                self.headwords.search,
                *self.headwords.filters.boxes.values(),
                self.headwords.view,
                self.translations.view,
                self.translations.correction,
                self.concordances.sources,
                self.concordance,
                self.concordances.order,
                self.inspector.view,
            ]
        ):
            self.setTabOrder(first, second)

    def _connect(self, actions: Actions) -> None:
        rest = QTimer(self, singleShot=True, interval=_MILLISECONDS_BEFORE_LOOKING_AHEAD)
        rest.timeout.connect(self._look_ahead)
        self.changed.connect(rest.start)
        self.headwords.moved.connect(self._show_headword)
        self.translations.moved.connect(self._show_concordance)
        self.concordances.changed.connect(self._show_line)
        self.side.target.selected.connect(self.concordance.select_span)
        self.inspector.visited.connect(self._visit)
        self._journal.changed.connect(self._renew)
        for ended in (
            self.translations.correction_ended,
            self.concordances.search_ended,
            self.side.details.finished,
        ):
            ended.connect(self.take_focus)
        for told in (
            self.inspector.changed,
            self.concordances.summarised,
            self.evidence.currentChanged,
        ):
            told.connect(lambda *_: self._show_heading())
        actions.on(Command.INSPECT, lambda: self._toggle(_RELATIONS))
        actions.on(Command.WHY, lambda: self._toggle(_WHY))

    def _toggle(self, page: int) -> None:
        self.evidence.setCurrentIndex(
            _CONCORDANCE if self.evidence.currentIndex() == page else page
        )

    def _show_run(self, run: Run | None, place: str, view: Mapping[str, str] | None) -> None:
        self.run = run
        self._pages.setCurrentIndex(1 if run else 0)
        self._reading_ahead.cancel()
        self.concordances.forget()
        if run:
            self.translations.show_measure(method_named(run.method).measure)
        self.headwords.load(self.source, place, view)
        if (project := self.project) and run:
            self._reading_ahead.start(lambda _: project.review.read_ahead(run), lambda _: None)
        self.in_use = False
        self.run_changed.emit()

    def _renew(self, headwords: Collection[str] | None) -> None:
        self.headwords.model.refresh(headwords)
        if headword := self.headwords.current():
            self.translations.refresh(headword)
        else:
            self.changed.emit()

    def _visit(self, pair: Pair) -> None:
        if self.inspector.inspection:
            self.inspect(pair, self.inspector.inspection.pair)

    def _show_heading(self) -> None:
        found = self.inspector.inspection
        counts = (
            [f" ({len(some)})" for some in (found.conflicts, found.alliances)]
            if found
            else ["", ""]
        )
        self.evidence.setTabText(_RELATIONS, "Rivals{} and allies{}".format(*counts))
        summaries = {_CONCORDANCE: self.concordances.summary, _RELATIONS: self.inspector.summary()}
        self.summary.setText(summaries.get(self.evidence.currentIndex(), ""))

    def _show_headword(self) -> None:
        headword = self.headwords.current()
        forms = (
            self.project.corpora.word_rules.other_forms(headword.text)
            if self.project and headword
            else []
        )
        self.translations.show_headword(headword, forms)

    def _show_concordance(self) -> None:
        headword, translation = self.headwords.current(), self.translations.current()
        self.in_use = headword is not None
        project, run = self.project, self.run
        if not (project and run and headword and translation):
            self.translations.why.clear()
            self.side.show_entry(None)
            self.concordances.show_pair(None)
            self.inspector.follow(None)
            self.why.follow(None)
        else:
            subject = Subject.of(project, run, headword, translation.text)
            why = " · ".join(reasons(run, translation))
            self.translations.why.setText(why and f"{why[0].upper()}{why[1:]}")
            self.side.show_entry(subject.entry)
            self.concordances.show_pair(subject)
            self.inspector.follow((project, run, subject.pair))
            self.why.follow((project, run, headword, translation))
        self.changed.emit()

    def _look_ahead(self) -> None:
        if self.source and (following := self.headwords.next_open_row()) is not None:
            headword = self.headwords.model.headword(following)
            for first in on_arrival(headword)[:1]:
                self.concordances.expect(Subject.of(*self.source, headword, first.text))

    def _show_line(self) -> None:
        self.side.show_lines(
            self.concordances.source_line(),
            self.concordance.current(),
            self.concordance.selected_span(),
        )
        self.translations.show_selection(self.selected_words())

    def _completions(self, prefix: str) -> list[str]:
        return self.project.corpora.completions(prefix, _COMPLETIONS_SHOWN) if self.project else []
