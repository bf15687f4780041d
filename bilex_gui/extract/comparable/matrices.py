"""Counts of words' contexts as sparse matrices, and ways to weigh and to compare their rows."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from scipy import sparse

from bilex_gui.extract.comparable.word_lists import PlacePairs, WordList
from bilex_gui.extract.numeric.grouping import NONE, grouped
from bilex_gui.extract.numeric.kernels import SparseRows, in_lanes, kernel, ranges_of
from bilex_gui.extract.numeric.log_likelihood import llr
from bilex_gui.runtime.arrays import Floats, Ints, group_numbers, offsets_of
from bilex_gui.runtime.progress import Advance

Matrix: TypeAlias = sparse.csr_array

_CELLS_AT_ONCE = 8_000_000
_CONTEXT_EXPONENT = 0.75


def window_counts(word_list: WordList, weights: Floats, *, skipping: bool = False) -> Matrix:
    """Count the words around each word, within sentences.

    `weights` is by distance, with the word itself in the middle. With `skipping`, the words that
    are not listed do not count toward the distance.
    """
    tokens, segment_of = word_list.tokens, word_list.text.segment_of
    if skipping:
        tokens, segment_of = tokens[tokens != NONE], segment_of[tokens != NONE]
    sizes, positions = grouped(tokens + 1, len(word_list) + 1)
    offsets = offsets_of(sizes)[1:]
    counts = _window_counts(tokens, segment_of, offsets, positions, weights.astype(np.float32))
    return SparseRows(*counts).matrix(len(word_list))


def even_window(width: int) -> Floats:
    return np.array([1.0] * width + [0] + [1] * width)


def fading_window(width: int) -> Floats:
    distances = np.abs(np.arange(-width, width + 1))
    weights: Floats = (distances > 0) / distances.clip(min=1)
    return weights


def with_values(matrix: Matrix, values: Floats) -> Matrix:
    changed = sparse.csr_array(
        (values.astype(np.float32), matrix.indices.copy(), matrix.indptr.copy()), matrix.shape
    )
    changed.eliminate_zeros()
    return changed


def ppmi(counts: Matrix) -> Matrix:
    """Positive pointwise mutual information, which is held back for rare contexts."""
    contexts = counts.sum(axis=0) ** _CONTEXT_EXPONENT
    expected = counts.sum(axis=1)[group_numbers(counts.indptr)] * contexts[counts.indices]
    return with_values(counts, np.log(counts.data * contexts.sum() / expected).clip(min=0))


def log_likelihoods(counts: Matrix) -> Matrix:
    """Dunning's G² of each word with each context that it has more often than by chance."""
    rows, columns = (counts.sum(axis=axis, dtype=np.float64) for axis in (1, 0))
    own = rows[group_numbers(counts.indptr)]
    return with_values(
        counts, llr(counts.data.astype(float), own, columns[counts.indices], rows.sum())
    )


def scaled_rows(matrix: Matrix, divisors: Floats) -> Matrix:
    return with_values(matrix, matrix.data / divisors[group_numbers(matrix.indptr)])


def unit_rows(matrix: Matrix) -> Matrix:
    return scaled_rows(
        matrix, np.sqrt(np.bincount(group_numbers(matrix.indptr), matrix.data**2, matrix.shape[0]))
    )


def incidence(
    rows: Ints, columns: Ints, shape: tuple[int, int], values: Floats | Ints | None = None
) -> Matrix:
    ones = np.ones(len(rows), np.float32) if values is None else values.astype(np.float32)
    return sparse.csr_array((ones, (rows.astype(np.int32), columns.astype(np.int32))), shape)


def translator(dictionary: PlacePairs, shape: tuple[int, int]) -> Matrix:
    """A matrix from source to target contexts. A word's weight is split among its translations."""
    return incidence(*dictionary, shape, 1 / np.bincount(dictionary.sources)[dictionary.sources])


def paired_dots(ones: Matrix, others: Matrix, pairs: PlacePairs, advance: Advance) -> Floats:
    """The dot product of the two rows of each pair. Pairs must be grouped by source."""
    dots = np.empty(len(pairs.sources), np.float32)
    rows, columns = SparseRows.of(ones), SparseRows.of(others)
    sources, targets = (side.astype(np.int32) for side in pairs)
    in_lanes(
        lambda _, start, stop: _paired_dots(
            rows, columns, ones.shape[1], sources[start:stop], targets[start:stop], dots[start:stop]
        ),
        ranges_of(np.diff(others.indptr)[targets] + 1, 1e8),
        advance,
    )
    return dots


def nearest(
    block: Callable[[slice], Floats], shape: tuple[int, int], count: int, advance: Advance
) -> tuple[Ints, Floats]:
    """Each row's largest columns and values, of a matrix that `block` makes some rows at a time.

    Where fewer values are above minus infinity, the columns are `NONE`.
    """
    columns = np.full((shape[0], min(count, shape[1])), NONE, np.int32)
    values = np.full(columns.shape, -np.inf, np.float32)

    def work(_: int, start: int, stop: int) -> None:
        rows = slice(start, stop)
        _largest(np.ascontiguousarray(block(rows), np.float32), columns[rows], values[rows])

    in_lanes(work, ranges_of(np.full(shape[0], shape[1]), _CELLS_AT_ONCE), advance)
    return columns, values


def products(ones: Matrix, others: Matrix) -> Callable[[slice], Floats]:
    """A `block` for `nearest`: each row of one matrix times each row of the other."""
    used = np.flatnonzero((ones.count_nonzero(axis=0) > 0) & (others.count_nonzero(axis=0) > 0))
    ones, others = ones[:, used], others[:, used]
    return lambda rows: (others @ ones[rows].T.toarray(order="C")).T


@kernel
def _window_counts(
    tokens: Ints, segment_of: Ints, offsets: Ints, positions: Ints, weights: Floats
) -> tuple[Ints, Ints, Floats]:
    words, reach = len(offsets) - 1, len(weights) // 2
    row, seen = np.zeros(words, np.float32), np.empty(words + 1, np.int32)
    starts = np.zeros(words + 1, np.int64)
    columns, values = np.empty(words, np.int32), np.empty(words, np.float32)
    for word in range(words):
        found = 0
        for position in positions[offsets[word] : offsets[word + 1]]:
            for other in range(max(position - reach, 0), min(position + reach + 1, len(tokens))):
                weight, context = weights[other - position + reach], tokens[other]
                if weight > 0 and context != NONE and segment_of[other] == segment_of[position]:
                    seen[found] = context
                    found += row[context] == 0
                    row[context] += weight
        starts[word + 1] = starts[word] + found
        if starts[word + 1] > len(columns):
            columns, values = np.concatenate((columns, columns)), np.concatenate((values, values))
        for slot, context in enumerate(seen[:found], starts[word]):
            columns[slot], values[slot], row[context] = context, row[context], 0
    return starts, columns[: starts[-1]].copy(), values[: starts[-1]].copy()


@kernel
def _paired_dots(
    ones: SparseRows, others: SparseRows, width: int, sources: Ints, targets: Ints, dots: Floats
) -> None:
    row, loaded = np.zeros(width, np.float32), slice(0, 0)
    for pair, source in enumerate(sources):
        if pair == 0 or source != sources[pair - 1]:
            row[ones.columns[loaded]] = 0
            loaded = slice(ones.offsets[source], ones.offsets[source + 1])
            row[ones.columns[loaded]] = ones.values[loaded]
        dot = np.float32(0)
        for cell in range(
            np.uint64(others.offsets[targets[pair]]), np.uint64(others.offsets[targets[pair] + 1])
        ):
            dot += row[np.uint32(others.columns[cell])] * others.values[cell]
        dots[pair] = dot


@kernel
def _largest(block: Floats, columns: Ints, values: Floats) -> None:
    """Keep each row's largest values in descending order; of equal ones, the earlier column."""
    last = values.shape[1] - 1
    for row in range(len(block)):
        least = values[row, last]
        for column in range(block.shape[1]):
            value = block[row, column]
            if value > least:
                place = last
                while place > 0 and values[row, place - 1] < value:
                    values[row, place], columns[row, place] = (
                        values[row, place - 1],
                        columns[row, place - 1],
                    )
                    place -= 1
                values[row, place], columns[row, place] = value, column
                least = values[row, last]


def in_one_space(sources: Matrix, targets: Matrix, seed: PlacePairs) -> tuple[Matrix, Matrix]:
    """Translate the source's contexts, and keep only the columns of the seed's target words."""
    known = np.unique(seed.targets)
    translated = sources @ translator(seed, (sources.shape[1], targets.shape[1]))
    return translated[:, known], targets[:, known]
