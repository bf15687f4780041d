"""The Dictionary tab: keeps its panes showing the same entry, as the project has it."""

from collections.abc import Collection
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStackedWidget

from bilex_gui.dictionary import EntryList, ReverseList, StoredList
from bilex_gui.model.decisions import Status
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.project import Project
from bilex_gui.runtime.progress import advancing
from bilex_gui.ui.dictionary.entry_list import EntryPane
from bilex_gui.ui.dictionary.list_reader import ListReader
from bilex_gui.ui.dictionary.new_entry import NewEntryDialog
from bilex_gui.ui.dictionary.origins import OriginPane
from bilex_gui.ui.dictionary.preview import PreviewPane
from bilex_gui.ui.entry_editor.editor import EntryEditor
from bilex_gui.ui.entry_editor.toolbar import EditorToolbar
from bilex_gui.ui.services.actions import Actions
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import button, row, splitter
from bilex_gui.ui.widgets.lazy_view import LazyView

_MOST_READ_ONE_BY_ONE = 200


class DictionaryTab(LazyView):
    visited = Signal(str)
    """Carries a headword whose concordance is wanted."""

    def __init__(self, actions: Actions, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self.is_reversed = False
        self._steps = steps
        self._reader = ListReader(self, jobs, self._fail)
        self._reverse_reader = ListReader(self, jobs, steps.show_error)
        self._list: StoredList | None = None
        self._reverse_list: ReverseList | None = None
        self._outdated: set[str] | None = None
        """The headwords to read again, or None if reading the whole dictionary has yet to start."""
        self._wanted = ""
        """The id of the entry to go to when the list has been read."""
        self.entries = EntryPane(actions)
        self.editor = EntryEditor(jobs, steps)
        self.visit = button("Concordance", self._visit)
        self.toolbar = EditorToolbar(self.editor, self.visit)
        self.origins = OriginPane()
        self.preview = PreviewPane()
        self._lay_out()
        self._connect()

    def current_id(self) -> str:
        """Return the id of the current entry or, on the reverse side, of its first origin."""
        entry = self.origins.view.current() if self.is_reversed else self.entries.view.current()
        return self._wanted or (entry.id if entry else "")

    def show_project(self, entry_id: str) -> None:
        self._list = self._reverse_list = None
        self._show_side(is_reversed=False)
        self.editor.forget_project()
        self._wanted = entry_id
        self._mark_outdated(None)

    def go_to(self, entry_id: str) -> None:
        self._wanted = entry_id
        if self.is_reversed:
            self._show_side(is_reversed=False)
            self.mark_stale()
        elif self._outdated == set() and not self._reader.is_listing:
            self._go_to_wanted()

    def reveal(self, step: Step) -> None:
        """Go to an entry that a step has changed, unless the current one is among them."""
        current, project = self.editor.entry, self._steps.project
        if (
            project
            and not self.is_reversed
            and not (current and current.headword in step.headwords)
        ):
            for entry in project.dictionary.entries_of(*step.headwords[:2])[:1]:
                self.go_to(entry.id)

    def add_entry(self) -> None:
        if project := self._steps.project:
            NewEntryDialog(self, self._steps, project, self.editor.subjects, self._edit)

    def turn_round(self) -> None:
        self._wanted = self.current_id()
        self._show_side(is_reversed=not self.is_reversed)
        self.setFocus()
        self.mark_stale()

    def refresh(self) -> None:
        project, listed = self._steps.project, self._list
        if project is None:
            return
        if self._outdated is None:
            self._outdated = set()  # What changes from now on is read again afterwards.
            self._reader.start(project.dictionary.entry_list, self._keep_list)
        if listed is None or self._reader.is_listing:
            return
        self._catch_up(project, listed)
        if not self.is_reversed:
            edited = self.editor.entry
            self.entries.show_entries(listed, edited.id if edited else "")
            self._go_to_wanted()
        elif self._reverse_list is not None:
            self._show_reverse_list(listed, self._reverse_list)
        elif not self._reverse_reader.is_listing:
            entries, alphabet = listed.entries(), project.dictionary.alphabet(Side.TARGET)
            self._reverse_reader.start(
                lambda advance: ReverseList(
                    advancing(entries, advance), listed.languages, alphabet
                ),
                self._keep_reverse_list,
            )

    def _catch_up(self, project: Project, listed: StoredList) -> None:
        if headwords := self._outdated:
            self._outdated = set()
            old, new = listed.renew(headwords, project.dictionary.entries_of(*headwords))
            if self._reverse_list is None:
                self._reverse_reader.cancel()
            else:
                self._reverse_list.renew(old, new)

    def _lay_out(self) -> None:
        self._middle = QStackedWidget()
        for page in (self.editor, self.origins):
            self._middle.addWidget(page)
        panes = splitter(
            Qt.Orientation.Horizontal, {self.entries: 360, self._middle: 540, self.preview: 360}
        )
        self.splitters = {"dictionary": panes, "dictionary editor": self.editor.splitter}
        self.setLayout(row(panes, margin=8))
        self.setFocusProxy(self.entries.view)

    def _connect(self) -> None:
        self.entries.moved.connect(self._show_entry)
        self.entries.view.chosen.connect(lambda _: self._edit(self.current_id()))
        self.origins.view.chosen.connect(lambda _: self._edit(self.current_id()))
        self.editor.escaped.connect(self.setFocus)
        self.editor.moved.connect(self._follow_editor)
        self._steps.changed.connect(self._mark_outdated)
        for reader in (self._reader, self._reverse_reader):
            reader.advanced.connect(partial(self._show_progress, reader))
            reader.finished.connect(self.entries.finish_search)

    def _show_side(self, *, is_reversed: bool) -> None:
        self.is_reversed = is_reversed
        self.entries.show_entries(None)
        self.entries.show_all()
        self._middle.setCurrentWidget(self.origins if is_reversed else self.editor)
        self.entries.side.setChecked(is_reversed)

    def _show_progress(self, reader: ListReader, share: float) -> None:
        if (reader is self._reverse_reader) == self.is_reversed:
            self.entries.show_progress(share)

    def _mark_outdated(self, headwords: Collection[str] | None) -> None:
        if headwords is None or len(headwords) + len(self._outdated or ()) > _MOST_READ_ONE_BY_ONE:
            self._reader.cancel()
            self._reverse_reader.cancel()
            self._outdated = self._reverse_list = None
        elif self._outdated is not None:
            self._outdated.update(headwords)
        self.mark_stale()

    def _keep_list(self, entries: StoredList) -> None:
        self._list = entries
        self.refresh()

    def _fail(self, error: Exception) -> None:
        self._outdated = None
        self._steps.show_error(error)

    def _keep_reverse_list(self, entries: ReverseList) -> None:
        self._reverse_list = entries
        self.refresh()

    def _show_reverse_list(self, listed: EntryList, reverse: ReverseList) -> None:
        """Go to the first translation of the entry that the other side was left at."""
        left_at, self._wanted = listed.with_id(self._wanted), ""
        wanted = left_at.read() if left_at else None
        counterparts = (
            one.id
            for text in (wanted.having(Status.ACCEPTED) if wanted else ())
            for one in reverse.entries_of(text)
            if wanted in reverse.origins(one)
        )
        self.entries.show_entries(reverse, next(counterparts, self.entries.current_id()))
        if wanted in self.origins.view.items:
            self.origins.view.go_to(self.origins.view.items.index(wanted))

    def _go_to_wanted(self) -> None:
        wanted, self._wanted = self._wanted, ""
        self.entries.reveal(wanted)

    def _follow_editor(self) -> None:
        entry, listed = self.editor.entry, self._list
        if entry and listed and listed.with_id(entry.id) and entry.id != self.entries.current_id():
            self.entries.refresh(entry.id)

    def _show_entry(self) -> None:
        project, listed, reverse = (
            self._steps.project,
            self.entries.view.current(),
            self._reverse_list,
        )
        entry = listed.read() if listed else None
        origins = reverse.origins(listed) if self.is_reversed and listed and reverse else []
        self.origins.view.show_items(origins, 0)
        if not (project and entry):
            self.preview.show_entry(None)
        elif self.is_reversed:
            self.preview.show_entry((entry, [], Languages(*project.languages[::-1])))
        else:
            self.preview.show_entry((entry, project.dictionary.history(entry), project.languages))
        self.editor.show_entry(None if self.is_reversed else entry)

    def _edit(self, entry_id: str) -> None:
        self.go_to(entry_id)
        self.editor.setFocus()

    def _visit(self) -> None:
        if self.editor.store_typing() and self.editor.entry:
            self.visited.emit(self.editor.entry.headword)
