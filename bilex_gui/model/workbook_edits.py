"""What a workbook's edits do to the dictionary, in words."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple


class EditKind(Enum):
    """In the order in which they deserve attention."""

    DISAGREEMENT = auto()
    """It is not applied, but listed for a ruling."""
    REMOVAL = auto()
    CHANGE = auto()


class Edit(NamedTuple):
    headword: str
    what: str
    kind: EditKind = EditKind.CHANGE


@dataclass(frozen=True)
class WorkbookEdits:
    edits: tuple[Edit, ...]
    """Disagreements first, and then removals."""
    notes: tuple[str, ...]
    """A sentence for each thing in the workbook that could not be used."""

    def of_kind(self, kind: EditKind) -> list[Edit]:
        return [one for one in self.edits if one.kind is kind]
