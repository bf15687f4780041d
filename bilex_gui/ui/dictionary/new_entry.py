"""Asks for an entry that is added by hand."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QCheckBox, QFormLayout, QLayout, QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Sense, Translation
from bilex_gui.model.entry_edits import one_line
from bilex_gui.project import Project
from bilex_gui.text.languages.tags import name_of
from bilex_gui.ui.entry_editor.fields import LIST_ADVICE, LIST_SEPARATOR, entry_fields
from bilex_gui.ui.entry_editor.form import FieldForm
from bilex_gui.ui.entry_editor.outline import with_homograph_number
from bilex_gui.ui.entry_editor.row_edits import entry_with_typed
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import ElidedLabel, Label
from bilex_gui.ui.widgets.dialogs import Dialog, line_edit


class NewEntryDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        steps: StepBroadcast,
        project: Project,
        subjects: Sequence[str],
        on_added: Callable[[str], object],
    ) -> None:
        """`on_added` gets the id of the entry that has received what was typed."""
        super().__init__(parent, "Add an entry")
        self._steps, self._dictionary, self._on_added = steps, project.dictionary, on_added
        source, target = map(name_of, project.languages)
        self.headword = line_edit(f"{source} headword")
        self.translations = line_edit(f"{target} translations")
        self.translations.setPlaceholderText(LIST_ADVICE)
        self.existing = ElidedLabel()
        self.is_homograph = QCheckBox("It is another word that is spelled alike: make a &homograph")
        self.form = FieldForm(self.is_homograph)
        self.form.offer_subjects(subjects)
        words = QFormLayout()
        for field in (self.headword, self.translations):
            words.addRow(Label(field.accessibleName()), field)
        parts: list[QWidget | QLayout] = [words, self.existing, self.is_homograph, self.form]
        self.present(*parts, letters=80, lines=27, confirm=("Add", self._add))
        self.form.show_fields(entry_fields(Entry(""))[1:])
        self.form.entered.connect(self.confirm.click)
        self.form.escaped.connect(self.reject)
        self.headword.textChanged.connect(lambda _: self._show_existing())
        self.is_homograph.toggled.connect(lambda _: self._show_existing())
        self._show_existing()

    def _existing_entry(self) -> Entry | None:
        headword = one_line(self.headword.text())
        spelled = (one for one in self._dictionary.entries_of(headword) if one.headword == headword)
        return next(spelled, None)

    def _show_existing(self) -> None:
        entry = self._existing_entry()
        name = with_homograph_number(entry) if entry else ""
        accepted = "; ".join(entry.having(Status.ACCEPTED)) if entry else ""
        self.existing.setText(f"There is an entry already: {name}  {accepted}")
        for part in (self.existing, self.is_homograph):
            part.setVisible(entry is not None)
        is_extending = entry and not self.is_homograph.isChecked()
        self.confirm.setText("Add to that entry" if is_extending else "Add")

    def _add(self) -> None:
        texts = dict.fromkeys(map(one_line, self.translations.text().split(LIST_SEPARATOR)))
        sense = Sense(tuple(Translation(text) for text in texts if text))
        entry = entry_with_typed(Entry(self.headword.text(), (sense,)), self.form.typed())
        home = None if self.is_homograph.isChecked() else self._existing_entry()
        self._steps.publish(self._dictionary.add(entry) if home else self._dictionary.save(entry))
        self._on_added((home or entry).id)
