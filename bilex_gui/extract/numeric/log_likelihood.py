"""The log-likelihood ratio of Dunning (1993): equation 3 of Vulić and Moens (2012)."""

import numpy as np
from scipy.special import xlogy

from bilex_gui.runtime.arrays import Floats


def llr(both: Floats, source: Floats, target: Floats, total: float) -> Floats:
    """Dunning's G² from the counts of both, of each and of all; 0 if rarer than by chance."""
    cells = both, source - both, target - both, total - source - target + both
    margins = source, total - source, target, total - target
    entropy = sum(xlogy(n, n) for n in cells) - sum(xlogy(n, n) for n in margins)
    return np.where(both * total > source * target, 2 * (entropy + xlogy(total, total)), 0)
