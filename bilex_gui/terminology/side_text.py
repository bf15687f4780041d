"""One side of the corpora in memory, with each spelling's positions."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np
from scipy import sparse

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.terms.phrase_grammar import PhraseGrammar
from bilex_gui.extract.terms.phrase_shapes import ADJECTIVES, NOUNS, PARTICIPLE
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Flags, Ints, group_numbers

NOWHERE = -1
"""Stands for a position, or a word, where there is none."""
Tokens = Sequence[int]
"""The ascending positions of one occurrence."""


class SideText:
    """A position counts tokens through all the corpora. Flags have a value for each spelling."""

    def __init__(self, index: CorpusIndex, side: Side, units: Units) -> None:
        self.side, self.vocabulary = side, index.vocabularies[side]
        self.words = self.vocabulary.words(units)
        self.spellings, self.offsets = index.spellings(side), index.offsets[side]
        self.segment_of = group_numbers(self.offsets)
        self.grammar = PhraseGrammar(
            CorpusText(self.vocabulary, units, self.spellings, self.offsets, index.documents)
        )
        self.rules, self.is_tagged = self.grammar.rules, self.vocabulary.is_analysed
        self._tagged: dict[tuple[str, ...], Flags] = {}
        self.counts = np.array(self.vocabulary.counts, np.int64)
        self.letters = np.array([len(one) for one in self.vocabulary.spellings], np.int32)
        classes = self.words.classes[self.words.of_spelling]
        self.is_function: Flags = classes == WordClass.FUNCTION
        self.is_mark: Flags = classes == WordClass.PUNCTUATION
        self.is_content = ~self.is_function & ~self.is_mark
        self.ends_clause = self.is_mark & ~self.vocabulary.is_joined_particle
        self.is_noun = self.tagged(*NOUNS) & self.is_content
        self.is_adjective = self.tagged(*ADJECTIVES) & self.is_content
        self.is_verb = self.tagged("VERB", PARTICIPLE) & self.is_content
        self.tags, self.is_plural = self.grammar.tags, self.grammar.is_plural
        self.is_nominative = self.grammar.has("Case", "Nom", "")
        self.is_graded = self.grammar.has("Degree", "Cmp", "Sup")
        self.is_indefinite_article = self._spelled(self.rules.indefinite_articles)
        self.is_article = self.is_indefinite_article | self._spelled(self.rules.definite_articles)

    def prepare(self) -> None:
        """Build the look-up tables now, rather than at their first use."""
        self.words.prepare()
        _ = self._postings, self.words.tags

    def tagged(self, *tags: str) -> Flags:
        if tags not in self._tagged:
            self._tagged[tags] = self.grammar.is_tagged(*tags)
        return self._tagged[tags]

    def positions_of(self, spellings: Collection[int]) -> Ints:
        """Return where any of the spellings stands, ascending."""
        offsets, positions = self._postings
        parts = (positions[offsets[one] : offsets[one + 1]] for one in spellings)
        return np.sort(np.concatenate([positions[:0], *parts]), kind="stable")

    def segments_holding(self, spellings: Collection[int]) -> Flags:
        """Flag the segments in which any of the spellings stands."""
        (offsets, positions), held = self._postings, np.zeros(len(self.offsets) - 1, np.bool_)
        for one in spellings:
            held[self.segment_of[positions[offsets[one] : offsets[one + 1]]]] = True
        return held

    def flags_of(self, spellings: Collection[int]) -> Flags:
        flags = np.zeros(len(self.counts), np.bool_)
        flags[list(spellings)] = True
        return flags

    def spellings_at(self, tokens: Tokens) -> list[int]:
        return self.spellings[list(tokens)].tolist()  # type: ignore[no-any-return]

    def words_at(self, positions: Ints) -> Ints:
        return self.words.of_spelling[self.spellings[positions]]

    def letters_at(self, positions: Sequence[int]) -> int:
        return sum(self.letters[self.spellings[one]] for one in positions)

    def holds(self, flags: Flags, positions: Ints) -> Flags:
        """Tell for each position whether a flagged spelling stands there."""
        held: Flags = flags[self.spellings[positions]] & (positions != NOWHERE)
        return held

    def beside(self, positions: Ints, step: int) -> Ints:
        """Return the positions `step` tokens further on, or `NOWHERE` outside their segments."""
        moved = positions + step
        is_inside = self.segment_of.take(moved, mode="clip") == self.segment_of[positions]
        is_inside &= (positions != NOWHERE) & (moved >= 0) & (moved < len(self.spellings))
        return np.where(is_inside, moved, NOWHERE)

    def past(self, positions: Ints, step: int, skipped: Flags, most: int) -> Ints:
        """Step left or right from each position, and on over at most so many flagged tokens."""
        found = self.beside(positions, step)
        rows = np.arange(len(found))
        for _ in range(most):
            rows = rows[self.holds(skipped, found[rows])]
            found[rows] = self.beside(found[rows], step)
        return found

    @cached_property
    def counts_after_nouns(self) -> Ints:
        following = self.spellings[1:][self.is_noun[self.spellings[:-1]]]
        return np.bincount(following, minlength=len(self.counts))

    def _spelled(self, listed: str) -> Flags:
        forms = self.vocabulary.words(Units.FORMS)
        numbers = [forms.numbers[one] for one in listed.split() if one in forms.numbers]
        return np.isin(forms.of_spelling, numbers)

    @cached_property
    def _postings(self) -> tuple[Ints, Ints]:
        size = len(self.spellings)
        rows = np.ones(size, np.bool_), self.spellings, np.arange(size + 1, dtype=np.int32)
        # Turning a sparse matrix round is a counting sort, several times as fast as `argsort`.
        by_spelling = sparse.csr_array(rows, (size, len(self.counts))).tocsc()
        return by_spelling.indptr, by_spelling.indices
