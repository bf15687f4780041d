"""The lines of one pair of a choice, under a heading that names the pair."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QWidget

from bilex_gui.corpora import ConcordanceLines
from bilex_gui.model.choices import Alternative
from bilex_gui.model.pairs import Side, arrow
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.widgets.controls import ElidedLabel, Label, column, row
from bilex_gui.ui.widgets.keyword_line import KeywordLine
from bilex_gui.ui.widgets.table_model import Cell, Column, Index, TableModel
from bilex_gui.ui.widgets.tables import RowView
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

_PADDING = 3


class _LineModel(TableModel):
    columns = (Column("Segment"),)
    lines: ConcordanceLines | None = None

    def show(self, lines: ConcordanceLines | None) -> None:
        self.beginResetModel()
        self.lines = lines
        self.endResetModel()

    def length(self) -> int:
        return len(self.lines or ())

    def cells(self, row: int) -> list[Cell]:
        return [Cell(" — ".join(filter(None, self.lines.line(row).pair)) if self.lines else "")]


class ChoiceLines(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.right_to_left = (False, False)
        self.heading, self.count = ElidedLabel(bold=True), Label(tone="quiet")
        self.model = _LineModel()
        self.view = RowView(self.model, name)
        self.view.lines_per_row = 2.6
        self.view.fit_rows()
        self.view.size_columns(None)
        self.view.horizontalHeader().hide()
        self.view.setSelectionMode(RowView.SelectionMode.NoSelection)
        # The keys stay with the list of choices.
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.view.setItemDelegate(_LineDelegate(self))
        self.view.setMinimumHeight(1)
        heading = row(self.heading, self.count)
        heading.setStretch(0, 1)
        self.setLayout(column(heading, self.view))

    def show_heading(self, own: Alternative | None) -> None:
        self.heading.setText(f"{STATUS_MARKS[own.status]} {arrow(own.pair)}".strip() if own else "")
        self.count.setText(counted(own.segments, "segment") if own and own.segments else "")

    def show_lines(self, lines: ConcordanceLines | None) -> None:
        self.view.when_empty = "" if lines is None else "No segment holds this pair."
        self.model.show(lines)
        self.view.scrollToTop()


class _LineDelegate(QStyledItemDelegate):
    def __init__(self, pane: ChoiceLines) -> None:
        super().__init__(pane)
        self._pane = pane

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        pane, rect = self._pane, option.rect
        assert pane.model.lines is not None
        line, metrics = pane.model.lines.line(index.row()), pane.fontMetrics()
        painter.save()
        painter.setPen(colours().rule)
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        painter.setClipRect(rect.adjusted(_PADDING, 0, -_PADDING, 0))
        painter.setPen(colours().text)
        height = (rect.height() - 2 * _PADDING) // 2
        for side, passage in zip(Side, (line.source, line.target), strict=True):
            top = rect.top() + _PADDING + side * height
            KeywordLine(
                passage,
                next(iter(passage.matches), (0, 0)),
                QRect(rect.left(), top, rect.width(), height),
                font=pane.font(),
                colour=colours().translation if side else colours().headword,
                right_to_left=pane.right_to_left[side],
            ).draw(painter, top + (height - metrics.height()) // 2 + metrics.ascent())
        painter.restore()
