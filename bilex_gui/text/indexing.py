"""Turns segments into postings: for each spelling, the token positions where it stands."""

import zlib
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.arrays import Flags, Ints, numbered, offsets_of
from bilex_gui.text import analysers
from bilex_gui.text.analysers.analyser import AnalysedToken, Analyser
from bilex_gui.text.analysis import posting_key
from bilex_gui.text.tagging import tagger_for
from bilex_gui.text.tagging.clues import opens_sentence
from bilex_gui.text.tokens import Tokenizer, tokenizer_for

INDEX_VERSION = 3
"""Raise this when analyses or lemmas change: projects by lemmas then rebuild their index."""
FORMS_INDEX_VERSION = 4
"""The same for projects by forms. When tokens change, raise both to a number not used before."""

_SEGMENTS_PER_BATCH = 100
_MOST_CHUNKS_REMEMBERED = 200_000


@dataclass(frozen=True)
class Postings:
    """One side of a block. Its keys, from `posting_key`, are in ascending order."""

    offsets: Ints
    """The position of each segment's first token, and the number of tokens."""
    keys: list[str]
    inner_counts: Ints
    """How many of each key's tokens do not open a sentence."""
    edges: Ints
    """Where each key's tokens start in `positions`, and where the last one's end."""
    positions: Ints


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
        self._chunks = _Chunks(self._tokenizer)
        self._start_block()

    def _start_block(self) -> None:
        if len(self._chunks) > _MOST_CHUNKS_REMEMBERED:
            self._chunks = _Chunks(self._tokenizer)
        self._tokens = array("i")
        self._offsets = array("i", [0])

    def __len__(self) -> int:
        return len(self._tokens)

    def add(self, text: str) -> None:
        self._tokens.frombytes(
            b"".join(map(self._chunks.__getitem__, self._tokenizer.chunks(text)))
        )
        self._offsets.append(len(self._tokens))

    def postings(self) -> Postings:
        """Return the postings of the segments that were added since the last call."""
        present, tokens = numbered(np.array(self._tokens, np.int32))
        offsets, known = np.array(self._offsets, np.int32), list(self._chunks.numbers)
        spellings = [known[number] for number in present.tolist()]
        self._start_block()
        opens = opens_sentence(spellings, tokens, offsets)
        if self._tagger is None or not len(tokens):
            return _postings(spellings, tokens, opens, offsets)
        analyses, of_token = self._tagger.analyse(spellings, tokens, offsets)
        codes, tokens = numbered(tokens.astype(np.int64) * len(analyses) + of_token)
        endings = [posting_key("", analysis) for analysis in analyses]
        pairs = np.transpose(np.divmod(codes, len(analyses))).tolist()
        keys = [spellings[spelling] + endings[analysis] for spelling, analysis in pairs]
        return _postings(keys, tokens, opens, offsets)


class _Chunks(dict[str, bytes]):
    """The packed numbers of each chunk's spellings. A chunk is tokenised at its first use."""

    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self.numbers: dict[str, int] = {}

    def __missing__(self, chunk: str) -> bytes:
        numbers = self.numbers
        tokens = [numbers.setdefault(one, len(numbers)) for one in self._tokenizer.spellings(chunk)]
        packed = self[chunk] = array("i", tokens).tobytes()
        return packed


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
        return _postings([posting_key(*one) for one in spellings], tokens, opens, offsets)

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


def _postings(keys: Sequence[str], tokens: Ints, opens: Flags, offsets: Ints) -> Postings:
    """Group the positions of tokens, which index `keys`. `opens` flags each sentence's first."""
    order = sorted(range(len(keys)), key=keys.__getitem__)
    ranks = np.argsort(order)[tokens]
    counts = np.bincount(ranks, minlength=len(keys))
    inner_counts = counts - np.bincount(ranks[opens], minlength=len(keys))
    # With the position in its low bits, a plain sort is a stable one, and ten times as fast.
    positions = np.sort(ranks << 32 | np.arange(len(tokens))).astype(np.int32)
    return Postings(offsets, [keys[n] for n in order], inner_counts, offsets_of(counts), positions)
