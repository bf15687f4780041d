"""What the lexicographer does to an entry. Each edit is one step to undo."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from bilex_gui.dictionary import entries, exporting, importing
from bilex_gui.dictionary.entries import tidied
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import (
    Details,
    DictionaryReport,
    DictionaryRole,
    Entry,
    Example,
    HistoryEvent,
)
from bilex_gui.model.exports import ExportChoices, ExportSummary
from bilex_gui.model.history import Step
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress
from bilex_gui.runtime.wording import counted
from bilex_gui.store.database import Store
from bilex_gui.store.work import entries as stored
from bilex_gui.store.work import entry_history
from bilex_gui.store.work.decisions import add_decisions
from bilex_gui.store.work.entries import put_details, put_example
from bilex_gui.store.work.steps import UndoableStep, undoable_step
from bilex_gui.text.folding import key_of, keys_of


class Dictionary:
    def __init__(self, store: Store, languages: Languages) -> None:
        self._store, self._languages = store, languages

    def import_file(self, options: ImportOptions, role: DictionaryRole) -> DictionaryReport:
        return importing.import_dictionary(self._store, options, role)

    def export(
        self, path: Path, format_name: str | None, choices: ExportChoices, progress: Progress
    ) -> int:
        """Write a file, and return the number of pairs or, as TMX, of segments."""
        return exporting.export(self._store, self._languages, path, format_name, choices, progress)

    def export_summary(self, choices: ExportChoices) -> ExportSummary:
        return exporting.summary(self._store, self._languages, choices)

    def entries(self) -> list[Entry]:
        return entries.dictionary(self._store, self._languages)

    def entry(self, headword: str) -> Entry:
        return entries.entry_of(self._store, self._languages, headword)

    def history(self, headword: str) -> list[HistoryEvent]:
        return entry_history.events(self._store, self.key(headword))

    def subjects(self) -> list[str]:
        with self._store.reading() as db:
            return stored.subjects(db)

    def key(self, headword: str) -> str:
        return key_of(headword, self._languages.source)

    def add(self, headword: str, translations: Sequence[str], details: Details) -> Step | None:
        """Add an entry by hand. If there is one already, it gains what it lacks."""
        own = self.entry(" ".join(headword.split()))
        pairs = [
            tidied(Decision(own.headword, text, Status.ACCEPTED), self._languages)
            for text in translations or [""]
        ]
        with undoable_step(self._store, f"Add {own.headword}") as step:
            add_decisions(step, self._languages, pairs)
            put_details(step, self.key(headword), own.headword, own.details.filled(details))
        return step.taken

    def describe(self, headword: str, details: Details) -> Step | None:
        details = Details._make(field.strip() for field in details)
        with undoable_step(self._store, f"Edit {headword}") as step:
            put_details(step, self.key(headword), headword, details)
        return step.taken

    def reorder(self, headword: str, translations: Sequence[str]) -> Step | None:
        details = self.entry(headword).details
        with undoable_step(self._store, f"Reorder the translations of {headword}") as step:
            put_details(step, self.key(headword), headword, details, self._keys(translations))
        return step.taken

    def correct(self, headword: str, old: str, new: str) -> Step | None:
        """Replace a translation. The new one takes the old one's status, place and examples."""
        entry = self.entry(headword)
        former = next(one for one in entry.translations if one.target == old)
        worded = tidied(
            replace(former, target=new, replaces=former.replaces or old), self._languages
        )
        order = [worded.target if one is former else one.target for one in entry.translations]
        if worded.target == old:
            return None
        with undoable_step(self._store, f"Change {old} to {worded.target}") as step:
            add_decisions(step, self._languages, [replace(former, status=Status.OPEN), worded])
            put_details(step, self.key(headword), headword, entry.details, self._keys(order))
            for example in entry.examples:
                if example.translation == old:
                    self._star(step, headword, replace(example, translation=worded.target))
        return step.taken

    def star(self, headword: str, example: Example, *, starred: bool) -> Step | None:
        label = f"Add an example to {headword}" if starred else f"Remove an example of {headword}"
        with undoable_step(self._store, label) as step:
            self._star(step, headword, example, starred=starred)
        return step.taken

    def edit_example(self, headword: str, old: Example, new: Example) -> Step | None:
        with undoable_step(self._store, f"Edit an example of {headword}") as step:
            if (old.source, old.target) != (new.source, new.target):
                self._star(step, headword, old, starred=False)
            self._star(step, headword, new)
        return step.taken

    def ignore(self, headwords: Sequence[str], *, ignored: bool) -> Step | None:
        named = headwords[0] if len(headwords) == 1 else counted(len(headwords), "headword")
        with undoable_step(
            self._store, f"{'Ignore' if ignored else 'Stop ignoring'} {named}"
        ) as step:
            for headword in {self.key(one): one for one in headwords}.values():
                self._ignore(step, headword, ignored=ignored)
        return step.taken

    def remove(self, headword: str) -> Step | None:
        """Remove an entry, which makes its pairs open again."""
        entry = self.entry(headword)
        with undoable_step(self._store, f"Remove the entry {headword}") as step:
            self._remove(step, entry)
        return step.taken

    def rename(self, headword: str, spelling: str) -> Step | None:
        """Respell a headword. The former one is ignored, so it does not come up for review."""
        entry, spelling = self.entry(headword), " ".join(spelling.split())
        pairs = [
            tidied(replace(one, source=spelling), self._languages) for one in entry.translations
        ]
        is_another = self.key(spelling) != self.key(headword)
        if is_another and self.entry(spelling).translations:
            raise BilexError(f"There is an entry “{spelling}” already.")
        if spelling == entry.headword:
            return None
        order = self._keys([one.target for one in pairs])
        with undoable_step(self._store, f"Rename {headword} to {spelling}") as step:
            add_decisions(step, self._languages, pairs)
            put_details(step, self.key(spelling), spelling, entry.details, order)
            for example in entry.examples:
                self._star(step, spelling, example)
            if is_another:
                self._remove(step, entry)
                self._ignore(step, headword, ignored=True)
        return step.taken

    def _remove(self, step: UndoableStep, entry: Entry) -> None:
        reopened = (replace(one, status=Status.OPEN) for one in entry.translations)
        add_decisions(step, self._languages, reopened)
        put_details(step, self.key(entry.headword), entry.headword, Details(), order=[])
        for example in entry.examples:
            self._star(step, entry.headword, example, starred=False)

    def _star(
        self, step: UndoableStep, headword: str, example: Example, *, starred: bool = True
    ) -> None:
        put_example(step, self.key(headword), headword, example, starred=starred)

    def _ignore(self, step: UndoableStep, headword: str, *, ignored: bool) -> None:
        stored.put_ignored(step, self.key(headword), headword, ignored=ignored)

    def _keys(self, translations: Sequence[str]) -> list[str]:
        return [keys_of("", text, self._languages).target for text in translations]
