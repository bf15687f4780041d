"""Puts any method's ranking in the shape of the store's tables, most useful headwords first."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.method import Headwords, Ranking
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.runs.grammar import numbered_senses, with_grammar_of_words
from bilex_gui.runtime.arrays import Ints, group_numbers, numbers_of, offsets_of, ranges
from bilex_gui.runtime.worker_pauses import pause_if_asked, sorting_order, with_pauses
from bilex_gui.store.relations import SIGNATURE_TYPE, Signatures
from bilex_gui.store.runs import (
    EVIDENCE_TYPE,
    TWIN_MARK,
    CandidateColumns,
    HeadwordColumns,
    KeyColumns,
    twin_key,
)
from bilex_gui.text.alphabet import alphabetical_order
from bilex_gui.text.folding import key_of, unaccented
from bilex_gui.text.function_words import function_words
from bilex_gui.text.languages.tags import base_language

Item = TypeVar("Item")

_LEAST_SEARCHED_SHARE = 0.25  # of the first candidate's score
_ROWS_AT_ONCE = 2000
_GRAMMATICAL = ("pronoun", "determiner", "preposition", "conjunction")
_WORTH_OF_A_GRAMMATICAL_WORD = 0.3


class RunRows:
    def __init__(self, ranking: Ranking, index: CorpusIndex) -> None:
        self._ranking, self._words = ranking, index.words(Side.SOURCE)
        source, target = self._words.language, index.words(Side.TARGET).language
        self._is_one_language = base_language(source) == base_language(target)
        target_key = cache(partial(key_of, language=target))
        self._target_keys = list(map(target_key, with_pauses(ranking.translations.texts)))
        self._grammar = with_grammar_of_words(ranking, index)

        answered, firsts, counts = np.unique(
            ranking.headword_of, return_index=True, return_counts=True
        )
        frequencies, classes = (
            ranking.headwords.frequencies[answered],
            ranking.headwords.word_classes[answered],
        )
        # Confident, frequent content words come first, then fragments, then all other words.
        worth = ranking.scores[firsts] ** 3 * np.log1p(frequencies)
        worth *= ranking.headwords.termhood[answered]
        if not function_words(source):  # only their translations tell most of them
            kinds = _at(self._grammar.parts_of_speech, firsts)
            worth[np.isin(kinds, _GRAMMATICAL)] *= _WORTH_OF_A_GRAMMATICAL_WORD
        order = np.lexsort(
            (-worth, ranking.headwords.fragments[answered], classes != WordClass.CONTENT)
        )
        self._places = self._distinct(_at(ranking.headwords.written.texts, answered[order]))
        kept = order[np.fromiter(self._places.values(), np.int64, len(self._places))]
        self._keys, self._headwords = list(self._places), answered[kept]
        self._rows, self._offsets = self._distinct_rows(firsts[kept], counts[kept])
        self.headword_count, self.candidate_count = len(kept), len(self._rows)
        self._unanswered: Headwords | None = None
        nothing: Ints = np.zeros(0, np.int64)
        self._unanswered_rows = self._key_order = self._alphabet_places = nothing

    def finish(self, unanswered: Headwords | None) -> None:
        """Add the further headwords that have no candidate, and sort all."""
        further: dict[str, int] = {}
        for row, text in enumerate(with_pauses(unanswered.written.texts if unanswered else ())):
            if (key := key_of(text, self._words.language)) not in self._places:
                further.setdefault(key, row)
        self._keys += further
        self._unanswered = unanswered
        self._unanswered_rows = np.array(list(further.values()), np.int64)
        self._key_order = sorting_order(self._keys)
        # In the order of their keys, most are in the alphabet's order already.
        order = alphabetical_order(_at(self._keys, self._key_order), self._words.language)
        self._alphabet_places = np.argsort(self._key_order[order])

    @property
    def unanswered_count(self) -> int:
        return len(self._unanswered_rows)

    def headword_keys(self) -> Iterator[KeyColumns]:
        """Each headword's key and number, sorted by key, which is the fastest order to write."""
        for some in _batches(len(self._keys)):
            numbers = self._key_order[some]
            yield KeyColumns(_at(self._keys, numbers), numbers.tolist())

    def headwords(self) -> Iterator[HeadwordColumns]:
        yield from map(self._answered_headwords, _batches(self.headword_count))
        if terms := self._unanswered:
            for some in _batches(self.unanswered_count):
                yield self._unanswered_headwords(terms, some)

    def candidates(self) -> Iterator[CandidateColumns]:
        ranking, grammar = self._ranking, self._grammar
        numbers = group_numbers(self._offsets)
        senses = numbered_senses(grammar, self._rows, numbers)
        for some in _batches(self.candidate_count):
            rows = self._rows[some]
            evidence = np.zeros((len(rows), len(ranking.evidence)), EVIDENCE_TYPE)
            for column, values in enumerate(ranking.evidence.values()):
                evidence[:, column] = values[rows]
            packed, size = bytearray(evidence.tobytes()), evidence[0].nbytes
            yield CandidateColumns(
                numbers[some].tolist(),
                (np.arange(some.start, some.stop) - self._offsets[numbers[some]] + 1).tolist(),
                _at(self._target_keys, rows),
                _at(ranking.translations.texts, rows),
                ranking.scores[rows].tolist(),
                ranking.segments[rows].tolist(),
                [packed[row * size : (row + 1) * size] for row in range(len(rows))],
                _at(ranking.clues, rows) if ranking.clues else [""] * len(rows),
                _at(grammar.parts_of_speech, rows),
                _at(grammar.genders, rows),
                senses[some].tolist(),
                _at(grammar.indicators, rows),
            )

    def signatures(self) -> Signatures:
        rows, numbers = self._rows, group_numbers(self._offsets)
        sources, targets = self._ranking.headwords.written, self._ranking.translations
        order = np.argsort(sources.signatures[self._ranking.headword_of[rows]], kind="stable")
        rows, numbers, headwords = rows[order], numbers[order], self._headwords[numbers[order]]
        records = np.empty(len(rows), SIGNATURE_TYPE)
        records["source"] = sources.signatures[headwords]
        records["source_length"] = sources.lengths[headwords]
        records["target"] = targets.signatures[rows]
        records["target_length"] = targets.lengths[rows]
        records["headword"], records["rank"] = numbers, order - self._offsets[numbers] + 1
        return records

    def _distinct(self, texts: Sequence[str]) -> dict[str, int]:
        """Return the place of the first text with each key: 机器翻译 is one word, or two."""
        places, language = dict[str, int](), self._words.language
        names = set(self._words.names)  # Essen and essen are two words, and get a row each
        for place, text in enumerate(with_pauses(texts)):
            first = places.setdefault(key := key_of(text, language), place)
            if first != place and text in names and texts[first] != text:
                places.setdefault(twin_key(key, text), place)
        return places

    def _distinct_rows(self, firsts: Ints, counts: Ints) -> tuple[Ints, Ints]:
        """Each headword's rows without repeated translations, end to end, and their offsets."""
        rows, numbers = ranges(firsts, counts), group_numbers(offsets_of(counts))
        pairs = numbers.astype(np.int64) << 32 | numbers_of(with_pauses(self._target_keys))[rows]
        kept = np.sort(np.unique(pairs, return_index=True)[1])
        return rows[kept], offsets_of(np.bincount(numbers[kept], minlength=len(counts)))

    def _answered_headwords(self, some: slice) -> HeadwordColumns:
        ranking, own, keys = self._ranking, self._headwords[some], self._keys[some]
        offsets = self._offsets[some.start : some.stop + 1]
        rows, firsts = self._rows[offsets[0] : offsets[-1]], self._rows[offsets[:-1]]
        offsets, scores = offsets - offsets[0], ranking.scores[firsts].astype(np.float64)
        texts = _at(ranking.headwords.written.texts, own)
        is_searched = ranking.scores[rows] >= _LEAST_SEARCHED_SHARE * scores[group_numbers(offsets)]
        searched = _at(self._target_keys, rows[is_searched])
        genders = _at(self._grammar.headword_genders, rows)
        return HeadwordColumns(
            range(some.start, some.stop),
            keys,
            texts,
            ranking.headwords.frequencies[own].tolist(),
            ranking.headwords.written.lengths[own].tolist(),
            ranking.headwords.word_classes[own].tolist(),
            [
                int(text == first and self._is_untranslated(text))
                for text, first in zip(texts, _at(ranking.translations.texts, firsts), strict=True)
            ],
            ranking.headwords.fragments[own].astype(np.int8).tolist(),
            scores.tolist(),
            self._alphabet_places[some].tolist(),
            [
                self._search_text(key.partition(TWIN_MARK)[0], searched[start:stop])
                for key, (start, stop) in zip(
                    keys, pairwise(offsets_of(is_searched)[offsets].tolist()), strict=True
                )
            ],
            [
                next(filter(None, genders[start:stop]), "")
                for start, stop in pairwise(offsets.tolist())
            ],
            [None] * len(own),
        )

    def _unanswered_headwords(self, terms: Headwords, some: slice) -> HeadwordColumns:
        rows = self._unanswered_rows[some]
        numbers = np.arange(some.start, some.stop) + self.headword_count
        keys, zeros = _at(self._keys, numbers), [0] * len(rows)
        return HeadwordColumns(
            numbers.tolist(),
            keys,
            _at(terms.written.texts, rows),
            terms.frequencies[rows].tolist(),
            terms.written.lengths[rows].tolist(),
            terms.word_classes[rows].tolist(),
            untranslated=zeros,
            fragment=zeros,
            confidence=zeros,
            alphabet_place=self._alphabet_places[numbers].tolist(),
            search_text=[self._search_text(key, []) for key in keys],
            gender=[""] * len(rows),
            signature=terms.written.signatures[rows].tolist(),
        )

    def _is_untranslated(self, copy: str) -> bool:
        """True for copied names and codes, but not for a shared word such as "international"."""
        return self._is_one_language or not (copy.islower() and copy.isalpha() and len(copy) > 1)

    def _search_text(self, key: str, translations: list[str]) -> str:
        lines = [key, *translations]
        if (word := self._words.numbers.get(key)) is not None:
            forms = (key_of(form, self._words.language) for form in self._words.forms_of(word))
            lines = list(dict.fromkeys([key, *forms, *translations]))
        return "\n".join(["", *map(unaccented, lines), ""])


def _batches(count: int) -> Iterator[slice]:
    for start in range(0, count, _ROWS_AT_ONCE):
        pause_if_asked()
        yield slice(start, min(start + _ROWS_AT_ONCE, count))


def _at(items: Sequence[Item], places: Ints) -> list[Item]:
    return [items[place] for place in places.tolist()]
