"""Tells the apostrophe that is a letter, mostly a glottal stop, from the one that quotes."""

import regex

from bilex_gui.text.languages.rules import rules_by_language, rules_of
from bilex_gui.text.languages.tags import base_language

APOSTROPHES = "'’‘ʼ´`"
"""All that people type for one."""

# A mark after punctuation surely closes a quotation, so it goes before one after a letter.
_QUOTATION = regex.compile(
    r"(?<![\w'’‘])(['‘])(?=\w)((?:(?! ['‘]\w).){1,300}?[.,!?…]|.{1,300}?)(?<! )(['’])(?![\w'’])"
)


def has_apostrophe_letter(language: str) -> bool:
    """Tell whether a language's words may begin or end in an apostrophe.

    That is assumed of the thousands that have neither a code of two letters nor a file of rules,
    since many of them write a glottal stop so.
    """
    base = base_language(language)
    is_undescribed = len(base) == 3 and base != "und" and base not in rules_by_language()
    return is_undescribed or rules_of(language).has_apostrophe_letter


def with_double_quotes(text: str, letters: str) -> str:
    """Put double quotes for the single ones that pair up, unless one is among the `letters`."""

    def doubled(quotation: regex.Match[str]) -> str:
        opening, quoted, closing = quotation.groups()
        return quotation[0] if opening in letters or closing in letters else f'"{quoted}"'

    return _QUOTATION.sub(doubled, text) if "'" in text or "‘" in text else text
