"""Finds the usual grammar of a tagged text's phrases, by polling some occurrences of each."""

import re
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import kernel
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.phrase_shapes import (
    INFINITIVE_MARKER,
    NOUNS,
    PARTICIPLE,
    REFLEXIVE,
    Tags,
)
from bilex_gui.extract.terms.term_index import Terms
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints, group_numbers, numbered, offsets_of
from bilex_gui.text.analysis import Analysis
from bilex_gui.text.languages import rules_of

_OCCURRENCES_POLLED = 24
_LEAST_SHARE_OF_AN_ADJECTIVE = 0.8  # of its occurrences, that stand before a noun


class Poll(NamedTuple):
    """Some occurrences of each of several terms, end to end."""

    offsets: Ints
    rows: Ints
    """For each occurrence, the place of its term among the several."""
    starts: Ints
    lengths: Ints
    """For each occurrence, the length of its term."""

    @classmethod
    def of(cls, known: Terms, terms: Ints, examples: Ints | None = None) -> "Poll":
        """Poll each term's row of example positions if that has any, or else the whole text."""
        frequencies, lengths = known.frequencies_of(terms), known.lengths[terms]
        sizes = np.minimum(frequencies, np.where(lengths > 1, _OCCURRENCES_POLLED, 1))
        given = np.zeros(len(terms), np.int64) if examples is None else (examples != NONE).sum(1)
        sizes = np.where(given > 0, given, sizes)
        offsets = offsets_of(sizes)
        rows = group_numbers(offsets)
        steps = (np.arange(len(rows)) - offsets[rows]) * frequencies[rows] // sizes[rows]
        starts = known.positions[known.offsets[terms][rows] + steps]
        if examples is not None:
            starts[given[rows] > 0] = examples[examples != NONE]
        return cls(offsets, rows, starts, lengths[rows])

    @property
    def sizes(self) -> Ints:
        return np.diff(self.offsets)

    def share(self, flags: Flags) -> Floats:
        """Return the share of each term's occurrences that are flagged."""
        return np.bincount(self.rows, flags, len(self.offsets) - 1) / self.sizes

    def codes(self, of_token: Ints, base: int) -> Ints:
        """Return each occurrence's tokens as the digits of one number, which may wrap around."""
        codes = np.zeros(len(self.starts), np.int64)
        for place in range(LONGEST):
            digits = of_token.take(self.starts + place, mode="clip")
            codes = codes * base + np.where(place < self.lengths, digits + 1, 0)
        return codes

    def commonest(self, codes: Ints, bonuses: Floats | None = None) -> Ints:
        """Return each term's occurrence with the greatest log frequency of its code, plus bonus."""
        bonuses = np.zeros(len(codes)) if bonuses is None else bonuses
        return _commonest(self.offsets.astype(np.int64), codes, bonuses.astype(np.float32))


class PhraseGrammar:
    """A text's analyses, as arrays with a value for each spelling."""

    def __init__(self, text: CorpusText) -> None:
        self.text = text
        self.rules = rules_of(text.vocabulary.language)
        numbers: dict[tuple[str, str], int] = {}
        analyses = (one[:2] for one in text.vocabulary.analyses)
        self._analysis_of = np.array([numbers.setdefault(one, len(numbers)) for one in analyses])
        self._tags = [tag for tag, _ in numbers]
        self._features = [Analysis(*one).feature_values() for one in numbers]

    def values(self, feature: str) -> list[str]:
        """Return each spelling's value of a feature, such as Case. It is empty if there is none."""
        values = np.array([one.get(feature, "") for one in self._features], object)
        return list(values[self._analysis_of])

    def has(self, feature: str, *values: str) -> Flags:
        flags = np.array([one.get(feature, "") in values for one in self._features], np.bool_)
        return np.take(flags, self._analysis_of)

    @cached_property
    def tags(self) -> list[str]:
        """Each spelling's tag, which may be one that `phrase_shapes` adds to the universal ones."""
        tags = np.array(self._tags, object)[self._analysis_of]
        tags[(tags == "VERB") & self.has("VerbForm", "Part", "Ger", "Conv")] = PARTICIPLE
        reflexives, markers = self.rules.reflexives.split(), self.rules.omitted_before_verbs.split()
        spellings = self.text.vocabulary.spellings
        for number in np.flatnonzero((tags == "PRON") | (tags == "PART")).tolist():
            if spellings[number].lower() in reflexives:
                tags[number] = REFLEXIVE
            elif spellings[number].lower() in markers:
                tags[number] = INFINITIVE_MARKER
        words = self.text.words
        if self.rules.function_words:  # the tagger's guess for a rare word is no conjunction
            tags[(tags == "CCONJ") & (words.classes[words.of_spelling] == WordClass.CONTENT)] = "X"
        if self.rules.adjective_endings:
            tags[self._missed_adjectives(tags)] = "ADJ"
        return list(tags)

    @cached_property
    def is_plural(self) -> Flags:
        """Flag the plural spellings. Where a noun's ending leaves no doubt, that beats its tag."""
        flags = self.has("Number", "Plur")
        if endings := self.rules.noun_endings:
            words, texts = self.text.words, self.text.vocabulary.spellings
            unchanged = re.compile(f"(?:{endings['unchanged_plural']})$")
            singular = re.compile(f"(?:{endings['singular']})")
            nouns = np.flatnonzero(self.is_tagged(*NOUNS))
            has_own_plural, may_be_singular = np.zeros(len(words), np.bool_), []
            for number, word in zip(nouns.tolist(), words.of_spelling[nouns].tolist(), strict=True):
                text, lemma = texts[number].lower(), words.names[word].lower()
                if text == lemma:
                    flags[number] &= bool(unchanged.search(text))
                elif singular.fullmatch(text.removeprefix(lemma)):
                    may_be_singular.append(number)
                else:
                    flags[number] = has_own_plural[word] = True
            flags[may_be_singular] &= ~has_own_plural[words.of_spelling[may_be_singular]]
        return flags

    @cached_property
    def adjective_stems(self) -> set[str]:
        """The stems of adjectives and participles in small letters, if endings are known."""
        if not (endings := self.rules.adjective_endings):
            return set()
        ending, texts = re.compile(f"(?:{endings['any']})$"), self.text.vocabulary.spellings
        is_adjective = (np.array(self._tags) == "ADJ")[self._analysis_of]
        numbers = np.flatnonzero(is_adjective | self.has("VerbForm", "Part")).tolist()
        # A capitalised word in -er may be no form of a stem: Berliner.
        return {
            ending.sub("", texts[number].lower())
            for number in numbers
            if not re.fullmatch(endings["invariable"], texts[number])
        }

    def _missed_adjectives(self, tags: Ints) -> list[int]:
        """Return the adjectives that were taken for nouns, as in names: Nahen Osten."""
        text, ending = self.text, re.compile(f"(?:{self.rules.adjective_endings['any']})$")
        texts, size = text.vocabulary.spellings, len(tags)
        is_nominal = np.isin(tags, [*NOUNS, "ADJ", "X"])
        forms = np.array(text.vocabulary.forms.of_spelling)
        before_noun = np.bincount(text.spellings[:-1], is_nominal[text.spellings[1:]], size)
        counts = np.bincount(text.spellings, minlength=size)
        share = np.bincount(forms, before_noun) / np.maximum(np.bincount(forms, counts), 1)
        is_suspect = np.isin(tags, [*NOUNS, "X", "DET"])
        is_suspect &= text.words.classes[text.words.of_spelling] == WordClass.CONTENT
        is_suspect &= share[forms] >= _LEAST_SHARE_OF_AN_ADJECTIVE
        return [
            number
            for number in np.flatnonzero(is_suspect).tolist()
            if (found := ending.search(texts[number]))
            and texts[number][: found.start()].lower() in self.adjective_stems
        ]

    def is_tagged(self, *tags: str) -> Flags:
        names, numbers = self._numbered_tags
        return np.array([name in tags for name in names], np.bool_)[numbers]

    def usual_tags(self, poll: Poll) -> tuple[list[Tags], Ints, Flags]:
        """Return the runs of tags, each term's usual one, and which occurrences have that one."""
        names, numbers = self._numbered_tags
        of_token = numbers[self.text.spellings]
        codes = poll.codes(of_token, len(names) + 1)
        usual = poll.commonest(codes)
        distinct, pattern_of = numbered(codes[usual])
        samples = np.empty(len(distinct), np.int64)
        samples[pattern_of] = usual
        patterns = [
            tuple(names[number] for number in of_token[start : start + length])
            for start, length in zip(
                poll.starts[samples].tolist(), poll.lengths[samples].tolist(), strict=True
            )
        ]
        return patterns, pattern_of, codes == codes[usual][poll.rows]

    def beside(self, poll: Poll, flags: Flags, *, after: bool = False) -> Floats:
        """Return the share of each term's occurrences with a flagged spelling before or after."""
        edges = poll.starts + poll.lengths if after else poll.starts
        neighbours = self.text.spellings.take(edges if after else edges - 1, mode="clip")
        return poll.share(flags[neighbours] & ~self.text.opens_segment[edges])

    @cached_property
    def _numbered_tags(self) -> tuple[list[str], Ints]:
        numbers: dict[str, int] = {}
        of_spelling = [numbers.setdefault(tag, len(numbers)) for tag in self.tags]
        return list(numbers), np.array(of_spelling, np.int8)


@kernel
def _commonest(offsets: Ints, codes: Ints, bonuses: Floats) -> Ints:
    best = offsets[:-1].copy()
    for row in range(len(best)):
        most = -np.inf
        for one in range(offsets[row], offsets[row + 1]):
            alike = 0
            for other in range(offsets[row], offsets[row + 1]):
                alike += codes[one] == codes[other]
            weight = np.log(alike) + bonuses[one]
            if weight > most:
                best[row], most = one, weight
    return best
