"""An entry's part of speech, subject field and note. Leaving a field keeps what was typed."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from bilex_gui.model.entries import PARTS_OF_SPEECH, Details, Entry
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import ENTER_KEYS, TextBox, claims_keys, column, row

_NOTE_MARGINS = 12


class DetailsFields(QWidget):
    def __init__(self, *, note_lines: int) -> None:
        super().__init__()
        self._note_lines = note_lines
        self.part_of_speech = _open_choice("Part of speech")
        self.part_of_speech.addItems(PARTS_OF_SPEECH)
        self.subject = _open_choice("Subject field")
        self.note = TextBox("Note")
        self.note.setPlaceholderText("Note")
        self.setLayout(column(row(self.part_of_speech, self.subject), self.note))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setFocusProxy(self.part_of_speech)
        self.fill(Details())
        self.restyle()

    def restyle(self) -> None:
        self.note.setFixedHeight(self._note_lines * self.fontMetrics().height() + _NOTE_MARGINS)

    def typed(self) -> Details:
        texts = (
            self.part_of_speech.currentText(),
            self.subject.currentText(),
            self.note.toPlainText(),
        )
        return Details._make(text.strip() for text in texts)

    def fill(self, details: Details) -> None:
        for box, text in (
            (self.part_of_speech, details.part_of_speech),
            (self.subject, details.subject),
        ):
            box.setCurrentIndex(box.findText(text))
            box.setEditText(text)
        self.note.setPlainText(details.note)

    def offer_subjects(self, subjects: list[str]) -> None:
        if subjects != [self.subject.itemText(n) for n in range(self.subject.count())]:
            typed = self.subject.currentText()
            self.subject.clear()
            self.subject.addItems(subjects)
            self.subject.setCurrentIndex(self.subject.findText(typed))
            self.subject.setEditText(typed)


class DetailsForm(DetailsFields):
    finished = Signal()
    """Enter or Escape was pressed, and the keys should go back to where they were."""

    def __init__(self, steps: StepBroadcast, *, note_lines: int) -> None:
        super().__init__(note_lines=note_lines)
        self._steps = steps
        self._entry: Entry | None = None
        self._shown = Details()
        for field in (self.part_of_speech, self.subject, self.note):
            field.installEventFilter(self)
        for box in (self.part_of_speech, self.subject):
            box.activated.connect(lambda _: self.keep())
        steps.changed.connect(lambda _: self.renew_subjects())

    def renew_subjects(self) -> None:
        project = self._steps.project
        self.offer_subjects(project.dictionary.subjects() if project else [])

    def show_entry(self, entry: Entry | None) -> None:
        former = self._entry
        if (
            entry
            and former
            and (entry.headword, entry.details) == (former.headword, former.details)
        ):
            return  # whatever is being typed stays
        self.keep()
        self._entry = entry
        self.setEnabled(entry is not None)
        self._fill(entry.details if entry else Details())

    def keep(self) -> None:
        project, entry, typed = self._steps.project, self._entry, self.typed()
        if project and entry and typed != self._shown:
            step = project.dictionary.describe(entry.headword, typed)
            self._shown, self._entry = typed, Entry(entry.headword, details=typed)
            self._steps.publish(step)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if claims_keys(event, *ENTER_KEYS, Qt.Key.Key_Escape):
            return True
        if event.type() == QEvent.Type.FocusOut:
            self.keep()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            is_line_break = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            if event.key() == Qt.Key.Key_Escape:
                self._fill(self._entry.details if self._entry else Details())
            elif event.key() not in ENTER_KEYS or is_line_break:
                return False
            self.keep()
            self.finished.emit()
            return True
        return False

    def _fill(self, details: Details) -> None:
        if details != self.typed():
            self.fill(details)
        self._shown = self.typed()


def _open_choice(name: str) -> QComboBox:
    box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(6)
    if field := box.lineEdit():
        field.setPlaceholderText(name)
    return box
