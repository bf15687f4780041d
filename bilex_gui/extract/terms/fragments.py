"""Tells, by their tags, the runs of words that no dictionary would print."""

from itertools import pairwise

import numpy as np

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.phrase_grammar import Poll
from bilex_gui.extract.terms.phrase_shapes import (
    ADJECTIVES,
    INFINITIVE_MARKER,
    NOUNS,
    VERBS,
    Tags,
    shape_of,
)
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.text.languages.rules import LanguageRules

_NEARLY_ALWAYS = 0.85
_FEWEST_OCCURRENCES = 3
_LEAST_SHARE_AT_A_MARK = 0.3
_JOINERS = ("-", "'")


def are_fragments(lexicon: Lexicon, phrases: Ints) -> Flags:
    """Flag the phrases that are unfinished, a clause, or a piece of something longer."""
    grammar = lexicon.grammar
    rules = grammar.rules
    if not rules.head_noun:
        return np.zeros(len(phrases), np.bool_)
    poll = Poll.of(lexicon.terms, phrases)
    patterns, pattern_of, _ = grammar.usual_tags(poll)

    def where(flags: list[bool]) -> Flags:
        return np.array(flags, np.bool_)[pattern_of]

    def mostly(*tags: str, after: bool = False) -> Flags:
        return grammar.beside(poll, grammar.is_tagged(*tags), after=after) >= _NEARLY_ALWAYS

    is_common = poll.sizes >= _FEWEST_OCCURRENCES
    # What often ends a clause is complete, whatever its tags: "thank you", "as you know".
    at_mark = grammar.beside(poll, grammar.is_tagged("PUNCT"), after=True)
    is_complete = is_common & (at_mark >= _LEAST_SHARE_AT_A_MARK)
    flags = where([_is_ill_formed(tags, rules) for tags in patterns])
    flags |= where([_is_open(tags, rules) for tags in patterns]) & ~is_complete
    flags |= where([_may_lack_preposition(tags) for tags in patterns]) & mostly("ADP")

    # A compound's first part, cut off at its mark: gemeinsame Außen-, raison d'.
    is_joiner = np.array([text in _JOINERS for text in lexicon.text.vocabulary.spellings])
    flags |= grammar.beside(poll, is_joiner, after=True) >= _NEARLY_ALWAYS

    is_nominal = where([tags[0] != "ADP" and tags[-1] in NOUNS for tags in patterns]) & is_common
    flags |= is_nominal & mostly(*NOUNS, "X") & _has_one_neighbour(lexicon, poll, poll.starts - 1)
    if rules.head_noun == "last":  # World Trade, of the World Trade Organisation
        after = poll.starts + poll.lengths
        flags |= is_nominal & mostly(*NOUNS, after=True) & _has_one_neighbour(lexicon, poll, after)
    return flags


def _is_ill_formed(tags: Tags, rules: LanguageRules) -> bool:
    noun = shape_of(tags, rules).noun
    return (
        "CCONJ" in (tags[0], tags[-1])
        or (tags[0] == "NUM" and set(tags[1:]) <= set(NOUNS))
        or tags in (("VERB", INFINITIVE_MARKER, "VERB"), ("ADP", "ADJ", "ADP"))
        or (noun != NONE and len(tags) > 2 and tags[-1] == "ADP")
        or (noun != NONE and tags[noun + 1 : noun + 3] == ("CCONJ", "DET"))
        or (rules.verb_place == "second" and tags[0] == "VERB" and tags[-1] != "ADP")
    )


def _is_open(tags: Tags, rules: LanguageRules) -> bool:
    """Return whether the tags call for more words, or have a subject and its verb."""
    if tags[-1] in ("DET", "PRON", INFINITIVE_MARKER):
        return tags[0] not in ("ADP", "ADV")  # not "vor allem" or "in order to"
    if tags[-1] == "ADJ" and not rules.adjectives_follow and not rules.adjective_endings:
        return tags[-2] in ADJECTIVES or (tags[-2] == "DET" and tags[0] in VERBS)
    pairs = set(pairwise(tags))
    subjects = ("PRON", *NOUNS) if rules.verb_place == "first" else ()
    return any((subject, verb) in pairs for subject in subjects for verb in ("VERB", "AUX"))


def _may_lack_preposition(tags: Tags) -> bool:
    """Return whether a preposition before the phrase would belong to it: zum Ausdruck bringen."""
    return tags[0] in ("DET", "X") or (tags[0] in NOUNS and tags[-1] in VERBS)


def _has_one_neighbour(lexicon: Lexicon, poll: Poll, positions: Ints) -> Flags:
    words = lexicon.text.tokens.take(positions, mode="clip").astype(np.int64)
    return poll.share(words == words[poll.commonest(words)][poll.rows]) >= _NEARLY_ALWAYS
