"""How alike the words of two languages are spelled."""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from bilex_gui.runtime.arrays import Floats, Ints

# Unrelated words in one script are up to this alike, and must count like words in two scripts.
_CHANCE = 0.5
_PAIRS_AT_ONCE = 50_000


def likeness(ones: Sequence[str], one_of: Ints, others: Sequence[str], other_of: Ints) -> Floats:
    """For each pair of numbers, from 0 for no more than chance to 1 for the same string."""
    left, right = np.array(ones, object), np.array(others, object)
    alike = np.zeros(len(one_of), np.float32)
    # In parts, as rapidfuzz holds the GIL while it reads its strings.
    for start in range(0, len(alike), _PAIRS_AT_ONCE):
        part = slice(start, start + _PAIRS_AT_ONCE)
        pairs = left[one_of[part]].tolist(), right[other_of[part]].tolist()
        alike[part] = cpdist(*pairs, scorer=Indel.normalized_similarity, dtype=np.float32)
    return ((alike - _CHANCE) / (1 - _CHANCE)).clip(min=0)
