import re
from collections import Counter
from dataclasses import replace
from itertools import count

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from lxml import etree

from bilex_gui import BilexError, Project
from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.formats.entries import languages_in_file
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.typed_words import part_of_speech_named
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.model.entry_edits import with_fields
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.runtime.errors import DamagedInputError
from tests.formats.lexicons.samples import AWKWARD, fill, pairs_in, rich_entries, without_ids
from tests.support import SHARED, write

SCHEMAS = {
    "tbx": ("TBXBasicRNGV02.rng", "TBXBasiccoreStructV02.dtd"),
    "tbx3": ("TBXcoreStructV03_TBX-Basic_integrated.rng", "TBXcoreStructV03.rng"),
}
SAMPLES = [
    ("tbx/v2-ibm.tbx", "en fr", 5),
    ("tbx/v2-medtronic.tbx", "en fr", 3),
    ("tbx/v2-medtronic.tbx", "es nl", 3),
    ("tbx/v2-omegat.tbx", "en hu", 1),
    ("tbx/v2-windows-1254.tbx", "en tr", 1),
    ("tbx/v3-basic-dca.tbx", "en es", 45),
    ("tbx/v3-basic-dca.tbx", "es en", 45),
    ("tbx/v3-basic-dct.tbx", "en es", 45),
    ("tbx/v3-min.tbx", "en es", 45),
    ("schemas/samples/tbx2008-basic-sample.tbx", "en fr", 5),
    ("schemas/samples/tbx2008-basic-sample.tbx", "fr de", 5),
]
LANG = "{http://www.w3.org/XML/1998/namespace}lang"
both_editions = pytest.mark.parametrize("edition", SCHEMAS)

TERMBASE = """<martif type="TBX" xml:lang="de"><text><body>
<termEntry id="c1">
  <transacGrp><transac type="transactionType">origination</transac>
    <transacNote type="responsibility" target="p1">Ada</transacNote>
    <date>2020-02-03T10:20:30+01:00</date></transacGrp>
  <descrip type="subjectField">Building</descrip>
  <descripGrp><descrip type="definition">Führt über
      ein Tal.</descrip><admin type="source">Duden</admin></descripGrp>
  <descrip type="relatedConcept">Tunnel</descrip>
  <ref type="crossReference" target="c2">Steg</ref>
  <xref type="xGraphic" target="https://example.org/bridge.png">A bridge</xref>
  <note>On the concept.</note><note>A second one.</note>
  <langSet xml:lang="fr"><tig><term id="t1">pont</term>
    <termNote type="grammaticalGender">masculine</termNote>
    <descripGrp><descrip type="context">Sur le pont.</descrip><admin type="source">Chanson</admin>
    </descripGrp></tig>
    <tig><term>viaduc</term><note>Plus long.</note></tig></langSet>
  <langSet xml:lang="en"><note>On English.</note>
    <descripGrp><descrip type="definition">It spans a valley.</descrip>
      <admin type="source">OED</admin></descripGrp>
    <tig><term>span</term>
      <termNote type="administrativeStatus">supersededTerm-admn-sts</termNote></tig>
    <tig><term>viaduct</term>
      <termNote type="administrativeStatus">admittedTerm-admn-sts</termNote></tig>
    <ntig><termGrp><term>bridge</term><termNote type="termType">fullForm</termNote>
      <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></termGrp>
      <descrip type="context">The bridge holds.</descrip><note>On a translation.</note></ntig>
  </langSet>
  <langSet xml:lang="de">
    <tig><term>Brücke</term><termNote type="partOfSpeech">noun</termNote>
      <termNote type="grammaticalGender">feminine</termNote>
      <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote>
      <descripGrp><descrip type="context">Die Brücke hält.</descrip>
        <admin type="source">Zeitung</admin></descripGrp><note>On a headword.</note></tig>
    <tig><term>Steg</term><termNote type="partOfSpeech">noun</termNote><note>Too small.</note>
      <termNote type="administrativeStatus">supersededTerm-admn-sts</termNote></tig>
  </langSet></termEntry>
<termEntry id="c2"><langSet xml:lang="de"><tig><term>Steg</term></tig></langSet>
  <langSet xml:lang="en"><tig><term>jetty</term></tig></langSet></termEntry>
<termEntry id="c3"><langSet xml:lang="de"><tig><term>Mauer</term></tig></langSet></termEntry>
<termEntry id="c4"><langSet xml:lang="en"><tig><term>wall</term></tig></langSet></termEntry>
</body><back><refObjectList type="respPerson">
  <refObject id="p1"><item type="fn">Ada Byron</item></refObject></refObjectList></back>
</text></martif>"""
DCT = """<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:min="http://www.tbxinfo.net/ns/min">
<text><body><conceptEntry><langSec xml:lang="de"><termSec><term>A & B</term></termSec></langSec>
</conceptEntry><conceptEntry><min:subjectField>Building</min:subjectField>
<langSec xml:lang="de"><termSec><term>Mauer</term></termSec></langSec>
<langSec xml:lang="en"><termSec><term>mure</term><min:usageStatus>deprecated</min:usageStatus>
</termSec></langSec></conceptEntry></body></text></tbx>"""


def termbase(*concepts):
    return f"<martif><text><body>{''.join(concepts)}</body></text></martif>"


def concept(source, target, attributes="", fields=""):
    return (
        f"<termEntry {attributes}>{fields}<langSet xml:lang='de'><tig>{source}</tig></langSet>"
        f"<langSet xml:lang='en'><tig>{target}</tig></langSet></termEntry>"
    )


def imported(project, text):
    path = write(project.path.with_name("in.tbx"), text)
    return project.import_dictionary(path, role="accepted")


def exported(project, edition="tbx", **options):
    """Export, and check the file against the schemas where they are at hand."""
    path = project.path.with_suffix(".tbx")
    project.export(path, format=edition, **options)
    for name in SCHEMAS[edition] if SHARED.is_dir() else ():
        schema = str(SHARED / "formats" / "schemas" / name)
        checker = etree.DTD(schema) if name.endswith(".dtd") else etree.RelaxNG(file=schema)
        checker.assertValid(etree.parse(path))
    return path


def through_a_new_project(project, edition):
    """Return the entries that an export gives elsewhere, from where it must export the same."""
    path = exported(project, edition)
    folder = next(one for n in count() if not (one := path.with_name(f"copy{n}")).exists())
    folder.mkdir()
    source, target = project.languages
    with Project.create(folder / project.path.name, source=source, target=target) as other:
        other.import_dictionary(path, role="accepted")
        assert exported(other, edition).read_text("utf-8") == path.read_text("utf-8")
        assert other.import_dictionary(path, role="accepted").step is None
        return other.entries()


def facts(path):
    """Count what a file says, as (concept, language, term, field, value), without Bilex's reader.

    Statuses and the names of fields are brought to one spelling, as the dialects differ in those.
    """

    def tag(element):
        return etree.QName(element).localname

    def text(element):
        return " ".join("".join(element.itertext()).split())

    def said(element):
        name, value = element.get("type") or tag(element), text(element)
        if tag(element) == "transacGrp":
            parts = {said(one) for one in element.iterchildren("{*}*")}
            return "transaction", " | ".join(sorted(value for _, value in parts))
        if tag(element) == "descripGrp":
            (name, value), *details = map(said, element.iterchildren("{*}*"))
            return name, " | ".join([value, *(value for _, value in details)])
        if name == "date" and (time := re.search(r"T.*", element.get("id", ""))):
            value += time[0].replace("_3a_", ":").replace("_2b_", "+")
        if name == "note" and (
            field := re.fullmatch("Field “(.+?)”: (.*)|(Part of speech): (.*)", value)
        ):
            name, value = filter(None, field.groups())
        if name.endswith("Status"):
            name, value = "status", value.removesuffix("Term-admn-sts")
        if target := element.get("target"):
            value += f" <{target}>"
        name = name.replace(" ", "").lower().replace("xgraphic", "image")
        return name, part_of_speech_named(value) if name == "partofspeech" else value

    def walk(parent, place):
        for child in parent.iterchildren("{*}*"):
            if tag(child) in ("langSet", "langSec"):
                yield from walk(child, (place[0], child.get(LANG), ""))
            elif tag(child) in ("tig", "ntig", "termSec"):
                yield from walk(child, (*place[:2], text(child.find(".//{*}term"))))
            elif tag(child) in ("termGrp", "adminGrp"):
                yield from walk(child, place)
            elif tag(child) == "term":
                yield *place, "term", child.get("id", "")
            else:
                yield *place, *said(child)

    document = etree.parse(path)
    found = Counter(("", "", "", one.get("id"), text(one)) for one in document.iter("{*}refObject"))
    for element in document.iter("{*}termEntry", "{*}conceptEntry"):
        found.update(walk(element, (element.get("id"), "", "")))
    return found


def assert_says_the_same(original, export):
    before, after = facts(original), facts(export)
    assert not before - after
    # TBX-Basic wants a part of speech on each term, so translations get that of their sense.
    assert {field for *_, field, _ in after - before} <= {"partofspeech"}


def values(path, concept_id, language, term, field):
    return [one[4] for one in facts(path) if one[:4] == (concept_id, language, term, field)]


@both_editions
@pytest.mark.parametrize(("name", "languages", "concepts"), SAMPLES)
def test_a_public_termbase_goes_in_and_out_whole(
    shared, tmp_path, name, languages, concepts, edition
):
    original, (source, target) = shared / "formats" / name, languages.split()
    with Project.create(tmp_path / "a.bilex", source=source, target=target) as project:
        project.import_dictionary(original, role="accepted")
        path = exported(project, edition)
        assert len(list(etree.parse(path).iter("{*}termEntry", "{*}conceptEntry"))) == concepts
        assert_says_the_same(original, path)
        assert project.import_dictionary(original, role="accepted").step is None
        through_a_new_project(project, edition)


def test_the_three_styles_of_one_termbase_give_the_same_pairs(shared):
    paths = [
        shared / "formats" / "tbx" / f"v3-{one}.tbx" for one in ("basic-dca", "basic-dct", "min")
    ]
    dca, dct, least = (pairs_in(path, ("es", "en")) for path in paths)
    assert dca == dct == least
    assert ("cúmulo abierto", "galactic cluster", "forbidden") in dca
    options = ImportOptions((paths[0],), UNKNOWN_LANGUAGES)
    assert languages_in_file(options, ImportLog()) == ["en", "es", "zu"]


@both_editions
def test_a_termbase_of_every_kind_of_field_goes_in_and_out_whole(empty, edition):
    imported(empty, TERMBASE)
    assert_says_the_same(empty.path.with_name("in.tbx"), exported(empty, edition))
    through_a_new_project(empty, edition)


def test_a_concept_is_a_sense_of_each_of_its_source_terms(empty):
    imported(empty, TERMBASE)
    (bridge,), (footbridge,) = empty.entries("Brücke"), empty.entries("Steg")
    (sense,), (synonym, jetty) = bridge.senses, footbridge.senses
    assert (bridge.gender, bridge.note, footbridge.note) == ("feminine", "On a headword.", "")
    assert replace(sense, translations=(), extras=()) == Sense(
        part_of_speech="noun",
        definition="Führt über ein Tal.",
        target_definition="It spans a valley.",
        subject="Building",
        labels=("preferred",),
        reference="Duden",
        note="On the concept.",
        examples=(Example("Die Brücke hält.", reference="Zeitung"),),
        concept="c1",
        id=sense.id,
    )
    assert (synonym.concept, synonym.definition) == ("c1", sense.definition)
    assert (synonym.labels, jetty.concept, jetty.labels) == (("deprecated",), "c2", ())
    for one in (sense, synonym):
        assert [(t.text, t.status, t.labels) for t in one.translations] == [
            ("bridge", "accepted", ("preferred",)),
            ("viaduct", "accepted", ()),
            ("span", "forbidden", ()),
        ]
    assert {
        ("created", "2020-02-03T10:20:30+01:00 by Ada"),
        ("related concept", "Tunnel"),
        ("image", "A bridge <https://example.org/bridge.png>"),
        ("source of definition (en)", "OED"),
        ("note (en)", "On English."),
        ("term status (de term)", "superseded"),
        ("note (de term)", "Too small."),
        ("term (fr)", "pont"),
        ("context (fr term)", "Sur le pont.\nSource: Chanson"),
        ("note (fr term 2)", "Plus long."),
    } <= {(one.name, one.value) for one in synonym.extras}


def test_concepts_that_lack_a_language_are_kept_and_reported(empty):
    report = str(imported(empty, TERMBASE))
    assert "1 concept with no English term" in report
    assert "1 concept with no German term" in report
    (wall,), (mauer,) = empty.entries("wall"), empty.entries("Mauer")
    assert wall.senses[0].extras == (Extra("headword language", "en"),)
    assert not wall.translations + mauer.translations


def test_what_cannot_be_kept_is_reported(empty):
    text = termbase(
        concept("<term>Brü<hi>cke</hi></term>", "<term><bpt>{b</bpt>bridge<ept>}</ept></term>"),
        "<termEntry><note>Empty.</note></termEntry>",
    ).replace("'en'", "'en_GB'")
    report = str(imported(empty, text))
    assert [one.pair for one in empty.decisions()] == [("Brücke", "bridge")]
    assert "no place for formatting within texts (2) and concepts with no term." in report
    assert "en-GB were taken as en" in report


def test_terms_of_different_genders_are_homographs(empty):
    see = "<term>See</term><termNote type='grammaticalGender'>{}</termNote>"
    senses = [("masculine", "lake"), ("feminine", "sea"), ("feminine", "wave")]
    imported(empty, termbase(*(concept(see.format(g), f"<term>{t}</term>") for g, t in senses)))
    assert [(one.homograph, one.gender, len(one.senses)) for one in empty.entries()] == [
        (1, "masculine", 1),
        (2, "feminine", 2),
    ]


@both_editions
def test_identifiers_that_xml_forbids_or_a_file_repeats_keep_concepts_apart(empty, edition):
    ids = ["id='7 a'", "id='7 a'", ""]
    terms = "<term>A{0}</term></tig><tig><term>B{0}</term>"
    imported(
        empty, termbase(*(concept(terms.format(n), "<term>x</term>", i) for n, i in enumerate(ids)))
    )
    concepts = [one.senses[0].concept for one in through_a_new_project(empty, edition)]
    assert concepts[:3] == concepts[3:]
    assert concepts[0] == "7 a"
    assert len(set(concepts) - {""}) == 3


@both_editions
def test_an_edit_wins_over_what_was_imported(empty, edition):
    imported(empty, TERMBASE)
    changes = {
        "created": "2021-01-01 by Bob",
        "image": "New <https://example.org/new.png>",
        "term (fr)": "passerelle",
    }
    for entry in (*empty.entries("Brücke"), *empty.entries("Steg")):
        sense = entry.senses[0]
        bridge, viaduct, span = sense.translations
        extras = (
            replace(one, value=changes.get(one.name, one.value))
            for one in sense.extras
            if one.name != "related concept"
        )
        entry = with_fields(entry, sense.id, extras=tuple(extras), labels=(), definition="Neu.")
        entry = with_fields(entry, span.id, status=Status.ACCEPTED)
        entry = with_fields(entry, viaduct.id, status=Status.FORBIDDEN)
        empty.dictionary.save(with_fields(entry, bridge.id, text="overpass"))
    path = exported(empty, edition)
    assert values(path, "c1", "", "", "definition") == ["Neu. | Duden"]
    assert values(path, "c1", "", "", "transaction") == ["2021-01-01 | Bob | origination"]
    assert values(path, "c1", "", "", "image") == ["New <https://example.org/new.png>"]
    assert values(path, "c1", "fr", "passerelle", "grammaticalgender") == ["masculine"]
    statuses = {term: value for *_, term, field, value in facts(path) if field == "status"}
    assert statuses == {"overpass": "preferred", "viaduct": "deprecated"}
    assert not re.search("Ada|Tunnel|>pont<", path.read_text("utf-8"))


@both_editions
def test_an_edit_of_one_synonym_is_written_and_stays_its_own(empty, edition):
    imported(empty, TERMBASE)
    (entry,) = empty.entries("Steg")
    sense = entry.senses[0]
    entry = with_fields(entry, sense.id, subject="Paths")
    empty.dictionary.save(with_fields(entry, sense.translations[1].id, status=Status.FORBIDDEN))
    path = exported(empty, edition)
    assert values(path, "c1", "", "", "subjectfield") == ["Building", "Paths"]
    assert values(path, "c1", "en", "viaduct", "status") == ["admitted", "deprecated"]
    back = {one.headword: one.senses[0] for one in through_a_new_project(empty, edition)}
    assert (back["Brücke"].subject, back["Steg"].subject) == ("Building", "Paths")
    assert [one.status for one in back["Brücke"].translations].count("forbidden") == 1
    assert [one.status for one in back["Steg"].translations].count("forbidden") == 2


@both_editions
def test_a_reference_to_a_removed_concept_becomes_a_note(empty, edition):
    imported(empty, TERMBASE)
    empty.dictionary.remove(empty.entries("Steg")[0])
    assert "<note>Field “cross reference”: Steg &lt;c2&gt;" in exported(empty, edition).read_text(
        "utf-8"
    )


@both_editions
@pytest.mark.parametrize("entries", [rich_entries(), AWKWARD], ids=["rich", "awkward"])
def test_entries_made_in_bilex_come_back(empty, entries, edition):
    fill(empty, [*entries, Entry("Zebra", gender="common", note="Label: no translation yet")])
    expected = without_ids([cleaned(one) for one in empty.entries()])
    assert without_ids(through_a_new_project(empty, edition)) == expected
    assert empty.export(empty.path.with_name("b.tbx"), format=edition).losses == ()


def test_homographs_in_shared_concepts_are_imported_once(empty):
    def sense(concept):
        return Sense((Translation("bank"),), concept=concept)

    homographs = [Entry("Bank", (sense("c1"),)), Entry("Bank", (sense("c2"),))]
    fill(empty, [Entry("Abhang", (sense("c2"),)), *homographs])
    back = through_a_new_project(empty, "tbx")
    assert [(one.homograph, one.senses[0].concept) for one in back[1:]] == [(1, "c1"), (2, "c2")]


def test_entries_use_the_fields_of_tbx_where_it_has_them(empty):
    path = exported(fill(empty, rich_entries()))
    found = {one[1:] for one in facts(path)}
    assert {
        ("de", "Bank", "grammaticalgender", "feminine"),
        ("de", "Bank", "note", "Homograph: 2"),
        ("de", "", "definition", "langer Sitz für mehrere Personen | Duden"),
        ("en", "bench", "status", "preferred"),
        ("en", "banque", "status", "deprecated"),
        ("en", "dine", "partofspeech", "verb"),
    } <= found
    (shared,) = etree.parse(path).xpath("//termEntry[.//term = 'Geldinstitut']")
    assert shared.xpath(".//term/text()") == ["Bank", "Geldinstitut", "bank"]


def test_a_reversed_export_keeps_each_source_with_its_definition(empty):
    imported(empty, TERMBASE)
    path = exported(empty, reverse=True)
    assert values(path, "c1", "en", "", "definition") == ["It spans a valley. | OED"]
    assert values(path, "c1", "", "", "definition") == ["Führt über ein Tal. | Duden"]


@both_editions
@pytest.mark.parametrize(
    ("name", "languages"),
    [("flex8-rwc.lift", "es en"), ("spec-full-entry-0.12.lift", "zxx-Latn en")],
)
def test_the_extra_fields_of_a_lexicon_are_valid_and_come_back(
    shared, tmp_path, name, languages, edition
):
    def extras(entries):
        parts = ((entry, part) for entry in entries for part in entry.parts())
        return Counter((e.headword, x.name, x.value) for e, part in parts for x in part.extras)

    source, target = languages.split()
    with Project.create(tmp_path / "a.bilex", source=source, target=target) as project:
        project.import_dictionary(shared / "formats" / "lift" / name, role="accepted")
        assert extras(through_a_new_project(project, edition)) == extras(project.entries()) != {}


_texts = st.sampled_from(
    [
        *(
            "a",
            "b <c1>",
            "Label: x",
            "Note: Gender: x",
            "Field “a”: b",
            "unreviewed candidate",
            "noun",
        ),
        *("other", "preferred", "deprecated", "2020-01-01 by A", "x <http://a/%>", "by B", "”: ”"),
    ]
)
_optional = st.just("") | _texts
_lists = st.lists(_texts, max_size=2, unique=True).map(tuple)
_names = st.sampled_from(
    [
        *(
            "note",
            "definition",
            "source",
            "context",
            "gender",
            "created",
            "image",
            "identifier",
            "a”: b",
        ),
        *("cross reference", "subject field", "term type", "label", "note (en)", "note (de term)"),
        *(
            "definition (de)",
            "term (fr)",
            "term (en)",
            "note (fr term)",
            "context in en",
            "note in fr",
        ),
    ]
)
_extras = st.lists(st.builds(Extra, _names, _optional), max_size=3).map(tuple)
_examples = st.lists(
    st.builds(Example, _optional, _optional, reference=_optional, extras=_extras), max_size=2
).map(tuple)
_translations = st.builds(
    Translation,
    st.sampled_from("xyz"),
    st.sampled_from([Status.ACCEPTED, Status.FORBIDDEN]),
    gender=_optional,
    labels=_lists,
    note=_optional,
    examples=_examples,
    extras=_extras,
)
_senses = st.builds(
    Sense,
    st.lists(_translations, max_size=2, unique_by=lambda one: one.text).map(
        lambda some: tuple(sorted(some, key=lambda one: one.text))
    ),
    **dict.fromkeys(["part_of_speech", "indicator", "subject", "reference", "note"], _optional),
    **dict.fromkeys(["definition", "target_definition"], _optional),
    labels=_lists,
    examples=_examples,
    extras=_extras,
    concept=st.sampled_from(["", "c1", "2"]),
)
_entries = st.builds(
    Entry,
    st.sampled_from("ABC"),
    st.lists(_senses, max_size=3).map(tuple),
    **dict.fromkeys(["gender", "pronunciation", "note"], _optional),
    forms=_lists,
    extras=_extras,
)


def in_any_order(entries):
    """Extra fields come back by level, and synonyms share one order of translations."""

    def ordered(part, **members):
        return replace(part, extras=tuple(sorted(part.extras, key=repr)), **members)

    def sense(one):
        translations = sorted(map(ordered, one.translations), key=lambda one: one.text)
        return ordered(one, translations=tuple(translations))

    return without_ids([ordered(one, senses=tuple(map(sense, one.senses))) for one in entries])


@given(entries=st.lists(_entries, max_size=3), edition=st.sampled_from(list(SCHEMAS)))
@settings(max_examples=40, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
def test_any_entries_come_back(tmp_path_factory, entries, edition):
    path = tmp_path_factory.mktemp("any") / "a.bilex"
    with Project.create(path, source="de", target="en") as project:
        fill(project, [*entries, Entry("Zebra", (Sense((Translation("zebra"),)),))])
        back = through_a_new_project(project, edition)
        assert in_any_order(back) == in_any_order(project.entries())


@both_editions
def test_a_candidate_never_comes_back_as_accepted(project, empty, edition):
    path = exported(fill(project, rich_entries()[:1]), edition, candidates_above=0.5)
    report = empty.import_dictionary(path, role="accepted")
    assert [one.headword for one in empty.entries()] == ["Bank"]
    assert report.skipped["marked as open"] > 10


def test_a_context_may_point_to_the_translation_that_it_shows(empty):
    source = "<term>Bank</term><descrip type='context' target='t'>Auf der Bank.</descrip>"
    imported(empty, termbase(concept(source, "<term id='t'>bench</term>")))
    assert empty.entries()[0].translations[0].examples == (Example("Auf der Bank."),)


def test_a_damaged_termbase_is_refused_or_gives_its_sound_entries(tmp_path):
    path = write(tmp_path / "a.tbx", DCT)
    with pytest.raises(DamagedInputError, match="line 2"):
        pairs_in(path)
    assert pairs_in(path, skip_damaged=True) == [("Mauer", "mure", "forbidden")]


@pytest.mark.parametrize(
    "status",
    [
        "<termStatus>notRecommended</termStatus>",
        "<termNote type='normativeAuthorization'>deprecatedTerm</termNote>",
    ],
)
def test_the_statuses_of_other_dialects_forbid(tmp_path, status):
    body = concept("<term>Mauer</term>", f"<term>mure</term>{status}")
    path = write(tmp_path / "a.tbx", f"<TBX dialect='TBX-Min'><body>{body}</body></TBX>")
    assert pairs_in(path) == [("Mauer", "mure", "forbidden")]


def test_wrong_languages_are_answered_with_those_of_the_file(tmp_path):
    with pytest.raises(BilexError, match="French, English and German, but this project is for"):
        pairs_in(write(tmp_path / "a.tbx", TERMBASE), ("de", "nl"))


def test_a_concept_in_another_script_alone_gives_no_translation(tmp_path):
    def concept(**terms):
        sets = (
            f'<langSet xml:lang="{tag.replace("_", "-")}"><tig><term>{text}</term></tig></langSet>'
            for tag, text in terms.items()
        )
        return f"<termEntry>{''.join(sets)}</termEntry>"

    body = concept(en="net", zh_CN="网") + concept(en="disk", zh_CN="磁盘", zh_TW="磁碟")
    path = write(tmp_path / "a.tbx", f"<martif><text><body>{body}</body></text></martif>")
    assert pairs_in(path, ("en", "zh-Hant")) == [("disk", "磁碟", "accepted")]
