"""Each step of battle-royale selection against the paper, and the paper's own examples."""

import itertools

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from bilex_gui.extract.methods.battle_royale import pipeline
from bilex_gui.extract.methods.battle_royale.filters import FAILURES_NOTED, PASSED
from bilex_gui.extract.methods.battle_royale.settings import BattleRoyaleSettings
from bilex_gui.extract.relation_rules import TermPlaces, meeting, occurrences_of
from bilex_gui.model.relations import EliminationReason, Rule
from tests.extract import paper
from tests.extract.plain import ignore, segments, sides_of, starts_of

HOUSE = ["the", "big", "house", "is", "new"], ["la", "grande", "casa", "è", "nuova"]


def pair(text):
    return tuple(tuple(side.split()) for side in text.split("|"))


def met(bitext, a, b):
    """The product's rule, and the chance that `b` applies."""
    one, other = (
        [TermPlaces(starts_of(*two), len(two[0])) for two in zip(c, bitext, strict=True)]
        for c in (a, b)
    )
    found = meeting(bitext, one, other)
    return (found.rule, found.chance(occurrences_of(other))) if found else (None, 0)


@pytest.mark.parametrize(
    ("one", "other", "rule"),
    [
        ("the big|la grande", "the big|grande", Rule.CONCURRENCY),
        ("the big|la grande", "the big house|grande casa", Rule.INCLUSION),
        ("the big house|la grande casa", "house is new|è nuova", Rule.OVERLAP),
        ("the big house|la grande casa", "house is new|casa è nuova", Rule.AGREEMENT),
        ("the big|la grande", "big house|grande casa", Rule.AGREEMENT),
        ("big|grande", "new|nuova", None),
    ],
)
def test_the_big_house_is_new(one, other, rule):
    for a, b in itertools.permutations(map(pair, (one, other))):
        assert met(HOUSE, a, b) == paper.relation(HOUSE, a, b) == (rule, rule is not None)


def test_a_repeated_word_makes_a_conflict_soft():
    """Section 4.3: car may be macchina once, and auto once."""
    bitext = ["a", "car", "and", "a", "car"], ["una", "macchina", "e", "una", "auto"]
    assert met(bitext, pair("car|macchina"), pair("car|auto")) == (Rule.CONCURRENCY, 0.5)


@given(st.tuples(*[segments("abc", 6)] * 2))
def test_meetings_agree_with_the_papers_conditions(bitext):
    spans = [
        sorted({tuple(words[start : start + n]) for start in range(len(words)) for n in (1, 2, 3)})
        for words in bitext
    ]
    candidates = list(itertools.product(*spans))
    for a, b in itertools.product(candidates[::3], candidates):
        rule, chance = paper.relation(bitext, a, b)
        assert met(bitext, a, b) == (rule, pytest.approx(float(chance)))


@st.composite
def translated_corpora(draw):
    """Mostly word for word, so that many candidates pass the filters."""
    random = np.random.default_rng(draw(st.integers(0, 10**6)))
    corpus = []
    for _ in range(draw(st.integers(4, 12))):
        source = random.choice(list("abcdefg"), random.integers(1, 6)).tolist()
        target = [
            word.upper() if random.random() < 0.85 else random.choice(list("ABXY")).item()
            for word in source
        ]
        corpus.append(
            (source, target[::-1] if random.random() < 0.2 else target + ["Z"] * random.integers(2))
        )
    return corpus


rule_sets = st.builds(
    BattleRoyaleSettings,
    least_occurrences=st.integers(2, 3),
    longest=st.sampled_from([10, 2]),
    least_together=st.sampled_from([2, 1]),
    least_share=st.sampled_from([0.05, 0.5]),
    least_variety=st.sampled_from([1.0, 0.5, 0.75]),
    contestants=st.sampled_from([20, 3]),
    exhaustive=st.booleans(),
    as_printed=st.booleans(),
)


@given(translated_corpora(), rule_sets)
def test_the_selection_agrees_with_the_paper(corpus, rules):
    sides = sides_of(corpus)
    selection = pipeline.select(sides, rules, ignore)
    phrases = [
        [
            tuple(text.words.names[word] for word in text.tokens[start : start + length])
            for start, length in zip(side.positions[side.offsets[:-1]], side.lengths, strict=True)
        ]
        for text, side in zip(sides, selection[:2], strict=True)
    ]
    for side in paper.SIDES:
        counted = zip(phrases[side], np.diff(selection[side].offsets), strict=True)
        assert sorted(counted) == sorted(paper.phrases(corpus, side, rules).items())

    def order(candidate):
        return [phrases[side].index(candidate[side]) for side in paper.SIDES]

    found, outcome = selection.candidates, selection.outcome
    pairs = [
        (phrases[0][s], phrases[1][t]) for s, t in zip(found.sources, found.targets, strict=True)
    ]
    expected = paper.candidates(corpus, rules, order)
    standing = {one: rating for one, rating in expected.items() if rating[2] is None}
    for one, strength, failed in zip(pairs, found.strengths, found.failed, strict=True):
        assert (strength, None if failed == PASSED else failed) == (
            pytest.approx(expected[one][0]),
            expected[one][2],
        )
    for phrase in phrases[0]:
        noted, failing = (
            sum(one[0] == phrase and one not in standing for one in some)
            for some in (pairs, expected)
        )
        assert noted >= min(failing, FAILURES_NOTED)

    assume(standing)
    # Ties are broken alike only if both have the same last digits.
    standing = {
        one: (found.strengths[pairs.index(one)], *rating[1:]) for one, rating in standing.items()
    }
    turns = [row for row in np.argsort(outcome.turns) if outcome.turns[row] >= 0]
    for row, (one, lost, is_kept, winners) in zip(
        turns, paper.selection(corpus, standing, rules, order), strict=True
    ):
        assert (pairs[row], outcome.lost[row], selection.kept[row]) == (one, lost, is_kept)
        assert [*pairs, None][outcome.winners[row]] in winners


def commission_corpus():
    """The pair's neighbours vary a shade less than the word's: twice it is left untranslated."""
    corpus = [
        ([f"l{min(n, 2 + n % 10)}", "kommission", f"r{n}"], [f"x{n}", "commission", f"y{n}"])
        for n in range(40)
    ]
    for number in (0, 1):
        corpus[number][1].extend(["novel", f"z{number}"])
        corpus.append(([f"k{number}", "kommission", f"s{number}"], [f"v{number}"]))
    return corpus + [([f"p{n}"], [f"q{n}"]) for n in range(200)]


def first_candidates(**settings):
    ranking = pipeline.rank(sides_of(commission_corpus()), BattleRoyaleSettings(**settings), ignore)
    headwords = [ranking.headwords.written.texts[number] for number in ranking.headword_of]
    firsts = dict(reversed(list(zip(headwords, ranking.translations.texts, strict=True))))
    return firsts, ranking.eliminations.rows[:, 2].tolist()


def test_a_frequent_pair_is_not_stopped_for_a_shade_less_variety():
    assert first_candidates()[0]["kommission"] == "commission"


def test_the_paper_crowns_a_straggler_where_the_default_would_not():
    assert first_candidates(as_printed=True, least_share=0.01)[0]["kommission"] == "novel"
    firsts, reasons = first_candidates(least_variety=1, least_share=0.01)
    assert "kommission" not in firsts
    assert EliminationReason.STRAGGLER in reasons
