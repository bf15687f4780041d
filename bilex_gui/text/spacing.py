"""Gives a sentence of a tokenised corpus the spacing of normal text."""

from functools import cache

import regex

from bilex_gui.text.languages import rules_of

_OPENING = "([{¿¡„‚「（"
_CLOSING = ".,;:!?)]}…،؛؟।」）。，、：；！？"
_APOSTROPHE = "['’]"
_IDEOGRAPH = r"[\p{Han}\p{Hiragana}\p{Katakana}ー。，、：；！？「」（）]"
_BETWEEN_IDEOGRAPHS = regex.compile(rf"(?<={_IDEOGRAPH}) (?={_IDEOGRAPH})")
_QUOTES = ('"', "“”„", "«»", "'‘’‚")
"""The marks that can open and close one quotation."""


def normally_spaced(text: str, language: str) -> str:
    """Close the gaps around punctuation. Text that shows no sign of tokenising stays as it is."""
    spaced = rules_of(language).spaced_marks
    if not _sign_of_tokenising(spaced).search(text):
        return text
    text = _BETWEEN_IDEOGRAPHS.sub("", " ".join(text.split()))
    for pattern, joined in _loose_apostrophes(language):
        text = pattern.sub(joined, text)
    tokens = text.split(" ")
    opens = _opening_quotes(tokens)
    pieces, wants_space = [], False
    for place, token in enumerate(tokens):
        is_mark = len(token) == 1 and token not in spaced
        closes = (is_mark and token in _CLOSING + "/") or token == "..."
        if wants_space and not (closes or (is_mark and opens.get(place) is False)):
            pieces.append(" ")
        pieces.append(token)
        wants_space = not (is_mark and (token in _OPENING + "/" or opens.get(place)))
    return "".join(pieces)


def _opening_quotes(tokens: list[str]) -> dict[int, bool]:
    """Find the quotation marks that stand alone, and tell for each whether it opens."""
    opens = {}
    for marks in _QUOTES:
        places = [n for n, token in enumerate(tokens) if len(token) == 1 and token in marks]
        is_inside = False
        for place in places:
            before, after = "".join(tokens[place - 1 : place]), tokens[place + 1 : place + 2]
            is_last = not after or after[0] in _CLOSING
            # An apostrophe that no mark answers ends its word: the citizens' rights.
            is_apostrophe = marks == _QUOTES[-1] and (
                place == places[-1] or (len(places) % 2 and before.endswith("s"))
            )
            is_inside = opens[place] = not (is_inside or is_last or (before and is_apostrophe))
    return opens


@cache
def _sign_of_tokenising(spaced: str) -> regex.Pattern[str]:
    closing = regex.escape("".join(mark for mark in _CLOSING if mark not in spaced + "…"))
    return regex.compile(rf"[^\s.] [{closing}](?: |$)|(?:^| )\( |\w {_APOSTROPHE} \w")


@cache
def _loose_apostrophes(language: str) -> list[tuple[regex.Pattern[str], str]]:
    """Return the patterns of an apostrophe inside a word, each with its replacement."""
    rules = rules_of(language)
    patterns = [rf"(?<=\wn) ({_APOSTROPHE}) ?(?=t\b)", r"(?<=\w) (n['’]t)\b"]
    patterns.append(rf"(?<=\w) ({_APOSTROPHE}) ?(?=(?:{rules.endings or 's'})\b)")
    if rules.elided_words:
        patterns.insert(0, rf"(?<=\b(?i:{rules.elided_words})) ?({_APOSTROPHE}) (?=\w)")
    return [(regex.compile(pattern), r"\1") for pattern in patterns]
