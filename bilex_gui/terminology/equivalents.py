"""Groups the occurrences of a phrase by what translates them."""

import heapq
import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from bilex_gui.runtime.arrays import Flags
from bilex_gui.terminology.facings import FACES, SURE, Facing
from bilex_gui.terminology.side_text import SideText

_WEIGHT_OF_A_PART = 0.3  # of a vote, if a word of the phrase is left untranslated
_LONGEST_GAP, _LONGEST_GAP_BETWEEN_NOUNS = 2, 3
_RIVALS_WEIGHED = 12
_LEAST_CHANCE = 0.03
_UNSEEN = 0.15  # the count that a wording has before any other segment shows it

Words = tuple[int, ...]


class Use(NamedTuple):
    """An occurrence of a phrase, and the positions of what translates it there."""

    segment: int
    own: list[int]
    other: list[int]
    certainty: float


class Rendering(NamedTuple):
    """The uses of a phrase that have the same translation, whatever its forms and articles."""

    words: Words
    """The translation's content words, or its function words if it has no others."""
    uses: list[Use]

    def has(self, text: SideText, flags: Flags) -> bool:
        """Tell whether most of its uses have a token with one of these spellings."""
        having = sum(bool(flags[text.spellings[use.other]].any()) for use in self.uses)
        return 2 * having > len(self.uses)

    @property
    def certainty(self) -> float:
        return sum(use.certainty for use in self.uses) / len(self.uses)


def renderings(other: SideText, facings: Sequence[Facing]) -> list[Rendering]:
    """Group a phrase's occurrences by their translations, the best attested first.

    The aligner drops a word here and adds one there. So each occurrence is read twice: by its own
    links, and then in the light of the translations that the other occurrences have.
    """
    firsts = [_linked_tokens(other, facing) for facing in facings]
    keys = [_words_of(other, positions) for positions in firsts]
    casts = [
        1 if facing.is_covered_by(other, first) else _WEIGHT_OF_A_PART
        for facing, first in zip(facings, firsts, strict=True)
    ]
    votes: dict[Words, float] = defaultdict(float)
    for key, cast in zip(keys, casts, strict=True):
        votes[key] += cast
    rivals = heapq.nlargest(_RIVALS_WEIGHED, filter(None, votes), votes.__getitem__)
    uses: dict[Words, list[Use]] = defaultdict(list)
    for facing, first, own_key, cast in zip(facings, firsts, keys, casts, strict=True):
        likeliest = _likeliest_tokens(other, facing)
        choices = {
            key: [likeliest[word] for word in key] for key in rivals if likeliest.keys() >= {*key}
        }
        if own_key:
            choices[own_key] = first
        weights = {
            key: math.log(votes[key] - cast * (key == own_key) + _UNSEEN)
            + sum(_log_odds(facing.chances.get(one, 0)) for one in positions)
            + math.log(1 if facing.is_covered_by(other, positions) else _WEIGHT_OF_A_PART)
            for key, positions in choices.items()
            if any(one in facing.chances for one in positions)
        }
        if weights:
            key = max(weights, key=weights.__getitem__)
            uses[key].append(_use(other, facing, sorted(choices[key])))
    found = [Rendering(key, own) for key, own in uses.items()]
    return sorted(found, key=lambda one: -sum(use.certainty for use in one.uses))


def _use(text: SideText, facing: Facing, positions: list[int]) -> Use:
    certainty = min(sum(facing.chances.get(one, 0) for one in positions) / len(positions), 1)
    certainty *= 1 if facing.is_covered_by(text, positions) else _WEIGHT_OF_A_PART
    return Use(facing.segment, facing.own, _with_function_words(text, facing, positions), certainty)


def _log_odds(chance: float) -> float:
    chance = min(max(chance, _LEAST_CHANCE), 1 - _LEAST_CHANCE)
    return math.log(chance / (1 - chance) * (1 - FACES) / FACES)


def _words_of(text: SideText, positions: Sequence[int]) -> Words:
    return tuple(sorted({int(text.words.of_spelling[text.spellings[one]]) for one in positions}))


def _linked_tokens(text: SideText, facing: Facing) -> list[int]:
    """Return the content words that face a phrase, or else the function words that do."""
    chances, spellings = facing.chances, text.spellings
    linked = sorted(one for one, chance in chances.items() if chance >= FACES)
    found = [one for one in linked if text.is_content[spellings[one]]]
    if not found:
        # Only a phrase's function words face an article, so the best of the weak links is likelier.
        weak = {one for own in facing.partners for one in own if text.is_content[spellings[one]]}
        found = [one for one in linked if text.is_function[spellings[one]]]
        if weak and not facing.is_covered_by(text, found):
            return [max(sorted(weak), key=chances.__getitem__)]
    found = _completed(text, facing, found)
    # Two verbs seldom translate one: the second is a modal, or belongs to the next clause.
    verbs = sorted((one for one in found if text.is_verb[spellings[one]]), key=chances.__getitem__)
    found = [one for one in found if one not in verbs[:-1] or chances[one] >= SURE]
    # And beside the translation of a phrase that has no verb, a verb belongs to the sentence.
    nouns = [one for one in found if text.is_noun[spellings[one]]]
    if not facing.has_verb and not set(found) <= set(verbs):
        found = [one for one in found if one not in verbs or _is_attribute(text, one, nouns)]
    if len(found) < 2:
        return found
    clusters = [found[:1]]
    for before, one in pairwise(found):
        if one - before > _LONGEST_GAP + 1:
            clusters.append([])
        clusters[-1].append(one)
    main = max(clusters, key=lambda cluster: sum(chances[one] for one in cluster))
    # A word that stands apart is mostly a wrong link, unless it is a verb or beyond doubt.
    return [
        one
        for one in found
        if one in main
        or (len(facing.own) > 1 and (chances[one] >= SURE or text.is_verb[spellings[one]]))
    ]


def _completed(text: SideText, facing: Facing, found: list[int]) -> list[int]:
    """Add a weak link for each word that is left out, if it leads next door or to a verb."""
    for partners in facing.partners if found else ():
        if partners.isdisjoint(found):
            fitting = [
                one
                for one in sorted(partners)
                if text.is_content[spelling := text.spellings[one]]
                and (one - 1 in found or one + 1 in found or text.is_verb[spelling])
            ]
            found = sorted([*found, *heapq.nlargest(1, fitting, facing.chances.__getitem__)])
    return found


def _is_attribute(text: SideText, verb: int, nouns: Sequence[int]) -> bool:
    """Tell whether a verb stands where an adjective would: a written question."""
    return verb + 1 in nouns or (text.rules.adjectives_follow and verb - 1 in nouns)


def _likeliest_tokens(text: SideText, facing: Facing) -> dict[int, int]:
    """Return, for each word of the facing segment, its token that is likeliest to be meant."""
    start, end = text.offsets[facing.segment : facing.segment + 2].tolist()
    words = text.words.of_spelling[text.spellings[start:end]].tolist()
    linked = sorted(facing.chances, key=facing.chances.__getitem__)
    tokens = {}
    for near in linked[-2:]:  # an unlinked word counts only beside a linked one
        for one in range(max(near - _LONGEST_GAP, start), min(near + _LONGEST_GAP + 1, end)):
            tokens[words[one - start]] = one
    return tokens | {words[one - start]: one for one in linked}


def _with_function_words(text: SideText, facing: Facing, positions: list[int]) -> list[int]:
    """Add the function words that stand among these tokens, and the linked ones beside them."""
    spellings, found = text.spellings, set(positions)
    for one in positions:
        for step in (-1, 1):
            near = one + step
            while facing.chances.get(near, 0) >= FACES and text.is_function[spellings[near]]:
                found.add(near)
                near += step
    for before, after in pairwise(sorted(found)):
        if _is_inside_a_phrase(text, before, after):
            found.update(range(before + 1, after))
    return sorted(found)


def _is_inside_a_phrase(text: SideText, before: int, after: int) -> bool:
    """Tell whether the tokens between two positions join them: Strategie (für) Chemikalien."""
    ends, gap = text.spellings[[before, after]], text.spellings[before + 1 : after]
    if not len(gap) or text.is_verb[ends].any():
        return False
    if len(gap) == 1 and text.vocabulary.spellings[gap[0]] == "-":
        return True
    if text.is_noun[ends].all() and len(gap) <= _LONGEST_GAP_BETWEEN_NOUNS:
        return not (text.is_mark[gap] | text.is_verb[gap]).any()
    return len(gap) <= _LONGEST_GAP and bool(text.is_function[gap].all())
