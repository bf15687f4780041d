"""Rare words, by their matched documents and their contexts (Prochasson and Fung 2011)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.matrices import in_one_space
from bilex_gui.extract.comparable.shared_documents import SharedDocuments
from bilex_gui.extract.comparable.word_lists import PlacePairs, WordLists
from bilex_gui.extract.method import MethodInput, Ranking
from bilex_gui.extract.methods.rare_words.settings import RareWordSettings
from bilex_gui.extract.methods.rare_words.tree import FOLDS, Tree, cross_validated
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
    word_lists: WordLists
    pairs: PlacePairs
    documents: Floats
    features: Floats
    """The columns are the Jaccard similarity of the documents, and the Tanimoto of the contexts."""
    cosines: Floats

    @property
    def is_eligible(self) -> Flags:
        """Section 4.3: the pairs of like frequency, with no null feature, which are hard to tell.

        The paper asks this of false pairs only, and a tree then learns that all others are true.
        """
        source, target = (
            side.frequencies[places]
            for side, places in zip(self.word_lists, self.pairs, strict=True)
        )
        is_close = np.maximum(source, target) < MOST_FREQUENCY_RATIO * np.minimum(source, target)
        is_eligible: Flags = is_close & (self.features.min(axis=1) > 0)
        return is_eligible

    def examples(self, known: PlacePairs) -> tuple[Floats, Flags]:
        """Features and labels to train on: the known pairs, and five false ones for each."""
        is_true = np.isin(self.pairs.codes, known.codes) & self.is_eligible
        false = np.flatnonzero(~is_true & self.is_eligible)
        drawn = np.random.default_rng(0).permutation(false)[: FALSE_PER_TRUE * is_true.sum()]
        rows = np.append(np.flatnonzero(is_true), drawn)
        return self.features[rows], is_true[rows]


def tanimoto(dots: Floats, one_squared: Floats, other_squared: Floats) -> Floats:
    """The Tanimoto coefficient: equation 3 of the paper, which calls it the cosine."""
    shares: Floats = dots / (one_squared + other_squared - dots).clip(min=1e-20)
    return shares


def gather(inputs: MethodInput, settings: RareWordSettings, progress: Progress) -> Evidence:
    progress("counting contexts", 0)
    word_lists = WordLists.of(inputs.unaligned, 1, _MOST_WORDS)
    seed = word_lists.seed(inputs.known_pairs, "rare-words")
    first_rare = int(np.count_nonzero(word_lists.source.frequencies > settings.most_occurrences))
    if first_rare == len(word_lists.source):
        raise BilexError("No word is rare enough. Raise “Most occurrences” (most_occurrences).")
    window = matrices.even_window(settings.window)
    ones, others = (
        matrices.log_likelihoods(matrices.window_counts(side, window)) for side in word_lists
    )
    ones, others = in_one_space(ones, others, seed)

    advance, shared = stage(progress, "comparing", 0.3, 0.9), SharedDocuments(word_lists)
    jaccards = shared.jaccards()
    partners, _ = matrices.nearest(
        lambda rows: jaccards(slice(first_rare + rows.start, first_rare + rows.stop)),
        (len(word_lists.source) - first_rare, len(word_lists.target)),
        _MOST_PARTNERS,
        portion(advance, 0, 3),
    )
    pairs = PlacePairs.from_rows(partners)
    pairs = PlacePairs(pairs.sources + first_rare, pairs.targets)
    documents = shared.counts(pairs, portion(advance, 1, 3))
    dots = matrices.paired_dots(ones, others, pairs, portion(advance, 2, 3))
    squares = [
        side.power(2).sum(axis=1)[places]
        for side, places in zip((ones, others), pairs, strict=True)
    ]
    features = np.column_stack([shared.jaccard(pairs, documents), tanimoto(dots, *squares)])
    return Evidence(
        word_lists,
        pairs,
        documents,
        features,
        dots / np.sqrt(squares[0] * squares[1]).clip(min=1e-20),
    )


def rank(inputs: MethodInput, settings: RareWordSettings, progress: Progress) -> Ranking:
    found = gather(inputs, settings, progress)
    progress("classifying", 0.9)
    features, labels = found.examples(found.word_lists.places_of(inputs.known_pairs))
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
        tree = Tree.load(resource("models", "rare_words_tree.json"))
        note = "The pairs were classified by the shipped tree, which learned from other languages."

    jaccards, shares = found.features[:, 0], tree.shares(found.features) * found.is_eligible
    # The tree was taught on five false pairs for each true one, and a word has hundreds. So alone
    # it ranks badly; the tiny part of the product only orders what it leaves tied.
    product = np.sqrt(jaccards * found.cosines.clip(1e-6, 1))
    scores = product if settings.order == "product" else 0.999 * shares + 0.001 * product
    evidence = {"documents": found.documents, "contexts": found.cosines}
    ranking, rows = found.word_lists.ranking(found.pairs, scores, settings.candidates, evidence)
    clues = "the tree says no", "the tree says yes"
    return replace(
        ranking, clues=[clues[yes] for yes in (shares[rows] > 0.5).tolist()], notes=[note]
    )
