"""Imports a corpus: reads it by its kind, and stores all of it or none."""

import hashlib
from collections.abc import Iterable, Iterator
from functools import partial

from bilex_gui.corpora.importing.aligned_files import aligned_segments, translated_only
from bilex_gui.corpora.importing.document_files import open_documents
from bilex_gui.corpora.importing.duplicates import Duplicates, segment_bytes
from bilex_gui.corpora.importing.unaligned_texts import unaligned_corpus
from bilex_gui.corpora.index import (
    build_vocabularies,
    current_blocks,
    current_version,
    index_while_reading,
    vocabulary_rows,
)
from bilex_gui.formats.io.limits import LONGEST_SEGMENT, LimitError
from bilex_gui.formats.io.log import ImportLog, ReadMonitor
from bilex_gui.model.corpora import CorpusKind, ImportReport, Units
from bilex_gui.model.imports import ImportOptions, NewCorpus
from bilex_gui.model.pairs import Languages, Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, part, stage
from bilex_gui.store import annotations, corpora, fingerprints, index, size_limit
from bilex_gui.store.database import Store
from bilex_gui.text.analysers import missing_analyser_note
from bilex_gui.text.lemma_dictionary import missing_dictionary_note

_SEGMENTS_PER_BATCH = 1000
_CHARACTERS_PER_BATCH = 2_000_000
_ALIGNING_SHARE = 0.7
_READING_SHARE = 0.8


class _SteadyProgress:
    """Progress that never goes back, though some files are read twice."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._stage, self._share = progress, "", 0.0

    def __call__(self, name: str, share: float) -> None:
        self._stage, self._share = name, max(share, self._share)
        self.repeat()

    def repeat(self) -> None:
        self._progress(self._stage, self._share)


def import_files(
    store: Store, options: ImportOptions, kind: CorpusKind, progress: Progress
) -> ImportReport:
    if not options.paths:
        raise BilexError("Name at least one file to import.")
    progress = _SteadyProgress(progress)
    progress("reading", 0)
    log = ImportLog(ReadMonitor(progress.repeat, partial(_require_room, store)))
    with store.reading() as db:
        duplicates = Duplicates(fingerprints.known(db, kind))
    if kind is CorpusKind.PARALLEL:
        corpus = NewCorpus(aligned_segments(options, log, duplicates))
    elif kind is CorpusKind.TRANSLATED:
        # Imported here because it loads numba.
        from bilex_gui.corpora.importing.translated_documents import translated_corpus

        files = open_documents(options, log, duplicates)
        corpus = translated_corpus(files, part(progress, 0, _ALIGNING_SHARE))
        progress = part(progress, _ALIGNING_SHARE, 1)
    else:
        corpus = unaligned_corpus(open_documents(options, log, duplicates), kind)
    return _store(store, options.languages, options.name, kind, corpus, log, duplicates, progress)


def import_segments(
    store: Store, languages: Languages, name: str, segments: Iterator[Segment], progress: Progress
) -> ImportReport:
    log = ImportLog()
    corpus = NewCorpus(translated_only(segments, name, languages, log))
    return _store(store, languages, name, CorpusKind.PARALLEL, corpus, log, Duplicates(), progress)


def _store(
    store: Store,
    languages: Languages,
    name: str,
    kind: CorpusKind,
    corpus: NewCorpus,
    log: ImportLog,
    duplicates: Duplicates,
    progress: Progress,
) -> ImportReport:
    """Store and index the segments as they are read, which is when the log fills."""
    advance = stage(progress, "reading", 0, _READING_SHARE)
    digest = hashlib.sha256()
    stored, units = 0, Units(store.properties()["units"])
    for language in languages if units is Units.LEMMAS else ():
        if note := missing_analyser_note(language) or missing_dictionary_note(language):
            log.note(note)
    with corpora.new_corpus(store, name, kind) as corpus_id:
        indexed = index_while_reading(
            store, corpus_id, languages, units, _within_limit(corpus.segments, name)
        )
        for batch in _batches(indexed):
            corpora.add_segments(store, corpus_id, stored, batch)
            digest.update(b"".join(map(segment_bytes, batch)))
            stored += len(batch)
            advance(log.monitor.share)
        verses = list(enumerate(log.verses)) if len(log.verses) == stored else []
        corpora.add_documents(store, corpus_id, corpus.documents or verses)
        corpora.mark_doubtful(store, corpus_id, corpus.doubtful)
        for side in Side:
            annotations.add(store, corpus_id, side, log.annotations[side])

        fingerprint = fingerprints.joined(digest.hexdigest(), duplicates.admitted)
        if (twin := duplicates.known.get(fingerprint)) and twin != name:
            raise BilexError(f"{name} is in this project already, as {twin}. Nothing was added.")
        with store.reading() as db:
            corpora.require_new(db, name, fingerprint)
            earlier = corpora.complete_corpora(db)
            new_blocks = index.blocks_of(db, corpus_id, current_version(store, languages, units))
        blocks = (
            current_blocks(
                store, earlier, languages, units, part(progress, _READING_SHARE, _READING_SHARE)
            )
            + new_blocks
        )
        vocabularies = build_vocabularies(
            store, blocks, languages, units, part(progress, _READING_SHARE, 1)
        )
        rows = vocabulary_rows(blocks, vocabularies)
        report = ImportReport(name, stored, dict(log.skipped), tuple(log.main_notes()))
        with store.writing() as db:
            corpora.finish(db, corpus_id, report, fingerprint)
            index.save_vocabularies(db, rows)
    return report


def _require_room(store: Store, words: int) -> None:
    with store.reading() as db:
        size_limit.require_room(db, words)


def _within_limit(segments: Iterable[Segment], name: str) -> Iterator[Segment]:
    for segment in segments:
        if len(longer := max(segment, key=len)) > LONGEST_SEGMENT:
            excess = f"has a segment of over {LONGEST_SEGMENT:,} characters (“{longer[:30]}…”)"
            raise LimitError(name, excess)
        yield segment


def _batches(segments: Iterable[Segment]) -> Iterator[list[Segment]]:
    batch: list[Segment] = []
    characters = 0
    for segment in segments:
        batch.append(segment)
        characters += len(segment[0]) + len(segment[1])
        if len(batch) == _SEGMENTS_PER_BATCH or characters > _CHARACTERS_PER_BATCH:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch
