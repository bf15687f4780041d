"""A project's answers to a terminologist's questions. The first takes seconds: ask in a worker.

Its other modules are imported where they are used, because they load numba.
"""

import threading
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.dictionary.transaction import transaction
from bilex_gui.model import entry_edits
from bilex_gui.model.corpora import Units
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry, Example
from bilex_gui.model.history import Step
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.review import HeadwordOrder
from bilex_gui.model.runs import Candidate
from bilex_gui.model.terminology import CheckReport, Collocation, Lookup, WordSketch
from bilex_gui.runs.runs import Runs
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, no_progress, part, stage
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions
from bilex_gui.text.folding import key_of

if TYPE_CHECKING:
    from bilex_gui.terminology.aligner import SegmentAligner
    from bilex_gui.terminology.texts import Texts

_TYPICAL_TERMS = 500
_CANDIDATES_SHOWN = 5
_LONGEST_PHRASE = 500


def require_destination(path: Path, checked: Sequence[Path] = ()) -> None:
    if path.suffix.lower() != ".xlsx":
        raise BilexError(f"Findings are saved as a workbook, so {path.name} must end in .xlsx.")
    if path.exists() and any(one.exists() and one.samefile(path) for one in checked):
        raise BilexError(f"{path.name} is being checked. Choose another name for the findings.")


class Terminology:
    def __init__(self, store: Store, corpora: Corpora, runs: Runs, dictionary: Dictionary) -> None:
        self._store, self._corpora, self._runs, self._dictionary = store, corpora, runs, dictionary
        self._lock = threading.RLock()
        self._taught: tuple[CorpusIndex, SegmentAligner] | None = None
        self._texts: dict[Units, Texts] = {}

    def prepare(self, progress: Progress = no_progress) -> None:
        """Do now what the first question would have to wait for."""
        self._prepared(self._corpora.index().units, progress)

    def lookup(self, phrase: str, side: Side, progress: Progress = no_progress) -> Lookup:
        from bilex_gui.terminology.lookup import look_up

        phrase = self._checked(phrase)
        texts = self._prepared(self._corpora.index().units, progress)
        return look_up(texts, phrase, side, lambda cited: self._candidates(cited, side))

    def likelier_side(self, phrase: str) -> Side:
        """Return the side that has a phrase more often, or the source if neither has it."""
        from bilex_gui.terminology.matching import find

        phrase = self._checked(phrase)
        texts = self._prepared(self._corpora.index().units, no_progress)
        return max(Side, key=lambda side: len(find(texts.sides[side], phrase).places))

    def decision_on(self, pair: Pair) -> Decision | None:
        """Return the decision on a pair, or on the wording that it was corrected to.

        A pair of an ignored headword counts as rejected.
        """
        key = key_of(pair.source, self._dictionary.languages.source)
        with self._store.reading() as db:
            decided = decisions.of_headword(db, key)
            ignored = [Decision(*pair, Status.REJECTED) for _ in decisions.ignored(db, [key])]
        own = (one for one in decided if one.target == pair.target)
        corrections = (one for one in decided if one.replaces == pair.target)
        return next(chain(own, corrections, ignored), None)

    def collocations(self, headword: str, progress: Progress = no_progress) -> WordSketch:
        from bilex_gui.terminology.collocations import collocations_of

        headword = self._checked(headword)
        return collocations_of(self._prepared(self._corpora.index().units, progress), headword)

    def add_collocation(
        self, spellings: Sequence[str], collocation: Collocation, sense_id: str = ""
    ) -> Step | None:
        """Keep a collocation as an example of a sense, which every export has a place for.

        Unless a sense is named, it is the one whose translation the collocation's has in it.
        """
        example = Example(collocation.source, collocation.target)
        label = f"Add {collocation.source} to {spellings[0]}"
        with transaction(self._store, self._dictionary.languages, label) as changes:
            entries = [entry for one in spellings for entry in changes.homographs(one)]
            if not any(example in entry_edits.examples_in(entry) for entry in entries):
                home = self._home(entries or [Entry(spellings[0])], collocation.target, sense_id)
                changes.put(entry_edits.with_example(*home, example))
        return changes.step.taken

    def check(self, files: ImportOptions | None, progress: Progress) -> CheckReport:
        """Hold the dictionary against some files or, with none, against the corpora."""
        from bilex_gui.terminology.checking.report import Standard, check_corpora, check_files

        with self._store.reading() as db:
            decided = decisions.every(db).values()
        rejected = [one.pair for one in decided if one.status is Status.REJECTED]
        terms = self._typical_terms(part(progress, 0, 0.1))
        standard = Standard(self._dictionary.entries(), rejected, terms)
        preparing, rest = part(progress, 0.1, 0.3), part(progress, 0.3, 1)
        if files:
            orthographies = {side: self._corpora.orthographies.of(side) for side in Side}
            return check_files(files, orthographies, self._aligner(preparing)[1], standard, rest)
        self._require_corpus()
        # Even in a project by forms, an inflected form of a translation follows the dictionary.
        return check_corpora(self._prepared(Units.LEMMAS, preparing), standard, rest)

    def save_findings(self, report: CheckReport, path: Path, progress: Progress) -> None:
        from bilex_gui.terminology.checking import workbook

        require_destination(path)
        workbook.save(report, path, stage(progress, "saving the findings", 0, 1))

    def _checked(self, phrase: str) -> str:
        if not key_of(phrase := entry_edits.one_line(phrase), self._dictionary.languages.source):
            raise BilexError("Name a word or a phrase to look for.")
        if len(phrase) > _LONGEST_PHRASE:
            raise BilexError(f"A phrase may have {_LONGEST_PHRASE} characters. Try a part of this.")
        self._require_corpus()
        return phrase

    def _require_corpus(self) -> None:
        if not self._corpora.kinds():
            raise BilexError(f"{self._store.path.name} has no corpus yet. Import one first.")

    def _aligner(self, progress: Progress) -> tuple[CorpusIndex, "SegmentAligner"]:
        from bilex_gui.terminology.aligner import SegmentAligner

        with self._lock:
            index = self._corpora.index(part(progress, 0, 0.2))
            if self._taught is None or self._taught[0] is not index:
                self._taught, self._texts = None, {}
                progress("reading the corpora", 0.2)
                aligner = SegmentAligner(index)
                aligner.learn(stage(progress, "aligning words", 0.4, 1))
                self._taught = index, aligner
            return self._taught

    def _prepared(self, units: Units, progress: Progress) -> "Texts":
        from bilex_gui.terminology.texts import Texts

        with self._lock:
            index, aligner = self._aligner(progress)
            if units not in self._texts:
                self._texts[units] = Texts(index, units, aligner)
            return self._texts[units]

    def _candidates(self, phrase: str, side: Side) -> Iterator[Candidate]:
        """Yield the latest run's pairs that have a phrase on one side, the best first."""
        if run := self._runs.latest():
            language = self._dictionary.languages[side]
            key, listed = key_of(phrase, language), self._runs.candidates(run, _CANDIDATES_SHOWN)
            found = [
                one for one in listed if key_of((one.source, one.target)[side], language) == key
            ]
            yield from sorted(found, key=lambda one: -one.score)[:_CANDIDATES_SHOWN]

    def _typical_terms(self, progress: Progress) -> list[Candidate] | None:
        if (run := self._runs.latest()) is None:
            return None
        with self._store.reading() as db:
            ignored = decisions.ignored(db)
        language = self._dictionary.languages.source
        count = min(len(self._runs.terms(run, progress=progress).terms), _TYPICAL_TERMS)
        terms = list(islice(self._runs.candidates(run, 1, HeadwordOrder.TERMS), count))
        return [one for one in terms if key_of(one.source, language) not in ignored]

    def _home(self, entries: Sequence[Entry], translation: str, sense_id: str) -> tuple[Entry, str]:
        """Return the entry and the part of it that a collocation with this translation goes to."""
        language = self._dictionary.languages.target
        senses = [(entry, sense) for entry in entries for sense in entry.senses]
        named = (one for one in senses if one[1].id == sense_id)
        fitting = (
            (entry, sense)
            for entry, sense in senses
            for one in sense.translations
            if one.status is Status.ACCEPTED
            and key_of(one.text, language) in key_of(translation, language)
        )
        entry, home = next(named, None) or next(fitting, None) or (entries[0], entries[0])
        return entry, home.id
