"""Counts how often two stems stand for each other, in groups that are taken to be translations."""

import numpy as np
from scipy import sparse

from bilex_gui.extract.numeric.kernels import SparseRows, in_lanes, kernel, ranges_of
from bilex_gui.extract.numeric.log_likelihood import llr
from bilex_gui.extract.sentences.documents import StemmedText
from bilex_gui.runtime.arrays import Ints, group_numbers, offsets_of
from bilex_gui.runtime.progress import Advance

_LEAST_ASSOCIATION = 6.63
"""The G² that chance reaches once in a hundred times."""
_CELLS_PER_RANGE = 1e6


def stems_by_group(stemmed: StemmedText, starts: Ints, stops: Ints, width: int) -> sparse.csr_array:
    """Which groups have which stems."""
    firsts = stemmed.offsets[starts]
    offsets = offsets_of(stemmed.offsets[stops] - firsts)
    groups = group_numbers(offsets)
    stems = stemmed.stems[(firsts - offsets[:-1])[groups] + np.arange(offsets[-1])]
    ones = np.ones(len(stems), np.float32)
    return sparse.csr_array((ones, (groups, stems)), (len(starts), width)).sign()


def associations(ones: sparse.csr_array, others: sparse.csr_array) -> sparse.csr_array:
    """The G² of the pairs of stems that share several groups, and more than by chance."""
    shared = (ones.T @ others).tocoo()
    recurs = shared.data > 1
    rows, columns = shared.row[recurs], shared.col[recurs]
    counts = shared.data[recurs], ones.sum(axis=0)[rows], others.sum(axis=0)[columns]
    both, one, other = (own.astype(np.float64) for own in counts)
    scores = llr(both, one, other, ones.shape[0])
    is_kept = scores >= _LEAST_ASSOCIATION
    return sparse.csr_array((scores[is_kept], (rows[is_kept], columns[is_kept])), shared.shape)


def link_counts(
    ones: sparse.csr_array, others: sparse.csr_array, scores: sparse.csr_array, advance: Advance
) -> sparse.csr_array:
    """Competitive linking: in each group, link the best pair of free stems, again and again."""
    scores = scores.sorted_indices()
    sides, table = (SparseRows.of(ones), SparseRows.of(others)), SparseRows.of(scores)
    linked = np.full(ones.nnz, -1, np.int64)
    ranges = ranges_of(np.diff(ones.indptr) * np.diff(others.indptr), _CELLS_PER_RANGE)
    in_lanes(lambda _, start, stop: _link(*sides, table, start, stop, linked), ranges, advance)
    counts = np.bincount(linked[linked >= 0], minlength=scores.nnz).astype(np.float64)
    links = sparse.csr_array((counts, scores.indices, scores.indptr), scores.shape)
    links.eliminate_zeros()
    return links


@kernel
def _link(
    ones: SparseRows, others: SparseRows, scores: SparseRows, start: int, stop: int, linked: Ints
) -> None:
    """For each stem of `ones`, `linked` gets the place of its pair in `scores`."""
    for group in range(start, stop):
        theirs = others.columns[others.offsets[group] : others.offsets[group + 1]]
        first, last = ones.offsets[group], ones.offsets[group + 1]
        places = np.full((last - first, len(theirs)), -1, np.int64)
        for own in range(last - first):
            stem = ones.columns[first + own]
            place, end = scores.offsets[stem], scores.offsets[stem + 1]
            for their in range(len(theirs)):
                while place < end and scores.columns[place] < theirs[their]:
                    place += 1
                if place < end and scores.columns[place] == theirs[their]:
                    places[own, their] = place
        while True:
            best, best_own, best_their = -1, 0, 0
            for own in range(last - first):
                if linked[first + own] < 0:
                    for their in range(len(theirs)):
                        found = places[own, their]
                        if found >= 0 and (best < 0 or scores.values[found] > scores.values[best]):
                            best, best_own, best_their = found, own, their
            if best < 0:
                break
            linked[first + best_own] = best
            for own in range(last - first):
                places[own, best_their] = -1
