"""Writes tokens out as the corpus has them."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from bilex_gui.extract.terms.phrase_shapes import (
    INFINITIVE_MARKER,
)
from bilex_gui.terminology.side_text import SideText, Tokens
from bilex_gui.text.tokens import spaces_between

_GAP = "…"


def as_written(text: SideText, occurrences: Sequence[Tokens]) -> str:
    best = commonest(text, occurrences)
    return joined(text, written(text, best, with_gaps=True), best)


def commonest(text: SideText, occurrences: Sequence[Tokens]) -> Tokens:
    """Return an occurrence in the commonest form. Of two as common, it has fewer capitals."""
    forms = [" ".join(written(text, one)) for one in occurrences]
    votes = Counter(forms)
    best = max(forms, key=lambda form: (votes[form], -sum(map(str.isupper, form)), -len(form)))
    return occurrences[forms.index(best)]


def written(text: SideText, tokens: Tokens, *, with_gaps: bool = False) -> list[str]:
    """Return the tokens' texts, without a capital that only opens a sentence."""
    vocabulary, found = text.vocabulary, []
    for before, token in pairwise([*(one - 1 for one in tokens[:1]), *tokens]):
        spelling = text.spellings[token]
        is_first = token == text.offsets[text.segment_of[token]]
        is_attribute = text.is_adjective[text.spellings[before]] and text.is_noun[spelling]
        if with_gaps and token - before > 1 and not is_attribute:
            found.append(_GAP)
        if is_first or text.is_mark[text.spellings[token - 1]]:
            found.append(usual_case(text, spelling))
        else:
            found.append(vocabulary.spellings[spelling])
    return found


def usual_case(text: SideText, spelling: int) -> str:
    forms = text.vocabulary.forms
    return forms.names[forms.of_spelling[spelling]]


def joined(text: SideText, words: Sequence[str], tokens: Tokens = ()) -> str:
    vocabulary = text.vocabulary
    if vocabulary.is_segmented and len(tokens) == len(words):
        spaced = ~vocabulary.is_attached[text.spellings_at(tokens[1:])]
    else:
        spaced = spaces_between(words, np.arange(len(words) - 1), np.arange(1, len(words)))
    return words[0] + "".join(
        " " * gap + word for gap, word in zip(spaced.tolist(), words[1:], strict=True)
    )


def without_article(text: SideText, word: str) -> str:
    """Return a preposition without the article that has merged with it: zur, beim."""
    numbers = map(text.vocabulary.numbers.get, (word, word[:-1]))
    whole, start = ("" if one is None else text.tags[one] for one in numbers)
    is_merged = whole == "ADP" and start in ("ADP", INFINITIVE_MARKER)
    return word[:-1] if is_merged and text.rules.adjective_endings else word


def first_content_word(text: SideText, tokens: Tokens) -> int:
    text = text
    return next((one for one in tokens if text.is_content[text.spellings[one]]), tokens[0])
