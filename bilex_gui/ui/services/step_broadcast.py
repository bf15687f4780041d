"""Tells every view of each step, whichever view took it, and undoes and redoes them."""

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.model.history import Reversal, Step
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.widgets.controls import escape_ampersands
from bilex_gui.ui.widgets.messages import show_error

_REVERSALS: dict[Command, tuple[Reversal, str]] = {
    Command.UNDO: ("undo", "Undone"),
    Command.REDO: ("redo", "Redone"),
}
_MILLISECONDS_BETWEEN_CHECKS = 1500
_LONGEST_MENU_LABEL = 60
_MOST_CHANGES_AT_ONCE = 500


class StepBroadcast(QObject):
    changed = Signal(object)
    """Carries the headwords whose decisions or entries have changed, or None if any may have."""
    reloaded = Signal()
    """The corpora, their words or the runs may have changed. `changed` follows."""
    reversing = Signal()
    """Undo or Redo has been asked for. What is being typed must be stored now, to come first."""
    undone_or_redone = Signal(object)
    """Carries the step that was undone or redone. It comes after `changed`."""
    corpora_changed = Signal()
    """A step has changed the corpora or their word rules, which the next run works from."""
    announced = Signal(str)
    """Carries a line for the status bar."""

    def __init__(self, window: QWidget, actions: Actions, jobs: Jobs) -> None:
        super().__init__(window)
        self.project: Project | None = None
        self._window, self._actions, self._jobs = window, actions, jobs
        actions.on(Command.UNDO, lambda: self._reverse(Command.UNDO))
        actions.on(Command.REDO, lambda: self._reverse(Command.REDO))
        self._outside_check = QTimer(self, interval=_MILLISECONDS_BETWEEN_CHECKS)
        self._outside_check.timeout.connect(self._look_for_outside_changes)

    def open(self, project: Project | None) -> None:
        self.project = project
        self._outside_check.start() if project else self._outside_check.stop()
        self._update_undo_and_redo()

    def publish(self, step: Step | None, prefix: str = "") -> None:
        """Tell the views of a step that the project has taken. None means nothing changed."""
        if step is None:
            return
        self.announced.emit(prefix + step.label)
        self._update_undo_and_redo()
        self.changed.emit(step.headwords)
        if step.affects_corpora:
            self.reload()
            self.corpora_changed.emit()

    def reload(self) -> None:
        def announce(_: None) -> None:
            if self.project is project:
                self._update_undo_and_redo()
                self.reloaded.emit()
                self.changed.emit(None)

        def failed(error: Exception) -> None:
            if self.project is project:  # else it has been closed meanwhile
                self.show_error(error)

        if project := self.project:
            self._jobs.start(None, lambda _: project.review.prepare(), announce, failed)

    def show_error(self, error: Exception) -> None:
        show_error(self._window, error)

    def _look_for_outside_changes(self) -> None:
        if self.project and self.project.file.has_outside_changes():
            self.announced.emit("Another window or a command has changed this project.")
            self.reload()

    def _reverse(self, command: Command) -> None:
        action, done = _REVERSALS[command]

        def publish_reversal(step: Step | None) -> None:
            if step and self.project is project:
                self.publish(step, f"{done}: ")
                self.undone_or_redone.emit(step)

        def show_refusal(error: Exception) -> None:
            self._update_undo_and_redo()  # a step that is refused is passed over
            self.show_error(error)

        self.reversing.emit()
        project = self.project
        if not (project and (next_step := project.history.next_step(action))):
            return
        reverse = project.undo if action == "undo" else project.redo
        if next_step.changes > _MOST_CHANGES_AT_ONCE:
            title = f"{action.title()}ing"
            self._jobs.start(title, lambda _: reverse(), publish_reversal, show_refusal)
            return
        try:
            step = reverse()
        except BilexError as error:
            show_refusal(error)
        else:
            publish_reversal(step)

    def _update_undo_and_redo(self) -> None:
        for command, (reversal, _) in _REVERSALS.items():
            next_step = self.project.history.next_step(reversal) if self.project else None
            shown = escape_ampersands(next_step.label[:_LONGEST_MENU_LABEL]) if next_step else ""
            self._actions[command].setEnabled(next_step is not None)
            self._actions[command].setText(f"{command.value.text} {shown}".strip())
