"""A project's choices: finding them, showing their lines, and settling them."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from bilex_gui.corpora.concordance_lines import ConcordanceLines
from bilex_gui.corpora.corpora import Corpora
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.dictionary.run_decisions import RunDecisions
from bilex_gui.model.choices import Answer, Choice, ChoiceKind
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import Run
from bilex_gui.relations.choices.evidence import Evidence
from bilex_gui.relations.choices.finder import ChoiceFinder
from bilex_gui.relations.choices.pair_table import PairTable
from bilex_gui.relations.choices.settling import brought_up_to_date, settle
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, stage
from bilex_gui.store.database import Store


class Choices:
    """Without a run, there are only the choices between the dictionary's own pairs."""

    def __init__(self, store: Store, corpora: Corpora, dictionary: Dictionary) -> None:
        self._store, self._corpora, self._dictionary = store, corpora, dictionary
        self._finder: ChoiceFinder | None = None
        self._lock = threading.Lock()

    def unsettled(
        self,
        run: Run | None,
        headword: str | None,
        kind: ChoiceKind | None,
        most: int,
        progress: Progress,
    ) -> list[Choice]:
        """Return the weightiest choices that await a decision, of one headword or of all."""
        if most < 1:
            raise BilexError(f"The number of choices must be at least 1, not {most}.")
        with self._finding(self._corpora.index(), run) as finder:
            return finder.unsettled(headword, kind, most, stage(progress, "comparing", 0, 1))

    def of_pair(self, run: Run, pair: Pair, progress: Progress) -> list[Choice]:
        """Return a pair's choices, settled or not, quickly enough to follow the cursor."""
        with self._finding(self._corpora.cache.index, run) as finder:
            return self.as_decided_now(finder.of_pair(pair, stage(progress, "comparing", 0, 1)))

    def lines(self, choice: Choice) -> list[ConcordanceLines]:
        finder, index = self._finder, self._corpora.cache.index
        is_current = finder and finder.table.index is index
        return (finder.evidence if finder and is_current else Evidence(index)).lines(choice)

    def settle(self, run: Run | None, choice: Choice, answer: Answer) -> Step | None:
        return settle(self._store, self._dictionary.languages, self._decided(run), choice, answer)

    def as_decided_now(self, some: Sequence[Choice]) -> list[Choice]:
        """Return the same choices with the statuses that their pairs have now."""
        return brought_up_to_date(self._store, self._dictionary.languages, some)

    @contextmanager
    def _finding(self, index: CorpusIndex, run: Run | None) -> Iterator[ChoiceFinder]:
        # Loading is never cancelled, or a reviewer who keeps moving would start it over and over.
        with self._lock:
            kept = self._finder
            if kept is None or kept.table.index is not index or kept.table.run != run:
                kept = self._finder = ChoiceFinder(PairTable(index, self._decided(run)))
            kept.table.catch_up()
            yield kept

    def _decided(self, run: Run | None) -> RunDecisions | None:
        return self._dictionary.decisions_in(run) if run else None
