"""The possible terms of a text, counted. What they are later compared with plays no part."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bilex_gui.extract.field_terms import variants
from bilex_gui.extract.field_terms.noun_phrases import NounPhrases, find_noun_phrases
from bilex_gui.extract.method import CorpusText, TermTexts
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.citation_forms import CitationForms, Roles
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.term_index import Spans
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Ints, offsets_of, spread
from bilex_gui.runtime.progress import Advance
from bilex_gui.text.signatures import lengthened

MOST_TERMS = 30_000
_LEAST_FREQUENCY = 2
_SEGMENTS_AT_ONCE = 5000


@dataclass(frozen=True)
class Inventory:
    """A row for each spelling of a term and for each abbreviation, the commonest first."""

    lexicon: Lexicon
    terms: Ints
    """Each row's number in the lexicon."""
    usual: Ints
    """The row of each row's commonest spelling."""
    long_forms: Ints
    """For an abbreviation, the row of what it stands for; otherwise `NONE`."""
    phrases: NounPhrases
    """The occurrences of the rows, outside the segments that repeat an earlier one."""
    rows: Ints
    """The row of each of those occurrences."""

    @cached_property
    def words(self) -> Ints:
        """The words of each row, filled up with `NONE`."""
        return self.lexicon.terms.words_of(self.terms)

    @cached_property
    def is_content(self) -> Flags:
        """Flag the content words among `words`."""
        classes = self.lexicon.text.words.classes
        flags: Flags = (self.words != NONE) & (classes[self.words] == WordClass.CONTENT)
        return flags

    @property
    def lengths(self) -> Ints:
        return self.lexicon.terms.lengths[self.terms]

    @property
    def frequencies(self) -> Ints:
        return self.lexicon.terms.frequencies_of(self.terms)

    @cached_property
    def signatures(self) -> Ints:
        first, *others = self.lexicon.text.words.signatures[self.words.T]
        for place, following in enumerate(others, 1):
            first = np.where(place < self.lengths, lengthened(first, following), first)
        return first  # type: ignore[no-any-return]

    @cached_property
    def leaders(self) -> Ints:
        """The row that each row is listed under: the usual spelling of its long form."""
        long_forms = self.long_forms[self.usual]
        return np.where(long_forms == NONE, self.usual, long_forms)

    def have_any(self, is_wanted: Flags) -> Flags:
        """Given a flag for each of the text's words, flag the rows with such a content word."""
        return np.asarray((is_wanted[self.words] & self.is_content).any(axis=1))

    def frequencies_in(self, is_wanted: Flags) -> Ints:
        """Count each row in the flagged segments, whatever its tags."""
        if is_wanted.all():
            return self.frequencies
        terms = self.lexicon.terms
        sums = offsets_of(is_wanted[self.lexicon.text.segment_of[terms.positions]].view(np.int8))
        counts: Ints = sums[terms.offsets[self.terms + 1]] - sums[terms.offsets[self.terms]]
        return counts

    @cached_property
    def are_fragments(self) -> Flags:
        """Flag the rows that occur only inside longer noun phrases."""
        whole = np.bincount(self.usual[self.rows], self.phrases.is_whole, len(self.terms))
        flags: Flags = whole[self.usual] == 0
        return flags

    def cited(self, rows: Ints) -> tuple[TermTexts, Roles | None]:
        """Return some rows in their citation forms and, if the text is tagged, their roles."""
        terms, forms = self.terms[rows], self.lexicon.surface_forms()
        if not (self.lexicon.is_tagged and len(rows)):
            return forms.write(forms.choose(terms)), None
        return CitationForms(self.lexicon, forms).of_headwords(terms)[1:]

    def as_translations(self, rows: Ints, headwords: Roles | None) -> TermTexts:
        """Return rows in the forms that go with their headwords': plural beside a plural."""
        if not (self.lexicon.is_tagged and headwords):
            return self.cited(rows)[0]
        forms = CitationForms(self.lexicon, self.lexicon.surface_forms())
        return forms.of_translations(self.terms[rows], np.full((len(rows), 1), NONE), headwords)


def take_inventory(
    text: CorpusText,
    advance: Advance,
    corpora: Ints | None = None,
    *,
    least: int = _LEAST_FREQUENCY,
    most: int = MOST_TERMS,
) -> Inventory:
    """Find the commonest words and noun phrases that occur `least` times, in any spelling.

    `corpora` has a number for each segment's corpus. Within one, a repeated segment counts once.
    """
    lexicon = Lexicon(text)
    advance(0.1)
    found = find_noun_phrases(lexicon)
    is_counted = np.empty(len(text.spellings), np.bool_)
    spread(~_repeats(text, corpora), text.offsets, is_counted)
    found = _only(found, is_counted[found.spans.starts])
    advance(0.4)
    term_of = lexicon.add_phrases(found.spans)
    advance(0.8)
    counts = np.bincount(term_of, minlength=len(lexicon.terms.lengths))
    meanings = variants.abbreviations(lexicon, found.spans, term_of)
    meanings = {short: term for short, term in meanings.items() if counts[short]}
    defined = np.array([*meanings, *meanings.values()], np.int64)

    present = np.flatnonzero(counts)
    terms = np.union1d(present[np.argsort(-counts[present], kind="stable")[:most]], defined)
    terms = terms[np.argsort(-counts[terms], kind="stable")]
    usual = variants.spelling_groups(lexicon, terms)
    is_kept = np.bincount(usual, counts[terms] + least * np.isin(terms, defined))[usual] >= least
    row_of = np.full(len(counts), NONE, np.int32)
    row_of[terms[is_kept]] = np.arange(np.count_nonzero(is_kept))
    terms, usual = terms[is_kept], row_of[terms[usual[is_kept]]]
    long_forms = np.full(len(terms), NONE, np.int32)
    long_forms[usual[row_of[list(meanings)]]] = usual[row_of[list(meanings.values())]]
    rows = row_of[term_of]
    advance(1)
    return Inventory(
        lexicon, terms, usual, long_forms, _only(found, rows != NONE), rows[rows != NONE]
    )


def _only(phrases: NounPhrases, is_kept: Flags) -> NounPhrases:
    spans = Spans._make(column[is_kept] for column in phrases.spans)
    return NounPhrases(spans, phrases.is_whole[is_kept], phrases.roles)


def _repeats(text: CorpusText, corpora: Ints | None) -> Flags:
    """Flag the segments whose words an earlier one has, such as the heading of every page."""
    filled = np.flatnonzero(np.diff(text.offsets))
    starts = range(0, text.segment_count, _SEGMENTS_AT_ONCE)
    parts = (text.part(start, start + _SEGMENTS_AT_ONCE) for start in starts)
    sums = np.concatenate(
        [np.diff(offsets_of(text.words.signatures[one.tokens])[one.offsets]) for one in parts]
    )[filled]
    sums += 0 if corpora is None else corpora[filled]
    flags = np.ones(text.segment_count, np.bool_)
    flags[filled[np.unique(sums, return_index=True)[1]]] = False
    return flags
