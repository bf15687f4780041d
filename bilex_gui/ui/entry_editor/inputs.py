"""The three kinds of input in an entry's form, which all are read and filled alike."""

from collections.abc import Sequence

from PySide6.QtCore import QSizeF, Qt
from PySide6.QtGui import QTextCursor, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLineEdit

from bilex_gui.model.entries import TextField
from bilex_gui.ui.entry_editor.fields import LIST_ADVICE
from bilex_gui.ui.widgets.controls import TextBox

_MOST_LINES = 6
_BOX_MARGINS = 12
_NO_LIMIT = 2**31 - 1  # Qt would cut a line off at 32,767 letters


class LineInput(QLineEdit):
    def __init__(self, field: TextField) -> None:
        super().__init__(maxLength=_NO_LIMIT)
        if field.is_list:
            self.setPlaceholderText(LIST_ADVICE)

    def typed(self) -> str:
        return self.text()

    def fill(self, text: str) -> None:
        self.setText(text)
        self.setCursorPosition(0)

    def has_own_history(self) -> bool:
        return self.isUndoAvailable() or self.isRedoAvailable()


class ChoiceInput(QComboBox):
    """Completes what it offers from the first letters, and takes any other text too."""

    def __init__(self, offered: Sequence[str]) -> None:
        super().__init__(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.addItems(offered)
        self.fill("")

    def offer(self, texts: Sequence[str]) -> None:
        if list(texts) != [self.itemText(place) for place in range(self.count())]:
            typed = self.typed()
            self.clear()
            self.addItems(texts)
            self.fill(typed)

    def typed(self) -> str:
        return self.currentText()

    def fill(self, text: str) -> None:
        self.setCurrentIndex(self.findText(text))
        self.setEditText(text)

    def has_own_history(self) -> bool:
        return False  # completing a text clears it

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the form must not change a value


class LongInput(TextBox):
    """Grows with its text."""

    def __init__(self) -> None:
        super().__init__("")
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        self.restyle()

    def typed(self) -> str:
        return self.toPlainText()

    def fill(self, text: str) -> None:
        self.setPlainText(text)
        self.moveCursor(QTextCursor.MoveOperation.End)

    def has_own_history(self) -> bool:
        return self.document().isUndoAvailable() or self.document().isRedoAvailable()

    def restyle(self) -> None:
        self._fit(self.document().size())

    def _fit(self, size: QSizeF) -> None:
        # A plain text's height is counted in lines.
        lines = min(max(round(size.height()), 1), _MOST_LINES)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + _BOX_MARGINS)


Input = LineInput | ChoiceInput | LongInput
