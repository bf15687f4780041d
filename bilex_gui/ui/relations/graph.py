"""A graph of the inspected pair, with its strongest conflicts above and alliances below."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from bilex_gui.model.pairs import Pair
from bilex_gui.ui.relations.example_view import pen_for, pen_of_relation
from bilex_gui.ui.widgets.theme import colours

_MOST_ROWS = 3
_SPACING = 8
_COLUMN_GAP = 18
"""The width between the two columns, where the lines to the further rows run."""


class Neighbour(NamedTuple):
    pair: Pair
    is_alliance: bool
    strength: float
    """From 0 to 1."""


class Node(NamedTuple):
    pair: Pair
    relation: Neighbour | None
    """How this pair relates to the inspected one; None if it is the inspected one."""
    box: QRectF


class GraphView(QWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._centre: Pair | None = None
        self._neighbours: Sequence[Neighbour] = ()
        self._selected: Pair | None = None
        self.setAccessibleName("Conflicts and alliances, as a graph")
        self.setMouseTracking(True)
        self.setMinimumHeight(3 * (self._box_height() + 3 * _SPACING))

    def show_pairs(
        self, centre: Pair | None, neighbours: Sequence[Neighbour], selected: Pair | None
    ) -> None:
        self._centre, self._neighbours, self._selected = centre, neighbours, selected
        self.update()

    def nodes(self) -> list[Node]:
        if self._centre is None:
            return []
        height, width = self._box_height(), (self.width() - _COLUMN_GAP) / 2 - 1
        middle = (self.height() - height) / 2
        rows = min(int((middle - 2 * _SPACING) // (height + _SPACING)), _MOST_ROWS)
        centre = QRectF(self.width() / 6, middle, self.width() * 2 / 3, height)
        nodes = [Node(self._centre, None, centre)]
        for is_alliance, down in ((False, -1), (True, 1)):
            relations = [one for one in self._neighbours if one.is_alliance == is_alliance]
            for number, relation in enumerate(relations[: 2 * rows]):
                row, column = divmod(number, 2)
                top = middle + down * (2 * _SPACING + (row + 1) * (height + _SPACING))
                box = QRectF(1 + column * (width + _COLUMN_GAP), top, width, height)
                nodes.append(Node(relation.pair, relation, box))
        return nodes

    def paintEvent(self, event: QPaintEvent) -> None:
        nodes = self.nodes()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for _, relation, box in nodes:
                if relation:
                    painter.setPen(pen_of_relation(relation.is_alliance, 1 + 2 * relation.strength))
                    painter.drawPolyline(_route(nodes[0].box, box))
            for node in nodes:
                self._paint_node(painter, node)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        over = self._neighbour_at(event.position())
        self.setCursor(Qt.CursorShape.PointingHandCursor if over else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (
            pair := self._neighbour_at(event.position())
        ):
            self.chosen.emit(pair)

    def _paint_node(self, painter: QPainter, node: Node) -> None:
        is_selected = node.pair == self._selected
        pen = pen_of_relation(node.relation.is_alliance, 1) if node.relation else pen_for(None, 1)
        painter.setPen(QPen(pen.color(), 2 if is_selected or not node.relation else 1))
        painter.setBrush(QColor(colours().selected) if is_selected else self.palette().base())
        painter.drawRoundedRect(node.box, 5, 5)
        painter.setPen(self.palette().text().color())
        room = int(node.box.width()) - _SPACING
        lines = (
            self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, room)
            for text in node.pair
        )
        painter.drawText(node.box, Qt.AlignmentFlag.AlignCenter, "\n".join(lines))

    def _neighbour_at(self, point: QPointF) -> Pair | None:
        return next((node.pair for node in self.nodes()[1:] if node.box.contains(point)), None)

    def _box_height(self) -> int:
        return 2 * self.fontMetrics().height() + 4


def _route(centre: QRectF, box: QRectF) -> list[QPointF]:
    """Return a line's points: straight to the nearest row, else between the two columns."""
    is_above, is_left = box.top() < centre.top(), box.center().x() < centre.center().x()
    start = centre.top() if is_above else centre.bottom()
    near_edge = box.bottom() if is_above else box.top()
    if abs(near_edge - start) < box.height():
        return [
            QPointF((centre.center().x() + box.center().x()) / 2, start),
            QPointF(box.center().x(), near_edge),
        ]
    x = centre.center().x() + (-1 if is_left else 1) * _COLUMN_GAP / 6
    level = box.center().y()
    return [
        QPointF(x, start),
        QPointF(x, level),
        QPointF(box.right() if is_left else box.left(), level),
    ]
