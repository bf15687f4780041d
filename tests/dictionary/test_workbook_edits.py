import shutil
import subprocess
from contextlib import contextmanager
from dataclasses import replace

import openpyxl
import pytest

from bilex_gui import BilexError, Project
from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.model.entries import Extra, Translation
from bilex_gui.model.entry_edits import with_fields
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.progress import no_progress
from tests.dictionary.workbooks import Sheet, statuses
from tests.formats.lexicons.samples import AWKWARD, entries_of, entry, fill, rich_entries
from tests.support import write

ID = "bilex id"


@contextmanager
def editing(project, **options):
    sheet = Sheet(project, **options)
    yield sheet
    sheet.apply()


@pytest.fixture
def rich(empty):
    return fill(empty, rich_entries())


@pytest.fixture
def plain(empty):
    return fill(
        empty,
        [entry("Haus", "house", "home", details=("noun", "", "Old.")), entry("Hund", "dog")],
    )


def first(project, headword):
    return next(one for one in entries_of(project) if one.headword == headword)


def meanings(project, headword):
    return [[one.text for one in sense.translations] for sense in first(project, headword).senses]


def disagreements(sheet):
    return [note for note in sheet.report.notes if "he workbook" in note]


def test_an_untouched_workbook_changes_nothing(rich):
    fill(rich, AWKWARD[1:]).export(path := rich.path.with_name("a.xlsx"))
    assert "no new edits" in str(rich.import_dictionary(path, role="edits"))


def test_a_corrected_translation_keeps_all_else(rich):
    before = first(rich, "Bank")
    with editing(rich) as sheet:
        sheet["Bank", "bench"]["target"] = "long seat"
    bench = before.translations[0].id
    assert first(rich, "Bank") == with_fields(before, bench, text="long seat", replaces=("bench",))
    assert sheet.report.pairs == 1


def test_a_headword_corrected_in_all_rows_is_respelled_and_in_one_row_moves_it(plain):
    dog = first(plain, "Hund")
    with editing(plain) as sheet:
        sheet["Hund", "dog"]["source"] = "Köter"
        sheet["Haus", "home"]["source"] = "Heim"
    assert first(plain, "Köter") == replace(dog, headword="Köter")
    assert list(statuses(plain).values()) == ["accepted"] * 3
    assert (meanings(plain, "Haus"), meanings(plain, "Heim")) == ([["house"]], [["home"]])


def test_a_cell_changed_in_one_row_changes_its_entry_or_sense(rich):
    with editing(rich) as sheet:
        sheet["Bank", "shoal"].update(note="New.", subject="Sea", pronunciation=None)
    bank = first(rich, "Bank")
    assert (bank.note, bank.pronunciation) == ("New.", "")
    assert [one.subject for one in bank.senses] == ["Furniture", "Sea"]


def test_rows_given_different_definitions_and_notes_keep_their_own(empty):
    with editing(fill(empty, [entry("Bank", "bench", "bank")])) as sheet:
        sheet["Bank", "bench"].update(Definition="Sitz", note="Park")
        sheet["Bank", "bank"].update(Definition="Institut", note="Geld")
    assert [(one.definition, one.translations[0].note) for one in first(empty, "Bank").senses] == [
        ("Sitz", "Park"),
        ("Institut", "Geld"),
    ]
    with editing(empty) as sheet:
        sheet["Bank", "bank"]["note"] = "Zins"
    assert [one.note for one in first(empty, "Bank").translations] == ["Park", "Zins"]


def test_statuses_are_changed(plain):
    with editing(plain) as sheet:
        sheet["Haus", "house"]["status"] = "Forbidden"
        sheet["Haus", "home"]["status"] = "hmm"
        sheet["Hund", "dog"]["status"] = "rejected"
    assert statuses(plain) == {
        "Haus house": "forbidden",
        "Haus home": "accepted",
        "Hund dog": "rejected",
    }
    assert "does not know the status “hmm”" in str(sheet.report)
    assert not plain.entries("Hund")


def test_candidates_are_decided_and_the_rest_stay_open(project):
    with editing(project, candidates_above=0.5) as sheet:
        one, two, three, four, five = list({row["source"]: row for row in sheet.rows}.values())[:5]
        one.update(status="accepted", gender="neuter")
        two["status"] = "rejected"
        replaced = three["target"]
        three.update(status="accepted", target="other")
        four["status"] = "accepted"
        project.decide(four["source"], four["target"], "rejected")
        sheet.rows.remove(five)
    assert {(x.source, x.status, x.replaces) for x in project.decisions()} == {
        (one["source"], "accepted", None),
        (two["source"], "rejected", None),
        (three["source"], "accepted", replaced),
        (four["source"], "rejected", None),
    }
    assert first(project, one["source"]).translations[0].gender == "neuter"
    assert len(disagreements(sheet)) == 1


def test_columns_are_added_and_a_deleted_one_clears_nothing(plain):
    with editing(plain) as sheet:
        sheet["Haus", "home"].update({"Gender": "neuter", "Client": "Acme", "example": "Daheim."})
        sheet.header.remove("note")
        for row in sheet.rows:
            del row["note"]
    home = first(plain, "Haus").translations[1]
    assert (home.gender, home.extras) == ("neuter", (Extra("Client", "Acme"),))
    assert (home.examples[0].source, first(plain, "Haus").note) == ("Daheim.", "Old.")


def test_rows_are_added_by_typing_and_by_copying(rich):
    with editing(rich) as sheet:
        sheet.add("Bank", "sandbank", sheet["Bank", "shoal"])
        sheet.add("Bank", "settle", note="Rare.")
        sheet.add("Bank", "casino", homograph=2)
        sheet.add("Boot", "boat", sheet["Schiff", "ship"])
        sheet.add("Boot", "dinghy", status="forbidden")
        sheet.add("Essen", "dish", definition="Gericht")
        sheet.add("essen", "eat", sheet["essen", "eat"])
        sheet.add("Baum", None)
    assert meanings(rich, "Bank") == [
        ["bench", "pew", "settle", "banque"],
        ["bank", "shoal", "sandbank"],
    ]
    assert first(rich, "Bank").note.startswith("Two plurals")
    assert first(rich, "Bank").translations[2].note == "Rare."
    assert rich.entries("Bank")[1].having("accepted") == ["bank", "casino"]
    assert (meanings(rich, "Boot"), meanings(rich, "Schiff")) == ([["boat", "dinghy"]], [["ship"]])
    assert meanings(rich, "Essen") == [["food"], ["meal", "dine"], ["dish"]]
    assert meanings(rich, "essen") == [["eat"]]
    assert "“Baum → ”, which has one side only" in str(sheet.report)


def test_deleted_rows_go_and_their_sense_keeps_its_examples(rich):
    with editing(rich) as sheet:
        sheet.delete(("Bank", "bench"), ("Schiff", "ship"), ("Essen", "food"))
    assert meanings(rich, "Bank")[0] == ["pew", "banque"]
    assert first(rich, "Bank").senses[0].examples
    assert meanings(rich, "Essen") == [["meal", "dine"]]
    assert "Schiff ship" not in statuses(rich)
    assert "Made 4 changes, including 4 removals." in sheet.report.notes


@pytest.mark.parametrize("ids", ["follow", "stay behind", "are deleted"])
def test_sorting_changes_nothing_wherever_the_identifiers_go(rich, ids):
    before = entries_of(rich)
    with editing(rich) as sheet:
        order = [row[ID] for row in sheet.rows]
        sheet.rows.sort(key=lambda row: row["target"], reverse=True)
        for row, former in zip(sheet.rows, order, strict=True):
            row[ID] = {"follow": row[ID], "stay behind": former, "are deleted": None}[ids]
        sheet["Bank", "shoal"]["target"] = "reef"
        sheet["Schiff", "ship"]["labels"] = "nautical"
    before[0] = with_fields(
        before[0], before[0].translations[-1].id, text="reef", replaces=("shoal",)
    )
    before[6] = with_fields(before[6], before[6].translations[0].id, labels=("nautical",))
    assert entries_of(rich) == before


def test_a_row_overwritten_with_another_pair_inherits_nothing(rich):
    with editing(rich, fields=[]) as sheet:
        sheet["Schiff", "ship"].update(source="Baum", target="tree")
    assert not rich.entries("Schiff")
    assert not first(rich, "Baum").translations[0].gender


def test_translations_move_between_senses_and_senses_change_places(rich):
    with editing(rich) as sheet:
        sheet["Bank", "bench"]["sense"] = 2
        sheet["Essen", "dine"]["sense"] = 3
        sheet["überlegen", "consider"]["sense"] = 2
        sheet["überlegen", "superior"]["sense"] = 1
    seat, shoal = first(rich, "Bank").senses
    assert meanings(rich, "Bank") == [["pew", "banque"], ["bank", "shoal", "bench"]]
    assert (shoal.indicator, shoal.definition, shoal.examples) == ("Sand", "", ())
    assert seat.examples
    assert meanings(rich, "Essen") == [["food"], ["meal"], ["dine"]]
    assert [one.part_of_speech for one in first(rich, "überlegen").senses] == ["adjective", "verb"]


@pytest.mark.parametrize(
    "options",
    [{"fields": []}, {"fields": ["examples"]}, {"subject": "Furniture"}, {"accepted_only": True}],
)
def test_what_an_export_left_out_stays(rich, options):
    before = entries_of(rich)
    with editing(rich, **options) as sheet:
        sheet["Bank", "bench"]["target"] = "seat"
        sheet.delete(("Bank", "pew"))
    bench, _, banque = before[0].senses[0].translations
    kept = replace(bench, text="seat", replaces=("bench",)), banque
    before[0] = with_fields(before[0], before[0].senses[0].id, translations=kept)
    assert entries_of(rich) == before
    assert not disagreements(sheet)


def test_deleting_all_rows_of_a_partial_export_leaves_the_rest_of_the_entry(rich):
    with editing(rich, subject="Furniture", accepted_only=True) as sheet:
        sheet.rows = []
    assert meanings(rich, "Bank") == [["banque"], ["bank", "shoal"]]
    assert first(rich, "Bank").senses[0].definition


def test_an_edited_example_and_a_moved_row_keep_what_was_left_out(rich):
    with editing(rich, fields=["examples"]) as sheet:
        sheet["Bank", "bench"].update({"example 1 translation": "He sat.", "source": "Sitzbank"})
        sheet["Schiff", "ship"]["gender"] = "neuter"
    (bench,) = first(rich, "Sitzbank").translations
    assert (bench.forms, bench.examples[0].reference) == (("benches",), "Roman, S. 3")
    assert bench.examples[0].target == "He sat."
    assert first(rich, "Schiff").translations[0].gender == "feminine"
    assert len(disagreements(sheet)) == 1


def test_work_done_meanwhile_stays_and_a_field_that_both_changed_is_listed(plain):
    with editing(plain) as sheet:
        plain.decide("Haus", "building", "accepted")
        plain.decide("Katze", "cat", "accepted")
        plain.save_entry(replace(first(plain, "Haus"), note="Ours.", gender="neuter"))
        sheet["Haus", "home"].update(note="Theirs.", subject="Living")
        sheet.add("Katze", "puss")
    house = first(plain, "Haus")
    assert (house.note, house.gender, house.senses[0].subject) == ("Ours.", "neuter", "Living")
    assert meanings(plain, "Haus") == [["house", "home", "building"]]
    assert meanings(plain, "Katze") == [["cat", "puss"]]
    assert disagreements(sheet) == [
        "Haus: For the note of “Haus”, the workbook has “Theirs.”, and Bilex “Ours.”."
    ]


@pytest.mark.parametrize(
    ("pair", "ours", "edit"),
    [
        (("Haus", "home"), "rejected", {"status": "forbidden"}),
        (("Haus", "home"), "forbidden", {"status": "rejected"}),
        (("Haus", "home"), "forbidden", {"target": "abode"}),
        (("Haus", "home"), "rejected", {"target": "abode"}),
        (("Haus", "home"), "forbidden", "delete"),
        (("Hund", "dog"), "rejected", {"status": "forbidden"}),
        (("Hund", "dog"), "rejected", {"note": "Barks."}),
        (("Hund", "dog"), "forbidden", "delete"),
        (("Hund", "cur"), "rejected", "add"),
        (("Hund", "cur"), "forbidden", "add"),
        (("Katze", "dog"), "rejected", "add"),
    ],
)
def test_an_edit_against_a_newer_decision_waits_for_a_ruling(plain, pair, ours, edit):
    with editing(plain) as sheet:
        plain.decide(*pair, ours)
        before = entries_of(plain), statuses(plain)
        if isinstance(edit, dict):
            sheet[pair].update(edit)
        else:
            sheet.add(*pair) if edit == "add" else sheet.delete(pair)
    assert (entries_of(plain), statuses(plain)) == before
    assert len(disagreements(sheet)) == 1


def test_a_contested_row_that_is_typed_twice_is_listed_once(plain):
    plain.decide("Hund", "cur", "rejected")
    with editing(plain) as sheet:
        sheet.add("Hund", "cur")
        sheet.add("Hund", "cur")
    assert len(disagreements(sheet)) == 1


def test_a_new_spelling_overturns_no_decision(plain):
    plain.decide("Katze", "dog", "rejected")
    with editing(plain) as sheet:
        sheet["Hund", "dog"]["source"] = "Katze"
    assert statuses(plain)["Katze dog"] == "rejected"
    assert "the headword of “Hund”" in disagreements(sheet)[0]


def test_edits_follow_what_was_respelled_or_removed_in_bilex(plain):
    with editing(plain) as sheet:
        plain.dictionary.rename(first(plain, "Haus"), "Gebäude")
        plain.correct("Gebäude", "abode", replaces="home")
        plain.decide("Hund", "dog", "rejected")
        sheet["Haus", "home"]["labels"] = "formal"
        sheet.add("Haus", "edifice")
        sheet.add("Hund", "hound")
    assert meanings(plain, "Gebäude") == [["house", "abode", "edifice"]]
    assert first(plain, "Gebäude").translations[1].labels == ("formal",)
    assert meanings(plain, "Hund") == [["hound"]]
    assert not disagreements(sheet)


def test_an_imported_files_markup_outlasts_edits_beside_it(empty):
    marked = Translation("dog", extras=(Extra("x", "1", "<x>1</x>"), Extra("y", "2", "<y>2</y>")))
    dog = entry("Hund")
    fill(empty, [with_fields(dog, dog.senses[0].id, translations=(marked,))])
    with editing(empty) as sheet:
        sheet["Hund", "dog"]["y"] = "3"
    assert first(empty, "Hund").translations[0].extras == (marked.extras[0], Extra("y", "3"))


def test_a_preview_tells_the_edits_and_changes_nothing(plain):
    sheet, before = Sheet(plain), entries_of(plain)
    plain.decide("Haus", "hut", "rejected")
    sheet["Haus", "house"]["target"] = "building"
    sheet["Haus", "home"]["status"] = "rejected"
    sheet.add("Haus", "hut")
    sheet.save()
    options = ImportOptions((sheet.path,), plain.languages)
    found = plain.dictionary_files.preview_edits(options, no_progress)
    assert [(one.kind.name, one.what) for one in found.edits] == [
        ("DISAGREEMENT", "The workbook has “hut” accepted, and Bilex has it rejected"),
        ("REMOVAL", "Rejected “home”"),
        ("CHANGE", "Corrected “house” to “building”"),
    ]
    assert entries_of(plain) == before


def test_other_files_are_refused_with_advice(plain, tmp_path):
    def refusal(project, path):
        with pytest.raises(BilexError) as caught:
            project.import_dictionary(path, role="edits")
        return str(caught.value)

    table = write(tmp_path / "a.tsv", "source\ttarget\nHaus\thouse\n")
    assert "--as accepted" in refusal(plain, table)
    assert "the usual way round" in refusal(plain, Sheet(plain, reverse=True).path)
    sheet = Sheet(plain)
    for target in ("en", "fr"):
        with Project.create(tmp_path / f"{target}.bilex", source="de", target=target) as other:
            other.decide("Haus", "house", "accepted")
            assert f"another project, “{plain.path.stem}”" in refusal(other, sheet.path)
    sheet.book.copy_worksheet(sheet.book.active)
    sheet.save()
    assert "on several sheets" in refusal(plain, sheet.path)
    sheet = Sheet(plain)
    sheet.book.active.delete_rows(1)
    sheet.book.save(sheet.path)
    assert "lost its header" in refusal(plain, sheet.path)
    sheet.book.worksheets[1].delete_rows(1)
    sheet.save()
    assert "hidden sheet" in refusal(plain, sheet.path)


def test_a_workbook_is_known_after_all_its_entries_have_gone(empty):
    with editing(fill(empty, [entry("Hund", "dog")])) as sheet:
        empty.decide("Hund", "dog", "open")
        sheet.add("Katze", "cat")
    assert statuses(empty) == {"Katze cat": "accepted"}


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_workbook_outlasts_libreoffice(rich, tmp_path):
    fill(rich, map(cleaned, AWKWARD[1:])).export(path := tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(path)
    next(cell for cell in book.active["B"] if cell.value == "ship").value = "vessel"
    book.save(path)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    options = ["--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "saved"]
    subprocess.run(["soffice", profile, *options, path], check=True, timeout=180)
    report = rich.import_dictionary(tmp_path / "saved" / "a.xlsx", role="edits")
    assert report.notes == ("Made 1 change.",)
    assert meanings(rich, "Schiff") == [["vessel"]]
    assert rich.import_dictionary(tmp_path / "saved" / "a.xlsx", role="accepted").step is None
