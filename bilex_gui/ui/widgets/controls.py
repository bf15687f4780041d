"""Small widgets and builders that several views share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Literal, Self

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

STRETCH = None
"""In a `row` or a `column`, the place that takes up the spare room."""

SPACING = 6
ENTER_KEYS = Qt.Key.Key_Return, Qt.Key.Key_Enter

Tone = Literal["plain", "quiet", "bad"]
Part = QWidget | QLayout | None


class Label(QLabel):
    """A label whose text is always plain: Qt would otherwise render a corpus's <b> as bold."""

    def __init__(
        self,
        text: str = "",
        *,
        tone: Tone = "plain",
        scale: float = 1,
        bold: bool = False,
        wrap: bool = False,
    ) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        self.setWordWrap(wrap)
        self.setProperty("tone", tone)
        self._scale, self._bold, self._lines = scale, bold, 0
        self.restyle()

    def keep_lines(self, count: int) -> Self:
        """Give wrapping text a fixed room, so that nothing around it moves when it changes."""
        self._lines = count
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setMinimumWidth(1)
        self.restyle()
        return self

    def restyle(self) -> None:
        font = QApplication.font()
        font.setPointSizeF(font.pointSizeF() * self._scale)
        font.setBold(self._bold)
        self.setFont(font)
        if self._lines:
            self.setFixedHeight(self._lines * self.fontMetrics().lineSpacing() + 2)


class ElidedLabel(Label):
    """One line that never widens its pane, however long the user's text is."""

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, self.width() + 1
        )
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


class Field(QLineEdit):
    """A line of text that keeps Enter and Escape from the review's shortcuts."""

    escaped = Signal()
    down_pressed = Signal()

    def __init__(self, name: str) -> None:
        super().__init__(placeholderText=name)
        self.setAccessibleName(name)

    def start_typing(self, text: str = "") -> None:
        """Take the focus with everything selected, and type over it if given a text."""
        self.setFocus()
        self.selectAll()
        if text.strip():
            self.insert(text)

    def event(self, event: QEvent) -> bool:
        if claims_keys(event, *ENTER_KEYS, Qt.Key.Key_Escape):
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()
        elif event.key() == Qt.Key.Key_Down:
            self.down_pressed.emit()
        else:
            super().keyPressEvent(event)


class TextBox(QPlainTextEdit):
    """Several lines of plain text, which Tab leaves."""

    def __init__(self, name: str, text: str = "") -> None:
        super().__init__(text, tabChangesFocus=True)
        self.setAccessibleName(name)

    def set_direction(self, *, right_to_left: bool) -> None:
        option = self.document().defaultTextOption()
        option.setTextDirection(
            Qt.LayoutDirection.RightToLeft if right_to_left else Qt.LayoutDirection.LeftToRight
        )
        edge = Qt.AlignmentFlag.AlignRight if right_to_left else Qt.AlignmentFlag.AlignLeft
        option.setAlignment(edge | Qt.AlignmentFlag.AlignAbsolute)
        self.document().setDefaultTextOption(option)


def claims_keys(event: QEvent, *keys: Qt.Key) -> bool:
    """Claim these keys for a widget, ahead of the shortcuts that use them."""
    if (
        isinstance(event, QKeyEvent)
        and event.type() == QEvent.Type.ShortcutOverride
        and event.key() in keys
    ):
        event.accept()
        return True
    return False


def escape_ampersands(text: str) -> str:
    """Escape a text for a menu or a button, where & would mark a key."""
    return text.replace("&", "&&")


def button(text: str, on_click: Callable[[], object], *, primary: bool = False) -> QPushButton:
    made = QPushButton(text)
    made.setProperty("primary", primary)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: on_click())
    return made


def action_button(action: QAction, text: str, *, primary: bool = False) -> QPushButton:
    """Return a button that triggers an action, and never takes the keyboard's focus."""
    made = button(text, action.trigger, primary=primary)
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    made.setToolTip(action.toolTip())
    made.setEnabled(action.isEnabled())
    action.enabledChanged.connect(made.setEnabled)
    return made


def choices(name: str, texts: Iterable[str]) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    box.setToolTip(name)
    box.addItems(list(texts))
    return box


def splitter(orientation: Qt.Orientation, sizes: Mapping[QWidget, int]) -> QSplitter:
    made = QSplitter(orientation, childrenCollapsible=False, handleWidth=10)
    for part in sizes:
        made.addWidget(part)
    made.setSizes(list(sizes.values()))
    return made


def row(*parts: Part, margin: int = 0) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, margin)


def column(*parts: Part, margin: int = 0) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, margin)


def panel(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def _filled(layout: QBoxLayout, parts: Iterable[Part], margin: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(SPACING)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout
