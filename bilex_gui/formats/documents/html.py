"""The paragraphs of an HTML page."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, cast

from lxml import etree

from bilex_gui.formats.footnotes import SUPERSCRIPT_DIGITS, raised, without_footnote_marks
from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.limits import DEEPEST_HTML, LimitError, require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Side

_BLOCK_NAMES = """address article aside blockquote body button caption center dd details div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol option
    p pre section summary table td th title tr ul"""
_BLOCKS = frozenset(_BLOCK_NAMES.split())
_NOT_TEXT = frozenset(
    {"script", "style", "template", "noscript", "svg", "iframe", "nav", "rt", "rp"}
)
_SPACES = re.compile(r"[ \t\r\n\f]+")
_NOTE_LABEL = re.compile(rf"\s*[\[(]?(?:[0-9{SUPERSCRIPT_DIGITS}]{{1,3}}|[a-z]|[*†‡]+)[\])]?\s*")
_MOST_PIECES_IN_A_MARK = 10
_LINE_BREAK = "\0"
_BLANK_LINE = re.compile(rf"{_LINE_BREAK}(?:\s*{_LINE_BREAK})+")


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    file = TextFile(options, log, side, quiet=True)
    page = _Page(file.path, options.languages[side])
    parser = etree.HTMLParser(target=cast(Any, page), no_network=True, huge_tree=True)
    line, held = 1, 0
    for block in file.blocks():
        if UNREADABLE in block:
            place = line + block.count("\n", 0, block.index(UNREADABLE))
            file.damaged(place, UNREADABLE_CAUSE)
        line += block.count("\n")
        parser.feed(block)
        held = 0 if page.has_moved_on() else held + len(block)
        require_short(held, file.path, "a paragraph or a tag")
        yield from map(DocumentPassage, page.take())
    parser.feed("<p>")  # lxml refuses to close a page with no element
    parser.close()
    yield from map(DocumentPassage, page.take())


class _Mark(NamedTuple):
    """An open element that may turn out to be the mark of a footnote."""

    depth: int
    first_piece: int
    is_raised: bool
    is_link: bool


class _Page:
    """Follows the parser's events, and builds no tree."""

    def __init__(self, path: Path, language: str) -> None:
        self._path, self._language = path, language
        self._marks: list[_Mark] = []
        self._depth = 0
        self._silent_from: int | None = None
        self._pieces: list[str] = []
        self._finished: list[str] = []
        self._breaks = 0

    def take(self) -> list[str]:
        finished, self._finished = self._finished, []
        return finished

    def has_moved_on(self) -> bool:
        """Whether a paragraph has ended since this was last asked."""
        breaks, self._breaks = self._breaks, 0
        return bool(breaks)

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._depth += 1
        if self._depth > DEEPEST_HTML:
            raise LimitError(self._path.name, f"nests its elements over {DEEPEST_HTML:,} deep")
        if self._silent_from is None and (tag in _NOT_TEXT or "hidden" in attributes):
            self._silent_from = self._depth
        if tag in ("sup", "a"):
            self._open_mark(tag, attributes)
        if tag in _BLOCKS:
            self.close()
        elif tag in ("br", "img"):
            self._pieces.append(_LINE_BREAK if tag == "br" else " ")

    def end(self, tag: str) -> None:
        if self._silent_from == self._depth:
            self._silent_from = None
        if self._marks and self._marks[-1].depth == self._depth:
            self._close_mark(self._marks.pop())
        self._depth -= 1
        if tag in _BLOCKS:
            self.close()

    def data(self, text: str) -> None:
        if self._silent_from is None:
            self._pieces.append(text)

    def close(self) -> None:
        for text in _BLANK_LINE.split("".join(self._pieces)):
            if UNREADABLE not in text:
                spaced = _SPACES.sub(" ", text.replace(_LINE_BREAK, " "))
                self._finished.append(without_footnote_marks(spaced, self._language))
        self._pieces.clear()
        self._marks.clear()
        self._breaks += 1

    def _open_mark(self, tag: str, attributes: Mapping[str, str]) -> None:
        is_link = tag == "a" and "#" in attributes.get("href", "")
        self._marks.append(_Mark(self._depth, len(self._pieces), tag == "sup", is_link))

    def _close_mark(self, mark: _Mark) -> None:
        """Drop the link to a footnote, which is raised, bracketed, or clings to its word."""
        if len(self._pieces) - mark.first_piece > _MOST_PIECES_IN_A_MARK:
            return
        text = "".join(self._pieces[mark.first_piece :])
        if mark.is_raised:
            self._pieces[mark.first_piece :] = [raised(text)]
        elif mark.is_link and _NOTE_LABEL.fullmatch(text):
            before = self._pieces[mark.first_piece - 1][-1:] if mark.first_piece else ""
            is_raised = any(around.is_raised for around in self._marks)
            clings = before.strip() not in ("", "(") and not text.isalpha()
            if is_raised or clings or not text.strip().isascii() or not raised(text):
                del self._pieces[mark.first_piece :]


HTML = Format(
    "html", "Web page", (".html", ".htm", ".xhtml"), DocumentReader(passages), roots=("html",)
)
