"""The pairs that can be in a choice: a run's likely candidates, under the user's decisions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import combinations

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.run_decisions import RunDecisions
from bilex_gui.extract.registry import method_named
from bilex_gui.model.choices import Alternative
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import LEAST_SEGMENTS
from bilex_gui.model.review import Headword
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import relations
from bilex_gui.store.work import decisions, history
from bilex_gui.text.typed_terms import find_term
from bilex_gui.text.vocabulary import Words

_LEAST_SCORE = 0.15

Term = tuple[int, ...]
"""The numbers of a term's words. It is empty if the corpora lack one of them."""
HeadwordId = int | str
"""A headword's number in the run, or its text if the run lacks it."""
_HeadwordsByTerm = dict[Term, dict[HeadwordId, None]]


class PairTable:
    """It is slow to load, and then follows the decisions step by step. It is not thread-safe."""

    def __init__(self, index: CorpusIndex, decided: RunDecisions | None) -> None:
        self.index, self._decided = index, decided
        self.run = run = decided.run if decided else None
        self.term = cache(partial(_term, index))
        self._scores_are_shares = run is None or method_named(run.method).measure.is_share
        self._alternatives: dict[HeadwordId, list[Alternative]] = {}
        self._spellings: dict[str, set[str]] = defaultdict(set)
        """By key, each spelling under which a headword was ever decided or ignored."""
        self._last_step: int | None = None
        # By side, the headwords that have a term, and those that have it within a longer one.
        # They only grow, so they may name a headword that has since lost such pairs.
        self._having: list[_HeadwordsByTerm] = [defaultdict(dict) for _ in Side]
        self._holding: list[_HeadwordsByTerm] = [defaultdict(dict) for _ in Side]
        self._is_content = [_content_flags(index.words(side)) for side in Side]
        self._listed: set[int] = set()
        if run:
            least = LEAST_SEGMENTS if index.is_aligned.all() else 0
            with index.store.reading() as db:
                found = relations.likely_candidates(
                    db, run.id, least, _LEAST_SCORE, relative=not self._scores_are_shares
                )
            for number, alternatives in with_pauses(found.items()):
                self._listed.add(number)
                self._put(number, [one for one in alternatives if self._is_wanted(one)])

    def catch_up(self) -> None:
        """Take in the decisions since the last call."""
        with self.index.store.reading() as db:
            step = history.last_step(db)
            if self._last_step is None:
                keys = [*decisions.decided_keys(db), *decisions.ignored(db)]
            else:
                keys = history.headword_keys_since(db, self._last_step)
            taken, ignored = decisions.of_headwords(db, keys), decisions.ignored(db, keys)
        numbers = set()
        for key in with_pauses(keys):
            own = taken.get(key, [])
            self._spellings[key] |= {one.source for one in own} | {ignored.get(key, "")} - {""}
            for text in self._spellings[key]:
                if (number := self._decided.number_of(text) if self._decided else None) is None:
                    self._put(text, list(_outside_the_run(own, text)))
                else:
                    numbers.add(number)
        for headword in with_pauses(
            self._decided.headwords(sorted(numbers)) if self._decided else ()
        ):
            is_offered = headword.number in self._listed and not headword.is_ignored
            wanted = filter(self._is_wanted, self._in_the_run(headword))
            self._put(
                headword.number,
                [one for one in wanted if is_offered or one.status is not Status.OPEN],
            )
        self._last_step = step

    def every(self) -> list[Alternative]:
        return self._of(self._alternatives)

    def alternative(self, pair: Pair) -> Alternative:
        """Return any pair with its status and score, however unlikely it is."""
        known = self.with_source(self.term(Side.SOURCE, pair.source))
        if self._decided and (number := self._decided.number_of(pair.source)) is not None:
            known += self._in_the_run(*self._decided.headwords([number]))
        found = (one for one in known if one.target == pair.target)
        return next(found, Alternative(*pair, Status.OPEN, 0, 0))

    def with_source(self, source: Term) -> list[Alternative]:
        return self._of(self._having[Side.SOURCE].get(source, ()))

    def with_target(self, target: Term) -> list[Alternative]:
        found = self._of(self._having[Side.TARGET].get(target, ()))
        return [one for one in found if self.term(Side.TARGET, one.target) == target]

    def holding(self, side: Side, part: Term) -> list[Alternative]:
        """Return the pairs that have a term within a longer one."""
        found = self._of(self._holding[side].get(part, ()))
        return [one for one in found if part in parts_of(self.term(side, one.pair[side]))]

    def has_content(self, side: Side, term: Term) -> bool:
        return any(map(self._is_content[side].__getitem__, term))

    def _of(self, headwords: Iterable[HeadwordId]) -> list[Alternative]:
        return [one for headword in headwords for one in self._alternatives[headword]]

    def _put(self, headword: HeadwordId, alternatives: list[Alternative]) -> None:
        self._alternatives[headword] = alternatives
        for one in alternatives:
            for side, term in zip(Side, map(self.term, Side, one.pair), strict=True):
                if term:
                    self._having[side][term][headword] = None
                for part in parts_of(term):
                    self._holding[side][part][headword] = None

    def _in_the_run(self, headword: Headword) -> Iterator[Alternative]:
        first = 1 if self._scores_are_shares else headword.candidates[0].score or 1
        for one in headword.candidates:
            score = 1 if one.status is Status.ACCEPTED else (one.score or 0) / first
            yield Alternative(*headword.pair_with(one), one.status, score, one.segments or 0)

    def _is_wanted(self, one: Alternative) -> bool:
        if one.status is not Status.OPEN:
            return one.status is not Status.REJECTED
        return one.score >= _LEAST_SCORE and all(map(self._is_whole, Side, one.pair))

    def _is_whole(self, side: Side, text: str) -> bool:
        """Tell a term from a run of function words, and from one with a stray comma or bracket."""
        term, classes = self.term(side, text), self.index.words(side).classes
        if not self.has_content(side, term):
            return False
        return WordClass.PUNCTUATION not in (classes.item(term[0]), classes.item(term[-1]))


def parts_of(term: Term) -> list[Term]:
    """Return each shorter run of a term's words."""
    spans = combinations(range(len(term) + 1), 2)
    return [term[start:end] for start, end in spans if end - start < len(term)]


def _content_flags(words: Words) -> list[bool]:
    """Flag the content words, but for single letters such as those of “p. m.”."""
    flags = (words.classes == WordClass.CONTENT).tolist()
    return [
        flag and (len(key) > 1 or not key.isascii())
        for flag, key in zip(flags, words.keys, strict=True)
    ]


def _term(index: CorpusIndex, side: Side, text: str) -> Term:
    return tuple(find_term(index.words(side), text))


def _outside_the_run(taken: Iterable[Decision], headword: str) -> Iterator[Alternative]:
    for one in taken:
        if one.source == headword and one.status is not Status.REJECTED:
            yield Alternative(*one.pair, one.status, float(one.status is Status.ACCEPTED), 0)
