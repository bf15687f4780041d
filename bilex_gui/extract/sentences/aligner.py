"""Aligns all documents several times, each pass with the glossary and model of the one before."""

from itertools import pairwise

import numpy as np

from bilex_gui.extract.memory import require_memory
from bilex_gui.extract.sentences.anchors import anchors_of
from bilex_gui.extract.sentences.band import Band
from bilex_gui.extract.sentences.chains import heaviest_chain
from bilex_gui.extract.sentences.documents import Documents
from bilex_gui.extract.sentences.glossary import GlossaryBuilder
from bilex_gui.extract.sentences.group_model import (
    SentenceGroups,
    default_model,
    fitted_model,
    length_surprises,
)
from bilex_gui.extract.sentences.lattice import Lattice, SideEvidence, likely_groups
from bilex_gui.extract.sentences.word_evidence import word_evidence
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.progress import Advance, portion

PASSES = 4
LEAST_SURE = 0.95
"""A pair with a lower chance is doubtful."""

_LEAST_TO_LEARN_FROM = 0.5
_LEAST_TO_KEEP = 0.3
_BYTES_PER_CELL = 64
_CELLS_THAT_ALWAYS_FIT = 1_000_000


def align(
    source: Documents, target: Documents, advance: Advance, passes: int = PASSES
) -> SentenceGroups:
    """The groups of sentences that translate each other, in order. No document may be empty."""
    aligner = Aligner(source, target)
    for number in range(passes - 1):
        step = portion(advance, number, passes)
        aligner.learn(aligner.groups(_between(step, 0, 0.8)), _between(step, 0.8, 1))
    pairs = aligner.groups(portion(advance, passes - 1, passes)).paired()
    pairs = pairs.where(pairs.chances > _LEAST_TO_KEEP)
    return pairs.where(heaviest_chain(pairs.starts, pairs.stops, pairs.chances - _LEAST_TO_KEEP))


class Aligner:
    """The documents, and what is known of them so far."""

    def __init__(self, source: Documents, target: Documents) -> None:
        self._sides = source.stemmed(), target.stemmed()
        self._corners = np.column_stack([source.starts, target.starts])
        self._surprises = [length_surprises(side.lengths) for side in self._sides]
        stems = list(source.stem_numbers), list(target.stem_numbers)
        self._glossary_builder = GlossaryBuilder(self._sides, stems)
        self._glossary = self._glossary_builder.from_spelling()
        self._model = default_model(*self._sides)

    def groups(self, advance: Advance) -> SentenceGroups:
        """The groups of all documents that have some chance."""
        found = []
        shares = (self._corners[:, 0] / self._corners[-1, 0]).tolist()
        for (first, last), span in zip(pairwise(self._corners), pairwise(shares), strict=True):
            step = _between(advance, *span)
            lattice = self.lattice(first, last, portion(step, 0, 2))
            own = likely_groups(lattice, portion(step, 1, 2))
            found.append(SentenceGroups(own.starts + first, own.stops + first, own.chances))
        return SentenceGroups(*map(np.concatenate, zip(*found, strict=True)))

    def learn(self, groups: SentenceGroups, advance: Advance) -> None:
        likely = groups.where(groups.chances > _LEAST_TO_LEARN_FROM).paired()
        self._glossary = self._glossary_builder.from_groups(likely.starts, likely.stops, advance)
        self._model = fitted_model(*self._sides, groups, self._model.ratio)

    def lattice(self, first: Ints, last: Ints, advance: Advance) -> Lattice:
        """The lattice of the pair of documents that lies between two cells."""
        source, target = (self._sides[side].part(first[side], last[side]) for side in (0, 1))
        band = Band.along(anchors_of(source, target, self._glossary.partners), *(last - first))
        if band.offsets[-1] > _CELLS_THAT_ALWAYS_FIT:
            require_memory(_BYTES_PER_CELL * band.offsets[-1], "divide the documents into parts")
        forward, backward, _ = self._glossary
        words = (
            word_evidence(source, target, forward, band, portion(advance, 0, 2)),
            word_evidence(target, source, backward, band.transposed(), portion(advance, 1, 2)),
        )
        one, other = (
            SideEvidence.of(
                stemmed, self._surprises[side][first[side] : last[side] + 1], words[side]
            )
            for side, stemmed in enumerate((source, target))
        )
        return Lattice(one, other, self._model, band)


def _between(advance: Advance, start: float, end: float) -> Advance:
    return lambda share: advance(start + share * (end - start))
