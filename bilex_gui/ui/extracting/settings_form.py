"""A form made from a method's declared settings."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QGridLayout, QSpinBox, QWidget

from bilex_gui.runs import Method, Setting, settings_of
from bilex_gui.ui.widgets.controls import Label

Editor = QCheckBox | QComboBox | QSpinBox | QDoubleSpinBox


class SettingsForm(QWidget):
    def __init__(self, method: Method[Any]) -> None:
        super().__init__()
        self._settings = settings_of(method)
        self.editors = {setting.name: _editor_for(setting) for setting in self._settings}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(10)
        for number, setting in enumerate(self._settings):
            editor = self.editors[setting.name]
            editor.setAccessibleName(setting.label)
            editor.setAccessibleDescription(setting.meaning)
            if isinstance(editor, QCheckBox):
                grid.addWidget(editor, number, 0, 1, 2)
            else:
                grid.addWidget(Label(setting.label), number, 0)
            if isinstance(editor, QComboBox):
                grid.addWidget(editor, number, 1, 1, 2, Qt.AlignmentFlag.AlignLeft)
                editor.setToolTip(setting.meaning)
                continue
            if not isinstance(editor, QCheckBox):
                grid.addWidget(editor, number, 1)
            grid.addWidget(Label(setting.meaning, tone="quiet", wrap=True), number, 2)
        grid.setColumnStretch(2, 1)
        grid.setRowStretch(len(self._settings), 1)
        self.set_values({})

    def values(self) -> dict[str, object]:
        return {
            name: editor.property(_value_property(editor)) for name, editor in self.editors.items()
        }

    def set_values(self, values: Mapping[str, object]) -> None:
        """Show these values, and the default of each setting that is not among them."""
        for setting in self._settings:
            editor, value = self.editors[setting.name], values.get(setting.name, setting.default)
            if isinstance(editor, QComboBox):
                editor.setCurrentIndex(editor.findData(value))
            else:
                editor.setProperty(_value_property(editor), value)


def _value_property(editor: Editor) -> str:
    return {QCheckBox: "checked", QComboBox: "currentData"}.get(type(editor), "value")


def _editor_for(setting: Setting) -> Editor:
    if isinstance(setting.default, bool):
        return QCheckBox(setting.label)
    if setting.options:
        box = QComboBox()
        for value, label in setting.options.items():
            box.addItem(label, value)
        return box
    if isinstance(setting.default, int):
        return QSpinBox(minimum=int(setting.least), maximum=int(setting.most))
    return QDoubleSpinBox(
        decimals=3,
        minimum=setting.least,
        maximum=setting.most,
        singleStep=float(setting.default) / 5,
    )
