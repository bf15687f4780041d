"""Trains the three networks for aligned text, and writes their weights as plain numbers.

    python packaging/train_aligned.py DATA                       the weights that Bilex ships
    python packaging/train_aligned.py DATA --without de --into DIR    with German left out

DATA holds `corpora/` and `dictionaries/`, with the files that `CORPORA` and `Dictionary` name.
The sieve learns which phrases Wiktionary lists, and the ranker which pairs. Wiktionary has few of
the terms that a terminologist wants, so the judge learns from the model-labelled
`phrase_labels.tsv`.
"""

import tempfile
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from training import Examples, fit, quietly, read_lines, run, save, wiktionary

from bilex_gui import sample
from bilex_gui.extract.grouping import NONE
from bilex_gui.extract.lexicon import Lexicon
from bilex_gui.extract.network import Network
from bilex_gui.extract.parallel import evidence, phrases, recipe, spans
from bilex_gui.model.corpora import Units
from bilex_gui.project import Project
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.progress import no_progress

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
                if words := source.text.vocabulary.words(units).find(one):
                    listing[tuple(words)].add(
                        tuple(target.text.vocabulary.words(units).find(translation))
                    )

    def lists(self, terms: Ints) -> Flags:
        return np.array(
            [lemmas in self._by_lemmas for lemmas in lemmas_of(self._source, terms)], np.bool_
        )

    def labels(self, pairs: evidence.Pairs) -> Flags:
        """The listed form of a translation is right; where none is proposed, its best form is."""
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
        read_lines(data / "corpora" / f"{corpus.stem}.{tag}.xz")
        for tag in (corpus.source, corpus.target)
    )
    return zip(source, target, strict=True)


class Lesson:
    """One aligned corpus with its dictionary, and the examples that each network takes from it."""

    def __init__(self, data: Path, corpus: Corpus) -> None:
        print("Aligning", *corpus, flush=True)
        with (
            tempfile.TemporaryDirectory() as folder,
            Project.create(
                Path(folder, "lesson"),
                source=corpus.source,
                target=corpus.target,
                units=corpus.units,
            ) as project,
        ):
            project.import_segments(corpus.stem, islice(segments_of(data, corpus), corpus.segments))
            sides = project.corpora.index().sides(aligned=True, progress=no_progress)
        self.corpus = corpus
        self._source, self._target, self._aligned = recipe.prepare(sides, [], no_progress)
        self._dictionary = Dictionary(data, self._source, self._target)

    def for_sieve(self) -> Examples:
        recurring = phrases.recurring(self._source)
        listed = self._dictionary.lists(recurring)
        return Examples.of(
            phrases.in_one_language(self._source, recurring, quietly), listed, thinned(listed)
        )

    def pairs(self, sieve: Network) -> evidence.Pairs:
        found = phrases.worth_weighing(self._source, sieve, quietly)
        headwords = np.concatenate([self._source.words_present(), found])
        proposals = spans.propose(self._aligned, headwords, quietly)
        return evidence.gather(self._source, self._target, headwords, proposals, quietly)

    def for_ranker(self, pairs: evidence.Pairs) -> Examples:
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

    def for_judge(self, pairs: evidence.Pairs, sieve: Network, ranker: Network) -> Examples:
        log_odds = ranker.log_odds(pairs.table, quietly)
        places, table = phrases.in_both_languages(
            self._source, self._target, pairs, log_odds, sieve
        )
        verdicts = {
            self._source.term_named(phrase): verdict == "yes"
            for line in PHRASE_LABELS.read_text("utf-8").splitlines()
            for stem, language, phrase, verdict in [line.split("\t")]
            if (stem, language) == (self.corpus.stem, self.corpus.source)
        }
        terms = pairs.headwords[places].tolist()
        labels = np.array([verdicts.get(term, False) for term in terms], np.bool_)
        return Examples.of(
            table, labels, np.array([term in verdicts for term in terms], np.float32)
        )


def thinned(listed: Flags) -> Floats:
    """Weights that keep every listed phrase, and let a sample stand for the many others."""
    share = min(1.0, UNLISTED_PHRASES_PER_CORPUS / (1 + int(np.count_nonzero(~listed))))
    drawn = np.random.default_rng(0).random(len(listed)) < share
    return np.where(listed, 1, drawn / share)


def train(lessons: Sequence[Lesson], folder: Path) -> None:
    sieve = fit([lesson.for_sieve() for lesson in lessons], (32, 16), 0.01)
    taught = [(lesson, lesson.pairs(sieve)) for lesson in lessons]
    ranker = fit([lesson.for_ranker(pairs) for lesson, pairs in taught], (64, 32), 0.05)
    judge = fit(
        [lesson.for_judge(pairs, sieve, ranker) for lesson, pairs in taught],
        (16,),
        12.0,
        passes=150,
    )
    for name, network in {"sieve": sieve, "ranker": ranker, "judge": judge}.items():
        save(network, folder / f"{name}.json")


if __name__ == "__main__":
    run(__doc__, CORPORA, Lesson, train)
