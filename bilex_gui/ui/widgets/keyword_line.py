"""Draws one side of a concordance line, with its keyword in the middle."""

from collections.abc import Iterator
from typing import cast

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QTextCharFormat, QTextLayout, QTextOption

from bilex_gui.model.concordance import Passage
from bilex_gui.model.pairs import Span
from bilex_gui.ui.widgets.theme import colours

_CHARACTERS_AROUND = 200
_ON_ONE_LINE = str.maketrans(dict.fromkeys("\t\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029", " "))


def on_one_line(text: str) -> str:
    """Replace each line break and tab with one space, so that no offset moves."""
    return text.translate(_ON_ONE_LINE)


def qt_position(text: str, offset: int) -> int:
    """Convert an offset to Qt's UTF-16 units, in which an emoji or 𠮷 counts twice."""
    return len(text[:offset].encode("utf-16-le")) // 2


def offset_of(text: str, position: int) -> int:
    return len(text.encode("utf-16-le")[: 2 * position].decode("utf-16-le", "ignore"))


def highlights(
    passage: Passage, colour: str, selected: Span | None
) -> Iterator[tuple[Span, QTextCharFormat]]:
    """Yield a passage's marked spans with their formats, which differ by more than colour."""
    match = QTextCharFormat()
    match.setBackground(QColor(colour))
    match.setForeground(QColor(colours().on_highlight))
    match.setFontWeight(QFont.Weight.Bold)
    yield from ((span, match) for span in passage.matches)
    alternative = QTextCharFormat()
    alternative.setFontUnderline(True)
    yield from ((span, alternative) for span in passage.alternatives)
    if selected:
        selection = QTextCharFormat()
        selection.setBackground(QColor(colours().accent))
        selection.setForeground(QColor(colours().on_accent))
        yield selected, selection


class KeywordLine:
    """A line laid out around its keyword only, so that a long paragraph costs little."""

    def __init__(
        self,
        passage: Passage,
        keyword: Span,
        rect: QRect,
        *,
        font: QFont,
        colour: str,
        right_to_left: bool,
        selected: Span | None = None,
    ) -> None:
        self._rect = rect
        self._start = max(0, keyword[0] - _CHARACTERS_AROUND)
        self._text = on_one_line(passage.text[self._start : keyword[1] + _CHARACTERS_AROUND])
        self._layout = QTextLayout(self._text, font)
        option = QTextOption(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.NoWrap)
        option.setTextDirection(
            Qt.LayoutDirection.RightToLeft if right_to_left else Qt.LayoutDirection.LeftToRight
        )
        self._layout.setTextOption(option)
        self._layout.setFormats(
            [self._range(*mark) for mark in highlights(passage, colour, selected)]
        )
        self._layout.beginLayout()
        self._line = self._layout.createLine()
        self._layout.endLayout()
        self._left = rect.center().x() - sum(map(self._x_in_line, keyword)) / 2

    @property
    def overflows(self) -> tuple[bool, bool]:
        """Whether text is cut off on the left, and on the right."""
        right = self._left + self._line.naturalTextWidth()
        return self._left < self._rect.left(), right > self._rect.right()

    def draw(self, painter: QPainter, baseline: float) -> None:
        self._layout.draw(painter, QPointF(self._left, baseline - self._line.ascent()))

    def x_of(self, offset: int) -> float:
        return self._left + self._x_in_line(offset)

    def offset_at(self, x: float) -> int:
        position = self._line.xToCursor(x - self._left, self._line.CursorPosition.CursorOnCharacter)
        return self._start + offset_of(self._text, position)

    def _x_in_line(self, offset: int) -> float:
        x, _ = cast(tuple[float, int], self._line.cursorToX(self._position(offset)))
        return x

    def _position(self, offset: int) -> int:
        return qt_position(self._text, max(0, offset - self._start))

    def _range(self, span: Span, style: QTextCharFormat) -> QTextLayout.FormatRange:
        formatted = QTextLayout.FormatRange()
        formatted.start = self._position(span[0])
        formatted.length = self._position(span[1]) - formatted.start
        formatted.format = style
        return formatted
