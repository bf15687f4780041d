"""How much likelier a sentence's words are as a translation of some sentences than by chance."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of
from bilex_gui.extract.sentences.band import Band
from bilex_gui.extract.sentences.documents import StemmedText
from bilex_gui.extract.sentences.glossary import Direction
from bilex_gui.extract.sentences.group_model import LARGEST_GROUP
from bilex_gui.runtime.arrays import Floats
from bilex_gui.runtime.progress import Advance

_CELLS_PER_RANGE = 50_000


class WordEvidence(NamedTuple):
    band: Band
    logs: Floats
    """At [cell (i, j), n - 1]: for the other side's sentence before j, given the n before i."""


def word_evidence(
    given: StemmedText, other: StemmedText, direction: Direction, band: Band, advance: Advance
) -> WordEvidence:
    """IBM Model 1's likelihood, over that of the words' own frequencies."""
    wide = band.widened(LARGEST_GROUP - 1)
    logs = np.zeros((wide.offsets[-1], LARGEST_GROUP), np.float32)
    in_lanes(
        lambda _, start, stop: _weigh(given, other, direction, wide, start, stop, logs),
        ranges_of(np.diff(wide.offsets), _CELLS_PER_RANGE),
        advance,
    )
    return WordEvidence(wide, logs)


@kernel
def _weigh(
    given: StemmedText,
    other: StemmedText,
    direction: Direction,
    band: Band,
    start: int,
    stop: int,
    logs: Floats,
) -> None:
    lifts = direction.lifts
    lifted = np.zeros(direction.other_stems)
    for row in range(start, stop):
        unexplained, words = 1.0, 1  # the empty word
        last = given.offsets[row]
        for size in range(1, min(row, logs.shape[1]) + 1):
            for stem in given.stems[given.offsets[row - size] : given.offsets[row - size + 1]]:
                unexplained += direction.unexplained[stem]
                words += 1
                for place in range(lifts.offsets[stem], lifts.offsets[stem + 1]):
                    lifted[lifts.columns[place]] += lifts.values[place]
            for column in range(max(band.starts[row], 1), band.stops[row]):
                total, product = 0.0, 1.0
                for place in range(other.offsets[column - 1], other.offsets[column]):
                    product *= (unexplained + lifted[other.stems[place]]) / words
                    if not 1e-100 < product < 1e100:
                        total, product = total + np.log(product), 1.0
                cell = band.offsets[row] + column - band.starts[row]
                logs[cell, size - 1] = total + np.log(product)
        for stem in given.stems[given.offsets[max(row - logs.shape[1], 0)] : last]:
            for place in range(lifts.offsets[stem], lifts.offsets[stem + 1]):
                lifted[lifts.columns[place]] = 0
