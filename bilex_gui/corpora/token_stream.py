"""The corpora as one long array of tokens, for questions that the index cannot answer."""

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import first_in_each_segment
from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.worker_pauses import sorting_order, with_pauses
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.signatures import lengthened

_SIEVE_BITS = 24
_TOKENS_AT_ONCE = 1 << 20
_TOKENS_IN_CACHE = 1 << 16


class TokenStream:
    """All the tokens of one side. Making one reads the whole index, so do it in a worker."""

    def __init__(self, index: CorpusIndex, side: Side) -> None:
        self._index, self._words = index, index.words(side)
        self._alphabet = index.rules.orthographies[side].alphabet
        self.offsets, self.spellings = index.offsets[side], index.spellings(side)

    def find_pattern(self, pattern: Sequence[Flags]) -> tuple[Ints, Ints]:
        """Return the segments that match, and where. A pattern flags each token's spellings."""
        counts = self._counts
        rarest = min(range(len(pattern)), key=lambda place: counts[pattern[place]].sum())
        positions = self._positions_of(pattern[rarest]) - rarest
        positions = positions[(positions >= 0) & (positions + len(pattern) <= len(self.spellings))]
        for place, wanted in enumerate(pattern):
            if place != rarest:
                positions = positions[wanted[self.spellings[positions + place]]]
        return first_in_each_segment(positions, len(pattern), self.offsets)

    def spellings_like(self, wildcard: str) -> Flags:
        """Flag the spellings that match a word in which `*` is any letters, in any letter case."""
        forms = self._words.vocabulary.words(Units.FORMS)
        if wildcard == "*":
            return np.ones(len(forms.of_spelling), np.bool_)
        first, *others = map(re.escape, forms.search_key(wildcard).split("*"))
        # Each piece is taken where it first fits, so that many stars cost no more than one.
        middle = "".join(f"(?>.*?{piece})" for piece in others[:-1])
        fits = re.compile(f"{first}{middle}.*{others[-1]}" if others else first).fullmatch
        is_form = np.fromiter(map(bool, map(fits, forms.keys)), np.bool_, len(forms))
        return is_form[forms.of_spelling]

    def alphabet_ranks(self, segments: Ints, places: Ints) -> Ints:
        """Return the alphabetical rank of the token at a place in each segment; -1 if outside."""
        positions = self.offsets[segments] + places
        is_inside = (places >= 0) & (positions < self.offsets[segments + 1])
        forms = self._words.vocabulary.words(Units.FORMS)
        found = forms.of_spelling[self.spellings[np.where(is_inside, positions, 0)]]
        return np.where(is_inside, self._form_ranks[found], -1)

    def occur_in_corpus(self, corpus_id: int, signatures: Ints, longest: int) -> Flags:
        """Flag the signatures whose phrases, of up to `longest` words, occur in one corpus."""
        sizes = {one.id: one.segments for one in self._index.corpora}
        first = sum(size for own, size in sizes.items() if own < corpus_id)
        offsets = self.offsets[first : first + sizes.get(corpus_id, 0) + 1]
        # A table of the signatures' low bits rules out most phrases without a search.
        mask = (1 << _SIEVE_BITS) - 1
        sieve = np.zeros(mask + 1, np.bool_)
        sieve[signatures & mask] = True
        held = np.zeros(len(signatures), np.bool_)
        order = np.argsort(signatures)
        ascending = signatures[order]
        of_spelling = self._words.signatures[self._words.of_spelling]
        parts = int(offsets[-1] - offsets[0]) // _TOKENS_AT_ONCE + 1
        for some in np.array_split(np.arange(len(offsets) - 1), parts):
            own = offsets[some[0] : some[-1] + 2] if len(some) else offsets[:1]
            phrases = of_words = of_spelling[self.spellings[own[0] : own[-1]]]
            to_end = np.repeat(own[1:], np.diff(own)) - np.arange(own[0], own[-1])
            for length in range(1, longest + 1):
                likely = np.unique(
                    phrases[sieve[phrases & mask] & (to_end[: len(phrases)] >= length)]
                )
                places = np.searchsorted(ascending, likely).clip(max=len(ascending) - 1)
                held[order[places[ascending[places] == likely]]] = True
                phrases = lengthened(phrases[:-1], of_words[length:])
        return held

    def prepare(self) -> None:
        self._words.prepare()
        _ = self._form_ranks, self._counts

    def _positions_of(self, wanted: Flags) -> Ints:
        """Return where the flagged spellings stand. `take` widens its indices, hence the pieces."""
        found = [np.empty(0, np.int64)]
        if wanted.any():
            for start in range(0, len(self.spellings), _TOKENS_IN_CACHE):
                some = self.spellings[start : start + _TOKENS_IN_CACHE]
                found.append(start + np.flatnonzero(wanted.take(some)))
        return np.concatenate(found)

    @cached_property
    def _counts(self) -> Ints:
        return np.array(self._words.vocabulary.counts, np.int64)

    @cached_property
    def _form_ranks(self) -> Ints:
        """Each form's rank in alphabetical order."""
        forms = self._words.vocabulary.words(Units.FORMS)
        sort_keys = map(alphabetical(forms.language, self._alphabet), with_pauses(forms.keys))
        return np.argsort(sorting_order(list(sort_keys)))
