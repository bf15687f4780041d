"""Aligns a bitext twice, by lemmas and by stems. The two err in different places."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.extract.methods.best.aligned.spans import AlignedCorpus, LinkedSide
from bilex_gui.extract.numeric.kernels import kernel
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.samples import covering_sample
from bilex_gui.extract.word_alignment.aligner import Links, Segmentation, align, align_by_sample
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.progress import Advance, portion
from bilex_gui.text.stems import stems_of
from bilex_gui.text.typed_terms import find_term
from bilex_gui.text.vocabulary import Words

LARGE_CORPUS = 1_900_000
"""From so many source tokens on, the aligner learns from a sample."""
# The sample has so many occurrences of each lemma. Stems help only the rarest, so they need fewer.
SAMPLED_BY_LEMMAS, SAMPLED_BY_STEMS = 6, 2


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
    lemmas = (
        Segmentation.of([[key] for key in source.keys]),
        Segmentation.of([[key] for key in target.keys]),
    )
    if len(sides.source.spellings) <= LARGE_CORPUS:
        has_stems, share = np.ones(sides.source.segment_count, np.bool_), 0.5
        by_lemmas, *linked = align(sides, lemmas, has_stems, known, portion(advance, 0, 2))
    else:
        has_stems, share = covering_sample(sides.source, SAMPLED_BY_STEMS), 0.75
        sample = covering_sample(sides.source, SAMPLED_BY_LEMMAS)
        by_lemmas, *linked = align_by_sample(
            sides, lemmas, sample, known, lambda done: advance(done * share)
        )
    stems = Segmentation.of(stems_of(source)), Segmentation.of(stems_of(target))
    by_stems, *stems_linked = align(
        sides, stems, has_stems, known, lambda done: advance(share + done * (1 - share))
    )
    source_sums, _ = (
        _averaged(text.offsets, has_stems, one, other)
        for text, one, other in zip(sides, linked, stems_linked, strict=True)
    )
    sizes = np.diff(sides.source.offsets) + np.diff(sides.target.offsets)
    segment_linked = (2 * source_sums / np.maximum(sizes, 1)).astype(np.float32)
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


@kernel
def _averaged(offsets: Ints, has_stems: Flags, linked: Floats, by_stems: Floats) -> Floats:
    """Make `linked` the mean of the two alignments, and return its sum in each segment."""
    sums = np.zeros(len(has_stems))
    for segment, has_both in enumerate(has_stems):
        for token in range(offsets[segment], offsets[segment + 1]):
            linked[token] = min(linked[token], 1)
            if has_both:
                linked[token] = (linked[token] + min(by_stems[token], 1)) / 2
            sums[segment] += linked[token]
    return sums


def _content(lemmas: Words, term: str) -> list[int]:
    found = find_term(lemmas, term)
    return [word for word in found if lemmas.classes[word] != WordClass.FUNCTION] or found
