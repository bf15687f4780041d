"""Shows one entry on screen as it will be printed, in the theme's colours."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QTextBlockFormat, QTextCursor, QTextDocument

from bilex_gui.dictionary import INDENT, Ink, ParagraphStyle, Style, paragraphs_of
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import Languages
from bilex_gui.ui.printing.fonts import font_of, format_of
from bilex_gui.ui.widgets.theme import colours

_ENLARGED = 1.25  # a book's typeface looks smaller than the window's at the same size
_PIXELS_PER_POINT = 96 / 72


def write_entry(document: QTextDocument, entry: Entry, languages: Languages) -> None:
    """Replace a document's text with an entry. Call it again when the theme has changed."""
    write_entries(document, [entry], languages)


def write_entries(
    document: QTextDocument,
    entries: Sequence[Entry],
    languages: Languages,
    *,
    scale: float = 1,
    highlighted: Style | None = None,
) -> None:
    """Write several entries. Text in the `highlighted` style stands out as a translation."""
    theme, size = colours(), QGuiApplication.font().pointSizeF() * _ENLARGED * scale
    inks = {
        Ink.TEXT: theme.text,
        Ink.ACCENT: theme.accent,
        Ink.QUIET: theme.quiet,
        Ink.BAD: theme.bad,
    }
    indent = INDENT * size * _PIXELS_PER_POINT
    document.clear()
    cursor = QTextCursor(document)
    cursor.beginEditBlock()
    paragraphs = (one for entry in entries for one in paragraphs_of(entry, languages))
    for number, paragraph in enumerate(paragraphs):
        block = QTextBlockFormat()
        if paragraph.is_right_to_left:
            block.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
            block.setRightMargin(indent)
        else:
            block.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
            block.setLeftMargin(indent)
        if paragraph.style is ParagraphStyle.ENTRY:
            block.setTextIndent(-indent)
        if number:
            cursor.insertBlock()
        cursor.setBlockFormat(block)
        for span in paragraph.spans:
            look = span.look
            if span.style is highlighted:
                look = replace(look, bold=True)
            style = format_of(look, font_of(look, size), inks[look.ink])
            if span.style is highlighted:
                style.setBackground(QColor(theme.translation))
                style.setForeground(QColor(theme.on_highlight))
            cursor.insertText(span.text, style)
    cursor.endEditBlock()
