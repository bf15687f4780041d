import csv
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bilex_gui import BilexError, Project
from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from tests.formats.lexicons.samples import (
    AWKWARD,
    BANK,
    entries_of,
    entry,
    fill,
    pairs_in,
    rich_entries,
    without_ids,
)
from tests.support import write

TABLES = ["tsv", "csv", "xlsx"]


def exported(project, ending, **options):
    project.export(path := project.path.with_name(f"out.{ending}"), **options)
    return path


def table_of(project):
    with exported(project, "tsv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter="\t"))


def take(project, text, name="in.csv"):
    return project.import_dictionary(write(project.path.with_name(name), text), role="accepted")


def meanings(one):
    return [[translation.text for translation in sense.translations] for sense in one.senses]


def assert_come_back(incoming, folder, **options):
    with (
        Project.create(folder / "a.bilex", source="de", target="en") as first,
        Project.create(folder / "b.bilex", source="de", target="en") as second,
    ):
        fill(first, map(cleaned, incoming))
        for ending in TABLES:
            path = exported(first, ending, **options)
            second.import_dictionary(path, role="accepted")
            assert without_ids(entries_of(second)) == without_ids(entries_of(first)), ending
            assert second.import_dictionary(path, role="accepted").step is None
            assert first.import_dictionary(path, role="accepted").step is None
            second.undo()


def test_every_field_comes_back(tmp_path):
    assert_come_back(rich_entries(), tmp_path)


@pytest.mark.parametrize("separator", ["comma", "semicolon", "tab"])
def test_awkward_entries_come_back(tmp_path, separator):
    assert_come_back(AWKWARD, tmp_path, separator=separator)


def test_extras_named_like_columns_and_senses_with_only_a_definition_come_back(tmp_path):
    names = [
        "source",
        "Note",
        "German",
        "en",
        "sense: x",
        "example 1",
        "bilex id",
        "=x",
        "",
        "a: b",
    ]
    one = Translation("a", labels=("x; y", "z\\"), extras=tuple(Extra(name, "v") for name in names))
    defined = Sense(definition="ohne Wort", examples=(Example("Satz"),))
    assert_come_back(
        [Entry("A", (Sense((one,)), defined)), Entry("B", (replace(defined, id="b"),))], tmp_path
    )


_PIECES = [*"ab ÄßİZ=+-@'\",;|&<>#\t\n\x07\x85\u2028\u200f😀ج語\\", "_x0041_", "]]>", "de", "1"]
_texts = st.lists(st.sampled_from(_PIECES), max_size=5).map("".join)
_terms = _texts.map("{}x".format)
_translations = st.builds(
    Translation,
    _terms,
    note=_texts,
    labels=st.lists(_terms, max_size=2).map(tuple),
    examples=st.lists(st.builds(Example, _terms, _texts, reference=_texts), max_size=2).map(tuple),
    extras=st.lists(st.builds(Extra, st.just("x"), _terms), max_size=2).map(tuple),
)


def _key(text):
    return cleaned(Entry(text)).headword


_senses = st.builds(
    Sense,
    st.lists(_translations, min_size=1, max_size=2, unique_by=lambda one: _key(one.text)).map(
        tuple
    ),
    definition=_texts,
    subject=_texts,
)
_entries = st.builds(
    Entry, _terms, st.lists(_senses, min_size=1, max_size=2).map(tuple), note=_texts
)


@given(st.lists(_entries, min_size=1, max_size=3, unique_by=lambda one: _key(one.headword)))
@settings(max_examples=20, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
def test_any_entries_come_back(tmp_path_factory, incoming):
    assert_come_back(incoming, tmp_path_factory.mktemp("back"))


def test_a_plain_glossary_has_plain_columns(empty):
    assert table_of(fill(empty, [BANK]))[0] == [
        *("source", "target", "status", "part of speech", "subject", "note"),
        *("example 1", "example 1 translation"),
        *("general example 1", "general example 1 translation"),
    ]


def test_the_columns_of_a_full_entry_have_their_agreed_names(empty):
    header, bench, *_ = table_of(fill(empty, rich_entries()))
    row = dict(zip(header, bench, strict=True))
    names = "homograph", "sense", "indicator", "gender", "headword gender", "labels", "client"
    assert [row[name] for name in names] == ["1", "1", "Sitz", "", "feminine", "preferred", "Acme"]
    assert row["definition"] == "langer Sitz für mehrere Personen"


def test_rows_that_describe_their_meaning_differently_are_senses(empty):
    take(
        empty,
        "de;en;pos;definition;status\nBank;bench;noun;Sitz;\nBank;banque;;;forbidden\n"
        "Haus;house;;;\nBank;bank;noun;Institut;\nBank;pew;Noun;Sitz.;\nbank;x;;;\n",
    )
    assert {one.headword: meanings(one) for one in entries_of(empty)} == {
        "Bank": [["bench", "pew", "banque"], ["bank"]],
        "bank": [["x"]],
        "Haus": [["house"]],
    }


def test_numbers_and_genders_part_homographs_and_order_senses(empty):
    take(
        empty,
        "de,en,homograph,sense,headword gender\nBank,bank,2,,\nBank,shoal,1,2,\nBank,bench,1,1,\n"
        "See,lake,,,m\nSee,sea,,,f\nSee,ocean,,,\n",
    )
    assert [(one.homograph, meanings(one)) for one in entries_of(empty)] == [
        (1, [["bench"], ["shoal"]]),
        (2, [["bank"]]),
        (1, [["lake"]]),
        (2, [["sea", "ocean"]]),
    ]


def test_each_rows_note_and_unknown_columns_come_out_as_they_went_in(empty):
    take(
        empty,
        "Our terms\n\nID;English;Deutsch;Comment;Source;French;Spanish\n"
        "1;bridge;Brücke;Of stone;Duden;pont;puente\n2;span;Brücke;Rare;;;;stray\n",
    )
    assert table_of(empty) == [
        ["source", "target", "status", "note", "ID", "Source", "French", "Spanish", "column 8"],
        ["Brücke", "bridge", "accepted", "Of stone", "1", "Duden", "pont", "puente", ""],
        ["Brücke", "span", "accepted", "Rare", "2", "", "", "", "stray"],
    ]
    assert pairs_in(exported(empty, "tsv"))[0] == ("Brücke", "bridge", "accepted")


def test_an_unknown_status_and_a_repeated_row_are_reported(empty):
    report = take(empty, "de;en;Status\nMauer;wall;Draft\nMauer;wall;\nHaus;;\n")
    assert report.skipped == {"that the file repeats": 1, "with one side only": 1}
    assert "“Draft”, was taken as accepted" in str(report)


def test_an_entry_that_gets_no_row_is_named_as_a_loss(empty, tmp_path):
    count = fill(empty, [BANK, Entry("Haus", note="Ask.")]).export(tmp_path / "a.tsv")
    assert "neither a translation nor a definition (1)" in count.losses[0]


@pytest.mark.parametrize("ending", TABLES)
def test_a_candidate_never_comes_back_as_accepted(project, empty, ending):
    path = exported(fill(project, [BANK]), ending, candidates_above=0.5)
    report = empty.import_dictionary(path, role="accepted")
    assert [one.headword for one in entries_of(empty)] == ["Bank"]
    assert report.skipped["marked as open"] > 10


def test_a_csv_file_has_a_mark_and_the_chosen_separator(empty):
    path = exported(fill(empty, [entry("-ung", "a;b")]), "csv", separator="semicolon")
    assert path.read_bytes() == b'\xef\xbb\xbfsource;target;status\r\n\'-ung;"a;b";accepted\r\n'


def test_a_note_that_excel_would_cut_off_is_refused(empty):
    with pytest.raises(BilexError, match="note of “Haus” is longer"):
        exported(fill(empty, [entry("Haus", "house", details=("", "", "x" * 40_000))]), "xlsx")


def test_a_workbook_shows_only_the_dictionary_and_offers_the_missing_headings(empty):
    book = openpyxl.load_workbook(exported(fill(empty, [entry("Haus", "=house")]), "xlsx"))
    assert [one.sheet_state for one in book] == ["visible", "veryHidden"]
    assert [cell.value for cell in book.active[1]] == ["source", "target", "status", "bilex id"]
    assert book.active.column_dimensions["D"].hidden
    assert book.active["B2"].data_type == "s"
    offers = {str(one.sqref): one.formula1 for one in book.active.data_validations.dataValidation}
    assert ",gender," in offers["E1:L1"]
    assert len(offers["E1:L1"]) <= 257


def test_an_omegat_glossary_has_three_columns_and_no_line_that_omegat_would_skip(empty):
    path = exported(fill(empty, [BANK, entry("#tag", "=tag")]), "txt")
    comment = "noun · Furniture · Two plurals. Bänke, Banken."
    assert path.read_text("utf-8").splitlines() == [
        " #tag\t=tag\t",
        f"Bank\tbench\t{comment}",
        f"Bank\tbank\t{comment}",
        f"Bank\tbanque\tDO NOT USE · {comment}",
    ]


def test_an_omegat_glossary_may_have_stray_tabs_and_no_break_spaces(tmp_path):
    path = write(tmp_path / "g.txt", "Haus\thut\tDO\xa0NOT USE\t\nHof\tyard\t\t\n")
    assert pairs_in(path) == [("Haus", "hut", "forbidden"), ("Hof", "yard", "accepted")]


def test_an_omegat_glossary_keeps_its_comments_and_what_it_forbids(empty):
    text = "Haus\thouse\tDo not use in law\nHaus\thut\tDO NOT USE · too small\n"
    take(empty, text, "g.txt")
    assert [(one.status, one.note) for one in entries_of(empty)[0].translations] == [
        ("accepted", "Do not use in law"),
        ("forbidden", "too small"),
    ]
    assert exported(empty, "txt").read_text("utf-8") == text
