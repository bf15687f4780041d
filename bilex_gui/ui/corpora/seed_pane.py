"""The dictionaries that were imported as seeds. It takes no room while there are none."""

from PySide6.QtWidgets import QWidget

from bilex_gui.runtime.wording import counted
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label, button, choices, row


class SeedPane(QWidget):
    def __init__(self, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps = steps
        self.lists = choices("Seed dictionaries", [])
        self.remove = button("Remove", self._remove)
        advice = Label("They guide the methods, and are never exported.", tone="quiet")
        self.setLayout(row(Label("Seeds", bold=True), self.lists, self.remove, advice, None))

    def refresh(self) -> None:
        project, chosen = self._steps.project, self.lists.currentData()
        self.lists.clear()
        for name, pairs in project.dictionary.seed_lists() if project else ():
            self.lists.addItem(f"{name} ({counted(pairs, 'pair')})", name)
        self.lists.setCurrentIndex(max(self.lists.findData(chosen), 0))
        self.lists.setMinimumContentsLength(len(self.lists.currentText()))
        self.setVisible(self.lists.count() > 0)

    def _remove(self) -> None:
        if (project := self._steps.project) and (name := self.lists.currentData()):
            self._steps.publish(project.dictionary.remove_seeds(name))
