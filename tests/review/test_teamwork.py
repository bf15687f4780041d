import shutil

import pytest

from bilex_gui import BilexError, Project, Status
from bilex_gui.model import entry_edits as edits
from bilex_gui.model.entries import Entry, Example, Sense, Translation
from bilex_gui.model.pairs import Pair
from bilex_gui.store import relations
from bilex_gui.store.work.steps import undoable_step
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
            (theirs, "Bank bench accepted, Haus house accepted, Hof court accepted"),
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
    assert mine.dictionary.history(*mine.entries("Bank"))[0].what == "Accepted “bench”"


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


@pytest.fixture
def copies(tmp_path):
    """Two projects with a common past."""
    with Project.create(tmp_path / "mine.bilex", source="de", target="en") as first:
        senses = (
            Sense((Translation("house"), Translation("home"))),
            Sense((Translation("dynasty"),)),
        )
        first.save_entry(Entry("Haus", senses, note="Old."))
        first.decide("Haus", "hut", "rejected")
        first.review.ignore(["Turm"], ignored=True)
    with (
        Project.open(shutil.copy(first.path, tmp_path / "theirs.bilex")) as theirs,
        Project.open(first.path) as mine,
    ):
        theirs.reviewer = "second"
        yield mine, theirs


def house(project):
    (entry,) = project.entries("Haus")
    return entry


def edit(project, change, place=None, *arguments, **values):
    """Edits the part at a place in the entry: 0 is itself, 1 its first sense, 2 “house”."""
    entry = house(project)
    project.save_entry(change(entry, list(entry.parts())[place or 0].id, *arguments, **values))


def texts(project):
    return [[one.text for one in sense.translations] for sense in house(project).senses]


def test_fields_fill_gaps_and_those_that_differ_await_a_ruling(team):
    mine, theirs = team
    edit(mine, edits.with_fields, note="Mine.")
    edit(theirs, edits.with_fields, note="Theirs.", gender="neuter")
    edit(theirs, edits.with_example, 2, Example("Ein Haus.", "A house."))
    assert "1 field differently" in str(mine.merge(theirs.path))
    assert (house(mine).note, house(mine).gender, len(edits.examples_in(house(mine)))) == (
        "Mine.",
        "neuter",
        1,
    )
    (disputed,) = mine.teamwork.field_disagreements()
    assert (disputed.what, disputed.own, disputed.theirs, disputed.reviewer) == (
        "the note of “Haus”",
        "Mine.",
        "Theirs.",
        "second",
    )
    mine.teamwork.rule([disputed], for_them=True)
    assert (house(mine).note, mine.teamwork.field_disagreements()) == ("Theirs.", [])


def test_an_older_copy_brings_back_nothing_that_was_corrected_or_taken_back(copies):
    mine, theirs = copies
    mine.correct("Haus", "building", replaces="house")
    mine.decide("Haus", "home", "open")
    mine.decide("Haus", "hut", "open")
    mine.decide("Haus", "dynasty", "forbidden")
    mine.review.ignore(["Turm"], ignored=False)
    edit(mine, edits.with_fields, note="")
    report = mine.merge(theirs.path)
    assert (report.step, report.disagreements) == (None, ())
    theirs.decide("Haus", "household", "accepted")
    assert mine.merge(theirs.path).disagreements == ()
    assert (texts(mine), house(mine).note) == ([["building", "household"], ["dynasty"]], "")


def test_what_came_by_a_merge_and_was_corrected_does_not_come_again(team):
    mine, theirs = team
    mine.merge(theirs.path)
    mine.correct("Bank", "seat", replaces="bench")
    theirs.review.decide("Bank", "pew", Status.ACCEPTED)
    mine.merge(theirs.path)
    assert mine.entries("Bank")[0].having(Status.ACCEPTED) == ["bank", "seat", "pew"]


def test_a_colleague_who_accepts_what_was_corrected_here_disagrees(team):
    mine, theirs = team
    mine.correct("Haus", "home", replaces="house")
    assert ("Haus", "house") in [one.theirs.pair for one in mine.merge(theirs.path).disagreements]
    assert texts(mine) == [["home"]]


def test_a_merge_that_was_undone_can_be_made_again(team):
    mine, theirs = team
    first = mine.merge(theirs.path).step
    mine.undo()
    assert mine.merge(theirs.path).step == first


def test_edits_to_different_parts_of_one_entry_are_both_kept(copies):
    mine, theirs = copies
    edit(mine, edits.with_fields, 3, note="Mine.")
    mine.dictionary.rename(house(mine), "HAUS")
    edit(theirs, edits.moved, 3, 1)
    theirs.correct("Haus", "building", replaces="house")
    edit(theirs, edits.with_fields, note="New.")
    assert mine.merge(theirs.path).disagreements == ()
    entry = house(mine)
    assert (entry.headword, entry.note, texts(mine)) == (
        "HAUS",
        "New.",
        [["building"], ["home", "dynasty"]],
    )
    assert entry.translations[1].note == "Mine."


def test_a_colleagues_new_status_or_removal_never_overrules_a_decision(copies):
    mine, theirs = copies
    theirs.decide("Haus", "house", "forbidden")
    theirs.decide("Haus", "home", "rejected")
    theirs.decide("Haus", "dynasty", "open")
    before = statuses(mine)
    report = mine.merge(theirs.path)
    assert (statuses(mine), texts(mine)) == (before, [["house", "home"], ["dynasty"]])
    assert [(one.theirs.target, one.theirs.status) for one in report.disagreements] == [
        ("home", "rejected"),
        ("house", "forbidden"),
    ]


def test_their_edit_of_what_was_removed_here_awaits_a_ruling(copies):
    mine, theirs = copies
    mine.remove_entry(house(mine))
    edit(theirs, edits.with_fields, note="Worth keeping.")
    mine.merge(theirs.path)
    (disputed,) = mine.teamwork.field_disagreements()
    assert (mine.entries(), disputed.own) == ([], "(removed)")
    mine.teamwork.rule([disputed], for_them=True)
    assert mine.entries() == theirs.entries()


def test_ignoring_is_a_decision_too(team):
    mine, theirs = team
    mine.review.ignore(["Turm"], ignored=True)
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


def test_their_alphabet_is_taken_unless_ours_is_one_that_they_never_had(team):
    mine, theirs = team
    theirs.set_orthography(alphabet="b a", word_characters=":")
    assert "Also their alphabet for German." in mine.merge(theirs.path).notes
    assert mine.orthography() == theirs.orthography()
    mine.undo()
    assert mine.orthography().alphabet == ""
    mine.merge(theirs.path)
    theirs.set_orthography(alphabet="c b a")
    assert mine.merge(theirs.path).step.affects_corpora
    assert mine.orthography().alphabet == "c b a"
    mine.set_orthography(alphabet="x y", word_characters="")
    assert mine.merge(theirs.path).step is None
    theirs.set_orthography(alphabet="d c")
    assert "Kept your alphabet for German, where they have “d c”." in mine.merge(theirs.path).notes
    assert (mine.orthography().alphabet, mine.orthography().word_characters) == ("x y", "")


def test_their_answer_to_keep_both_pairs_comes_along(team):
    def upheld(project):
        with project._store.reading() as db:
            return relations.upheld_choices(db)

    mine, theirs = team
    pairs = frozenset([Pair("Bank", "bench"), Pair("Haus", "house")])
    with undoable_step(theirs._store, "Keep both") as step:
        relations.uphold_choice(step, pairs)
    assert "Also 1 “keep both” answer." in mine.merge(theirs.path).notes
    assert (upheld(mine), mine.merge(theirs.path).step) == ({pairs}, None)
    mine.undo()
    assert upheld(mine) == set()
    mine.merge(theirs.path)
    assert upheld(mine) == {pairs}
