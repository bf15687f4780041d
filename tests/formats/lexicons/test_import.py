import gzip
import lzma
import random
import zipfile
from contextlib import suppress

import pytest

from bilex_gui import BilexError, Project
from bilex_gui.formats.entries import languages_in_file
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.runtime.errors import DamagedInputError
from tests.formats.lexicons.samples import AWKWARD, BANK, entries_of, entry, fill, pairs_in
from tests.support import contents, tmx_of, write

TERMBASE = """<martif type="TBX" xml:lang="en"><text><body>
<termEntry><descripGrp><descrip type="subjectField">Building</descrip></descripGrp>
<langSet xml:lang="FR"><tig><term>pont</term></tig></langSet>
<langSet xml:lang="en_GB">
  <tig><term>span</term><termNote type="normativeAuthorization">deprecatedTerm</termNote></tig>
  <tig><term>viaduct</term></tig>
  <ntig><termGrp><term>bridge</term>
    <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></termGrp></ntig>
</langSet>
<langSet xml:lang="de-DE"><descrip type="definition">Führt über
      ein Tal.</descrip>
  <tig><term>Brü<hi>cke</hi></term><termNote type="partOfSpeech">noun</termNote>
    <descrip type="context">Die Brücke hält.</descrip></tig>
  <tig><term>Steg</term>
    <termNote type="administrativeStatus">supersededTerm-admn-sts</termNote></tig>
</langSet></termEntry>
<termEntry><langSet xml:lang="de-DE"><tig><term>Mauer</term></tig></langSet></termEntry>
</body></text></martif>"""
DCT = """<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:min="http://www.tbxinfo.net/ns/min">
<text><body><conceptEntry><langSec xml:lang="de"><termSec><term>A & B</term></termSec></langSec>
</conceptEntry><conceptEntry><min:subjectField>Building</min:subjectField>
<langSec xml:lang="de"><termSec><term>Mauer</term></termSec></langSec>
<langSec xml:lang="en"><termSec><term>mure</term><min:usageStatus>deprecated</min:usageStatus>
</termSec></langSec></conceptEntry></body></text></tbx>"""
MIN_2013 = """<TBX dialect="TBX-Min"><header><languages source="de" target="en"/></header><body>
<termEntry><langSet xml:lang="de"><tig><term>Mauer</term></tig></langSet>
<langSet xml:lang="en"><tig><term>mure</term><termStatus>notRecommended</termStatus></tig></langSet>
</termEntry></body></TBX>"""
LEXICON = """<lift version="0.13">
<entry><lexical-unit><form lang="de"><text>geh</text></form></lexical-unit>
  <citation><form lang="de"><text>gehen</text></form></citation>
  <sense><grammatical-info value="Verb"/>
    <subsense><gloss lang="en"><text>go</text></gloss><gloss lang="fr"><text>aller</text></gloss>
    </subsense>
    <subsense><definition><form lang="en"><text>walk</text></form></definition></subsense></sense>
</entry>
<entry dateDeleted="2020-01-01"><lexical-unit><form lang="de"><text>weg</text></form></lexical-unit>
  <sense><gloss lang="en"><text>gone</text></gloss></sense></entry>
</lift>"""


def test_a_termbase_gives_its_preferred_term_first_and_no_deprecated_headword(empty, tmp_path):
    report = empty.import_dictionary(write(tmp_path / "a.xml", TERMBASE), role="accepted")
    assert entries_of(empty) == [
        entry(
            "Brücke",
            "bridge",
            "viaduct",
            "!span",
            details=("noun", "Building", "Führt über ein Tal."),
            examples=[("Die Brücke hält.", "")],
        )
    ]
    assert report.skipped == {
        "whose headword is marked as not to be used": 3,
        "with no English term": 1,
    }


def test_a_damaged_termbase_is_refused_or_gives_its_sound_entries(tmp_path):
    path = write(tmp_path / "a.tbx", DCT)
    with pytest.raises(DamagedInputError, match="line 2"):
        pairs_in(path)
    assert pairs_in(path, skip_damaged=True) == [("Mauer", "mure", "forbidden")]


def test_the_first_tbx_min_is_read(tmp_path):
    assert pairs_in(write(tmp_path / "a.tbx", MIN_2013)) == [("Mauer", "mure", "forbidden")]


def test_a_lexicon_is_read_between_any_two_of_its_languages(empty, tmp_path):
    path = write(tmp_path / "a.lift", LEXICON)
    empty.import_dictionary(path, role="accepted")
    assert entries_of(empty) == [entry("gehen", "go", "walk", details=["Verb"])]
    assert pairs_in(path, ("fr", "de")) == [("aller", "gehen", "accepted")]
    assert languages_in_file(ImportOptions((path,), UNKNOWN_LANGUAGES), ImportLog()) == [
        "de",
        "en",
        "fr",
    ]


@pytest.mark.parametrize(
    ("name", "text", "found"),
    [
        ("a.tbx", TERMBASE, r"French, English \(GB\) and German \(DE\)"),
        ("a.lift", LEXICON, "German, English and French"),
        ("a.csv", "German,French\nHaus,maison\n", "German and French"),
        ("a.tmx", tmx_of([("Haus", "house")]), "German and English"),
    ],
)
def test_wrong_languages_are_answered_with_those_of_the_file(tmp_path, name, text, found):
    with pytest.raises(BilexError, match=f"{found}, but this project is for German and Dutch"):
        pairs_in(write(tmp_path / name, text), ("de", "nl"))


def test_a_glossary_of_someone_elses_keeps_its_further_columns(empty, tmp_path):
    text = (
        "Our terms\n\nID;English;Deutsch;POS;Domain;Comment;Status;Example\n"
        "1;bridge;Brücke;noun;Building;See also Steg;Approved;Die Brücke hält.\n"
        "2;span;Brücke;;;;Deprecated;\n3;wall;Mauer;;;;Draft;\n4;bridge;Brücke;;;;;\n"
    )
    report = empty.import_dictionary(write(tmp_path / "a.csv", text, "cp1252"), role="accepted")
    assert entries_of(empty) == [
        entry(
            "Brücke",
            "bridge",
            "!span",
            details=("noun", "Building", "See also Steg"),
            examples=[("Die Brücke hält.", "", "bridge")],
        ),
        entry("Mauer", "wall"),
    ]
    assert report.skipped == {"that the file repeats": 1}
    assert "“Draft”, was taken as accepted" in str(report)


def test_the_corpus_tells_when_an_unlabelled_glossary_is_the_other_way_round(project, tmp_path):
    path = write(tmp_path / "a.txt", "bridge\tBrücke\nwall\tMauer\nmill\tMühle\ncow\tKuh\n")
    assert "swapped" in str(project.import_dictionary(path, role="accepted"))
    assert [one.source for one in project.decisions()] == ["Brücke", "Mauer", "Mühle", "Kuh"]


def test_a_file_with_nothing_to_take_is_an_error(empty, tmp_path):
    path = write(tmp_path / "a.tsv", "source\ttarget\tstatus\nHaus\tmouse\tforbidden\n")
    with pytest.raises(BilexError, match="only 1 pair marked as forbidden"):
        empty.import_dictionary(path, role="seed")


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.tbx", "a.lift"])
def test_a_compressed_dictionary_is_read_in_place(empty, tmp_path, name):
    fill(empty, [BANK]).export(plain := tmp_path / name)
    (tmp_path / f"{name}.gz").write_bytes(gzip.compress(plain.read_bytes()))
    (tmp_path / f"{name}.xz").write_bytes(lzma.compress(plain.read_bytes()))
    with zipfile.ZipFile(tmp_path / f"{name}.zip", "w") as archive:
        archive.write(plain, name)
    for ending in ("gz", "xz", "zip"):
        assert pairs_in(tmp_path / f"{name}.{ending}") == [
            (*one.pair, one.status) for one in BANK.translations
        ]


@pytest.mark.parametrize(
    ("name", "languages", "pair"),
    [
        ("tbx/v2-ibm.tbx", "en fr", None),
        ("tbx/v2-medtronic.tbx", "en da", None),
        ("tbx/v2-omegat.tbx", "en hu", ("alpha smoothing factor", "hu translation")),
        ("tbx/v2-windows-1254.tbx", "en tr", None),
        ("tbx/v3-basic-dca.tbx", "en es", ("open cluster", "cúmulo abierto")),
        ("tbx/v3-basic-dct.tbx", "en es", ("open cluster", "cúmulo abierto")),
        ("tbx/v3-min.tbx", "en es", ("open cluster", "cúmulo abierto")),
        ("lift/flex8-rwc.lift", "es en", ("flamear", "flame")),
        ("lift/flex9-single-entry.lift", "ptn fr", ("testing", "what is this")),
        ("lift/spec-full-entry-0.12.lift", "zxx-Latn en", ("abat", "grove")),
        ("lift/spec-subsenses-0.12.lift", "zxx-Latn en", ("opon", "ancestor")),
    ],
)
def test_the_public_samples_import(shared, tmp_path, name, languages, pair):
    path, (source, target) = shared / "formats" / name, languages.split()
    assert languages_in_file(ImportOptions((path,), UNKNOWN_LANGUAGES), ImportLog())[0] == source
    with Project.create(tmp_path / "a.bilex", source=source, target=target) as project:
        report = project.import_dictionary(path, role="accepted")
        pairs = [one.pair for one in project.decisions()]
    assert report.pairs == len(pairs) > 0
    assert pair is None or pair in pairs


def test_the_three_styles_of_one_termbase_give_the_same_pairs(shared):
    dca, dct, least = (
        pairs_in(shared / "formats" / "tbx" / f"v3-{style}.tbx", ("es", "en"))
        for style in ("basic-dca", "basic-dct", "min")
    )
    assert dca == dct == least
    assert ("cúmulo abierto", "galactic cluster", "forbidden") in dca


def damaged(sound, rng):
    start = rng.randrange(len(sound))
    end = start + rng.choice([0, 1, 8, 60, len(sound)])
    moved = sound[(place := rng.randrange(len(sound))) : place + 50]
    stray = rng.choice([b"", b'"', b"<", b"&", b"\0", b"\n", rng.randbytes(5), moved])
    return sound[:start] + stray + sound[end:]


@pytest.mark.parametrize("name", ["a.tsv", "a.csv", "a.xlsx", "a.tbx", "a.lift"])
def test_a_damaged_file_gives_entries_or_a_message_and_no_half_import(empty, tmp_path, name):
    fill(empty, AWKWARD).export(path := tmp_path / name)
    empty.undo()
    sound, rng, refusals = path.read_bytes(), random.Random(name), 0
    for attempt in range(40):
        path.write_bytes(damaged(sound, rng))
        before = contents(empty.path)["history"]
        try:
            empty.import_dictionary(path, role="accepted", skip_damaged=attempt % 2 == 0)
        except BilexError:
            refusals += 1
            assert contents(empty.path)["history"] == before
        else:
            empty.undo()
        assert not empty.decisions()
        with suppress(BilexError):
            languages_in_file(ImportOptions((path,), UNKNOWN_LANGUAGES), ImportLog())
    assert refusals
