"""Lists the backups of a project, for the user to choose one."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QDialog, QWidget

from bilex_gui import project_file
from bilex_gui.project_file import RestorePoint
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, choices, column, row
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, ListModel
from bilex_gui.ui.widgets.tables import ChoosableRowView


class _BackupModel(ListModel[RestorePoint]):
    columns = (
        Column("Backed up"),
        Column("Accepted pairs", RIGHT),
        Column("Steps taken", RIGHT),
        Column("Remarks"),
    )

    def cells_of(self, row: int, item: RestorePoint) -> Sequence[Cell]:
        texts = item.backup.when, f"{item.accepted:,}", f"{item.steps:,}", _remark(item)
        return [Cell(text) for text in texts]


class RestoreDialog(QDialog):
    chosen = Signal(object)

    def __init__(self, parent: QWidget, jobs: Jobs, path: Path | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Restore from Backup")
        self._list_job = LatestJob(jobs, partial(show_error, parent))
        first = [path.resolve()] if path else []
        self._paths = list(dict.fromkeys([*first, *project_file.projects()]))
        self.projects = choices("Project", (f"{one.stem} ({one.parent})" for one in self._paths))
        self.projects.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.model = _BackupModel()
        self.table = ChoosableRowView(self.model, "Backups")
        self.table.size_columns("30 May 2000, 00:00  ", "Accepted pairs  ", "Steps taken  ", None)
        self.confirm = button("Restore", self._choose, primary=True)
        self._lay_out()
        self.projects.currentIndexChanged.connect(lambda _: self._list())
        self.table.chosen.connect(lambda _: self._choose())
        self.finished.connect(lambda _: self._list_job.cancel())
        self.finished.connect(self.deleteLater)
        self._list()

    def _lay_out(self) -> None:
        project = row(Label("Project"), self.projects)
        project.setStretch(1, 1)
        note = "The backup opens as a new project. The present file stays as it is."
        buttons = row(STRETCH, button("Cancel", self.reject), self.confirm)
        self.setLayout(column(project, self.table, Label(note, wrap=True), buttons, margin=14))
        self.resize(780, 460)
        self.table.setFocus()

    def _list(self) -> None:
        self._show([])
        if self._paths:
            path = self._paths[self.projects.currentIndex()]
            self.table.when_empty = "Looking for backups…"
            self._list_job.start(lambda _: project_file.restore_points(path), self._show)

    def _show(self, found: Sequence[RestorePoint]) -> None:
        self.table.when_empty = (
            "There is no backup. Bilex makes them by itself, while a project is open."
        )
        self.model.show(found)
        self.table.go_to(0)
        self.table.viewport().update()
        self.confirm.setEnabled(bool(found))

    def _choose(self) -> None:
        if (number := self.table.current_row()) is not None:
            self.accept()
            self.chosen.emit(self.model.items[number])


def _remark(choice: RestorePoint) -> str:
    if not choice.base.is_whole:
        return "Without corpora: import them again"
    if choice.base != choice.backup:
        return f"Corpora of {choice.base.when}"
    return "Before an update of Bilex" if choice.backup.is_kept else ""
