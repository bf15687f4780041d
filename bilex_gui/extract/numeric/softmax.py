"""Chooses among each headword's candidates by a weighted sum of their evidence."""

import numpy as np
from scipy.optimize import minimize

from bilex_gui.runtime.arrays import Flags, Floats, Ints


def log_chances(scores: Floats, groups: Ints) -> Floats:
    """The log of each row's softmax probability within its group."""
    best = np.full(groups.max(initial=0) + 1, -np.inf, scores.dtype)
    np.maximum.at(best, groups, scores)
    behind = scores - best[groups]
    logs: Floats = behind - np.log(np.bincount(groups, np.exp(behind))[groups]).astype(scores.dtype)
    return logs


def fitted(
    evidence: Floats, groups: Ints, wanted: Flags, prior: Floats, stiffness: float
) -> Floats:
    """Weights near the prior that put a wanted row first in each group. Each must have one.

    They learn nothing against a group's other rows, which may be right as well.
    """

    def loss(weights: Floats) -> tuple[float, Floats]:
        chances = np.exp(
            log_chances(evidence @ weights.astype(evidence.dtype), groups).clip(min=-60)
        )
        of_wanted = np.bincount(groups, chances * wanted)[groups]
        slope = (chances - chances * wanted / of_wanted).astype(evidence.dtype)
        pull = stiffness * (weights - prior)
        value = -np.sum(np.log(of_wanted) * chances) + pull @ (weights - prior) / 2
        return float(value), slope @ evidence + pull

    weights: Floats = minimize(loss, prior, jac=True, method="L-BFGS-B", options={"ftol": 1e-6}).x
    return weights
