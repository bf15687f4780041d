"""Learns how a language inflects, from the forms that look alike and share a translation."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import IntEnum
from itertools import combinations

from rapidfuzz.distance import Postfix, Prefix

from bilex_gui.runtime.worker_pauses import with_pauses

_SHORTEST_STEM = 2
_LONGEST_INNER_CHANGE = 2
_LEAST_STEMS = 3
_LEAST_SHARE_OF_PLACE = 0.15
_LEAST_INFLECTING_SHARE = 0.03
_LONG_STEM = 4
_LONG_STEM_SHARE = 0.45
_STEMS_FOR_HALF_TRUST = 4


class Place(IntEnum):
    END = 0
    START = 1
    INSIDE = 2


Alternation = tuple[Place, str, str]
"""The letters in which two forms differ, in sorted order: "ies" and "y" at the end."""


def alternations(one: str, other: str) -> Iterator[tuple[Alternation, str]]:
    """Yield each way to turn one form into the other by one change, with the stem that stays."""
    start, end = Prefix.similarity(one, other), Postfix.similarity(one, other)
    if start >= _SHORTEST_STEM:
        yield _alternation(Place.END, one[start:], other[start:]), one[:start]
    if end >= _SHORTEST_STEM:
        yield _alternation(Place.START, one[:-end], other[:-end]), one[-end:]
    if start and (end := min(end, len(one) - start, len(other) - start)):
        changed = one[start:-end], other[start:-end]
        if start + end > _SHORTEST_STEM and max(map(len, changed)) <= _LONGEST_INNER_CHANGE:
            yield _alternation(Place.INSIDE, *changed), one[:start] + one[-end:]


def _alternation(place: Place, one: str, other: str) -> Alternation:
    return (place, one, other) if one < other else (place, other, one)


class Affixes:
    """The alternations that recur among pairs of forms with the same translation.

    `places` are the parts of a word at which the language inflects: none if it is isolating.
    """

    def __init__(self, pairs: Iterable[tuple[str, str]], form_count: int) -> None:
        found = [list(alternations(*pair)) for pair in pairs]
        stems = Counter(change for change, _ in {one for some in found for one in some})
        # A pair that can be read in two ways counts for the commoner alternation only.
        best = {max(some, key=lambda one: stems[one[0]]) for some in found if some}
        stems = Counter(change for change, _ in best)
        productive = {change: n for change, n in stems.items() if n >= _LEAST_STEMS}
        by_place = [sum(n for one, n in productive.items() if one[0] is at) for at in Place]
        # Where a language seldom changes its words, it derives new ones rather than inflects.
        least = max(_LEAST_SHARE_OF_PLACE * max(by_place), _LEAST_INFLECTING_SHARE * form_count)
        self.places = [place for place in Place if by_place[place] > least]
        self._stem_counts = {one: n for one, n in productive.items() if one[0] in self.places}
        self._prefixes: dict[str, dict[str, int]] = defaultdict(dict)
        for (place, one, other), count in sorted(self._stem_counts.items()):
            if place is Place.START:
                self._prefixes[one][other] = self._prefixes[other][one] = count

    def likeness(self, one: str, other: str) -> float:
        """Return how much two forms look like inflections of one word, from 0 to 1."""
        best = self._likeness_by_one_change(one, other)
        if best or not self._prefixes or Place.END not in self.places:
            return best
        # Both ends may differ: give one form the other's prefix, and compare the endings.
        for length in range(len(one) - _SHORTEST_STEM):
            for prefix, count in self._prefixes.get(one[:length], {}).items():
                if other.startswith(prefix + one[length : length + _SHORTEST_STEM + 1]):
                    rest = self._likeness_by_one_change(one[length:], other[len(prefix) :])
                    best = max(best, _trust(count) * rest)
        return best

    def may_be_irregular(self, one: str, other: str) -> bool:
        """Tell whether two forms share a third of their letters where a stem would be."""
        least = max(_SHORTEST_STEM, len(one) / 3, len(other) / 3)
        return (Place.END in self.places and Prefix.similarity(one, other) >= least) or (
            Place.START in self.places and Postfix.similarity(one, other) >= least
        )

    def _likeness_by_one_change(self, one: str, other: str) -> float:
        best = 0.0
        for change, stem in alternations(one, other):
            if change[0] in self.places:
                share = len(stem) / max(len(one), len(other))
                is_long = len(stem) >= _LONG_STEM and share >= _LONG_STEM_SHARE
                # Most pairs of an agglutinating language's affixes are too rare to be learnt.
                by_length = share if is_long and change[0] is not Place.INSIDE else 0
                trust = _trust(self._stem_counts.get(change, 0))
                best = max(best, 1 - (1 - trust) * (1 - by_length))
        return best

    def matching_pairs(self, forms: Mapping[int, str]) -> dict[Alternation, list[tuple[int, int]]]:
        """Return the pairs of numbered forms that each learnt prefix or suffix pair connects."""
        pairs = defaultdict(list)
        for place in (Place.END, Place.START):
            known = {part for one in self._stem_counts if one[0] is place for part in one[1:]}
            longest = max(map(len, known), default=0)
            by_stem = defaultdict(list)
            for number, form in with_pauses(forms.items() if known else ()):
                for length in range(max(_LONG_STEM, len(form) - longest), len(form) + 1):
                    cut = length if place is Place.END else len(form) - length
                    parts = form[:cut], form[cut:]
                    stem, affix = parts if place is Place.END else parts[::-1]
                    if affix in known:
                        by_stem[stem].append((affix, number))
            for sharing in with_pauses(by_stem.values()):
                for (affix, one), (other_affix, other) in combinations(sorted(sharing), 2):
                    if (change := (place, affix, other_affix)) in self._stem_counts:
                        pairs[change].append((one, other))
        return pairs


def _trust(stem_count: int) -> float:
    return stem_count / (stem_count + _STEMS_FOR_HALF_TRUST)
