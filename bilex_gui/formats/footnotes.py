"""Takes the number of a footnote off the word that it follows, which it would otherwise hide."""

import regex

from bilex_gui.text.languages.tags import is_common_tag

SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"

_RAISED = str.maketrans("0123456789", SUPERSCRIPT_DIGITS)
_NUMBER = f"[{SUPERSCRIPT_DIGITS}]{{1,3}}+"
# After one or two letters, the number is a power: km².
_MARK = regex.compile(
    rf"(?<=(?:[\p{{L}}\p{{M}}]{{3}}|\p{{Han}})[.,;:!?)”“»’\"。，]{{0,2}})"
    rf"{_NUMBER}(?:[,–-]{_NUMBER})*+(?![{SUPERSCRIPT_DIGITS}\p{{Ll}}])"
)
_SIGN = regex.compile(r"\s*(?:\[\w{1,3}\]|\(?\d{1,3}\)|[*†‡§]+)\s*")


def raised(text: str) -> str:
    """Return what was set as a superscript as plain text can hold it, or nothing for [1] or †."""
    return "" if _SIGN.fullmatch(text) else text.translate(_RAISED)


def without_footnote_marks(text: str, language: str) -> str:
    # Many of the languages that have no two-letter code write their tones as raised numbers.
    return _MARK.sub("", text) if not text.isascii() and is_common_tag(language) else text
