"""Turns scored pairs of single words into a ranking."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText, Headwords, Ranking, TermTexts
from bilex_gui.runtime.arrays import Floats, Ints, numbered


class WordPairs(NamedTuple):
    """Scored pairs of words, grouped by source word, and best first."""

    sources: Ints
    targets: Ints
    scores: Floats


def joined(parts: list[WordPairs]) -> WordPairs:
    return WordPairs(*map(np.concatenate, zip(*parts, strict=True)))


def word_ranking(
    sides: CorpusSides, pairs: WordPairs, segments: Ints, evidence: Mapping[str, Floats]
) -> Ranking:
    words, headword_of = numbered(pairs.sources)
    headwords = Headwords(
        _written(sides.source, words),
        np.bincount(sides.source.tokens)[words],
        sides.source.words.classes[words],
        np.ones(len(words), np.float32),
        np.zeros(len(words), np.bool_),
    )
    translations = _written(sides.target, pairs.targets)
    return Ranking(headwords, headword_of, translations, pairs.scores, segments, evidence)


def _written(text: CorpusText, words: Ints) -> TermTexts:
    names = np.array(text.words.names, object)[words].tolist()
    return TermTexts(names, np.ones(len(words), np.int32), text.words.signatures[words])
