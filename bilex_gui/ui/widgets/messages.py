"""Shows errors and file dialogs, without blocking."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from bilex_gui.ui.widgets.error_reporter import ErrorReporter


def show_error(parent: QWidget, error: BaseException) -> None:
    ErrorReporter.of(parent).show(error, parent)


def choose_files(
    parent: QWidget,
    title: str,
    folder: Path,
    filters: Sequence[str],
    on_chosen: Callable[[list[Path]], object],
    *,
    several: bool = False,
) -> None:
    dialog = _file_dialog(parent, title, folder, filters)
    dialog.setFileMode(
        QFileDialog.FileMode.ExistingFiles if several else QFileDialog.FileMode.ExistingFile
    )
    dialog.accepted.connect(lambda: on_chosen([Path(name) for name in dialog.selectedFiles()]))
    dialog.open()


def choose_folder(
    parent: QWidget, title: str, folder: Path, on_chosen: Callable[[Path], object]
) -> None:
    dialog = _file_dialog(parent, title, folder, [])
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.accepted.connect(lambda: on_chosen(Path(dialog.selectedFiles()[0])))
    dialog.open()


def choose_destination(
    parent: QWidget, title: str, suggestion: Path, kind: str, on_chosen: Callable[[Path], object]
) -> None:
    """Ask where to save a file. A name without an ending gets the suggestion's."""
    dialog = _file_dialog(parent, title, suggestion.parent, [f"{kind} (*{suggestion.suffix})"])
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)
    dialog.selectFile(suggestion.name)
    dialog.accepted.connect(lambda: on_chosen(Path(dialog.selectedFiles()[0])))
    dialog.open()


def _file_dialog(parent: QWidget, title: str, folder: Path, filters: Sequence[str]) -> QFileDialog:
    dialog = QFileDialog(parent, title, str(folder))
    dialog.setNameFilters(filters)
    dialog.finished.connect(dialog.deleteLater)
    return dialog
