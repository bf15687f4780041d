"""Tells by their lengths whether texts that face each other are translations."""

import numpy as np

from bilex_gui.runtime.arrays import Ints

_LINES_TRIED = 200
_LEAST_GAIN = 0.7
_CLEARLY_BETTER = 0.85


class LengthModel:
    """Knows how much longer the one language writes than the other."""

    def __init__(self, source: Ints, target: Ints) -> None:
        self._ratio = float(np.log((source.sum() + 1) / (target.sum() + 1)))

    def misfit(self, source: Ints, target: Ints) -> float:
        """Return how unlike the lengths are on average: about 0.15 for translated sentences."""
        return float(np.abs(np.log1p(source) - np.log1p(target) - self._ratio).mean())


def stray_blank_lines(source: Ints, target: Ints) -> list[range]:
    """Find the stretches of lines that only match if their blank lines are passed over.

    One file has a blank line where such a stretch starts, and the other where it ends. The
    arguments are the lengths of the lines, and are equally long.
    """
    model = LengthModel(source, target)

    def is_shifted(start: int, stop: int) -> bool:
        ones, others = source[start:stop], target[start:stop]
        if not (count := int((both := (ones > 0) & (others > 0)).sum())):
            return False
        as_they_stand = model.misfit(ones[both], others[both])
        ones, others = ones[ones > 0], others[others > 0]
        closed_up = model.misfit(ones[: len(others)], others[: len(ones)])
        gain = count * (as_they_stand - closed_up)
        return gain > _LEAST_GAIN and closed_up < _CLEARLY_BETTER * as_they_stand

    stretches: list[range] = []
    for start, stop in sorted(_balanced((source == 0).astype(np.int8) - (target == 0))):
        is_new = not stretches or start >= stretches[-1].stop
        if (
            is_new
            and is_shifted(start, min(stop, start + _LINES_TRIED))
            and is_shifted(start, stop)
        ):
            stretches.append(range(start, stop))
    return stretches


def _balanced(blank_side: Ints) -> list[tuple[int, int]]:
    """Match each lone blank line with the one of the other file that makes up for it."""
    waiting: dict[int, list[int]] = {1: [], -1: []}
    spans = []
    for line in np.flatnonzero(blank_side).tolist():
        side = int(blank_side[line])
        if waiting[-side]:
            spans.append((waiting[-side].pop(), line + 1))
        waiting[side].append(line)
    return spans
