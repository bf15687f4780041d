"""Offers the methods that suit the project's corpora, each with its settings."""

from collections.abc import Sequence, Set

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QListWidget, QStackedWidget, QWidget

from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import Run
from bilex_gui.runs import METHODS
from bilex_gui.ui.extracting.method_guide import show_methods
from bilex_gui.ui.extracting.settings_form import SettingsForm
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, column, panel, row


class ExtractDialog(QDialog):
    confirmed = Signal(str, object)

    def __init__(self, parent: QWidget, kinds: Set[CorpusKind], runs: Sequence[Run]) -> None:
        """Each method starts with the settings of its latest run; `runs` has the latest first."""
        super().__init__(parent)
        self.setWindowTitle("Extract candidates")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._offered = [method for method in METHODS if method.kinds & kinds]
        self._forms = [SettingsForm(method) for method in self._offered]
        self.methods = QListWidget()
        self.methods.setAccessibleName("Method")
        self.methods.setSpacing(4)
        pages = QStackedWidget()
        for method, form in zip(self._offered, self._forms, strict=True):
            form.set_values(next((run.settings for run in runs if run.method == method.name), {}))
            self.methods.addItem(method.title)
            page = column(
                Label(method.title, scale=1.3, bold=True),
                Label(method.summary, wrap=True),
                form,
                Label(method.paper, tone="quiet", wrap=True),
            )
            page.insertSpacing(2, 8)
            page.setStretchFactor(form, 1)
            pages.addWidget(panel(page))
        self.methods.setFixedWidth(self.methods.sizeHintForColumn(0) + 24)
        self.methods.currentRowChanged.connect(pages.setCurrentIndex)
        self.methods.itemDoubleClicked.connect(lambda _: self._confirm())
        self.methods.setCurrentRow(0)

        self.confirm = button("Extract", self._confirm, primary=True)
        self.defaults = button("Usual settings", lambda: self.form.set_values({}))
        self.advise = button(
            "Which method?",
            lambda: show_methods(self, self._offered[self.methods.currentRow()].name),
        )
        body = row(self.methods, pages)
        body.setSpacing(16)
        note = Label("Earlier runs and all your decisions stay.", tone="quiet")
        buttons = row(
            self.advise, note, STRETCH, self.defaults, button("Cancel", self.reject), self.confirm
        )
        self.setLayout(column(body, buttons, margin=14))
        self.confirm.setDefault(True)
        self.resize(980, 520)

    @property
    def form(self) -> SettingsForm:
        return self._forms[self.methods.currentRow()]

    def _confirm(self) -> None:
        name, values = self._offered[self.methods.currentRow()].name, self.form.values()
        self.accept()
        self.confirmed.emit(name, values)
