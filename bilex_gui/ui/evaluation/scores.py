"""The table of runs and their measures, and what each measure means."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont

from bilex_gui.model.evaluation import RunScores
from bilex_gui.runs import title_of
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, ListModel
from bilex_gui.ui.widgets.theme import colours


class Figure(NamedTuple):
    title: str
    meaning: str
    of: Callable[[RunScores], float]


FIGURES = (
    Figure(
        "Coverage",
        "How many of the reference's headwords got any candidate.",
        lambda scores: scores.overall.coverage,
    ),
    Figure(
        "Precision",
        "Where there is a candidate, how often the first is right.",
        lambda scores: scores.overall.precision,
    ),
    Figure(
        "Recall",
        "Of all the headwords, how many have a right first candidate.",
        lambda scores: scores.overall.recall,
    ),
    Figure("F", "Precision and recall in one figure.", lambda scores: scores.overall.f),
    Figure(
        "Top 3",
        "How often a right translation is among the first three.",
        lambda scores: scores.overall.top[3],
    ),
    Figure(
        "Top 10",
        "How often a right translation is among the first ten.",
        lambda scores: scores.overall.top[10],
    ),
    Figure(
        "MRR",
        "Full marks if the first is right, half for the second, and so on.",
        lambda scores: scores.overall.mrr,
    ),
    Figure(
        "Scalable",
        "Of the first candidates that you judged, how much could stay.",
        lambda scores: scores.scalable_precision,
    ),
)


class ScoreModel(ListModel[RunScores]):
    columns = (Column("Run"), Column("Made"), *(Column(one.title, RIGHT) for one in FIGURES))

    def cells_of(self, row: int, item: RunScores) -> Sequence[Cell]:
        when = item.run.finished.astimezone()
        mark = " (knew some answers)" if item.has_seen_answers else ""
        return [
            Cell(title_of(item.run) + mark),
            Cell(f"{when.day} {when:%b, %H:%M}", QColor(colours().quiet)),
            *(self._figure(figure, item) for figure in FIGURES),
        ]

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role == Qt.ItemDataRole.ToolTipRole and orientation == Qt.Orientation.Horizontal:
            title = self.columns[section].title
            return next((figure.meaning for figure in FIGURES if figure.title == title), None)
        return super().headerData(section, orientation, role)

    def _figure(self, figure: Figure, scores: RunScores) -> Cell:
        """In bold, if it is the best of several that differ."""
        if math.isnan(value := figure.of(scores)):
            return Cell("–", spoken="not known")
        others = [one for one in map(figure.of, self.items) if not math.isnan(one)]
        font = None
        if min(others) < value == max(others):
            font = QFont()
            font.setBold(True)
        return Cell(f"{value:.1%}", font=font)
