"""Stores a corpus, all of it or none."""

import hashlib
from collections.abc import Iterable, Iterator
from functools import partial

from bilex_gui.corpora.importing.bitext import fingerprinted
from bilex_gui.corpora.importing.many_files import aligned_pairs
from bilex_gui.corpora.importing.unaligned_texts import text_rows
from bilex_gui.corpora.index import build_vocabularies, current_blocks, indexing, vocabulary_rows
from bilex_gui.formats.limits import LONGEST_SEGMENT, LimitError
from bilex_gui.formats.naming import named
from bilex_gui.formats.reading import Reading
from bilex_gui.model.corpora import CorpusKind, ImportReport
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, part, stage
from bilex_gui.store import annotations, corpora, fingerprints, index, size_limit
from bilex_gui.store.database import Store

_SEGMENTS_PER_BATCH = 1000
_CHARACTERS_PER_BATCH = 2_000_000
_ALIGNING_SHARE = 0.7
_READING_SHARE = 0.8


class _Steady:
    """Progress that never goes back, though some files are read twice."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._stage, self._share = progress, "", 0.0

    def __call__(self, name: str, share: float) -> None:
        self._stage, self._share = name, max(share, self._share)
        self.repeat()

    def repeat(self) -> None:
        self._progress(self._stage, self._share)


def import_files(
    store: Store, reading: Reading, kind: CorpusKind, progress: Progress
) -> ImportReport:
    if not reading.paths:
        raise BilexError("Name at least one file to import.")
    name = named(reading.paths)
    progress = _Steady(progress)
    progress("reading", 0)
    reading.check_in = progress.repeat
    reading.expect_words = partial(_require_room, store)
    with store.reading() as db:
        reading.known = fingerprints.known(db, kind)
    if kind is CorpusKind.TRANSLATED:
        from bilex_gui.corpora.importing.translated_documents import (
            aligned_rows,  # which loads numba
        )

        rows = aligned_rows(reading, part(progress, 0, _ALIGNING_SHARE))
        return store_corpus(store, name, kind, rows, reading, part(progress, _ALIGNING_SHARE, 1))
    rows = aligned_pairs(reading) if kind.is_aligned else text_rows(reading, kind)
    return store_corpus(store, name, kind, rows, reading, progress)


def store_corpus(
    store: Store,
    name: str,
    kind: CorpusKind,
    pairs: Iterable[Segment],
    reading: Reading,
    progress: Progress,
) -> ImportReport:
    """`reading` is the account that the source of the pairs keeps as it goes."""
    advance = stage(progress, "reading", 0, _READING_SHARE)
    digest = hashlib.sha256()
    stored = 0
    with corpora.new_corpus(store, name, kind) as corpus_id:
        indexed = indexing(store, corpus_id, reading.languages, _within_limit(pairs, name))
        for batch in _batches(indexed):
            corpora.add_segments(store, corpus_id, stored, batch)
            digest.update(b"".join(map(fingerprinted, batch)))
            stored += len(batch)
            advance(reading.share_read)
        corpora.add_documents(store, corpus_id, reading.documents)
        corpora.mark_doubtful(store, corpus_id, reading.doubtful)
        for side in Side:
            annotations.add(store, corpus_id, side, reading.annotations[side])

        fingerprint = fingerprints.joined(digest.hexdigest(), reading.digests)
        if (twin := reading.known.get(fingerprint)) and twin != name:
            raise BilexError(f"{name} is in this project already, as {twin}. Nothing was added.")
        with store.reading() as db:
            corpora.require_new(db, name, fingerprint)
            earlier = corpora.complete_corpora(db)
            new_blocks = index.blocks_of(db, corpus_id)
        blocks = current_blocks(store, earlier, reading.languages) + new_blocks
        vocabularies = build_vocabularies(
            store, blocks, reading.languages, part(progress, _READING_SHARE, 1)
        )
        rows = vocabulary_rows(blocks, vocabularies)
        report = ImportReport(name, stored, dict(reading.skipped), tuple(reading.main_notes()))
        with store.writing() as db:
            corpora.finish(db, corpus_id, report, fingerprint)
            index.save_vocabularies(db, rows)
    return report


def _require_room(store: Store, words: int) -> None:
    with store.reading() as db:
        size_limit.require_room(db, words)


def _within_limit(pairs: Iterable[Segment], name: str) -> Iterator[Segment]:
    for pair in pairs:
        if len(longer := max(pair, key=len)) > LONGEST_SEGMENT:
            excess = f"has a segment of over {LONGEST_SEGMENT:,} characters (“{longer[:30]}…”)"
            raise LimitError(name, excess)
        yield pair


def _batches(pairs: Iterable[Segment]) -> Iterator[list[Segment]]:
    batch: list[Segment] = []
    characters = 0
    for pair in pairs:
        batch.append(pair)
        characters += len(pair[0]) + len(pair[1])
        if len(batch) == _SEGMENTS_PER_BATCH or characters > _CHARACTERS_PER_BATCH:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch
