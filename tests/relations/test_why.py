import pytest

from bilex_gui import Project
from tests.support import bridge_segments

RUNS = {
    "dice": {"candidates": 2},
    "battle-royale": {},
    "llr": {"segments": 1},
}


@pytest.fixture(scope="module")
def asked(tmp_path_factory):
    path = tmp_path_factory.mktemp("why") / "a.bilex"
    with Project.create(path, source="de", target="en") as project:
        formulas = [(f"{n} Vereinte Nationen {n}", f"{n} United Nations {n}") for n in range(3)]
        project.import_segments("bridges", [*bridge_segments(), *formulas])
        for method, settings in RUNS.items():
            project.extract(method, settings=settings)
        yield project


def told(project, method, source, target=""):
    verdict = project.inspector.why(project.runs.latest(method), source, target)
    return " ".join([verdict.summary, *verdict.reasons])


@pytest.mark.parametrize(
    ("method", "source", "target", "expected"),
    [
        ("dice", " ", "bridge", "Type a word"),
        ("dice", "brücken", "", "“brücken” is a form of the headword “Brücke”."),
        ("dice", "und", "", "taken for a function word"),
        ("dice", "Einhorn", "", "nowhere on the source side"),
        ("dice", "church", "", "only in the target language"),
        ("dice", "Kirche", "unicorn", "“unicorn” is nowhere on the target side"),
        ("dice", "KIRCHE", "Church", "Kirche → church is candidate 1."),
        ("dice", "Kirche", "viaduct", "never seen together"),
        ("dice", "alte Kirche", "", "only single words"),
        ("dice", "Kirche", "old church", "only single words"),
        ("dice", "Kirche", "wall", "did not rank among the 2"),
        ("dice", "Kirche", "wall", "the translation is taken by Mauer → wall"),
        ("llr", "Kirche", "", "only in segments that this run did not read"),
        ("battle-royale", "NATO", "", "too rare: it is in 1 segment"),
        ("battle-royale", "Hängebrücke", "bridge", "Hängebrücke → bridge lost to"),
        ("battle-royale", "Nationen", "", "always follows"),
        ("battle-royale", "Kirche", "wall", "filter|never entered|lost to"),
    ],
)
def test_any_word_or_pair_gets_its_reason(asked, method, source, target, expected):
    assert any(one in told(asked, method, source, target) for one in expected.split("|"))


def test_a_decision_and_a_later_corpus_are_named(project):
    project.reviewer = "Editor"
    project.decide("Kirche", "church", "rejected")
    assert "It was rejected by Editor." in told(project, "best", "Kirche", "church")
    project.import_segments("later", [("Turm", "tower")])
    project.review.prepare()
    assert "this run did not read" in told(project, "best", "Turm")
