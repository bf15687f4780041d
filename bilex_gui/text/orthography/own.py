"""What a project adds to the way that Bilex reads and sorts one of its languages."""

import unicodedata
from dataclasses import dataclass
from typing import Self

from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.folding import key_of, lower

VARIANT_MARK = "/"
_MOST_CHARACTERS = 5000


@dataclass(frozen=True)
class Orthography:
    """A project's own choices for a language. With both empty, Bilex's usual rules hold."""

    word_characters: str = ""
    """Marks that count as letters, such as ' for a glottal stop or : for a long vowel."""
    alphabet: str = ""
    """The letters in order, with spaces between them. Those of a/á/à sort as one."""

    @classmethod
    def from_typed(cls, word_characters: str, alphabet: str, language: str) -> Self:
        """Return the choices in their stored form, or raise an error that names their fault."""
        if len(typed := word_characters + alphabet) > _MOST_CHARACTERS:
            raise BilexError(f"An alphabet may have at most {_MOST_CHARACTERS:,} characters.")
        for character in typed:
            if unicodedata.category(character) in ("Cc", "Cs") and not character.isspace():
                raise BilexError(f"U+{ord(character):04X} is no character that words can have.")
        marks = "".join(dict.fromkeys(filter(_is_mark, word_characters)))
        return cls(marks, " ".join(_checked_letters(alphabet, language)))

    @property
    def letters(self) -> list[list[str]]:
        """The alphabet's letters, each as the list of its variants."""
        return [letter.split(VARIANT_MARK) for letter in self.alphabet.split()]

    @property
    def marks_in_words(self) -> str:
        """The word characters, and the marks that the alphabet's letters hold, in a fixed order."""
        of_letters = filter(_is_mark, self.alphabet.replace(VARIANT_MARK, ""))
        return "".join(sorted({*self.word_characters, *of_letters}))


def _is_mark(character: str) -> bool:
    """Letters, accents and digits form words anyway, and spaces never do."""
    return unicodedata.category(character)[0] in "PSC" and not character.isspace()


def _checked_letters(alphabet: str, language: str) -> list[str]:
    letters: list[str] = []
    places: dict[str, int] = {}
    text = unicodedata.normalize("NFC", lower(alphabet.replace(",", " "), language))
    if len(text.split()) == 1 and VARIANT_MARK not in text:
        raise BilexError("Type the whole alphabet, with spaces between its letters: a b c ch d.")
    for letter in text.split():
        new = []
        for variant in letter.split(VARIANT_MARK):
            if not (key := key_of(variant, language)):
                raise BilexError(
                    f"“{letter}” lacks a letter. Write variants as a/á, with no space."
                )
            if key not in places:
                places[key] = len(letters)
                new.append(variant)
            elif places[key] < len(letters) - 1:  # a neighbour is its capital: A a B b
                raise BilexError(f"The alphabet has “{variant}” twice.")
        if new:
            letters.append(VARIANT_MARK.join(new))
    return letters
