"""The keys and buttons that decide the current pair of the Lookup tab or of the Check tab."""

from collections.abc import Callable, Mapping
from enum import Enum
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.services.actions import Command, key_names
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import STRETCH, action_button, row
from bilex_gui.ui.widgets.dialogs import ask_for_text
from bilex_gui.ui.widgets.table_model import Cell
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

Decide = Callable[[Project], Step | None]

_COMMANDS = Command.ACCEPT, Command.CORRECT, Command.REJECT, Command.FORBID


class PairKeys(QWidget):
    """A row of buttons. Their keys are those of the Review tab, and work in the panes given."""

    pressed = Signal(object)
    """Carries the `Command` whose key or button was pressed."""
    decided = Signal()

    def __init__(self, steps: StepBroadcast, *panes: QWidget) -> None:
        super().__init__()
        self._steps = steps
        self._actions = {command: self._action(command, panes) for command in _COMMANDS}
        self.buttons = {
            command: action_button(action, "", primary=command is Command.ACCEPT)
            for command, action in self._actions.items()
        }
        self.setLayout(row(*self.buttons.values(), STRETCH))

    def offer(self, labels: Mapping[Command, str]) -> None:
        """Show a button for each of these commands, and turn the others off."""
        for command, control in self.buttons.items():
            control.setText(f"{labels.get(command, '')} ({key_names(command)[0]})")
            control.setVisible(command in labels)
            self._actions[command].setEnabled(command in labels)

    def take_step(self, decide: Decide) -> None:
        try:
            self._take(decide)
        except BilexError as error:
            self._steps.show_error(error)

    def decide(self, pair: Pair, status: Status) -> None:
        self.take_step(lambda project: project.review.decide(*pair, status))

    def ask_for_wording(self, pair: Pair, offered: str = "") -> None:
        """Let the user type the translation that is to stand in the place of a pair's."""

        def accept(project: Project, typed: str) -> Step | None:
            wordings = project.review.wordings_in(typed, [pair.target])
            return project.review.accept_wordings(pair.source, wordings, pair.target or None)

        def correct(typed: str) -> None:
            self._take(lambda project: accept(project, typed))

        question = f"The translation of “{pair.source}”:"
        ask_for_text(self, "Add to the dictionary", question, offered or pair.target, correct)

    def _take(self, decide: Decide) -> None:
        if project := self._steps.project:
            self._steps.publish(decide(project))
            self.decided.emit()

    def _action(self, command: Enum, panes: tuple[QWidget, ...]) -> QAction:
        action = QAction(self)
        action.setShortcuts([QKeySequence(key) for key in command.value.keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        action.setAutoRepeat(False)  # or pairs would be decided unseen
        action.triggered.connect(partial(self._press, command))
        for pane in panes:
            pane.addAction(action)
        return action

    def _press(self, command: Enum, *_: bool) -> None:
        self.pressed.emit(command)


def status_cell(decision: Decision | None) -> Cell:
    status = decision.status if decision else Status.OPEN
    return Cell(STATUS_MARKS[status], colours().of_status(status), spoken=status)
