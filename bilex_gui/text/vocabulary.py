"""The words of one side of a project: every spelling, grouped into forms and into lemmas."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from bilex_gui.model.corpora import Units, WordClass, WordForm
from bilex_gui.runtime.arrays import Ints, offsets_of
from bilex_gui.text.folding import key_of
from bilex_gui.text.function_words import function_words
from bilex_gui.text.signatures import signature_of, signatures_of
from bilex_gui.text.tokens import is_unspaced, tokenizer_for

# Without a list, the function words are the commonest words, if they are common enough.
_MOST_GUESSED_FUNCTION_WORDS = 40
_LEAST_FUNCTION_WORD_SHARE = 0.003
_LEAST_FUNCTION_WORD_COUNT = 50
_CLOSED_CLASSES = ["ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"]
_MOST_CUTS = 20
_LONGEST_TERM_TO_RECUT = 16


class SpellingCount(NamedTuple):
    spelling: str
    count: int  # type: ignore[assignment]  # hides tuple.count, which nobody needs here
    inner: int
    """How many of its occurrences do not open a sentence."""


@dataclass(frozen=True)
class Grouping:
    names: list[str]
    """Each group's usual spelling."""
    of_spelling: list[int]
    """The group's number for each of the vocabulary's spellings."""


@dataclass(frozen=True)
class Vocabulary:
    language: str
    spellings: list[str]
    counts: list[int]
    forms: Grouping
    lemmas: Grouping
    tags: Mapping[str, str] = field(default_factory=dict)
    """The usual part of speech of those spellings that a parsed corpus has."""
    former_lemmas: Mapping[str, str] = field(default_factory=dict)
    """Lemmas that earlier corpora had and these lack: each one's key, and a form that is left."""
    function_word_edits: Mapping[str, bool] = field(default_factory=dict)
    """The words that the user has put on the list of function words, or taken off it."""

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {spelling: number for number, spelling in enumerate(self.spellings)}

    def succeeding(self, earlier: "Vocabulary") -> "Vocabulary":
        """Return this vocabulary with the lemmas that it has lost, so that they are still found.

        The user may have decided on Datum when the only form that the corpora now have is Daten.
        """
        names = {*self.spellings, *self.lemmas.names}
        former = {key: form for key, form in earlier.former_lemmas.items() if form in self.numbers}
        for spelling, lemma in zip(earlier.spellings, earlier.lemmas.of_spelling, strict=True):
            if (name := earlier.lemmas.names[lemma]) not in names and spelling in self.numbers:
                former.setdefault(key_of(name, self.language), spelling)
        return replace(self, former_lemmas=former)

    def words(self, units: Units) -> "Words":
        return self._lemma_words if units is Units.LEMMAS else self._form_words

    @cached_property
    def _form_words(self) -> "Words":
        return Words(self, self.forms)

    @cached_property
    def _lemma_words(self) -> "Words":
        return Words(self, self.lemmas)


class Words:
    """A vocabulary seen by forms or by lemmas. Each word has a number, from 0."""

    def __init__(self, vocabulary: Vocabulary, grouping: Grouping) -> None:
        self.vocabulary = vocabulary
        self.language = vocabulary.language
        self.names = grouping.names
        self.of_spelling: Ints = np.array(grouping.of_spelling, np.int32)

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def keys(self) -> list[str]:
        return [key_of(name, self.language) for name in self.names]

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each word's number, by its key."""
        return {key: number for number, key in enumerate(self.keys)}

    @cached_property
    def lemmas(self) -> Ints:
        """Each word's lemma: that of its commonest spelling."""
        _, commonest = np.unique(self.of_spelling, return_index=True)
        return self.vocabulary.words(Units.LEMMAS).of_spelling[commonest]

    @cached_property
    def signatures(self) -> Ints:
        return np.array([signature_of(key) for key in self.keys], np.int64)

    @cached_property
    def frequencies(self) -> Ints:
        return np.bincount(self.of_spelling, self.vocabulary.counts, len(self)).astype(np.int64)

    @cached_property
    def tags(self) -> list[str]:
        """Each word's part of speech: that of its commonest tagged spelling, or none."""
        tags, vocabulary = [""] * len(self), self.vocabulary
        for spelling, tag in reversed(list(vocabulary.tags.items())):
            tags[self.of_spelling[vocabulary.numbers[spelling]]] = tag
        return tags

    @cached_property
    def classes(self) -> Ints:
        """Each word's `WordClass`."""
        listed = function_words(self.language)
        classes = np.array([_class_of(key, listed) for key in self.keys], np.int8)
        classes[np.isin(self.tags, _CLOSED_CLASSES) & (classes == WordClass.CONTENT)] = (
            WordClass.FUNCTION
        )
        if not listed and not self.vocabulary.tags:
            words = np.flatnonzero(classes == WordClass.CONTENT)
            order = np.argsort(-self.frequencies[words], kind="stable")
            commonest = words[order[:_MOST_GUESSED_FUNCTION_WORDS]]
            least = _LEAST_FUNCTION_WORD_SHARE * self.frequencies.sum()
            common = self.frequencies[commonest] >= max(least, _LEAST_FUNCTION_WORD_COUNT)
            classes[commonest[common]] = WordClass.FUNCTION
        for key, is_listed in self.vocabulary.function_word_edits.items():
            if (word := self._find_word(key)) is not None and classes[word] <= WordClass.FUNCTION:
                classes[word] = WordClass.FUNCTION if is_listed else WordClass.CONTENT
        return classes

    def prepare(self) -> None:
        """Build the look-up tables now, rather than at their first use."""
        for words in (self, self.vocabulary.words(Units.FORMS)):
            _ = words.numbers, words._spellings_by_word
        _ = self.vocabulary.numbers, self._sorted_keys, self.signatures, self.frequencies

    def spellings_of(self, word: int) -> list[int]:
        """The numbers of a word's spellings, commonest first."""
        order, offsets = self._spellings_by_word
        return order[offsets[word] : offsets[word + 1]].tolist()  # type: ignore[no-any-return]

    def forms_of(self, word: int) -> list[str]:
        """A word's forms, commonest first, each in one spelling."""
        return [form.text for form in self.counted_forms(word)]

    def counted_forms(self, word: int) -> list[WordForm]:
        forms, numbers = self.vocabulary.forms, self.vocabulary.numbers
        found: dict[int, WordForm] = {}
        for number in self.spellings_of(word):
            form = forms.of_spelling[number]
            usual = forms.names[form]
            # The usual spelling may be another word's: fragen is no form of Frage, but Fragen is.
            is_foreign = usual in numbers and self.of_spelling[numbers[usual]] != word
            name, count = found.get(
                form, (self.vocabulary.spellings[number] if is_foreign else usual, 0)
            )
            found[form] = WordForm(name, count + self.vocabulary.counts[number])
        return list(found.values())

    def find(self, term: str) -> list[int]:
        """Return the numbers of a term's words, in any case; none if the corpus lacks one."""
        if (whole := self.numbers.get(key_of(term, self.language))) is not None:
            return [whole]
        spellings = [token.spelling for token in tokenizer_for(self.language).tokens(term)]
        words = [self._find_word(spelling) for spelling in spellings]
        return [] if None in words else [word for word in words if word is not None]

    def signature(self, term: str) -> int | None:
        """Return the number for a term in all its forms, or None if the corpora lack it."""
        found = self.signatures[self.find(term), None]
        return int(signatures_of(found)[0]) if len(found) else None

    def segmentations(self, term: str) -> list[list[int]]:
        """Return the ways to cut a term into known words: several only in an unspaced script.

        The segmenter goes by context, and may cut a phrase otherwise when it stands alone.
        """
        found = [self.find(term)]
        if is_unspaced(term) and len(term) <= _LONGEST_TERM_TO_RECUT:
            found += sorted(self._cuts(key_of(term, self.language)), key=len)[:_MOST_CUTS]
        return [words for n, words in enumerate(found) if words and words not in found[:n]]

    def usual_spelling(self, term: str) -> str:
        """A term in the letter case that the corpus gives its words, where it has them all."""
        forms = self.vocabulary.words(Units.FORMS)
        tokens = tokenizer_for(self.language).tokens(term)
        pieces, end = [], 0
        for token in tokens:
            if (form := forms._find_word(token.spelling)) is None:
                return term
            pieces += [term[end : token.start], forms.names[form]]
            end = token.end
        return "".join(pieces)

    def starting_with(self, prefix: str, limit: int) -> list[str]:
        """Return the commonest words that begin with the prefix."""
        key = key_of(prefix, self.language)
        keys, order = self._sorted_keys
        words = order[bisect_left(keys, key) : bisect_left(keys, key + "\U0010ffff")]
        commonest = words[np.argsort(-self.frequencies[words], kind="stable")[:limit]]
        return [self.names[word] for word in commonest]

    def _cuts(self, key: str) -> Iterator[list[int]]:
        if not key:
            yield []
        for end in range(len(key), 0, -1):
            if (word := self._find_word(key[:end])) is not None:
                yield from ([word, *rest] for rest in self._cuts(key[end:].lstrip()))

    def _find_word(self, spelling: str) -> int | None:
        if (number := self.vocabulary.numbers.get(spelling)) is not None:
            return int(self.of_spelling[number])
        forms = self.vocabulary.words(Units.FORMS)
        for key in _keys_of(spelling, self.language):
            if key in forms.numbers:
                return int(self.of_spelling[forms.spellings_of(forms.numbers[key])[0]])
            if key in self.numbers:
                return self.numbers[key]
            if (form := self.vocabulary.former_lemmas.get(key)) is not None:
                return int(self.of_spelling[self.vocabulary.numbers[form]])
        return None

    @cached_property
    def _spellings_by_word(self) -> tuple[Ints, Ints]:
        sizes = np.bincount(self.of_spelling, minlength=len(self))
        return np.argsort(self.of_spelling, kind="stable"), offsets_of(sizes)

    @cached_property
    def _sorted_keys(self) -> tuple[list[str], Ints]:
        order = sorted(range(len(self)), key=self.keys.__getitem__)
        return [self.keys[word] for word in order], np.array(order, np.int32)


def _class_of(key: str, listed: frozenset[str]) -> WordClass:
    if key in listed:
        return WordClass.FUNCTION
    if any(map(str.isalpha, key)):
        return WordClass.CONTENT
    return WordClass.NUMBER if key[0].isnumeric() else WordClass.PUNCTUATION


def _keys_of(spelling: str, language: str) -> Sequence[str]:
    """The keys that a spelling may stand for: in capitals, SS may be ß."""
    key = key_of(spelling, language)
    if "SS" not in spelling:
        return [key]
    first, *rest = key.split("ss")
    choices = islice(product(("ss", "ß"), repeat=len(rest)), 16)
    return [first + "".join(map(str.__add__, sharps, rest)) for sharps in choices]
