"""Finds the sentences that rare words tie together, for the band to follow."""

import numpy as np
from scipy import sparse

from bilex_gui.extract.sentences.chains import heaviest_chain
from bilex_gui.extract.sentences.documents import StemmedText
from bilex_gui.runtime.arrays import Ints

_MOST_OCCURRENCES = 12
_NEIGHBOURS = 2
_MOST_STEP = 40
_MOST_DRIFT = 3
_DRIFT_PER_SENTENCE = 0.15


def anchors_of(source: StemmedText, target: StemmedText, partners: sparse.csr_array) -> Ints:
    """Return a rising row of cells. `partners` marks the stems that likely translate each other."""
    ones, others = map(_rare_stems, (source, target), partners.shape)
    ties = (ones @ partners @ others.T).tocoo()
    cells = np.column_stack([ties.row, ties.col])
    chain = cells[heaviest_chain(cells, cells + 1, ties.data)]
    # Chance makes chains too, but not ones whose links follow each other along a diagonal.
    steps = np.diff(chain, axis=0)
    drift, reach = np.abs(steps[:, 0] - steps[:, 1]), steps.max(axis=1)
    is_steady = (reach <= _MOST_STEP) & (drift <= _MOST_DRIFT + _DRIFT_PER_SENTENCE * reach)
    if len(is_steady) < 2 * _NEIGHBOURS:
        return chain[:0]
    windows = np.lib.stride_tricks.sliding_window_view(is_steady, 2 * _NEIGHBOURS)
    anchors: Ints = chain[_NEIGHBOURS:-_NEIGHBOURS][windows.all(axis=1)]
    return anchors


def _rare_stems(stemmed: StemmedText, width: int) -> sparse.csr_array:
    """Each sentence's rare stems, weighted so that a pair's ties sum to its occurrences."""
    matrix = stemmed.occurrences(width)
    counts = np.bincount(matrix.indices)[matrix.indices]
    matrix.data = (counts <= _MOST_OCCURRENCES) / np.sqrt(counts)
    matrix.eliminate_zeros()
    return matrix
