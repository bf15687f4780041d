"""A project's dictionary in and out of files."""

from pathlib import Path

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.dictionary import exporting, importing
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.dictionary.drafts import Drafts
from bilex_gui.dictionary.workbook import edits
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.dictionary_imports import DictionaryReport, DictionaryRole
from bilex_gui.model.exports import ExportChoices, ExportCount, ExportSummary
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.workbook_edits import WorkbookEdits
from bilex_gui.runtime.progress import Progress, no_progress
from bilex_gui.store.database import Store


class DictionaryFiles:
    def __init__(
        self, store: Store, corpora: Corpora, dictionary: Dictionary, drafts: Drafts
    ) -> None:
        self._store, self._corpora, self._dictionary = store, corpora, dictionary
        self._drafts = drafts

    def import_file(
        self, options: ImportOptions, role: DictionaryRole, progress: Progress = no_progress
    ) -> DictionaryReport:
        if role is DictionaryRole.EDITS:
            return edits.apply_edits(self._store, options, progress)
        return importing.import_dictionary(
            self._store, options, role, self._corpora.index, progress
        )

    def preview_edits(self, options: ImportOptions, progress: Progress) -> WorkbookEdits:
        """Say what importing a workbook as edits would do, and change nothing."""
        return edits.preview_edits(self._store, options, progress)

    def export(
        self, path: Path, format_name: str | None, choices: ExportChoices, progress: Progress
    ) -> ExportCount:
        """Write a file, and return the number of pairs or, as TMX, of segments."""
        return exporting.export(
            self._store, self._dictionary, self._drafts, path, format_name, choices, progress
        )

    def export_summary(
        self, choices: ExportChoices, progress: Progress = no_progress
    ) -> ExportSummary:
        return exporting.summary(self._store, self._dictionary, self._drafts, choices, progress)

    def lexicon(self, choices: ExportChoices, progress: Progress = no_progress) -> Lexicon:
        """Return what an export with these choices would hold, for the window to print."""
        return exporting.chosen_lexicon(
            self._store, self._dictionary, self._drafts, choices, progress
        )
