"""Turns the printed dictionary's styles into Qt's fonts and character formats."""

from PySide6.QtGui import QColor, QFont, QTextCharFormat

from bilex_gui.dictionary import SANS_SERIF, SERIF, Look

# Each system has one of each list. Qt takes the letters that it lacks from other fonts.
_SERIF = [SERIF, "Liberation Serif", "Noto Serif", "DejaVu Serif"]
_SANS_SERIF = [SANS_SERIF, "Liberation Sans", "Noto Sans", "DejaVu Sans"]


def font_of(look: Look, size: float) -> QFont:
    """Return a look's font, where the running text has `size` points."""
    font = QFont(_SANS_SERIF if look.sans_serif else _SERIF)
    font.setStyleHint(QFont.StyleHint.SansSerif if look.sans_serif else QFont.StyleHint.Serif)
    font.setPointSizeF(size * look.scale)
    font.setBold(look.bold)
    font.setItalic(look.italic)
    if look.small_capitals:
        font.setCapitalization(QFont.Capitalization.SmallCaps)
    return font


def format_of(look: Look, font: QFont, colour: str) -> QTextCharFormat:
    style = QTextCharFormat()
    style.setFont(font)
    style.setForeground(QColor(colour))
    if look.superscript:
        style.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignSuperScript)
    return style
