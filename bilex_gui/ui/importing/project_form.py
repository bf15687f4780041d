"""The few choices that a new project needs, and the dialog that asks for only those."""

from collections.abc import Sequence
from itertools import chain, count
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QLineEdit, QWidget

from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Languages
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import PROJECT_ENDING
from bilex_gui.runtime.synchronised_folders import folder_for_projects
from bilex_gui.text.languages.tags import checked_pair
from bilex_gui.ui.importing.language_box import LanguageBox
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, column, row
from bilex_gui.ui.widgets.messages import choose_destination


class ProjectForm(QWidget):
    languages_changed = Signal()
    swapped = Signal()

    def __init__(self, folder: Path, name: str) -> None:
        super().__init__()
        self._folder = folder = folder_for_projects(folder)
        self.source = LanguageBox("Language of the headwords")
        self.target = LanguageBox("Language of the translations")
        self.swap = button("⇄ Swap", self._swap)
        self.swap.setToolTip("Make the dictionary in the other direction")
        self.remark = Label(tone="quiet", wrap=True)
        self.lemmas = QCheckBox("Gather inflected forms under one headword")
        self.lemmas.setChecked(True)
        self.location = QLineEdit(str(_free_path(folder, name)))
        self.location.setAccessibleName("Project file")
        languages = row(self.source, Label("→"), self.target, self.swap)
        for place, box in ((0, self.source), (2, self.target)):
            languages.setStretch(place, 1)
            box.currentTextChanged.connect(lambda _: self._languages_typed())
        self.form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Dictionary from", languages)
        form.addRow("", self.remark)
        form.setRowVisible(self.remark, False)
        form.addRow("", self.lemmas)
        form.addRow("Project file", row(self.location, button("Change…", self._choose_location)))

    def set_languages(self, tags: Sequence[str | None]) -> None:
        for box, tag in zip((self.source, self.target), chain(tags, [None, None]), strict=False):
            box.set_tag(tag)

    def has_no_language(self) -> bool:
        return not (self.source.tag() or self.target.tag())

    def languages(self) -> Languages:
        if self.has_no_language():
            raise BilexError("Choose the two languages.")
        if not (self.source.tag() and self.target.tag()):
            raise BilexError("Name the other language. It need not be in the list.")
        return checked_pair(self.source.tag(), self.target.tag())

    def create_project(self) -> Project:
        source, target = self.languages()
        units = Units.LEMMAS if self.lemmas.isChecked() else Units.FORMS
        return Project.create(self._path(), source=source, target=target, units=units)

    def _swap(self) -> None:
        source, target = self.source.currentText(), self.target.currentText()
        self.source.setEditText(target)
        self.target.setEditText(source)
        self.swapped.emit()

    def _languages_typed(self) -> None:
        self.remark.setText("\n".join(filter(None, (self.source.remark(), self.target.remark()))))
        self.form.setRowVisible(self.remark, bool(self.remark.text()))
        self.languages_changed.emit()

    def _path(self) -> Path:
        name = self.location.text().strip().removesuffix(PROJECT_ENDING) or "Dictionary"
        return self._folder / Path(name + PROJECT_ENDING).expanduser()

    def _choose_location(self) -> None:
        choose_destination(
            self,
            "Where to keep the project",
            self._path(),
            "Bilex project",
            lambda path: self.location.setText(str(path)),
        )


class NewProjectDialog(QDialog):
    created = Signal(object)

    def __init__(self, parent: QWidget, folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle("New project")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.form = ProjectForm(folder, "Dictionary")
        self.problem = Label(tone="bad", wrap=True)
        self.confirm = button("Create project", self._create, primary=True)
        buttons = row(STRETCH, button("Cancel", self.reject), self.confirm)
        self.setLayout(column(self.form, self.problem, STRETCH, buttons, margin=14))
        self.confirm.setDefault(True)
        self.resize(640, 0)

    def _create(self) -> None:
        try:
            project = self.form.create_project()
        except BilexError as error:
            self.problem.setText(str(error))
        else:
            self.accept()
            self.created.emit(project)


def _free_path(folder: Path, name: str) -> Path:
    names = chain([name], (f"{name} {number}" for number in count(2)))
    return next(path for free in names if not (path := folder / (free + PROJECT_ENDING)).exists())
