"""Tables as vendors export them and as people type them."""

import csv
import io
import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from bilex_gui import BilexError, Entry, Sense, Translation
from bilex_gui.formats.io import typed_words
from bilex_gui.formats.io.headings import parts_of_heading
from bilex_gui.formats.lexicons.formulas import guarded, unguarded, with_own_guards_kept
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.previews import languages_of, likely_contents, preview
from bilex_gui.runtime.resources import resource
from tests import support
from tests.files import saved, xlsx_of
from tests.formats.lexicons.samples import (
    assert_read_back,
    entry,
    extras_of,
    pairs_in,
    read,
    wordings,
    written,
)
from tests.support import write

MEMOQ = """Entry_ID;Entry_Subject;Entry_Note;English_United_Kingdom_Def;English_United_Kingdom;\
Term_Info;Term_Example;French_Def;French;Term_Info;Term_Example;French;Term_Info;Term_Example
4;Rail;Check;A raised floor;platform;"CasePermissive;HalfPrefix;Noun";Mind the platform.;;quai;\
"Prefix;Masculine";;plateforme;"Prefix;NonTerm";
5;Rail;;;sleeper;;;;traverse;;;;NonTerm;
6;Rail;;;;;;;voie;;;;;
"""
IATE = """E_ID|E_DOMAINS|L_CODE|T_TERM|T_TYPE|T_RELIABILITY|T_EVALUATION
11|energy|fi|tuulivoimala|Term|Reliable|
12|energy|fi|verkko|Term|Reliable|
13|energy|la|ventus|Term|Reliable|
11|energy|sv|vindmölla|Term|Reliable|Deprecated
11|energy|sv|vindkraftverk|Term|Very reliable|Preferred
11|energy|da|vindmølle|Term|Reliable|
12|energy|sv|nät|Term|Reliable|Admitted
"""


def table(tmp_path, text, languages="fr en", name="a.csv", **options):
    return read(write(tmp_path / name, text), languages, **options)


def test_a_memoq_termbase_has_synonyms_flags_and_fields_on_three_levels(tmp_path):
    found, log = table(tmp_path, MEMOQ, "en fr")
    assert wordings(found) == {"platform": ["quai", "!plateforme"], "sleeper": ["traverse"]}
    (sense,) = found[0].senses
    assert (sense.subject, sense.note, sense.definition) == ("Rail", "Check", "A raised floor")
    assert (sense.part_of_speech, sense.translations[0].gender) == ("noun", "masculine")
    assert (sense.examples[0].source, sense.concept) == ("Mind the platform.", "4")
    assert log.skipped == {"with one side only": 1}
    turned = {one.headword: one.senses[0].labels for one in table(tmp_path, MEMOQ)[0]}
    assert turned == {"quai": (), "plateforme": ("deprecated",), "traverse": ()}


def test_a_phrase_workbook_has_its_synonyms_in_rows_of_one_concept(tmp_path):
    block = ("status", "forbidden", "preferred", "note")
    rows = [
        ("CID", "concept_definition", "TID", "fr", *block, "TID", "en_gb", *block),
        (
            "c1",
            "Un quai",
            "t1",
            "quai",
            "New",
            False,
            False,
            "",
            "t2",
            "dock",
            "New",
            False,
            False,
            "",
        ),
        ("c1", "Un quai", "", "", "", "", "", "", "t3", "quay", "Approved", False, True, "Say key"),
        ("c1", "Un quai", "", "", "", "", "", "", "t4", "key", "Approved", True, False, ""),
    ]
    (one,), log = read(*saved(tmp_path, {"a.xlsx": xlsx_of(Terms=rows)}), "fr en")
    assert wordings([one]) == {"quai": ["quay", "dock", "!key"]}
    quay = one.translations[0]
    assert (quay.labels, quay.note, one.senses[0].definition) == (
        ("preferred",),
        "Say key",
        "Un quai",
    )
    assert extras_of(quay) == [("TID", "t3"), ("status", "Approved")]
    assert not any("does not know" in note for note in log.notes)


def test_an_iate_export_is_gathered_by_its_identifiers_in_any_order(tmp_path):
    found, log = table(tmp_path, IATE, "fi sv")
    assert wordings(found) == {"tuulivoimala": ["vindkraftverk", "!vindmölla"], "verkko": ["nät"]}
    assert found[0].senses[0].subject == "energy"
    assert ("term (da)", "vindmølle") in extras_of(found[0].senses[0])
    assert log.skipped == {"in other languages": 1}


@pytest.mark.parametrize(
    "text",
    [
        "Concept;Language;Term\nA;French;quai\nA;English;quay\nA;English;dock",
        "Term\tLang\tID\nquay\ten-GB\t1\nquai\tfr_FR\t1\ndock\ten-GB\t1",
        "Nr;Sprache;Benennung\n1;français;quai\n;anglais;quay\n;anglais;dock",
        "fr,en,en\nquai,quay,dock",
        "English 1,English 2,French 1,French 2\nquay,dock,quai,",
        "French,English,Synonym\nquai,quay,dock",
        "Synonyms (en);Term (fr);Term (en)\n;quai;quay | dock",
        "Term,Translation 1,Translation 2\nquai,quay,dock",
        "fr,en\nquai,quay|dock",
        "from,to,a,b\nfr,en,quai,quay\nEnglish,French,dock,quai\nde,en,Kai,wharf",
        "Source language;Source text;Target language;Target text\nen;quay;fr;quai\nen;dock;fr;quai",
        "en;quay;fr;quai\nen;dock;fr;quai",
        "n,srcLang,tgtLang,a,b\n1,ＥＮ,fr,quay,quai\n2,en,fr,dock,quai\n3,Elvish,fr,hópa,quai",
        "French;Bedeutung;Wortart;Anmerkung\nquai;quay;n;\nquai;dock;n;",
        "# Ports, docks, and more\n# 2024\nfr,en\nquai,quay\n#jetée,pier\n# a, b, c\nquai,dock",
        "# licence\n" * 60 + "quai;quay\nquai;dock",
        "#fr\ten\nquai\tquay\nquai\tdock",
        "#;fr;en\n#1;quai;quay\n#2;quai;dock",
    ],
)
def test_layouts_that_say_the_same(tmp_path, text):
    assert wordings(table(tmp_path, text)[0]) == {"quai": ["quay", "dock"]}


def test_terms_that_nothing_ties_together_are_refused_unless_their_languages_take_turns(tmp_path):
    found, _ = table(tmp_path, "language,term\nfr,quai\nen,quay\nfr,port\nen,harbour")
    assert wordings(found) == {"quai": ["quay"], "port": ["harbour"]}
    with pytest.raises(BilexError, match="does not tell which terms belong together"):
        table(tmp_path, "language,term\nfr,quai\nfr,port\nen,quay\nen,harbour")
    with pytest.raises(BilexError, match=r"a row for each term\. Import it as a dictionary"):
        support.read(write(tmp_path / "a.csv", IATE))


def test_languages_in_cells_are_chosen_from_all_rows_and_serve_a_corpus_too(tmp_path):
    text = "srcLang,tgtLang,src,tgt\n" + "en,pt-PT,bus,autocarro\n" * 60 + "pt-BR,en,trem,train\n"
    found, log = table(tmp_path, text, "en pt-BR")
    assert (wordings(found), log.skipped) == ({"train": ["trem"]}, {"in other languages": 60})
    path = write(tmp_path / "b.csv", "en;de;the house;das Haus\nen;de;the way;der Weg")
    assert support.read(path)[0] == [("das Haus", "the house"), ("der Weg", "the way")]


def test_a_comment_is_reported_and_is_a_segment_in_a_corpus(tmp_path):
    _, log = table(tmp_path, "#Tag\t#day\nHaus\thouse\n", "de en", "a.tsv")
    assert log.notes == ["Left out 1 comment line, starting with #."]
    assert len(support.read(tmp_path / "a.tsv")[0]) == 2


@pytest.mark.parametrize(
    ("yes", "no"),
    [
        ("WAHR", "FALSCH"),
        ("Oui", "non"),
        ("sí", ""),
        ("ДА", "нет"),
        ("是", "否"),
        ("Kyllä", "ei"),
        ("✓", "-"),
    ],
)
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("fr;en;Interdit", "quai;{};{}"),
        ("fr;forbidden;en;forbidden", "quai;;{};{}"),
        ("Forbidden (en);Forbidden (fr);fr;en", "{1};;quai;{0}"),
    ],
)
def test_yes_in_any_language_forbids(tmp_path, header, row, yes, no):
    text = "\n".join([header, row.format("quay", no), row.format("key", yes)])
    assert wordings(table(tmp_path, text)[0]) == {"quai": ["quay", "!key"]}


@pytest.mark.parametrize("start", ["fr;en;forbidden\nquai;", "fr;fr;en;forbidden\nquai;;"])
def test_an_answer_that_is_neither_yes_nor_no_is_kept_and_reported(tmp_path, start):
    (one,), log = table(tmp_path, f"{start}quay;in law")
    assert [x.value for x in one.translations[0].extras] == ["in law"]
    assert "does not know “in law” as yes or no" in log.notes[-1]


def test_a_column_may_list_the_forbidden_terms(tmp_path):
    text = "fr,en,Forbidden terms\nquai,quay,key; kay\nport,haven,yes\ncale,slip,no"
    found = {"quai": ["quay", "!key", "!kay"], "port": ["!haven"], "cale": ["slip"]}
    assert wordings(table(tmp_path, text)[0]) == found


def test_a_glossary_with_bilexs_own_headings_stays_one(tmp_path):
    text = "fr,en,homograph,Note (en)\ntour,tower,1,\ntour,turn,2,x"
    assert [one.homograph for one in table(tmp_path, text)[0]] == [1, 2]


def test_each_languages_status_is_its_own(tmp_path):
    text = "fr,Statut,en,Statut\nquai,approuvé,key,NOT_RECOMMENDED\n"
    text += "port,,haven,rejeté\ncale,,slip,proposé"
    assert pairs_in(write(tmp_path / "a.csv", text), ("fr", "en")) == [
        ("quai", "key", "forbidden"),
        ("port", "haven", "rejected"),
        ("cale", "slip", "open"),
    ]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((one, "noun") for one in ("Noun", "n.", "Subst.", "SUSTANTIVO", "сущ.", "名詞", "n.f.")),
        *(("Vb", "verb"), ("(adj.)", "adjective"), ("properNoun", "proper noun"), ("vt", "vt")),
    ],
)
@pytest.mark.parametrize(
    "start", ["fr;en;Wortart\na;b", "fr;en;en;POS\na;b;", "fr;en;POS (en)\na;b"]
)
def test_a_part_of_speech_as_people_type_it(tmp_path, start, typed, meant):
    assert table(tmp_path, f"{start};{typed}")[0][0].senses[0].part_of_speech == meant


@pytest.mark.parametrize("name", ["a.tsv", "a.tbx", "a.lift"])
def test_what_the_user_typed_in_bilex_comes_back_as_typed(tmp_path, name):
    one = Entry("Kai", (Sense((Translation("quay"),), part_of_speech="Subst."),), gender="m")
    assert_read_back([one], tmp_path / name)
    if name == "a.tbx":
        assert set(etree.parse(tmp_path / name).xpath("//*[@type='partOfSpeech']/text()")) == {
            "noun"
        }


def test_no_typed_word_has_two_meanings():
    for kind, lists in tomllib.loads(resource("typed_words.toml").read_text("utf-8")).items():
        for meaning, words in lists.items():
            for word in filter(str.strip, words.split(",")):
                assert typed_words._meaning(kind, word) == meaning, word


@pytest.mark.parametrize(
    ("heading", "language", "rest"),
    [
        ("English_United_States", "en-US", ""),
        ("Chinese_PRC_Def", "zh-CN", "Def"),
        ("Traditional Chinese", "zh-Hant", ""),
        ("Chinese (Traditional, Hong Kong)", "zh-Hant-HK", ""),
        ("Serbian_Latin", "sr-Latn", ""),
        ("Spanish (Latin America)", "es-419", ""),
        ("Norwegian_Bokmal", "nb", ""),
        ("Englisch (UK)", "en-GB", ""),
        ("German (de-CH)", "de-CH", ""),
        ("Swedish (SV)", "sv", ""),
        ("Status (pt_br)", "pt-BR", "Status"),
        ("en_note", "en", "note"),
        ("German ID", "de", "ID"),
        ("Entry_ID", "", "Entry_ID"),
        ("Nr.", "", "Nr."),
        ("Is forbidden", "", "Is forbidden"),
    ],
)
def test_a_heading_names_a_variety(heading, language, rest):
    assert parts_of_heading(heading, Languages("de", "en")) == (language, rest)


@pytest.mark.parametrize("more", ["", ",Synonym (en)"])
def test_one_variety_is_read_and_named_and_phonetic_forms_never(tmp_path, more):
    header = f"English,Chinese (IPA),zh-fonipa,Chinese (Simplified),Chinese (Taiwan){more}"
    found, log = table(tmp_path, f"{header}\ndisk,x,y,磁盘,磁碟\nnet,x,y,网,", "en zh-Hant")
    assert {one.text for x in found for one in x.translations} - {""} == {"磁碟"}
    assert re.search("marked zh-TW was read, and not .*zh-Hans", log.notes[0])


def test_a_heading_that_leaves_the_script_open_does_not_let_in_the_wrong_one(tmp_path):
    words = [
        "软件",
        "网络",
        "计算机",
        "数据库",
        "打印机",
        "图书馆",
        "电话",
        "飞机",
        "汽车",
        "语言",
    ] * 3
    text = "Chinese,English\n" + "".join(f"{word},word {n}\n" for n, word in enumerate(words))
    with pytest.raises(BilexError, match=r"has Chinese \(Hans\), but this project"):
        pairs_in(write(tmp_path / "a.csv", text), ("zh-Hant", "en"))


def test_the_user_may_choose_another_varietys_column(tmp_path):
    text = "en,pt-BR,Term_Info,pt-PT,Term_Info\nbus,ônibus,,autocarro,NonTerm"
    assert wordings(table(tmp_path, text, "en pt-BR", columns=(1, 4))[0]) == {"bus": ["!autocarro"]}


@pytest.mark.parametrize(("text", "tags"), [(MEMOQ, ["en-GB", "fr"]), (IATE, ["fi", "sv"])])
def test_a_dropped_termbase_is_taken_for_a_dictionary_and_previewed(tmp_path, text, tags):
    options = ImportOptions((write(tmp_path / "a.csv", text),), UNKNOWN_LANGUAGES)
    assert likely_contents(options) is DictionaryRole.SEED
    assert languages_of(options, DictionaryRole.SEED)[:2] == tags
    rows = preview(ImportOptions(options.paths, Languages(*tags)), DictionaryRole.SEED, 9).rows
    assert [one.target.endswith(" [forbidden]") for one in rows].count(True) == 1 < len(rows)


_CELLS = st.text("a=+-@ '\",;|\t\n\r", max_size=8)


@given(_CELLS)
def test_a_guard_comes_off_exactly(text):
    for guard in (guarded, with_own_guards_kept):
        assert unguarded(guard(text), throughout=True) == text


@pytest.mark.parametrize("name", ["a.csv", "a.tsv"])
def test_no_cell_is_a_formula_at_whatever_a_spreadsheet_splits(tmp_path, name):
    texts = ["a;=1+1", "b,@SUM(1)", 'c;"=2"', "d; =3", "e|+4", "f;'=5", '"=6']
    one = entry("x;-1", *texts, details=("", "", "first\n=7\n-8"))
    text = written([one], tmp_path / name).read_text("utf-8-sig")
    for separator in ",;\t|":
        cells = [x for row in csv.reader(io.StringIO(text), delimiter=separator) for x in row]
        assert [x for x in cells if re.match(r" *=|[-+@]", x)] == []
    assert_read_back([one], tmp_path / name)
    assert_read_back([one], tmp_path / "a.xlsx")


def test_an_apostrophe_within_someone_elses_cell_stays(tmp_path):
    (one,), _ = table(tmp_path, "fr;en;note\na;b;like '-ing','-ed'")
    assert one.note == "like '-ing','-ed'"
