"""Ranks the words that go with a headword, and translates each combination."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.log_likelihood import llr
from bilex_gui.extract.terms.phrase_shapes import PARTICIPLE
from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Side
from bilex_gui.model.terminology import Collocation, Pattern, WordSketch
from bilex_gui.runtime.arrays import Ints
from bilex_gui.terminology.citing.manner import Manner, Role, manner_of, manner_of_translations
from bilex_gui.terminology.equivalents import Rendering, renderings
from bilex_gui.terminology.facings import Facing
from bilex_gui.terminology.lookup import why_absent
from bilex_gui.terminology.matching import find, first_in_segment, spread_evenly
from bilex_gui.terminology.patterns import Partners, partners_of
from bilex_gui.terminology.side_text import NOWHERE, SideText
from bilex_gui.terminology.texts import Texts
from bilex_gui.text.languages.tags import name_of

_MOST_IN_A_PATTERN = 12
_MOST_SEGMENTS_READ = 30
_MOST_LINES = 100
_FEWEST_SEGMENTS = 2
_LEAST_LOG_LIKELIHOOD = 6.63  # chance gives more than this once in a hundred times
_HIGHEST_LOG_DICE = 14
_LEAST_LEAD_OF_A_PREPOSITION = 3  # over its share after all nouns
_LEAST_SHARE_OF_A_TRANSLATION = 0.07
_LEAST_SHARE_OF_THE_COMMONEST = 0.6
_LEAST_SHARE_OF_A_FIXED_PREPOSITION = 0.8
_FEWEST_SEGMENTS_OF_A_HABIT = 3
_FEWEST_SEGMENTS_WITHOUT_A_TRANSLATION = 5
_LEAST_CERTAINTY, _LEAST_CERTAINTY_OF_A_SINGLE_USE = 0.35, 0.55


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
    # A rare combination that no translator took for a unit is mostly chance.
    found = [
        one
        for one, read in zip(found, facings, strict=True)
        if one.target or not read or one.segments >= _FEWEST_SEGMENTS_WITHOUT_A_TRANSLATION
    ]
    found.sort(key=lambda one: not one.target or _lacks_preposition(one))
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


def _lacks_preposition(collocation: Collocation) -> bool:
    return collocation.pattern is Pattern.NOUN_PREPOSITION and " " not in collocation.target


def _strongest(text: SideText, places: Ints, partners: Partners) -> Iterator[_Combination]:
    """Yield the combinations of one pattern that chance does not explain, by logDice."""
    words = text.words_at(partners.positions)
    together = np.bincount(words, minlength=len(text.words)).astype(np.float64)
    alone = np.bincount(text.words.of_spelling, partners.frequencies).astype(np.float64)
    seen = np.flatnonzero(together >= _FEWEST_SEGMENTS)
    together, alone = together[seen], np.maximum(alone[seen], together[seen])
    own = np.full(len(seen), max(len(places), together.max(initial=0)), np.float64)
    # Any noun has some adjective, verb or preposition, so chance is reckoned among the nouns.
    slots = max(float(text.counts[text.is_noun].sum()), float(text.counts.sum()) / 5)
    is_telling = llr(together, own, alone, slots + len(places)) >= _LEAST_LOG_LIKELIHOOD
    if partners.pattern is Pattern.NOUN_PREPOSITION and len(seen):
        # The commonest one (of) follows any noun, and is worth listing only if the noun needs it.
        is_any_nouns = seen == text.words.of_spelling[partners.frequencies.argmax()]
        is_telling &= ~is_any_nouns | (together > _LEAST_SHARE_OF_THE_COMMONEST * own)
        is_telling &= together / own >= _LEAST_LEAD_OF_A_PREPOSITION * alone / slots
    scores = _HIGHEST_LOG_DICE + np.log2(2 * together / (own + alone))
    order = np.argsort(-scores, kind="stable")
    for row in order[is_telling[order]][:_MOST_IN_A_PATTERN].tolist():
        is_own = words == seen[row]
        rows = np.column_stack([places[partners.rows[is_own]], partners.positions[is_own]])
        rows = first_in_segment(text, np.sort(rows[np.argsort(rows[:, 0])]))
        if partners.pattern is Pattern.VERB_NOUN and _is_attribute(text, rows):
            continue
        if len(rows) >= _FEWEST_SEGMENTS:
            if partners.pattern is not Pattern.VERB_NOUN:
                rows = _with_fixed_preposition(text, rows)
            yield _Combination(partners.pattern, rows, float(scores[row]))


def _is_attribute(text: SideText, places: Ints) -> bool:
    """Tell whether a verb is only ever one participle before its noun: existing legislation."""
    firsts = text.spellings[places[:, 0]]
    is_one_form = len({text.vocabulary.forms.of_spelling[one] for one in firsts.tolist()}) == 1
    is_joined = (np.diff(places) == 1).all()
    return bool(is_one_form and is_joined and text.tagged(PARTICIPLE)[firsts].any())


def _with_fixed_preposition(text: SideText, places: Ints) -> Ints:
    """Add the preposition that nearly always comes first: in other words, on behalf of."""
    before = text.beside(places[:, 0], -1)
    words = np.where(text.holds(text.tagged("ADP"), before), text.words_at(before), NOWHERE)
    usual, count = Counter(words.tolist()).most_common(1)[0]
    least = max(_LEAST_SHARE_OF_A_FIXED_PREPOSITION * len(places), _FEWEST_SEGMENTS_OF_A_HABIT)
    if usual == NOWHERE or count < least:
        return places
    return np.column_stack([before, places]).compress(words == usual, axis=0)


def _translated(texts: Texts, combination: _Combination, facings: list[Facing]) -> Collocation:
    pattern, places, score = combination
    (source, target), (own, text) = texts.citers, texts.sides
    polled = spread_evenly(places, _MOST_LINES)
    manner = manner_of(own, polled.tolist(), is_verbal=pattern is Pattern.VERB_NOUN)
    if pattern is not Pattern.NEIGHBOURS and manner.role is Role.OTHER:
        # The pattern is surer than the tags of its words.
        manner = manner._replace(role=Role.OTHER if manner.opens_with_function_word else Role.NOUN)
    cited = source.cite(polled.tolist(), manner)
    found = renderings(text, facings)
    best = next((one.uses for one in found if _translates(text, one, manner, len(facings))), [])
    translation = (
        target.cite([use.other for use in best], manner_of_translations(own, manner, cited))
        if best
        else ""
    )
    read = [use for one in found if one.uses is not best for use in one.uses]
    lines = texts.lines(Side.SOURCE, best, read, texts.untranslated(Side.SOURCE, polled))
    return Collocation(pattern, cited, translation, len(places), score, lines)


def _translates(text: SideText, rendering: Rendering, manner: Manner, segments: int) -> bool:
    """Tell whether a dictionary could print this as the translation of a whole collocation."""
    count = len(rendering.uses)
    if count < _LEAST_SHARE_OF_A_TRANSLATION * segments:
        return False
    is_sure = rendering.certainty >= (
        _LEAST_CERTAINTY if count > 1 else _LEAST_CERTAINTY_OF_A_SINGLE_USE
    )
    if manner.role is Role.VERB:  # a verb for a verb, even if translators mostly make a noun of it
        return is_sure and (rendering.has(text, text.is_verb) or not text.is_tagged)
    is_habit = count >= max(segments / 2, _FEWEST_SEGMENTS_OF_A_HABIT)
    is_word = manner.role is Role.OTHER or rendering.has(text, text.is_content)
    return (is_sure or is_habit) and is_word
