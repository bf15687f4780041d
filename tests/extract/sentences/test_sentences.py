import math
from collections import Counter
from itertools import combinations, pairwise

import numpy as np
import pytest
from scipy import sparse, stats

from bilex_gui.extract.sentences import lattice as lattices
from bilex_gui.extract.sentences.aligner import LEAST_SURE, Aligner, align
from bilex_gui.extract.sentences.band import Band
from bilex_gui.extract.sentences.chains import heaviest_chain
from bilex_gui.extract.sentences.competitive_linking import link_counts
from bilex_gui.extract.sentences.documents import Documents, Sentence
from bilex_gui.extract.sentences.glossary import GlossaryBuilder
from bilex_gui.extract.sentences.group_model import SHAPES
from bilex_gui.extract.sentences.word_evidence import word_evidence
from tests.translated import Damage, chances_of, damaged, f1, invented_segments, libraries_of

LANGUAGES = "la", "el"


def quiet(share):
    pass


def cells_of(band):
    return [(i, j) for i, span in enumerate(zip(*band[:2], strict=True)) for j in range(*span)]


def lattice_of(sides):
    aligner = Aligner(*libraries_of([sides], LANGUAGES))
    aligner.learn(aligner.groups(quiet), quiet)
    return aligner.lattice(np.zeros(2, int), np.array([len(side) for side in sides]), quiet)


@pytest.mark.parametrize("seed", range(5))
def test_the_heaviest_chain_is_the_best_of_all_ordered_subsets(seed):
    chance = np.random.default_rng(seed)
    starts = chance.integers(0, 9, (11, 2))
    stops, weights = starts + chance.integers(1, 3, (11, 2)), chance.random(11)

    def is_ordered(chain):
        return all((stops[one] <= starts[other]).all() for one, other in pairwise(chain))

    subsets = (own for n in range(1, 9) for own in combinations(np.argsort(starts[:, 0]), n))
    best = max(filter(is_ordered, subsets), key=lambda chain: weights[list(chain)].sum())
    assert heaviest_chain(starts, stops, weights).tolist() == list(best)


def test_linking_agrees_with_taking_pairs_in_order_of_score():
    chance = np.random.default_rng(0)
    ones, others = chance.random((2, 30, 12)) < 0.4
    scores = chance.random((12, 12)) * (chance.random((12, 12)) < 0.5)
    expected = np.zeros((12, 12))
    for one, other in zip(ones.copy(), others.copy(), strict=True):
        for row, column in sorted(np.argwhere(scores), key=lambda at: -scores[tuple(at)]):
            if one[row] and other[column]:
                one[row] = other[column] = False
                expected[row, column] += 1
    found = link_counts(*(sparse.csr_array(1.0 * own) for own in (ones, others, scores)), quiet)
    assert (found.toarray() == expected).all()


def test_word_evidence_agrees_with_the_formula():
    collections = libraries_of([list(zip(*invented_segments(30), strict=True))], LANGUAGES)
    given, other = sides = tuple(documents.stemmed() for documents in collections)
    diagonal = np.arange(30).repeat(2).reshape(-1, 2)
    builder = GlossaryBuilder(
        sides, tuple(list(documents.stem_numbers) for documents in collections)
    )
    direction = builder.from_groups(diagonal, diagonal + 1, quiet).forward
    lifts = direction.lifts.matrix(direction.other_stems).toarray() + direction.unexplained[:, None]
    band, logs = word_evidence(given, other, direction, Band.along(diagonal[1:], 30, 30), quiet)
    for cell, (row, column) in enumerate(cells_of(band)):
        for size in range(1, min(row, 4) + 1 if column else 0):
            own, theirs = given.part(row - size, row).stems, other.part(column - 1, column).stems
            expected = np.log((1 + lifts[own][:, theirs].sum(axis=0)) / (1 + len(own))).sum()
            assert logs[cell, size - 1] == pytest.approx(expected, abs=1e-3)


def plain_score(lattice, start, stop):
    model, sides = lattice.model, (lattice.source, lattice.target)
    sizes = [stop[side] - start[side] for side in (0, 1)]
    score = model.shapes[SHAPES.tolist().index(sizes)]
    if 0 in sizes:
        side = sizes.index(1)
        return score + model.alone[side, sides[side].endings[start[side]]]
    one, other = (own.ends[stop[side]] - own.ends[start[side]] for side, own in enumerate(sides))
    one, other = one * model.ratio**0.5, other / model.ratio**0.5
    score += stats.t.logpdf(one - other, 4, scale=model.spread * ((one + other) / 2) ** 0.5)
    score += model.closing[sides[0].endings[stop[0] - 1], sides[1].endings[stop[1] - 1]]
    for side, own in enumerate(sides):
        score += own.surprises[stop[side], sizes[side] - 1] / 2
        score += model.inside[side, own.endings[start[side] : stop[side] - 1]].sum()
        cells = cells_of(own.words.band)
        for column in range(start[1 - side] + 1, stop[1 - side] + 1):
            score += own.words.logs[cells.index((stop[side], column)), sizes[side] - 1] / 2
    return score


def plain_total(cells, weights):
    """The summed weight of all paths. A gap goes on from its likelier neighbour."""
    total, gaping = Counter(), Counter()
    for i, j in cells:
        ways = [(i - height, j - width) for height, width in SHAPES.tolist()]
        grouped = sum(total[way] * weights.get((*way, i, j), 0) for way in ways) if i + j else 1
        skipped = max(gaping[i - 1, j], gaping[i, j - 1]) * math.exp(lattices.GAP_SENTENCE)
        total[i, j] = grouped + skipped
        gaping[i, j] = grouped * math.exp(lattices.GAP_OPENING) + skipped
    return total[cells[-1]]


@pytest.mark.parametrize("gap", [0, 5])
def test_a_groups_chance_is_the_share_of_all_paths_that_goes_with_it(gap):
    lattice = lattice_of(damaged(invented_segments(16), Damage(0.2, 0.2, 0.1, gap)).sides)
    cells = cells_of(lattice.band)
    weights = {
        (*start, *stop): math.exp(plain_score(lattice, start, stop))
        for stop in cells
        for start in map(tuple, (stop - SHAPES).tolist())
        if start in cells
    }
    total, found = plain_total(cells, weights), lattices.likely_groups(lattice, quiet)
    assert (found.chances < 0.9).any()
    for start, stop, chance in zip(*found, strict=True):
        without = plain_total(cells, weights | {(*start, *stop): 0})
        assert chance == pytest.approx(1 - without / total, abs=1e-3)


@pytest.mark.parametrize(("height", "width"), [(1, 1), (1, 900), (900, 1), (700, 400)])
def test_a_band_joins_the_corners_and_transposes(height, width):
    band = Band.along(np.zeros((0, 2), int), height, width)
    cells = cells_of(band)
    assert (cells[0], cells[-1]) == ((0, 0), (height, width))
    assert (band.starts[1:] < band.stops[:-1]).all()
    assert sorted((i, j) for j, i in cells_of(band.transposed())) == cells


def test_the_band_follows_a_long_gap_and_stays_narrow():
    sides, truth = damaged(invented_segments(2500), Damage(gap=400))
    assert f1(chances_of(sides, LANGUAGES), truth) > 0.96
    assert lattice_of(sides).band.offsets[-1] < 100 * len(sides[0])


def test_languages_with_nothing_in_common_are_learned():
    sides, truth = damaged(invented_segments(400, names=0), Damage(0.12, 0.12, 0.08))
    first, last = (chances_of(sides, LANGUAGES, passes) for passes in (1, 4))
    assert f1(first, truth) < 0.9 < 0.95 < f1(last, truth)
    sure = {group for group, chance in last.items() if chance >= LEAST_SURE}
    assert len(sure & truth) > 0.98 * len(sure) > 0.8 * len(truth)


def test_paragraphs_help_where_words_say_little():
    sides, truth = damaged(invented_segments(150, names=0), Damage(0.15, 0.15, 0.1))

    def score(openings):
        collections = [Documents(language) for language in LANGUAGES]
        for side, documents in enumerate(collections):
            own = {group[side] for group in openings}
            documents.add_document(Sentence(text, at in own) for at, text in enumerate(sides[side]))
        found = align(*collections, quiet, passes=1)
        return f1([tuple(group) for group in np.hstack(found[:2]).tolist()], truth)

    assert score(sorted(truth)[::3]) > score([]) + 0.05


@pytest.mark.parametrize(
    ("sides", "pairs"),
    [
        ((["Eins."], ["One."]), 1),
        ((["\u200e"], ["\u200e"]), 1),
        ((["9" * 6000], ["٩" * 6000]), 1),
        ((["Anfang.", "Wort " * 5000], ["Start.", "word " * 5000]), 2),
        ((["…"] * 40, ["!"] * 3), 0),
    ],
)
def test_odd_documents_are_aligned_or_left_alone(sides, pairs):
    assert list(chances_of(sides, ("de", "en"))) == [(n, n, n + 1, n + 1) for n in range(pairs)]
