"""The frame that the small dialogs share. They are modal, but `present` returns at once."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.widgets.controls import STRETCH, Label, Part, button, column, row


class Dialog(QDialog):
    """A dialog that shows a `BilexError` inside itself and stays open, so nothing typed is lost."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.problem = Label(tone="bad", wrap=True)
        self.confirm = button("Close", self._confirm, primary=True)
        self._on_confirm: Callable[[], object] = lambda: None

    def present(
        self,
        *parts: Part,
        letters: int,
        lines: int = 0,
        confirm: tuple[str, Callable[[], object]] | None = None,
        aside: Part = STRETCH,
    ) -> None:
        """Open it, at a size that grows with the text. Without `confirm`, it only has Close."""
        buttons = row(aside, STRETCH, self.confirm)
        if confirm:
            label, self._on_confirm = confirm
            self.confirm.setText(label)
            buttons.insertWidget(2, button("Cancel", self.reject))
        layout = column(*parts, self.problem, buttons, margin=14)
        layout.setSpacing(8)
        self.setLayout(layout)
        self.problem.hide()
        self.confirm.setDefault(True)
        metrics, room = self.fontMetrics(), self.screen().availableSize() * 0.92
        width = min(letters * metrics.averageCharWidth(), room.width())
        height = max(lines * metrics.height(), layout.totalHeightForWidth(width))
        self.resize(width, min(height, room.height()))
        self.open()

    def _confirm(self) -> None:
        try:
            self._on_confirm()
        except BilexError as error:
            self.problem.setText(str(error))
            self.problem.show()
        else:
            self.accept()


def line_edit(name: str, text: str = "") -> QLineEdit:
    field = QLineEdit(text)
    field.setAccessibleName(name)
    field.selectAll()
    return field


def ask_for_text(
    parent: QWidget, title: str, question: str, text: str, on_answer: Callable[[str], object]
) -> None:
    field = line_edit(question, text)
    Dialog(parent, title).present(
        Label(question, wrap=True),
        field,
        letters=64,
        confirm=("OK", lambda: on_answer(field.text())),
    )
