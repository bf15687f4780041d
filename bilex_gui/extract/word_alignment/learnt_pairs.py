"""Finds the likely links of any segments from counts that were learnt on others."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import kernel, subkernel
from bilex_gui.extract.word_alignment.bitext import PLACES, Bitext, Lattice
from bilex_gui.extract.word_alignment.hmm import Model
from bilex_gui.extract.word_alignment.model1 import BAND, LEAST_POSTERIOR
from bilex_gui.runtime.arrays import Floats, Ints, offsets_of

UNSEEN_COUNT = 0.002
"""The count of a pair that the sample lacks. By it, words that are left over find each other."""

_SLOTS_PER_PAIR = 3


class LearntPairs(NamedTuple):
    """A hash table of each source word's pairs. An empty slot stands for any unseen pair."""

    first_slots: Ints
    targets: Ints
    model: Model
    """Its `counts` go by slot."""

    @classmethod
    def of(cls, lattice: Lattice, model: Model) -> "LearntPairs":
        kept = np.flatnonzero(model.counts > UNSEEN_COUNT)
        sources = lattice.pair_sources[kept]
        pairs = np.bincount(sources, minlength=len(model.source.null))
        sizes = 1 << np.ceil(np.log2(_SLOTS_PER_PAIR * pairs + 1)).astype(np.int64)
        first_slots = offsets_of(sizes)
        targets = np.full(first_slots[-1], NONE, np.int32)
        counts = np.full(len(targets), UNSEEN_COUNT, np.float32)
        counts[_enter(sources, lattice.pair_targets[kept], first_slots, targets)] = model.counts[
            kept
        ]
        return cls(first_slots, targets, model._replace(counts=counts))

    def lattice(self, bitext: Bitext) -> Lattice:
        """Return the cells that Model 1 finds likely. It names no pair's words."""
        offsets, cells = _likely_cells(bitext, self)
        no_words = np.zeros(0, np.int32)
        return Lattice(offsets, cells, self.first_slots, no_words, no_words)


@subkernel
def _slot_of(target: int, targets: Ints, first: int, size: int) -> int:
    """Return the slot of a source word's table that has the target, or else an empty one."""
    slot = (np.int64(target) * 2654435761 >> 12) & (size - 1)
    held = targets[np.uint64(first + slot)]
    while held != target and held != NONE:
        slot = (slot + 1) & (size - 1)
        held = targets[np.uint64(first + slot)]
    return int(slot)


@kernel
def _enter(sources: Ints, pair_targets: Ints, first_slots: Ints, targets: Ints) -> Ints:
    slots = np.empty(len(sources), np.int64)
    for pair, source in enumerate(sources):
        first, size = first_slots[source], first_slots[source + 1] - first_slots[source]
        slots[pair] = first + _slot_of(pair_targets[pair], targets, first, size)
        targets[slots[pair]] = pair_targets[pair]
    return slots


@kernel
def _likely_cells(bitext: Bitext, learnt: LearntPairs) -> tuple[Ints, Ints]:
    source, target = bitext
    model = learnt.model
    lengths, widths = np.diff(source.offsets), np.diff(target.offsets)
    reached = np.minimum(widths, 4 * BAND + 1)
    offsets = np.zeros(len(source.words) + 1, np.int64)
    cells, kept = np.empty((lengths * reached).sum(), np.uint32), 0
    slots = np.empty((lengths * reached).max(), np.uint32)
    counts: Floats = np.empty(len(slots), np.float32)
    firsts, ends = np.empty((2, PLACES), np.uint64)
    source_evidence, target_evidence, per_count = np.empty((3, PLACES), np.float32)
    for segment, length in enumerate(lengths):
        start, width = source.offsets[segment], widths[segment]
        others = target.words[target.offsets[segment] :][:width]
        for place, other in enumerate(others):
            target_evidence[place] = model.target.null[other] * min(length, 2 * BAND)
            per_count[place] = model.target.per_count[other]

        cell = np.uint64(0)
        for place in range(length):
            word = source.words[start + place]
            first = learnt.first_slots[word]
            size = learnt.first_slots[word + 1] - first
            opposite = (2 * place + 1) * width // (2 * length)
            reach = 2 * BAND * width // (length + width)
            firsts[place], ends[place] = max(0, opposite - reach), min(width, opposite + reach + 1)
            evidence = np.float32(model.source.null[word] * (ends[place] - firsts[place]))
            for column in range(firsts[place], ends[place]):
                slot = _slot_of(others[column], learnt.targets, first, size)
                slots[cell], counts[cell] = slot, model.counts[np.uint64(first + slot)]
                evidence += counts[cell] * per_count[column]
                target_evidence[column] += counts[cell] * model.source.per_count[word]
                cell += np.uint64(1)
            source_evidence[place] = evidence

        cell = np.uint64(0)
        for place in range(length):
            forward = np.float32(
                model.source.per_count[source.words[start + place]] / LEAST_POSTERIOR
            )
            least = np.float32(source_evidence[place] * LEAST_POSTERIOR)
            for column in range(firsts[place], ends[place]):
                # Written in any case: a branch here would be mispredicted all the time.
                cells[np.uint64(kept)] = slots[cell] * np.uint32(PLACES) + column
                kept += (counts[cell] * forward >= target_evidence[column]) | (
                    counts[cell] * per_count[column] >= least
                )
                cell += np.uint64(1)
            offsets[start + place + 1] = kept
    return offsets, cells[:kept].copy()
