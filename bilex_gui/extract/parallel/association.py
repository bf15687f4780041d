"""Ranks words by the segments that they share. Equations are those of Vulić and Moens (2012)."""

from collections.abc import Callable

import numpy as np
from scipy.special import xlogy

from bilex_gui.extract.kernels import in_lanes
from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.parallel import word_pairs
from bilex_gui.extract.word_ranking import WordPairs, joined
from bilex_gui.runtime.arrays import Floats
from bilex_gui.runtime.progress import Progress, stage

Association = Callable[[Floats, Floats, Floats, float], Floats]
"""From the numbers of segments: with both words, with the source, with the target, and in all."""


def dice(both: Floats, source: Floats, target: Floats, total: float) -> Floats:
    """Equation 2."""
    return 2 * both / (source + target)


def llr(both: Floats, source: Floats, target: Floats, total: float) -> Floats:
    """Equation 3, Dunning's G², for positive associations; 0 for the others."""
    cells = both, source - both, target - both, total - source - target + both
    margins = source, total - source, target, total - target
    entropy = sum(xlogy(n, n) for n in cells) - sum(xlogy(n, n) for n in margins)
    return np.where(both * total > source * target, 2 * (entropy + xlogy(total, total)), 0)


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
