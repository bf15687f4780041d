"""Tells which terms are one: spellings that differ in hyphens and spaces, and abbreviations."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.term_index import Spans
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Ints, among
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.folding import unaccented

HYPHENS = re.compile("[-‐‑]")
_LONGEST_ABBREVIATION = 8
_PLURAL_OF_CAPITALS = re.compile("[A-Z]{2,}s")


def spelling_groups(lexicon: Lexicon, terms: Ints) -> Ints:
    """For each term, the place of the first that has its letters: wind turbine, wind-turbine."""
    words = lexicon.text.words
    rows = lexicon.terms.words_of(terms)
    letters = np.full(len(words) + 1, "", object)
    for word in np.unique(rows[rows != NONE]).tolist():
        letters[word] = HYPHENS.sub("", words.keys[word])
        if _PLURAL_OF_CAPITALS.fullmatch(words.names[word]):
            letters[word] = letters[word][:-1]
    case_tells = str.istitle if lexicon.grammar.rules.capitalises_nouns else str.isupper
    firsts: dict[tuple[str, bool], int] = {}
    groups = []
    for place, (row, parts) in enumerate(
        with_pauses(zip(rows.tolist(), letters[rows].tolist(), strict=True))
    ):
        # US is not us, nor Essen essen.
        is_marked = row[1] == NONE and case_tells(words.names[row[0]][:2])
        groups.append(firsts.setdefault(("".join(parts), is_marked), place))
    return np.array(groups, np.int64)


def abbreviations(lexicon: Lexicon, spans: Spans, terms: Ints) -> dict[int, int]:
    """Return the term that each abbreviation stands for. `terms` has the term of each span.

    As in Schwartz and Hearst (2003), the text must put one in brackets after the other.
    """
    votes = Counter(
        (short, term)
        for short, term in _beside_brackets(lexicon, spans, terms)
        if short != term and _abbreviates(lexicon, short, term)
    )
    meanings: dict[int, int] = {}
    for short, term in sorted(votes, key=lambda one: (-votes[one], lexicon.terms.lengths[one[1]])):
        meanings.setdefault(short, term)
    return {short: term for short, term in meanings.items() if term not in meanings}


def _beside_brackets(lexicon: Lexicon, spans: Spans, terms: Ints) -> Iterator[tuple[int, int]]:
    """Yield a word in capitals with a term, for each "term (WORD)" and each "WORD (term)"."""
    tokens, words = lexicon.text.tokens, lexicon.text.words
    opening, closing = (words.numbers.get(bracket, NONE) for bracket in "()")
    ends = spans.starts + spans.lengths

    def word_at(positions: Ints) -> Ints:
        return tokens.take(positions, mode="clip")

    openings = np.flatnonzero(tokens == opening)
    before = np.flatnonzero(word_at(ends) == opening)
    before = before[word_at(ends[before] + 2) == closing]
    inside = np.flatnonzero(word_at(ends) == closing)
    inside = inside[among(spans.starts[inside] - 1, openings)]
    shorts = np.append(word_at(ends[before] + 1), word_at(spans.starts[inside] - 2))
    is_short: Flags = np.array([_is_short(words.names[word]) for word in shorts], np.bool_)
    found = terms[np.append(before, inside)]
    return zip(shorts[is_short].tolist(), found[is_short].tolist(), strict=True)


def _is_short(word: str) -> bool:
    return len(word) <= _LONGEST_ABBREVIATION and sum(map(str.isupper, word)) > 1


def _abbreviates(lexicon: Lexicon, short: int, term: int) -> bool:
    """Whether the term has the letters in order, with one at the start of each content word."""
    words = lexicon.text.words
    name = words.names[short]
    name = name[:-1] if _PLURAL_OF_CAPITALS.fullmatch(name) else name
    letters = "".join(filter(str.isalpha, unaccented(name.lower())))
    reached = {0}  # how many of the letters the words so far can account for
    for word in lexicon.terms.words_of(np.array([term]))[0].tolist():
        if word != NONE:
            own = unaccented(words.keys[word])
            skipped = reached if words.classes[word] != WordClass.CONTENT else set()
            reached = skipped | {
                end
                for start in reached
                for end in range(start + 1, len(letters) + 1)
                if re.match(".*?".join(map(re.escape, letters[start:end])), own)
            }
    return len(letters) in reached
