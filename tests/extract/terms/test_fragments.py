"""The tags keep mere runs of words off the list of phrases, and leave real ones on it."""

import numpy as np
import pytest

from bilex_gui.extract.methods.best.aligned.phrases import LEAST_CHANCE_TO_SHOW, checked_by_tags
from bilex_gui.model.corpora import Units
from tests.extract.terms.tagged import tagged


def chance_of(language, segment, units=Units.LEMMAS):
    lexicon, terms = tagged(language, [segment] * 3, units)
    return checked_by_tags(lexicon, terms, np.ones(1, np.float32))[0]


@pytest.mark.parametrize(
    ("language", "segment"),
    [
        ("en", "[reject/VERB the/DET] plan/NOUN"),
        ("en", "[let/VERB me/PRON] say/VERB"),
        ("en", "[storms/NOUN raged/VERB] there/ADV"),
        ("en", "[important/ADJ role/NOUN in/ADP] it/PRON"),
        ("en", "the/DET [World/PROPN Trade/PROPN] Organisation/PROPN"),
        ("de", "[gemeinsame/ADJ Außen/NOUN] -/PUNCT"),
        ("de", "zum/ADP [Ausdruck/NOUN bringen/VERB]"),
    ],
)
def test_a_fragment_is_kept_but_not_shown(language, segment):
    assert 0 < chance_of(language, segment) < LEAST_CHANCE_TO_SHOW
    assert chance_of(language, segment, Units.FORMS) == 1


@pytest.mark.parametrize(
    ("language", "segment"),
    [
        ("en", "[thank/VERB you/PRON] ./PUNCT"),
        ("en", "[deal/VERB with/ADP] it/PRON"),
        ("en", "[with/ADP regard/NOUN to/ADP] it/PRON"),
        ("en", "the/DET [World/PROPN Trade/PROPN Organisation/PROPN]"),
        ("de", "[vor/ADP allem/PRON] hier/ADV"),
        ("de", "[zum/ADP Ausdruck/NOUN bringen/VERB]"),
    ],
)
def test_a_real_phrase_is_shown(language, segment):
    assert chance_of(language, segment) == 1
