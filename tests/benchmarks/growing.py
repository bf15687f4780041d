"""Grows a bitext by varied copies of itself, with as many new words and phrases as real text has.

Heaps' law, fitted on the real text, tells how many of each a copy has to bring. New words come from
respelling rare ones throughout a copy. New phrases come from shuffling words between segments, each
with its translation. So every word is still translated as it was.
"""

import re
from collections import defaultdict
from itertools import count, pairwise

import numpy as np
from scipy import sparse

from bilex_gui.extract.terms import LONGEST
from bilex_gui.runtime.arrays import group_numbers, offsets_of

WORD = re.compile(r"(\w+)")
ENDINGS = [consonant + vowel for vowel in "aoiu" for consonant in "kzvbgp"]
LEAST_DICE = 0.2
TRIED_SHARES = (0, 0.15, 0.4, 1)


class Side:
    """A text as numbered words, each with the marks and spaces that stand before it."""

    def __init__(self, lines):
        names, gaps = (defaultdict(count().__next__) for _ in range(2))
        words, before, lengths, self.ends = [], [], [], []
        for line in lines:
            *pieces, end = WORD.split(line)
            before += map(gaps.__getitem__, pieces[::2])
            words += map(names.__getitem__, pieces[1::2])
            lengths.append(len(pieces) // 2)
            self.ends.append(end)
        self.names, self.words = list(names), np.array(words)
        self.gaps = np.array(list(gaps), object)[before]
        self.offsets = offsets_of(np.array(lengths))
        self.segment_of = group_numbers(self.offsets)
        self.frequencies = np.bincount(self.words)
        self.ends_phrases = np.array([gap not in (" ", "'", "-") for gap in gaps])[before]
        self.ends_phrases[1:] |= np.diff(self.segment_of) > 0

    def presence(self):
        ones = np.ones(len(self.words), np.float32)
        shape = len(self.ends), len(self.frequencies)
        return sparse.csr_array((ones, (self.segment_of, self.words)), shape).sign()

    def phrases(self, words):
        """A hash for each occurrence of a phrase."""
        found, hashes, is_whole = [], words, np.ones(len(words), bool)
        for length in range(1, LONGEST):
            hashes = (hashes[:-1] + 1) * 2_654_435_761 + words[length:]
            is_whole = is_whole[:-1] & ~self.ends_phrases[length : len(words)]
            found.append(hashes[is_whole])
        return np.concatenate(found)

    def respelled(self, words, new_words, ending, random):
        """The rarer a word, the likelier it is to be among the new."""
        chosen = np.argsort(self.frequencies * random.random(len(self.frequencies)))[:new_words]
        numbers = np.arange(len(self.frequencies))
        numbers[chosen] = len(self.names) + np.arange(len(chosen))
        self.names += [self.names[word] + ending for word in chosen]
        return numbers[words]

    def lines(self, words):
        pieces = np.column_stack([self.gaps, np.array(self.names, object)[words]]).ravel()
        for (start, stop), end in zip(pairwise(2 * self.offsets), self.ends, strict=True):
            yield "".join(pieces[start:stop]) + end


def distinct(values):
    return 1 + np.count_nonzero(np.diff(np.sort(values)))


class Heaps:
    """The number of distinct items, as a power of the text's length."""

    def __init__(self, items_of, words):
        shares = np.array([1 / 8, 1 / 4, 1 / 2, 1])
        counts = [distinct(items_of(words[: int(share * len(words))])) for share in shares]
        self.exponent, self.real = np.polyfit(np.log(shares), np.log(counts), 1)[0], counts[-1]

    def after(self, copies):
        return round(self.real * copies**self.exponent)

    def new_in(self, copy):
        return self.after(copy + 1) - self.after(copy)


def translated_places(source, target):
    """Where two words that are each other's best match (by Dice) meet in a segment."""
    ones, others = source.presence(), target.presence()
    dice = (ones.T @ others).tocoo()
    dice.data *= 2 / (ones.sum(axis=0)[dice.row] + others.sum(axis=0)[dice.col])
    dice.data[dice.data < LEAST_DICE] = 0
    dice.eliminate_zeros()
    forward, backward = dice.tocsr().argmax(axis=1), dice.tocsc().argmax(axis=0)
    is_mutual = backward[forward] == np.arange(len(forward))
    places = np.flatnonzero(is_mutual[source.words])
    _, in_source, in_target = np.intersect1d(
        source.segment_of[places].astype(np.int64) << 32 | forward[source.words[places]],
        target.segment_of.astype(np.int64) << 32 | target.words,
        return_indices=True,
    )
    return places[in_source], in_target


def grow(texts, segments, paths):
    """Write `segments` lines to each path: the real lines, and then their varied copies."""
    sides, random = [Side(lines) for lines in texts], np.random.default_rng(0)
    source, places = sides[0], translated_places(*sides)
    word_laws = [Heaps(lambda words: words, side.words) for side in sides]
    phrase_law = Heaps(source.phrases, source.words)

    def shuffled(share):
        moved = np.flatnonzero(random.random(len(places[0])) < share)
        order, copies = random.permutation(moved), [side.words.copy() for side in sides]
        for words, own in zip(copies, places, strict=True):
            words[own[moved]] = words[own[order]]
        return copies

    phrases = [source.phrases(source.words)]
    gains = [
        distinct(np.append(phrases[0], source.phrases(shuffled(share)[0]))) - phrase_law.real
        for share in TRIED_SHARES
    ]
    written = [[side.words] for side in sides]
    for copy in range(1, -(-segments // len(source.ends))):
        varied = shuffled(np.interp(phrase_law.new_in(copy), gains, TRIED_SHARES))
        for side, words, law, copies in zip(sides, varied, word_laws, written, strict=True):
            copies.append(side.respelled(words, law.new_in(copy), ENDINGS[copy], random))
        phrases.append(source.phrases(written[0][-1]))

    for side, copies, path in zip(sides, written, paths, strict=True):
        lines = (line for words in copies for line in side.lines(words))
        with path.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(f"{line}\n" for _, line in zip(range(segments), lines, strict=False))
    for name, law, copies in zip(
        ("source words", "target words", "source phrases"),
        (*word_laws, phrase_law),
        (*written, phrases),
        strict=True,
    ):
        print(
            f"{name}: {law.real:,} in the real text, growing with the power {law.exponent:.2f}; "
            f"{distinct(np.concatenate(copies)):,} in {len(copies)} whole copies, where the law "
            f"has {law.after(len(copies)):,}",
            flush=True,
        )
