"""Draws a segment with two pairs in it: each pair's phrases are marked, and joined by a line."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from bilex_gui.model.concordance import Passage
from bilex_gui.model.pairs import Side, Span
from bilex_gui.model.relations import MarkedText, RelationExample, Rule
from bilex_gui.ui.widgets.keyword_line import KeywordLine
from bilex_gui.ui.widgets.theme import colours

_MOST_WORDS_AROUND = 12
_MARGIN = 6
_BAR_GAP = 5
_LINK_HEIGHT = 46
_GAP = " … "


def pen_for(rule: Rule | None, width: float) -> QPen:
    """Return the pen for a conflict, an alliance or, without a rule, the inspected pair."""
    if rule is None:
        return QPen(QColor(colours().accent), width)
    return pen_of_relation(rule is Rule.AGREEMENT, width)


def pen_of_relation(is_alliance: bool, width: float) -> QPen:
    if is_alliance:
        return QPen(QColor(colours().good), width, Qt.PenStyle.DotLine)
    return QPen(QColor(colours().bad), width, Qt.PenStyle.DashLine)


def excerpt(side: MarkedText, fits: Callable[[str], bool]) -> MarkedText:
    """Shorten a text to its two marks and as many words around them as fit."""
    for around in range(_MOST_WORDS_AROUND, 0, -1):
        if fits((cut := _cut(side, around)).text):
            return cut
    return _cut(side, 0)


def _cut(side: MarkedText, around: int) -> MarkedText:
    def widened(span: Span) -> Span:
        inside = [
            n for n, (start, end) in enumerate(side.words) if span[0] <= start and end <= span[1]
        ]
        last = min(inside[-1] + around, len(side.words) - 1)
        return side.words[max(inside[0] - around, 0)][0], side.words[last][1]

    (start, end), (next_start, next_end) = sorted(map(widened, (side.one, side.other)))
    opening = _GAP.lstrip() if start > side.words[0][0] else ""
    closing = _GAP.rstrip() if max(end, next_end) < side.words[-1][1] else ""
    if side.text[end:next_start].strip():
        head, tail = opening + side.text[start:end] + _GAP, side.text[next_start:next_end]
    else:
        head, tail, next_start = opening, side.text[start : max(end, next_end)], start

    def moved(span: Span) -> Span:
        shift = len(head) - next_start if span[0] >= next_start else len(opening) - start
        return span[0] + shift, span[1] + shift

    return MarkedText(head + tail + closing, (), moved(side.one), moved(side.other))


class ExampleView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.example: RelationExample | None = None
        self._names = ("", "")
        self.right_to_left = (False, False)
        self.setAccessibleName("A segment with both pairs")
        self.restyle()

    def restyle(self) -> None:
        self.setFixedHeight(2 * (self.fontMetrics().height() + _MARGIN) + _LINK_HEIGHT)

    def show_example(self, example: RelationExample | None, names: tuple[str, str]) -> None:
        """`names` tells what to call the two pairs in the legend."""
        self.example, self._names = example, names
        self.setAccessibleDescription(
            f"{example.source.text} — {example.target.text}" if example else ""
        )
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours().rule))
            painter.setBrush(self.palette().base())
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            if self.example:
                self._paint_example(painter, self.example)

    def _paint_example(self, painter: QPainter, example: RelationExample) -> None:
        metrics = self.fontMetrics()
        room = 0.9 * self.width() - 2 * _MARGIN  # marked words are bold, and so wider
        ends: list[list[QPointF]] = [[], []]
        for side, whole in zip(Side, (example.source, example.target), strict=True):
            shown = excerpt(whole, lambda text: metrics.horizontalAdvance(text) <= room)
            top = _MARGIN + side * (metrics.height() + _LINK_HEIGHT)
            line = KeywordLine(
                Passage(shown.text, (), (shown.one, shown.other)),
                (0, len(shown.text)),
                QRect(0, top, self.width(), metrics.height()),
                font=self.font(),
                colour="transparent",
                right_to_left=self.right_to_left[side],
            )
            painter.setPen(self.palette().text().color())
            line.draw(painter, top + metrics.ascent())
            for lane, (span, rule) in enumerate(((shown.one, None), (shown.other, example.rule))):
                distance = 2 + lane * _BAR_GAP
                y = top - distance if side else top + metrics.height() + distance
                left, right = sorted(map(line.x_of, span))
                painter.setPen(QPen(pen_for(rule, 3).color(), 3))
                painter.drawLine(QPointF(left + 1, y), QPointF(right - 1, y))
                ends[lane].append(QPointF((left + right) / 2 + (lane - 0.5) * 2 * _BAR_GAP, y))
        for (start, end), rule in zip(ends, (None, example.rule), strict=True):
            painter.setPen(pen_for(rule, 2))
            painter.drawPath(link(start, end))
        is_left_free = min(point.x() for points in ends for point in points) > self.width() / 3
        width = 5 * _MARGIN + max(map(metrics.horizontalAdvance, self._names))
        self._paint_legend(painter, example.rule, _MARGIN if is_left_free else self.width() - width)

    def _paint_legend(self, painter: QPainter, rule: Rule, left: int) -> None:
        for lane, (name, kind) in enumerate(zip(self._names, (None, rule), strict=True)):
            y = self.height() / 2 + (lane - 0.5) * self.fontMetrics().ascent()
            painter.setPen(pen_for(kind, 2))
            painter.drawLine(QPointF(left, y), QPointF(left + 3 * _MARGIN, y))
            painter.drawText(
                QPointF(left + 4 * _MARGIN, y + self.fontMetrics().xHeight() / 2), name
            )


def link(start: QPointF, end: QPointF) -> QPainterPath:
    path, middle = QPainterPath(start), (start.y() + end.y()) / 2
    path.cubicTo(QPointF(start.x(), middle), QPointF(end.x(), middle), end)
    return path
