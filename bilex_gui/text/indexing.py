"""Turns segments into postings: for each spelling, the token positions where it stands."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bilex_gui.runtime.arrays import Ints, offsets_of
from bilex_gui.text.tokens import tokenizer_for
from bilex_gui.text.vocabulary import SpellingCount

INDEX_VERSION = 1
"""Raise this when tokens or lemmas change: projects then rebuild their index from their text."""

# After these marks, a capital letter says nothing about the word.
_BEFORE_CAPITALS = frozenset(".!?:…\"'“„«»‹›¿¡()[]-–—•")


@dataclass(frozen=True)
class Postings:
    offsets: Ints
    """The position of each segment's first token, and the number of tokens."""
    tallies: list[SpellingCount]
    positions: Sequence[Ints]


class Indexer:
    """Indexes one side of one block of segments."""

    def __init__(self, language: str) -> None:
        self._tokenizer = tokenizer_for(language)
        self._numbers: dict[str, int] = {}
        self._tokens_by_chunk: dict[str, list[int]] = {}
        self._tokens = array("i")
        self._offsets = array("i", [0])

    def __len__(self) -> int:
        return len(self._tokens)

    def add(self, text: str) -> None:
        known, tokens = self._tokens_by_chunk, []
        for chunk in self._tokenizer.chunks(text):
            tokens += known.get(chunk) or self._tokenize_new(chunk)
        self._tokens.fromlist(tokens)
        self._offsets.append(len(self._tokens))

    def postings(self) -> Postings:
        tokens, offsets = np.array(self._tokens, np.int32), np.array(self._offsets, np.int32)
        spellings = list(self._numbers)
        closes = np.array([spelling in _BEFORE_CAPITALS for spelling in spellings], np.bool_)
        opens_sentence = np.append(True, closes[tokens])
        opens_sentence[offsets] = True
        counts = np.bincount(tokens, minlength=len(spellings))
        inner = np.bincount(tokens[~opens_sentence[:-1]], minlength=len(spellings))
        by_spelling = np.argsort(tokens, kind="stable").astype(np.int32)
        return Postings(
            offsets,
            list(map(SpellingCount, spellings, counts.tolist(), inner.tolist())),
            np.split(by_spelling, offsets_of(counts)[1:])[:-1],
        )

    def _tokenize_new(self, chunk: str) -> list[int]:
        numbers = self._numbers
        tokens = [numbers.setdefault(s, len(numbers)) for s in self._tokenizer.spellings(chunk)]
        self._tokens_by_chunk[chunk] = tokens
        return tokens
