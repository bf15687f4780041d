"""Small neural networks that turn named evidence into a probability, kept as plain numbers."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.progress import Advance

Columns = dict[str, Floats | Ints | Flags]
Column = Callable[[slice | Ints], Floats]
"""Gives the values of some rows."""

_ROWS_AT_ONCE = 20_000
# Evidence beyond this many standard deviations says no more: a huge corpus stays in known country.
_MOST_DEVIATIONS = 5


def stored(values: Floats | Ints | Flags, through: Ints | None = None) -> Column:
    """`through` gives, for each row, its place among the values."""
    held = np.asarray(values, np.float32)
    return lambda rows: held[rows if through is None else through[rows]]


def derived(
    formula: Callable[..., Floats | Flags], *columns: Callable[[slice | Ints], Floats | Ints]
) -> Column:
    """A column that takes no memory, as it is worked out from others whenever it is read."""
    return lambda rows: np.asarray(formula(*(column(rows) for column in columns)), np.float32)


class Table:
    """Named columns. Those of a headword or a translation are held once, not for each candidate."""

    def __init__(self, length: int) -> None:
        self.length = length
        self.columns: dict[str, Column] = {}

    @property
    def names(self) -> list[str]:
        return list(self.columns)

    def add(self, columns: Columns, *, prefix: str = "", through: Ints | None = None) -> None:
        self.columns |= {prefix + name: stored(values, through) for name, values in columns.items()}

    def only(self, rows: Ints) -> "Table":
        """A view of some rows."""

        def seen(column: Column) -> Column:
            return lambda wanted: column(rows[wanted])

        table = Table(len(rows))
        table.columns = {name: seen(column) for name, column in self.columns.items()}
        return table

    def __getitem__(self, name: str) -> Floats:
        return self.column(name, slice(None))

    def column(self, name: str, rows: slice | Ints) -> Floats:
        return self.columns[name](rows)

    def matrix(self, names: Sequence[str], rows: slice | Ints) -> Floats:
        return np.stack([self.column(name, rows) for name in names]).T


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
        scaled = (matrix - self.means) / self.deviations
        return scaled.clip(-_MOST_DEVIATIONS, _MOST_DEVIATIONS)

    def last_hidden(self, table: Table, rows: slice | Ints) -> Floats:
        values = self.standardised(table.matrix(self.inputs, rows))
        for weights, biases in self.layers[:-1]:
            values = np.maximum(values @ weights + biases, 0)
        return values

    def log_odds(self, table: Table, advance: Advance) -> Floats:
        weights, bias = self.layers[-1]
        odds = np.empty(table.length, np.float32)
        for rows in _parts(table.length):
            advance(rows.start / table.length)
            odds[rows] = (self.last_hidden(table, rows) @ weights + bias)[:, 0]
        return odds


def _parts(length: int) -> Iterator[slice]:
    return (slice(start, start + _ROWS_AT_ONCE) for start in range(0, length, _ROWS_AT_ONCE))
