"""How a format declares itself: its names, how to recognise it, its reader and its writers."""

import re
from collections.abc import Callable, Iterable, Iterator, Set
from dataclasses import dataclass
from pathlib import Path

from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.table_file import ReadSheets
from bilex_gui.formats.values import DocumentPassage, Lexicon
from bilex_gui.model.entries import Entry, Example, Sense, Translation
from bilex_gui.model.exports import ExportField
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Segment, Side

ReadSegments = Callable[[ImportOptions, ImportLog], Iterator[Segment]]


@dataclass(frozen=True)
class BitextReader:
    """Reads a file of aligned segments."""

    segments: ReadSegments
    languages: Callable[[ImportOptions, ImportLog], list[str]]
    """Returns the languages that the file says it holds, as far as a quick look shows."""


@dataclass(frozen=True)
class TableReader:
    """Reads rows, whose columns may hold a corpus or a dictionary."""

    sheets: ReadSheets


@dataclass(frozen=True)
class DocumentReader:
    """Reads running text in the language of one side."""

    passages: Callable[[ImportOptions, ImportLog, Side], Iterator[DocumentPassage]]
    aligned: ReadSegments | None = None
    """Reads two files, the source's first, as aligned segments, if the format allows that."""
    is_split: bool = False
    """Whether each passage is one sentence."""
    has_landmarks: bool = False
    """Whether its times or verse numbers pair it with a translation, wherever the two come from."""


@dataclass(frozen=True)
class LexiconReader:
    """Reads a dictionary or a termbase, in any number of languages."""

    entries: Callable[[ImportOptions, ImportLog], Iterator[Entry]]
    """Yields each entry once, for the project's languages. Its translations may have any status."""
    languages: Callable[[ImportOptions, ImportLog], list[str]]
    """Returns the languages that the file has, that of its headwords first."""


@dataclass(frozen=True)
class Writer:
    """One choice of the export. A name, title or endings that it leaves empty are its format's."""

    purpose: str
    """Tells the user when to choose it."""
    write: Callable[[Lexicon, Path], None] | None = None
    write_segments: Callable[[Languages, Iterable[Segment], Path], int] | None = None
    """In place of `write`: writes the aligned corpora, and returns the number of segments."""
    fields: Set[ExportField] = frozenset(ExportField)
    """Those that it has any room for, which the user is offered."""
    holds: Callable[[type, str], bool] = lambda level, name: True
    """Tells whether it writes an attribute of `Entry`, `Sense`, `Translation` or `Example`.

    The export names all others that hold something. `holding` makes one from lists of names.
    """
    needs_translations: bool = False
    """Whether it has no place for an entry without a translation."""
    name: str = ""
    title: str = ""
    endings: tuple[str, ...] = ()

    @property
    def ending(self) -> str:
        return self.endings[0]

    @property
    def unit(self) -> str:
        """What an export in this format is counted in."""
        return "pair" if self.write else "segment"


def holding(
    *, entry: str = "", sense: str = "", translation: str = "", example: str = ""
) -> Callable[[type, str], bool]:
    """Make a `Writer.holds` from the names of the attributes on each level, parted by spaces."""
    names = {Entry: entry, Sense: sense, Translation: translation, Example: example}
    return lambda level, name: name in names[level].split()


@dataclass(frozen=True, eq=False)
class Format:
    name: str
    """The value of `--format`."""
    title: str
    """What the window calls it."""
    endings: tuple[str, ...]
    reader: BitextReader | TableReader | DocumentReader | LexiconReader | None = None
    """Its class says what the format holds. A format that is only written has none."""
    writers: tuple[Writer, ...] = ()
    shared_endings: tuple[str, ...] = ()
    """Those that other formats have too, such as .xml. Only `roots` or `start` then tell it."""
    roots: tuple[str, ...] = ()
    """The names of its root element, which tell it where the ending does not."""
    start: re.Pattern[str] | None = None
    """What its first lines match, which also tells it where the ending does not."""
    is_binary: bool = False
    """Whether it has no encoding to choose."""
    short_title: str = ""
    """What messages call it, if not its name in capitals."""

    def __str__(self) -> str:
        return self.short_title or self.name.upper()
