"""Dictionary order, which is not byte order, and differs from one language to the next."""

import re
from collections.abc import Callable
from functools import cache

from bilex_gui.text.folding import key_of, unaccented
from bilex_gui.text.languages.tags import bare

# Each group is a plain letter, and the letters of their own that follow it in the alphabet.
_FOLLOWERS = {
    "cs": "c č, h ch, r ř, s š, z ž",
    "da": "z æ ø å",
    "es": "n ñ",
    "et": "s š z ž, w õ ä ö ü",
    "fi": "z å ä ö",
    "hr": "c č ć, d dž đ, l lj, n nj, s š, z ž",
    "hu": "c cs, d dz dzs, g gy, l ly, n ny, o ö, s sz, t ty, u ü, z zs",
    "is": "a á, d ð, e é, i í, o ó, u ú, y ý, z þ æ ö",
    "lt": "c č, i y, s š, z ž",
    "lv": "c č, g ģ, k ķ, l ļ, n ņ, s š, z ž",
    "nb": "z æ ø å",
    "nn": "z æ ø å",
    "pl": "a ą, c ć, e ę, l ł, n ń, o ó, s ś, z ź ż",
    "ro": "a ă â, i î, s ș, t ț",
    "sk": "a ä, c č, h ch, o ô, r ř, s š, z ž",
    "sl": "c č ć, s š, z ž",
    "sv": "z å ä ö",
    "tr": "c ç, g ğ, h ı, o ö, s ş, u ü",
}
_CYRILLIC_FOLLOWERS = "г ґ, д ђ, е є, и і ї й ј, л љ, н њ, т ћ, у ў, ч џ"
_AFTER_ALL_LETTERS = 0x10FF00
TIE_BREAK = "\0"
"""In a sort key, between the letters and what only breaks ties."""


@cache
def alphabetical(language: str) -> Callable[[str], str]:
    """A sort key for words of this language. Accents and case only break ties."""
    groups = ", ".join(filter(None, [_FOLLOWERS.get(bare(language)), _CYRILLIC_FOLLOWERS]))
    places = {
        letter: plain + chr(_AFTER_ALL_LETTERS + place)
        for plain, *letters in map(str.split, groups.split(","))
        for place, letter in enumerate(letters)
    }
    own_letter = re.compile("|".join(sorted(places, key=len, reverse=True)))

    def sort_key(text: str) -> str:
        key = key_of(text, language)
        letters = unaccented(own_letter.sub(lambda match: places[match[0]], key))
        return f"{letters}{TIE_BREAK}{key}"

    return sort_key
