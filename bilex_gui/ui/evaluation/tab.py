"""The Evaluation tab: the runs side by side, against a dictionary or the user's decisions."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QStackedWidget, QWidget

from bilex_gui.model.evaluation import Evaluation
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.evaluation.scores import MEASURES, ScoreModel
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.preferences import Preferences, project_key
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, choices, column, panel, row
from bilex_gui.ui.widgets.messages import choose_files, show_error
from bilex_gui.ui.widgets.tables import RowView

if TYPE_CHECKING:
    from bilex_gui.ui.evaluation.plots import Plots

_OWN_DECISIONS = "Your accepted translations"
_MOST_ROWS = 5
_LINES_FOR_GLOSSARY = 28


class EvaluationTab(QWidget):
    def __init__(self, jobs: Jobs, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._project: Project | None = None
        self._dictionary: Path | None = None
        self._is_current = False
        self._score_job = LatestJob(jobs, self._failed)
        self.plots: Plots | None = None

        self.reference = choices("What the runs are compared with", [_OWN_DECISIONS])
        self.reference.setSizeAdjustPolicy(self.reference.SizeAdjustPolicy.AdjustToContents)
        self.choose = button("Choose a reference dictionary…", self._ask_for_dictionary)
        self.scores = ScoreModel()
        self.table = RowView(self.scores, "Runs and their scores")
        self.table.size_columns(None, "30 May, 00:00 ", *("Coverage " for _ in MEASURES))
        self.notes = Label(wrap=True)
        self.advice = Label(tone="quiet", wrap=True)
        self.advice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._glossary = panel(_glossary())
        self._results = column(self.table, self.notes, self._glossary)
        self._pages = QStackedWidget()
        self._pages.addWidget(panel(column(self.advice, margin=40)))
        self._pages.addWidget(panel(self._results))
        top = row(Label("Compare the runs with"), self.reference, self.choose, STRETCH)
        self.setLayout(column(top, self._pages, margin=8))
        self.setFocusProxy(self.reference)

        self.reference.activated.connect(lambda _: self._reference_changed())
        self.table.selectionModel().currentRowChanged.connect(lambda *_: self._plot())

    def load(self, project: Project | None) -> None:
        """Score the runs again. Call it when the project, its runs or its decisions change."""
        if project is not self._project:
            self._project = project
            remembered = self._preferences.text(_preference_key(project)) if project else ""
            self._set_dictionary(Path(remembered) if Path(remembered).is_file() else None)
        self._refresh()

    def restyle(self) -> None:
        """Fit the table to its rows, and hide the glossary if the plots need the room."""
        self._glossary.setVisible(
            self.height() >= _LINES_FOR_GLOSSARY * self.fontMetrics().height()
        )
        self.table.fit_rows()
        row_height = self.table.verticalHeader().defaultSectionSize()
        rows = min(self.scores.length(), _MOST_ROWS) * row_height
        self.table.setFixedHeight(rows + self.table.horizontalHeader().sizeHint().height() + 4)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.restyle()

    def showEvent(self, event: QShowEvent) -> None:
        if not self._is_current:
            self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._score_job.cancel()

    def _ask_for_dictionary(self) -> None:
        def chosen(paths: list[Path]) -> None:
            self._preferences.remember_folder(paths[0])
            self._set_dictionary(paths[0])
            self._reference_changed()

        title = "Choose a dictionary whose translations count as right"
        choose_files(self, title, self._preferences.folder(), ["All files (*)"], chosen)

    def _set_dictionary(self, dictionary: Path | None) -> None:
        self._dictionary = dictionary
        self.reference.clear()
        self.reference.addItems([_OWN_DECISIONS, *([dictionary.name] if dictionary else [])])
        self.reference.setCurrentIndex(self.reference.count() - 1)

    def _chosen_dictionary(self) -> Path | None:
        return self._dictionary if self.reference.currentIndex() else None

    def _reference_changed(self) -> None:
        if self._project:
            self._preferences.remember(
                _preference_key(self._project), str(self._chosen_dictionary() or "")
            )
        self._refresh()

    def _refresh(self) -> None:
        self._score_job.cancel()
        self._is_current = False
        project, dictionary = self._project, self._chosen_dictionary()
        self._advise("Scoring the runs…" if project else "Open a project first.")
        if project and self.isVisible():
            self._score_job.start(
                lambda progress: project.evaluate(dictionary, every_run=True, progress=progress),
                self._show,
            )

    def _advise(self, text: str) -> None:
        self.advice.setText(text)
        self._pages.setCurrentIndex(0)

    def _failed(self, error: Exception) -> None:
        if isinstance(error, BilexError):
            self._advise(str(error))
        else:
            self._advise("The runs could not be scored.")
            show_error(self, error)

    def _show(self, evaluation: Evaluation) -> None:
        if self.plots is None:
            from bilex_gui.ui.evaluation.plots import Plots

            self.plots = Plots()
            self._results.insertWidget(2, self.plots, 1)
        self._is_current = True
        self.notes.setText(" ".join(evaluation.notes))
        self.scores.show(evaluation.runs)
        self.restyle()
        self.table.go_to(0)
        self._pages.setCurrentIndex(1)

    def _plot(self) -> None:
        if self.plots and (selected := self.table.current_row()) is not None:
            self.plots.show_runs(self.scores.items, selected)


def _glossary() -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(1)
    for number, measure in enumerate(MEASURES):
        half, line = divmod(number, len(MEASURES) // 2)
        grid.addWidget(Label(measure.title, tone="quiet", bold=True), line, 2 * half)
        grid.addWidget(Label(measure.meaning, tone="quiet", wrap=True), line, 2 * half + 1)
        grid.setColumnStretch(2 * half + 1, 1)
    return grid


def _preference_key(project: Project) -> str:
    return project_key("references", project.path)
