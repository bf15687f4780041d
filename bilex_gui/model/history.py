"""The steps that a reviewer takes, and can undo."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from bilex_gui.model.pairs import Pair

Reversal = Literal["undo", "redo"]


@dataclass(frozen=True)
class Step:
    """One thing that the reviewer did, and can undo."""

    label: str
    pairs: tuple[Pair, ...]
    headwords: tuple[str, ...] = ()
    """Those whose pairs, or whose entries, it changed."""
    affects_corpora: bool = False
    """Whether it changed which corpora there are, what counts as a word in them, or the seeds."""


class ReversibleStep(NamedTuple):
    """The step that Undo or Redo would reverse."""

    label: str
    changes: int
