"""What the analysers share: from a segment's text to its tokens, and back to their places."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import regex

from bilex_gui.model.pairs import Span
from bilex_gui.text.analysis import ATTACHED, Analysis
from bilex_gui.text.folding import clean
from bilex_gui.text.orthography.markup import is_placeholder
from bilex_gui.text.tokens import tokenizer_for

OWN_LETTER = regex.compile(r"[\p{Hangul}\p{Han}\p{Hiragana}\p{Katakana}ーｰ]")
"""A letter of the scripts that the analysers cut into words."""

_UNPRINTABLE = regex.compile(r"[\p{C}\s]")
# Sudachi refuses long texts, so those are cut, after a sentence or a space if there is one.
_PIECE = regex.compile(r".{1,1500}$|.{1,1500}[。！？ ]|.{1,1500}")

AnalysedToken = tuple[str, Analysis]


@dataclass
class Word:
    """A word with its endings, which grows while the morphemes after it are read."""

    start: int
    end: int
    tag: str
    lemma: str
    features: str = ""


class Analyser(ABC):
    def analyse(self, texts: Sequence[str]) -> list[list[AnalysedToken]]:
        """Return each text's tokens. `spans_of` finds their spellings in the text again."""
        pieces = [_PIECE.findall(_UNPRINTABLE.sub(" ", clean(text))) for text in texts]
        words = iter(self.words([piece for own in pieces for piece in own]))
        return [[token for piece in own for token in _tokens(piece, next(words))] for own in pieces]

    @abstractmethod
    def words(self, texts: Sequence[str]) -> Iterable[list[Word]]:
        """Return each text's words, in order and without overlaps."""


def spans_of(text: str, spellings: Iterable[str]) -> Iterator[Span]:
    """Yield where each of an analysed text's tokens stands in the original text."""
    cleaned = clean(text)
    starts: Sequence[int] = range(len(text))
    ends: Sequence[int] = range(1, len(text) + 1)
    if cleaned != text:
        letters = [(one, letter) for one in regex.finditer(r"\X", text) for letter in clean(one[0])]
        cleaned = "".join(letter for _, letter in letters)
        starts, ends = [one.start() for one, _ in letters], [one.end() for one, _ in letters]
    end = 0
    for spelling in spellings:
        if (start := cleaned.find(spelling, end)) < 0:
            yield (ends[end - 1],) * 2 if end else (0, 0)
        else:
            end = start + len(spelling)
            yield starts[start], ends[end - 1]


def _tokens(text: str, words: list[Word]) -> Iterator[AnalysedToken]:
    for word in _with_foreign_runs_recut(text, words):
        is_attached = word.start > 0 and text[word.start - 1] != " "
        features = "|".join(filter(None, (word.features, ATTACHED if is_attached else "")))
        yield text[word.start : word.end], Analysis(word.tag, features, lemma=word.lemma)


def _with_foreign_runs_recut(text: str, words: list[Word]) -> Iterator[Word]:
    """Cut Latin words, numbers and marks as in any language, so that copies are recognised."""
    for is_own, run in groupby(
        words, lambda one: bool(OWN_LETTER.search(text, one.start, one.end))
    ):
        if is_own:
            yield from run
            continue
        foreign = list(run)
        first = foreign[0].start
        for spelling, start, end in tokenizer_for("und").tokens(text[first : foreign[-1].end]):
            yield Word(first + start, first + end, _foreign_tag(spelling), spelling)


def _foreign_tag(spelling: str) -> str:
    if any(map(str.isalpha, spelling)) and not is_placeholder(spelling):
        return "X" if spelling.islower() else "PROPN"
    return "NUM" if spelling[0].isnumeric() else "PUNCT"
