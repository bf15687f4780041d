"""The sheet of keys, and the About box."""

from importlib.metadata import version

from PySide6.QtWidgets import QMessageBox, QWidget

from bilex_gui.ui.entry_editor.commands import OTHER_EDITOR_KEYS, EditorCommand
from bilex_gui.ui.services.actions import REVIEW_COMMANDS, Command, key_names, plain_text
from bilex_gui.ui.widgets.controls import Label, column, row
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.message_box import show_message
from bilex_gui.ui.widgets.table_model import Cell, Column
from bilex_gui.ui.widgets.tables import ListView

_KEYS_WITHOUT_A_COMMAND = [
    ("Up, Down", "Another headword"),
    ("Shift+Up, Shift+Down", "Select several headwords"),
    ("1 to 9", "Accept that candidate, and stay"),
    ("Tab", "To the candidates, then the lines"),
    ("Shift+Left, Shift+Right", "In a line, select words to accept"),
]


def show_keys(parent: QWidget) -> None:
    reviewing = list(_KEYS_WITHOUT_A_COMMAND)
    others: list[tuple[str, str]] = []
    for command in Command:
        if keys := key_names(command):
            (reviewing if command in REVIEW_COMMANDS else others).append(
                (", ".join(keys), plain_text(command.value.text).capitalize())
            )
    editing = OTHER_EDITOR_KEYS + [
        (", ".join(key_names(command)), plain_text(command.value.text).capitalize())
        for command in EditorCommand
    ]
    sheets = {"While reviewing": reviewing, "In the entry editor": editing, "Everywhere": others}
    parts = []
    for title, rows in sheets.items():
        table: ListView[tuple[str, str]] = ListView(
            title,
            {Column(""): max((keys for keys, _ in rows), key=len) + "  ", Column(" "): None},
            lambda texts: [Cell(text) for text in texts],
        )
        table.horizontalHeader().hide()
        table.lines_per_row = 1.25
        table.fit_rows()
        table.setSelectionMode(ListView.SelectionMode.NoSelection)
        table.show_items(rows)
        parts.append(column(Label(title, bold=True), table))
    Dialog(parent, "Keys").present(row(*parts), letters=190, lines=38)


def show_about(parent: QWidget) -> None:
    show_message(
        parent,
        f"Bilex {version('bilex-gui')}\n\nTurns corpora into a reviewed bilingual dictionary. "
        "Your texts never leave this computer.\n\nFree software under the MIT licence. "
        "It uses Qt and PySide6 under the LGPL, version 3.",
        icon=QMessageBox.Icon.Information,
    )
