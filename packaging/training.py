"""What the two training scripts share: their data, their options, and fitting a network."""

import argparse
import json
import lzma
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from sklearn.neural_network import MLPClassifier

from bilex_gui.extract.network import Network, Table
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Flags, Floats
from bilex_gui.runtime.resources import resource

Corpus = TypeVar("Corpus", bound=tuple[Any, ...])
Lesson = TypeVar("Lesson")


@dataclass(frozen=True)
class Examples:
    names: list[str]
    matrix: Floats
    labels: Flags
    weights: Floats

    @classmethod
    def of(cls, table: Table, labels: Flags, weights: Floats) -> "Examples":
        rows = np.flatnonzero(weights)
        return cls(table.names, table.matrix(table.names, rows), labels[rows], weights[rows])


def run(
    description: str,
    corpora: Sequence[Corpus],
    prepare: Callable[[Path, Corpus], Lesson],
    train: Callable[[Sequence[Lesson], Path], None],
) -> None:
    """A corpus is a tuple of its name, its two languages and whatever else its lesson needs."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument(
        "--without",
        nargs="+",
        default=[],
        metavar="LANGUAGE",
        help="train once without each, into a folder of its name",
    )
    parser.add_argument("--into", type=Path, default=resource("models"))
    given = parser.parse_args()
    lessons = {corpus: prepare(given.data, corpus) for corpus in corpora}
    for tag in given.without or [""]:
        train(
            [lesson for corpus, lesson in lessons.items() if tag not in corpus[1:3]],
            given.into / tag,
        )


def read_lines(path: Path) -> Iterator[str]:
    with lzma.open(path, "rt", encoding="utf-8", newline="\n") as file:
        yield from (line.rstrip("\n") for line in file)


def wiktionary(data: Path, source: str, target: str) -> list[Pair]:
    """One of the two languages is English."""
    lines = read_lines(
        data / "dictionaries" / f"wiktionary.en-{target if source == 'en' else source}.tsv.xz"
    )
    return [Pair._make(line.split("\t")[:2][:: 1 if source == "en" else -1]) for line in lines]


def quietly(share: float) -> None:
    """An `Advance` for nobody."""


def fit(
    parts: Sequence[Examples], sizes: tuple[int, ...], decay: float, passes: int = 12
) -> Network:
    """The weights of the later half of the passes are averaged, which steadies them."""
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
