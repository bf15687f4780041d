"""The Dictionary tab: keeps its panes showing the same entry, as the project has it."""

from collections.abc import Collection

from PySide6.QtCore import Qt

from bilex_gui.dictionary import EntryList
from bilex_gui.model.history import Step
from bilex_gui.ui.dictionary.entry_list import EntryPane
from bilex_gui.ui.dictionary.preview import PreviewPane
from bilex_gui.ui.services.actions import Actions
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import row, splitter
from bilex_gui.ui.widgets.lazy_view import LazyView

_MOST_READ_ONE_BY_ONE = 200


class DictionaryTab(LazyView):
    def __init__(self, actions: Actions, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps = steps
        self._load_job = LatestJob(jobs, steps.show_error)
        self._outdated: set[str] | None = None
        """The headwords to read again, or None while the whole dictionary has yet to be read."""
        self._wanted = ""
        self.entries = EntryPane(actions)
        self._list: EntryList | None = None
        self.preview = PreviewPane()
        panes = splitter(Qt.Orientation.Horizontal, {self.entries: 440, self.preview: 340})
        self.splitters = {"dictionary": panes}
        self.setLayout(row(panes, margin=8))
        self.setFocusProxy(self.entries.view)
        self.entries.moved.connect(self._show_entry)
        steps.changed.connect(self._mark_outdated)

    def current_id(self) -> str:
        return self._wanted or self.entries.current_id()

    def show_project(self, place: str) -> None:
        self.entries.search.clear()
        self.entries.filter.setCurrentIndex(0)
        self.entries.show_entries(None)
        self._wanted = place
        self._mark_outdated(None)

    def go_to(self, headword: str) -> None:
        if self._outdated is None or self._outdated:
            self._wanted = headword
        else:
            self.entries.reveal(headword)

    def reveal(self, step: Step) -> None:
        for entry in (
            self._list.entries_of(step.headwords[0]) if self._list and step.headwords else ()
        ):
            self.entries.reveal(entry.id)

    def refresh(self) -> None:
        project = self._steps.project
        if project and self._outdated is None:
            self.entries.view.when_empty = "Reading…"
            self._load_job.start(
                lambda _: EntryList(project.dictionary.entries(), project.languages),
                self._show_loaded,
            )
        elif project and self._list is not None and self._outdated:
            headwords, self._outdated = self._outdated, set()
            self._list.renew(headwords, project.dictionary.entries_of(*headwords))
            self.entries.refresh()
            self._go_to_wanted()

    def _mark_outdated(self, headwords: Collection[str] | None) -> None:
        self._load_job.cancel()
        if headwords is None or len(headwords) + len(self._outdated or ()) > _MOST_READ_ONE_BY_ONE:
            self._outdated = None
        elif self._outdated is not None:
            self._outdated.update(headwords)
        self.mark_stale()

    def _show_loaded(self, entries: EntryList) -> None:
        self._outdated = set()
        self._list = entries
        self.entries.show_entries(entries)
        self._go_to_wanted()

    def _go_to_wanted(self) -> None:
        wanted, self._wanted = self._wanted, ""
        self.entries.reveal(wanted)

    def _show_entry(self) -> None:
        project, entry = self._steps.project, self.entries.view.current()
        self.preview.show_entry(
            (entry, project.dictionary.history(entry), project.languages)
            if project and entry
            else None
        )
