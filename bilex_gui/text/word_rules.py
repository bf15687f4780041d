"""The user's corrections to how words are grouped and classed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Side
from bilex_gui.text.folding import key_of
from bilex_gui.text.vocabulary import Grouping, Vocabulary


@dataclass(frozen=True)
class WordRules:
    split_forms: Mapping[str, str]
    """Forms of the source language that are words of their own, each with its former headword."""
    function_words: Sequence[Mapping[str, bool]]
    """For each side, the words that the user made function words (True), or ordinary ones."""

    def applied(self, side: Side, vocabulary: Vocabulary) -> Vocabulary:
        if side is Side.SOURCE and self.split_forms:
            vocabulary = replace(vocabulary, lemmas=_split(vocabulary, list(self.split_forms)))
        if edits := self.function_words[side]:
            vocabulary = replace(vocabulary, function_word_edits=edits)
        return vocabulary


def _split(vocabulary: Vocabulary, split_forms: Sequence[str]) -> Grouping:
    """Regroup the lemmas so that each split form is a word, or joins the one spelled like it."""
    forms, lemmas = vocabulary.words(Units.FORMS), vocabulary.words(Units.LEMMAS)
    names, of_spelling = list(lemmas.names), lemmas.of_spelling.copy()
    for text in split_forms:
        key = key_of(text, vocabulary.language)
        if key in forms.numbers:
            of_spelling[forms.spellings_of(forms.numbers[key])] = lemmas.numbers.get(
                key, len(names)
            )
            names.append(text)
    # A word may be left without a form, and the methods count on each having one.
    kept, renumbered = np.unique(of_spelling, return_inverse=True)
    return Grouping([names[word] for word in kept.tolist()], renumbered.tolist())
