"""Tells a pair's part of speech from the tags of its uses. The two sides correct each other."""

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms import LONGEST
from bilex_gui.model.entries import PART_OF_SPEECH_OF_TAG
from bilex_gui.runtime.arrays import Flags, Floats, Ints

NAMES = (
    "",
    "noun",
    "proper noun",
    "verb",
    "adjective",
    "adverb",
    "pronoun",
    "determiner",
    "numeral",
    "preposition",
    "conjunction",
    "interjection",
    "particle",
)
UNKNOWN, NOUN, NAME, VERB, ADJECTIVE, ADVERB = range(6)
_PREPOSITION, _CONJUNCTION, _PARTICLE = map(NAMES.index, ("preposition", "conjunction", "particle"))
_OF_TAG = {tag: NAMES.index(name) for tag, name in PART_OF_SPEECH_OF_TAG.items()}
# The headword's own tags count for more, as a translation may well be of another class.
_TARGET_WEIGHT = 0.6
_SMOOTHING = 0.08
_CLEAR_SHARE = 0.8


def votes(text: CorpusText, starts: Ints, lengths: Ints) -> Floats:
    """Return each term's share of each part of speech, over a row of its occurrences.

    A row is filled up with `NONE`. Without tags, all shares are 0.
    """
    shares = np.zeros((len(starts), len(NAMES)), np.float32)
    of_spelling = np.array(
        [_OF_TAG.get(one.tag, UNKNOWN) for one in text.vocabulary.analyses], np.int8
    )
    if not of_spelling.any():
        return shares
    rows, slots = np.nonzero(starts != NONE)
    classes = of_spelling[text.spellings[starts[rows, slots]]]
    phrases = np.flatnonzero(lengths[rows] > 1)
    classes[phrases] = _of_phrases(
        of_spelling, text.spellings, starts[rows, slots][phrases], lengths[rows[phrases]]
    )
    shares.ravel()[:] = np.bincount(rows * len(NAMES) + classes, minlength=shares.size)
    shares[:, UNKNOWN] = 0
    shares /= np.maximum(shares.sum(axis=1, keepdims=True), 1)
    return shares


def chosen(source: Floats, target: Floats, is_capitalised: Flags, is_phrase: Flags) -> Ints:
    """Return each pair's part of speech, as a place in `NAMES`, from the two sides' `votes`.

    A side with no tags leaves it to the other. The flags are of the headword.
    """
    names, nouns = (source[:, kind] + target[:, kind] for kind in (NAME, NOUN))
    source, target = (_with_names_as_nouns(side) for side in (source, target))
    scores = np.log(source + _SMOOTHING) + _TARGET_WEIGHT * np.log(target + _SMOOTHING)
    best: Ints = np.where((source + target).any(axis=1), scores.argmax(axis=1), UNKNOWN)
    best[(best == NOUN) & is_capitalised & (names > nouns)] = NAME
    # The translation settles what English hides: "Dutch" is no name, and "working group" no verb.
    best[(best == NAME) & (target[:, ADJECTIVE] > _CLEAR_SHARE)] = ADJECTIVE
    best[(best == VERB) & is_phrase & (target[:, NOUN] > _CLEAR_SHARE)] = NOUN
    return best


def agreement(source: Floats, target: Floats) -> Floats:
    """Return the chance that a use of each side has the same part of speech."""
    return np.asarray((_with_names_as_nouns(source) * _with_names_as_nouns(target)).sum(axis=1))


def _with_names_as_nouns(shares: Floats) -> Floats:
    joined = shares.copy()
    joined[:, NOUN] += joined[:, NAME]
    joined[:, NAME] = 0
    return joined


def _of_phrases(of_spelling: Ints, spellings: Ints, starts: Ints, lengths: Ints) -> Ints:
    """Return the class of each occurrence of a phrase, from those of its words."""
    places = np.minimum(np.arange(LONGEST), lengths[:, None] - 1)
    words = of_spelling[spellings[starts[:, None] + places]]
    first, last = words[:, 0], words[:, -1]
    is_nominal = (words == NOUN) | (words == NAME)
    opens_link = (first == _PREPOSITION) | (first == _CONJUNCTION)
    rules = [
        (
            (first == VERB) | (last == VERB) | ((first == _PARTICLE) & (words == VERB).any(axis=1)),
            VERB,
        ),
        ((last == _CONJUNCTION), _CONJUNCTION),
        ((last == _PREPOSITION) & (first == ADJECTIVE), ADJECTIVE),
        ((last == _PREPOSITION) & (opens_link | (first == ADVERB)), _PREPOSITION),
        (opens_link, ADVERB),
        (is_nominal.any(axis=1) & ~(words == NOUN).any(axis=1), NAME),
        (is_nominal.any(axis=1), NOUN),
    ]
    classes: Ints = np.select([holds for holds, _ in rules], [kind for _, kind in rules], last)
    return classes
