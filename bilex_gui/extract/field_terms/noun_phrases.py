"""Finds the words and the noun phrases that could be terms, by their tags if they have any."""

import re
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.phrase_shapes import ADJECTIVES, NOUNS
from bilex_gui.extract.terms.term_index import Spans
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Ints

# The roles that a token can have, and the letters that stand for them in the patterns.
OTHER, NOUN, ADJECTIVE, VERB, PREPOSITION, ARTICLE = range(6)
_LETTERS = "-NAVPD"
_ADJECTIVES_BEFORE = "[NAV]|[AN]*N((P|PD|D)[AN]*N)?"
_ADJECTIVES_AFTER = "[NAV]|A?N[AN]*((P|PD)A?N[AN]*)?"
# Where the last noun leads, an article starts a new phrase: "gives the rotor the speed".
_HEAD_LAST = "[NAV]|[AN]*N(PD?[AN]*N)?"

# Without tags, a function word links if this share of its uses lies between two content words.
_LEAST_SHARE_OF_A_LINK = 0.5


class NounPhrases(NamedTuple):
    """Every run of tokens that has the shape of a term, those inside longer ones too."""

    spans: Spans
    is_whole: Flags
    """Whether no noun or adjective beside it makes it a part of a longer name."""
    roles: Ints
    """The role of each of the text's tokens."""


def find_noun_phrases(lexicon: Lexicon) -> NounPhrases:
    text = lexicon.text
    of_spelling = _tagged_roles(lexicon) if has_tags(text) else _guessed_roles(text)
    roles = of_spelling[text.spellings]
    pattern = _pattern_for(lexicon, roles)
    # Each token's role in a phrase that has begun before it, and in one that goes on after it.
    going_on, before = np.full((2, len(roles) + LONGEST), OTHER, np.int8)
    going_on[: len(roles)], before[1 : len(roles) + 1] = roles, roles
    going_on[text.offsets] = before[text.offsets] = OTHER
    starts = np.flatnonzero((roles >= NOUN) & (roles <= VERB)).astype(np.int32)
    codes, parts = roles[starts].astype(np.int16), []
    for length in range(1, LONGEST + 1):
        following = going_on[starts + length]
        fits = _fitting_codes(pattern, length)[codes]
        is_inside = (before[starts[fits]] == NOUN) | (following[fits] == NOUN)
        is_inside |= before[starts[fits]] == ADJECTIVE
        if pattern is _ADJECTIVES_AFTER:
            is_inside |= following[fits] == ADJECTIVE
        parts.append((starts[fits], np.full(len(is_inside), length, np.int8), ~is_inside))
        goes_on = (following != OTHER) & (following != VERB)
        starts, codes = starts[goes_on], (codes * len(_LETTERS) + following)[goes_on]
    starts, lengths, is_whole = map(np.concatenate, zip(*parts, strict=True))
    return NounPhrases(Spans(starts, lengths), is_whole, roles)


def has_tags(text: CorpusText) -> bool:
    return text.vocabulary.is_analysed


def has_case(word: str) -> bool:
    """Whether a word's script has capitals. In the others, a sign or two often make a word."""
    return word.lower() != word.upper()


def _pattern_for(lexicon: Lexicon, roles: Ints) -> str:
    rules = lexicon.grammar.rules
    if rules.head_noun == "last":
        return _HEAD_LAST
    is_noun, is_adjective = roles == NOUN, roles == ADJECTIVE
    after, before = is_noun[:-1] & is_adjective[1:], is_adjective[:-1] & is_noun[1:]
    follow = rules.adjectives_follow or np.count_nonzero(after) > np.count_nonzero(before)
    return _ADJECTIVES_AFTER if follow else _ADJECTIVES_BEFORE


@cache
def _fitting_codes(pattern: str, length: int) -> Flags:
    """For each run of roles, read as the digits of a number: whether it fits the pattern."""
    runs = map("".join, product(_LETTERS, repeat=length))
    return np.array([bool(re.fullmatch(pattern, run)) for run in runs])


def _tagged_roles(lexicon: Lexicon) -> Ints:
    text, is_tagged = lexicon.text, lexicon.grammar.is_tagged
    classes = text.words.classes[text.words.of_spelling]
    is_word, is_function = _may_be_in_a_term(text), classes == WordClass.FUNCTION
    conditions = {
        NOUN: is_word & is_tagged(*NOUNS, "X"),
        ADJECTIVE: is_word & is_tagged(*ADJECTIVES),
        VERB: is_word & is_tagged("VERB"),
        PREPOSITION: (classes <= WordClass.FUNCTION) & is_tagged("ADP"),
        ARTICLE: is_function & is_tagged("DET"),
    }
    return np.select(list(conditions.values()), list(conditions), OTHER).astype(np.int8)


def _guessed_roles(text: CorpusText) -> Ints:
    """Take every content word for a noun, and the function words between them for prepositions."""
    words = text.words
    is_word = _may_be_in_a_term(text)
    at_word = is_word[text.spellings]
    between = np.bincount(text.tokens[1:-1][at_word[:-2] & at_word[2:]], minlength=len(words))
    links = between >= _LEAST_SHARE_OF_A_LINK * np.bincount(text.tokens, minlength=len(words))
    links &= words.classes == WordClass.FUNCTION
    return np.select([is_word, links[words.of_spelling]], [NOUN, PREPOSITION]).astype(np.int8)


def _may_be_in_a_term(text: CorpusText) -> Flags:
    """Flag the spellings of content words, without the single letters of formulas and lists."""
    words = text.words
    is_long = [len(key) > 1 or not has_case(key) for key in words.keys]
    flags: Flags = (words.classes == WordClass.CONTENT) & np.array(is_long, np.bool_)
    return flags[words.of_spelling]
