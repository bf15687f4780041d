"""An entry as a dictionary would print it, and how it came to be."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, HistoryEvent
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.wording import dated
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.widgets.controls import Label, column
from bilex_gui.ui.widgets.text_page import TextPage, Writer

_INDENT = 18
_MOST_EVENTS = 200


class PreviewPane(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Entry, Sequence[HistoryEvent], Languages] | None = None
        self.printed = TextPage("The entry in print")
        self.history = TextPage("The entry's history")
        layout = column(
            Label("In print", bold=True), self.printed, Label("History", bold=True), self.history
        )
        layout.setStretchFactor(self.printed, 3)
        layout.setStretchFactor(self.history, 2)
        self.setLayout(layout)

    def show_entry(self, shown: tuple[Entry, Sequence[HistoryEvent], Languages] | None) -> None:
        self._shown = shown
        self.restyle()

    def restyle(self) -> None:
        with self.printed.writing() as printing, self.history.writing() as history:
            if self._shown is None:
                return
            entry, events, languages = self._shown
            _print(printing, entry, [is_right_to_left(tag) for tag in languages])
            for event in events[:_MOST_EVENTS]:
                by = " · ".join(filter(None, [event.reviewer, dated(event.when)]))
                history.paragraph().add(event.what).paragraph(close=True).add(
                    by, quiet=True, scale=0.9
                )


def _print(writer: Writer, entry: Entry, right_to_left: Sequence[bool]) -> None:
    writer.paragraph(right_to_left=right_to_left[0]).add(entry.headword, bold=True, scale=1.3)
    writer.paragraph(right_to_left=right_to_left[1]).add("; ".join(entry.having(Status.ACCEPTED)))
