"""Finds the lemma of a word of a known kind, from the dictionary, its ending and the corpus."""

from collections import Counter
from collections.abc import Mapping

from bilex_gui.text.folding import lower
from bilex_gui.text.languages import rules_of
from bilex_gui.text.lemma_dictionary import lemma_dictionary
from bilex_gui.text.tagging.endings import EndingRules, rules_path
from bilex_gui.text.tagging.particles import prefixed_verb

# What a possible lemma's probability is multiplied by.
_DICTIONARY_AGREES = 8.0
_LISTED_AS_ITSELF = 2.0
_LISTED_AS_LEMMA = 1.0
_LISTED_AS_FORM = 0.1
_IN_CORPUS = 4.0

_LEAST_PROBABILITY_IF_LISTED = 0.1
_LEAST_SHARE_IF_REGULAR = 0.02
_LEAST_SHARE_IF_IRREGULAR = 0.15
_SHORTEST_COMPOUND_PART = 4
_NO_KINDS: Counter[str] = Counter()


class Lemmatiser:
    """It takes and gives words in small letters. The kinds are those of `endings.kind_of`."""

    def __init__(self, language: str, kinds: Mapping[str, Counter[str]]) -> None:
        """`kinds` counts how often the corpus has each word as each kind."""
        self._language, self._kinds = language, kinds
        self._rules = rules_of(language)
        self._dictionary = lemma_dictionary(language)
        self._endings = EndingRules.load(rules_path(language))

    def lemma(self, word: str, kind: str) -> str:
        if not kind:
            return word
        listed = self._listed(word, kind)
        if listed is None and word.count("-") and kind == "NOUN":
            first, _, last = word.rpartition("-")
            return f"{first}-{self.lemma(last, kind)}" if self._listed(last, kind) else word
        lemma = self._best(word, kind, listed or self._worked_out(word, kind))
        if listed is None and lemma == word:
            return self._compound_lemma(word, kind)
        return self._infinitive(lemma) or lemma if self._is_verb_form(word, lemma, kind) else lemma

    def name_lemma(self, word: str) -> str:
        """Return the lemma of a name. It is no form of a word that the corpus lacks (Prodi)."""
        listed = self._dictionary.lemma(word.capitalize())
        if listed and listed[0].isupper() and lower(listed, self._language) != word:
            return lower(listed, self._language)
        guesses = self._endings.guesses(word, "NOUN")
        if (lemma := self.lemma(word, "NOUN")) in self._kinds and self._dictionary.lemma(word):
            return lemma
        scores = {
            guess: share * self._kinds.get(guess, _NO_KINDS)["NOUN"]
            for guess, share in guesses.items()
        }
        best = max(scores, key=scores.__getitem__)
        return best if not listed and len(best) > 2 and scores[best] > scores.get(word, 0) else word

    def with_particle(self, word: str, particle: str) -> str:
        if not self._rules.prefixes_particles:
            return f"{self.lemma(word, 'VERB')} {particle}"
        lemma = self.lemma(word, "VERB")
        if self._dictionary.lemma(particle + lemma) == particle + lemma:
            return particle + lemma
        return prefixed_verb(particle, word, self._dictionary) or particle + lemma

    def _best(self, word: str, kind: str, listed: str | None) -> str:
        guesses = self._endings.guesses(word, kind)
        if listed and listed != word and self._suits(word, listed, kind):
            guesses[listed] = max(guesses.get(listed, 0), _LEAST_PROBABILITY_IF_LISTED)
        else:
            listed = listed if listed == word else None
        own = _LISTED_AS_ITSELF * _IN_CORPUS if listed == word else _LISTED_AS_LEMMA
        best, most = word, own * max(guesses.pop(word, 0), 0.01)
        for guess, score in guesses.items():
            is_in_corpus = self._kinds.get(guess, _NO_KINDS)[kind] > 0
            if guess == listed:
                score *= _DICTIONARY_AGREES
            elif len(guess) < 2:
                continue
            elif (its_lemma := self._listed(guess, kind)) is None:
                score *= _LISTED_AS_FORM * is_in_corpus
            elif its_lemma != guess and self._suits(guess, its_lemma, kind):
                score *= _LISTED_AS_FORM
            score *= _IN_CORPUS if is_in_corpus else 1
            if score > most:
                best, most = guess, score
        return best

    def _suits(self, word: str, lemma: str, kind: str) -> bool:
        """Whether the dictionary's lemma is that of this kind: the noun training is not train."""
        counts = self._kinds.get(lemma, _NO_KINDS)
        share = (counts[kind] + 2 * self._endings.share_of_lemmas(lemma, kind)) / (
            counts.total() + 2
        )
        if kind == "VERB" and self._rules.infinitive_endings:
            return True
        if kind == "ADJ" and word[0] != lemma[0] and not word.endswith(lemma[-2:]):
            return False  # better is a headword, though good is its lemma
        usual = self._endings.share_of_change(word, lemma, kind)
        if usual is None:
            return share >= _LEAST_SHARE_IF_IRREGULAR
        return usual >= 0.5 or (usual >= 0.05 and share >= _LEAST_SHARE_IF_REGULAR)

    def _listed(self, word: str, kind: str) -> str | None:
        is_capitalised = kind == "NOUN" and self._rules.capitalises_nouns
        lemma = self._dictionary.lemma(word.capitalize() if is_capitalised else word)
        return lemma and self._if_inflection(word, lemma)

    def _worked_out(self, word: str, kind: str) -> str | None:
        """Return simplemma's guess for a word that it does not list, unless that is invented."""
        is_capitalised = kind == "NOUN" and self._rules.capitalises_nouns
        found = self._dictionary.look_up(word.capitalize() if is_capitalised else word)
        lemma = self._if_inflection(word, found.replace("_", "")) if found else word
        return (
            lemma if lemma != word and (lemma in self._kinds or self._listed(lemma, kind)) else None
        )

    def _if_inflection(self, word: str, lemma: str) -> str:
        """The dictionary also drops hyphens and joins words, which is no matter of inflection."""
        is_inflection = " " not in lemma and lemma.count("-") == word.count("-")
        return lower(lemma, self._language) if is_inflection else word

    def _compound_lemma(self, word: str, kind: str) -> str:
        """Return the lemma of an unlisted word that is made of two listed ones, or else the word."""
        for cut in range(_SHORTEST_COMPOUND_PART, min(len(word) - _SHORTEST_COMPOUND_PART + 1, 40)):
            first, last = word[:cut], word[cut:]
            if self._listed(last, kind) and any(
                self._listed(part, either)
                for part in (first, first[:-1])
                for either in ("NOUN", "ADJ")
            ):
                return word if kind == "VERB" else first + self.lemma(last, kind)
        return word

    def _is_verb_form(self, word: str, lemma: str, kind: str) -> bool:
        """Whether a lemma is a verb's bare stem. Turkish verbal nouns have one too (gelmesi)."""
        if not self._rules.infinitive_endings:
            return False
        if kind == "VERB" or word == lemma:
            return kind == "VERB"
        counts = self._kinds.get(lemma, _NO_KINDS)
        has_plural = any(self._listed(lemma + ending, kind) for ending in ("larda", "lerde"))
        return word == self._infinitive(lemma) or not has_plural or not counts[kind]

    def _infinitive(self, stem: str) -> str | None:
        """Return a stem's infinitive, if the dictionary or the corpus has it."""
        for letter in reversed(stem):
            for ending, vowels in self._rules.infinitive_endings.items():
                if letter in vowels:
                    is_known = stem + ending in self._kinds or self._listed(stem + ending, "VERB")
                    return stem + ending if is_known else None
        return None
