"""Reads the documents of an import, which come as a file or a folder for each language."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from bilex_gui.corpora.importing.duplicates import Duplicates, digest_of_files
from bilex_gui.corpora.importing.file_groups import as_two, partners, sides_of
from bilex_gui.corpora.importing.language_check import SEGMENTS_SAMPLED, must_swap
from bilex_gui.formats.bitext import lines
from bilex_gui.formats.detection import format_of
from bilex_gui.formats.documents.conllu import CONLLU
from bilex_gui.formats.documents.text import TEXT
from bilex_gui.formats.file_names import in_order_of_names
from bilex_gui.formats.format import DocumentReader
from bilex_gui.formats.io import archives
from bilex_gui.formats.io.log import ImportLog, NothingToImportError, ReadMonitor
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions, named
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.sentences import sentences_of


class Document(NamedTuple):
    name: str
    passages: Iterable[str]
    is_split: bool
    """Whether each passage is one sentence."""

    def paragraphs(self) -> Iterator[str]:
        return filter(None, map(str.strip, self.passages))

    def sentences(self, language: str) -> Iterator[str]:
        for paragraph in self.paragraphs():
            yield from [paragraph] if self.is_split else sentences_of(paragraph, language)


def open_documents(
    options: ImportOptions, log: ImportLog, duplicates: Duplicates
) -> "DocumentFiles":
    """Find the two sides, and put the source first, as their names or else their words tell."""
    options = in_order_of_names(as_two(options), log)
    if len(options.paths) == 2 and not log.is_labelled:
        sample = first_sentences(options, log, SEGMENTS_SAMPLED)
        if must_swap(sample, options, log):
            options = options.for_files(*options.paths[::-1])
    return DocumentFiles(options, log, duplicates)


def first_sentences(options: ImportOptions, log: ImportLog, count: int) -> list[Segment]:
    """Return each side's first sentences side by side, though they may not be translations."""
    files = DocumentFiles(options.leniently(), log.scratch(), Duplicates())
    columns = (
        islice(chain.from_iterable(one.sentences(language) for one in files.of_side(side)), count)
        for side, language in zip(Side, options.languages, strict=True)
    )
    return list(map(Segment._make, zip_longest(*map(list, columns), fillvalue="")))


class DocumentFiles:
    """Yields the documents of both sides, with one log and one measure of progress for all."""

    def __init__(self, options: ImportOptions, log: ImportLog, duplicates: Duplicates) -> None:
        self.options, self.log, self._duplicates = options, log, duplicates
        self.sides = sides_of(options, log)
        self._bytes = sum(archives.size_of(one.path) for side in self.sides for one in side.files)
        self._bytes_read = 0.0

    def of_side(self, side: Side) -> Iterator[Document]:
        for file in self.sides[side].files:
            yield self._whole(file.path, side)

    def in_pairs(self) -> Iterator[tuple[Document, Document]]:
        """Pair documents: two text files by line, two CoNLL-U files by newdoc, others by name."""
        if all(side.is_one_file for side in self.sides):
            formats = {format_of(side.files[0].path, self.options, self.log) for side in self.sides}
            if formats == {TEXT}:
                return self._by_line()
            if formats == {CONLLU}:
                return self._by_newdoc()
        return self.file_by_file()

    def file_by_file(self) -> Iterator[tuple[Document, Document]]:
        """Pair files by name. Known pairs are left out, so a folder can be imported as it grows."""
        has_duplicates = False
        for paths in partners(*self.sides, self.log):
            if self.sides[0].is_one_file or self._duplicates.admit(
                digest_of_files(paths), named(paths), self.log
            ):
                yield self._whole(paths[0], Side.SOURCE), self._whole(paths[1], Side.TARGET)
            else:
                has_duplicates = True
        if has_duplicates and not self._duplicates.admitted:
            name = self.options.name
            raise BilexError(f"All of {name} is in this project already. Nothing was added.")

    def note_encodings(self) -> None:
        """Tell the encodings once, and not for each of many files."""
        for encoding, count in self.log.encodings.items():
            if encoding != "utf-8":
                self.log.note(f"{counted(count, 'file')} read as {encoding.upper()}.")

    def _by_line(self) -> Iterator[tuple[Document, Document]]:
        is_split = self.options.sentence_per_line
        pairs = lines.read_as_they_stand(self.options, self.log)
        for number, (source, target) in enumerate(pairs, 1):
            if source.strip() and target.strip():
                yield (
                    Document(f"line {number:,}", [source], is_split),
                    Document("", [target], is_split),
                )
            elif source.strip() or target.strip():
                self.log.skipped["with no partner on the same line"] += 1

    def _by_newdoc(self) -> Iterator[tuple[Document, Document]]:
        paths = [side.files[0].path for side in self.sides]
        for number, (one, other) in enumerate(zip_longest(*map(self._marked, paths, Side))):
            if one is None or other is None:
                shorter, longer = paths if one is None else paths[::-1]
                raise BilexError(
                    f"{shorter.name} has {counted(number, 'document')}, but {longer.name} has "
                    "more. Each must start with a line “# newdoc”, in the same order in both files."
                )
            yield one, other

    def _marked(self, path: Path, side: Side) -> Iterator[Document]:
        """Yield the documents of a file that marks where each starts."""
        name = path.name
        sentences: list[str] = []
        for sentence, new_document in self._read(path, side):
            if new_document is not None and sentences:
                yield Document(name, sentences, True)
                sentences = []
            name = new_document or name
            sentences.append(sentence)
        yield Document(name, sentences, True)

    def _whole(self, path: Path, side: Side) -> Document:
        try:
            is_split = self._reader(path).is_split
        except BilexError:  # reading the file will meet the error again, and report it
            is_split = False
        passages = (passage.text for passage in self._read(path, side))
        return Document(path.name, passages, is_split or self.options.sentence_per_line)

    def _reader(self, path: Path) -> DocumentReader:
        found = format_of(path, self.options, self.log)
        if not (found and isinstance(found.reader, DocumentReader)):
            raise NothingToImportError(f"{path.name} is not a document in one language.")
        return found.reader

    def _read(self, path: Path, side: Side) -> Iterator[DocumentPassage]:
        """Yield a file's passages. If one of many breaks, what it gave until then is kept."""
        monitor, size = ReadMonitor(self.log.monitor.check_in), archives.size_of(path)
        file_log = replace(self.log, monitor=monitor, notes=[])  # which shares the counts
        done = 0.0
        try:
            for passage in self._reader(path).passages(
                self.options.for_files(path), file_log, side
            ):
                self._bytes_read += size * (monitor.share - done)
                self.log.monitor.share, done = self._bytes_read / max(self._bytes, 1), monitor.share
                yield passage
        except BilexError as error:
            if self.sides[side].is_one_file:
                raise
            file_log.leave_out(error, self.options)
        self._bytes_read += size * (1 - done)
        self.log.notes += file_log.notes
