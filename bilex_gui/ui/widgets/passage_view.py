"""One side of a whole segment, with its matches marked."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QTextCursor
from PySide6.QtWidgets import QTextEdit

from bilex_gui.model.concordance import Passage
from bilex_gui.model.pairs import Span
from bilex_gui.ui.widgets.controls import TextBox
from bilex_gui.ui.widgets.keyword_line import highlights, offset_of, on_one_line, qt_position
from bilex_gui.ui.widgets.theme import colours


class PassageView(TextBox):
    selected = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setReadOnly(True)
        self._text = ""
        self._shown: tuple[Passage | None, bool, Span | None] = None, False, None
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAcceptDrops(False)

    def show_passage(
        self, passage: Passage | None, colour: str, selected: Span | None = None
    ) -> None:
        self._shown = passage, colour == colours().headword, selected
        text = on_one_line(passage.text) if passage else ""
        is_new = text != self._text
        if is_new:
            self._text = text
            self.setPlainText(text)
        marks = []
        for span, style in highlights(passage, colour, selected) if passage else ():
            mark = QTextEdit.ExtraSelection()
            mark.cursor, mark.format = self._cursor(span), style
            marks.append(mark)
        self.setExtraSelections(marks)
        if is_new and passage and passage.matches:
            self.setTextCursor(self._cursor((passage.matches[0][1],) * 2))

    def restyle(self) -> None:
        passage, is_source, selected = self._shown
        colour = colours().headword if is_source else colours().translation
        self.show_passage(passage, colour, selected)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        cursor = self.textCursor()
        ends = (cursor.selectionStart(), cursor.selectionEnd())
        self.selected.emit(
            tuple(offset_of(self._text, end) for end in ends) if cursor.hasSelection() else None
        )

    def drop_own_selection(self) -> None:
        cursor = self.textCursor()
        cursor.clearSelection()
        self.setTextCursor(cursor)

    def _cursor(self, span: Span) -> QTextCursor:
        cursor = QTextCursor(self.document())
        cursor.setPosition(qt_position(self._text, span[0]))
        cursor.setPosition(qt_position(self._text, span[1]), QTextCursor.MoveMode.KeepAnchor)
        return cursor
