"""The runs of extraction methods, and their candidates."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bilex_gui.model.decisions import Status
from bilex_gui.runtime.wording import counted


@dataclass(frozen=True)
class Candidate:
    source: str
    target: str
    """Empty, with a rank of 0, for a term that has no candidate."""
    rank: int
    score: float
    status: Status
    segments: int
    """The number of segments that hold both."""
    part_of_speech: str = ""
    gender: str = ""
    """The translation's."""
    sense: int = 1
    """A number that the headword's candidates of one sense share."""
    headword_gender: str = ""

    @classmethod
    def blank(cls, term: str) -> "Candidate":
        return cls(term, "", 0, 0.0, Status.OPEN, 0)


@dataclass(frozen=True)
class Run:
    id: int
    method: str
    settings: Mapping[str, Any]
    headwords: int
    candidates: int
    seconds: float
    finished: datetime
    notes: tuple[str, ...]
    """What the method has to say of its results."""
    unanswered: int = 0
    """The number of further headwords: terms that have no candidate. They are numbered last."""

    def __str__(self) -> str:
        found = f"{counted(self.candidates, 'candidate')} for {counted(self.headwords, 'headword')}"
        return "\n".join([f"Extracted {found} in {self.seconds:.1f} s.", *self.notes])


@dataclass(frozen=True)
class ScoreScale:
    """How a method's scores are titled and shown: as shares, or as plain numbers."""

    title: str
    short_title: str
    is_share: bool = True

    def shown(self, score: float | None) -> str:
        """Format a score. A share is never 100%, as no evidence makes a translation certain."""
        if score is None:
            return ""
        return f"{min(round(100 * score), 99)}%" if self.is_share else f"{score:,.0f}"
