"""Small texts for the kernels' twins, made from lists of words with no project behind them."""

from collections import Counter

import numpy as np
from hypothesis import strategies as st

from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import offsets_of
from bilex_gui.text.vocabulary import Grouping, Vocabulary

WORDS = ["cat", "dog", "owl", "the", "of", ",", "7"]


def ignore(*_):
    pass


def segments(words=WORDS, longest=8):
    return st.lists(st.sampled_from(words), min_size=1, max_size=longest)


def bitexts(words=WORDS, longest=8, most=6):
    return st.lists(
        st.tuples(segments(words, longest), segments(words, longest)), min_size=1, max_size=most
    )


def text_of(word_lists, documents=None):
    counts = Counter(word for words in word_lists for word in words)
    names = list(counts)
    grouping = Grouping(names, list(range(len(names))))
    return CorpusText(
        Vocabulary("en", names, list(counts.values()), grouping, grouping),
        Units.FORMS,
        np.array([names.index(word) for words in word_lists for word in words], np.int32),
        offsets_of(np.array([len(words) for words in word_lists])),
        np.full(len(word_lists), -1, np.int32)
        if documents is None
        else np.array(documents, np.int32),
    )


def sides_of(bitext):
    return CorpusSides(*map(text_of, zip(*bitext, strict=True)))


def starts_of(phrase, words):
    return [n for n in range(len(words)) if tuple(words[n : n + len(phrase)]) == tuple(phrase)]
