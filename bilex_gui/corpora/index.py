"""The project's corpora as words and positions, rebuilt from their text when out of date."""

import threading
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate

import numpy as np

from bilex_gui.corpora.form_grouping.lemmas import with_learnt_lemmas
from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.model.corpora import Corpus, CorpusKind, Units
from bilex_gui.model.pairs import Languages, Segment, Side
from bilex_gui.runtime.arrays import Flags, Ints, group_numbers, offsets_of
from bilex_gui.runtime.progress import Progress, no_progress, part, stage
from bilex_gui.store import annotations, corpora, index
from bilex_gui.store.database import Store
from bilex_gui.store.index import Block
from bilex_gui.store.work import word_rules
from bilex_gui.text.analysed_lemmas import analysed_lemmas
from bilex_gui.text.indexing import best_index_version, index_version, indexer_for
from bilex_gui.text.lemmas import build_vocabulary
from bilex_gui.text.tagging.parsed_tags import with_parsed_tags
from bilex_gui.text.vocabulary import Vocabulary, Words
from bilex_gui.text.word_rules import WordRules

TOKENS_PER_BLOCK = 2_000_000
_INDEXING_SHARE = 0.8
_SEGMENTS_PER_REPORT = 500


@dataclass(frozen=True)
class CorpusIndex:
    """The words and positions of the corpora that were complete at one moment."""

    store: Store
    units: Units
    corpora: Sequence[Corpus]
    blocks: Sequence[Block]
    unedited_vocabularies: Sequence[Vocabulary]
    """Each side's vocabulary as the corpora give it, before the user's `rules` are applied."""
    rules: WordRules
    _spellings: dict[Side, Ints] = field(default_factory=dict, repr=False, compare=False)
    _lock: threading.Lock = field(default_factory=threading.Lock, repr=False, compare=False)

    @classmethod
    def load(
        cls, store: Store, languages: Languages, units: Units, progress: Progress = no_progress
    ) -> "CorpusIndex":
        with store.reading() as db:
            complete, rules = corpora.complete_corpora(db), word_rules.load(db)
        # An index that was made with an analyser is not thrown away where that is missing.
        best = best_index_version(languages, units, rules.word_characters)
        found = [_whole_index(store, corpus, best) for corpus in complete]
        if all(found):
            blocks = [block for own in found for block in own]
        else:
            blocks = current_blocks(
                store, complete, languages, units, part(progress, 0, _INDEXING_SHARE)
            )
        with store.reading() as db:
            saved = [index.saved_vocabulary(db, blocks, side) for side in Side]
        vocabularies = [vocabulary for vocabulary in saved if vocabulary is not None]
        if len(vocabularies) < len(Side):
            vocabularies = build_vocabularies(
                store, blocks, languages, units, part(progress, _INDEXING_SHARE, 1)
            )
            if blocks:
                rows = vocabulary_rows(blocks, vocabularies)
                with store.writing(durable=False) as db:
                    index.save_vocabularies(db, rows)
        return cls(store, units, complete, blocks, vocabularies, rules)

    def refreshed(self, progress: Progress) -> "CorpusIndex":
        """Return an index of the current corpora and word rules: this one, if they are the same."""
        with self.store.reading() as db:
            complete, rules = corpora.complete_corpora(db), word_rules.load(db)
            # An import, or another program, may have built the index anew.
            is_intact = index.has_blocks(db, self.blocks)
        is_intact = is_intact and rules.word_characters == self.rules.word_characters
        if is_intact and (complete, rules) == (self.corpora, self.rules):
            return self
        if is_intact and [one.id for one in complete] == [one.id for one in self.corpora]:
            return replace(self, corpora=complete, rules=rules)
        return self.load(self.store, self.languages, self.units, progress)

    @cached_property
    def vocabularies(self) -> list[Vocabulary]:
        return [self.rules.applied(side, self.unedited_vocabularies[side]) for side in Side]

    @property
    def languages(self) -> Languages:
        return Languages._make(vocabulary.language for vocabulary in self.unedited_vocabularies)

    @cached_property
    def first_segments(self) -> list[int]:
        """The number of each block's first segment, counting through all the corpora."""
        return list(accumulate((block.segments for block in self.blocks), initial=0))[:-1]

    @cached_property
    def lengths(self) -> list[Ints]:
        """For each side, each segment's number of tokens."""
        return [
            np.concatenate(
                [np.zeros(0, np.int32), *(np.diff(block.offsets[side]) for block in self.blocks)]
            )
            for side in Side
        ]

    def words(self, side: Side) -> Words:
        return self.vocabularies[side].words(self.units)

    @cached_property
    def offsets(self) -> list[Ints]:
        """For each side, where each segment starts in `spellings`, and where the last one ends."""
        return [offsets_of(lengths) for lengths in self.lengths]

    def spellings(self, side: Side) -> Ints:
        """Return the spelling's number for each token. The first call reads the whole index."""
        if side not in self._spellings:
            with self._lock:
                if side not in self._spellings:
                    self._spellings[side] = self._read_spellings(side)
        return self._spellings[side]

    def has_read_spellings(self, side: Side) -> bool:
        return side in self._spellings

    def _read_spellings(self, side: Side) -> Ints:
        numbers, offsets = self.vocabularies[side].numbers_by_posting_key(), self.offsets[side]
        spellings = np.empty(offsets[-1], np.int32)
        for block, first in zip(self.blocks, self.first_segments, strict=True):
            with self.store.reading() as db:
                tokens = index.tokens(db, block, side, numbers)
            spellings[offsets[first] :][: len(tokens)] = tokens
        return spellings

    @cached_property
    def is_aligned(self) -> Flags:
        """For each segment, whether it is from an aligned corpus."""
        flags = np.array([corpus.kind.is_aligned for corpus in self.corpora], np.bool_)
        return np.repeat(flags, [corpus.segments for corpus in self.corpora])

    @cached_property
    def documents(self) -> Ints:
        """For each segment, the number of its pair of matched documents, or -1 if it has none."""
        parts: list[Ints] = [np.zeros(0, np.int32)]
        count = 0
        for corpus in self.corpora:
            if corpus.kind is not CorpusKind.DOCUMENTS:
                parts.append(np.full(corpus.segments, -1, np.int32))
                continue
            with self.store.reading() as db:
                starts = corpora.document_starts(db, corpus.id)
            parts.append(count + group_numbers(np.array([*starts, corpus.segments])))
            count += len(starts)
        return np.concatenate(parts)

    @cached_property
    def is_doubtful(self) -> Flags:
        """For each segment, whether the sentence aligner was unsure of it."""
        flags, first = np.zeros(len(self.is_aligned), np.bool_), 0
        with self.store.reading() as db:
            for corpus in self.corpora:
                flags[first:][corpora.doubtful_segments(db, corpus.id)] = True
                first += corpus.segments
        return flags

    def sides(self, *, aligned: bool, progress: Progress) -> CorpusSides:
        """Return the aligned or the unaligned corpora as arrays for a method.

        Doubtful segments are left out, and so is the empty side of each unaligned segment.
        """
        wanted = {corpus.id for corpus in self.corpora if corpus.kind.is_aligned == aligned}
        blocks = [block for block in self.blocks if block.corpus_id in wanted]
        texts = []
        for side, vocabulary in zip(Side, self.vocabularies, strict=True):
            advance = stage(progress, "reading the corpora", side / 2, (side + 1) / 2)
            spellings, numbers = [], vocabulary.numbers_by_posting_key()
            for block in blocks:
                with self.store.reading() as db:
                    spellings.append(index.tokens(db, block, side, numbers))
                advance(len(spellings) / len(blocks))
            lengths = self.lengths[side][self.is_aligned == aligned]
            is_own = ((lengths > 0) | aligned) & ~self.is_doubtful[self.is_aligned == aligned]
            documents = self.documents[self.is_aligned == aligned][is_own]
            texts.append(
                CorpusText(
                    vocabulary,
                    self.units,
                    np.concatenate(spellings)[np.repeat(is_own, lengths)],
                    offsets_of(lengths[is_own]),
                    documents,
                )
            )
        return CorpusSides(*texts)


def index_while_reading(
    store: Store, corpus_id: int, languages: Languages, units: Units, segments: Iterable[Segment]
) -> Iterator[Segment]:
    """Pass a corpus's segments through, and write their index on the way."""
    marks = _word_characters(store)
    version = index_version(languages, units, marks)
    source, target = (indexer_for(languages[side], units, marks[side]) for side in Side)
    first = count = 0
    for count, segment in enumerate(segments, 1):
        source.add(segment.source)
        target.add(segment.target)
        yield segment
        if len(source) + len(target) >= TOKENS_PER_BLOCK:
            index.add_block(
                store, corpus_id, first, [source.postings(), target.postings()], version
            )
            first = count
    if count > first:
        index.add_block(store, corpus_id, first, [source.postings(), target.postings()], version)


def current_blocks(
    store: Store, complete: Sequence[Corpus], languages: Languages, units: Units, progress: Progress
) -> list[Block]:
    """Return the corpora's blocks, first indexing again any corpus whose index is out of date."""
    version = current_version(store, languages, units)
    advance = stage(progress, "indexing the corpora again", 0, 1)
    blocks, done, total = [], 0, sum(corpus.segments for corpus in complete)
    for corpus in complete:
        if not _whole_index(store, corpus, version):
            advance(done / max(total, 1))
            index.remove_blocks(store, corpus.id)
            with store.reading() as db:
                segments = corpora.segments_of(db, corpus.id)
                indexed = index_while_reading(store, corpus.id, languages, units, segments)
                for number, _ in enumerate(indexed, done):
                    if number % _SEGMENTS_PER_REPORT == 0:
                        advance(number / total)
        done += corpus.segments
        with store.reading() as db:
            blocks += index.blocks_of(db, corpus.id, version)
    return blocks


def current_version(store: Store, languages: Languages, units: Units) -> int:
    return index_version(languages, units, _word_characters(store))


def _word_characters(store: Store) -> list[str]:
    with store.reading() as db:
        return word_rules.load(db).word_characters


def _whole_index(store: Store, corpus: Corpus, version: int) -> list[Block]:
    """Return a corpus's blocks of one version if they cover all of it, and otherwise none."""
    with store.reading() as db:
        blocks = index.blocks_of(db, corpus.id, version)
    return blocks if sum(block.segments for block in blocks) == corpus.segments else []


def build_vocabularies(
    store: Store, blocks: Sequence[Block], languages: Languages, units: Units, progress: Progress
) -> list[Vocabulary]:
    vocabularies, is_parsed, marks = [], [], _word_characters(store)
    for side, language in zip(Side, languages, strict=True):
        advance = stage(progress, "grouping word forms", side / 3, (side + 1) / 3)
        with store.reading() as db:
            tallies = index.tallies(db, blocks, side)
            parsed = annotations.of_corpora(db, sorted({block.corpus_id for block in blocks}), side)
        tallies, overruled = with_parsed_tags(tallies, parsed.words)
        vocabulary = build_vocabulary(tallies, language, advance, parsed.words)
        if vocabulary.is_segmented:
            vocabulary = replace(vocabulary, lemmas=analysed_lemmas(vocabulary, parsed.words))
        vocabulary = replace(vocabulary, overruled=overruled, word_characters=marks[side])
        vocabularies.append(vocabulary.with_particles_apart())
        is_parsed.append(any(lemma for _, lemma, *_ in parsed.words))
    if units is Units.LEMMAS:
        advance = stage(progress, "grouping word forms", 2 / 3, 1)
        vocabularies = with_learnt_lemmas(store, blocks, vocabularies, is_parsed, advance)
    with store.reading() as db:
        earlier = [index.last_vocabulary(db, side) for side in Side]
    return [
        new.succeeding(old) if old else new for new, old in zip(vocabularies, earlier, strict=True)
    ]


def vocabulary_rows(
    blocks: Sequence[Block], vocabularies: Sequence[Vocabulary]
) -> list[tuple[int, str, str]]:
    return [index.vocabulary_row(blocks, side, vocabularies[side]) for side in Side]
