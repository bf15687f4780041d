"""Reads documents and their translations as the aligned segments that a project stores."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from bilex_gui.corpora.importing.document_files import Document, DocumentFiles
from bilex_gui.extract.sentences.aligner import LEAST_SURE, align
from bilex_gui.extract.sentences.documents import Documents, Sentence
from bilex_gui.extract.sentences.group_model import SentenceGroups
from bilex_gui.formats.io.log import ReadMonitor
from bilex_gui.model.imports import NewCorpus
from bilex_gui.model.pairs import Languages, Segment, Side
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
"""How much of the shorter document must find partners. By chance alone, about a tenth does."""
_SENTENCES_PREVIEWED = 300
_SENTENCES_PER_REPORT = 200

BothSides = tuple[Documents, Documents]


def translated_corpus(files: DocumentFiles, progress: Progress) -> NewCorpus:
    """Read and align all documents. The log's progress then starts again, for the segments."""
    sides, names = _read(files, progress)
    pairs = run_cancellable(
        lambda own: align(*sides, stage(own, "aligning", _READING_SHARE, 1)),
        progress,
        ("aligning", _READING_SHARE),
    )
    documents, is_unrelated = _documents_of(sides, pairs), _unrelated(sides, pairs)
    if is_unrelated.all():
        raise BilexError(
            f"{files.options.name} do not seem to translate each other: hardly any of "
            "their sentences match. If they only share a subject, import them as matched "
            "documents (--kind documents) or as unrelated texts (--kind comparable)."
        )
    doubtful = np.flatnonzero((pairs.chances < LEAST_SURE) | is_unrelated[documents]).tolist()
    starts = [
        (int(first), names[document])
        for document, first in zip(*np.unique(documents, return_index=True), strict=True)
    ]
    unrelated = [names[number] for number in np.flatnonzero(is_unrelated)]
    _report(files, sides, pairs, len(doubtful), unrelated)
    segments = _with_progress(_segments(sides, pairs), len(pairs.chances), files.log.monitor)
    return NewCorpus(segments, starts, doubtful)


def first_aligned_segments(files: DocumentFiles, count: int) -> list[Segment]:
    """Align only the first sentences, for a preview. The import, which sees all, may do better."""
    sides = _empty_sides(files.options.languages)
    for documents in document_pairs(files, _SENTENCES_PREVIEWED):
        for document, language, own_side in zip(
            documents, files.options.languages, sides, strict=True
        ):
            own_side.add_document(islice(_sentences(document, language), _SENTENCES_PREVIEWED))
        if len(sides[0].sentences) >= _SENTENCES_PREVIEWED:
            break
    pairs = align(*sides, lambda _: None)
    if _unrelated(sides, pairs).all():
        files.log.notes.append("The first sentences do not seem to translate each other.")
    return list(islice(_segments(sides, pairs), count))


def document_pairs(
    files: DocumentFiles, most: int | None = None
) -> Iterator[tuple[Document, Document]]:
    """Yield each document with its translation, if both have text. Read `most` paragraphs each."""
    found = False
    for documents in files.file_by_file():
        source, target = (
            one._replace(passages=list(islice(one.paragraphs(), most))) for one in documents
        )
        if source.passages and target.passages:
            found = True
            yield source, target
        else:
            full, empty = documents if source.passages else documents[::-1]
            files.log.note(f"Left out {full.name}, as its partner {empty.name} gave no text.")
    if not found:
        start = f"No pair of documents in {files.options.name} has text on both sides."
        raise BilexError("\n".join([start, *files.log.main_notes()]))
    files.note_encodings()


def _empty_sides(languages: Languages) -> BothSides:
    return Documents(languages.source), Documents(languages.target)


def _read(files: DocumentFiles, progress: Progress) -> tuple[BothSides, list[str]]:
    advance = stage(progress, "reading", 0, _READING_SHARE)

    def watched(sentences: Iterator[Sentence]) -> Iterator[Sentence]:
        for number, sentence in enumerate(sentences):
            if not number % _SENTENCES_PER_REPORT:
                advance(files.log.monitor.share)
            yield sentence

    languages = files.options.languages
    sides, names = _empty_sides(languages), []
    for documents in document_pairs(files):
        names.append(documents[0].name)
        for document, language, own_side in zip(documents, languages, sides, strict=True):
            own_side.add_document(watched(_sentences(document, language)))
    return sides, names


def _sentences(document: Document, language: str) -> Iterator[Sentence]:
    for passage in document.passages:
        if document.is_split:
            yield Sentence(passage)
        else:
            for place, text in enumerate(sentences_of(passage, language)):
                yield Sentence(text, opens_paragraph=not place)


def _documents_of(sides: BothSides, pairs: SentenceGroups) -> Ints:
    return np.searchsorted(sides[0].starts, pairs.starts[:, 0], "right") - 1


def _unrelated(sides: BothSides, pairs: SentenceGroups) -> Flags:
    shorter = np.minimum(*(np.diff(own_side.starts) for own_side in sides))
    sizes = (pairs.stops - pairs.starts).min(axis=1)
    paired = np.bincount(_documents_of(sides, pairs), sizes * pairs.chances, len(shorter))
    is_unrelated: Flags = paired < _LEAST_PAIRED_SHARE * shorter
    return is_unrelated


def _report(
    files: DocumentFiles,
    sides: BothSides,
    pairs: SentenceGroups,
    doubtful: int,
    unrelated: list[str],
) -> None:
    languages, log = files.options.languages, files.log
    paired = (pairs.stops - pairs.starts).sum(axis=0).tolist()
    for language, own_side, count in zip(languages, sides, paired, strict=True):
        if alone := len(own_side.sentences) - count:
            log.skipped[f"in {name_of(language)} with no partner"] += alone
    sizes = " with ".join(
        f"{counted(len(own_side.sentences), 'sentence')} in {name_of(language)}"
        for language, own_side in zip(languages, sides, strict=True)
    )
    notes = [f"Aligned {sizes}."]
    if doubtful:
        notes.append(
            f"Marked {counted(doubtful, 'pair')} as doubtful, which extraction leaves out."
        )
    if unrelated:
        notes.append(
            f"In {counted(len(unrelated), 'pair')} of documents, such as {unrelated[0]}, one does "
            "not seem to translate the other, so all that was aligned there is doubtful."
        )
    log.notes[:0] = notes


def _segments(sides: BothSides, pairs: SentenceGroups) -> Iterator[Segment]:
    for starts, stops in zip(pairs.starts, pairs.stops, strict=True):
        yield Segment(
            *(_joined(sides[side].sentences[starts[side] : stops[side]]) for side in Side)
        )


def _joined(sentences: list[str]) -> str:
    text = sentences[0]
    for sentence in sentences[1:]:
        is_close = not text[-1].isalnum() and not text[-1].isascii() and is_unspaced(text[-3:])
        text += sentence if is_close else f" {sentence}"
    return text


def _with_progress(
    segments: Iterator[Segment], count: int, monitor: ReadMonitor
) -> Iterator[Segment]:
    for number, segment in enumerate(segments, 1):
        monitor.share = number / count
        yield segment
