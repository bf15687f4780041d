"""What a reviewer sees of a run, and the decisions that they take on it."""

from collections.abc import Sequence

from bilex_gui.corpora.cache import CorpusCache
from bilex_gui.corpora.corpora import Corpora
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, Pair, Side
from bilex_gui.model.review import FirstCandidate, Headword, RankInRun
from bilex_gui.model.runs import Run
from bilex_gui.review import decisions
from bilex_gui.review.headword_list import HeadwordList
from bilex_gui.review.run_ranks import ranks_in_runs
from bilex_gui.runs.runs import Runs
from bilex_gui.runtime.arrays import Ints
from bilex_gui.store import headwords
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions as stored_decisions
from bilex_gui.text.folding import key_of

# A new run is made ready while the old one is still on screen.
_LISTS_KEPT = 2


class Review:
    def __init__(self, store: Store, languages: Languages, corpora: Corpora, runs: Runs) -> None:
        self._store, self._languages, self._corpora, self._runs = store, languages, corpora, runs
        self._lists: list[HeadwordList] = []

    def prepare(self, run: Run | None = None) -> None:
        """Load the corpora's words and a run, by default the latest. Call it from a worker.

        Until it has returned, the window is answered from what was loaded before.
        """
        with self._corpora.renewing_cache() as cache:
            if run := run or self._runs.latest():
                self._list_in(cache, run)

    def read_ahead(self, run: Run) -> None:
        """Load the slow parts too, so that the first search or sort is as quick as the next."""
        cache = self._corpora.cache
        listed = self._list_in(cache, run)
        listed.prepare_search()
        for side in Side:
            cache.tokens(side).prepare()
        for corpus in cache.index.corpora if len(cache.index.corpora) > 1 else ():
            listed.in_corpus(corpus.id)

    def headword_list(self, run: Run) -> HeadwordList:
        return self._list_in(self._corpora.cache, run)

    def states(self, run: Run) -> Ints:
        """Return each headword's `ReviewState`, by its number in the run."""
        with self._store.reading() as db:
            return headwords.states(db, run)

    def headwords(self, run: Run, numbers: Sequence[int]) -> list[Headword]:
        with self._store.reading() as db:
            return headwords.headwords(db, run, numbers)

    def headword_number(self, run: Run, text: str) -> int | None:
        with self._store.reading() as db:
            return headwords.number_of(db, run, key_of(text, self._languages.source))

    def first_open_candidates(self, run: Run, numbers: Sequence[int]) -> list[FirstCandidate]:
        with self._store.reading() as db:
            return headwords.first_open_candidates(db, run, numbers)

    def ranks_in_runs(self, shown: Run, pair: Pair) -> list[RankInRun]:
        return ranks_in_runs(self._store, self._languages, shown, pair)

    def known_spelling(self, typed: Pair) -> Pair:
        """Return a pair that was typed in any letter case as the project spells it."""
        return decisions.known_spelling(self._corpora.index(), self._runs.latest(), typed)

    def decisions(self) -> list[Decision]:
        with self._store.reading() as db:
            return list(stored_decisions.every(db).values())

    def decide(self, source: str, target: str, status: Status) -> Step | None:
        """Give a pair a status, and keep it spelled as it is given."""
        return decisions.decide(self._store, self._languages, Decision(source, target, status))

    def decide_many(self, pairs: Sequence[Pair], status: Status) -> Step | None:
        return decisions.decide_many(self._store, self._languages, pairs, status)

    def accept_over(self, winner: Pair, losers: Sequence[Pair]) -> Step | None:
        """Accept a pair, and reject those in conflict with it, as one step."""
        return decisions.accept_over(self._store, self._languages, winner, losers)

    def correct(self, source: str, wording: str, replaces: str | None) -> Step | None:
        return decisions.correct(self._store, self._languages, source, wording, replaces)

    def _list_in(self, cache: CorpusCache, run: Run) -> HeadwordList:
        for kept in self._lists:
            if kept.index is cache.index and kept.run.id == run.id:
                return kept
        made = HeadwordList(cache.index, run, cache.tokens)
        self._lists = [*self._lists, made][-_LISTS_KEPT:]
        return made
