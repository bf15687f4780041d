"""All of a pair's conflicts and alliances by the paper's rules, each with a segment to show it."""

from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair
from bilex_gui.model.relations import Elimination, Inspection, Relation, RelationExample, Rule
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.relations.example_view import ExampleView
from bilex_gui.ui.relations.explanations import explain, explain_unaligned
from bilex_gui.ui.relations.graph import GraphView, Neighbour
from bilex_gui.ui.relations.relation_model import RelationModel
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import (
    STRETCH,
    Label,
    action_button,
    button,
    claims_keys,
    column,
    row,
)
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.tables import ChoosableRowView


class _RelationRows(ChoosableRowView):
    """A table in which Delete rejects the selected row, not the candidate under review."""

    reject_requested = Signal()

    def event(self, event: QEvent) -> bool:
        return claims_keys(event, Qt.Key.Key_Delete) or super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Delete:
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():
            self.reject_requested.emit()


class RelationPane(QWidget):
    changed = Signal()
    """`inspection` has been set or cleared."""
    visited = Signal(object)
    reject_requested = Signal(object)

    def __init__(self, actions: Actions, jobs: Jobs, graph: GraphView) -> None:
        super().__init__()
        self.inspection: Inspection | None = None
        self._inspected: tuple[Project, Run, Pair] | None = None
        self._pair_to_select: Pair | None = None
        self._examples: list[RelationExample] = []
        self._inspection_job = LatestJob(jobs, partial(show_error, self))
        self._examples_job = LatestJob(jobs, partial(show_error, self))

        self.model = RelationModel()
        self.view = _RelationRows(self.model, "Conflicts and alliances")
        self.view.size_columns(
            "Hard conflict   ", None, "overlap on one side only  ", "Strength", "Segments"
        )
        self._graph = graph
        self.example_view = ExampleView()
        self.explanation = Label(wrap=True).keep_lines(2)
        self.reject_conflicts = action_button(actions[Command.REJECT_CONFLICTS], "")
        self.another = button("Another segment", self._show_next_example)
        self.visit = button("Go to that pair", self._visit)
        for control in (self.another, self.visit):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(
            column(
                self.view,
                self.example_view,
                self.explanation,
                row(self.reject_conflicts, STRETCH, self.another, self.visit),
            )
        )

        self.view.selectionModel().currentRowChanged.connect(lambda: self._show_row())
        self.view.chosen.connect(self._visit)
        self.view.reject_requested.connect(self._request_rejection)
        self._show(None)

    def show_pair(self, inspected: tuple[Project, Run, Pair] | None) -> None:
        """Inspect this pair, or the same one anew after a decision."""
        self._inspected = inspected
        self._inspection_job.cancel()
        self._show(None)
        if self.isVisible():
            self._inspect()

    def select_when_ready(self, other: Pair) -> None:
        """Select this pair's row when the next inspection comes."""
        self._pair_to_select = other

    def summary(self) -> str:
        found = self.inspection
        if found is None or not found.segments:
            return ""
        if found.examined < found.segments:
            return f"{found.examined:,} of {found.segments:,} segments"
        return f"from its {counted(found.segments, 'segment')}"

    def showEvent(self, event: QShowEvent) -> None:
        if self.inspection is None:
            self._inspect()
        else:
            self._show_row()

    def _inspect(self) -> None:
        if self._inspected:
            project, run, pair = self._inspected
            source, target = map(is_right_to_left, project.languages)
            self.example_view.right_to_left = source, target
            self._inspection_job.start(
                lambda progress: project.inspector.inspect_quickly(run, pair, progress), self._show
            )

    def _show(self, found: Inspection | None) -> None:
        self.inspection = found
        self.view.when_empty = _when_empty(found)
        self.model.show_inspection(found)
        if found:
            for control in (self.example_view, self.another):
                control.setVisible(found.segments > 0 and bool(self.model.items))
        hard_conflicts = len(found.open_hard_conflicts) if found else 0
        verb = "Reject" if found and found.status is Status.ACCEPTED else "Accept and reject"
        self.reject_conflicts.setText(
            f"{verb} its {hard_conflicts} hard conflicts"
            if hard_conflicts > 1
            else f"{verb} its hard conflict"
        )
        self.reject_conflicts.setVisible(hard_conflicts > 0)
        if self.model.items:
            pairs = [item.pair for item in self.model.items]
            self.view.go_to(
                pairs.index(self._pair_to_select) if self._pair_to_select in pairs else 0
            )
            self._pair_to_select = None
        else:
            self._show_row()
        self.changed.emit()

    def _current(self) -> Relation | Elimination | None:
        place = self.view.current_row()
        return None if place is None else self.model.items[place]

    def _show_row(self) -> None:
        item = self._current()
        found = self.inspection
        relations = [*found.conflicts, *found.alliances] if found else []
        neighbours = [
            Neighbour(one.pair, one.rule is Rule.AGREEMENT, one.strength) for one in relations
        ]
        self._graph.show_pairs(
            found.pair if found else None, neighbours, item.pair if item else None
        )
        self._examples_job.cancel()
        self._show_examples([])
        if isinstance(item, Elimination):
            pairs = (item.winner, item.pair) if item.winner else None
        else:
            pairs = (self.inspection.pair, item.pair) if self.inspection and item else None
        self.visit.setEnabled(pairs is not None)
        if pairs and self._inspected and self.isVisible():
            project = self._inspected[0]
            self._examples_job.start(
                lambda _: project.inspector.examples(*pairs), self._show_examples
            )

    def _show_next_example(self) -> None:
        self._show_examples([*self._examples[1:], self._examples[0]])

    def _show_examples(self, examples: list[RelationExample]) -> None:
        self._examples, item = examples, self._current()
        example = examples[0] if examples else None
        other = "allied pair" if example and example.rule is Rule.AGREEMENT else "conflicting pair"
        self.example_view.show_example(
            example,
            ("winner", "eliminated") if isinstance(item, Elimination) else ("this pair", other),
        )
        self.another.setEnabled(len(examples) > 1)
        if isinstance(item, Elimination):
            self.explanation.setText(str(item))
        elif item and self.inspection and not item.examined:
            self.explanation.setText(explain_unaligned(self.inspection.pair, item.pair))
        else:
            self.explanation.setText(explain(example) if example else "")

    def _visit(self) -> None:
        item = self._current()
        if pair := item.winner if isinstance(item, Elimination) else item and item.pair:
            self.visited.emit(pair)

    def _request_rejection(self) -> None:
        if isinstance(item := self._current(), Relation):
            self.reject_requested.emit(item.pair)


def _when_empty(found: Inspection | None) -> str:
    if found is None:
        return ""
    if found.segments:
        return "No other candidate claims this pair's words, in any of its segments."
    return "No segment holds both of these, so this pair meets no other."
