"""Which sentences make good examples, after Kilgarriff et al. (2008), “GDEX”."""

import math
import re
from collections.abc import Sequence

import numpy as np

from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Ints
from bilex_gui.text.vocabulary import Vocabulary

_GOOD_LENGTHS = 8, 20
_RARE = 5
"""A word that the corpora have less often than this is likely to trouble a reader."""
_MOST_SHARED = 0.6
_SENTENCE_ENDS = tuple(".!?。！？؟।")
_CLUTTER = re.compile(r"[\d()\[\]{}<>/\\|@#%*=_;:\"„“”«»…]")
_WORD = re.compile(r"[\u3040-\u9fff]|[^\s.,;:!?()\"。、，]+")


def awkwardness(lengths: Ints) -> Ints:
    """How many tokens each sentence is too short to show a sense, or too long to read quickly."""
    shortest, longest = _GOOD_LENGTHS
    return np.maximum(2 * (shortest - lengths), lengths - longest).clip(0, 999).astype(np.int16)


def best_first(
    texts: Sequence[str], partners: Sequence[str], lengths: Ints, vocabulary: Vocabulary
) -> list[int]:
    """The texts' places: whole, plain sentences of common words first, near-duplicates last."""
    words = [_WORD.findall(text) for text in texts]
    balances = [_balance(Pair(*pair)) for pair in zip(texts, partners, strict=True)]
    usual = sorted(balances)[len(balances) // 2] if balances else 0
    faults = [
        _faults(text, own, vocabulary) + length / 4 + 3 * abs(balance - usual)
        for text, own, length, balance in zip(
            texts, words, awkwardness(lengths).tolist(), balances, strict=True
        )
    ]
    fresh: dict[int, set[str]] = {}
    repeats = []
    for place in sorted(range(len(texts)), key=faults.__getitem__):
        own = set(words[place])
        if any(len(own & seen) > _MOST_SHARED * len(own | seen) for seen in fresh.values()):
            repeats.append(place)
        else:
            fresh[place] = own
    return [*fresh, *repeats]


def _faults(text: str, words: Sequence[str], vocabulary: Vocabulary) -> float:
    is_whole = text.endswith(_SENTENCE_ENDS) and text[:1].isalpha() and not text[:1].islower()
    numbers = (vocabulary.numbers.get(word) for word in words)
    rare = sum(number is not None and vocabulary.counts[number] < _RARE for number in numbers)
    return 3 * (not is_whole) + len(_CLUTTER.findall(text)) + rare / 2 + text.count(",") / 4


def _balance(pair: Pair) -> float:
    """A translation much longer or shorter than is usual is a free one, or wrongly aligned."""
    return math.log(len(pair.target) / len(pair.source)) if all(pair) else 0
