"""Concordance lines, with the current one's whole segment."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from bilex_gui.model.concordance import Line
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.widgets.concordance_view import ConcordanceView
from bilex_gui.ui.widgets.controls import ElidedLabel, column, panel, row, splitter
from bilex_gui.ui.widgets.passage_view import PassageView
from bilex_gui.ui.widgets.theme import colours


class LinesView(ConcordanceView):
    """Lines that cannot be starred, and that show the sides which they have."""

    def __init__(self, name: str) -> None:
        super().__init__(name, has_stars=False)

    def set_languages(self, languages: Languages) -> None:
        self.right_to_left = is_right_to_left(languages.source), is_right_to_left(languages.target)

    def show_all(self, lines: Sequence[Line]) -> None:
        sides = [side for side in Side if not lines or lines[0].pair[side] or lines[-1].pair[side]]
        self.show_lines(lines, sides)


class LinesPane(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view = LinesView("Lines")
        self.source = PassageView("The whole segment")
        self.target = PassageView("The whole translation of the segment")
        self.origin = ElidedLabel(tone="quiet")
        whole = panel(column(row(self.source, self.target), self.origin))
        self.setLayout(column(splitter(Qt.Orientation.Vertical, {whole: 170, self.view: 380})))
        self.view.changed.connect(self._show_line)
        self.target.selected.connect(self.target.drop_own_selection)
        self.target.selected.connect(self.view.select_span)

    def set_languages(self, languages: Languages) -> None:
        self.view.set_languages(languages)
        for passage, flag in zip((self.source, self.target), self.view.right_to_left, strict=True):
            passage.set_direction(right_to_left=flag)

    def selected_words(self) -> str:
        """Return the words of the translation that the user has picked, if any."""
        line, span = self.view.current(), self.view.selected_span()
        return " ".join(line.target.text[slice(*span)].split()) if line and span else ""

    def _show_line(self) -> None:
        line = self.view.current()
        self.source.show_passage(line.source if line else None, colours().headword)
        self.target.show_passage(
            line.target if line else None, colours().translation, self.view.selected_span()
        )
        self.origin.setText(line.origin if line else "")
