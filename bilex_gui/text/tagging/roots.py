"""Builds lemmas in a language whose dictionary gives bare roots, as the Turkish one does."""

import re
from collections import Counter
from collections.abc import Collection, Iterable

from bilex_gui.text.function_words import function_words
from bilex_gui.text.languages import rules_of
from bilex_gui.text.lemma_dictionary import LemmaDictionary

_TELLING_LETTERS = 2
_LEAST_VERBAL_SHARE = 0.75


class Roots:
    """öldürdü has the root öl and the lemma öldürmek; önemliydi has önem and önemli."""

    def __init__(self, language: str, dictionary: LemmaDictionary, words: Collection[str]) -> None:
        self._rules, self._function_words = rules_of(language), function_words(language)
        self._dictionary, self._words = dictionary, words
        self._nominal = re.compile(self._rules.derivations.get("nominal", ""))
        self._verbal = re.compile(self._rules.derivations.get("verbal", ""))
        self._endings: Counter[str] = Counter()
        self._verbal_endings: Counter[str] = Counter()
        for word in words:
            if (root := dictionary.lemma(word)) and root != word:
                ending = word[len(root) :][:_TELLING_LETTERS]
                self._endings[ending] += 1
                self._verbal_endings[ending] += self._infinitive(root) is not None

    def lemma(self, word: str, kind: str, root: str, guesses: Iterable[str]) -> str:
        """`guesses` are the lemmas that the word's ending suggests."""
        if kind != "VERB" and root != word:
            root = self._dictionary.lemma(root) or root
        if root in self._function_words:
            return root
        if kind == "VERB" and word in self._words and self._infinitive(word) in self._words:
            return self._infinitive(word) or word  # an imperative
        prefixes = [word[:end] for end in range(len(root) + 1, len(word) + 1)]
        derived = [
            stem
            for stem in (*prefixes, *guesses)
            if len(stem) > len(root)
            and self._nominal.fullmatch(stem, len(root))
            and self._dictionary.lemma(stem) in (root, stem)
        ]
        noun = max(derived, key=len, default=root)
        match = self._verbal.match(word, len(root))
        stems = [word[:end] for end in range(match.end(), len(root), -1)] if match else []
        for stem in (*stems, root):
            if len(stem) >= len(noun) and (infinitive := self._infinitive(stem)):
                ending = word[len(stem) :][:_TELLING_LETTERS]
                # The treebanks tag verbal nouns (gelmesi) as nouns, but their endings tell.
                is_verbal = (
                    self._verbal_endings[ending] > _LEAST_VERBAL_SHARE * self._endings[ending]
                )
                if kind == "VERB" or (is_verbal and word != noun):
                    return infinitive
        return noun

    def _infinitive(self, stem: str) -> str | None:
        """Return a stem's infinitive, if the dictionary or the corpus has it."""
        for letter in reversed(stem):
            for ending, vowels in self._rules.infinitive_endings.items():
                if letter in vowels:
                    is_known = stem + ending in self._words or self._dictionary.lemma(stem + ending)
                    return stem + ending if is_known else None
        return None
