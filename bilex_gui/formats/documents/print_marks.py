"""Mends words that typesetting took apart: at a line's end, or between a letter and its accent."""

import unicodedata
from collections.abc import Iterable

import regex

from bilex_gui.text.languages.tags import base_language

_HYPHENATED = regex.compile(r"(?<=\p{L})[-\u00ad\u2010]\Z")
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}，。、]"
_LINE_END_IN_UNSPACED = regex.compile(rf"(?<={_UNSPACED})\n(?={_UNSPACED})")
_CONJUNCTIONS = {
    "da": "og eller",
    "de": "und oder bzw. sowie als noch u. &",
    "en": "and",
    "hu": "és vagy",
    "nb": "og eller",
    "nn": "og eller",
    "sv": "och eller",
}
"""The words that follow half of a compound, as in Ein- und Ausgang."""
_SYLLABLES_TOO = {"de": "bis wie", "en": "or to", "et": "ja või", "fi": "ja tai", "nl": "en of"}
"""The same, but they may also be the last syllable of a word, so the next word must be long."""
_SHORTEST_COMPOUND = 7

_COMBINING = dict(
    zip(
        "`´ˆ˜¯˘˙¨˚˝ˇ¸˛",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
        strict=True,
    )
)
_LOOSE = f"[{''.join(_COMBINING)}]"
# The reader of the text layer may take the step back to the letter for a space.
_BEFORE_LETTER = regex.compile(rf"(?P<accent>{_LOOSE}) ?(?P<letter>[A-Za-zı])")
_AFTER_LETTER = regex.compile(rf"(?P<letter>[A-Za-zı])(?P<accent>{_LOOSE})")
_ALSO_QUOTES = "`´"
_WITH_ACUTE_CONSONANTS = {"bs", "dsb", "hr", "hsb", "pl", "sk", "sr"}
_LONGEST_QUOTATION = 40
_END_OF_LATIN = "\u0250"


def joined(text: str, line: str, language: str) -> str:
    """Join a line to those before it."""
    if _HYPHENATED.match(text, max(len(text) - 1, 0)):
        if _starts_with_conjunction(line, base_language(language)):
            return f"{text} {line}"
        return (text[:-1] if line[0].islower() else text) + line
    return text[:-1] + spaced([text[-1:], line])


def spaced(lines: Iterable[str]) -> str:
    """Join lines with spaces, unless their script has none."""
    return _LINE_END_IN_UNSPACED.sub("", "\n".join(lines)).replace("\n", " ")


def with_accents_attached(page: str, language: str) -> str:
    """Turn Br¨ucke, as TeX's older fonts give it, into Brücke."""
    if not regex.search(_LOOSE, page):
        return page
    # Where a page has a real é, its ´ is an apostrophe.
    decomposed = unicodedata.normalize("NFD", page)
    quotes = {mark for mark in _ALSO_QUOTES if _COMBINING[mark] in decomposed}

    def attached(pair: regex.Match[str]) -> str:
        accent, letter = pair["accent"], pair["letter"].replace("ı", "i")
        whole = unicodedata.normalize("NFC", letter + _COMBINING[accent])
        is_letter = len(whole) == 1 and whole < _END_OF_LATIN
        is_quote = accent in quotes or (accent in _ALSO_QUOTES and _is_quote(pair, language))
        return whole if is_letter and not is_quote else pair[0]

    def fits(order: regex.Pattern[str]) -> int:
        return sum(attached(pair) != pair[0] for pair in order.finditer(page))

    for order in sorted([_BEFORE_LETTER, _AFTER_LETTER], key=fits, reverse=True):
        page = order.sub(attached, page)
    return page


def _is_quote(pair: regex.Match[str], language: str) -> bool:
    """Whether ` or ´ is rather part of it´s, or of `a quotation'."""
    text, language = pair.string, base_language(language)
    before, after = text[pair.start() - 1 : pair.start()], text[pair.end() : pair.end() + 1]
    if pair["letter"].lower() not in "aeiouyı":
        return pair["accent"] == "`" or language not in _WITH_ACUTE_CONSONANTS
    if pair.re is _AFTER_LETTER:
        is_opened = "`" in text[max(pair.start() - _LONGEST_QUOTATION, 0) : pair.start()]
        return language == "en" or (pair["accent"] == "`" and is_opened)
    if pair["accent"] == "`" and not before.isalpha():
        return language == "en" or after.isalpha() or before == "`"
    return False


def _starts_with_conjunction(line: str, language: str) -> bool:
    first, second, *_ = *line.split(maxsplit=2), ""
    is_compound = "-" in second or (language != "en" and len(second) >= _SHORTEST_COMPOUND)
    return first in _CONJUNCTIONS.get(language, "").split() or (
        is_compound and first in _SYLLABLES_TOO.get(language, "").split()
    )
