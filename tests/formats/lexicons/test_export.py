import json

import jsonschema
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from lxml import etree, html

from bilex_gui import BilexError, Project
from bilex_gui.formats.lexicons.entry_parts import tidied
from bilex_gui.text.alphabet import initial
from tests.formats.lexicons.samples import (
    AWKWARD,
    BANK,
    any_entries,
    comparable,
    entries_of,
    entry,
    fill,
)

COMING_BACK = {"tsv": ".tsv", "csv": ".csv", "xlsx": ".xlsx", "tbx": ".tbx", "tbx3": ".tbx"}
COMING_BACK["lift"] = ".lift"
SCHEMAS = [
    ("tbx", "TBXBasicRNGV02.rng"),
    ("tbx", "TBXBasiccoreStructV02.dtd"),
    ("tbx3", "TBXcoreStructV03_TBX-Basic_integrated.rng"),
    ("tbx3", "TBXcoreStructV03.rng"),
    ("lift", "lift-0.13.rng"),
    ("tei", "TEILex0.rng"),
    ("dmlex", "dmlex.schema.json"),
    ("tmx", "tmx14.dtd"),
]
TEI = {"t": "http://www.tei-c.org/ns/1.0"}


def exported(project, name, **options):
    path = project.path.with_name(f"out{COMING_BACK.get(name, '')}")
    project.export(path, format=name, **options)
    return path


@pytest.mark.parametrize(("name", "schema"), SCHEMAS)
def test_an_export_is_valid_whatever_its_entries_hold(project, shared, name, schema):
    project.import_segments("odd", [("=a & <b>\x07 😀", '"\u200fجرس"')])
    path = exported(fill(project, AWKWARD), name, candidates_above=0.5)
    schema = shared / "formats" / "schemas" / schema
    if schema.suffix == ".json":
        jsonschema.validate(json.loads(path.read_bytes()), json.loads(schema.read_bytes()))
    else:
        checker = etree.DTD(schema) if schema.suffix == ".dtd" else etree.RelaxNG(file=str(schema))
        checker.assertValid(etree.parse(path))
    assert "\u200fجرس" in path.read_text("utf-8")
    assert "😀" in path.read_text("utf-8")


def assert_all_come_back(incoming, folder, separator):
    with (
        Project.create(folder / "a.bilex", source="de", target="en") as first,
        Project.create(folder / "b.bilex", source="de", target="en") as second,
    ):
        fill(first, incoming)
        for name in COMING_BACK:
            second.import_dictionary(exported(first, name, separator=separator), role="accepted")
            assert comparable(entries_of(second)) == comparable(map(tidied, incoming)), name
            second.undo()
            assert not entries_of(second)


@pytest.mark.parametrize("separator", ["comma", "semicolon", "tab"])
def test_awkward_entries_come_back(tmp_path, separator):
    assert_all_come_back(AWKWARD, tmp_path, separator)


@given(incoming=any_entries)
@settings(max_examples=20, phases=[Phase.generate], suppress_health_check=[HealthCheck.too_slow])
def test_any_entries_come_back(tmp_path_factory, incoming):
    separator = ["comma", "semicolon"][len(incoming) % 2]
    assert_all_come_back(incoming, tmp_path_factory.mktemp("back"), separator)


@pytest.mark.parametrize("name", COMING_BACK)
def test_a_candidate_never_comes_back_as_accepted(project, empty, name):
    path = exported(fill(project, [BANK]), name, candidates_above=0.5)
    report = empty.import_dictionary(path, role="accepted")
    assert [one.headword for one in entries_of(empty)] == ["Bank"]
    assert report.skipped["marked as open"] > 10


def test_a_csv_file_has_a_mark_and_the_chosen_separator(empty):
    path = exported(fill(empty, [entry("-ung", "a;b")]), "csv", separator="semicolon")
    assert path.read_bytes() == b'\xef\xbb\xbfsource;target;status\r\n\'-ung;"a;b";accepted\r\n'


def test_a_note_that_excel_would_cut_off_is_refused(empty):
    with pytest.raises(BilexError, match="note of “Haus” is longer"):
        exported(fill(empty, [entry("Haus", "house", details=("", "", "x" * 40_000))]), "xlsx")


def test_lift_guids_are_unique_and_outlast_other_changes(empty):
    def identifiers():
        document = etree.parse(exported(empty, "lift"))
        return document.xpath("//entry/@guid | //sense/@id")

    fill(empty, [BANK])
    before = identifiers()
    fill(empty, [entry("Aal", "bank"), entry("Bank", "pew")])
    after = identifiers()
    assert len(set(after)) == len(after) == 7
    assert set(before) < set(after)


def test_tei_has_a_sense_for_each_translation(empty):
    document = etree.parse(exported(fill(empty, [BANK]), "tei"))

    def texts(path):
        return document.xpath(f"//t:entry/{path}/text()", namespaces=TEI)

    assert texts("t:sense//t:orth") == ["bench", "bank", "banque"]
    assert texts("t:sense[2]//t:quote") == ["Die Bank ist zu.", "The bank is shut."]
    assert texts("t:sense[3]//t:usg") == ["do not use"]
    assert texts("t:cit//t:quote") == ["Eine Bank!", "A safe bet!"]
    assert [*texts("t:gramGrp/t:gram"), *texts("t:usg"), *texts("t:note")] == list(BANK.details)


def test_dmlex_has_a_sense_for_each_translation(empty):
    (bank,) = json.loads(exported(fill(empty, [BANK]), "dmlex").read_bytes())["entries"]
    assert (bank["partsOfSpeech"], bank["labels"]) == (["noun"], ["Furniture"])
    bench, second, banque = bank["senses"]
    assert bench["definitions"][0]["text"] == BANK.details.note
    assert [one["text"] for one in bench["examples"]] == ["Auf der Bank.", "Eine Bank!"]
    assert second["examples"][0]["exampleTranslations"] == [{"text": "The bank is shut."}]
    assert banque == {"headwordTranslations": [{"text": "banque", "labels": ["do not use"]}]}


def test_an_omegat_glossary_has_three_columns_and_no_line_that_omegat_would_skip(empty):
    path = exported(fill(empty, [BANK, entry("#tag", "=tag")]), "omegat")
    comment = "noun · Furniture · Two plurals. Bänke, Banken."
    assert path.read_text("utf-8").splitlines() == [
        " #tag\t=tag\t",
        f"Bank\tbench\t{comment}",
        f"Bank\tbank\t{comment}",
        f"Bank\tbanque\tDO NOT USE · {comment}",
    ]


def test_a_page_shows_markup_as_text(empty):
    page = html.parse(exported(fill(empty, AWKWARD), "html")).getroot()
    assert not page.xpath("//script | //i | //c")
    assert [one.text_content() for one in page.iter("h2")] == ["#", "a", "b", "g"]
    text = page.text_content().replace("\xa0", " ")
    assert "<script>x</script> (do not use)" in text
    assert "Bank noun [Furniture] 1 bench 2 bank · banque (do not use)" in text
    assert "Die Bank ist zu. — The bank is shut." in text


def test_a_page_runs_in_the_direction_of_its_headwords(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="ar", target="en") as project:
        page = html.parse(exported(fill(project, [entry("جرس", "bell")]), "html")).getroot()
    assert page.get("dir") == "rtl"
    assert [(one.get("lang"), one.get("dir")) for one in page.iter("bdi")] == [
        ("ar", "rtl"),
        ("en", "ltr"),
    ]


@pytest.mark.parametrize(
    ("language", "headword", "letter"),
    [
        ("de", "Äpfel", "a"),
        ("sv", "Äpple", "ä"),
        ("cs", "chata", "ch"),
        ("cs", "ach", "a"),
        ("hu", "dzsungel", "dzs"),
        ("hu", "csak", "cs"),
        ("tr", "Irmak", "ı"),
        ("ru", "йод", "й"),
        ("de", "3D", "#"),
    ],
)
def test_a_headword_stands_under_its_own_languages_letter(language, headword, letter):
    assert initial(headword, language) == letter
