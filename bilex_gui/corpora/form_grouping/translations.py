"""Finds out which words of the other language each form translates."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.runtime.arrays import Floats, Ints, group_numbers
from bilex_gui.runtime.progress import Advance

_LEAST_LINK_WEIGHT = 0.1
_STEM_LETTERS = 5
_KIND_OF_TAG = {"VERB": 1, "AUX": 1, "ADV": 2}


Translations = dict[int, float]
"""How often a form has each of its translations, which are known by numbers."""


class TokenLinks(NamedTuple):
    """Tokens that translate each other: one item in each array for each link."""

    forms: Ints
    other_tokens: Ints
    """The position of the token in the other language's text."""
    weights: Floats


def link_tokens(text: CorpusText, other: CorpusText, advance: Advance) -> TokenLinks:
    """Align the forms of `text` with the lemmas of `other`."""
    # This loads numba, which would slow the start of every command.
    from bilex_gui.extract.word_alignment.aligner import CERTAIN, Segmentation, align

    by_forms = replace(text, vocabulary=replace(text.vocabulary, lemmas=text.vocabulary.forms))
    other_words = other.vocabulary.words(Units.LEMMAS)
    segmentations = (
        Segmentation.of([[stem] for stem in _rough_stems(text.vocabulary.words(Units.FORMS).keys)]),
        Segmentation.of([[key] for key in other_words.keys]),
    )
    segments = (np.diff(text.offsets) > 0) & (np.diff(other.offsets) > 0)
    links = align(CorpusSides(by_forms, other), segmentations, segments, [], advance).links
    weights = (links.forward / CERTAIN) * (links.backward / CERTAIN)
    classes = other_words.classes[other_words.of_spelling[other.spellings[links.targets]]]
    kept = (weights >= _LEAST_LINK_WEIGHT) & (classes <= WordClass.FUNCTION)
    tokens = group_numbers(links.offsets.astype(np.int64))[kept]
    forms = text.vocabulary.words(Units.FORMS).of_spelling[text.spellings[tokens]]
    return TokenLinks(forms, links.targets[kept], weights[kept])


def _rough_stems(keys: Sequence[str]) -> Sequence[str]:
    """Cut off the end at which words clearly vary, so that rare forms align like common ones."""
    known = {key for key in keys if len(key) >= _STEM_LETTERS - 1}
    suffixed = sum(key[:-1] in known or key[:-2] in known for key in known)
    prefixed = sum(key[1:] in known or key[2:] in known for key in known)
    if suffixed > 2 * prefixed:
        return [key[:_STEM_LETTERS] for key in keys]
    if prefixed > 2 * suffixed:
        return [key[-_STEM_LETTERS:] for key in keys]
    return keys


def count_translations(links: TokenLinks, other: CorpusText, form_count: int) -> list[Translations]:
    """Return the translations of each form.

    The verb "love" and the noun "love" are two translations, so that "rakastaa" and "rakkaus"
    share none.
    """
    kinds = np.array([_KIND_OF_TAG.get(one.tag, 0) for one in other.vocabulary.analyses], np.int64)
    lemmas = other.vocabulary.words(Units.LEMMAS)
    columns = (kinds * len(lemmas) + lemmas.of_spelling)[other.spellings[links.other_tokens]]
    shape = form_count, columns.max(initial=0) + 1
    table = sparse.csr_array((links.weights, (links.forms, columns)), shape)
    numbers, counts, offsets = table.indices.tolist(), table.data.tolist(), table.indptr.tolist()
    return [
        dict(zip(numbers[start:stop], counts[start:stop], strict=True))
        for start, stop in pairwise(offsets)
    ]


def overlap(one: Translations, other: Translations) -> float:
    """Return how far two counts of translations agree, from 0 to 1 (Bhattacharyya's measure)."""
    shared = sum(sqrt(one[number] * other[number]) for number in one.keys() & other.keys())
    return shared and shared / sqrt(sum(one.values()) * sum(other.values()))
