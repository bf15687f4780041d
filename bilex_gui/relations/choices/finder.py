"""Finds the weightiest choices: of one pair, of one headword, or of the whole project."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import islice

from bilex_gui.model.choices import Choice, ChoiceKind, Pattern
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.relations.choices.evidence import Evidence
from bilex_gui.relations.choices.pair_table import PairTable
from bilex_gui.relations.choices.prospects import (
    compound_alliances,
    most_promising_first,
    prospects_as_a_part,
    prospects_of,
)
from bilex_gui.relations.choices.weighing import weigh
from bilex_gui.runtime.progress import Advance
from bilex_gui.store import relations

_CHOICES_KEPT = 100_000
_FOUND_FOR_EACH_LISTED = 2
_LEAST_FOUND = 200
_SEGMENTS_TIMES_CHOICES = 10_000_000
_MOST_PHRASES_OF_A_PATTERN = 4


class ChoiceFinder:
    """It is not thread-safe, but its `evidence` is."""

    def __init__(self, table: PairTable) -> None:
        self.table, self.evidence = table, Evidence(table.index)
        # A prospect holds its pairs' statuses, so no decision makes a kept answer stale.
        self._weigh = lru_cache(_CHOICES_KEPT)(partial(weigh, table, self.evidence))

    def of_pair(self, pair: Pair, advance: Advance) -> list[Choice]:
        """Return a pair's choices, settled ones too, and after them its alliances."""
        own = self.table.alternative(pair)
        if own.status is Status.REJECTED:
            return []
        prospects, counts = list(prospects_of(self.table, own)), Counter[Pattern | None]()
        phrases = *prospects_as_a_part(self.table, own), *compound_alliances(self.table, own)
        for one in sorted(phrases, key=lambda one: -one.promise):
            counts[one.pattern] += 1
            if counts[one.pattern] <= _MOST_PHRASES_OF_A_PATTERN:
                prospects.append(one)
        found, distinct = list[Choice](), {one.pairs: one for one in prospects}
        for done, prospect in enumerate(distinct.values()):
            advance(done / len(distinct))
            found += filter(None, [self._weigh(prospect)])
        return sorted(found, key=lambda one: (one.is_alliance, -one.weight))

    def unsettled(
        self, headword: str | None, kind: ChoiceKind | None, most: int, advance: Advance
    ) -> list[Choice]:
        """Return the choices that await a decision, of one headword or of all."""
        with self.table.index.store.reading() as db:
            upheld = relations.upheld_choices(db)
        table = self.table
        owns = (
            table.every()
            if headword is None
            else table.with_source(table.term(Side.SOURCE, headword))
        )
        if kind is ChoiceKind.ENTRIES:
            owns = [one for one in owns if one.status is not Status.OPEN]
        wanted, found = self._enough_for(most), list[Choice]()
        long_shots = 0
        for one, share in most_promising_first(table, owns, as_parts=headword is not None):
            advance(max(share, len(found) / wanted))
            is_wanted = kind in (None, ChoiceKind.ENTRIES if one.is_decided else one.kind)
            # Accepted pairs that share no word seldom disagree, and there are thousands.
            if kind is None and one.is_decided and one.pattern is None:
                long_shots += 1
                is_wanted = 2 * long_shots <= wanted
            is_upheld = one.is_decided and one.pairs in upheld
            if is_wanted and one.pattern is not Pattern.LITERAL and not is_upheld:
                choice = self._weigh(one, only_disagreements=one.is_decided)
                found += [choice] if choice and not choice.is_settled else []
            if len(found) == wanted:
                break
        found.sort(key=lambda one: (-one.weight, one.pairs))
        return list(islice(_one_for_each_term(found) if headword is None else found, most))

    def _enough_for(self, most: int) -> int:
        """Return how many choices to find, of which to list the weightiest.

        A promise is only a guess, so more is better, and each costs less in a small corpus.
        """
        affordable = _SEGMENTS_TIMES_CHOICES // max(len(self.table.index.is_aligned), 1)
        return max(_FOUND_FOR_EACH_LISTED * most, _LEAST_FOUND, affordable)


def _one_for_each_term(choices: Iterable[Choice]) -> Iterator[Choice]:
    """Keep a word with five translations from filling ten rows. Settling one brings up the next."""
    seen: set[object] = set()
    for choice in choices:
        subject: object = choice.kind, choice.one.source
        if choice.pattern in (Pattern.SHADOWED, Pattern.BORROWED):
            subject = choice.other.pair
        elif choice.kind is ChoiceKind.HEADWORDS:
            subject = choice.kind, choice.one.target
        if subject not in seen:
            seen.add(subject)
            yield choice
