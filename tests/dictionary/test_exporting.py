import csv

import openpyxl
import pytest
from lxml import etree

from bilex_gui import BilexError, Cancelled
from bilex_gui.formats.io.xml import XML_LANG
from bilex_gui.formats.lexicons import workbook
from tests.formats.lexicons.samples import BANK, fill
from tests.support import read, sql

AWKWARD = [
    ("=1+1", "@sum"),
    ("a & b <c>", '"quoted" 😀'),
    ("Glocke\x07", "\u200fجرس"),
    ("-ung", "#N/A"),
]


@pytest.fixture
def reviewed(empty):
    empty.decide("Zaun", "fence", "accepted")
    empty.decide("Äpfel", "pears", "forbidden")
    empty.decide("Äpfel", "apples", "accepted")
    empty.decide("Äpfel", "the", "rejected")
    return empty


@pytest.fixture
def awkward(empty):
    for pair in AWKWARD:
        empty.decide(*pair, "accepted")
    return empty


def tsv_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter="\t"))


def sheet_cells(path):
    return list(openpyxl.load_workbook(path).active.iter_rows())


def test_tables_hold_accepted_and_forbidden_pairs_in_dictionary_order(reviewed, tmp_path):
    expected = [
        ["source", "target", "status"],
        ["Äpfel", "apples", "accepted"],
        ["Äpfel", "pears", "forbidden"],
        ["Zaun", "fence", "accepted"],
    ]
    assert reviewed.export(tmp_path / "a.TSV") == reviewed.export(tmp_path / "a.xlsx") == 3
    assert tsv_rows(tmp_path / "a.TSV") == expected
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    shown = [
        [cell.value for cell in row if not sheet.column_dimensions[cell.column_letter].hidden]
        for row in sheet.iter_rows()
    ]
    assert shown == expected


def test_a_termbase_marks_forbidden_terms_as_deprecated(reviewed, tmp_path):
    reviewed.export(tmp_path / "a.xml", format="tbx")
    first = etree.parse(tmp_path / "a.xml").find(".//termEntry")
    assert [
        (term.getparent().get(XML_LANG), term.findtext("term"), term.findtext("termNote"))
        for term in first.iter("tig")
    ] == [
        ("de", "Äpfel", None),
        ("en", "apples", "admittedTerm-admn-sts"),
        ("en", "pears", "deprecatedTerm-admn-sts"),
    ]


def test_text_stays_text_in_a_spreadsheet(awkward, tmp_path):
    awkward.export(tmp_path / "a.xlsx")
    cells = [cell for row in sheet_cells(tmp_path / "a.xlsx")[1:] for cell in row[:2]]
    assert {cell.data_type for cell in cells} == {"s"}
    assert {cell.value for cell in cells} == {
        text.strip("\x07") for pair in AWKWARD for text in pair
    }
    awkward.export(tmp_path / "a.tsv")
    assert [row[:2] for row in tsv_rows(tmp_path / "a.tsv")[1:]] == [
        ["'-ung", "#N/A"],
        ["'=1+1", "'@sum"],
        ["a & b <c>", '"quoted" 😀'],
        ["Glocke", "\u200fجرس"],
    ]


def test_a_termbase_is_valid_whatever_its_entries_hold(awkward, shared, tmp_path):
    awkward.decide("a & b <c>", "x", "forbidden")
    awkward.export(tmp_path / "a.tbx")
    schemas, document = shared / "formats" / "schemas", etree.parse(tmp_path / "a.tbx")
    etree.RelaxNG(etree.parse(schemas / "TBXBasicRNGV02.rng")).assertValid(document)
    etree.DTD(str(schemas / "TBXBasiccoreStructV02.dtd")).assertValid(document)
    assert "a & b <c>" in [term.text for term in document.iter("term")]


@pytest.mark.parametrize(
    ("name", "format_name", "cause"),
    [
        ("a.doc", None, "does not tell the format"),
        ("a.tsv", "doc", "no export format"),
        ("gone/a.tsv", None, "no folder"),
        ("empty.bilex", "tsv", "a project's name"),
    ],
)
def test_a_bad_destination_is_explained(reviewed, tmp_path, name, format_name, cause):
    with pytest.raises(BilexError, match=cause):
        reviewed.export(tmp_path / name, format=format_name)
    assert reviewed.info()["accepted"] == 2


def test_an_empty_dictionary_does_not_replace_an_earlier_export(empty, tmp_path):
    (tmp_path / "a.tsv").write_text("earlier")
    with pytest.raises(BilexError, match="nothing to export"):
        empty.export(tmp_path / "a.tsv")
    assert (tmp_path / "a.tsv").read_text() == "earlier"


def test_a_failed_export_leaves_the_earlier_file_and_no_draft(reviewed, tmp_path, monkeypatch):
    def fill_the_disk(book, rows, path):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    folder = tmp_path / "exports"
    folder.mkdir()
    (folder / "a.xlsx").write_text("earlier")
    monkeypatch.setattr(workbook, "save_with_rows", fill_the_disk)
    with pytest.raises(BilexError, match="No space left"):
        reviewed.export(folder / "a.xlsx")
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("a.xlsx", "earlier")]


def exported_rows(project, **choices):
    project.export(path := project.path.with_suffix(".tsv"), **choices)
    return tsv_rows(path)


def test_entries_and_fields_can_be_chosen(reviewed):
    fill(reviewed, [BANK])
    assert exported_rows(reviewed, subject="FURNITURE", accepted_only=True, fields=["subject"]) == [
        ["source", "target", "status", "subject"],
        ["Bank", "bench", "accepted", "Furniture"],
        ["Bank", "bank", "accepted", "Furniture"],
    ]
    with pytest.raises(BilexError, match=r"“Law”\. The subject fields are Furniture"):
        exported_rows(reviewed, subject="Law")


def test_candidates_are_the_open_and_confident_ones_of_content_words(project):
    project.decide("Mauer", "wall", "rejected")
    project.decide("Insel", "isle", "accepted")
    header, *rows = exported_rows(project, candidates_above=0.5, fields=[])
    scores = {(one.source, one.target): one.score for one in project.candidates()}
    assert header == ["source", "target", "status", "score"]
    assert [row[1:3] for row in rows if row[0] == "Insel"] == [
        ["isle", "accepted"],
        ["island", "open"],
    ]
    assert min(scores["Mauer", "wall"], scores["und", "and"]) > 0.5 > min(scores.values())
    assert not {"Mauer", "und"} & {row[0] for row in rows}
    for source, target, _, score in (row for row in rows if row[2] == "open"):
        assert 0.5 <= float(score) == pytest.approx(scores[source, target], 1e-5)


def test_a_translation_memory_holds_the_aligned_segments_that_are_not_doubtful(empty, tmp_path):
    with pytest.raises(BilexError, match="no aligned segments"):
        empty.export(tmp_path / "a.tmx")
    segments = [("Eins & zwei", "One & two"), ("Drei", "Wrong"), ("<Vier>", "<Four>")]
    empty.import_segments("numbers", segments)
    sql(empty.path, "INSERT INTO doubtful_segments VALUES (1, 1)")
    assert empty.export(tmp_path / "a.tmx") == 2
    assert read(tmp_path / "a.tmx")[0] == segments[::2]


def test_a_cancelled_export_leaves_no_file(reviewed, tmp_path):
    def cancel_at_the_end(stage, share):
        if share == 1:
            raise Cancelled

    (folder := tmp_path / "exports").mkdir()
    with pytest.raises(Cancelled):
        reviewed.export(folder / "a.tbx", progress=cancel_at_the_end)
    assert not list(folder.iterdir())
