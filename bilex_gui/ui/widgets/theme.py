"""Colours and spacing, in a light and a dark set, and the size of text."""

from dataclasses import dataclass
from enum import StrEnum

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from bilex_gui.model.decisions import Status

STATUS_MARKS = {Status.OPEN: "", Status.ACCEPTED: "✓", Status.REJECTED: "✗", Status.FORBIDDEN: "⊘"}


class Scheme(StrEnum):
    SYSTEM = "system"
    LIGHT = "light"
    DARK = "dark"


_QT_SCHEMES = {
    Scheme.SYSTEM: Qt.ColorScheme.Unknown,
    Scheme.LIGHT: Qt.ColorScheme.Light,
    Scheme.DARK: Qt.ColorScheme.Dark,
}


@dataclass(frozen=True)
class Colours:
    window: str
    base: str
    button: str
    text: str
    disabled: str
    accent: str
    on_accent: str
    quiet: str
    rule: str
    selected: str
    selected_elsewhere: str
    headword: str
    translation: str
    on_highlight: str
    """The text on `headword` and `translation`."""
    good: str
    doubtful: str
    bad: str

    def of_status(self, status: Status) -> QColor:
        return QColor(
            {Status.ACCEPTED: self.good, Status.FORBIDDEN: self.bad}.get(status, self.quiet)
        )


_LIGHT = Colours(
    window="#f1f2f4",
    base="#ffffff",
    button="#f6f7f8",
    text="#16191d",
    disabled="#9aa0a8",
    accent="#1f5fbf",
    on_accent="#ffffff",
    quiet="#5f6670",
    rule="#d3d7dd",
    selected="#cfe0fa",
    selected_elsewhere="#eaeef4",
    headword="#ffe9a3",
    translation="#bdeccb",
    on_highlight="#16191d",
    good="#17753a",
    doubtful="#b06a00",
    bad="#b3261e",
)
_DARK = Colours(
    window="#2a2d32",
    base="#1d1f23",
    button="#3a3e45",
    text="#e8eaed",
    disabled="#777d86",
    accent="#7fb0ff",
    on_accent="#10151c",
    quiet="#a2a9b3",
    rule="#464b53",
    selected="#27456f",
    selected_elsewhere="#343941",
    headword="#e6cb78",
    translation="#93d6a9",
    on_highlight="#10151c",
    good="#6fd491",
    doubtful="#f0b354",
    bad="#ff8f86",
)

_LEAST_POINT_SIZE = 10

_STYLE = """
QTableView, QListWidget, QPlainTextEdit, QTextEdit {{
    border: 1px solid {rule}; border-radius: 4px;
}}
QTableView:focus, QListWidget:focus, QPlainTextEdit:focus {{ border-color: {accent}; }}
QTableView {{ outline: 0; }}
QHeaderView::section {{
    background: palette(base); color: {quiet}; border: 0; border-bottom: 1px solid {rule};
    padding: 3px;
}}
QCheckBox::indicator:unchecked:enabled {{
    background: palette(base); border: 1px solid {quiet}; border-radius: 2px;
}}
QLineEdit {{ padding: 3px; }}
QComboBox QLineEdit {{ padding: 0; }}
QPushButton {{ padding: 5px 12px; }}
QPushButton[primary="true"]:enabled {{
    background: {accent}; color: {on_accent}; border: 1px solid {accent}; border-radius: 3px;
}}
QPushButton[primary="true"]:focus {{ border-color: palette(text); }}
QTabWidget::pane {{ border: 0; border-top: 1px solid {rule}; }}
QTabBar::tab {{ padding: 9px 13px; border: 0; border-bottom: 2px solid transparent; }}
QTabBar::tab:selected {{ border-bottom-color: {accent}; color: {accent}; }}
#paneTabs::tab {{ padding: 3px 10px; }}
QPushButton[compact="true"] {{ padding: 4px 8px; }}
QPushButton:checked {{ background: {selected}; border: 1px solid {accent}; border-radius: 3px; }}
QStatusBar::item {{ border: 0; }}
QLabel[tone="quiet"] {{ color: {quiet}; }}
QLabel[tone="bad"] {{ color: {bad}; }}
#banner {{ background: {selected}; }}
#dropZone {{ background: palette(base); border: 2px dashed {rule}; border-radius: 10px; }}
"""


@dataclass
class _Choice:
    scheme: Scheme = Scheme.SYSTEM
    zoom: float = 1
    usual_size: float = _LEAST_POINT_SIZE
    colours: Colours = _LIGHT


_choice = _Choice()


def colours() -> Colours:
    return _choice.colours


def apply(application: QApplication) -> None:
    application.setStyle("Fusion")
    _choice.usual_size = max(application.font().pointSizeF(), _LEAST_POINT_SIZE)
    _restyle()
    # The system's own palette follows a moment after the signal, and would replace ours.
    application.styleHints().colorSchemeChanged.connect(lambda _: QTimer.singleShot(0, _restyle))


def choose(scheme: Scheme, zoom: float) -> None:
    if (scheme, zoom) != (_choice.scheme, _choice.zoom):
        _choice.scheme, _choice.zoom = scheme, zoom
        QApplication.styleHints().setColorScheme(_QT_SCHEMES[scheme])  # for the title bar
        _restyle()


def _restyle() -> None:
    """Apply the theme, and call `restyle` on each widget that caches colours or sizes."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    is_dark = _choice.scheme is Scheme.DARK or (
        _choice.scheme is Scheme.SYSTEM
        and application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    )
    _choice.colours = _DARK if is_dark else _LIGHT
    font = application.font()
    font.setPointSizeF(_choice.usual_size * _choice.zoom)
    application.setStyleSheet("")  # while there is one, widgets keep their old font and palette
    application.setFont(font)
    application.setPalette(_palette(colours()))
    application.setStyleSheet(_STYLE.format(**vars(colours())))
    for widget in application.allWidgets():
        if restyle := getattr(widget, "restyle", None):
            restyle()


def _palette(chosen: Colours) -> QPalette:
    palette, role = QPalette(QColor(chosen.button), QColor(chosen.window)), QPalette.ColorRole
    texts = [role.WindowText, role.Text, role.ButtonText]
    for colour, roles in (
        (chosen.text, [*texts, role.ToolTipText]),
        (chosen.base, [role.Base, role.ToolTipBase]),
        (chosen.window, [role.AlternateBase]),
        (chosen.accent, [role.Highlight, role.Link, role.Accent]),
        (chosen.on_accent, [role.HighlightedText]),
        (chosen.quiet, [role.PlaceholderText]),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, one, QColor(chosen.disabled))
    return palette
