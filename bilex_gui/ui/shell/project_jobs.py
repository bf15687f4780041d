"""Importing and extracting, as the window does them: in the background."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui import pretrained, sample
from bilex_gui.model.corpora import ImportReport
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.errors import DamagedInputError
from bilex_gui.runtime.progress import Progress
from bilex_gui.ui.extracting.model_offer import offer_model
from bilex_gui.ui.importing.dialog import ImportOrder
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.widgets.message_box import show_message
from bilex_gui.ui.widgets.messages import show_error


class ProjectJobs(QObject):
    imported = Signal(object)
    dictionary_imported = Signal(object)
    extracted = Signal(object)
    abandoned = Signal(object)
    """Carries a new project whose first import failed, and which is to be deleted."""

    def __init__(self, window: QWidget, jobs: Jobs) -> None:
        super().__init__(window)
        self._window, self._jobs = window, jobs

    def import_files(self, order: ImportOrder) -> None:
        """Import a dictionary, or import a corpus and then extract from it."""
        options = order.options
        choices: dict[str, Any] = {
            "encoding": options.encoding,
            "skip_damaged": options.skip_damaged,
            "format": options.format,
            "columns": options.columns,
        }
        if isinstance(order.contents, DictionaryRole):
            self._jobs.start(
                "Importing",
                lambda progress: order.project.import_dictionary(
                    options.paths[0], role=order.contents, progress=progress, **choices
                ),
                self.dictionary_imported.emit,
                lambda error: self._import_failed(order, error),
            )
            return

        def work(progress: Progress) -> ImportReport:
            report = order.project.import_corpus(
                *options.paths,
                kind=order.contents,
                sentence_per_line=options.sentence_per_line,
                progress=progress,
                **choices,
            )
            order.project.review.prepare()
            return report

        def succeeded(report: ImportReport) -> None:
            self.imported.emit(report)
            if not job.cancelled:
                self.extract(order.project)

        job = self._jobs.start(
            "Importing", work, succeeded, lambda error: self._import_failed(order, error)
        )

    def extract(
        self, project: Project, method: str = "best", settings: Mapping[str, object] | None = None
    ) -> None:
        def work(progress: Progress) -> Run:
            run = project.extract(method, settings=settings, progress=progress)
            project.review.prepare()
            return run

        def start() -> None:
            self._jobs.start("Extracting", work, self.extracted.emit, self._failed)

        uses_model = (settings or {}).get("model") and all(map(pretrained.knows, project.languages))
        if uses_model and not pretrained.is_installed():
            offer_model(self._window, self._jobs, start)
        else:
            start()

    def open_sample(self, on_ready: Callable[[Path], object]) -> None:
        def work(progress: Progress) -> Path:
            path = sample.usual_path(sample.DEFAULT_TARGET)
            if not path.exists():
                sample.build(path, sample.DEFAULT_TARGET, progress)
            return path

        self._jobs.start("Making the sample", work, on_ready, self._failed)

    def _import_failed(self, order: ImportOrder, error: Exception) -> None:
        def give_up() -> None:
            if order.is_new_project and not order.project.corpora.kinds():
                self.abandoned.emit(order.project)

        if isinstance(error, DamagedInputError) and not order.options.skip_damaged:
            again = replace(order, options=order.options.leniently())
            offer = ("Import the sound segments", lambda: self.import_files(again))
            show_message(
                self._window, f"{error} Nothing was imported.", offer=offer, on_decline=give_up
            )
        else:
            give_up()
            self._failed(error)

    def _failed(self, error: Exception) -> None:
        show_error(self._window, error)
