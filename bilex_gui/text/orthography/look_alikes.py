"""Characters that look alike, and get typed for each other.

A wrong letter, such as a Latin o in a Russian word, is mended in the token. A mark that has several
accepted shapes, such as the geresh and the apostrophe, stays as it is written, and its spellings
are grouped. Neither changes `text.folding.key_of`, under which decisions are stored.
"""

import re
import unicodedata

import regex

from bilex_gui.text.languages import rules_of

_CYRILLIC_TWINS = "aceopxyijëïəæăĕçÿABCEHKMOPTXYIJËÏƏÆ", "асеорхуіјёїәӕӑӗҫӳАВСЕНКМОРТХУІЈЁЇӘӔ"
_GREEK_TWINS = "oóvABEZHIKMNOPTYX", "οόνΑΒΕΖΗΙΚΜΝΟΡΤΥΧ"
_LATIN = regex.compile(r"\p{Latin}")
# Each script's letters, its twins of Latin letters, and the fewest letters of a word: ΔT is none.
_SCRIPTS = [
    (regex.compile(r"\p{Cyrillic}"), *_CYRILLIC_TWINS, 2),
    (regex.compile(r"\p{Greek}"), *_GREEK_TWINS, 3),
]
_LETTERS = regex.compile(r"[\p{L}\p{M}]+")
_MIXED = r"\p{Latin}[\p{Cyrillic}\p{Greek}]|[\p{Cyrillic}\p{Greek}]\p{Latin}"
# Full-width letters and digits, and the joined shapes of Arabic letters that PDF files have.
_SHAPED = "[０-９Ａ-Ｚａ-ｚ\ufb50-\ufbb1\ufbd3-\ufbff\ufe80-\ufefc]"
_ACCENT_AS_APOSTROPHE = r"(?<=\p{L})[´`]|[´`](?=\p{L})"

_PLAIN_MARKS = str.maketrans(
    dict.fromkeys("׳ʻʽꞌ՚′", "'")
    | dict.fromkeys("״”", '"')
    | dict.fromkeys("־֊", "-")
    | {"և": "եւ", "װ": "וו", "ױ": "וי", "ײ": "יי", "ŀ": "l·", "µ": "μ"}
)
_VARIANT_MARK = re.compile(f"[{''.join(map(chr, _PLAIN_MARKS))}]|''")


class LookAlikes:
    """Mends the letters that come from another keyboard than a language's own."""

    def __init__(self, language: str) -> None:
        wrong = {**rules_of(language).look_alikes, _ACCENT_AS_APOSTROPHE: "'"}
        self._replacements = [(regex.compile(pattern), right) for pattern, right in wrong.items()]
        self._suspect = regex.compile("|".join([*wrong, _MIXED, _SHAPED]))

    def mended(self, spelling: str) -> str:
        if not self._suspect.search(spelling):
            return spelling
        spelling = regex.sub(_SHAPED, lambda one: unicodedata.normalize("NFKC", one[0]), spelling)
        for wrong, right in self._replacements:
            spelling = wrong.sub(right, spelling)
        return _LETTERS.sub(lambda letters: _in_one_script(letters[0]), spelling)


def with_plain_marks(key: str) -> str:
    """Return what is common to the keys that differ only in the shape of a mark."""
    if len(key) < 2 or not _VARIANT_MARK.search(key):
        return key
    return key.translate(_PLAIN_MARKS).replace("''", '"')


def _in_one_script(word: str) -> str:
    """Write a word in one of its two scripts, if the other's letters all have twins there."""
    latin = _LATIN.findall(word)
    for script, latin_twins, own_twins, shortest in _SCRIPTS:
        if latin and len(word) >= shortest and (own := script.findall(word)):
            can_be_own, can_be_latin = set(latin) <= set(latin_twins), set(own) <= set(own_twins)
            if can_be_own and (len(own) >= len(latin) or not can_be_latin):
                return word.translate(str.maketrans(latin_twins, own_twins))
            if can_be_latin:
                return word.translate(str.maketrans(own_twins, latin_twins))
    return word
