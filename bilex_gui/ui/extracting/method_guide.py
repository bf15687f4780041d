"""The guide that describes each method, and advises when to choose it."""

from PySide6.QtWidgets import QWidget

from bilex_gui.model.corpora import CorpusKind
from bilex_gui.runs import METHODS, settings_of
from bilex_gui.ui.corpora.corpus_pane import KIND_NAMES
from bilex_gui.ui.widgets.controls import row
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.table_model import Cell, Column
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.text_page import TextPage


def show_methods(parent: QWidget, name: str = METHODS[0].name) -> None:
    methods: ListView[int] = ListView(
        "Method", {Column(""): None}, lambda number: [Cell(METHODS[number].title)]
    )
    page = TextPage("About the method")

    def describe() -> None:
        method = METHODS[methods.current() or 0]
        with page.writing() as writer:
            writer.paragraph().add(method.title, bold=True, scale=1.3)
            writer.paragraph().add(method.summary)
            writer.paragraph().add(method.advice)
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
