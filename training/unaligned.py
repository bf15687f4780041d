"""Trains what the default method and rare-words ship for unaligned text.

Comparable corpora are made from the two halves of parallel ones, and matched documents from
stretches of them that overlap in part. All labels are Wiktionary's.
"""

import json
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.comparable.word_lists import PlacePairs, WordLists
from bilex_gui.extract.method import MethodInput
from bilex_gui.extract.methods.best.unaligned import self_learning
from bilex_gui.extract.methods.best.unaligned.features import Comparison
from bilex_gui.extract.methods.rare_words import classification
from bilex_gui.extract.methods.rare_words.settings import RareWordSettings
from bilex_gui.extract.methods.rare_words.tree import Tree
from bilex_gui.model.corpora import CorpusKind, Units
from bilex_gui.model.pairs import Pair
from bilex_gui.project import Project
from bilex_gui.runtime.arrays import Flags
from bilex_gui.runtime.progress import no_progress
from bilex_gui.text.typed_terms import find_term
from training.command_line import run
from training.data import corpus_lines, wiktionary
from training.fitting import Examples, fit, no_advance, save


class Corpus(NamedTuple):
    stem: str
    source: str
    target: str
    kind: CorpusKind
    units: Units
    segments: int | None = None
    """How many of its segments are used, or None for all."""
    stretch: int = 0
    """A document is so many segments, a third of them shared; 0 where each line is one."""


COMPARABLE, DOCUMENTS, FORMS, LEMMAS = (
    CorpusKind.COMPARABLE,
    CorpusKind.DOCUMENTS,
    Units.FORMS,
    Units.LEMMAS,
)
CORPORA = [
    Corpus("europarl.fr-en", "en", "fr", COMPARABLE, LEMMAS, 200_000),
    Corpus("europarl.fr-en", "fr", "en", COMPARABLE, FORMS, 70_000),
    Corpus("europarl.de-en", "de", "en", COMPARABLE, LEMMAS),
    Corpus("europarl.nl-en", "en", "nl", COMPARABLE, FORMS),
    Corpus("europarl.it-en", "it", "en", COMPARABLE, FORMS),
    Corpus("europarl.es-en", "es", "en", COMPARABLE, LEMMAS, 3000),
    Corpus("multi30k.de-en", "en", "de", COMPARABLE, LEMMAS),
    Corpus("tatoeba.en-zh", "zh", "en", COMPARABLE, LEMMAS),
    Corpus("europarl.fr-en", "en", "fr", DOCUMENTS, LEMMAS, 60_000, 45),
    Corpus("europarl.de-en", "de", "en", DOCUMENTS, LEMMAS, None, 9),
    Corpus("europarl.nl-en", "nl", "en", DOCUMENTS, FORMS, None, 30),
    Corpus("europarl.it-en", "en", "it", DOCUMENTS, FORMS, None, 90),
    Corpus("europarl.es-en", "es", "en", DOCUMENTS, FORMS, 4000, 18),
    Corpus("multi30k.de-en", "en", "de", DOCUMENTS, LEMMAS, 12_000),
    Corpus("tatoeba.en-zh", "zh", "en", DOCUMENTS, LEMMAS, None, 6),
]
SEED_SHARE = 0.4
FIRST_WEIGHTS = {
    "vector against crowding": 3.2,
    "vector behind target's best": 0,
    "stem vector": 3.5,
    "lemma vector": 0,
    "near": 0,
    "near against crowding": 3.1,
    "far": 0,
    "far against crowding": 4.2,
    "spelling": 0,
    "spelling against crowding": 2.0,
    "learned spelling": 0.9,
    "good learned spelling": 0,
    "frequency gap": -0.3,
    "target share": 0,
    "length gap": 0,
    "same class": 0,
    "same case": 0,
    "endings": 0.5,
    "stem pairs": 1.2,
    "lemma pairs": 0,
    "target taken": 0,
}
"""Each feature's weight when training starts. The mean of the seeded runs is what is saved."""
FIRST_WEIGHTS_FOR_DOCUMENTS = {
    "any document": 1,
    "jaccard": 0,
    "log jaccard": 0.5,
    "documents over source's": 3.8,
    "documents over target's": 0,
    "log documents": 0,
}


def texts_of(data: Path, corpus: Corpus) -> tuple[list[str], list[str]]:
    source, target = (
        list(corpus_lines(data, corpus.stem, tag))[: corpus.segments]
        for tag in (corpus.source, corpus.target)
    )
    if corpus.kind is COMPARABLE:
        return source[: len(source) // 2], target[len(source) // 2 :]
    if not corpus.stretch:
        return source, target
    shift = corpus.stretch * 2 // 3
    starts = range(0, len(source) - shift - 1, corpus.stretch + shift)
    return (
        [" ".join(source[start : start + corpus.stretch]) for start in starts],
        [" ".join(target[start + shift : start + shift + corpus.stretch]) for start in starts],
    )


class PreparedCorpus:
    """One unaligned corpus with its dictionary, and the examples that each model takes from it."""

    def __init__(self, data: Path, corpus: Corpus, *, with_model: bool = False) -> None:
        print("Reading", *corpus, flush=True)
        self.corpus = corpus
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"text.{tag}") for tag in (corpus.source, corpus.target)]
            for path, lines in zip(paths, texts_of(data, corpus), strict=True):
                path.write_text("\n".join(lines), "utf-8")
            with Project.create(
                Path(folder, "project"),
                source=corpus.source,
                target=corpus.target,
                units=corpus.units,
            ) as project:
                project.import_corpus(*paths, kind=corpus.kind)
                self._sides = project.corpora.index().sides(aligned=False, progress=no_progress)
        self._listed = wiktionary(data, corpus.source, corpus.target)
        self._word_lists = self_learning.word_lists_of(self._sides)
        places = self._word_lists.places_of(self._listed)
        drawn = np.random.default_rng(0).random(len(self._word_lists.source)) < SEED_SHARE
        self._seed = places.only(drawn[places.sources])
        neighbours = None
        if with_model:
            neighbours = self_learning.neighbours_of(self._word_lists, self._seed, no_advance)
            assert neighbours, "the pretrained model does not know this corpus's languages"
        self._comparison = Comparison(self._word_lists, no_advance, neighbours)

    def seeded(self, weights: self_learning.Weights) -> self_learning.Shortlist:
        return self_learning.shortlist(self._comparison, self._seed, weights, no_progress)

    def seedless(self, weights: self_learning.Weights) -> list[self_learning.Shortlist]:
        """A run without a seed; none for two scripts, which have no word to start from."""
        is_apart = "zh" in self.corpus[1:3] and self.corpus.kind is COMPARABLE
        if is_apart and not self._comparison.neighbours:
            return []
        return [
            self_learning.shortlist(
                self._comparison, self._seed.only(np.zeros(0, int)), weights, no_progress
            )
        ]

    def for_confidence(self, found: self_learning.Shortlist) -> Examples:
        """Examples of the words outside the seed that have a listed translation in the text."""
        labels, is_listed = _labels(self._word_lists, found.pairs, self._listed)
        is_listed &= ~np.isin(found.pairs.sources, self._seed.sources)
        return Examples.of(found.table, labels, is_listed.astype(np.float32))

    def for_tree(self) -> Examples:
        inputs = MethodInput({"unaligned": self._sides}, seeds=self._listed)
        found = classification.gather(inputs, RareWordSettings(), no_progress)
        features, labels = found.examples(found.word_lists.places_of(self._listed))
        return Examples([], features, labels, np.ones(len(labels)))


def _labels(
    word_lists: WordLists, pairs: PlacePairs, listed: Sequence[Pair]
) -> tuple[Flags, Flags]:
    """Which pairs are right, and which are of a listed word. A lemma's first form counts."""
    lemmas = [side.text.vocabulary.words(Units.LEMMAS) for side in word_lists]
    translations = defaultdict(set)
    for source, target in listed:
        ones, others = find_term(lemmas[0], source), find_term(lemmas[1], target)
        if len(ones) == len(others) == 1:
            translations[ones[0]].add(others[0])
    sources, targets = (
        side.lemmas[places].tolist() for side, places in zip(word_lists, pairs, strict=True)
    )
    labels = np.isin(pairs.codes, word_lists.places_of(listed).codes)
    keys = list(zip(pairs.sources.tolist(), targets, strict=True))
    settled = {key for key, is_exact in zip(keys, labels, strict=True) if is_exact}
    for row, key in enumerate(keys):
        if key not in settled and key[1] in translations.get(sources[row], ()):
            labels[row] = True
            settled.add(key)
    return labels, np.array([source in translations for source in sources])


def train_ranking(
    all_prepared: Sequence[PreparedCorpus],
    first_weights: self_learning.Weights,
    folder: Path,
    prefix: str = "",
) -> None:
    """Write the weights and the confidence network for each kind of corpus."""
    for kind in (COMPARABLE, DOCUMENTS):
        first = {**first_weights, **(FIRST_WEIGHTS_FOR_DOCUMENTS if kind is DOCUMENTS else {})}
        runs = [
            (prepared, prepared.seeded(first))
            for prepared in all_prepared
            if prepared.corpus.kind is kind
        ]
        weights = {
            name: round(float(np.mean([one.weights[name] for _, one in runs])), 3) for name in first
        }
        runs += [(prepared, found) for prepared, _ in runs for found in prepared.seedless(weights)]
        confidence = fit(
            [prepared.for_confidence(found) for prepared, found in runs], (32, 16), 0.05
        )
        save(confidence, folder / f"{prefix}{kind}_confidence.json")
        text = json.dumps(weights, indent=1) + "\n"
        (folder / f"{prefix}{kind}_weights.json").write_text(text, "utf-8")


def train(all_prepared: Sequence[PreparedCorpus], folder: Path) -> None:
    train_ranking(all_prepared, FIRST_WEIGHTS, folder)
    parts = [prepared.for_tree() for prepared in all_prepared if prepared.corpus.kind is DOCUMENTS]
    tree = Tree.grown(
        np.concatenate([one.matrix for one in parts]), np.concatenate([one.labels for one in parts])
    )
    rows = ",\n".join(json.dumps([float(f"{value:.5g}") for value in node]) for node in tree.nodes)
    (folder / "rare_words_tree.json").write_text(f"[\n{rows}\n]\n", "utf-8")


def main() -> None:
    run(__doc__, CORPORA, PreparedCorpus, train)


if __name__ == "__main__":
    main()
