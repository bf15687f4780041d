"""The Conflicts tab: where the candidates, or the reviewer's own entries, are at odds."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QHideEvent, QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from bilex_gui.model.pairs import arrow
from bilex_gui.model.relations import Conflict
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.ui.relations.disagreements import DisagreementPane
from bilex_gui.ui.relations.explaining import RULE_WORDS
from bilex_gui.ui.services.jobs import Jobs, Latest
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label, column, panel, row
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, ListModel
from bilex_gui.ui.widgets.tables import ChoosableRows
from bilex_gui.ui.widgets.theme import colours

_MOST_CONTESTED = 200


class _ClashModel(ListModel[Conflict]):
    columns = (Column("One pair"), Column("The other"), Column("Why"), Column("Segments", RIGHT))

    def cells_of(self, row: int, item: Conflict) -> Sequence[Cell]:
        quiet = QColor(colours().quiet)
        return [
            Cell(arrow(item.one)),
            Cell(arrow(item.other)),
            Cell(RULE_WORDS[item.rule], quiet),
            Cell(f"{item.segments:,}", quiet),
        ]


class ClashList(ChoosableRows):
    def __init__(self, name: str, when_none: str, jobs: Jobs) -> None:
        self.clashes = _ClashModel()
        super().__init__(self.clashes, name)
        self._when_none = when_none
        self.finding = Latest(jobs, lambda error: show_error(self, error))
        self.size_columns(None, None, "overlap on one side only  ", "Segments")

    def wait(self) -> None:
        self.finding.cancel()
        self.when_empty = "Looking…"
        self.clashes.show([])

    def show_clashes(self, clashes: Sequence[Conflict]) -> None:
        self.when_empty = self._when_none
        self.clashes.show(clashes)
        if clashes:
            self.go_to(0)


class ConflictsTab(QWidget):
    chosen = Signal(object)
    disputed = Signal(str)
    """A headword that the user wants to see before ruling on it."""

    def __init__(self, jobs: Jobs, journal: StepBroadcast) -> None:
        super().__init__()
        self.disagreements = DisagreementPane(journal)
        self._source: tuple[Project, Run] | None = None
        self.contradictions = ClashList(
            "Accepted entries that contradict each other",
            "No two accepted entries contradict each other.",
            jobs,
        )
        self.contested = ClashList(
            "The most contested headwords", "No undecided headword has two close rivals.", jobs
        )
        hints = {
            self.contested: "Two translations score alike, and keep meeting in its segments.",
            self.contradictions: "One shuts the other out of half of its segments, or more.",
        }
        parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=10)
        parts.addWidget(self.disagreements)
        for view, hint in hints.items():
            heading = row(Label(view.accessibleName(), bold=True), Label(hint, tone="quiet"), None)
            parts.addWidget(panel(column(heading, view)))
            view.chosen.connect(
                lambda place, view=view: self.chosen.emit(view.clashes.items[place])
            )
        parts.setSizes([300, 300, 200])
        advice = Label(
            "Double-click a row, or press Enter, to see the clash and settle it.", tone="quiet"
        )
        layout = column(parts, advice, margin=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.contested)
        disputes = self.disagreements.view
        disputes.chosen.connect(
            lambda place: self.disputed.emit(disputes.items[place].theirs.source)
        )
        journal.changed.connect(lambda _: self._look(True) if self.isVisible() else None)

    def load(self, source: tuple[Project, Run] | None) -> None:
        self._source = source
        self._look(self.isVisible())

    def showEvent(self, event: QShowEvent) -> None:
        self._look(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._look(False)

    def _look(self, is_seen: bool) -> None:
        if is_seen:
            self.disagreements.refresh()
        for view in (self.contested, self.contradictions):
            view.wait()
            if self._source is None:
                view.when_empty = "Extract candidates first."
        if self._source and is_seen:
            project, run = self._source
            self.contested.finding.start(
                lambda _: project.inspector.most_contested(run, _MOST_CONTESTED),
                self.contested.show_clashes,
            )
            self.contradictions.finding.start(
                project.inspector.contradictions, self.contradictions.show_clashes
            )
