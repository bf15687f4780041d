"""The headword's collocations, pattern by pattern, each with its translation and its lines."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent

from bilex_gui.model.entries import Entry
from bilex_gui.model.entry_edits import examples_in, one_line
from bilex_gui.model.terminology import Collocation, Pattern, WordSketch
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.services.actions import NUMBER_KEYS
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.terminology.lines_pane import LinesView
from bilex_gui.ui.widgets.controls import ElidedLabel, button, claims_keys, column, row, splitter
from bilex_gui.ui.widgets.dialogs import ask_for_text
from bilex_gui.ui.widgets.lazy_view import LazyView
from bilex_gui.ui.widgets.table_model import CENTRE, RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView

_SOURCE_COLUMN, _TARGET_COLUMN = 2, 3
_NUMBERS = {Qt.Key(Qt.Key.Key_0.value + number): number for number in NUMBER_KEYS}
_SHORTCUT_MODIFIERS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
_MILLISECONDS_OF_PAUSE = 120
_HINT = "1 to 9 choose the sense; F2 corrects the translation."


class _CollocationList(ListView[Collocation]):
    """Keeps the digits and F2 from the review's keys, which would act on the candidates."""

    number_pressed = Signal(int)
    correction_asked = Signal()

    def event(self, event: QEvent) -> bool:
        own = Qt.Key.Key_F2, Qt.Key.Key_Delete, Qt.Key.Key_0, *_NUMBERS
        is_bare = isinstance(event, QKeyEvent) and not event.modifiers() & _SHORTCUT_MODIFIERS
        return (is_bare and claims_keys(event, *own)) or super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _NUMBERS:
            self.number_pressed.emit(_NUMBERS[Qt.Key(event.key())])
        elif event.key() == Qt.Key.Key_F2:
            self.correction_asked.emit()
        else:
            super().keyPressEvent(event)


class CollocationPane(LazyView):
    def __init__(self, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps, self._job = steps, LatestJob(jobs, self._failed)
        self._spellings: Sequence[str] = ()
        self.view = _CollocationList(
            "Collocations",
            {
                Column("", CENTRE): "★",
                Column("Pattern"): max(Pattern, key=len),
                Column("Collocation"): None,
                Column("Translation"): None,
                Column("Segments", RIGHT): "Segments",
            },
            self._cells,
        )
        self.lines = LinesView("The collocation's lines")
        self.add = button("Add to the entry (Enter)", self._add)
        self.add.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.add.setProperty("compact", True)
        self.remark = ElidedLabel(tone="quiet")
        parts = splitter(Qt.Orientation.Vertical, {self.view: 220, self.lines: 110})
        foot = row(self.add, self.remark)
        foot.setStretch(1, 1)
        self.setLayout(column(parts, foot))
        # Someone who holds Down passes many headwords, and wants the last one's only.
        self._pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._pause.timeout.connect(self._find)
        self.view.moved.connect(self._show_lines)
        self.view.chosen.connect(lambda _: self._add())
        self.view.number_pressed.connect(self._add)
        self.view.correction_asked.connect(self._correct)
        steps.changed.connect(lambda _: self.view.table_model.recolour())

    def show_headword(self, spellings: Sequence[str]) -> None:
        """Follow the headword on screen, given its own spelling and those of its entries."""
        former, self._spellings = self._spellings, spellings
        if former[:1] != spellings[:1]:
            self.mark_stale()

    def refresh(self) -> None:
        self._job.cancel()
        project, spellings = self._steps.project, self._spellings
        self._show(WordSketch(notes=("Looking…",) if spellings else ()))
        if project and spellings:
            source, target = map(is_right_to_left, project.languages)
            self.view.set_directions({_SOURCE_COLUMN: source, _TARGET_COLUMN: target})
            self.lines.set_languages(project.languages)
            self._pause.start()

    def _find(self) -> None:
        if (project := self._steps.project) and (spellings := self._spellings):
            self._job.start(lambda _: project.terminology.collocations(spellings[0]), self._show)

    def _failed(self, error: Exception) -> None:
        if isinstance(error, BilexError):
            self._show(WordSketch(notes=(str(error),)))
        else:
            self._steps.show_error(error)

    def _show(self, sketch: WordSketch) -> None:
        self.view.when_empty = notes = " ".join(sketch.notes)
        self.remark.setText((notes or _HINT) if sketch.collocations else "")
        in_order = sorted(sketch.collocations, key=lambda one: list(Pattern).index(one.pattern))
        self.view.show_items(in_order, 0)

    def _entries(self) -> list[Entry]:
        project = self._steps.project
        return (
            project.dictionary.entries_of(*self._spellings) if project and self._spellings else []
        )

    def _cells(self, one: Collocation) -> list[Cell]:
        is_kept = any(
            own.source == one.source for entry in self._entries() for own in examples_in(entry)
        )
        first = next(other for other in self.view.items if other.pattern is one.pattern)
        return [
            Cell("★", spoken="in the entry") if is_kept else Cell(""),
            quiet(one.pattern.value) if one is first else Cell("", spoken=one.pattern.value),
            Cell(one.source),
            Cell(one.target),
            quiet(f"{one.segments:,}"),
        ]

    def _show_lines(self) -> None:
        current = self.view.current()
        self.lines.show_all(current.lines if current else ())
        self.add.setEnabled(current is not None)

    def _correct(self) -> None:
        if current := self.view.current():
            ask_for_text(
                self,
                "Add to the entry",
                f"The translation of “{current.source}”:",
                current.target,
                lambda text: self._keep(replace(current, target=one_line(text)), ""),
            )

    def _add(self, sense_number: int = 0) -> None:
        """Add the current collocation to the sense with this number, or to the one that fits."""
        senses = [
            one for entry in self._entries() for own in entry.blocks().values() for one in own
        ]
        if sense_number > max(len(senses), 1):
            self._steps.announced.emit(f"“{self._spellings[0]}” has no sense {sense_number}.")
        elif current := self.view.current():
            self._keep(current, senses[sense_number - 1].id if sense_number and senses else "")

    def _keep(self, collocation: Collocation, sense_id: str) -> None:
        if project := self._steps.project:
            add = project.terminology.add_collocation
            self._steps.publish(add(self._spellings, collocation, sense_id))
