"""One line that reminds of keys."""

from collections.abc import Mapping

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from bilex_gui.ui.widgets.controls import Label
from bilex_gui.ui.widgets.theme import colours

_GAP = "\N{EM SPACE} "


class KeyStrip(Label):
    def __init__(self, meanings: Mapping[str, str]) -> None:
        """The most needed come first. The last is always shown, as it leads to the others."""
        self._reminders = [(f"{keys} ", meaning + _GAP) for keys, meaning in meanings.items()]
        super().__init__("".join(map("".join, self._reminders)), scale=0.92)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def fitting(self) -> list[tuple[str, str]]:
        shown, advance = list(self._reminders), self.fontMetrics().horizontalAdvance
        while len(shown) > 1 and advance("".join(map("".join, shown)).rstrip()) > self.width():
            del shown[-2]
        return shown

    def paintEvent(self, event: QPaintEvent) -> None:
        rect = self.rect()
        with QPainter(self) as painter:
            for reminder in self.fitting():
                for text, colour in zip(reminder, (colours().accent, colours().quiet), strict=True):
                    painter.setPen(colour)
                    painter.drawText(rect, self.alignment(), text)
                    rect.setLeft(rect.left() + self.fontMetrics().horizontalAdvance(text))
