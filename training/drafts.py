"""Trains the two networks that draft entries in a project by lemmas, on top of the first ranker.

The draft ranker learns which pairs Wiktionary lists, letter for letter. The sense joiner learns
which two translations it lists under one sense. Run `training.aligned` first, if that changes.
"""

import tempfile
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from bilex_gui import Project
from bilex_gui.extract.methods.best.aligned import pipeline
from bilex_gui.extract.methods.best.aligned.drafting import senses
from bilex_gui.extract.methods.best.aligned.drafting.drafts import rows_for_senses
from bilex_gui.extract.methods.best.aligned.drafting.features import DraftPairs, draft_pairs
from bilex_gui.extract.methods.best.aligned.repeats import distinct_segments
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.runtime.arrays import Flags, Floats, numbered
from bilex_gui.runtime.progress import no_progress
from bilex_gui.text.typed_terms import find_term
from training.aligned import Words, words_of
from training.command_line import run
from training.data import corpus_lines, wiktionary_senses
from training.fitting import Examples, fit, no_advance, save


class Corpus(NamedTuple):
    stem: str
    source: str
    target: str
    segments: int | None = None
    as_unknown: bool = False
    """Whether the side that is not English is imported as a language with no model."""


CORPORA = [
    Corpus("europarl.de-en", "en", "de"),
    Corpus("europarl.de-en", "de", "en"),
    Corpus("europarl.es-en", "en", "es"),
    Corpus("europarl.es-en", "es", "en", 3000),
    Corpus("europarl.fr-en", "en", "fr", 30_000),
    Corpus("europarl.it-en", "en", "it", 1000),
    Corpus("europarl.it-en", "it", "en"),
    Corpus("europarl.nl-en", "en", "nl"),
    Corpus("tatoeba.en-fi", "en", "fi"),
    Corpus("tatoeba.en-he", "en", "he", as_unknown=True),
    Corpus("tatoeba.en-hu", "en", "hu"),
    Corpus("tatoeba.en-hu", "en", "hu", as_unknown=True),
    Corpus("tatoeba.en-ja", "en", "ja"),
    Corpus("tatoeba.en-pl", "en", "pl"),
    Corpus("tatoeba.en-ru", "en", "ru"),
    Corpus("tatoeba.en-ru", "ru", "en"),
    Corpus("tatoeba.en-tr", "en", "tr"),
    Corpus("tatoeba.en-zh", "en", "zh"),
    Corpus("mixed.en-hi", "en", "hi"),
    Corpus("mixed.en-ko", "en", "ko"),
    Corpus("mixed.en-vi", "en", "vi"),
]
# A listed headword with no listed translation in sight is mostly a gap in the dictionary.
UNANSWERED_WEIGHT = 0.1
# Rare headwords are the most, but frequent ones make the entries that are read.
RARE_WEIGHT = 0.4
# Of the right translations of a phrase, Wiktionary lists a smaller share than of a word's.
LISTED_PHRASE_WEIGHT = 2
# Wiktionary lacks many a pair that belongs in an entry, so the odds of belonging are higher.
LOG_ODDS_OF_BELONGING = 0.4


class PreparedCorpus:
    """One aligned corpus, ranked by the first ranker, and the examples that it gives."""

    def __init__(self, data: Path, corpus: Corpus) -> None:
        print("Ranking", *corpus, flush=True)
        lines = (corpus_lines(data, corpus.stem, tag) for tag in corpus[1:3])
        source, target = (
            "qaa" if corpus.as_unknown and tag != "en" else tag for tag in corpus[1:3]
        )
        with (
            tempfile.TemporaryDirectory() as folder,
            Project.create(Path(folder, "project"), source=source, target=target) as project,
        ):
            project.import_segments(corpus.stem, islice(zip(*lines, strict=True), corpus.segments))
            sides, _ = distinct_segments(
                project.corpora.index().sides(aligned=True, progress=no_progress)
            )
        ranked = pipeline.rank_pairs(sides, [], pipeline.shipped_models(), no_progress)
        assert ranked.links is not None
        pairs = draft_pairs(
            ranked.source, ranked.target, ranked.pairs, ranked.log_odds, ranked.links, no_advance
        )
        listed = _listed_senses(data, corpus, pairs)
        sources, targets = (
            words_of(pairs.source, pairs.sources),
            words_of(pairs.target, pairs.targets),
        )
        glosses = [
            listed.get(one, {}).get(other, set())
            for one, other in zip(sources, targets, strict=True)
        ]
        labels = np.array([bool(some) for some in glosses])
        self.for_ranker = Examples.of(
            pairs.table,
            labels,
            _weights(pairs, labels, np.array([one in listed for one in sources])),
        )
        self.for_joiner = _sense_examples(pairs, glosses, is_used=corpus.source == "en")


def _listed_senses(
    data: Path, corpus: Corpus, pairs: DraftPairs
) -> dict[Words, dict[Words, set[str]]]:
    """Map each headword that the corpus has to its listed translations, each with its senses."""

    def found(lexicon: Lexicon, text: str) -> Words:
        words = lexicon.text.words
        some = find_term(words, text)
        return tuple(some) if len(some) > 1 or (some and words.names[some[0]] == text) else ()

    listed: dict[Words, dict[Words, set[str]]] = defaultdict(lambda: defaultdict(set))
    headwords = cache(partial(found, pairs.source))
    for headword, sense, translation in wiktionary_senses(data, corpus.source, corpus.target):
        if words := headwords(headword):
            listed[words][found(pairs.target, translation)].add(sense)
    return listed


def _weights(pairs: DraftPairs, labels: Flags, is_listed: Flags) -> Floats:
    _, headword_of = numbered(pairs.sources)
    is_answered = np.bincount(headword_of, labels)[headword_of] > 0
    weights: Floats = np.select([is_answered, is_listed], [1, UNANSWERED_WEIGHT])
    weights[labels & (pairs.source.terms.lengths[pairs.sources] > 1)] *= LISTED_PHRASE_WEIGHT
    weights[pairs.uses.read < 3] *= RARE_WEIGHT
    return weights


def _sense_examples(pairs: DraftPairs, glosses: Sequence[set[str]], *, is_used: bool) -> Examples:
    """Joined and parted pairs weigh the same. Senses are those of the English headwords."""
    scores = expit(pairs.table["log-odds"])
    rows = rows_for_senses(pairs, scores)
    better, worse, table = senses.compare(pairs, rows, scores)
    compared = [
        (glosses[one], glosses[other]) for one, other in zip(rows[better], rows[worse], strict=True)
    ]
    is_known = np.array([is_used and bool(one and other) for one, other in compared], np.bool_)
    labels = np.array([bool(one & other) for one, other in compared], np.bool_)
    share = labels[is_known].mean() if is_known.any() else 0.5
    return Examples.of(table, labels, np.where(labels, 1 - share, share) * is_known * 2.0)


def train(all_prepared: Sequence[PreparedCorpus], folder: Path) -> None:
    ranker = fit([prepared.for_ranker for prepared in all_prepared], (64, 32), 0.1)
    ranker.layers[-1][1][:] += LOG_ODDS_OF_BELONGING
    save(ranker, folder / "draft_ranker.json")
    joiner = fit([prepared.for_joiner for prepared in all_prepared], (12,), 1.0, passes=30)
    save(joiner, folder / "sense_joiner.json")


def main() -> None:
    run(__doc__, CORPORA, PreparedCorpus, train)


if __name__ == "__main__":
    main()
