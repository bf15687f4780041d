"""A message box that does not block, and shows users' text as plain text."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget


def show_message(
    parent: QWidget,
    text: str,
    *,
    icon: QMessageBox.Icon = QMessageBox.Icon.Warning,
    offer: tuple[str, Callable[[], object]] | None = None,
    on_decline: Callable[[], object] = lambda: None,
) -> QMessageBox:
    box = QMessageBox(icon, "Bilex", "", QMessageBox.StandardButton.NoButton, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.addButton(QMessageBox.StandardButton.Cancel if offer else QMessageBox.StandardButton.Ok)
    if offer:
        label, on_accept = offer
        taken = box.addButton(label, QMessageBox.ButtonRole.AcceptRole)
        box.finished.connect(
            lambda _: on_accept() if box.clickedButton() is taken else on_decline()
        )
    box.finished.connect(box.deleteLater)
    box.open()
    return box
