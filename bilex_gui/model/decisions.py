"""What a reviewer says of a pair, and how two reviewers' decisions come together."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.wording import counted


class Status(StrEnum):
    """What the reviewer has said of a pair."""

    OPEN = "open"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    FORBIDDEN = "forbidden"


@dataclass(frozen=True)
class Decision:
    source: str
    target: str
    status: Status
    replaces: str | None = None
    """For a correction, the candidate that it stands in for."""
    reviewer: str = field(default="", compare=False)
    when: datetime | None = field(default=None, compare=False)

    @property
    def pair(self) -> Pair:
        return Pair(self.source, self.target)


@dataclass(frozen=True)
class Disagreement:
    """A pair that a colleague decided otherwise. The project's own status stands meanwhile."""

    own: Status
    theirs: Decision


@dataclass(frozen=True)
class MergeReport:
    name: str
    step: Step | None
    disagreements: tuple[Disagreement, ...]
    """All that await a ruling, those of earlier merges too."""
    notes: tuple[str, ...]

    def __str__(self) -> str:
        decisions = counted(len(self.step.pairs) if self.step else 0, "decision")
        lines = [f"Took in {decisions} from {self.name}.", *self.notes]
        if self.disagreements:
            pairs = counted(len(self.disagreements), "pair")
            lines.append(f"You disagree on {pairs}; your own decisions stand until you rule.")
        return "\n".join(lines)
