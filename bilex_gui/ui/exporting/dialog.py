"""Asks what to export, in which format and where to, and has it written in the background."""

import json
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QListWidget, QWidget

from bilex_gui.dictionary import WRITERS, Writer
from bilex_gui.model.exports import ExportChoices, ExportCount, ExportSummary
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.exporting.form import ExportForm, is_printed
from bilex_gui.ui.exporting.preview import PagePreview
from bilex_gui.ui.printing import enable_pdf
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.preferences import Preferences, project_key
from bilex_gui.ui.widgets.banner import PassingOffer
from bilex_gui.ui.widgets.controls import STRETCH, ElidedLabel, Label, button, column, row
from bilex_gui.ui.widgets.messages import choose_destination, show_error

_SIZE = QSize(1100, 640)
_MOST_OF_THE_SCREEN = 0.9


class ExportDialog(QDialog):
    """It opens as it was left, so that Enter repeats the project's last export."""

    exported = Signal(str, object)
    """What was written, and a `PassingOffer` to show it."""

    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        preferences: Preferences,
        project: Project,
        run: Run | None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        enable_pdf()
        self._window, self._jobs, self._preferences = parent, jobs, preferences
        self._project = project
        self._key = project_key("exports", project.path)
        self._summary_job = LatestJob(jobs, lambda error: show_error(self, error))
        self._summary: ExportSummary | None = None
        self._previewed: ExportChoices | None = None
        self._written: dict[str, tuple[Path, str]] = {}
        """By format: the last export's file, and its `_version` then."""

        self.formats = QListWidget()
        self.formats.setAccessibleName("Format")
        self.formats.setSpacing(3)
        self.formats.addItems([writer.title for writer in WRITERS])
        self.formats.setFixedWidth(self.formats.sizeHintForColumn(0) + 24)
        self.formats.setCurrentRow(0)
        self._title, self._purpose = Label(scale=1.3, bold=True), Label(wrap=True)
        self.form = ExportForm(run, project.languages, project.path.stem)
        self.preview = PagePreview(jobs)
        self.count = Label(bold=True, wrap=True)
        self.destination = ElidedLabel(tone="quiet")
        self.elsewhere = button("Export to another file…", self._ask)
        self.confirm = button("Export", self._confirm, primary=True)

        self._purpose.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self._purpose.setAlignment(Qt.AlignmentFlag.AlignTop)
        page = column(self._title, self._purpose, self.form, STRETCH, self.count, self.destination)
        body = row(self.formats, page, self.preview)
        body.setStretchFactor(self.preview, 1)
        body.setSpacing(16)
        buttons = row(STRETCH, self.elsewhere, button("Cancel", self.reject), self.confirm)
        self.setLayout(column(body, buttons, margin=14))
        self.confirm.setDefault(True)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * _MOST_OF_THE_SCREEN))

        with suppress(ValueError, LookupError, TypeError, OverflowError):
            self._restore(json.loads(preferences.text(self._key)))
        self.formats.currentRowChanged.connect(lambda _: self._show())
        self.formats.itemDoubleClicked.connect(lambda _: self.confirm.click())
        self.form.changed.connect(self._recount)
        self.finished.connect(lambda _: self._summary_job.cancel())
        self.finished.connect(lambda _: self.preview.cancel())
        self.rejected.connect(self.deleteLater)
        self._recount()

    @property
    def writer(self) -> Writer:
        return WRITERS[self.formats.currentRow()]

    def _recount(self) -> None:
        def counted_up(summary: ExportSummary) -> None:
            self._summary = summary
            self.form.offer_subjects(summary.subjects)
            self._show()

        choices, self._summary = self.form.chosen(), None
        self._summary_job.start(
            partial(self._project.dictionary_files.export_summary, choices), counted_up
        )
        self._show()

    def _show(self) -> None:
        writer, summary, path = self.writer, self._summary, self._replaceable()
        self._title.setText(writer.title)
        self._purpose.setText(writer.purpose)
        self.form.fit(writer)
        self._show_preview()
        self.count.setText(_contents(summary, writer) if summary else "Counting…")
        self.destination.setText(f"Replaces your last export, {path}" if path else "")
        self.confirm.setText("Export" if path else "Export…")
        self.elsewhere.setVisible(path is not None)
        for one in (self.confirm, self.elsewhere):
            one.setEnabled(not summary or (summary.pairs if writer.write else summary.segments) > 0)

    def _show_preview(self) -> None:
        choices = self.form.chosen() if is_printed(self.writer) else None
        self.preview.setVisible(choices is not None)
        self.preview.remark.setVisible(self.writer.name != "pdf")
        if choices is None:
            self.preview.cancel()
        elif choices != self._previewed:
            self.preview.load(partial(self._project.dictionary_files.lexicon, choices))
        self._previewed = choices

    def _replaceable(self) -> Path | None:
        """The last export's file, unless someone has worked on it since."""
        path, version = self._written.get(self.writer.name, (None, ""))
        return path if path and version and version == _version(path) else None

    def _confirm(self) -> None:
        if path := self._replaceable():
            self._export(path)
        else:
            self._ask()

    def _ask(self) -> None:
        writer = self.writer
        suggestion = self._preferences.folder() / f"{self._project.path.stem}{writer.ending}"
        last, _ = self._written.get(writer.name, (suggestion, ""))
        if last.suffix == writer.ending and last.parent.is_dir():
            suggestion = last
        choose_destination(self, "Export", suggestion, writer.title, self._export)

    def _export(self, path: Path) -> None:
        project, writer, choices = self._project, self.writer, self.form.chosen()

        def succeeded(count: ExportCount) -> None:
            self._written[writer.name] = path, _version(path)
            self._remember()
            done = f"Exported {counted(count, writer.unit)} to {path}."
            self.exported.emit(" ".join([done, *count.losses]), _offer_to_show(path, writer))
            self.deleteLater()

        def failed(error: Exception) -> None:
            show_error(self._window, error)
            self.deleteLater()

        self._preferences.remember_folder(path)
        self._remember()
        self.accept()
        self._jobs.start(
            "Exporting",
            lambda progress: project.dictionary_files.export(path, writer.name, choices, progress),
            succeeded,
            failed,
        )

    def _remember(self) -> None:
        files = {name: [str(path), version] for name, (path, version) in self._written.items()}
        state = {"format": self.writer.name, "files": files, **self.form.state()}
        self._preferences.remember(self._key, json.dumps(state))

    def _restore(self, state: dict[str, Any]) -> None:
        self.formats.setCurrentRow([writer.name for writer in WRITERS].index(state["format"]))
        self.form.restore(state)
        files = dict(state["files"]).items()
        self._written = {name: (Path(path), version) for name, (path, version) in files}


def _offer_to_show(path: Path, writer: Writer) -> PassingOffer:
    """Offer to open what people read. The other formats are for programs to import."""
    is_read = is_printed(writer) or writer.name == "xlsx"
    url = QUrl.fromLocalFile((path if is_read else path.parent).absolute())
    return PassingOffer(
        "Open" if is_read else "Show the folder", lambda: QDesktopServices.openUrl(url)
    )


def _version(path: Path) -> str:
    """Changes when the file does; empty if there is none."""
    try:
        facts = path.stat()
    except OSError:
        return ""
    return f"{facts.st_mtime_ns} {facts.st_size}"


def _contents(summary: ExportSummary, writer: Writer) -> str:
    if writer.write is None:
        if not summary.segments:
            return "There is nothing to export: the project has no aligned segments."
        return counted(summary.segments, "segment")
    if not summary.pairs:
        return "There is nothing to export yet. Accept some translations, or add drafts."
    return f"{counted(summary.entries, 'headword')} with {counted(summary.pairs, 'translation')}"
