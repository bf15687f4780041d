"""The agreement aligner: which tokens of aligned segments translate each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bilex_gui.extract.memory import release_freed
from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of
from bilex_gui.extract.numeric.spelling import likeness
from bilex_gui.extract.word_alignment import hmm, model1
from bilex_gui.extract.word_alignment.bitext import PLACES, Bitext, Lattice, bitext_of
from bilex_gui.extract.word_alignment.learnt_pairs import LearntPairs
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Flags, Floats, Ints, offsets_of
from bilex_gui.runtime.progress import Advance, portion
from bilex_gui.text.folding import unaccented

CERTAIN = 255
"""The byte that stands for probability 1, as links keep their posteriors as bytes."""

_MODEL1_ROUNDS = 3
_HMM_ROUNDS = 4
_HMM_ROUNDS_ON_A_SAMPLE = 2
_CELLS_PER_RANGE = 4e6
_LEAST_POSTERIOR = 0.03
# In counts of links: what two words gain for being spelled the same, and for having been accepted.
_LIKENESS_PRIOR = 2.0
_ACCEPTED_PRIOR = 2.0


class Links(NamedTuple):
    """The likely links, in the order of their source tokens."""

    offsets: Ints
    targets: Ints
    forward: Ints
    """The chance that the target token was written for the source token."""
    backward: Ints


class Alignment(NamedTuple):
    links: Links
    source_linked: Floats
    """For each source token, the sum of its links on which both directions agree."""
    target_linked: Floats


@dataclass(frozen=True)
class Segmentation:
    """How one side's lemmas are cut up for the aligner: each is one piece, or several."""

    names: list[str]
    offsets: Ints
    pieces: Ints

    @classmethod
    def of(cls, pieces_by_lemma: Sequence[Sequence[str]]) -> "Segmentation":
        numbers: dict[str, int] = {}
        pieces = [
            numbers.setdefault(name, len(numbers)) for names in pieces_by_lemma for name in names
        ]
        offsets = offsets_of(np.array([len(names) for names in pieces_by_lemma]))
        return cls([unaccented(name) for name in numbers], offsets, np.array(pieces, np.int32))

    def pieces_of(self, lemmas: Sequence[int]) -> list[int]:
        return [
            piece
            for n in lemmas
            for piece in self.pieces[self.offsets[n] : self.offsets[n + 1]].tolist()
        ]

    def spread(self, text: CorpusText, wanted: Flags) -> tuple[Ints, Ints]:
        """The wanted segments as pieces, and where each segment starts."""
        lemma_of = text.vocabulary.words(Units.LEMMAS).of_spelling
        return _spread(text.spellings, text.offsets, wanted, lemma_of, self.offsets, self.pieces)

    def tokens_of_pieces(self, text: CorpusText, wanted: Flags) -> Ints:
        """For each piece that `spread` gives, the position of its token."""
        sizes = np.diff(self.offsets).astype(np.int32)[
            text.vocabulary.words(Units.LEMMAS).of_spelling
        ]
        return _tokens_of_pieces(text.spellings, text.offsets, wanted, sizes)


Segmentations = tuple[Segmentation, Segmentation]
AcceptedPairs = Sequence[tuple[Sequence[int], Sequence[int]]]
"""The content lemmas of each accepted pair."""


def align(
    sides: CorpusSides,
    segmentations: Segmentations,
    segments: Flags,
    accepted: AcceptedPairs,
    advance: Advance,
) -> Alignment:
    """Align the flagged segments."""
    bitext = _bitext(sides, segmentations, segments)
    lattice, counts = model1.likely_links(
        bitext, _MODEL1_ROUNDS, lambda share: advance(0.4 * share)
    )
    release_freed()
    prior = _prior(lattice, segmentations, accepted)
    lattice, posteriors = hmm.train(
        bitext, lattice, counts, prior, _HMM_ROUNDS, lambda share: advance(0.4 + 0.6 * share)
    )
    release_freed()
    return _alignment(sides, segmentations, segments, bitext, lattice, posteriors)


def align_by_sample(
    sides: CorpusSides,
    segmentations: Segmentations,
    sample: Flags,
    accepted: AcceptedPairs,
    advance: Advance,
) -> Alignment:
    """Learn from the flagged segments, and then align all, a few at a time."""
    bitext = _bitext(sides, segmentations, sample)
    lattice, counts = model1.likely_links(bitext, _MODEL1_ROUNDS, portion(advance, 0, 4))
    prior = _prior(lattice, segmentations, accepted)
    model = hmm.learn(
        bitext, lattice, counts, prior, _HMM_ROUNDS_ON_A_SAMPLE, portion(advance, 1, 4)
    )
    learnt = LearntPairs.of(lattice, model)
    del bitext, lattice, counts, prior, model
    release_freed()

    source, target = sides
    offsets = np.zeros(len(source.spellings) + 1, np.uint32)
    source_linked, target_linked = (np.empty(len(text.spellings), np.float32) for text in sides)

    def work(_: int, start: int, stop: int) -> tuple[Ints, Ints, Ints]:
        some = CorpusSides(source.part(start, stop), target.part(start, stop))
        every = np.ones(stop - start, np.bool_)
        bitext = _bitext(some, segmentations, every)
        lattice, posteriors = hmm.weigh(bitext, learnt.lattice(bitext), learnt.model)
        links, *linked = _alignment(some, segmentations, every, bitext, lattice, posteriors)
        sources, targets = (slice(text.offsets[start], text.offsets[stop]) for text in sides)
        offsets[1:][sources] = np.diff(links.offsets)
        source_linked[sources], target_linked[targets] = linked
        return links.targets + np.int32(targets.start), links.forward, links.backward

    cells = np.diff(source.offsets) * np.diff(target.offsets).clip(max=4 * model1.BAND)
    parts = in_lanes(work, ranges_of(cells, _CELLS_PER_RANGE), portion(advance, 1, 2))
    np.cumsum(offsets, out=offsets)
    links = Links(offsets, *map(np.concatenate, zip(*parts, strict=True)))
    return Alignment(links, source_linked, target_linked)


def _bitext(sides: CorpusSides, segmentations: Segmentations, segments: Flags) -> Bitext:
    source, source_offsets = segmentations[0].spread(sides.source, segments)
    target, target_offsets = segmentations[1].spread(sides.target, segments)
    sizes = len(segmentations[0].names), len(segmentations[1].names)
    return bitext_of((source, target), (source_offsets, target_offsets), sizes)


def _alignment(
    sides: CorpusSides,
    segmentations: Segmentations,
    segments: Flags,
    bitext: Bitext,
    lattice: Lattice,
    posteriors: hmm.Posteriors,
) -> Alignment:
    source_tokens = segmentations[0].tokens_of_pieces(sides.source, segments)
    target_tokens = segmentations[1].tokens_of_pieces(sides.target, segments)
    lengths = len(sides.source.spellings), len(sides.target.spellings)
    return _links(bitext, lattice, posteriors, source_tokens, target_tokens, lengths)


def _prior(lattice: Lattice, segmentations: Segmentations, accepted: AcceptedPairs) -> Floats:
    source, target = segmentations
    alike = likeness(source.names, lattice.pair_sources, target.names, lattice.pair_targets)
    prior = _LIKENESS_PRIOR * alike
    if accepted:
        known = sparse.dok_array((len(source.names), len(target.names)), dtype=np.float32)
        for source_lemmas, target_lemmas in accepted:
            ones, others = source.pieces_of(source_lemmas), target.pieces_of(target_lemmas)
            for pair in product(ones, others):
                known[pair] = max(known[pair], 1 / (len(ones) * len(others)))
        if len(prior):
            prior += _ACCEPTED_PRIOR * known.tocsr()[lattice.pair_sources, lattice.pair_targets]
    return prior


@kernel
def _spread(
    spellings: Ints, offsets: Ints, wanted: Flags, lemma_of: Ints, piece_offsets: Ints, pieces: Ints
) -> tuple[Ints, Ints]:
    starts = np.zeros(len(offsets), np.int64)
    for segment in range(len(wanted)):
        starts[segment + 1] = starts[segment]
        for token in range(offsets[segment], offsets[segment + wanted[segment]]):
            lemma = lemma_of[spellings[token]]
            starts[segment + 1] += piece_offsets[lemma + 1] - piece_offsets[lemma]
    spread = np.empty(starts[-1], np.int32)
    filled = 0
    for segment in range(len(wanted)):
        for token in range(offsets[segment], offsets[segment + wanted[segment]]):
            lemma = lemma_of[spellings[token]]
            for slot in range(piece_offsets[lemma], piece_offsets[lemma + 1]):
                spread[filled] = pieces[slot]
                filled += 1
    return spread, starts


@kernel
def _tokens_of_pieces(spellings: Ints, offsets: Ints, wanted: Flags, sizes: Ints) -> Ints:
    room = 0
    for segment in np.flatnonzero(wanted):
        for token in range(offsets[segment], offsets[segment + 1]):
            room += sizes[spellings[token]]
    tokens, filled = np.empty(room, np.int32), 0
    for segment in np.flatnonzero(wanted):
        for token in range(offsets[segment], offsets[segment + 1]):
            for _ in range(sizes[spellings[token]]):
                tokens[filled] = token
                filled += 1
    return tokens


@kernel
def _links(
    bitext: Bitext,
    lattice: Lattice,
    posteriors: hmm.Posteriors,
    source_tokens: Ints,
    target_tokens: Ints,
    lengths: tuple[int, int],
) -> Alignment:
    """Turn the likely cells, which link pieces, into links between whole tokens."""
    room = 0
    for cell in range(len(lattice.cells)):
        room += max(posteriors.forward[cell], posteriors.backward[cell]) >= _LEAST_POSTERIOR
    sources, targets = lengths
    links = Links(
        np.zeros(sources + 1, np.uint32),
        np.empty(room, np.int32),
        np.empty(room, np.uint8),
        np.empty(room, np.uint8),
    )
    source_linked, target_linked = np.zeros(sources, np.float32), np.zeros(targets, np.float32)
    kept = 0
    for segment in range(len(bitext.source.offsets) - 1):
        for piece in range(bitext.source.offsets[segment], bitext.source.offsets[segment + 1]):
            token = source_tokens[piece]
            for cell in range(lattice.offsets[piece], lattice.offsets[piece + 1]):
                forward, backward = posteriors.forward[cell], posteriors.backward[cell]
                if max(forward, backward) >= _LEAST_POSTERIOR:
                    place = lattice.cells[cell] % PLACES
                    other = target_tokens[bitext.target.offsets[segment] + place]
                    links.targets[kept] = other
                    links.forward[kept] = int(forward * CERTAIN + 0.5)
                    links.backward[kept] = int(backward * CERTAIN + 0.5)
                    source_linked[token] += forward * backward
                    target_linked[other] += forward * backward
                    kept += 1
            links.offsets[token + 1] = kept
    for token in range(sources):
        links.offsets[token + 1] = max(links.offsets[token + 1], links.offsets[token])
    return Alignment(links, source_linked, target_linked)
