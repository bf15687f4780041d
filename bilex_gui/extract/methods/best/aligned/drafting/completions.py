"""Completes the candidates that are parts of set phrases: a menudo, llevar a cabo.

The aligner links "often" to menudo alone, as the preposition could stand for anything.
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.methods.best.aligned.drafting.uses import SAMPLED, find_uses
from bilex_gui.extract.methods.best.aligned.spans import EVIDENCE, SHARES, SpanCandidates
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import kernel, subkernel
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.phrase_shapes import NOUNS
from bilex_gui.extract.terms.term_index import Spans, Terms
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints, among
from bilex_gui.runtime.progress import Advance

# How many words may be added before and after.
_ADDITIONS = ((1, 0), (2, 0), (0, 1), (0, 2), (1, 1), (2, 1))
_LEAST_LINKS = 0.04
_MOST_OCCURRENCES = 200
_FEWEST_OCCURRENCES_OF_A_PHRASE = 3
# A count and a share: of the pair's uses, or else of all the word's occurrences.
_USUAL_IN_USES = (2, 0.45)
_USUAL_ANYWHERE = (3, 0.75)
_USUAL_IN_USES_IF_CONTENT = (4, 0.6)
_ODD_NUMBER = 2_654_435_761


class _Text(NamedTuple):
    terms: Terms
    opens_segment: Flags
    classes: Ints


def with_completions(
    source: Lexicon,
    target: Lexicon,
    headwords: Ints,
    candidates: SpanCandidates,
    links: Ints,
    advance: Advance,
) -> SpanCandidates:
    """Return the candidates and their completions, which inherit their evidence."""
    if not source.is_tagged:
        return candidates
    is_linked = candidates.evidence[:, EVIDENCE.index("lemma links")] >= _LEAST_LINKS
    rows = np.flatnonzero(
        is_linked
        & _may_face_a_set_phrase(source, headwords)[candidates.headword_of]
        & (candidates.lengths < LONGEST)
    )
    parts = Spans(candidates.starts[rows], candidates.lengths[rows])
    sources = headwords[candidates.headword_of[rows]]
    uses = find_uses(
        source.terms, target.text.tokens, links, sources, parts, advance, most=_MOST_OCCURRENCES
    ).targets
    text, words = target.text, target.text.words
    shape = len(_ADDITIONS), len(rows)
    starts, shares = np.zeros(shape, np.int32), np.zeros(shape, np.float32)
    _complete(_Text(target.terms, text.opens_segment, words.classes), parts, uses, starts, shares)
    kinds, places = np.nonzero(shares)
    evidence = candidates.evidence[rows[places]]
    evidence[:, : len(SHARES)] *= shares[kinds, places, None]
    added = SpanCandidates(
        candidates.headword_of[rows[places]],
        starts[kinds, places],
        parts.lengths[places] + np.array(list(map(sum, _ADDITIONS)), np.int8)[kinds],
        evidence,
    )
    return _merged(candidates, added, target.text.tokens)


def _may_face_a_set_phrase(source: Lexicon, headwords: Ints) -> Flags:
    """Flag all but nouns and noun phrases, whose translations would only gain an article."""
    terms, words = source.terms, source.text.words
    parts = terms.words_of(headwords)
    has_noun = np.append(np.isin(words.tags, NOUNS), False)[parts].any(axis=1)
    opens_with_link = np.isin(words.tags, ("ADP", "VERB"))[parts[:, 0]]
    is_common = terms.frequencies_of(headwords) >= _FEWEST_OCCURRENCES_OF_A_PHRASE
    flags: Flags = np.where(
        terms.lengths[headwords] == 1, ~has_noun, is_common & (~has_noun | opens_with_link)
    )
    return flags


@kernel
def _complete(text: _Text, parts: Spans, uses: Ints, starts: Ints, shares: Floats) -> None:
    """For each of `_ADDITIONS` and each part, find the usual words, if it has such.

    `starts` gets an occurrence of the completed phrase, and `shares` its share of the part's uses.
    """
    terms = text.terms
    anywhere, own, others = np.empty((3, SAMPLED), np.int64)
    for row, length in enumerate(parts.lengths):
        used = sampled = 0
        while used < SAMPLED and uses[row, used] != NONE:
            used += 1
        if length == 1 and used:
            word = terms.tokens[parts.starts[row]]
            first, frequency = terms.offsets[word], terms.offsets[word + 1] - terms.offsets[word]
            sampled = min(frequency, SAMPLED)
            for slot in range(sampled):
                anywhere[slot] = terms.positions[first + slot * max(frequency // SAMPLED, 1)]
        for kind, (before, after) in enumerate(_ADDITIONS):
            for slot in range(used):
                own[slot] = _addition(text, uses[row, slot], length, before, after)
            for slot in range(sampled):
                others[slot] = _addition(text, anywhere[slot], length, before, after)
            most = 0
            for slot in range(used):
                in_uses = _matches(own[slot], own, used)
                is_usual = _is_usual(in_uses, used, _USUAL_IN_USES) or _is_usual(
                    _matches(own[slot], others, sampled), sampled, _USUAL_ANYWHERE
                )
                is_usual &= own[slot] > 0 or _is_usual(in_uses, used, _USUAL_IN_USES_IF_CONTENT)
                if is_usual and in_uses > most:
                    most = in_uses
                    starts[kind, row], shares[kind, row] = uses[row, slot] - before, in_uses / used


@subkernel
def _addition(text: _Text, start: int, length: int, before: int, after: int) -> int:
    """Return a number for the words around a span: above 0 for function words, 0 for none."""
    first, end = start - before, start + length + after
    if first < 0 or end > len(text.terms.tokens) or end - first > LONGEST:
        return 0
    code, has_content = 0, False
    for place in range(first, end):
        if place > first and text.opens_segment[place]:
            return 0
        if not start <= place < start + length:
            word = text.terms.tokens[place]
            if text.classes[word] > WordClass.FUNCTION:
                return 0
            has_content |= text.classes[word] == WordClass.CONTENT
            code = code * len(text.classes) + word
    return -code - 1 if has_content else code + 1


@subkernel
def _matches(code: int, others: Ints, count: int) -> int:
    matches = 0
    for slot in range(count if code else 0):
        matches += others[slot] == code
    return matches


@subkernel
def _is_usual(matches: int, count: int, least: tuple[int, float]) -> bool:
    return matches >= least[0] and matches >= least[1] * count


def _merged(candidates: SpanCandidates, added: SpanCandidates, tokens: Ints) -> SpanCandidates:
    """Put each of the added spans that is new among its headword's candidates."""

    def codes(spans: SpanCandidates, rows: Ints) -> Ints:
        found = spans.headword_of[rows].astype(np.int64)
        for place in range(LONGEST):  # wraps around; a collision would lose one candidate
            words = tokens.take(spans.starts[rows] + place, mode="clip")
            found = found * _ODD_NUMBER + (words + 1) * (place < spans.lengths[rows])
        return found

    has_additions = among(candidates.headword_of, np.sort(added.headword_of))
    known = np.sort(codes(candidates, np.flatnonzero(has_additions)))
    distinct, firsts = np.unique(codes(added, np.arange(len(added.starts))), return_index=True)
    new = firsts[~among(distinct, known)]
    places = np.searchsorted(candidates.headword_of, added.headword_of[new], side="right")
    order = np.argsort(added.headword_of[new], kind="stable")
    return SpanCandidates._make(
        np.insert(column, places[order], more[new[order]], axis=0)
        for column, more in zip(candidates, added, strict=True)
    )
