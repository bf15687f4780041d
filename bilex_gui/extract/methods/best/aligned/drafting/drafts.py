"""Rescores the candidates of a project by lemmas, and gives each its grammar and its sense."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from bilex_gui.extract.method import Grammar
from bilex_gui.extract.methods.best.aligned.drafting import parts_of_speech, senses
from bilex_gui.extract.methods.best.aligned.drafting.features import DraftPairs
from bilex_gui.extract.methods.best.aligned.drafting.nesting import Nestings
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.phrase_shapes import NOUNS
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, numbered, ranks_within
from bilex_gui.runtime.progress import Advance, portion
from bilex_gui.text.gender import genders_of
from bilex_gui.text.languages import rules_of

_LEAST_SCORE_FOR_A_SENSE = 0.02
_FEWEST_BOUND, _BOUND_SHARE = 3, 0.9


@dataclass(frozen=True)
class DraftModels:
    draft_ranker: Network
    sense_joiner: Network

    @classmethod
    def load(cls, folder: Path) -> "DraftModels":
        return cls(
            *(Network.load(folder / f"{name}.json") for name in ("draft_ranker", "sense_joiner"))
        )


class Drafted(NamedTuple):
    """What drafting says of every candidate, in the order in which they were found."""

    scores: Floats
    parts_of_speech: Ints
    is_noun: Flags
    """Whether the translation is a common noun, whatever the headword is: Monday, Montag."""
    senses: Ints
    """A number that the candidates of one sense share, or `NONE` for one that was not compared."""
    indicators: Ints
    """A source word, or `NONE`."""

    @classmethod
    def undrafted(cls, scores: Floats) -> "Drafted":
        count = len(scores)
        kinds, is_noun = np.zeros(count, np.int8), np.zeros(count, np.bool_)
        return cls(scores, kinds, is_noun, *np.full((2, count), NONE, np.int32))


def draft(
    pairs: DraftPairs,
    first_log_odds: Floats,
    preferences: Floats,
    models: DraftModels,
    advance: Advance,
) -> Drafted:
    """A candidate that was not worth a second look keeps the first ranker's score, which is low."""
    drafted = Drafted.undrafted(expit(first_log_odds))
    log_odds = models.draft_ranker.log_odds(pairs.table, portion(advance, 0, 2))
    scores = with_wholes_first(pairs, expit(log_odds + preferences[pairs.rows]))
    scores = counted_once(scores, pairs.nested, pairs.uses.linked)
    scores = borne_out(scores, pairs.sources, pairs.uses.read)
    drafted.scores[pairs.rows], drafted.parts_of_speech[pairs.rows] = scores, pairs.parts_of_speech
    drafted.is_noun[pairs.rows] = pairs.table["target noun"] > 0.5
    rows = rows_for_senses(pairs, scores)
    if len(rows):
        comparisons = senses.compare(pairs, rows, expit(pairs.table["log-odds"]))
        firsts = senses.grouped(
            len(rows),
            comparisons,
            models.sense_joiner.log_odds(comparisons.table, portion(advance, 1, 2)),
        )
        drafted.senses[pairs.rows[rows]] = firsts
        drafted.indicators[pairs.rows[rows]] = senses.indicators(pairs, rows, firsts)
    return drafted


def with_wholes_first(pairs: DraftPairs, scores: Floats) -> Floats:
    """Let de repente swap scores with repente, which hardly occurs without its preposition."""
    wholes, parts = pairs.nested
    terms, tags = pairs.target.terms, np.array(pairs.target.text.words.tags)
    frequencies = terms.frequencies_of(pairs.targets)
    has_preposition = tags[terms.tokens[terms.starts(pairs.targets)]] == "ADP"
    is_bound = frequencies[wholes] >= np.maximum(_FEWEST_BOUND, _BOUND_SHARE * frequencies[parts])
    is_bound &= has_preposition[wholes] & ~has_preposition[parts] & (scores[parts] > scores[wholes])
    is_bound &= (pairs.table["source adverb"] + pairs.table["source adjective"])[parts] > 0.5
    wholes, parts, swapped = wholes[is_bound], parts[is_bound], scores.copy()
    np.minimum.at(swapped, parts, scores[wholes])
    np.maximum.at(swapped, wholes, scores[parts])
    return swapped


def counted_once(scores: Floats, nested: Nestings, uses: Ints) -> Floats:
    """Halve the lower score of a phrase and its part, if they rest on the same uses.

    "Anti-fraud office" is not both Amt für Betrugsbekämpfung and Betrugsbekämpfung.
    """
    wholes, parts = nested
    is_same = uses[wholes] >= np.maximum(_BOUND_SHARE * uses[parts], 1)
    kept = scores.copy()
    kept[np.where(scores[wholes] < scores[parts], wholes, parts)[is_same]] /= 2
    return kept


def borne_out(scores: Floats, headwords: Ints, occurrences: Ints) -> Floats:
    """Halve the scores of a headword's candidates beyond one for each of its occurrences.

    So a word that was seen once is drafted with one translation at most.
    """
    order = best_first(headwords, scores)
    kept = scores.copy()
    kept[order[ranks_within(headwords[order]) >= occurrences[order]]] /= 2
    return kept


def rows_for_senses(pairs: DraftPairs, scores: Floats) -> Ints:
    """Return the likely candidates of the headwords that have several, the best first."""
    order = best_first(pairs.sources, scores)
    order = order[scores[order] >= _LEAST_SCORE_FOR_A_SENSE]
    _, headword_of = numbered(pairs.sources[order])
    return order[np.bincount(headword_of)[headword_of] > 1]


def grammar_of(
    source: Lexicon, target: Lexicon, drafted: Drafted, sources: Ints, targets: Ints
) -> Grammar:
    """Write out the grammar of some pairs, whose drafts are given in the same order."""
    kinds = drafted.parts_of_speech
    is_noun = kinds == parts_of_speech.NOUN
    words = np.array([*source.text.words.names, ""], object)
    return Grammar(
        np.array(parts_of_speech.NAMES, object)[kinds].tolist(),
        np.where(is_noun, _genders(source, sources), "").tolist(),
        np.where(is_noun | drafted.is_noun, _genders(target, targets), "").tolist(),
        drafted.senses,
        words[drafted.indicators].tolist(),
    )


def _genders(side: Lexicon, terms: Ints) -> NDArray[np.object_]:
    """Return each term's gender. That of a phrase is that of its first noun."""
    words = side.text.words
    of_word = np.array([*genders_of(words), ""], object)
    is_noun = np.append(np.isin(words.tags, NOUNS), False)
    if rules_of(words.language).capitalises_nouns:  # the tagger takes Europäische for a name
        is_noun[:-1] &= np.array([not name.islower() for name in words.names], np.bool_)
    parts = side.terms.words_of(terms)
    heads = np.where(side.terms.lengths[terms] == 1, 0, is_noun[parts].argmax(axis=1))
    return of_word[parts[np.arange(len(terms)), heads]]
