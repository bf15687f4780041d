"""Lets the user say which forms belong to a headword, and which words are function words."""

from collections.abc import Iterable, Mapping

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.model.corpora import WordClass, WordForm
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.store.work import word_rules
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of
from bilex_gui.text.function_words import function_words
from bilex_gui.text.typed_terms import find_term


class WordRuleEditor:
    def __init__(self, index: CorpusIndex) -> None:
        self._index, self._languages = index, index.languages

    def forms(self, headword: str) -> list[WordForm]:
        """Return a word's forms with their counts; for a phrase, an empty list."""
        words = self._index.words(Side.SOURCE)
        found = find_term(words, headword)
        return words.counted_forms(found[0]) if len(found) == 1 else []

    def other_forms(self, headword: str) -> list[str]:
        return [one.text for one in self.forms(headword) if not self.is_same(one.text, headword)]

    def split_from(self, headword: str) -> dict[str, str]:
        """Map each form that was split off this headword, or is it, to its former headword."""
        return {
            form: former
            for form, former in self._index.rules.split_forms.items()
            if self.is_same(former, headword) or self.is_same(form, headword)
        }

    def is_same(self, one: str, other: str) -> bool:
        return self._key(one) == self._key(other)

    def split(self, headword: str, form: str) -> Step | None:
        if self.is_same(form, headword):
            raise BilexError(f"“{form}” is the headword itself.")
        with undoable_step(self._index.store, f"Split {form} off {headword}") as step:
            word_rules.split_form(step, self._key(form), form, headword)
        return step.taken

    def join(self, headword: str, form: str) -> Step | None:
        with undoable_step(self._index.store, f"Join {form} to {headword} again") as step:
            word_rules.rejoin_form(step, self._key(form))
        return step.taken

    def function_words(self, side: Side, *, edited: bool = True) -> list[str]:
        """Return a side's function words in order, with the user's edits unless not `edited`."""
        edits = self._index.rules.function_words[side] if edited else {}
        keys = {key for key in {*self._unedited(side), *edits} if edits.get(key, True)}
        alphabet = self._index.rules.orthographies[side].alphabet
        return sorted(keys, key=alphabetical(self._languages[side], alphabet))

    def set_function_words(self, lists: Mapping[Side, Iterable[str]]) -> Step | None:
        """Store how the lists differ from the built-in ones, which later releases may improve."""
        edits = {}
        for side, words in lists.items():
            wanted = set(filter(None, (key_of(word, self._languages[side]) for word in words)))
            differing = wanted ^ self._unedited(side)
            for key in sorted({*differing, *self._index.rules.function_words[side]}):
                edits[side, key] = key in wanted if key in differing else None
        with undoable_step(self._index.store, "Edit the function words") as step:
            for (side, key), is_listed in edits.items():
                word_rules.set_function_word(step, side, key, is_listed)
        return step.taken

    def _unedited(self, side: Side) -> set[str]:
        words = self._index.unedited_vocabularies[side].words(self._index.units)
        found = np.flatnonzero(words.classes == WordClass.FUNCTION).tolist()
        return {*function_words(words.language), *(words.keys[word] for word in found)}

    def _key(self, text: str) -> str:
        return key_of(text, self._languages.source)
