"""The chance of each group of sentences, summed over all alignments within a band.

An alignment is a path of groups through the grid. It may also open a gap, in which any number of
sentences on either side cost next to nothing: an untranslated chapter, or two different prefaces.
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.kernels import kernel, ranges_of, subkernel
from bilex_gui.extract.sentences.band import Band
from bilex_gui.extract.sentences.documents import StemmedText
from bilex_gui.extract.sentences.group_model import SHAPES, GroupModel, SentenceGroups
from bilex_gui.extract.sentences.word_evidence import WordEvidence
from bilex_gui.runtime.arrays import Floats, Ints, offsets_of
from bilex_gui.runtime.progress import Advance

GAP_OPENING = -9.0
GAP_SENTENCE = -0.02
WORD_WEIGHT = 0.5
"""The two directions tell the same story, so each counts half."""
LEAST_CHANCE = 0.02

_NEGLIGIBLE = 1e-7
_IMPOSSIBLE = -1e30
_CELLS_PER_RANGE = 100_000


class SideEvidence(NamedTuple):
    ends: Ints
    """The number of letters before each sentence."""
    surprises: Floats
    endings: Ints
    words: WordEvidence
    """What this side's sentences say of the other's words."""

    @classmethod
    def of(cls, stemmed: StemmedText, surprises: Floats, words: WordEvidence) -> "SideEvidence":
        return cls(offsets_of(stemmed.lengths), surprises, stemmed.endings, words)


class Lattice(NamedTuple):
    source: SideEvidence
    target: SideEvidence
    model: GroupModel
    band: Band
    shapes: Ints = SHAPES


def likely_groups(lattice: Lattice, advance: Advance) -> SentenceGroups:
    """The groups that have some chance, sentences without a partner among them."""
    cells = lattice.band.offsets[-1]
    ranges = ranges_of(np.diff(lattice.band.offsets), _CELLS_PER_RANGE)
    logs = np.full((cells, 2), _IMPOSSIBLE)
    for number, (start, stop) in enumerate(ranges):
        _forward(lattice, start, stop, logs)
        advance(number / len(ranges))
    flows = np.zeros((cells, 2), np.float32)
    flows[-1, 0] = 1
    found = np.array(
        [group for span in reversed(ranges) for group in _backward(lattice, *span, logs, flows)]
    ).reshape(-1, 4)
    stops = found[:, :2].astype(np.int64)
    return SentenceGroups(stops - lattice.shapes[found[:, 2].astype(np.int64)], stops, found[:, 3])


@subkernel
def _cell(band: Band, row: int, column: int) -> int:
    if row < 0 or not band.starts[row] <= column < band.stops[row]:
        return -1
    cell: int = band.offsets[row] + column - band.starts[row]
    return cell


@subkernel
def _side_score(
    side: SideEvidence, inside: Floats, end: int, size: int, other_end: int, other_size: int
) -> float:
    band = side.words.band
    last = band.offsets[end] + other_end - band.starts[end]
    score: float = side.surprises[end, size - 1] / 2
    for back in range(other_size):
        score += WORD_WEIGHT * side.words.logs[last - back, size - 1]
    for sentence in range(end - size, end - 1):
        score += inside[side.endings[sentence]]
    return score


@subkernel
def _score(lattice: Lattice, row: int, column: int, shape: int) -> float:
    """The log of how much likelier the sentences before a cell are as a group than by chance."""
    source, target, model = lattice.source, lattice.target, lattice.model
    height, width = lattice.shapes[shape, 0], lattice.shapes[shape, 1]
    score: float = model.shapes[shape]
    if not width:
        score += model.alone[0, source.endings[row - 1]]
    elif not height:
        score += model.alone[1, target.endings[column - 1]]
    else:
        root = np.sqrt(model.ratio)
        one = (source.ends[row] - source.ends[row - height]) * root
        other = (target.ends[column] - target.ends[column - width]) / root
        scale = model.spread * np.sqrt((one + other) / 2)
        # Student's t with four degrees of freedom: translators do add and drop whole clauses.
        tail = 1 + ((one - other) / scale) ** 2 / 4
        score += np.log(0.375 / (scale * tail * tail * np.sqrt(tail)))
        score += model.closing[source.endings[row - 1], target.endings[column - 1]]
        score += _side_score(source, model.inside[0], row, height, column, width)
        score += _side_score(target, model.inside[1], column, width, row, height)
    return float(score)


@subkernel
def _added(one: float, other: float) -> float:
    high, low = max(one, other), min(one, other)
    return high if high - low > 20 else high + float(np.log1p(np.exp(low - high)))


@subkernel
def _gap_before(band: Band, logs: Floats, row: int, column: int) -> tuple[int, float]:
    """The likelier way into a cell through a gap. To add both would count one gap many times."""
    best, log = -1, _IMPOSSIBLE
    for cell in (_cell(band, row - 1, column), _cell(band, row, column - 1)):
        if cell >= 0 and logs[cell, 1] + GAP_SENTENCE > log:
            best, log = cell, logs[cell, 1] + GAP_SENTENCE
    return best, log


@kernel
def _forward(lattice: Lattice, start: int, stop: int, logs: Floats) -> None:
    """Sums the paths to each cell: in column 0 all, and in column 1 those with an open gap."""
    band, shapes = lattice.band, lattice.shapes
    for row in range(start, stop):
        for column in range(band.starts[row], band.stops[row]):
            grouped = _IMPOSSIBLE if row or column else 0.0
            for shape in range(len(shapes)):
                before = _cell(band, row - shapes[shape, 0], column - shapes[shape, 1])
                if before >= 0:
                    grouped = _added(grouped, logs[before, 0] + _score(lattice, row, column, shape))
            _, skipped = _gap_before(band, logs, row, column)
            cell = _cell(band, row, column)
            logs[cell, 0] = _added(grouped, skipped)
            logs[cell, 1] = _added(grouped + GAP_OPENING, skipped)


@kernel
def _backward(
    lattice: Lattice, start: int, stop: int, logs: Floats, flows: Floats
) -> list[tuple[int, int, int, float]]:
    """Hands each cell's chance back to the ways into it. Gives row, column, shape and chance."""
    band, shapes = lattice.band, lattice.shapes
    found = []
    for row in range(stop - 1, start - 1, -1):
        for column in range(band.stops[row] - 1, band.starts[row] - 1, -1):
            cell = _cell(band, row, column)
            closed, gaping = flows[cell, 0], flows[cell, 1]
            if closed + gaping < _NEGLIGIBLE:
                continue
            before, log = _gap_before(band, logs, row, column)
            if before >= 0:
                flows[before, 1] += closed * np.exp(log - logs[cell, 0])
                flows[before, 1] += gaping * np.exp(log - logs[cell, 1])
            share = closed + gaping * np.exp(GAP_OPENING + logs[cell, 0] - logs[cell, 1])
            for shape in range(len(shapes)):
                before = _cell(band, row - shapes[shape, 0], column - shapes[shape, 1])
                if before >= 0:
                    log = logs[before, 0] + _score(lattice, row, column, shape)
                    chance = share * np.exp(log - logs[cell, 0])
                    flows[before, 0] += chance
                    if chance >= LEAST_CHANCE:
                        found.append((row, column, shape, chance))
    return found
