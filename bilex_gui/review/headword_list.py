"""Filters, searches and sorts a run's headwords in memory, fast enough to follow the typing."""

import threading
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from bilex_gui.corpora.concordance_lines import TokenStreams
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.run_decisions import RunDecisions
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.model.review import HeadwordKind, HeadwordOrder, HeadwordQuery
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.worker_pauses import sorting_order, with_pauses
from bilex_gui.store import headwords, run_summaries
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of, unaccented
from bilex_gui.text.typed_terms import find_term

# How well a headword answers a search, best first. Its search text has a line for itself, and
# then one for each other form and each likely translation.
_TYPED, _ITSELF, _WHOLE_LINE, _START_OF_LINE, _INSIDE, _ABSENT = range(6)
_LINE_END, _TEXT_START = 10, 1


class HeadwordList:
    def __init__(self, index: CorpusIndex, decided: RunDecisions, text_of: TokenStreams) -> None:
        self._decided, run = decided, decided.run
        self.index, self.run, self._text_of = index, run, text_of
        self._language = index.languages.source
        self._in_corpus: dict[int, Flags] = {}
        self._corpus_lock = threading.Lock()
        self._columns = run_summaries.columns(index.store, run)
        if alphabet := index.rules.orthographies[Side.SOURCE].alphabet:
            # The run has the language's usual order.
            with index.store.reading() as db:
                numbers = headwords.all_keys(db, run)
            places = list(map(alphabetical(self._language, alphabet), with_pauses(numbers)))
            order = np.array([*numbers.values()], np.int64)[sorting_order(places)]
            self._columns.alphabet_place[order] = np.arange(len(order))
        edits = index.rules.function_words[Side.SOURCE]
        classes = self._columns.word_class
        for word, number in self._numbers_of(list(edits)).items():
            if classes[number] <= WordClass.FUNCTION:
                classes[number] = WordClass.FUNCTION if edits[word] else WordClass.CONTENT

    def matching(self, query: HeadwordQuery, terms: Iterable[int] = ()) -> Ints:
        """The numbers of the headwords that pass all filters but the state's, in order.

        The order of terms takes those headwords that are `terms` first, as they are given.
        """
        columns, leading = self._columns, np.fromiter(terms, np.int64)
        places = np.full(len(columns.length), len(leading))
        places[leading] = np.arange(len(leading))
        is_leading = places < len(leading)
        # Whoever pastes a word wants it, even if it is a function word.
        is_wanted = self._of_shape(
            HeadwordKind.EVERYTHING
            if query.word_list and query.shape is HeadwordKind.TERMS
            else query.shape,
            is_leading,
        )
        if not (query.search or query.word_list or query.shape is HeadwordKind.EVERYTHING):
            is_wanted[self.run.headwords :] &= is_leading[self.run.headwords :]
        is_wanted &= columns.frequency >= query.least_frequency
        if query.confidence:
            least, limit = query.confidence
            is_wanted &= (columns.confidence >= least) & (columns.confidence < limit)
        if query.corpus_id is not None:
            is_wanted &= self.in_corpus(query.corpus_id)
        relevance = None
        if key := self.index.words(Side.SOURCE).search_key(query.search):
            relevance = self._relevance(key)
            is_wanted = (is_wanted & (relevance != _ABSENT)) | (relevance == _TYPED)
        numbers: Ints = np.flatnonzero(is_wanted)
        if query.word_list:
            listed = np.array(
                [*dict.fromkeys(self._numbers_of(query.word_list).values())], np.int64
            )
            numbers = listed[is_wanted[listed]]
        keys: Ints | Floats | None = relevance
        if query.order is HeadwordOrder.TERMS:
            keys = places if relevance is None else places + len(places) * (relevance > _ITSELF)
        elif query.order is not HeadwordOrder.USEFULNESS:
            keys = columns.sort_keys(query.order)
        return numbers if keys is None else numbers[np.argsort(keys[numbers], kind="stable")]

    def missing(self, words: Sequence[str]) -> list[str]:
        found = self._numbers_of(words)
        return [word for word in words if word not in found]

    def in_corpus(self, corpus_id: int) -> Flags:
        """Slow the first time."""
        with self._corpus_lock:
            if corpus_id not in self._in_corpus:
                with self.index.store.reading() as db:
                    signatures = headwords.signatures(db, self.run)
                flags = np.zeros(0, np.bool_)
                if len(signatures):
                    flags = self._text_of(Side.SOURCE).occur_in_corpus(
                        corpus_id, signatures, int(self._columns.length.max())
                    )
                self._in_corpus[corpus_id] = flags
            return self._in_corpus[corpus_id]

    def knows_corpus(self, corpus_id: int) -> bool:
        return corpus_id in self._in_corpus

    def prepare_search(self) -> None:
        _ = self._searched

    def _of_shape(self, shape: HeadwordKind, is_field_term: Flags) -> Flags:
        columns = self._columns
        is_phrase, is_fragment = columns.length > 1, columns.fragment > 0
        is_term = (columns.word_class == WordClass.CONTENT) & (columns.untranslated == 0)
        is_term = is_term & ~is_fragment | is_field_term
        flags: Flags = {
            HeadwordKind.TERMS: is_term,
            HeadwordKind.WORDS: is_term & ~is_phrase,
            HeadwordKind.PHRASES: is_term & is_phrase,
            HeadwordKind.DOUBTFUL_PHRASES: is_fragment & is_phrase,
            HeadwordKind.FUNCTION_WORDS: (columns.word_class == WordClass.FUNCTION)
            & ~(is_fragment & is_phrase),
            HeadwordKind.EVERYTHING: np.ones_like(is_term),
        }[shape]
        return flags

    def _numbers_of(self, typed: Sequence[str]) -> dict[str, int]:
        """A word may be typed in any of its forms."""
        words = self.index.words(Side.SOURCE)
        keys = {}
        for text in typed:
            found = find_term(words, text)
            lemma = words.keys[found[0]] if len(found) == 1 else ""
            keys[text] = key_of(text, self._language), lemma
        with self.index.store.reading() as db:
            known = headwords.numbers_of(
                db, self.run, [key for both in keys.values() for key in both]
            )
        return {
            text: known[own if own in known else lemma]
            for text, (own, lemma) in keys.items()
            if own in known or lemma in known
        }

    def _relevance(self, key: str) -> Ints:
        numbers, starts, text = self._searched
        relevance = np.full(len(self._columns.length), _ABSENT, np.int8)
        with self.index.store.reading() as db:
            relevance[self._decided.accepted_as(key)] = _INSIDE
            typed = headwords.number_of(db, self.run, key)
        if sought := unaccented(key).encode(errors="replace"):
            hits = _places_of(sought, text)
            owners = numbers[np.searchsorted(starts, hits) - 1]
            opens = text[hits - 1] == _LINE_END
            fills = opens & (text[hits + len(sought)] == _LINE_END)
            relevance[owners] = _INSIDE
            relevance[owners[opens]] = _START_OF_LINE
            relevance[owners[fills]] = _WHOLE_LINE
            relevance[owners[fills & (text[hits - 2] == _TEXT_START)]] = _ITSELF
        if typed is not None:
            relevance[typed] = _TYPED
        return relevance

    @cached_property
    def _searched(self) -> tuple[Ints, Ints, Ints]:
        """Headwords' numbers, where their search texts start, and all those texts as bytes."""
        with self.index.store.reading() as db:
            numbers, joined = headwords.search_texts(db, self.run)
        text = np.frombuffer(joined, np.uint8)
        marks = np.flatnonzero(text[:-1] == _TEXT_START)
        return numbers, marks[text[marks + 1] == _LINE_END], text


def _places_of(sought: bytes, text: Ints) -> Ints:
    room = max(len(text) - len(sought), 0)
    is_start = text[:room] == sought[0]
    for offset, byte in enumerate(sought[1:3], 1):
        is_start &= text[offset : offset + room] == byte
    places = np.flatnonzero(is_start)
    for offset, byte in enumerate(sought[3:], 3):
        places = places[text[places + offset] == byte]
    return places
