"""The project's runs with their settings, and the freeing of space in its file."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from bilex_gui.model.runs import Run
from bilex_gui.runs import Setting, method_named, settings_of, title_of
from bilex_gui.runtime.wording import dated, listed, sized
from bilex_gui.ui.corpora.corpus_pane import DATE_SAMPLE
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, column, row
from bilex_gui.ui.widgets.message_box import show_message
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.text_page import TextPage


class RunPane(QWidget):
    chosen = Signal(object)
    removing = Signal(object)
    """Carries a run that is about to be removed, so that the views can stop showing it."""

    def __init__(self, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self._jobs, self._steps = jobs, steps
        self.view: ListView[Run] = ListView(
            "Runs",
            {
                Column("Run"): None,
                Column("Headwords", RIGHT): "Headwords",
                Column("Candidates", RIGHT): "88,888,888",
                Column("Made", RIGHT): DATE_SAMPLE,
            },
            lambda run: [
                Cell(title_of(run)),
                Cell(f"{run.headwords:,}"),
                quiet(f"{run.candidates:,}"),
                quiet(dated(run.finished)),
            ],
        )
        self.view.when_empty = "There is no run yet. Press Extract once a corpus is in."
        self.settings = TextPage("The run's settings")
        self.size_of_file = Label(tone="quiet")
        self.review = button("Review this run", lambda: self.chosen.emit(self.view.current()))
        self.remove = button("Remove…", self._ask_to_remove)
        self.compact = button("Free unused space…", self._ask_to_compact)
        heading = row(
            Label("Runs", bold=True),
            self.review,
            self.remove,
            STRETCH,
            self.size_of_file,
            self.compact,
        )
        listing = row(self.view, self.settings)
        listing.setStretch(0, 3)
        listing.setStretch(1, 2)
        self.setLayout(column(heading, listing))
        self.view.moved.connect(self._show_settings)
        self.view.chosen.connect(lambda _: self.review.click())

    def refresh(self) -> None:
        project = self._steps.project
        self.view.show_items(project.runs.all() if project else [])
        size = sized(project.file.size()) if project else ""
        self.size_of_file.setText(size and f"The project takes {size}.")

    def enable_buttons(self, *, is_busy: bool) -> None:
        has_run = self.view.current() is not None
        self.review.setEnabled(has_run)
        self.remove.setEnabled(has_run and not is_busy)
        self.compact.setEnabled(not is_busy)

    def _show_settings(self) -> None:
        project, run = self._steps.project, self.view.current()
        with self.settings.writing() as writer:
            if project and run:
                corpora = listed(project.runs.corpora_of(run))
                writer.paragraph().add(f"Made in {run.seconds:,.1f} s from {corpora}.")
                for setting in settings_of(method_named(run.method)):
                    value = run.settings.get(setting.name, setting.default)
                    writer.paragraph(close=True).add(f"{setting.label}: ", quiet=True)
                    writer.add(_setting_text(setting, value))
                for note in run.notes:
                    writer.paragraph().add(note)

    def _ask_to_remove(self) -> None:
        project, run = self._steps.project, self.view.current()
        if not (project and run):
            return

        def remove() -> None:
            self.removing.emit(run)
            self._jobs.start(
                "Removing the run",
                lambda progress: project.runs.remove(run, progress),
                lambda _: self._ended("The run is removed."),
                self._failed,
            )

        self._ask(
            f"Remove the run of {dated(run.finished)} for good? Your decisions and entries stay, "
            "and extracting makes the candidates again.",
            ("Remove", remove),
        )

    def _ask_to_compact(self) -> None:
        project = self._steps.project
        if project is None:
            return

        def compact() -> None:
            self._jobs.start(
                "Freeing space",
                project.file.compact,
                lambda freed: self._ended(f"Freed {sized(freed)}."),
                self._failed,
            )

        self._ask(
            "Make the project's file as small as it can be? Corpora that you have removed then go "
            "for good: Undo no longer brings them back.",
            ("Free the space", compact),
        )

    def _ask(self, question: str, offer: tuple[str, Callable[[], object]]) -> None:
        show_message(self, question, icon=QMessageBox.Icon.Question, offer=offer)

    def _ended(self, message: str) -> None:
        self._steps.announced.emit(message)
        self._steps.reload()

    def _failed(self, error: Exception) -> None:
        self._steps.reload()
        self._steps.show_error(error)


def _setting_text(setting: Setting, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if setting.name == "segments" and not value:
        return "all"
    return setting.options.get(str(value), str(value))
