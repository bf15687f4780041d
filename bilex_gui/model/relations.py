"""The values that tell how pairs exclude or support each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum, StrEnum

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Span, arrow

LEAST_SEGMENTS = 3
"""What fewer segments show may be a translator's whim, and makes no choice or hard conflict."""


class Rule(StrEnum):
    """What two pairs do in a segment (Nicolas et al. 2013, sections 4.1 and 4.2)."""

    CONCURRENCY = "concurrency"
    """They have the same phrase on one side only."""
    INCLUSION = "inclusion"
    """One's phrase lies inside the other's on one side only."""
    OVERLAP = "overlap"
    """Their phrases overlap on one side only."""
    AGREEMENT = "agreement"
    """They share words on both sides, in the same way."""


@dataclass(frozen=True)
class Relation:
    """Another pair that conflicts, or is allied, with the pair that was asked about."""

    source: str
    target: str
    rule: Rule
    segments: int
    """In how many of the examined segments the rule applies."""
    examined: int
    """How many segments were examined: all that hold the pair asked about, or an even sample."""
    strength: float
    """The share of those in which both surely need the same words; with none, this pair's score."""
    hard: bool
    """Whether the pair asked about, if right, rules this one out in half of this one's segments."""
    status: Status
    doubtful: bool
    """Whether its source is a fragment of a phrase, which the window does not list by default."""

    @property
    def is_proven(self) -> bool:
        """Whether it is hard, and seen often enough for the window to say so."""
        return self.hard and self.segments >= LEAST_SEGMENTS

    @property
    def relation(self) -> str:
        return "alliance" if self.rule is Rule.AGREEMENT else "conflict"

    @property
    def pair(self) -> Pair:
        return Pair(self.source, self.target)


class EliminationReason(IntEnum):
    """Why battle-royale eliminated a candidate. The numbers are stored in projects."""

    CONCURRENCY = 0
    INCLUSION = 1
    OVERLAP = 2
    OCCURRENCE = 3
    CONTEXT = 4
    FREQUENCY = 5
    TOO_MANY = 6
    STRAGGLER = 7
    """It survived, but only as a far better pair of its headword had been eliminated."""


_FILTERS = {
    EliminationReason.OCCURRENCE: "the two phrases occur too often without each other",
    EliminationReason.CONTEXT: (
        "its neighbouring words vary too little, so it is likely part of a longer pair"
    ),
    EliminationReason.FREQUENCY: "the two phrases are no commoner together than apart",
    EliminationReason.TOO_MANY: "one of its phrases had too many stronger candidates",
}


@dataclass(frozen=True)
class Elimination:
    pair: Pair
    reason: EliminationReason
    segments: int
    winner: Pair | None
    """The pair that it lost to most often, or None if a filter stopped it before the contest."""
    lost: int
    """In how many of its segments a conflicting pair left no room for it."""

    def __str__(self) -> str:
        if self.winner is None:
            return f"{arrow(self.pair)} never entered the contest: {_FILTERS[self.reason]}."
        if self.reason is EliminationReason.STRAGGLER:
            return (
                f"{arrow(self.pair)} survived only because {arrow(self.winner)}, which fits far "
                "better, was eliminated. So it is not offered."
            )
        return (
            f"{arrow(self.pair)} lost to {arrow(self.winner)}: conflicting pairs left no room for "
            f"it in {self.lost:,} of its {self.segments:,} segments."
        )


@dataclass(frozen=True)
class Inspection:
    pair: Pair
    status: Status
    segments: int
    examined: int
    relations: Sequence[Relation]
    """The pair's conflicts and then its alliances, the most important first."""
    eliminations: Sequence[Elimination]
    """The headword's candidates that a battle-royale run eliminated."""
    own_elimination: Elimination | None

    @property
    def conflicts(self) -> list[Relation]:
        """The conflicts with whole terms, and then those with fragments."""
        found = (one for one in self.relations if one.rule is not Rule.AGREEMENT)
        return sorted(found, key=lambda one: (one.doubtful, not one.is_proven, -one.strength))

    @property
    def alliances(self) -> list[Relation]:
        return [one for one in self.relations if one.rule is Rule.AGREEMENT]

    @property
    def open_hard_conflicts(self) -> list[Pair]:
        return [one.pair for one in self.relations if one.is_proven and one.status is Status.OPEN]


@dataclass(frozen=True)
class Verdict:
    """Why a run lists a word or a pair, or why it does not."""

    summary: str
    reasons: Sequence[str] = ()
    headword: str = ""
    """The run's headword for what was asked, if it has one."""
    pair: Pair | None = None
    """The pair that was asked about, if any, as the run spells it."""


@dataclass(frozen=True)
class MarkedText:
    """One side of a segment, with the places of two pairs' phrases."""

    text: str
    words: tuple[Span, ...]
    one: Span
    other: Span


@dataclass(frozen=True)
class RelationExample:
    """A segment in which two pairs meet."""

    rule: Rule
    source: MarkedText
    target: MarkedText


@dataclass(frozen=True)
class SharedContext:
    """What a pair's two words share in unaligned text."""

    contexts: Sequence[Pair]
    documents: int
    document_names: Sequence[str]
    """The names of the first few matched documents that hold both words."""
