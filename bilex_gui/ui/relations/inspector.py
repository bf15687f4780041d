"""The inspector: the selected pair's rivals and allies, and a segment that shows each at work."""

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair
from bilex_gui.model.relations import Elimination, Inspection, Relation, RelationExample, Rule
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.relations.explaining import explain, explain_apart
from bilex_gui.ui.relations.graph import GraphView
from bilex_gui.ui.relations.relation_model import RelationModel
from bilex_gui.ui.relations.scene import SceneView
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs, Latest
from bilex_gui.ui.widgets.controls import (
    STRETCH,
    Label,
    action_button,
    button,
    column,
    overrides,
    row,
)
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.tables import ChoosableRows

# While only its tab's counts show, the inspector waits for the cursor to rest.
_MILLISECONDS_OF_REST = 250


class _RelationRows(ChoosableRows):
    """Here Delete means the row, not the translation above."""

    refused = Signal()

    def event(self, event: QEvent) -> bool:
        return overrides(event, Qt.Key.Key_Delete) or super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Delete:
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():
            self.refused.emit()


class InspectorPane(QWidget):
    changed = Signal()
    """The inspection came, or went."""
    visited = Signal(object)
    refused = Signal(object)

    def __init__(self, actions: Actions, jobs: Jobs) -> None:
        super().__init__()
        self.inspection: Inspection | None = None
        self._subject: tuple[Project, Run, Pair] | None = None
        self._wanted: Pair | None = None
        self._scenes: list[RelationExample] = []
        self._inspecting, self._staging = (
            Latest(jobs, lambda error: show_error(self, error)) for _ in range(2)
        )
        self._rest = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_REST)
        self._rest.timeout.connect(self._inspect)

        self.model = RelationModel()
        self.view = _RelationRows(self.model, "Rivals and allies")
        self.view.size_columns(
            "Hard rivals", None, "overlap on one side only  ", "Strength", "Segments"
        )
        self.graph = GraphView()
        self.scene = SceneView()
        self.explanation = Label(wrap=True).keep_lines(2)
        self.overrule = action_button(actions[Command.REJECT_RIVALS], "")
        self.another = button("Another segment", self._show_next_scene)
        self.visit = button("Go to that pair", self._visit)
        for control in (self.another, self.visit):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(
            column(
                self.view,
                self.scene,
                self.explanation,
                row(self.overrule, STRETCH, self.another, self.visit),
            )
        )

        self.view.selectionModel().currentRowChanged.connect(lambda: self._show_row())
        self.view.chosen.connect(self._visit)
        self.view.refused.connect(self._refuse)
        self.graph.chosen.connect(self.visited)
        self._show(None)

    def follow(self, subject: tuple[Project, Run, Pair] | None) -> None:
        """Inspect this pair, or the same one anew after a decision."""
        self._subject = subject
        self._inspecting.cancel()
        self._rest.stop()
        self._show(None)
        if self.isVisible():
            self._inspect()
        elif subject:
            self._rest.start()

    def prefer(self, other: Pair) -> None:
        """Select this pair's row when the next inspection comes."""
        self._wanted = other

    def summary(self) -> str:
        found = self.inspection
        if found is None or not found.segments:
            return ""
        of = f" of its {found.segments:,}" if found.examined < found.segments else ""
        return (
            f"from {found.examined:,}{of} segments"
            if of
            else f"from its {counted(found.segments, 'segment')}"
        )

    def showEvent(self, event: QShowEvent) -> None:
        if self._rest.isActive():
            self._inspect()
        else:
            self._show_row()

    def _inspect(self) -> None:
        self._rest.stop()
        if self._subject:
            project, run, pair = self._subject
            self._inspecting.start(
                lambda progress: project.inspector.inspect_quickly(run, pair, progress), self._show
            )

    def _show(self, found: Inspection | None) -> None:
        self.inspection = found
        self.view.when_empty = _when_empty(found)
        self.model.show_inspection(found)
        if found:
            for control in (self.scene, self.another):
                control.setVisible(found.segments > 0 and bool(self.model.items))
        rivals = len(found.open_hard_rivals) if found else 0
        verb = "Reject" if found and found.status is Status.ACCEPTED else "Accept and reject"
        self.overrule.setText(
            f"{verb} its {rivals} hard rivals" if rivals > 1 else f"{verb} its hard rival"
        )
        self.overrule.setVisible(rivals > 0)
        if self.model.items:
            pairs = [item.pair for item in self.model.items]
            self.view.go_to(pairs.index(self._wanted) if self._wanted in pairs else 0)
            self._wanted = None
        else:
            self._show_row()
        self.changed.emit()

    def _current(self) -> Relation | Elimination | None:
        place = self.view.current_row()
        return None if place is None else self.model.items[place]

    def _show_row(self) -> None:
        item = self._current()
        self.graph.show_inspection(self.inspection, item.pair if item else None)
        self._staging.cancel()
        self._show_scenes([])
        if isinstance(item, Elimination):
            pairs = (item.winner, item.pair) if item.winner else None
        else:
            pairs = (self.inspection.pair, item.pair) if self.inspection and item else None
        self.visit.setEnabled(pairs is not None)
        if pairs and self._subject and self.isVisible():
            project = self._subject[0]
            self._staging.start(lambda _: project.inspector.examples(*pairs), self._show_scenes)

    def _show_next_scene(self) -> None:
        self._show_scenes([*self._scenes[1:], self._scenes[0]])

    def _show_scenes(self, scenes: list[RelationExample]) -> None:
        self._scenes, item = scenes, self._current()
        scene = scenes[0] if scenes else None
        other = "the ally" if scene and scene.rule is Rule.AGREEMENT else "the rival"
        self.scene.show_scene(
            scene, ("winner", "fallen") if isinstance(item, Elimination) else ("this pair", other)
        )
        self.another.setEnabled(len(scenes) > 1)
        if isinstance(item, Elimination):
            self.explanation.setText(str(item))
        elif item and self.inspection and not item.examined:
            self.explanation.setText(explain_apart(self.inspection.pair, item.pair))
        else:
            self.explanation.setText(explain(scene) if scene else "")

    def _visit(self) -> None:
        item = self._current()
        if pair := item.winner if isinstance(item, Elimination) else item and item.pair:
            self.visited.emit(pair)

    def _refuse(self) -> None:
        if isinstance(item := self._current(), Relation):
            self.refused.emit(item.pair)


def _when_empty(found: Inspection | None) -> str:
    if found is None:
        return ""
    if found.segments:
        return "No other candidate claims this pair's words, in any of its segments."
    return "No segment holds both of these, so this pair meets no other."
