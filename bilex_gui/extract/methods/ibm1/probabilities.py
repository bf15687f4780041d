"""IBM Model 1 (Brown et al. 1993) as published: one direction, an empty word, nothing pruned.

The default method's aligner has a Model 1 of its own, which departs from this in all three.
"""

import numpy as np
from scipy import sparse

from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.numeric.kernels import LANES, Range, SparseRows, in_lanes, kernel
from bilex_gui.extract.single_words import word_pairs
from bilex_gui.extract.single_words.word_ranking import WordPairs, joined
from bilex_gui.runtime.arrays import Floats
from bilex_gui.runtime.progress import Advance, Progress, portion, stage

# A smaller probability would soon be a denormal number, which is slow.
_LEAST_PROBABILITY = 1e-20


def rank(sides: CorpusSides, iterations: int, most: int, progress: Progress) -> Ranking:
    table = train(sides, iterations, stage(progress, "learning probabilities", 0, 0.7))
    parts = in_lanes(
        lambda _, start, stop: word_pairs.best_of(
            table[start, stop], table[start, stop].data, start, most
        ),
        list(table),
        stage(progress, "ranking", 0.7, 0.85),
    )
    pairs = joined(parts)
    is_word = pairs.sources < len(sides.source.words)
    pairs = WordPairs._make(column[is_word] for column in pairs)
    return word_pairs.ranking_of(sides, pairs, stage(progress, "ranking", 0.85, 1))


def train(sides: CorpusSides, iterations: int, advance: Advance) -> dict[Range, sparse.csr_array]:
    """P(target | source), in blocks of rows. The last row is the empty word's."""
    sources, targets = map(word_pairs.word_counts, sides)
    everywhere = sparse.csr_array(np.ones((1, sources.shape[0]), np.int32))
    by_word = sparse.vstack([sources.T, everywhere], format="csr")
    ranges = word_pairs.word_ranges(by_word, targets)

    def uniform(_: int, start: int, stop: int) -> sparse.csr_array:
        return (by_word[start:stop].sign() @ targets).sorted_indices().sign().astype(np.float32)

    table = dict(
        zip(ranges, in_lanes(uniform, ranges, portion(advance, 0, iterations + 1)), strict=True)
    )
    # For each word of each target segment: the sum of its possible sources' probabilities.
    evidence = np.repeat(np.diff(sides.source.offsets) + 1.0, np.diff(targets.indptr))
    occurrences = SparseRows.of(by_word)
    for done in range(1, iterations + 1):
        shares = SparseRows(
            targets.indptr, targets.indices, (targets.data / evidence).astype(np.float32)
        )
        sums = np.zeros((LANES, targets.nnz), np.float32)

        def work(
            lane: int, start: int, stop: int, shares: SparseRows = shares, sums: Floats = sums
        ) -> None:
            rows = table[start, stop]
            _reestimate(occurrences, shares, start, SparseRows.of(rows), rows.shape[1], sums[lane])

        in_lanes(work, ranges, portion(advance, done, iterations + 1))
        evidence = sums.sum(axis=0)
    return table


@kernel
def _reestimate(
    occurrences: SparseRows,
    shares: SparseRows,
    first_word: int,
    table: SparseRows,
    words: int,
    evidence: Floats,
) -> None:
    """One round of EM for a block of rows, in place. Adds their part of the next `evidence`."""
    row = np.zeros(words)
    for number in range(len(table.offsets) - 1):
        slots = range(
            occurrences.offsets[first_word + number], occurrences.offsets[first_word + number + 1]
        )
        for slot in slots:
            segment = occurrences.columns[slot]
            for cell in range(shares.offsets[segment], shares.offsets[segment + 1]):
                row[shares.columns[cell]] += occurrences.values[slot] * shares.values[cell]
        pairs = range(table.offsets[number], table.offsets[number + 1])
        total = 0.0
        for pair in pairs:
            row[table.columns[pair]] *= table.values[pair]
            total += row[table.columns[pair]]
        for pair in pairs:
            probability = max(row[table.columns[pair]] / total, _LEAST_PROBABILITY)
            row[table.columns[pair]] = table.values[pair] = probability
        for slot in slots:
            segment = occurrences.columns[slot]
            for cell in range(shares.offsets[segment], shares.offsets[segment + 1]):
                evidence[cell] += occurrences.values[slot] * row[shares.columns[cell]]
        for pair in pairs:
            row[table.columns[pair]] = 0
