"""The concordance: keyword in context on both sides, with target words that can be selected."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QEvent, QRect, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QLinearGradient, QMouseEvent, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from bilex_gui.model.concordance import Line, Passage
from bilex_gui.model.pairs import Segment, Side, Span
from bilex_gui.ui.widgets.controls import claims_keys
from bilex_gui.ui.widgets.keyword_line import KeywordLine
from bilex_gui.ui.widgets.table_model import Cell, Column, Index, TableModel
from bilex_gui.ui.widgets.tables import RowView
from bilex_gui.ui.widgets.theme import colours

_PADDING = 4
_FADE_WIDTH = 36


class ConcordanceModel(TableModel):
    columns = (Column("Segment"),)

    def __init__(self) -> None:
        super().__init__()
        self._found: Sequence[Line] | None = None

    def show(self, lines: Sequence[Line] | None) -> None:
        self.beginResetModel()
        self._found = lines
        self.endResetModel()

    def line(self, row: int) -> Line:
        assert self._found is not None
        return self._found[row]

    def length(self) -> int:
        return len(self._found or ())

    def cells(self, row: int) -> Sequence[Cell]:
        return [Cell(" — ".join(filter(None, self.line(row).pair)))]


@dataclass(frozen=True)
class _Selection:
    """Words of the current line's target, by their numbers."""

    anchor: int
    cursor: int
    centre: int | None = None
    """The word in the middle of the view, once the cursor has gone past its edge."""


class ConcordanceView(RowView):
    changed = Signal()
    """The current line, or the selection of words in it, has changed."""
    star_clicked = Signal()

    def __init__(self, name: str, *, has_stars: bool = True) -> None:
        self.has_stars = has_stars
        self.lines = ConcordanceModel()
        super().__init__(self.lines, name)
        self.sides: Sequence[Side] = list(Side)
        self.right_to_left = (False, False)
        self.starred: Container[Segment] = ()
        self._selection: _Selection | None = None
        self.size_columns(None)
        self.horizontalHeader().hide()
        self.setItemDelegate(_LineDelegate(self))
        self.selectionModel().currentRowChanged.connect(lambda: self._select(None))

    def show_lines(self, lines: Sequence[Line] | None, sides: Sequence[Side]) -> None:
        self._selection, self.sides = None, sides
        self.lines_per_row = 1.13 * len(sides) + 0.45
        self.fit_rows()
        self.lines.show(lines)
        if lines:
            self.go_to(0)
            self.scrollToTop()
        else:
            self.changed.emit()

    @property
    def gutter(self) -> int:
        """The width of the stars' column."""
        return self.fontMetrics().height() * self.has_stars + _PADDING

    def current(self) -> Line | None:
        row = self.current_row()
        return None if row is None else self.lines.line(row)

    def selected_span(self) -> Span | None:
        line, selection = self.current(), self._selection
        if line is None or selection is None:
            return None
        first, last = sorted((selection.anchor, selection.cursor))
        return line.target.words[first][0], line.target.words[last][1]

    def select_span(self, span: Span | None) -> None:
        """Select the whole words that a span touches."""
        words = line.target.words if span and (line := self.current()) else ()
        touched = [
            n for n, (start, end) in enumerate(words) if span and start < span[1] and end > span[0]
        ]
        self._select(
            self._scrolled_into_view(_Selection(touched[0], touched[-1])) if touched else None
        )

    def keyword_line(self, row: int, side: Side) -> KeywordLine:
        line = self.lines.line(row)
        rect = self.visualRect(self.lines.index(row, 0)).adjusted(self.gutter, 0, 0, 0)
        selection = self._selection if side is Side.TARGET and row == self.current_row() else None
        keyword = _keyword(line, side)
        if selection and selection.centre is not None:
            keyword = line.target.words[selection.centre]
        return KeywordLine(
            line.target if side else line.source,
            keyword,
            rect,
            font=self.font(),
            colour=colours().translation if side else colours().headword,
            right_to_left=self.right_to_left[side],
            selected=self.selected_span() if selection else None,
        )

    def event(self, event: QEvent) -> bool:
        return claims_keys(event, Qt.Key.Key_Left, Qt.Key.Key_Right) or super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        line = self.current()
        if event.key() not in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            super().keyPressEvent(event)
        elif line and line.target.words:
            forward = (event.key() == Qt.Key.Key_Right) != self.right_to_left[Side.TARGET]
            extends = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._select(
                self._scrolled_into_view(self._moved(line, forward=forward, extends=extends))
            )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        rect = self.visualRect(self.currentIndex())
        on_target = 0 <= rect.bottom() - event.position().y() <= rect.height() / len(self.sides)
        word = self._word_at(event.position().x()) if on_target else None
        extends = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        is_left = event.button() == Qt.MouseButton.LeftButton
        is_on_star = event.position().x() < self.gutter and rect.contains(
            event.position().toPoint()
        )
        if word is None or is_on_star or not is_left:
            self._select(None)
            if is_on_star and is_left:
                self.star_clicked.emit()
        elif self._selection:
            anchor = self._selection.anchor if extends else word
            self._select(replace(self._selection, anchor=anchor, cursor=word))
        else:
            self._select(_Selection(word, word))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        # Not passed on: a drag selects words, and must not wander into the next line.
        selection = self._selection if event.buttons() & Qt.MouseButton.LeftButton else None
        if selection and (word := self._word_at(event.position().x())) is not None:
            self._select(replace(selection, cursor=word))

    def _moved(self, line: Line, *, forward: bool, extends: bool) -> _Selection:
        words, selection = line.target.words, self._selection
        if selection is None:
            start, end = _keyword(line, Side.TARGET)
            first = _word_near(line.target, start)
            last = _word_near(line.target, max(start, end - 1))
            selection = _Selection(first, last) if forward else _Selection(last, first)
            if not extends:
                return selection
        cursor = min(max(selection.cursor + (1 if forward else -1), 0), len(words) - 1)
        return replace(selection, anchor=selection.anchor if extends else cursor, cursor=cursor)

    def _scrolled_into_view(self, selection: _Selection) -> _Selection:
        row = self.currentIndex().row()
        self._selection = selection
        drawn = self.keyword_line(row, Side.TARGET)
        edges = map(drawn.x_of, self.lines.line(row).target.words[selection.cursor])
        if all(
            self.gutter + _FADE_WIDTH < x < self.viewport().width() - _FADE_WIDTH for x in edges
        ):
            return selection
        return replace(selection, centre=selection.cursor)

    def _word_at(self, x: float) -> int | None:
        line = self.current()
        if line is None or not line.target.words:
            return None
        drawn = self.keyword_line(self.currentIndex().row(), Side.TARGET)
        word = _word_near(line.target, drawn.offset_at(x))
        left, right = sorted(map(drawn.x_of, line.target.words[word]))
        return word if left - _PADDING <= x <= right + _PADDING else None

    def _select(self, selection: _Selection | None) -> None:
        self._selection = selection
        self.viewport().update()
        self.changed.emit()


def _keyword(line: Line, side: Side) -> Span:
    """Return the span to centre: the first match, or on the other side the mark nearest to it."""
    passages = line.source, line.target
    leader = Side.TARGET if line.target.matches and not line.source.matches else Side.SOURCE
    leading, own = passages[leader], passages[side]
    keyword = leading.matches[0] if leading.matches else (0, 0)
    if side is leader:
        return keyword
    place = sum(keyword) * len(own.text) // max(2 * len(leading.text), 1)
    marked = own.matches or own.alternatives or [(place, place)]
    return min(marked, key=lambda span: abs(sum(span) - 2 * place))


def _word_near(passage: Passage, offset: int) -> int:
    return next(
        (n for n, (_, end) in enumerate(passage.words) if offset < end), len(passage.words) - 1
    )


class _LineDelegate(QStyledItemDelegate):
    def __init__(self, view: ConcordanceView) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view, rect = self._view, option.rect
        is_current = index.row() == view.current_row()
        background = view.selection_colour() if is_current else option.palette.base().color()
        painter.save()
        painter.fillRect(rect, background)
        if view.has_stars:
            self._draw_gutter(painter, rect, view.lines.line(index.row()))
        painter.setPen(colours().rule)
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        rect = rect.adjusted(view.gutter, 0, 0, -1)
        painter.setClipRect(rect)
        painter.setPen(option.palette.text().color())
        height = (rect.height() - 2 * _PADDING) // len(view.sides)
        metrics = view.fontMetrics()
        for number, side in enumerate(view.sides):
            band = QRect(rect.left(), rect.top() + _PADDING + number * height, rect.width(), height)
            line = view.keyword_line(index.row(), side)
            line.draw(painter, band.top() + (height - metrics.height()) // 2 + metrics.ascent())
            _fade_edges(painter, band, background, line.overflows)
        painter.restore()

    def _draw_gutter(self, painter: QPainter, rect: QRect, line: Line) -> None:
        is_starred = line.pair in self._view.starred
        painter.setPen(colours().doubtful if is_starred or line.is_doubtful else colours().disabled)
        painter.drawText(
            QRect(rect.left(), rect.top(), self._view.gutter, rect.height()),
            Qt.AlignmentFlag.AlignCenter,
            ("★" if is_starred else "☆") + ("\n?" if line.is_doubtful else ""),
        )


def _fade_edges(
    painter: QPainter, band: QRect, background: QColor, sides: tuple[bool, bool]
) -> None:
    clear = QColor(background)
    clear.setAlpha(0)
    edges = (
        (band.left(), band.left() + _FADE_WIDTH),
        (band.right() + 1, band.right() + 1 - _FADE_WIDTH),
    )
    for overflows, (outer, inner) in zip(sides, edges, strict=True):
        if overflows:
            fade = QLinearGradient(outer, 0, inner, 0)
            fade.setStops([(0.15, background), (1.0, clear)])
            painter.fillRect(QRect(min(outer, inner), band.top(), _FADE_WIDTH, band.height()), fade)
