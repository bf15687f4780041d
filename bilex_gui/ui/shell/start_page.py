"""What the window shows while no project is open."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QWidget

from bilex_gui.runtime.resources import resource
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.widgets.controls import STRETCH, Label, Part, action_button, column, panel, row

_WIDTH_IN_LETTERS = 90
_RECENT_ROWS = 7


class StartPage(QWidget):
    project_chosen = Signal(object)

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        logo = Label()
        logo.setPixmap(QIcon(str(resource("icons", "bilex.svg"))).pixmap(56, 56))
        motto = Label("From translated texts to a reviewed dictionary", tone="quiet", scale=1.15)
        title = row(logo, column(Label("Bilex", scale=2.2, bold=True), motto), STRETCH)
        title.setSpacing(14)

        self.buttons = {
            command: action_button(actions[command], text, primary=command is Command.IMPORT)
            for command, text in {
                Command.IMPORT: "Choose files…",
                Command.IMPORT_FOLDERS: "Choose two folders…",
                Command.NEW: "New empty project…",
                Command.OPEN: "Open a project…",
                Command.SAMPLE: "Try a sample",
            }.items()
        }
        for control in self.buttons.values():
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            control.setAutoDefault(True)
        files, folders, *others = self.buttons.values()
        zone = QFrame()
        zone.setObjectName("dropZone")
        invitation: list[Part] = [
            Label("Drop your translated texts here", scale=1.4),
            Label("A translation memory, an XLIFF file or a table", tone="quiet"),
            Label("Or, in each language: documents, subtitles or books of the Bible", tone="quiet"),
            row(files, folders, margin=6),
        ]
        zone.setLayout(column(*(row(STRETCH, part, STRETCH) for part in invitation), margin=28))

        self.recent = QListWidget()
        self.recent.setAccessibleName("Recent projects")
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.setSpacing(3)
        self.recent.itemClicked.connect(self._choose)
        self.recent.itemActivated.connect(self._choose)
        self._recent_panel = panel(column(Label("Recent projects", bold=True), self.recent))

        page = column(STRETCH, title, zone, row(*others), self._recent_panel, STRETCH)
        page.setSpacing(16)
        centre = panel(page)
        centre.setFixedWidth(_WIDTH_IN_LETTERS * self.fontMetrics().averageCharWidth())
        self.setLayout(row(STRETCH, centre, STRETCH, margin=12))

    def show_recent(self, projects: Sequence[Path]) -> None:
        self.recent.clear()
        for path in projects:
            item = QListWidgetItem(f"{path.stem}  —  {path.parent}", self.recent)
            item.setData(Qt.ItemDataRole.UserRole, str(path))
        self._recent_panel.setVisible(bool(projects))
        self.restyle()

    def restyle(self) -> None:
        rows = min(self.recent.count(), _RECENT_ROWS)
        row_height = self.recent.sizeHintForRow(0) + 2 * self.recent.spacing()
        self.recent.setMaximumHeight(rows * row_height + 2 * self.recent.frameWidth() + 2)

    def _choose(self, item: QListWidgetItem) -> None:
        if self.isVisible():  # where one click activates, both signals come
            self.project_chosen.emit(Path(item.data(Qt.ItemDataRole.UserRole)))
