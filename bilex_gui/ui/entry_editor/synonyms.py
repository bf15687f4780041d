"""Shows the other headwords of a sense's concept, and asks for one more."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from bilex_gui.model.entries import Entry, Sense
from bilex_gui.project import Project
from bilex_gui.ui.entry_editor.outline import with_homograph_number
from bilex_gui.ui.entry_editor.rows import printed_senses
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import ElidedLabel, Field, Label
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.table_model import Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView

_MILLISECONDS_OF_PAUSE = 150


class SynonymLabel(ElidedLabel):
    """Finding synonyms reads the whole dictionary, so it waits for a pause and uses a worker."""

    def __init__(self, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__(tone="quiet")
        self._steps = steps
        self._job = LatestJob(jobs, steps.show_error)
        self._entry_id = self._concept = ""
        self._pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._pause.timeout.connect(self._find)
        steps.changed.connect(lambda _: self._pause.start() if self._concept else None)

    def show_concept(self, entry_id: str, concept: str) -> None:
        if (entry_id, concept) != (self._entry_id, self._concept):
            self._entry_id, self._concept = entry_id, concept
            self._job.cancel()
            self._show_names([])
            self._pause.start() if concept else self._pause.stop()

    def _find(self) -> None:
        concept = self._concept
        if project := self._steps.project:
            self._job.start(lambda _: project.dictionary.synonyms(concept), self._show_names)

    def _show_names(self, entries: list[Entry]) -> None:
        names = sorted(with_homograph_number(one) for one in entries if one.id != self._entry_id)
        self.setText(f"Synonyms: {', '.join(names)}" if names else "")


class SynonymDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        project: Project,
        entry: Entry,
        on_chosen: Callable[[Entry, Sense], object],
    ) -> None:
        super().__init__(parent, "Make a synonym")
        self._project, self._entry, self._on_chosen = project, entry, on_chosen
        self.headword = Field("The other headword")
        self.senses: ListView[tuple[Entry, Sense]] = ListView(
            "Its senses",
            {Column("Entry"): None, Column("Translations"): None, Column("Meaning"): None},
            lambda one: [
                Cell(with_homograph_number(one[0])),
                Cell("; ".join(translation.text for translation in one[1].translations)),
                quiet(one[1].indicator or one[1].definition),
            ],
        )
        self.senses.when_empty = "Type the whole headword of another entry."
        self.headword.textChanged.connect(self._list_senses)
        self.headword.down_pressed.connect(self.senses.setFocus)
        self.headword.escaped.connect(self.reject)
        self.senses.chosen.connect(lambda _: self.confirm.click())
        self.present(
            Label(
                f"Which headword means the same as “{entry.headword}” here? The two become one "
                "concept, and share their definitions.",
                wrap=True,
            ),
            self.headword,
            self.senses,
            letters=80,
            lines=19,
            confirm=("Make synonyms", self._choose),
        )
        self.confirm.setEnabled(False)

    def _list_senses(self, headword: str) -> None:
        entries = self._project.dictionary.entries_of(headword)
        others = (entry for entry in entries if entry.id != self._entry.id)
        self.senses.show_items([(one, sense) for one in others for sense in printed_senses(one)], 0)
        self.confirm.setEnabled(bool(self.senses.items))

    def _choose(self) -> None:
        if chosen := self.senses.current():
            self._on_chosen(*chosen)
