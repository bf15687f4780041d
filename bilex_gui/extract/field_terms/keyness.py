"""Scores an inventory's terms by how much commoner they are in a field's texts than elsewhere.

Keyness is Kilgarriff's simple maths (2009): the ratio of two frequencies, each with a constant
added. Here it is weighted by how much a term looks like a name for something.
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.field_terms.general_language import MILLION, combined
from bilex_gui.extract.field_terms.inventory import Inventory
from bilex_gui.extract.field_terms.noun_phrases import NOUN, has_case
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.runtime.arrays import Flags, Floats, Ints

_CONSTANT = 3.0  # uses in a million words; a greater one would favour commoner terms
_WEIGHT_OF_A_NESTED_USE = 0.6
_WEIGHT_OF_ITS_WORDS = 0.3
_FACTOR_FOR_NO_NOUN = 0.4
_FACTOR_FOR_AN_ADJECTIVE_FIRST = 0.6
_FACTOR_FOR_A_LINKING_WORD = 0.5
_FACTOR_FOR_A_SYMBOL = 0.2
_FACTOR_FOR_A_NAME = 0.4
_FACTOR_FOR_A_PHRASE = 0.6
_LONGEST_SYMBOL = 2


class Expected(NamedTuple):
    """Uses in a million words of whatever the field is compared with."""

    of_rows: Floats
    of_words: Floats


def expected_from_words(inventory: Inventory, of_words: Floats) -> Expected:
    """Estimate each phrase's frequency from those of its content words."""
    is_content = inventory.is_content
    return Expected(combined(of_words[inventory.words[is_content]], is_content.sum(1)), of_words)


def expected_from_corpus(inventory: Inventory, is_reference: Flags) -> Expected:
    """Count in the flagged segments. A phrase that they lack is still as likely as its words."""
    of_words, size = _word_frequencies(inventory, is_reference)
    counted = np.bincount(inventory.leaders, inventory.frequencies_in(is_reference))
    seen = counted[inventory.leaders] * MILLION / size
    return Expected(np.maximum(seen, expected_from_words(inventory, of_words).of_rows), of_words)


def scores(inventory: Inventory, is_field: Flags, expected: Expected) -> Floats:
    """Score each row that leads its variants and occurs in the flagged segments; the others 0."""
    (starts, _), is_whole, roles = inventory.phrases
    is_counted = is_field[inventory.lexicon.text.segment_of[starts]]
    rows, count = inventory.leaders[inventory.rows[is_counted]], len(inventory.terms)
    total, whole, nouns = (
        np.bincount(rows, weights, count)
        for weights in (None, is_whole[is_counted], roles[starts[is_counted]] == NOUN)
    )
    is_phrase, opens_with_noun = inventory.lengths > 1, 2 * nouns >= total
    # As in the C-value of Frantzi and Ananiadou, what one longer term accounts for is no evidence.
    nested = np.maximum(total - whole - _in_commonest_longer_term(inventory, total), 0)
    uses = np.where(is_phrase | opens_with_noun, whole + _WEIGHT_OF_A_NESTED_USE * nested, total)
    uses = np.maximum(uses - 1, uses / 10)  # one use may be chance

    of_words, size = _word_frequencies(inventory, is_field)
    keyness = _ratio(uses * MILLION / size, expected.of_rows)
    is_content = inventory.is_content
    of_parts = np.log(_ratio(of_words, expected.of_words))[inventory.words]
    keyness *= np.exp(_WEIGHT_OF_ITS_WORDS * of_parts.mean(axis=1, where=is_content))
    keyness *= np.where(is_phrase, _FACTOR_FOR_A_PHRASE, 1)
    keyness[~opens_with_noun & ~is_phrase] *= _FACTOR_FOR_NO_NOUN
    keyness[~opens_with_noun & is_phrase] *= _FACTOR_FOR_AN_ADJECTIVE_FIRST
    keyness *= _FACTOR_FOR_A_LINKING_WORD ** (inventory.lengths - is_content.sum(axis=1))
    keyness[_have_a_symbol(inventory)] *= _FACTOR_FOR_A_SYMBOL
    keyness[_are_names(inventory)] *= _FACTOR_FOR_A_NAME
    return np.where(uses > 0, keyness, 0)


def _ratio(in_field: Floats, elsewhere: Floats) -> Floats:
    return (in_field + _CONSTANT) / (elsewhere + _CONSTANT)


def _word_frequencies(inventory: Inventory, is_wanted: Flags) -> tuple[Floats, int]:
    """Return each word's uses in a million tokens of the flagged segments, and their size."""
    text = inventory.lexicon.text
    counts = np.bincount(text.tokens[is_wanted[text.segment_of]], minlength=len(text.words))
    size = max(int(counts.sum()), 1)
    return counts * MILLION / size, size


def _in_commonest_longer_term(inventory: Inventory, counts: Ints) -> Floats:
    """For each row, the greatest count of a row that is the same with one word more."""
    terms = inventory.lexicon.terms
    leader_of = np.full(len(terms.lengths) + 1, NONE, np.int32)  # the last is for `NONE`
    leader_of[inventory.terms] = inventory.leaders
    greatest = np.zeros(len(counts))
    for parts in (terms.prefixes, terms.suffixes):
        rows = leader_of[parts[inventory.terms]]
        np.maximum.at(greatest, rows[rows != NONE], counts[inventory.leaders][rows != NONE])
    return greatest


def _are_names(inventory: Inventory) -> Flags:
    """Flag the single words that name a person or a place. A longer name is often a body's."""
    words = inventory.lexicon.text.words
    capitals_tell = not inventory.lexicon.grammar.rules.capitalises_nouns
    flags = [
        words.names[word].istitle() and (capitals_tell or words.tags[word] == "PROPN")
        for word in inventory.words[:, 0].tolist()
    ]
    are_names: Flags = np.array(flags, np.bool_) & (inventory.lengths == 1)
    return are_names


def _have_a_symbol(inventory: Inventory) -> Flags:
    """Flag the rows with a word such as dQ or x2, which is likelier from a formula or a table."""
    names, used = inventory.lexicon.text.words.names, inventory.words[inventory.is_content]
    is_symbol = np.zeros(len(names), np.bool_)
    for word in np.unique(used).tolist():
        is_short = len(names[word]) <= _LONGEST_SYMBOL and has_case(names[word])
        is_symbol[word] = is_short or any(map(str.isdigit, names[word]))
    return inventory.have_any(is_symbol)
