"""The measures of a ranking, from where it put each headword's first right translation."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from bilex_gui.model.evaluation import Curve, Measures
from bilex_gui.runtime.arrays import Flags, Floats, Ints

MISSED = 0
"""The rank of a right translation that is not among the candidates."""

_TOPS = (1, 3, 5, 10)
_BANDS = {"1": 1, "2-4": 2, "5-19": 5, "20-99": 20, "100+": 100}
_POINTS_OF_A_CURVE = 100


class Outcomes(NamedTuple):
    """A row for each headword of the reference."""

    answered: Flags
    ranks: Ints
    """The rank of the first right translation, from 1, or `MISSED`."""
    confidences: Floats
    """The score of the first candidate."""
    frequencies: Ints

    def only(self, rows: Flags) -> "Outcomes":
        return Outcomes._make(column[rows] for column in self)


def measures(outcomes: Outcomes) -> Measures:
    count, answered = len(outcomes.ranks), int(outcomes.answered.sum())
    found = outcomes.ranks[outcomes.ranks != MISSED]
    right = int((found == 1).sum())
    return Measures(
        headwords=count,
        coverage=_share(answered, count),
        precision=_share(right, answered),
        recall=_share(right, count),
        f=_share(2 * right, answered + count),  # 2PR / (P + R), also where both are 0
        mrr=_share(float((1 / found).sum()), count),
        top={n: _share(int((found <= n).sum()), count) for n in _TOPS},
    )


def by_band(outcomes: Outcomes) -> dict[str, Measures]:
    """Measure each band of headword frequency that has any headwords."""
    places = np.searchsorted(list(_BANDS.values()), outcomes.frequencies, "right") - 1
    return {
        band: measures(outcomes.only(places == place))
        for place, band in enumerate(_BANDS)
        if (places == place).any()
    }


def precision_curve(outcomes: Outcomes) -> Curve:
    """Precision against coverage, as the threshold drops. Equal confidences enter together."""
    answered = outcomes.only(outcomes.answered)
    order = np.argsort(-answered.confidences, kind="stable")
    right = np.cumsum(answered.ranks[order] == 1)
    sizes = np.flatnonzero(np.diff(answered.confidences[order], append=-np.inf)) + 1
    if len(sizes) > _POINTS_OF_A_CURVE:
        steps = np.linspace(0, len(order), _POINTS_OF_A_CURVE + 1)[1:]
        sizes = np.unique(sizes[np.searchsorted(sizes, steps)])
    return Curve((sizes / len(outcomes.ranks)).tolist(), (right[sizes - 1] / sizes).tolist())


def scalable_precision(
    headword: Sequence[str], found: Sequence[str], right: Sequence[str]
) -> float:
    """1 - errors / size, by Nicolas et al. (2013), section 5.2, but never below 0.

    The errors are the words to add or delete, and the size counts the words of both sides.
    """
    return max(0.0, 1 - Indel.distance(found, right) / (len(headword) + len(found)))


def mean(values: Sequence[float]) -> float:
    return _share(sum(values), len(values))


def _share(part: float, whole: int) -> float:
    return part / whole if whole else math.nan
