"""Tells which of a language's scripts a text is in."""

import regex

_NATIONAL_SETS = {"Hans": "gb2312", "Hant": "big5"}
_LEAST_LEAD = 9
"""How many times as many letters one script must have. Names and codes are often in Latin."""


def is_rather_in(text: str, script: str, *, than: str) -> bool:
    """Whether nearly all letters that only one of two scripts has are those of the first."""
    ones, others = _letters_in(text, script), _letters_in(text, than)
    only_ones, only_others = (
        sum(map(text.count, letters)) for letters in (ones - others, others - ones)
    )
    return only_ones > _LEAST_LEAD * only_others


def _letters_in(text: str, script: str) -> set[str]:
    if encoding := _NATIONAL_SETS.get(script):
        return {one for one in _letters_in(text, "Hani") if one.encode(encoding, "ignore")}
    try:
        return set(regex.findall(rf"\p{{Script={script}}}", text))
    except regex.error:  # Jpan and Kore are several scripts at once
        return {one for one in text if one.isalpha() and not one.isascii()}
