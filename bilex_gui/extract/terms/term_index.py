"""Numbers the words of a text and some of its short runs of words, and finds where each occurs."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.numeric.grouping import NONE, Groups, divided, grouped
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of
from bilex_gui.extract.terms import LONGEST
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Ints, offsets_of

_TOKENS_PER_RANGE = 500_000


class Spans(NamedTuple):
    """Runs of tokens in a text."""

    starts: Ints
    lengths: Ints


class Terms(NamedTuple):
    """Numbered words and phrases. A word keeps its own number, and each part of a phrase is a term.

    A phrase holds no punctuation, and lies in one segment.
    """

    tokens: Ints
    """The whole text, as the numbers of its words."""
    lengths: Ints
    offsets: Ints
    """Where each term's occurrences start in `positions`."""
    positions: Ints
    prefixes: Ints
    """Each phrase without its last word, and `NONE` for a word. They are in ascending order."""
    suffixes: Ints
    """Each phrase without its first word."""

    @property
    def frequencies(self) -> Ints:
        return np.diff(self.offsets)

    def starts(self, terms: Ints) -> Ints:
        """The first occurrence of each term."""
        return self.positions[self.offsets[terms]]

    def spans(self, terms: Ints) -> Spans:
        return Spans(self.starts(terms), self.lengths[terms])

    def frequencies_of(self, terms: Ints) -> Ints:
        return self.offsets[terms + 1] - self.offsets[terms]

    def words_of(self, terms: Ints) -> Ints:
        """A row of `LONGEST` words for each term, filled up with `NONE`."""
        places = np.arange(LONGEST, dtype=np.int32)
        positions = np.minimum(self.starts(terms)[:, None] + places, len(self.tokens) - 1)
        return np.where(places < self.lengths[terms, None], self.tokens[positions], NONE)

    def parts(self, terms: Ints, skipped: int, most: int = LONGEST) -> Ints:
        """Each term without its first so many words, and cut to at most so many."""
        for _ in range(skipped):
            terms = self.suffixes[terms]
        for _ in range(LONGEST - skipped - most):
            terms = np.where(self.lengths[terms] > most, self.prefixes[terms], terms)
        return terms

    def lengthened(self, term: int, word: int) -> int | None:
        """The phrase that is this term and one word more."""
        longer = np.arange(*self.prefixes.searchsorted(np.array([term, term + 1], np.int32)))
        found = longer[self.tokens[self.starts(longer) + self.lengths[term]] == word]
        return int(found[0]) if len(found) else None


def find_words(text: CorpusText) -> Terms:
    sizes, positions = grouped(text.tokens, len(text.words))
    no_parts = np.full(len(sizes), NONE, np.int32)
    lengths = np.ones(len(sizes), np.int8)
    return Terms(text.tokens, lengths, offsets_of(sizes), positions, no_parts, no_parts)


def find_phrases(
    text: CorpusText, known: Terms, wanted: Spans, *, recurring: bool
) -> tuple[Terms, Ints]:
    """The known words with the wanted phrases, and the term in each of the wanted spans.

    `recurring` adds all phrases that occur at least twice. The others would fill the memory.
    """
    tokens, words = text.tokens, len(text.words)
    extensions = _extensions(text)
    levels = [Groups(known.frequencies[:words].astype(np.int32), known.positions[: len(tokens)])]
    prefixes, suffixes = [known.prefixes[:words]], [known.suffixes[:words]]
    term_at, found = tokens.copy(), tokens[wanted.starts]
    for length in range(2, 1 + (LONGEST if recurring else wanted.lengths.max(initial=1))):
        is_wanted = np.zeros(len(tokens), np.bool_)
        _flag_parts(wanted, length, is_wanted)
        level = _lengthened(levels[-1], extensions[length - 1 :], words, is_wanted, recurring)
        starts = level.members[offsets_of(level.sizes)[:-1]]
        prefixes.append(term_at[starts])
        suffixes.append(term_at[starts + 1])
        _number(level, sum(len(shorter.sizes) for shorter in levels), term_at)
        rows = np.flatnonzero(wanted.lengths == length)
        found[rows] = term_at[wanted.starts[rows]]
        levels.append(level)
    del extensions, term_at
    lengths = np.repeat(
        np.arange(1, len(levels) + 1, dtype=np.int8), [len(level.sizes) for level in levels]
    )
    sizes, positions = map(np.concatenate, zip(*levels, strict=True))
    parts = np.concatenate(prefixes), np.concatenate(suffixes)
    return Terms(tokens, lengths, offsets_of(sizes), positions, *parts), found


def _lengthened(
    shorter: Groups, extensions: Ints, words: int, is_wanted: Flags, recurring: bool
) -> Groups:
    """Return the occurrences of the phrases that are one word longer, as `_kept` chooses them."""
    offsets = offsets_of(shorter.sizes)

    def work(_: int, start: int, stop: int) -> Groups:
        some = Groups(shorter.sizes[start:stop], shorter.members[offsets[start] : offsets[stop]])
        return _kept(divided(some, extensions, words)[0], is_wanted, recurring)

    parts = in_lanes(work, ranges_of(shorter.sizes, _TOKENS_PER_RANGE), lambda _: None)
    return Groups(*map(np.concatenate, zip(*parts, strict=True))) if parts else shorter


def _extensions(text: CorpusText) -> Ints:
    """The word that would lengthen a phrase which ends just before each position."""
    is_mark = (text.words.classes == WordClass.PUNCTUATION)[text.tokens]
    extensions = np.append(text.tokens, np.int32(NONE))
    extensions[text.offsets] = extensions[:-1][is_mark] = extensions[1:][is_mark] = NONE
    return extensions


@kernel
def _flag_parts(spans: Spans, length: int, flags: Flags) -> None:
    """Flag where the runs of this length start that lie in any of the spans."""
    for row, start in enumerate(spans.starts):
        for skipped in range(spans.lengths[row] - length + 1):
            flags[start + skipped] = True


@kernel
def _kept(groups: Groups, is_wanted: Flags, recurring: bool) -> Groups:
    """The groups with a wanted member, or if `recurring` with two. The given ones are used up."""
    sizes, members = groups
    made = filled = start = 0
    for size in sizes:
        is_kept = recurring and size > 1
        for slot in range(start, start + size):
            members[filled + slot - start] = members[slot]
            is_kept = is_kept or is_wanted[members[slot]]
        sizes[made] = size
        made += is_kept
        filled += size * is_kept
        start += size
    return Groups(sizes[:made].copy(), members[:filled].copy())


@kernel
def _number(groups: Groups, first: int, term_at: Ints) -> None:
    start = 0
    for group, size in enumerate(groups.sizes):
        for slot in range(start, start + size):
            term_at[groups.members[slot]] = first + group
        start += size
