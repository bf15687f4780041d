"""How a phrase is cited, which its translations follow."""

from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from bilex_gui.extract.terms.phrase_shapes import (
    NOUNS,
    shape_of,
)
from bilex_gui.terminology.side_text import NOWHERE, SideText, Tokens

NEARLY_ALWAYS = 0.85


class Role(Enum):
    NOUN = auto()
    VERB = auto()
    OTHER = auto()
    """Anything else, such as *in the long term*, is cited as the corpus mostly has it."""


class Manner(NamedTuple):
    """How a phrase is cited. Its translations follow suit."""

    role: Role
    is_plural: bool = False
    opens_with_function_word: bool = False
    ends_with_function_word: bool = False
    is_indefinite: bool = True
    """Whether a verb's object is cited with the indefinite article, if it ever has that."""


def manner_of(text: SideText, occurrences: Sequence[Tokens], *, is_verbal: bool) -> Manner:
    """Tell how a phrase is cited that stands in the form of these occurrences."""
    rows = [text.spellings_at(one) for one in occurrences]
    usual = Counter(phrase_tags(text, row) for row in rows).most_common(1)[0][0]
    noun = shape_of(usual, text.rules).noun
    role = Role.VERB if is_verbal else Role.OTHER if noun == NOWHERE else Role.NOUN
    if role is Role.VERB:
        noun = next((n for n, tag in enumerate(usual) if tag in NOUNS), NOWHERE)
    plurals = [text.is_plural[row[noun]] for row in rows if noun != NOWHERE]
    ends = rows[0][0], rows[0][-1]
    edges = [bool(text.is_function[one]) or text.tags[one] == "ADP" for one in ends]
    return Manner(role, sum(plurals) > NEARLY_ALWAYS * len(rows), *edges)


def manner_of_translations(text: SideText, manner: Manner, cited: str) -> Manner:
    """Return the manner for the translations of a phrase that was cited so."""
    articles = text.rules.indefinite_articles.split()
    return manner._replace(
        is_indefinite=not articles or any(one in articles for one in cited.split())
    )


def phrase_tags(text: SideText, spellings: Sequence[int]) -> tuple[str, ...]:
    """A determiner that is no function word (andere, viele) is declined like an adjective."""
    is_content = text.is_content
    return tuple(
        "ADJ" if text.tags[one] in ("DET", "PRON") and is_content[one] else text.tags[one]
        for one in spellings
    )
