import pytest

from bilex_gui import BilexError, Project, Status
from bilex_gui.model.entries import Details, Example
from tests.support import ROOT, copy_project, write


@pytest.fixture
def team(tmp_path):
    with (
        Project.create(tmp_path / "mine.bilex", source="de", target="en") as mine,
        Project.create(tmp_path / "theirs.bilex", source="de", target="en-GB") as theirs,
    ):
        mine.reviewer, theirs.reviewer = "first", "second"
        for project, decided in (
            (mine, "Bank bank accepted, Haus house accepted, Hof court rejected"),
            (theirs, "bank bench accepted, Haus house accepted, Hof court accepted"),
        ):
            for source, target, status in map(str.split, decided.split(", ")):
                project.review.decide(source, target, Status(status))
        yield mine, theirs


def statuses(project):
    return {one.pair: (one.status, one.reviewer) for one in project.decisions()}


def test_own_decisions_stand_and_the_others_keep_their_name_and_time(team):
    mine, theirs = team
    report = mine.merge(theirs.path)
    assert statuses(mine) == {
        ("Bank", "bank"): ("accepted", "first"),
        ("Haus", "house"): ("accepted", "first"),
        ("Hof", "court"): ("rejected", "first"),
        ("Bank", "bench"): ("accepted", "second"),
    }
    assert mine.decisions()[-1].when == theirs.decisions()[0].when
    assert [(one.theirs.pair, one.own, one.theirs.status) for one in report.disagreements] == [
        (("Hof", "court"), "rejected", "accepted")
    ]
    assert mine.dictionary.history("Bank")[0].reviewer == "second"


def test_a_merge_is_one_step_and_a_second_merge_is_none(team):
    mine, theirs = team
    before = statuses(mine)
    mine.merge(theirs.path)
    assert mine.merge(theirs.path).step is None
    assert mine.undo().label == "Merge theirs"
    assert (statuses(mine), mine.teamwork.disagreements()) == (before, [])


@pytest.mark.parametrize(("for_them", "status"), [(True, "accepted"), (False, "rejected")])
def test_a_ruling_is_final_until_it_is_undone(team, for_them, status):
    mine, theirs = team
    mine.teamwork.rule(mine.merge(theirs.path).disagreements, for_them=for_them)
    assert statuses(mine)["Hof", "court"] == (status, "first")
    assert mine.merge(theirs.path).disagreements == ()
    mine.undo()
    assert len(mine.teamwork.disagreements()) == 1


def test_details_fill_gaps_and_examples_are_added(team):
    mine, theirs = team
    mine.dictionary.describe("Haus", Details("noun", "", "Mine."))
    theirs.dictionary.describe("Haus", Details("noun", "building", "Theirs."))
    theirs.dictionary.star("Haus", Example("Ein Haus.", "A house."), starred=True)
    report = mine.merge(theirs.path)
    entry = mine.dictionary.entry("Haus")
    assert (entry.details, len(entry.examples)) == (("noun", "building", "Mine."), 1)
    assert "Kept your own details of 1 headword" in str(report)


def test_ignoring_is_a_decision_too(team):
    mine, theirs = team
    mine.dictionary.ignore(["Turm"], ignored=True)
    theirs.review.decide("Turm", "tower", Status.ACCEPTED)
    report = mine.merge(theirs.path)
    assert ("Turm", "tower") in [one.theirs.pair for one in report.disagreements]
    assert ("Turm", "tower") not in statuses(mine)


def test_a_colleagues_file_of_an_earlier_format_is_read_and_left_as_it_is(empty, tmp_path):
    path = copy_project(ROOT / "tests" / "fixtures" / "format-1.bilex", tmp_path)
    before = path.read_bytes()
    assert len(empty.merge(path).step.pairs) == 3
    assert path.read_bytes() == before


def test_what_cannot_be_merged_is_named(empty, tmp_path):
    Project.create(tmp_path / "reversed.bilex", source="en", target="de").close()
    for path, cause in {
        tmp_path / "reversed.bilex": "is for English → German, but this project is for German →",
        empty.path: "this very project",
        tmp_path / "absent.bilex": "no file",
        write(tmp_path / "text.bilex", "text"): "not a Bilex project",
    }.items():
        with pytest.raises(BilexError, match=cause):
            empty.merge(path)
