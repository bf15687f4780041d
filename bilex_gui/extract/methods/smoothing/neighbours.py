"""Fills in a rare word's contexts from its nearest neighbours (Pekar et al. 2008)."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.matrices import Matrix, in_one_space
from bilex_gui.extract.comparable.word_lists import PlacePairs, WordList, WordLists
from bilex_gui.extract.method import MethodInput, Ranking
from bilex_gui.extract.methods.smoothing.divergence import (
    FARTHEST,
    closest,
    distributions,
    divergences,
)
from bilex_gui.extract.methods.smoothing.settings import SmoothingSettings
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.model.corpora import Annotations
from bilex_gui.runtime.arrays import Flags, Floats, best_first, ranks_within
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, Progress, portion, stage

BANDS = 10

_SHORTLIST = 60
_SOURCES_FOR_A_MEAN = 100
_MOST_HELD_OUT = 500
_NEIGHBOURS_NAMED = 3


@dataclass(frozen=True)
class Contexts:
    """One side's p(v|n), with each word's nearest neighbours."""

    own: Matrix
    neighbours: Matrix
    """Each row has the neighbours' weights of equation 2, scaled to sum to 1."""

    @classmethod
    def of(cls, counts: Matrix, settings: SmoothingSettings, advance: Advance) -> "Contexts":
        own, size = distributions(counts), counts.shape[0]
        if settings.gamma == "none":
            return cls(own, sparse.csr_array((size, size), dtype=np.float32))
        frequencies, places = np.diff(own.indptr), np.arange(size)

        def allowed(rows: slice) -> Flags:
            is_commoner: Flags = frequencies > frequencies[rows, None]
            is_another: Flags = places != places[rows, None]
            return is_commoner if settings.frequent_neighbours else is_another

        pairs, distances = closest(own, own, 2 * settings.neighbours, advance, allowed)
        order = best_first(pairs.sources, -distances)
        rows = order[ranks_within(pairs.sources) < settings.neighbours]
        weights = 10 ** (-settings.beta * distances[rows])
        return cls(own, distributions(matrices.incidence(*pairs.only(rows), (size, size), weights)))

    @property
    def frequencies(self) -> Floats:
        """Each word's frequency as the paper defines it: the number of its different contexts."""
        counts: Floats = np.diff(self.own.indptr).astype(float)
        return counts

    def heuristic_gammas(self) -> Floats:
        """The share of its own contexts that each word keeps, by its frequency (equation 5)."""
        gammas: Floats = np.log(self.frequencies.clip(min=1)) / np.log(
            max(self.frequencies.max(), 2)
        )
        return gammas

    def mixture(self, gammas: Floats) -> Matrix:
        """Equation 4, as a matrix to multiply `own` by. A word with no neighbour stays as it is."""
        gammas = np.where(np.diff(self.neighbours.indptr) > 0, gammas, 1).astype(np.float32)
        return (
            sparse.diags_array(gammas) + sparse.diags_array(1 - gammas) @ self.neighbours
        ).tocsr()


def performance_gammas(
    frequencies: Floats, held_out: Floats, ranks: Floats, choices: int
) -> Floats:
    """Equation 6, from the ranks that held-out words of known frequencies got among so many."""
    bands = np.array_split(np.argsort(held_out, kind="stable"), min(BANDS, len(ranks)))
    points = np.array([(held_out[band].mean(), ranks[band].mean()) for band in bands])
    gammas: Floats = (1 - np.interp(frequencies, *points.T) / ((choices + 1) / 2)).clip(0, 1)
    return gammas


class Smoothed:
    """Both sides' smoothed contexts in one space, to be compared by `divergences`."""

    def __init__(
        self,
        word_lists: WordLists,
        inputs: MethodInput,
        settings: SmoothingSettings,
        advance: Advance,
    ) -> None:
        seed = word_lists.seed(inputs.known_pairs, "smoothing")
        counts = _counts(word_lists, inputs, settings)
        self.contexts = [
            Contexts.of(side, settings, portion(advance, n, 2)) for n, side in enumerate(counts)
        ]
        if settings.gamma == "performance":
            gammas = _learned_gammas(self.contexts, seed)
        else:
            gammas = [side.heuristic_gammas() for side in self.contexts]
        shared = in_one_space(self.contexts[0].own, self.contexts[1].own, seed)
        self.sources, self.targets = (
            distributions(side.mixture(gamma) @ own)
            for side, gamma, own in zip(self.contexts, gammas, shared, strict=True)
        )
        if not (self.sources.nnz and self.targets.nnz):
            raise BilexError(
                "No known translation is among the contexts of these words. For dependencies, "
                "the seed needs verbs."
            )

    def mean_divergences(self) -> Floats:
        """Each target's mean divergence from a sample of sources. Some are close to every word."""
        filled = np.flatnonzero(np.diff(self.sources.indptr))
        sample = filled[:: max(len(filled) // _SOURCES_FOR_A_MEAN, 1)]
        means: Floats = all_divergences(self.sources[sample], self.targets).mean(axis=0)
        return means


def all_divergences(ones: Matrix, others: Matrix) -> Floats:
    shape = ones.shape[0], others.shape[0]
    return divergences(
        ones, others, PlacePairs(*np.indices(shape).reshape(2, -1)), lambda _: None
    ).reshape(shape)


def rank(inputs: MethodInput, settings: SmoothingSettings, progress: Progress) -> Ranking:
    word_lists = WordLists.of(inputs.unaligned, settings.least_occurrences, settings.words)
    smoothed = Smoothed(word_lists, inputs, settings, stage(progress, "finding neighbours", 0, 0.4))
    advance = stage(progress, "comparing", 0.4, 0.95)
    means = (
        smoothed.mean_divergences()
        if settings.centred
        else np.full(len(word_lists.target), FARTHEST)
    )
    pairs, distances = closest(
        smoothed.sources,
        smoothed.targets,
        max(_SHORTLIST, settings.candidates),
        advance,
        bonus=means,
    )
    scores = (means[pairs.targets] - distances) / FARTHEST
    if settings.assignment == "hungarian":
        progress("assigning", 0.95)
        scores = _with_assigned_first(pairs, scores, len(word_lists.source), len(word_lists.target))
    ranking, rows = word_lists.ranking(pairs, scores, settings.candidates)
    clues = _neighbours_named(word_lists.source, smoothed.contexts[0].neighbours)
    return replace(ranking, clues=[clues[source] for source in pairs.sources[rows].tolist()])


def assigned(pairs: PlacePairs, scores: Floats, sources: int, targets: int) -> Flags:
    """The pairs with the highest sum of scores in which no word is used twice."""
    # Each source may also take a column of its own, which stands for no translation.
    costs = matrices.incidence(*pairs, (sources, targets), 2 - scores)
    _, taken = min_weight_full_bipartite_matching(
        sparse.hstack([costs, 2 * sparse.eye_array(sources)], format="csr")
    )
    is_assigned: Flags = taken[pairs.sources] == pairs.targets
    return is_assigned


def _with_assigned_first(pairs: PlacePairs, scores: Floats, sources: int, targets: int) -> Floats:
    """An assignment is no ranking, so the words that it overrules drop to just below its own."""
    is_assigned, ceilings = assigned(pairs, scores, sources, targets), np.ones(sources)
    ceilings[pairs.sources[is_assigned]] = scores[is_assigned]
    return np.where(
        is_assigned, scores, np.minimum(scores, ceilings[pairs.sources] * (0.99 + 0.01 * scores))
    )


def _counts(
    word_lists: WordLists, inputs: MethodInput, settings: SmoothingSettings
) -> list[Matrix]:
    is_parsed = all(side.objects for side in inputs.annotations) and bool(inputs.annotations)
    if settings.contexts == "dependencies" and not is_parsed:
        raise BilexError(
            "Dependencies need parsed text in both languages. Import CoNLL-U files, or set "
            "“Contexts” (contexts) to window."
        )
    if settings.contexts != "window" and is_parsed:
        return list(map(_verbs_of_objects, word_lists, inputs.annotations))
    return [
        matrices.window_counts(side, matrices.even_window(settings.window), skipping=True)
        for side in word_lists
    ]


def _verbs_of_objects(word_list: WordList, annotations: Annotations) -> Matrix:
    rows = [
        (word_list.place_named(noun), word_list.place_named(verb), n)
        for (verb, noun), n in annotations.objects.items()
    ]
    nouns, verbs, counts = (
        np.array([row for row in rows if NONE not in row], np.int32).reshape(-1, 3).T
    )
    return matrices.incidence(nouns, verbs, (len(word_list), len(word_list)), counts)


def _learned_gammas(contexts: list[Contexts], seed: PlacePairs) -> list[Floats]:
    """Set γ by ranking a held-out part of the seed through the rest, without smoothing."""
    frequencies = [side.frequencies[places] for side, places in zip(contexts, seed, strict=True)]
    usable = np.flatnonzero(np.minimum(*frequencies) > 0)
    usable = usable[np.argsort(np.minimum(*frequencies)[usable], kind="stable")]
    held = usable[:: max(len(usable) // _MOST_HELD_OUT, 4)]
    if len(held) < BANDS:
        raise BilexError(
            f"Setting γ by performance needs {4 * BANDS} known translations that have contexts. "
            "Import a larger seed, or set “Amount” (gamma) to heuristic."
        )
    rest = seed.only(np.setdiff1d(np.arange(len(seed.sources)), held))
    ones, others = map(distributions, in_one_space(contexts[0].own, contexts[1].own, rest))
    distances = all_divergences(ones[seed.sources[held]], others[seed.targets[held]])
    own = distances.diagonal()[:, None]
    ranks = (distances < own).sum(axis=1) + ((distances == own).sum(axis=1) + 1) / 2
    return [
        performance_gammas(side.frequencies, known[held], ranks, len(held))
        for side, known in zip(contexts, frequencies, strict=True)
    ]


def _neighbours_named(word_list: WordList, neighbours: Matrix) -> list[str]:
    clues = []
    for row in range(len(word_list)):
        cells = slice(*neighbours.indptr[row : row + 2])
        nearest = neighbours.indices[cells][np.argsort(-neighbours.data[cells])[:_NEIGHBOURS_NAMED]]
        names = ", ".join(word_list.names[place] for place in nearest.tolist())
        clues.append(names and f"its contexts are filled in from {names}")
    return clues
