"""Holds a headword's candidates against those that contain them: llevar, llevar a cabo."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.feature_table import Columns
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.term_index import Terms
from bilex_gui.runtime.arrays import Floats, Ints, among, best_first, ranks_within


class Nestings(NamedTuple):
    """Rows of candidates. Each of the wholes contains its part, and has the same headword."""

    wholes: Ints
    parts: Ints


def nestings(terms: Terms, headwords: Ints, targets: Ints) -> Nestings:
    keys = headwords.astype(np.int64) * len(terms.lengths) + targets
    order = np.argsort(keys)
    ascending, found = keys[order], []
    for length in range(1, LONGEST):
        for skipped in range(LONGEST - length + 1):
            wholes = np.flatnonzero(terms.lengths[targets] >= length + max(skipped, 1))
            wanted = keys[wholes] - targets[wholes] + terms.parts(targets[wholes], skipped, length)
            is_found = among(wanted, ascending)
            found.append((wholes[is_found], order[np.searchsorted(ascending, wanted[is_found])]))
    return Nestings._make(map(np.concatenate, zip(*found, strict=True)))


def nesting_features(nested: Nestings, uses: Ints, traits: dict[str, Floats]) -> Columns:
    """Compare each row with the likeliest of its parts, and with the most used of its wholes.

    `traits` are columns whose differences count, among them "log-odds".
    """
    wholes, parts = nested
    shares = (uses[wholes] / np.maximum(uses[parts], 1)).clip(max=1)
    columns: Columns = {}
    for name, rows, others, merits in (
        ("part", wholes, parts, traits["log-odds"][parts]),
        ("whole", parts, wholes, shares + 1e-3 * traits["log-odds"][wholes]),
    ):
        order = best_first(rows, merits)
        best = order[ranks_within(rows[order]) == 0]
        own, other = rows[best], others[best]
        values = {
            "exists": 1.0,
            "shared uses": shares[best],
            "sure shared uses": shares[best] * (1 - 1 / np.maximum(uses[wholes[best]], 1)),
            **{trait: column[other] - column[own] for trait, column in traits.items()},
        }
        for trait, value in values.items():
            column = columns[f"its {name}: {trait}"] = np.zeros(len(uses), np.float32)
            column[own] = value
    return columns
