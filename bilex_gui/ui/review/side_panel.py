"""The right pane: the entry so far, and then the current segment and the keys, or the graph."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QStackedWidget, QWidget

from bilex_gui.model.concordance import Line
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry
from bilex_gui.model.entry_edits import examples_in
from bilex_gui.model.pairs import Span
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.services.actions import Actions, Command, key_names
from bilex_gui.ui.widgets.controls import (
    STRETCH,
    ElidedLabel,
    Label,
    action_button,
    column,
    panel,
    row,
)
from bilex_gui.ui.widgets.passage_view import PassageView
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

_ENTRY_LINES = 2
_LINES_FOR_KEYS = 31
_LEGEND = (
    "A conflicting pair competes with this one for the same words, and an allied pair bears it "
    "out. Click a pair to go there."
)


class SidePanel(QWidget):
    def __init__(self, graph: QWidget, actions: Actions) -> None:
        super().__init__()
        self.entry = Label(wrap=True).keep_lines(_ENTRY_LINES)
        self.entry.setAccessibleName("Entry")
        self.examples = Label(tone="quiet")
        self.edit = action_button(
            actions[Command.EDIT_ENTRY], f"Edit ({key_names(Command.EDIT_ENTRY)[0]})"
        )
        self.edit.setProperty("compact", True)
        self.source = PassageView("The whole segment")
        self.target = PassageView("The whole translation of the segment")
        self.target.selected.connect(self.target.drop_own_selection)
        self.origin = ElidedLabel(tone="quiet")
        self._keys = keys = panel(column(Label("Keys", bold=True), _key_reminder()))
        reading = column(
            Label("Whole segment", bold=True), self.source, self.target, self.origin, keys
        )
        inspecting = column(
            Label("Conflicts above, alliances below", bold=True),
            graph,
            Label(_LEGEND, tone="quiet", wrap=True),
        )
        inspecting.setStretchFactor(graph, 1)
        self.pages = QStackedWidget()
        for page in (reading, inspecting):
            self.pages.addWidget(panel(page))
        # With large text on a small screen, the foot of this pane gives way, and not the window.
        self.pages.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        heading = row(Label("Entry", bold=True), STRETCH, self.examples, self.edit)
        layout = column(heading, self.entry, self.pages)
        layout.setStretchFactor(self.pages, 1)
        self.setLayout(layout)

    def show_entries(self, entries: Sequence[Entry] | None) -> None:
        lines = [
            f"{STATUS_MARKS[status]} {'; '.join(texts)}{remark}"
            for status, remark in ((Status.ACCEPTED, ""), (Status.FORBIDDEN, " (forbidden)"))
            if (texts := [text for entry in entries or () for text in entry.having(status)])
        ]
        self.entry.setText("\n".join(lines) or ("" if entries is None else "Nothing accepted yet."))
        starred = sum(len(examples_in(entry)) for entry in entries or ())
        self.examples.setText(f"★ {counted(starred, 'example')}" if starred else "")

    def show_lines(self, source: Line | None, target: Line | None, selected: Span | None) -> None:
        """The two are one line, unless the text is unaligned."""
        self.source.show_passage(source.source if source else None, colours().headword)
        self.target.show_passage(target.target if target else None, colours().translation, selected)
        origins = (line.origin for line in (source, target) if line)
        doubt = "Perhaps wrongly aligned. " if source and source.is_doubtful else ""
        self.origin.setText(doubt + "; ".join(dict.fromkeys(origins)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.restyle()

    def restyle(self) -> None:
        self._keys.setVisible(self.height() >= _LINES_FOR_KEYS * self.fontMetrics().height())


def _key_reminder() -> QGridLayout:
    reminders = {
        key_names(Command.ACCEPT_DRAFT)[0]: "accept the draft",
        key_names(Command.TOGGLE_IN_DRAFT)[0]: "out of the draft, or in",
        key_names(Command.MOVE_IN_DRAFT)[0]: "move in the draft",
        key_names(Command.ACCEPT)[0]: "accept one and go on",
        "1–9": "accept one and stay",
        key_names(Command.REJECT)[0]: "reject",
        key_names(Command.CORRECT)[0]: "type a correction",
        "Drag": "pick words to accept",
        key_names(Command.STAR)[0]: "keep as an example",
        key_names(Command.NEXT_OPEN)[0]: "skip",
        key_names(Command.KEYS)[0]: "all the keys",
    }
    grid = QGridLayout()
    grid.setVerticalSpacing(1)
    grid.setHorizontalSpacing(12)
    grid.setColumnStretch(1, 1)
    for number, (keys, meaning) in enumerate(reminders.items()):
        grid.addWidget(Label(keys), number, 0)
        grid.addWidget(Label(meaning, tone="quiet"), number, 1)
    return grid
