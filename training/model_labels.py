"""Labels the candidates of a finished ranking by what Wiktionary lists."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Flags
from bilex_gui.text.typed_terms import find_term
from bilex_gui.text.vocabulary import Words
from training.data import ListedTranslation


class Labels(NamedTuple):
    is_right: Flags
    is_listed: Flags
    """Flags the headwords that the dictionary has."""


def labels_of(ranking: Ranking, sides: CorpusSides, lines: Iterable[ListedTranslation]) -> Labels:
    """By lemmas a pair is right letter for letter. By forms, so is a listed lemma's best form."""
    by_forms = sides.source.units is Units.FORMS
    source_lemmas, target_lemmas = (
        cache(partial(_lemmas, text.vocabulary.words(Units.LEMMAS))) for text in sides
    )
    spelled = str.casefold if by_forms else str
    exact: dict[str, set[str]] = defaultdict(set)
    related: dict[tuple[int, ...], set[str]] = defaultdict(set)
    for headword, _, translation in lines:
        exact[spelled(headword)].add(spelled(translation))
        if by_forms and (lemmas := source_lemmas(headword)):
            related[lemmas].add(translation)

    headwords, translations = ranking.headwords.written.texts, ranking.translations.texts
    pairs = list(zip(ranking.headword_of.tolist(), translations, strict=True))
    is_right = np.array(
        [spelled(other) in exact.get(spelled(headwords[one]), ()) for one, other in pairs]
    )
    is_listed = np.array([spelled(text) in exact for text in headwords])
    if by_forms:
        listed = [set(map(target_lemmas, related.get(source_lemmas(one), ()))) for one in headwords]
        is_listed |= np.array([bool(some) for some in listed])
        # Exact matches first, and then by rank, so that only one form of a lemma is right.
        for row in np.argsort(~is_right, kind="stable").tolist():
            one, other = pairs[row]
            if listed[one] and (lemmas := target_lemmas(other)) and lemmas in listed[one]:
                is_right[row] = True
                listed[one].remove(lemmas)
    return Labels(is_right, is_listed)


def _lemmas(words: Words, text: str) -> tuple[int, ...]:
    return tuple(find_term(words, text))
