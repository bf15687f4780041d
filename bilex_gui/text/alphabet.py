"""Dictionary order, which is not byte order, and differs from one language to the next."""

import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import takewhile

from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.worker_pauses import sorting_order, with_pauses
from bilex_gui.text.collator import Collator
from bilex_gui.text.folding import key_of
from bilex_gui.text.languages import rules_of
from bilex_gui.text.languages.tags import base_language, standard_tag
from bilex_gui.text.orthography.own_alphabet import OwnAlphabet

NO_LETTER = "#"
_AFTER_EVERY_LETTER = "\uffff"  # in each of ICU's orders
_END_OF_ALPHABETS = 0x3100  # the common alphabets and the kana lie below, and Chinese above
_LONGEST_LETTER = 3  # Hungarian dzs


@cache
def alphabetical(language: str, alphabet: str = "") -> Callable[[str], str]:
    """Return a sort key for words of this language. Accents only break ties; case is ignored.

    `alphabet` is the project's own, if it has one.
    """
    collator = _collator(language)

    def sort_key(text: str) -> str:
        key = key_of(text, language)
        return collator.sort_key(key) + key

    if not alphabet:
        return sort_key
    own = own_alphabet(language, alphabet)
    return lambda text: own.sort_key(text) + sort_key(text)


def alphabetical_order(keys: Sequence[str], language: str) -> Ints:
    """Return the indices that put keys in the language's own order, as `alphabetical` does."""
    sort_keys = _collator(language).sort_keys(with_pauses(keys))
    return sorting_order(list(map(str.__add__, sort_keys, keys)))


@lru_cache(maxsize=8)
def own_alphabet(language: str, alphabet: str) -> OwnAlphabet:
    return OwnAlphabet(alphabet, language, _collator(language).primary_key)


def initial(headword: str, language: str, alphabet: str = "") -> str:
    """Return the small letter that a headword stands under, or `NO_LETTER`.

    German Äpfel stands under a, Swedish äpple under ä, and Czech chata under ch.
    """
    if alphabet:
        return own_alphabet(language, alphabet).initial(headword) or NO_LETTER
    key = key_of(headword, language)
    if not key[:1].isalpha():
        return NO_LETTER
    collator, letters = _collator(language), _letters(language)
    nearest = bisect_right(letters, collator.primary_key(key), key=collator.primary_key) - 1
    beginnings = (key[: n + 1] for n in range(_LONGEST_LETTER))
    choices = [*rules_of(language).preferred_initials, letters[nearest], *beginnings]
    return next((letter for letter in choices if _stands_under(key, letter, collator)), key[0])


@cache
def _collator(language: str) -> Collator:
    # The script and region count (zh-Hant goes by strokes), but no extension such as -u- or -x-.
    variety = takewhile(lambda subtag: len(subtag) > 1, standard_tag(language).split("-")[1:3])
    return Collator("_".join([base_language(language), *variety]))


@cache
def _letters(language: str) -> list[str]:
    """Return, in order, the characters of any alphabet that are letters of their own here."""
    collator = _collator(language)
    characters = filter(_can_head_a_section, map(chr, range(_END_OF_ALPHABETS)))
    letters: list[str] = []
    # A few characters are ignored in sorting, and have an empty primary key.
    for character in sorted(filter(collator.primary_key, characters), key=collator.sort_key):
        if not letters or not _stands_under(character, letters[-1], collator):
            letters.append(character)
    return letters


def _can_head_a_section(character: str) -> bool:
    """Capitals, ligatures and the small kana cannot."""
    return (
        unicodedata.category(character) in ("Ll", "Lo")
        and unicodedata.is_normalized("NFKC", character)
        and "LETTER SMALL" not in unicodedata.name(character, "")
    )


def _stands_under(word: str, letter: str, collator: Collator) -> bool:
    place = collator.primary_key
    return place(letter) <= place(word) < place(letter + _AFTER_EVERY_LETTER)
