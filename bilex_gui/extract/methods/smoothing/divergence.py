"""The Jensen-Shannon divergence between rows of probabilities (Pekar et al. 2008, equation 7)."""

from collections.abc import Callable

import numpy as np

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.matrices import Matrix
from bilex_gui.extract.comparable.word_lists import PlacePairs
from bilex_gui.extract.numeric.kernels import SparseRows, in_lanes, kernel, ranges_of
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.progress import Advance, portion

FARTHEST = float(np.log(2))
"""The divergence of two rows that have no context in common."""


def distributions(counts: Matrix) -> Matrix:
    return matrices.scaled_rows(counts, counts.sum(axis=1))


def divergences(ones: Matrix, others: Matrix, pairs: PlacePairs, advance: Advance) -> Floats:
    """The divergence between the two rows of each pair. Pairs must be grouped by source."""
    found = np.empty(len(pairs.sources), np.float32)
    rows, columns = SparseRows.of(ones), SparseRows.of(others)
    own_parts = np.asarray(others.data * np.log(others.data), np.float32)
    sources, targets = (side.astype(np.int32) for side in pairs)
    in_lanes(
        lambda _, start, stop: _divergences(
            rows,
            columns,
            own_parts,
            ones.shape[1],
            sources[start:stop],
            targets[start:stop],
            found[start:stop],
        ),
        ranges_of(np.diff(others.indptr)[targets] + 1, 2e7),
        advance,
    )
    return found


def closest(
    ones: Matrix,
    others: Matrix,
    count: int,
    advance: Advance,
    allowed: Callable[[slice], Flags] | None = None,
    bonus: Floats | float = 0,
) -> tuple[PlacePairs, Floats]:
    """For each row, `count` of the others that are likely to diverge least, with how much they do.

    They are chosen by their Bhattacharyya coefficient, which follows the divergence closely and is
    a product of matrices. `bonus` is taken off a column's divergence for that choice.
    """
    coefficients = matrices.products(ones.sqrt(), others.sqrt())

    def block(rows: slice) -> Floats:
        values = coefficients(rows)
        is_wanted = values > 0 if allowed is None else (values > 0) & allowed(rows)
        return np.where(is_wanted, values * FARTHEST + bonus, -np.inf)

    columns, _ = matrices.nearest(
        block, (ones.shape[0], others.shape[0]), count, portion(advance, 0, 2)
    )
    pairs = PlacePairs.from_rows(columns)
    return pairs, divergences(ones, others, pairs, portion(advance, 1, 2))


@kernel
def _divergences(
    ones: SparseRows,
    others: SparseRows,
    own_parts: Floats,
    width: int,
    sources: Ints,
    targets: Ints,
    found: Floats,
) -> None:
    """Only the contexts that both rows have bring the divergence down from `FARTHEST`."""
    row, parts, loaded = np.zeros(width, np.float32), np.zeros(width, np.float32), slice(0, 0)
    for pair, source in enumerate(sources):
        if pair == 0 or source != sources[pair - 1]:
            row[ones.columns[loaded]] = 0
            loaded = slice(ones.offsets[source], ones.offsets[source + 1])
            row[ones.columns[loaded]] = ones.values[loaded]
            parts[ones.columns[loaded]] = ones.values[loaded] * np.log(ones.values[loaded])
        shared = 0.0
        for cell in range(others.offsets[targets[pair]], others.offsets[targets[pair] + 1]):
            context = np.uint32(others.columns[cell])
            if row[context] > 0:
                both = row[context] + others.values[cell]
                shared += both * np.log(both) - parts[context] - own_parts[cell]
        found[pair] = max(FARTHEST - shared / 2, 0)
