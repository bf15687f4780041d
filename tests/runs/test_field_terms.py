import pytest

from bilex_gui import BilexError, Cancelled, Project
from bilex_gui.model.field_terms import TermQuery
from bilex_gui.model.pairs import Side
from bilex_gui.model.review import HeadwordOrder, HeadwordQuery, ReviewState
from tests.field import ENGLISH, FRENCH
from tests.support import ROOT, bridge_segments, copy_project


@pytest.fixture
def field(field_path):
    with Project.open(field_path) as project:
        yield project


def terms_of(project, **query):
    found = project.runs.terms(project.runs.latest(), project.runs.term_query(**query))
    return {term.text: term for term in found.terms}


def firsts(project, **options):
    return {one.source: one for one in project.candidates(top=1, **options)}


def test_the_fields_words_come_before_everyday_ones_and_letters_are_no_terms(field):
    order = list(terms_of(field))
    assert max(map(order.index, ["wind turbine", "rotor speed"])) < order.index("house")
    assert {"x", "the", "of attack", "speed is"}.isdisjoint(order)


def test_variants_and_abbreviations_count_as_their_term_and_follow_it(field):
    terms, listed = terms_of(field), list(firsts(field, order="terms"))
    assert (terms["wind turbine"].variants, terms["wind turbine"].frequency) == (
        ("wind-turbine",),
        4,
    )
    assert terms["power coefficient"].abbreviations == ("PC",)
    assert {"PC", "wind-turbine"}.isdisjoint(terms)
    assert listed[listed.index("power coefficient") + 1] == "PC"


def test_a_word_that_occurs_only_inside_one_term_is_no_term(field):
    terms = terms_of(field)
    assert "gearbox housing" in terms
    assert "gearbox" not in terms
    assert terms["rotor"].longer_terms == ("rotor speed",)


def test_the_target_language_has_terms_too(field):
    terms = terms_of(field, side=Side.TARGET)
    assert terms["vitesse du rotor"].translation == "rotor speed"
    assert list(terms).index("coefficient de puissance") < list(terms).index("maison")


def test_a_term_with_no_candidate_is_listed_only_among_terms_and_can_be_filled_in(field):
    run = field.runs.latest()
    assert len(firsts(field)) == run.headwords
    assert "gearbox housing" not in firsts(field)
    blank = firsts(field, order="terms")["gearbox housing"]
    assert (blank.target, blank.rank, blank.score) == ("", 0, 0)
    number, listing = (
        field.review.headword_number(run, blank.source),
        field.review.headword_list(run),
    )
    assert field.review.states(run)[number] == ReviewState.OPEN
    assert number not in listing.matching(HeadwordQuery())
    assert number in listing.matching(HeadwordQuery(search="gearbox"))
    leading = field.runs.terms(run).headwords
    assert number in listing.matching(HeadwordQuery(order=HeadwordOrder.TERMS), leading)
    assert field.draft(blank.source) is None

    field.decide("gearbox housings", "carter", "accepted")

    assert field.review.states(run)[number] == ReviewState.ACCEPTED
    filled = firsts(field, order="terms")["gearbox housings"]
    assert (filled.target, filled.status) == ("carter", "accepted")


def test_phrases_are_composed_with_their_grammar_and_a_clue(field):
    found = firsts(field)["angle of attack"]
    assert (found.target, found.part_of_speech, found.gender) == (
        "angle d'attaque",
        "noun",
        "masculine",
    )
    run = field.runs.latest()
    (headword,) = field.review.headwords(run, [field.review.headword_number(run, "rotor speed")])
    assert (headword.frequency, headword.best.text) == (2, "vitesse du rotor")
    assert "speed → vitesse, rotor → rotor" in headword.best.clue


def test_the_next_run_scores_a_composed_phrase_as_it_was_decided(field):
    field.decide("rotor speed", "vitesse du rotor", "rejected")
    field.decide("angle of attack", "angle d'attaque", "accepted")
    field.extract()
    scores = {(one.source, one.target): one.score for one in field.candidates()}
    assert scores["rotor speed", "vitesse du rotor"] < 0.001
    assert scores["angle of attack", "angle d'attaque"] == 1


def test_another_corpus_can_stand_for_general_language(field):
    before = list(terms_of(field))
    rotors = [(f"The rotor number {n} has a rotor speed.", "Le rotor.") for n in range(20)]
    field.import_segments("rotors", rotors)
    against = terms_of(field, against="rotors")
    assert before.index("rotor") < before.index("house")
    assert list(against).index("rotor") > list(against).index("house")
    assert against["rotor speed"].frequency == 2
    assert "wind turbine" not in terms_of(field, corpus="2")
    field.import_segments("rotors", [("A rotor.", "Un rotor.")])
    with pytest.raises(BilexError, match="Several corpora are named “rotors”"):
        terms_of(field, against="rotors")


def test_terms_that_the_run_lacks_keep_their_place_and_are_told_of(field):
    field.import_segments("new", [(f"The {word} has a yaw drive.", "Oui.") for word in "ab"])
    assert firsts(field, order="terms")["yaw drive"].target == ""
    assert list(firsts(field, order="terms")).index("yaw drive") < 10
    assert "Extract again" in field.runs.terms(field.runs.latest()).notes[-1]


def test_a_run_of_an_earlier_format_has_the_order_too(tmp_path):
    with Project.open(copy_project(ROOT / "tests/fixtures/format-1.bilex", tmp_path)) as old:
        order = list(firsts(old, order="terms"))
        assert set(firsts(old)) <= set(order)
        assert order.index("Brücke") < order.index("die")


def test_a_language_with_no_list_and_no_tagger_is_told_of_and_still_has_terms(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="qaa", target="fr") as project:
        project.import_segments("field", zip(ENGLISH, FRENCH * 2, strict=False))
        found = project.runs.terms(None)
    assert "wind turbine" in [term.text for term in found.terms]
    assert "is not tagged" in found.notes[0]
    assert "no frequency list" in found.notes[1]


def test_a_repeated_segment_makes_no_term(empty):
    empty.import_segments(
        "a", [*bridge_segments(9), *[("Der Kopfzeilentext.", f"{n}") for n in range(9)]]
    )
    assert "Kopfzeilentext" not in terms_of(empty)


def test_text_with_no_terms_gives_none_and_no_text_a_message(empty):
    with pytest.raises(BilexError, match="no German text"):
        empty.runs.terms(None)
    empty.import_segments("numbers", [("1 2", "1 2"), ("3 .", "3 .")])
    assert empty.runs.terms(None).terms == ()
    empty.extract()
    assert list(firsts(empty, order="terms")) == list(firsts(empty))


def test_ranking_can_be_cancelled(field):
    def cancel(stage, share):
        if share > 0.3:
            raise Cancelled

    with pytest.raises(Cancelled):
        field.runs.terms(None, TermQuery(), cancel)


def test_the_other_orders_have_the_same_candidates(project):
    usual = list(project.candidates())
    for order in ("frequency", "confidence", "alphabet"):
        assert sorted(map(repr, project.candidates(order=order))) == sorted(map(repr, usual))
    scores = [one.score for one in project.candidates(top=1, order="confidence")]
    assert scores == pytest.approx(sorted(scores, reverse=True), abs=1e-5)
    with pytest.raises(BilexError, match="is not one of"):
        project.candidates(order="size")
