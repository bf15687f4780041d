"""Works out the grammatical gender of a side's nouns."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Floats
from bilex_gui.text.analysis import Analysis
from bilex_gui.text.languages import rules_of
from bilex_gui.text.tagging.articles import ARTICLE_FEATURE, GENDER_NAMES
from bilex_gui.text.vocabulary import Words

_NAMES = list(GENDER_NAMES.values())
_COLUMNS = {gender: column for column, gender in enumerate(GENDER_NAMES)}
_ANY_ENDING = "-"
# Weights, in occurrences of the noun.
_WEIGHT_OF_INFLECTED = 0.1
_WEIGHT_OF_ADJECTIVE = 0.001  # for a noun that was never tagged as one
_WEIGHT_OF_ARTICLE = 8.0
_WEIGHT_OF_ENDING = 20.0
_MOST_WEIGHT_OF_COMPOUNDS = 20.0
_SHORTEST_COMPOUND_PART = 4


_known: WeakKeyDictionary[Words, Sequence[str]] = WeakKeyDictionary()


def genders_of(words: Words) -> Sequence[str]:
    """Return masculine, feminine, neuter, common or "" for each word, if it were a noun."""
    if words not in _known:
        _known[words] = _voted_genders(words)
    return _known[words]


def _voted_genders(words: Words) -> list[str]:
    """At each occurrence the tagger casts a vote, and an article casts several."""
    if not len(words):
        return []
    votes, rules = _tagger_votes(words), rules_of(words.language)
    by_ending = {
        ending.strip(_ANY_ENDING): _NAMES.index(gender)
        for gender, endings in rules.gender_endings.items()
        for ending in endings.split()
    }
    is_noun = (votes.sum(axis=1) > 0) | (not words.vocabulary.is_analysed)
    if rules.capitalises_nouns:
        votes = _pooled_by_head(words, votes)
    for word, key in enumerate(words.keys if by_ending else ()):
        if is_noun[word] and key[-1].isalpha():
            endings = (key[start:] for start in range(len(key) + 1))
            if (ending := next((one for one in endings if one in by_ending), None)) is not None:
                votes[word, by_ending[ending]] += _WEIGHT_OF_ENDING
    best, has_votes = votes.argmax(axis=1).tolist(), (votes.sum(axis=1) > 0).tolist()
    return [_NAMES[gender] if known else "" for gender, known in zip(best, has_votes, strict=True)]


def _tagger_votes(words: Words) -> Floats:
    vocabulary = words.vocabulary
    numbers: dict[Analysis, int] = {}
    of_spelling = [numbers.setdefault(one, len(numbers)) for one in vocabulary.analyses]
    of_analysis = np.array([_votes_of(analysis) for analysis in numbers]).reshape(-1, len(_NAMES))
    votes = np.zeros((len(words), len(_NAMES)))
    np.add.at(votes, words.of_spelling, of_analysis[of_spelling] * _weights(words)[:, None])
    return votes


def _weights(words: Words) -> Floats:
    """Return how much each spelling's votes count: most for a lemma that is plainly singular."""
    vocabulary = words.vocabulary
    counts, forms = np.array(vocabulary.counts), np.array(vocabulary.forms.of_spelling)
    is_singular = np.array(["Number=Plur" not in one.features for one in vocabulary.analyses])
    singular_share = np.bincount(forms, counts * is_singular) / np.bincount(forms, counts)
    is_lemma = (
        np.array(vocabulary.words(Units.FORMS).keys, object)[forms]
        == np.array(words.keys, object)[words.of_spelling]
    )
    weights = np.where(is_lemma, singular_share[forms] ** 2, _WEIGHT_OF_INFLECTED)
    totals: Floats = counts * weights.clip(min=_WEIGHT_OF_INFLECTED)
    return totals


def _votes_of(analysis: Analysis) -> Floats:
    votes = np.zeros(len(_NAMES))
    features = analysis.feature_values()
    if (gender := features.get("Gender")) in _COLUMNS:
        votes[_COLUMNS[gender]] = _WEIGHT_OF_ADJECTIVE if analysis.tag == "ADJ" else 1
    for allowed in filter(None, features.get(ARTICLE_FEATURE, "").split(",")):
        votes[_COLUMNS[allowed]] += _WEIGHT_OF_ARTICLE
    return votes


def _pooled_by_head(words: Words, votes: Floats) -> Floats:
    """Let each compound share its votes with its last part, whose gender it has."""
    nouns = {words.keys[word]: word for word in np.flatnonzero(votes.any(axis=1)).tolist()}
    heads = np.arange(len(words))
    for key in sorted(nouns, key=len):
        for cut in range(_SHORTEST_COMPOUND_PART, len(key) - _SHORTEST_COMPOUND_PART + 1):
            first = key[:cut].rstrip("-")
            is_word = any(
                one in words.numbers for one in (first, first[:-1], first[:-2], first + "en")
            )
            if key[cut:] in nouns and is_word:
                heads[nouns[key]] = heads[nouns[key[cut:]]]
                break
    pooled = np.zeros_like(votes)
    np.add.at(pooled, heads, votes)
    totals = pooled.sum(axis=1, keepdims=True).clip(min=_MOST_WEIGHT_OF_COMPOUNDS)
    shared: Floats = votes + (pooled * _MOST_WEIGHT_OF_COMPOUNDS / totals)[heads]
    return shared
