"""Finds the adjective, the verb and the preposition that go with a noun, by the tags around it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.terms.phrase_shapes import INFINITIVE_MARKER, PARTICIPLE
from bilex_gui.model.terminology import Pattern
from bilex_gui.runtime.arrays import Flags, Ints, ranges
from bilex_gui.terminology.matching import modifiers
from bilex_gui.terminology.side_text import NOWHERE, SideText

_MOST_MODIFIERS = 4
_MOST_AUXILIARIES = 3


class Partners(NamedTuple):
    """A term's occurrences that stand in one pattern, each with the token that it goes with."""

    pattern: Pattern
    rows: Ints
    """The numbers of the occurrences."""
    positions: Ints
    frequencies: Ints
    """For each spelling, how often it stands where it could be a partner in this pattern."""


def partners_of(text: SideText, places: Ints) -> Iterator[Partners]:
    """Yield the partners of a term's occurrences, pattern by pattern."""
    if not text.is_tagged:
        yield _neighbours(text, places)
        return
    heads = places[:, 0 if text.rules.adjectives_follow else -1]
    is_noun = text.holds(text.is_noun, heads)
    for pattern, found, flags in _around_nouns(text, places[is_noun, 0], places[is_noun, -1]):
        rows = np.flatnonzero(is_noun)
        counts = text.counts_after_nouns if pattern is Pattern.NOUN_PREPOSITION else text.counts
        frequencies = counts * flags
        yield Partners(pattern, rows[found != NOWHERE], found[found != NOWHERE], frequencies)
    if places.shape[1] == 1 and not is_noun.all():
        yield from _nouns_of(text, heads, np.flatnonzero(~is_noun))


def _neighbours(text: SideText, places: Ints) -> Partners:
    rows = np.tile(np.arange(len(places)), 2)
    found = np.append(text.beside(places[:, 0], -1), text.beside(places[:, -1], 1))
    kept = text.holds(text.is_content, found)
    return Partners(Pattern.NEIGHBOURS, rows[kept], found[kept], text.counts)


def _nouns_of(text: SideText, positions: Ints, rows: Ints) -> Iterator[Partners]:
    """Yield the nouns whose adjective or verb stands at one of the positions in these rows."""
    segments = np.unique(text.segment_of[positions[rows]])
    tokens = ranges(text.offsets[segments], np.diff(text.offsets)[segments])
    nouns = tokens[text.holds(text.is_noun, tokens)]
    for pattern, found, _ in _around_nouns(text, nouns, nouns):
        kept = np.isin(found, positions[rows])
        yield Partners(
            pattern,
            np.searchsorted(positions, found[kept]),
            nouns[kept],
            text.counts * text.is_noun,
        )


def _around_nouns(
    text: SideText, firsts: Ints, lasts: Ints
) -> Iterator[tuple[Pattern, Ints, Flags]]:
    """Yield each pattern with each noun's partner in it, or `NOWHERE`."""
    after = text.beside(lasts, 1)
    # In "the energy policy", the article and the verb are not those of "energy".
    is_head = ~text.holds(text.is_noun, after) | (text.rules.head_noun == "first")
    is_preposition = text.tagged("ADP") & ~text.is_mark & ~text.is_article
    for pattern, found, flags in (
        (Pattern.ADJECTIVE_NOUN, _adjectives(text, firsts, after), text.is_adjective),
        (Pattern.VERB_NOUN, _verbs(text, firsts, lasts), text.is_verb),
        (Pattern.NOUN_PREPOSITION, after, is_preposition),
    ):
        yield pattern, np.where(is_head & text.holds(flags, found), found, NOWHERE), flags


def _adjectives(text: SideText, firsts: Ints, after: Ints) -> Ints:
    before = text.beside(firsts, -1)
    found = np.where(_is_attribute(text, before), before, NOWHERE)
    if text.rules.adjectives_follow:
        return np.where(text.holds(text.is_adjective, after), after, found)
    return found


def _is_attribute(text: SideText, positions: Ints) -> Flags:
    """Flag adjectives, and the participles that stand for one: "a written", not "by making"."""
    is_participle = text.holds(text.tagged(PARTICIPLE), positions)
    is_inside = text.holds(text.tagged("DET", "ADJ"), text.beside(positions, -1))
    return text.holds(text.is_adjective, positions) & (
        ~is_participle | is_inside | (text.rules.verb_place != "first")
    )


def _verbs(text: SideText, firsts: Ints, lasts: Ints) -> Ints:
    """Return the verb that each noun is likely the object of."""
    before = text.beside(firsts, -1)
    starts = np.where(_is_attribute(text, before), before, firsts)
    opener = text.past(starts, -1, modifiers(text), _MOST_MODIFIERS)
    if text.rules.verb_place == "last":
        return text.past(lasts, 1, text.is_function | text.tagged("ADV"), _MOST_MODIFIERS)
    choose = _verb_in_either_place if text.rules.verb_place == "second" else _verb_before
    return np.where(text.holds(text.tagged("ADP"), opener), NOWHERE, choose(text, opener, lasts))


def _verb_before(text: SideText, opener: Ints, lasts: Ints) -> Ints:
    """The verb opens the object's phrase, except in a passive: the decision has been taken."""
    is_auxiliary = text.tagged("AUX")
    uses = np.bincount(text.words.of_spelling, text.counts * is_auxiliary)
    is_copula = text.words.of_spelling == uses.argmax()
    later = text.past(lasts, 1, is_auxiliary | text.tagged("ADV", "PART"), _MOST_AUXILIARIES)
    is_passive = text.holds(text.tagged(PARTICIPLE), later)
    is_passive &= text.holds(is_copula, text.beside(later, -1))
    is_subject = text.holds(is_auxiliary | text.tagged("VERB"), text.beside(lasts, 1))
    is_attribute = text.holds(text.is_article | text.tagged("ADJ"), text.beside(opener, -1))
    return np.where(is_passive, later, np.where(is_subject | is_attribute, NOWHERE, opener))


def _verb_in_either_place(text: SideText, opener: Ints, lasts: Ints) -> Ints:
    """The verb ends the clause (eine Entscheidung zu treffen), or stands second in it."""
    between = text.tagged("ADV", "PART", INFINITIVE_MARKER, "ADJ")
    later = text.past(lasts, 1, between, _MOST_MODIFIERS)
    goes_on = ~text.is_mark & ~text.is_verb & ~text.tagged("AUX", "CCONJ", INFINITIVE_MARKER)
    is_late = text.holds(text.is_verb, later) & ~text.holds(goes_on, text.beside(later, 1))
    # What follows an early verb is its subject, unless the case or a pronoun says otherwise.
    is_object = ~text.holds(text.grammar.has("Case", "Nom"), lasts)
    is_object |= text.holds(text.tagged("PRON"), text.beside(opener, 1))
    is_early = is_object & text.holds(text.tagged("VERB"), opener)
    found = np.where(is_late, later, np.where(is_early, opener, NOWHERE))
    return np.where(text.holds(text.grammar.has("Case", "Gen"), lasts), NOWHERE, found)
