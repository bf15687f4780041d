"""The values that a review is made of: headwords, their translations, and concordance lines."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import NamedTuple

from bilex_gui.model.decisions import Status
from bilex_gui.model.runs import Run


class ReviewState(IntEnum):
    """How far a headword's review has come."""

    OPEN = 0
    ACCEPTED = 1
    """It has an accepted translation."""
    REJECTED = 2
    """It has none, and no open candidate is left."""
    IGNORED = 3
    """It has none, and is to get no entry."""


class HeadwordOrder(StrEnum):
    USEFULNESS = "usefulness"
    FREQUENCY = "frequency"
    CONFIDENCE = "confidence"
    ALPHABET = "alphabet"


class HeadwordKind(StrEnum):
    """Which headwords are wanted."""

    TERMS = "terms"
    """Content words and phrases that are translated, without fragments of longer phrases."""
    WORDS = "words"
    PHRASES = "phrases"
    DOUBTFUL_PHRASES = "doubtful-phrases"
    FUNCTION_WORDS = "function-words"
    EVERYTHING = "everything"


@dataclass(frozen=True)
class HeadwordQuery:
    search: str = ""
    state: ReviewState | None = None
    shape: HeadwordKind = HeadwordKind.TERMS
    least_frequency: int = 1
    order: HeadwordOrder = HeadwordOrder.USEFULNESS
    confidence: tuple[float, float] | None = None
    """The least score of the first candidate, and the score that it stays below."""
    corpus_id: int | None = None
    word_list: tuple[str, ...] = ()


@dataclass(frozen=True)
class ListedCandidate:
    text: str
    status: Status
    score: float | None
    """None for the reviewer's own wording."""
    segments: int | None
    evidence: Mapping[str, float]
    clue: str = ""
    """Evidence that is words, such as an anchor."""


@dataclass(frozen=True)
class Headword:
    number: int
    text: str
    frequency: int
    is_fragment: bool
    is_ignored: bool
    translations: tuple[ListedCandidate, ...]
    """The run's candidates by rank, and then the reviewer's own wordings."""

    def having(self, status: Status) -> list[ListedCandidate]:
        return [translation for translation in self.translations if translation.status is status]

    @property
    def best(self) -> ListedCandidate | None:
        """The first accepted translation or, failing that, the first that is still open."""
        return next(iter(self.having(Status.ACCEPTED) or self.having(Status.OPEN)), None)

    @property
    def state(self) -> ReviewState:
        if self.having(Status.ACCEPTED):
            return ReviewState.ACCEPTED
        if self.is_ignored:
            return ReviewState.IGNORED
        return ReviewState.OPEN if self.best else ReviewState.REJECTED


class FirstCandidate(NamedTuple):
    """A headword's first open candidate."""

    source: str
    target: str
    score: float
    segments: int


class RankInRun(NamedTuple):
    """What one run made of a pair."""

    run: Run
    rank: int | None
    score: float | None
    first: str | None
    """Its own first candidate, if it has the headword."""
