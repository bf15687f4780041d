"""Shows the format, encoding and columns that an import found, and lets the user overrule each."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from bilex_gui.previews import READABLE, Preview
from bilex_gui.ui.widgets.controls import Label, button, choices, panel, row

_LETTERS_IN_A_CAPTION = 30
_MOST_COLUMNS_OFFERED = 500
_ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "windows-1252": "Western European",
    "mac-roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "windows-1250": "Central European",
    "iso-8859-2": "Central European (ISO)",
    "windows-1251": "Cyrillic",
    "koi8-r": "Cyrillic (KOI8)",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "windows-1257": "Baltic",
    "windows-1258": "Vietnamese",
    "cp874": "Thai",
    "gb18030": "Chinese (simplified)",
    "cp950": "Chinese (traditional)",
    "cp932": "Japanese",
    "cp949": "Korean",
}


class _AutomaticChoice(QComboBox):
    """A list whose first item leaves the choice to Bilex, and tells what Bilex chose."""

    def __init__(self, name: str, captions: dict[str, str]) -> None:
        super().__init__()
        self._captions = captions
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.setStyleSheet("combobox-popup: 0")
        self.addItem("Automatic", None)
        for value, caption in captions.items():
            self.addItem(caption, value)

    def show_found(self, values: Sequence[str]) -> None:
        if self.currentData() is None:
            names = ", ".join(self._captions.get(value, value.upper()) for value in values[:2])
            more = "…" if len(values) > 2 else ""
            self.setItemText(0, f"Recognised: {names}{more}" if names else "Automatic")


class OptionsForm(QWidget):
    changed = Signal()

    def __init__(self, form: QFormLayout) -> None:
        """Add its rows to a form, so that they line up with the others there."""
        super().__init__()
        self._form = form
        self.columns: tuple[int, int] | None = None
        self.format = _AutomaticChoice("Format", {one.name: one.title for one in READABLE})
        self.encoding = _AutomaticChoice("Encoding: change it if letters look wrong", _ENCODINGS)
        self.source_column = choices("Column of the headwords' language", [])
        self.target_column = choices("Column of the translations' language", [])
        self._source_label, self._target_label = Label(), Label()
        self.swap_columns = button("Swap columns", self._swap_columns)
        self._columns_row = row(
            self.source_column, self._target_label, self.target_column, self.swap_columns
        )
        first_row = row(self.format, Label("Encoding"), self.encoding)
        for boxes in (first_row, self._columns_row):
            boxes.setStretch(0, 1)
            boxes.setStretch(2, 1)
        self.setLayout(first_row)
        self._columns_panel = panel(self._columns_row)
        form.addRow("Format", self)
        form.addRow(self._source_label, self._columns_panel)
        form.setRowVisible(self._columns_panel, False)

        self.format.currentIndexChanged.connect(self._format_chosen)
        self.encoding.currentIndexChanged.connect(lambda _: self.changed.emit())
        for box in (self.source_column, self.target_column):
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.currentIndexChanged.connect(self._column_chosen)

    def show_found(self, found: Preview, language_names: list[str]) -> None:
        self.format.show_found([one.name for one in found.formats])
        self.encoding.show_found(found.encodings)
        self.encoding.setEnabled(
            not found.formats or not all(one.is_binary for one in found.formats)
        )
        self._form.setRowVisible(self._columns_panel, len(found.captions) > 1)
        self._source_label.setText(f"{language_names[0]} column")
        self._target_label.setText(f"{language_names[1]} column")
        captions = [
            f"{number}: {' '.join(caption.split())[:_LETTERS_IN_A_CAPTION]}"
            for number, caption in enumerate(found.captions[:_MOST_COLUMNS_OFFERED], 1)
        ]
        numbers = self.columns or found.columns or (0, 0)
        for box, number in zip((self.source_column, self.target_column), numbers, strict=True):
            with QSignalBlocker(box):
                box.clear()
                box.addItems(captions)
                box.setCurrentIndex(number - 1)

    def _format_chosen(self) -> None:
        self.columns = None
        self.changed.emit()

    def _column_chosen(self) -> None:
        self._choose(self.source_column.currentIndex(), self.target_column.currentIndex())

    def _swap_columns(self) -> None:
        self._choose(self.target_column.currentIndex(), self.source_column.currentIndex())

    def _choose(self, source: int, target: int) -> None:
        if min(source, target) >= 0:
            self.columns = source + 1, target + 1
            self.changed.emit()
