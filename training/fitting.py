"""Fits a network to labelled examples, and saves it as plain numbers."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from sklearn.neural_network import MLPClassifier

from bilex_gui.extract.numeric.feature_table import FeatureTable
from bilex_gui.extract.numeric.network import Network
from bilex_gui.runtime.arrays import Flags, Floats


@dataclass(frozen=True)
class Examples:
    names: list[str]
    matrix: Floats
    labels: Flags
    weights: Floats

    @classmethod
    def of(cls, table: FeatureTable, labels: Flags, weights: Floats) -> "Examples":
        rows = np.flatnonzero(weights)
        return cls(table.names, table.matrix(table.names, rows), labels[rows], weights[rows])


def no_advance(share: float) -> None:
    """The progress of work that nobody follows."""


def fit(
    parts: Sequence[Examples], sizes: tuple[int, ...], decay: float, passes: int = 12
) -> Network:
    """Fit hidden layers of these sizes. The later passes' weights are averaged, to steady them."""
    matrix = np.concatenate([part.matrix for part in parts])
    labels = np.concatenate([part.labels for part in parts])
    weights = np.concatenate([part.weights for part in parts]).astype(np.float32)
    print(f"Fitting on {len(labels):,} examples, {labels.sum():,} of them listed", flush=True)
    deviations = matrix.std(axis=0, dtype=np.float64).astype(np.float32)
    deviations[deviations < 1e-3] = 1
    network = Network(
        parts[0].names, matrix.mean(axis=0, dtype=np.float64).astype(np.float32), deviations, []
    )
    matrix = network.standardised(matrix)
    # Even batches: the decay is divided by a batch's size, and would swamp a short last one.
    batch = math.ceil(len(labels) / math.ceil(len(labels) / 512))
    model = MLPClassifier(
        sizes,
        alpha=decay,
        batch_size=batch,
        learning_rate_init=2e-3,
        random_state=np.random.RandomState(0),
    )
    snapshots = []
    for _ in range(passes):
        model.partial_fit(matrix, labels, sample_weight=weights, classes=[False, True])
        # Weights that decay to nothing would turn denormal, and slow each pass tenfold.
        for values in model.coefs_:
            values[np.abs(values) < 1e-6] = 0
        snapshots.append([values.copy() for values in (*model.coefs_, *model.intercepts_)])
    means = [np.mean(values, axis=0) for values in zip(*snapshots[passes // 2 :], strict=True)]
    network.layers.extend(zip(means[: len(sizes) + 1], means[len(sizes) + 1 :], strict=True))
    return network


def save(network: Network, path: Path) -> None:
    def plain(values: Floats) -> str:
        return json.dumps(np.round(values.astype(float), 4).tolist(), separators=(",", ":"))

    scales = np.column_stack([network.means, network.deviations])
    inputs = ",\n".join(
        f"{json.dumps(name)}: {plain(row)}"
        for name, row in zip(network.inputs, scales, strict=True)
    )
    rows = ["[\n" + ",\n".join(map(plain, weights)) + "\n]" for weights, _ in network.layers]
    layers = ",\n".join(
        f'{{"weights": {weights}, "biases": {plain(biases)}}}'
        for weights, (_, biases) in zip(rows, network.layers, strict=True)
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'{{"inputs": {{\n{inputs}\n}},\n"layers": [\n{layers}\n]}}\n', "utf-8")
