"""A decision never comes loose, however the corpora come and go."""

import csv

import pytest

from bilex_gui import Status
from bilex_gui.model.pairs import Side
from bilex_gui.model.review import HeadwordQuery, ReviewState
from tests.support import bridge_segments

PLURAL = [
    (f"Wir {verb} die Daten.", f"We {translated} the data.")
    for verb, translated in {
        "sehen": "see",
        "suchen": "seek",
        "finden": "find",
        "malen": "paint",
    }.items()
]
SINGULAR = [
    ("Wir sehen das Datum.", "We see the date."),
    ("Ein Datum fehlt.", "A date is missing."),
]


@pytest.fixture
def data(empty):
    empty.import_segments(
        "plural", bridge_segments(60) + PLURAL * 15
    )  # so common that it is a word itself
    return empty


def shown(project, target, method="dice"):
    project.extract(method)
    return {
        (one.source, one.status)
        for one in project.candidates(top=2)
        if one.target == target and one.source.startswith("Dat")
    }


def state_of(project, headword):
    run = project.runs.latest()
    return project.review.states(run)[project.review.headword_number(run, headword)]


@pytest.mark.parametrize("method", ["best", "dice"])
@pytest.mark.parametrize("status", ["accepted", "forbidden"])
def test_a_pair_stays_decided_under_its_spelling_when_its_word_is_regrouped(data, method, status):
    assert shown(data, "data", method) == {("Daten", "open")}
    data.decide("Daten", "data", status)
    data.import_segments("singular", SINGULAR)
    data.extract(method)
    assert "Datum" in {one.source for one in data.candidates()}
    assert {
        (one.source, one.status)
        for one in data.candidates()
        if one.target == "data" and one.source[:3] == "Dat"
    } == {("Daten", status)}
    assert data.decide("Datum", "data", status) is None


def test_a_pair_stays_decided_when_the_corpus_that_named_its_word_goes(data):
    data.import_segments("singular", SINGULAR)
    assert shown(data, "data") == {("Datum", "open")}
    data.decide("Datum", "data", "accepted")
    data.corpora.remove(data.corpora.all()[1])
    assert shown(data, "data") == {("Datum", "accepted")}
    assert state_of(data, "Daten") == ReviewState.ACCEPTED


def test_a_translation_in_another_form_shows_its_candidate_as_decided(project):
    project.review.decide("Brücke", "bridges", Status.ACCEPTED)
    first = next(one for one in project.candidates(top=1) if one.source == "Brücke")
    assert (first.target, first.status) == ("bridges", "accepted")
    project.review.decide("Brücke", "bridge", Status.REJECTED)
    run = project.runs.latest()
    (headword,) = project.review.headwords(run, [project.review.headword_number(run, "Brücke")])
    assert [(one.text, one.status) for one in headword.candidates if one.status != "open"] == [
        ("bridge", "rejected"),
        ("bridges", "accepted"),
    ]


def test_an_ignored_headword_stays_ignored_when_it_is_regrouped(data):
    data.review.ignore(["Daten"], ignored=True)
    data.import_segments("singular", SINGULAR)
    data.extract("dice")
    assert state_of(data, "Datum") == ReviewState.IGNORED


def test_a_search_finds_a_regrouped_headword_by_its_accepted_translation(data):
    data.review.decide("Daten", "records", Status.ACCEPTED)
    data.import_segments("singular", SINGULAR)
    run = data.extract("dice")
    found = data.review.headword_list(run).matching(HeadwordQuery("records")).tolist()
    assert [one.text for one in data.review.headwords(run, found)] == ["Datum"]


def test_an_accepted_pair_that_no_segment_holds_gets_no_score(data):
    data.decide("Daten", "church", "accepted")
    run = data.extract()
    (headword,) = data.review.headwords(run, [data.review.headword_number(run, "Daten")])
    assert [(one.text, one.score) for one in headword.having(Status.ACCEPTED)] == [("church", None)]


def test_exported_candidates_lack_corrected_ones_and_the_users_function_words(project, tmp_path):
    def exported():
        project.export(tmp_path / "a.tsv", candidates_above=0.5)
        with (tmp_path / "a.tsv").open(encoding="utf-8") as file:
            return {(row["source"], row["target"]) for row in csv.DictReader(file, delimiter="\t")}

    before = exported()
    project.correct("Kirche", "chapel", replaces="church")
    project.correct("Kirche", "kirk", replaces="chapel")
    rules = project.corpora.word_rules
    rules.set_function_words({Side.SOURCE: {*rules.function_words(Side.SOURCE), "Insel"} - {"und"}})
    after = exported()
    assert (before - after, after - before) == (
        {("Kirche", "church"), ("Insel", "island")},
        {("Kirche", "kirk"), ("und", "and")},
    )
