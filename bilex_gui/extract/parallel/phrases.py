"""Chooses the phrases that become headwords, and tells the real terms from the fragments.

A first network sees the source text alone, and lets through every run of words that might be a
unit. A second also sees how the phrase is translated, and decides which are shown by default.
"""

from dataclasses import replace

import numpy as np
from scipy.special import expit

from bilex_gui.extract.grouping import NONE
from bilex_gui.extract.lexicon import Lexicon
from bilex_gui.extract.network import Columns, Network, Table
from bilex_gui.extract.parallel.evidence import Pairs
from bilex_gui.extract.terms import LONGEST
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, ranks_within
from bilex_gui.runtime.progress import Advance, portion

LEAST_CHANCE_TO_WEIGH = 0.001
LEAST_CHANCE_TO_SHOW = 0.65
# A phrase stays in the run if one of the three networks gives it this chance.
_LEAST_CHANCES_TO_KEEP = {"judge": 0.1, "sieve": 0.015, "ranker": 0.3}

_PHRASES_AT_ONCE = 200_000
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


def in_one_language(lexicon: Lexicon, phrases: Ints, advance: Advance) -> Table:
    table = Table(len(phrases))
    table.add(lexicon.traits(phrases, advance))
    lexicon.add_edge_traits(table, phrases)
    return table


def worth_weighing(lexicon: Lexicon, sieve: Network, advance: Advance) -> Ints:
    phrases = recurring(lexicon)
    parts = np.array_split(phrases, len(phrases) // _PHRASES_AT_ONCE + 1)
    kept = []
    for number, part in enumerate(parts):
        table = in_one_language(lexicon, part, portion(advance, number, len(parts)))
        kept.append(part[expit(sieve.log_odds(table, lambda _: None)) >= LEAST_CHANCE_TO_WEIGH])
    return np.concatenate(kept)


def in_both_languages(
    source: Lexicon, target: Lexicon, pairs: Pairs, log_odds: Floats, sieve: Network
) -> tuple[Ints, Table]:
    """The places of the phrases that have a translation, and the best one's evidence."""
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
    source.add_edge_traits(table, pairs.sources[rows], "source ")
    target.add_edge_traits(table, pairs.targets[rows], "target ")
    seen_alone = replace(sieve, inputs=[f"source {name}" for name in sieve.inputs])
    table.add({"sieve's log-odds": seen_alone.log_odds(table, lambda _: None)})
    return pairs.headword_of[rows], table


def _untranslated(source: Lexicon, target: Lexicon, ones: Ints, others: Ints) -> Columns:
    """A phrase whose words come through unchanged is mostly somebody's name."""
    numbers = target.text.words.numbers
    twins = np.array([*(numbers.get(key, NONE) for key in source.text.words.keys), NONE])[ones]
    is_kept = (twins != NONE) & (twins[:, :, None] == others[:, None, :]).any(axis=2)
    lengths = (ones != NONE).sum(axis=1)
    return {
        "words unchanged": is_kept.sum(axis=1) / lengths,
        "last word unchanged": is_kept[np.arange(len(ones)), lengths - 1],
    }


def judged(
    source: Lexicon, target: Lexicon, pairs: Pairs, log_odds: Floats, sieve: Network, judge: Network
) -> Floats:
    """Each headword's chance of deserving an entry: 1 for a word, 0 if not worth keeping."""
    places, table = in_both_languages(source, target, pairs, log_odds, sieve)
    chances = expit(judge.log_odds(table, lambda _: None))
    is_kept = chances >= _LEAST_CHANCES_TO_KEEP["judge"]
    is_kept |= expit(table["sieve's log-odds"]) >= _LEAST_CHANCES_TO_KEEP["sieve"]
    is_kept |= expit(table["translation's log-odds"]) >= _LEAST_CHANCES_TO_KEEP["ranker"]
    termhood: Floats = (source.terms.lengths[pairs.headwords] == 1).astype(np.float32)
    termhood[places] = chances * is_kept
    return termhood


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
