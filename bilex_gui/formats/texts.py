"""Texts that are not aligned by segment: a file or a folder for each language."""

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from bilex_gui.formats import conll, docx, lines, packing, pdf, sides, web_pages
from bilex_gui.formats.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.detecting import DOCUMENTS, Format, format_of
from bilex_gui.formats.limits import require_short
from bilex_gui.formats.naming import named
from bilex_gui.formats.reading import NothingToImportError, Reading
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted

_SENTENCE_ENDS = ".!?…:"
_LONGEST_WRAPPED_LINE = 120


class Document(NamedTuple):
    name: str
    passages: Iterable[str]
    is_split: bool
    """Whether each passage is one sentence."""


class Texts:
    """Reads the files of an import, and keeps one account for all of them."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.shelves = sides.shelves(reading)
        self._bytes = sum(packing.size_of(one.path) for side in self.shelves for one in side.files)
        self._bytes_read = 0.0

    def of_side(self, side: Side) -> Iterator[Document]:
        for file in self.shelves[side].files:
            yield self._whole(file.path, side)

    def in_pairs(self) -> Iterator[tuple[Document, Document]]:
        """Two text files hold a document on each line, and CoNLL-U files mark theirs."""
        if all(shelf.is_one_file for shelf in self.shelves):
            formats = {format_of(shelf.files[0].path, self._reading) for shelf in self.shelves}
            if formats == {Format.TEXT}:
                return self._by_line()
            if formats == {Format.CONLLU}:
                return self._by_newdoc()
        return self.file_by_file()

    def file_by_file(self) -> Iterator[tuple[Document, Document]]:
        twins = 0
        for source, target in sides.partners(*self.shelves, self._reading):
            if self.shelves[0].is_one_file or self._is_new(source, target):
                yield self._whole(source, Side.SOURCE), self._whole(target, Side.TARGET)
            else:
                twins += 1
        if twins and not self._reading.digests:
            name = named(self._reading.paths)
            raise BilexError(f"All of {name} is in this project already. Nothing was added.")

    def finish(self) -> None:
        for encoding, count in self._reading.encodings.items():
            if encoding != "utf-8":
                self._reading.note(f"{counted(count, 'file')} read as {encoding.upper()}.")

    def _is_new(self, *paths: Path) -> bool:
        """So that a folder which has grown can be imported again."""
        digest = hashlib.sha256()
        for path in paths:
            with suppress(BilexError):  # which reading the file will meet again, and deal with
                for block, _ in packing.blocks_of(path):
                    digest.update(block)
            digest.update(b"\0")
        return self._reading.admits(digest.hexdigest(), named(paths))

    def _by_line(self) -> Iterator[tuple[Document, Document]]:
        is_split = self._reading.sentence_per_line
        for number, (source, target) in enumerate(lines.read(self._reading), 1):
            if source.strip() and target.strip():
                yield (
                    Document(f"line {number:,}", [source], is_split),
                    Document("", [target], is_split),
                )
            elif source.strip() or target.strip():
                self._reading.skipped["with no partner on the same line"] += 1

    def _by_newdoc(self) -> Iterator[tuple[Document, Document]]:
        paths = [shelf.files[0].path for shelf in self.shelves]
        for number, (one, other) in enumerate(zip_longest(*map(self._marked, paths, Side))):
            if one is None or other is None:
                shorter, longer = paths if one is None else paths[::-1]
                raise BilexError(
                    f"{shorter.name} has {counted(number, 'document')}, but {longer.name} has "
                    "more. Each must start with a line “# newdoc”, in the same order in both files."
                )
            yield one, other

    def _marked(self, path: Path, side: Side) -> Iterator[Document]:
        name = path.name
        sentences: list[str] = []
        for opened, sentence in self._read(path, side):
            if opened is not None and sentences:
                yield Document(name, sentences, True)
                sentences = []
            name = opened or name
            sentences.append(sentence)
        yield Document(name, sentences, True)

    def _whole(self, path: Path, side: Side) -> Document:
        is_parsed = self._is_parsed(path)
        passages = (passage for _, passage in self._read(path, side))
        return Document(path.name, passages, is_parsed or self._reading.sentence_per_line)

    def _is_parsed(self, path: Path) -> bool:
        try:
            return format_of(path, self._reading) is Format.CONLLU
        except BilexError:  # which reading the file will meet again, and deal with
            return False

    def _read(self, path: Path, side: Side) -> Iterator[tuple[str | None, str]]:
        """One of many files may be left out. What it gave before it broke is sound."""
        reading, size = self._reading, packing.size_of(path)
        own = reading.afresh(path)
        own.skipped, own.encodings = reading.skipped, reading.encodings
        own.annotations = reading.annotations
        done = 0.0
        try:
            for part in _passages(own, side):
                self._bytes_read += size * (own.share_read - done)
                reading.share_read, done = self._bytes_read / max(self._bytes, 1), own.share_read
                yield part
        except BilexError as error:
            if self.shelves[side].is_one_file:
                raise
            own.leave_out(error)
        self._bytes_read += size * (1 - done)
        reading.notes += own.notes


def _passages(reading: Reading, side: Side) -> Iterator[tuple[str | None, str]]:
    """Each after the name of the document that it opens, if the file marks that."""
    (path,) = reading.paths
    found = format_of(path, reading)
    if found not in DOCUMENTS:
        raise NothingToImportError(f"{path.name} is not a document in one language.")
    if found in (Format.DOCX, Format.PDF):
        passages = (docx if found is Format.DOCX else pdf).paragraphs(path, reading)
    else:
        file = TextFile(path, reading, [reading.languages[side]])
        reading.notes.clear()  # `finish` tells the encodings, once for all files
        if found is Format.CONLLU:
            return conll.sentences(file, reading, reading.annotations[side])
        if found is Format.HTML:
            passages = web_pages.paragraphs(file, reading)
        else:
            passages = _lines(file, reading)
            passages = passages if reading.sentence_per_line else _unwrapped(passages, path)
    return ((None, passage) for passage in passages)


def _lines(file: TextFile, reading: Reading) -> Iterator[str]:
    for number, line in enumerate(file.lines(), 1):
        if UNREADABLE in line:
            reading.damaged(file.path, number, UNREADABLE_CAUSE)
        else:
            yield line


def _unwrapped(text_lines: Iterable[str], path: Path) -> Iterator[str]:
    """Joins the lines that an editor broke in the middle of a sentence."""
    held: list[str] = []
    length = 0
    for line in map(str.strip, text_lines):
        is_broken_off = (
            held
            and held[-1]
            and len(held[-1]) <= _LONGEST_WRAPPED_LINE
            and held[-1][-1] not in _SENTENCE_ENDS
        )
        if not (
            is_broken_off and (line[:1].islower() or held[-1].rpartition(" ")[2].islower()) and line
        ):
            yield " ".join(held)
            held, length = [], 0
        held.append(line)
        require_short(length := length + len(line), path, "a paragraph")
    yield " ".join(held)
