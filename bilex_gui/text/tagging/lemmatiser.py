"""Finds the lemma of a word of a known kind, from the dictionary, its ending and the corpus."""

from collections import Counter
from collections.abc import Mapping

from bilex_gui.text.folding import lower, unaccented
from bilex_gui.text.languages import rules_of
from bilex_gui.text.lemma_dictionary import lemma_dictionary
from bilex_gui.text.tagging.endings import EndingRules, rules_path
from bilex_gui.text.tagging.particles import prefixed_verb
from bilex_gui.text.tagging.roots import Roots

# What the probability that an ending gives to a lemma is multiplied by.
_DICTIONARY_AGREES = 16.0
_LISTED_AS_ITSELF = 8.0
_DOUBTFUL = 0.1
_IN_CORPUS = 4.0

_LEAST_PROBABILITY_IF_LISTED = 0.2
_LEAST_PROBABILITY_OF_NO_CHANGE = 0.01
_LEAST_SHARE_IF_REGULAR = 0.02
_LEAST_SHARES_IF_IRREGULAR = {"NOUN": 0.15, "VERB": 0.05, "ADJ": 0.35, "PRON": 0.15}
_SHORTEST_COMPOUND_PART = 4
_LONGEST_COMPOUND = 60
_NO_KINDS: Counter[str] = Counter()


class Lemmatiser:
    """It takes and gives words in small letters. The kinds are those of `endings.kind_of`."""

    def __init__(self, language: str, kinds: Mapping[str, Counter[str]]) -> None:
        """`kinds` counts how often the corpus has each word as each kind."""
        self._language, self._kinds = language, kinds
        self._rules = rules_of(language)
        self._dictionary = lemma_dictionary(language)
        self._endings = EndingRules.load(rules_path(language))
        self._cited_adjectives = {
            word[:-1]: word for word in self._rules.inflected_adjectives.split()
        }
        has_roots = self._rules.infinitive_endings
        self._roots = Roots(language, self._dictionary, kinds) if has_roots else None
        self._with_dots = {word.replace("ё", "е"): word for word in kinds if "ё" in word}

    def lemma(self, word: str, kind: str, *, is_inflected: bool = True) -> str:
        """`is_inflected` is false for a noun that the tagger takes for a nominative singular."""
        if not kind:
            return word
        listed = self._listed(word, kind)
        if self._roots:
            guesses = self._endings.guesses(word, kind)
            return self._roots.lemma(word, kind, listed or self._best(word, kind, None), guesses)
        if listed == word.replace("ß", "ss") != word:
            return listed  # the spelling of today
        if kind == "NOUN" and self._is_own_lemma(word, listed, is_inflected=is_inflected):
            return word
        if listed is None and kind == "NOUN" and "-" in word:
            first, _, last = word.rpartition("-")
            return f"{first}-{self.lemma(last, kind)}" if self._listed(last, kind) else word
        if kind == "PRON" and listed == word:
            return word
        lemma = self._best(word, kind, listed or self._worked_out(word, kind))
        if listed is None and lemma == word:
            return self._compound_lemma(word, kind)
        if kind == "ADJ" and unaccented(lemma[:2]) not in unaccented(word):
            return word  # better is a headword, though good is its lemma
        return self._cited_adjectives.get(lemma, lemma) if kind == "ADJ" else lemma

    def name_lemma(self, word: str, *, is_inflected: bool) -> str:
        """Return the lemma of a capitalised noun: Berlins, States. Prodi is no form of prode."""
        listed = self._dictionary.lemma(word.capitalize())
        lemma = self._if_inflection(word, listed) if listed and listed[0].isupper() else word
        if lemma != word and self._count(lemma, "NOUN") > (not is_inflected) * self._count(
            word, "NOUN"
        ):
            return lemma
        if self._dictionary.lemma(word):
            common = self.lemma(word, "NOUN", is_inflected=is_inflected)
            if common != word and common in self._kinds and (is_inflected or not listed):
                return common
        if not is_inflected:
            return word
        if lemma != word:
            return lemma
        found = lower(self._dictionary.look_up(word.capitalize()) or word, self._language)
        if found != word and self._count(found, "NOUN") >= self._count(word, "NOUN"):
            return found
        guesses = self._endings.guesses(word, "NOUN")
        guesses[word] = max(guesses.get(word, 0), 0.3 if listed else 0.03)
        return max(
            guesses,
            key=lambda one: guesses[one] * self._count(one, "NOUN") * (len(one) > 2 or one == word),
        )

    def is_name(self, spelling: str) -> bool:
        """Whether the dictionary has the spelling, with its capital, as a lemma."""
        return self._dictionary.lemma(spelling) == spelling

    def with_particle(self, word: str, particle: str) -> str:
        lemma = self.lemma(word, "VERB")
        if not self._rules.prefixes_particles:
            return f"{lemma} {particle}"
        if self._dictionary.lemma(particle + lemma) == particle + lemma:
            return particle + lemma
        return prefixed_verb(particle, word, self._dictionary) or particle + lemma

    def _count(self, word: str, kind: str) -> int:
        return self._kinds.get(word, _NO_KINDS)[kind]

    def _is_own_lemma(self, noun: str, listed: str | None, *, is_inflected: bool) -> bool:
        """Whether a noun is a headword as it stands, whatever its ending: goods, means."""
        if self._endings.is_cited_as_it_is(noun, "NOUN"):
            return True
        if listed and len(listed) > len(noun) and self._listed(listed, "NOUN") == noun:
            return True  # each is listed under the other: рак, рака
        guesses = self._endings.guesses(noun, "NOUN")
        if not is_inflected:
            if listed and len(noun) - len(listed) > 1:
                # The tagger knows no possessive endings: Finnish huoneesi is a nominative too.
                return (self._endings.share_of_change(noun, listed, "NOUN") or 0) < 0.5
            return listed == noun or guesses.get(noun, 0) >= _LEAST_PROBABILITY_IF_LISTED
        least = self._count(noun, "NOUN") / 2
        others = guesses.keys() - {noun}
        return listed == noun and all(self._count(one, "NOUN") < least for one in others)

    def _best(self, word: str, kind: str, listed: str | None) -> str:
        guesses = self._endings.guesses(word, kind)
        unchanged = max(guesses.pop(word, 0), _LEAST_PROBABILITY_OF_NO_CHANGE)
        scores = {word: unchanged * (_LISTED_AS_ITSELF if listed == word else 1)}
        for guess, score in guesses.items():
            its_lemma = self._listed(guess, kind)
            if len(guess) < min(len(word), 3) or (
                its_lemma is None and not self._count(guess, kind)
            ):
                continue
            if listed not in (None, word, guess, its_lemma) and not self._count(guess, kind):
                continue  # neither the dictionary nor the corpus speaks for it
            if its_lemma is None:
                score *= _DOUBTFUL
            elif its_lemma != guess and self._suits(guess, its_lemma, kind):
                guess, score = its_lemma, score * _DOUBTFUL
            score *= _IN_CORPUS if self._count(guess, kind) else 1
            scores[guess] = max(score, scores.get(guess, 0))
        if listed and listed != word:
            # If nothing else fits, the tag is wrong and the dictionary right.
            score = _DOUBTFUL if kind == "VERB" else 2 * _LEAST_PROBABILITY_OF_NO_CHANGE
            if self._suits(word, listed, kind):
                score = max(guesses.get(listed, 0), _LEAST_PROBABILITY_IF_LISTED)
                score *= _DICTIONARY_AGREES * (_IN_CORPUS if self._count(listed, kind) else 1)
            scores[listed] = max(score, scores.get(listed, 0))
        if kind == "VERB" and unchanged >= 0.5:  # Dutch zitten is also the plural of zit
            scores = {
                lemma: score
                for lemma, score in scores.items()
                if lemma == word or self._endings.share_of_lemmas(lemma, kind) >= _DOUBTFUL
            }
        return max(scores, key=scores.__getitem__)

    def _suits(self, word: str, lemma: str, kind: str) -> bool:
        """Whether the dictionary's lemma is that of this kind: the noun training is not train."""
        counts, expected = (
            self._kinds.get(lemma, _NO_KINDS),
            self._endings.share_of_lemmas(lemma, kind),
        )
        share = (counts[kind] + 2 * expected) / (counts.total() + 2)
        usual = self._endings.share_of_change(word, lemma, kind)
        if usual is None:
            return share >= _LEAST_SHARES_IF_IRREGULAR[kind]
        return usual >= 0.5 or (usual >= 0.05 and share >= _LEAST_SHARE_IF_REGULAR)

    def _listed(self, word: str, kind: str) -> str | None:
        lemma = self._dictionary.lemma(self._as_listed(word, kind))
        return lemma and self._if_inflection(word, lemma)

    def _as_listed(self, word: str, kind: str) -> str:
        return word.capitalize() if kind == "NOUN" and self._rules.capitalises_nouns else word

    def _worked_out(self, word: str, kind: str) -> str | None:
        """Return simplemma's guess for a word that it does not list, unless that is invented."""
        found = self._dictionary.look_up(self._as_listed(word, kind))
        lemma = self._if_inflection(word, found.replace("_", "")) if found else word
        is_attested = lemma in self._kinds or self._listed(lemma, kind)
        return lemma if lemma != word and is_attested else None

    def _if_inflection(self, word: str, lemma: str) -> str:
        """Return the dictionary's lemma as the corpus spells it (ребёнок), or else the word.

        The dictionary also drops hyphens and joins words, which is no matter of inflection.
        """
        if " " in lemma or lemma.count("-") != word.count("-"):
            return word
        lemma = lower(lemma, self._language)
        variant = self._with_dots.get(lemma, lemma)
        if variant == lemma or lower(self._any_case(variant), self._language) != lemma:
            return lemma
        counts = [self._kinds.get(one, _NO_KINDS).total() for one in (variant, lemma)]
        return variant if counts[0] > counts[1] else lemma

    def _any_case(self, word: str) -> str:
        return self._dictionary.lemma(word) or self._dictionary.lemma(word.capitalize()) or ""

    def _compound_lemma(self, word: str, kind: str) -> str:
        """Return the lemma of an unlisted word made of two listed ones, or else the word."""
        if kind == "VERB" or len(word) > _LONGEST_COMPOUND:
            return word
        for cut in range(_SHORTEST_COMPOUND_PART, len(word) - _SHORTEST_COMPOUND_PART + 1):
            first, last = word[:cut], word[cut:]
            if self._listed(last, kind) and (self._any_case(first) or self._any_case(first[:-1])):
                return first + self.lemma(last, kind)
        return word
