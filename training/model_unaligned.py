"""Trains what the default method ships for unaligned text, when it has the pretrained model.

It is `training.unaligned` with the model's candidates and features. Run `bilex model fetch` first.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from training import unaligned
from training.command_line import run
from training.unaligned import COMPARABLE, DOCUMENTS, FORMS, LEMMAS, Corpus, PreparedCorpus

# French is for measuring: it has the only corpus that is large enough to stand for a real one.
CORPORA = [
    Corpus("europarl.de-en", "de", "en", COMPARABLE, LEMMAS),
    Corpus("europarl.nl-en", "en", "nl", COMPARABLE, FORMS),
    Corpus("europarl.it-en", "it", "en", COMPARABLE, FORMS),
    Corpus("europarl.es-en", "es", "en", COMPARABLE, LEMMAS, 3000),
    Corpus("tatoeba.en-zh", "zh", "en", COMPARABLE, LEMMAS),
    Corpus("europarl.de-en", "de", "en", DOCUMENTS, LEMMAS, 6000, 9),
    Corpus("europarl.nl-en", "nl", "en", DOCUMENTS, FORMS, 8000, 30),
    Corpus("europarl.it-en", "en", "it", DOCUMENTS, FORMS, 8000, 90),
    Corpus("tatoeba.en-zh", "zh", "en", DOCUMENTS, LEMMAS, None, 6),
]
# The model takes over a part of the work of the corpus's own evidence.
FIRST_WEIGHTS = {name: 0.6 * weight for name, weight in unaligned.FIRST_WEIGHTS.items()} | {
    "meaning": 3,
    "fine meaning": 3,
    "close meaning": 0,
    "meaning against crowding": 1,
    "meaning behind target's best": 0,
    "meaning by source's best": 0,
}


def train(all_prepared: Sequence[PreparedCorpus], folder: Path) -> None:
    unaligned.train_ranking(all_prepared, FIRST_WEIGHTS, folder, prefix="model_")


def main() -> None:
    run(__doc__, CORPORA, partial(PreparedCorpus, with_model=True), train)


if __name__ == "__main__":
    main()
