from dataclasses import replace

import pytest

from bilex_gui import BilexError, Entry, Example, Extra, Pair, Project, Sense, Status, Translation
from bilex_gui.model import entry_edits as edits
from tests.drafted import make_drafted
from tests.support import write

EXAMPLE = Example("Die Bank ist alt.", "The bench is old.")


@pytest.fixture
def bench(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="de", target="en") as project:
        project.reviewer = "first"
        translations = (
            Translation("bank"),
            Translation("bench", examples=(EXAMPLE,)),
            Translation("pew"),
        )
        project.save_entry(
            Entry("Bank", (Sense(translations, part_of_speech="noun"),), note="Two senses.")
        )
        yield project


def only(project, headword="Bank"):
    (entry,) = project.entries(headword)
    return entry


def texts(entry):
    return [[one.text for one in sense.translations] for sense in entry.senses]


def statuses(project):
    return {one.pair: one.status for one in project.decisions()}


def test_every_field_comes_back_as_it_was_saved(empty):
    extras = (Extra("client", "A"), Extra("client", "B", "<x/>"), Extra("empty", ""))
    example = Example("", "Only <b>one</b> side.", reference="p. 3", extras=extras)
    translation = Translation(
        "lock",
        gender="neuter",
        part_of_speech="verb",
        forms=("locks",),
        labels=("a", "b"),
        note="x\ny",
        examples=(example,),
        extras=extras,
    )
    sense = Sense(
        (translation,),
        indicator="Tür",
        definition="d",
        target_definition="t",
        subject="s",
        reference="r",
        concept="c",
    )
    entry = Entry(
        "Schloss",
        (sense, Sense(note="Untranslated.")),
        pronunciation="ʃlɔs",
        variants=("Schloß",),
        extras=extras,
    )
    assert empty.save_entry(entry).label == "Add Schloss"
    assert (empty.entries(), empty.save_entry(entry)) == ([entry], None)


def test_a_script_may_give_lists_and_names_for_tuples_and_statuses(empty):
    empty.save_entry(
        Entry(
            " Haus ",
            [Sense([Translation("hut", "forbidden"), Translation("house", labels="formal")])],
        )
    )
    assert [(one.text, one.status, one.labels) for one in only(empty, "Haus").translations] == [
        ("house", Status.ACCEPTED, ("formal",)),
        ("hut", Status.FORBIDDEN, ()),
    ]


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        (Entry(" "), "needs a headword"),
        (Entry("Haus", (Sense((Translation(""),)),)), "needs both"),
        (Entry("Haus", (Sense((Translation("hut", Status.REJECTED),)),)), "accepted or forbidden"),
        (Entry("Haus", note="\udcfc"), "not valid text"),
    ],
)
def test_a_bad_entry_is_explained(empty, entry, cause):
    with pytest.raises(BilexError, match=cause):
        empty.save_entry(entry)
    assert empty.undo() is None


def test_an_entrys_translations_are_its_decisions(bench):
    entry = only(bench)
    bank, _, pew = entry.translations
    bench.save_entry(
        edits.with_fields(edits.without_part(entry, bank.id), pew.id, status=Status.FORBIDDEN)
    )
    assert statuses(bench) == {("Bank", "bench"): "accepted", ("Bank", "pew"): "forbidden"}
    bench.decide("Bank", "bench", "rejected")
    assert (texts(only(bench)), only(bench).senses[0].examples) == ([["pew"]], (EXAMPLE,))
    bench.remove_entry(entry)
    assert statuses(bench) == {("Bank", "bench"): "rejected"}


def test_reopening_the_only_translation_leaves_no_empty_entry(empty):
    empty.decide("Haus", "house", "accepted")
    empty.decide("Haus", "house", "open")
    assert empty.entries() == []


def test_the_order_of_translations_outlives_later_decisions(bench):
    entry = only(bench)
    bench.dictionary.edit(entry, lambda now: edits.moved(now, entry.translations[2].id, -1))
    bench.decide("Bank", "bank", "forbidden")
    bench.decide("Bank", "shoal", "accepted")
    assert texts(only(bench)) == [["pew", "bench", "shoal", "bank"]]


def test_letter_case_tells_headwords_and_translations_apart(empty):
    empty.save_entry(Entry("Essen", (Sense((Translation("food"),)),)))
    empty.save_entry(
        Entry("essen", (Sense((Translation("Eat", Status.FORBIDDEN), Translation("eat"))),))
    )
    assert [entry.headword for entry in empty.entries("essen")] == ["essen", "Essen"]
    assert empty.decide("essen", "dine", "accepted").pairs == (("essen", "dine"),)
    assert empty.decide("ESSEN", "FOOD", "forbidden").pairs == (("Essen", "food"),)
    assert empty.decide("essen", "Eat", "rejected").pairs == (("essen", "Eat"),)
    with pytest.raises(BilexError, match="could mean “Essen” or “essen”"):
        empty.decide("ESSEN", "meal", "accepted")


def test_a_spelling_that_the_corpus_has_is_not_taken_for_another(empty):
    empty.import_segments("x", [("Wir essen das Essen hier.", "We eat the food here.")])
    empty.decide("Essen", "food", "accepted")
    empty.decide("essen", "eat", "accepted")
    assert list(statuses(empty)) == [("Essen", "food"), ("essen", "eat")]


def test_homographs_are_numbered_while_there_are_several(bench):
    bench.dictionary.edit(only(bench), lambda now: edits.split_sense(now, now.translations[1].id))
    first = only(bench)
    bench.dictionary.split_homograph(first, first.senses[1].id)
    bench.save_entry(Entry("Bank", (Sense((Translation("shoal"),)),)))
    entries = bench.entries()
    assert [(one.homograph, texts(one)) for one in entries] == [
        (1, [["bank"]]),
        (2, [["bench", "pew"]]),
        (3, [["shoal"]]),
    ]
    bench.remove_entry(entries[0])
    assert [one.homograph for one in bench.entries()] == [1, 2]
    bench.dictionary.join(*entries[1:])
    assert (only(bench).homograph, texts(only(bench))) == (0, [["bench", "pew"], ["shoal"]])


def test_synonyms_share_their_definition(bench):
    bench.save_entry(Entry("Sitz", (Sense((Translation("seat"),), definition="Zum Sitzen."),)))
    bank, seat = bench.entries()
    bench.dictionary.make_synonyms(bank, bank.senses[0].id, seat, seat.senses[0].id)
    assert only(bench).senses[0].definition == "Zum Sitzen."
    bench.dictionary.edit(
        bank, lambda now: edits.with_fields(now, bank.senses[0].id, definition="Möbel.")
    )
    assert [one.senses[0].definition for one in bench.entries()] == ["Möbel."] * 2
    bench.undo()
    assert [one.senses[0].definition for one in bench.entries()] == ["Zum Sitzen."] * 2


@pytest.mark.parametrize("wording", ["seat", "Bench"])
def test_review_and_the_editor_correct_alike_and_keep_place_and_examples(bench, wording):
    entry = only(bench)
    bench.dictionary.edit(
        entry, lambda now: edits.corrected(now, entry.translations[1].id, wording)
    )
    in_editor = only(bench)
    bench.undo()
    bench.correct("Bank", wording, replaces="bench")
    assert only(bench) == in_editor
    assert (texts(in_editor), in_editor.translations[1].examples) == (
        [["bank", wording, "pew"]],
        (EXAMPLE,),
    )


@pytest.mark.parametrize("replaces", ["bench", "an open candidate"])
def test_correcting_onto_a_forbidden_translation_does_not_allow_it(bench, replaces):
    bench.decide("Bank", "pew", "forbidden")
    before = bench.entries()
    with pytest.raises(BilexError, match="“pew” is forbidden for “Bank” already"):
        bench.correct("Bank", "pew", replaces=replaces)
    assert bench.entries() == before


def test_correcting_onto_an_accepted_translation_gives_it_the_examples(bench):
    bench.correct("Bank", "pew", replaces="bench")
    assert (texts(only(bench)), only(bench).translations[1].examples) == (
        [["bank", "pew"]],
        (EXAMPLE,),
    )


@pytest.mark.parametrize("spelling", ["Sitzbank", "BANK"])
def test_renaming_moves_the_whole_entry_and_one_undo_moves_it_back(bench, spelling):
    before = only(bench)
    bench.dictionary.rename(before, spelling)
    assert bench.entries() == [replace(before, headword=spelling)]
    assert {source for source, _ in statuses(bench)} == {spelling}
    bench.undo()
    assert bench.entries() == [before]


def test_renaming_onto_a_headword_keeps_its_note_and_its_rejections(bench):
    bench.save_entry(Entry("Sitz", note="Mine."))
    bench.decide("Sitz", "pew", "rejected")
    with pytest.raises(BilexError, match="“pew” is rejected for “Sitz”"):
        bench.dictionary.rename(only(bench), "Sitz")
    bench.decide("Bank", "pew", "open")
    bench.dictionary.rename(only(bench), "Sitz")
    assert [(one.homograph, one.note) for one in bench.entries()] == [
        (1, "Mine."),
        (2, "Two senses."),
    ]
    assert statuses(bench)["Sitz", "pew"] == "rejected"


def test_adding_to_an_entry_keeps_all_that_was_typed(bench):
    bench.dictionary.add(
        Entry("Bank", (Sense((Translation("shoal"),), subject="geography"),), note="Three.")
    )
    bench.dictionary.add(Entry("Bank", (Sense((Translation("deposit"),), part_of_speech="verb"),)))
    entry = only(bench)
    assert (entry.note, texts(entry)) == (
        "Two senses.\nThree.",
        [["bank", "bench", "pew", "shoal"], ["deposit"]],
    )
    assert [(one.part_of_speech, one.subject) for one in entry.senses] == [
        ("noun", "geography"),
        ("verb", ""),
    ]


def test_a_star_goes_to_its_translation_and_can_be_taken_off(bench):
    example = Example("Die Bank zahlt.", "The bank pays.")
    bench.dictionary.star(Pair("Bank", "bank"), example, starred=True)
    bench.dictionary.star(Pair("Geld", ""), example, starred=True)
    assert [edits.examples_in(one)[0] for one in bench.entries()] == [example, example]
    bench.dictionary.star(Pair("Geld", ""), example, starred=False)
    assert [one.headword for one in bench.entries()] == ["Bank"]


def test_the_history_tells_who_did_what_latest_first(bench):
    bench.reviewer = "second"
    entry = only(bench)
    bench.save_entry(
        edits.with_fields(replace(entry, note=""), entry.senses[0].id, subject="finance")
    )
    bench.decide("Bank", "pew", "forbidden")
    bench.undo()
    bench.decide("Bank", "shoal", "rejected")
    assert [(one.reviewer, one.what) for one in bench.dictionary.history(entry)][:6] == [
        ("second", "Rejected “shoal”"),
        ("second", "Accepted “pew” (by undoing)"),
        ("second", "Forbade “pew”"),
        ("second", "Set the subject field of “Bank” to “finance”"),
        ("second", "Cleared the note of “Bank”"),
        ("first", "Accepted “pew”"),
    ]


def test_seeds_can_be_undone_and_removed_file_by_file(bench, tmp_path):
    for name, text in {
        "a.tsv": "Hund\tdog\nKuh\tcow\n",
        "b.tsv": "Hund\tdog\nMaus\tmouse\n",
    }.items():
        bench.import_dictionary(write(tmp_path / name, f"de\ten\n{text}"), role="seed")
    assert bench.info()["seeds"] == 3
    assert (bench.undo().label, bench.info()["seeds"], len(bench.entries())) == (
        "Import b.tsv",
        2,
        1,
    )
    bench.redo()
    bench.remove_seeds("a.tsv")
    assert bench.dictionary.seed_lists() == [("b.tsv", 2)]
    with pytest.raises(BilexError, match=r"no seeds from a.tsv. Its seeds came from b.tsv"):
        bench.remove_seeds("a.tsv")


def test_importing_an_older_export_does_not_bring_back_a_corrected_wording(bench, tmp_path):
    bench.export(tmp_path / "old.tsv")
    bench.correct("Bank", "seat", replaces="bench")
    report = bench.import_dictionary(tmp_path / "old.tsv", role="accepted")
    assert (texts(only(bench)), report.skipped["that you have corrected"]) == (
        [["bank", "seat", "pew"]],
        1,
    )


def test_an_entry_saved_under_another_spelling_leaves_its_headword_ignored(tmp_path):
    with Project.open(make_drafted(tmp_path / "drafted.bilex")) as project:
        project.decide("support", "Beihilfe", "accepted")
        project.save_entry(replace(*project.entries(), headword="subsidy"))
        assert project.accept_draft("support") is None
        assert [one.headword for one in project.entries()] == ["subsidy"]
