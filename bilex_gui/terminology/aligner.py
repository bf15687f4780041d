"""Links the words of any few segments, at the moment when they are asked about.

No run keeps its word alignment, and aligning a large corpus takes a minute. So the aligner learns
once from a sample how often words are linked. Those counts are its prior for the segments that a
question needs, and the segments themselves teach it their rare words.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import even_sample
from bilex_gui.extract.numeric.spelling import likeness
from bilex_gui.extract.word_alignment import hmm, model1
from bilex_gui.extract.word_alignment.aligner import Segmentation
from bilex_gui.extract.word_alignment.bitext import PLACES, Bitext, Lattice, bitext_of
from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.runtime.arrays import Floats, Ints, group_numbers, numbered, offsets_of, ranges
from bilex_gui.runtime.progress import Advance
from bilex_gui.text.stems import stems_of
from bilex_gui.text.typed_terms import find_term

_TOKENS_LEARNT_FROM = 500_000
_LEAST_COUNT_KEPT = 0.05
_MOST_USES_OF_A_RARE_STEM = 20
# In counts of links: what two stems gain for being spelled the same, and for being a known pair.
_LIKENESS_PRIOR, _KNOWN_PAIR_PRIOR = 2.0, 2.0


class _Rounds(NamedTuple):
    model1: int
    hmm: int


_LEARNING, _ANSWERING = _Rounds(3, 3), _Rounds(1, 2)


class Links(NamedTuple):
    """The likely links in some segments, between positions in the corpora."""

    sources: Ints
    targets: Ints
    forward: Floats
    """How much of the target token was written for the source token, from 0 to 1."""
    backward: Floats

    def turned(self) -> "Links":
        return Links(self.targets, self.sources, self.backward, self.forward)


class _Stems(NamedTuple):
    """One side of some segments as stems. A compound has one for each of its parts."""

    numbers: Ints
    offsets: Ints
    tokens: Ints
    """The position of each stem's token."""
    shares: Floats
    """How much of its token each stem is."""


class _Weighed(NamedTuple):
    links: Links
    counts: sparse.csr_array
    frequencies: list[Floats]


class SegmentAligner:
    def __init__(self, index: CorpusIndex) -> None:
        self._index = index
        self._lemmas = [vocabulary.words(Units.LEMMAS) for vocabulary in index.vocabularies]
        self._stems = [Segmentation.of(stems_of(lemmas)) for lemmas in self._lemmas]
        self._frequencies: list[Floats] = [np.zeros(len(one.names)) for one in self._stems]
        self._counts = sparse.csr_array(tuple(map(len, self._frequencies)), dtype=np.float32)

    def learn(self, advance: Advance) -> None:
        """Count the links in an even sample of the aligned segments."""
        index = self._index
        sound = np.flatnonzero(index.is_aligned & ~index.is_doubtful)
        sample = even_sample(sound, index.lengths[Side.SOURCE][sound], _TOKENS_LEARNT_FROM)
        if len(sample := self._with_both_sides(sample)):
            weighed = self._weigh(sample, _LEARNING, advance)
            self._add(weighed.counts, weighed.frequencies)

    def learn_from(self, other: "SegmentAligner") -> None:
        """Take over what an aligner of other texts in the same languages has learnt."""
        moves = []
        for own, theirs in zip(self._stems, other._stems, strict=True):
            numbers = {name: number for number, name in enumerate(theirs.names)}
            shared = [(n, numbers[name]) for n, name in enumerate(own.names) if name in numbers]
            cells = tuple(np.array(shared, np.int64).reshape(-1, 2).T)
            shape = len(own.names), len(theirs.names)
            moves.append(sparse.csr_array((np.ones(len(shared)), cells), shape))
        frequencies = [move @ one for move, one in zip(moves, other._frequencies, strict=True)]
        self._add(moves[0] @ other._counts @ moves[1].T, frequencies)

    def learn_pairs(self, pairs: Sequence[Pair]) -> None:
        """Take these pairs for translations, which tells much in a text of a few segments."""
        counts = sparse.dok_array(self._counts.shape, dtype=np.float32)
        for pair in pairs:
            ones, others = (
                self._stems[side].pieces_of(find_term(self._lemmas[side], pair[side]))
                for side in Side
            )
            for one in ones:
                for other in others:
                    counts[one, other] = _KNOWN_PAIR_PRIOR / (len(ones) * len(others))
        self._add(counts.tocsr(), [counts.sum(axis=1), counts.sum(axis=0)])

    def links(self, segments: Ints) -> Links:
        """Align these segments. The more there are that share a rare word, the better it goes."""
        if len(segments := self._with_both_sides(np.unique(segments))):
            return self._weigh(segments, _ANSWERING, lambda _: None).links
        return Links(segments, segments, np.zeros(0), np.zeros(0))

    def _with_both_sides(self, segments: Ints) -> Ints:
        sources, targets = (lengths[segments] for lengths in self._index.lengths)
        return segments[(sources > 0) & (targets > 0)]

    def _add(self, counts: sparse.csr_array, frequencies: Sequence[Floats]) -> None:
        self._counts = sparse.csr_array(self._counts + counts, dtype=np.float32)
        self._counts.sort_indices()
        self._frequencies = [a + b for a, b in zip(self._frequencies, frequencies, strict=True)]

    def _weigh(self, segments: Ints, rounds: _Rounds, advance: Advance) -> _Weighed:
        source, target = (self._stems_in(side, segments) for side in Side)
        # The stems are numbered anew, so that the work does not grow with the vocabulary.
        (ones, source_words), (others, target_words) = map(
            numbered, (source.numbers, target.numbers)
        )
        bitext = bitext_of(
            (source_words, target_words),
            (source.offsets, target.offsets),
            (len(ones) + 1, len(others) + 1),
        )
        lattice, counts = model1.likely_links(bitext, rounds.model1, lambda done: advance(done / 2))
        pairs = ones[lattice.pair_sources], others[lattice.pair_targets]
        whole, lattice, prior = self._with_prior(bitext, lattice, ones, others)
        lattice, posteriors = hmm.train(
            whole,
            lattice,
            np.append(counts, np.zeros(len(prior) - len(counts), np.float32)),
            prior,
            rounds.hmm,
            lambda done: advance((1 + done) / 2),
        )
        sources = group_numbers(lattice.offsets)
        pair_of, places = np.divmod(lattice.cells.astype(np.int64), PLACES)
        pair_of += lattice.first_pairs[source_words[sources]]
        targets = bitext.target.offsets[group_numbers(bitext.source.offsets)[sources]] + places
        linked = np.bincount(pair_of, posteriors.forward * posteriors.backward, len(counts))
        kept = linked >= _LEAST_COUNT_KEPT
        return _Weighed(
            Links(
                source.tokens[sources],
                target.tokens[targets],
                posteriors.forward * target.shares[targets],
                posteriors.backward * source.shares[sources],
            ),
            sparse.csr_array((linked[kept], (pairs[0][kept], pairs[1][kept])), self._counts.shape),
            [
                np.bincount(side.numbers, minlength=size).astype(np.float64)
                for side, size in zip((source, target), self._counts.shape, strict=True)
            ],
        )

    def _with_prior(
        self, bitext: Bitext, lattice: Lattice, ones: Ints, others: Ints
    ) -> tuple[Bitext, Lattice, Floats]:
        """Add what was learnt. Each side's last word stands for all that these segments lack.

        Without it, a word whose usual translation is absent would seem free to take any other.
        """
        sources, targets = lattice.pair_sources, lattice.pair_targets
        learnt = np.zeros(len(sources), np.float32)
        if len(sources):
            learnt += self._counts[ones[sources], others[targets]]
        elsewhere = [
            (self._counts.sum(axis=axis)[stems] - np.bincount(own, learnt, len(stems))).clip(0)
            for axis, stems, own in ((1, ones, sources), (0, others, targets))
        ]
        names = [one.names for one in self._stems]
        # Spelling is slow to compare, and tells something new of rare stems only.
        is_rare = self._frequencies[0][ones][sources] < _MOST_USES_OF_A_RARE_STEM
        is_rare &= self._frequencies[1][others][targets] < _MOST_USES_OF_A_RARE_STEM
        alike = np.zeros(len(sources), np.float32)
        alike[is_rare] = likeness(
            names[0], ones[sources[is_rare]], names[1], others[targets[is_rare]]
        )
        rest = np.full(len(others), len(ones)), np.full(len(ones), len(others))
        lattice = lattice._replace(
            pair_sources=np.r_[sources, np.arange(len(ones)), rest[0]].astype(sources.dtype),
            pair_targets=np.r_[targets, rest[1], np.arange(len(others))].astype(targets.dtype),
        )
        sides = (
            side._replace(
                frequencies=side.frequencies + np.append(known[stems], 0).astype(np.float32)
            )
            for side, known, stems in zip(bitext, self._frequencies, (ones, others), strict=True)
        )
        prior = np.concatenate([learnt + _LIKENESS_PRIOR * alike, *elsewhere])
        return Bitext(*sides), lattice, prior

    def _stems_in(self, side: Side, segments: Ints) -> _Stems:
        index, stems = self._index, self._stems[side]
        lengths = index.lengths[side][segments]
        tokens = ranges(index.offsets[side][segments], lengths)
        lemmas = self._lemmas[side].of_spelling[index.spellings(side)[tokens]]
        sizes = stems.offsets[lemmas + 1] - stems.offsets[lemmas]
        return _Stems(
            stems.pieces[ranges(stems.offsets[lemmas], sizes)],
            offsets_of(sizes)[offsets_of(lengths)],
            np.repeat(tokens, sizes),
            1 / np.repeat(sizes, sizes),
        )
