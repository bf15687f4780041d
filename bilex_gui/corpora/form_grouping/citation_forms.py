"""Chooses the form that names each paradigm: the kind that faces the other side's citation form.

Few words are ever met opposite an infinitive or a singular subject. So a model learns, for each
part of speech, which affixes such forms have, and then chooses in every paradigm.
"""

from collections.abc import Collection, Mapping, Sequence
from enum import IntEnum
from itertools import count

import numpy as np
from scipy import sparse

from bilex_gui.corpora.form_grouping.affixes import Place
from bilex_gui.corpora.form_grouping.translations import TokenLinks
from bilex_gui.extract.method import CorpusText
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, group_numbers, offsets_of
from bilex_gui.runtime.progress import Advance
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.languages import rules_of

_LONGEST_AFFIX = 4
_MOST_EXTRA_LETTERS = 4
_MOST_VOTES = 2  # of one paradigm, so that common irregular words do not set the pattern
_PENALTY = 2.5
_MOST_STEPS = 30
# Where the translations tell nothing, the citation form is likeliest a short and common one.
_COST_OF_A_LETTER = 0.3
_WEIGHT_OF_FREQUENCY = 0.1


class _Class(IntEnum):
    OTHER = 0
    NOUN = 1
    VERB = 2
    ADJECTIVE = 3


_CLASS_OF_TAG = {
    "NOUN": _Class.NOUN,
    "PROPN": _Class.NOUN,
    "VERB": _Class.VERB,
    "AUX": _Class.VERB,
    "ADJ": _Class.ADJECTIVE,
}


def choose_citation_forms(
    paradigms: Sequence[Sequence[int]],
    forms: Mapping[int, str],
    frequencies: Ints,
    places: Collection[Place],
    links: TokenLinks,
    other: CorpusText,
    advance: Advance,
) -> Ints:
    """Return the form that names each paradigm. `places` are where the language inflects."""
    members = np.array([form for paradigm in paradigms for form in paradigm])
    offsets = offsets_of(np.array([len(paradigm) for paradigm in paradigms]))
    starts, paradigm_of = offsets[:-1], group_numbers(offsets)

    def linked(by_token: Flags) -> Floats:
        weights = links.weights * by_token[links.other_tokens]
        sums: Floats = np.bincount(links.forms, weights, len(frequencies))[members]
        return sums

    token_classes = np.array(
        [_CLASS_OF_TAG.get(one.tag, _Class.OTHER) for one in other.vocabulary.analyses], np.int8
    )[other.spellings]
    by_class = [np.add.reduceat(linked(token_classes == one), starts) for one in _Class]
    texts = [forms[form] for form in members.tolist()]
    lengths = np.array([len(text) for text in texts])
    extra_letters = lengths - np.minimum.reduceat(lengths, starts)[paradigm_of]
    features = _features(texts, np.argmax(by_class, axis=0)[paradigm_of], extra_letters, places)
    prior = _WEIGHT_OF_FREQUENCY * np.log(frequencies[members]) - _COST_OF_A_LETTER * extra_letters

    votes = linked(_used_as_cited(other))
    votes /= np.maximum(np.add.reduceat(votes, starts) / _MOST_VOTES, 1)[paradigm_of]
    scores = _fitted_scores(features, votes, offsets, advance) + prior
    chosen: Ints = members[best_first(paradigm_of, scores.round(6))[starts]]
    return chosen


def _used_as_cited(text: CorpusText) -> Flags:
    """Flag the tokens that are used as a dictionary cites them: infinitives, singular subjects."""
    vocabulary = text.vocabulary
    forms, lemmas = vocabulary.words(Units.FORMS), vocabulary.words(Units.LEMMAS)
    keys = np.array(forms.keys, object)[forms.of_spelling]
    is_cited = (keys == np.array(lemmas.keys, object)[lemmas.of_spelling])[text.spellings]

    def tagged(*tags: str) -> Flags:
        return np.array([one.tag in tags for one in vocabulary.analyses])[text.spellings]

    def having(feature: str) -> Flags:
        return np.array([feature in one.features for one in vocabulary.analyses])[text.spellings]

    if marker := rules_of(vocabulary.language).infinitive_marker:
        is_cited &= ~tagged("VERB", "AUX") | np.roll((keys == marker)[text.spellings], 1)

    # Where no case is marked, the word before a noun phrase tells whether it is a subject.
    is_nominal, is_modifier = tagged("NOUN", "PROPN", "ADJ"), tagged("DET", "ADV", "NUM", "ADJ")
    positions, first = np.arange(len(is_cited)), text.offsets[text.segment_of]
    before = np.maximum.accumulate(np.where(is_modifier | is_nominal, 0, positions))
    head = np.minimum.accumulate(np.where(is_modifier, positions[-1], positions)[::-1])[::-1]
    is_governed = tagged("ADP", "VERB", "PRON", "PART")[before] & (before >= first)
    is_attribute = tagged("NOUN", "PROPN") & np.roll(tagged("PART", "NOUN"), -1)
    is_subject = np.where(having("Case="), having("Case=Nom"), ~is_governed & ~is_attribute)
    flags: Flags = is_cited & (~is_nominal | is_subject & ~having("Number=Plur")[head])
    return flags


def _features(
    texts: Sequence[str], classes: Ints, extra_letters: Ints, places: Collection[Place]
) -> sparse.csr_array:
    """Return a row for each form that marks its affixes and its length, apart for each class."""
    lengths = range(1, _LONGEST_AFFIX + 1)
    affixes = [slice(-length, None) for length in lengths if Place.END in places]
    affixes += [slice(length) for length in lengths if Place.START in places]
    numbers: dict[tuple[int, int, str | int], int] = {}
    columns = []
    capped = np.minimum(extra_letters, _MOST_EXTRA_LETTERS).tolist()
    for text, word_class, extra in with_pauses(zip(texts, classes.tolist(), capped, strict=True)):
        for kind, value in enumerate([extra, *(text[affix] for affix in affixes)]):
            columns.append(numbers.setdefault((word_class, kind, value), len(numbers)))
    offsets = np.arange(len(texts) + 1) * (len(affixes) + 1)
    return sparse.csr_array((np.ones(len(columns)), columns, offsets))


def _fitted_scores(
    features: sparse.csr_array, votes: Floats, offsets: Ints, advance: Advance
) -> Floats:
    """Return each form's score in a conditional logit model of how its paradigm's votes fall."""
    starts, paradigm_of = offsets[:-1], group_numbers(offsets)
    totals = np.add.reduceat(votes, starts)[paradigm_of]
    steps = count()

    def loss_and_gradient(weights: Floats) -> tuple[float, Floats]:
        advance(min(1, next(steps) / _MOST_STEPS))
        scores = features @ weights
        scores -= np.logaddexp.reduceat(scores, starts)[paradigm_of]
        loss = _PENALTY * np.square(weights).sum() / 2 - (votes * scores).sum()
        return loss, _PENALTY * weights + features.T @ (np.exp(scores) * totals - votes)

    start, options = np.zeros(features.shape[1]), {"maxiter": _MOST_STEPS}
    from scipy.optimize import minimize  # here, as it would slow the start of every command

    fit = minimize(loss_and_gradient, start, jac=True, method="L-BFGS-B", options=options)
    fitted: Floats = features @ fit.x
    return fitted
