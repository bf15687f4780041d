"""The window's tables, which a delegate paints row by row."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic

from PySide6.QtCore import QEvent, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from bilex_gui.ui.widgets.controls import ENTER_KEYS, claims_keys
from bilex_gui.ui.widgets.table_model import Cell, Column, Index, Item, ListModel, TableModel
from bilex_gui.ui.widgets.theme import colours

_CELL_MARGIN = 3
_LEAST_TEXT = "a word or two"
_ONE_LINE = Qt.TextFlag.TextSingleLine.value
_DIRECTIONS = Qt.LayoutDirection.LeftToRight, Qt.LayoutDirection.RightToLeft


class RowView(QTableView):
    """A table of whole rows of one height, which says what to do next when it has none."""

    typed = Signal(str)

    def __init__(self, model: TableModel, name: str) -> None:
        super().__init__()
        self.when_empty = ""
        self.lines_per_row = 1.45
        self.right_to_left_columns: set[int] = set()
        self.spare_columns: Sequence[int] = ()
        """Those that give way, in this order, where the user's text would be cut short."""
        self._samples: Sequence[str | None] = ()
        self.table_model = model
        self.setModel(model)
        self.setItemDelegate(CellDelegate(self))
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setMinimumSectionSize(8)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.fit_rows()

    def restyle(self) -> None:
        self.fit_rows()
        self.size_columns(*self._samples)
        self.table_model.recolour()

    def fit_rows(self) -> None:
        height = round(self.fontMetrics().height() * self.lines_per_row)
        self.verticalHeader().setMinimumSectionSize(height)
        self.verticalHeader().setDefaultSectionSize(height)

    def set_directions(self, right_to_left: Mapping[int, bool]) -> None:
        """Set which of the columns with the user's text run from right to left."""
        self.right_to_left_columns = {column for column, flag in right_to_left.items() if flag}
        for column, flag in right_to_left.items():
            self.table_model.align(column, to_the_right=flag)

    def allow_many(self) -> None:
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        # A header asks the model about each selected row whenever it is painted.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(self.model(), self))

    def selected_rows(self) -> list[int]:
        ranges = self.selectionModel().selection()
        spans = (ranges.at(number) for number in range(ranges.count()))
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def size_columns(self, *samples: str | None) -> None:
        """Make each column as wide as its sample text; those with none share the rest."""
        header, self._samples = self.horizontalHeader(), samples
        for column, sample in enumerate(samples):
            if sample is None:
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
            else:
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.Fixed)
                header.resizeSection(column, self._width_for(column))
        self._give_way()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._give_way()

    def _width_for(self, column: int) -> int:
        sample = self._samples[column]
        text = self.table_model.indent_of(column) + (_LEAST_TEXT if sample is None else sample)
        return self.fontMetrics().horizontalAdvance(text) + 12

    def _give_way(self) -> None:
        if self.spare_columns:
            # Room for the scroll bar is always kept, or columns would come and go with it.
            lacking = sum(map(self._width_for, range(len(self._samples)))) - self.width()
            lacking += self.verticalScrollBar().sizeHint().width()
            for column in self.spare_columns:
                self.setColumnHidden(column, lacking > 0)
                lacking -= self._width_for(column)

    def current_row(self) -> int | None:
        return self.currentIndex().row() if self.currentIndex().isValid() else None

    def go_to(self, row: int) -> None:
        # Not `setCurrentIndex`, which would add to the selection while Ctrl or Shift is down.
        flag = QItemSelectionModel.SelectionFlag
        self.selectionModel().setCurrentIndex(
            self.model().index(row, 0), flag.ClearAndSelect | flag.Rows
        )

    def selection_colour(self) -> QColor:
        """Return the selected row's colour, which is stronger in the table with the focus."""
        return QColor(colours().selected if self.hasFocus() else colours().selected_elsewhere)

    def keyboardSearch(self, search: str) -> None:
        # Qt's own search would fetch every row.
        self.typed.emit(search)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.model().rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(colours().quiet)
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(
                    self.viewport().rect().adjusted(20, 0, -20, 0), flags, self.when_empty
                )


class ChoosableRowView(RowView):
    """A row is chosen by a double click, or by Enter, which it keeps from the review's keys."""

    chosen = Signal(int)

    def __init__(self, model: TableModel, name: str) -> None:
        super().__init__(model, name)
        self.doubleClicked.connect(lambda index: self.chosen.emit(index.row()))

    def event(self, event: QEvent) -> bool:
        return claims_keys(event, *ENTER_KEYS) or super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in ENTER_KEYS:
            super().keyPressEvent(event)
        elif (row := self.current_row()) is not None:
            self.chosen.emit(row)


class CellDelegate(QStyledItemDelegate):
    """Tints the selected row, and leaves its text the colours that tell its status."""

    def __init__(self, view: RowView) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model, view, rect = self._view.table_model, self._view, option.rect
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(rect, view.selection_colour())
        # Qt's own painting asks the model seven questions for each cell, which a key press feels.
        column = index.column()
        text, colour, font, _ = model.cells(index.row())[column]
        if not text:
            return
        is_mirrored = column in view.right_to_left_columns
        painter.setLayoutDirection(_DIRECTIONS[is_mirrored])
        painter.setFont(font or view.font())
        painter.setPen((colour or colours().text) if view.isEnabled() else colours().disabled)
        metrics, indent = painter.fontMetrics(), model.indent_of(column)
        left = _CELL_MARGIN + (metrics.horizontalAdvance(indent) if indent else 0)
        rect = rect.adjusted(left, 0, -_CELL_MARGIN, 0)
        shown = metrics.elidedText(text, Qt.TextElideMode.ElideRight, rect.width())
        painter.drawText(rect, model.columns[column].alignment.value | _ONE_LINE, shown)


class ListView(ChoosableRowView, Generic[Item]):
    """A table whose rows are items, and whose cells a function gives."""

    moved = Signal()
    """Another item, or none, is now the current one."""

    def __init__(
        self,
        name: str,
        columns: Mapping[Column, str | None],
        cells_of: Callable[[Item], Sequence[Cell]],
    ) -> None:
        """Each column comes with its sample for `size_columns`."""
        self._list = _ItemModel(list(columns), cells_of)
        super().__init__(self._list, name)
        self.size_columns(*columns.values())
        self.horizontalHeader().setVisible(any(column.title for column in columns))
        self.selectionModel().currentRowChanged.connect(lambda: self.moved.emit())

    @property
    def items(self) -> list[Item]:
        return self._list.items

    def current(self) -> Item | None:
        row = self.current_row()
        return None if row is None else self.items[row]

    def show_items(self, items: Sequence[Item], row: int | None = None) -> None:
        """Show these items and go to `row`. Without it, the cursor and the scrolling stay."""
        row = (self.current_row() or 0) if row is None else row
        scrolled = self.verticalScrollBar().value()
        self._list.show(items)
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)
        if items and self.selectionMode() != QTableView.SelectionMode.NoSelection:
            self.go_to(min(row, len(items) - 1))
        else:
            self.moved.emit()


class _ItemModel(ListModel[Item]):
    def __init__(
        self, columns: Sequence[Column], cells_of: Callable[[Item], Sequence[Cell]]
    ) -> None:
        super().__init__()
        self.columns, self._cells_of = columns, cells_of

    def cells_of(self, row: int, item: Item) -> Sequence[Cell]:
        return self._cells_of(item)
