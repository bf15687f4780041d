"""The dictionary's entries, with their search and filter."""

from collections.abc import Collection

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.dictionary import EntryFilter, EntryList, ListedEntry
from bilex_gui.model.decisions import Status
from bilex_gui.model.entry_edits import examples_in
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.entry_editor.outline import with_homograph_number
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.widgets.controls import STRETCH, Field, Label, action_button, choices, column, row
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView


class EntryPane(QWidget):
    moved = Signal()

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self._entries: EntryList | None = None
        self.search = Field("Search all fields")
        self.search.setClearButtonEnabled(True)
        self.filter = choices("Which entries", map(str, EntryFilter))
        self.filter.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.view: ListView[ListedEntry] = ListView(
            "Entries",
            {Column("Headword"): None, Column("Translations"): None, Column("★", RIGHT): "88"},
            _cells,
        )
        self.count = Label(tone="quiet")
        self.add = action_button(actions[Command.ADD_ENTRY], "Add an entry…")
        self.side = action_button(actions[Command.REVERSE_SIDE], "Reverse side")
        self.side.setCheckable(True)
        foot = row(self.add, STRETCH, self.count, STRETCH, self.side)
        self.setLayout(column(row(self.search, self.filter), self.view, foot))
        self.view.moved.connect(self.moved)
        self.view.typed.connect(self.search.start_typing)
        self.search.textChanged.connect(lambda _: self._search())
        self.filter.currentIndexChanged.connect(lambda _: self._search())
        self.search.escaped.connect(self.search.clear)
        for signal in (self.search.returnPressed, self.search.down_pressed, self.search.escaped):
            signal.connect(self.view.setFocus)

    def current_id(self) -> str:
        entry = self.view.current()
        return entry.id if entry else ""

    def show_entries(self, entries: EntryList | None, entry_id: str = "") -> None:
        self._entries = entries
        if entries is not None:
            self.view.set_directions(dict(enumerate(map(is_right_to_left, entries.languages))))
        self.refresh(entry_id)

    def show_progress(self, share: float) -> None:
        """Say how much has been read, if the list or what is looked for in it has to wait."""
        if self._entries is None or self._is_unfinished:
            self.count.setText(f"Reading… {share:.0%}")

    def finish_search(self) -> None:
        """Add what could not be found before all fields had been read."""
        if self._is_narrowed and self.current_id():
            self.refresh(self.current_id())
        elif self._is_narrowed:
            self._search()

    def refresh(self, entry_id: str) -> None:
        """List the entries anew, and go to one. It and those listed stay, whatever the filter."""
        listed = self.view.items if self._is_narrowed else ()
        found = self._matching({entry_id, *(one.id for one in listed)})
        self.view.show_items(found, self._row_of(entry_id, found))

    def reveal(self, entry_id: str) -> None:
        """Go to an entry, and lift the search and the filter if they hide it."""
        if not (self._entries and self._entries.with_id(entry_id)) or entry_id == self.current_id():
            return
        if self._row_of(entry_id, self.view.items) is None:
            self.show_all()
        self.view.go_to(self._row_of(entry_id, self.view.items) or 0)

    def show_all(self) -> None:
        self.search.clear()
        self.filter.setCurrentIndex(0)

    @property
    def _is_narrowed(self) -> bool:
        return bool(self.search.text() or self.filter.currentIndex())

    @property
    def _is_unfinished(self) -> bool:
        return self._is_narrowed and self._entries is not None and not self._entries.is_searchable

    def _row_of(self, entry_id: str, found: list[ListedEntry]) -> int | None:
        return self._entries.place_among(found, entry_id) if self._entries else None

    def _search(self) -> None:
        found, search = self._matching(()), self.search.text()
        best = self._entries.best_match(search, found) if self._entries and search else None
        self.view.show_items(
            found, self._row_of(best.id if best else self.current_id(), found) or 0
        )

    def _matching(self, kept: Collection[str]) -> list[ListedEntry]:
        entries, wanted = self._entries, EntryFilter(self.filter.currentText())
        if entries is None:
            found = []
        elif self._is_narrowed:
            found = entries.matching(self.search.text(), wanted, kept)
        else:
            found = entries.entries()
        total = 0 if entries is None else len(entries)
        self.view.when_empty = (
            "No entry matches. Change the search or the filter above."
            if total
            else "Each translation that you accept in the Review tab makes an entry here."
        )
        some = f"{len(found):,} of " if len(found) < total else ""
        self.count.setText(f"{some}{total:,} {'entry' if total == 1 else 'entries'}")
        if entries is None or self._is_unfinished:
            self.view.when_empty = "Reading…"
            self.count.setText("Reading…")
        return found


def _cells(listed: ListedEntry) -> list[Cell]:
    entry = listed.read()
    accepted = "; ".join(entry.having(Status.ACCEPTED))
    lack = "only forbidden ones" if entry.translations else "none yet"
    return [
        Cell(with_homograph_number(entry)),
        Cell(accepted) if accepted else quiet(lack),
        quiet(str(len(examples_in(entry)) or "")),
    ]
