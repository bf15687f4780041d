"""Comparing the rows of dense matrices."""

import numpy as np

from bilex_gui.extract.numeric.kernels import side_by_side
from bilex_gui.runtime.arrays import Floats, Ints

_PAIRS_AT_ONCE = 20_000


def unit(vectors: Floats) -> Floats:
    scaled: Floats = vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(min=1e-12)
    return scaled


def dots(ones: Floats, others: Floats, pairs: tuple[Ints, Ints]) -> Floats:
    """The dot product of the two rows of each pair."""

    def part(start: int) -> Floats:
        sources, targets = (side[start : start + _PAIRS_AT_ONCE] for side in pairs)
        products: Floats = np.einsum("ij,ij->i", ones[sources], others[targets])
        return products

    return np.concatenate(
        side_by_side(part, range(0, len(pairs[0]) + 1, _PAIRS_AT_ONCE), lambda _: None)
    )
