"""The Conflicts tab: disagreements with colleagues, contested headwords, conflicting entries."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QHideEvent, QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from bilex_gui.model.pairs import arrow
from bilex_gui.model.relations import Conflict
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.ui.relations.disagreements import DisagreementPane
from bilex_gui.ui.relations.explanations import RULE_WORDS
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label, column, panel, row
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, ListModel
from bilex_gui.ui.widgets.tables import ChoosableRowView
from bilex_gui.ui.widgets.theme import colours

_MOST_CONTESTED = 200


class _ConflictModel(ListModel[Conflict]):
    columns = (Column("One pair"), Column("The other"), Column("Why"), Column("Segments", RIGHT))

    def cells_of(self, row: int, item: Conflict) -> Sequence[Cell]:
        quiet = QColor(colours().quiet)
        return [
            Cell(arrow(item.one)),
            Cell(arrow(item.other)),
            Cell(RULE_WORDS[item.rule], quiet),
            Cell(f"{item.segments:,}", quiet),
        ]


class ConflictList(ChoosableRowView):
    def __init__(self, name: str, when_none: str, jobs: Jobs) -> None:
        self.conflicts = _ConflictModel()
        super().__init__(self.conflicts, name)
        self._when_none = when_none
        self.job = LatestJob(jobs, lambda error: show_error(self, error))
        self.size_columns(None, None, "overlap on one side only  ", "Segments")

    def show_searching(self) -> None:
        self.job.cancel()
        self.when_empty = "Looking…"
        self.conflicts.show([])

    def show_conflicts(self, conflicts: Sequence[Conflict]) -> None:
        self.when_empty = self._when_none
        self.conflicts.show(conflicts)
        if conflicts:
            self.go_to(0)


class ConflictsTab(QWidget):
    chosen = Signal(object)
    headword_chosen = Signal(str)
    """Carries the headword of a disagreement that the user wants to see in the Review tab."""

    def __init__(self, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self.disagreements = DisagreementPane(steps)
        self._source: tuple[Project, Run] | None = None
        self.contradictions = ConflictList(
            "Accepted entries that contradict each other",
            "No two accepted entries contradict each other.",
            jobs,
        )
        self.contested = ConflictList(
            "The most contested headwords", "No undecided headword has two close candidates.", jobs
        )
        hints = {
            self.contested: "Two candidates score alike, and keep meeting in its segments.",
            self.contradictions: "One shuts the other out of half of its segments, or more.",
        }
        parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=10)
        parts.addWidget(self.disagreements)
        for view, hint in hints.items():
            heading = row(Label(view.accessibleName(), bold=True), Label(hint, tone="quiet"), None)
            parts.addWidget(panel(column(heading, view)))
            view.chosen.connect(
                lambda place, view=view: self.chosen.emit(view.conflicts.items[place])
            )
        parts.setSizes([300, 300, 200])
        advice = Label(
            "Double-click a row, or press Enter, to see the conflict and settle it.", tone="quiet"
        )
        layout = column(parts, advice, margin=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.contested)
        self.disagreements.headword_chosen.connect(self.headword_chosen)
        steps.changed.connect(lambda _: self._refresh(True) if self.isVisible() else None)

    def load(self, source: tuple[Project, Run] | None) -> None:
        self._source = source
        self._refresh(self.isVisible())

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._refresh(False)

    def _refresh(self, is_visible: bool) -> None:
        if is_visible:
            self.disagreements.refresh()
        for view in (self.contested, self.contradictions):
            view.show_searching()
            if self._source is None:
                view.when_empty = "Extract candidates first."
        if self._source and is_visible:
            project, run = self._source
            self.contested.job.start(
                lambda _: project.inspector.most_contested(run, _MOST_CONTESTED),
                self.contested.show_conflicts,
            )
            self.contradictions.job.start(
                project.inspector.contradictions, self.contradictions.show_conflicts
            )
