"""What a dictionary can be imported as, and what its import reports."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from bilex_gui.model.history import Step
from bilex_gui.runtime.wording import counted


class DictionaryRole(StrEnum):
    """What an imported dictionary is for."""

    SEED = "seed"
    ACCEPTED = "accepted"
    EDITS = "edits"
    """A workbook that Bilex exported, and that someone has corrected since."""


@dataclass(frozen=True)
class DictionaryReport:
    name: str
    role: DictionaryRole
    pairs: int
    """How many were added or, by edits, added, changed or removed."""
    skipped: Mapping[str, int]
    notes: tuple[str, ...]
    step: Step | None = None

    def __str__(self) -> str:
        skipped = (f"Left out {counted(n, 'pair')} {why}." for why, n in self.skipped.items())
        role = "seeds" if self.role is DictionaryRole.SEED else "decisions"
        stored = f"Imported {counted(self.pairs, 'pair')} from {self.name} as {role}."
        if self.role is DictionaryRole.EDITS:
            stored = f"{'Applied the' if self.step else 'There are no new'} edits in {self.name}."
        return "\n".join([stored, *skipped, *self.notes])


class SeedList(NamedTuple):
    """The seeds that came from one file."""

    name: str
    pairs: int
