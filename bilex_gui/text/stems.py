"""Cuts words into stems, so that rare words can borrow the statistics of their relatives."""

import regex

from bilex_gui.model.corpora import WordClass
from bilex_gui.text.folding import unaccented
from bilex_gui.text.vocabulary import Words

_STEM_LETTERS = 5
_MOST_OCCURRENCES_TO_SPLIT = 30
_SHORTEST_PART = 3
_LINKING_LETTERS = ("", "s", "n", "e", "en", "es")  # tried in every language
_HAN = regex.compile(r"\p{Han}+")


def stems_of(words: Words) -> list[list[str]]:
    """For each word, the beginnings of its parts: hange and bruck for Hängebrücke."""
    frequencies = words.frequencies.tolist()
    is_content = (words.classes == WordClass.CONTENT).tolist()
    known = {
        key: n for key, n, wanted in zip(words.keys, frequencies, is_content, strict=True) if wanted
    }
    return [
        [unaccented(part)[:_STEM_LETTERS] for part in _parts(key, known)] if key in known else [key]
        for key in words.keys
    ]


def _parts(key: str, known: dict[str, int]) -> list[str]:
    if _HAN.fullmatch(key):
        return list(key)
    if known[key] > _MOST_OCCURRENCES_TO_SPLIT:
        return [key]
    return [part for joined in key.split("-") if joined for part in _compound_parts(joined, known)]


def _compound_parts(word: str, known: dict[str, int]) -> list[str]:
    """Split where the parts' mean frequency beats the whole's (Koehn and Knight 2003)."""
    best, parts = float(known.get(word, 0)) ** 2, [word]
    for cut in range(_SHORTEST_PART + 1, len(word) - _SHORTEST_PART + 1):
        if (head := word[cut:]) not in known:
            continue
        start = word[:cut]
        # A first part may gain letters (Arbeit-s-markt), or lose one (Schul-buch).
        for first in [*(start.removesuffix(link) for link in _LINKING_LETTERS), start + "e"]:
            if (
                len(first) >= _SHORTEST_PART
                and (product := known.get(first, 0) * known[head]) > best
            ):
                best, parts = product, [first, head]
    return parts
