"""The Conflicts tab: disagreements with colleagues, and the project's weightiest choices."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QWidget

from bilex_gui.model.choices import Choice, ChoiceKind
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.ui.relations.choice_pane import ChoicePane
from bilex_gui.ui.relations.disagreements import DisagreementPane
from bilex_gui.ui.relations.explanations import KIND_WORDS
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import (
    ElidedLabel,
    Label,
    button,
    choices,
    column,
    panel,
    row,
    splitter,
)
from bilex_gui.ui.widgets.table_model import Cell, Column, quiet

_MOST_LISTED = 100


class ConflictsTab(QWidget):
    chosen = Signal(object, object)
    """Carries the two pairs of a choice that the user wants to see in the Review tab."""
    headword_chosen = Signal(str)
    """Carries the headword of a disagreement that the user wants to see in the Review tab."""

    def __init__(self, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps, self._job = steps, LatestJob(jobs, steps.show_error)
        self._is_stale = True
        self.disagreements = DisagreementPane(steps)
        self.kind = choices("Which choices are listed", ["All kinds", *KIND_WORDS.values()])
        self.count = ElidedLabel(tone="quiet")
        columns = {
            Column(""): "✓",
            Column("Choice"): None,
            Column("Kind"): "Entries that disagree  ",
        }
        self.pane = ChoicePane(jobs, steps, columns, _cells, is_compact=False)
        self.view = self.pane.view
        for text, act in (("Space  Skip", self._go_on), ("Enter  Show in Review", self._visit)):
            control = button(text, act)
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self.pane.buttons.addWidget(control)
        QShortcut(
            Qt.Key.Key_Space, self.view, self._go_on, context=Qt.ShortcutContext.WidgetShortcut
        )

        heading = row(Label("Choices", bold=True), self.count, self.kind)
        heading.setStretch(1, 1)
        parts = {self.disagreements: 200, panel(column(heading, self.pane)): 500}
        self.setLayout(column(splitter(Qt.Orientation.Vertical, parts), margin=8))
        self.setFocusProxy(self.view)
        self.kind.activated.connect(lambda _: self.view.setFocus())
        self.kind.currentIndexChanged.connect(lambda _: self._search())
        self.view.chosen.connect(self._visit)
        self.pane.answered.connect(self._go_on)
        self.disagreements.headword_chosen.connect(self.headword_chosen)
        steps.changed.connect(self._follow)

    def load(self, source: tuple[Project, Run] | None) -> None:
        self.pane.run = source[1] if source else None
        self.pane.show_choices([])
        self._follow(None)

    def showEvent(self, event: QShowEvent) -> None:
        self.disagreements.refresh()
        if self._is_stale:
            self._search()

    def hideEvent(self, event: QHideEvent) -> None:
        self._job.cancel()

    def _follow(self, headwords: Collection[str] | None) -> None:
        """Show what has been decided. No row moves under the cursor, so that Undo can be seen."""
        was_searching, self._is_stale = not self.view.items, True
        if not self.isVisible():
            return
        self.disagreements.refresh()
        if (project := self._steps.project) is None or headwords is None or was_searching:
            self._search()
            return
        before = self.view.items
        now = project.inspector.choices.as_decided_now(before)
        reopened = (n for n, one in enumerate(now) if before[n].is_settled and not one.is_settled)
        self._show(now, next(reopened, None))

    def _search(self) -> None:
        current, run = self.view.current(), self.pane.run
        kind = [None, *KIND_WORDS][self.kind.currentIndex()]
        self._is_stale, self.view.when_empty = True, "Looking…"
        self._job.cancel()
        self._show([], None)

        def show(found: list[Choice]) -> None:
            self._is_stale, self.view.when_empty = False, _when_none(run, kind)
            places = (n for n, one in enumerate(found) if current and one.pairs == current.pairs)
            self._show(found, next(places, 0))

        if project := self._steps.project:
            unsettled = project.inspector.choices.unsettled
            self._job.start(lambda report: unsettled(run, None, kind, _MOST_LISTED, report), show)

    def _show(self, found: Sequence[Choice], place: int | None) -> None:
        self.pane.show_choices(found, place)
        settled = sum(one.is_settled for one in found)
        self.count.setText(
            f"The best evidence first · {settled} of {len(found)} settled" if found else ""
        )

    def _go_on(self) -> None:
        """Go to the next unsettled choice. When none is left, look for more."""
        items, after = self.view.items, (self.view.current_row() or 0) + 1
        places = (*range(after, len(items)), *range(min(after, len(items))))
        if (place := next((n for n in places if not items[n].is_settled), None)) is not None:
            self.view.go_to(place)
        elif items:
            self._search()

    def _visit(self) -> None:
        if choice := self.view.current():
            self.chosen.emit(*choice.pairs)


def _cells(choice: Choice) -> list[Cell]:
    sentence = quiet(str(choice)) if choice.is_settled else Cell(str(choice))
    mark = Cell("✓", spoken="settled") if choice.is_settled else Cell("")
    return [mark, sentence, quiet(KIND_WORDS[choice.kind])]


def _when_none(run: Run | None, kind: ChoiceKind | None) -> str:
    if kind is ChoiceKind.ENTRIES:
        return "No two accepted entries disagree."
    return "No choice is left that the corpora bear out." if run else "Extract candidates first."
