"""Splits a passage into sentences."""

from collections.abc import Iterable, Iterator

import regex
import sentencex
from icu4py.breakers import SentenceBreaker

from bilex_gui.text.function_words import function_words
from bilex_gui.text.languages import rules_of
from bilex_gui.text.languages.tags import base_language

_LONGEST_LIKELY_SENTENCE = 800
_NUMBER = r"(?:\d{1,4}|[IVXLC]{1,7})\."
_ENDS_IN_NUMBER = regex.compile(rf"(?r)(?:(?P<before>\w+)\s+)?(?<![\w,:])(?P<number>{_NUMBER})\s*$")
_ONLY_NUMBERS = regex.compile(rf"\s*(?:{_NUMBER}\s*)+")
_OPENING = regex.compile(r"[-–/]?\s*(\p{L}+)")
_DATE_CUT_APART = regex.compile(r"\b\d\d?\. ?(?:\|\d\d?\. ?(?:$|\d{4})|\d\d?\. ?\|\d{4})")
_LONGEST_DATE = len("31. 12. 2000")


def sentences_of(passage: str, language: str) -> Iterator[str]:
    return filter(None, map(str.strip, _rejoined(_pieces(passage, language), language)))


def _pieces(passage: str, language: str) -> Iterator[str]:
    for found in sentencex.segment(base_language(language), passage):
        # sentencex never splits a quotation, so one stray quote makes a sentence of many pages.
        is_too_long = len(found) > _LONGEST_LIKELY_SENTENCE
        yield from SentenceBreaker(found, base_language(language)) if is_too_long else [found]


def _rejoined(pieces: Iterable[str], language: str) -> Iterator[str]:
    """Undo the breaks after ordinals, which many languages write with a full stop."""
    sentence = ""
    for piece in pieces:
        if sentence and not _ends_in_ordinal(sentence, piece, language):
            yield sentence
            sentence = ""
        sentence += piece
    yield sentence


def _ends_in_ordinal(sentence: str, following: str, language: str) -> bool:
    end, opening = _ENDS_IN_NUMBER.match(sentence), _OPENING.match(following)
    if end is None:
        return False
    if opening is None:
        return bool(_DATE_CUT_APART.search(f"{sentence[-_LONGEST_DATE:]}|{following}"))
    if _ONLY_NUMBERS.fullmatch(sentence):
        return True
    word, rules = opening[1], rules_of(language)
    if word[0].islower():
        # Where sentences too open with small letters, one tells nothing.
        return not sentence[0].islower()
    if word in rules.after_ordinals.split():
        return True
    is_year = len(end["number"]) == len("2020.") and end["number"][0].isdigit()
    is_announced = (end["before"] or "").lower() in rules.before_ordinals.split()
    return is_announced and not is_year and word.lower() not in function_words(language)
