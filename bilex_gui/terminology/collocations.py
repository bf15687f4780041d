"""Ranks the words that go with a headword, and translates each combination."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.log_likelihood import llr
from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Side
from bilex_gui.model.terminology import Collocation, Pattern, WordSketch
from bilex_gui.runtime.arrays import Ints
from bilex_gui.terminology.citing import Manner, Role
from bilex_gui.terminology.equivalents import Facing, Use, renderings
from bilex_gui.terminology.lookup import why_absent
from bilex_gui.terminology.matching import find, first_in_segment, spread_evenly
from bilex_gui.terminology.patterns import Partners, partners_of
from bilex_gui.terminology.side_text import SideText
from bilex_gui.terminology.texts import Texts
from bilex_gui.text.languages.tags import name_of

_MOST_IN_A_PATTERN = 12
_MOST_SEGMENTS_READ = 30
_MOST_LINES = 100
_FEWEST_SEGMENTS = 2
_LEAST_LOG_LIKELIHOOD = 6.63  # chance gives more than this once in a hundred times
_HIGHEST_LOG_DICE = 14
_LEAST_CERTAINTY = 0.35


class _Combination(NamedTuple):
    pattern: Pattern
    places: Ints
    """A row of positions for each segment that holds it."""
    score: float


def collocations_of(texts: Texts, headword: str) -> WordSketch:
    text = texts.sides[Side.SOURCE]
    if not len(places := find(text, headword).places):
        return WordSketch(notes=(why_absent(texts, headword, Side.SOURCE),))
    combinations = sorted(
        (one for found in partners_of(text, places) for one in _strongest(text, places, found)),
        key=lambda one: -one.score,
    )
    samples = [
        rows[texts.sample(text.segment_of[rows[:, 0]], _MOST_SEGMENTS_READ)]
        for rows in (texts.aligned(Side.SOURCE, one.places) for one in combinations)
    ]
    facings = texts.facings(Side.SOURCE, samples)
    found = [_translated(texts, *both) for both in zip(combinations, facings, strict=True)]
    notes = []
    if not found:
        notes.append(f"No word goes with “{headword}” often enough to be a collocation.")
    elif not any(facings):
        notes.append("Only unaligned text has these, so they have no translations.")
    if not text.is_tagged:
        reason = (
            "A project by forms has no parts of speech"
            if texts.index.units is Units.FORMS
            else f"Bilex has no tagger for {name_of(text.words.language)}"
        )
        notes.append(f"{reason}, so it can tell only which words stand side by side.")
    return WordSketch(tuple(found), tuple(notes))


def _strongest(text: SideText, places: Ints, partners: Partners) -> Iterator[_Combination]:
    """Yield the combinations of one pattern that chance does not explain, by logDice."""
    words = text.words_at(partners.positions)
    together = np.bincount(words, minlength=len(text.words)).astype(np.float64)
    alone = np.bincount(text.words.of_spelling, partners.frequencies)
    seen = np.flatnonzero(together >= _FEWEST_SEGMENTS)
    together, alone = together[seen], np.maximum(alone[seen], together[seen])
    own = np.full(len(seen), max(len(places), together.max(initial=0)), np.float64)
    # Any noun has some adjective, verb or preposition, so chance is reckoned among the nouns.
    slots = max(float(text.counts[text.is_noun].sum()), float(text.counts.sum()) / 5)
    is_telling = llr(together, own, alone, slots + len(places)) >= _LEAST_LOG_LIKELIHOOD
    scores = _HIGHEST_LOG_DICE + np.log2(2 * together / (own + alone))
    order = np.argsort(-scores, kind="stable")
    for row in order[is_telling[order]][:_MOST_IN_A_PATTERN].tolist():
        is_own = words == seen[row]
        rows = np.column_stack([places[partners.rows[is_own]], partners.positions[is_own]])
        rows = first_in_segment(text, np.sort(rows[np.argsort(rows[:, 0])]))
        if len(rows) >= _FEWEST_SEGMENTS:
            yield _Combination(partners.pattern, rows, float(scores[row]))


def _translated(texts: Texts, combination: _Combination, facings: list[Facing]) -> Collocation:
    pattern, places, score = combination
    source, target = texts.citers
    polled = spread_evenly(places, _MOST_LINES).tolist()
    manner = source.manner_of(polled, is_verbal=pattern is Pattern.VERB_NOUN)
    if pattern is Pattern.NOUN_PREPOSITION:
        manner = Manner(Role.NOUN, manner.is_plural, ends_with_function_word=True)
    text = texts.sides[Side.TARGET]
    found = renderings(text, facings)
    # A dictionary gives a verb for a verb, even if the translators mostly made a noun of it.
    like = text.is_verb if pattern is Pattern.VERB_NOUN else text.is_noun
    found.sort(key=lambda one: not (one.certainty >= _LEAST_CERTAINTY and one.has(text, like)))
    uses = found[0].uses if found and found[0].certainty >= _LEAST_CERTAINTY else []
    translation = target.cite([use.other for use in uses], manner) if uses else ""
    read = [use for one in found for use in one.uses]
    shown = {use.segment for use in read}
    others: list[Use] = texts.untranslated(Side.SOURCE, np.array(polled))
    lines = texts.lines(
        Side.SOURCE, uses, read[len(uses) :], [use for use in others if use.segment not in shown]
    )
    return Collocation(pattern, source.cite(polled, manner), translation, len(places), score, lines)
