"""Tells when a run is so unsure that the pretrained model is worth suggesting."""

import numpy as np

from bilex_gui.extract.method import Ranking
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import ranks_within

_LOW_CONFIDENCE = 0.7
_LEAST_WORDS_TO_JUDGE = 100


def is_in_doubt(ranking: Ranking) -> bool:
    """Whether the first candidates of the content words have a low confidence, on average."""
    headwords = ranking.headwords
    is_word = (headwords.word_classes == WordClass.CONTENT) & (headwords.written.lengths == 1)
    firsts = ranking.scores[(ranks_within(ranking.headword_of) == 0) & is_word[ranking.headword_of]]
    return len(firsts) >= _LEAST_WORDS_TO_JUDGE and bool(np.mean(firsts) < _LOW_CONFIDENCE)
