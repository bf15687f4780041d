"""Learns from known pairs how one language's spelling turns into the other's: -ique into -ic."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from bilex_gui.extract.comparable.word_lists import PlacePairs
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of
from bilex_gui.runtime.arrays import Floats, Ints, offsets_of
from bilex_gui.runtime.progress import Advance

LETTERS = 48
"""The commonest letters have numbers from 2. All others are 1, and 0 ends each word."""
LONGEST = 30
INSERT, DELETE = LETTERS, 2 * LETTERS
"""An edit is writing a letter for the current one, that letter plus `INSERT`, or `DELETE`."""

_LEAST_SIMILARITY = 0.5
_BACKING = 2.0


class Spelled(NamedTuple):
    letters: Ints
    offsets: Ints

    @classmethod
    def of(cls, names: Sequence[str]) -> "Spelled":
        commonest = Counter("".join(names)).most_common(LETTERS - 2)
        numbers = {letter: number for number, (letter, _) in enumerate(commonest, 2)}
        words = [[*(numbers.get(letter, 1) for letter in name[:LONGEST]), 0] for name in names]
        letters = np.array([letter for word in words for letter in word], np.uint8)
        return cls(letters, offsets_of(np.array([len(word) for word in words])))

    def word(self, place: int) -> list[int]:
        return list(self.letters[self.offsets[place] : self.offsets[place + 1]].tolist())


class Spellings:
    def __init__(self, sources: Sequence[str], targets: Sequence[str]) -> None:
        self._names = sources, targets
        self.source, self.target = Spelled.of(sources), Spelled.of(targets)
        counts = np.bincount(self.target.letters, minlength=LETTERS) + 1
        self._unigrams = counts / counts.sum()

    def gains(self, known: PlacePairs) -> Floats:
        """Log-odds of each edit against chance, indexed by current letter, next letter and edit."""
        counts = np.zeros((LETTERS, LETTERS, DELETE + 1))
        for source, target in zip(known.sources.tolist(), known.targets.tolist(), strict=True):
            one, other = self._names[0][source][:LONGEST], self._names[1][target][:LONGEST]
            if Levenshtein.normalized_similarity(one, other) >= _LEAST_SIMILARITY:
                _count_edits(
                    one, other, [*self.source.word(source), 0], self.target.word(target), counts
                )
        alone = np.concatenate([self._unigrams, self._unigrams, [1]])
        chances = alone * np.repeat([0.8, 0.1, 0.1], [LETTERS, LETTERS, 1])
        for seen in (counts.sum(axis=1, keepdims=True), counts):
            chances = (seen + _BACKING * chances) / (seen.sum(axis=2, keepdims=True) + _BACKING)
        gains: Floats = np.log(chances / alone).astype(np.float32)
        return gains

    def scores(self, gains: Floats, pairs: PlacePairs, advance: Advance) -> Floats:
        """How much better each source predicts its target's letters than chance, per letter."""
        scores = np.empty(len(pairs.sources), np.float32)
        sources, targets = (side.astype(np.int32) for side in pairs)
        in_lanes(
            lambda _, start, stop: _scores(
                self.source,
                self.target,
                gains,
                sources[start:stop],
                targets[start:stop],
                scores[start:stop],
            ),
            ranges_of(np.ones(len(scores), np.int8), 2e5),
            advance,
        )
        return scores


def _count_edits(
    one: str, other: str, letters: list[int], written: list[int], counts: Floats
) -> None:
    for block in Levenshtein.opcodes(one, other):
        start = block.src_start
        if block.tag == "insert":
            for letter in written[block.dest_start : block.dest_end]:
                counts[letters[start], letters[start + 1], INSERT + letter] += 1
        for place in range(start, block.src_end):
            edit = DELETE if block.tag == "delete" else written[block.dest_start + place - start]
            counts[letters[place], letters[place + 1], edit] += 1
    counts[0, 0, 0] += 1  # the two words end together


@kernel
def _scores(
    source: Spelled, target: Spelled, gains: Floats, sources: Ints, targets: Ints, scores: Floats
) -> None:
    """Score each pair's best sequence of edits, by dynamic programming."""
    best = np.empty(LONGEST + 1, np.float32)
    for pair in range(len(scores)):
        first, other = source.offsets[sources[pair]], target.offsets[targets[pair]]
        length = source.offsets[sources[pair] + 1] - first - 1
        other_length = target.offsets[targets[pair] + 1] - other - 1
        best[:] = -1e30
        best[0] = 0
        for place in range(length + 1):
            current, following = (
                source.letters[first + place],
                source.letters[first + min(place + 1, length)],
            )
            for written in range(other_length):
                inserted = (
                    best[written]
                    + gains[current, following, INSERT + target.letters[other + written]]
                )
                best[written + 1] = max(best[written + 1], inserted)
            if place < length:
                for written in range(other_length, 0, -1):
                    replaced = (
                        best[written - 1]
                        + gains[current, following, target.letters[other + written - 1]]
                    )
                    best[written] = max(best[written] + gains[current, following, DELETE], replaced)
                best[0] += gains[current, following, DELETE]
        scores[pair] = (best[other_length] + gains[0, 0, 0]) / (length + other_length)
