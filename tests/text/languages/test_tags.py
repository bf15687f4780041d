import pytest

from bilex_gui import BilexError
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import checked_pair, is_right_to_left, match_pair, name_of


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
