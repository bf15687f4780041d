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


class Measure(NamedTuple):
    title: str
    meaning: str
    of: Callable[[RunScores], float]


MEASURES = (
    Measure(
        "Coverage",
        "How many of the reference's headwords got any candidate.",
        lambda scores: scores.overall.coverage,
    ),
    Measure(
        "Precision",
        "Where there is a candidate, how often the first is right.",
        lambda scores: scores.overall.precision,
    ),
    Measure(
        "Recall",
        "Of all the headwords, how many have a right first candidate.",
        lambda scores: scores.overall.recall,
    ),
    Measure("F", "Precision and recall in one figure.", lambda scores: scores.overall.f),
    Measure(
        "Top 3",
        "How often a right translation is among the first three.",
        lambda scores: scores.overall.top[3],
    ),
    Measure(
        "Top 10",
        "How often a right translation is among the first ten.",
        lambda scores: scores.overall.top[10],
    ),
    Measure(
        "MRR",
        "Full marks if the first is right, half for the second, and so on.",
        lambda scores: scores.overall.mrr,
    ),
    Measure(
        "Scalable",
        "Of the first candidates that you decided, how much could stay.",
        lambda scores: scores.scalable_precision,
    ),
)


class ScoreModel(ListModel[RunScores]):
    columns = (Column("Run"), Column("Made"), *(Column(one.title, RIGHT) for one in MEASURES))

    def cells_of(self, row: int, item: RunScores) -> Sequence[Cell]:
        when = item.run.finished.astimezone()
        mark = " (knew some answers)" if item.has_seen_answers else ""
        return [
            Cell(title_of(item.run) + mark),
            Cell(f"{when.day} {when:%b, %H:%M}", QColor(colours().quiet)),
            *(self._measure_cell(measure, item) for measure in MEASURES),
        ]

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role == Qt.ItemDataRole.ToolTipRole and orientation == Qt.Orientation.Horizontal:
            title = self.columns[section].title
            return next((measure.meaning for measure in MEASURES if measure.title == title), None)
        return super().headerData(section, orientation, role)

    def _measure_cell(self, measure: Measure, scores: RunScores) -> Cell:
        """Return a measure's cell, in bold if this run is the best and the runs differ."""
        if math.isnan(value := measure.of(scores)):
            return Cell("–", spoken="not known")
        others = [one for one in map(measure.of, self.items) if not math.isnan(one)]
        font = None
        if min(others) < value == max(others):
            font = QFont()
            font.setBold(True)
        return Cell(f"{value:.1%}", font=font)
