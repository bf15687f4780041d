"""Reads the build of a phrase from its words' parts of speech: which word leads it, and how."""

from typing import NamedTuple

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.text.languages.rules import LanguageRules

Tags = tuple[str, ...]

# Tags of Bilex's own, beside the universal ones.
REFLEXIVE = "REFL"
INFINITIVE_MARKER = "INF"
PARTICIPLE = "PTCP"

NOUNS = ("NOUN", "PROPN")
VERBS = ("VERB", "AUX", PARTICIPLE)
ADJECTIVES = ("ADJ", PARTICIPLE)


class Shape(NamedTuple):
    """A phrase may have both a noun and a verb to lead it: "developing countries"."""

    noun: int
    """The place of the noun that heads it, or `NONE`."""
    verb: int
    """The place of the verb that heads it, or `NONE`."""
    adjectives: tuple[int, ...]
    """The places of the adjectives that belong to the noun."""


def shape_of(tags: Tags, rules: LanguageRules) -> Shape:
    noun = _head_noun(tags, rules)
    adjectives = () if noun == NONE else _adjectives(tags, noun, rules)
    return Shape(noun, _head_verb(tags, rules), adjectives)


def is_adjectival(tags: Tags) -> bool:
    """Return whether the tags are those of an adjective with words that qualify it, or of two."""
    return len(tags) > 1 and tags[-1] in ADJECTIVES and set(tags) <= {*ADJECTIVES, "ADV", "CCONJ"}


def _head_noun(tags: Tags, rules: LanguageRules) -> int:
    place = next((place for place, tag in enumerate(tags) if tag in NOUNS), NONE)
    before = tags[: max(place, 0)]
    if rules.head_noun == "last" and before[:1] == ("VERB",):  # it may be a participle
        before = (PARTICIPLE, *before[1:])
    if place == NONE or not set(before) <= {*ADJECTIVES, "ADV", "CCONJ"}:
        return NONE
    if before and (before[0] == "CCONJ" or before[-1] not in ADJECTIVES):
        return NONE
    while rules.head_noun != "first" and place + 1 < len(tags) and tags[place + 1] in NOUNS:
        place += 1
    rest = tags[place + 1 :]
    if "VERB" in rest or "AUX" in rest:
        return NONE
    if rules.head_noun == "last" and rest and rest[0] in ADJECTIVES and rest[-1] in NOUNS:
        return len(tags) - 1  # energy saving measures
    return place


def _adjectives(tags: Tags, noun: int, rules: LanguageRules) -> tuple[int, ...]:
    end = noun + 1
    while end < len(tags) and tags[end] in (*ADJECTIVES, "ADV", "CCONJ"):
        end += 1
    if not rules.adjectives_follow or (end < len(tags) and tags[end] in NOUNS):
        end = noun  # they belong to the next noun: защита персональных данных
    return tuple(place for place in range(end) if tags[place] in ADJECTIVES)


def _head_verb(tags: Tags, rules: LanguageRules) -> int:
    if not rules.verb_place or "SCONJ" in tags[:1]:
        return NONE
    last = len(tags) - 1
    if rules.verb_place != "first":
        if tags[last] in VERBS:
            return last
        if tags[last] == "ADP" and tags[last - 1] in VERBS and rules.verb_place == "second":
            return last - 1
        return 0 if rules.verb_place == "second" and tags[0] in ("VERB", "AUX") else NONE
    for place, tag in enumerate(tags):
        if tag in VERBS:
            return place
        if tag not in ("ADV", "PART", REFLEXIVE, INFINITIVE_MARKER):
            break
    return NONE
