"""Turns segments into postings: for each spelling, the token positions where it stands."""

import zlib
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.text import analysers
from bilex_gui.text.analysers.analyser import AnalysedToken, Analyser
from bilex_gui.text.analysis import NO_ANALYSIS, Analysis
from bilex_gui.text.tagging import tagger_for
from bilex_gui.text.tagging.clues import opens_sentence
from bilex_gui.text.tokens import tokenizer_for
from bilex_gui.text.vocabulary import SpellingCount

INDEX_VERSION = 3
"""Raise this when analyses or lemmas change: projects by lemmas then rebuild their index."""
FORMS_INDEX_VERSION = 4
"""The same for projects by forms. When tokens change, raise both to a number not used before."""

_SEGMENTS_PER_BATCH = 100


@dataclass(frozen=True)
class Postings:
    offsets: Ints
    """The position of each segment's first token, and the number of tokens."""
    tallies: list[SpellingCount]
    positions: Sequence[Ints]


def index_version(languages: Languages, units: Units, word_characters: Sequence[str] = ()) -> int:
    """Return the number for the index that this installation makes, with the analysers it has.

    `word_characters` has, for each side, the marks that the project counts as letters.
    """
    return _version(languages, units, analysers.has_analyser) + _share_of(word_characters)


def best_index_version(
    languages: Languages, units: Units, word_characters: Sequence[str] = ()
) -> int:
    """Return the number for the index that an installation with all the analysers makes."""
    return _version(languages, units, analysers.needs_analyser) + _share_of(word_characters)


def _share_of(word_characters: Sequence[str]) -> int:
    """Return what a project's own word characters add to the version: 0 if it has none."""
    return 10_000 * zlib.crc32(" ".join(word_characters).rstrip().encode())


def _version(languages: Languages, units: Units, is_analysed: Callable[[str], bool]) -> int:
    if units is Units.FORMS:
        return FORMS_INDEX_VERSION
    source, target = map(is_analysed, languages)
    return INDEX_VERSION + 1000 * source + 2000 * target


def indexer_for(
    language: str, units: Units, word_characters: str = ""
) -> "Indexer | AnalysingIndexer":
    if units is Units.LEMMAS and analysers.has_analyser(language):
        return AnalysingIndexer(language)
    return Indexer(language, units, word_characters)


class Indexer:
    """Indexes one side of a corpus, block by block. By lemmas, it tags the tokens if it can."""

    def __init__(
        self, language: str, units: Units = Units.FORMS, word_characters: str = ""
    ) -> None:
        is_tagged = units is Units.LEMMAS and not analysers.needs_analyser(language)
        self._tagger = tagger_for(language) if is_tagged else None
        self._tokenizer = tokenizer_for(language, word_characters)
        self._start_block()

    def _start_block(self) -> None:
        self._numbers: dict[str, int] = {}
        self._tokens_by_chunk: dict[str, list[int]] = {}
        self._tokens = array("i")
        self._offsets = array("i", [0])

    def __len__(self) -> int:
        return len(self._tokens)

    def add(self, text: str) -> None:
        known, tokens = self._tokens_by_chunk, []
        for chunk in self._tokenizer.chunks(text):
            tokens += known.get(chunk) or self._tokenize_new(chunk)
        self._tokens.fromlist(tokens)
        self._offsets.append(len(self._tokens))

    def postings(self) -> Postings:
        """Return the postings of the segments that were added since the last call."""
        tokens, offsets = np.array(self._tokens, np.int32), np.array(self._offsets, np.int32)
        spellings = list(self._numbers)
        self._start_block()
        of_token: Ints
        if self._tagger is None or not len(tokens):
            analyses, of_token = [NO_ANALYSIS], np.zeros_like(tokens)
        else:
            analyses, of_token = self._tagger.analyse(spellings, tokens, offsets)
        return _postings(
            lambda code: (spellings[code // len(analyses)], analyses[code % len(analyses)]),
            tokens.astype(np.int64) * len(analyses) + of_token,
            opens_sentence(spellings, tokens, offsets),
            offsets,
        )

    def _tokenize_new(self, chunk: str) -> list[int]:
        numbers = self._numbers
        tokens = [numbers.setdefault(s, len(numbers)) for s in self._tokenizer.spellings(chunk)]
        self._tokens_by_chunk[chunk] = tokens
        return tokens


class AnalysingIndexer:
    """Like an `Indexer`, for a language whose analyser both finds the tokens and tags them."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._analyser: Analyser | None = None
        self._waiting: list[str] = []
        self._start_block()

    def __len__(self) -> int:
        return len(self._tokens)

    def add(self, text: str) -> None:
        self._waiting.append(text)
        if len(self._waiting) == _SEGMENTS_PER_BATCH:
            self._analyse_waiting()

    def postings(self) -> Postings:
        """Return the postings of the segments that were added since the last call."""
        self._analyse_waiting()
        tokens, offsets = np.array(self._tokens, np.int32), np.array(self._offsets, np.int32)
        spellings = list(self._numbers)
        self._start_block()
        opens = opens_sentence([text for text, _ in spellings], tokens, offsets)
        return _postings(spellings.__getitem__, tokens, opens, offsets)

    def _start_block(self) -> None:
        self._numbers: dict[AnalysedToken, int] = {}
        self._tokens = array("i")
        self._offsets = array("i", [0])

    def _analyse_waiting(self) -> None:
        texts, self._waiting, numbers = self._waiting, [], self._numbers
        if self._analyser is None and any(texts):
            self._analyser = analysers.load_analyser(self._language)
        for tokens in self._analyser.analyse(texts) if self._analyser else [[] for _ in texts]:
            self._tokens.extend(numbers.setdefault(token, len(numbers)) for token in tokens)
            self._offsets.append(len(self._tokens))


def _postings(
    spelling_of: Callable[[int], tuple[str, Analysis]], codes: Ints, opens: Flags, offsets: Ints
) -> Postings:
    """Group the positions by the tokens' codes. `opens` flags the tokens that open a sentence."""
    # With the position in its low bits, a plain sort is a stable one, and ten times as fast.
    bits = len(codes).bit_length()
    keys = np.sort(codes.astype(np.int64) << bits | np.arange(len(codes)))
    codes, positions = keys >> bits, (keys & (1 << bits) - 1).astype(np.int32)
    edges = np.append(np.flatnonzero(np.diff(codes, prepend=-1)), len(codes))
    inner_counts = np.diff(np.append(0, np.cumsum(~opens[positions]))[edges])
    tallies = [
        SpellingCount(text, count, inner, analysis)
        for (text, analysis), count, inner in zip(
            map(spelling_of, codes[edges[:-1]].tolist()),
            np.diff(edges).tolist(),
            inner_counts.tolist(),
            strict=True,
        )
    ]
    return Postings(offsets, tallies, [positions[one:end] for one, end in pairwise(edges.tolist())])
