"""What a reviewer sees of a run, and the decisions that they take on it."""

from collections.abc import Container, Mapping, Sequence

from bilex_gui.corpora.cache import CorpusCache
from bilex_gui.corpora.corpora import Corpora
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.dictionary.drafts import add_draft
from bilex_gui.dictionary.transaction import transaction
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.drafts import Draft
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, Pair, Side, arrow
from bilex_gui.model.review import FirstCandidate, Headword, RankInRun
from bilex_gui.model.runs import Run
from bilex_gui.review.corrections import accept_wordings, wordings_in
from bilex_gui.review.headword_list import HeadwordList
from bilex_gui.review.run_ranks import ranks_in_runs
from bilex_gui.review.spelling import known_spelling
from bilex_gui.runs.runs import Runs
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.wording import counted
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import headwords
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.folding import key_of

# A new run is made ready while the old one is still on screen.
_LISTS_KEPT = 2
_VERBS = {
    Status.ACCEPTED: "Accept",
    Status.REJECTED: "Reject",
    Status.FORBIDDEN: "Forbid",
    Status.OPEN: "Reopen",
}


class Review:
    def __init__(
        self,
        store: Store,
        languages: Languages,
        corpora: Corpora,
        runs: Runs,
        dictionary: Dictionary,
    ) -> None:
        self._dictionary = dictionary
        self._store, self._languages, self._corpora, self._runs = store, languages, corpora, runs
        self._lists: list[HeadwordList] = []

    def prepare(self, run: Run | None = None) -> None:
        """Load the corpora's words and a run, by default the latest. Call it from a worker.

        Until it has returned, the window is answered from what was loaded before.
        """
        with self._corpora.renewing_cache() as cache:
            if run := run or self._runs.latest():
                self._list_in(cache, run)
                self.states(run)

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
        return self._dictionary.decisions_in(run).states()

    def headwords(self, run: Run, numbers: Sequence[int]) -> list[Headword]:
        return self._dictionary.decisions_in(run).headwords(numbers)

    def headword_number(self, run: Run, text: str) -> int | None:
        return self._dictionary.decisions_in(run).number_of(text)

    def first_open_candidates(self, run: Run, numbers: Sequence[int]) -> dict[int, FirstCandidate]:
        """Return, by number, the best open candidate of each of these headwords that has one."""
        with self._store.reading() as db:
            firsts = headwords.first_candidates(db, run, numbers)
        for number, headword in self._dictionary.decisions_in(run).touched().items():
            if number in firsts and (best := next(iter(headword.having(Status.OPEN)), None)):
                firsts[number] = FirstCandidate(
                    headword.text, best.text, best.score or 0, best.segments or 0
                )
            else:
                firsts.pop(number, None)
        return firsts

    def ranks_in_runs(self, shown: Run, pair: Pair) -> list[RankInRun]:
        return ranks_in_runs(self._store, self._languages, shown, pair)

    def known_spelling(self, typed: Pair) -> Pair:
        """Return a pair that was typed in any letter case as the project spells it."""
        run = self._runs.latest()
        return known_spelling(
            self._corpora.index(), self._dictionary.decisions_in(run) if run else None, typed
        )

    def decisions(self) -> list[Decision]:
        with self._store.reading() as db:
            return list(decisions.every(db).values())

    def decide(
        self, source: str, target: str, status: Status, *, sense_id: str = ""
    ) -> Step | None:
        """Give a pair a status, spelled as given. A new translation goes to the sense named."""
        label = f"{_VERBS[status]} {arrow(Pair(one_line(source), one_line(target)))}"
        with transaction(self._store, self._languages, label) as changes:
            changes.decide(Pair(source, target), status, sense_id=sense_id)
        return changes.step.taken

    def accept(self, headword: Headword, text: str) -> Step | None:
        """Accept a candidate, which brings its grammar along into the sense that it belongs to."""
        pair = next(headword.pair_with(one) for one in headword.candidates if one.text == text)
        label = f"{_VERBS[Status.ACCEPTED]} {arrow(pair)}"
        with transaction(self._store, self._languages, label) as changes:
            if pair.source == headword.text:
                add_draft(changes, Draft(headword, frozenset([text])))
            changes.decide(pair, Status.ACCEPTED)
        return changes.step.taken

    def decide_many(self, pairs: Sequence[Pair], status: Status) -> Step | None:
        label = f"{_VERBS[status]} {counted(len(pairs), 'pair')}"
        return self._decide_all(label, dict.fromkeys(pairs, status))

    def accept_over(self, winner: Pair, losers: Sequence[Pair]) -> Step | None:
        """Accept a pair, and reject those in conflict with it, as one step."""
        label = f"Reject {counted(len(losers), 'pair')} in conflict with {arrow(winner)}"
        return self._decide_all(
            label, {winner: Status.ACCEPTED} | dict.fromkeys(losers, Status.REJECTED)
        )

    def correct(
        self,
        source: str,
        wording: str,
        replaces: str | None,
        *,
        sense_id: str = "",
        draft: Draft | None = None,
    ) -> Step | None:
        """Accept a wording in place of a candidate. A new translation goes to the sense named.

        If that candidate is accepted, its translation is corrected as in the entry editor, and so
        keeps its sense, its place and its examples. If it is in the `draft`, the wording takes its
        part of speech and its sense.
        """
        return self.accept_wordings(source, [wording], replaces, sense_id=sense_id, draft=draft)

    def wordings_in(self, typed: str, whole: Container[str] = ()) -> list[str]:
        """Part what was typed at its semicolons, unless it is one of the texts that stay whole."""
        return [typed] if typed in whole else wordings_in(typed, self._languages.target)

    def accept_wordings(
        self,
        source: str,
        wordings: Sequence[str],
        replaces: str | None,
        *,
        sense_id: str = "",
        draft: Draft | None = None,
    ) -> Step | None:
        """`correct` with the first wording, and put the others into its sense, as one step.

        A candidate that is itself among the wordings is accepted, and not replaced.
        """
        source, replaces = one_line(source), one_line(replaces or "")
        texts = list(dict.fromkeys(map(one_line, wordings))) or [""]
        verb = "Correct" if replaces and replaces not in texts else "Accept"
        label = f"{verb} {arrow(Pair(source, '; '.join(texts)))}"
        with transaction(self._store, self._languages, label) as changes:
            accept_wordings(
                changes, self._languages, source, texts, replaces, sense_id=sense_id, draft=draft
            )
        return changes.step.taken

    def ignore(self, spellings: Sequence[str], *, ignored: bool) -> Step | None:
        """Say that headwords are to get no entry, or take that back."""
        named = spellings[0] if len(spellings) == 1 else counted(len(spellings), "headword")
        with undoable_step(
            self._store, f"{'Ignore' if ignored else 'Stop ignoring'} {named}"
        ) as step:
            for key, text in {
                key_of(one, self._languages.source): one for one in spellings
            }.items():
                decisions.put_ignored(step, key, text if ignored else None)
        return step.taken

    def _decide_all(self, label: str, statuses: Mapping[Pair, Status]) -> Step | None:
        with transaction(self._store, self._languages, label) as changes:
            for pair, status in with_pauses(statuses.items()):
                changes.decide(pair, status)
        return changes.step.taken

    def _list_in(self, cache: CorpusCache, run: Run) -> HeadwordList:
        for kept in self._lists:
            if kept.index is cache.index and kept.run.id == run.id:
                return kept
        made = HeadwordList(cache.index, self._dictionary.decisions_in(run), cache.tokens)
        self._lists = [*self._lists, made][-_LISTS_KEPT:]
        return made
