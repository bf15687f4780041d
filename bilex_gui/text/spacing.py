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
    is_tokenised = _sign_of_tokenising(spaced).search(text)
    # Some corpora were put together again but for this gap, which is never right: l' eau.
    if elision := _loose_elision(language):
        text = elision.sub(r"\1", text)
    if not is_tokenised:
        return text
    text = _BETWEEN_IDEOGRAPHS.sub("", " ".join(text.split()))
    for pattern in _loose_apostrophes(language):
        text = pattern.sub(r"\1", text)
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
def _loose_elision(language: str) -> regex.Pattern[str] | None:
    if not (words := rules_of(language).elided_words):
        return None
    # Not after an opening quotation mark: la lettre 'l' est muette.
    before = rf"(?<=(?<!(?:^|\s){_APOSTROPHE})\b(?i:{words}))"
    return regex.compile(rf"{before} ?({_APOSTROPHE}) (?=\w)")


@cache
def _loose_apostrophes(language: str) -> list[regex.Pattern[str]]:
    """Return the patterns of an apostrophe inside a word. The first group of each is to stay."""
    endings = rules_of(language).endings or "s|n"  # Dutch has auto's and zo'n
    patterns = (
        rf"(?<=\wn) ({_APOSTROPHE}) ?(?=t\b)",
        r"(?<=\w) (n['’]t)\b",
        rf"(?<=\w) ({_APOSTROPHE}) ?(?=(?:{endings})\b)",
    )
    return list(map(regex.compile, patterns))
