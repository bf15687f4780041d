"""A view that reads the project only while it can be seen."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget


class LazyView(QWidget):
    _is_stale = True

    def refresh(self) -> None:
        raise NotImplementedError

    def mark_stale(self) -> None:
        self._is_stale = not self.isVisible()
        if self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_stale:
            self._is_stale = False
            self.refresh()
