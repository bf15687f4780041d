"""Breaks paragraphs into lines, in dots, which are the same on screen and on paper."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QTextCharFormat, QTextLayout, QTextOption

from bilex_gui.dictionary import (
    INDENT,
    Lexicon,
    Look,
    Paragraph,
    ParagraphStyle,
    Span,
    Style,
    measures_of,
)
from bilex_gui.ui.printing.fonts import font_of, format_of

DOTS_PER_POINT = 10

_BASELINE = 0.78  # of a line's height, from its top
_SMALL_CAPITALS = 0.78  # of the text's size
_IN_ENTRY = (ParagraphStyle.ENTRY, ParagraphStyle.BLOCK, ParagraphStyle.NOTE)


class Typesetter:
    """Use it on one thread only, as Qt keeps its fonts by thread."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.measures = measures_of(lexicon).scaled(DOTS_PER_POINT)
        self._formats: dict[Look, QTextCharFormat] = {}
        self._characters: set[str] = set()

    def line_height(self, style: ParagraphStyle) -> float:
        return self.measures.line_height * style.look.scale

    def lines_of(
        self, paragraph: Paragraph, width: float, alignment: Qt.AlignmentFlag | None = None
    ) -> QTextLayout:
        """Return a paragraph in lines. All but an entry's are centred, unless aligned otherwise."""
        paragraph = paragraph._replace(spans=tuple(map(_with_capitals, paragraph.spans)))
        text, is_entry = paragraph.text, paragraph.style in _IN_ENTRY
        self._characters.update(text)
        start = (
            Qt.AlignmentFlag.AlignRight
            if paragraph.is_right_to_left
            else Qt.AlignmentFlag.AlignLeft
        )
        alignment = alignment or (start if is_entry else Qt.AlignmentFlag.AlignHCenter)
        option = QTextOption(alignment | Qt.AlignmentFlag.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setUseDesignMetrics(True)
        option.setTextDirection(
            Qt.LayoutDirection.RightToLeft
            if paragraph.is_right_to_left
            else Qt.LayoutDirection.LeftToRight
        )
        layout = QTextLayout(text, self._format(paragraph.style.look).font())
        layout.setCacheEnabled(True)
        layout.setTextOption(option)
        layout.setFormats(self._ranges(paragraph))
        height = self.line_height(paragraph.style)
        layout.beginLayout()
        number = 0
        while (line := layout.createLine()).isValid():
            hangs = number == 0 and paragraph.style is ParagraphStyle.ENTRY
            indent = INDENT * self.measures.text_size if is_entry and not hangs else 0
            line.setLineWidth(width - indent)
            # Baselines are evenly spaced, however tall a font that stands in for a letter is.
            top = (number + _BASELINE) * height - line.ascent()
            line.setPosition(QPointF(0 if paragraph.is_right_to_left else indent, top))
            number += 1
        layout.endLayout()
        return layout

    def shortened(self, text: str, style: ParagraphStyle, width: float) -> str:
        metrics = QFontMetrics(self._format(style.look).font())
        return metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(width))

    def characters_without_font(self) -> list[str]:
        """Return the characters set so far that print as empty boxes."""
        metrics = QFontMetrics(self._format(Look()).font())
        visible = (one for one in self._characters if one.isprintable() and not one.isspace())
        return sorted(one for one in visible if not metrics.inFontUcs4(ord(one)))

    def _ranges(self, paragraph: Paragraph) -> list[QTextLayout.FormatRange]:
        ranges, start = [], 0
        for span in paragraph.spans:
            length = len(span.text.encode("utf-16-le")) // 2  # Qt counts UTF-16 units
            if span.style is not Style.PUNCTUATION or paragraph.style not in _IN_ENTRY:
                look = span.look if paragraph.style in _IN_ENTRY else paragraph.style.look
                styled = QTextLayout.FormatRange()
                styled.start, styled.length, styled.format = start, length, self._format(look)
                ranges.append(styled)
            start += length
        return ranges

    def _format(self, look: Look) -> QTextCharFormat:
        if look not in self._formats:
            font = font_of(look, 1)
            scale = look.scale * (_SMALL_CAPITALS if look.small_capitals else 1)
            font.setPixelSize(round(self.measures.text_size * scale))
            font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
            font.setFeature(QFont.Tag("liga"), 0)  # or a search for "fi" would miss "ﬁ"
            self._formats[look] = format_of(look, font, look.ink.value)
        return self._formats[look]


def _with_capitals(span: Span) -> Span:
    """Outside a document, Qt ignores small capitals. Capitals in a smaller size stand in."""
    return span._replace(text=span.text.upper()) if span.style.look.small_capitals else span
