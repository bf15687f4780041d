"""Splits a passage into sentences."""

from collections.abc import Iterator

import sentencex
from icu4py.breakers import SentenceBreaker

from bilex_gui.text.languages.tags import base_language

_LONGEST_LIKELY_SENTENCE = 800


def sentences_of(passage: str, language: str) -> Iterator[str]:
    for found in sentencex.segment(base_language(language), passage):
        # sentencex never splits a quotation, so one stray quote makes a sentence of many pages.
        is_too_long = len(found) > _LONGEST_LIKELY_SENTENCE
        pieces = SentenceBreaker(found, base_language(language)) if is_too_long else [found]
        yield from filter(None, map(str.strip, pieces))
