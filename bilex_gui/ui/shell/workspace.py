"""What the window shows of an open project: its tools, its tabs, and the choice of a run."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QSplitter, QTabWidget, QWidget

from bilex_gui.model.decisions import MergeReport
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runs import title_of
from bilex_gui.ui.corpora.tab import CorporaTab
from bilex_gui.ui.dictionary.tab import DictionaryTab
from bilex_gui.ui.evaluation.tab import EvaluationTab
from bilex_gui.ui.relations.conflicts_tab import ConflictsTab
from bilex_gui.ui.review.commands import ReviewCommands
from bilex_gui.ui.review.function_words import FunctionWordsDialog
from bilex_gui.ui.review.tab import ReviewTab
from bilex_gui.ui.review.teamwork import Teamwork
from bilex_gui.ui.services.actions import RUN_COMMANDS, Actions, Command, plain_text
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.terminology.check_tab import CheckTab
from bilex_gui.ui.terminology.lookup_tab import LookupTab
from bilex_gui.ui.widgets.banner import Banner
from bilex_gui.ui.widgets.controls import action_button, choices, column, panel, row

_TOOLS = {Command.IMPORT: "Import…", Command.CHOOSE_METHOD: "Extract…", Command.EXPORT: "Export…"}
_MILLISECONDS_BETWEEN_SAVED_VIEWS = 30_000


class Workspace(QWidget):
    def __init__(
        self, actions: Actions, preferences: Preferences, jobs: Jobs, steps: StepBroadcast
    ) -> None:
        super().__init__()
        self._actions, self._preferences, self._steps = actions, preferences, steps
        self._runs: list[Run] = []
        self._run_job = LatestJob(jobs, steps.show_error)
        self.banner = Banner()
        self.review = ReviewTab(actions, jobs, steps)
        for command in RUN_COMMANDS:  # first, so that their handlers find the tab in front
            actions.on(command, self.show_review)
        self.review_commands = ReviewCommands(self.review, actions, jobs, steps)
        self.dictionary = DictionaryTab(actions, jobs, steps)
        self.conflicts = ConflictsTab(jobs, steps)
        self.corpora = CorporaTab(actions, jobs, steps)
        self.evaluation = EvaluationTab(jobs, preferences)
        self.lookup = LookupTab(jobs, steps)
        self.check = CheckTab(actions, preferences, jobs, steps)
        self._teamwork = Teamwork(self, actions, preferences, jobs, steps)
        self.run_choice = choices("The run whose candidates are shown", [])
        self.tabs = QTabWidget()
        self._pages: dict[Command, QWidget] = {
            Command.REVIEW_TAB: self.review,
            Command.DICTIONARY_TAB: self.dictionary,
            Command.CONFLICTS_TAB: self.conflicts,
            Command.CORPORA_TAB: self.corpora,
            Command.EVALUATION_TAB: self.evaluation,
            Command.LOOKUP_TAB: self.lookup,
            Command.CHECK_TAB: self.check,
        }
        self._lay_out()
        self._connect()

    def show_project(self, project: Project | None) -> None:
        """Save the view of the open project, and show another as it was left."""
        self._save_view()
        for editor in (self.review.editor, self.dictionary.editor):
            editor.show_entry(None)  # which stores what is being typed
        self._run_job.cancel()
        self._steps.open(project)
        self._teamwork.apply_reviewer_name()
        self.banner.hide()
        view = self._preferences.view_of(project.path) if project else {}
        self.dictionary.show_project(view.get("entry", ""))
        self.review.show_project(project, last_shown(project, view) if project else None, view)
        self.corpora.mark_stale()
        self.lookup.show_project()
        self.check.show_project()
        self.evaluation.load(project)
        titles = [self.tabs.tabText(place) for place in range(self.tabs.count())]
        self.tabs.setCurrentIndex(titles.index(view["tab"]) if view.get("tab") in titles else 0)

    def save_typed_details(self) -> None:
        for editor in (self.review.editor, self.dictionary.editor):
            editor.store_typing()

    def take_focus(self) -> None:
        self.tabs.currentWidget().setFocus()
        self.review_commands.refresh()

    def show_review(self) -> None:
        self.tabs.setCurrentWidget(self.review)

    def list_runs(self) -> None:
        project, shown = self.review.project, self.review.run
        self._runs = project.runs.all() if project else []
        self.run_choice.clear()
        for run in self._runs:
            self.run_choice.addItem(title_of(run))
        self.run_choice.setCurrentIndex(self._runs.index(shown) if shown in self._runs else -1)
        self.run_choice.view().setMinimumWidth(self.run_choice.view().sizeHintForColumn(0))
        self.tabs.cornerWidget().setVisible(bool(self._runs))
        self.evaluation.load(project)

    def resizeEvent(self, event: QResizeEvent) -> None:
        # With large text, the tabs need the room more.
        self.run_choice.setMaximumWidth(self.width() // 4)

    def _lay_out(self) -> None:
        self.run_choice.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.run_choice.setMinimumContentsLength(32)
        self.run_choice.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for command, page in self._pages.items():
            self.tabs.addTab(page, plain_text(command.value.text))
        for part in (self.tabs, self.tabs.tabBar()):
            part.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        tools = (action_button(self._actions[command], text) for command, text in _TOOLS.items())
        for corner, layout in (
            (Qt.Corner.TopLeftCorner, row(*tools)),
            (Qt.Corner.TopRightCorner, row(self.run_choice)),
        ):
            layout.setContentsMargins(8, 2, 8, 4)
            self.tabs.setCornerWidget(panel(layout), corner)
        self.setLayout(column(self.tabs, self.banner))
        for name, splitter in self._splitters().items():
            splitter.restoreState(self._preferences.layout(name))
            splitter.splitterMoved.connect(partial(self._remember_layout, name))

    def _connect(self) -> None:
        self.review.run_changed.connect(self._run_changed)
        self.review_commands.warned.connect(self.banner.announce)
        self.run_choice.activated.connect(lambda place: self._show_run(self._runs[place]))
        self.conflicts.chosen.connect(self._show_conflict)
        self.conflicts.headword_chosen.connect(self._visit)
        self.dictionary.visited.connect(self._visit)
        self.corpora.runs.chosen.connect(self._show_run)
        self.corpora.runs.chosen.connect(lambda _: self.show_review())
        self.corpora.runs.removing.connect(self._leave_run)
        self._teamwork.merged.connect(self._merged)
        self._steps.changed.connect(lambda _: self.evaluation.load(self._steps.project))
        self._steps.reloaded.connect(self._reloaded)
        self._steps.undone_or_redone.connect(self._reveal)
        self._steps.corpora_changed.connect(self._offer_to_extract)
        self.tabs.currentChanged.connect(lambda _: self.take_focus())
        for command, page in self._pages.items():
            self._actions.on(command, partial(self.tabs.setCurrentWidget, page))
        self._actions.on(Command.FIND, self._find)
        self._actions.on(Command.LOOK_UP, self._look_up)
        self.check.started.connect(lambda: self.tabs.setCurrentWidget(self.check))
        self._actions.on(Command.ADD_ENTRY, self._add_entry)
        self._actions.on(Command.REVERSE_SIDE, self._turn_dictionary_round)
        self._actions.on(Command.FUNCTION_WORDS, self._edit_function_words)
        saving = QTimer(self, interval=_MILLISECONDS_BETWEEN_SAVED_VIEWS)
        saving.timeout.connect(self._save_view)
        saving.start()

    def _splitters(self) -> dict[str, QSplitter]:
        return self.review.splitters | self.dictionary.splitters | self.corpora.splitters

    def _remember_layout(self, name: str, *_: int) -> None:
        if splitter := self._splitters().get(name):
            self._preferences.remember_layout(name, splitter.saveState())

    def _save_view(self) -> None:
        if (project := self._steps.project) is None:
            return
        run = self.review.run
        view = self.review.saved_state() | {
            "tab": self.tabs.tabText(self.tabs.currentIndex()),
            "entry": self.dictionary.current_id(),
            "run": "" if run is None or [run] == self._runs[:1] else str(run.id),
        }
        self._preferences.remember_view(project.path, view)

    def _show_run(self, run: Run) -> None:
        if project := self._steps.project:
            self._run_job.start(
                lambda _: project.review.prepare(run), lambda _: self.review.show_run(run)
            )

    def _leave_run(self, run: Run) -> None:
        if run == self.review.run:
            self.review.show_run(next((other for other in self._runs if other != run), None))

    def _run_changed(self) -> None:
        self.list_runs()
        self.conflicts.load(self.review.source)

    def _reloaded(self) -> None:
        self.list_runs()
        shown = self.review.run
        if shown in self._runs:
            self.review.reload()
        else:
            self.review.show_run(next(iter(self._runs), None))
        self.review.show_advice(None)

    def _reveal(self, step: Step) -> None:
        if self.review.isVisible():
            self.review.reveal(step)
        elif self.dictionary.isVisible():
            self.dictionary.reveal(step)

    def _offer_to_extract(self) -> None:
        if self.review.run and self._steps.project and self._steps.project.corpora.kinds():
            self.banner.announce(
                "The next run will take this change into account.",
                ("Extract again", self._actions[Command.EXTRACT].trigger),
            )

    def _merged(self, report: MergeReport) -> None:
        offer = "Settle them", self._actions[Command.CONFLICTS_TAB].trigger
        self.banner.announce(
            " ".join(str(report).splitlines()), offer if report.disagreements else None
        )

    def _find(self) -> None:
        if self.dictionary.isVisible():
            self.dictionary.entries.search.start_typing()
        elif self.lookup.isVisible():
            self.lookup.search.start_typing()
        else:
            self.show_review()
            self.review.headwords.search.start_typing()

    def _look_up(self) -> None:
        """Go to the Lookup tab, with the words that are selected in the concordance."""
        selected = self.review.selected_words() if self.review.isVisible() else ""
        self.tabs.setCurrentWidget(self.lookup)
        self.lookup.search.start_typing(selected)

    def _add_entry(self) -> None:
        self.tabs.setCurrentWidget(self.dictionary)
        self.dictionary.add_entry()

    def _turn_dictionary_round(self) -> None:
        self.tabs.setCurrentWidget(self.dictionary)
        self.dictionary.turn_round()

    def _edit_function_words(self) -> None:
        if project := self._steps.project:
            FunctionWordsDialog(self, self._steps, project)

    def _visit(self, headword: str) -> None:
        if self.review.visit(headword):
            self.show_review()

    def _show_conflict(self, one: Pair, other: Pair) -> None:
        self.show_review()
        self.review.inspect(one, other)


def last_shown(project: Project, view: Mapping[str, str]) -> Run | None:
    """Return the run that the saved view names, if it still exists, or else the latest."""
    runs = project.runs.all()
    return next((run for run in runs if str(run.id) == view.get("run")), runs[0] if runs else None)
