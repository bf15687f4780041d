"""Splits text in any script into words, numbers, placeholders and punctuation marks."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

import numpy as np
import regex
from icu4py.breakers import WordBreaker

from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.folding import INVISIBLE, UNSPACED, clean
from bilex_gui.text.languages import rules_of
from bilex_gui.text.languages.tags import base_language
from bilex_gui.text.orthography.apostrophes import (
    APOSTROPHES,
    has_apostrophe_letter,
    with_double_quotes,
)
from bilex_gui.text.orthography.look_alikes import LookAlikes
from bilex_gui.text.orthography.markup import GLUE, PLACEHOLDER, without_markup

# Unicode files these under symbols, but they are made for words: tone bars, ˗, ꞉ and ꞊.
_MODIFIERS = "\u02c2-\u02c5\u02d2-\u02d7\u02e5-\u02eb\u02ef-\u02ff\ua700-\ua721\ua789\ua78a"
_JOINERS = "\u200c\u200d\u180e"  # the last is Mongolian, and stands before a final vowel
_HYPHEN = "[-‐‑·‧־֊\u1807\u180a]"
_APOSTROPHE = f"[{APOSTROPHES}′՚]"
_ELIDED_IN_LOANS = "[dl](?=.[aeiouhàâéèê])"
_NEVER = "(*FAIL)"

_HEBREW = r"[\p{Hebrew}--\p{P}]"
# After a word's prefixes, the mark opens a quotation, unless only an abbreviation's end follows.
_GERSHAYIM = (
    rf"""(?=["״”'׳])(?<={_HEBREW})(?:׳|(?:["״”]|'')(?={_HEBREW})"""
    rf"""(?:(?<!\b[ובכלמשה]{{1,3}}(?:["״”]|''))|(?=.(?:ים|ות|ית|י)?\b(?!["״”]))))"""
)
# Armenian writes its question, exclamation and emphasis marks on the stressed vowel.
_INTONATION = "՞՜՛"
# A Mongolian ending follows a narrow space, for which a character that no text has stands in.
_SUFFIX_SPACE, _STAND_IN = "\u202f", "\ufdd0"
_BEFORE_MONGOLIAN_SUFFIX = regex.compile(rf"(?<=\p{{Mongolian}}){_SUFFIX_SPACE}(?=\p{{Mongolian}})")
_INSIDE_WORDS = str.maketrans(_STAND_IN, _SUFFIX_SPACE, _INTONATION)

_CHUNK = re.compile(r"\S+")
_INDIC = "".join(regex.findall(r"[\p{L}\p{M}]", "".join(map(chr, range(0x900, 0xE00)))))
# Most chunks are letters of one script, and perhaps one mark.
_PLAIN_CHUNK = re.compile(
    r"([A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ]+|[Ѐ-ҁҊ-ӿ]+|[ΆΈ-ΊΌΎ-ΡΣ-ώ]+|[א-ת]+|[ء-غف-\u0652پچژکگی]+|[가-힣]+"
    rf"|[{_INDIC}]+)([.,;:!?)،।]?)"
)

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

    def __init__(self, language: str, word_characters: str = "") -> None:
        """`word_characters` are the marks that a project counts as letters."""
        self._language, rules = base_language(language), rules_of(language)
        self._letters = rules.word_characters + word_characters
        self.has_apostrophe_letter = has_apostrophe_letter(language) or any(
            mark in self._letters for mark in APOSTROPHES
        )
        """Whether a word may begin or end in an apostrophe, and yet be a whole word."""
        self._token = _token_pattern(language, self._letters, self.has_apostrophe_letter)
        self.mended = LookAlikes(language).mended
        self._has_look_alikes = bool(rules.look_alikes)
        self._loose_apostrophes = [
            (rf"(?<=\b(?i:{rules.elided_words or _NEVER})) '(?= )", f"{GLUE}'"),
            (r"(?<=\wn) ' (?=t\b)", f"{GLUE}{GLUE}'"),
            (
                rf"(?<= )' (?=(?:{rules.endings})\b)" if rules.rejoins_endings else _NEVER,
                f"'{GLUE}",
            ),
        ]

    def tokens(self, text: str) -> list[Token]:
        return [
            Token(spelling, chunk.start() + start, chunk.start() + end)
            for chunk in _CHUNK.finditer(self._prepared(text))
            for spelling, start, end in self._split(chunk[0])
        ]

    def chunks(self, text: str) -> list[str]:
        """Split at spaces. The chunks' `spellings` are those of the whole text's `tokens`."""
        return self._prepared(text).split()

    def spellings(self, chunk: str) -> list[str]:
        if chunk.isascii() and chunk.isalnum():
            return [chunk]
        return [spelling for spelling, _, _ in self._split(chunk)]

    def _prepared(self, text: str) -> str:
        """Settle what a chunk alone cannot tell, moving no offset."""
        if "<" in text or "{" in text or "[" in text:
            text = without_markup(text)
        if "'" in text and " ' " in text:  # a corpus that came tokenised: l ' eau
            for pattern, joined in self._loose_apostrophes:
                text = regex.sub(pattern, joined, text)
        if _SUFFIX_SPACE in text:
            text = _BEFORE_MONGOLIAN_SUFFIX.sub(_STAND_IN, text)
        return with_double_quotes(text, self._letters) if self.has_apostrophe_letter else text

    def _split(self, chunk: str) -> Sequence[tuple[str, int, int]]:
        plain = _PLAIN_CHUNK.fullmatch(chunk)
        if plain is None or (plain[2] and plain[2] in self._letters):
            return list(self._split_by_all_rules(chunk))
        word, mark = plain.groups()
        spelling, end = word, len(word)
        if not word.isascii():
            spelling = normalize("NFC", word)
            spelling = self.mended(spelling) if self._has_look_alikes else spelling
        return ((spelling, 0, end), (mark, end, end + 1)) if mark else ((spelling, 0, end),)

    def _split_by_all_rules(self, chunk: str) -> Iterator[tuple[str, int, int]]:
        for match in self._token.finditer(chunk):
            text, kind, start = match[0], match.lastgroup, match.start()
            if kind == "unspaced":
                yield from self._dictionary_words(text, start)
            elif spelling := self._spelling(text) if kind == "word" else clean(text).strip():
                yield spelling, start, start + len(text.rstrip(GLUE))

    def _dictionary_words(self, run: str, start: int) -> Iterator[tuple[str, int, int]]:
        is_clean = clean(run) == run
        # icu4py's offsets count UTF-16 units, so its pieces are measured instead.
        for piece in WordBreaker(run, self._language):
            end = start + len(piece)
            if spelling := piece if is_clean else clean(piece):
                yield spelling, start, end
            start = end

    def _spelling(self, word: str) -> str:
        if word.isascii():
            return word.replace("`", "'") if "`" not in self._letters else word
        if not word.isalpha():
            word = word.translate(_INSIDE_WORDS)
        # Whoever types the letter ʼ for a glottal stop wants it in the dictionary.
        parts = word.split("ʼ") if self.has_apostrophe_letter else [word]
        return self.mended("ʼ".join(map(clean, parts))).strip()


def _token_pattern(
    language: str, own_letters: str, apostrophe_is_letter: bool
) -> regex.Pattern[str]:
    rules = rules_of(language)
    own = "".join(f"\\U{ord(mark):08x}" for mark in own_letters)
    letter = rf"[[\p{{L}}\p{{M}}\p{{N}}{_MODIFIERS}{own}]--[{UNSPACED}]]"
    letters = rf"{letter}[{letter}{INVISIBLE}{_JOINERS}]*"
    elided = rules.elided_words or (_NEVER if apostrophe_is_letter else _ELIDED_IN_LOANS)
    ending = rf"{_APOSTROPHE}{GLUE}?(?i:{rules.endings or _NEVER})(?!{letter})"
    inner_marks = [
        _HYPHEN,
        f"(?!{ending}){_APOSTROPHE}",
        r"(?<=\d)[.,](?=\d)",
        f"[{_INTONATION}{_STAND_IN}]",
        _GERSHAYIM,
        rules.inner_marks or _NEVER,
        rf"{rules.ending_mark}(?=\p{{Ll}})" if rules.ending_mark else _NEVER,
    ]
    first_mark, last_mark = "", "׳?"
    if apostrophe_is_letter:
        first_mark = rf"(?:{_APOSTROPHE}(?=[\p{{Latin}}\p{{Cyrillic}}]))?"
        last_mark = rf"(?:(?<=[\p{{L}}\p{{M}}])(?:׳|{_APOSTROPHE}))?"
        inner_marks.append(f"{_APOSTROPHE}(?:{_HYPHEN}|{_APOSTROPHE})|{_HYPHEN}{_APOSTROPHE}")
    placeholder = PLACEHOLDER if not own else f"(?![{own}])(?:{PLACEHOLDER})"
    return regex.compile(
        rf"(?P<unspaced>[[{UNSPACED}]&&[\p{{L}}\p{{N}}]][[{UNSPACED}\p{{M}}{GLUE}]--\p{{P}}]*)"
        rf"|(?=[%{{$&])(?:{placeholder})"
        rf"|(?P<word>(?i:{elided}){GLUE}*{_APOSTROPHE}(?={GLUE}*[\p{{L}}%{{]|$)"
        rf"|(?={_APOSTROPHE})(?:(?<={letter}{GLUE}*)|(?=.{GLUE})){ending}"
        rf"|{first_mark}{letters}(?:(?=.)(?:{'|'.join(inner_marks)}){GLUE}*{letters})*{last_mark})"
        rf"|(?![{INVISIBLE}\p{{C}}])\X",
        regex.VERSION1,
    )


@cache
def tokenizer_for(language: str, word_characters: str = "") -> Tokenizer:
    return Tokenizer(language, word_characters)


def spaces_between(
    spellings: Sequence[str], left: Ints, right: Ints, *, apostrophe_is_letter: bool = False
) -> Flags:
    """Return whether a space is written between each `left` and `right`, which index spellings."""
    elision = None if apostrophe_is_letter else "'"
    leans_right, leans_left, ends_unspaced, starts_unspaced = np.array(
        [
            (
                spelling in _OPENING_MARKS or (len(spelling) > 1 and spelling[-1] == elision),
                spelling in _CLOSING_MARKS or (len(spelling) > 1 and spelling[0] == elision),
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
