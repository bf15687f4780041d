"""Splits text in any script into words, numbers and punctuation marks."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import regex
from icu4py.breakers import WordBreaker

from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.folding import INVISIBLE, UNSPACED, clean
from bilex_gui.text.languages import rules_of
from bilex_gui.text.languages.tags import base_language

_LETTER = rf"[[\p{{L}}\p{{M}}\p{{N}}]--[{UNSPACED}]]"
_LETTERS = rf"{_LETTER}[{_LETTER}{INVISIBLE}\u200c\u200d]*"
_HYPHEN = "[-‐‑·]"
_APOSTROPHE = "['’ʼ]"
_GLUE = "\u2060"  # invisible; takes the place of a space beside an apostrophe that is rejoined
_ELIDED_IN_LOANS = "[dl](?=.[aeiouhàâéèê])"
_NEVER = "(*FAIL)"

_FULL_WIDTH_MARKS = frozenset("，。、：；！？（）「」")
_OPENING_MARKS = _FULL_WIDTH_MARKS | set("([¿¡/")
_CLOSING_MARKS = _FULL_WIDTH_MARKS | set(".,:;!?)]/،")
_UNSPACED_LETTER = regex.compile(f"[{UNSPACED}]")


class Token(NamedTuple):
    spelling: str
    start: int
    end: int
    """`start` and `end` count code points in the original text."""


class Tokenizer:
    """No token spans two `chunks`, so an importer can tokenise each distinct chunk only once."""

    def __init__(self, language: str) -> None:
        self._language = base_language(language)
        rules = rules_of(language)
        elided = rules.elided_words or _ELIDED_IN_LOANS
        endings = rules.endings or _NEVER
        ending = rf"{_APOSTROPHE}{_GLUE}?(?i:{endings})(?!{_LETTER})"
        self._token = regex.compile(
            rf"(?P<unspaced>[[{UNSPACED}]&&[\p{{L}}\p{{N}}]][[{UNSPACED}\p{{M}}]--\p{{P}}]*)"
            rf"|(?i:{elided}){_GLUE}?{_APOSTROPHE}(?=\p{{L}}|$)"
            rf"|(?<={_LETTER}){ending}|(?={_APOSTROPHE}{_GLUE}){ending}"
            rf"|{_LETTERS}(?:(?:{_HYPHEN}|(?!{ending}){_APOSTROPHE}|(?<=\d)[.,](?=\d)){_LETTERS})*"
            rf"|(?![{INVISIBLE}\p{{C}}])\X",
            regex.VERSION1,
        )
        self._loose_apostrophes = [
            (rf"(?<=\b(?i:{rules.elided_words or _NEVER})) '(?= )", f"{_GLUE}'"),
            (r"(?<=\wn) ' (?=t\b)", f"{_GLUE}{_GLUE}'"),
            (rf"(?<= )' (?=(?:{endings})\b)" if rules.rejoins_endings else _NEVER, f"'{_GLUE}"),
        ]

    def tokens(self, text: str) -> list[Token]:
        return [
            Token(spelling, chunk.start() + start, chunk.start() + end)
            for chunk in regex.finditer(r"[^\s\x1c-\x1f]+", self._rejoined(text))
            for spelling, start, end in self._split(chunk[0])
        ]

    def chunks(self, text: str) -> list[str]:
        """Split at spaces. The chunks' `spellings` are those of the whole text's `tokens`."""
        return self._rejoined(text).split()

    def spellings(self, chunk: str) -> list[str]:
        if chunk.isascii() and chunk.isalnum():
            return [chunk]
        return [token.spelling for token in self._split(chunk)]

    def _rejoined(self, text: str) -> str:
        """Mend the apostrophes of a corpus that came tokenised (l ' eau), moving no offset."""
        if " ' " in text:
            for pattern, joined in self._loose_apostrophes:
                text = regex.sub(pattern, joined, text)
        return text

    def _split(self, chunk: str) -> Iterator[Token]:
        for match in self._token.finditer(chunk):
            start = match.start()
            # icu4py's offsets count UTF-16 units, so its pieces are measured instead.
            pieces = WordBreaker(match[0], self._language) if match["unspaced"] else [match[0]]
            for piece in pieces:
                if spelling := clean(piece).strip():
                    yield Token(spelling, start, start + len(piece))
                start += len(piece)


@cache
def tokenizer_for(language: str) -> Tokenizer:
    return Tokenizer(language)


def spaces_between(spellings: Sequence[str], left: Ints, right: Ints) -> Flags:
    """Return whether a space is written between each `left` and `right`, which index spellings."""
    leans_right, leans_left, ends_unspaced, starts_unspaced = np.array(
        [
            (
                spelling in _OPENING_MARKS or (len(spelling) > 1 and spelling[-1] == "'"),
                spelling in _CLOSING_MARKS or (len(spelling) > 1 and spelling[0] == "'"),
                not spelling.isascii() and is_unspaced(spelling[-1]),
                not spelling.isascii() and is_unspaced(spelling[0]),
            )
            for spelling in with_pauses(spellings)
        ]
    ).T
    spaced: Flags = ~(
        leans_right[left] | leans_left[right] | ends_unspaced[left] & starts_unspaced[right]
    )
    return spaced


def is_unspaced(text: str) -> bool:
    """Whether any of the text is in a script that puts no spaces between words."""
    return _UNSPACED_LETTER.search(text) is not None
