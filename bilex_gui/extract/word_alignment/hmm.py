"""The aligner's second stage: two hidden Markov models (Vogel, Ney and Tillmann 1996).

One writes the target from the source and one the reverse. They are trained to agree (Liang, Taskar
and Klein 2006): a link's expected count is the product of its two posteriors; both learn from it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.kernels import LANES, in_lanes, kernel, ranges_of
from bilex_gui.extract.word_alignment.bitext import (
    LONGEST_PIECE,
    PLACES,
    Bitext,
    Lattice,
    Weights,
    weights_of,
)
from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.runtime.progress import Advance, portion

NO_JUMP = LONGEST_PIECE + 1
"""A jump table holds the weight of moving `d` words ahead at `NO_JUMP - d`."""

LEAST_POSTERIOR = 0.01
"""A cell stays for the next round if it is this likely in either direction."""

# Rows of states are padded to this, so that the vectorised loops have no slow remainder.
_STRIDE = 8
_WORK_PER_RANGE = 3e7
_DROPPED = PLACES - 1
PRIOR_JUMPS = 10


class Posteriors(NamedTuple):
    """The two directions' posteriors for each cell of a lattice."""

    forward: Floats
    """The chance that its target token was written for its source token."""
    backward: Floats


class Model(NamedTuple):
    counts: Floats
    source: Weights
    target: Weights
    jumps: Floats
    """A jump table for each direction."""


class Steps(NamedTuple):
    """One segment as one direction sees it: each written word is a step, with a few cells."""

    offsets: Ints
    states: Ints
    """The place of each cell's word on the other side, from 1; 0 stands before the first word."""
    emissions: Floats
    null: Floats


def first_jumps() -> Floats:
    distances = NO_JUMP - np.arange(2 * NO_JUMP + _STRIDE)
    return np.asarray((1 + np.abs(distances - 1)) ** -1.5, np.float32)


def train(
    bitext: Bitext, lattice: Lattice, counts: Floats, prior: Floats, rounds: int, advance: Advance
) -> tuple[Lattice, Posteriors]:
    """The cells that are left, and their posteriors. Each round adds `prior` to the pairs' counts.

    The given lattice is used up: each round drops its unlikely cells in place.
    """
    last = (rounds - 1) / rounds
    model = learn(bitext, lattice, counts, prior, rounds - 1, lambda done: advance(done * last))
    *_, parts = _round(bitext, lattice, model, portion(advance, rounds - 1, rounds))
    return lattice, Posteriors(*map(np.concatenate, zip(*parts, strict=True)))


def learn(
    bitext: Bitext, lattice: Lattice, counts: Floats, prior: Floats, rounds: int, advance: Advance
) -> Model:
    """Like `train`, but return the model that those rounds end with."""

    def model_of(counts: Floats, jumps: Floats) -> Model:
        known = (counts + prior).astype(np.float32)
        source, target = (
            weights_of(np.bincount(words, known, len(side.frequencies)), side)
            for words, side in zip(
                (lattice.pair_sources, lattice.pair_targets), bitext, strict=True
            )
        )
        return Model(known, source, target, jumps)

    model = model_of(counts, np.stack([first_jumps()] * 2))
    for done in range(rounds):
        counts, jump_counts = _round(bitext, lattice, model, portion(advance, done, rounds))[:2]
        jumps = jump_counts + PRIOR_JUMPS * first_jumps()
        model = model_of(counts, (jumps / jumps.sum(axis=1, keepdims=True)).astype(np.float32))
    return model


def weigh(bitext: Bitext, lattice: Lattice, model: Model) -> tuple[Lattice, Posteriors]:
    """Like `train`, but on this thread, and learning nothing."""
    _, posteriors = _weigh(bitext, lattice, model, 0, len(bitext.source.offsets) - 1, np.zeros(0))
    return lattice._replace(cells=lattice.cells[: _drop_unlikely(lattice)]), posteriors


@kernel
def _drop_unlikely(lattice: Lattice) -> int:
    offsets, cells = lattice.offsets, lattice.cells
    left = start = 0
    for token in range(1, len(offsets)):
        for cell in cells[start : offsets[token]]:
            # Copied in any case: a branch here would be mispredicted half the time.
            cells[left] = cell
            left += cell != _DROPPED
        start, offsets[token] = offsets[token], left
    return left


def _round(
    bitext: Bitext, lattice: Lattice, model: Model, advance: Advance
) -> tuple[Floats, Floats, Sequence[Posteriors]]:
    """Return the expected counts of the pairs and of the jumps, and the kept cells' posteriors."""
    source, target = bitext
    sizes = np.diff(source.offsets) + np.diff(target.offsets)
    ranges = ranges_of(np.diff(lattice.offsets[source.offsets]) * sizes, _WORK_PER_RANGE)
    # Double precision: in single, a common pair's count would stop growing by small links.
    counts = np.zeros((LANES, len(model.counts)))
    results = in_lanes(
        lambda lane, start, stop: _weigh(bitext, lattice, model, start, stop, counts[lane]),
        ranges,
        advance,
    )
    lattice.cells.resize(_drop_unlikely(lattice), refcheck=False)
    jump_uses, parts = zip(*results, strict=True)
    return counts.sum(axis=0), sum(jump_uses, np.zeros(model.jumps.shape)) * model.jumps, parts


@kernel
def _weigh(
    bitext: Bitext, lattice: Lattice, model: Model, start: int, stop: int, counts: Floats
) -> tuple[Floats, Posteriors]:
    """Weigh a range of segments' cells, and mark the unlikely ones as dropped.

    Gives the jumps' expected counts over their weights, and the other cells' posteriors. Adds the
    pairs' expected counts to `counts`, unless that is empty.
    """
    source, target = bitext
    jump_uses = np.zeros(model.jumps.shape, np.float32)
    room = lattice.offsets[source.offsets[stop]] - lattice.offsets[source.offsets[start]]
    posteriors, kept = np.empty((2, room), np.float32), 0
    for segment in range(start, stop):
        first, last = source.offsets[segment], source.offsets[segment + 1]
        sources = source.words[first:last]
        targets = target.words[target.offsets[segment] : target.offsets[segment + 1]]
        cells = lattice.cells[lattice.offsets[first] : lattice.offsets[last]]
        by_source = lattice.offsets[first : last + 1] - lattice.offsets[first]

        by_target = np.zeros(len(targets) + 2, np.int64)
        for packed in cells:
            by_target[packed % PLACES + 2] += 1
        for place in range(len(targets)):
            by_target[place + 2] += by_target[place + 1]
        turned, pairs = np.empty((2, len(cells)), np.int32)
        states = np.empty((2, len(cells)), np.int32)
        emissions = np.empty((2, len(cells)), np.float32)
        for source_place in range(len(sources)):
            per_count = model.source.per_count[sources[source_place]]
            first_pair = lattice.first_pairs[sources[source_place]]
            for cell in range(by_source[source_place], by_source[source_place + 1]):
                place, pairs[cell] = cells[cell] % PLACES, first_pair + cells[cell] // PLACES
                turned[cell] = by_target[place + 1]
                by_target[place + 1] += 1
                count = model.counts[pairs[cell]]
                states[0, turned[cell]] = source_place + 1
                emissions[0, turned[cell]] = count * per_count
                states[1, cell] = place + 1
                emissions[1, cell] = count * model.target.per_count[targets[place]]

        writing_target = Steps(by_target[:-1], states[0], emissions[0], model.target.null[targets])
        writing_source = Steps(by_source, states[1], emissions[1], model.source.null[sources])
        forward = forward_backward(writing_target, len(sources), model.jumps[0], jump_uses[0])
        backward = forward_backward(writing_source, len(targets), model.jumps[1], jump_uses[1])
        for cell in range(len(cells)):
            if len(counts):
                counts[pairs[cell]] += forward[turned[cell]] * backward[cell]
            posteriors[0, kept], posteriors[1, kept] = forward[turned[cell]], backward[cell]
            is_likely = max(forward[turned[cell]], backward[cell]) >= LEAST_POSTERIOR
            cells[cell] = cells[cell] if is_likely else _DROPPED
            kept += is_likely
    return jump_uses, Posteriors(posteriors[0, :kept].copy(), posteriors[1, :kept].copy())


@kernel
def forward_backward(steps: Steps, length: int, jumps: Floats, jump_uses: Floats) -> Floats:
    """Each cell's posterior. A word written for nothing keeps the place of the last link."""
    count, width = len(steps.null), np.uint64((length // _STRIDE + 1) * _STRIDE)
    # From each state, only jumps that land in the segment are possible.
    per_jump = np.zeros(width, np.float32)
    reach = np.float64(jumps[NO_JUMP - length : NO_JUMP].sum())
    for state in range(length + 1):
        per_jump[state] = 1 / max(reach, 1e-12)
        reach += jumps[NO_JUMP + state] - jumps[NO_JUMP + state - length]

    leaving = np.empty((count, np.int64(width)), np.float32)
    posteriors = np.empty(len(steps.states), np.float32)
    scales = np.empty(count, np.float32)
    held = np.zeros(width, np.float32)
    held[0] = 1
    for step in range(count):
        null = steps.null[step]
        for state in range(width):
            leaving[step, state] = held[state] * per_jump[state]
        total = null
        for cell in range(steps.offsets[step], steps.offsets[step + 1]):
            origin = np.uint64(NO_JUMP - steps.states[cell])
            arriving = np.float32(0)
            for state in range(width):
                arriving += leaving[step, state] * jumps[origin + state]
            posteriors[cell] = arriving * steps.emissions[cell]
            total += posteriors[cell]
        scale = scales[step] = np.float32(1) / total
        for state in range(width):
            kept = held[state] * null * scale
            # Denormal numbers are slow, and no path comes back from this far behind.
            held[state] = kept if kept > np.float32(1e-15) else np.float32(0)
        for cell in range(steps.offsets[step], steps.offsets[step + 1]):
            posteriors[cell] *= scale
            held[steps.states[cell]] += posteriors[cell]

    ahead, by_jumping = np.ones(width, np.float32), np.empty(width, np.float32)
    for step in range(count - 1, -1, -1):
        by_jumping[:] = 0
        for cell in range(steps.offsets[step], steps.offsets[step + 1]):
            onward = ahead[steps.states[cell]]
            posteriors[cell] = min(posteriors[cell] * onward, np.float32(1))
            weight = steps.emissions[cell] * scales[step] * onward
            origin = np.uint64(NO_JUMP - steps.states[cell])
            for state in range(width):
                by_jumping[state] += weight * jumps[origin + state]
                jump_uses[origin + state] += weight * leaving[step, state]
        staying = steps.null[step] * scales[step]
        for state in range(width):
            onward = staying * ahead[state] + by_jumping[state] * per_jump[state]
            ahead[state] = min(onward, np.float32(1e15))
    return posteriors
