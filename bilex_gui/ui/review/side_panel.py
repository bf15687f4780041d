"""Beside the evidence: the current segment in full, or the graph."""

from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QWidget

from bilex_gui.model.concordance import Line
from bilex_gui.model.pairs import Span
from bilex_gui.ui.widgets.controls import ElidedLabel, Label, column, panel
from bilex_gui.ui.widgets.passage_view import PassageView
from bilex_gui.ui.widgets.theme import colours

_LEGEND = (
    "A conflicting pair competes with this one for the same words, and an allied pair bears it "
    "out. Click a pair to go there."
)


class SidePanel(QStackedWidget):
    def __init__(self, graph: QWidget) -> None:
        super().__init__()
        self.source = PassageView("The whole segment")
        self.target = PassageView("The whole translation of the segment")
        self.target.selected.connect(self.target.drop_own_selection)
        self.origin = ElidedLabel(tone="quiet")
        reading = column(Label("Whole segment", bold=True), self.source, self.target, self.origin)
        inspecting = column(
            ElidedLabel("Conflicts above, alliances below", bold=True),
            graph,
            Label(_LEGEND, tone="quiet", wrap=True),
        )
        inspecting.setStretchFactor(graph, 1)
        for page in (reading, inspecting):
            self.addWidget(panel(page))
        # With large text on a small screen, this pane gives way, and not the window.
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)

    def show_lines(self, source: Line | None, target: Line | None, selected: Span | None) -> None:
        """The two are one line, unless the text is unaligned."""
        self.source.show_passage(source.source if source else None, colours().headword)
        self.target.show_passage(target.target if target else None, colours().translation, selected)
        origins = (line.origin for line in (source, target) if line)
        doubt = "Perhaps wrongly aligned. " if source and source.is_doubtful else ""
        self.origin.setText(doubt + "; ".join(dict.fromkeys(origins)))
