"""Which sentences make good examples, after Kilgarriff et al. (2008), “GDEX”."""

import math
import re
from collections.abc import Sequence

import numpy as np

from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.arrays import Ints
from bilex_gui.text.vocabulary import Vocabulary

_GOOD_LENGTHS = 8, 20
_RARE = 5
"""A word that the corpora have less often than this is likely to trouble a reader."""
_NEAR_DUPLICATE_OVERLAP = 0.6
_SENTENCE_ENDS = tuple(".!?。！？؟।")
_CLUTTER = re.compile(r"\.\.\.|[a-z][A-Z]|[\d()\[\]{}<>/\\|@#%*=_;:\"„“”«»…]")
_FURTHER_SENTENCE = re.compile(r"[^\W\d]{4} ?[.!?] \w|[。！？]\s*\w")
_WORD = re.compile(r"[\u3040-\u9fff]|[^\s.,;:!?()\"。、，]+")


def awkwardness(lengths: Ints) -> Ints:
    """How many tokens each sentence is too short to show a sense, or too long to read quickly."""
    shortest, longest = _GOOD_LENGTHS
    return np.maximum(2 * (shortest - lengths), lengths - longest).clip(0, 999).astype(np.int16)


def best_first(
    texts: Sequence[str], partners: Sequence[str], lengths: Ints, vocabulary: Vocabulary
) -> list[int]:
    """Return the texts' indexes: whole, plain, easy sentences first, and near-duplicates last."""
    words = [_WORD.findall(text) for text in texts]
    ratios = [_length_ratio(Segment(*sides)) for sides in zip(texts, partners, strict=True)]
    usual = sorted(ratios)[len(ratios) // 2] if ratios else 0
    faults = [
        _faults(text, own, vocabulary)
        + 2 * bool(_FURTHER_SENTENCE.search(text) or _FURTHER_SENTENCE.search(partner))
        + length / 4
        + 3 * abs(ratio - usual)
        for text, partner, own, length, ratio in zip(
            texts, partners, words, awkwardness(lengths).tolist(), ratios, strict=True
        )
    ]
    distinct: dict[int, set[str]] = {}
    repeats = []
    for place in sorted(range(len(texts)), key=faults.__getitem__):
        own = set(words[place])
        if any(_is_near_duplicate(own, seen) for seen in distinct.values()):
            repeats.append(place)
        else:
            distinct[place] = own
    return [*distinct, *repeats]


def is_whole_sentence(text: str) -> bool:
    has_end = text.endswith(_SENTENCE_ENDS) and not text.endswith(("..", ". ."))
    return has_end and text[:1].isalpha() and not text[:1].islower()


def _is_near_duplicate(words: set[str], others: set[str]) -> bool:
    return len(words & others) > _NEAR_DUPLICATE_OVERLAP * len(words | others)


def _faults(text: str, words: Sequence[str], vocabulary: Vocabulary) -> float:
    is_whole = is_whole_sentence(text)
    rare = sum(0 < vocabulary.text_counts[word] < _RARE for word in words)
    # A name dates a sentence, and means nothing to a reader of the dictionary.
    numbers = (vocabulary.numbers.get(word) for word in words)
    names = sum(one is not None and vocabulary.analyses[one].tag == "PROPN" for one in numbers)
    clutter = len(_CLUTTER.findall(text))
    return 3 * (not is_whole) + clutter + names + rare / 2 + text.count(",") / 4 + len(words) / 8


def _length_ratio(segment: Segment) -> float:
    """Return the lengths' log ratio. An unusual one shows a free or misaligned translation."""
    return math.log(len(segment.target) / len(segment.source)) if all(segment) else 0
