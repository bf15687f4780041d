"""The words of one side of a project: every spelling, grouped into forms and into lemmas."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import filterfalse, islice, product
from typing import NamedTuple

import numpy as np
import regex

from bilex_gui.model.corpora import Units, WordClass, WordForm
from bilex_gui.runtime.arrays import Flags, Ints, offsets_of
from bilex_gui.runtime.worker_pauses import dict_in_pieces, sorting_order, with_pauses
from bilex_gui.text.analysers import needs_analyser
from bilex_gui.text.analysis import ATTACHED, JOINED_PARTICLE, NO_ANALYSIS, Analysis, posting_key
from bilex_gui.text.folding import key_of, keys_of_words
from bilex_gui.text.function_words import function_words
from bilex_gui.text.orthography.look_alikes import with_plain_marks
from bilex_gui.text.orthography.markup import is_placeholder
from bilex_gui.text.signatures import signature_of
from bilex_gui.text.tokens import Tokenizer, tokenizer_for

# Without a list, the function words are the commonest words, if they are common enough.
_MOST_GUESSED_FUNCTION_WORDS = 40
_LEAST_FUNCTION_WORD_SHARE = 0.003
_LEAST_FUNCTION_WORD_COUNT = 50
_CLOSED_CLASSES = {"ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"}
_MARKS_AT_ENDS = regex.compile(r"^[\p{P}\p{S}]+|[\p{P}\p{S}]+$")


class SpellingCount(NamedTuple):
    spelling: str
    count: int  # type: ignore[assignment]  # hides tuple.count, which nobody needs here
    inner: int
    """How many of its occurrences do not open a sentence."""
    analysis: Analysis = NO_ANALYSIS


@dataclass(frozen=True)
class Grouping:
    names: list[str]
    """Each group's usual spelling."""
    of_spelling: list[int]
    """The group's number for each of the vocabulary's spellings."""

    @classmethod
    def without_unused(cls, names: Sequence[str], of_spelling: Ints) -> "Grouping":
        """Drop the groups that have no spelling, as the methods count on each word having one."""
        kept, renumbered = np.unique(of_spelling, return_inverse=True)
        return cls([names[group] for group in kept.tolist()], renumbered.tolist())


@dataclass(frozen=True)
class Vocabulary:
    """The spellings come commonest first. A text is among them once for each of its analyses."""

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
    analyses: Sequence[Analysis] = ()
    """Each spelling's analysis. They are all empty if the side is not tagged."""
    overruled: Mapping[int, Analysis] = field(default_factory=dict)
    """The analyses that the index has for those spellings that a parsed corpus tags otherwise."""
    content_words: Sequence[str] = ()
    """The keys of common words that their translations show to be no function words."""
    word_characters: str = ""
    """The marks that the project counts as letters."""

    def __post_init__(self) -> None:
        if not self.analyses:
            object.__setattr__(self, "analyses", [NO_ANALYSIS] * len(self.spellings))

    @property
    def tokenizer(self) -> Tokenizer:
        """The one that made these spellings, unless the side `is_segmented`."""
        return tokenizer_for(self.language, self.word_characters)

    @cached_property
    def is_analysed(self) -> bool:
        return any(analysis.tag for analysis in self.analyses)

    @cached_property
    def is_segmented(self) -> bool:
        """Whether an analyser found the tokens, so that the tokeniser would find other ones."""
        return self.is_analysed and needs_analyser(self.language)

    @cached_property
    def is_attached(self) -> Flags:
        """For each spelling of a segmented side, whether the text has no space before it."""
        return np.array([ATTACHED in one.features for one in self.analyses], np.bool_)

    @cached_property
    def numbers(self) -> dict[str, int]:
        """For each text, the number of the spelling that has its commonest analysis."""
        numbers = range(len(self.spellings))[::-1]
        return dict_in_pieces(zip(reversed(self.spellings), numbers, strict=True))

    @cached_property
    def text_counts(self) -> "_TextCounts":
        return _TextCounts(self)

    @cached_property
    def is_joined_particle(self) -> Flags:
        """For each spelling, whether it is a particle that counts as a part of its verb."""
        return np.array([one.tag == JOINED_PARTICLE for one in self.analyses], np.bool_)

    def spelled(self, text: str) -> list[int]:
        """Return the numbers of a text that is among the spellings, one for each analysis."""
        alike = self.words(Units.FORMS).spellings_of(self.forms.of_spelling[self.numbers[text]])
        return [number for number in alike if self.spellings[number] == text]

    def posting_key(self, number: int) -> str:
        """Return the text under which the index keeps a spelling's positions."""
        analysis = self.overruled.get(number, self.analyses[number])
        return posting_key(self.spellings[number], analysis)

    def numbers_by_posting_key(self) -> dict[str, int]:
        if not self.is_analysed:
            return self.numbers
        numbers = with_pauses(range(len(self.spellings)))
        return {self.posting_key(number): number for number in numbers}

    def with_particle(self, text: str, number: int) -> str:
        """Return a spelling's text with the particle that was separated from it: lehnt … ab."""
        particle = self.analyses[number].particle
        return f"{text} … {particle}" if particle else text

    def with_particles_apart(self) -> "Vocabulary":
        """Give the joined particles lemmas of their own (…ab), which no one takes for words."""
        if not self.is_joined_particle.any():
            return self
        of_spelling, numbers = np.array(self.lemmas.of_spelling), dict[str, int]()
        for number in np.flatnonzero(self.is_joined_particle).tolist():
            name = "…" + key_of(self.spellings[number], self.language)
            of_spelling[number] = len(self.lemmas.names) + numbers.setdefault(name, len(numbers))
        names = [*self.lemmas.names, *numbers]
        return replace(self, lemmas=Grouping.without_unused(names, of_spelling))

    def succeeding(self, earlier: "Vocabulary") -> "Vocabulary":
        """Return this vocabulary with the lemmas that it has lost, so that they are still found.

        The user may have decided on Datum when the only form that the corpora now have is Daten.
        """
        names = {*self.spellings, *self.lemmas.names}
        former = {key: form for key, form in earlier.former_lemmas.items() if form in self.numbers}
        heirs = self._respelled(earlier)
        former |= {key_of(lost, self.language): heir for lost, heir in heirs.items()}
        for spelling, analysis, lemma in zip(
            earlier.spellings, earlier.analyses, earlier.lemmas.of_spelling, strict=True
        ):
            spelling = heirs.get(spelling, spelling)
            if analysis.particle or analysis.tag == JOINED_PARTICLE:
                continue  # half of a verb would lead to another word
            if (name := earlier.lemmas.names[lemma]) not in names and spelling in self.numbers:
                former.setdefault(key_of(name, self.language), spelling)
        return replace(self, former_lemmas=former)

    def _respelled(self, earlier: "Vocabulary") -> dict[str, str]:
        """Map the spellings that have gained or lost a mark at an end, as ja and ja' may."""
        lost = [one for one in earlier.numbers if one not in self.numbers]
        new = (one for one in self.numbers if lost and one not in earlier.numbers)
        gained = {_MARKS_AT_ENDS.sub("", one): one for one in new}  # the commonest comes last
        heirs = {}
        for spelling in lost:
            bare = _MARKS_AT_ENDS.sub("", spelling)
            if bare in gained and bare:
                heirs[spelling] = gained[bare]
            elif bare in self.numbers and len(self.tokenizer.tokens(spelling)) > 1:
                heirs[spelling] = bare
        return heirs

    def words(self, units: Units) -> "Words":
        return self._lemma_words if units is Units.LEMMAS else self._form_words

    @cached_property
    def _form_words(self) -> "Words":
        return Words(self, self.forms)

    @cached_property
    def _lemma_words(self) -> "Words":
        return Words(self, self.lemmas)


class _TextCounts:
    """How often a text occurs, whatever its analysis. Counting all texts would slow an opening."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary, self._known = vocabulary, dict[str, int]()

    def __getitem__(self, text: str) -> int:
        if text not in self._known:
            vocabulary = self._vocabulary
            alike = vocabulary.spelled(text) if text in vocabulary.numbers else []
            self._known[text] = sum(vocabulary.counts[number] for number in alike)
        return self._known[text]


class Words:
    """A vocabulary seen by forms or by lemmas. Each word has a number, from 0."""

    def __init__(self, vocabulary: Vocabulary, grouping: Grouping) -> None:
        self.vocabulary = vocabulary
        self.language = vocabulary.language
        self.names = grouping.names
        self.of_spelling: Ints = np.array(grouping.of_spelling, np.int32)
        self._spellings_in_phrases: dict[int, frozenset[int]] = {}

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def keys(self) -> list[str]:
        return keys_of_words(self.names, self.language)

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each word's number, by its key. Of words that differ in case alone, the commonest's."""
        return self._by_key[0]

    @cached_property
    def lemmas(self) -> Ints:
        """Each word's lemma: that of its commonest spelling."""
        _, commonest = np.unique(self.of_spelling, return_index=True)
        return self.vocabulary.words(Units.LEMMAS).of_spelling[commonest]

    @cached_property
    def signatures(self) -> Ints:
        """Each word's signature: that of its key, unless a commoner word has the same key."""
        signatures = np.array([signature_of(key) for key in with_pauses(self.keys)], np.int64)
        for _, *rarer in self._sharing_a_key.values():
            signatures[rarer] = [signature_of(f"\t{self.names[word]}") for word in rarer]
        return signatures

    @cached_property
    def frequencies(self) -> Ints:
        return np.bincount(self.of_spelling, self.vocabulary.counts, len(self)).astype(np.int64)

    @cached_property
    def tags(self) -> list[str]:
        """Each word's usual part of speech, or none. A parsed corpus goes before the tagger."""
        vocabulary = self.vocabulary
        if not vocabulary.is_analysed:
            return self._parsed_tags
        tags = [one.tag for one in vocabulary.analyses]
        names = sorted(set(tags))
        places = {name: place for place, name in enumerate(names)}
        of_spelling = np.fromiter(map(places.__getitem__, tags), np.int64, len(tags))
        votes = np.zeros((len(self), len(names)), np.int32)
        np.add.at(votes, (self.of_spelling, of_spelling), vocabulary.counts)
        return [names[place] for place in votes.argmax(axis=1).tolist()]

    @cached_property
    def classes(self) -> Ints:
        """Each word's `WordClass`. A joined particle counts as a mark, so it is in no term."""
        vocabulary, listed = self.vocabulary, function_words(self.language)
        named = with_pauses(zip(self.names, self.keys, strict=True))
        classes = np.array([_class_of(*word, listed) for word in named], np.int8)
        is_tagged_function = (classes == WordClass.FUNCTION) & vocabulary.is_analysed
        for word in np.flatnonzero(is_tagged_function).tolist():
            if self.tags[word] in ("NOUN", "PROPN") and self.names[word][0].isupper():
                classes[word] = WordClass.CONTENT  # May, US and Ehe only look like function words
        tags = self._parsed_tags if listed and not vocabulary.is_segmented else self.tags
        is_closed = np.fromiter(map(_CLOSED_CLASSES.__contains__, tags), np.bool_, len(tags))
        classes[is_closed & (classes == WordClass.CONTENT)] = WordClass.FUNCTION
        classes[self._is_joined_particle] = WordClass.PUNCTUATION
        if not listed and not vocabulary.tags and not vocabulary.is_analysed:
            words = np.flatnonzero(classes == WordClass.CONTENT)
            order = np.argsort(-self.frequencies[words], kind="stable")
            commonest = words[order[:_MOST_GUESSED_FUNCTION_WORDS]]
            least = _LEAST_FUNCTION_WORD_SHARE * self.frequencies.sum()
            common = self.frequencies[commonest] >= max(least, _LEAST_FUNCTION_WORD_COUNT)
            common &= ~np.isin([self.keys[word] for word in commonest], vocabulary.content_words)
            classes[commonest[common]] = WordClass.FUNCTION
        for key, is_listed in vocabulary.function_word_edits.items():
            for edited in (self.find_word(key), *self._sharing_a_key.get(key, ())):
                if edited is not None and classes[edited] <= WordClass.FUNCTION:
                    classes[edited] = WordClass.FUNCTION if is_listed else WordClass.CONTENT
        return classes

    def prepare(self) -> None:
        """Build the look-up tables now, rather than at their first use."""
        for words in (self, self.vocabulary.words(Units.FORMS)):
            _ = words.numbers, words._spellings_by_word
        _ = self.vocabulary.numbers, self.sorted_keys, self.signatures, self.frequencies
        _ = self.vocabulary.is_joined_particle

    def spellings_of(self, word: int) -> list[int]:
        """The numbers of a word's spellings, commonest first."""
        order, offsets = self._spellings_by_word
        return order[offsets[word] : offsets[word + 1]].tolist()  # type: ignore[no-any-return]

    def spellings_in(self, term: Sequence[int]) -> list[frozenset[int]]:
        """Return, for each word of a term, the spellings that may stand in its place.

        A tagger may give a phrase's word one lemma here and another there (Vereinte, vereint),
        so in a phrase a word also stands for the words that it shares a form with.
        """
        if len(term) == 1 or not self.vocabulary.is_analysed:
            return [frozenset(self.spellings_of(word)) for word in term]
        known, analyses = self._spellings_in_phrases, self.vocabulary.analyses
        for word in set(term) - known.keys():
            alike = self._with_same_forms([word])
            words = {int(self.of_spelling[one]) for one in alike if not analyses[one].particle}
            known[word] = self._with_same_forms({word, *words})
        return [known[word] for word in term]

    def forms_of(self, word: int) -> list[str]:
        """A word's forms, commonest first, each in one spelling."""
        return [form.text for form in self.counted_forms(word)]

    def counted_forms(self, word: int) -> list[WordForm]:
        vocabulary, own = self.vocabulary, self.spellings_of(word)
        texts = {vocabulary.spellings[number] for number in own}
        found: dict[tuple[int, str], WordForm] = {}
        for number in own:
            form = vocabulary.forms.of_spelling[number]
            usual = vocabulary.forms.names[form]
            # The usual spelling may be another word's: fragen is no form of Frage, but Fragen is.
            if usual in vocabulary.numbers and usual not in texts:
                usual = vocabulary.spellings[number]
            key = form, vocabulary.analyses[number].particle
            name, count = found.get(key, (vocabulary.with_particle(usual, number), 0))
            found[key] = WordForm(name, count + vocabulary.counts[number])
        return sorted(found.values(), key=lambda form: -form.frequency)

    def named(self, name: str) -> int | None:
        """Return the word whose name this is, in exactly this letter case, or None."""
        key = key_of(name, self.language)
        words = self._sharing_a_key.get(key) or ([self.numbers[key]] if key in self.numbers else [])
        return next((word for word in words if self.names[word] == name), None)

    def search_key(self, typed: str) -> str:
        """Return the key of a part of a word, whose letters may come from another keyboard."""
        return key_of(self.vocabulary.tokenizer.mended(typed), self.language)

    def starting_with(self, prefix: str, limit: int) -> list[str]:
        """Return the commonest words that begin with the prefix."""
        key = self.search_key(prefix)
        keys, order = self.sorted_keys
        words = order[bisect_left(keys, key) : bisect_left(keys, key + "\U0010ffff")]
        words = words[~self._is_joined_particle[words]]
        commonest = words[np.argsort(-self.frequencies[words], kind="stable")[:limit]]
        return [self.names[word] for word in commonest]

    def find_word(self, spelling: str) -> int | None:
        if spelling in self.vocabulary.numbers:
            return self.word_spelled(spelling)
        forms = self.vocabulary.words(Units.FORMS)
        for key in _keys_of(spelling, self.language):
            if key in forms.numbers:
                return self.usual_word(forms.spellings_of(forms.numbers[key]))
            if key in self.numbers:
                return self.numbers[key]
            if (form := self.vocabulary.former_lemmas.get(key)) is not None:
                return self.word_spelled(form)
        return None

    def word_spelled(self, text: str) -> int:
        """Return the usual word of a text that is among the spellings."""
        vocabulary = self.vocabulary
        if not vocabulary.is_analysed:
            return int(self.of_spelling[vocabulary.numbers[text]])
        return self.usual_word(vocabulary.spelled(text))

    def usual_word(self, spellings: Sequence[int]) -> int:
        """Return the word that most of the spellings' tokens have, if they stand on their own."""
        vocabulary = self.vocabulary
        if len(spellings) == 1 or not vocabulary.is_analysed:
            return int(self.of_spelling[spellings[0]])
        whole = [
            one
            for one in spellings
            if not (vocabulary.analyses[one].particle or vocabulary.is_joined_particle[one])
        ]
        votes: Counter[int] = Counter()
        for one in whole or spellings:
            votes[int(self.of_spelling[one])] += vocabulary.counts[one]
        return max(votes, key=votes.__getitem__)

    def _with_same_forms(self, words: Iterable[int]) -> frozenset[int]:
        """Return the spellings, of whichever word, of all the forms that these words have."""
        forms = self.vocabulary.words(Units.FORMS)
        own = {int(forms.of_spelling[one]) for word in words for one in self.spellings_of(word)}
        return frozenset(one for form in own for one in forms.spellings_of(form))

    @cached_property
    def _sharing_a_key(self) -> dict[str, list[int]]:
        """The words that differ in letter case alone, by their key, commonest first."""
        return self._by_key[1]

    @cached_property
    def _by_key(self) -> tuple[dict[str, int], dict[str, list[int]]]:
        keys = self.keys
        numbers = dict_in_pieces(zip(keys, range(len(keys)), strict=True))
        is_hidden = np.ones(len(keys), np.bool_)
        is_hidden[np.fromiter(numbers.values(), np.int64, len(numbers))] = False
        shared: dict[str, list[int]] = {}
        for word in np.flatnonzero(is_hidden).tolist():
            shared.setdefault(keys[word], [numbers[keys[word]]]).append(word)
        for key, words in shared.items():
            words.sort(key=lambda word: (-self.frequencies[word], word))
            numbers[key] = words[0]
        for key in filterfalse(str.isascii, keys):
            numbers.setdefault(with_plain_marks(key), numbers[key])
        return numbers, shared

    @cached_property
    def _is_joined_particle(self) -> Flags:
        flags = np.ones(len(self), np.bool_)
        flags[self.of_spelling[~self.vocabulary.is_joined_particle]] = False
        return flags

    @cached_property
    def _parsed_tags(self) -> list[str]:
        """Each word's tag in the parsed corpora: that of its commonest spelling there, or none."""
        tags, vocabulary = [""] * len(self), self.vocabulary
        for number in reversed(range(len(vocabulary.spellings) if vocabulary.tags else 0)):
            if tag := vocabulary.tags.get(vocabulary.spellings[number]):
                tags[self.of_spelling[number]] = vocabulary.analyses[number].tag or tag
        return tags

    @cached_property
    def _spellings_by_word(self) -> tuple[Ints, Ints]:
        sizes = np.bincount(self.of_spelling, minlength=len(self))
        return np.argsort(self.of_spelling, kind="stable"), offsets_of(sizes)

    @cached_property
    def sorted_keys(self) -> tuple[list[str], Ints]:
        order = sorting_order(self.keys).astype(np.int32)
        return list(map(self.keys.__getitem__, order.tolist())), order


def _class_of(name: str, key: str, listed: frozenset[str]) -> WordClass:
    if key in listed:
        return WordClass.FUNCTION
    if any(map(str.isalpha, key)):
        return WordClass.PUNCTUATION if is_placeholder(name) else WordClass.CONTENT
    return WordClass.NUMBER if key[0].isnumeric() else WordClass.PUNCTUATION


def _keys_of(spelling: str, language: str) -> Sequence[str]:
    """The keys that a spelling may stand for: in capitals, SS may be ß, and a mark has shapes."""
    key = key_of(spelling, language)
    if "SS" not in spelling:
        return [key, with_plain_marks(key)]
    first, *rest = key.split("ss")
    choices = islice(product(("ss", "ß"), repeat=len(rest)), 16)
    return [first + "".join(map(str.__add__, sharps, rest)) for sharps in choices]
