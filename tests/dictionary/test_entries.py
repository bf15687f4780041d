import pytest

from bilex_gui import BilexError, Project, Status
from bilex_gui.model.entries import Details, Entry, Example

EXAMPLE = Example("Die Bank ist alt.", "The bench is old.", "bench")


@pytest.fixture
def bench(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="de", target="en") as project:
        project.reviewer = "first"
        project.dictionary.add("Bank", ["bank", "bench", "pew"], Details("noun", "", "Two senses."))
        project.dictionary.star("Bank", EXAMPLE, starred=True)
        yield project


def accepted(project, headword="Bank"):
    return project.dictionary.entry(headword).having(Status.ACCEPTED)


def test_the_order_of_translations_outlives_later_decisions(bench):
    bench.dictionary.reorder("Bank", ["pew", "bank", "bench"])
    bench.review.decide("Bank", "shoal", Status.ACCEPTED)
    bench.review.decide("Bank", "bank", Status.FORBIDDEN)
    entry = bench.dictionary.entry("BANK")
    assert [one.target for one in entry.translations] == ["pew", "bench", "shoal", "bank"]
    assert entry.details == ("noun", "", "Two senses.")


@pytest.mark.parametrize("wording", ["seat", "Bench"])
def test_a_new_wording_takes_the_place_and_the_examples_of_the_old(bench, wording):
    bench.dictionary.correct("Bank", "bench", wording)
    assert accepted(bench) == ["bank", wording, "pew"]
    assert bench.dictionary.entry("Bank").examples[0].translation == wording


def test_renaming_moves_the_whole_entry_and_one_undo_moves_it_back(bench):
    before = bench.dictionary.entries()
    bench.dictionary.rename("Bank", "Sitzbank")
    (entry,) = bench.dictionary.entries()
    assert (entry.headword, entry.details, entry.examples) == (
        "Sitzbank",
        before[0].details,
        (EXAMPLE,),
    )
    assert accepted(bench, "Sitzbank") == ["bank", "bench", "pew"]
    assert bench.dictionary.entry("Bank") == Entry("Bank")
    bench.undo()
    assert bench.dictionary.entries() == before


def test_renaming_may_change_only_the_letter_case(bench):
    bench.dictionary.rename("Bank", "BANK")
    assert [(one.headword, len(one.examples)) for one in bench.dictionary.entries()] == [
        ("BANK", 1)
    ]


@pytest.mark.parametrize(("spelling", "cause"), [("haus", "already"), (" ", "needs both")])
def test_renaming_never_overwrites_an_entry_or_empties_one(bench, spelling, cause):
    bench.review.decide("Haus", "house", Status.ACCEPTED)
    before = bench.dictionary.entries()
    with pytest.raises(BilexError, match=cause):
        bench.dictionary.rename("Bank", spelling)
    assert bench.dictionary.entries() == before


def test_an_entry_by_hand_needs_a_translation_and_adds_to_what_is_there(bench):
    with pytest.raises(BilexError, match="needs both"):
        bench.dictionary.add("Haus", [], Details("noun"))
    bench.dictionary.add("bank", ["shoal"], Details("verb", "geography"))
    (entry,) = bench.dictionary.entries()
    assert (entry.headword, entry.details) == ("Bank", ("noun", "geography", "Two senses."))


def test_the_history_tells_who_did_what_latest_first(bench):
    bench.reviewer = "second"
    bench.dictionary.describe("Bank", Details("noun", "finance", ""))
    bench.review.decide("Bank", "pew", Status.FORBIDDEN)
    bench.review.decide("Haus", "house", Status.ACCEPTED)
    bench.undo()
    bench.undo()
    assert [(one.reviewer, one.what) for one in bench.dictionary.history("Bank")][:5] == [
        ("second", "Accepted “pew” (by undoing)"),
        ("second", "Forbade “pew”"),
        ("second", "Set the subject field to “finance”"),
        ("second", "Cleared the note"),
        ("first", "Added an example"),
    ]
