"""Stands in for the editor on the reverse side, and leads to the entries that can be edited."""

from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry
from bilex_gui.ui.entry_editor.outline import with_homograph_number
from bilex_gui.ui.widgets.controls import Label, column
from bilex_gui.ui.widgets.table_model import Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView


class OriginPane(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view: ListView[Entry] = ListView(
            "Made from these entries",
            {Column("Headword"): None, Column("Translations"): None},
            lambda entry: [
                Cell(with_homograph_number(entry)),
                quiet("; ".join(entry.having(Status.ACCEPTED))),
            ],
        )
        advice = "This side is read-only. Enter goes to the entry to edit."
        self.setLayout(
            column(
                Label(self.view.accessibleName(), bold=True),
                self.view,
                Label(advice, tone="quiet", wrap=True),
            )
        )
