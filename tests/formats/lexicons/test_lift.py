import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from bilex_gui import BilexError, Project
from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.formats.entries import entries_in_file, languages_in_file
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons.lift import writer
from bilex_gui.formats.values import Lexicon
from bilex_gui.model import entry_edits
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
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

SAMPLES = {
    "flex8-rwc": "es en",
    "flex9-single-entry": "ptn fr",
    "spec-full-entry-0.12": "zxx-Latn en",
    "spec-subsenses-0.12": "zxx-Latn en",
}
BANK_GUID, SEAT_GUID, BANK_2_GUID, GO_GUID = (
    f"{digit * 8}-0000-4000-8000-000000000000" for digit in "abcd"
)


def lift(entries, producer="SIL.FLEx 9"):
    """Write out the shorthands {de Bank} for a form and [en bench] for a gloss."""
    for pattern, tag in ((r"\{(\S+) (.*?)\}", "form"), (r"\[(\S+) (.*?)\]", "gloss")):
        entries = re.sub(pattern, rf'<{tag} lang="\1"><text>\2</text></{tag}>', entries)
    return f'<lift version="0.13" producer="{producer}">{entries}</lift>'


FULL = lift(f"""
<entry id="Bank1_{BANK_GUID}" guid="{BANK_GUID}" order="1"
    dateCreated="2019-06-14T05:58:47Z" dateModified="2020-01-02T03:04:05Z">
  <lexical-unit>{{de bank-}}{{de-Latf 𝔅𝔞𝔫𝔨}}</lexical-unit><citation>{{de Bank}}</citation>
  <trait name="morph-type" value="stem"/>
  <pronunciation>{{de-fonipa baŋk}}<media href="bank one.wav"><label>{{en Anna}}</label></media>
    <field type="tone">{{en H}}</field></pronunciation>
  <pronunciation>{{de-fonipa bɑŋk}}</pronunciation>
  <variant>{{de Banck}}<trait name="environment" value="old"/></variant>
  <variant>{{de Bänke}}<trait name="paradigm" value="plural"/></variant>
  <variant>{{de Pank}}</variant><variant ref="gehen_{GO_GUID}"/>
  <etymology type="proto" source="Kluge">{{goh banc}}[en bench]</etymology>
  <note>{{fr Deux pluriels.}}</note><note type="bibliography">{{en Duden}}</note>
  <field type="literal-meaning">{{en a rise}}{{fr une hausse}}</field>
  <relation type="Compare" ref="Bank2_{BANK_2_GUID}" order="0"><trait name="is-primary" value="1"/>
  </relation>
  <annotation name="checked" who="Anna" when="2020-01-01"/>
  <sense id="{SEAT_GUID}" order="0">
    <grammatical-info value="Noun"><trait name="Noun-infl-class" value="strong"/></grammatical-info>
    [en bench][en <span class="a">p</span><span class="b">ew</span>][fr banc]
    <definition>{{en a <span lang="la">long</span> seat}}{{de ein Sitz}}{{fr un siège}}</definition>
    <example source="Roman">{{de Er saß.}}
      <translation type="Literal translation">{{en He sat him.}}</translation>
      <translation type="Free translation">{{en He sat.}}{{fr Il était assis.}}</translation>
      <note type="reference">{{en Roman}}</note></example>
    <example><translation>{{fr Seulement en français.}}</translation></example>
    <note>{{en Old.}}</note><note type="source">{{en Anna}}</note>
    <note type="encyclopedic">{{en Of wood.}}</note>
    <reversal type="en">{{en bench}}<main>{{en seat}}</main></reversal>
    <illustration href="bench.png"><label>{{en A bench}}</label></illustration>
    <trait name="semantic-domain-ddp4" value="5.1.1.2 Chair"/>
    <trait name="semantic-domain-ddp4" value="5.1 Household equipment"/>
    <trait name="usage-type" value="everyday"/><trait name="status" value="Confirmed"/>
    <field type="scientific-name">{{en Scamnum}}</field>
    <subsense id="sand"><grammatical-info value="n"/>[en shoal]</subsense>
  </sense>
  <sense id="wrong" order="1">[en banque]<trait name="status" value="Disproved"/></sense>
  <sense id="open" order="2"><definition>{{en a safe bet}}</definition></sense>
</entry>
<entry id="Bank2_{BANK_2_GUID}" guid="{BANK_2_GUID}" order="2">
  <lexical-unit>{{de Bank}}</lexical-unit><sense id="money">[fr banque]</sense></entry>
<entry id="gehen_{GO_GUID}" guid="{GO_GUID}"><lexical-unit>{{de gehen}}</lexical-unit></entry>
""")
# As the release of project format 2 wrote it.
EARLIER_EXPORT = lift(
    f"""<entry id="Bank_{BANK_GUID}" guid="{BANK_GUID}"><lexical-unit>{{de Bank}}</lexical-unit>
<note><form lang="en"><text>Two plurals.\nBänke, Banken.</text></form></note>
<sense id="{SEAT_GUID}" order="0"><grammatical-info value="noun"/>[en bench]
  <trait name="status" value="Confirmed"/><trait name="domain-type" value="Furniture"/>
  <example>{{de Auf der Bank.}}</example>
  <example>{{de Eine Bank!}}<translation>{{en A safe bet!}}</translation>
    <trait name="illustrates" value="entry"/></example></sense>
<sense id="{BANK_2_GUID}" order="1"><grammatical-info value="noun"/>[en bank]
  <trait name="status" value="Confirmed"/><trait name="domain-type" value="Furniture"/>
  <example>{{de Die Bank ist zu.}}<translation>{{en The bank is shut.}}</translation></example>
</sense>
<sense order="2">[en banque]<trait name="status" value="Disproved"/></sense>
<sense order="3">[en desk]<trait name="status" value="Pending"/></sense></entry>""",
    "Bilex",
)


@pytest.fixture
def importing(tmp_path):
    """Return a function that imports a file, or a text, into a new project."""
    projects = []

    def imported(source, languages="de en"):
        if isinstance(source, str):
            source = write(tmp_path / "in.lift", source)
        first, second = languages.split()
        path = tmp_path / f"{len(projects)}.bilex"
        projects.append(Project.create(path, source=first, target=second))
        projects[-1].import_dictionary(source, role="accepted")
        return projects[-1]

    yield imported
    for project in projects:
        project.close()


def exported(project, **options):
    path = project.path.with_suffix(".lift")
    assert project.export(path, **options).losses == ()
    return path


def found(project, path):
    return etree.parse(exported(project)).xpath(path)


def content(element):
    """Return all that an element says. Of its children, only the order of the senses counts."""
    if element.tag == "text":
        markup = etree.tostring(element, method="c14n", with_tail=False).decode()
        return (
            re.sub(r"\s+", " ", markup).replace("<text> ", "<text>").replace(" </text>", "</text>")
        )
    attributes = dict(element.attrib)
    if element.tag in ("sense", "subsense"):
        attributes.pop("order", None)
    if element.tag == "entry" and attributes.get("guid", "-") not in attributes["id"]:
        attributes.pop("guid", None)
    children = list(element.iterchildren("*"))
    senses = [content(one) for one in children if one.tag in ("sense", "subsense")]
    others = [content(one) for one in children if one.tag not in ("sense", "subsense")]
    return element.tag, sorted(attributes.items()), sorted(others, key=repr), senses


def contents(path):
    entries = etree.parse(path).findall("entry")
    return len(entries), {one.get("id"): content(one) for one in entries}


def assert_valid(path, shared):
    document = etree.parse(path)
    etree.RelaxNG(file=str(shared / "formats/schemas/lift-0.13.rng")).assertValid(document)
    # The schema says the rest in Schematron.
    for tag, key in (("form", "lang"), ("field", "type"), ("note", "type")):
        assert not document.xpath(f"//entry//{tag}[@{key} = preceding-sibling::{tag}/@{key}]")


def with_extra(part, name, value):
    """Give the first extra field of this name another value or, for None, remove it."""
    old = next(one for one in part.extras if one.name == name)
    extras = (replace(one, value=value) if one is old else one for one in part.extras)
    return replace(part, extras=tuple(one for one in extras if one.value is not None))


@pytest.mark.parametrize("name", SAMPLES)
def test_a_public_sample_goes_in_and_out_intact(importing, shared, name):
    path = shared / "formats" / "lift" / f"{name}.lift"
    project = importing(path, SAMPLES[name])
    out = exported(project)
    assert contents(out) == contents(path)
    assert_valid(out, shared)
    assert exported(importing(out, SAMPLES[name])).read_bytes() == out.read_bytes()
    for again in (path, out):
        assert project.import_dictionary(again, role="accepted").step is None


def test_every_part_of_lift_goes_in_and_out_intact(importing, tmp_path):
    project = importing(FULL)
    out = exported(project)
    assert contents(out) == contents(tmp_path / "in.lift")
    assert exported(importing(out)).read_bytes() == out.read_bytes()
    for again in (tmp_path / "in.lift", out):
        assert project.import_dictionary(again, role="accepted").step is None


def test_what_an_entry_has_a_field_for_is_read_into_it(importing):
    bank, second, go = entries_of(importing(FULL))
    seat, shoal, wrong, unglossed = bank.senses
    assert (bank.id, bank.headword, bank.homograph, seat.id) == (BANK_GUID, "Bank", 1, SEAT_GUID)
    assert (bank.pronunciation, bank.note) == ("baŋk", "Deux pluriels.")
    assert (bank.variants, bank.forms) == (("Banck", "Pank"), ("Bänke",))
    assert [one.text for one in seat.translations] == ["bench", "pew"]
    assert (seat.definition, seat.target_definition) == ("ein Sitz", "a long seat")
    assert (seat.subject, seat.labels, seat.reference) == ("5.1.1.2 Chair", ("everyday",), "Anna")
    assert (seat.part_of_speech, shoal.part_of_speech) == ("noun", "noun")
    assert [replace(one, extras=()) for one in seat.examples] == [
        Example("Er saß.", "He sat.", reference="Roman")
    ]
    assert wrong.translations[0].status is Status.FORBIDDEN
    assert (unglossed.translations, unglossed.target_definition) == ((), "a safe bet")
    assert (second.homograph, second.translations, go.senses) == (2, [], ())
    assert {(one.name, one.value) for part in bank.parts() for one in part.extras} >= {
        ("lexical unit (de)", "bank-"),
        ("pronunciation media", "bank one.wav"),
        ("etymology (goh)", "banc"),
        ("etymology source", "Kluge"),
        ("date created", "2019-06-14T05:58:47Z"),
        ("gloss (fr)", "banc"),
        ("encyclopedic note", "Of wood."),
        ("semantic domain", "5.1 Household equipment"),
        ("subsense of", "sense 1 in LIFT"),
    }


def test_an_edit_wins_over_what_was_kept(importing):
    project = importing(FULL)
    bank = entries_of(project)[0]
    seat = with_extra(
        with_extra(bank.senses[0], "gloss (fr)", "banquette"), "illustration", "b.png"
    )
    seat = replace(
        with_extra(seat, "encyclopedic note", None),
        target_definition="a seat",
        part_of_speech="verb",
        translations=tuple(replace(one, status=Status.FORBIDDEN) for one in seat.translations),
        examples=(replace(seat.examples[0], reference="Novelle"),),
    )
    edited = replace(bank, senses=(seat, *bank.senses[1:]), pronunciation="bank", note="")
    project.dictionary.save(with_extra(edited, "etymology source", "Pfeifer"))
    (element,) = found(project, f"entry[@guid='{BANK_GUID}']")
    assert element.xpath("pronunciation[media]/form/text/text()") == ["bank"]
    assert element.xpath("etymology[form]/@source") == ["Pfeifer"]
    assert element.xpath("note/@type") == ["bibliography"] * len(element.findall("note"))
    sense = element.find("sense")
    assert sense.xpath("gloss[@lang='fr']/text/text()") == ["banquette"]
    assert sense.xpath("definition/form[@lang='en']/text//text()") == ["a seat"]
    assert sense.xpath("illustration[label]/@href | grammatical-info/@value") == ["Verb", "b.png"]
    assert sense.xpath("trait[@name='status']/@value") == ["Disproved"]
    assert sense.xpath("example/@source | example/note//text/text()") == ["Novelle"] * 2
    assert not sense.xpath("note[@type='encyclopedic']")
    assert project.import_dictionary(exported(project), role="accepted").step is None


def test_an_edited_entry_loses_the_date_by_which_fieldworks_would_skip_it(importing):
    project = importing(FULL)
    project.dictionary.save(replace(entries_of(project)[0], gender="feminine"))
    assert found(project, "//@dateCreated | //@dateModified") == ["2019-06-14T05:58:47Z"]
    project.undo()
    assert found(project, "//@dateModified") == ["2020-01-02T03:04:05Z"]


@pytest.mark.parametrize(
    ("variants", "with_trait"),
    [(("Pank", "Banck"), ["Banck"]), (("Bancke", "Pank"), ["Bancke"]), (("Pank",), [])],
)
def test_a_variants_trait_stays_with_it(importing, variants, with_trait):
    project = importing(FULL)
    project.dictionary.save(replace(entries_of(project)[0], variants=variants))
    assert found(project, "//variant[trait/@name='environment']//text/text()") == with_trait
    assert bool(found(project, "//field[@type='variant environment']")) == (not with_trait)


def test_a_relation_follows_a_renamed_entry(importing):
    project = importing(FULL)
    project.dictionary.rename(entries_of(project)[1], "Geldhaus")
    assert found(project, "//relation/@ref") == [f"Geldhaus_{BANK_2_GUID}"]
    assert found(project, f"entry[@guid='{BANK_2_GUID}']/@id") == [f"Geldhaus_{BANK_2_GUID}"]


def test_a_sense_that_is_split_off_keeps_its_guid_from_its_subsenses(importing):
    project = importing(FULL)
    project.dictionary.split_homograph(entries_of(project)[0], SEAT_GUID)
    assert found(project, f"//*[@id='{SEAT_GUID}']/gloss[1]/text/text()") == ["bench"]
    assert found(project, "entry/sense[@id='sand']")


def test_new_entries_take_the_language_tags_of_the_imported_ones(importing):
    text = "<entry><lexical-unit>{de-AT Jänner}</lexical-unit><sense>[eng January]</sense></entry>"
    project = fill(importing(lift(text)), [entry("Feber", "February")])
    assert found(project, "entry/lexical-unit//@lang | //gloss/@lang") == ["de-AT", "eng"] * 2


@pytest.mark.parametrize(
    "incoming", [rich_entries(), [*map(cleaned, AWKWARD)]], ids=["rich", "odd"]
)
def test_entries_made_in_bilex_come_back_with_their_identifiers(empty, importing, incoming):
    out = exported(fill(empty, incoming))
    second = importing(out)
    assert entries_of(second) == entries_of(empty)
    assert exported(second).read_bytes() == out.read_bytes()
    assert set(found(empty, "entry/@guid")) == {one.id for one in incoming}
    assert len(found(empty, "//sense")) == sum(len(one.senses) for one in incoming)


_PIECES = [*'abN ß"|;:&<\\\n😀', "; ", " | ", "status", "extra", "gender", "Noun", "n", "1 ", " 2"]
_texts = st.lists(st.sampled_from(_PIECES), max_size=4).map("".join)
_words = _texts.map(entry_edits.one_line).filter(bool)


def _some(items, **options):
    return st.lists(items, max_size=3, **options).map(tuple)


def _parts(level, *arguments, texts, lists="", **others):
    fields = dict.fromkeys(texts.split(), _texts) | dict.fromkeys(lists.split(), _some(_words))
    return st.builds(
        level, *arguments, extras=_some(st.builds(Extra, _words, _texts)), **fields, **others
    )


_examples = _some(_parts(Example, _texts, _texts, texts="reference"))
_translations = _parts(
    Translation,
    _words,
    st.sampled_from([Status.ACCEPTED, Status.FORBIDDEN]),
    texts="gender part_of_speech note",
    lists="forms labels",
    examples=_examples,
    id=st.uuids().map(str),
)
_senses = _parts(
    Sense,
    _some(_translations, unique_by=lambda one: one.text),
    texts="part_of_speech indicator definition target_definition subject reference note",
    lists="labels",
    examples=_examples,
    concept=st.just("") | _words,
    id=st.uuids().map(str),
)
_entries = _parts(
    Entry,
    _words,
    _some(_senses),
    texts="gender pronunciation note",
    lists="forms variants",
    homograph=st.integers(0, 2),
    id=st.uuids().map(str),
)


@given(_entries)
@settings(max_examples=30, deadline=None)
def test_any_entry_comes_back(tmp_path_factory, one):
    path, languages = tmp_path_factory.mktemp("any") / "a.lift", Languages("de", "en")
    entries = [BANK, entry_edits.tidied(cleaned(one))]
    writer.write(Lexicon("", languages, entries), path)
    assert list(entries_in_file(ImportOptions((path,), languages), ImportLog())) == entries


def test_a_forbidden_translation_is_no_gloss_of_a_sound_sense(empty):
    fill(empty, [BANK, entry("Gift", "!gift")])
    assert found(empty, "//gloss/text/text()") == ["bench", "bank", "gift"]
    assert found(empty, "//sense[trait/@value='Disproved']/gloss/text/text()") == ["gift"]
    assert "banque | status | forbidden" in found(empty, "string(//sense/field)")


def test_glosses_that_fieldworks_has_joined_are_parted_again(empty):
    document = etree.parse(path := exported(fill(empty, rich_entries())))
    etree.strip_elements(document, "annotation")
    for gloss in document.xpath("//gloss[preceding-sibling::gloss]"):
        gloss.getparent().find("gloss/text").text += f"; {gloss.findtext('text')}"
        gloss.getparent().remove(gloss)
    document.write(path)
    assert b"bank; shoal" in path.read_bytes()
    assert empty.import_dictionary(path, role="accepted").step is None


def test_details_that_fit_no_gloss_are_kept_as_an_extra_field(empty, importing):
    path = exported(fill(empty, rich_entries()))
    text = path.read_text("utf-8").replace("<text>ship</text>", "<text>vessel</text>")
    (ship,) = importing(text).dictionary.entries_of("Schiff")
    assert ship.senses[0].extras == (Extra("translation details", "ship | gender | feminine"),)


def test_a_candidate_never_comes_back_as_accepted(project, empty):
    path = exported(fill(project, [BANK, entry("Brücke", "span")]), candidates_above=0.5)
    report = empty.import_dictionary(path, role="accepted")
    assert [one.having(Status.ACCEPTED) for one in entries_of(empty)] == [
        ["bench", "bank"],
        ["span"],
    ]
    assert report.skipped["marked as open"] > 10


def test_an_export_of_the_earlier_release_comes_back(importing):
    (bank,) = entries_of(importing(EARLIER_EXPORT))
    assert without_ids([bank]) == without_ids([BANK])
    assert (bank.id, bank.senses[0].id) == (BANK_GUID, SEAT_GUID)


def test_a_file_without_glosses_is_translated_by_its_definitions(importing, tmp_path):
    project = importing(
        lift("""<entry id="a"><lexical-unit>{de gehen}</lexical-unit>
        <sense id="b"><definition>{en walk}</definition></sense></entry>""")
    )
    assert not found(project, "//gloss")
    fill(project, [entry("laufen", "run")])
    assert pairs_in(exported(project)) == [
        ("gehen", "walk", "accepted"),
        ("laufen", "run", "accepted"),
    ]
    go = entries_of(project)[0]
    project.dictionary.save(entry_edits.corrected(go, go.translations[0].id, "go"))
    assert found(project, "entry[1]/sense//text[not(ancestor::annotation)]/text()") == [
        "go",
        "walk",
    ]


def test_a_lexicon_is_read_between_any_two_of_its_languages(importing, tmp_path):
    banc, banque = entries_of(importing(FULL, "fr de"))
    (sense,) = banc.senses
    assert (banc.headword, banque.headword) == ("banc", "banque")
    assert (sense.definition, sense.target_definition) == ("un siège", "ein Sitz")
    assert (sense.examples[0].source, sense.examples[0].target) == ("Il était assis.", "Er saß.")
    assert (sense.translations[0].text, sense.translations[0].forms) == ("Bank", ("Bänke",))
    assert Extra("pronunciation", "baŋk") in sense.translations[0].extras
    path = tmp_path / "in.lift"
    assert pairs_in(path, ("fr", "en")) == [
        ("banc", "bench", "accepted"),
        ("banc", "pew", "accepted"),
    ]
    assert ("banque", "Bank", "forbidden") in pairs_in(path, ("en", "de"))
    assert pairs_in(path, ("de", "de-Latf")) == [("Bank", "𝔅𝔞𝔫𝔨", "accepted")]
    options = ImportOptions((path,), UNKNOWN_LANGUAGES)
    assert languages_in_file(options, ImportLog()) == ["de", "de-Latf", "fr", "en"]
    with pytest.raises(BilexError, match="English, but this project is for German and Dutch"):
        pairs_in(path, ("de", "nl"))


def test_the_report_names_what_is_not_kept(empty, tmp_path):
    text = lift("""<header><ranges><range id="status"/></ranges></header>
    <entry dateDeleted="2020-01-01"><lexical-unit>{de weg}</lexical-unit></entry>
    <entry><lexical-unit>{nl huis}</lexical-unit><sense>[en house]</sense></entry>
    <entry><lexical-unit>{de Haus}</lexical-unit><sense>[en house]</sense></entry>""")
    report = empty.import_dictionary(write(tmp_path / "a.lift", text), role="accepted")
    assert (report.pairs, report.skipped) == (1, {"with no German term": 1})
    assert "marks as deleted (1)" in str(report)
    assert "header" in str(report)


FAULTY = lift(
    f"""<entry id="x" guid="{GO_GUID}" order="first" dateCreated="yesterday" colour="red">
<lexical-unit>{{de gehen}}</lexical-unit><lexical-unit>{{de geh}}</lexical-unit>
<usage>old</usage><field name="rank">{{en 3}}</field><field name="rank">{{en 4}}</field>
<sense id="{SEAT_GUID}">[en <b>go</b>]<illustration href="100%"/><trait value="odd"/></sense>
</entry>"""
    * 2
)


def test_what_the_schema_forbids_is_kept_in_custom_fields(importing):
    project = importing(FAULTY)
    texts = set(found(project, "entry[1]/field//text/text()"))
    assert texts == {"first", "yesterday", "red", "geh", "old", "3", "4"}
    identifiers = found(project, "//@id | //@guid")
    assert len(set(identifiers)) == len(identifiers) == 6


@pytest.mark.parametrize("reverse", [False, True])
def test_an_export_is_valid_whatever_its_entries_hold(importing, shared, tmp_path, reverse):
    project = importing(FULL)
    project.import_dictionary(write(tmp_path / "faulty.lift", FAULTY), role="accepted")
    bank, second, *_ = entries_of(project)
    project.dictionary.save(with_extra(bank, "date created", "last year"))
    project.dictionary.join(entries_of(project)[0], second)
    foreign = tuple(Extra(name, "text", "<admin/>") for name in ("", "gender", "a", "a"))
    fill(project, [*rich_entries(), *AWKWARD, Entry("x", gender="m", extras=foreign, id="c1")])
    assert_valid(exported(project, reverse=reverse), shared)


@pytest.mark.parametrize("name", ["v3-basic-dca", "v2-omegat"])
def test_a_termbases_extra_fields_come_back(importing, shared, name):
    def extras(project):
        parts = (part for one in entries_of(project) for part in one.parts())
        return [[(one.name, one.value) for one in part.extras] for part in parts]

    languages = "en es" if name.startswith("v3") else "en hu"
    project = importing(shared / "formats" / "tbx" / f"{name}.tbx", languages)
    assert_valid(out := exported(project), shared)
    assert extras(importing(out, languages)) == extras(project)


def test_the_phonetic_tag_of_an_unlisted_language_is_well_formed(tmp_path):
    path, word = (
        tmp_path / "a.lift",
        Entry("ka", (Sense((Translation("go"),)),), pronunciation="kʰa"),
    )
    for name in ("a", "b"):
        with Project.create(tmp_path / f"{name}.bilex", source="qaa-x-abc", target="en") as project:
            if path.exists():
                project.import_dictionary(path, role="accepted")
            else:
                project.save_entry(word)
            project.export(path)
            assert project.entries()[0].pronunciation == "kʰa"
        assert etree.parse(path).xpath("//pronunciation/form/@lang") == ["qaa-fonipa-x-abc"]
