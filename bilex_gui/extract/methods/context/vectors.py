"""The standard approach: translate each word's contexts through the seed, and compare by cosine."""

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.matrices import in_one_space
from bilex_gui.extract.comparable.word_lists import PlacePairs, WordLists
from bilex_gui.extract.method import MethodInput, Ranking
from bilex_gui.extract.methods.context.settings import ContextSettings
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.runtime.progress import Progress, stage

WEIGHTINGS = {"ppmi": matrices.ppmi, "llr": matrices.log_likelihoods}


def rank(inputs: MethodInput, settings: ContextSettings, progress: Progress) -> Ranking:
    progress("counting contexts", 0)
    word_lists = WordLists.of(
        inputs.unaligned, settings.least_occurrences, settings.words, content_only=False
    )
    seed = word_lists.seed(inputs.known_pairs, "context")
    window, weighting = matrices.fading_window(settings.window), WEIGHTINGS[settings.weighting]
    sources, targets = (weighting(matrices.window_counts(side, window)) for side in word_lists)
    sources, targets = map(matrices.unit_rows, in_one_space(sources, targets, seed))
    columns, cosines = matrices.nearest(
        matrices.products(sources, targets),
        (len(word_lists.source), len(word_lists.target)),
        settings.candidates,
        stage(progress, "comparing", 0.2, 1),
    )
    scores = cosines[columns != NONE].clip(max=1)
    return word_lists.ranking(PlacePairs.from_rows(columns), scores, settings.candidates)[0]
