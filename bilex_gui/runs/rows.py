"""Puts any method's ranking in the shape of the store's tables, most useful headwords first."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import pairwise

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.method import Headwords, Ranking
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.runs.grammar import with_grammar_of_words
from bilex_gui.runtime.arrays import Ints, group_numbers, offsets_of, ranks_within
from bilex_gui.runtime.worker_pauses import sorting_order, with_pauses
from bilex_gui.store.relations import SIGNATURE_TYPE, Signatures
from bilex_gui.store.runs import EVIDENCE_TYPE, TWIN_MARK, CandidateRow, HeadwordRow, twin_key
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of, unaccented
from bilex_gui.text.languages.tags import base_language

_LEAST_SEARCHED_SHARE = 0.25  # of the first candidate's score


class RunRows:
    def __init__(self, ranking: Ranking, index: CorpusIndex, unanswered: Headwords | None) -> None:
        """`unanswered` are further headwords, which have no candidate."""
        self._ranking, self._unanswered = ranking, unanswered
        self._words = index.words(Side.SOURCE)
        source, target = self._words.language, index.words(Side.TARGET).language
        self._is_one_language = base_language(source) == base_language(target)
        target_key = cache(partial(key_of, language=target))
        self._target_keys = list(map(target_key, with_pauses(ranking.translations.texts)))
        self._scores: list[float] = ranking.scores.tolist()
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
        order = np.lexsort(
            (-worth, ranking.headwords.fragments[answered], classes != WordClass.CONTENT)
        )

        # Two terms can be written alike: 机器翻译 is one word, or two. The better stays.
        headword_texts, places = ranking.headwords.written.texts, dict[str, int]()
        names = set(self._words.names)  # Essen and essen are two words, and get a row each
        for place in with_pauses(order.tolist()):
            text = headword_texts[answered[place]]
            first = places.setdefault(key := key_of(text, source), place)
            if first != place and text in names and headword_texts[answered[first]] != text:
                places.setdefault(twin_key(key, text), place)
        kept = np.fromiter(places.values(), np.int64, len(places))
        self._keys, self._headwords = list(places), answered[kept]
        self._rows, self._offsets = self._distinct_rows(firsts[kept], counts[kept])
        self.headword_count, self.candidate_count = len(kept), len(self._rows)
        further: dict[str, int] = {}
        for row, text in enumerate(unanswered.written.texts if unanswered else ()):
            if (key := key_of(text, source)) not in places:
                further.setdefault(key, row)
        self._keys += further
        self._unanswered_rows, self.unanswered_count = list(further.values()), len(further)
        self._key_order = sorting_order(self._keys)
        sort_keys = map(alphabetical(source), with_pauses(self._keys))
        self._alphabet_places = np.argsort(sorting_order(list(sort_keys)))

    def headword_keys(self) -> Iterator[tuple[str, int]]:
        """Each headword's key and number, sorted by key, which is the fastest order to write."""
        return ((self._keys[number], number) for number in self._key_order.tolist())

    def headwords(self) -> Iterator[HeadwordRow]:
        yield from self._answered_headwords()
        if self._unanswered:
            yield from self._unanswered_headwords(self._unanswered)

    def _unanswered_headwords(self, terms: Headwords) -> Iterator[HeadwordRow]:
        for number, row in enumerate(self._unanswered_rows, self.headword_count):
            yield HeadwordRow(
                number,
                self._keys[number],
                terms.written.texts[row],
                int(terms.frequencies[row]),
                int(terms.written.lengths[row]),
                int(terms.word_classes[row]),
                untranslated=False,
                fragment=False,
                confidence=0,
                alphabet_place=int(self._alphabet_places[number]),
                search_text=self._search_text(self._keys[number], []),
                signature=int(terms.written.signatures[row]),
            )

    def _answered_headwords(self) -> Iterator[HeadwordRow]:
        headwords = self._ranking.headwords
        columns = (
            headwords.frequencies,
            headwords.written.lengths,
            headwords.word_classes,
            headwords.fragments,
        )
        frequencies, lengths, classes, fragments = (
            column[self._headwords].tolist() for column in columns
        )
        for number, rows in enumerate(self._rows_by_headword()):
            key, text = self._keys[number], headwords.written.texts[self._headwords[number]]
            yield HeadwordRow(
                number,
                key,
                text,
                frequencies[number],
                lengths[number],
                classes[number],
                self._is_untranslated(text, self._ranking.translations.texts[rows[0]]),
                fragments[number],
                self._scores[rows[0]],
                int(self._alphabet_places[number]),
                self._search_text(
                    key_of(text, self._words.language) if TWIN_MARK in key else key, rows
                ),
                next(filter(None, (self._grammar.headword_genders[row] for row in rows)), ""),
            )

    def candidates(self) -> Iterator[CandidateRow]:
        ranking = self._ranking
        evidence = np.zeros((len(self._scores), len(ranking.evidence)), EVIDENCE_TYPE)
        for column, values in enumerate(ranking.evidence.values()):
            evidence[:, column] = values
        packed, size = evidence.tobytes(), evidence.itemsize * len(ranking.evidence)
        segments = ranking.segments.tolist()
        grammar, sense_of = self._grammar, self._grammar.senses.tolist()
        for number, rows in enumerate(self._rows_by_headword()):
            # Senses are numbered from 1. A candidate with none joins the first of its class.
            numbers: dict[tuple[str, int], int] = {}
            firsts: dict[str, int] = {}
            for rank, row in enumerate(rows, 1):
                kind = grammar.parts_of_speech[row]
                first = firsts.setdefault(kind, sense_of[row])
                sense = first if sense_of[row] < 0 else sense_of[row]
                yield CandidateRow(
                    number,
                    rank,
                    self._target_keys[row],
                    ranking.translations.texts[row],
                    self._scores[row],
                    segments[row],
                    packed[row * size : (row + 1) * size],
                    ranking.clues[row] if ranking.clues else "",
                    kind,
                    grammar.genders[row],
                    numbers.setdefault((kind, sense), len(numbers) + 1),
                    grammar.indicators[row],
                )

    def signatures(self) -> Signatures:
        rows, numbers = np.array(self._rows, np.int64), group_numbers(self._offsets)
        sources, targets = self._ranking.headwords.written, self._ranking.translations
        headwords = self._ranking.headword_of[rows]
        records = np.empty(len(rows), SIGNATURE_TYPE)
        records["source"], records["source_length"] = (
            sources.signatures[headwords],
            sources.lengths[headwords],
        )
        records["target"], records["target_length"] = (
            targets.signatures[rows],
            targets.lengths[rows],
        )
        records["headword"], records["rank"] = numbers, ranks_within(numbers) + 1
        return records[np.argsort(records["source"], kind="stable")]

    def _distinct_rows(self, firsts: Ints, counts: Ints) -> tuple[list[int], Ints]:
        """Each headword's rows without repeated translations, end to end, and their offsets."""
        rows: list[int] = []
        lengths = []
        for first, count in with_pauses(zip(firsts.tolist(), counts.tolist(), strict=True)):
            distinct: dict[str, int] = {}
            for row in range(first, first + count):
                distinct.setdefault(self._target_keys[row], row)
            rows += distinct.values()
            lengths.append(len(distinct))
        return rows, offsets_of(np.array(lengths, np.int64))

    def _rows_by_headword(self) -> Iterator[list[int]]:
        return (self._rows[start:stop] for start, stop in pairwise(self._offsets.tolist()))

    def _is_untranslated(self, headword: str, translation: str) -> bool:
        """True for copied names and codes, but not for a shared word such as "international"."""
        is_plain_word = headword.islower() and headword.isalpha() and len(headword) > 1
        return headword == translation and (self._is_one_language or not is_plain_word)

    def _search_text(self, key: str, rows: list[int]) -> str:
        lines = ["", key]
        if (word := self._words.numbers.get(key)) is not None:
            lines += [key_of(form, self._words.language) for form in self._words.forms_of(word)]
        lines += [
            self._target_keys[row]
            for row in rows
            if self._scores[row] >= _LEAST_SEARCHED_SHARE * self._scores[rows[0]]
        ]
        return unaccented("\n".join(dict.fromkeys(lines)) + "\n")
