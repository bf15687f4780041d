"""A project's runs: making, listing, scoring and removing them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.extract.registry import method_named
from bilex_gui.model.evaluation import Evaluation
from bilex_gui.model.runs import Candidate, Run
from bilex_gui.runs import evaluation, extraction
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress
from bilex_gui.store import corpora, runs, space
from bilex_gui.store.database import Store


class Runs:
    def __init__(self, store: Store, project_corpora: Corpora, dictionary: Dictionary) -> None:
        self._store, self._corpora, self._dictionary = store, project_corpora, dictionary

    def extract(self, method: str, settings: Mapping[str, object], progress: Progress) -> Run:
        return extraction.extract(self._corpora.index(), method, settings, progress)

    def all(self, method: str | None = None) -> list[Run]:
        """Return the runs, or those of one method, latest first."""
        name = method and method_named(method).name
        with self._store.reading() as db:
            return [run for run in runs.complete_runs(db) if name in (None, run.method)]

    def latest(self, method: str | None = None) -> Run | None:
        return next(iter(self.all(method)), None)

    def require_latest(self, method: str | None) -> Run:
        if (run := self.latest(method)) is None:
            named = f" of {method}" if method else ""
            raise BilexError(
                f"{self._store.path.name} has no run{named} yet. Extract candidates first."
            )
        return run

    def candidates(self, run: Run, top: int | None) -> Iterator[Candidate]:
        """Yield a run's candidates. A decided pair is spelled as the user decided it."""
        decided = self._dictionary.decisions_in(run).touched()
        with self._store.reading() as db:
            for number, candidate in runs.candidates(db, run.id, top):
                if headword := decided.get(number):
                    listed = headword.candidates[candidate.rank - 1]
                    source, target = headword.pair_with(listed)
                    candidate = replace(
                        candidate, source=source, target=target, status=listed.status
                    )
                yield candidate

    def evaluate(
        self, scored: Sequence[Run], reference: Path | None, progress: Progress
    ) -> Evaluation:
        return evaluation.evaluate(self._corpora.index(), scored, reference, progress)

    def corpora_of(self, run: Run) -> list[str]:
        """Return the names of the corpora that the run was made from."""
        with self._store.reading() as db:
            names = {one.id: one.name for one in corpora.complete_corpora(db)}
            used = runs.corpus_ids(db, run.id)
        return [names.get(corpus_id, "a corpus that has been removed") for corpus_id in used]

    def corpora_not_in(self, run: Run) -> list[str]:
        """Return the names of the corpora that the run did not use."""
        with self._store.reading() as db:
            used = runs.corpus_ids(db, run.id)
            return [corpus.name for corpus in corpora.complete_corpora(db) if corpus.id not in used]

    def remove(self, run: Run, progress: Progress) -> None:
        """Delete a run for good. If this is cancelled, it is gone, and its room is freed later."""
        space.remove_run(self._store, run.id, progress)
