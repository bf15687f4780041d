"""Paints a page. The PDF and its preview both come from here, so the preview is what prints."""

from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from bilex_gui.dictionary import Ink, ParagraphStyle, plain_paragraph
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.printing.pages import Page, Placed
from bilex_gui.ui.printing.typesetter import DOTS_PER_POINT, Typesetter

_RULE_WIDTH = 0.3 * DOTS_PER_POINT
_MOST_FOR_A_GUIDE_WORD = 0.45  # of the text's width


def paint_page(painter: QPainter, typesetter: Typesetter, page: Page) -> None:
    """Paint a page on a painter whose unit is a dot."""
    measures = typesetter.measures
    is_mirrored = is_right_to_left(typesetter.lexicon.languages.source)
    if page.title:
        _paint_lines(painter, typesetter, page.title, measures.side_margin, measures.text_width)
    else:
        _paint_guide_words(painter, typesetter, page, is_mirrored)
    lowest = max(column[-1].top + column[-1].lines.height for column in page.columns)
    for number, column in enumerate(page.columns):
        place = measures.columns - 1 - number if is_mirrored else number
        left = measures.side_margin + place * (measures.column_width + measures.gutter)
        _paint_lines(painter, typesetter, column, left, measures.column_width)
        if number:
            middle = left - measures.gutter / 2
            middle += (measures.column_width + measures.gutter) * is_mirrored
            _paint_rule(painter, QLineF(middle, column[0].top, middle, lowest))
    folio = plain_paragraph(ParagraphStyle.PAGE_NUMBER, str(page.number))
    top = measures.height - measures.top_margin + measures.text_size
    typesetter.lines_of(folio, measures.text_width).draw(
        painter, QPointF(measures.side_margin, top)
    )


def _paint_lines(
    painter: QPainter, typesetter: Typesetter, column: Sequence[Placed], left: float, width: float
) -> None:
    painter.setPen(QColor(Ink.TEXT.value))
    for _, pieces in groupby(column, lambda placed: id(placed.lines.paragraph)):
        first, *others = pieces
        paragraph, start = first.lines.paragraph, first.lines.numbers.start
        layout = typesetter.lines_of(paragraph, width)
        origin = QPointF(left, first.top - start * typesetter.line_height(paragraph.style))
        for placed in (first, *others):
            for number in placed.lines.numbers:
                layout.lineAt(number).draw(painter, origin)


def _paint_guide_words(
    painter: QPainter, typesetter: Typesetter, page: Page, is_mirrored: bool
) -> None:
    measures, style = typesetter.measures, ParagraphStyle.GUIDE_WORDS
    left, width = measures.side_margin, measures.text_width
    rule = measures.top_margin - 0.8 * measures.text_size
    origin = QPointF(left, rule - 1.15 * typesetter.line_height(style))
    words = page.guide_words[::-1] if is_mirrored else page.guide_words
    sides = (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
    for word, side in zip(words, sides, strict=True):
        text = typesetter.shortened(word, style, _MOST_FOR_A_GUIDE_WORD * width)
        typesetter.lines_of(plain_paragraph(style, text), width, side).draw(painter, origin)
    _paint_rule(painter, QLineF(left, rule, left + width, rule))


def _paint_rule(painter: QPainter, line: QLineF) -> None:
    painter.setPen(QPen(QColor(Ink.QUIET.value), _RULE_WIDTH))
    painter.drawLine(line)
