"""Answers the questions about conflicts and alliances: of one pair, or of the whole project."""

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.model.pairs import Pair
from bilex_gui.model.relations import Inspection, RelationExample, SharedContext, Verdict
from bilex_gui.model.runs import Run
from bilex_gui.relations.choices.choices import Choices
from bilex_gui.relations.examples import examples_of_relation
from bilex_gui.relations.inspection import QUICK_SAMPLE, THOROUGH_SAMPLE, inspect
from bilex_gui.relations.known_pairs import CandidateIndex
from bilex_gui.relations.shared_context import shared_context
from bilex_gui.relations.why import why
from bilex_gui.runs.runs import Runs
from bilex_gui.runtime.progress import Progress, stage
from bilex_gui.store.database import Store


class Inspector:
    def __init__(self, store: Store, corpora: Corpora, runs: Runs, dictionary: Dictionary) -> None:
        self._corpora, self._runs, self._dictionary = corpora, runs, dictionary
        self.choices = Choices(store, corpora, dictionary)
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
        return examples_of_relation(self._corpora.cache.index, one, other)

    def why(self, run: Run, source: str, target: str) -> Verdict:
        """Tell what a run made of any word or pair, listed or not. The target may be empty."""
        return why(self._candidates_of(run), source, target)

    def _candidates_of(self, run: Run) -> CandidateIndex:
        kept, index = self._candidates, self._corpora.cache.index
        if kept is None or kept.index is not index or kept.run != run:
            kept = self._candidates = CandidateIndex(index, self._dictionary.decisions_in(run))
        return kept
