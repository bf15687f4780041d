"""The entrance to a project. The window, the command line and scripts all go through it."""

import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Self

from bilex_gui.corpora.concordance import segments_with
from bilex_gui.corpora.corpora import Corpora
from bilex_gui.corpora.orthographies import side_named
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.dictionary.drafts import Drafts
from bilex_gui.dictionary.files import DictionaryFiles
from bilex_gui.model.choices import Choice, ChoiceKind
from bilex_gui.model.corpora import CorpusKind, ImportReport, Units
from bilex_gui.model.decisions import Decision, MergeReport, Status
from bilex_gui.model.dictionary_imports import DictionaryReport, DictionaryRole
from bilex_gui.model.entries import Entry
from bilex_gui.model.evaluation import Evaluation
from bilex_gui.model.exports import ExportChoices, ExportCount, ExportField, PageSetup, Paper
from bilex_gui.model.history import Step
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Pair, Segment, Side
from bilex_gui.model.relations import Relation
from bilex_gui.model.runs import Candidate, Run
from bilex_gui.model.terminology import CheckReport, Lookup, WordSketch
from bilex_gui.project_file.project_file import ProjectFile
from bilex_gui.relations.inspector import Inspector
from bilex_gui.review.history import History
from bilex_gui.review.review import Review
from bilex_gui.review.teamwork import Teamwork
from bilex_gui.runs.runs import Runs
from bilex_gui.runtime.errors import choose
from bilex_gui.runtime.progress import Progress, no_progress, part
from bilex_gui.store import run_summaries
from bilex_gui.store.database import Store
from bilex_gui.terminology.terminology import Terminology, require_destination
from bilex_gui.text.languages.tags import checked_pair
from bilex_gui.text.orthography.own import Orthography

AnyPath = str | os.PathLike[str]


class Project:
    """A `.bilex` file. Get one from `create` or `open`; its methods may be called from any thread.

    There is no saving: a change is on disk when its method returns. A method that raises
    `BilexError` or `Cancelled` has changed nothing.
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        properties = store.properties()
        self.path = store.path
        self.languages = Languages(properties["source"], properties["target"])
        self.units = Units(properties["units"])
        # The window works through these, one for each noun. They are no part of the public API.
        self.file = ProjectFile(store)
        self.corpora = Corpora(store, self.languages, self.units)
        self.dictionary = Dictionary(store, self.languages, self.corpora)
        self.drafts = Drafts(store, self.corpora, self.dictionary)
        self.dictionary_files = DictionaryFiles(store, self.corpora, self.dictionary, self.drafts)
        self.runs = Runs(store, self.corpora, self.dictionary)
        self.review = Review(store, self.languages, self.corpora, self.runs, self.dictionary)
        self.history = History(store)
        self.teamwork = Teamwork(store, self.languages)
        self.inspector = Inspector(store, self.corpora, self.runs, self.dictionary)
        self.terminology = Terminology(store, self.corpora, self.runs, self.dictionary)

    @classmethod
    def create(cls, path: AnyPath, *, source: str, target: str, units: str = "lemmas") -> Self:
        """Make a project for two languages, given as BCP 47 tags. It never replaces a file."""
        properties = {**checked_pair(source, target)._asdict(), "units": choose(Units, units).value}
        return cls(Store.create(Path(path), properties))

    @classmethod
    def open(cls, path: AnyPath) -> Self:
        return cls(Store(Path(path)))

    def close(self) -> None:
        self._store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def reviewer(self) -> str:
        """The name that decisions carry. Until it is set, that of the computer's account."""
        return self._store.reviewer

    @reviewer.setter
    def reviewer(self, name: str) -> None:
        self._store.reviewer = " ".join(name.split())

    def import_corpus(
        self,
        *paths: AnyPath,
        kind: str = "parallel",
        encoding: str | None = None,
        skip_damaged: bool = False,
        sentence_per_line: bool = False,
        format: str | None = None,  # noqa: A002
        columns: tuple[int, int] | None = None,
        progress: Progress = no_progress,
    ) -> ImportReport:
        """Add a corpus: one bilingual file, or a file or a folder for each language."""
        options = ImportOptions(
            tuple(map(Path, paths)),
            self.languages,
            encoding,
            skip_damaged,
            sentence_per_line,
            format,
            columns,
        )
        return self.corpora.import_files(options, choose(CorpusKind, kind), progress)

    def import_dictionary(
        self,
        path: AnyPath,
        *,
        role: str,
        encoding: str | None = None,
        skip_damaged: bool = False,
        format: str | None = None,  # noqa: A002
        columns: tuple[int, int] | None = None,
        progress: Progress = no_progress,
    ) -> DictionaryReport:
        """Add a dictionary as a `seed` or as `accepted`, or apply a workbook's `edits`."""
        options = ImportOptions(
            (Path(path),), self.languages, encoding, skip_damaged, format=format, columns=columns
        )
        return self.dictionary_files.import_file(options, choose(DictionaryRole, role), progress)

    def import_segments(
        self, name: str, segments: Iterable[tuple[str, str]], *, progress: Progress = no_progress
    ) -> ImportReport:
        """Add a corpus of aligned segments that come from no file."""
        return self.corpora.import_segments(name, segments, progress)

    def extract(
        self,
        method: str = "best",
        *,
        settings: Mapping[str, object] | None = None,
        progress: Progress = no_progress,
    ) -> Run:
        """Rank translation candidates from all corpora. Earlier runs and all decisions stay."""
        run = self.runs.extract(method, settings or {}, progress)
        run_summaries.prepare(self._store, run)
        return run

    def candidates(
        self,
        method: str | None = None,
        *,
        top: int | None = None,
        order: str = "usefulness",
        against: str | None = None,
    ) -> Iterator[Candidate]:
        """Yield the candidates of the latest run, or the method's, most useful headword first.

        The `order` may also be `frequency`, `confidence`, `alphabet` or `terms`. The last compares
        with general language, or with the corpus named in `against`. It also yields the terms
        that have no candidate, with an empty target.
        """
        query = self.runs.term_query(against=against)
        return self.runs.candidates(self.runs.require_latest(method), top, order, query)

    def segments(self) -> Iterator[Segment]:
        return self.corpora.segments()

    def concordance(self, source: str, target: str | None = None) -> Iterator[Pair]:
        """Yield the segments that hold a word or phrase and, if one is given, its translation."""
        return segments_with(self.corpora.index(), source, target)

    def relations(self, source: str, target: str, method: str | None = None) -> list[Relation]:
        """Return a pair's conflicts and alliances with accepted pairs and open candidates."""
        return list(self.inspector.inspect(Pair(source, target), method).relations)

    def choices(
        self,
        headword: str | None = None,
        *,
        method: str | None = None,
        kind: str | None = None,
        top: int = 100,
        progress: Progress = no_progress,
    ) -> list[Choice]:
        """Return the choices that await a decision, of one headword or all, weightiest first."""
        run = self.runs.require_latest(method) if method else self.runs.latest()
        wanted = None if kind is None else choose(ChoiceKind, kind)
        return self.inspector.choices.unsettled(run, headword, wanted, top, progress)

    def lookup(
        self, phrase: str, *, reverse: bool = False, progress: Progress = no_progress
    ) -> Lookup:
        """Tell how any phrase is translated; with `reverse`, one of the target language."""
        return self.terminology.lookup(phrase, Side.TARGET if reverse else Side.SOURCE, progress)

    def collocations(self, headword: str, *, progress: Progress = no_progress) -> WordSketch:
        """Return the words that go with a word or phrase, each with its translation."""
        return self.terminology.collocations(headword, progress)

    def check(
        self,
        *paths: AnyPath,
        workbook: AnyPath | None = None,
        encoding: str | None = None,
        skip_damaged: bool = False,
        format: str | None = None,  # noqa: A002
        columns: tuple[int, int] | None = None,
        progress: Progress = no_progress,
    ) -> CheckReport:
        """Hold the dictionary against the corpora, or against files that are not imported.

        The findings are also saved in the `workbook`, if one is named.
        """
        files = ImportOptions(
            tuple(map(Path, paths)), self.languages, encoding, skip_damaged, False, format, columns
        )
        if workbook is None:
            return self.terminology.check(files if paths else None, progress)
        require_destination(Path(workbook), files.paths)
        report = self.terminology.check(files if paths else None, part(progress, 0, 0.9))
        self.terminology.save_findings(report, Path(workbook), part(progress, 0.9, 1))
        return report

    def decide(self, source: str, target: str, status: str) -> Step | None:
        """Give any pair a `Status`. Return None if it had that status already.

        Any letter case will do: a spelling that the project knows exactly wins, and otherwise the
        one known spelling is meant. To choose a translation's spelling, use `correct`.
        """
        chosen = choose(Status, status)
        pair = self.review.known_spelling(Pair(source, target))
        return self.review.decide(*pair, chosen)

    def correct(self, source: str, wording: str, *, replaces: str | None = None) -> Step | None:
        """Accept a translation exactly as worded, in place of the candidate that it `replaces`."""
        headword = self.review.known_spelling(Pair(source, wording)).source
        return self.review.correct(headword, wording, replaces)

    def draft(self, headword: str, method: str | None = None) -> Entry | None:
        """Return what the latest run, or the method's, drafts for a headword in any letter case.

        Its translations are the open candidates that score 0.5 or more. With none, it is None.
        """
        draft = self.drafts.named(self.runs.require_latest(method), headword)
        return draft.added_to([], Status.OPEN)[0] if draft else None

    def accept_draft(self, headword: str, method: str | None = None) -> Step | None:
        """Store a headword's `draft` as its entry, or add it to the entry that it has."""
        draft = self.drafts.named(self.runs.require_latest(method), headword)
        return self.drafts.accept(draft) if draft else None

    def decisions(self) -> list[Decision]:
        """Every pair that is not open, in the order of deciding."""
        return self.review.decisions()

    def entries(self, headword: str | None = None) -> list[Entry]:
        """Return all entries in the alphabet's order, or those of a headword in any letter case."""
        return (
            self.dictionary.entries() if headword is None else self.dictionary.entries_of(headword)
        )

    def save_entry(self, entry: Entry) -> Step | None:
        """Store an entry in place of the one with its `id`, or else as a new one.

        Its translations become accepted or forbidden pairs, and those that it has lost are open.
        """
        return self.dictionary.save(entry)

    def remove_entry(self, entry: Entry) -> Step | None:
        return self.dictionary.remove(entry)

    def remove_seeds(self, name: str) -> Step:
        """Remove the seeds that came from the file of this name."""
        return self.dictionary.remove_seeds(name)

    def orthography(self, side: str = "source") -> Orthography:
        """Return the project's own word characters and alphabet for `source` or `target`."""
        return self.corpora.orthographies.of(side_named(side))

    def set_orthography(
        self,
        side: str = "source",
        *,
        word_characters: str | None = None,
        alphabet: str | None = None,
    ) -> Step | None:
        """Change what is given; an empty text brings the usual rules back. Decisions stay."""
        old = self.orthography(side)
        new = Orthography(
            old.word_characters if word_characters is None else word_characters,
            old.alphabet if alphabet is None else alphabet,
        )
        return self.corpora.orthographies.change({side_named(side): new})

    def undo(self) -> Step | None:
        """Take back the last step, also one from before the project was last closed."""
        return self.history.reverse("undo")

    def redo(self) -> Step | None:
        return self.history.reverse("redo")

    def merge(self, other: AnyPath, *, progress: Progress = no_progress) -> MergeReport:
        """Take in a colleague's work as one step. Where the two disagree, this project's stands."""
        return self.teamwork.merge(Path(other), progress)

    def export(
        self,
        path: AnyPath,
        *,
        format: str | None = None,  # noqa: A002
        accepted_only: bool = False,
        candidates_above: float | None = None,
        method: str | None = None,
        subject: str | None = None,
        fields: Iterable[str] = tuple(ExportField),
        separator: str = "comma",
        reverse: bool = False,
        paper: str = "A4",
        columns: int = 2,
        title: str = "",
        progress: Progress = no_progress,
    ) -> ExportCount:
        """Write the accepted and forbidden pairs, and return their number; as TMX, the segments.

        `candidates_above` adds drafts, of the open candidates of the latest run or the `method`'s.
        The number's `losses` name what the format could not hold.
        """
        choices = ExportChoices(
            accepted_only,
            None
            if candidates_above is None
            else (self.runs.require_latest(method), candidates_above),
            subject,
            {choose(ExportField, name) for name in fields},
            separator,
            reverse,
            PageSetup(choose(Paper, paper), columns, title),
        )
        return self.dictionary_files.export(Path(path), format, choices, progress)

    def evaluate(
        self,
        dictionary: AnyPath | None = None,
        *,
        method: str | None = None,
        every_run: bool = False,
        progress: Progress = no_progress,
    ) -> Evaluation:
        """Score the latest run against a dictionary or, with none, against the accepted pairs."""
        latest = self.runs.require_latest(method)
        scored = self.runs.all(method) if every_run else [latest]
        path = None if dictionary is None else Path(dictionary)
        return self.runs.evaluate(scored, path, progress)

    def info(self) -> dict[str, Any]:
        """Return the project's languages and sizes, as plain values."""
        return {**self.languages._asdict(), "units": self.units.value, **self.file.counts()}
