"""The entry editor's commands at work: its buttons, its menu, and the reminder of its keys."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from bilex_gui.model import entry_edits
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.ui.entry_editor import row_edits
from bilex_gui.ui.entry_editor.commands import MENU_KEY, EditorCommand
from bilex_gui.ui.entry_editor.editor import EntryEditor
from bilex_gui.ui.entry_editor.rows import Block, Item, Row, printed_senses
from bilex_gui.ui.entry_editor.synonyms import SynonymDialog
from bilex_gui.ui.services.actions import NUMBER_KEYS, key_names
from bilex_gui.ui.widgets.controls import STRETCH, ElidedLabel, action_button, button, row

_BUTTONS = {
    EditorCommand.ADD_TRANSLATION: "+ Translation",
    EditorCommand.ADD_EXAMPLE: "+ Example",
    EditorCommand.ADD_SENSE: "+ Sense",
}
_WHILE_TYPING = "Tab: next field · Enter: done · Shift+Enter: new line"


class EditorToolbar(QWidget):
    def __init__(self, editor: EntryEditor, last_button: QPushButton) -> None:
        """Add itself to the editor. `last_button` is the one that the tab around it wants."""
        super().__init__()
        self._editor = editor
        self.menu = QMenu(self)
        self.commands: dict[EditorCommand, QAction] = {}
        handlers = self._handlers()
        for command in EditorCommand:
            text, keys, opens_group = command.value
            if opens_group:
                self.menu.addSeparator()
            self.commands[command] = self._add_action(self.menu, text, keys, handlers[command])
        senses = self._sense_menu = QMenu("Move to Sense", self.menu)
        self.menu.insertMenu(self.commands[EditorCommand.SPLIT_SENSE], senses)
        self._to_sense = [
            self._add_action(senses, "", (str(n),), partial(self._move_to_sense, n))
            for n in NUMBER_KEYS
        ]
        self.buttons = {
            command: action_button(self.commands[command], f"{text} ({key_names(command)[0]})")
            for command, text in _BUTTONS.items()
        }
        self.more = button(f"More ({MENU_KEY})", self._open_menu)
        self.hint = ElidedLabel(tone="quiet")
        self._lay_out(last_button)
        outline = editor.outline
        QShortcut(QKeySequence(MENU_KEY), outline, self._open_menu).setContext(
            Qt.ShortcutContext.WidgetShortcut
        )
        outline.customContextMenuRequested.connect(
            lambda point: self.menu.popup(outline.viewport().mapToGlobal(point))
        )
        editor.row_changed.connect(self._refresh)
        editor.form.field_reached.connect(lambda _: self._show_hint())
        editor.form.field_left.connect(self._show_hint)
        self._refresh()

    def _handlers(self) -> dict[EditorCommand, Callable[[Row], object]]:
        editor = self._editor
        return {
            EditorCommand.CORRECT: lambda _: editor.form.start_typing(),
            EditorCommand.REMOVE: self._remove,
            EditorCommand.FORBID: self._forbid_or_allow,
            EditorCommand.MOVE_UP: partial(self._move, -1),
            EditorCommand.MOVE_DOWN: partial(self._move, 1),
            EditorCommand.ADD_TRANSLATION: lambda at: editor.start_new(
                at.enclosing(Sense, Block).new_child(Translation(""))
            ),
            EditorCommand.ADD_EXAMPLE: lambda at: editor.start_new(
                at.enclosing(Translation, Sense).new_child(Example(""))
            ),
            EditorCommand.ADD_EXTRA: lambda at: editor.start_new(
                at.enclosing(Example, Translation, Sense).new_child(Extra("", ""))
            ),
            EditorCommand.ADD_SENSE: self._add_sense,
            EditorCommand.ADD_HOMOGRAPH: self._add_homograph,
            EditorCommand.MORE_FIELDS: lambda _: editor.form.show_rare_fields(),
            EditorCommand.SPLIT_SENSE: lambda at: self._edit(
                at, lambda entry: entry_edits.split_sense(entry, at.key)
            ),
            EditorCommand.JOIN_SENSES: self._join_senses,
            EditorCommand.SPLIT_HOMOGRAPH: self._split_homograph,
            EditorCommand.JOIN_ENTRIES: self._join_entries,
            EditorCommand.MAKE_SYNONYM: self._ask_for_synonym,
            EditorCommand.LEAVE_CONCEPT: lambda at: self._edit(
                at, lambda entry: entry_edits.with_fields(entry, _sense_id(at), concept="")
            ),
        }

    def _add_action(
        self, menu: QMenu, text: str, keys: tuple[str, ...], handler: Callable[[Row], object]
    ) -> QAction:
        def run() -> None:
            # A button takes no focus, so a field may still hold typing.
            if self._editor.store_typing() and (current := self._editor.outline.current()):
                self._editor.outline.setFocus()
                handler(current)

        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.setShortcutVisibleInContextMenu(True)
        action.setAutoRepeat(False)
        action.triggered.connect(lambda: run())
        self._editor.outline.addAction(action)
        return action

    def _lay_out(self, last_button: QPushButton) -> None:
        for control in (*self.buttons.values(), self.more, last_button):
            control.setProperty("compact", True)
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(row(*self.buttons.values(), self.more, STRETCH, last_button))
        self._editor.above.insertWidget(0, self)
        self._editor.above.addWidget(self.hint)

    def _open_menu(self) -> None:
        self.menu.popup(self.more.mapToGlobal(QPoint(0, self.more.height())))

    def _refresh(self) -> None:
        at = self._editor.outline.current()
        self.setEnabled(at is not None)
        barred = self._barred(at) if at else set(EditorCommand)
        for command, action in self.commands.items():
            action.setEnabled(command not in barred)
        senses = len(at.entry.senses) if at else 0
        is_movable = at is not None and isinstance(at.item, Translation | Example)
        self._sense_menu.setEnabled(is_movable)
        for number, action in enumerate(self._to_sense, 1):
            action.setText(f"Sense {number}" if number <= senses else "A New Sense")
            action.setVisible(number <= senses + 1)
            action.setEnabled(is_movable)
        # Someone who keeps a plain glossary is spared senses until they look in the menu.
        self.buttons[EditorCommand.ADD_SENSE].setVisible(senses > 1)
        self._show_hint()

    def _show_hint(self) -> None:
        at = self._editor.outline.current()
        self.hint.setText(
            _WHILE_TYPING if self._editor.form.has_focus() else _hint(at) if at else ""
        )

    def _barred(self, at: Row) -> set[EditorCommand]:
        """Return the commands that mean nothing on this row."""
        senses, is_translation = printed_senses(at.entry), isinstance(at.item, Translation)
        applies = {
            EditorCommand.FORBID: is_translation,
            EditorCommand.MOVE_UP: at.parent,
            EditorCommand.MOVE_DOWN: at.parent,
            EditorCommand.SPLIT_SENSE: is_translation,
            EditorCommand.JOIN_SENSES: at.is_in_one_sense and at.sense != senses[0],
            EditorCommand.SPLIT_HOMOGRAPH: at.is_in_one_sense and len(senses) > 1,
            EditorCommand.JOIN_ENTRIES: at.entry != self._editor.entries[0],
            EditorCommand.MAKE_SYNONYM: at.is_in_one_sense,
            EditorCommand.LEAVE_CONCEPT: at.is_in_one_sense and at.sense and at.sense.concept,
        }
        return {command for command, does in applies.items() if not does}

    def _edit(self, at: Row, change: Callable[[Entry], Entry], go_to: str | Item = "") -> bool:
        dictionary = self._editor.project.dictionary
        return self._editor.take_step(lambda: dictionary.edit(at.entry, change), go_to)

    def _remove(self, at: Row) -> None:
        change = partial(row_edits.without_row, row=at)
        # As in Review, an entry goes with the last thing that it holds.
        if at.parent is None or entry_edits.is_blank(change(at.entry)):
            self._editor.take_step(partial(self._editor.project.dictionary.remove, at.entry))
        else:
            self._edit(at, change)

    def _forbid_or_allow(self, at: Row) -> None:
        assert isinstance(at.item, Translation)
        status = Status.ACCEPTED if at.item.status is Status.FORBIDDEN else Status.FORBIDDEN
        self._edit(at, lambda entry: entry_edits.with_fields(entry, at.key, status=status))

    def _move(self, step: Literal[-1, 1], at: Row) -> None:
        self._edit(at, lambda entry: row_edits.with_row_moved(entry, at, step), _follower(at))

    def _move_to_sense(self, number: int, at: Row) -> None:
        self._edit(at, lambda entry: row_edits.with_row_in_sense(entry, at, number), _follower(at))

    def _add_sense(self, at: Row) -> None:
        def add(entry: Entry) -> Entry:
            after = _sense_id(at) if at.is_in_one_sense else ""
            entry = entry if entry.senses else entry_edits.with_sense(entry, Sense())
            return entry_edits.with_sense(entry, new, after=after)

        new = Sense(part_of_speech=at.sense.part_of_speech if at.sense else "")
        if self._edit(at, add, new.id):
            self._editor.form.start_typing()

    def _add_homograph(self, at: Row) -> None:
        new = Entry(at.entry.headword, (Sense(),))
        if self._editor.take_step(partial(self._editor.project.dictionary.save, new), new.id):
            self._editor.form.start_typing(1)

    def _join_senses(self, at: Row) -> None:
        def join(entry: Entry) -> Entry:
            return entry_edits.joined_senses(row_edits.in_printed_order(entry), _sense_id(at))

        ids = [sense.id for sense in printed_senses(at.entry)]
        self._edit(at, join, ids[ids.index(_sense_id(at)) - 1] if len(ids) > 2 else at.entry.id)

    def _split_homograph(self, at: Row) -> None:
        editor = self._editor
        if editor.take_step(
            lambda: editor.project.dictionary.split_homograph(at.entry, _sense_id(at))
        ):
            for place, one in enumerate(editor.outline.items):
                if one.parent is None and _sense_id(one) == _sense_id(at):
                    editor.outline.go_to(place)

    def _join_entries(self, at: Row) -> None:
        editor = self._editor
        above = editor.entries[editor.entries.index(at.entry) - 1]
        editor.take_step(lambda: editor.project.dictionary.join(above, at.entry), above.id)

    def _ask_for_synonym(self, at: Row) -> None:
        def make(other: Entry, sense: Sense) -> None:
            editor.take_step(
                lambda: dictionary.make_synonyms(at.entry, _sense_id(at), other, sense.id)
            )

        editor, dictionary = self._editor, self._editor.project.dictionary
        SynonymDialog(editor, editor.project, at.entry, make)


def _sense_id(at: Row) -> str:
    return at.sense.id if at.sense else ""


def _follower(at: Row) -> str | Item:
    """Return what finds a row after it has moved: the key of an example is only its place."""
    return at.item if isinstance(at.item, Example | Extra) else at.key


def _hint(at: Row) -> str:
    def key(command: EditorCommand) -> str:
        return key_names(command)[0]

    hints = ["Enter: edit", f"{key(EditorCommand.REMOVE)}: remove"]
    if at.parent is None:
        hints.append(f"{key(EditorCommand.CORRECT)}: rename")
        hints.append(f"{key(EditorCommand.ADD_HOMOGRAPH)}: homograph")
    else:
        hints.append(f"{key(EditorCommand.MOVE_UP)}/Down: move")
    if isinstance(at.item, Sense):
        hints.append(f"{key(EditorCommand.JOIN_SENSES)}: join")
    elif isinstance(at.item, Translation | Example) and len(at.entry.senses) > 1:
        hints.append("1–9: to that sense")
    elif isinstance(at.item, Translation):
        hints.append(f"{key(EditorCommand.FORBID)}: forbid")
    return " · ".join(hints)
