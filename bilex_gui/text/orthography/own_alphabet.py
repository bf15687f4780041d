"""Sorts by an alphabet that the user has typed, whose letters may be digraphs or marks."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from bilex_gui.text.folding import key_of
from bilex_gui.text.orthography.look_alikes import LookAlikes, with_plain_marks
from bilex_gui.text.orthography.own import Orthography

# What opens each piece of a sort key, in their order.
_END, _SPACE, _DIGIT, _LETTER, _FOREIGN_LETTER = map(chr, range(5))


class OwnAlphabet:
    """The longest letter that fits is read first, so ch is not c and h.

    Accents and marks that it does not list only break ties. Unlisted letters follow its last.
    """

    def __init__(self, alphabet: str, language: str, usual_place: Callable[[str], str]) -> None:
        """`usual_place` gives a sort key to a letter that the alphabet lacks."""
        self._language, self._usual_place = language, usual_place
        self._look_alikes = LookAlikes(language)
        letters = Orthography(alphabet=alphabet).letters
        self._headings = [variants[0] for variants in letters]
        self._places = {
            self._decomposed(variant): (place, rank)
            for place, variants in enumerate(letters)
            for rank, variant in enumerate(variants)
        }
        self._characters = set("".join(self._places))
        longest_first = sorted(self._places, key=len, reverse=True)
        self._piece = re.compile("|".join([*map(re.escape, longest_first), "."]))

    def sort_key(self, text: str) -> str:
        pieces = self._pieces(text)
        ranks = (chr(self._places.get(piece, (0, 0))[1] + 1) for piece in pieces)
        return "".join([*map(self._place, pieces), _END, *ranks, _END])

    def initial(self, headword: str) -> str:
        """Return the letter that a headword stands under: none, if it opens with a digit."""
        first = next(iter(self._pieces(headword)), "")
        if first in self._places:
            return self._headings[self._places[first][0]]
        return first if first.isalpha() else ""

    def lacking(self, words: Iterable[str]) -> list[str]:
        """Return the letters of some words that the alphabet does not list, as they first come."""
        pieces = dict.fromkeys(piece for word in words for piece in self._pieces(word))
        return [piece for piece in pieces if piece.isalpha() and piece not in self._places]

    def _place(self, piece: str) -> str:
        if piece in self._places:
            return _LETTER + chr(self._places[piece][0])
        if piece.isalpha():
            return _FOREIGN_LETTER + self._usual_place(piece) + _END
        return _SPACE if piece == " " else _DIGIT + piece

    def _pieces(self, text: str) -> list[str]:
        """Return a text's letters, digits and inner spaces."""
        words = (self._decomposed(word) for word in text.split())
        kept = (one for one in " ".join(words) if one in self._characters or _counts(one))
        pieces = self._piece.findall("".join(kept).strip())
        return [piece for piece in pieces if piece in self._places or _counts(piece)]

    def _decomposed(self, word: str) -> str:
        key = key_of(self._look_alikes.mended(word), self._language)
        # With the space, a mark that is a letter by itself is made plain too.
        return unicodedata.normalize("NFD", with_plain_marks(key + " ")[:-1])


def _counts(character: str) -> bool:
    return character.isalnum() or character == " "
