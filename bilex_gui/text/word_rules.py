"""The user's corrections to how words are found, grouped, classed and sorted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Side
from bilex_gui.text.folding import key_of
from bilex_gui.text.languages import rules_of
from bilex_gui.text.orthography.own import Orthography
from bilex_gui.text.vocabulary import Grouping, Vocabulary


@dataclass(frozen=True)
class WordRules:
    split_forms: Mapping[str, str]
    """Forms of the source language that are words of their own, each with its former headword."""
    function_words: Sequence[Mapping[str, bool]]
    """For each side, the words that the user made function words (True), or ordinary ones."""
    orthographies: Sequence[Orthography] = (Orthography(), Orthography())

    @property
    def word_characters(self) -> list[str]:
        """For each side, the marks that count as letters. The index depends on these alone."""
        return [one.marks_in_words for one in self.orthographies]

    def applied(self, side: Side, vocabulary: Vocabulary) -> Vocabulary:
        if marks := self.word_characters[side]:
            vocabulary = replace(vocabulary, word_characters=marks)
        if side is Side.SOURCE and self.split_forms:
            vocabulary = replace(vocabulary, lemmas=_split(vocabulary, list(self.split_forms)))
        if edits := self.function_words[side]:
            vocabulary = replace(vocabulary, function_word_edits=edits)
        return vocabulary


def _split(vocabulary: Vocabulary, split_forms: Sequence[str]) -> Grouping:
    """Regroup the lemmas so that each split form is a word, or joins the one spelled like it."""
    lemmas = vocabulary.words(Units.LEMMAS)
    names, of_spelling = list(lemmas.names), lemmas.of_spelling.copy()
    case_matters = vocabulary.is_analysed and rules_of(vocabulary.language).capitalises_nouns
    for text in split_forms:
        key = key_of(text, vocabulary.language)
        word = lemmas.named(text)
        if word is None:
            word = len(names) if case_matters else lemmas.numbers.get(key, len(names))
        names.append(text)
        for number in _spellings_of_form(vocabulary, text):
            # Splitting Fragen off Frage leaves the verb fragen as it is.
            if lemmas.keys[lemmas.of_spelling[number]] != key:
                of_spelling[number] = word
    return Grouping.without_unused(names, of_spelling)


def _spellings_of_form(vocabulary: Vocabulary, text: str) -> list[int]:
    """Return the spellings of a form as `Words.counted_forms` lists it: lehnt, or lehnt … ab."""
    forms = vocabulary.words(Units.FORMS)
    first, _, particle = text.partition(" … ")
    form = forms.numbers.get(key_of(first, vocabulary.language))
    return [
        number
        for number in ([] if form is None else forms.spellings_of(form))
        if vocabulary.analyses[number].particle == particle
        and not vocabulary.is_joined_particle[number]
    ]
