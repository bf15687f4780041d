"""Tables of named features, whose columns are stored or computed as they are read."""

from collections.abc import Callable, Sequence

import numpy as np

from bilex_gui.runtime.arrays import Flags, Floats, Ints

Columns = dict[str, Floats | Ints | Flags]


Column = Callable[[slice | Ints], Floats]
"""A function from some rows to the column's values in them."""


def stored(values: Floats | Ints | Flags, through: Ints | None = None) -> Column:
    """A column of these values. If given, `through` has each row's index among them."""
    held = values if values.dtype.itemsize == 1 else np.asarray(values, np.float32)
    return lambda rows: np.asarray(held[rows if through is None else through[rows]], np.float32)


def derived(
    formula: Callable[..., Floats | Flags], *columns: Callable[[slice | Ints], Floats | Ints]
) -> Column:
    """A column that takes no memory, as it is worked out from others whenever it is read."""
    return lambda rows: np.asarray(formula(*(column(rows) for column in columns)), np.float32)


class FeatureTable:
    """Named features. Those of a headword or a translation are held once, not for each pair."""

    def __init__(self, length: int) -> None:
        self.length = length
        self.columns: dict[str, Column] = {}

    @property
    def names(self) -> list[str]:
        return list(self.columns)

    def add(self, columns: Columns, *, prefix: str = "", through: Ints | None = None) -> None:
        self.columns |= {prefix + name: stored(values, through) for name, values in columns.items()}

    def only(self, rows: Ints) -> "FeatureTable":
        """A view of some rows."""

        def seen(column: Column) -> Column:
            return lambda wanted: column(rows[wanted])

        table = FeatureTable(len(rows))
        table.columns = {name: seen(column) for name, column in self.columns.items()}
        return table

    def __getitem__(self, name: str) -> Floats:
        return self.column(name, slice(None))

    def column(self, name: str, rows: slice | Ints) -> Floats:
        return self.columns[name](rows)

    def matrix(self, names: Sequence[str], rows: slice | Ints) -> Floats:
        return np.stack([self.column(name, rows) for name in names]).T
