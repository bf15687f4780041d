"""The aligner's first stage: IBM Model 1 (Brown et al. 1993) in both directions, in agreement.

It finds the few links of each token that are worth weighing further. The work goes source word by
source word, so that a word's counts lie in one small dense row and no pair is ever looked up.
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.memory import release_freed
from bilex_gui.extract.numeric.kernels import LANES, in_lanes, kernel, ranges_of, subkernel
from bilex_gui.extract.word_alignment.bitext import (
    NULL_SHARE,
    PLACES,
    SMOOTHING,
    Bitext,
    Lattice,
    Tokens,
    Weights,
    weights_of,
)
from bilex_gui.runtime.arrays import Floats, Ints, offsets_of, spread
from bilex_gui.runtime.progress import Advance, portion

BAND = 48
"""No link lies more words than this from its segment's diagonal, so paragraphs cost no square."""
LEAST_POSTERIOR = 0.01
"""A link is kept for the second stage if it is this likely in either direction."""

_CELLS_PER_RANGE = 4e6
# Smaller counts never matter, and would soon be denormal numbers, which are slow.
_LEAST_COUNT = 1e-9


class _Occurrences(NamedTuple):
    """The source tokens in the order of their words, each with the target tokens in its reach."""

    offsets: Ints
    positions: Ints
    firsts: Ints
    widths: Ints
    first_places: Ints
    """`firsts`, counted from the start of the segment."""


class _Rows(NamedTuple):
    """The counts of a range of source words, as a sparse matrix."""

    offsets: Ints
    targets: Ints
    counts: Floats


class _Model(NamedTuple):
    source: Weights
    target: Weights
    per_evidence: Floats
    """For each target token, 1 over the sum of its possible sources: a posterior's denominator."""


class _Selection(NamedTuple):
    """The likely cells of a range of source words, and their pairs."""

    places: Ints
    """Each cell's target token, counted from the first in reach so that it fits in a byte."""
    pair_sources: Ints
    pair_targets: Ints
    counts: Floats


def likely_links(bitext: Bitext, rounds: int, advance: Advance) -> tuple[Lattice, Floats]:
    """The lattice, and the count of each of its pairs."""
    trainer = _Trainer(bitext)
    for done in range(rounds):
        trainer.recount(portion(advance, done, rounds + 1))
    return trainer.select(portion(advance, rounds, rounds + 1))


class _Trainer:
    def __init__(self, bitext: Bitext) -> None:
        source, target = self._bitext = bitext
        self._occurrences = _occurrences(bitext)
        cells = _cells_by_word(self._occurrences, 0, len(source.frequencies))
        self._ranges = ranges_of(cells, _CELLS_PER_RANGE)
        no_rows = _Rows(np.zeros(0, np.int64), np.zeros(0, np.int32), np.zeros(0, np.float32))
        self._rows = {start: no_rows for start, _ in self._ranges}
        self._model = _Model(
            weights_of(source.frequencies, source),
            weights_of(target.frequencies, target),
            np.zeros(0, np.float32),
        )

    def recount(self, advance: Advance) -> None:
        source, target = self._bitext
        source_totals = np.zeros(len(source.frequencies), np.float32)
        target_totals = np.zeros((LANES, len(target.frequencies)), np.float32)
        evidence = np.zeros((LANES, len(target.words)), np.float32)

        def work(lane: int, start: int, stop: int) -> None:
            sums = source_totals, target_totals[lane], evidence[lane]
            self._rows[start] = _recount(
                target.words, self._occurrences, start, stop, self._rows[start], self._model, *sums
            )

        in_lanes(work, self._ranges, advance)
        weights = weights_of(target_totals.sum(axis=0), target)
        # A word chooses among the words in reach: in a paragraph, those are not the whole segment.
        choices = np.diff(source.offsets).clip(1, 2 * BAND).astype(np.float32)
        summed, null = evidence[0], evidence[1]  # in place, as these are as long as the text
        for further in evidence[1:]:
            summed += further
        spread(choices, target.offsets, null)
        null *= weights.null[target.words]
        summed += null
        self._model = _Model(weights_of(source_totals, source), weights, 1 / summed)

    def select(self, advance: Advance) -> tuple[Lattice, Floats]:
        """Return the lattice of likely cells and its pairs' counts. This uses the trainer up."""
        (source, target), occurrences = self._bitext, self._occurrences
        sizes = np.zeros(len(occurrences.positions), np.uint8)

        def work(_: int, start: int, stop: int) -> _Selection:
            rows = self._rows.pop(start)
            return _select(target.words, occurrences, start, stop, rows, self._model, sizes)

        parts = in_lanes(work, self._ranges, lambda share: advance(0.7 * share))
        del self._model
        places = {start: part.places for (start, _), part in zip(self._ranges, parts, strict=True)}
        sources, targets, counts = map(np.concatenate, list(zip(*parts, strict=True))[1:])
        del parts
        release_freed()
        offsets = offsets_of(sizes)
        first_pairs = offsets_of(np.bincount(sources, minlength=len(source.frequencies)))
        lattice = Lattice(offsets, np.empty(offsets[-1], np.uint32), first_pairs, sources, targets)
        in_lanes(
            lambda _, start, stop: _deal(
                target, occurrences, start, stop, places.pop(start), lattice
            ),
            self._ranges,
            lambda share: advance(0.7 + 0.3 * share),
        )
        return lattice, counts


def _occurrences(bitext: Bitext) -> _Occurrences:
    source = bitext.source
    offsets = offsets_of(np.bincount(source.words, minlength=len(source.frequencies)))
    size = len(source.words)
    positions, firsts = np.empty(size, np.int32), np.empty(size, np.int32)
    widths, first_places = np.empty(size, np.uint8), np.empty(size, np.int16)
    occurrences = _Occurrences(offsets, positions, firsts, widths, first_places)
    _fill_occurrences(bitext, occurrences)
    return occurrences


@kernel
def _cells_by_word(occurrences: _Occurrences, start: int, stop: int) -> Ints:
    cells = np.zeros(stop - start, np.int64)
    for word in range(start, stop):
        for slot in range(occurrences.offsets[word], occurrences.offsets[word + 1]):
            cells[word - start] += occurrences.widths[slot]
    return cells


@kernel
def _fill_occurrences(bitext: Bitext, occurrences: _Occurrences) -> None:
    source, target = bitext
    free = occurrences.offsets.copy()
    for segment in range(len(source.offsets) - 1):
        start, target_start = source.offsets[segment], target.offsets[segment]
        length = source.offsets[segment + 1] - start
        target_length = target.offsets[segment + 1] - target_start
        for place in range(length):
            opposite = (2 * place + 1) * target_length // (2 * length)
            reach = 2 * BAND * target_length // (length + target_length)
            first, end = max(0, opposite - reach), min(target_length, opposite + reach + 1)
            word = source.words[start + place]
            slot = free[word]
            free[word] += 1
            occurrences.positions[slot] = start + place
            occurrences.firsts[slot] = target_start + first
            occurrences.widths[slot] = end - first
            occurrences.first_places[slot] = first


@kernel
def _load_row(rows: _Rows, number: int, model: _Model, word: int, chances: Floats) -> Ints:
    """Spread a word's pairs over `chances`, a column for each direction. Gives their targets."""
    pairs = slice(rows.offsets[number], rows.offsets[number + 1])
    targets, counts = rows.targets[pairs], rows.counts[pairs]
    for pair, other in enumerate(targets):
        chances[other, 0] = counts[pair] * model.source.per_count[word]
        chances[other, 1] = counts[pair] * model.target.per_count[other]
    return targets


@subkernel
def _per_source_evidence(reached: Ints, null: float, chances: Floats) -> np.float32:
    evidence = np.float32(null * len(reached))
    for place in range(len(reached)):
        evidence += chances[np.uint32(reached[place]), 1]
    return np.float32(1) / evidence if len(reached) else np.float32(0)


@kernel
def _recount(
    targets: Ints,
    occurrences: _Occurrences,
    start: int,
    stop: int,
    old: _Rows,
    model: _Model,
    source_totals: Floats,
    target_totals: Floats,
    next_evidence: Floats,
) -> _Rows:
    """One round for a range of source words. With no old counts, all links in reach count alike."""
    is_first_round = len(old.offsets) == 0
    chances = np.zeros((len(target_totals), 2), np.float32)
    row = np.zeros(len(target_totals), np.float32)
    seen = np.empty(len(row), np.int32)
    cells = _cells_by_word(occurrences, start, stop).sum()
    room = min(cells, (stop - start) * len(row)) if is_first_round else len(old.targets)
    new = _Rows(
        np.zeros(stop - start + 1, np.int64), np.empty(room, np.int32), np.empty(room, np.float32)
    )
    kept = 0
    for word in range(start, stop):
        firsts = occurrences.firsts[occurrences.offsets[word] : occurrences.offsets[word + 1]]
        widths = occurrences.widths[occurrences.offsets[word] : occurrences.offsets[word + 1]]
        if is_first_round:
            found = 0
            for number, first in enumerate(firsts):
                share = np.float32(1 / max(widths[number], 1))
                for other in targets[first : first + widths[number]]:
                    if row[np.uint32(other)] == 0:
                        seen[found] = other
                        found += 1
                    row[np.uint32(other)] += share
            partners: Ints = seen[:found]
        else:
            partners = _load_row(old, word - start, model, word, chances)
            for number, first in enumerate(firsts):
                reached = targets[first : first + widths[number]]
                per_target = model.per_evidence[first : first + widths[number]]
                per_source = _per_source_evidence(reached, model.source.null[word], chances)
                for place in range(len(reached)):
                    other = np.uint32(reached[place])
                    forward = chances[other, 0] * per_target[place]
                    row[other] += forward * chances[other, 1] * per_source

        total = np.float32(0)
        for other in partners:
            if row[other] < _LEAST_COUNT:
                row[other] = 0
            else:
                total += row[other]
                target_totals[other] += row[other]
                new.targets[kept], new.counts[kept] = other, row[other]
                kept += 1
        source_totals[word] = total
        new.offsets[word - start + 1] = kept

        per_count = np.float32((1 - NULL_SHARE) / (total + SMOOTHING))
        for number, first in enumerate(firsts):
            reached = targets[first : first + widths[number]]
            evidence = next_evidence[first : first + widths[number]]
            for place in range(len(reached)):
                evidence[place] += row[np.uint32(reached[place])] * per_count
        for other in partners:
            row[other] = chances[other, 0] = chances[other, 1] = 0
    return _Rows(new.offsets, new.targets[:kept].copy(), new.counts[:kept].copy())


@kernel
def _select(
    targets: Ints,
    occurrences: _Occurrences,
    start: int,
    stop: int,
    rows: _Rows,
    model: _Model,
    sizes: Ints,
) -> _Selection:
    """The likely cells of a range of source words. `sizes` gets their number for each token."""
    chances = np.zeros((len(model.target.null), 2), np.float32)
    is_paired = np.zeros(len(chances), np.bool_)
    places = np.empty(_cells_by_word(occurrences, start, stop).sum(), np.uint8)
    pair_words = np.empty((2, len(rows.targets)), np.int32)
    counts = np.empty(len(rows.targets), np.float32)
    likely = np.empty(4 * BAND + 2, np.int32)
    cells = known = 0
    for word in range(start, stop):
        partners = _load_row(rows, word - start, model, word, chances)
        for slot in range(occurrences.offsets[word], occurrences.offsets[word + 1]):
            first, earlier_cells = occurrences.firsts[slot], cells
            reached = targets[first : first + occurrences.widths[slot]]
            per_target = model.per_evidence[first : first + len(reached)]
            per_source = _per_source_evidence(reached, model.source.null[word], chances)
            # Two passes, because a branch in the first would be mispredicted all the time.
            found = 0
            for place in range(len(reached)):
                other = np.uint32(reached[place])
                likely[found] = place
                found += (
                    max(chances[other, 0] * per_target[place], chances[other, 1] * per_source)
                    >= LEAST_POSTERIOR
                )
            for place in likely[:found]:
                other = np.uint32(reached[place])
                if not is_paired[other]:
                    is_paired[other] = True
                    pair_words[0, known], pair_words[1, known] = word, other
                    counts[known] = chances[other, 0] / model.source.per_count[word]
                    known += 1
                places[cells] = place
                cells += 1
            sizes[occurrences.positions[slot]] = cells - earlier_cells
        for other in partners:
            chances[other, 0], chances[other, 1], is_paired[other] = 0, 0, False
    return _Selection(
        places[:cells].copy(),
        pair_words[0, :known].copy(),
        pair_words[1, :known].copy(),
        counts[:known].copy(),
    )


@kernel
def _deal(
    target: Tokens, occurrences: _Occurrences, start: int, stop: int, places: Ints, lattice: Lattice
) -> None:
    """Move cells from the order of their words into the order of the text."""
    pair_of = np.empty(len(target.frequencies), np.uint32)
    taken = 0
    for word in range(start, stop):
        partners = lattice.pair_targets[lattice.first_pairs[word] : lattice.first_pairs[word + 1]]
        for pair, other in enumerate(partners):
            pair_of[other] = pair
        for slot in range(occurrences.offsets[word], occurrences.offsets[word + 1]):
            position, first = occurrences.positions[slot], occurrences.firsts[slot]
            for cell in range(lattice.offsets[position], lattice.offsets[position + 1]):
                pair = pair_of[np.uint32(target.words[np.uint32(first + places[taken])])]
                lattice.cells[cell] = pair * PLACES + occurrences.first_places[slot] + places[taken]
                taken += 1
