"""Puts nouns and adjectives in the nominative, by the corpus's own forms and a few endings."""

import re
from collections import Counter
from functools import cache, cached_property

from bilex_gui.extract.terms.phrase_grammar import PhraseGrammar
from bilex_gui.extract.terms.phrase_shapes import ADJECTIVES, NOUNS, PARTICIPLE
from bilex_gui.text.gender import genders_of
from bilex_gui.text.tagging.articles import GENDER_NAMES

_NOMINATIVE = ("Nom", "")
_FEWEST_SURE_TAGS = 3
_SHORTEST_LAST_PART = 4


class Inflection:
    """Each method takes a spelling's number, and returns None rather than a doubtful form."""

    def __init__(self, grammar: PhraseGrammar) -> None:
        self._rules, self._tags = grammar.rules, grammar.tags
        self._words = grammar.text.words
        self._texts, self._counts = self._words.vocabulary.spellings, self._words.vocabulary.counts
        self._word_of: list[int] = self._words.of_spelling.tolist()
        self._cases, self._numbers, self._genders, self._degrees = map(
            grammar.values, ("Case", "Number", "Gender", "Degree")
        )
        self._is_plural: list[bool] = grammar.is_plural.tolist()
        self._adjectives = grammar.adjective_stems
        self.plain_adjective = cache(self._plain_adjective)
        self.noun, self.adjective = cache(self._noun), cache(self._adjective)

    def lemma(self, spelling: int) -> str:
        return self._words.names[self._word_of[spelling]]

    def agrees(self, adjective: int, noun: int) -> bool:
        """Return whether an adjective changes with the noun. Finnish "viime" never does."""
        if self._rules.adjective_endings or self._tags[adjective] == PARTICIPLE:
            return bool(self._rules.adjective_endings or self._rules.adjectives_follow)
        if self._tags[adjective] != "ADJ":
            return False
        if self._rules.head_noun == "last" and self._cases[adjective] != self._cases[noun]:
            return False
        return bool(self._cases[adjective] or self._numbers[adjective])

    def _plain_adjective(self, spelling: int) -> str | None:
        """Return an adjective or a participle as it is cited without a noun."""
        text = self._texts[spelling]
        if self._rules.adjective_endings:
            return text if self._tags[spelling] == PARTICIPLE else self._adjective_stem(spelling)
        if self._is_positive(spelling):
            return self.lemma(spelling)
        forms = (self._texts[one] for one in self._forms(spelling, ADJECTIVES))
        return min(filter(text.startswith, forms), key=len, default=None)

    def _adjective_stem(self, spelling: int) -> str:
        """Return an adjective that stands before a noun without its ending, if it takes any."""
        text, endings = self._texts[spelling], self._rules.adjective_endings
        stem = re.sub(f"(?:{endings['any']})$", "", text)
        if re.fullmatch(endings["invariable"], text) and stem.lower() not in self._adjectives:
            return text
        return stem

    def _noun(self, spelling: int, plural: bool) -> str | None:
        if not plural:
            return self.lemma(spelling)
        plurals = [one for one in self._forms(spelling, NOUNS) if self._is_plural[one]]
        if not (endings := self._rules.noun_endings):
            return self._commonest([one for one in plurals if self._cases[one] in _NOMINATIVE])
        return self._without_dative(spelling, plurals, endings["dative_plural"])

    def _without_dative(self, spelling: int, plurals: list[int], ending: str) -> str | None:
        """Return the plural of a noun whose other cases are alike: Länder, Staaten, not Ländern."""
        marked = [one for one in plurals if self._texts[one].endswith(ending)]
        others = sum(self._counts[one] for one in marked if self._cases[one] != "Dat")
        form, lemma = self._commonest(marked), self.lemma(spelling)
        if others >= _FEWEST_SURE_TAGS and 2 * others > sum(self._counts[one] for one in plurals):
            return form
        if plain := self._commonest([one for one in plurals if one not in marked]):
            return plain
        if form is None or lemma.endswith(("e", ending)) or self.gender(spelling) == "Fem":
            return form
        # A compound has the plural of its last part: Schwermetallen, Metalle.
        for start in range(1, len(form) - _SHORTEST_LAST_PART):
            part = self._words.vocabulary.numbers.get(form[start:].capitalize())
            if part is None or self._word_of[part] == self._word_of[spelling]:
                continue
            if len(self.lemma(part)) < len(lemma) and (plural := self.noun(part, True)):
                return form[: start + 1] + plural[1:]
        return lemma if form == lemma + ending else form if others else None

    def gender(self, spelling: int) -> str:
        """Return a noun's gender as the tagger names it, such as Fem, or an empty text."""
        return self._word_genders[self._word_of[spelling]]

    @cached_property
    def _word_genders(self) -> list[str]:
        short_names = {name: short for short, name in GENDER_NAMES.items()}
        return [short_names.get(name, "") for name in genders_of(self._words)]

    def _adjective(self, spelling: int, gender: str, plural: bool) -> str | None:
        text, rules = self._texts[spelling], self._rules
        if endings := rules.adjective_endings:
            if (stem := self._adjective_stem(spelling)) == text:
                return text
            ending = endings.get("Plur" if plural else gender)
            return None if ending is None else stem + ending
        forms = [
            one
            for one in self._forms(spelling, ADJECTIVES)
            if self._degrees[one] == self._degrees[spelling]
        ]
        if rules.plural_endings and not plural:
            attested = {self.lemma(spelling).lower(), *(self._texts[one].lower() for one in forms)}
            for ending in rules.plural_endings.split():
                if text.endswith(ending) and text.removesuffix(ending).lower() in attested:
                    return text.removesuffix(ending)
        if self._tags[spelling] == PARTICIPLE:
            return None
        if not plural and gender in ("", "Masc") and self._is_positive(spelling):
            return self.lemma(spelling)
        return self._commonest(
            [
                one
                for one in forms
                if self._cases[one] in _NOMINATIVE
                and self._numbers[one] == ("Plur" if plural else "Sing")
                and self._genders[one] in (gender, "")
            ]
        )

    def _is_positive(self, spelling: int) -> bool:
        """Return whether an adjective is neither a comparative nor the form of a verb."""
        is_plain = self._tags[spelling] == "ADJ" and self._degrees[spelling] in ("", "Pos")
        return is_plain and not self._forms(spelling, ("VERB", PARTICIPLE))

    def _forms(self, spelling: int, tags: tuple[str, ...] = ()) -> list[int]:
        forms = self._words.spellings_of(self._word_of[spelling])
        return [one for one in forms if not tags or self._tags[one] in tags]

    def _commonest(self, spellings: list[int]) -> str | None:
        votes: Counter[str] = Counter()
        for one in spellings:
            votes[self._texts[one]] += self._counts[one]
        return max(votes, key=votes.__getitem__, default=None)
