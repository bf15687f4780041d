"""Trains the ranker that weighs the pretrained model on aligned text.

It scores the shipped networks' finished ranking anew, and learns which pairs Wiktionary lists. Run
`bilex model fetch` first, and run this again after `training.aligned` or `training.drafts`.
"""

import tempfile
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from bilex_gui import Project
from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.methods.best.aligned import pipeline
from bilex_gui.extract.methods.best.meanings.rescoring import LEAST_CANDIDATES, Reading
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.progress import no_progress
from training import aligned, drafts
from training.aligned import Corpus
from training.command_line import run
from training.data import corpus_lines, wiktionary_senses
from training.fitting import Examples, fit, no_advance, save
from training.model_labels import Labels, labels_of

FORMS, LEMMAS = Units.FORMS, Units.LEMMAS
CORPORA = [
    Corpus("europarl.nl-en", "nl", "en", FORMS, 2000),
    Corpus("europarl.de-en", "de", "en", FORMS, 3000),
    Corpus("europarl.it-en", "en", "it", FORMS, 5000),
    Corpus("europarl.es-en", "es", "en", FORMS, 1000),
    Corpus("tatoeba.en-ja", "en", "ja", FORMS),
    Corpus("tatoeba.en-ru", "ru", "en", FORMS, 8000),
    Corpus("tatoeba.en-zh", "en", "zh", FORMS),
    Corpus("europarl.de-en", "en", "de", LEMMAS),
    Corpus("europarl.de-en", "de", "en", LEMMAS),
    Corpus("europarl.es-en", "en", "es", LEMMAS),
    Corpus("europarl.fr-en", "en", "fr", LEMMAS, 30_000),
    Corpus("europarl.it-en", "it", "en", LEMMAS, 1500),
    Corpus("tatoeba.en-fi", "en", "fi", LEMMAS),
    Corpus("tatoeba.en-ja", "en", "ja", LEMMAS),
    Corpus("tatoeba.en-pl", "en", "pl", LEMMAS),
    Corpus("tatoeba.en-ru", "en", "ru", LEMMAS),
    Corpus("tatoeba.en-tr", "en", "tr", LEMMAS),
    Corpus("tatoeba.en-zh", "zh", "en", LEMMAS, 10_000),
    Corpus("mixed.en-ko", "en", "ko", LEMMAS),
]
HEADWORDS_PER_CORPUS = 1300


class PreparedCorpus:
    """One aligned corpus, ranked without the model, and the examples that it gives."""

    def __init__(self, data: Path, corpus: Corpus) -> None:
        print("Ranking", *corpus, flush=True)
        sides = _sides_of(data, corpus)
        ranking = pipeline.rank(sides, [], LEAST_CANDIDATES, pipeline.shipped_models(), no_progress)
        labels = labels_of(ranking, sides, wiktionary_senses(data, corpus.source, corpus.target))
        self.examples = examples_of(ranking, labels, corpus.units)


def _sides_of(data: Path, corpus: Corpus) -> CorpusSides:
    lines = (corpus_lines(data, corpus.stem, tag) for tag in (corpus.source, corpus.target))
    with (
        tempfile.TemporaryDirectory() as folder,
        Project.create(
            Path(folder, "project"), source=corpus.source, target=corpus.target, units=corpus.units
        ) as project,
    ):
        project.import_segments(corpus.stem, islice(zip(*lines, strict=True), corpus.segments))
        return project.corpora.index().sides(aligned=True, progress=no_progress)


def examples_of(ranking: Ranking, labels: Labels, units: Units) -> Examples:
    """A sample of the headwords, weighed as for the ranker before, so that scores mean the same."""
    count = len(labels.is_listed)
    is_answered = np.bincount(ranking.headword_of, labels.is_right, count) > 0
    chances = np.select([is_answered, labels.is_listed], [1, aligned.UNANSWERED_WEIGHT])
    share = min(HEADWORDS_PER_CORPUS / is_answered.sum(), 1)
    reading = Reading(ranking, np.random.default_rng(0).random(count) < share * chances, no_advance)
    table, is_right = reading.features(units), labels.is_right[reading.rows]
    headword_of, weights = ranking.headword_of[reading.rows], np.ones(table.length, np.float32)
    if units is LEMMAS:
        weights[is_right] *= np.exp(drafts.LOG_ODDS_OF_BELONGING)
        weights[is_right & (table["source phrase"] > 0)] *= drafts.LISTED_PHRASE_WEIGHT
        weights[ranking.headwords.frequencies[headword_of] < 3] *= drafts.RARE_WEIGHT
    else:
        word_to_word = is_right & (table["source phrase"] + table["target phrase"] == 0)
        needs_phrase = is_answered & (np.bincount(headword_of, word_to_word, count) == 0)
        weights[needs_phrase[headword_of]] = aligned.PHRASE_WEIGHT
    return Examples.of(table, is_right, weights)


def train(all_prepared: Sequence[PreparedCorpus], folder: Path) -> None:
    save(fit([one.examples for one in all_prepared], (32, 16), 0.1), folder / "model_ranker.json")


def main() -> None:
    run(__doc__, CORPORA, PreparedCorpus, train)


if __name__ == "__main__":
    main()
