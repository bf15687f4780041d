"""Ranks pairs of words by a measure of the segments that they share."""

from collections.abc import Callable

import numpy as np

from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.numeric.kernels import in_lanes
from bilex_gui.extract.single_words import word_pairs
from bilex_gui.extract.single_words.word_ranking import WordPairs, joined
from bilex_gui.runtime.arrays import Floats
from bilex_gui.runtime.progress import Progress, stage

Association = Callable[[Floats, Floats, Floats, float], Floats]
"""A score from four numbers of segments: with both words, the source, the target, and in all."""


def rank(sides: CorpusSides, association: Association, most: int, progress: Progress) -> Ranking:
    advance = stage(progress, "counting", 0, 0.8)
    sources, targets = (word_pairs.word_counts(text).sign() for text in sides)
    by_word = sources.T.tocsr()
    of_source, of_target = (side.sum(axis=0).astype(float) for side in (sources, targets))

    def work(_: int, start: int, stop: int) -> WordPairs:
        both = (by_word[start:stop] @ targets).sorted_indices()
        own = np.repeat(of_source[start:stop], np.diff(both.indptr))
        total = sides.source.segment_count
        scores = association(both.data.astype(float), own, of_target[both.indices], total)
        return word_pairs.best_of(both, scores, start, most)

    parts = in_lanes(work, word_pairs.word_ranges(by_word, targets), advance)
    advance = stage(progress, "ranking", 0.8, 1)
    return word_pairs.ranking_of(sides, joined(parts), advance)
