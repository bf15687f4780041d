"""One language's sentences as the aligner sees them: stems, lengths and endings."""

from array import array
from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
import regex
from scipy import sparse

from bilex_gui.runtime.arrays import Ints
from bilex_gui.text.folding import lower, unaccented
from bilex_gui.text.tokens import is_unspaced, tokenizer_for

_STEM_LETTERS = 5
_SHORTEST_COMPOUND = 10
_MOST_STEMS = 300
"""The most stems kept of a sentence. A longer one is a table or a list; its start tells enough."""
_CHUNKS_REMEMBERED = 100_000
_PLAIN_MARKS = str.maketrans(
    "«»„“”‹›<>「」『』。、，؟،؛：；！？（）–—", '"""""""""""""' + ".,,?,;:;!?()--"
)
_CLOSERS = "\"')] "
_NUMBER = regex.compile(r"\d+")


class FinalMark(IntEnum):
    """How a sentence ends."""

    FULL = 0
    QUESTION = 1
    EXCLAMATION = 2
    PAUSE = 3
    NONE = 4


_FINAL_MARKS = {
    **dict.fromkeys(".…।۔።", FinalMark.FULL),
    **dict.fromkeys(":;,", FinalMark.PAUSE),
    "?": FinalMark.QUESTION,
    "!": FinalMark.EXCLAMATION,
}


class FollowedBy(IntEnum):
    """What comes after a sentence."""

    SENTENCE = 0
    SMALL_LETTER = 1
    PARAGRAPH = 2


ENDINGS = len(FinalMark) * len(FollowedBy)
"""The number of different endings. An ending is `FollowedBy * len(FinalMark) + FinalMark`."""


class Sentence(NamedTuple):
    text: str
    opens_paragraph: bool = False


class StemmedText(NamedTuple):
    """Consecutive sentences as arrays: their stems end to end, their lengths and their endings."""

    offsets: Ints
    stems: Ints
    lengths: Ints
    endings: Ints

    def part(self, start: int, stop: int) -> "StemmedText":
        offsets = self.offsets[start : stop + 1]
        stems = self.stems[offsets[0] : offsets[-1]]
        return StemmedText(
            offsets - offsets[0], stems, self.lengths[start:stop], self.endings[start:stop]
        )

    def occurrences(self, width: int) -> sparse.csr_array:
        """How often each sentence has each stem."""
        ones = np.ones(len(self.stems), np.float32)
        shape = len(self.lengths), width
        matrix = sparse.csr_array((ones, self.stems, self.offsets), shape, copy=True)
        matrix.sum_duplicates()
        return matrix


class Documents:
    """The documents of one language, gathered sentence by sentence."""

    def __init__(self, language: str) -> None:
        self.sentences: list[str] = []
        self.starts = [0]
        """Where each document starts among the sentences, and where the last one ends."""
        self.stem_numbers: dict[str, int] = {}
        self._language = language
        self._tokenizer = tokenizer_for(language)
        self._offsets, self._stems = array("q", [0]), array("i")
        self._lengths, self._endings = array("i"), array("i")
        self._numbered = lru_cache(_CHUNKS_REMEMBERED)(self._number)

    def add_document(self, sentences: Iterable[Sentence]) -> None:
        for (text, _), following in pairwise(chain(sentences, [Sentence("", True)])):
            chunks = self._tokenizer.chunks(text)
            stems = [stem for chunk in chunks for stem in self._numbered(chunk)]
            self._stems.extend(stems[:_MOST_STEMS])
            self._offsets.append(len(self._stems))
            self._lengths.append(max(sum(map(len, chunks)), 1))
            self._endings.append(_ending(text, following))
            self.sentences.append(text)
        self.starts.append(len(self.sentences))

    def stemmed(self) -> StemmedText:
        return StemmedText(
            *map(np.array, (self._offsets, self._stems, self._lengths, self._endings))
        )

    def _number(self, chunk: str) -> list[int]:
        return [
            self.stem_numbers.setdefault(stem, len(self.stem_numbers))
            for spelling in self._tokenizer.spellings(chunk)
            for stem in _stems_of(unaccented(lower(spelling, self._language)))
        ]


def _stems_of(word: str) -> list[str]:
    if numbers := _NUMBER.findall(word):  # 4.45 is 4 h 45, and ٤ is 4
        return ["".join(str(int(digit)) for digit in number) for number in numbers]
    if is_unspaced(word) and word[0] >= "\u3400":
        return list(word)
    if len(word) >= _SHORTEST_COMPOUND:
        return [word[:_STEM_LETTERS], word[-_STEM_LETTERS:]]
    return [word[:_STEM_LETTERS].translate(_PLAIN_MARKS)]


def _ending(sentence: str, following: Sentence) -> int:
    stop = _FINAL_MARKS.get(sentence.translate(_PLAIN_MARKS).rstrip(_CLOSERS)[-1:], FinalMark.NONE)
    if following.opens_paragraph:
        followed_by = FollowedBy.PARAGRAPH
    else:
        followed_by = (
            FollowedBy.SMALL_LETTER if following.text[:1].islower() else FollowedBy.SENTENCE
        )
    return followed_by * len(FinalMark) + stop
