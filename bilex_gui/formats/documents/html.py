"""The paragraphs of an HTML page."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, cast

from lxml import etree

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
_LINE_BREAK = "\0"
_BLANK_LINE = re.compile(rf"{_LINE_BREAK}(?:\s*{_LINE_BREAK})+")


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    file = TextFile(options, log, side, quiet=True)
    page = _Page(file.path)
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


class _Page:
    """Follows the parser's events, and builds no tree."""

    def __init__(self, path: Path) -> None:
        self._path = path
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
        if tag in _BLOCKS:
            self.close()
        elif tag in ("br", "img"):
            self._pieces.append(_LINE_BREAK if tag == "br" else " ")

    def end(self, tag: str) -> None:
        if self._silent_from == self._depth:
            self._silent_from = None
        self._depth -= 1
        if tag in _BLOCKS:
            self.close()

    def data(self, text: str) -> None:
        if self._silent_from is None:
            self._pieces.append(text)

    def close(self) -> None:
        for text in _BLANK_LINE.split("".join(self._pieces)):
            if UNREADABLE not in text:
                self._finished.append(_SPACES.sub(" ", text.replace(_LINE_BREAK, " ")))
        self._pieces.clear()
        self._breaks += 1


HTML = Format(
    "html", "Web page", (".html", ".htm", ".xhtml"), DocumentReader(passages), roots=("html",)
)
