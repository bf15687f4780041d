"""SampLEX and its baselines, against twins that follow Vulić and Moens (2012) to the letter."""

import itertools
import math
from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.extract.methods.dice import dice
from bilex_gui.extract.methods.ibm1 import probabilities
from bilex_gui.extract.methods.samplex import sampling
from bilex_gui.extract.methods.samplex.settings import SamplexSettings
from bilex_gui.extract.numeric.log_likelihood import llr
from bilex_gui.extract.single_words import association
from tests.extract.plain import bitexts, ignore, sides_of

RULES = SamplexSettings(candidates=50, iterations=3, settled=0)
# Every word but pluie and rain is in a segment of its own, or has a twin on its own side.
RAIN = [
    (["pluie", "après", "pluie"], ["rain", "after", "upon", "rain"]),
    (["la", "pluie", "tombe"], ["the", "rain", "falls"]),
    (["sans", "pluie", "aucune"], ["no", "rain"]),
]


def scores_of(ranking):
    sources = [ranking.headwords.written.texts[place] for place in ranking.headword_of]
    return dict(
        zip(zip(sources, ranking.translations.texts, strict=True), ranking.scores, strict=True)
    )


def plain_pairs(items, frequency_above, segments_above):
    """The five criteria of section 2.2."""

    def meet_the_first_four(source, target):
        of_source = [words.count(source) for words, _ in items]
        of_target = [words.count(target) for _, words in items]
        return (
            sum(of_source) == sum(of_target) > frequency_above
            and of_source == of_target
            and np.count_nonzero(of_source) > segments_above
        )

    words = [{word for item in items for word in item[side]} for side in (0, 1)]
    pairs = [pair for pair in itertools.product(*words) if meet_the_first_four(*pair)]
    return [
        pair
        for pair in pairs
        if not any((pair[0] == other[0]) != (pair[1] == other[1]) for other in pairs)
    ]


def plain_sub_corpora(items, size):
    """Section 2.3.1, after the shuffle."""
    count = len(items) // size
    return [items[n * size : (n + 1) * size] for n in range(count - 1)] + [
        items[(count - 1) * size :]
    ]


def extracted(bitext, order, size, *thresholds):
    sides = sides_of(bitext)
    bags = sampling.bags_of(sides, np.random.default_rng(0))
    found = sampling.extract_pairs(bags, np.array(order, np.int32), size, *thresholds)
    return Counter((sides.source.words.names[s], sides.target.words.names[t]) for s, t in found)


@given(bitexts(longest=3, most=9), st.integers(0, 2), st.integers(0, 1), st.data())
def test_a_sampling_round_agrees_with_its_twin(bitext, frequency_above, segments_above, data):
    order = data.draw(st.permutations(range(len(bitext))))
    size = data.draw(st.integers(1, len(bitext)))
    assert extracted(bitext, order, size, frequency_above, segments_above) == Counter(
        pair
        for items in plain_sub_corpora([bitext[n] for n in order], size)
        for pair in plain_pairs(items, frequency_above, segments_above)
    )


@pytest.mark.parametrize(
    ("more", "thresholds", "is_found"),
    [
        ([], (0, 0), True),
        ([], (3, 2), True),
        ([], (4, 0), False),
        ([], (0, 3), False),
        ([(["pluie"], ["shower", "x"])], (0, 0), False),
        ([(["pluie", "pluie"], ["rain"]), (["pluie"], ["rain", "rain"])], (0, 0), False),
    ],
)
def test_pluie_and_rain(more, thresholds, is_found):
    """The paper's example: twice in one segment, and once in each of two more."""
    bitext = RAIN + more
    found = extracted(bitext, range(len(bitext)), len(bitext), *thresholds)
    assert list(found) == [("pluie", "rain")] * is_found


def test_a_second_word_with_the_same_spread_spoils_the_pair():
    bitext = [(source, target + ["wet"] * target.count("rain")) for source, target in RAIN]
    assert not extracted(bitext, range(3), 3, 0, 0)


@given(bitexts(longest=3, most=9), st.sampled_from(["equal", "printed", "size"]), st.integers(0, 9))
def test_the_whole_algorithm_agrees_with_its_twin(bitext, weighting, seed):
    """The twin draws the same numbers: keys, two shuffles that cannot matter, then the rest."""
    random, total = np.random.default_rng(seed), len(bitext)
    sampling.bags_of(sides_of(bitext), random)
    for _ in {1, total}:
        random.permutation(total)
    lexicon = Counter()
    for _ in range(RULES.iterations):
        known, size = len(lexicon), total
        while size > 0:
            order = range(total) if size in (1, total) else random.permutation(total)
            for items in plain_sub_corpora([bitext[n] for n in order], size):
                for pair in plain_pairs(items, 0, 0):
                    lexicon[pair] += {"equal": 1, "printed": total // size, "size": size / total}[
                        weighting
                    ]
            size //= 2
        if len(lexicon) == known:
            break

    def share(pair, side):
        return lexicon[pair] / sum(lexicon[other] for other in lexicon if other[side] == pair[side])

    ranking = sampling.rank(
        sides_of(bitext), replace(RULES, weighting=weighting, seed=seed), ignore
    )
    found = scores_of(ranking)
    assert found == pytest.approx({pair: share(pair, 0) for pair in lexicon})
    assert ranking.evidence["backward"] == pytest.approx([share(pair, 1) for pair in found])
    assert ranking.evidence["weight"] == pytest.approx([lexicon[pair] for pair in found])


def test_a_round_that_is_cut_into_tasks_loses_no_segment(monkeypatch):
    random = np.random.default_rng(0)
    sides = sides_of(random.choice(list("abcdefghijklmnopqrst"), (101, 2, 3)).tolist())
    whole = sampling.sampled_lexicon(sides, RULES, ignore)
    monkeypatch.setattr(sampling, "_ENTRIES_PER_TASK", 40)
    assert whole.nnz > 0
    assert (sampling.sampled_lexicon(sides, RULES, ignore) != whole).nnz == 0


@pytest.mark.parametrize(
    ("rules", "iterations"),
    [
        ({"iterations": 4}, 4),
        ({"seconds": 1e-9}, 1),
        ({"settled": 1}, 2),
        ({"frequency_above": 999}, 0),
    ],
)
def test_each_stopping_rule_stops(rules, iterations):
    random = np.random.default_rng(0)
    bitext = [
        (["always"], ["toujours"]),
        *random.integers(40, size=(127, 2, 3)).astype(str).tolist(),
    ]
    rules = replace(RULES, **{"iterations": 1000, "weighting": "size", **rules})
    found = sampling.sampled_lexicon(sides_of(bitext), rules, ignore)
    expected = sampling.sampled_lexicon(
        sides_of(bitext), replace(rules, iterations=iterations, seconds=0, settled=0), ignore
    )
    assert (found != expected).nnz == 0
    assert (found.nnz > 0) == (iterations > 0)


def plain_llr(k, m, l, n):  # noqa: E741 - the paper's letters
    total = k + l + m + n
    if k / total <= (k + m) / total * (k + l) / total + 1e-12:
        return 0
    cells = ((k, k + m, k + l), (m, k + m, m + n), (l, l + n, k + l), (n, l + n, m + n))
    return 2 * sum(
        seen * math.log(seen * total / row / column) for seen, row, column in cells if seen
    )


@given(bitexts(longest=4, most=9))
def test_dice_and_llr_agree_with_their_twins(bitext):
    tables = {
        (source, target): [
            sum((source in one, target in other) == cell for one, other in bitext)
            for cell in itertools.product((True, False), repeat=2)
        ]
        for one, other in bitext
        for source, target in itertools.product(one, other)
    }
    for measure, plain in {
        dice: lambda both, source, target, _: 2 * both / (2 * both + source + target),
        llr: plain_llr,
    }.items():
        ranking = association.rank(sides_of(bitext), measure, 50, ignore)
        found = scores_of(ranking)
        assert found == pytest.approx({pair: plain(*n) for pair, n in tables.items() if plain(*n)})
        assert ranking.segments.tolist() == [tables[pair][0] for pair in found]


def test_llr_gives_a_published_value():
    """Dunning (1993), table 2: "the swiss" has the counts 110, 2442, 111 and 29114, and 270.72."""
    counts = (np.array([float(n)]) for n in (110, 110 + 2442, 110 + 111))
    assert llr(*counts, 110 + 2442 + 111 + 29114) == pytest.approx([270.72], abs=0.01)


@given(bitexts(longest=5), st.integers(1, 4))
def test_ibm1_agrees_with_its_twin(bitext, iterations):
    chances = defaultdict(lambda: 1.0)
    for _ in range(iterations):
        counts, totals = Counter(), Counter()
        for sources, targets in bitext:
            for target in targets:
                evidence = sum(chances[source, target] for source in [None, *sources])
                for source in [None, *sources]:
                    counts[source, target] += chances[source, target] / evidence
                    totals[source] += chances[source, target] / evidence
        chances = {pair: count / totals[pair[0]] for pair, count in counts.items()}
    found = scores_of(probabilities.rank(sides_of(bitext), iterations, 50, ignore))
    assert found == pytest.approx({pair: p for pair, p in chances.items() if pair[0]}, rel=1e-4)
