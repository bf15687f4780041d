import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import BilexError, Project
from bilex_gui.model.pairs import Side
from bilex_gui.model.review import HeadwordKind, HeadwordOrder, HeadwordQuery
from tests.support import bridge_segments, sql

TOWERS = [
    (f"Der hohe Turm an der Brücke in {town}", f"The high tower by the bridge in {town}")
    for town in ("Bonn", "Kiel", "Ulm", "Jena", "Mainz", "Trier", "Gera", "Hof", "Celle")
]


@pytest.fixture(scope="module")
def two_corpora(tmp_path_factory):
    path = tmp_path_factory.mktemp("two") / "a.bilex"
    with Project.create(path, source="de", target="en") as project:
        project.import_segments("bridges", bridge_segments(80))
        project.import_segments("towers", TOWERS)
        project.extract()
        yield project


@pytest.fixture
def workbench(project_path):
    with Project.open(project_path) as project:
        yield project


def listed(project, **query):
    project.review.prepare()
    run = project.runs.latest()
    numbers = project.review.headword_list(run).matching(HeadwordQuery(**query)).tolist()
    return [headword.text for headword in project.review.headwords(run, numbers)]


@given(st.text("abeiklnru ", min_size=1, max_size=5).map(str.split).filter(bool).map(" ".join))
def test_the_search_finds_what_sqlite_finds(two_corpora, sought):
    plain = sql(
        two_corpora.path, f"SELECT text FROM headwords WHERE instr(search_text, '{sought}')"
    )
    found = listed(two_corpora, search=sought, shape=HeadwordKind.EVERYTHING)
    assert sorted(found) == sorted(text for (text,) in plain)


def test_the_search_puts_the_whole_word_before_its_compounds(two_corpora):
    assert listed(two_corpora, search="brucke")[:2] == ["Brücke", "Hängebrücke"]


def test_a_corpus_has_the_words_and_phrases_that_its_concordance_shows(two_corpora):
    everything = listed(two_corpora, shape=HeadwordKind.EVERYTHING)
    expected = [text for text in everything if set(two_corpora.concordance(text)) & set(TOWERS)]
    assert listed(two_corpora, shape=HeadwordKind.EVERYTHING, corpus_id=2) == expected
    assert "Brücke" in expected
    assert any(text.startswith("hoher Turm") for text in expected)  # the corpus has only "hohe"
    assert "Kirche" not in expected


def test_a_word_list_takes_any_form_and_keeps_its_order(two_corpora):
    words = ("turm", "Brücken", "und", "Einhorn", "Brücke")
    assert listed(two_corpora, word_list=words) == ["Turm", "Brücke", "und"]
    assert listed(two_corpora, word_list=words, order=HeadwordOrder.ALPHABET) == [
        "Brücke",
        "Turm",
        "und",
    ]
    assert two_corpora.review.headword_list(two_corpora.runs.latest()).missing(words) == ["Einhorn"]


def test_confidence_divides_the_headwords(two_corpora):
    scores = {one.source: one.score for one in two_corpora.candidates(top=1)}
    sure = listed(two_corpora, shape=HeadwordKind.EVERYTHING, confidence=(0.5, 2))
    assert set(sure) == {text for text, score in scores.items() if score >= 0.5}
    assert 0 < len(sure) < len(scores)


def test_a_split_form_leaves_its_headword_at_once_and_is_one_in_the_next_run(workbench):
    workbench.corpora.word_rules.split("Brücke", "Brücken")
    assert "Wir sehen zwei Brücken." not in dict(workbench.concordance("Brücke"))
    assert list(dict(workbench.concordance("brücken"))) == ["Wir sehen zwei Brücken."]
    workbench.extract()
    assert "Brücken" in listed(workbench, shape=HeadwordKind.EVERYTHING)
    workbench.undo()
    assert "Wir sehen zwei Brücken." in dict(workbench.concordance("Brücke"))
    with pytest.raises(BilexError, match="the headword itself"):
        workbench.corpora.word_rules.split("Brücke", "brücke")


def test_a_word_that_loses_its_only_form_troubles_no_run(workbench):
    workbench.import_segments("towers", [("zwei Türme", "two towers")])
    assert workbench.corpora.word_rules.forms("Turm") == [("Türme", 1)]
    workbench.corpora.word_rules.split("Turm", "Türme")
    workbench.extract()
    assert {"Turm", "Türme"} & {one.source for one in workbench.candidates()} == {"Türme"}


def test_edits_to_the_function_words_hold_at_once_and_in_the_next_run(workbench):
    usual = workbench.corpora.word_rules.function_words(Side.SOURCE)
    workbench.corpora.word_rules.set_function_words({Side.SOURCE: {*usual, "Kirche"} - {"und"}})
    for _ in range(2):
        assert {"und", "Kirche"} & set(listed(workbench)) == {"und"}
        workbench.extract()
    assert len(sql(workbench.path, "SELECT * FROM function_words")) == 2
    workbench.corpora.word_rules.set_function_words({Side.SOURCE: usual})
    assert sql(workbench.path, "SELECT * FROM function_words") == []
