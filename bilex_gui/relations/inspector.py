"""Answers the questions about conflicts and alliances: of one pair, or of the whole project."""

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.model.pairs import Pair
from bilex_gui.model.relations import Conflict, Inspection, RelationExample, SharedContext
from bilex_gui.model.runs import Run
from bilex_gui.relations import conflicts
from bilex_gui.relations.inspection import QUICK_SAMPLE, THOROUGH_SAMPLE, inspect
from bilex_gui.relations.known_pairs import CandidateIndex
from bilex_gui.relations.shared_context import shared_context
from bilex_gui.runs.runs import Runs
from bilex_gui.runtime.progress import Progress, stage
from bilex_gui.store import relations
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions


class Inspector:
    def __init__(self, store: Store, corpora: Corpora, runs: Runs, dictionary: Dictionary) -> None:
        self._store, self._corpora, self._runs = store, corpora, runs
        self._dictionary = dictionary
        self._candidates: CandidateIndex | None = None

    def inspect(self, pair: Pair, method: str | None) -> Inspection:
        """Find a pair's relations to the accepted pairs, and to the latest run's candidates."""
        run = self._runs.require_latest(method) if method else self._runs.latest()
        candidates = CandidateIndex(
            self._corpora.index(), self._dictionary.decisions_in(run) if run else None
        )
        return inspect(candidates, pair, THOROUGH_SAMPLE, lambda _: None)

    def inspect_quickly(self, run: Run, pair: Pair, progress: Progress) -> Inspection:
        """Like `inspect`, but from few enough segments that it can follow the cursor."""
        candidates = self._candidates_of(run)
        return inspect(candidates, pair, QUICK_SAMPLE, stage(progress, "inspecting", 0, 1))

    def shared_context(self, run: Run, pair: Pair, progress: Progress) -> SharedContext:
        return shared_context(self._candidates_of(run), pair, stage(progress, "comparing", 0, 1))

    def examples(self, one: Pair, other: Pair) -> list[RelationExample]:
        return conflicts.examples_of_relation(self._corpora.cache.index, one, other)

    def most_contested(self, run: Run, limit: int) -> list[Conflict]:
        decided = list(self._dictionary.decisions_in(run).touched())
        with self._store.reading() as db:
            return relations.most_contested(db, run.id, limit, decided)

    def contradictions(self, progress: Progress) -> list[Conflict]:
        """Find the conflicts between accepted pairs."""
        with self._store.reading() as db:
            accepted = decisions.accepted_pairs(db)
        advance = stage(progress, "comparing", 0, 1)
        return conflicts.contradictions(self._corpora.cache.index, accepted, advance)

    def _candidates_of(self, run: Run) -> CandidateIndex:
        kept, index = self._candidates, self._corpora.cache.index
        if kept is None or kept.index is not index or kept.run != run:
            kept = self._candidates = CandidateIndex(index, self._dictionary.decisions_in(run))
        return kept
