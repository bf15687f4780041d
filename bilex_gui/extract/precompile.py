"""Compiles the default method's kernels ahead of need, by running it on a few words."""

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText, MethodInput
from bilex_gui.extract.methods import best
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.progress import Progress
from bilex_gui.text.analysis import Analysis
from bilex_gui.text.vocabulary import Grouping, Vocabulary


def warm_up(progress: Progress) -> None:
    words = ["one", "two", "three"]
    spellings = np.array([0, 1, 0, 1, 2, 0, 1], np.int32)
    grouping = Grouping(words, [0, 1, 2])
    counts, analyses = np.bincount(spellings).tolist(), [Analysis("NOUN")] * len(words)
    vocabulary = Vocabulary("en", words, counts, grouping, grouping, analyses=analyses)
    text = CorpusText(
        vocabulary,
        Units.LEMMAS,
        spellings,
        np.array([0, 2, 5, 7], np.int64),
        np.full(3, -1, np.int32),
    )
    best.rank(MethodInput({"aligned": CorpusSides(text, text)}), best.BestSettings(), progress)
