"""What a user chooses of an export."""

from collections.abc import Set
from dataclasses import dataclass
from enum import StrEnum

from bilex_gui.model.runs import Run

SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t"}


class ExportField(StrEnum):
    """What an entry may carry besides its headword, its translations and their statuses."""

    PART_OF_SPEECH = "part-of-speech"
    SUBJECT = "subject"
    NOTE = "note"
    EXAMPLES = "examples"


@dataclass(frozen=True)
class ExportChoices:
    accepted_only: bool = False
    """Whether to leave out the forbidden translations."""
    candidates: tuple[Run, float] | None = None
    """A run whose open candidates are wanted too, and the least score that they need."""
    subject: str | None = None
    fields: Set[ExportField] = frozenset(ExportField)
    separator: str = "comma"
    """Of a CSV file."""


@dataclass(frozen=True)
class ExportSummary:
    """What an export would hold, and what there is to choose from."""

    entries: int
    pairs: int
    segments: int
    subjects: tuple[str, ...]
