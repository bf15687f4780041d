"""A list of choices, with the current one's sentence, its lines, and a key for each answer."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QPushButton, QWidget

from bilex_gui.corpora import ConcordanceLines
from bilex_gui.model.choices import Choice, answers_to
from bilex_gui.model.runs import Run
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.relations.choice_lines import ChoiceLines
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import (
    STRETCH,
    Label,
    button,
    column,
    escape_ampersands,
    panel,
    row,
    splitter,
)
from bilex_gui.ui.widgets.table_model import Cell, Column
from bilex_gui.ui.widgets.tables import ListView

_MOST_ANSWERS = 4


class ChoicePane(QWidget):
    answered = Signal()

    def __init__(
        self,
        jobs: Jobs,
        steps: StepBroadcast,
        columns: Mapping[Column, str | None],
        cells_of: Callable[[Choice], Sequence[Cell]],
        *,
        is_compact: bool,
    ) -> None:
        """A compact pane lies beside the candidates, which have the plain digits for themselves."""
        super().__init__()
        self.run: Run | None = None
        self._steps, self._is_compact = steps, is_compact
        self._lines_job = LatestJob(jobs, steps.show_error)
        self.view: ListView[Choice] = ListView("Choices", columns, cells_of)
        self.view.setMinimumHeight(1)
        self.sentence = Label(wrap=True, scale=1 if is_compact else 1.15).keep_lines(2)
        self.lines = [ChoiceLines(f"Lines of the {which} pair") for which in ("first", "second")]
        self.answers = [self._answer_button(number) for number in range(_MOST_ANSWERS)]
        self.buttons = row(*self.answers, STRETCH)
        self._details = panel(column(self.sentence, row(*self.lines), self.buttons))
        heights = (85, 235) if is_compact else (270, 330)
        parts = dict(zip((self.view, self._details), heights, strict=True))
        self.setLayout(column(splitter(Qt.Orientation.Vertical, parts)))
        self.setFocusProxy(self.view)
        self.view.moved.connect(self._show_current)
        self._show_current()

    def show_choices(self, choices: Sequence[Choice], row: int | None = None) -> None:
        self.view.show_items(choices, row)
        self._details.setVisible(bool(choices))

    def _answer_button(self, number: int) -> QPushButton:
        made = button("", partial(self._answer, number))
        made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        made.setProperty("compact", self._is_compact)
        made.setMinimumWidth(1)
        # Never repeated, or a held key would settle choices unseen.
        QShortcut(self._key(number), made, made.click, autoRepeat=False)
        return made

    def _key(self, number: int) -> QKeySequence:
        return QKeySequence(f"{'Alt+' if self._is_compact else ''}{number + 1}")

    def _answer(self, number: int) -> None:
        if (project := self._steps.project) and (choice := self.view.current()):
            answer = answers_to(choice)[number]
            self._steps.publish(project.inspector.choices.settle(self.run, choice, answer))
            self.answered.emit()

    def _show_current(self) -> None:
        choice, project = self.view.current(), self._steps.project
        self.sentence.setText(str(choice or ""))
        self._show_answers(choice)
        self._lines_job.cancel()
        owns = (choice.one, choice.other) if choice else (None, None)
        for pane, own in zip(self.lines, owns, strict=True):
            pane.show_heading(own)
            pane.show_lines(None)
        if choice and project:
            source, target = map(is_right_to_left, project.languages)
            for pane in self.lines:
                pane.right_to_left = source, target
            self._lines_job.start(
                lambda _: project.inspector.choices.lines(choice), self._show_lines
            )

    def _show_lines(self, found: Sequence[ConcordanceLines]) -> None:
        for pane, lines in zip(self.lines, found, strict=True):
            pane.show_lines(lines)

    def _show_answers(self, choice: Choice | None) -> None:
        answers = answers_to(choice) if choice else []
        for number, control in enumerate(self.answers):
            control.setVisible(number < len(answers))
        metrics = self.fontMetrics()
        room = metrics.averageCharWidth() * (20 if self._is_compact else 44)
        for number, (control, answer) in enumerate(zip(self.answers, answers, strict=False)):
            key = self._key(number).toString(QKeySequence.SequenceFormat.NativeText)
            is_suggested = answer.is_suggested and not (choice and choice.is_settled)
            label = metrics.elidedText(answer.label, Qt.TextElideMode.ElideMiddle, room)
            control.setText(escape_ampersands(f"{key}  {label}"))
            control.setAccessibleDescription("Suggested by the evidence" if is_suggested else "")
            control.setProperty("primary", is_suggested)
            control.style().polish(control)
