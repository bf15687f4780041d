"""A run's drafts: making them, and accepting them into the dictionary. Each accept is one step."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.dictionary.draft_examples import with_examples
from bilex_gui.dictionary.transaction import Transaction, transaction
from bilex_gui.extract.registry import method_named
from bilex_gui.model.decisions import Status
from bilex_gui.model.drafts import LEAST_DRAFT_SCORE, Draft
from bilex_gui.model.entries import Entry
from bilex_gui.model.entry_edits import examples_in
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.review import Headword
from bilex_gui.model.runs import Run
from bilex_gui.runtime.progress import Advance, Progress, stage
from bilex_gui.runtime.wording import counted
from bilex_gui.store import candidates
from bilex_gui.store.database import Store
from bilex_gui.store.work import word_rules
from bilex_gui.text.folding import key_of

_HEADWORDS_AT_ONCE = 200


class Drafts:
    def __init__(self, store: Store, corpora: Corpora, dictionary: Dictionary) -> None:
        self._store, self._corpora, self._dictionary = store, corpora, dictionary

    def of(self, run: Run, headword: Headword) -> Draft:
        """Return a headword's draft, without examples. It is empty if no candidate is sure."""
        if not method_named(run.method).measure.is_share:
            return Draft(headword, frozenset())
        return self._above(headword, LEAST_DRAFT_SCORE)

    def named(self, run: Run, headword: str) -> Draft | None:
        """Return the draft of a headword in any letter case, with its examples, if it has one."""
        decided = self._dictionary.decisions_in(run)
        if (number := decided.number_of(headword)) is None:
            return None
        draft = self.of(run, *decided.headwords([number]))
        return self.with_examples(draft, self._corpora.index()) if draft else None

    def with_examples(self, draft: Draft, index: CorpusIndex) -> Draft:
        entries = self._dictionary.entries_of(draft.headword.text)
        return with_examples(draft, index, (one for own in entries for one in examples_in(own)))

    def of_terms(
        self, run: Run, least_score: float, advance: Advance, *, examples: bool
    ) -> Iterator[Draft]:
        """Yield the drafts that the candidates with at least this score make.

        Left out are the headwords that Review does not list by default: function words, numbers,
        fragments, untranslated strings and ignored ones.
        """
        with self._store.reading() as db:
            terms = candidates.confident_terms(db, run, least_score)
            edits = word_rules.load(db).function_words[Side.SOURCE]
        numbers = [
            number
            for number, (key, is_function_word) in terms.items()
            if not edits.get(key, is_function_word)
        ]
        index = self._corpora.index() if examples else None
        for headword in self._headwords(run, numbers, advance):
            if draft := self._above(headword, least_score):
                yield self.with_examples(draft, index) if index else draft

    def homographs(self, headword: Headword) -> list[Entry]:
        """Return the entries that a headword's draft adds to."""
        entries = self._dictionary.entries_of(headword.text)
        return [entry for entry in entries if entry.headword == headword.text]

    def accept(self, draft: Draft) -> Step | None:
        label = f"Accept the draft of {draft.headword.text}"
        with transaction(self._store, self._dictionary.languages, label) as changes:
            add_draft(changes, draft)
        return changes.step.taken

    def accept_many(self, run: Run, numbers: Sequence[int], progress: Progress) -> Step | None:
        index, advance = self._corpora.index(), stage(progress, "finding examples", 0, 0.7)
        drafts = [
            self.with_examples(draft, index)
            for headword in self._headwords(run, numbers, advance)
            if (draft := self.of(run, headword))
        ]
        advance = stage(progress, "writing the entries", 0.7, 0.85)
        label = f"Accept {counted(len(drafts), 'draft')}"
        with transaction(self._store, self._dictionary.languages, label) as changes:
            for number, draft in enumerate(drafts):
                advance(number / len(drafts))
                add_draft(changes, draft)
            progress("saving", 0.85)
        return changes.step.taken

    def _headwords(self, run: Run, numbers: Sequence[int], advance: Advance) -> Iterator[Headword]:
        decided = self._dictionary.decisions_in(run)
        for start in range(0, len(numbers), _HEADWORDS_AT_ONCE):
            some = decided.headwords(numbers[start : start + _HEADWORDS_AT_ONCE])
            for done, headword in enumerate(some, start):
                advance(done / len(numbers))
                yield headword

    def _above(self, headword: Headword, least_score: float) -> Draft:
        """Draft the open candidates with at least this score, but for those that were corrected."""
        texts = {
            one.text
            for one in headword.having(Status.OPEN)
            if one.score is not None and one.score >= least_score and not headword.is_ignored
        }
        if texts and (headword.having(Status.ACCEPTED) or headword.having(Status.FORBIDDEN)):
            target_key = partial(key_of, language=self._dictionary.languages.target)
            corrected = {
                target_key(text)
                for entry in self._dictionary.entries_of(*headword.spellings)
                for one in entry.translations
                for text in one.replaces
            }
            texts = {text for text in texts if target_key(text) not in corrected}
        return Draft(headword, frozenset(texts))


def add_draft(changes: Transaction, draft: Draft) -> None:
    """Accept a draft's translations, but for those that have been decided since it was made."""
    source = draft.headword.text
    texts = frozenset(
        one.text
        for one in draft.candidates
        if changes.status(Pair(source, one.text)) is one.status
        and one.status in (Status.OPEN, Status.REJECTED)
    )
    if texts:
        homographs = changes.homographs(source)
        for entry in replace(draft, texts=texts).added_to(homographs, Status.ACCEPTED):
            if entry not in homographs:
                changes.put(entry)
