"""The standard approach: translate each word's contexts through the seed, and compare by cosine."""

import numpy as np

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.language import Languages, Pairs
from bilex_gui.extract.comparable.matrices import Matrix
from bilex_gui.extract.grouping import NONE
from bilex_gui.extract.method import MethodInput, Ranking
from bilex_gui.extract.methods.contexts import ContextSettings
from bilex_gui.runtime.progress import Progress, stage

WEIGHTINGS = {"ppmi": matrices.ppmi, "llr": matrices.log_likelihoods}


def in_one_space(sources: Matrix, targets: Matrix, seed: Pairs) -> tuple[Matrix, Matrix]:
    """Both sides' contexts as target words, of those that the seed has."""
    known = np.unique(seed.targets)
    translated = sources @ matrices.translator(seed, (sources.shape[1], targets.shape[1]))
    return translated[:, known], targets[:, known]


def rank(material: MethodInput, settings: ContextSettings, progress: Progress) -> Ranking:
    progress("counting contexts", 0)
    languages = Languages.of(
        material.unaligned, settings.least_occurrences, settings.words, content_only=False
    )
    seed = languages.seed(material.known_pairs, "context")
    window, weigh = matrices.fading_window(settings.window), WEIGHTINGS[settings.weighting]
    sources, targets = (weigh(matrices.window_counts(side, window)) for side in languages)
    sources, targets = map(matrices.unit_rows, in_one_space(sources, targets, seed))
    columns, cosines = matrices.nearest(
        matrices.products(sources, targets),
        (len(languages.source), len(languages.target)),
        settings.candidates,
        stage(progress, "comparing", 0.2, 1),
    )
    scores = cosines[columns != NONE].clip(max=1)
    return languages.ranking(Pairs.from_rows(columns), scores, settings.candidates)[0]
