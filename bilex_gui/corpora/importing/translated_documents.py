"""Reads documents and their translations as the aligned segments that a project stores."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from bilex_gui.corpora.importing.unaligned_texts import DocumentPair, document_pairs
from bilex_gui.extract.sentences.habits import Groups
from bilex_gui.extract.sentences.prose import Library, Sentence
from bilex_gui.extract.sentences.recipe import LEAST_SURE, align
from bilex_gui.formats.naming import named
from bilex_gui.formats.reading import Reading
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.cancellable_thread import run_cancellable
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, stage
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import name_of
from bilex_gui.text.sentences import sentences_of
from bilex_gui.text.tokens import is_unspaced

_READING_SHARE = 0.2
_LEAST_PAIRED_SHARE = 0.25
"""Of the shorter document's sentences. Chance pairs about a tenth of unrelated ones."""
_SENTENCES_PREVIEWED = 300
_SENTENCES_PER_REPORT = 200

Libraries = tuple[Library, Library]


def aligned_rows(reading: Reading, progress: Progress) -> Iterator[Segment]:
    """Aligns before it returns. Then `reading.share_read` starts again, and follows the rows."""
    libraries, names = _read(reading, progress)
    pairs = run_cancellable(
        lambda own: align(*libraries, stage(own, "aligning", _READING_SHARE, 1)),
        progress,
        ("aligning", _READING_SHARE),
    )
    documents, is_unrelated = _documents_of(libraries, pairs), _unrelated(libraries, pairs)
    if is_unrelated.all():
        raise BilexError(
            f"{named(reading.paths)} do not seem to translate each other: hardly any of "
            "their sentences match. If they only share a subject, import them as matched "
            "documents (--kind documents) or as unrelated texts (--kind comparable)."
        )
    is_doubtful = (pairs.chances < LEAST_SURE) | is_unrelated[documents]
    reading.doubtful += np.flatnonzero(is_doubtful).tolist()
    reading.documents += [
        (int(first), names[document])
        for document, first in zip(*np.unique(documents, return_index=True), strict=True)
    ]
    _report(reading, libraries, pairs, [names[number] for number in np.flatnonzero(is_unrelated)])
    return _followed(_rows(libraries, pairs), len(pairs.chances), reading)


def first_aligned_rows(reading: Reading, count: int) -> list[Segment]:
    """For a preview: aligned from the first sentences alone, so the import may do better."""
    libraries = _libraries(reading)
    for documents in document_pairs(reading, _SENTENCES_PREVIEWED):
        for side, library in zip(Side, libraries, strict=True):
            library.add_document(islice(_sentences(documents, side, reading), _SENTENCES_PREVIEWED))
        if len(libraries[0].sentences) >= _SENTENCES_PREVIEWED:
            break
    pairs = align(*libraries, lambda _: None)
    if _unrelated(libraries, pairs).all():
        reading.notes.append("The first sentences do not seem to translate each other.")
    return list(islice(_rows(libraries, pairs), count))


def _libraries(reading: Reading) -> Libraries:
    return Library(reading.languages.source), Library(reading.languages.target)


def _read(reading: Reading, progress: Progress) -> tuple[Libraries, list[str]]:
    advance = stage(progress, "reading", 0, _READING_SHARE)

    def watched(sentences: Iterator[Sentence]) -> Iterator[Sentence]:
        for number, sentence in enumerate(sentences):
            if not number % _SENTENCES_PER_REPORT:
                advance(reading.share_read)
            yield sentence

    libraries, names = _libraries(reading), []
    for documents in document_pairs(reading):
        names.append(documents.name)
        for side, library in zip(Side, libraries, strict=True):
            library.add_document(watched(_sentences(documents, side, reading)))
    return libraries, names


def _sentences(documents: DocumentPair, side: Side, reading: Reading) -> Iterator[Sentence]:
    for passage in documents.target if side else documents.source:
        if documents.is_split[side]:
            yield Sentence(passage)
        else:
            for place, text in enumerate(sentences_of(passage, reading.languages[side])):
                yield Sentence(text, opens_paragraph=not place)


def _documents_of(libraries: Libraries, pairs: Groups) -> Ints:
    return np.searchsorted(libraries[0].starts, pairs.starts[:, 0], "right") - 1


def _unrelated(libraries: Libraries, pairs: Groups) -> Flags:
    shorter = np.minimum(*(np.diff(library.starts) for library in libraries))
    sizes = (pairs.stops - pairs.starts).min(axis=1)
    paired = np.bincount(_documents_of(libraries, pairs), sizes * pairs.chances, len(shorter))
    is_unrelated: Flags = paired < _LEAST_PAIRED_SHARE * shorter
    return is_unrelated


def _report(reading: Reading, libraries: Libraries, pairs: Groups, unrelated: list[str]) -> None:
    paired = (pairs.stops - pairs.starts).sum(axis=0).tolist()
    for language, library, count in zip(reading.languages, libraries, paired, strict=True):
        if alone := len(library.sentences) - count:
            reading.skipped[f"in {name_of(language)} with no partner"] += alone
    sizes = " with ".join(
        f"{counted(len(library.sentences), 'sentence')} in {name_of(language)}"
        for language, library in zip(reading.languages, libraries, strict=True)
    )
    notes = [f"Aligned {sizes}."]
    if doubtful := len(reading.doubtful):
        notes.append(
            f"Marked {counted(doubtful, 'pair')} as doubtful, which extraction leaves out."
        )
    if unrelated:
        notes.append(
            f"In {counted(len(unrelated), 'pair')} of documents, such as {unrelated[0]}, one does "
            "not seem to translate the other, so all that was aligned there is doubtful."
        )
    reading.notes[:0] = notes


def _rows(libraries: Libraries, pairs: Groups) -> Iterator[Segment]:
    for starts, stops in zip(pairs.starts, pairs.stops, strict=True):
        yield Segment(
            *(_joined(libraries[side].sentences[starts[side] : stops[side]]) for side in Side)
        )


def _joined(sentences: list[str]) -> str:
    text = sentences[0]
    for sentence in sentences[1:]:
        is_close = not text[-1].isalnum() and not text[-1].isascii() and is_unspaced(text[-3:])
        text += sentence if is_close else f" {sentence}"
    return text


def _followed(rows: Iterator[Segment], count: int, reading: Reading) -> Iterator[Segment]:
    for number, row in enumerate(rows, 1):
        reading.share_read = number / count
        yield row
