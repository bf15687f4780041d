"""SampLEX (Vulić and Moens 2012): pairs of words that are spread alike over sub-corpora.

Each segment has a random key, and in a sub-corpus a word's signature is the sum of the keys of its
occurrences. Two words meet criteria 1 and 3 of section 2.2 just when their signatures are equal, so
a sampling round is linear in the text.
"""

import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.methods.samplex.settings import SamplexSettings
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import kernel, side_by_side
from bilex_gui.extract.single_words import word_pairs
from bilex_gui.extract.single_words.word_ranking import WordPairs
from bilex_gui.runtime.arrays import Floats, Ints, group_numbers, ranks_within
from bilex_gui.runtime.progress import Advance, Progress, stage

_ENTRIES_PER_TASK = 4_000_000
_SEVERAL = -2
_ONE_SEGMENT = 1 << 32


class Bags(NamedTuple):
    """Each segment's words with their counts. Target words are numbered after the source's."""

    offsets: Ints
    words: Ints
    counts: Ints
    keys: Ints
    source_words: int
    all_words: int


class _Task(NamedTuple):
    """Some of one round's sub-corpora."""

    segments: Ints
    size: int
    weight: float


def bags_of(sides: CorpusSides, random: np.random.Generator) -> Bags:
    both = sparse.hstack([word_pairs.word_counts(text) for text in sides], format="csr")
    keys = random.integers(2**64, size=both.shape[0], dtype=np.uint64) | np.uint64(1)
    return Bags(both.indptr, both.indices, both.data, keys, len(sides.source.words), both.shape[1])


def sizes_of_rounds(segments: int) -> list[int]:
    return [segments >> halvings for halvings in range(segments.bit_length())]


def weight_of(weighting: str, size: int, segments: int) -> float:
    return {"equal": 1, "printed": segments // size, "size": size / segments}[weighting]


def rank(sides: CorpusSides, settings: SamplexSettings, progress: Progress) -> Ranking:
    lexicon = sampled_lexicon(sides, settings, stage(progress, "sampling", 0, 0.95))
    sources, targets, weights = group_numbers(lexicon.indptr), lexicon.indices, lexicon.data
    forward = weights / lexicon.sum(axis=1)[sources]  # equation 1
    backward = weights / lexicon.sum(axis=0)[targets]
    rows = np.lexsort((-backward, -forward, sources))[ranks_within(sources) < settings.candidates]
    return word_pairs.ranking_of(
        sides,
        WordPairs(sources[rows], targets[rows], forward[rows]),
        stage(progress, "ranking", 0.95, 1),
        {"weight": weights[rows], "backward": backward[rows]},
    )


def sampled_lexicon(
    sides: CorpusSides, settings: SamplexSettings, advance: Advance
) -> sparse.csr_array:
    """The score of each pair of words, by the algorithm of section 2.3.2."""
    started, random = time.monotonic(), np.random.default_rng(settings.seed)
    bags = bags_of(sides, random)
    shape = bags.source_words, bags.all_words - bags.source_words
    done = 0.0

    def scores(tasks: list[_Task]) -> sparse.csr_array:
        def extract(task: _Task) -> Ints:
            thresholds = settings.frequency_above, settings.segments_above
            return extract_pairs(bags, task.segments, task.size, *thresholds)

        found = side_by_side(extract, tasks, lambda _: advance(done))
        weights = np.repeat([float(task.weight) for task in tasks], [len(pairs) for pairs in found])
        sources, targets = np.concatenate([np.zeros((0, 2), np.int32), *found]).T
        return sparse.csr_array((weights, (sources, targets)), shape)

    # The whole corpus and single segments can be sampled in one way only.
    whole, *others = sizes_of_rounds(len(bags.keys))
    fixed = scores([task for size in {whole, 1} for task in _round(bags, size, settings, random)])
    lexicon, firsts = sparse.csr_array(shape), np.full(shape[0], NONE)
    for iteration in range(1, settings.iterations + 1):
        tasks = [task for size in others[:-1] for task in _round(bags, size, settings, random)]
        known, lexicon = lexicon.nnz, lexicon + fixed + scores(tasks)
        earlier, firsts = firsts, _first_candidates(lexicon)
        changed = float(np.sum(firsts != earlier) / np.sum(firsts != NONE).clip(min=1))
        spent = (time.monotonic() - started) / settings.seconds if settings.seconds else 0
        if lexicon.nnz == known or changed < settings.settled or spent >= 1:
            break
        settling = settings.settled / changed if changed else 0
        done = max(done, iteration / settings.iterations, settling, spent)
    return lexicon


def _round(
    bags: Bags, size: int, settings: SamplexSettings, random: np.random.Generator
) -> Iterator[_Task]:
    """One sampling round (section 2.3.1). The last sub-corpus takes the leftover segments too."""
    segments = len(bags.keys)
    order = random.permutation(segments).astype(np.int32)
    step = size * max(1, _ENTRIES_PER_TASK * segments // (size * len(bags.words)))
    for part in np.split(order, range(step, segments - size + 1, step)):
        yield _Task(part, size, weight_of(settings.weighting, size, segments))


def _first_candidates(lexicon: sparse.csr_array) -> Ints:
    sources = group_numbers(lexicon.indptr)
    best: Floats = lexicon.max(axis=1).toarray().ravel()
    leading = np.flatnonzero(lexicon.data == best[sources])
    firsts = np.full(lexicon.shape[0], NONE)
    np.maximum.at(firsts, sources[leading], lexicon.indices[leading])
    return firsts


@kernel
def extract_pairs(
    bags: Bags, segments: Ints, size: int, frequency_above: int, segments_above: int
) -> Ints:
    """The pairs that meet all five criteria, in each run of `size` of these segments.

    The two thresholds are the paper's M_f and M_i.
    """
    offsets, words, counts, keys, source_words, all_words = bags
    signatures = np.zeros(all_words, np.uint64)
    tallies = np.zeros(all_words, np.int64)  # segments in the high half, occurrences in the low
    present = np.empty(all_words + 1, np.int32)
    # A hash table of signatures, with the source word and the target word that have each.
    slots = np.zeros(8 * all_words, np.uint64)
    owners = np.full((len(slots), 2), NONE, np.int32)
    used = np.empty(all_words + 1, np.int32)
    pairs = np.empty((1024, 2), np.int32)
    found, parts = 0, len(segments) // size
    for part in range(parts):
        distinct = 0
        for segment in segments[
            part * size : (part + 1) * size if part + 1 < parts else len(segments)
        ]:
            for entry in range(offsets[segment], offsets[segment + 1]):
                word = np.uint32(words[entry])
                present[distinct] = word
                distinct += tallies[word] == 0
                signatures[word] += keys[segment] * np.uint64(counts[entry])
                tallies[word] += _ONE_SEGMENT + counts[entry]

        bits = int(np.log2(distinct + 1)) + 2
        shift, last_slot, filled = np.uint64(64 - bits), np.uint64((1 << bits) - 1), 0
        for word in present[:distinct]:
            signature, tally = signatures[word], tallies[word]
            signatures[word], tallies[word] = 0, 0
            if tally % _ONE_SEGMENT <= frequency_above or tally // _ONE_SEGMENT <= segments_above:
                continue
            slot = signature >> shift
            while (slots[slot] != signature) & (slots[slot] != 0):
                slot = (slot + np.uint64(1)) & last_slot
            used[filled] = slot
            filled += slots[slot] == 0
            slots[slot], side = signature, int(word >= source_words)
            owners[slot, side] = word if owners[slot, side] == NONE else _SEVERAL

        if found + filled > len(pairs):
            pairs = np.concatenate((pairs, np.empty((found + filled, 2), np.int32)))
        for taken in used[:filled]:
            source, target = owners[taken, 0], owners[taken, 1]
            pairs[found, 0], pairs[found, 1] = source, target - source_words
            found += min(source, target) >= 0
            slots[taken], owners[taken, 0], owners[taken, 1] = 0, NONE, NONE
    return pairs[:found].copy()
