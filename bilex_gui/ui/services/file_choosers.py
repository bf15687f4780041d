"""Asks for the files that the window's commands need, starting where the user last chose one."""

from collections.abc import Callable, Collection
from pathlib import Path

from PySide6.QtWidgets import QWidget

from bilex_gui.previews import BITEXTS, DOCUMENTS, GLOSSARIES, LEXICONS, TABLES, Format
from bilex_gui.runtime.files import PROJECT_ENDING
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.widgets.messages import choose_files, choose_folder

OnPaths = Callable[[list[Path]], object]


def _filter(title: str, formats: Collection[Format]) -> str:
    endings = dict.fromkeys(x for one in formats for x in (*one.endings, *one.shared_endings))
    return f"{title} ({' '.join(f'*{ending}' for ending in [*endings, '.zip', '.gz', '.xz'])})"


# All files come first, as a text's ending is often its language.
_CORPUS_FILES = [
    "All files (*)",
    _filter("Bilingual files", BITEXTS),
    _filter("Tables", TABLES),
    _filter("Documents", DOCUMENTS),
]
_DICTIONARY_FILES = [
    _filter("Dictionaries", (*GLOSSARIES, *LEXICONS)),
    "All files (*)",
]


class Choosers:
    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        self._window, self._preferences = window, preferences

    def project(self, on_chosen: Callable[[Path], object], title: str = "Open a project") -> None:
        filters = [f"Bilex projects (*{PROJECT_ENDING})", "All files (*)"]
        folder = self._preferences.folder()
        choose_files(self._window, title, folder, filters, lambda paths: on_chosen(paths[0]))

    def corpus(self, on_chosen: OnPaths) -> None:
        title = "Choose bilingual files, or documents in each language"
        choose_files(
            self._window, title, self._preferences.folder(), _CORPUS_FILES, on_chosen, several=True
        )

    def translation(self, on_chosen: OnPaths) -> None:
        title = "Choose a bilingual file, or a file in each language"
        choose_files(
            self._window,
            title,
            self._preferences.folder(),
            _CORPUS_FILES[:3],
            on_chosen,
            several=True,
        )

    def folders(self, on_chosen: OnPaths) -> None:
        def ask_for_second(first: Path) -> None:
            title = "Choose the folder of the other language"
            choose_folder(
                self._window, title, first.parent, lambda second: on_chosen([first, second])
            )

        title = "Choose the folder of one language"
        choose_folder(self._window, title, self._preferences.folder(), ask_for_second)

    def dictionary(self, on_chosen: OnPaths) -> None:
        choose_files(
            self._window,
            "Choose a dictionary",
            self._preferences.folder(),
            _DICTIONARY_FILES,
            on_chosen,
        )
