"""What a user chooses of an export."""

from collections.abc import Set
from dataclasses import dataclass, field
from enum import StrEnum

from bilex_gui.model.runs import Run
from bilex_gui.runtime.errors import BilexError

SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t"}
COLUMN_COUNTS = (1, 2)


class ExportField(StrEnum):
    """What an entry may carry besides its headword, its translations and their statuses."""

    PART_OF_SPEECH = "part-of-speech"
    SUBJECT = "subject"
    NOTE = "note"
    EXAMPLES = "examples"
    GENDER = "gender"
    PRONUNCIATION = "pronunciation"
    FORMS = "forms"
    VARIANTS = "variants"
    INDICATOR = "indicator"
    DEFINITION = "definition"
    LABELS = "labels"
    SOURCE = "source"
    EXTRAS = "extras"

    @property
    def attributes(self) -> tuple[str, ...]:
        """The attributes that it stands for, on every level of an entry that has them."""
        special = {"definition": ("definition", "target_definition"), "source": ("reference",)}
        return special.get(self.value, (self.value.replace("-", "_"),))


class Paper(StrEnum):
    A4 = "A4"
    LETTER = "Letter"
    A5 = "A5"

    @property
    def millimetres(self) -> tuple[float, float]:
        """Its width and its height."""
        return {"A4": (210, 297), "Letter": (215.9, 279.4), "A5": (148, 210)}[self.value]


@dataclass(frozen=True)
class PageSetup:
    """The pages of a printed dictionary."""

    paper: Paper = Paper.A4
    columns: int = 2
    title: str = ""
    """If it is empty, the project file's name stands in."""

    def __post_init__(self) -> None:
        if self.columns not in COLUMN_COUNTS:
            raise BilexError(f"A page has 1 or 2 columns, not {self.columns!r}.")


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
    reverse: bool = False
    """Whether the translations become the headwords."""
    page: PageSetup = field(default_factory=PageSetup)


class ExportCount(int):
    """The number of pairs or segments written. It is a number, as scripts have always had one."""

    losses: tuple[str, ...] = ()
    """A sentence for each kind of thing that the format could not hold."""


@dataclass(frozen=True)
class ExportSummary:
    """What an export would hold, and what there is to choose from."""

    entries: int
    pairs: int
    segments: int
    subjects: tuple[str, ...]
