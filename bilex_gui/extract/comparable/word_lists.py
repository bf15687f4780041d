"""The commonest words of each side of unaligned text, and pairs of such words."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bilex_gui.extract.method import CorpusSides, CorpusText, Ranking
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.single_words.word_ranking import WordPairs, word_ranking
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, ranks_within
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.folding import unaccented
from bilex_gui.text.languages.tags import name_of
from bilex_gui.text.typed_terms import find_term

LEAST_WORDS = 20
LEAST_KNOWN_PAIRS = 10
SEED_ADVICE = (
    "Import a dictionary as a seed (Corpus ▸ Import Dictionary, or bilex import-dictionary), "
    "or accept some translations, and extract again."
)


@dataclass(frozen=True)
class WordList:
    """One side's commonest words. A word's place in the list, from 0, is its row in matrices."""

    text: CorpusText
    words: Ints
    frequencies: Ints

    @classmethod
    def of(cls, text: CorpusText, least: int, most: int, *, content_only: bool) -> "WordList":
        frequencies = np.bincount(text.tokens, minlength=len(text.words))
        is_wanted = (frequencies >= least) & (
            (text.words.classes == WordClass.CONTENT) | (not content_only)
        )
        words = np.flatnonzero(is_wanted)
        words = words[np.argsort(-frequencies[words], kind="stable")[:most]]
        if len(words) < LEAST_WORDS:
            raise BilexError(
                f"There is too little {name_of(text.words.language)} text: only "
                f"{counted(len(words), 'word')} "
                f"in it {'occur' if least == 1 else f'occur {least} times or more'}. Import more. "
                "Unaligned text takes some 100,000 words a side to be of use."
            )
        return cls(text, words, frequencies[words])

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def place_of(self) -> Ints:
        """The place of each word of the text's vocabulary, or `NONE` if it is not listed."""
        places = np.full(len(self.text.words), NONE, np.int32)
        places[self.words] = np.arange(len(self))
        return places

    @cached_property
    def tokens(self) -> Ints:
        return self.place_of[self.text.tokens]

    @cached_property
    def names(self) -> list[str]:
        return [self.text.words.names[word] for word in self.words.tolist()]

    @cached_property
    def plain_names(self) -> list[str]:
        return [unaccented(self.text.words.keys[word]) for word in self.words.tolist()]

    @cached_property
    def classes(self) -> Ints:
        return self.text.words.classes[self.words]

    @cached_property
    def lemmas(self) -> Ints:
        return self.text.words.lemmas[self.words]

    def place_named(self, text: str) -> int:
        """Return the word's place, or `NONE` if the text is a phrase or an unlisted word."""
        found = find_term(self.text.words, text)
        return int(self.place_of[found[0]]) if len(found) == 1 else NONE

    def presence(self, group_of_segment: Ints, groups: int) -> sparse.csr_array:
        """A row for each word, with a 1 for each group of segments that holds it."""
        group_of = group_of_segment[self.text.segment_of]
        is_counted = (self.tokens != NONE) & (group_of != NONE)
        ones = np.ones(np.count_nonzero(is_counted), np.float32)
        return sparse.csr_array(
            (ones, (self.tokens[is_counted], group_of[is_counted])), (len(self), groups)
        ).sign()


class PlacePairs(NamedTuple):
    """Pairs of words, each given by its place in its side's `WordList`."""

    sources: Ints
    targets: Ints

    @classmethod
    def distinct(cls, *parts: "PlacePairs") -> "PlacePairs":
        """The union of the parts, sorted by source and then by target."""
        codes = np.sort(np.concatenate([part.codes for part in parts]))
        codes = codes[np.diff(codes, prepend=-1) > 0]
        return cls((codes >> 32).astype(np.int32), codes.astype(np.int32))

    @classmethod
    def from_rows(cls, targets: Ints) -> "PlacePairs":
        """Make pairs from a matrix with a row of targets for each source, padded with `NONE`."""
        sources, columns = np.nonzero(targets != NONE)
        return cls(sources, targets[sources, columns])

    @property
    def codes(self) -> Ints:
        return self.sources.astype(np.int64) << 32 | self.targets

    def only(self, rows: Ints | Flags) -> "PlacePairs":
        return PlacePairs(self.sources[rows], self.targets[rows])


class WordLists(NamedTuple):
    source: WordList
    target: WordList

    @classmethod
    def of(
        cls, sides: CorpusSides, least: int, most: int, *, content_only: bool = True
    ) -> "WordLists":
        return cls(*(WordList.of(text, least, most, content_only=content_only) for text in sides))

    def places_of(self, pairs: Iterable[Pair]) -> PlacePairs:
        places = [
            (self.source.place_named(one), self.target.place_named(other)) for one, other in pairs
        ]
        sources, targets = np.array(places, np.int32).reshape(-1, 2).T
        return PlacePairs.distinct(
            PlacePairs(sources, targets).only((sources != NONE) & (targets != NONE))
        )

    def identical(self) -> PlacePairs:
        """The words that both languages spell alike, but for accents."""
        places = {name: place for place, name in reversed(list(enumerate(self.target.plain_names)))}
        return PlacePairs.from_rows(
            np.array([[places.get(name, NONE)] for name in self.source.plain_names])
        )

    def seed(self, known: Iterable[Pair], method: str) -> PlacePairs:
        """The known pairs whose words are both listed. Refuses if they are too few to work with."""
        pairs = self.places_of(known)
        if len(pairs.sources) < LEAST_KNOWN_PAIRS:
            raise BilexError(
                f"The method {method} compares words through known translations, and needs at "
                "least "
                f"{LEAST_KNOWN_PAIRS} whose words are common in the texts. This project has "
                f"{len(pairs.sources)}. {SEED_ADVICE} The method best can do without."
            )
        return pairs

    @property
    def documents(self) -> int:
        return max(int(side.text.documents.max()) for side in self) + 1

    def ranking(
        self,
        pairs: PlacePairs,
        scores: Floats,
        most: int,
        evidence: dict[str, Floats] | None = None,
    ) -> tuple[Ranking, Ints]:
        """Each word's best pairs of those that score above 0, and their rows among the given."""
        sources = self.source.words[pairs.sources]
        order = best_first(sources, scores)
        rows = order[(ranks_within(sources[order]) < most) & (scores[order] > 0)]
        found = WordPairs(sources[rows], self.target.words[pairs.targets[rows]], scores[rows])
        told = {name: values[rows] for name, values in (evidence or {}).items()}
        sides = CorpusSides(self.source.text, self.target.text)
        return word_ranking(sides, found, np.zeros(len(rows), np.int32), told), rows
