"""Rare words, by their matched documents and their contexts (Prochasson and Fung 2011)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.context import in_one_space
from bilex_gui.extract.comparable.documents import SharedDocuments
from bilex_gui.extract.comparable.language import Languages, Pairs
from bilex_gui.extract.comparable.tree import FOLDS, Tree, cross_validated
from bilex_gui.extract.method import MethodInput, Ranking
from bilex_gui.extract.methods.rare_words import RareWordSettings
from bilex_gui.runtime.arrays import Flags, Floats
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, portion, stage
from bilex_gui.runtime.resources import resource

FALSE_PER_TRUE = 5
MOST_FREQUENCY_RATIO = 5
LEAST_PAIRS_TO_TRAIN = 50

_MOST_WORDS = 150_000
_MOST_PARTNERS = 200


class Evidence(NamedTuple):
    languages: Languages
    pairs: Pairs
    documents: Floats
    features: Floats
    """The columns are the Jaccard similarity of the documents, and the Tanimoto of the contexts."""
    cosines: Floats

    @property
    def is_judged(self) -> Flags:
        """Section 4.3: the pairs of like frequency, with no null feature, which are hard to tell.

        The paper asks this of false pairs only, and a tree then learns that all others are true.
        """
        source, target = (
            side.frequencies[places]
            for side, places in zip(self.languages, self.pairs, strict=True)
        )
        is_close = np.maximum(source, target) < MOST_FREQUENCY_RATIO * np.minimum(source, target)
        is_judged: Flags = is_close & (self.features.min(axis=1) > 0)
        return is_judged

    def examples(self, known: Pairs) -> tuple[Floats, Flags]:
        """The known pairs, and five false ones for each."""
        is_true = np.isin(self.pairs.codes, known.codes) & self.is_judged
        false = np.flatnonzero(~is_true & self.is_judged)
        drawn = np.random.default_rng(0).permutation(false)[: FALSE_PER_TRUE * is_true.sum()]
        rows = np.append(np.flatnonzero(is_true), drawn)
        return self.features[rows], is_true[rows]


def tanimoto(dots: Floats, one_squared: Floats, other_squared: Floats) -> Floats:
    """Equation 3, which the paper calls the cosine."""
    shares: Floats = dots / (one_squared + other_squared - dots).clip(min=1e-20)
    return shares


def gather(material: MethodInput, settings: RareWordSettings, progress: Progress) -> Evidence:
    progress("counting contexts", 0)
    languages = Languages.of(material.unaligned, 1, _MOST_WORDS)
    seed = languages.seed(material.known_pairs, "rare-words")
    first_rare = int(np.count_nonzero(languages.source.frequencies > settings.most_occurrences))
    if first_rare == len(languages.source):
        raise BilexError("No word is rare enough. Raise “Most occurrences” (most_occurrences).")
    window = matrices.even_window(settings.window)
    ones, others = (
        matrices.log_likelihoods(matrices.window_counts(side, window)) for side in languages
    )
    ones, others = in_one_space(ones, others, seed)

    advance, shared = stage(progress, "comparing", 0.3, 0.9), SharedDocuments(languages)
    jaccards = shared.jaccards()
    partners, _ = matrices.nearest(
        lambda rows: jaccards(slice(first_rare + rows.start, first_rare + rows.stop)),
        (len(languages.source) - first_rare, len(languages.target)),
        _MOST_PARTNERS,
        portion(advance, 0, 3),
    )
    pairs = Pairs.from_rows(partners)
    pairs = Pairs(pairs.sources + first_rare, pairs.targets)
    documents = shared.counts(pairs, portion(advance, 1, 3))
    dots = matrices.paired_dots(ones, others, pairs, portion(advance, 2, 3))
    squares = [
        side.power(2).sum(axis=1)[places]
        for side, places in zip((ones, others), pairs, strict=True)
    ]
    features = np.column_stack([shared.jaccard(pairs, documents), tanimoto(dots, *squares)])
    return Evidence(
        languages,
        pairs,
        documents,
        features,
        dots / np.sqrt(squares[0] * squares[1]).clip(min=1e-20),
    )


def rank(material: MethodInput, settings: RareWordSettings, progress: Progress) -> Ranking:
    found = gather(material, settings, progress)
    progress("judging", 0.9)
    features, labels = found.examples(found.languages.places_of(material.known_pairs))
    can_train = labels.sum() >= LEAST_PAIRS_TO_TRAIN and (~labels).sum() >= FOLDS
    if settings.tree == "trained" and not can_train:
        raise BilexError(
            f"Training a tree needs {LEAST_PAIRS_TO_TRAIN} known translations of rare words that "
            "share a document, and this "
            f"project has {labels.sum()}. Import a larger seed, or set “Tree” (tree) to shipped."
        )
    if can_train and settings.tree != "shipped":
        tree = Tree.grown(features, labels)
        note = (
            f"The tree learned from {labels.sum():,} known pairs; its F-measure over {FOLDS} "
            f"folds is {cross_validated(features, labels):.2f}."
        )
    else:
        tree = Tree.load(resource("models", "tree.json"))
        note = "The verdicts are those of the shipped tree, which learned from other languages."

    jaccards, shares = found.features[:, 0], tree.shares(found.features) * found.is_judged
    # The tree was taught on five false pairs for each true one, and a word has hundreds. So alone
    # it ranks badly; the tiny part of the product only orders what it leaves tied.
    product = np.sqrt(jaccards * found.cosines.clip(1e-6, 1))
    scores = product if settings.order == "product" else 0.999 * shares + 0.001 * product
    evidence = {"documents": found.documents, "contexts": found.cosines}
    ranking, rows = found.languages.ranking(found.pairs, scores, settings.candidates, evidence)
    verdicts = "the tree says no", "the tree says yes"
    return replace(
        ranking, clues=[verdicts[yes] for yes in (shares[rows] > 0.5).tolist()], notes=[note]
    )
