"""The Dictionary tab: keeps its panes showing the same entry, as the project has it."""

from collections.abc import Collection

from PySide6.QtCore import Qt

from bilex_gui.dictionary import EntryList
from bilex_gui.model.history import Step
from bilex_gui.ui.dictionary.dialogs import NewEntryDialog
from bilex_gui.ui.dictionary.editor import EntryEditorPane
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
        self.editor = EntryEditorPane(steps)
        self.preview = PreviewPane()
        panes = splitter(
            Qt.Orientation.Horizontal, {self.entries: 440, self.editor: 480, self.preview: 340}
        )
        self.splitters = {"dictionary": panes}
        self.setLayout(row(panes, margin=8))
        self.setFocusProxy(self.entries.view)
        self.entries.moved.connect(self._show_entry)
        self.entries.view.chosen.connect(lambda _: self.editor.details.setFocus())
        self.editor.details.finished.connect(self.entries.view.setFocus)
        self.editor.renamed.connect(self.go_to)
        steps.changed.connect(self._mark_outdated)

    def current_headword(self) -> str:
        return self._wanted or self.entries.current_headword()

    def show_project(self, place: str) -> None:
        self.entries.search.clear()
        self.entries.filter.setCurrentIndex(0)
        self.entries.show_entries(None, "")
        self._wanted = place
        self._mark_outdated(None)

    def go_to(self, headword: str) -> None:
        if self._outdated is None or self._outdated:
            self._wanted = headword
        else:
            self.entries.reveal(headword)

    def reveal(self, step: Step) -> None:
        any(self.entries.reveal(headword) for headword in step.headwords[:2])

    def add_entry(self) -> None:
        if project := self._steps.project:
            NewEntryDialog(self, self._steps, project, self.go_to)

    def refresh(self) -> None:
        project = self._steps.project
        if project and self._outdated is None:
            self.entries.view.when_empty = "Reading…"
            self._load_job.start(
                lambda _: EntryList(project.dictionary, project.languages), self._show_loaded
            )
        elif self._outdated:
            headwords, self._outdated = self._outdated, set()
            self.entries.renew(headwords)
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
        self.entries.show_entries(entries, self.entries.current_headword())
        self.editor.details.renew_subjects()
        self._go_to_wanted()

    def _go_to_wanted(self) -> None:
        wanted, self._wanted = self._wanted, ""
        self.entries.reveal(wanted)

    def _show_entry(self) -> None:
        project, entry = self._steps.project, self.entries.view.current()
        self.editor.show_entry(entry)
        self.preview.show_entry(
            (entry, project.dictionary.history(entry.headword), project.languages)
            if project and entry
            else None
        )
