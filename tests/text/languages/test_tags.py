import pytest

from bilex_gui import BilexError
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import (
    checked_pair,
    is_right_to_left,
    match_pair,
    meant_among,
    name_of,
    standard_tag,
    tag_named,
)


@pytest.mark.parametrize(
    ("wanted", "offered", "expected"),
    [
        (("de", "en"), ["en-GB", "de-DE"], ("de-DE", "en-GB")),
        (("es-AR", "en"), ["es", "es-AR", "en"], ("es-AR", "en")),
        (("es-MX", "en"), ["es-AR", "es", "en"], ("es", "en")),
        (("de", "en"), ["deu", "eng"], ("deu", "eng")),
        (("nb", "en"), ["no", "en"], ("no", "en")),
        (("en-US", "en-GB"), ["en-GB", "en-US"], ("en-US", "en-GB")),
        (("en-US", "en-GB"), ["en-GB", "en-AU"], (None, "en-GB")),
        (("en-US", "en-GB"), ["en"], ("en", None)),
        (("de", "en"), ["fr", "en"], (None, "en")),
    ],
)
def test_a_files_tags_are_matched_to_the_projects(wanted, offered, expected):
    assert match_pair(Languages(*wanted), offered) == expected


def test_tags_are_kept_in_their_usual_form():
    assert checked_pair("ZH_hant_tw", "EN-gb") == ("zh-Hant-TW", "en-GB")


@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [("German", "en", "use de"), ("", "en", "not a language tag"), ("en", "EN", "both en")],
)
def test_a_bad_pair_of_languages_is_explained(source, target, cause):
    with pytest.raises(BilexError, match=cause):
        checked_pair(source, target)


def test_names_and_directions():
    assert [name_of(tag) for tag in ("de", "en-GB", "qqq")] == ["German", "English (GB)", "qqq"]
    assert [is_right_to_left(tag) for tag in ("ar", "he-IL", "de", "qqq")] == [1, 1, 0, 0]


@pytest.mark.parametrize(
    ("wanted", "offered", "expected"),
    [
        ("zh-Hant", "zh zh-CN zh-HK zh-TW", "zh-TW"),
        ("zh-HK", "zh-CN zh-TW", "zh-TW"),
        ("zh-MO", "zh-TW zh-HK", "zh-HK"),
        ("zh", "zh-TW zh-SG", "zh-SG"),
        ("zh-TW", "zh-CN zh-Hans", None),
        ("sr-Latn", "sr sr-RS sr-ME", "sr-ME"),
        ("sr-Latn", "sr-Cyrl-RS sh", "sh"),
        ("sr-Cyrl", "sr-Latn-RS", None),
        ("pa-Arab", "pa-IN pa-PK", "pa-PK"),
        ("uz", "uz-Cyrl-UZ uz-AF uz-Latn-UZ", "uz-Latn-UZ"),
        ("ja", "ja-Latn ja-JP", "ja-JP"),
        # A tag that leaves its script open is better than none.
        ("sr", "sr-Latn-RS", "sr-Latn-RS"),
        ("sr-Latn", "sr", "sr"),
        ("es-MX", "es-ES es es-419", "es-419"),
        ("pt-AO", "pt-BR pt-PT", "pt-PT"),
        ("de", "de-CH de-DE", "de-DE"),
        ("de", "de-CH " * 9 + "de-DE", "de-CH"),
        ("ca", "ca-valencia ca-ES", "ca-ES"),
        ("seh", "seh-Zxxx-x-audio seh-fonipa-x-etic seh-MZ", "seh-MZ"),
        ("seh", "seh-Zxxx-x-audio seh-fonipa seh-x-emic", None),
        ("seh-fonipa", "seh seh-fonipa-x-etic", "seh-fonipa-x-Etic"),
        ("qaa-x-kal", "qaa-x-rwc", None),
    ],
)
def test_a_variety_is_chosen_by_script_and_then_by_region(wanted, offered, expected):
    assert match_pair(Languages("fr", wanted), map(standard_tag, offered.split()))[1] == expected


def test_a_projects_two_scripts_each_find_their_own():
    assert match_pair(Languages("zh-Hant", "zh-Hans"), ["zh-CN", "zh-TW"]) == ("zh-TW", "zh-CN")
    assert match_pair(Languages("sr-Latn", "sr-Cyrl"), ["sr"]) == (None, "sr")


def test_a_unit_keeps_to_the_varieties_chosen_for_its_file():
    tags = ["fr", "fr-FR", "fr-CA", "pt", "pt-BR", "pt-PT"]
    wanted = Languages("fr", "pt-BR")
    assert [tag for tag in tags if list(meant_among([tag], wanted, tags))] == [
        "fr",
        "fr-FR",
        "pt-BR",
    ]


@pytest.mark.parametrize(
    ("written", "tag"),
    [
        ("sr_RS@latin", "sr-Latn-RS"),
        ("uz@cyrillic", "uz-Cyrl"),
        ("sr@ijekavianlatin", "sr-Latn-ijekavia"),
        ("ca@valencia", "ca-valencia"),
        ("de_DE.UTF-8@euro", "de-DE"),
        ("zh-CHT", "zh-Hant"),
    ],
)
def test_the_tags_of_gettext_and_old_windows_are_understood(written, tag):
    assert standard_tag(written) == tag


@pytest.mark.parametrize(
    ("name", "tag"),
    [
        ("Portuguese (Brazil)", "pt-BR"),
        ("Chinese (Traditional)", "zh-Hant"),
        ("Serbian (Serbia, Latin)", "sr-Latn-RS"),
        ("English_United_States", "en-US"),
        ("Spanish (Latin America)", "es-419"),
        ("Französisch (Kanada)", "fr-CA"),
        ("German (definition)", None),
    ],
)
def test_a_variety_is_known_by_its_name(name, tag):
    assert tag_named(name, ["de"]) == tag
