"""The user's choice of colours and of the size of text."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QActionGroup

from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.widgets import theme
from bilex_gui.ui.widgets.theme import Scheme

_SCHEMES = {
    Command.SYSTEM_THEME: Scheme.SYSTEM,
    Command.LIGHT_THEME: Scheme.LIGHT,
    Command.DARK_THEME: Scheme.DARK,
}
_ZOOMS = ["0.9", "1", "1.1", "1.25", "1.5", "1.75", "2"]
_USUAL_ZOOM = "1"


class Appearance(QObject):
    def __init__(self, parent: QObject, actions: Actions, preferences: Preferences) -> None:
        super().__init__(parent)
        self._actions, self._preferences = actions, preferences
        group = QActionGroup(self)
        for command, scheme in _SCHEMES.items():
            actions[command].setCheckable(True)
            group.addAction(actions[command])
            actions.on(command, partial(self._choose, "theme", scheme.value))
        actions.on(Command.LARGER, lambda: self._choose("zoom", _ZOOMS[self._zoom() + 1]))
        actions.on(Command.SMALLER, lambda: self._choose("zoom", _ZOOMS[self._zoom() - 1]))
        actions.on(Command.USUAL_SIZE, lambda: self._choose("zoom", _USUAL_ZOOM))
        self._apply()

    def _zoom(self) -> int:
        zoom = self._preferences.text("zoom")
        return _ZOOMS.index(zoom if zoom in _ZOOMS else _USUAL_ZOOM)

    def _choose(self, name: str, value: str) -> None:
        self._preferences.remember(name, value)
        self._apply()

    def _apply(self) -> None:
        chosen = self._preferences.text("theme")
        command = next((one for one in _SCHEMES if _SCHEMES[one] == chosen), Command.SYSTEM_THEME)
        self._actions[command].setChecked(True)
        self._actions[Command.LARGER].setEnabled(self._zoom() < len(_ZOOMS) - 1)
        self._actions[Command.SMALLER].setEnabled(self._zoom() > 0)
        theme.choose(_SCHEMES[command], float(_ZOOMS[self._zoom()]))
