"""The part of the grid of two documents in which their alignment is sought.

Cell (i, j) is the state in which i source and j target sentences are dealt with.
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.runtime.arrays import Ints, offsets_of

_MARGIN = 12
_WIDEST_STRAY = 150
"""How far from the straight line between two anchors the alignment may run."""


class Band(NamedTuple):
    """Row i has the columns from `starts[i]` up to `stops[i]`. Neither ever decreases."""

    starts: Ints
    stops: Ints
    offsets: Ints

    @classmethod
    def of(cls, starts: Ints, stops: Ints) -> "Band":
        return cls(starts.astype(np.int64), stops.astype(np.int64), offsets_of(stops - starts))

    @classmethod
    def along(cls, anchors: Ints, height: int, width: int) -> "Band":
        """The band around a rising row of cells, in a grid of `height` by `width` sentences."""
        rows, columns = np.vstack([(0, 0), anchors, (height, width)]).T
        every = np.arange(height + 1)
        above, below = every - _MARGIN, every + _MARGIN
        before = columns[(np.searchsorted(rows, above) - 1).clip(0)]
        after = columns[np.searchsorted(rows, below, "right").clip(max=len(rows) - 1)]
        starts = np.maximum(before, np.interp(every - _WIDEST_STRAY, rows, columns, left=0))
        stops = np.minimum(after, np.interp(every + _WIDEST_STRAY, rows, columns))
        return cls.of(
            (starts.astype(np.int64) - _MARGIN).clip(0),
            (stops.astype(np.int64) + _MARGIN).clip(max=width) + 1,
        )

    def transposed(self) -> "Band":
        columns = np.arange(self.stops[-1])
        return Band.of(
            np.searchsorted(self.stops, columns, "right"),
            np.searchsorted(self.starts, columns, "right"),
        )

    def widened(self, columns: int) -> "Band":
        """This band with so many more columns on the left."""
        return Band.of((self.starts - columns).clip(0), self.stops)
