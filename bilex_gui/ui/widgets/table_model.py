"""The models behind the window's tables."""

from collections.abc import Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from bilex_gui.ui.widgets.theme import colours

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()
Item = TypeVar("Item")

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter

_DISPLAY, _SPOKEN = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole
_COLOUR, _FONT = Qt.ItemDataRole.ForegroundRole, Qt.ItemDataRole.FontRole
_ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole
_GUTTER = "\N{EM SPACE}"


class Column(NamedTuple):
    title: str
    alignment: Qt.AlignmentFlag = LEFT


class Cell(NamedTuple):
    text: str
    colour: QColor | None = None
    font: QFont | None = None
    spoken: str | None = None
    """What a screen reader says in place of a text that is only a mark."""


class TableModel(QAbstractTableModel):
    """A subclass gives its columns, its length and its cells, and is spared Qt's roles."""

    columns: Sequence[Column]

    def length(self) -> int:
        raise NotImplementedError

    def cells(self, row: int) -> Sequence[Cell]:
        raise NotImplementedError

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self.length()

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        title, alignment = self.columns[section]
        if role == _DISPLAY:
            return self.indent_of(section) + title
        return alignment if role == _ALIGNMENT else None

    def indent_of(self, column: int) -> str:
        """Return the space that keeps a left-aligned column clear of a right-aligned one."""
        follows_right = column > 0 and self.columns[column - 1].alignment == RIGHT
        return _GUTTER if follows_right and self.columns[column].alignment == LEFT else ""

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _ALIGNMENT:
            return self.columns[index.column()].alignment
        if role not in (_DISPLAY, _COLOUR, _FONT, _SPOKEN) or not index.isValid():
            return None
        cell = self.cells(index.row())[index.column()]
        if role == _SPOKEN:
            return cell.spoken or cell.text
        return cell.text if role == _DISPLAY else cell.colour if role == _COLOUR else cell.font

    def retitle(self, column: int, title: str) -> None:
        self._replace(column, self.columns[column]._replace(title=title))

    def align(self, column: int, *, to_the_right: bool) -> None:
        self._replace(column, Column(self.columns[column].title, RIGHT if to_the_right else LEFT))

    def recolour(self) -> None:
        """Repaint after a change of theme. A subclass that caches cells clears them first."""
        self.all_changed()

    def all_changed(self) -> None:
        if self.length():
            self.dataChanged.emit(
                self.index(0, 0), self.index(self.length() - 1, len(self.columns) - 1)
            )

    def _replace(self, number: int, column: Column) -> None:
        self.columns = [column if n == number else one for n, one in enumerate(self.columns)]
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, number, number)


class ListModel(TableModel, Generic[Item]):
    """A model of a list in memory. A row's cells are made when it is first painted."""

    def __init__(self) -> None:
        super().__init__()
        self.items: list[Item] = []
        self._cells: dict[int, Sequence[Cell]] = {}

    def cells_of(self, row: int, item: Item) -> Sequence[Cell]:
        raise NotImplementedError

    def show(self, items: Sequence[Item]) -> None:
        self.beginResetModel()
        self.items = list(items)
        self._cells.clear()
        self.endResetModel()

    def recolour(self) -> None:
        self._cells.clear()
        super().recolour()

    def length(self) -> int:
        return len(self.items)

    def cells(self, row: int) -> Sequence[Cell]:
        if row not in self._cells:
            self._cells[row] = self.cells_of(row, self.items[row])
        return self._cells[row]


def quiet(text: str) -> Cell:
    return Cell(text, QColor(colours().quiet))
