"""Finds the pairs that may make a choice, from their words alone. The corpora are not read yet."""

import heapq
import math
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from bilex_gui.model.choices import Alternative, ChoiceKind, Pattern
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.relations.choices.pair_table import PairTable, Term, parts_of
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.tokens import is_unspaced

_MOST_RIVALS = 3
# What other prospects mostly turn out to weigh, against two translations that are not nested.
_PROMISE_OF_HEADWORDS, _MOST_PROMISE = 0.55, 1.5
_LETTERS_OF_A_STEM = 4
_SHARE_OF_A_STEM = 0.6
_LEAST_SCORE_OF_A_PART = 0.5


class Prospect(NamedTuple):
    kind: ChoiceKind
    one: Alternative
    other: Alternative
    pattern: Pattern | None = None
    """What their words suggest, where one term holds the other."""

    @property
    def pairs(self) -> frozenset[Pair]:
        return frozenset((self.one.pair, self.other.pair))

    @property
    def is_decided(self) -> bool:
        return Status.OPEN not in (self.one.status, self.other.status)

    @property
    def promise(self) -> float:
        """A guess at the weight of its choice, from the run's figures."""
        if self.pattern is Pattern.FORBIDDEN:
            return math.inf
        worth = _PROMISE_OF_HEADWORDS if self.kind is ChoiceKind.HEADWORDS else 1
        if self.pattern or self.is_decided:
            worth = _MOST_PROMISE
        return worth * min(_promise_of(self.one), _promise_of(self.other))


def most_promising_first(
    table: PairTable, owns: Sequence[Alternative], *, as_parts: bool
) -> Iterator[tuple[Prospect, float]]:
    """Yield each prospect of some pairs once, with the share of the pairs that is done.

    No prospect promises more than its pair, so a caller who stops early is spared most pairs.
    """

    def most(own: Alternative) -> float:
        if own.status is Status.FORBIDDEN or as_parts:
            return math.inf
        return _MOST_PROMISE * _promise_of(own)

    ordered = sorted(zip(map(most, with_pauses(owns)), owns, strict=True), key=lambda two: -two[0])
    waiting: list[tuple[float, int, Prospect]] = []
    seen: set[frozenset[Pair]] = set()
    for done, (bound, own) in enumerate(with_pauses(ordered)):
        while waiting and -waiting[0][0] >= bound:
            yield heapq.heappop(waiting)[2], done / len(owns)
        phrases = prospects_as_a_part(table, own) if bound == math.inf else ()
        for one in (*prospects_of(table, own), *phrases):
            if one.pairs not in seen:
                seen.add(one.pairs)
                heapq.heappush(waiting, (-one.promise, len(seen), one))
    yield from ((one, 1) for *_, one in sorted(waiting))


def prospects_of(table: PairTable, own: Alternative) -> Iterator[Prospect]:
    """Yield a pair's likeliest rivals on each side and, if it is a phrase, its parts."""
    source, target = map(table.term, Side, own.pair)
    if own.status is Status.FORBIDDEN or not (source and target):
        return
    for other in _rivals(table.with_source(source)):
        if (others := table.term(Side.TARGET, other.target)) != target:
            nested = Pattern.EXTENDED if holds(target, others) or holds(others, target) else None
            yield Prospect(ChoiceKind.TRANSLATIONS, own, other, nested)
    for other in _rivals(table.with_target(target)):
        others = table.term(Side.SOURCE, other.source)
        if others != source and not holds(source, others) and not holds(others, source):
            yield Prospect(ChoiceKind.HEADWORDS, own, other)
    for part in parts_of(source):
        if prospect := _against_part(table, own, part):
            yield prospect


def prospects_as_a_part(table: PairTable, own: Alternative) -> Iterator[Prospect]:
    """Yield the phrases that bear a pair out, or translate its headword otherwise."""
    source, target = map(table.term, Side, own.pair)
    for phrase in table.holding(Side.SOURCE, source):
        found = phrase.status is not Status.FORBIDDEN and _against_part(table, phrase, source)
        if found and table.term(Side.TARGET, found.other.target) == target:
            yield found


def compound_alliances(table: PairTable, own: Alternative) -> Iterator[Prospect]:
    """Yield a pair's compounds or their parts, where both sides agree: Sicherheitsrat, Rat."""
    target = table.term(Side.TARGET, own.target)
    parts = (one for part in parts_of(target) for one in table.with_target(part))
    for whole, part in (
        *((one, own) for one in table.holding(Side.TARGET, target)),
        *((own, one) for one in parts),
    ):
        longer, shorter = (table.term(Side.SOURCE, one.source) for one in (whole, part))
        if len(longer) == len(shorter) == 1 and Status.FORBIDDEN not in (whole.status, part.status):
            compound, word = (table.index.words(Side.SOURCE).keys[one] for one in longer + shorter)
            if compound != word and (compound.startswith(word) or compound.endswith(word)):
                yield Prospect(ChoiceKind.PHRASE, whole, part, Pattern.LITERAL)


def holds(term: Term, part: Term) -> bool:
    return len(part) < len(term) and part in parts_of(term)


def are_akin(table: PairTable, side: Side, one: int, other: int) -> bool:
    """Tell whether two words look like one family: economy and economic, Rat and Ratsvorsitz."""
    shorter, longer = sorted((table.index.words(side).keys[word] for word in (one, other)), key=len)
    stem = shorter[: max(_LETTERS_OF_A_STEM, math.ceil(_SHARE_OF_A_STEM * len(shorter)))]
    if len(stem) >= _LETTERS_OF_A_STEM or is_unspaced(stem):
        return stem in longer
    return longer == stem or (len(stem) > 2 and longer.startswith(stem))


def _promise_of(own: Alternative) -> float:
    return own.score * math.log2(2 + own.segments)


def _rivals(some: Sequence[Alternative]) -> list[Alternative]:
    """Return the likeliest few. Accepted pairs always count, as they may disagree."""
    allowed = [one for one in some if one.status is not Status.FORBIDDEN]
    allowed.sort(key=lambda one: -_promise_of(one))
    return [
        one
        for rank, one in enumerate(allowed)
        if rank <= _MOST_RIVALS or one.status is Status.ACCEPTED
    ]


def _against_part(table: PairTable, phrase: Alternative, part: Term) -> Prospect | None:
    known = table.with_source(part) if table.has_content(Side.SOURCE, part) else []
    source, whole = map(table.term, Side, phrase.pair)
    translations = {one: table.term(Side.TARGET, one.target) for one in known}
    used = [one for one, term in translations.items() if term == whole or holds(whole, term)]
    if used:
        best = max(used, key=lambda one: (one.status is Status.FORBIDDEN, one.score))
        if best.status is Status.FORBIDDEN:
            return Prospect(ChoiceKind.PHRASE, phrase, best, Pattern.FORBIDDEN)
        if translations[best] != whole:
            return Prospect(ChoiceKind.PHRASE, phrase, best, Pattern.LITERAL)
        # An article needs no translation of its own, and nor does Bürgerinnen beside Bürger.
        rest = tuple(set(source) - set(part))
        if not table.has_content(Side.SOURCE, rest) or _have_kin(table, Side.SOURCE, part, rest):
            return None
        return Prospect(ChoiceKind.PHRASE, phrase, best, Pattern.REDUNDANT)
    usual = next(iter(_rivals(known)), None)
    if usual is None or usual.score < _LEAST_SCORE_OF_A_PART or not whole:
        return None
    # The word may have lost its meaning in a shorter phrase already, which is then the choice.
    if any(holds(longer, part) and table.with_source(longer) for longer in parts_of(source)):
        return None
    if _have_kin(table, Side.TARGET, whole, set().union(*translations.values())):
        return None
    return Prospect(ChoiceKind.PHRASE, phrase, usual, Pattern.IDIOMATIC)


def _have_kin(table: PairTable, side: Side, ones: Collection[int], others: Collection[int]) -> bool:
    contents = (
        [word for word in some if table.has_content(side, (word,))] for some in (ones, others)
    )
    return any(are_akin(table, side, *two) for two in product(*contents))
