"""The dictionary's entries, with their search and filter."""

from collections.abc import Callable, Collection

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.dictionary import EntryList
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.widgets.controls import Field, Label, action_button, choices, column, row
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView

_FILTERS: dict[str, Callable[[Entry], object]] = {
    "All entries": lambda entry: True,
    "No part of speech": lambda entry: not entry.details.part_of_speech,
    "No subject field": lambda entry: not entry.details.subject,
    "No example": lambda entry: not entry.examples,
    "Several translations": lambda entry: len(entry.having(Status.ACCEPTED)) > 1,
    "Something forbidden": lambda entry: entry.having(Status.FORBIDDEN),
    "With a note": lambda entry: entry.details.note,
}


class EntryPane(QWidget):
    moved = Signal()

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self._entries: EntryList | None = None
        self.search = Field("Search the entries")
        self.search.setClearButtonEnabled(True)
        self.filter = choices("Which entries", _FILTERS)
        self.filter.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.view: ListView[Entry] = ListView(
            "Entries",
            {
                Column("Headword"): None,
                Column("Translations"): None,
                Column("Part of speech"): "Part of speech",
                Column("★", RIGHT): "88",
            },
            _cells,
        )
        self.count = Label(tone="quiet")
        self.add = action_button(actions[Command.ADD_ENTRY], "Add an entry…")
        self.setLayout(
            column(row(self.search, self.filter), self.view, row(self.add, None, self.count))
        )
        self.view.moved.connect(self.moved)
        self.view.typed.connect(self.search.start_typing)
        self.search.textChanged.connect(lambda _: self._apply_filters())
        self.filter.currentIndexChanged.connect(lambda _: self._apply_filters())
        self.search.escaped.connect(self.search.clear)
        for signal in (self.search.returnPressed, self.search.down_pressed, self.search.escaped):
            signal.connect(self.view.setFocus)

    def current_headword(self) -> str:
        entry = self.view.current()
        return entry.headword if entry else ""

    def show_entries(self, entries: EntryList | None, place: str) -> None:
        self._entries = entries
        if entries is not None:
            self.view.set_directions(dict(enumerate(map(is_right_to_left, entries.languages))))
        self._apply_filters(place)

    def renew(self, headwords: Collection[str]) -> None:
        """An entry that is being edited stays listed, even if the filter no longer wants it."""
        if self._entries is not None:
            self._entries.renew(headwords)
            self._apply_filters(
                kept={self._entries.key(entry.headword) for entry in self.view.items}
            )

    def reveal(self, headword: str) -> bool:
        """Go to an entry, and lift the search and the filter if they hide it."""
        if self._entries is None or not self._entries.has(headword):
            return False
        if self._row_of(headword, self.view.items) is None:
            self.search.clear()
            self.filter.setCurrentIndex(0)
        self.view.go_to(self._row_of(headword, self.view.items) or 0)
        return True

    def _apply_filters(self, place: str = "", kept: Collection[str] = ()) -> None:
        entries, wanted = self._entries, _FILTERS[self.filter.currentText()]
        found = [] if entries is None else entries.matching(self.search.text(), wanted, kept)
        total = 0 if entries is None else len(entries)
        self.view.when_empty = (
            "No entry matches. Change the search or the filter above."
            if total
            else "Each translation that you accept in the Review tab makes an entry here."
        )
        some = f"{len(found):,} of " if len(found) < total else ""
        self.count.setText(f"{some}{total:,} {'entry' if total == 1 else 'entries'}")
        row = self._row_of(place or self.current_headword(), found)
        self.view.show_items(found, row if row is not None or kept else 0)

    def _row_of(self, headword: str, listed: list[Entry]) -> int | None:
        wanted = self._entries.get(headword) if self._entries is not None else None
        return next((number for number, entry in enumerate(listed) if entry is wanted), None)


def _cells(entry: Entry) -> list[Cell]:
    accepted = "; ".join(entry.having(Status.ACCEPTED))
    return [
        Cell(entry.headword),
        Cell(accepted) if accepted else quiet("only forbidden ones"),
        quiet(entry.details.part_of_speech),
        quiet(str(len(entry.examples) or "")),
    ]
