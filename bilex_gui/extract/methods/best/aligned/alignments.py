"""Aligns a bitext twice, by lemmas and by stems. The two err in different places."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.extract.methods.best.aligned.spans import AlignedCorpus, LinkedSide
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.word_alignment.aligner import Links, Segmentation, align
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Flags, Floats
from bilex_gui.runtime.progress import Advance
from bilex_gui.text.stems import stems_of
from bilex_gui.text.typed_terms import find_term
from bilex_gui.text.vocabulary import Words

MOST_TOKENS_BY_STEMS = 1_900_000
"""Stems help only rare words, so of a larger corpus they align the segments with the rarest."""


class Alignments(NamedTuple):
    by_lemmas: Links
    by_stems: Links
    has_stems: Flags
    """Whether each segment was also aligned by stems."""
    source_linked: Floats
    """By token: how surely it has a link, from 0 to 1."""
    target_linked: Floats
    segment_linked: Floats


def align_twice(sides: CorpusSides, accepted: Sequence[Pair], advance: Advance) -> Alignments:
    source, target = (text.vocabulary.words(Units.LEMMAS) for text in sides)
    known = [(_content(source, pair.source), _content(target, pair.target)) for pair in accepted]
    has_stems = _with_rarest_words(sides.source)
    share = 1 / (1 + float(has_stems.mean()))
    lemmas = (
        Segmentation.of([[key] for key in source.keys]),
        Segmentation.of([[key] for key in target.keys]),
    )
    by_lemmas, *linked = align(
        sides, lemmas, np.ones_like(has_stems), known, lambda done: advance(done * share)
    )
    stems = Segmentation.of(stems_of(source)), Segmentation.of(stems_of(target))
    by_stems, *stems_linked = align(
        sides, stems, has_stems, known, lambda done: advance(share + done * (1 - share))
    )
    for text, one, other in zip(sides, linked, stems_linked, strict=True):
        rows = np.repeat(has_stems, np.diff(text.offsets))
        np.minimum(one, 1, out=one)
        one[rows] = (one[rows] + np.minimum(other[rows], 1)) / 2
    sizes = np.diff(sides.source.offsets) + np.diff(sides.target.offsets)
    sums = np.bincount(sides.source.segment_of, linked[0], len(sizes))
    segment_linked = (2 * sums / np.maximum(sizes, 1)).astype(np.float32)
    return Alignments(by_lemmas, by_stems, has_stems, linked[0], linked[1], segment_linked)


def with_terms(source: Lexicon, target: Lexicon, alignments: Alignments) -> AlignedCorpus:
    def side(text: CorpusText, linked: Floats) -> LinkedSide:
        return LinkedSide(text.tokens, text.words.classes[text.tokens], text.offsets, linked)

    return AlignedCorpus(
        source.terms,
        side(source.text, alignments.source_linked),
        side(target.text, alignments.target_linked),
        source.text.segment_of,
        alignments.segment_linked,
        alignments.by_lemmas,
        alignments.by_stems,
        alignments.has_stems,
    )


def _with_rarest_words(text: CorpusText) -> Flags:
    lemmas = text.vocabulary.words(Units.LEMMAS)
    frequencies = lemmas.frequencies[lemmas.of_spelling].astype(np.int32)[text.spellings]
    rarest = np.minimum.reduceat(np.append(frequencies, len(frequencies)), text.offsets[:-1])
    order = np.argsort(rarest, kind="stable")
    chosen = np.zeros(len(order), np.bool_)
    chosen[order] = np.cumsum(np.diff(text.offsets)[order]) <= MOST_TOKENS_BY_STEMS
    return chosen


def _content(lemmas: Words, term: str) -> list[int]:
    found = find_term(lemmas, term)
    return [word for word in found if lemmas.classes[word] != WordClass.FUNCTION] or found
