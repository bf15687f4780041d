"""Shares the Review tab's room among its panes."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from bilex_gui.ui.review.candidate_pane import CandidatePane
from bilex_gui.ui.services.actions import NUMBER_KEYS, Command, key_names
from bilex_gui.ui.widgets.controls import splitter
from bilex_gui.ui.widgets.key_strip import KeyStrip

_ROWS_ABOVE_A_TALL_PAGE = 3
_LINES_FOR_EVIDENCE = 12
_LEAST_SHARE = 0.56
"""Of the height, which the candidates get even if the evidence is then short of its lines."""


class CandidatesOverEvidence(QSplitter):
    """The upper pane is measured in candidates, so that it suits any font and size of text."""

    def __init__(self, candidates: CandidatePane, evidence: QWidget, side: QWidget) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        self._candidates = candidates
        self._dragged_rows: float | None = None
        self._is_evidence_tall = False
        self.across = splitter(Qt.Orientation.Horizontal, {evidence: 650, side: 240})
        self.across.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.addWidget(candidates)
        self.addWidget(self.across)
        self.splitterMoved.connect(lambda *_: self._follow_drag())

    def saved_rows(self) -> str:
        """The number of candidates that the user has made room for, if they have."""
        return "" if self._dragged_rows is None else f"{self._dragged_rows:.2f}"

    def restore_rows(self, saved: str) -> None:
        self._dragged_rows = float(saved) if saved.replace(".", "", 1).isdecimal() else None
        self.restyle()

    def set_evidence_tall(self, is_tall: bool) -> None:
        self._is_evidence_tall = is_tall
        self.restyle()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.restyle()

    def restyle(self) -> None:
        room, height_for = self.height() - self.handleWidth(), self._candidates.height_for
        if self._is_evidence_tall:
            upper = height_for(_ROWS_ABOVE_A_TALL_PAGE)
        elif self._dragged_rows is None:
            spare = room - _LINES_FOR_EVIDENCE * self.fontMetrics().height()
            upper = min(height_for(len(NUMBER_KEYS)), max(spare, round(_LEAST_SHARE * room)))
        else:
            upper = min(height_for(self._dragged_rows), room)
        self.setSizes([upper, room - upper])

    def _follow_drag(self) -> None:
        if not self._is_evidence_tall:
            none, one = map(self._candidates.height_for, (0, 1))
            self._dragged_rows = max((self.sizes()[0] - none) / (one - none), 0)


def key_strip() -> KeyStrip:
    def key(command: Command) -> str:
        return key_names(command)[0]

    return KeyStrip(
        {
            key(Command.ACCEPT_DRAFT): "accept the draft",
            key(Command.TOGGLE_IN_DRAFT): "take out or put in",
            key(Command.ACCEPT): "accept one",
            "1–9": "accept and stay",
            key(Command.REJECT): "reject",
            key(Command.CORRECT): "correct",
            key(Command.NEXT_OPEN): "skip",
            key(Command.MOVE_IN_DRAFT): "move in the draft",
            key(Command.ADD_TRANSLATION): "add a translation",
            key(Command.STAR): "keep as an example",
            key(Command.KEYS): "all keys",
        }
    )
