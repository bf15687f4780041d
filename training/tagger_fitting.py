"""Fits a tagger's weights: a logistic regression for each category, by AdaGrad with dropout."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from random import Random

import numba
import numpy as np

from bilex_gui.runtime.arrays import Flags, Floats, Ints, offsets_of
from bilex_gui.text.folding import lower
from bilex_gui.text.lemma_dictionary import LemmaDictionary, lemma_dictionary
from bilex_gui.text.tagging.clues import BOUNDARY, WordClues, casings_of
from bilex_gui.text.tagging.decoding import (
    FIXED_ROWS,
    REACH,
    WINDOW,
    best_column,
    context_rows,
    context_size,
)
from bilex_gui.text.tagging.endings import Change, change_between
from bilex_gui.text.tagging.model import TaggerModel
from bilex_gui.text.tagging.tagger import VERB_TAGS
from training.treebanks import GoldToken, Sentence

FEATURES = ("Case", "Degree", "Gender", "Number", "VerbForm")
_LEAST_VALUE_COUNT = 20
_INFLECTIONS_PER_TAG = 9
# How far from its word a kind of clue counts; the other kinds count for the word alone.
_REACH_OF_KIND = {"w": 2, "0": 2, "2": 2, "1": 1, "3": 1, "c": 1, "e": 1, "p": 1, "k": 1}
_EPOCHS = 10
_RATE = 0.12
_DROPOUT = 0.25
_STEPS_PER_UNIT = 12
_MOST_WEIGHTS = 330_000


def fit(sentences: Sequence[Sentence], language: str) -> TaggerModel:
    dictionary = lemma_dictionary(language)
    categories = _categories(sentences)
    inflections = _inflections(sentences, dictionary)
    sentences = [*sentences, *_variants(sentences)]
    spellings, tokens, offsets = numbered_tokens(sentences)

    word_clues = WordClues(language, dictionary, inflections)
    named = [word_clues.of(lower(spelling, language)) for spelling in [*spellings, BOUNDARY]]
    counts: Counter[str] = Counter()
    for names, count in zip(named, [*np.bincount(tokens).tolist(), len(sentences)], strict=True):
        counts.update(dict.fromkeys(names, count))
    clues = sorted(clue for clue, count in counts.items() if count > 1)
    numbers = {clue: number for number, clue in enumerate(clues)}
    known = [[numbers[name] for name in names if name in numbers] for names in named]
    reaches = [_REACH_OF_KIND.get(clue[0], 0) if counts[clue] > 4 else 0 for clue in clues]

    edges = offsets_of(np.array([len(values) for values in categories.values()]))
    context = context_size(edges)
    weights = np.zeros((context + len(clues) * WINDOW, edges[-1]), np.float32)
    _descend(
        (tokens, offsets, casings_of(spellings, tokens, offsets)),
        (np.concatenate(known).astype(np.int32), offsets_of(np.array([len(k) for k in known]))),
        np.array(reaches),
        _gold_columns(sentences, categories),
        edges,
        np.isin(categories["Tag"], VERB_TAGS),
        weights,
    )
    steps = np.rint(weights * _STEPS_PER_UNIT).clip(-127, 127).astype(np.int8)
    by_clue = steps[context:].reshape(len(clues), WINDOW, -1)
    least = 1
    while np.count_nonzero(by_clue) > _MOST_WEIGHTS:
        least += 1
        by_clue[np.abs(by_clue) < least] = 0
    kept = np.flatnonzero(by_clue.any(axis=(1, 2)))
    return TaggerModel(
        categories, inflections, [clues[n] for n in kept], by_clue[kept], steps[:context]
    )


def numbered_tokens(sentences: Sequence[Sentence]) -> tuple[list[str], Ints, Ints]:
    """Return the spellings, tokens and offsets, as a tagger takes them."""
    numbers: dict[str, int] = {}
    tokens = [numbers.setdefault(t.spelling, len(numbers)) for s in sentences for t in s]
    offsets = offsets_of(np.array([len(sentence) for sentence in sentences]))
    return list(numbers), np.array(tokens, np.int32), offsets


def _categories(sentences: Sequence[Sentence]) -> dict[str, list[str]]:
    counts = Counter(item for s in sentences for token in s for item in token.values.items())
    categories = {"Tag": sorted(value for name, value in counts if name == "Tag" and value != "_")}
    for feature in FEATURES:
        common = (item for item, count in counts.items() if count >= _LEAST_VALUE_COUNT)
        if values := sorted(v for name, v in common if name == feature and "," not in v):
            categories[feature] = ["", *values]
    return categories


def _inflections(sentences: Sequence[Sentence], dictionary: LemmaDictionary) -> list[Change]:
    """Return the changes from lemma to form that most nouns, verbs and adjectives show."""
    words = {(token.spelling, token.values["Tag"]) for s in sentences for token in s}
    changes: dict[str, Counter[Change]] = defaultdict(Counter)
    for spelling, tag in sorted(words):
        lemma = dictionary.listed.get(spelling, spelling)
        if lemma != spelling and lemma[0] == spelling[0]:
            changes[tag][change_between(lemma, spelling)] += 1
    commonest = (changes[tag].most_common(_INFLECTIONS_PER_TAG) for tag in ("NOUN", "VERB", "ADJ"))
    return sorted({change for counted in commonest for change, _ in counted})


def _variants(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Return some sentences again as headings, in small letters, or with no final mark."""
    random, variants = Random(0), []
    for recase in (str.upper, str.capitalize, str.lower, str.lower, str):
        for sentence in random.sample(sentences, len(sentences) // 25):
            is_cut = len(sentence) > 1 and sentence[-1].spelling == "." and random.random() < 0.7
            kept = sentence[:-1] if is_cut else sentence
            variants.append([token._replace(spelling=recase(token.spelling)) for token in kept])
    return variants


def _gold_columns(sentences: Sequence[Sentence], categories: dict[str, list[str]]) -> Ints:
    """Return each token's right column in each category, or -1 where the treebank does not say."""
    items = [(name, value) for name, values in categories.items() for value in values]
    columns = {item: column for column, item in enumerate(items)}
    tokens = [token for sentence in sentences for token in sentence]
    nouns = [token.values for token in tokens if token.values["Tag"] == "NOUN"]
    of_nouns = {name for name in FEATURES if sum(name in n for n in nouns) > len(nouns) / 3}

    def column(token: GoldToken, name: str) -> int:
        is_omitted = name in of_nouns and token.values["Tag"] == "NOUN" and name not in token.values
        return -1 if is_omitted else columns.get((name, token.values.get(name, "")), -1)

    return np.array([[column(token, name) for name in categories] for token in tokens], np.int16)


@numba.njit(fastmath=True, error_model="numpy")  # type: ignore[untyped-decorator]
def _descend(
    text: tuple[Ints, Ints, Ints],
    word_clues: tuple[Ints, Ints],
    reaches: Ints,
    gold: Ints,
    edges: Ints,
    is_verb: Flags,
    weights: Floats,
) -> None:
    """Tag the text again and again as `decoding.choose` does, and learn from each token."""
    np.random.seed(0)
    (tokens, offsets, casings), (clues, clue_offsets) = text, word_clues
    width, categories = edges[-1], len(edges) - 1
    context = len(weights) - len(reaches) * WINDOW
    squares = np.full(weights.shape, 0.1, np.float32)
    choices = np.zeros(gold.shape, np.uint8)
    rows = np.zeros(1000, np.int64)
    scores, slopes = np.zeros(width, np.float32), np.zeros(width, np.float32)
    for _ in range(_EPOCHS):
        for segment in np.random.permutation(len(offsets) - 1):
            start, stop, verb = offsets[segment], offsets[segment + 1], -1
            for at in range(start, stop):
                context_rows(choices, casings, edges, at, start, stop, verb, rows)
                used = FIXED_ROWS + categories
                for place in range(WINDOW):
                    other = at + place - REACH
                    word = tokens[other] if start <= other < stop else len(clue_offsets) - 2
                    for clue in clues[clue_offsets[word] : clue_offsets[word + 1]]:
                        if abs(other - at) <= reaches[clue] and np.random.random() > _DROPOUT:
                            rows[used] = context + clue * WINDOW + place
                            used += 1
                scores[:] = 0
                for row in rows[:used]:
                    for column in range(width):
                        scores[column] += weights[row, column]
                tag = choices[at, 0] = best_column(scores, 0, edges[1])
                for column in range(edges[1], width):
                    scores[column] += weights[tag, column]
                for category in range(categories):
                    first, last = edges[category], edges[category + 1]
                    choices[at, category] = best_column(scores, first, last)
                    _slopes(scores, first, last, choices[at, category], gold[at, category], slopes)
                if is_verb[tag]:
                    verb = at
                for row in rows[:used]:
                    _step(weights[row], squares[row], slopes)
                slopes[: edges[1]] = 0
                _step(weights[tag], squares[tag], slopes)
    for row in range(context, len(weights)):
        for column in range(width):
            weights[row, column] *= 1 - _DROPOUT


@numba.njit(fastmath=True, error_model="numpy")  # type: ignore[untyped-decorator]
def _slopes(scores: Floats, first: int, last: int, best: int, right: int, slopes: Floats) -> None:
    """Write the gradient of one category's cross-entropy."""
    total = 0.0
    for column in range(first, last):
        slopes[column] = np.exp(max(scores[column] - scores[best], -20))
        total += slopes[column]
    for column in range(first, last):
        slopes[column] = slopes[column] / total - (column == right) if right >= 0 else 0


@numba.njit(fastmath=True, error_model="numpy", inline="always")  # type: ignore[untyped-decorator]
def _step(weights: Floats, squares: Floats, slopes: Floats) -> None:
    for column in range(len(slopes)):
        squares[column] += slopes[column] * slopes[column]
        weights[column] -= np.float32(_RATE) * slopes[column] / np.sqrt(squares[column])
