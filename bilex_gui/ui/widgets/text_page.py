"""Formatted text to read. It is written piece by piece, never as markup, so text stays text."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QApplication, QTextEdit

from bilex_gui.ui.widgets.theme import colours

_GAP = 6


class Writer:
    def __init__(self, cursor: QTextCursor) -> None:
        self._cursor, self._is_first = cursor, True

    def paragraph(
        self, *, indent: int = 0, right_to_left: bool = False, close: bool = False
    ) -> Self:
        """Start a paragraph. With `close`, there is no gap above it."""
        block = QTextBlockFormat()
        block.setTopMargin(0 if close or self._is_first else _GAP)
        block.setRightMargin(indent) if right_to_left else block.setLeftMargin(indent)
        block.setLayoutDirection(
            Qt.LayoutDirection.RightToLeft if right_to_left else Qt.LayoutDirection.LeftToRight
        )
        self._cursor.setBlockFormat(block) if self._is_first else self._cursor.insertBlock(block)
        self._is_first = False
        return self

    def add(
        self,
        text: str,
        *,
        bold: bool = False,
        italic: bool = False,
        quiet: bool = False,
        struck: bool = False,
        scale: float = 1,
    ) -> Self:
        style = QTextCharFormat()
        style.setFontWeight(QFont.Weight.Bold if bold else QFont.Weight.Normal)
        style.setFontItalic(italic)
        style.setFontStrikeOut(struck)
        if scale != 1:
            style.setFontPointSize(QApplication.font().pointSizeF() * scale)
        if quiet:
            style.setForeground(QColor(colours().quiet))
        self._cursor.insertText(text, style)
        return self


class TextPage(QTextEdit):
    def __init__(self, name: str) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(name)
        self.setAcceptDrops(False)
        self.setUndoRedoEnabled(False)
        self.document().setDocumentMargin(10)

    @contextmanager
    def writing(self) -> Iterator[Writer]:
        self.clear()
        yield Writer(QTextCursor(self.document()))
        self.moveCursor(QTextCursor.MoveOperation.Start)
