"""The export dialog's choice of entries and of fields."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from bilex_gui.dictionary import Writer
from bilex_gui.model.exports import SEPARATORS, ExportChoices, ExportField
from bilex_gui.model.runs import Run
from bilex_gui.runs import method_named
from bilex_gui.ui.widgets.controls import STRETCH, Label, choices, column, panel, row

_FIELD_TITLES = {
    ExportField.PART_OF_SPEECH: "Part of speech",
    ExportField.SUBJECT: "Subject field",
    ExportField.NOTE: "Note",
    ExportField.EXAMPLES: "Examples",
}
_USUAL_LEAST = 90


class ExportForm(QWidget):
    changed = Signal()

    def __init__(self, run: Run | None) -> None:
        super().__init__()
        self._run = run
        self._is_share = run is None or method_named(run.method).measure.is_share
        self._subject: str | None = None
        self.forbidden = QCheckBox("Forbidden translations, marked as such")
        measure = "confidence" if self._is_share else "score"
        self.candidates = QCheckBox(f"Unreviewed candidates with a {measure} of at least")
        self.least = QSpinBox(
            maximum=99 if self._is_share else 10**9, suffix="%" if self._is_share else ""
        )
        self.least.setValue(_USUAL_LEAST)
        self.least.setAccessibleName(self.candidates.text())
        self.least.setEnabled(False)
        self.candidates.setEnabled(run is not None)
        self.subjects = choices("Subject field", [])
        self.fields = {field: QCheckBox(title) for field, title in _FIELD_TITLES.items()}
        self.separator = choices("Between the columns", map(str.capitalize, SEPARATORS))
        self._subject_row = panel(row(Label("Subject field"), self.subjects, STRETCH))
        self._separator_row = panel(row(Label("Between the columns"), self.separator, STRETCH))
        layout = column(
            Label("Besides the accepted translations", bold=True),
            self.forbidden,
            row(self.candidates, self.least, STRETCH),
            self._subject_row,
            Label("With each entry", bold=True),
            row(*self.fields.values(), STRETCH),
            self._separator_row,
        )
        layout.insertSpacing(4, 10)
        self.setLayout(layout)
        self._subject_row.hide()
        for box in (self.forbidden, *self.fields.values()):
            box.setChecked(True)

        self.candidates.toggled.connect(self.least.setEnabled)
        self.subjects.activated.connect(self._choose_subject)
        for signal in (self.forbidden.toggled, self.candidates.toggled, self.least.valueChanged):
            signal.connect(lambda _: self.changed.emit())

    def fit(self, writer: Writer) -> None:
        for field, box in self.fields.items():
            box.setVisible(field in writer.fields)
        self._separator_row.setVisible(writer.name == "csv")
        self.setVisible(writer.write is not None)

    def offer_subjects(self, subjects: Sequence[str]) -> None:
        self.subjects.clear()
        self.subjects.addItems(["All", *subjects])
        self._subject_row.setVisible(bool(subjects))
        if self._subject in subjects:
            self.subjects.setCurrentIndex(subjects.index(self._subject) + 1)
        elif self._subject is not None:  # remembered, but no entry has it any more
            self._choose_subject(0)

    def chosen(self) -> ExportChoices:
        least = self.least.value() / (100 if self._is_share else 1)
        return ExportChoices(
            accepted_only=not self.forbidden.isChecked(),
            candidates=(self._run, least) if self._run and self.candidates.isChecked() else None,
            subject=self._subject,
            fields={field for field, box in self.fields.items() if box.isChecked()},
            separator=list(SEPARATORS)[self.separator.currentIndex()],
        )

    def state(self) -> dict[str, Any]:
        return {
            "ticked": [name for name, box in self._boxes().items() if box.isChecked()],
            "least": self.least.value(),
            "subject": self._subject,
            "separator": self.separator.currentText(),
        }

    def restore(self, state: dict[str, Any]) -> None:
        for name, box in self._boxes().items():
            box.setChecked(name in state["ticked"] and box.isEnabled())
        self.least.setValue(state["least"])
        self.separator.setCurrentText(state["separator"])
        self._subject = state["subject"]

    def _boxes(self) -> dict[str, QCheckBox]:
        fields = {field.value: box for field, box in self.fields.items()}
        return {"forbidden": self.forbidden, "candidates": self.candidates, **fields}

    def _choose_subject(self, place: int) -> None:
        self._subject = self.subjects.itemText(place) if place else None
        self.changed.emit()
