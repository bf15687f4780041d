"""The two plots. This module is slow to import, so the tab waits until it has figures to show."""

from collections.abc import Sequence

import PySide6.QtWidgets  # noqa: F401 - first, as pyqtgraph takes whichever Qt is loaded

# isort: split
import pyqtgraph
from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QWidget

from bilex_gui.model.evaluation import RunScores
from bilex_gui.runs import title_of
from bilex_gui.ui.widgets.controls import Label, column, row
from bilex_gui.ui.widgets.theme import colours

_DASHES = (
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.DashLine,
    Qt.PenStyle.DotLine,
    Qt.PenStyle.DashDotLine,
    Qt.PenStyle.DashDotDotLine,
)
_SYMBOLS = ("o", "s", "t1", "d", "x")
_MARKS_PER_CURVE = 8
_PERCENT_TICKS = [[(share / 100, f"{share}%") for share in range(0, 101, 20)]]


class Plots(QWidget):
    """Plots the latest runs, one for each line style, and always the selected run."""

    def __init__(self) -> None:
        super().__init__()
        self._runs: Sequence[RunScores] = ()
        self._selected = 0
        self.by_coverage = _plot("Precision against coverage")
        self.by_frequency = _plot("Right first candidates, by frequency")
        self._legend = self.by_coverage.addLegend(offset=(8, -8), verSpacing=-6)
        self.by_coverage.getAxis("bottom").setTicks(_PERCENT_TICKS)
        self.by_coverage.setXRange(0, 1, padding=0.04)
        plots = self.by_coverage, self.by_frequency
        self.setLayout(row(*(column(Label(one.accessibleName(), bold=True), one) for one in plots)))

    def show_runs(self, runs: Sequence[RunScores], selected: int) -> None:
        self._runs, self._selected = runs, selected
        self._draw()

    def restyle(self) -> None:
        if self._runs:
            self._draw()

    def _draw(self) -> None:
        theme, palette = colours(), QApplication.palette()
        text_colour, background = (
            palette.color(role) for role in (QPalette.ColorRole.Text, QPalette.ColorRole.Base)
        )
        captions = {
            self.by_coverage: "Share of the headwords, the most confident first",
            self.by_frequency: "Segments with the headword (headwords)",
        }
        for plot, caption in captions.items():
            plot.clear()
            plot.setBackground(background)
            for edge in ("left", "bottom"):
                plot.getAxis(edge).setPen(theme.quiet)
                plot.getAxis(edge).setTextPen(theme.quiet)
            plot.setLabel("bottom", caption, color=theme.quiet)
        self._legend.clear()
        self._legend.setLabelTextSize(f"{QApplication.font().pointSizeF()}pt")
        self._legend.setLabelTextColor(text_colour)
        self._legend.setBrush(background)

        bands = self._runs[0].bands
        names = (f"{band.replace('-', '–')} ({one.headwords:,})" for band, one in bands.items())
        self.by_frequency.getAxis("bottom").setTicks([list(enumerate(names))])
        self.by_frequency.setXRange(-0.4, len(bands) - 0.6, padding=0)
        places = list(range(len(self._runs)))[: len(_DASHES)]
        places[-1] = max(places[-1], self._selected)
        line_colours = (theme.accent, theme.doubtful, theme.good, theme.bad, theme.quiet)
        for place, colour, dash, symbol in zip(
            places, line_colours, _DASHES, _SYMBOLS, strict=False
        ):
            scores = self._runs[place]
            style = {
                "pen": pyqtgraph.mkPen(
                    colour, width=3 if place == self._selected else 2, style=dash
                ),
                "symbol": symbol,
                "symbolSize": 9,
                "symbolPen": colour,
                "symbolBrush": colour,
                "antialias": True,
            }
            coverage, precision = scores.curve
            # From the end, so that the point of the whole run has a mark.
            marked = slice(None, None, -max(len(coverage) // _MARKS_PER_CURVE, 1))
            self.by_coverage.plot(coverage, precision, pen=style["pen"], antialias=True)
            self.by_coverage.plot(coverage[marked], precision[marked], **style | {"pen": None})
            line = self.by_frequency.plot([one.recall for one in scores.bands.values()], **style)
            self._legend.addItem(line, title_of(scores.run))


def _plot(name: str) -> pyqtgraph.PlotWidget:
    plot = pyqtgraph.PlotWidget(enableMenu=False)
    plot.setAccessibleName(name)
    plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    plot.setMouseEnabled(x=False, y=False)
    plot.hideButtons()
    plot.showGrid(y=True, alpha=0.2)
    plot.setYRange(0, 1, padding=0.05)
    plot.getAxis("left").setTicks(_PERCENT_TICKS)
    plot.getPlotItem().setContentsMargins(4, 4, 8, 6)
    return plot
