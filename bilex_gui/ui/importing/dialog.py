"""Shows how a corpus will be read before it is imported, into the open project or a new one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QWidget

from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions, named
from bilex_gui.model.pairs import Languages, Pair
from bilex_gui.previews import (
    Contents,
    NothingToImportError,
    Preview,
    languages_of,
    likely_contents,
    preview,
    project_name,
)
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError, DamagedInputError
from bilex_gui.runtime.progress import Progress
from bilex_gui.text.languages.tags import is_right_to_left, name_of, names_of
from bilex_gui.ui.importing.options_form import OptionsForm
from bilex_gui.ui.importing.project_form import ProjectForm
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import STRETCH, ElidedLabel, Label, button, choices, column, row
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.table_model import Cell, Column
from bilex_gui.ui.widgets.tables import ListView

_ROWS_SHOWN = 50
_NOTES_SHOWN = 5
_LETTERS_SHOWN = 300
_CONTENTS: dict[str, Contents] = {
    "Aligned segments: each translates its partner": CorpusKind.PARALLEL,
    "Documents and their translations: Bilex aligns them": CorpusKind.TRANSLATED,
    "Matched documents: each pair is on one subject": CorpusKind.DOCUMENTS,
    "Unrelated texts from one field": CorpusKind.COMPARABLE,
    "A dictionary, as a seed: it only guides the search": DictionaryRole.SEED,
    "A dictionary, as accepted entries": DictionaryRole.ACCEPTED,
}
_FLAG = re.compile(r" \(--[^)]*\)")  # advice for the command line
_RUNNING_TEXT = (CorpusKind.TRANSLATED, CorpusKind.DOCUMENTS, CorpusKind.COMPARABLE)


@dataclass(frozen=True)
class ImportOrder:
    project: Project
    contents: Contents
    options: ImportOptions
    """The files, and the user's choices on how to read them."""
    is_new_project: bool


class ImportDialog(QDialog):
    ordered = Signal(object)
    check_chosen = Signal(object)
    """Carries the `ImportOptions` of files that are to be checked, and not imported."""

    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        paths: tuple[Path, ...],
        project: Project | None,
        contents: Contents | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import")
        self._paths, self._looking = paths, LatestJob(jobs, self._fail)
        self._destination = project or ProjectForm(paths[0].resolve().parent, project_name(paths))
        self._detected: list[str | None] = []
        self._found = Preview()

        self.table: ListView[Pair] = ListView(
            "The first segments",
            {Column("Source"): None, Column("Target"): None},
            lambda pair: [Cell(" ".join(text[:_LETTERS_SHOWN].split())) for text in pair],
        )
        self.table.setSelectionMode(ListView.SelectionMode.NoSelection)
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.notes = Label(tone="quiet", wrap=True)
        self.problem = Label(tone="bad", wrap=True)
        self.skip_damaged = QCheckBox("Import what is sound, and leave out what is damaged")
        self.contents = choices("What the files hold", _CONTENTS)
        self.sentence_per_line = QCheckBox("Each line is one sentence")
        self.swap_files = button("Swap the sides", self._swap_files)
        self.swap_files.setToolTip("If each text stands under the other's language")
        self.check = button("Only check it against the dictionary", self._choose_check)
        self.confirm = button("Import and extract", self._order, primary=True)
        destination = self._destination
        form = destination.form if isinstance(destination, ProjectForm) else QFormLayout()
        form.addRow("The files hold", row(self.contents, self.sentence_per_line, STRETCH))
        self.choices = OptionsForm(form)
        self.setLayout(
            column(
                ElidedLabel(named(paths), scale=1.3, bold=True),
                *(
                    [destination]
                    if isinstance(destination, ProjectForm)
                    else [
                        ElidedLabel(f"Will be added to {destination.path.stem}", tone="quiet"),
                        form,
                    ]
                ),
                self.table,
                self.notes,
                self.problem,
                self.skip_damaged,
                row(
                    self.swap_files,
                    self.check,
                    STRETCH,
                    button("Cancel", self.reject),
                    self.confirm,
                ),
                margin=14,
            )
        )
        self.skip_damaged.hide()
        self.swap_files.hide()
        self.confirm.setDefault(True)
        self.resize(900, 620)

        # Waits for a pause, so that typing a language does not read the files at each letter.
        self._soon = QTimer(self, singleShot=True, interval=150)
        self._soon.timeout.connect(self._look)
        self.choices.changed.connect(self._choices_changed)
        self.contents.currentIndexChanged.connect(self._choices_changed)
        for box in (self.skip_damaged, self.sentence_per_line):
            box.toggled.connect(self._choices_changed)
        if isinstance(destination, ProjectForm):
            destination.languages_changed.connect(self._choices_changed)
            destination.swapped.connect(self._follow_languages)
        self.finished.connect(self._stop)
        self._choices_changed()
        self._soon.stop()
        if contents:
            self._take_contents(contents)
        else:
            options = self._options(project.languages if project else UNKNOWN_LANGUAGES)
            self._looking.start(lambda _: _likely_contents(options), self._take_contents)

    def _options(self, languages: Languages) -> ImportOptions:
        return ImportOptions(
            self._paths,
            languages,
            self.choices.encoding.currentData(),
            self.skip_damaged.isChecked(),
            self.sentence_per_line.isChecked(),
            self.choices.format.currentData(),
            self.choices.columns,
        )

    def _chosen_contents(self) -> Contents:
        return _CONTENTS[self.contents.currentText()]

    def _take_contents(self, contents: Contents) -> None:
        self.contents.setCurrentIndex(list(_CONTENTS.values()).index(contents))
        self._look()

    def _swap_files(self) -> None:
        self._paths = self._found.swappable = self._found.swappable[::-1]
        self._choices_changed()

    def _follow_languages(self) -> None:
        """Keep each file or column with its language, which nothing but its place may tell."""
        if self._found.swappable:
            self._swap_files()
        elif columns := self.choices.columns or (self._found.captions and self._found.columns):
            self.choices.columns = columns[::-1]
            self._choices_changed()

    def _choices_changed(self) -> None:
        contents = self._chosen_contents()
        self.sentence_per_line.setVisible(contents in _RUNNING_TEXT)
        self.confirm.setText(
            "Import" if isinstance(contents, DictionaryRole) else "Import and extract"
        )
        self._show_problem(None)
        self.table.show_items([])
        self.table.horizontalHeader().hide()
        self.table.when_empty = "Reading…"
        is_open = isinstance(self._destination, Project)
        self.check.setVisible(is_open and contents is CorpusKind.PARALLEL)
        for control in (self.confirm, self.check):
            control.setEnabled(False)
        self._looking.cancel()
        self._soon.start()

    def _look(self) -> None:
        """Start a preview. For a new project with no languages yet, look for those first."""
        self._soon.stop()
        if isinstance(self._destination, ProjectForm) and self._destination.has_no_language():
            options, contents = self._options(UNKNOWN_LANGUAGES), self._chosen_contents()
            self._looking.start(
                lambda progress: _languages_of(options, contents, progress),
                self._take_languages,
            )
        else:
            self._preview()

    def _take_languages(self, tags: list[str | None]) -> None:
        self._detected = tags
        if isinstance(self._destination, ProjectForm):
            with QSignalBlocker(self._destination):
                self._destination.set_languages(tags)
            if any(tags) and not self._destination.target.tag():
                self._destination.target.setFocus()
        self._preview()

    def _preview(self) -> None:
        """Show the first rows, even with no languages, so that the user can tell them."""
        destination, missing = self._destination, None
        try:
            languages = (
                destination.languages()
                if isinstance(destination, ProjectForm)
                else destination.languages
            )
        except BilexError as error:
            languages, missing = UNKNOWN_LANGUAGES, error
        options, contents = self._options(languages), self._chosen_contents()
        self._looking.start(
            lambda progress: preview(options, contents, _ROWS_SHOWN, progress),
            lambda found: self._show(found, languages, missing),
        )

    def _show(self, found: Preview, languages: Languages, missing: BilexError | None) -> None:
        self._found = found
        names = ["Source", "Target"] if missing else [name_of(tag) for tag in languages]
        self.choices.show_found(found, names)
        for place, name in enumerate(names):
            self.table.table_model.retitle(place, name)
        self.table.set_directions(dict(enumerate(map(is_right_to_left, languages))))
        self.table.horizontalHeader().setVisible(bool(found.rows))
        self.table.show_items(found.rows)
        self.swap_files.setVisible(bool(found.swappable and found.rows))
        is_about_languages = missing and isinstance(found.problem, NothingToImportError)
        if problem := missing if is_about_languages else found.problem or missing:
            self._fail(problem)
            return
        others = [tag for tag in self._detected[2:] if tag and tag not in languages]
        notes = [*found.notes, *([f"There is also {names_of(others)}."] if others else [])]
        self.notes.setText(first_lines(notes))
        self.notes.setVisible(bool(notes))
        for control in (self.confirm, self.check):
            control.setEnabled(True)

    def _fail(self, error: Exception) -> None:
        self.table.when_empty = ""
        self.table.viewport().update()
        if isinstance(error, BilexError):
            self._show_problem(error)
        else:
            show_error(self, error)

    def _show_problem(self, error: BilexError | None) -> None:
        self.notes.hide()
        self.problem.setText(without_flags(error) if error else "")
        self.problem.setVisible(error is not None)
        if isinstance(error, DamagedInputError):
            self.skip_damaged.show()

    def _order(self) -> None:
        destination = self._destination
        try:
            project = (
                destination.create_project()
                if isinstance(destination, ProjectForm)
                else destination
            )
        except BilexError as error:
            self._show_problem(error)
            return
        options = self._options(project.languages)
        order = ImportOrder(project, self._chosen_contents(), options, project is not destination)
        self.accept()
        self.ordered.emit(order)

    def _choose_check(self) -> None:
        assert isinstance(self._destination, Project)
        options = self._options(self._destination.languages)
        self.reject()
        self.check_chosen.emit(options)

    def _stop(self) -> None:
        self._soon.stop()
        self._looking.cancel()
        self.deleteLater()


def _likely_contents(options: ImportOptions) -> Contents:
    """Guess the contents. If that fails, the preview will meet the problem and explain it."""
    with suppress(BilexError):
        return likely_contents(options)
    return CorpusKind.PARALLEL


def _languages_of(
    options: ImportOptions, contents: Contents, progress: Progress
) -> list[str | None]:
    with suppress(BilexError):
        return languages_of(options, contents, progress)
    return []


def without_flags(error: BilexError) -> str:
    """Return an error's message without its advice for the command line."""
    return first_lines(_FLAG.sub("", str(error)).splitlines())


def first_lines(lines: Sequence[str]) -> str:
    return "\n".join(lines if len(lines) <= _NOTES_SHOWN else [*lines[: _NOTES_SHOWN - 1], "…"])
