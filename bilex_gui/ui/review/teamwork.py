"""The reviewer's name, and taking in a colleague's project."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import MergeReport
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.file_choosers import Choosers
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.dialogs import ask_for_text


class Teamwork(QObject):
    merged = Signal(object)

    def __init__(
        self,
        parent: QWidget,
        actions: Actions,
        preferences: Preferences,
        jobs: Jobs,
        steps: StepBroadcast,
    ) -> None:
        super().__init__(parent)
        self._parent, self._preferences = parent, preferences
        self._jobs, self._steps = jobs, steps
        actions.on(Command.REVIEWER, self._ask_for_name)
        actions.on(Command.MERGE, self._ask_for_project)

    def apply_reviewer_name(self) -> None:
        """Have the open project's steps carry the name that the user has given, if any."""
        if self._steps.project and (name := self._preferences.text("reviewer").strip()):
            self._steps.project.reviewer = name

    def _ask_for_name(self) -> None:
        def remember(name: str) -> None:
            self._preferences.remember("reviewer", name)
            self.apply_reviewer_name()

        assert self._steps.project is not None
        question = "The name that your decisions carry, for colleagues to see:"
        ask_for_text(self._parent, "Your name", question, self._steps.project.reviewer, remember)

    def _ask_for_project(self) -> None:
        Choosers(self._parent, self._preferences).project(
            self._merge, "Choose the colleague's project"
        )

    def _merge(self, path: Path) -> None:
        def succeeded(report: MergeReport) -> None:
            self._steps.publish(report.step)
            self.merged.emit(report)

        if project := self._steps.project:
            self._jobs.start(
                "Merging",
                lambda progress: project.merge(path, progress=progress),
                succeeded,
                self._steps.show_error,
            )
