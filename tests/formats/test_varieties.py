"""An import reads one variety of each language, says which, and decodes it by its script."""

import pytest

from bilex_gui import BilexError
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.previews import preview
from tests.files import po_of, saved, xliff_of
from tests.support import read, tmx, write

SERBIAN = {"en": "forest", "sr-RS": "шума", "sr-ME": "šuma", "sr-Latn-fonipa": "ʃûma"}


def targets(*paths, language, **choices):
    pairs, log = read(*paths, languages=("en", language), **choices)
    return [target for _, target in pairs if target], log.notes


def catalogue(text, declared=""):
    return po_of([(text, "bus")], f"Language: {declared}\\n")


def test_a_memory_gives_the_projects_script_and_says_so(tmp_path):
    path = write(tmp_path / "a.tmx", tmx([SERBIAN, {"en": "man", "sr-RS": "човек"}]))
    note = "For Serbian (Latn), the text marked sr-ME was read, and not sr-RS or sr-Latn-fonipa."
    assert targets(path, language="sr-Latn") == (["šuma"], [note])
    assert targets(path, language="sr")[0] == ["шума", "човек"]


def test_units_in_different_regions_are_not_mixed(tmp_path):
    units = [{"en": "bus", "pt-PT": "autocarro"}, {"en": "bus", "pt-BR": "ônibus"}]
    path = write(tmp_path / "a.tmx", tmx(units))
    assert targets(path, language="pt")[0] == ["ônibus"]
    assert targets(path, language="pt-AO")[0] == ["autocarro"]


def test_the_right_variety_is_found_far_into_a_memory(tmp_path):
    units = [{"en": "bus", "fr-FR": "bus"}] * 600 + [{"en": "bus", "fr-CA": "autobus"}]
    assert targets(write(tmp_path / "a.tmx", tmx(units)), language="fr-CA")[0] == ["autobus"]


@pytest.mark.parametrize("tag", ["uz-Cyrl", "uz-AF", "uz-Zxxx-x-audio", "uz-fonipa"])
def test_another_script_or_a_recording_is_refused_by_name(tmp_path, tag):
    path = write(tmp_path / "a.tmx", tmx([{"en": "forest", tag: "ўрмон"}]))
    with pytest.raises(BilexError, match=rf"(?i)has English and Uzbek \({tag[3:]}\), but"):
        targets(path, language="uz-Latn")


@pytest.mark.parametrize(
    ("language", "right", "wrong"),
    [("zh-Hant", "網路連線", "网络连接"), ("sr-Latn", "šuma", "шума")],
)
def test_where_a_tag_leaves_the_script_open_the_text_tells(tmp_path, language, right, wrong):
    def memory(text):
        return write(tmp_path / "a.tmx", tmx([{"en": "it", language[:2]: text}]))

    assert targets(memory(right), language=language)[0] == [right]
    with pytest.raises(BilexError, match=r"has \w+ \((Hans|Cyrl)\), but"):
        targets(memory(wrong), language=language)


def test_a_glossary_in_the_other_script_is_refused_too(tmp_path):
    path = write(tmp_path / "a.csv", "English,Chinese\nnetwork,网络")
    options = ImportOptions((path,), Languages("en", "zh-TW"))
    assert "has Chinese (Hans), but" in str(preview(options, DictionaryRole.SEED, 5).problem)


def test_of_an_xliffs_files_only_those_of_one_variety_are_read(tmp_path):
    spain, mexico = (
        xliff_of([("car", text)], attributes=f'source-language="en" target-language="{tag}"')
        for tag, text in (("es-ES", "coche"), ("es-MX", "carro"))
    )
    path = write(
        tmp_path / "a.xlf", spain.removesuffix("</xliff>") + mexico[mexico.index("<file") :]
    )
    found, notes = targets(path, language="es-419")
    assert found == ["carro"]
    assert notes == ["For Spanish (419), the text marked es-MX was read, and not es-ES."]


@pytest.mark.parametrize(
    ("language", "expected"),
    [("pt-BR", "ônibus"), ("pt-PT", "autocarro"), ("sr-Latn", "autobus"), ("de", "Bus")],
)
@pytest.mark.parametrize("place", ["po/{}.po", "po/{}/LC_MESSAGES/app.po"])
def test_a_folder_of_catalogues_gives_one_variety(tmp_path, place, language, expected):
    texts = {
        "pt": "autocarro",
        "pt_BR": "ônibus",
        "sr": "аутобус",
        "sr@latin": "autobus",
        "de": "Bus",
        "de_CH": "Car",
    }
    saved(tmp_path, {place.format(tag): catalogue(text, tag[:2]) for tag, text in texts.items()})
    found, notes = targets(tmp_path / "po", language=language)
    assert found == [expected]
    assert any(note.startswith("Left out 1 file in another variety") for note in notes)


def test_the_preview_finds_the_language_among_many(tmp_path):
    files = {f"po/{number}.po": catalogue("bus", "fr") for number in range(30)}
    saved(tmp_path, files | {"po/zh.po": catalogue("公車", "zh_TW")})
    options = ImportOptions((tmp_path / "po",), Languages("en", "zh-Hant"))
    assert preview(options, CorpusKind.PARALLEL, 50).rows == [("bus", "公車")]


def test_a_bare_tag_goes_with_one_region_only(tmp_path):
    tags = {"a": "fr", "b": "fr_CA", "c": "fr_CA", "d": "fr_BE"}
    saved(tmp_path, {f"po/{name}.po": catalogue(name, tag) for name, tag in tags.items()})
    assert targets(tmp_path / "po", language="fr")[0] == ["a", "b", "c"]


def test_documents_of_another_variety_fill_no_gap(tmp_path):
    files = {"a_en.txt": "One", "a_zh-TW.txt": "軟體", "b_en.txt": "Two", "b_zh-CN.txt": "软件"}
    found, notes = targets(*saved(tmp_path, files), language="zh-Hant", kind=CorpusKind.COMPARABLE)
    assert found == ["軟體"]
    assert "For Chinese (Hant), the text marked zh-TW was read, and not zh-CN." in notes


@pytest.mark.parametrize(
    ("language", "heading", "text", "encoding"),
    [
        ("sr-ME", "sr-ME", "đačka šuma", "cp1250"),
        ("sr", "sr-Latn", "đačka šuma", "cp1250"),
        ("bs-Cyrl", "bs-Cyrl", "шума", "cp1251"),
        ("mn", "mn", "ой мод", "cp1251"),
        ("zh-MO", "zh-MO", "軟體", "cp950"),
    ],
)
def test_the_code_page_follows_the_script(tmp_path, language, heading, text, encoding):
    path = write(tmp_path / "a.tsv", f"en\t{heading}\nit\t{text}", encoding)
    assert targets(path, language=language)[0] == [text]


@pytest.mark.parametrize(
    ("declared", "text", "encoding"),
    [
        ("x-sjis", "髙橋㈱", "cp932"),
        ("EUC-JP", "手順①", "euc_jis_2004"),
        ("ISO-2022-JP", "手順", "iso2022_jp"),
        ("gb2312", "朱镕基", "gbk"),
        ("ks_c_5601-1987", "똠방각하", "cp949"),
        ("ISO-8859-9", "“ağaç”", "cp1254"),
        ("TIS-620", "ป่า…", "cp874"),
        ("cp850", "Größe", "cp850"),
    ],
)
def test_a_declared_encoding_is_read_as_browsers_read_it(tmp_path, declared, text, encoding):
    memory = tmx(
        [{"en": "it", "de": text}], declaration=f'<?xml version="1.0" encoding="{declared}"?>'
    )
    assert targets(write(tmp_path / "a.tmx", memory, encoding), language="de")[0] == [text]
