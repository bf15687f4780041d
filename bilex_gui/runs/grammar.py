"""Gives candidates the grammar of their words, where the method itself had none to give."""

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.method import Grammar, Ranking
from bilex_gui.model.entries import PART_OF_SPEECH_OF_TAG
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Ints, numbers_of
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.gender import genders_of


def with_grammar_of_words(ranking: Ranking, index: CorpusIndex) -> Grammar:
    """Return a ranking's grammar, filled in from the usual tag and the gender of single words."""
    grammar = ranking.grammar or Grammar.unknown(len(ranking.scores))
    sides = [index.words(side) for side in Side]
    if all(grammar.parts_of_speech) or not any(any(words.tags) for words in sides):
        return grammar
    sources, targets = (
        {
            name: (PART_OF_SPEECH_OF_TAG.get(tag, ""), gender)
            for name, tag, gender in zip(words.names, words.tags, genders_of(words), strict=True)
        }
        for words in sides
    )
    for row, headword in enumerate(with_pauses(ranking.headword_of.tolist())):
        if grammar.parts_of_speech[row]:
            continue
        kind, headword_gender = sources.get(ranking.headwords.written.texts[headword], ("", ""))
        target_kind, gender = targets.get(ranking.translations.texts[row], ("", ""))
        grammar.parts_of_speech[row] = kind or target_kind
        if grammar.parts_of_speech[row] == "noun":
            grammar.headword_genders[row], grammar.genders[row] = headword_gender, gender
    return grammar


def numbered_senses(grammar: Grammar, rows: Ints, headwords: Ints) -> Ints:
    """Number the senses of these rows from 1, within each of their ascending `headwords`.

    A candidate that has no sense joins the first one with its part of speech.
    """
    blocks = _firsts(headwords, numbers_of(with_pauses(grammar.parts_of_speech))[rows])
    senses = grammar.senses[rows]
    firsts = _firsts(blocks, np.where(senses < 0, senses[blocks], senses) + 1)
    counts = np.cumsum(firsts == np.arange(len(rows)))
    numbers: Ints = counts[firsts] - counts[np.searchsorted(headwords, headwords)] + 1
    return numbers


def _firsts(ones: Ints, others: Ints) -> Ints:
    """Return, for each place, the first place that has the same two numbers."""
    pairs = ones.astype(np.int64) << 32 | others
    _, firsts, inverse = np.unique(pairs, return_index=True, return_inverse=True)
    return firsts[inverse]
