"""How two pairs meet in one segment: the conflicts and alliances of Nicolas et al. (2013).

On each side, two phrases lie apart, are the same, overlap, or one holds the other. The paper's
three conditions come to this: two pairs that touch are allied if they touch in the same way on both
sides, and else in conflict. `methods.battle_royale.elimination` has these rules as a kernel.
"""

from collections.abc import Sequence
from enum import IntEnum
from itertools import product
from typing import NamedTuple

from bilex_gui.model.relations import Rule


class Touch(IntEnum):
    """How two phrases lie to each other. Of several occurrences, the highest value counts."""

    APART = 0
    OVERLAP = 1
    INSIDE = 2
    AROUND = 3
    SAME = 4


class TermPlaces(NamedTuple):
    """A phrase in one side of a segment."""

    starts: Sequence[int]
    length: int


class Contact(NamedTuple):
    touch: Touch
    repeats: int
    """How often the words that the two phrases share occur in the segment."""
    one: int
    other: int
    """`one` and `other` are where the two phrases start."""


class Meeting(NamedTuple):
    rule: Rule
    contacts: tuple[Contact, Contact]

    def chance(self, occurrences: int) -> float:
        """The chance that a pair with so many occurrences needs the shared words (§4.3, §4.4)."""
        repeats = [contact.repeats for contact in self.contacts if contact.touch]
        return occurrences / (sum(repeats) / 2 if self.rule is Rule.AGREEMENT else min(repeats))


PlacedPair = Sequence[TermPlaces]


def occurrences_of(pair: PlacedPair) -> int:
    return min(len(side.starts) for side in pair)


def meeting(segment: Sequence[list[int]], one: PlacedPair, other: PlacedPair) -> Meeting | None:
    """How two pairs meet among each side's words, or None if they lie apart or are the same."""
    source, target = map(_contact, segment, one, other)
    touches = {source.touch, target.touch}
    if touches in ({Touch.APART}, {Touch.SAME}):
        return None
    return Meeting(Rule.AGREEMENT if len(touches) == 1 else rule_of(max(touches)), (source, target))


def rule_of(touch: Touch) -> Rule:
    """The rule that two pairs break by touching so on one side, and less on the other."""
    return {Touch.SAME: Rule.CONCURRENCY, Touch.OVERLAP: Rule.OVERLAP}.get(touch, Rule.INCLUSION)


def _contact(words: list[int], one: TermPlaces, other: TermPlaces) -> Contact:
    closest = Contact(Touch.APART, 0, one.starts[0], other.starts[0])
    for start, other_start in product(one.starts, other.starts):
        first = max(start, other_start)
        shared = min(start + one.length, other_start + other.length) - first
        if shared > 0:
            touch = Touch(1 + (shared == one.length) + 2 * (shared == other.length))
            phrase = words[first : first + shared]
            repeats = sum(
                words[place : place + shared] == phrase
                for place, word in enumerate(words)
                if word == phrase[0]
            )
            if (touch, -repeats) > (closest.touch, -closest.repeats):
                closest = Contact(touch, repeats, start, other_start)
    return closest
