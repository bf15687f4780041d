"""Trains the ranker that weighs the pretrained model for the terms of unaligned text.

Corpora and labels are made as in `training.composition`. Run that and `training.model_unaligned`
first.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from bilex_gui.extract.composition import pipeline
from bilex_gui.extract.methods.best.meanings import phrases
from bilex_gui.extract.methods.best.unaligned import self_learning
from bilex_gui.runtime.progress import no_progress
from training.command_line import run
from training.composition import Corpus, HalvedCorpus
from training.fitting import Examples, fit, no_advance, save

CORPORA = [
    Corpus("europarl.de-en", "de", "en", 3500),
    Corpus("europarl.nl-en", "en", "nl", 3000),
    Corpus("europarl.it-en", "it", "en", 3000),
]


def examples_of(data: Path, corpus: Corpus) -> Examples:
    print("Ranking", *corpus, flush=True)
    halved = HalvedCorpus(data, corpus)
    words = self_learning.rank(halved.halves, [], [], 10, no_progress, with_model=True)
    composed = next(iter(pipeline.rank(halved.halves, words, [], [], 10, no_progress)), None)
    parts = pipeline.parts_of(halved.halves, no_advance)
    found = phrases.term_pairs(parts, words, composed, no_advance)
    assert found
    labels = halved.phrase_labels(parts, found.rows)
    return Examples.of(found.table, labels, np.ones(len(labels)))


def train(examples: Sequence[Examples], folder: Path) -> None:
    save(fit(examples, (32, 16), 0.05, passes=20), folder / "model_phrase_ranker.json")


def main() -> None:
    run(__doc__, CORPORA, examples_of, train)


if __name__ == "__main__":
    main()
