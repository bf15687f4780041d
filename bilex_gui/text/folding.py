"""Folds spellings into keys, so that two spellings of one word compare equal."""

import re
import unicodedata

import regex

from bilex_gui.model.pairs import Languages, PairKey
from bilex_gui.text.languages import rules_of

UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
"""The scripts that put no spaces between words, as the inside of a character class."""

INVISIBLE = (
    "\u00ad\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufeff"
)
"""Soft hyphens, direction marks and word joiners, which may stand inside a word."""

_PLAIN: dict[int, int | str | None] = {}
_PLAIN |= str.maketrans("’‘ʼ‐‑\u200b", "'''-- ", INVISIBLE + "\u0640")
_PLAIN |= str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
_NOT_PLAIN = re.compile(f"[{re.escape(''.join(map(chr, _PLAIN)))}]")
_FIRST_UNSPACED = "\u0e00"
_NO_LETTER = rf"(?:[^\p{{L}}\p{{M}}\p{{N}}]|[{UNSPACED}])"
_OPTIONAL_SPACE = regex.compile(rf" (?:(?<={_NO_LETTER} )|(?={_NO_LETTER}))")
# Indic and Thai vowel signs are marks too, but no accents.
_ACCENT = regex.compile("[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]")
_LETTERS_THAT_NFD_KEEPS = str.maketrans(
    {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ı": "i"}
)


def clean(text: str) -> str:
    """Text without the differences that a reader cannot see, or would not call spelling."""
    if text.isascii():
        return text
    if _NOT_PLAIN.search(text):  # faster than a `translate` that changes nothing
        text = text.translate(_PLAIN)
    return unicodedata.normalize("NFC", text)


def lower(text: str, language: str) -> str:
    """Return the text in small letters. `casefold` would make one word of Maße and Masse."""
    if "I" in text and rules_of(language).has_dotless_i:
        text = text.replace("I", "ı")
    return text.replace("İ", "i").lower()


def key_of(text: str, language: str) -> str:
    """What identifies a word or phrase, whatever its letter case and however it was tokenised.

    Decisions are stored under these keys: changing this function takes a migration.
    """
    key = " ".join(lower(clean(text), language).replace("ς", "σ").split())
    if " " not in key or (key.replace(" ", "").isalpha() and max(key) < _FIRST_UNSPACED):
        return key
    return _OPTIONAL_SPACE.sub("", key)


def unaccented(text: str) -> str:
    """A key without its accents, for searching and for comparing spellings across languages."""
    if text.isascii():
        return text
    bare_letters = _ACCENT.sub("", unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", bare_letters).translate(_LETTERS_THAT_NFD_KEEPS)


def keys_of(source: str, target: str, languages: Languages) -> PairKey:
    return PairKey(key_of(source, languages.source), key_of(target, languages.target))
