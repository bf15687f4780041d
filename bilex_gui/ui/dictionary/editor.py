"""Edits one entry: its details, the wording and order of its translations, and its examples."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeySequence, QShortcut
from PySide6.QtWidgets import QPushButton, QWidget

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry, Example
from bilex_gui.model.history import Step
from bilex_gui.project import Project
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.dictionary.details_form import DetailsForm
from bilex_gui.ui.dictionary.dialogs import ExampleDialog
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import STRETCH, ElidedLabel, Label, button, column, row
from bilex_gui.ui.widgets.dialogs import ask_for_text
from bilex_gui.ui.widgets.table_model import CENTRE, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours


class EntryEditorPane(QWidget):
    renamed = Signal(str)
    visited = Signal(str)

    def __init__(self, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps = steps
        self._entry = Entry("")
        self.headword = ElidedLabel(scale=1.7, bold=True)
        self.details = DetailsForm(steps, note_lines=3)
        self.translations: ListView[Decision] = ListView(
            "Translations", {Column("", CENTRE): "✓", Column(""): None}, _translation_cells
        )
        self.examples: ListView[Example] = ListView(
            "Examples",
            {Column(""): None, Column(" "): None},
            lambda one: [Cell(" ".join(one.source.split())), quiet(" ".join(one.target.split()))],
        )
        self.examples.horizontalHeader().hide()
        self.examples.when_empty = "Star a line of the concordance, or add an example here."

        self.rename = button("Rename…", self._rename)
        self.visit = button("Concordance", lambda: self.visited.emit(self._entry.headword))
        self.remove = button("Remove", lambda: self._record(self._project.dictionary.remove))
        self.add_translation = button("Add…", self._add_translation)
        self.correct = _button_with_key("Edit…", self._correct, self.translations, "F2")
        self.up = _button_with_key("Up", lambda: self._move(-1), self.translations, "Ctrl+Up")
        self.down = _button_with_key("Down", lambda: self._move(1), self.translations, "Ctrl+Down")
        self.forbid = _button_with_key(
            "Forbid", self._forbid_or_allow, self.translations, "Shift+Del"
        )
        self.drop_translation = _button_with_key(
            "Remove", lambda: self._decide(Status.OPEN), self.translations, "Del"
        )
        self.add_example = button("Add…", self._add_example)
        self.edit_example = _button_with_key("Edit…", self._edit_example, self.examples, "F2")
        self.drop_example = _button_with_key("Remove", self._drop_example, self.examples, "Del")
        self._lay_out()
        self.translations.chosen.connect(lambda _: self._correct())
        self.examples.chosen.connect(lambda _: self._edit_example())
        for view in (self.translations, self.examples):
            view.moved.connect(self._enable_buttons)

    def show_entry(self, entry: Entry | None) -> None:
        is_same = entry is not None and entry.headword == self._entry.headword
        self._entry = entry or Entry("")
        self.details.show_entry(entry)
        self.setEnabled(entry is not None)
        self.headword.setText(self._entry.headword)
        if project := self._steps.project:
            source, target = map(is_right_to_left, project.languages)
            self.translations.set_directions({1: target})
            self.examples.set_directions({0: source, 1: target})
        self.translations.show_items(self._entry.translations, None if is_same else 0)
        self.examples.show_items(self._entry.examples, None if is_same else 0)

    @property
    def _project(self) -> Project:
        assert self._steps.project is not None
        return self._steps.project

    def _lay_out(self) -> None:
        title = row(self.headword, self.rename, self.visit, self.remove)
        title.setStretch(0, 1)
        for_translations = self.add_translation, self.correct, self.up, self.down, self.forbid
        layout = column(
            title,
            self.details,
            Label("Translations, in the order of printing", bold=True),
            self.translations,
            row(*for_translations, self.drop_translation, STRETCH),
            Label("Examples", bold=True),
            self.examples,
            row(self.add_example, self.edit_example, self.drop_example, STRETCH),
        )
        for place in (5, 2):
            layout.insertSpacing(place, 8)
        self.setLayout(layout)
        for control in self.findChildren(QPushButton):
            control.setProperty("compact", True)

    def _enable_buttons(self) -> None:
        current, place = self.translations.current(), self.translations.current_row() or 0
        accepted = len(self._entry.having(Status.ACCEPTED))
        self.up.setEnabled(0 < place < accepted)
        self.down.setEnabled(place < accepted - 1)
        self.forbid.setText("Allow" if current and current.status is Status.FORBIDDEN else "Forbid")
        for control in (self.edit_example, self.drop_example):
            control.setEnabled(self.examples.current() is not None)

    def _record(self, edit: Callable[[str], Step | None]) -> None:
        self.details.keep()
        self._steps.publish(edit(self._entry.headword))

    def _rename(self) -> None:
        def rename(spelling: str) -> None:
            self._record(lambda headword: self._project.dictionary.rename(headword, spelling))
            self.renamed.emit(spelling)

        question = "The headword, as the dictionary is to print it:"
        ask_for_text(self, "Rename the entry", question, self._entry.headword, rename)

    def _add_translation(self) -> None:
        def add(text: str) -> None:
            self._record(
                lambda headword: self._project.review.decide(headword, text, Status.ACCEPTED)
            )

        ask_for_text(
            self, "Add a translation", f"A translation of “{self._entry.headword}”:", "", add
        )

    def _correct(self) -> None:
        def correct(text: str) -> None:
            self._record(lambda headword: self._project.dictionary.correct(headword, old, text))

        if current := self.translations.current():
            old = current.target
            ask_for_text(self, "Edit the translation", f"In place of “{old}”:", old, correct)

    def _move(self, rows: int) -> None:
        order, place = self._entry.having(Status.ACCEPTED), self.translations.current_row() or 0
        order.insert(place + rows, order.pop(place))
        self._record(lambda headword: self._project.dictionary.reorder(headword, order))
        self.translations.go_to(place + rows)

    def _forbid_or_allow(self) -> None:
        current = self.translations.current()
        is_forbidden = current is not None and current.status is Status.FORBIDDEN
        self._decide(Status.ACCEPTED if is_forbidden else Status.FORBIDDEN)

    def _decide(self, status: Status) -> None:
        if current := self.translations.current():
            self._record(
                lambda headword: self._project.review.decide(headword, current.target, status)
            )

    def _add_example(self) -> None:
        def add(new: Example) -> None:
            self._record(
                lambda headword: self._project.dictionary.star(headword, new, starred=True)
            )

        current = self.translations.current()
        shown = current.target if current and current.status is Status.ACCEPTED else ""
        ExampleDialog(self, self._project.languages, Example("", "", shown), add)

    def _edit_example(self) -> None:
        if old := self.examples.current():
            ExampleDialog(
                self,
                self._project.languages,
                old,
                lambda new: self._record(
                    lambda headword: self._project.dictionary.edit_example(headword, old, new)
                ),
            )

    def _drop_example(self) -> None:
        if old := self.examples.current():
            self._record(
                lambda headword: self._project.dictionary.star(headword, old, starred=False)
            )


def _button_with_key(
    text: str, on_click: Callable[[], object], view: QWidget, key: str
) -> QPushButton:
    """A button whose key works while its list has the focus."""
    made, keys = button(text, on_click), QKeySequence(key)
    made.setToolTip(f"In the list: {keys.toString(QKeySequence.SequenceFormat.NativeText)}")
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    shortcut = QShortcut(keys, view, made.click)
    shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
    shortcut.setAutoRepeat(False)
    return made


def _translation_cells(pair: Decision) -> list[Cell]:
    colour: QColor = colours().of_status(pair.status)
    remark = " (forbidden)" if pair.status is Status.FORBIDDEN else ""
    return [
        Cell(STATUS_MARKS[pair.status], colour, spoken=pair.status.value),
        Cell(pair.target + remark),
    ]
