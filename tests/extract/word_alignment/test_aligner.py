"""Each kernel of the aligner against a slow twin that follows the formulas to the letter."""

import itertools
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.extract.word_alignment import aligner, hmm, model1
from bilex_gui.extract.word_alignment.bitext import (
    LONGEST_PIECE,
    NULL_SHARE,
    PLACES,
    SMOOTHING,
    bitext_of,
)
from bilex_gui.extract.word_alignment.learnt_pairs import UNSEEN_COUNT, LearntPairs
from bilex_gui.runtime.arrays import group_numbers, offsets_of
from tests.extract.plain import ignore, sides_of

WORDS = 5


def corpora(longest):
    segment = st.lists(st.integers(0, WORDS - 1), max_size=longest)
    pairs = st.lists(st.tuples(segment, segment), min_size=1, max_size=5)
    return pairs.filter(lambda corpus: any(source and target for source, target in corpus))


def as_bitext(corpus, words=WORDS):
    sides = list(zip(*corpus, strict=True))
    return bitext_of(
        tuple(np.array([word for segment in side for word in segment], np.int32) for side in sides),
        tuple(offsets_of(np.array([len(segment) for segment in side])) for side in sides),
        (words, words),
    )


class PlainModel:
    """Direction 0 writes the target from the source, and direction 1 the reverse."""

    def __init__(self, corpus, counts):
        self.counts = counts
        self.totals = np.zeros((2, WORDS))
        for pair, count in counts.items():
            self.totals[[0, 1], pair] += count
        frequencies = [
            [sum(pair[side].count(word) for pair in corpus) for word in range(WORDS)]
            for side in (0, 1)
        ]
        left_over = np.maximum(frequencies - self.totals, 0) + 0.01
        self.nulls = NULL_SHARE * left_over / left_over.sum(axis=1, keepdims=True)

    def emission(self, direction, given_word, written):
        pair = (written, given_word) if direction else (given_word, written)
        return (
            (1 - NULL_SHARE)
            * self.counts.get(pair, 0)
            / (self.totals[direction, given_word] + SMOOTHING)
        )

    def null(self, direction, written):
        return self.nulls[1 - direction, written]


def plain_model1_posteriors(model, source, target):
    def chance(direction, given_words, given_word, written):
        total = sum(model.emission(direction, word, written) for word in given_words)
        null = model.null(direction, written) * len(given_words)
        return model.emission(direction, given_word, written) / (total + null)

    return {
        (i, j): (chance(0, source, s, t), chance(1, target, t, s))
        for (i, s), (j, t) in itertools.product(enumerate(source), enumerate(target))
    }


def plain_model1(corpus, rounds):
    counts = defaultdict(float)
    for source, target in corpus:
        for pair in itertools.product(source, target):
            counts[pair] += 1 / len(target)
    for _ in range(rounds - 1):
        model, counts = PlainModel(corpus, counts), defaultdict(float)
        for source, target in corpus:
            for (i, j), (forward, backward) in plain_model1_posteriors(
                model, source, target
            ).items():
                counts[source[i], target[j]] += forward * backward
    return PlainModel(corpus, counts)


def cells_of(bitext, lattice):
    """Each cell as (segment, source place, target place)."""
    positions = group_numbers(lattice.offsets)
    segments = group_numbers(bitext.source.offsets)[positions]
    return list(
        zip(
            segments,
            positions - bitext.source.offsets[segments],
            lattice.cells % PLACES,
            strict=True,
        )
    )


@given(corpora(longest=6), st.integers(1, 3))
def test_model1_agrees_with_its_twin(corpus, rounds):
    bitext = as_bitext(corpus)
    lattice, counts = model1.likely_links(bitext, rounds, ignore)
    model = plain_model1(corpus, rounds)
    pairs = list(zip(lattice.pair_sources, lattice.pair_targets, strict=True))
    assert counts == pytest.approx([model.counts[pair] for pair in pairs], rel=1e-3)

    firsts = lattice.first_pairs[bitext.source.words[group_numbers(lattice.offsets)]]
    kept = dict(zip(cells_of(bitext, lattice), firsts + lattice.cells // PLACES, strict=True))
    for segment, (source, target) in enumerate(corpus):
        for (i, j), both in plain_model1_posteriors(model, source, target).items():
            if max(both) > 1.01 * model1.LEAST_POSTERIOR:
                assert pairs[kept[segment, i, j]] == (source[i], target[j])
            elif max(both) < 0.99 * model1.LEAST_POSTERIOR:
                assert (segment, i, j) not in kept


def plain_hmm(model, direction, given_words, written, allowed, jumps, jump_counts):
    """Posteriors by (given place, written place), from a sum over every alignment."""

    def jump(origin, state):
        reach = sum(
            jumps[hmm.NO_JUMP - (other - origin)] for other in range(1, len(given_words) + 1)
        )
        return jumps[hmm.NO_JUMP - (state - origin)] / reach

    posteriors, moves, total = defaultdict(float), np.zeros(len(jumps)), 0
    options = [
        [None, *(i for i in range(len(given_words)) if (i, j) in allowed)]
        for j in range(len(written))
    ]
    for path in itertools.product(*options):
        weight, state, distances = 1.0, 0, []
        for i, word in zip(path, written, strict=True):
            if i is None:
                weight *= model.null(direction, word)
            else:
                weight *= jump(state, i + 1) * model.emission(direction, given_words[i], word)
                distances.append(i + 1 - state)
                state = i + 1
        total += weight
        for j, i in enumerate(path):
            posteriors[i, j] += weight
        for distance in distances:
            moves[hmm.NO_JUMP - distance] += weight
    jump_counts += moves / total
    return {cell: weight / total for cell, weight in posteriors.items()}


@given(corpora(longest=4))
def test_the_hmm_agrees_with_a_sum_over_every_alignment(corpus):
    bitext = as_bitext(corpus)
    lattice, first_counts = model1.likely_links(bitext, 2, ignore)
    cells = cells_of(bitext, lattice)
    pairs = list(zip(lattice.pair_sources, lattice.pair_targets, strict=True))

    counts, jumps = dict(zip(pairs, first_counts, strict=True)), np.stack([hmm.first_jumps()] * 2)
    for _ in range(2):
        model, counts, expected = PlainModel(corpus, counts), defaultdict(float), {}
        jump_counts = hmm.PRIOR_JUMPS * np.stack([hmm.first_jumps()] * 2).astype(float)
        for segment, (source, target) in enumerate(corpus):
            allowed = [(i, j) for number, i, j in cells if number == segment]
            turned = [(j, i) for i, j in allowed]
            forward = plain_hmm(model, 0, source, target, allowed, jumps[0], jump_counts[0])
            backward = plain_hmm(model, 1, target, source, turned, jumps[1], jump_counts[1])
            for i, j in allowed:
                expected[segment, i, j] = forward[i, j], backward[j, i]
                counts[source[i], target[j]] += forward[i, j] * backward[j, i]
        jumps = jump_counts
        cells = [cell for cell, both in expected.items() if max(both) >= hmm.LEAST_POSTERIOR]

    left, posteriors = hmm.train(bitext, lattice, first_counts, 0 * first_counts, 2, ignore)
    assert cells_of(bitext, left) == cells
    assert np.stack(posteriors, axis=1) == pytest.approx(
        np.reshape([expected[cell] for cell in cells], (-1, 2)), abs=1e-3
    )


@given(corpora(longest=6), corpora(longest=6))
def test_the_cells_of_unseen_segments_agree_with_their_twin(sample, corpus):
    lattice, counts = model1.likely_links(as_bitext(sample), 2, ignore)
    learnt = LearntPairs.of(lattice, hmm.learn(as_bitext(sample), lattice, counts, 0, 0, ignore))
    known = dict(zip(zip(*lattice[-2:], strict=True), counts, strict=True))
    model = PlainModel(sample, known)
    model.counts = {
        pair: max(known.get(pair, 0), UNSEEN_COUNT)
        for pair in itertools.product(range(WORDS), repeat=2)
    }
    chances = {
        (segment, *cell): max(both) / model1.LEAST_POSTERIOR
        for segment, pair in enumerate(corpus)
        for cell, both in plain_model1_posteriors(model, *pair).items()
    }
    bitext = as_bitext(corpus)
    found = learnt.lattice(bitext)
    cells = cells_of(bitext, found)
    assert {cell for cell in chances if chances[cell] > 1.01} <= set(cells)
    assert all(chances[cell] > 0.99 for cell in cells)
    pairs = [(corpus[segment][0][i], corpus[segment][1][j]) for segment, i, j in cells]
    slots = found.first_pairs[[source for source, _ in pairs]] + found.cells // PLACES
    assert learnt.model.counts[slots] == pytest.approx([model.counts[pair] for pair in pairs])


def test_a_sample_teaches_the_links_of_the_other_segments_and_new_words_find_each_other():
    rng = np.random.default_rng(0)
    numbers = [rng.choice(30, 5, replace=False).tolist() for _ in range(400)] + [[1, 2, 99, 3]]
    sides = sides_of([([f"a{n}" for n in one], [f"b{n}" for n in one[::-1]]) for one in numbers])
    segmentations = [aligner.Segmentation.of([[name] for name in t.words.names]) for t in sides]
    sample = np.arange(len(numbers)) < 200
    links, *linked = aligner.align_by_sample(sides, segmentations, sample, [], ignore)
    is_sure = (links.forward > 200) & (links.backward > 200)
    mirrored = [
        token
        for start, end in itertools.pairwise(sides.source.offsets)
        for token in range(start, end)[::-1]
    ]
    assert group_numbers(links.offsets)[is_sure].tolist() == list(range(len(mirrored)))
    assert links.targets[is_sure].tolist() == mirrored
    assert min(side.min() for side in linked) > 0.6


def test_very_long_and_lopsided_segments_are_cut_and_lose_no_token():
    corpus = [([1] * (2 * LONGEST_PIECE + 1), [2] * 900), ([1], [2] * 700), ([3], [4])]
    bitext = as_bitext(corpus)
    assert np.diff(bitext.source.offsets).tolist() == [667, 667, 667, 1, 1]
    assert np.diff(bitext.target.offsets).tolist() == [300, 300, 300, 700, 1]
    lattice, counts = model1.likely_links(bitext, 3, ignore)
    _, posteriors = hmm.train(bitext, lattice, counts, 0 * counts, 2, ignore)
    assert np.isfinite(posteriors).all()
    assert min(posteriors.forward[-1], posteriors.backward[-1]) > 0.5


@given(corpora(longest=5), st.data())
def test_links_between_pieces_come_back_as_links_between_tokens(corpus, data):
    sides = sides_of([[[f"w{word}" for word in side] for side in pair] for pair in corpus])
    wanted = np.array([data.draw(st.booleans()) for _ in corpus])
    # Every second word has two pieces.
    pieces = [
        [[name, "x"][: 1 + number % 2] for number, name in enumerate(text.words.names)]
        for text in (sides.source, sides.target)
    ]
    segmentations = tuple(map(aligner.Segmentation.of, pieces))

    spread, offsets = segmentations[0].spread(sides.source, wanted)
    tokens = segmentations[0].tokens_of_pieces(sides.source, wanted)
    plain = [
        (sides.source.segment_of[token], token, name)
        for token, word in enumerate(sides.source.tokens)
        for name in pieces[0][word]
        if wanted[sides.source.segment_of[token]]
    ]
    names = [segmentations[0].names[piece] for piece in spread]
    assert list(zip(group_numbers(offsets), tokens, names, strict=True)) == plain

    links, source_linked, target_linked = aligner.align(sides, segmentations, wanted, [], ignore)
    sources, agreed = group_numbers(links.offsets), links.forward / 255 * links.backward / 255
    assert wanted[sides.source.segment_of[sources]].all()
    assert (sides.source.segment_of[sources] == sides.target.segment_of[links.targets]).all()
    for ends, sums in ((sources, source_linked), (links.targets, target_linked)):
        assert sums == pytest.approx(np.bincount(ends, agreed, len(sums)), abs=0.03)
