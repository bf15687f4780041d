"""One side's words and phrases, and the features that this language alone gives them."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.phrase_grammar import PhraseGrammar
from bilex_gui.extract.terms.surface_forms import Postings, SurfaceForms
from bilex_gui.extract.terms.surroundings import SHARES, surroundings
from bilex_gui.extract.terms.term_index import Spans, find_phrases, find_words
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.runtime.arrays import Floats, Ints, numbered
from bilex_gui.runtime.progress import Advance
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.folding import key_of, unaccented
from bilex_gui.text.typed_terms import segmentations

_ENDING_LETTERS = 2
_ODD_NUMBER = 2_654_435_761


class Lexicon:
    """A text with its terms: at first its words, and then the phrases that are added."""

    def __init__(self, text: CorpusText) -> None:
        self.text = text
        self.terms = find_words(text)

    def add_phrases(self, spans: Spans, *, recurring: bool = False) -> Ints:
        """Make terms of the spans, and return their numbers. Earlier phrases get new numbers."""
        known = np.arange(len(self.text.words), len(self.terms.lengths))
        wanted = Spans(
            np.append(spans.starts, self.terms.starts(known)),
            np.append(spans.lengths, self.terms.lengths[known]),
        )
        self.terms, found = find_phrases(self.text, self.terms, wanted, recurring=recurring)
        return found[: len(spans.starts)]

    @property
    def is_tagged(self) -> bool:
        return self.text.units is Units.LEMMAS and self.text.vocabulary.is_analysed

    @cached_property
    def grammar(self) -> PhraseGrammar:
        return PhraseGrammar(self.text)

    def surface_forms(self) -> SurfaceForms:
        return SurfaceForms(
            self.text, Postings(self.terms.lengths, self.terms.offsets, self.terms.positions)
        )

    @cached_property
    def plain_names(self) -> list[str]:
        return [unaccented(key) for key in with_pauses(self.text.words.keys)]

    @cached_property
    def endings(self) -> Ints:
        """A number for each word's last letters."""
        numbers: dict[str, int] = {}
        endings = (name[-_ENDING_LETTERS:] for name in with_pauses(self.plain_names))
        return np.array([numbers.setdefault(ending, len(numbers)) for ending in endings])

    @cached_property
    def _edge_features(self) -> Columns:
        of_word = {name: values[:-1] for name, values in self._word_features.items()}
        around = surroundings(
            self.text, self.terms, np.arange(len(self.text.words)), lambda _: None
        )
        return {
            "share": np.log(of_word["frequency"] / len(self.text.tokens)),
            "capital": of_word["capital"],
            "inflected": of_word["inflected"],
            **dict(zip(SHARES, around.T, strict=True)),
        }

    @cached_property
    def _word_features(self) -> dict[str, Floats]:
        words = self.text.words
        lemma_keys = words.vocabulary.words(Units.LEMMAS).keys
        features = {
            "letters": [len(name) for name in self.plain_names],
            "capital": [
                not name.islower() and name.lower() != name for name in with_pauses(words.names)
            ],
            "inflected": [
                key != lemma_keys[n]
                for key, n in zip(words.keys, words.lemmas.tolist(), strict=True)
            ],
            "function": words.classes == WordClass.FUNCTION,
            "symbol": words.classes >= WordClass.NUMBER,
            "frequency": words.frequencies,
        }
        # The extra 0 is what the words of a row that is filled up with `NONE` read.
        return {name: np.append(values, 0).astype(np.float32) for name, values in features.items()}

    def words_present(self) -> Ints:
        """The words that occur in this text. The vocabulary also has those of other corpora."""
        return np.flatnonzero(self.terms.frequencies_of(np.arange(len(self.text.words))))

    def phrases_named(self, texts: Iterable[str]) -> Spans:
        """An occurrence of each phrase that the text has, be it a term yet or not."""
        phrases = (words for text in texts for words in self._readings(text) if len(words) > 1)
        found = [(start, len(words)) for words in phrases for start in self._starts_of(words)[:1]]
        return Spans(*np.array(found, np.int32).reshape(-1, 2).T)

    def term_named(self, text: str) -> int | None:
        found = map(self._term_of, self._readings(text))
        return next((term for term in found if term is not None), None)

    def _readings(self, text: str) -> Iterator[list[int]]:
        """Ways to read a text as words. A word matches by its name only; a phrase in any form."""
        words = self.text.words
        for found in segmentations(words, text):
            is_other_form = len(found) == 1 and words.keys[found[0]] != key_of(text, words.language)
            if not is_other_form and len(found) <= LONGEST:
                yield found

    def _term_of(self, words: list[int]) -> int | None:
        if len(words) == 1:
            return words[0] if self.terms.frequencies_of(np.array(words))[0] else None
        prefix = self._term_of(words[:-1])
        return None if prefix is None else self.terms.lengthened(prefix, words[-1])

    def _starts_of(self, words: list[int]) -> Ints:
        text, terms = self.text, self.terms
        rarest = int(np.argmin(terms.frequencies_of(np.array(words))))
        starts = terms.positions[slice(*terms.offsets[words[rarest] :][:2])] - rarest
        starts = starts[(starts >= 0) & (starts + len(words) <= len(text.tokens))]
        for place, word in enumerate(words):
            is_joined = text.words.classes[word] != WordClass.PUNCTUATION
            starts = starts[(text.tokens[starts + place] == word) & is_joined]
            if place:
                starts = starts[~text.opens_segment[starts + place]]
        return starts

    def lemma_groups(self, terms: Ints) -> Ints:
        """Number the terms so that those with the same lemmas get the same number."""
        lemmas = np.append(self.text.words.lemmas, NONE)[self.terms.words_of(terms)] + 1
        # Wraps around; a collision is too rare to matter to a ranking.
        return numbered(lemmas @ _ODD_NUMBER ** np.arange(LONGEST))[1]

    def unspaced_names(self, terms: Ints) -> list[str]:
        """Each term's letters, without spaces, as a compound would have them."""
        names = np.array([*self.plain_names, ""], object)
        places = (column.tolist() for column in names[self.terms.words_of(terms).T])
        return list(with_pauses(map("".join, zip(*places, strict=True))))

    def features(self, terms: Ints, advance: Advance) -> Columns:
        """A column for each feature, with a row for each term."""
        words, lengths = self.terms.words_of(terms), self.terms.lengths[terms]
        first, last = words[:, 0], words[np.arange(len(words)), lengths - 1]
        frequencies = self.terms.frequencies_of(terms).astype(np.float32)
        of_word = self._word_features
        mean_letters = np.average(of_word["letters"][:-1], weights=of_word["frequency"][:-1])
        word_frequencies = np.where(words == NONE, np.inf, of_word["frequency"][words])
        columns: Columns = {
            "frequency": np.log(frequencies),
            "once": frequencies == 1,
            "phrase": lengths > 1,
            "length": lengths,
            "letters": np.log(of_word["letters"][words].sum(axis=1) / mean_letters + 0.1),
            "capitals": of_word["capital"][words].sum(axis=1) / lengths,
            "inflected": of_word["inflected"][words].max(axis=1) > 0,
            "symbols": of_word["symbol"][words].max(axis=1) > 0,
            "function words": of_word["function"][words].sum(axis=1).astype(np.int8),
            "function word first": of_word["function"][first] > 0,
            "function word last": of_word["function"][last] > 0,
            "share of rarest word": np.log(frequencies / word_frequencies.min(axis=1)),
            **self._cohesion(terms, frequencies),
        }
        around = surroundings(self.text, self.terms, terms, advance)
        return columns | dict(zip(SHARES, around.T, strict=True))

    def add_edge_features(self, table: FeatureTable, terms: Ints, prefix: str = "") -> None:
        """Add how a term's first and last words behave elsewhere, which hints at their class."""
        starts = self.terms.starts(terms)
        for edge, places in (("first", starts), ("last", starts + self.terms.lengths[terms] - 1)):
            table.add(
                self._edge_features,
                prefix=f"{prefix}{edge} word: ",
                through=self.text.tokens[places],
            )

    def _cohesion(self, terms: Ints, frequencies: Floats) -> Columns:
        """Features of a phrase's frequency against those of its parts. A single word gets 0."""
        size, lengths = len(self.text.tokens), self.terms.lengths[terms]
        weakest = np.full(len(terms), np.inf, np.float32)
        of_start, of_end = np.zeros((2, len(terms)), np.float32)
        for cut in range(1, lengths.max(initial=1)):
            rows = np.flatnonzero(lengths > cut)
            whole = frequencies[rows]
            start = self.terms.frequencies_of(self.terms.parts(terms[rows], 0, cut))
            end = self.terms.frequencies_of(self.terms.parts(terms[rows], cut))
            weakest[rows] = np.minimum(weakest[rows], np.log(whole / start * size / end))
            of_start[rows] = np.log(whole / start)
            if cut == 1:
                of_end[rows] = np.log(whole / end)
        return {
            "weakest association": np.where(lengths > 1, weakest, 0),
            "share of its start": of_start,
            "share of its end": of_end,
        }
