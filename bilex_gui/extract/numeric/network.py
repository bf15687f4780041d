"""Small neural networks that turn named features into log-odds, kept as plain numbers."""

import json
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
from threadpoolctl import ThreadpoolController

from bilex_gui.extract.numeric.feature_table import FeatureTable
from bilex_gui.extract.numeric.kernels import in_lanes
from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.runtime.progress import Advance

_ROWS_AT_ONCE = 20_000
# Features are clipped to this many standard deviations, as a huge corpus exceeds what was trained.
_MOST_DEVIATIONS = 5


@dataclass(frozen=True)
class Network:
    """Rectified layers, and a last one that gives log-odds."""

    inputs: list[str]
    means: Floats
    deviations: Floats
    layers: list[tuple[Floats, Floats]]

    @classmethod
    def load(cls, path: Path) -> "Network":
        saved = json.loads(path.read_text("utf-8"))
        means, deviations = np.array(list(saved["inputs"].values()), np.float32).T
        layers = [
            (np.array(layer["weights"], np.float32), np.array(layer["biases"], np.float32))
            for layer in saved["layers"]
        ]
        return cls(list(saved["inputs"]), means, deviations, layers)

    def standardised(self, matrix: Floats) -> Floats:
        scaled = matrix - self.means
        scaled /= self.deviations
        return scaled.clip(-_MOST_DEVIATIONS, _MOST_DEVIATIONS, out=scaled)

    def last_hidden(self, table: FeatureTable, rows: slice | Ints) -> Floats:
        values = self.standardised(table.matrix(self.inputs, rows))
        for weights, biases in self.layers[:-1]:
            values = values @ weights
            values += biases
            np.maximum(values, 0, out=values)
        return values

    def log_odds(self, table: FeatureTable, advance: Advance) -> Floats:
        weights, bias = self.layers[-1]
        odds = np.empty(table.length, np.float32)

        def work(_: int, start: int, stop: int) -> None:
            odds[start:stop] = (self.last_hidden(table, slice(start, stop)) @ weights + bias)[:, 0]

        starts = range(0, table.length, _ROWS_AT_ONCE)
        # The lanes have the cores already, and the products' own threads would only spin.
        with _thread_pools().limit(limits=1, user_api="blas"):
            in_lanes(work, list(pairwise([*starts, table.length])), advance)
        return odds


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()
