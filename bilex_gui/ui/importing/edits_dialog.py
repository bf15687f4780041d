"""Shows what has been edited in an exported workbook, before that is applied to the project."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QDialog, QWidget

from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.workbook_edits import Edit, EditKind, WorkbookEdits
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.importing.dialog import ImportOrder, first_lines, without_flags
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import STRETCH, ElidedLabel, Label, button, column, row
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.table_model import Cell, Column
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.theme import colours

_MARKS = {EditKind.DISAGREEMENT: "Disagreement", EditKind.REMOVAL: "Removal", EditKind.CHANGE: ""}


class EditsDialog(QDialog):
    ordered = Signal(object)
    import_chosen = Signal()
    """The user wants the workbook imported like any other dictionary instead."""

    def __init__(self, parent: QWidget, jobs: Jobs, path: Path, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle("Apply Edits")
        options = ImportOptions((path,), project.languages)
        self._order = ImportOrder(project, DictionaryRole.EDITS, options, is_new_project=False)
        self._looking = LatestJob(jobs, self._fail)

        self.summary = Label(wrap=True)
        self.table: ListView[Edit] = ListView(
            "The edits",
            {Column("Headword"): "M" * 13, Column("Edit"): None, Column(""): "Disagreement MM"},
            self._cells,
        )
        self.table.when_empty = "Reading…"
        self.table.horizontalHeader().hide()
        self.table.moved.connect(self._show_in_full)
        self.in_full = Label(wrap=True)
        self.in_full.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.in_full.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.notes = Label(tone="quiet", wrap=True)
        self.problem = Label(tone="bad", wrap=True)
        self.as_dictionary = button("Import as a dictionary instead…", self._choose_import)
        self.confirm = button("Apply the edits", self._apply, primary=True)
        self.setLayout(
            column(
                ElidedLabel(path.name, scale=1.3, bold=True),
                self.summary,
                self.table,
                self.in_full,
                self.notes,
                self.problem,
                row(self.as_dictionary, STRETCH, button("Cancel", self.reject), self.confirm),
                margin=14,
            )
        )
        for label in (self.summary, self.in_full, self.notes, self.problem):
            label.hide()
        self.confirm.setDefault(True)
        self.confirm.setEnabled(False)
        self.resize(900, 560)
        self.finished.connect(self._stop)
        self._looking.start(
            lambda progress: project.dictionary_files.preview_edits(options, progress), self._show
        )

    def _cells(self, edit: Edit) -> list[Cell]:
        tones = {EditKind.DISAGREEMENT: colours().doubtful, EditKind.REMOVAL: colours().bad}
        colour = QColor(tones[edit.kind]) if edit.kind in tones else None
        bold = QFont(self.table.font())
        bold.setBold(True)
        return [
            Cell(edit.headword),
            Cell(" ".join(edit.what.split()), colour),
            Cell(_MARKS[edit.kind], colour, bold),
        ]

    def _show(self, found: WorkbookEdits) -> None:
        self.table.when_empty = "This workbook has no edits that the project lacks."
        self.table.horizontalHeader().setVisible(bool(found.edits))
        self.table.show_items(found.edits)
        for label, text in (
            (self.summary, _summary(found)),
            (self.notes, first_lines(found.notes)),
        ):
            label.setText(text)
            label.setVisible(bool(text))
        self.in_full.setVisible(bool(found.edits))
        self.confirm.setEnabled(bool(found.edits))
        self.confirm.setFocus()

    def _show_in_full(self) -> None:
        """The table cuts a long edit short."""
        edit = self.table.current()
        self.in_full.setText(" ".join(f"{edit.headword}: {edit.what}".split()) if edit else "")

    def _fail(self, error: Exception) -> None:
        self.table.when_empty = ""
        self.table.viewport().update()
        if isinstance(error, BilexError):
            self.problem.setText(without_flags(error))
            self.problem.show()
        else:
            show_error(self, error)

    def _apply(self) -> None:
        self.accept()
        self.ordered.emit(self._order)

    def _choose_import(self) -> None:
        self.reject()
        self.import_chosen.emit()

    def _stop(self) -> None:
        self._looking.cancel()
        self.deleteLater()


def _summary(found: WorkbookEdits) -> str:
    disputed, removals = (
        len(found.of_kind(one)) for one in (EditKind.DISAGREEMENT, EditKind.REMOVAL)
    )
    sentences = []
    if made := len(found.edits) - disputed:
        among = f", including {counted(removals, 'removal')}" if removals else ""
        sentences.append(f"Bilex will make {counted(made, 'change')}{among}, as one step to undo.")
    if disputed:
        sentences.append(
            f"{counted(disputed, 'disagreement')} will wait for your ruling in the Conflicts tab."
        )
    return " ".join(sentences)
