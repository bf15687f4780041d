"""The export dialog's choice of entries, of fields and of pages."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QLocale, QTimer, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLineEdit, QSpinBox, QWidget

from bilex_gui.dictionary import PRINTED, Writer
from bilex_gui.model.exports import (
    COLUMN_COUNTS,
    SEPARATORS,
    ExportChoices,
    ExportField,
    PageSetup,
    Paper,
)
from bilex_gui.model.pairs import Languages
from bilex_gui.model.runs import Run
from bilex_gui.runs import method_named
from bilex_gui.text.languages.tags import name_of
from bilex_gui.ui.widgets.controls import STRETCH, Label, choices, column, panel, row

_FIELD_TITLES = {
    ExportField.PART_OF_SPEECH: "Part of speech",
    ExportField.GENDER: "Gender",
    ExportField.PRONUNCIATION: "Pronunciation",
    ExportField.FORMS: "Inflected forms",
    ExportField.VARIANTS: "Variants",
    ExportField.INDICATOR: "Indicator",
    ExportField.DEFINITION: "Definition",
    ExportField.SUBJECT: "Subject field",
    ExportField.LABELS: "Labels",
    ExportField.EXAMPLES: "Examples",
    ExportField.NOTE: "Note",
    ExportField.SOURCE: "Source",
    ExportField.EXTRAS: "Extra fields",
}
_FIELDS_IN_A_ROW = 3
_USUAL_LEAST = 90
_LONGEST_TITLE = 200
_MILLISECONDS_OF_PAUSE = 300
_USING_LETTER = (QLocale.Country.UnitedStates, QLocale.Country.Canada, QLocale.Country.Mexico)


def is_printed(writer: Writer) -> bool:
    return any(writer.name == one.name for one in PRINTED)


class ExportForm(QWidget):
    changed = Signal()

    def __init__(self, run: Run | None, languages: Languages, name: str = "") -> None:
        super().__init__()
        self._run = run
        self._is_share = run is None or method_named(run.method).measure.is_share
        self._subject: str | None = None
        self.forbidden = QCheckBox("Forbidden translations, marked as such")
        measure = "confidence" if self._is_share else "score"
        self.candidates = QCheckBox(f"Drafts, of candidates with a {measure} of at least")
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
        source, target = map(name_of, languages)
        self.direction = choices("Direction", [f"{source}–{target}", f"{target}–{source}"])
        self.all_fields = QCheckBox("All fields that the format holds")
        self.title = QLineEdit(placeholderText=name, maxLength=_LONGEST_TITLE)
        self.title.setAccessibleName("Title")
        self.paper = choices("Paper size", Paper)
        if QLocale.system().territory() in _USING_LETTER:
            self.paper.setCurrentText(Paper.LETTER)
        self.columns = choices("Columns", ["One column", "Two columns"])
        self.columns.setCurrentIndex(COLUMN_COUNTS.index(PageSetup().columns))
        self._field_grid = QGridLayout()
        self._field_grid.setContentsMargins(20, 0, 0, 0)
        self._field_panel = panel(self._field_grid)
        for box in self.fields.values():
            self._field_grid.addWidget(box)
        self._subject_row = panel(row(Label("Subject field"), self.subjects, STRETCH))
        self._separator_row = panel(row(Label("Between the columns"), self.separator, STRETCH))
        self._page_row = panel(row(Label("Pages", bold=True), self.paper, self.columns, STRETCH))
        self._title_row = panel(row(Label("Title", bold=True), self.title))
        parts = (
            self._title_row,
            column(row(Label("Direction", bold=True), self.direction, STRETCH), self._subject_row),
            column(
                Label("Besides the accepted translations", bold=True),
                self.forbidden,
                row(self.candidates, self.least, STRETCH),
            ),
            column(Label("With each entry", bold=True), self.all_fields, self._field_panel),
        )
        layout = column(*parts, self._separator_row, self._page_row)
        layout.setSpacing(14)
        self.setLayout(layout)
        self._subject_row.hide()
        self._field_panel.hide()
        for box in (self.forbidden, self.all_fields, *self.fields.values()):
            box.setChecked(True)

        self.candidates.toggled.connect(self.least.setEnabled)
        self.all_fields.toggled.connect(self._field_panel.setHidden)
        self.subjects.activated.connect(self._choose_subject)
        pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        pause.timeout.connect(self.changed)
        self.title.textEdited.connect(lambda _: pause.start())
        for signal in (
            *(box.toggled for box in self._boxes().values()),
            *(box.currentIndexChanged for box in (self.direction, self.paper, self.columns)),
            self.least.valueChanged,
        ):
            signal.connect(lambda _: self.changed.emit())

    def fit(self, writer: Writer) -> None:
        """Offer only the choices that mean something in a format."""
        for field, box in self.fields.items():
            self._field_grid.removeWidget(box)
            box.setVisible(field in writer.fields)
        offered = (box for field, box in self.fields.items() if field in writer.fields)
        for number, box in enumerate(offered):
            self._field_grid.addWidget(box, *divmod(number, _FIELDS_IN_A_ROW))
        self._separator_row.setVisible(writer.name == "csv")
        for part in (self._title_row, self._page_row):
            part.setVisible(is_printed(writer))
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
            fields={
                field
                for field, box in self.fields.items()
                if box.isChecked() or self.all_fields.isChecked()
            },
            separator=list(SEPARATORS)[self.separator.currentIndex()],
            reverse=self.direction.currentIndex() == 1,
            page=PageSetup(
                Paper(self.paper.currentText()),
                COLUMN_COUNTS[self.columns.currentIndex()],
                self.title.text(),
            ),
        )

    def state(self) -> dict[str, Any]:
        return {
            "ticks": {name: box.isChecked() for name, box in self._boxes().items()},
            "least": self.least.value(),
            "subject": self._subject,
            "title": self.title.text(),
            **{name: box.currentText() for name, box in self._lists().items()},
        }

    def restore(self, state: dict[str, Any]) -> None:
        """Take over a saved `state`. What an earlier version did not save keeps its default."""
        ticks = dict(state.get("ticks", {}))
        for name, box in self._boxes().items():
            box.setChecked(bool(ticks.get(name, box.isChecked())) and box.isEnabled())
        for name, listed in self._lists().items():
            listed.setCurrentText(state.get(name, ""))
        self.least.setValue(state["least"])
        self._subject = state["subject"]
        self.title.setText(state.get("title", ""))

    def _boxes(self) -> dict[str, QCheckBox]:
        fields = {field.value: box for field, box in self.fields.items()}
        others = {"forbidden": self.forbidden, "candidates": self.candidates}
        return {**others, "all fields": self.all_fields, **fields}

    def _lists(self) -> dict[str, QComboBox]:
        pages = {"paper": self.paper, "columns": self.columns}
        return {"separator": self.separator, "direction": self.direction, **pages}

    def _choose_subject(self, place: int) -> None:
        self._subject = self.subjects.itemText(place) if place else None
        self.changed.emit()
