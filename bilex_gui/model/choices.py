"""A choice: two pairs that a lexicographer should see side by side, and what the corpora show."""

from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from bilex_gui.model.decisions import Status
from bilex_gui.model.drafts import LEAST_DRAFT_SCORE
from bilex_gui.model.pairs import Pair, Side, arrow
from bilex_gui.runtime.quoting import quoted
from bilex_gui.runtime.wording import counted, listed


class ChoiceKind(StrEnum):
    TRANSLATIONS = "translations"
    """Two translations of one headword."""
    HEADWORDS = "headwords"
    """One translation that two headwords claim."""
    PHRASE = "phrase"
    """A phrase against one of its parts."""
    ENTRIES = "entries"
    """Any of those, where the dictionary already has both pairs and they disagree."""


class Pattern(Enum):
    """How a choice's two pairs are spread over the corpora."""

    APART = auto()
    """Each has segments of its own."""
    SHADOWED = auto()
    """The second hardly occurs without the first."""
    INSEPARABLE = auto()
    """Neither occurs much without the other."""
    EXTENDED = auto()
    """The second translation is the first with further words, and the first also stands alone."""
    UNALIGNED = auto()
    """No aligned segment holds either."""

    # In the rest, the first pair is a phrase or a compound, and the second is one of its parts.
    IDIOMATIC = auto()
    """The phrase's translation has none of the part's."""
    REDUNDANT = auto()
    """The phrase's translation is just that of the part."""
    BORROWED = auto()
    """The part has the phrase's translation, but hardly outside the phrase."""
    FORBIDDEN = auto()
    """The phrase's translation uses one that is forbidden for the part."""
    LITERAL = auto()
    """The phrase's translation holds that of the part: an alliance."""


DISAGREEMENTS = {
    Pattern.SHADOWED,
    Pattern.INSEPARABLE,
    Pattern.IDIOMATIC,
    Pattern.BORROWED,
    Pattern.FORBIDDEN,
}
"""The patterns that deserve a second look even when both pairs are decided."""
_ABOUT_THE_PHRASE = {Pattern.IDIOMATIC, Pattern.REDUNDANT, Pattern.FORBIDDEN, Pattern.LITERAL}


@dataclass(frozen=True)
class Alternative:
    """One of the two pairs of a choice."""

    source: str
    target: str
    status: Status
    score: float
    """From 0 to 1. An accepted pair has 1."""
    segments: int
    """How many segments hold the pair."""
    alone: int = 0
    """How many of those do not hold the other pair."""
    contexts: tuple[str, ...] = ()
    """Words that stand near the term that both pairs share, far more often in this pair."""

    @property
    def pair(self) -> Pair:
        return Pair(self.source, self.target)


class Answer(NamedTuple):
    """One way to settle a choice."""

    label: str
    accepted: tuple[Pair, ...]
    rejected: tuple[Pair, ...]
    is_suggested: bool


@dataclass(frozen=True)
class Choice:
    """Two pairs to decide between. As a string, it is a sentence that says what is at stake."""

    kind: ChoiceKind
    one: Alternative
    other: Alternative
    weight: float
    """How much evidence there is that the choice matters. It only serves to order them."""
    pattern: Pattern = field(repr=False)
    is_upheld: bool = field(default=False, repr=False)
    """Whether the user has seen the two pairs disagree, and kept them as they are."""

    def __str__(self) -> str:
        return _sentence(self)

    @property
    def pairs(self) -> tuple[Pair, Pair]:
        return self.one.pair, self.other.pair

    @property
    def is_settled(self) -> bool:
        statuses = self.one.status, self.other.status
        if Status.REJECTED in statuses:
            return True
        if self.pattern in _ABOUT_THE_PHRASE and self.other.status is Status.OPEN:
            return self.one.status is not Status.OPEN
        return Status.OPEN not in statuses and (self.is_upheld or self.pattern not in DISAGREEMENTS)

    @property
    def is_alliance(self) -> bool:
        return self.pattern is Pattern.LITERAL

    @property
    def shared_side(self) -> Side:
        """The side on which the two pairs have the same words."""
        return Side.SOURCE if self.one.source == self.other.source else Side.TARGET


def answers_to(choice: Choice) -> list[Answer]:
    """Return the ways to settle a choice, always in the same order."""
    (one, other), pattern = choice.pairs, choice.pattern
    # What would not be drafted is not suggested either.
    is_sure, is_other_sure = (own.score >= LEAST_DRAFT_SCORE for own in (choice.one, choice.other))
    if pattern in _ABOUT_THE_PHRASE:  # the part's translation stands either way
        verb = "Keep" if choice.one.status is Status.ACCEPTED else "Accept"
        return [
            Answer(
                f"{verb} {quoted(one.target)}", (one,), (), is_sure and pattern is Pattern.IDIOMATIC
            ),
            Answer(f"Reject {quoted(one.target)}", (), (one,), pattern is Pattern.FORBIDDEN),
        ]
    first, second = (quoted(pair[1 - choice.shared_side]) for pair in choice.pairs)
    overshadows = pattern in (Pattern.SHADOWED, Pattern.BORROWED)
    return [
        Answer(f"Only {first}", (one,), (other,), is_sure and overshadows),
        Answer(f"Only {second}", (other,), (one,), False),
        Answer("Both", (one, other), (), is_sure and is_other_sure and pattern is Pattern.APART),
        Answer("Neither", (), (one, other), False),
    ]


def _sentence(choice: Choice) -> str:
    one, other, side = choice.one, choice.other, choice.shared_side
    shared = quoted(one.pair[side])
    first, second = (quoted(pair[1 - side]) for pair in choice.pairs)
    verb = "is" if side is Side.SOURCE else "stands for"
    phrase = f"{quoted(one.source)} is {quoted(one.target)}"
    part, its_translation = quoted(other.source), quoted(other.target)
    together = f"{other.segments - other.alone:,} of {counted(other.segments, 'segment')}"
    match choice.pattern:
        case Pattern.APART if one.contexts and other.contexts:
            return (
                f"{shared} {verb} {first} near {_any_of(one.contexts)}, but {second} near "
                f"{_any_of(other.contexts)}."
            )
        case Pattern.APART if one.contexts or other.contexts:
            near, marked = (one.contexts, first) if one.contexts else (other.contexts, second)
            return f"{shared} {verb} {first} or {second}; near {_any_of(near)}, mostly {marked}."
        case Pattern.APART:
            return (
                f"{shared} {verb} {first} in {counted(one.alone, 'segment')}, and {second} in "
                f"{other.alone:,} others."
            )
        case Pattern.SHADOWED:
            return (
                f"{shared} goes with {second} almost only where it has {first} too: in {together}."
            )
        case Pattern.INSEPARABLE:
            return (
                f"{shared} goes with {first} and {second} at once, in {together}: it may take "
                "both to match it."
            )
        case Pattern.EXTENDED:
            return (
                f"{shared} is {second} in {counted(other.segments, 'segment')}, and just {first} "
                f"in {one.alone:,}."
            )
        case Pattern.UNALIGNED:
            return (
                f"{shared} may go with {first} or with {second}. With no aligned segment to "
                "tell, both may be right."
            )
        case Pattern.IDIOMATIC:
            return f"{phrase}, although {part} by itself is {its_translation}."
        case Pattern.REDUNDANT:
            return f"{phrase}, but so is {part} by itself, in {counted(other.alone, 'segment')}."
        case Pattern.BORROWED:
            return (
                f"{part} goes with {its_translation} almost only as a part of "
                f"{quoted(one.source)}: in {together}."
            )
        case Pattern.FORBIDDEN:
            return f"{phrase}, but {its_translation} is forbidden for {part}."
        case Pattern.LITERAL:
            return f"{phrase}, which agrees with {quoted(arrow(other.pair))}."


def _any_of(words: tuple[str, ...]) -> str:
    return listed(map(quoted, words), "or")
