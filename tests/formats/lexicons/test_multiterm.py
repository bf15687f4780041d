import pytest
from lxml import etree

from bilex_gui import BilexError, Entry, Sense, Translation
from bilex_gui.model.entries import Extra
from tests.formats.lexicons.samples import (
    AWKWARD,
    assert_read_back,
    entries_of,
    extras_of,
    read,
    rich_entries,
    without_ids,
    wordings,
    written,
)
from tests.support import write


def field(name, text, within=""):
    return f'<descripGrp><descrip type="{name}">{text}</descrip>{within}</descripGrp>'


def term(text, *fields):
    return f"<termGrp><term>{text}</term>{''.join(fields)}</termGrp>"


def language(name, code, *terms):
    return f'<languageGrp><language type="{name}" lang="{code}"/>{"".join(terms)}</languageGrp>'


def termbase(*concepts):
    groups = (
        f"<conceptGrp><concept>{7 * n}</concept>{x}</conceptGrp>" for n, x in enumerate(concepts, 1)
    )
    return f"<?xml version='1.0' encoding='UTF-16' ?><mtf>{''.join(groups)}</mtf>"


SLUICE = termbase(
    '<system type="entryClass">Unspecified</system>'
    '<transacGrp><transac type="origination">Ida</transac><date>2021-03-01T11:21:32</date>'
    "</transacGrp>"
    + field("Fachgebiet", "Wasserbau")
    + field("Kunde", "Hafenamt")
    + language(
        "Deutsch",
        "DE-DE",
        term(
            "Schleuse",
            field("Wortart", "Subst."),
            field("Genus", "f"),
            field(
                "Definition",
                'Hebt <xref Tlink="Deutsch:Schiff">Schiffe</xref>',
                field("Quelle", "DIN"),
            ),
            field("Anmerkung", "Häufig", field("Quelle", "Ida")),
        ),
    )
    + language(
        "English",
        "EN-GB",
        term("sluice", field("Status", "Verboten")),
        term("gate", field("Status", "Approved")),
        term("lock", field("Status", "Preferred"), field("Context", "The lock is full.")),
    )
    + language("French", "FR", term("écluse"))
)


def test_fields_are_known_by_their_names_in_any_language(tmp_path):
    (path := tmp_path / "a.xml").write_text(SLUICE, "utf-16")
    (one,), _ = read(path)
    (sense,) = one.senses
    assert wordings([one]) == {"Schleuse": ["lock", "gate", "!sluice"]}
    assert (one.gender, one.note, sense.part_of_speech) == ("feminine", "Häufig", "noun")
    assert (sense.subject, sense.definition, sense.reference) == (
        "Wasserbau",
        "Hebt Schiffe",
        "DIN",
    )
    assert sense.translations[0].examples[0].target == "The lock is full."
    assert extras_of(sense.translations[1]) == [("Status", "Approved")]
    assert extras_of(sense) == [
        ("created", "2021-03-01T11:21:32 by Ida"),
        ("Kunde", "Hafenamt"),
        ("source of note (de term)", "Ida"),
        ("term (fr)", "écluse"),
    ]


def test_a_termbase_goes_back_with_its_numbers_transactions_and_own_fields(empty, tmp_path):
    empty.import_dictionary(original := write(tmp_path / "a.xml", SLUICE), role="accepted")
    empty.export(path := tmp_path / "out.xml", format="multiterm")
    found = etree.parse(path).xpath
    assert found("//concept/text()") == ["7"]
    assert found("//transacGrp/*/text()") == ["Ida", "2021-03-01T11:21:32"]
    assert found("//language/@type") == ["German", "English", "French"]
    assert found("//descrip[@type='Status']/text()") == ["Preferred", "Approved", "Deprecated"]
    assert found("//descrip[@type='Kunde']/text()") == ["Hafenamt"]
    assert found("//descripGrp[descrip='Häufig']/descripGrp/descrip/text()") == ["Ida"]
    assert without_ids(read(path)[0]) == without_ids(entries_of(empty))
    assert empty.import_dictionary(original, role="accepted").step is None


def test_a_status_of_the_whole_concept_holds_for_its_terms(tmp_path):
    sides = language("German", "DE", term("Kai")) + language("English", "EN", term("key"))
    path = write(tmp_path / "a.xml", termbase(field("Status", "Do not use") + sides))
    assert wordings(read(path)[0]) == {"Kai": ["!key"]}


def test_varieties_are_told_by_their_names_and_never_mixed(tmp_path):
    def concept(english, **chinese):
        terms = (language(f"Chinese ({name})", "ZH", term(text)) for name, text in chinese.items())
        return language("English", "", term(english)) + "".join(terms)

    text = termbase(
        concept("disk", Simplified="磁盘", Traditional="磁碟"), concept("net", Simplified="网")
    )
    found, log = read(write(tmp_path / "a.xml", text), "en zh-TW")
    assert wordings(found) == {"disk": ["磁碟"], "net": []}
    assert "marked zh-Hant was read, and not zh-Hans" in log.notes[0]
    with pytest.raises(BilexError, match="but this project is for English and Thai"):
        read(tmp_path / "a.xml", "en th")


def test_every_field_comes_back(tmp_path):
    assert_read_back(rich_entries(), tmp_path / "a.xml", "multiterm")


def test_extra_fields_with_names_that_mean_something_come_back_as_extra(tmp_path):
    names = ["Wortart", "homograph", "Bilex ID", "Definition", "", "gender", "Forbidden"]
    extras = tuple(Extra(name, "1") for name in names)
    one = Entry("A", (Sense((Translation("a", extras=extras),), extras=extras),), extras=extras)
    assert_read_back([*AWKWARD, one], tmp_path / "a.xml", "multiterm")


def test_each_concept_has_a_number_of_its_own(tmp_path):
    concepts = ["3", "c1", "", "03"]
    entries = [Entry(f"A{one}", (Sense((Translation("a"),), concept=one),)) for one in concepts]
    path = written(entries, tmp_path / "a.mtf")
    assert etree.parse(path).xpath("//concept/text()") == ["3", "4", "5", "6"]
    assert [one.senses[0].concept for one in read(path)[0]] == concepts
