"""What the default method learns of each word from its own language's text."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from sklearn.utils.extmath import randomized_svd

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.matrices import Matrix
from bilex_gui.extract.comparable.word_lists import WordList
from bilex_gui.extract.numeric.dense import unit
from bilex_gui.runtime.arrays import Floats, Ints, group_numbers, numbered

DIMENSIONS = 300
NEAR, FAR = 3, 10
"""How many words away a context may be."""

_LEAST_CORE_FREQUENCY = 5
_LEAST_CORE, _MOST_CORE = 2000, 20_000
_STEM_LETTERS, _ENDING_LETTERS = 5, 3
_FAR_CELLS_KEPT = 200


@dataclass(frozen=True)
class Profile:
    word_list: WordList
    core: int
    """So many words, from the first, are common enough for their vectors to be trusted."""
    stems: Ints
    lemmas: Ints
    endings: Ints
    vectors: Floats
    left: Matrix
    right: Matrix
    far: Matrix
    """`left`, `right` and `far` hold mutual information with the words on each side, and both."""

    @classmethod
    def of(cls, word_list: WordList) -> "Profile":
        common = int(np.count_nonzero(word_list.frequencies >= _LEAST_CORE_FREQUENCY))
        core = min(max(common, _LEAST_CORE), _MOST_CORE, len(word_list))
        stems = numbered(np.array([name[:_STEM_LETTERS] for name in word_list.plain_names]))[1]
        endings = numbered(np.array([name[-_ENDING_LETTERS:] for name in word_list.plain_names]))[1]

        distances = np.arange(-FAR, FAR + 1)
        weights = matrices.fading_window(FAR)
        left, right = (
            matrices.window_counts(word_list, (weights * is_counted)[FAR - NEAR : FAR + NEAR + 1])
            for is_counted in (distances < 0, distances > 0)
        )
        far = matrices.window_counts(word_list, weights)
        vectors = _vectors([left, right, far], [0.5, 0.5, 1], stems, core)
        telling = _largest_cells(matrices.ppmi(far), _FAR_CELLS_KEPT)
        return cls(
            word_list,
            core,
            stems,
            numbered(word_list.lemmas)[1],
            endings,
            vectors,
            matrices.ppmi(left),
            matrices.ppmi(right),
            telling,
        )

    def pooled(self, vectors: Floats, families: Ints) -> Floats:
        """For each family of words, the sum of its members' vectors, the commoner weighing more."""
        shape, weights = (families.max() + 1, len(families)), np.log1p(self.word_list.frequencies)
        return unit(
            matrices.incidence(families, np.arange(len(families)), shape, weights) @ vectors
        )


def mapping(ones: Floats, others: Floats) -> tuple[Floats, Floats]:
    """The two matrices that bring translations' vectors together.

    Each side is whitened, rotated, weighted by how well each direction agrees, and unwhitened.
    """
    whitening, unwhitening = [], []
    for side in (ones, others):
        values, basis = np.linalg.eigh((side.T @ side).astype(float))
        roots = np.sqrt(values.clip(min=0) + 0.1 * values.mean() + 1e-9)
        whitening.append(basis / roots @ basis.T)
        unwhitening.append(basis * roots @ basis.T)
    one, agreement, other = np.linalg.svd(
        whitening[0] @ (ones.T @ others) @ whitening[1], full_matrices=False
    )
    source, target = (
        (white @ turn * agreement @ turn.T @ back @ turn).astype(np.float32)
        for white, back, turn in zip(whitening, unwhitening, (one, other.T), strict=True)
    )
    return source, target


def _vectors(counts: list[Matrix], weights: list[float], stems: Ints, core: int) -> Floats:
    by_stem = matrices.incidence(np.arange(len(stems)), stems, (len(stems), stems.max() + 1))
    parts = []
    for matrix, weight in zip(counts, weights, strict=True):
        merged = matrix @ by_stem
        cells = np.sqrt(merged.data) / merged.sum(axis=0)[merged.indices] ** 0.25
        parts.append(weight * matrices.unit_rows(matrices.with_values(merged, cells)))
    joined = matrices.unit_rows(sparse.hstack(parts, format="csr"))
    size = max(min(DIMENSIONS, core // 3, joined.shape[1] - 1), 1)
    _, strengths, directions = randomized_svd(joined[:core], size, n_iter=1, random_state=0)
    vectors = unit(joined @ (directions.T / np.sqrt(strengths.clip(min=1e-6))).astype(np.float32))
    return unit(vectors - vectors[:core].mean(axis=0))


def _largest_cells(matrix: Matrix, count: int) -> Matrix:
    rows = group_numbers(matrix.indptr)
    # Positive floats sort as their bits do, so one sort of whole numbers orders every row.
    ascending = np.sort(rows.astype(np.int64) << 32 | matrix.data.view(np.int32)).astype(np.int32)
    least = ascending.view(np.float32)[
        np.maximum(matrix.indptr[1:] - count, matrix.indptr[:-1])[rows]
    ]
    return matrices.with_values(matrix, matrix.data * (matrix.data >= least))
