"""Tells every view of each step, whichever view took it, and undoes and redoes them."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.model.history import Reversal, Step
from bilex_gui.project import Project
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.widgets.controls import literal
from bilex_gui.ui.widgets.messages import show_error

_REVERSALS: dict[Command, tuple[Reversal, str]] = {
    Command.UNDO: ("undo", "Undone"),
    Command.REDO: ("redo", "Redone"),
}
_MILLISECONDS_BETWEEN_LOOKS = 1500
_LONGEST_MENU_LABEL = 60
_MOST_CHANGES_AT_ONCE = 500


class StepBroadcast(QObject):
    changed = Signal(object)
    """The headwords whose decisions or entries have changed, or None if any may have."""
    reloaded = Signal()
    """The corpora, their words or the runs may have changed. `changed` follows."""
    reversed = Signal(object)
    """After `changed`: the step that was undone or redone."""
    reshaped = Signal()
    """A step has changed what the next run would work from."""
    told = Signal(str)

    def __init__(self, window: QWidget, actions: Actions, jobs: Jobs) -> None:
        super().__init__(window)
        self.project: Project | None = None
        self._window, self._actions, self._jobs = window, actions, jobs
        actions.on(Command.UNDO, lambda: self._reverse(Command.UNDO))
        actions.on(Command.REDO, lambda: self._reverse(Command.REDO))
        self._watch = QTimer(self, interval=_MILLISECONDS_BETWEEN_LOOKS)
        self._watch.timeout.connect(self._look_for_outside_changes)

    def open(self, project: Project | None) -> None:
        self.project = project
        self._watch.start() if project else self._watch.stop()
        self._offer_reversals()

    def record(self, step: Step | None, prefix: str = "") -> None:
        if step is None:
            return
        self.told.emit(prefix + step.label)
        self._offer_reversals()
        self.changed.emit(step.headwords)
        if step.affects_corpora:
            self.reload()
            self.reshaped.emit()

    def record_slowly(self, title: str, work: Callable[[], Step | None]) -> None:
        """For a step with thousands of changes."""
        self._jobs.start(title, lambda _: work(), self.record, self.fail)

    def reload(self) -> None:
        def announce(_: None) -> None:
            if self.project is project:
                self._offer_reversals()
                self.reloaded.emit()
                self.changed.emit(None)

        def fail(error: Exception) -> None:
            if self.project is project:  # else it has been closed meanwhile
                self.fail(error)

        if project := self.project:
            self._jobs.start(None, lambda _: project.review.prepare(), announce, fail)

    def fail(self, error: Exception) -> None:
        show_error(self._window, error)

    def _look_for_outside_changes(self) -> None:
        if self.project and self.project.file.has_outside_changes():
            self.told.emit("Another window or a command has changed this project.")
            self.reload()

    def _reverse(self, command: Command) -> None:
        action, done = _REVERSALS[command]

        def tell(step: Step | None) -> None:
            if step and self.project is project:
                self.record(step, f"{done}: ")
                self.reversed.emit(step)

        project = self.project
        if not (project and (coming := project.history.next_step(action))):
            return
        reverse = project.undo if action == "undo" else project.redo
        if coming.changes <= _MOST_CHANGES_AT_ONCE:
            tell(reverse())
        else:
            self._jobs.start(f"{action.title()}ing", lambda _: reverse(), tell, self.fail)

    def _offer_reversals(self) -> None:
        for command, (reversal, _) in _REVERSALS.items():
            coming = self.project.history.next_step(reversal) if self.project else None
            shown = literal(coming.label[:_LONGEST_MENU_LABEL]) if coming else ""
            self._actions[command].setEnabled(coming is not None)
            self._actions[command].setText(f"{command.value.text} {shown}".strip())
