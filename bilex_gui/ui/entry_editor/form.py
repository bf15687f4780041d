"""A form for typed fields, which knows what has been typed since it was filled."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QGridLayout, QWidget

from bilex_gui.model.entries import Sense
from bilex_gui.ui.entry_editor.fields import FormField, Typed
from bilex_gui.ui.entry_editor.inputs import ChoiceInput, Input, LineInput, LongInput
from bilex_gui.ui.widgets.controls import (
    ENTER_KEYS,
    STRETCH,
    Label,
    button,
    claims_keys,
    column,
    row,
)

SUBJECT = Sense, "subject"


class FieldForm(QWidget):
    field_reached = Signal(QWidget)
    field_left = Signal()
    entered = Signal()
    escaped = Signal()

    def __init__(self, above: QWidget) -> None:
        """Tab leads from `above` into the form."""
        super().__init__()
        self._above = above
        self._fields: list[FormField] = []
        self._visible: list[FormField] = []
        self._lines: dict[tuple[type, str], tuple[Label, Input]] = {}
        """Each field's label and input, made when it is first needed."""
        self._filled_with: dict[tuple[type, str], str] = {}
        self._subjects: Sequence[str] = ()
        self.more = button("More fields", self.show_rare_fields)
        self.more.setProperty("compact", True)
        self.more.installEventFilter(self)
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(3)
        self._grid.setHorizontalSpacing(8)
        self._grid.setColumnStretch(1, 1)
        self.setLayout(column(self._grid, row(STRETCH, self.more), STRETCH))

    def show_fields(self, fields: Sequence[FormField], *, keep_typing: bool = False) -> None:
        """With `keep_typing`, these are newer values of the fields on screen, and typing stays."""
        before = {one.key for one in self._visible} if keep_typing else set()
        typing = {one.key for one in self.typed()} & before
        self._fields = list(fields)
        self._arrange([one for one in fields if one.is_usual or one.text or one.key in before])
        for one in self._visible:
            # Filling a field again with what it shows would move the cursor.
            is_there = one.key in before and self.input_of(one).typed().split() == one.text.split()
            if one.key not in typing and not is_there:
                self._fill(one)

    def show_rare_fields(self) -> None:
        if hidden := [one for one in self._fields if one not in self._visible]:
            self._arrange(self._fields)
            self.input_of(hidden[0]).setFocus(Qt.FocusReason.TabFocusReason)

    def typed(self) -> Typed:
        """Return the texts of the fields that the user has changed."""
        texts = {one: self.input_of(one).typed() for one in self._visible}
        return {one: text for one, text in texts.items() if text != self._filled_with[one.key]}

    def mark_stored(self) -> None:
        self._filled_with |= {one.key: text for one, text in self.typed().items()}

    def discard_typing(self) -> None:
        for one in self.typed():
            self._fill(one)

    def start_typing(self, place: int = 0) -> None:
        """Give the focus to the field at this place, with its text selected if that is one line."""
        if self._visible:
            self.input_of(self._visible[place]).setFocus(Qt.FocusReason.TabFocusReason)

    def has_focus(self) -> bool:
        return QApplication.focusWidget() in (self.more, *map(self.input_of, self._visible))

    def input_of(self, field: FormField) -> Input:
        return self._line(field)[1]

    def offer_subjects(self, subjects: Sequence[str]) -> None:
        self._subjects = subjects
        if (line := self._lines.get(SUBJECT)) and isinstance(line[1], ChoiceInput):
            line[1].offer(subjects)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if claims_keys(event, *ENTER_KEYS, Qt.Key.Key_Escape):
            return True
        if event.type() == QEvent.Type.FocusIn:
            self.field_reached.emit(watched)
        elif event.type() == QEvent.Type.FocusOut:
            self.field_left.emit()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return self._answer_key(watched, event)
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            # An input claims Undo even when it has nothing to undo, and the project then should.
            keys = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo
            return (
                any(map(event.matches, keys))
                and isinstance(watched, Input)
                and not watched.has_own_history()
            )
        return False

    def _answer_key(self, watched: QObject, event: QKeyEvent) -> bool:
        is_line_break = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()
        elif event.key() not in ENTER_KEYS or (is_line_break and isinstance(watched, LongInput)):
            return False
        elif watched is self.more:
            self.show_rare_fields()
        else:
            self.entered.emit()
        return True

    def _fill(self, field: FormField) -> None:
        self.input_of(field).fill(field.text)
        self._filled_with[field.key] = self.input_of(field).typed()

    def _arrange(self, visible: list[FormField]) -> None:
        former, keys = [one.key for one in self._visible], [one.key for one in visible]
        for one in visible:
            label, typed_in = self._line(one)
            label.setText(one.field.title[:1].upper() + one.field.title[1:])
            typed_in.setAccessibleName(label.text())
            if one.key not in former:
                self._fill(one)
        self._visible = visible
        if keys != former:
            for key in former:
                for widget in self._lines[key]:
                    self._grid.removeWidget(widget)
                    widget.setVisible(key in keys)
            for place, key in enumerate(keys):
                for side, widget in enumerate(self._lines[key]):
                    self._grid.addWidget(widget, place, side)
                    widget.show()
            for first, second in pairwise([self._above, *map(self.input_of, visible), self.more]):
                self.setTabOrder(first, second)
        self.more.setVisible(len(visible) < len(self._fields))

    def _line(self, field: FormField) -> tuple[Label, Input]:
        if field.key not in self._lines:
            made: Input
            if field.field.choices or field.key == SUBJECT:
                made = ChoiceInput(field.field.choices or self._subjects)
                made.activated.connect(lambda _: self.field_left.emit())
            else:
                made = LongInput() if field.field.is_long else LineInput(field.field)
            made.installEventFilter(self)
            self._lines[field.key] = Label(tone="quiet"), made
        return self._lines[field.key]
