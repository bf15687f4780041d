"""Looks up how any phrase is translated, in either direction."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.runs import Candidate
from bilex_gui.model.terminology import Equivalent, Lookup
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.wording import listed
from bilex_gui.terminology.citing.manner import Manner, Role, manner_of, manner_of_translations
from bilex_gui.terminology.citing.writing import as_written
from bilex_gui.terminology.equivalents import Rendering, renderings
from bilex_gui.terminology.matching import Matches, find, first_in_segment, spread_evenly
from bilex_gui.terminology.side_text import SideText
from bilex_gui.terminology.texts import Texts
from bilex_gui.text.folding import key_of
from bilex_gui.text.languages.tags import name_of
from bilex_gui.text.typed_terms import find_term

_MOST_SEGMENTS_READ = 200
_MOST_FORMS_POLLED = 60
_MOST_EQUIVALENTS = 15
_MOST_LINES = 500
_LEAST_CERTAINTY, _LEAST_CERTAINTY_OF_A_SINGLE_USE = 0.35, 0.55
_MOST_SEGMENTS_FOR_A_SINGLE_USE = 40


def look_up(
    texts: Texts, phrase: str, side: Side, candidates: Callable[[str], Iterable[Candidate]]
) -> Lookup:
    """Look a phrase up. `candidates` are asked for only if it is in no aligned segment."""
    own = texts.sides[side]
    matches = find(own, phrase)
    if not len(matches.places):
        return Lookup(phrase, 0, notes=(why_absent(texts, phrase, side),))
    places = first_in_segment(own, matches.places)
    phrase, manner = as_cited(texts, side, phrase, matches)
    lines = texts.lines(side, texts.untranslated(side, spread_evenly(places, _MOST_LINES)))
    if len(aligned := texts.aligned(side, places)):
        equivalents, notes = _translations(texts, side, phrase, manner, aligned)
    else:
        equivalents, notes = _candidates(texts, side, candidates(phrase))
    return Lookup(phrase, len(places), tuple(equivalents), notes, lines)


def why_absent(texts: Texts, phrase: str, side: Side) -> str:
    """Say that a side lacks a phrase, and what to try."""
    own, other = texts.sides[side], texts.sides[1 - side]
    language = own.words.language
    absent = f"“{phrase}” is not in the {name_of(language)} text."
    if len(find(other, phrase).places):
        return f"{absent} It is in the {name_of(other.words.language)} text."
    tokens = [token.spelling for token in own.vocabulary.tokenizer.tokens(phrase)]
    if len(tokens) < 2:
        return absent
    if unknown := [f"“{one}”" for one in dict.fromkeys(tokens) if not find_term(own.words, one)]:
        return f"{absent} No segment has {listed(unknown[:3], 'or')}."
    return f"{absent} Its words are, but not together: try a part of it."


def as_cited(texts: Texts, side: Side, typed: str, matches: Matches) -> tuple[str, Manner]:
    """Return a typed phrase in the corpus's letter case, and how its translations are cited."""
    text, citer = texts.sides[side], texts.citers[side]
    key = key_of(typed, text.words.language)
    polled = spread_evenly(matches.places, _MOST_FORMS_POLLED).tolist()
    exact = [one for one in polled if _key_at(text, one) == key]
    manner = manner_of(text, exact or polled, is_verbal=matches.is_verbal)
    if not exact:  # the corpus has other forms only, so what was typed is the citation form
        manner = manner._replace(is_plural=False)
    cited = [citer.cite(polled, manner), *([as_written(text, exact)] if exact else [])]
    spelled = next((one for one in cited if key_of(one, text.words.language) == key), typed)
    return spelled, manner_of_translations(text, manner, key)


def _key_at(text: SideText, tokens: list[int]) -> str:
    spellings = (text.vocabulary.spellings[one] for one in text.spellings[tokens])
    return key_of(" ".join(spellings), text.words.language)


def _translations(
    texts: Texts, side: Side, phrase: str, manner: Manner, places: Ints
) -> tuple[list[Equivalent], tuple[str, ...]]:
    own, other = texts.sides[side], texts.sides[1 - side]
    segments = own.segment_of[places[:, 0]]
    read = texts.sample(segments, _MOST_SEGMENTS_READ)
    sample = places[read]
    (facings,) = texts.facings(side, [sample])
    if manner.role is Role.VERB:  # whatever the tagger made of it in each segment
        facings = [one._replace(has_verb=True) for one in facings]
    found = renderings(other, facings)
    sure = [one for one in found if _is_trusted(other, one, manner, len(sample))]
    trusted = sure or found[:1]
    if manner.role is Role.VERB:  # of two that are as common, the verb comes first
        trusted.sort(key=lambda one: (-len(one.uses), not one.has(other, other.is_verb)))
    by_wording: dict[str, list[Rendering]] = defaultdict(list)
    for one in trusted[:_MOST_EQUIVALENTS]:
        by_wording[texts.citers[other.side].cite([use.other for use in one.uses], manner)].append(
            one
        )
    equivalents = []
    for wording, alike in by_wording.items():
        count = min(
            sum(texts.count(side, one, segments, segments[read]) for one in alike), len(places)
        )
        lines = texts.lines(side, (use for one in alike for use in one.uses))
        pair = Pair(wording, phrase) if side else Pair(phrase, wording)
        equivalents.append(Equivalent(*pair, count / len(places), count, lines))
    notes = []
    if not equivalents:
        notes.append("Nothing in its segments clearly translates it.")
    elif not sure:
        notes.append("This is a guess, and may be only a part of the translation. See its lines.")
    elif len(sample) < len(places):
        notes.append(f"The counts are estimated from {len(sample)} of {len(places):,} segments.")
    return sorted(equivalents, key=lambda one: -one.segments), tuple(notes)


def _is_trusted(text: SideText, rendering: Rendering, manner: Manner, segments: int) -> bool:
    """Among many segments, what only one of them shows is mostly a loose translation."""
    if manner.role is not Role.OTHER and not rendering.has(text, text.is_content):
        return False
    if len(rendering.uses) > 1:
        return rendering.certainty >= _LEAST_CERTAINTY
    is_rare = segments <= _MOST_SEGMENTS_FOR_A_SINGLE_USE
    return is_rare and rendering.certainty >= _LEAST_CERTAINTY_OF_A_SINGLE_USE


def _candidates(
    texts: Texts, side: Side, candidates: Iterable[Candidate]
) -> tuple[list[Equivalent], tuple[str, ...]]:
    other, equivalents = texts.sides[1 - side], []
    for one in candidates:
        places = find(other, one.source if side else one.target).places
        uses = texts.untranslated(other.side, spread_evenly(places, _MOST_LINES))
        lines = texts.lines(other.side, uses)
        equivalents.append(Equivalent(one.source, one.target, one.score, 0, lines))
    advice = (
        "These are the latest run's candidates."
        if equivalents
        else "A run can propose one: extract candidates, or look up its words one by one."
    )
    return equivalents, (f"Only unaligned text has this, so no segment translates it. {advice}",)
