"""Shows the user's decisions on a run's headwords and candidates.

Decisions are kept by their text, and a run names its words as the corpora group them at the time.
So a decision on Daten must be found again when a new corpus has made Daten a form of Datum.
"""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.model.review import Headword, ListedCandidate, ReviewState
from bilex_gui.model.runs import Run
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import headwords, run_summaries
from bilex_gui.store.database import Database, Store
from bilex_gui.store.work import decisions, entry_history, history
from bilex_gui.text.folding import key_of
from bilex_gui.text.typed_terms import find_term, term_signature


class RunDecisions:
    """Always answers from the project as it is now. Any thread may ask."""

    def __init__(
        self, store: Store, languages: Languages, run: Run, index: Callable[[], CorpusIndex]
    ) -> None:
        """`index` is called only if a decision's text is not in the run."""
        self.run, self._store, self._languages, self._load_index = run, store, languages, index
        self._lock = threading.Lock()
        self._target_words: dict[str, tuple[int, ...] | None] = {}
        self._last_step: int | None = None
        self._numbers: dict[str, list[int]] = {}
        """For the key of each headword that was ever decided or ignored, its rows in the run."""
        self._keys: dict[int, list[str]] = defaultdict(list)
        """The inverse of `_numbers`."""

    def headwords(self, numbers: Sequence[int]) -> list[Headword]:
        """Return headwords with their candidates and decisions, in the order of `numbers`."""
        with self._reading() as db:
            return self._decided(db, headwords.headwords(db, self.run, numbers))

    def states(self) -> Ints:
        """Return each headword's `ReviewState`, by number."""
        states = np.full(self.run.headwords + self.run.unanswered, ReviewState.OPEN, np.int8)
        with self._reading() as db:
            decided, ignored = decisions.decided_keys(db), decisions.ignored(db)
            accepted = self._numbers_of(key for key, is_accepted in decided.items() if is_accepted)
            states[self._numbers_of(ignored)] = ReviewState.IGNORED
            states[accepted] = ReviewState.ACCEPTED
            unclear = {*self._numbers_of(decided)} - {*accepted} | {*self._numbers_of(self._twins)}
            for headword in self._decided(db, headwords.headwords(db, self.run, list(unclear))):
                states[headword.number] = headword.state
        return states

    def number_of(self, headword: str) -> int | None:
        """Return the number of a headword, given as the run or as a decision spells it."""
        key = key_of(headword, self._languages.source)
        with self._reading() as db:
            if headword in self._twins.get(key, ()):
                return self._twins[key][headword]
            return next(iter(self._numbers.get(key, ())), headwords.number_of(db, self.run, key))

    def accepted_as(self, part: str) -> list[int]:
        """Return the headwords with an accepted translation whose key holds this text."""
        with self._reading() as db:
            return self._numbers_of(decisions.keys_accepted_as(db, part))

    def touched(self) -> dict[int, Headword]:
        """Return, by number, every headword that has a decision or is ignored."""
        with self._reading() as db:
            numbers = sorted(
                set(self._numbers_of([*decisions.decided_keys(db), *decisions.ignored(db)]))
            )
            return dict(
                zip(
                    numbers,
                    self._decided(db, headwords.headwords(db, self.run, numbers)),
                    strict=True,
                )
            )

    @contextmanager
    def _reading(self) -> Iterator[Database]:
        """Yield a view of the project, once all newly decided headwords are found in the run."""
        with self._store.reading() as db:
            last, step = self._last_step, history.last_step(db)
            if last is None:
                keys = [*decisions.decided_keys(db), *decisions.ignored(db)]
            else:
                keys = history.headword_keys_since(db, last) if step > last else []
            if keys := [key for key in keys if key not in self._numbers]:
                self._place(db, keys)
            self._last_step = step
            yield db

    def _place(self, db: Database, keys: Sequence[str]) -> None:
        found = {key: [number] for key, number in headwords.numbers_of(db, self.run, keys).items()}
        for key, text in with_pauses(decisions.spellings(db, set(keys) - set(found)).items()):
            found[key] = self._with_lemmas_of(text)
        found |= {key: list(self._twins[key].values()) for key in keys if key in self._twins}
        with self._lock:
            for key in found.keys() - self._numbers.keys():
                for number in found[key]:
                    self._keys[number].append(key)
                self._numbers[key] = found[key]

    def _numbers_of(self, keys: Iterable[str]) -> list[int]:
        return [number for key in keys for number in self._numbers.get(key, ())]

    def _decided(self, db: Database, plain: Sequence[Headword]) -> list[Headword]:
        keys = {one.number: self._keys.get(one.number, ()) for one in plain}
        if not (wanted := list(chain.from_iterable(keys.values()))):
            return list(plain)
        decided, ignored = decisions.of_headwords(db, wanted), decisions.ignored(db, wanted)
        found = []
        for one in with_pauses(plain):
            own: list[Decision] = []
            for key in keys[one.number]:
                # What is said of Essen is not said of essen, if that has a row too.
                others = self._twins.get(key, {}).keys() - {one.text}
                own += (
                    decision for decision in decided.get(key, ()) if decision.source not in others
                )
                if key in ignored and ignored[key] not in others:
                    one = replace(one, ignored_as=(*one.ignored_as, ignored[key]))
            kept = {decision.source for decision in own if decision.status is not Status.REJECTED}
            if kept and one.text not in kept:
                # Or its draft would make a second entry, beside the one whose spelling was mended.
                spelling = entry_history.respelling(db, one.text, keys[one.number])
                one = replace(one, text=spelling) if spelling in kept else one
            found.append(self._with_decisions(one, own) if own else one)
        return found

    def _with_decisions(self, headword: Headword, decided: list[Decision]) -> Headword:
        """Give each decision to the candidate that it is about, or else list it after them all."""
        candidates = list(headword.candidates)
        free = dict(enumerate(candidates))
        left = sorted(
            decided,
            key=lambda one: (one.status is not Status.ACCEPTED, one.source != headword.text),
        )
        # The same spelling is the best claim, then the same letters, and then the same lemmas.
        ways: list[Callable[[str], object]] = [
            str,
            partial(key_of, language=self._languages.target),
            self._lemmas_of_target,
        ]
        for identify in ways:
            places = (
                {identify(one.text): place for place, one in reversed(free.items())} if left else {}
            )
            for decision in list(left):
                identity = identify(decision.target)
                if identity is not None and (place := places.pop(identity, None)) is not None:
                    candidates[place] = _as_decided(free.pop(place), decision)
                    left.remove(decision)
        own = [
            _as_decided(ListedCandidate("", Status.OPEN, None, None, {}), one)
            for one in decided
            if one in left
        ]
        text = headword.text
        # Whoever has respelled the entry of the best candidate means that spelling from now on.
        first = [*candidates, *own][0]
        if first.status is Status.ACCEPTED and all(one.source != text for one in decided):
            source_key = partial(key_of, language=self._languages.source)
            if source_key(first.headword) == source_key(text):
                text = first.headword
        return replace(headword, text=text, candidates=(*candidates, *own))

    def _lemmas_of_target(self, text: str) -> tuple[int, ...] | None:
        """Return what all forms of a term share, or None if the corpora lack it."""
        if text not in self._target_words:
            self._target_words[text] = (*find_term(self._index.words(Side.TARGET), text),) or None
        return self._target_words[text]

    def _with_lemmas_of(self, text: str) -> list[int]:
        """Return the number of the headword that is this term in another form, if there is one."""
        if (signature := term_signature(self._index.words(Side.SOURCE), text)) is None:
            return []
        signatures, numbers = self._by_signature
        place = signatures.searchsorted(signature, "right") - 1
        return [int(numbers[place])] if place >= 0 and signatures[place] == signature else []

    @cached_property
    def _twins(self) -> dict[str, dict[str, int]]:
        return run_summaries.twins(self._store, self.run)

    @cached_property
    def _index(self) -> CorpusIndex:
        return self._load_index()

    @cached_property
    def _by_signature(self) -> list[Ints]:
        return run_summaries.by_signature(self._store, self.run)


def _as_decided(candidate: ListedCandidate, decision: Decision) -> ListedCandidate:
    return replace(
        candidate, text=decision.target, status=decision.status, headword=decision.source
    )
