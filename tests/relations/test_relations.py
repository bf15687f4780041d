import pytest

from bilex_gui import Pair, Project, Rule
from bilex_gui.relations.inspection import inspect
from bilex_gui.relations.known_pairs import CandidateIndex
from tests.extract import paper
from tests.extract.plain import ignore
from tests.support import bridge_segments


@pytest.fixture
def house(tmp_path):
    """The paper's segment, and no run."""
    with Project.create(tmp_path / "a.bilex", source="en", target="it") as project:
        project.import_segments("paper", [("The big house is new", "La grande casa è nuova")])
        yield project


@pytest.fixture
def bridges(project_path):
    with Project.open(project_path) as project:
        yield project


def accept(project, *pairs):
    for pair in pairs:
        project.correct(*pair.split("|"))


def test_accepted_entries_meet_by_each_rule_without_any_run(house):
    accept(
        house,
        "the big house|grande casa",
        "big|nuova",
        "house is new|è nuova",
        "house|casa",
        "new|nuova",
    )
    found = house.relations("THE BIG HOUSE", "la grande casa")
    assert [(one.relation, one.source, one.rule, one.segments, one.hard) for one in found] == [
        ("conflict", "big", Rule.INCLUSION, 1, True),
        ("conflict", "house is new", Rule.OVERLAP, 1, True),
        ("conflict", "the big house", Rule.CONCURRENCY, 1, True),
        ("alliance", "house", Rule.AGREEMENT, 1, False),
    ]


@pytest.mark.parametrize("pair", [("unicorn", "casa"), ("house", ""), ("", "")])
def test_a_pair_that_is_in_no_segment_meets_no_other(house, pair):
    accept(house, "house|casa")
    assert house.relations(*pair) == []


@pytest.mark.parametrize("method", ["best", "dice", "battle-royale"])
def test_relations_agree_with_the_paper_over_all_candidates(tmp_path, method):
    def words(text):
        return text.lower().replace(".", " .").split()

    segments = bridge_segments(40)
    corpus = [tuple(map(words, segment)) for segment in segments]
    with Project.create(tmp_path / "a.bilex", source="de", target="en", units="forms") as project:
        project.import_segments("bridges", segments)
        project.extract(method)
        others = {
            (one.source, one.target): (tuple(words(one.source)), tuple(words(one.target)))
            for one in project.candidates()
        }
        found = {one.pair: one for one in project.relations("die Brücke", "bridge")}
    own, expected = (("die", "brücke"), ("bridge",)), {}
    holding = [bitext for bitext in corpus if paper.occ_ct(bitext, own)]
    for pair, other in others.items():
        met = [
            paper.relation(bitext, other, own) for bitext in holding if paper.occ_ct(bitext, other)
        ]
        if met := [(rule, chance) for rule, chance in met if rule]:
            shut_out = sum(chance == 1 and rule is not Rule.AGREEMENT for rule, chance in met)
            is_hard = 2 * shut_out >= sum(paper.occ_ct(bitext, other) > 0 for bitext in corpus)
            expected[pair] = (
                len(met),
                pytest.approx(sum(chance for _, chance in met) / len(holding)),
                is_hard,
            )
    assert expected
    assert {pair: (one.segments, one.strength, one.hard) for pair, one in found.items()} == expected


def test_an_inflected_form_in_the_segment_is_the_same_pair(empty):
    empty.import_segments(
        "one", [("Zwei alte Brücken", "Two old bridges"), ("Die Brücke", "The bridge")]
    )
    empty.correct("Brücke", "bridge")
    assert [(one.pair, one.rule) for one in empty.relations("alte Brücken", "old bridges")] == [
        (("Brücke", "bridge"), Rule.AGREEMENT)
    ]


def test_rejecting_hard_conflicts_is_one_step_and_spares_pairs_with_a_life_of_their_own(bridges):
    bridges.extract("dice")
    pair = Pair("Hängebrücke", "suspension")
    found = bridges.inspector.inspect(pair, None)
    assert ("Hängebrücke", "bridge") in found.open_hard_conflicts
    found = bridges.inspector.inspect(Pair("Brücke", "viaduct"), None)
    assert ("Brücke", "the") in [one.pair for one in found.conflicts if not one.hard]

    conflicting = bridges.inspector.inspect(pair, None).open_hard_conflicts
    bridges.review.accept_over(pair, conflicting)
    assert {one.pair: one.status for one in bridges.decisions()} == {
        pair: "accepted"
    } | dict.fromkeys(conflicting, "rejected")
    assert bridges.inspector.inspect(pair, None).open_hard_conflicts == []
    bridges.undo()
    assert bridges.decisions() == []


def test_one_segment_makes_a_conflict_hard_for_scripts_but_not_for_the_window(bridges):
    bridges.extract("dice")
    found = bridges.inspector.inspect(Pair("NATO", "NATO"), None)
    assert ("NATO", "viaduct") in [one.pair for one in found.relations if one.hard]
    assert found.open_hard_conflicts == []


def test_a_sample_makes_no_conflict_hard_that_is_not(bridges):
    run = bridges.extract("dice")
    terms = CandidateIndex(bridges.corpora.index(), bridges.dictionary.decisions_in(run))
    for pair in (Pair("Kirche", "church"), Pair("die", "the"), Pair("und", "and")):
        whole = inspect(terms, pair, 10**6, ignore)
        for sample_tokens in (10, 50, 200):
            sampled = inspect(terms, pair, sample_tokens, ignore)
            assert sampled.examined < whole.examined == sampled.segments
            assert set(sampled.open_hard_conflicts) <= set(whole.open_hard_conflicts)


def test_battle_royale_tells_why_a_candidate_was_eliminated_and_by_which(bridges):
    bridges.extract("battle-royale")
    kept = {(one.source, one.target) for one in bridges.candidates()}
    eliminated = [
        elimination
        for word in ("Hängebrücke", "Kirche", "sehen")
        for elimination in bridges.inspector.inspect(Pair(word, "x"), None).eliminations
    ]
    assert not kept & {elimination.pair for elimination in eliminated}
    assert {elimination.winner is None for elimination in eliminated} == {True, False}
    for elimination in eliminated:
        is_filtered = elimination.reason.name not in (*Rule.__members__, "STRAGGLER")
        assert (elimination.winner is None) == is_filtered
        assert elimination.segments == len(list(bridges.concordance(*elimination.pair)))
        if elimination.reason.name in Rule.__members__:
            assert elimination.reason.name in {
                example.rule.name
                for example in bridges.inspector.examples(elimination.winner, elimination.pair)
            }
    assert "Hängebrücke → bridge " in str(
        bridges.inspector.inspect(Pair("hängebrücke", "BRIDGE"), None).own_elimination
    )


def test_an_example_marks_the_occurrences_that_meet(empty):
    with Project.open(empty.path) as project:
        project.import_segments("one", [("😀 Haus und altes Haus", "house and old house")])
        (example,) = project.inspector.examples(
            Pair("altes Haus", "old house"), Pair("Haus", "house")
        )
    assert (example.rule, example.source.one, example.source.other, example.target.other) == (
        Rule.AGREEMENT,
        (11, 21),
        (17, 21),
        (14, 19),
    )
