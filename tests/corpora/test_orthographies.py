import re

import pytest
from click.testing import CliRunner

from bilex_gui import BilexError, Orthography, Project
from bilex_gui.cli.commands import bilex
from bilex_gui.model.concordance import LineOrder
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.model.review import HeadwordKind, HeadwordOrder, HeadwordQuery
from bilex_gui.text import lemma_dictionary
from bilex_gui.text.typed_terms import find_term
from tests.support import sql

SEGMENTS = [
    *[("chi ta:", "big sun"), ("cu ta:", "small sun"), ("ta: chi", "sun big")] * 3,
    *[("chi do", "big dog"), ("cu do", "small dog"), ("do:", "rain")] * 3,
]


@pytest.fixture
def make(tmp_path):
    def made(language, segments, units="forms"):
        project = Project.create(tmp_path / "p.bilex", source=language, target="qab", units=units)
        projects.append(project)
        project.import_segments("text", segments)
        return project

    projects = []
    yield made
    for project in projects:
        project.close()


def hits(project, term):
    return len(list(project.concordance(term)))


def accepted(project):
    project.extract("dice")
    return [(one.source, one.target) for one in project.candidates() if one.status == "accepted"]


def test_word_characters_rebuild_the_index_are_kept_and_can_be_undone(make):
    project = make("qaa", SEGMENTS)
    assert hits(project, "do") == 9
    assert project.set_orthography(word_characters=":").affects_corpora
    assert project.set_orthography(word_characters=":") is None
    project.import_segments("more", [("do: cu", "small rain")])
    with Project.open(project.path) as again:
        assert again.orthography() == Orthography(":")
        assert (hits(again, "do"), hits(again, "do:")) == (6, 4)
        again.undo()
    assert hits(project, "do") == 10


def test_an_alphabet_of_plain_letters_leaves_the_index_alone(make):
    project = make("qaa", SEGMENTS)
    blocks = sql(project.path, "SELECT id FROM blocks")
    project.set_orthography("target", alphabet="s b d")
    assert hits(project, "do") == 9
    assert sql(project.path, "SELECT id FROM blocks") == blocks
    assert project.orthography("source") == Orthography()
    with pytest.raises(BilexError, match="not one of: source, target"):
        project.orthography("qaa")


def test_a_decision_follows_a_word_that_gains_a_mark_and_loses_it(make):
    project = make("qaa", SEGMENTS)
    project.decide("ta", "sun", "accepted")
    project.set_orthography(word_characters=":")
    assert accepted(project) == [("ta", "sun")]
    assert hits(project, "ta") == hits(project, "ta:") == 9
    project.decide("ta", "sun", "open")
    project.decide("ta:", "sun", "accepted")
    project.set_orthography(word_characters="")
    assert accepted(project) == [("ta:", "sun")]


@pytest.mark.parametrize(
    ("language", "written", "decided"),
    [
        ("fa", "\u0643يف", "\u0643يف"),
        ("ro", "ţară", "ţară"),
        ("he", "צה״ל", 'צה " ל'),
        ("he", "צ'ק", "צ׳ק"),
    ],
)
def test_a_decision_in_an_earlier_spelling_is_found_in_a_new_run(make, language, written, decided):
    project = make(language, [(written, "sun"), ("x", "dog")] * 3)
    project.correct(decided, "sun")
    assert [target for _, target in accepted(project)] == ["sun"]


def test_a_part_of_a_word_is_found_from_another_keyboard(make):
    project = make("ro", [("știință", "science"), ("stea", "star")] * 3)
    run = project.extract("dice")
    assert project.corpora.search("şti*", LineOrder.CORPUS).counts == (3, 0)
    assert len(project.review.headword_list(run).matching(HeadwordQuery(search="inţ"))) == 1


def test_the_shapes_of_a_mark_are_one_word_under_the_commonest(make):
    project = make("haw", [("ʻāina", "land"), ("ʻāina nui", "big land"), ("‘āina", "earth")])
    words = project.corpora.index().words(Side.SOURCE)
    assert words.names == ["ʻāina", "nui"]
    assert hits(project, "'āina") == hits(project, "ꞌāina") == 3


def test_an_abbreviations_ending_is_no_word_and_a_placeholder_no_term(make):
    texts = ["YK:n {files} päätös", "YK:ssa on %(count)s", "YK päätti"]
    project = make("se", [(text, "x") for text in texts], "lemmas")
    assert (hits(project, "YK"), hits(project, "ssa"), hits(project, "count")) == (3, 0, 0)
    words = project.corpora.index().words(Side.SOURCE)
    assert (
        words.classes[find_term(words, "{files} %(count)s")].tolist() == [WordClass.PUNCTUATION] * 2
    )


def test_a_phrase_keeps_the_space_after_a_glottal_stop(make):
    project = make("yua", [("ha' ch'ooch'", "brine"), ("ha'", "water"), ("ch'ooch'", "salt")] * 9)
    project.extract()
    sources = {one.source for one in project.candidates()}
    assert sources == {"ha'", "ch'ooch'", "ha' ch'ooch'"}


def test_the_alphabet_orders_entries_headwords_and_the_printed_letters(make, tmp_path):
    project = make("qaa", SEGMENTS)
    run = project.extract("dice")
    for pair in [("chi", "big"), ("cu", "small"), ("do", "dog"), ("k'wa", "sun")]:
        project.decide(*pair, "accepted")
    project.set_orthography(alphabet="t d c ch k'w")
    project.set_orthography("target", alphabet="s d b")
    assert [entry.headword for entry in project.entries()] == ["do", "cu", "chi", "k'wa"]

    project.review.prepare(run)
    query = HeadwordQuery(shape=HeadwordKind.WORDS, order=HeadwordOrder.ALPHABET)
    numbers = project.review.headword_list(run).matching(query).tolist()
    listed = project.dictionary.decisions_in(run).headwords(numbers)
    assert [one.text for one in listed] == ["ta", "do", "cu", "chi"]

    def headings(**choices):
        project.export(page := tmp_path / "dictionary.html", **choices)
        return re.findall("<h2.*?>(.*?)</h2>", page.read_text("utf-8"))

    assert headings() == ["D", "C", "Ch", "K&#x27;w"]
    assert headings(candidates_above=0.1) == ["T", "D", "C", "Ch", "K&#x27;w"]
    assert headings(reverse=True) == ["S", "D", "B"]


def test_the_command_changes_only_what_it_is_given(make):
    path = str(make("qaa", SEGMENTS).path)
    CliRunner().invoke(bilex, ["orthography", path, "--alphabet", "A B CH"])
    result = CliRunner().invoke(bilex, ["orthography", path, "--word-characters", ":"])
    assert result.stdout.splitlines()[1:] == ["source\tqaa\t:\ta b ch", "target\tqab\t\t"]


def test_a_language_whose_dictionary_is_left_out_is_imported_with_a_note(make, monkeypatch):
    monkeypatch.setattr(lemma_dictionary, "SUPPORTED_LANGUAGES", frozenset())
    project = make("la", [("aqua alta", "deep water")], "lemmas")
    assert "no list of Latin word forms" in str(project.corpora.all()[0].report)
    assert hits(project, "aqua") == 1
