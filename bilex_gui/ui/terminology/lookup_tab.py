"""The Lookup tab: any phrase of either language, with its translations and their lines."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.terminology import Equivalent, Lookup
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import is_right_to_left, name_of
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.terminology.lines_pane import LinesPane
from bilex_gui.ui.terminology.pair_keys import PairKeys, status_cell
from bilex_gui.ui.widgets.controls import (
    ElidedLabel,
    Field,
    Label,
    choices,
    column,
    panel,
    row,
    splitter,
)
from bilex_gui.ui.widgets.lazy_view import LazyView
from bilex_gui.ui.widgets.table_model import CENTRE, RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView

_MILLISECONDS_OF_PAUSE = 250
_TEXT_COLUMN = 1
_INVITATION = "Type a word or a phrase, in either language. It need not be a headword."
_LABELS = {
    Command.ACCEPT: "Make it an entry",
    Command.CORRECT: "Correct…",
    Command.FORBID: "Forbid",
}


class LookupTab(LazyView):
    def __init__(self, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self._jobs, self._steps = jobs, steps
        self._job = LatestJob(jobs, self._failed)
        self._side = Side.SOURCE
        self.found: Lookup | None = None
        self.search = Field("Look up a word or a phrase")
        self.search.setClearButtonEnabled(True)
        self.direction = choices("The language of the phrase", [])
        self.heading = ElidedLabel(scale=1.3, bold=True)
        self.summary = Label(tone="quiet", wrap=True).keep_lines(2)
        self.equivalents: ListView[Equivalent] = ListView(
            "Translations",
            {
                Column("", CENTRE): "✓",
                Column("Translation"): None,
                Column("Share", RIGHT): "Share",
                Column("Segments", RIGHT): "Segments",
            },
            self._cells,
        )
        self.lines = LinesPane()
        self.keys = PairKeys(steps, self.equivalents, self.lines)
        self._lay_out()
        self._connect()

    def show_project(self) -> None:
        """Start afresh with the project that is open now."""
        self.search.clear()
        self.direction.clear()
        if project := self._steps.project:
            source, target = map(name_of, project.languages)
            self.direction.addItems(
                ["Either language", f"{source} → {target}", f"{target} → {source}"]
            )
            self.lines.set_languages(project.languages)
        self._look_up()
        self.mark_stale()

    def refresh(self) -> None:
        """Get the corpora ready while the user is still typing."""
        if (project := self._steps.project) and project.corpora.kinds():
            # A fault would show again in the lookup itself.
            self._jobs.start(None, project.terminology.prepare, lambda _: None, lambda _: None)
        self._look_up()

    def _lay_out(self) -> None:
        left = column(self.heading, self.summary, self.equivalents, self.keys)
        panes = splitter(Qt.Orientation.Horizontal, {panel(left): 460, self.lines: 800})
        layout = column(row(self.search, self.direction), panes, margin=8)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.search)
        QWidget.setTabOrder(self.search, self.equivalents)
        QWidget.setTabOrder(self.equivalents, self.lines.view)

    def _connect(self) -> None:
        self._pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._pause.timeout.connect(self._look_up)
        self.search.textChanged.connect(lambda _: self._pause.start())
        for signal in (self.search.returnPressed, self.search.down_pressed):
            signal.connect(self._go_to_translations)
        self.search.escaped.connect(self.search.clear)
        self.direction.activated.connect(lambda _: self._look_up())
        self.equivalents.moved.connect(self._show_lines)
        self.equivalents.typed.connect(self.search.start_typing)
        self.equivalents.chosen.connect(lambda _: self._decide(Command.ACCEPT))
        self.keys.pressed.connect(self._decide)
        self._steps.changed.connect(lambda _: self.equivalents.table_model.recolour())
        self._steps.reloaded.connect(self.mark_stale)

    def _go_to_translations(self) -> None:
        if self._pause.isActive():
            self._look_up()
        self.equivalents.setFocus()

    def _look_up(self) -> None:
        self._pause.stop()
        self._job.cancel()
        project, phrase = self._steps.project, self.search.text().strip()
        # The last answer goes at once, so that no key decides a pair of another phrase.
        self._show(None, "Looking…" if phrase else _INVITATION)
        for part in (self.heading, self.summary, self.equivalents.horizontalHeader(), self.lines):
            part.setVisible(bool(phrase))
        if project and phrase:
            chosen = self.direction.currentIndex() - 1

            def work(_: object) -> tuple[Side, Lookup]:
                side = Side(chosen) if chosen >= 0 else project.terminology.likelier_side(phrase)
                return side, project.terminology.lookup(phrase, side)

            self._job.start(work, lambda answer: self._answered(*answer))

    def _answered(self, side: Side, found: Lookup) -> None:
        assert self._steps.project is not None
        own, other = self._steps.project.languages[:: -1 if side else 1]
        self._side = side
        self.equivalents.table_model.retitle(_TEXT_COLUMN, name_of(other))
        self.equivalents.set_directions({_TEXT_COLUMN: is_right_to_left(other)})
        notes = " ".join(found.notes)
        self._show(found, notes)
        if found.segments:
            count = f"In {counted(found.segments, 'segment')} of the {name_of(own)} text."
            self.summary.setText(f"{count} {notes if found.equivalents else ''}")

    def _failed(self, error: Exception) -> None:
        if isinstance(error, BilexError):
            self._show(None, str(error))
        else:
            self._steps.show_error(error)

    def _show(self, found: Lookup | None, when_empty: str) -> None:
        self.found, self.equivalents.when_empty = found, when_empty
        self.heading.setText(found.phrase if found else "")
        self.summary.clear()
        rows = list(found.equivalents) if found else []
        if found and rows:  # a last row, with no translation, leads to all the phrase's lines
            pair = ("", found.phrase) if self._side else (found.phrase, "")
            rows.append(Equivalent(*pair, 1, found.segments, found.lines))
        self.equivalents.show_items(rows, 0)

    def _cells(self, one: Equivalent) -> list[Cell]:
        if not all(one.pair):
            return [Cell(""), quiet("All its segments"), Cell(""), quiet(f"{one.segments:,}")]
        project = self._steps.project
        return [
            status_cell(project.terminology.decision_on(one.pair) if project else None),
            Cell(one.pair[1 - self._side]),
            Cell(f"{one.score:.0%}" if one.score >= 0.005 else "<1%"),
            quiet(f"{one.segments:,}" if one.segments else ""),
        ]

    def _show_lines(self) -> None:
        shown = self.equivalents.current() or self.found
        self.lines.view.show_all(shown.lines if shown else ())
        if (current := self.equivalents.current()) and all(current.pair):
            self.keys.offer(_LABELS)
        else:  # even a phrase that the corpora lack can have an entry
            is_headword = self.found is not None and self._side is Side.SOURCE
            self.keys.offer({Command.CORRECT: "Type a translation…"} if is_headword else {})

    def _decide(self, command: Command) -> None:
        current = self.equivalents.current()
        if self.found is None or (self._side is Side.TARGET and not (current and current.source)):
            return
        pair = current.pair if current else Pair(self.found.phrase, "")
        picked = self.lines.selected_words()
        if command is Command.CORRECT or not pair.target:
            self.keys.ask_for_wording(pair, picked)
        else:
            status = Status.ACCEPTED if command is Command.ACCEPT else Status.FORBIDDEN
            self.keys.decide(Pair(pair.source, picked or pair.target), status)
