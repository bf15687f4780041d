import pytest

from bilex_gui import BilexError, Example
from bilex_gui.formats.entries import languages_in_file
from bilex_gui.formats.io.limits import LimitError
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from tests.formats.lexicons.samples import (
    AWKWARD,
    assert_read_back,
    extras_of,
    read,
    rich_entries,
    wordings,
    written,
)
from tests.support import write


def tei(entries, title="Words"):
    header = (
        f"<teiHeader><fileDesc><titleStmt><title>{title}</title></titleStmt></fileDesc></teiHeader>"
    )
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{header}<text><body>{entries}</body></text></TEI>'


FREEDICT = """
<entry><form><orth>Ufer</orth><orth>Uffer</orth><pron>ˈuːfɐ</pron></form>
  <gramGrp><pos>n</pos><gen>neut</gen><number>sg</number></gramGrp>
  <sense n="1"><usg type="dom">geogr.</usg>
    <cit type="trans"><quote>shore</quote><quote>bank</quote></cit>
    <cit type="trans"><quote>strand</quote><usg type="reg">poet.</usg></cit>
    <cit type="example"><quote>am <oRef/></quote><cit type="trans"><quote>ashore</quote></cit></cit>
    <sense><def>Rand eines Gewässers</def></sense>
    <xr type="syn"><ref target="#Gestade">Gestade</ref></xr></sense>
  <re><form><orth>uferlos</orth></form>
    <sense><cit type="trans"><quote>boundless</quote></cit></sense></re>
</entry>
<superEntry><entry><form><orth>Tau</orth></form>
  <hom><gramGrp><pos>v</pos></gramGrp><sense><trans><tr>thaw</tr><tr>melt</tr></trans></sense></hom>
</entry></superEntry>"""
FREEDICT_WORDS = {
    "Ufer": ["shore", "bank", "strand"],
    "uferlos": ["boundless"],
    "Tau": ["thaw", "melt"],
}


def test_a_freedict_entry_has_its_fields_on_their_levels(tmp_path):
    found, log = read(write(tmp_path / "deu-eng.tei", tei(FREEDICT)))
    assert wordings(found) == FREEDICT_WORDS
    ufer, uferlos, tau = found
    (sense,) = ufer.senses
    assert (ufer.gender, ufer.pronunciation, ufer.variants) == ("neuter", "ˈuːfɐ", ("Uffer",))
    assert (sense.part_of_speech, sense.subject) == ("noun", "geogr.")
    assert (sense.definition, sense.translations[2].labels) == ("Rand eines Gewässers", ("poet.",))
    assert sense.examples == (Example("am Ufer", "ashore"),)
    assert [extras_of(one) for one in (ufer, sense, uferlos)] == [
        [("number", "sg")],
        [("syn", "Gestade")],
        [("subentry of", "Ufer")],
    ]
    assert tau.senses[0].part_of_speech == "verb"
    assert "header" in log.notes[0]


@pytest.mark.parametrize(
    ("name", "title"), [("deu-eng.tei", "Words"), ("a.xml", "German-English FreeDict Dictionary")]
)
def test_the_name_or_the_title_tells_the_languages(tmp_path, name, title):
    path = write(tmp_path / name, tei(FREEDICT, title))
    options = ImportOptions((path,), UNKNOWN_LANGUAGES)
    assert [tag[:2] for tag in languages_in_file(options, ImportLog())] == ["de", "en"]
    assert wordings(read(path, "en de")[0])["boundless"] == ["uferlos"]
    with pytest.raises(BilexError, match="translates from German into English, but this project"):
        read(path, "de fr")


def test_a_file_with_no_translations_is_translated_by_its_short_definitions(tmp_path):
    senses = (
        "<sense><def>fee, payment</def></sense><sense><def>what is given to a teacher</def></sense>"
    )
    text = tei(f'<entry><form xml:lang="sw"><orth>ada</orth></form>{senses}</entry>')
    (one,), log = read(write(tmp_path / "swh-eng.tei", text), "sw en")
    assert wordings([one]) == {"ada": ["fee", "payment"]}
    assert one.senses[1].target_definition == "what is given to a teacher"
    assert "short definitions" in log.notes[-1]


def test_varieties_are_never_mixed_and_phonetic_forms_are_no_translations(tmp_path):
    def entry(word, **said):
        cit = '<cit type="translationEquivalent" xml:lang="{}"><form><orth>{}</orth></form></cit>'
        cits = "".join(cit.format(tag.replace("_", "-"), text) for tag, text in said.items())
        return f'<entry xml:lang="en"><form><orth>{word}</orth></form><sense>{cits}</sense></entry>'

    text = tei(
        entry("bus", pt_fonipa="ˈonibus", pt_PT="autocarro", pt_BR="ônibus")
        + entry("tram", pt_PT="elétrico")
    )
    found, log = read(write(tmp_path / "a.xml", text), "en pt-BR")
    assert wordings(found) == {"bus": ["ônibus"], "tram": []}
    assert ("translation (pt-PT)", "elétrico") in extras_of(found[1].senses[0])
    assert "marked pt-BR was read" in log.notes[0]


def test_every_field_and_identifier_comes_back(tmp_path):
    entries = [*rich_entries(), *AWKWARD[1:]]
    assert_read_back(entries, tmp_path / "a.xml")
    found, _ = read(written(entries, tmp_path / "a.xml"), skip_damaged=True)
    assert [x.id for one in found for x in one.parts()] == [
        x.id for one in entries for x in one.parts()
    ]


def test_the_examples_of_lex_0_are_read(shared):
    found, log = read(shared / "formats/schemas/samples/teilex0-examples.xml", "en fr")
    assert wordings(found)["Aid"][:3] == ["aider", "assister", "secourir"]
    assert wordings(found)["in aid of"] == []
    aid = next(one for one in found if one.headword == "aid")
    assert [one.part_of_speech for one in aid.senses] == ["noun", "noun", "verb", "verb"]
    assert log.skipped["in other languages"]


def test_a_text_or_endless_nesting_is_refused(tmp_path):
    with pytest.raises(BilexError, match="is TEI, but has no dictionary entries"):
        read(write(tmp_path / "a.xml", tei("<p>Es war einmal.</p>")))
    with pytest.raises(LimitError, match="nests its elements"):
        read(write(tmp_path / "a.xml", tei(f"<entry>{'<sense>' * 300}{'</sense>' * 300}</entry>")))


@pytest.mark.parametrize("tag", ["sense", "form", "hom", "cit", "trans", "hi", "re"])
def test_nesting_within_the_limit_is_read(tmp_path, tag):
    nested = f"{f'<{tag}>' * 245}x{f'</{tag}>' * 245}"
    path = write(tmp_path / "a.xml", tei(f"<entry><form><orth>A</orth></form>{nested}</entry>"))
    assert read(path)[0][0].headword == "A"
