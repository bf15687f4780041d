"""The two sides of a project, and the values that have one part for each side."""

from enum import IntEnum
from typing import NamedTuple

Span = tuple[int, int]
"""Where a stretch of text starts and ends, in code points."""


class Side(IntEnum):
    SOURCE = 0
    TARGET = 1


class Pair(NamedTuple):
    """A word or phrase of the source language, and its translation."""

    source: str
    target: str


# The next two are pairs to scripts, which have always been given a `Pair` for them.
class Segment(Pair):
    """A passage of a corpus and its translation. In unaligned text, one side is empty."""

    __slots__ = ()


class Languages(Pair):
    """The BCP 47 tags of a project's source and target language."""

    __slots__ = ()


class PairKey(NamedTuple):
    """What identifies a pair in any letter case: `text.folding.key_of` of each side."""

    source: str
    target: str


def arrow(pair: Pair) -> str:
    return f"{pair.source} → {pair.target}"
