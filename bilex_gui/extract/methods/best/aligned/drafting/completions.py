"""Completes the candidates that are parts of set phrases: a menudo, llevar a cabo.

The aligner links "often" to menudo alone, as the preposition could stand for anything.
"""

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.methods.best.aligned.drafting.uses import SAMPLED, find_uses
from bilex_gui.extract.methods.best.aligned.spans import EVIDENCE, SHARES, SpanCandidates
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.phrase_shapes import NOUNS
from bilex_gui.extract.terms.term_index import Spans
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Ints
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
    anywhere = _occurrences_of_words(target, parts)
    found = []
    for before, after in _ADDITIONS:
        own, others = (
            _additions(target.text, starts, parts.lengths, before, after)
            for starts in (uses, anywhere)
        )
        in_uses = _matches(own, own)
        is_usual = _is_usual(in_uses, uses, *_USUAL_IN_USES)
        is_usual |= _is_usual(_matches(own, others), anywhere, *_USUAL_ANYWHERE)
        is_usual &= (own > 0) | _is_usual(in_uses, uses, *_USUAL_IN_USES_IF_CONTENT)
        places = np.flatnonzero(is_usual.any(axis=1))
        slots = (in_uses * is_usual)[places].argmax(axis=1)
        shares = in_uses[places, slots] / (uses[places] != NONE).sum(axis=1)
        evidence = candidates.evidence[rows[places]]
        evidence[:, : len(SHARES)] *= shares[:, None]
        found.append(
            SpanCandidates(
                candidates.headword_of[rows[places]],
                uses[places, slots] - before,
                parts.lengths[places] + np.int8(before + after),
                evidence,
            )
        )
    added = SpanCandidates._make(map(np.concatenate, zip(*found, strict=True)))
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


def _occurrences_of_words(target: Lexicon, spans: Spans) -> Ints:
    """Return a row of each word's occurrences from all over the text. A phrase's row is empty."""
    terms, words = target.terms, target.text.tokens[spans.starts]
    frequencies, slots = terms.frequencies_of(words)[:, None], np.arange(SAMPLED)
    steps = np.maximum(frequencies // SAMPLED, 1)
    places = terms.offsets[words, None] + np.minimum(slots * steps, frequencies - 1)
    is_sampled = (slots < frequencies) & (spans.lengths == 1)[:, None]
    return np.where(is_sampled, terms.positions[places], NONE)


def _additions(text: CorpusText, starts: Ints, lengths: Ints, before: int, after: int) -> Ints:
    """Return a number for the words around each span: above 0 for function words, 0 for none."""
    firsts, ends = starts - before, starts + lengths[:, None] + after
    fits = (starts != NONE) & (firsts >= 0) & (ends <= len(text.tokens))
    fits &= ends - firsts <= LONGEST
    firsts, ends = firsts * fits, np.where(fits, ends, 1)
    fits &= text.segment_of[firsts] == text.segment_of[ends - 1]
    codes, has_content = np.zeros(starts.shape, np.int64), np.zeros(starts.shape, np.bool_)
    for places in (*(firsts + n for n in range(before)), *(ends - n - 1 for n in range(after))):
        words = text.tokens.take(places, mode="clip")
        fits &= text.words.classes[words] <= WordClass.FUNCTION
        has_content |= text.words.classes[words] == WordClass.CONTENT
        codes = codes * len(text.words) + words
    return np.where(fits, np.where(has_content, -codes - 1, codes + 1), 0)


def _matches(codes: Ints, others: Ints) -> Ints:
    """Count, for each addition, the equal ones in its row of the others."""
    counts = np.zeros(codes.shape, np.int8)
    for column in others.T:
        counts += (codes == column[:, None]) & (codes != 0)
    return counts


def _is_usual(matches: Ints, sample: Ints, count: int, share: float) -> Flags:
    flags: Flags = matches >= np.maximum(count, share * (sample != NONE).sum(axis=1))[:, None]
    return flags


def _merged(candidates: SpanCandidates, added: SpanCandidates, tokens: Ints) -> SpanCandidates:
    """Put each of the added spans that is new among its headword's candidates."""

    def codes(spans: SpanCandidates, rows: Ints) -> Ints:
        found = spans.headword_of[rows].astype(np.int64)
        for place in range(LONGEST):  # wraps around; a collision would lose one candidate
            words = tokens.take(spans.starts[rows] + place, mode="clip")
            found = found * _ODD_NUMBER + (words + 1) * (place < spans.lengths[rows])
        return found

    known = codes(candidates, np.flatnonzero(np.isin(candidates.headword_of, added.headword_of)))
    distinct, firsts = np.unique(codes(added, np.arange(len(added.starts))), return_index=True)
    new = firsts[~np.isin(distinct, known)]
    places = np.searchsorted(candidates.headword_of, added.headword_of[new], side="right")
    order = np.argsort(added.headword_of[new], kind="stable")
    return SpanCandidates._make(
        np.insert(column, places[order], more[new[order]], axis=0)
        for column, more in zip(candidates, added, strict=True)
    )
