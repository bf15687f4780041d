"""The inspector beside a candidate: its choices and, one step away, all its relations."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QColor, QHideEvent, QShowEvent
from PySide6.QtWidgets import QStackedLayout, QWidget

from bilex_gui.model.choices import Alternative, Choice
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side, arrow
from bilex_gui.model.relations import LEAST_SEGMENTS, Inspection
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.relations.choice_pane import ChoicePane
from bilex_gui.ui.relations.explanations import PATTERN_WORDS
from bilex_gui.ui.relations.graph import GraphView, Neighbour
from bilex_gui.ui.relations.relation_pane import RelationPane
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import action_button
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

# A hidden inspector only supplies the counts in its tab's title, so it waits for a pause.
_MILLISECONDS_OF_PAUSE = 250
_COLUMNS = {
    Column("Other pair"): None,
    Column("How they meet"): "phrase and part agree     ",
    Column("Seen", RIGHT): "88,888 segments",
}
_WHEN_NONE = (
    f"No other likely pair competes with this one in {LEAST_SEGMENTS} segments or more. "
    "“All relations” also has the fragments and the rare cases."
)


class InspectorPane(QWidget):
    changed = Signal()
    """The choices, or the `inspection`, have been set or cleared."""
    visited = Signal(object, object)
    """Carries the pair to go to, and the one that is inspected now."""
    reject_requested = Signal(object)

    def __init__(self, actions: Actions, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self.choices: list[Choice] | None = None
        self._inspected: tuple[Project, Run, Pair] | None = None
        self._pair_to_select: Pair | None = None
        self._job = LatestJob(jobs, steps.show_error)
        self._pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._pause.timeout.connect(self._find_choices)

        self.graph = GraphView()
        self.choice_pane = ChoicePane(jobs, steps, _COLUMNS, self._cells, is_compact=True)
        self.view = self.choice_pane.view
        self.view.horizontalHeader().hide()
        self.relations = RelationPane(actions, jobs, self.graph)
        self.switch = action_button(actions[Command.ALL_RELATIONS], "All relations")
        """It belongs in the heading above this pane."""
        self.switch.setProperty("compact", True)
        self.switch.setCheckable(True)
        self.switch.hide()
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.choice_pane)
        self._pages.addWidget(self.relations)

        self.view.moved.connect(self._show_graph)
        self.view.chosen.connect(
            lambda place: self._visit(self._other(self.view.items[place]).pair)
        )
        self.graph.chosen.connect(self._visit)
        self.relations.visited.connect(self._visit)
        self.relations.changed.connect(self.changed)
        self.relations.reject_requested.connect(self.reject_requested)

    @property
    def shows_all_relations(self) -> bool:
        return self._pages.currentWidget() is self.relations

    @property
    def inspection(self) -> Inspection | None:
        """The pair's relations, while those are shown."""
        return self.relations.inspection

    def show_pair(self, inspected: tuple[Project, Run, Pair] | None) -> None:
        """Inspect this pair, or the same one anew after a decision."""
        if inspected and inspected == self._inspected and (current := self.view.current()):
            self._pair_to_select = self._pair_to_select or self._other(current).pair
        self._inspected = inspected
        self.choice_pane.run = inspected[1] if inspected else None
        self._job.cancel()
        self._pause.stop()
        self._show(None)
        self.relations.show_pair(inspected if self.shows_all_relations else None)
        if self.isVisible():
            self._find_choices()
        elif inspected:
            self._pause.start()

    def show_all_relations(self, are_wanted: bool) -> None:
        self._pages.setCurrentWidget(self.relations if are_wanted else self.choice_pane)
        self.switch.setChecked(are_wanted)
        self.relations.show_pair(self._inspected if are_wanted else None)
        self._show_graph()

    def select_when_ready(self, other: Pair) -> None:
        """Select this pair's row when the next inspection comes."""
        if self.shows_all_relations:
            self.relations.select_when_ready(other)
        else:
            self._pair_to_select = other

    def title(self) -> str:
        if found := self.inspection:
            total, alliances = len(found.relations), len(found.alliances)
        elif self.choices is not None and not self.shows_all_relations:
            total, alliances = len(self.choices), sum(one.is_alliance for one in self.choices)
        else:
            return "Conflicts and alliances"
        return f"Conflicts ({total - alliances}) and alliances ({alliances})"

    def summary(self) -> str:
        return self.relations.summary()

    def hideEvent(self, event: QHideEvent) -> None:
        self.switch.hide()

    def showEvent(self, event: QShowEvent) -> None:
        self.switch.show()
        if self._pause.isActive():
            self._find_choices()
        else:
            self._show(self.choices)

    def _find_choices(self) -> None:
        self._pause.stop()
        if self._inspected:
            project, run, pair = self._inspected
            of_pair = project.inspector.choices.of_pair
            self._job.start(lambda progress: of_pair(run, pair, progress), self._show)

    def _show(self, found: list[Choice] | None) -> None:
        self.choices = found
        self.view.when_empty = "" if found is None else _WHEN_NONE
        others = [self._other(one).pair for one in found or ()]
        place = 0
        if self._pair_to_select in others:
            place, self._pair_to_select = others.index(self._pair_to_select), None
        # Lines are fetched for each row that is selected, which nobody needs while this is hidden.
        self.choice_pane.show_choices(found if found and self.isVisible() else [], place)
        self.changed.emit()

    def _show_graph(self) -> None:
        if self.shows_all_relations:
            return
        heaviest = max((one.weight for one in self.view.items), default=0) or 1
        neighbours = [
            Neighbour(self._other(one).pair, one.is_alliance, one.weight / heaviest)
            for one in self.view.items
        ]
        pair = self._inspected[2] if self._inspected and self.choices is not None else None
        current = self.view.current()
        self.graph.show_pairs(pair, neighbours, self._other(current).pair if current else None)

    def _other(self, choice: Choice) -> Alternative:
        is_own = self._inspected and choice.other.pair == self._inspected[2]
        return choice.one if is_own else choice.other

    def _cells(self, choice: Choice) -> list[Cell]:
        other = self._other(choice)
        what = PATTERN_WORDS.get(choice.pattern) or (
            "another translation" if choice.shared_side is Side.SOURCE else "another headword"
        )
        colour = QColor(colours().good) if other.status is Status.ACCEPTED else None
        return [
            Cell(f"{STATUS_MARKS[other.status]} {arrow(other.pair)}".strip(), colour),
            quiet(what),
            quiet(counted(other.segments, "segment") if other.segments else ""),
        ]

    def _visit(self, pair: Pair) -> None:
        if self._inspected:
            self.visited.emit(pair, self._inspected[2])
