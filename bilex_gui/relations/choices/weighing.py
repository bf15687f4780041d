"""Holds a prospect against the corpora, and makes a choice of it if the evidence is enough."""

import math
from dataclasses import replace

from bilex_gui.model.choices import DISAGREEMENTS, Alternative, Choice, ChoiceKind, Pattern
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Side
from bilex_gui.model.relations import LEAST_SEGMENTS
from bilex_gui.relations.choices.evidence import Evidence
from bilex_gui.relations.choices.pair_table import PairTable
from bilex_gui.relations.choices.prospects import Prospect, are_akin, holds

_MOST_SHARE_ALONE = 0.2
"""A pair with no more than this share of its segments to itself has no life of its own."""
_WORTH = {
    Pattern.APART: 0.5,
    Pattern.SHADOWED: 1.5,
    Pattern.INSEPARABLE: 1,
    Pattern.EXTENDED: 0.8,
    Pattern.UNALIGNED: 0.5,
    Pattern.IDIOMATIC: 1,
    Pattern.REDUNDANT: 0.7,
    Pattern.BORROWED: 1.5,
    Pattern.FORBIDDEN: 10,
    Pattern.LITERAL: 0.5,
}
_WORTH_OF_CONTEXTS = 0.6  # for each of the two pairs, if its contexts mark all its segments
_WORTH_OF_AN_ACCEPTED_IDIOM = 0.4  # it is more often meant than an inconsistency
_WORTH_OF_THE_REVERSE = 0.55
"""Two headwords can share a translation without either entry needing a word about it."""


def weigh(
    table: PairTable, evidence: Evidence, prospect: Prospect, *, only_disagreements: bool = False
) -> Choice | None:
    kind, one, other, pattern = prospect
    hits, other_hits = evidence.hits(one.pair), evidence.hits(other.pair)
    alone = {one.pair: hits.without(other_hits), other.pair: other_hits.without(hits)}
    one = replace(one, segments=len(hits.segments), alone=len(alone[one.pair].segments))
    other = replace(other, segments=len(other_hits.segments), alone=len(alone[other.pair].segments))
    side = Side.SOURCE if kind is ChoiceKind.TRANSLATIONS else Side.TARGET
    if kind is ChoiceKind.PHRASE:
        pattern = _of_phrase(one, other, pattern)
    else:
        one, other = sorted((one, other), key=lambda own: (-own.segments, -own.score, own.pair))
        one, other, pattern = _of_rivals(table, Side(1 - side), one, other)
    if pattern is None:
        return None
    if prospect.is_decided and pattern in DISAGREEMENTS:
        kind = ChoiceKind.ENTRIES
    elif only_disagreements:
        return None
    worth, segments = _WORTH[pattern], min(one.segments, other.segments)
    if pattern is Pattern.APART:
        segments = min(one.alone, other.alone)
        near, other_near = evidence.parting_contexts(side, alone[one.pair], alone[other.pair])
        one, other = replace(one, contexts=near.words), replace(other, contexts=other_near.words)
        worth += _WORTH_OF_CONTEXTS * (math.sqrt(near.share) + math.sqrt(other_near.share))
        if kind is ChoiceKind.HEADWORDS:
            worth *= _WORTH_OF_THE_REVERSE
    if pattern is Pattern.IDIOMATIC and kind is ChoiceKind.ENTRIES:
        worth = _WORTH_OF_AN_ACCEPTED_IDIOM
    chance = one.score if pattern is Pattern.FORBIDDEN else min(one.score, other.score)
    return Choice(kind, one, other, worth * chance * math.log2(2 + segments), pattern)


def _of_rivals(
    table: PairTable, side: Side, one: Alternative, other: Alternative
) -> tuple[Alternative, Alternative, Pattern | None]:
    """Tell the pattern of two pairs that differ on one side, of which the first is commoner."""
    term, other_term = (table.term(side, own.pair[side]) for own in (one, other))
    if not one.segments and not table.index.is_aligned.all():
        return one, other, Pattern.UNALIGNED
    if other.segments < LEAST_SEGMENTS:
        return one, other, None
    if holds(term, other_term):
        one, other, term, other_term = other, one, other_term, term
    if holds(other_term, term):
        if _is_shadowed(one):
            return other, one, Pattern.SHADOWED
        return one, other, Pattern.EXTENDED
    if _is_shadowed(other):
        if len(term) == len(other_term) == 1 and are_akin(table, side, *term, *other_term):
            return one, other, None  # Bürgerinnen und Bürger: both are right
        is_mutual = one.alone < 2 * other.alone + LEAST_SEGMENTS
        return one, other, Pattern.INSEPARABLE if is_mutual else Pattern.SHADOWED
    if other.alone < LEAST_SEGMENTS or _differ_in_grammar_only(table, side, term, other_term):
        return one, other, None
    return one, other, Pattern.APART


def _of_phrase(phrase: Alternative, part: Alternative, suggested: Pattern | None) -> Pattern | None:
    if suggested is Pattern.FORBIDDEN:  # the user's word needs no corpus
        return suggested
    are_accepted = phrase.status is part.status is Status.ACCEPTED
    if suggested is Pattern.IDIOMATIC:
        is_attested = min(phrase.alone, part.alone) >= LEAST_SEGMENTS
        # Where the part's usual translation is there too, the phrase's is merely cut short.
        is_omitted = 2 * phrase.alone >= phrase.segments
        return suggested if is_omitted and (is_attested or are_accepted) else None
    if phrase.segments < LEAST_SEGMENTS:
        return None
    return Pattern.BORROWED if suggested is Pattern.REDUNDANT and _is_shadowed(part) else suggested


def _is_shadowed(own: Alternative) -> bool:
    return own.alone <= _MOST_SHARE_ALONE * own.segments


def _differ_in_grammar_only(
    table: PairTable, side: Side, one: tuple[int, ...], other: tuple[int, ...]
) -> bool:
    """Nobody must choose between two forms of a word, or between a noun and its verb.

    Nor between headwords of two parts of speech, which share a homograph: Recht, richtig, right.
    """
    if len(one) != len(other):
        return False
    words = table.index.words(side)
    return all(
        words.lemmas[own] == words.lemmas[its]
        or (
            words.tags[own] != words.tags[its]
            and (side is Side.SOURCE or are_akin(table, side, own, its))
        )
        for own, its in zip(one, other, strict=True)
    )
