"""An entry as a dictionary would print it, and how it came to be."""

from collections.abc import Sequence

from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QWidget

from bilex_gui.model.entries import Entry, HistoryEvent
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.wording import dated
from bilex_gui.ui.printing.entry_text import write_entry
from bilex_gui.ui.widgets.controls import Label, column
from bilex_gui.ui.widgets.text_page import TextPage

_MOST_EVENTS = 200


class PreviewPane(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Entry, Sequence[HistoryEvent], Languages] | None = None
        self.printed = TextPage("The entry in print")
        self.history = TextPage("The entry's history")
        self._history_title = Label("History", bold=True)
        layout = column(
            Label("In print", bold=True), self.printed, self._history_title, self.history
        )
        layout.setStretchFactor(self.printed, 3)
        layout.setStretchFactor(self.history, 2)
        self.setLayout(layout)

    def show_entry(self, shown: tuple[Entry, Sequence[HistoryEvent], Languages] | None) -> None:
        self._shown = shown
        for part in (self._history_title, self.history):
            part.setVisible(bool(shown and shown[1]))
        self.restyle()

    def restyle(self) -> None:
        self.printed.clear()
        with self.history.writing() as history:
            if self._shown is None:
                return
            entry, events, languages = self._shown
            write_entry(self.printed.document(), entry, languages)
            self.printed.moveCursor(QTextCursor.MoveOperation.Start)
            for event in events[:_MOST_EVENTS]:
                by = " · ".join(filter(None, [event.reviewer, dated(event.when)]))
                history.paragraph().add(event.what)
                history.paragraph(close=True).add(by, quiet=True, scale=0.9)
