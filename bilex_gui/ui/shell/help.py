"""The sheet of keys, the guide to the methods, and the About box."""

import tomllib
from importlib.metadata import version

from PySide6.QtWidgets import QMessageBox, QWidget

from bilex_gui.model.corpora import CorpusKind
from bilex_gui.runs import METHODS, settings_of
from bilex_gui.runtime.resources import resource
from bilex_gui.ui.services.actions import Command, key_names, plain
from bilex_gui.ui.widgets.controls import Label, column, row
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.messages import show_message
from bilex_gui.ui.widgets.table_model import Cell, Column
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.text_page import Page

KIND_NAMES = {
    CorpusKind.PARALLEL: "Aligned segments",
    CorpusKind.TRANSLATED: "Translated documents",
    CorpusKind.DOCUMENTS: "Matched documents",
    CorpusKind.COMPARABLE: "Unrelated texts",
}
_KEYS_OF_NO_MENU = [
    ("Up, Down", "Another headword"),
    ("Shift+Up, Shift+Down", "Select several headwords"),
    ("1 to 9", "Accept that translation, and stay"),
    ("Tab", "To the translations, and then the concordance"),
    ("Shift+Left, Shift+Right", "In the concordance, select words to accept"),
]


def show_keys(parent: QWidget) -> None:
    reviewing = list(_KEYS_OF_NO_MENU)
    others: list[tuple[str, str]] = []
    for command in Command:
        if keys := key_names(command):
            is_review = command.value.menu == Command.ACCEPT.value.menu
            (reviewing if is_review else others).append(
                (", ".join(keys), plain(command.value.text).capitalize())
            )
    parts = []
    for title, keys_told in (("While reviewing", reviewing), ("Everywhere", others)):
        table: ListView[tuple[str, str]] = ListView(
            title,
            {Column(""): "Shift+Left, Shift+Right  ", Column(" "): None},
            lambda told: [Cell(text) for text in told],
        )
        table.horizontalHeader().hide()
        table.lines_per_row = 1.25
        table.fit_rows()
        table.setSelectionMode(ListView.SelectionMode.NoSelection)
        table.show_items(keys_told)
        parts.append(column(Label(title, bold=True), table))
    Dialog(parent, "Keys").present(row(*parts), letters=150, lines=36)


def show_methods(parent: QWidget, name: str = METHODS[0].name) -> None:
    methods: ListView[int] = ListView(
        "Method", {Column(""): None}, lambda number: [Cell(METHODS[number].title)]
    )
    page = Page("About the method")
    advice = tomllib.loads(resource("method_advice.toml").read_text("utf-8"))

    def describe() -> None:
        method = METHODS[methods.current() or 0]
        with page.writing() as writer:
            writer.paragraph().add(method.title, bold=True, scale=1.3)
            writer.paragraph().add(method.summary)
            writer.paragraph().add(advice.get(method.name, ""))
            kinds = (KIND_NAMES[kind].lower() for kind in CorpusKind if kind in method.kinds)
            writer.paragraph().add("Works on: ", bold=True).add(", ".join(kinds))
            for setting in settings_of(method):
                writer.paragraph().add(f"{setting.label}: ", bold=True).add(setting.meaning)
            writer.paragraph().add(method.paper, quiet=True)

    methods.moved.connect(describe)
    methods.show_items(range(len(METHODS)), [method.name for method in METHODS].index(name))
    body = row(methods, page)
    body.setStretch(0, 2)
    body.setStretch(1, 4)
    Dialog(parent, "Choosing a method").present(body, letters=135, lines=31)


def show_about(parent: QWidget) -> None:
    show_message(
        parent,
        f"Bilex {version('bilex-gui')}\n\nTurns corpora into a reviewed bilingual dictionary. "
        "Your texts never leave this computer.\n\nFree software under the MIT licence. "
        "It uses Qt and PySide6 under the LGPL, version 3.",
        icon=QMessageBox.Icon.Information,
    )
