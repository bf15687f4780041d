"""The formulas for unaligned text against values worked out by hand, and kernels against twins."""

import itertools
import math
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import sparse
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import jensenshannon
from sklearn.tree import DecisionTreeClassifier

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.shared_documents import SharedDocuments
from bilex_gui.extract.comparable.word_lists import PlacePairs, WordList, WordLists
from bilex_gui.extract.methods.best.unaligned import edits, profile
from bilex_gui.extract.methods.cognate_anchors import anchors
from bilex_gui.extract.methods.rare_words.classification import tanimoto
from bilex_gui.extract.methods.rare_words.tree import Tree, f_measure
from bilex_gui.extract.methods.smoothing import divergence, neighbours
from bilex_gui.extract.methods.smoothing.settings import SmoothingSettings
from bilex_gui.extract.numeric import softmax
from tests.extract.plain import ignore, segments, text_of

tables = arrays(np.float32, (4, 5), elements=st.sampled_from([0, 0, 1, 2, 5]))


def matrix(rows):
    return sparse.csr_array(np.array(rows, np.float32))


def word_list_of(word_lists, documents=None, without=()):
    text = text_of(word_lists, documents)
    words = np.array([n for n, name in enumerate(text.words.names) if name not in without], int)
    return WordList(text, words, np.bincount(text.tokens)[words])


def every_pair(rows, columns):
    return PlacePairs(*np.indices((rows, columns)).reshape(2, -1))


@given(st.lists(segments(), min_size=1, max_size=5), st.booleans())
def test_window_counts_agree_with_their_twin(word_lists, skipping):
    language, weights = word_list_of([*word_lists, ["cat"]], without=["the"]), [0.5, 1, 0, 3, 0]
    expected = np.zeros((len(language),) * 2)
    for words in word_lists:
        kept = [word for word in words if not (skipping and word == "the")]
        for (i, word), (j, other) in itertools.product(enumerate(kept), repeat=2):
            if abs(i - j) <= 2 and "the" not in (word, other):
                expected[language.names.index(word), language.names.index(other)] += weights[
                    j - i + 2
                ]
    assert (
        matrices.window_counts(language, np.array(weights), skipping=skipping).toarray() == expected
    ).all()


@given(tables, tables)
def test_dots_and_nearest_agree_with_dense_arithmetic(ones, others):
    expected = ones @ others.T
    assert (
        matrices.paired_dots(matrix(ones), matrix(others), every_pair(4, 4), ignore)
        == expected.ravel()
    ).all()
    columns, values = matrices.nearest(
        matrices.products(matrix(ones), matrix(others)), (4, 4), 3, ignore
    )
    assert (columns == np.argsort(-expected, axis=1, kind="stable")[:, :3]).all()
    assert (values == np.take_along_axis(expected, columns, axis=1)).all()


def test_mutual_information_and_log_likelihood():
    counts = matrix([[15, 1], [1, 80]])
    contexts = 16**0.75 + 81**0.75  # 8 + 27
    assert matrices.ppmi(counts).toarray()[0] == pytest.approx(
        [math.log(15 / 16 / (8 / contexts)), 0]
    )
    # 2 * (15 ln(15/2.6392) + 2 ln(1/13.3608) + 80 ln(80/67.6392))
    assert matrices.log_likelihoods(counts).toarray()[0] == pytest.approx([68.6125, 0], abs=1e-2)


def test_a_context_is_split_equally_among_its_translations():
    dictionary = PlacePairs(np.array([0, 0, 1]), np.array([0, 1, 1]))
    assert (matrix([[0.6, 0.4]]) @ matrices.translator(dictionary, (2, 2))).toarray()[
        0
    ] == pytest.approx([0.3, 0.7])


@given(tables, tables)
def test_divergences_agree_with_scipy(ones, others):
    ones[:, 0] += 1
    others[:, 1] += 1
    found = neighbours.all_divergences(
        *(divergence.distributions(matrix(side)) for side in (ones, others))
    )
    assert found.ravel() == pytest.approx(
        [
            jensenshannon(*two) ** 2
            for two in itertools.product(ones.astype(float), others.astype(float))
        ],
        abs=1e-5,
    )


def test_smoothing_follows_equations_two_to_five():
    counts = np.array([[1, 1, 1, 1], [2, 1, 1, 0], [1, 1, 0, 0], [0, 0, 0, 3]], float)
    own = counts / counts.sum(axis=1, keepdims=True)
    contexts = neighbours.Contexts.of(matrix(counts), SmoothingSettings(beta=2), ignore)
    gammas = contexts.heuristic_gammas()
    assert gammas == pytest.approx([1, math.log(3, 4), 0.5, 0])
    weights = np.array([10 ** (-2 * jensenshannon(own[2], own[n]) ** 2) for n in (0, 1)])
    smoothed = (contexts.mixture(gammas) @ contexts.own).toarray()
    assert smoothed[2] == pytest.approx(0.5 * own[2] + 0.5 * weights @ own[:2] / weights.sum())
    assert smoothed[0] == pytest.approx(own[0])
    assert contexts.neighbours[[1]].indices.tolist() == [0]
    either = neighbours.Contexts.of(
        matrix(counts), SmoothingSettings(frequent_neighbours=False), ignore
    )
    assert sorted(either.neighbours[[1]].indices) == [0, 2]


def test_gamma_by_performance_follows_equation_six():
    """Among 99, a random rank is 50."""
    gammas = neighbours.performance_gammas(
        np.array([5, 10, 15, 99]), np.array([10.0, 20]), np.array([40.0, 10]), 99
    )
    assert gammas == pytest.approx([0.2, 0.2, 0.5, 0.8])


@given(tables)
def test_the_assignment_has_the_highest_sum(scores):
    pairs = every_pair(4, 5)
    chosen = neighbours.assigned(pairs, scores.ravel() / 5, 4, 5)
    assert len(set(pairs.targets[chosen])) == len(set(pairs.sources[chosen])) == chosen.sum()
    assert (
        scores.ravel()[chosen].sum() == scores[linear_sum_assignment(scores, maximize=True)].sum()
    )


def test_jaccard_and_tanimoto():
    source = word_list_of([["a"], ["a", "a"], ["a", "b"], ["a"]], documents=[0, 1, 2, -1])
    target = word_list_of([["x"], ["x"], ["y"], ["x"]], documents=[1, 2, 3, 3])
    shared, pairs = SharedDocuments(WordLists(source, target)), every_pair(2, 2)
    assert shared.jaccard(pairs, shared.counts(pairs, ignore)) == pytest.approx(
        [2 / 4, 0, 1 / 3, 0]
    )
    assert shared.jaccards()(slice(1, 2))[0] == pytest.approx([1 / 3, -np.inf])
    # (1, 2) and (2, 0)
    assert tanimoto(*(np.array([n]) for n in (2.0, 5.0, 4.0))) == pytest.approx([2 / 7])


def test_relevance_counts_sentences_and_leaves_out_the_word_itself():
    both, ratios = anchors.sentence_counts(word_list_of([["a", "b", "b"]] * 2 + [["c"]] * 2))
    assert both.toarray().tolist() == [[0, 2, 0], [2, 0, 0], [0, 0, 0]]
    assert ratios[0, 1] == pytest.approx(8 * math.log(2))


def test_a_tree_of_plain_numbers_gives_the_librarys_predictions(monkeypatch):
    features = np.random.default_rng(0).random((600, 2), np.float32)
    labels = features.prod(axis=1) > 0.3
    models, fit = [], DecisionTreeClassifier.fit
    monkeypatch.setattr(
        DecisionTreeClassifier,
        "fit",
        lambda model, *data: models.append(model) or fit(model, *data),
    )
    shares = Tree.grown(features, labels).shares(features)
    assert shares == pytest.approx(models[0].predict_proba(features)[:, 1])
    assert f_measure(np.array([1, 1, 1, 0], bool), np.array([1, 0, 0, 1], bool)) == pytest.approx(
        0.4
    )


@given(st.lists(st.text("abc", min_size=1, max_size=4), min_size=2, max_size=2))
def test_learned_spelling_agrees_with_its_twin(words):
    spellings = edits.Spellings([words[0], "abca"], [words[1], "abba"])
    gains = spellings.gains(PlacePairs(np.array([1]), np.array([1])))
    source, target = [*spellings.source.word(0), 0], spellings.target.word(0)

    @cache
    def best(i, j):
        edit = gains[source[i], source[i + 1]]
        options = [edit[edits.INSERT + target[j]] + best(i, j + 1)] if target[j] else []
        options += [edit[edits.DELETE] + best(i + 1, j)] if source[i] else []
        options += [edit[target[j]] + best(i + 1, j + 1)] if source[i] and target[j] else []
        return max(options, default=gains[0, 0, 0])

    found = spellings.scores(gains, every_pair(1, 1), ignore)
    assert found == pytest.approx([best(0, 0) / len("".join(words))], abs=1e-4)


def test_spelling_rules_are_learned_from_known_pairs():
    stems = ["log", "mag", "trag", "class", "plast", "crit"]
    spellings = edits.Spellings(
        [f"{stem}ique" for stem in stems], [*(f"{stem}ic" for stem in stems), "critiqua"]
    )
    gains = spellings.gains(PlacePairs(np.arange(5), np.arange(5)))
    by_rule, by_letters = spellings.scores(
        gains, PlacePairs(np.array([5, 5]), np.array([5, 6])), ignore
    )
    assert by_rule > by_letters


def test_the_mapping_undoes_a_rotation():
    random = np.random.default_rng(0)
    vectors, (rotation, _) = random.normal(size=(200, 8)), np.linalg.qr(random.normal(size=(8, 8)))
    ones, others = profile.mapping(vectors[:100], vectors[:100] @ rotation)
    assert vectors[100:] @ ones == pytest.approx(vectors[100:] @ rotation @ others, abs=1e-4)


def test_the_softmax_learns_the_odds_that_it_is_shown():
    """The first of two is right three times in four."""
    evidence, groups = np.array([[1.0], [0]] * 4), np.repeat(np.arange(4), 2)
    wanted = np.array([1, 0, 1, 0, 1, 0, 0, 1], bool)
    assert softmax.fitted(evidence, groups, wanted, np.zeros(1), 0) == pytest.approx(
        [math.log(3)], abs=1e-2
    )
