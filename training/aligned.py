"""Trains the three networks of the default method for aligned text.

The phrase filter learns which phrases Wiktionary lists, and the ranker which pairs. Wiktionary has
few of the terms that a terminologist wants, so the term classifier learns from the model-labelled
`phrase_labels.tsv`.
"""

import tempfile
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bilex_gui import sample
from bilex_gui.extract.methods.best.aligned import features, phrases, pipeline, spans
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.corpora import Units
from bilex_gui.project import Project
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.progress import no_progress
from bilex_gui.text.typed_terms import find_term
from training.command_line import run
from training.data import corpus_lines, wiktionary
from training.fitting import Examples, fit, no_advance, save

Words = tuple[int, ...]


class Corpus(NamedTuple):
    stem: str
    source: str
    target: str
    units: Units
    segments: int | None = None


QT = "qt"
CORPORA = [
    Corpus("europarl.nl-en", "nl", "en", Units.FORMS),
    Corpus("europarl.nl-en", "en", "nl", Units.LEMMAS),
    Corpus("europarl.nl-en", "nl", "en", Units.LEMMAS, 2000),
    Corpus("europarl.de-en", "de", "en", Units.LEMMAS),
    Corpus("europarl.de-en", "en", "de", Units.FORMS),
    Corpus("europarl.de-en", "de", "en", Units.FORMS, 3000),
    Corpus("europarl.it-en", "it", "en", Units.FORMS),
    Corpus("europarl.it-en", "en", "it", Units.LEMMAS),
    Corpus("europarl.it-en", "en", "it", Units.LEMMAS, 300),
    Corpus("europarl.es-en", "es", "en", Units.LEMMAS),
    Corpus("europarl.es-en", "en", "es", Units.FORMS),
    Corpus("europarl.es-en", "es", "en", Units.FORMS, 500),
    Corpus("europarl.fr-en", "fr", "en", Units.FORMS, 120_000),
    Corpus("europarl.fr-en", "en", "fr", Units.LEMMAS, 40_000),
    Corpus("tatoeba.en-zh", "en", "zh", Units.FORMS),
    Corpus("tatoeba.en-zh", "zh", "en", Units.LEMMAS),
    Corpus(QT, "en", "fr", Units.LEMMAS),
    Corpus(QT, "es", "en", Units.LEMMAS),
]
PHRASE_LABELS = Path(__file__).with_name("phrase_labels.tsv")
HEADWORDS_PER_CORPUS = 8000
UNLISTED_PHRASES_PER_CORPUS = 30_000
# Dictionaries list few phrases, and the ranker would learn to shun them.
PHRASE_WEIGHT = 3.0
# A listed headword with no listed translation in sight: mostly a gap in the dictionary, but also
# the only example of a headword whose every candidate is wrong.
UNANSWERED_WEIGHT = 0.1


class Dictionary:
    """Wiktionary's pairs that a corpus has the words for, by forms and by lemmas."""

    def __init__(self, data: Path, source: Lexicon, target: Lexicon) -> None:
        self._source, self._target = source, target
        languages = [side.text.words.language for side in (source, target)]
        self._exact: dict[Words, set[Words]] = defaultdict(set)
        self._by_lemmas: dict[Words, set[Words]] = defaultdict(set)
        for one, translation in wiktionary(data, *languages):
            for listing, units in (
                (self._exact, source.text.units),
                (self._by_lemmas, Units.LEMMAS),
            ):
                if words := find_term(source.text.vocabulary.words(units), one):
                    listing[tuple(words)].add(
                        tuple(find_term(target.text.vocabulary.words(units), translation))
                    )

    def lists(self, terms: Ints) -> Flags:
        return np.array(
            [lemmas in self._by_lemmas for lemmas in lemmas_of(self._source, terms)], np.bool_
        )

    def labels(self, pairs: features.CandidatePairs) -> Flags:
        """A listed form of a translation is right; if none is a candidate, its best form is."""
        sources, targets = pairs.sources, pairs.targets
        words = zip(words_of(self._source, sources), words_of(self._target, targets), strict=True)
        exact = [target in self._exact.get(source, ()) for source, target in words]
        lemmas = list(
            zip(
                sources.tolist(),
                lemmas_of(self._source, sources),
                lemmas_of(self._target, targets),
                strict=True,
            )
        )
        settled = {key for key, is_exact in zip(lemmas, exact, strict=True) if is_exact}
        related = [
            key[2] in self._by_lemmas.get(key[1], ()) and key not in settled for key in lemmas
        ]
        labels: Flags = np.array(exact) | np.array(related) & (pairs.table["best form"] > 0)
        return labels


def words_of(lexicon: Lexicon, terms: Ints, mapping: Ints | None = None) -> list[Words]:
    rows = lexicon.terms.words_of(terms)
    rows = rows if mapping is None else np.append(mapping, NONE)[rows]
    return [tuple(word for word in row if word != NONE) for row in rows.tolist()]


def lemmas_of(lexicon: Lexicon, terms: Ints) -> list[Words]:
    return words_of(lexicon, terms, lexicon.text.words.lemmas)


def segments_of(data: Path, corpus: Corpus) -> Iterable[tuple[str, str]]:
    if corpus.stem == QT and corpus.source == "en":
        return sample.segments(corpus.target)
    if corpus.stem == QT:
        return [(other, english) for english, other in sample.segments(corpus.source)]
    source, target = (
        corpus_lines(data, corpus.stem, tag) for tag in (corpus.source, corpus.target)
    )
    return zip(source, target, strict=True)


class PreparedCorpus:
    """One aligned corpus with its dictionary, and the examples that each network takes from it."""

    def __init__(self, data: Path, corpus: Corpus) -> None:
        print("Aligning", *corpus, flush=True)
        with (
            tempfile.TemporaryDirectory() as folder,
            Project.create(
                Path(folder, "project"),
                source=corpus.source,
                target=corpus.target,
                units=corpus.units,
            ) as project,
        ):
            project.import_segments(corpus.stem, islice(segments_of(data, corpus), corpus.segments))
            sides = project.corpora.index().sides(aligned=True, progress=no_progress)
        self.corpus = corpus
        self._source, self._target, self._aligned = pipeline.prepare(sides, [], no_progress)
        self._dictionary = Dictionary(data, self._source, self._target)

    def for_phrase_filter(self) -> Examples:
        recurring = phrases.recurring(self._source)
        listed = self._dictionary.lists(recurring)
        return Examples.of(
            phrases.filter_features(self._source, recurring, no_advance), listed, thinned(listed)
        )

    def pairs(self, phrase_filter: Network) -> features.CandidatePairs:
        found = phrases.possible_terms(self._source, phrase_filter, no_advance)
        headwords = np.concatenate([self._source.words_present(), found])
        candidates = spans.find_candidates(self._aligned, headwords, no_advance)
        return features.pairs_with_features(
            self._source, self._target, headwords, candidates, no_advance
        )

    def for_ranker(self, pairs: features.CandidatePairs) -> Examples:
        labels, rows, size = self._dictionary.labels(pairs), pairs.headword_of, len(pairs.headwords)
        is_answered = np.bincount(rows, labels, size) > 0
        word_to_word = labels & (pairs.table["source phrase"] + pairs.table["target phrase"] == 0)
        needs_phrase = is_answered & (np.bincount(rows, word_to_word, size) == 0)
        is_listed = self._dictionary.lists(pairs.headwords)
        drawn = np.random.default_rng(0).random(size) < HEADWORDS_PER_CORPUS / is_listed.sum()
        weights = np.select(
            [needs_phrase, is_answered & drawn, is_listed & drawn],
            [PHRASE_WEIGHT, 1, UNANSWERED_WEIGHT],
        )
        return Examples.of(pairs.table, labels, weights[rows])

    def for_term_classifier(
        self, pairs: features.CandidatePairs, phrase_filter: Network, ranker: Network
    ) -> Examples:
        log_odds = ranker.log_odds(pairs.table, no_advance)
        places, table = phrases.classifier_features(
            self._source, self._target, pairs, log_odds, phrase_filter
        )
        is_entry = {
            self._source.term_named(phrase): label == "yes"
            for line in PHRASE_LABELS.read_text("utf-8").splitlines()
            for stem, language, phrase, label in [line.split("\t")]
            if (stem, language) == (self.corpus.stem, self.corpus.source)
        }
        terms = pairs.headwords[places].tolist()
        labels = np.array([is_entry.get(term, False) for term in terms], np.bool_)
        return Examples.of(
            table, labels, np.array([term in is_entry for term in terms], np.float32)
        )


def thinned(listed: Flags) -> Floats:
    """Weights that keep every listed phrase, and let a sample stand for the many others."""
    share = min(1.0, UNLISTED_PHRASES_PER_CORPUS / (1 + int(np.count_nonzero(~listed))))
    drawn = np.random.default_rng(0).random(len(listed)) < share
    return np.where(listed, 1, drawn / share)


def train(all_prepared: Sequence[PreparedCorpus], folder: Path) -> None:
    phrase_filter = fit([prepared.for_phrase_filter() for prepared in all_prepared], (32, 16), 0.01)
    paired = [(prepared, prepared.pairs(phrase_filter)) for prepared in all_prepared]
    ranker = fit([prepared.for_ranker(pairs) for prepared, pairs in paired], (64, 32), 0.05)
    term_classifier = fit(
        [prepared.for_term_classifier(pairs, phrase_filter, ranker) for prepared, pairs in paired],
        (16,),
        12.0,
        passes=150,
    )
    for name, network in {
        "phrase_filter": phrase_filter,
        "ranker": ranker,
        "term_classifier": term_classifier,
    }.items():
        save(network, folder / f"{name}.json")


def main() -> None:
    run(__doc__, CORPORA, PreparedCorpus, train)


if __name__ == "__main__":
    main()
