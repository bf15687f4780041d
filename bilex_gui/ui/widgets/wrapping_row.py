"""Controls that take further lines, and at last scroll, rather than be cut off."""

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy, QWidget

from bilex_gui.ui.widgets.controls import SPACING

_RELAYOUTS = QEvent.Type.Resize, QEvent.Type.LayoutRequest, QEvent.Type.Show


class ScrollingIfShort(QScrollArea):
    """As tall as its contents, unless its neighbours need the room."""

    def __init__(self, contents: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self._contents = contents
        self.setWidget(contents)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)

    def minimumSizeHint(self) -> QSize:
        bar = self.verticalScrollBar().sizeHint().width()
        return QSize(self._contents.minimumSizeHint().width() + bar, 0)

    def sizeHint(self) -> QSize:
        wrapped = self._contents.heightForWidth(self.viewport().width())
        height = wrapped if wrapped > 0 else self._contents.sizeHint().height()
        return QSize(self.minimumSizeHint().width(), height)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() in _RELAYOUTS:
            self.updateGeometry()
        return super().viewportEvent(event)


class WrappingRow(QWidget):
    """Each line is filled from edge to edge. Hidden parts take no room."""

    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self._parts = parts
        for part in parts:
            part.setParent(self)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def minimumSizeHint(self) -> QSize:
        return QSize(max(self._widths().values(), default=0), self._line_height())

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def event(self, event: QEvent) -> bool:
        if event.type() in _RELAYOUTS:
            self._arrange()
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().event(event)

    def _widths(self) -> dict[QWidget, int]:
        return {
            part: (part.minimumWidth() or part.sizeHint().width())
            for part in self._parts
            if part.isVisibleTo(self)
        }

    def _line_height(self) -> int:
        return max(part.sizeHint().height() for part in self._parts)

    def _arrange(self) -> None:
        widths, height = self._widths(), self._line_height()

        def spare(line: list[QWidget]) -> int:
            return self.width() + SPACING - sum(widths[part] + SPACING for part in line)

        lines: list[list[QWidget]] = []
        for part in widths:
            if lines and spare([*lines[-1], part]) >= 0:
                lines[-1].append(part)
            else:
                lines.append([part])
        for number, line in enumerate(lines):
            left, share = 0, spare(line) // len(line)
            for part in line:
                width = self.width() - left if part is line[-1] else widths[part] + share
                part.setGeometry(left, number * (height + SPACING), width, height)
                left += width + SPACING
        self.setFixedHeight(max(len(lines) * (height + SPACING) - SPACING, 0))
