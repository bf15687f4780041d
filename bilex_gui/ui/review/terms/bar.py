"""What the terms are compared with, and what that order has to say of itself."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from bilex_gui.model.corpora import Corpus
from bilex_gui.ui.widgets.controls import Label, button, choices, column
from bilex_gui.ui.widgets.wrapping_row import WrappingRow

_GENERAL_LANGUAGE = "Against general language"


class TermBar(QWidget):
    list_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.reference = choices("What the field's texts are compared with", [_GENERAL_LANGUAGE])
        self.reference.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.reference.setMinimumContentsLength(16)
        self.both_sides = button("Terms of both languages…", self.list_requested.emit)
        self.both_sides.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.notes = Label(tone="quiet", wrap=True)
        self.both_sides.setProperty("compact", True)
        self.setLayout(column(WrappingRow(self.reference, self.both_sides), self.notes))
        self.show_notes(())

    def set_corpora(self, corpora: Sequence[Corpus]) -> None:
        chosen = self.reference.currentData()
        with QSignalBlocker(self.reference):
            self.reference.clear()
            self.reference.addItem(_GENERAL_LANGUAGE)
            for number, corpus in enumerate(corpora if len(corpora) > 1 else (), 1):
                self.reference.addItem(f"Against corpus {number}: {corpus.name}", corpus.id)
            self.reference.setCurrentIndex(max(self.reference.findData(chosen), 0))
        self.reference.view().setMinimumWidth(self.reference.view().sizeHintForColumn(0))

    def show_notes(self, notes: Sequence[str]) -> None:
        self.notes.setText(" ".join(notes))
        self.notes.setVisible(bool(notes))
