"""What the window remembers between starts. None of it is needed, so a bad value is ignored."""

import hashlib
import json
from collections.abc import Callable, Mapping
from pathlib import Path

from platformdirs import user_config_path, user_documents_path
from PySide6.QtCore import QByteArray, QSettings

_MOST_RECENT = 8


class Preferences:
    def __init__(self, path: Path) -> None:
        self._settings = QSettings(str(path), QSettings.Format.IniFormat)

    @classmethod
    def of_user(cls) -> "Preferences":
        return cls(user_config_path("Bilex", appauthor=False) / "window.ini")

    def recent_projects(self) -> list[Path]:
        return [
            path for path in map(Path, self.text("recent").splitlines()) if _holds(path.is_file)
        ]

    def remember_project(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.resolve(), *self.recent_projects()]))
        self._settings.setValue("recent", "\n".join(map(str, paths[:_MOST_RECENT])))

    def folder(self) -> Path:
        """Where the user last chose a file."""
        last = self.text("folder")
        places = [*([Path(last)] if last else []), user_documents_path()]
        return next((place for place in places if _holds(place.is_dir)), Path.home())

    def remember_folder(self, file: Path) -> None:
        self._settings.setValue("folder", str(file.resolve().parent))

    def view_of(self, project: Path) -> dict[str, str]:
        """What was on screen when the project was last closed."""
        try:
            view = json.loads(self.text(project_key("views", project)))
        except (ValueError, RecursionError):
            return {}
        items = view.items() if isinstance(view, dict) else ()
        return {
            name: value.encode(errors="replace").decode()
            for name, value in items
            if isinstance(value, str)
        }

    def remember_view(self, project: Path, view: Mapping[str, str]) -> None:
        self.remember(project_key("views", project), json.dumps(view))

    def layout(self, name: str) -> QByteArray:
        value = self._settings.value(f"layout/{name}")
        return value if isinstance(value, QByteArray) else QByteArray()

    def remember_layout(self, name: str, state: QByteArray) -> None:
        self._settings.setValue(f"layout/{name}", state)

    def text(self, key: str) -> str:
        value = self._settings.value(key)
        return value if isinstance(value, str) else ""

    def remember(self, key: str, value: str) -> None:
        self._settings.setValue(key, value)


def project_key(group: str, project: Path) -> str:
    """Return the settings key under which a project keeps its own choice in a group."""
    return f"{group}/{hashlib.sha256(bytes(project.resolve())).hexdigest()[:16]}"


def _holds(test: Callable[[], bool]) -> bool:
    """Test a path, taking one that is too long or cannot be reached as missing."""
    try:
        return test()
    except OSError:
        return False
