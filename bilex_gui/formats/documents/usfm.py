"""USFM, in which Paratext keeps the books of the Bible: the text of their verses."""

import re
from collections.abc import Iterator
from pathlib import Path

from bilex_gui.formats.bitext.lines import two_files
from bilex_gui.formats.documents.verses import Chapters, Verse, paired_verses
from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io import archives
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

SHARED_ENDING = ".sfm"
"""Paratext's own ending, which Toolbox's dictionaries have too."""

_BOOK = r"\\id[ \t]+([A-Za-z][A-Za-z\d]{2}|[1-6][A-Za-z]{2})(?!\w)"
_FIRST_LINE = re.compile(rf"\W*{_BOOK}".encode())
_MARKER = re.compile(r"\\\+?([a-z]+)?(\d*(?:-\d+|-[se])?)(?:(\*)|[ \t]?)")
_VERSES = re.compile(r"\s*(\d{1,3})[a-z]?(?:[\u200e\u200f]?[-–,](\d{1,3})?[a-z]?)*(?!\d)\s?")
_CHAPTER = re.compile(r"\s*(\d{1,3})(?!\d)")
_ATTRIBUTES = re.compile(r'\|\s*[\w-]+\s*=\s*".*')
# Some Bibles set their cross-references in the verse itself, in brackets.
_REFERENCE = re.compile(r"\([^()]{1,30}\d:\d[^()]{0,200}\)")

_PARAGRAPH = re.compile("p[or]?|pm[ocr]?|p[icbh]|mi?|cls|nb|b|q[rcm]?|l[hif]|lim|tr")
_CELL = re.compile("t[hc][rc]?")
_NOT_SCRIPTURE = re.compile(
    "ide|usfm|sts|rem|restore|h|toca?|periph"  # remarks on the file
    "|imte?|is|ip[iqrc]?|im[iq]?|iq|ib|ili|iot?|iex?"  # the introduction
    "|mte?|ms|mr|s[rpd]?|r|d|q[ad]|c[lpd]|lit"  # titles and headings
)
_ASIDE = re.compile("e?fe?|e?x|fig|v[ap]|ca|rq|fm|cat")
"""Notes, pictures and other numberings, each up to its closing marker."""
_WITH_ATTRIBUTES = ("w", "wg", "wh", "wa", "rb", "jmp", "ref", "xt")


def book_of(path: Path) -> str | None:
    """Return the code of the book in a file that is named and starts like USFM."""
    if archives.ending_of(path) not in (*USFM.endings, SHARED_ENDING):
        return None
    try:
        found = _FIRST_LINE.match(archives.head_of(path)[:200].replace(b"\0", b""))
    except BilexError:  # reading the file will meet the error again, and report it
        return None
    return found[1].decode().upper() if found else None


def aligned(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    sides = list(map(_chapters, two_files(options, log)))
    ours, theirs = ([*dict.fromkeys(book for book, _ in chapters)] for chapters in sides)
    if set(ours).isdisjoint(theirs):
        books = f"{listed(ours[:3])} and {listed(theirs[:3])}"
        raise NothingToImportError(f"{options.name} are different books: {books}.")
    yield from paired_verses(sides[0], sides[1], options.languages, log)


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    for verses in _chapters(TextFile(options, log, side, quiet=True)).values():
        yield from (DocumentPassage(verse.text) for verse in verses)


def _chapters(file: TextFile) -> Chapters:
    reader = _Reader(file)
    for number, line in enumerate(file.lines(), 1):
        reader.read(line, number)
    chapters: Chapters = {}
    for (book, chapter, first, last), pieces in reader.verses.items():
        text = _REFERENCE.sub("", "".join(pieces)).replace("//", " ")
        text = " ".join(text.split()).replace("~", "\u00a0")
        if text and UNREADABLE not in text:
            chapters.setdefault((book, chapter), []).append(Verse(first, last, text))
    if not chapters:
        raise NothingToImportError(f"{file.path.name} has no verses with text.")
    return chapters


class _Reader:
    """Follows the markers, and collects the text that belongs to each verse."""

    def __init__(self, file: TextFile) -> None:
        self.verses: dict[tuple[str, int, int, int], list[str]] = {}
        """The pieces of text, by book, chapter, first verse and last verse."""
        self._file, self._length = file, 0
        self._book = ""
        self._chapter: int | None = 1
        self._pieces: list[str] | None = None
        self._aside = ""
        self._is_heading = self._is_sidebar = False

    def read(self, line: str, number: int) -> None:
        if UNREADABLE in line:
            self._file.damaged(number, UNREADABLE_CAUSE)
        text, *parts = _MARKER.split(line)
        self._add(text)
        for name, level, star, text in zip(*[iter(parts)] * 4, strict=True):
            if star:
                self._aside = "" if name == self._aside else self._aside
            elif name in ("id", "c", "v"):
                text = self._move_on(name, text, number)
            elif name in _WITH_ATTRIBUTES or level.endswith(("-s", "-e")):
                text = text.partition("|")[0]
            else:
                self._open(name or "")
                text = _ATTRIBUTES.sub("", text)
            self._add(text)
        self._add(" ")

    def _open(self, name: str) -> None:
        if _NOT_SCRIPTURE.fullmatch(name):
            self._aside, self._is_heading = "", True
        elif _PARAGRAPH.fullmatch(name):
            self._aside, self._is_heading = "", False
            self._add(" ")
        elif _CELL.fullmatch(name):
            self._add(" ")
        elif _ASIDE.fullmatch(name):
            self._aside = self._aside or name
        elif name in ("esb", "esbe"):
            self._is_sidebar, self._is_heading = name == "esb", False

    def _move_on(self, name: str, text: str, line: int) -> str:
        """Start a book, a chapter or a verse, and return the text after its number."""
        self._pieces, self._aside = None, ""
        self._is_heading = self._is_sidebar = False
        if name == "id":
            self._book, self._chapter = text.strip()[:3].upper(), 1
        elif not (found := (_CHAPTER if name == "c" else _VERSES).match(text)):
            self._chapter = None if name == "c" else self._chapter
            self._file.damaged(line, f"\\{name} is not followed by a number")
        elif name == "c":
            self._chapter = int(found[1])
        elif self._chapter is not None:
            first, last = sorted([int(found[1]), int(found[2] or found[1])])
            self._pieces = self.verses.setdefault((self._book, self._chapter, first, last), [])
            return f" {text[found.end() :]}"
        return ""

    def _add(self, text: str) -> None:
        is_aside = self._aside or self._is_heading or self._is_sidebar
        if text and self._pieces is not None and not is_aside:
            self._pieces.append(text)
            self._length += len(text)
            require_short(self._length, self._file.path, "verses")


USFM = Format(
    "usfm",
    "USFM Bible text",
    (".usfm", ".ptx"),
    DocumentReader(passages, aligned, has_landmarks=True),
    start=re.compile(rf"{_BOOK}.*\n(?:\\(?:ide|usfm|h|rem|sts|toc\d|mt\d?|c)\s|(?s:.*)\\v \d)"),
)
