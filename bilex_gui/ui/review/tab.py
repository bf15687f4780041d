"""The Review tab: lays out its panes, and keeps them showing the same headword."""

from collections.abc import Collection, Mapping
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import (
    QSizePolicy,
    QSplitter,
    QStackedLayout,
    QStackedWidget,
    QTabBar,
    QWidget,
)

from bilex_gui import sample
from bilex_gui.model.entries import Entry, Sense
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runs import method_named
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.entry_editor.editor import EntryEditor
from bilex_gui.ui.entry_editor.toolbar import EditorToolbar
from bilex_gui.ui.relations.inspector import InspectorPane
from bilex_gui.ui.review.arrangement import CandidatesOverEvidence, key_strip
from bilex_gui.ui.review.candidate_pane import TEXT_COLUMN, CandidatePane, in_initial_order
from bilex_gui.ui.review.concordance_pane import ConcordancePane, ConcordanceRequest
from bilex_gui.ui.review.draft_pane import DraftPane
from bilex_gui.ui.review.headword_pane import HeadwordPane
from bilex_gui.ui.review.side_panel import SidePanel
from bilex_gui.ui.review.why_pane import WhyPane, reasons
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.terminology.collocation_pane import CollocationPane
from bilex_gui.ui.widgets.controls import (
    STRETCH,
    ElidedLabel,
    Label,
    action_button,
    button,
    column,
    panel,
    row,
    splitter,
)

_COMPLETIONS_SHOWN = 8
_FEW_PAIRS = 20
_MILLISECONDS_BEFORE_PREFETCH = 40
CONCORDANCE_PAGE, WHY_PAGE, RELATIONS_PAGE, COLLOCATIONS_PAGE = range(4)


class ReviewTab(QWidget):
    changed = Signal()
    """The project, the run, the headword or the candidate on screen has changed."""
    run_changed = Signal()

    def __init__(self, actions: Actions, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self.project: Project | None = None
        self.run: Run | None = None
        self.in_use = False
        """Whether the user has moved or decided lately, so that a new run must not take over."""
        self._steps = steps
        self._read_ahead_job = LatestJob(jobs, steps.show_error)
        self.headwords = HeadwordPane(actions, jobs)
        self.draft_pane = DraftPane(jobs)
        self.candidates = CandidatePane(actions, self.draft_pane, self._completions)
        self.concordance_pane = ConcordancePane(actions, jobs)
        self.concordance = self.concordance_pane.view
        self.summary = ElidedLabel(tone="quiet")
        self.inspector = InspectorPane(actions, jobs, steps)
        self.why = WhyPane(actions)
        self.collocations = CollocationPane(jobs, steps)
        self.side = SidePanel(self.inspector.graph)
        self.editor = EntryEditor(jobs, steps)
        self.toolbar = EditorToolbar(self.editor, button("Close", self.close_editor))
        self.evidence = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.advice = Label(scale=1.3)
        self._advice_buttons = [
            action_button(actions[Command.IMPORT], "Import a corpus…", primary=True),
            action_button(actions[Command.EXTRACT], "Extract candidates", primary=True),
        ]
        self._reviewing_widths: list[int] = []
        self._editing_widths = [190, 610, 450]
        self._lay_out()
        self._connect()
        self.setFocusProxy(self.headwords.view)
        actions.confine_review_keys(self.headwords, self._middle)

    @property
    def source(self) -> tuple[Project, Run] | None:
        return (self.project, self.run) if self.project and self.run else None

    @property
    def splitters(self) -> dict[str, QSplitter]:
        """Those whose sizes are to be remembered: the panes' only as used for reviewing."""
        reviewing = {
            "review panes": self._panes,
            "draft and candidates": self.candidates.splitter,
            "evidence and segment": self._middle.across,
        }
        return {"review editor": self.editor.splitter, **({} if self.is_editing else reviewing)}

    def saved_state(self) -> dict[str, str]:
        """What `show_project` needs to bring the screen back as it is."""
        return self.headwords.filters.saved_state() | {
            "headword": self.headwords.current_headword(),
            "lines": self.concordance_pane.order.currentText(),
            "candidates": self._middle.saved_rows(),
        }

    def show_project(
        self, project: Project | None, run: Run | None, saved: Mapping[str, str]
    ) -> None:
        self.close_editor()
        self.editor.forget_project()
        self.project = None
        self._show_run(None, "", {})
        self.project = project
        if project:
            source, target = map(is_right_to_left, project.languages)
            self.concordance_pane.set_directions((source, target))
            self.candidates.view.set_directions({TEXT_COLUMN: target})
            self.side.source.set_direction(right_to_left=source)
            self.side.target.set_direction(right_to_left=target)
            order = self.concordance_pane.order
            order.setCurrentIndex(max(order.findText(saved.get("lines", "")), 0))
            self._middle.restore_rows(saved.get("candidates", ""))
            first = sample.opening_headword(project, run) if run and not saved else ""
            self._show_run(run, saved.get("headword", first), saved)

    def show_run(self, run: Run | None) -> None:
        self._show_run(run, self.headwords.current_headword(), None)
        if self.isVisible():
            self.take_focus()

    def reload(self) -> None:
        """Follow a change of the corpora. If there was none, the rows stay where they are."""
        self.concordance_pane.clear_cache()
        self.draft_pane.clear_cache()
        self.collocations.mark_stale()
        self.headwords.reload()

    def reveal(self, step: Step) -> None:
        """Go to what a step has changed, unless that is all over the list."""
        if self.editor.has_focus() and any(
            one.headword in step.headwords for one in self.editor.entries
        ):
            return
        if step.headwords and (len(step.headwords) == 1 or len(step.pairs) <= _FEW_PAIRS):
            self.take_focus()
            self.headwords.reveal(step.pairs[0].source if step.pairs else step.headwords[0])
            if step.pairs:
                self.candidates.go_to(step.pairs[0].target)

    def visit(self, headword: str) -> bool:
        if is_known := self.headwords.model.has(headword):
            self.headwords.visit(headword)
            self.take_focus()
        else:
            self._steps.announced.emit(f"“{headword}” is not a headword of this run.")
        return is_known

    def inspect(self, pair: Pair, other: Pair) -> None:
        """Go to a pair, and show its conflict or alliance with another."""
        self.inspector.select_when_ready(other)
        if self.visit(pair.source):
            self.evidence.setCurrentIndex(RELATIONS_PAGE)
            self.candidates.go_to(pair.target)
            self._show_candidate()

    def show_advice(self, title: str | None) -> None:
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
        for needs_corpus, control in enumerate(self._advice_buttons):
            control.setVisible(not title and needs_corpus == has_corpus)

    def start_corpus_search(self) -> None:
        self.evidence.setCurrentIndex(CONCORDANCE_PAGE)
        self.concordance_pane.search.start_typing()

    def toggle_evidence(self, page: int) -> None:
        """Show this page below the candidates, or the concordance if it shows already."""
        self.evidence.setCurrentIndex(
            CONCORDANCE_PAGE if self.evidence.currentIndex() == page else page
        )

    def toggle_all_relations(self) -> None:
        is_shown = self.inspector.isVisible() and self.inspector.shows_all_relations
        self.inspector.show_all_relations(not is_shown)
        self.evidence.setCurrentIndex(RELATIONS_PAGE)

    def toggle_collocations(self) -> None:
        """Show the collocations and give them the keys, or go back to the concordance."""
        self.toggle_evidence(COLLOCATIONS_PAGE)
        self.collocations.view.setFocus() if self.collocations.isVisible() else self.take_focus()

    def take_focus(self) -> None:
        self.headwords.view.setFocus()

    @property
    def is_editing(self) -> bool:
        return not self.editor.isHidden()

    def open_editor(self) -> None:
        """Make room for the entry editor, and give it the keys."""
        if not self.is_editing:
            self._reviewing_widths = self._panes.sizes()
            self.headwords.filters.show_only_search(True)
            self.side.hide()
            self.editor.show()
            self._panes.setSizes(self._editing_widths)
            self._show_in_editor()
        self.editor.setFocus()

    def close_editor(self) -> None:
        if self.is_editing:
            self.editor.show_entry(None)
            self.take_focus()
            self._editing_widths = self._panes.sizes()
            self.editor.hide()
            self.side.show()
            self.headwords.filters.show_only_search(False)
            self._panes.setSizes(self._reviewing_widths)

    def chosen_sense(self) -> tuple[Entry, Sense | None] | None:
        """Return the entry and the sense that are selected in the editor, if it is open."""
        row, headword = self.editor.row, self.headwords.current()
        if not (self.project and row and headword):
            return None
        # An entry that has just been renamed to another word is still in the editor.
        own = self.project.dictionary.entries_of(*headword.spellings)
        return (row.entry, row.sense) if row.entry in own else None

    def selected_words(self) -> str:
        """The words selected in the concordance, without a capital that only opens the sentence."""
        line, span = self.concordance.current(), self.concordance.selected_span()
        if self.project is None or line is None or span is None:
            return ""
        text, (start, end) = line.target.text, span
        first_start, first_end = line.target.words[0]
        if start != first_start:
            return " ".join(text[start:end].split())
        first = self.project.corpora.usual_spelling(text[start:first_end])
        return " ".join((first + text[first_end:end]).split())

    def _lay_out(self) -> None:
        self.evidence.setObjectName("paneTabs")
        self.evidence.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        lower = QStackedWidget()
        for page, title in (
            (self.concordance_pane, "Concordance"),
            (self.why, "Why?"),
            (self.inspector, "Conflicts and alliances"),
            (self.collocations, "Collocations"),
        ):
            lower.addWidget(page)
            self.evidence.addTab(title)
        self.evidence.setAccessibleName("Evidence")
        self.evidence.currentChanged.connect(lower.setCurrentIndex)
        self.evidence.currentChanged.connect(
            lambda page: self.side.setCurrentIndex(page == RELATIONS_PAGE)
        )
        # The last two pages are the tallest, and take room from the candidates while they show.
        lower.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.evidence.currentChanged.connect(
            lambda page: self._middle.set_evidence_tall(page >= RELATIONS_PAGE)
        )
        self.evidence.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        heading = row(self.evidence, self.summary, self.inspector.switch)
        heading.setStretch(1, 1)
        evidence = panel(column(heading, lower))
        self._middle: CandidatesOverEvidence = CandidatesOverEvidence(
            self.candidates, evidence, self.side
        )
        self.keys = key_strip()
        middle = column(self._middle, self.keys)
        middle.setStretch(0, 1)
        self._panes: QSplitter = splitter(
            Qt.Orientation.Horizontal, {self.headwords: 380, panel(middle): 875, self.editor: 0}
        )
        self.editor.hide()

        lines = (row(STRETCH, part, STRETCH) for part in (self.advice, *self._advice_buttons))
        self._pages = QStackedLayout(self)
        self._pages.addWidget(panel(column(STRETCH, *lines, STRETCH)))
        self._pages.addWidget(panel(row(self._panes, margin=8)))
        for first, second in pairwise(
            [
                self.headwords.search,
                *self.headwords.filters.boxes.values(),
                self.headwords.view,
                self.candidates.view,
                self.candidates.correction,
                self.concordance_pane.sources,
                self.concordance,
                self.concordance_pane.order,
                self.inspector.view,
                self.collocations.view,
            ]
        ):
            self.setTabOrder(first, second)

    def _connect(self) -> None:
        pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_BEFORE_PREFETCH)
        pause.timeout.connect(self._prefetch_next)
        self.changed.connect(pause.start)
        self.headwords.moved.connect(self._show_headword)
        self.headwords.search_requested.connect(self.concordance_pane.search.start_typing)
        self.draft_pane.edited.connect(self.changed)
        self.candidates.moved.connect(self._show_candidate)
        for changed in (self.concordance_pane.changed, self.collocations.lines.changed):
            changed.connect(self._show_line)
        self.evidence.currentChanged.connect(lambda _: self._show_line())
        self.side.target.selected.connect(self.concordance.select_span)
        self.inspector.visited.connect(self.inspect)
        self._steps.changed.connect(self._refresh_headwords)
        for ended in (
            self.candidates.correction_ended,
            self.editor.escaped,
            self.concordance_pane.search_ended,
        ):
            ended.connect(self.take_focus)
        for signal in (
            self.inspector.changed,
            self.concordance_pane.summary_changed,
            self.evidence.currentChanged,
        ):
            signal.connect(lambda *_: self._show_heading())

    def _show_run(self, run: Run | None, headword: str, saved: Mapping[str, str] | None) -> None:
        self.run = run
        self._pages.setCurrentIndex(1 if run else 0)
        self._read_ahead_job.cancel()
        self.concordance_pane.clear_cache()
        self.draft_pane.clear_cache()
        if run:
            self.candidates.show_measure(method_named(run.method).measure)
        self.headwords.load(self.source, headword, saved)
        if (project := self.project) and run:
            self._read_ahead_job.start(lambda _: project.review.read_ahead(run), lambda _: None)
        self.in_use = False
        self.run_changed.emit()

    def _refresh_headwords(self, headwords: Collection[str] | None) -> None:
        self.headwords.model.refresh(headwords)
        if headword := self.headwords.current():
            self.draft_pane.refresh(headword)
            self.candidates.refresh(headword)
            self._show_in_editor()
        else:
            self.changed.emit()

    def _show_heading(self) -> None:
        self.evidence.setTabText(RELATIONS_PAGE, self.inspector.title())
        summaries = {
            CONCORDANCE_PAGE: self.concordance_pane.summary,
            RELATIONS_PAGE: self.inspector.summary(),
        }
        self.summary.setText(summaries.get(self.evidence.currentIndex(), ""))

    def _show_headword(self) -> None:
        project, headword = self.project, self.headwords.current()
        forms = []
        if project and headword:
            forms = project.corpora.word_rules.other_forms(headword.text)
        self.collocations.show_headword(headword.spellings if headword else [])
        self.draft_pane.show_headword(self.source, headword)
        self.candidates.show_headword(headword, forms)
        self._show_in_editor()

    def _show_in_editor(self) -> None:
        if self.is_editing:
            headword = self.headwords.current()
            self.editor.show_headword(headword.spellings if headword else [])

    def _show_candidate(self) -> None:
        headword, candidate = self.headwords.current(), self.candidates.current()
        self.in_use = headword is not None
        project, run = self.project, self.run
        if not (project and run and headword and candidate):
            self.candidates.show_reasons("")
            self.concordance_pane.show_pair(None)
            self.inspector.show_pair(None)
            self.why.show_pair(None)
            if project and run and headword:  # a term that has no candidate
                self.concordance_pane.show_pair(ConcordanceRequest.of(project, run, headword, ""))
        else:
            request = ConcordanceRequest.of(project, run, headword, candidate.text)
            why = " · ".join(reasons(run, candidate))
            self.candidates.show_reasons(why and f"{why[0].upper()}{why[1:]}")
            self.concordance_pane.show_pair(request)
            self.inspector.show_pair((project, run, request.pair))
            self.why.show_pair((project, run, headword, candidate))
        self.changed.emit()

    def _prefetch_next(self) -> None:
        following = self.headwords.next_open_row()
        headword = None if following is None else self.headwords.model.headword(following)
        self.draft_pane.prefetch(headword)
        if self.source and headword:
            for first in in_initial_order(headword)[:1]:
                self.concordance_pane.prefetch(
                    ConcordanceRequest.of(*self.source, headword, first.text)
                )

    def _show_line(self) -> None:
        if self.evidence.currentIndex() == COLLOCATIONS_PAGE:
            line = self.collocations.lines.current()
            self.side.show_lines(line, line, None)
        else:
            lines = self.concordance_pane.source_line(), self.concordance.current()
            self.side.show_lines(*lines, self.concordance.selected_span())
        self.candidates.show_selection(self.selected_words())

    def _completions(self, prefix: str) -> list[str]:
        return self.project.corpora.completions(prefix, _COMPLETIONS_SHOWN) if self.project else []
