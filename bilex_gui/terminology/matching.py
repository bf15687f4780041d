"""Finds a typed term in one side's text, in any of its forms and with its verb at a distance."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.terminology.side_text import NOWHERE, SideText
from bilex_gui.text.folding import key_of
from bilex_gui.text.typed_terms import segmentations

Spellings = Collection[int]

_MOST_WORDS_TO_A_FREE_VERB = 15
_MOST_WORDS_BEFORE_A_NOUN = 3


class Matches(NamedTuple):
    """The occurrences of a term."""

    places: Ints
    """A row of positions for each occurrence, in the order of the text."""
    words: Sequence[int] = ()
    """The words that the term was typed with."""
    is_verbal: bool = False
    """Whether it is a verb, with or without other words, and was typed as a dictionary cites it."""


NO_MATCHES = Matches(np.zeros((0, 1), np.int64))


def find(text: SideText, term: str) -> Matches:
    """Find a term. *Take a decision* is also in *took this difficult decision*."""
    for words in segmentations(text.words, term):
        pattern = _in_typed_degree(text, term, text.words.spellings_in(words))
        verb = _cited_verb(text, term, words)
        if verb == NOWHERE or len(words) == 1:
            places = side_by_side(text, pattern)
        else:
            places = _with_free_verb(text, words, pattern, verb)
        if len(places):
            return Matches(places, words, verb != NOWHERE)
    return NO_MATCHES


def side_by_side(text: SideText, pattern: Sequence[Spellings]) -> Ints:
    """Return a row of positions for each run of tokens that has these spellings."""
    rarest = int(np.argmin([text.counts[list(one)].sum() for one in pattern]))
    anchors = text.positions_of(pattern[rarest])
    for place, spellings in enumerate(pattern):
        if place != rarest:
            there = text.spellings.take(anchors + (place - rarest), mode="clip")
            anchors = anchors[text.flags_of(spellings)[there]]
    for edge in {-rarest, len(pattern) - 1 - rarest} - {0}:
        anchors = anchors[text.beside(anchors, edge) != NOWHERE]
    return anchors[:, None] + (np.arange(len(pattern)) - rarest)


def first_in_segment(text: SideText, places: Ints) -> Ints:
    """Keep one occurrence for each segment."""
    return places.compress(np.diff(text.segment_of[places[:, 0]], prepend=NOWHERE) != 0, axis=0)


def spread_evenly(places: Ints, most: int) -> Ints:
    """Return all the rows, or so many from all over the text."""
    return places if len(places) <= most else places[np.arange(most) * len(places) // most]


def _in_typed_degree(text: SideText, term: str, pattern: Sequence[Spellings]) -> list[Spellings]:
    """Keep a comparative or a superlative as it was typed: the highest level is no high level."""
    vocabulary, narrowed = text.vocabulary, list(pattern)
    typed = term.lower().split()
    for place, spelling in enumerate(typed if len(typed) == len(pattern) else ()):
        number = vocabulary.numbers.get(spelling)
        is_lemma = (
            number is not None and text.words.keys[text.words.of_spelling[number]] == spelling
        )
        if number is not None and text.is_graded[number] and not is_lemma:
            stem = spelling[:-2] if text.rules.adjective_endings else spelling
            alike = [n for n in pattern[place] if vocabulary.spellings[n].lower().startswith(stem)]
            narrowed[place] = alike or pattern[place]
    return narrowed


def _cited_verb(text: SideText, term: str, words: Sequence[int]) -> int:
    """Return the place of the verb that leads a term, if that was typed as an infinitive."""
    typed = key_of(term, text.words.language)
    verbs = [
        place
        for place, word in enumerate(words)
        if text.words.tags[word] == "VERB" and text.is_content[text.words.spellings_of(word)[0]]
    ]
    last = len(words) - 1
    first, *others = (text.words.spellings_of(word) for word in words)
    if others and text.is_article[others[0][0]] and text.is_verb[first].any():
        verbs.append(0)  # mostly an adjective or a noun, but not here: open the file
    if text.rules.verb_place in ("second", "last"):
        if last in verbs and typed.endswith(text.words.keys[words[last]]):
            return last
    elif 0 in verbs and typed.split()[0] == text.words.keys[words[0]].split()[0]:
        return 0
    return NOWHERE


def _with_free_verb(
    text: SideText, words: Sequence[int], pattern: Sequence[Spellings], verb: int
) -> Ints:
    """Find a verb phrase. Its object may have another determiner, and adjectives."""
    rest = [place for place in range(len(words)) if place != verb]
    while len(rest) > 1 and text.is_article[text.words.spellings_of(words[rest[0]])[0]]:
        del rest[0]
    places = side_by_side(text, [pattern[place] for place in rest])
    is_verb = text.flags_of(pattern[verb]) & ~text.is_noun
    if text.rules.verb_place in ("second", "last"):
        within = ~is_verb & ~text.ends_clause
        before = text.past(places[:, 0], -1, within, _MOST_WORDS_TO_A_FREE_VERB)
        after = text.past(places[:, -1], 1, within, _MOST_WORDS_TO_A_FREE_VERB)
        verbs = np.where(text.holds(is_verb, after), after, before)
    else:
        is_object = rest[0] > 1 or text.words.tags[words[rest[0]]] in ("NOUN", "ADJ")
        within = modifiers(text) if is_object else text.tagged("ADV") & text.is_content
        verbs = text.past(places[:, 0], -1, within & ~is_verb, _MOST_WORDS_BEFORE_A_NOUN)
    # An imperative that opens a label is often tagged as a noun: Open File.
    opens = text.holds(text.flags_of(pattern[verb]), verbs) & (text.beside(verbs, -1) == NOWHERE)
    found = np.column_stack([verbs, places])[text.holds(is_verb, verbs) | opens]
    # Whatever the tags say, the phrase is there where it stands as typed.
    as_typed = side_by_side(text, pattern)[:, [verb, *rest]]
    return np.unique(np.sort(np.concatenate([found, as_typed])), axis=0)


def modifiers(text: SideText) -> Flags:
    """Flag what may stand between a verb and the noun that is its object."""
    return text.tagged("DET", "ADJ", "NUM", "ADV", "PRON")
