"""Asks for a new entry, and for an example's wording."""

from collections.abc import Callable

from PySide6.QtWidgets import QFormLayout, QWidget

from bilex_gui.model.entries import Example
from bilex_gui.model.pairs import Languages
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_right_to_left, name_of
from bilex_gui.ui.dictionary.details_form import DetailsFields
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label, TextBox
from bilex_gui.ui.widgets.dialogs import Dialog, line_edit


class NewEntryDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        steps: StepBroadcast,
        project: Project,
        on_added: Callable[[str], object],
    ) -> None:
        super().__init__(parent, "Add an entry")
        self._steps, self._project, self._on_added = steps, project, on_added
        source, target = map(name_of, project.languages)
        self.headword = line_edit(f"{source} headword")
        self.translations = line_edit(f"{target} translations")
        self.translations.setPlaceholderText("Put a semicolon between several")
        self.details = DetailsFields(note_lines=3)
        self.details.offer_subjects(project.dictionary.subjects())
        form = QFormLayout()
        for field in (self.headword, self.translations):
            form.addRow(Label(field.accessibleName()), field)
        self.present(form, self.details, letters=76, confirm=("Add", self._add))

    def _add(self) -> None:
        headword = self.headword.text()
        translations = [one for one in self.translations.text().split(";") if one.strip()]
        self._steps.publish(
            self._project.dictionary.add(headword, translations, self.details.typed())
        )
        self._on_added(headword)


class ExampleDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        languages: Languages,
        example: Example,
        on_edited: Callable[[Example], object],
    ) -> None:
        super().__init__(parent, "Example")
        self._example, self._on_edited = example, on_edited
        self.texts = [
            TextBox(name_of(tag), text)
            for tag, text in zip(languages, (example.source, example.target), strict=True)
        ]
        parts = []
        for box, tag in zip(self.texts, languages, strict=True):
            box.set_direction(right_to_left=is_right_to_left(tag))
            parts += [Label(box.accessibleName(), bold=True), box]
        self.present(*parts, letters=80, lines=20, confirm=("Keep", self._keep))

    def _keep(self) -> None:
        source, target = (" ".join(box.toPlainText().split()) for box in self.texts)
        if not (source or target):
            raise BilexError("Type the example in at least one of the languages.")
        self._on_edited(Example(source, target, self._example.translation))
