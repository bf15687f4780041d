"""Takes one side's phrases and compounds apart, into their content words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.field_terms import general_language
from bilex_gui.extract.field_terms.inventory import Inventory
from bilex_gui.extract.field_terms.variants import HYPHENS
from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.phrase_shapes import NOUNS
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.tokens import is_unspaced

_TIMES_COMMONER_AT_HOME = 8
_SHORTEST_PART = 4
# What Germanic compounds put between their parts: Arbeit-s-markt, Sonne-n-energie.
_JOINTS = ("", "s", "n", "e", "es", "en")


class Reading(NamedTuple):
    """A term as its parts. One with a compound has two readings: whole, and split."""

    row: int
    """Its row in the inventory."""
    parts: tuple[int, ...]
    """The head comes first."""
    is_split: bool


@dataclass(frozen=True)
class Parts:
    inventory: Inventory
    other_language: str

    @property
    def text(self) -> CorpusText:
        return self.inventory.lexicon.text

    @cached_property
    def word_of(self) -> Ints:
        """The word that stands for each word as a part: the commonest that has its letters."""
        words = self.text.words
        return np.array([words.numbers[key] for key in words.keys], np.int64)

    @cached_property
    def frequencies(self) -> Ints:
        return np.bincount(self.word_of[self.text.tokens], minlength=len(self.word_of))

    @cached_property
    def general_frequencies(self) -> Floats | None:
        """Each word's uses in a million words of general language, if both sides have a list."""
        languages = self.text.words.language, self.other_language
        if not all(map(general_language.has_list, languages)):
            return None
        return self._listed_in(self.text.words.language)

    @cached_property
    def is_foreign(self) -> Flags:
        """Flag the words of the other language, as in the English titles that a text cites."""
        if (own := self.general_frequencies) is None:
            return np.zeros(len(self.word_of), np.bool_)
        return self._listed_in(self.other_language) > _TIMES_COMMONER_AT_HOME * (own + 1)

    @cached_property
    def readings(self) -> list[Reading]:
        inventory, found = self.inventory, list[Reading]()
        rows = np.flatnonzero(inventory.usual == np.arange(len(inventory.usual)))
        rows = rows[~inventory.have_any(self.is_foreign)[rows]]
        columns = rows, inventory.words[rows], inventory.is_content[rows]
        word_of, splits = self.word_of.tolist(), dict[int, tuple[int, ...]]()
        for row, words, is_content in with_pauses(zip(*(c.tolist() for c in columns), strict=True)):
            whole = tuple(word_of[word] for word in self._head_first(words, is_content))
            for word in whole:
                if word not in splits:
                    splits[word] = self._split(word)
            split = tuple(chain.from_iterable(splits[word] for word in whole))
            found += (
                Reading(row, parts, parts != whole)
                for parts in dict.fromkeys([whole, split])
                if 1 < len(set(parts)) == len(parts) <= LONGEST
            )
        return found

    def _listed_in(self, language: str) -> Floats:
        present = np.flatnonzero(np.bincount(self.text.tokens))
        found = np.zeros(len(self.word_of))
        found[present] = general_language.frequencies(self.text.words, present, language)
        return found

    def _head_first(self, words: list[int], is_content: list[bool]) -> list[int]:
        """Return a phrase's content words, led by the noun that heads those before any link."""
        content = [word for word, flag in zip(words, is_content, strict=True) if flag]
        opening = content[: [*is_content, False].index(False)]
        tags = self.text.words.tags
        nouns = [word for word in opening if tags[word] in NOUNS] or opening
        if len(content) > 1 and nouns:
            is_first = self.inventory.lexicon.grammar.rules.head_noun == "first"
            content.insert(0, content.pop(content.index(nouns[0 if is_first else -1])))
        return content

    def _split(self, word: int) -> tuple[int, ...]:
        """Return a compound's parts with the head first, and any other word as it is.

        As in Koehn and Knight (2003), the cut with the commonest parts wins, if they are commoner
        than the whole.
        """
        key = self.text.words.keys[word]
        pieces = HYPHENS.split(key)
        best: tuple[int, ...] = (word,)
        most = 0.0 if len(pieces) > 1 else float(self.frequencies[word])
        for cut in [pieces] if len(pieces) > 1 else _cuts(key):
            parts = [part for part in map(self._content_words.get, cut) if part is not None]
            if len(parts) == len(cut):
                mean = math.prod(float(self.frequencies[part]) for part in parts) ** (1 / len(cut))
                if mean > most:
                    best, most = tuple(parts), mean
        return best if self.inventory.lexicon.grammar.rules.adjectives_follow else best[::-1]

    @cached_property
    def _content_words(self) -> dict[str, int]:
        words = self.text.words
        is_known = ((words.classes == WordClass.CONTENT) & (self.frequencies > 0)).tolist()
        return {key: word for key, word in words.numbers.items() if is_known[word]}


def _cuts(key: str) -> Iterator[list[str]]:
    shortest = 2 if is_unspaced(key) else _SHORTEST_PART
    for end in range(shortest, len(key) - shortest + 1):
        for joint in _JOINTS:
            if key.endswith(joint, shortest, end):
                yield [key[: end - len(joint)], key[end:]]
