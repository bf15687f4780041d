"""What can be told about a token before any token is tagged."""

from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.text.languages import rules_of
from bilex_gui.text.lemma_dictionary import LemmaDictionary
from bilex_gui.text.tagging.endings import Change, change_between

BOUNDARY = " "
"""The word that stands before and after each segment."""

# After these marks, a capital letter says nothing about the word.
_BEFORE_CAPITALS = frozenset(".!?:…\"'“„«»‹›¿¡()[]-–—•")
_ALIKE_MARKS = str.maketrans("“”„«»‹›–—", '"""""""--')
_SHORTEST_COMPOUND_HEAD = 4


class Shape(IntEnum):
    SMALL = 0
    CAPITALISED = 1
    CAPITALS = 2
    CASELESS = 3


class Place(IntEnum):
    """Where a token stands, as far as that changes what its capitals mean."""

    INSIDE_SENTENCE = 0
    OPENING_SENTENCE = 1
    IN_HEADING = 2
    IN_SMALL_LETTERS = 3


CASINGS = len(Shape) * len(Place)


class WordClues:
    """Names what a word's letters and the lemma dictionary say about it.

    A clue's first character is its kind. The treebanks lack most words, but the dictionary shows
    what they are: one that has the forms -ed and -ing can be a verb.
    """

    def __init__(
        self, language: str, dictionary: LemmaDictionary, inflections: Sequence[Change]
    ) -> None:
        self._dictionary = dictionary  # held, so that the lemmatiser need not load it again
        self._listed = dictionary.listed.get
        self._capitalises_nouns = rules_of(language).capitalises_nouns
        self._paradigms: dict[str, list[str]] = {}
        self._inflections: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for removed, added in inflections:
            self._inflections[removed].append((added, f"{removed}>{added}"))

    def of(self, word: str) -> list[str]:
        """Return the clues of a word that is in small letters."""
        if not word.isalpha():
            word = "".join("0" if c.isdigit() else c for c in word.translate(_ALIKE_MARKS))
            if not any(map(str.isalpha, word)):
                return ["w" + word, "0" + str(word[0] == "0")]
        clues = ["w" + word, "1" + word[-1], "2" + word[-2:], "3" + word[-3:]]
        clues += ["4" + word[-4:], "5" + word[-5:], "b" + word[:2], "B" + word[:3]]
        if not word.isalpha():
            clues.append(f"-{'-' in word}{'0' in word}")
            word = word.rpartition("-")[2] or word
        small, capitalised = self._listed(word), self._listed(word.capitalize())
        clues.append(f"k{small is None:d}{capitalised is None:d}")
        if small is None and capitalised is None:
            word, small, capitalised = self._compound_head(word)
        if small:
            clues += self._lemma_clues(word, small)
        if capitalised and (self._capitalises_nouns or not small):
            clues += self._lemma_clues(word.capitalize(), capitalised)
        return clues

    def _compound_head(self, word: str) -> tuple[str, str | None, str | None]:
        """Return a word's longest listed ending, with its lemmas when small and capitalised."""
        for start in range(3, min(len(word) - _SHORTEST_COMPOUND_HEAD, 24)):
            head = word[start:]
            small = self._listed(head)
            capitalised = self._listed(head.capitalize()) if self._capitalises_nouns else None
            if small or capitalised:
                return head, small, capitalised
        return word, None, None

    def _lemma_clues(self, word: str, lemma: str) -> list[str]:
        removed, added = change_between(word.lower(), lemma.lower())
        case = "^" if lemma[0].isupper() else ""
        clues = [f"c{case}{removed[-5:]}>{added[-4:]}", f"e{case}{lemma[-2:]}", "l" + lemma]
        clues += [f"E{case}{lemma[-3:]}", *self._paradigm(lemma)]
        if word != lemma and self._listed(word + "s") == word:
            clues.append("o")  # listed under another lemma, yet with a plural of its own
        return clues

    def _paradigm(self, lemma: str) -> list[str]:
        """Return a clue for each of the common inflections that the lemma has."""
        if (clues := self._paradigms.get(lemma)) is None:
            kind = "p^" if lemma[0].isupper() else "p"
            clues = self._paradigms[lemma] = [
                kind + name
                for cut in range(max(len(lemma) - 4, 1), len(lemma) + 1)
                for added, name in self._inflections.get(lemma[cut:], ())
                if self._listed(lemma[:cut] + added)
            ]
            clues.append("P" + "".join(clues))
        return clues


def opens_sentence(spellings: Sequence[str], tokens: Ints, offsets: Ints) -> Flags:
    """Flag the tokens that open a segment, or follow a mark that calls for a capital."""
    closes = np.array([spelling in _BEFORE_CAPITALS for spelling in spellings], np.bool_)
    opens = np.append(True, closes[tokens])
    opens[offsets] = True
    return opens[:-1]


def casings_of(spellings: Sequence[str], tokens: Ints, offsets: Ints) -> Ints:
    """Return one number for each token's `Shape` and `Place`."""
    shapes = np.array([_shape_of(spelling) for spelling in spellings], np.int8)[tokens]
    places = opens_sentence(spellings, tokens, offsets).astype(np.int8)
    small, capitalised = (
        np.diff(np.append(0, np.cumsum(flags, dtype=np.int32))[offsets])
        for flags in (shapes == Shape.SMALL, (shapes != Shape.SMALL) & (shapes != Shape.CASELESS))
    )
    lengths = np.diff(offsets)
    places[np.repeat((capitalised > 1) & (capitalised >= 4 * small), lengths)] = Place.IN_HEADING
    places[np.repeat(capitalised == 0, lengths)] = Place.IN_SMALL_LETTERS
    casings: Ints = places * np.int8(len(Shape)) + shapes
    return casings


def _shape_of(spelling: str) -> Shape:
    if spelling.islower():
        return Shape.SMALL
    if spelling.isupper() and len(spelling) > 1:
        return Shape.CAPITALS
    return Shape.CASELESS if spelling == spelling.lower() else Shape.CAPITALISED
