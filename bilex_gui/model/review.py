"""The values that a review is made of: headwords, their translations, and concordance lines."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import NamedTuple

from bilex_gui.model.decisions import Status
from bilex_gui.model.field_terms import TermQuery
from bilex_gui.model.pairs import Pair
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
    TERMS = "terms"
    """The most typical of the field first. Only this order lists the terms with no candidate."""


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
    reference_id: int | None = None
    """The corpus that the order of terms compares with, in the place of general language."""

    @property
    def terms(self) -> TermQuery:
        return TermQuery(corpus_id=self.corpus_id, reference_id=self.reference_id)


@dataclass(frozen=True)
class ListedCandidate:
    """A row under a headword: one of the run's candidates, or a wording of the reviewer's own."""

    text: str
    status: Status
    score: float | None
    """None for the reviewer's own wording."""
    segments: int | None
    evidence: Mapping[str, float]
    clue: str = ""
    """Evidence that is words, such as an anchor."""
    headword: str = ""
    """If it is decided, the headword as the decision spells it, which the run may not."""
    part_of_speech: str = ""
    gender: str = ""
    sense: int = 1
    """A number that the headword's candidates of one sense share."""
    indicator: str = ""
    """A word that tells its sense from the headword's others."""


@dataclass(frozen=True)
class Headword:
    """A row of the review list."""

    number: int
    text: str
    frequency: int
    is_fragment: bool
    candidates: tuple[ListedCandidate, ...]
    """The run's candidates by rank, and then the reviewer's own wordings."""
    ignored_as: tuple[str, ...] = ()
    """The spellings under which the reviewer has said that it is to get no entry."""
    gender: str = ""

    @property
    def is_ignored(self) -> bool:
        return bool(self.ignored_as)

    @property
    def spellings(self) -> list[str]:
        """Its own spelling, and those under which its pairs were decided."""
        return list(
            dict.fromkeys([self.text, *(self.pair_with(one).source for one in self.candidates)])
        )

    def pair_with(self, candidate: ListedCandidate) -> Pair:
        """Return the pair that a decision on one of its candidates is about."""
        return Pair(candidate.headword or self.text, candidate.text)

    def having(self, status: Status) -> list[ListedCandidate]:
        return [candidate for candidate in self.candidates if candidate.status is status]

    @property
    def best(self) -> ListedCandidate | None:
        """The first accepted candidate or, failing that, the first that is still open."""
        return next(iter(self.having(Status.ACCEPTED) or self.having(Status.OPEN)), None)

    @property
    def state(self) -> ReviewState:
        if self.having(Status.ACCEPTED):
            return ReviewState.ACCEPTED
        if self.is_ignored:
            return ReviewState.IGNORED
        return ReviewState.OPEN if self.best or not self.candidates else ReviewState.REJECTED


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
