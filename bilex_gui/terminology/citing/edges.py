"""Settles which function words at the edges of a translation belong to it."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from bilex_gui.extract.terms.phrase_shapes import (
    INFINITIVE_MARKER,
)
from bilex_gui.terminology.citing.manner import NEARLY_ALWAYS, Manner, Role
from bilex_gui.terminology.citing.writing import (
    first_content_word,
)
from bilex_gui.terminology.side_text import NOWHERE, SideText, Tokens

_LOOSE_BESIDE_A_VERB = ("AUX", "PRON", INFINITIVE_MARKER)
_MOST_WORDS_ADDED = 2
_WEIGHT_OF_A_WANTED_PREPOSITION = 5
_FEWEST_USES_TO_WIDEN = 3


def with_usual_edges(text: SideText, occurrences: Sequence[Tokens], manner: Manner) -> list[Tokens]:
    """Return the occurrences that have the commonest function words, with just those."""
    alike = _with_preposition(text, occurrences, manner)
    if manner.opens_with_function_word and manner.role is Role.OTHER:
        alike = [_with_opening(text, one) for one in alike]
    usual = _usual(text, [_trimmed(text, one, manner) for one in alike], manner)
    if manner.opens_with_function_word and len(usual) >= _FEWEST_USES_TO_WIDEN:
        return [_trimmed(text, one, manner) for one in _widened(text, usual)]
    return usual


def _with_preposition(
    text: SideText, occurrences: Sequence[Tokens], manner: Manner
) -> Sequence[Tokens]:
    """Add the preposition that follows, if one is wanted. The aligner often leaves it out."""
    if not manner.ends_with_function_word:
        return occurrences
    lasts = np.array([one[-1] for one in occurrences])
    following = text.beside(lasts, 1)
    is_added = text.holds(text.tagged("ADP"), following) & text.holds(text.is_content, lasts)
    return [
        [*tokens, near] if added else tokens
        for tokens, near, added in zip(occurrences, following.tolist(), is_added, strict=True)
    ]


def _with_opening(text: SideText, tokens: Tokens) -> Tokens:
    """Add the preposition and the article before a noun phrase: (vor dem) irischen Gericht."""
    spellings = text.spellings_at(tokens)
    if not text.is_noun[spellings].any() or text.tags[spellings[0]] == "ADP":
        return tokens
    opener = text.past(np.array(tokens[:1]), -1, text.is_article, 1)
    is_governed = text.holds(text.tagged("ADP"), opener)[0]
    return [*range(int(opener[0]), tokens[0]), *tokens] if is_governed else tokens


def _widened(text: SideText, occurrences: Sequence[Tokens]) -> Sequence[Tokens]:
    """Add the function words that nearly always come before: (with a) view to."""
    widened = list(occurrences)
    firsts = np.array([first_content_word(text, one) for one in widened])
    for distance in range(1, _MOST_WORDS_ADDED + 1):
        before = text.beside(firsts, -distance)
        words = np.where(text.holds(text.is_function, before), text.words_at(before), NOWHERE)
        usual, count = Counter(words.tolist()).most_common(1)[0]
        if usual == NOWHERE or count < NEARLY_ALWAYS * len(widened):
            break
        for row in np.flatnonzero(words == usual).tolist():
            widened[row] = sorted({int(before[row]), *widened[row]})
    return widened


def _trimmed(text: SideText, tokens: Tokens, manner: Manner) -> Tokens:
    """Drop the function words at the edges that belong to the sentence, not to the phrase."""
    kept = list(zip(tokens, text.spellings_at(tokens), strict=True))
    is_function, tags = text.is_function, text.tags
    if all(is_function[spelling] for _, spelling in kept):
        return tokens
    if manner.role is Role.VERB:
        kept = [one for one in kept if tags[one[1]] not in _LOOSE_BESIDE_A_VERB] or kept

    def is_loose(spelling: int, *, is_wanted: bool) -> bool:
        if not is_function[spelling]:
            return False
        if text.is_article[spelling] or tags[spelling] == "CCONJ":
            return True
        return not is_wanted and (manner.role is Role.NOUN or tags[spelling] == "DET")

    while len(kept) > 1 and is_loose(kept[0][1], is_wanted=manner.opens_with_function_word):
        if manner.opens_with_function_word and not is_function[kept[1][1]]:
            break  # the article's case may do for a preposition: of the Council, des Rates
        del kept[0]
    while len(kept) > 1 and (
        is_loose(kept[-1][1], is_wanted=manner.ends_with_function_word)
        or (tags[kept[-1][1]] == "ADP" and not manner.ends_with_function_word)
    ):
        del kept[-1]
    return [token for token, _ in kept]


def _usual(text: SideText, occurrences: Sequence[Tokens], manner: Manner) -> list[Tokens]:
    """Keep the occurrences that have the commonest set of words, articles apart."""
    votes = Counter[frozenset[int]]()
    sets = []
    for spellings in map(text.spellings_at, occurrences):
        own = [one for one in spellings if not text.is_article[one]]
        sets.append(frozenset(text.words.of_spelling[own].tolist()))
        is_alike = manner.ends_with_function_word and text.is_function[spellings[-1]]
        votes[sets[-1]] += _WEIGHT_OF_A_WANTED_PREPOSITION if is_alike else 1
    usual = max(votes, key=lambda words: (votes[words], len(words)))
    return [one for one, words in zip(occurrences, sets, strict=True) if words == usual]
