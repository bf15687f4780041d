"""Chooses the phrases that become headwords, and tells the real terms from the fragments.

The phrase filter, a network, sees the source text alone, and passes every run of words that might
be a unit. The term classifier also sees the translation, and decides which are shown by default.
"""

from dataclasses import replace

import numpy as np
from scipy.special import expit

from bilex_gui.extract.methods.best.aligned.features import CandidatePairs
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.fragments import are_fragments
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, ranks_within
from bilex_gui.runtime.progress import Advance, portion

LEAST_CHANCE_TO_PASS = 0.001
LEAST_CHANCE_TO_SHOW = 0.65
# A phrase stays in the run if one of the three networks gives it this chance.
_LEAST_CHANCES_TO_KEEP = {"term_classifier": 0.1, "phrase_filter": 0.015, "ranker": 0.3}

_CHANCE_THAT_TAGS_MISLEAD = 0.3
_PHRASES_AT_ONCE = 200_000
_MOST_HIDDEN_DRAFTS = 20_000
_NESTED_SHARE = 0.9
_LEAST_FREQUENCY_OF_A_NESTED_WORD = 5


def recurring(lexicon: Lexicon) -> Ints:
    """The phrases that occur more than once, and hold no number."""
    terms = lexicon.terms
    phrases = np.flatnonzero((terms.lengths > 1) & (terms.frequencies > 1))
    is_number = lexicon.text.words.classes == WordClass.NUMBER
    starts, lasts = terms.starts(phrases), terms.lengths[phrases] - 1
    has_number = np.zeros(len(phrases), np.bool_)
    for place in range(LONGEST):
        has_number |= is_number[terms.tokens[starts + np.minimum(place, lasts)]]
    return phrases[~has_number]


def filter_features(lexicon: Lexicon, phrases: Ints, advance: Advance) -> FeatureTable:
    table = FeatureTable(len(phrases))
    table.add(lexicon.features(phrases, advance))
    lexicon.add_edge_features(table, phrases)
    return table


def possible_terms(lexicon: Lexicon, phrase_filter: Network, advance: Advance) -> Ints:
    """The recurring phrases that the phrase filter passes."""
    phrases = recurring(lexicon)
    parts = np.array_split(phrases, len(phrases) // _PHRASES_AT_ONCE + 1)
    kept = []
    for number, part in enumerate(parts):
        table = filter_features(lexicon, part, portion(advance, number, len(parts)))
        kept.append(
            part[expit(phrase_filter.log_odds(table, lambda _: None)) >= LEAST_CHANCE_TO_PASS]
        )
    return np.concatenate(kept)


def classifier_features(
    source: Lexicon,
    target: Lexicon,
    pairs: CandidatePairs,
    log_odds: Floats,
    phrase_filter: Network,
) -> tuple[Ints, FeatureTable]:
    """Return the translated phrases' places among the headwords, and their features."""
    order = best_first(pairs.headword_of, log_odds)
    rows = order[ranks_within(pairs.headword_of[order]) == 0]
    rows = rows[pairs.table.column("source phrase", rows) > 0]
    table = pairs.table.only(rows)
    ones, others = (
        source.terms.words_of(pairs.sources[rows]),
        target.terms.words_of(pairs.targets[rows]),
    )
    table.add(
        {"translation's log-odds": log_odds[rows], **_untranslated(source, target, ones, others)}
    )
    source.add_edge_features(table, pairs.sources[rows], "source ")
    target.add_edge_features(table, pairs.targets[rows], "target ")
    seen_alone = replace(phrase_filter, inputs=[f"source {name}" for name in phrase_filter.inputs])
    table.add({"phrase filter's log-odds": seen_alone.log_odds(table, lambda _: None)})
    return pairs.headword_of[rows], table


def _untranslated(source: Lexicon, target: Lexicon, ones: Ints, others: Ints) -> Columns:
    """Features of words that the translation leaves unchanged, which mostly mark a name."""
    numbers = target.text.words.numbers
    twins = np.array([*(numbers.get(key, NONE) for key in source.text.words.keys), NONE])[ones]
    is_kept = (twins != NONE) & (twins[:, :, None] == others[:, None, :]).any(axis=2)
    lengths = (ones != NONE).sum(axis=1)
    return {
        "words unchanged": is_kept.sum(axis=1) / lengths,
        "last word unchanged": is_kept[np.arange(len(ones)), lengths - 1],
    }


def termhood_of(
    source: Lexicon,
    target: Lexicon,
    pairs: CandidatePairs,
    log_odds: Floats,
    phrase_filter: Network,
    term_classifier: Network,
) -> Floats:
    """Each headword's chance of deserving an entry: 1 for a word, 0 if not worth keeping."""
    places, table = classifier_features(source, target, pairs, log_odds, phrase_filter)
    chances = expit(term_classifier.log_odds(table, lambda _: None))
    is_kept = chances >= _LEAST_CHANCES_TO_KEEP["term_classifier"]
    is_kept |= expit(table["phrase filter's log-odds"]) >= _LEAST_CHANCES_TO_KEEP["phrase_filter"]
    is_kept |= expit(table["translation's log-odds"]) >= _LEAST_CHANCES_TO_KEEP["ranker"]
    termhood: Floats = (source.terms.lengths[pairs.headwords] == 1).astype(np.float32)
    termhood[places] = chances * is_kept
    return checked_by_tags(source, pairs.headwords, termhood)


def checked_by_tags(lexicon: Lexicon, headwords: Ints, termhood: Floats) -> Floats:
    """Return the chances, lowered so that no phrase is shown whose tags make it a fragment."""
    if not lexicon.is_tagged:
        return termhood
    is_phrase = lexicon.terms.lengths[headwords] > 1
    shown = np.flatnonzero(is_phrase & (termhood >= LEAST_CHANCE_TO_SHOW))
    checked = termhood.copy()
    checked[shown[are_fragments(lexicon, headwords[shown])]] *= _CHANCE_THAT_TAGS_MISLEAD
    return checked


def worth_drafting(termhood: Floats, is_phrase: Flags) -> Flags:
    """Choose all words and shown phrases, and as many of the likeliest others as time allows."""
    hidden = np.flatnonzero(is_phrase & (termhood < LEAST_CHANCE_TO_SHOW))
    is_chosen = np.ones(len(termhood), np.bool_)
    is_chosen[hidden[np.argsort(-termhood[hidden], kind="stable")[_MOST_HIDDEN_DRAFTS:]]] = False
    return is_chosen & (termhood > 0)


def nested(lexicon: Lexicon, headwords: Ints, shown_phrases: Ints) -> Flags:
    """Which headwords hardly occur outside one of the shown phrases: "Lanka", "of Human Rights"."""
    terms = lexicon.terms
    is_nested = np.zeros(len(terms.lengths), np.bool_)
    for length in range(1, LONGEST):
        for offset in range(LONGEST - length + 1):
            wholes = shown_phrases[terms.lengths[shown_phrases] >= max(length + offset, length + 1)]
            parts = terms.parts(wholes, offset, length)
            inside, anywhere = terms.frequencies_of(wholes), terms.frequencies_of(parts)
            if length == 1:  # a rare word may well have turned up in one phrase only
                is_nested[
                    parts[(inside == anywhere) & (anywhere >= _LEAST_FREQUENCY_OF_A_NESTED_WORD)]
                ] = True
            else:
                is_nested[parts[inside >= _NESTED_SHARE * anywhere]] = True
    return is_nested[headwords]
