"""Trains what the methods for unaligned text ship, and writes it as plain numbers.

    python packaging/train_unaligned.py DATA                         what Bilex ships
    python packaging/train_unaligned.py DATA --without fr --into DIR      with French left out

DATA is as for `train_aligned.py`. Comparable corpora are made from the two halves of parallel ones,
and matched documents from stretches of them that overlap in part. All labels are Wiktionary's.
"""

import json
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from training import Examples, fit, quietly, read_lines, run, save, wiktionary

from bilex_gui.extract.comparable import rare_words, recipe
from bilex_gui.extract.comparable.evidence import Comparison
from bilex_gui.extract.comparable.language import Languages, Pairs
from bilex_gui.extract.comparable.tree import Tree
from bilex_gui.extract.method import MethodInput
from bilex_gui.extract.methods.rare_words import RareWordSettings
from bilex_gui.model.corpora import CorpusKind, Units
from bilex_gui.model.pairs import Pair
from bilex_gui.project import Project
from bilex_gui.runtime.arrays import Flags
from bilex_gui.runtime.progress import no_progress


class Corpus(NamedTuple):
    stem: str
    source: str
    target: str
    kind: CorpusKind
    units: Units
    segments: int | None = None
    """So many of its segments are used."""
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
"""Where training starts. The seeded runs' mean then takes their place."""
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
        list(read_lines(data / "corpora" / f"{corpus.stem}.{tag}.xz"))[: corpus.segments]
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


class Lesson:
    def __init__(self, data: Path, corpus: Corpus) -> None:
        print("Reading", *corpus, flush=True)
        self.corpus = corpus
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"text.{tag}") for tag in (corpus.source, corpus.target)]
            for path, lines in zip(paths, texts_of(data, corpus), strict=True):
                path.write_text("\n".join(lines), "utf-8")
            with Project.create(
                Path(folder, "lesson"),
                source=corpus.source,
                target=corpus.target,
                units=corpus.units,
            ) as project:
                project.import_corpus(*paths, kind=corpus.kind)
                self._sides = project.corpora.index().sides(aligned=False, progress=no_progress)
        self._listed = wiktionary(data, corpus.source, corpus.target)
        self._languages = recipe.languages_of(self._sides)
        self._comparison = Comparison(self._languages, quietly)
        places = self._languages.places_of(self._listed)
        drawn = np.random.default_rng(0).random(len(self._languages.source)) < SEED_SHARE
        self._seed = places.only(drawn[places.sources])

    def seeded(self, weights: recipe.Weights) -> recipe.Shortlist:
        return recipe.shortlist(self._comparison, self._seed, weights, no_progress)

    def seedless(self, weights: recipe.Weights) -> list[recipe.Shortlist]:
        """Languages with two scripts have nothing to start from."""
        if "zh" in (self.corpus.source, self.corpus.target) and self.corpus.kind is COMPARABLE:
            return []
        return [
            recipe.shortlist(
                self._comparison, self._seed.only(np.zeros(0, int)), weights, no_progress
            )
        ]

    def for_assessor(self, found: recipe.Shortlist) -> Examples:
        """Of the words outside the seed that have a listed translation in the text."""
        labels, is_listed = _labels(self._languages, found.pairs, self._listed)
        is_listed &= ~np.isin(found.pairs.sources, self._seed.sources)
        return Examples.of(found.table, labels, is_listed.astype(np.float32))

    def for_tree(self) -> Examples:
        material = MethodInput({"unaligned": self._sides}, seeds=self._listed)
        found = rare_words.gather(material, RareWordSettings(), no_progress)
        features, labels = found.examples(found.languages.places_of(self._listed))
        return Examples([], features, labels, np.ones(len(labels)))


def _labels(languages: Languages, pairs: Pairs, listed: Sequence[Pair]) -> tuple[Flags, Flags]:
    """Which pairs are right, and which are of a listed word. A lemma's first form counts."""
    lemmas = [side.text.vocabulary.words(Units.LEMMAS) for side in languages]
    translations = defaultdict(set)
    for source, target in listed:
        ones, others = lemmas[0].find(source), lemmas[1].find(target)
        if len(ones) == len(others) == 1:
            translations[ones[0]].add(others[0])
    sources, targets = (
        side.lemmas[places].tolist() for side, places in zip(languages, pairs, strict=True)
    )
    labels = np.isin(pairs.codes, languages.places_of(listed).codes)
    keys = list(zip(pairs.sources.tolist(), targets, strict=True))
    settled = {key for key, is_exact in zip(keys, labels, strict=True) if is_exact}
    for row, key in enumerate(keys):
        if key not in settled and key[1] in translations.get(sources[row], ()):
            labels[row] = True
            settled.add(key)
    return labels, np.array([source in translations for source in sources])


def train(lessons: Sequence[Lesson], folder: Path) -> None:
    for kind in (COMPARABLE, DOCUMENTS):
        first = FIRST_WEIGHTS | (FIRST_WEIGHTS_FOR_DOCUMENTS if kind is DOCUMENTS else {})
        runs = [(lesson, lesson.seeded(first)) for lesson in lessons if lesson.corpus.kind is kind]
        weights = {
            name: round(float(np.mean([one.weights[name] for _, one in runs])), 3) for name in first
        }
        runs += [(lesson, found) for lesson, _ in runs for found in lesson.seedless(weights)]
        assessor = fit([lesson.for_assessor(found) for lesson, found in runs], (32, 16), 0.05)
        save(assessor, folder / f"{kind}_assessor.json")
        (folder / f"{kind}_weights.json").write_text(json.dumps(weights, indent=1) + "\n", "utf-8")

    parts = [lesson.for_tree() for lesson in lessons if lesson.corpus.kind is DOCUMENTS]
    tree = Tree.grown(
        np.concatenate([one.matrix for one in parts]), np.concatenate([one.labels for one in parts])
    )
    rows = ",\n".join(json.dumps([float(f"{value:.5g}") for value in node]) for node in tree.nodes)
    (folder / "tree.json").write_text(f"[\n{rows}\n]\n", "utf-8")


if __name__ == "__main__":
    run(__doc__, CORPORA, Lesson, train)
