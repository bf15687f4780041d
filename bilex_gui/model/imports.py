"""What the user chooses for an import, and the corpus that an import hands to the store."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Self

from bilex_gui.model.pairs import Languages, Segment
from bilex_gui.runtime.wording import listed

UNKNOWN_LANGUAGES = Languages("und", "mis")
"""For a look at files before there is a project. They are BCP 47's "undetermined" and "uncoded"."""

_MOST_NAMES_LISTED = 3


@dataclass(frozen=True)
class ImportOptions:
    """The files to import, and how to read them. An option that is None is left to Bilex."""

    paths: tuple[Path, ...]
    languages: Languages
    encoding: str | None = None
    skip_damaged: bool = False
    sentence_per_line: bool = False
    format: str | None = None
    columns: tuple[int, int] | None = None
    """The columns of a table that hold the source and the target, counted from 1."""
    as_dictionary: bool = False
    """Whether a table is read as a dictionary, which may have comments or a row for each term."""

    @property
    def path(self) -> Path:
        """The file, where there is only one."""
        return self.paths[0]

    @property
    def name(self) -> str:
        return named(self.paths)

    def for_files(self, *paths: Path) -> Self:
        return replace(self, paths=paths)

    def leniently(self) -> Self:
        """Return the same options, but with damage skipped."""
        return replace(self, skip_damaged=True)


class NewCorpus(NamedTuple):
    """A corpus on its way to the store. The lists are complete once all segments are read."""

    segments: Iterator[Segment]
    documents: Sequence[tuple[int, str]] = ()
    """The number of the first segment, and the name, of each document or pair of documents."""
    doubtful: Sequence[int] = ()
    """The numbers of the segments that may be wrongly aligned."""


def named(paths: Sequence[Path]) -> str:
    """Name files in a message: "a.de and a.en", or "a.tmx and 9 other files"."""
    if len(paths) > _MOST_NAMES_LISTED:
        return f"{paths[0].name} and {len(paths) - 1:,} other files"
    return listed(path.name or str(path) for path in paths)
