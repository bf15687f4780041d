"""A project's runs: making, listing, scoring and removing them."""

import heapq
import weakref
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from operator import itemgetter
from pathlib import Path

import numpy as np

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.extract.registry import method_named
from bilex_gui.model.corpora import Corpus
from bilex_gui.model.evaluation import Evaluation
from bilex_gui.model.field_terms import FieldTerms, TermQuery
from bilex_gui.model.pairs import Side
from bilex_gui.model.review import HeadwordOrder
from bilex_gui.model.runs import Candidate, Run
from bilex_gui.runs import evaluation, extraction
from bilex_gui.runtime.errors import BilexError, choose
from bilex_gui.runtime.progress import Progress, no_progress
from bilex_gui.runtime.wording import listed
from bilex_gui.store import corpora, headwords, runs, space
from bilex_gui.store.database import Store

_ALL_TERMS = TermQuery()
_TERM_LISTS_KEPT = 4


class Runs:
    def __init__(self, store: Store, project_corpora: Corpora, dictionary: Dictionary) -> None:
        self._store, self._corpora, self._dictionary = store, project_corpora, dictionary
        self._terms: list[tuple[weakref.ref[CorpusIndex], object, FieldTerms]] = []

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

    def candidates(
        self,
        run: Run,
        top: int | None,
        order: str = HeadwordOrder.USEFULNESS,
        query: TermQuery = _ALL_TERMS,
    ) -> Iterator[Candidate]:
        """Yield a run's candidates. A decided pair is spelled as the user decided it.

        In the order of `terms`, a term with no candidate yields one with an empty target.
        """
        chosen = choose(HeadwordOrder, order)
        if chosen is HeadwordOrder.TERMS:
            return self._in_order_of_terms(run, top, self.terms(run, query))
        if query != _ALL_TERMS:
            raise BilexError("Only the order “terms” compares with a corpus. Choose that too.")
        numbers = list(range(run.headwords))
        if chosen is not HeadwordOrder.USEFULNESS:
            with self._store.reading() as db:
                keys = headwords.columns(db, run).sort_keys(chosen)[: run.headwords]
            numbers = np.argsort(keys, kind="stable").tolist()
        return (candidate for _, candidate in self._candidates_of(run, top, numbers))

    def terms(
        self, run: Run | None, query: TermQuery = _ALL_TERMS, progress: Progress = no_progress
    ) -> FieldTerms:
        """Rank the terms of the corpora as they are now. The first time, this takes seconds."""
        from bilex_gui.runs.field_terms import field_terms

        index, asked = self._corpora.index(), (run and run.id, query)
        for kept_index, kept_question, found in self._terms:
            if kept_index() is index and kept_question == asked:
                return found
        found = field_terms(index, run, query, progress)
        self._terms = [*self._terms, (weakref.ref(index), asked, found)][-_TERM_LISTS_KEPT:]
        return found

    def term_query(
        self, side: Side = Side.SOURCE, corpus: str | None = None, against: str | None = None
    ) -> TermQuery:
        """Return the query for corpora that are given by name, or by number from 1."""
        with self._store.reading() as db:
            known = corpora.complete_corpora(db)
        return TermQuery(side, *(_id_of(name, known) for name in (corpus, against)))

    def _in_order_of_terms(
        self, run: Run, top: int | None, found: FieldTerms
    ) -> Iterator[Candidate]:
        """The terms that the run lacks keep their places. After the terms come all the others."""
        numbers = [*found.headwords, *(n for n in range(run.headwords) if n not in found.headwords)]
        places = {term.text: place for place, term in enumerate(found.terms)}
        placed = (
            (
                places[found.headwords[number].text] if number in found.headwords else len(places),
                one,
            )
            for number, one in self._candidates_of(run, top, numbers)
        )
        blanks = sorted((places[text], Candidate.blank(text)) for text in found.unlisted)
        return (candidate for _, candidate in heapq.merge(blanks, placed, key=itemgetter(0)))

    def _candidates_of(
        self, run: Run, top: int | None, numbers: Sequence[int]
    ) -> Iterator[tuple[int, Candidate]]:
        decided = self._dictionary.decisions_in(run).touched()
        with self._store.reading() as db:
            for number, candidate in runs.candidates(db, run.id, top, numbers):
                # A term with no candidate shows what the user has filled in.
                headword = decided.get(number)
                shown = headword and (
                    headword.candidates[candidate.rank - 1] if candidate.rank else headword.best
                )
                if headword and shown:
                    source, target = headword.pair_with(shown)
                    candidate = replace(
                        candidate, source=source, target=target, status=shown.status
                    )
                yield number, candidate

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


def _id_of(name: str | None, known: Sequence[Corpus]) -> int | None:
    if name is None:
        return None
    numbered = {str(number): corpus for number, corpus in enumerate(known, 1)}
    found = [corpus for corpus in known if corpus.name == name]
    if not found and name in numbered:
        return numbered[name].id
    if len(found) != 1:
        problem = f"Several corpora are named “{name}”" if found else f"There is no corpus “{name}”"
        names = [f"{number} (“{corpus.name}”)" for number, corpus in numbered.items()]
        advice = f"Give a name or a number: {listed(names, 'or')}" if known else "Import one"
        raise BilexError(f"{problem}. {advice}.")
    return found[0].id
