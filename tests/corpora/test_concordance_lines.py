import fnmatch
import random
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import Project
from bilex_gui.corpora import token_stream
from bilex_gui.model.concordance import LineOrder, LineQuery

WORDS = ["ab", "abc", "bc", "cab", "äb", "b"]


def sources(lines):
    return [lines.line(row).source.text for row in range(len(lines))]


@pytest.fixture
def make(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="de", target="en") as project:

        def with_segments(*segments):
            project.import_segments("corpus", segments)
            return project

        yield with_segments


@pytest.fixture(scope="module")
def scramble(tmp_path_factory):
    rng = random.Random(0)
    texts = [" ".join(rng.choices(WORDS, k=rng.randint(1, 5))) for _ in range(60)]
    path = tmp_path_factory.mktemp("scramble") / "a.bilex"
    with Project.create(path, source="de", target="en", units="forms") as project:
        for name, some in (("one", texts[:30]), ("two", texts[30:])):
            project.import_segments(name, [(text, "1") for text in some])
        yield project, texts


@given(
    st.lists(
        st.sampled_from([*WORDS, "a*", "*b", "*b*", "c*b", "zz", "a*c*", "*"]),
        min_size=1,
        max_size=3,
    )
)
def test_a_search_finds_and_marks_what_a_plain_one_does(scramble, pattern):
    project, texts = scramble

    def fits(words):
        return len(words) == len(pattern) and all(map(fnmatch.fnmatch, words, pattern))

    with patch.object(token_stream, "_TOKENS_IN_CACHE", 7):
        lines = project.corpora.search(" ".join(pattern).upper(), LineOrder.CORPUS).lines
    assert sources(lines) == [
        text for text in texts if any(fits(text.split()[n : n + len(pattern)]) for n in range(5))
    ]
    for passage in (lines.line(row).source for row in range(len(lines))):
        assert passage.matches
        assert all(fits(passage.text[start:end].split()) for start, end in passage.matches)


def test_a_search_takes_either_language_any_form_and_a_star_for_a_word(make):
    project = make(("Wir sehen zwei Brücken.", "We see two bridges."), ("Die Brücke", "The bridge"))
    assert project.corpora.search("brücke", LineOrder.CORPUS).counts == (2, 0)
    assert project.corpora.search("see * bridge", LineOrder.CORPUS).counts == (0, 1)
    assert project.corpora.search("*" * 50 + "(", LineOrder.CORPUS).counts == (0, 0)


def test_good_examples_are_whole_plain_and_not_alike(make):
    good = [
        (
            "Die alte Brücke über den Fluss ist jetzt wieder offen.",
            "The old bridge over the river is open again now.",
        ),
        (
            "Wir gehen am Abend gern zu Fuß über die Brücke.",
            "We like to walk across the bridge in the evening.",
        ),
    ]
    twin = (
        "Die alte Brücke über den Fluss ist jetzt wieder zu.",
        "The old bridge over the river is now closed again.",
    )
    poor = [
        ("Brücke", "bridge"),
        ("siehe (a) Brücke, Nr. 12/3 [4]; und (b) 7", "see (a) bridge, no. 12/3 [4]; and (b) 7"),
        (
            "Die Brücke " + "und noch viel mehr " * 20 + "steht.",
            "The bridge " + "and much more " * 20 + "stands.",
        ),
    ]
    project = make(*poor, good[0], twin, good[1])
    found = sources(project.corpora.concordance(LineQuery("Brücke", "bridge")).together)
    assert good[1][0] in found[:2]
    assert {found[0], found[1], found[-1]} == {good[0][0], good[1][0], twin[0]}


@pytest.mark.parametrize(
    ("order", "expected"),
    [(LineOrder.WORD_BEFORE, [2, 1, 3, 0]), (LineOrder.WORD_AFTER, [1, 3, 0, 2])],
)
def test_lines_sort_by_a_neighbour_in_the_alphabets_order(make, order, expected):
    texts = ["rote Bank zu", "Bunte rote Bank ab", "äußere rote Bank", "zwei rote Bank Ecke"]
    project = make(*((text, "x") for text in texts))
    found = sources(project.corpora.concordance(LineQuery("rote Bank", order=order)).together)
    assert found == [texts[place] for place in expected]


def test_uncovered_lines_lack_every_accepted_translation(make):
    project = make(
        ("Bank eins", "banks"), ("Bank zwei", "a bench"), ("Bank drei", "a pew"), ("x", "bank")
    )
    found = project.corpora.concordance(
        LineQuery("Bank", "bank", without=("bank", "pew", "unicorn"))
    )
    assert (sources(found.together), found.aligned) == (["Bank zwei"], 3)
