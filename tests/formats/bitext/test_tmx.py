import pytest

from bilex_gui import BilexError
from bilex_gui.runtime.errors import DamagedInputError
from tests.support import languages_in, read, tmx, write

HOUSE = {"de": "Häuser", "en": "houses"}


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [
        ("utf-8", "UTF-8"),
        ("utf-8-sig", "UTF-8"),
        ("utf-16", "UTF-16"),
        ("utf-16-be", "UTF-16"),
        ("utf-16", "UTF-8"),
        ("utf-8", "UTF-16"),
        ("utf-8", "windows-1252"),
        ("mac-roman", "macintosh"),
        ("cp1252", "UTF-8"),
    ],
)
def test_the_encoding_is_found_even_when_the_declaration_is_stale(tmp_path, encoding, declared):
    text = tmx([HOUSE], declaration=f'<?xml version="1.0" encoding="{declared}"?>\n')
    assert read(write(tmp_path / "a.tmx", text, encoding))[0] == [("Häuser", "houses")]


def test_languages_are_matched_however_they_are_tagged_and_ordered(tmp_path):
    text = tmx([{"fr": "maisons", "EN_gb": "houses", "de-DE": "Häuser"}]).replace(
        "xml:lang", "lang"
    )
    assert read(write(tmp_path / "memory.xml", text))[0] == [("Häuser", "houses")]


def test_an_exact_tag_wins_and_what_is_left_out_is_counted(tmp_path):
    units = [{"de": "Farbe", "en-US": "color", "en-GB": "colour"}, {"de": "LKW", "en-US": "truck"}]
    pairs, log = read(write(tmp_path / "a.tmx", tmx(units)), languages=("de", "en-GB"))
    assert pairs == [("Farbe", "colour")]
    assert log.skipped == {"without text marked as English (GB)": 1}


def test_the_declared_source_language_is_offered_first(tmp_path):
    path = write(tmp_path / "a.tmx", tmx([HOUSE], source="EN"))
    assert languages_in(path) == ["en", "de"]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ('<bpt i="1">&lt;b&gt;</bpt>H<ept i="1">&lt;/b&gt;</ept>aus', "Haus"),
        ("ein<ph>&lt;br/&gt;</ph>Haus", "ein Haus"),
        ("ein <ph>{1}</ph>Haus<ph>{2}</ph>.", "ein Haus."),
        ("ein<ut>\\line</ut>Haus", "ein Haus"),
        ("ein <hi>Ha</hi>us", "ein Haus"),
        ("Haus<ph>&lt;img alt='<sub>Bild</sub>'/&gt;</ph>", "Haus"),
        ("Ha<!-- note -->us <![CDATA[<b> & ]]>&#228;", "Haus <b> & ä"),
    ],
)
def test_inline_codes_go_and_the_text_stays(tmp_path, markup, text):
    path = write(tmp_path / "a.tmx", tmx([{"de": markup, "en": "house"}]))
    assert read(path)[0] == [(text, "house")]


def test_the_wrong_languages_are_named(tmp_path):
    path = write(tmp_path / "a.tmx", tmx([{"fr": "maison", "it": "casa"}]))
    with pytest.raises(BilexError, match=r"has French and Italian, but .* German and English"):
        read(path)


@pytest.mark.parametrize("units", [[], [{"de": "Haus", "en": " "}]])
def test_nothing_translated_is_an_error(tmp_path, units):
    with pytest.raises(BilexError, match=r"Nothing in a\.tmx is translated"):
        read(write(tmp_path / "a.tmx", tmx(units)))


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("A & B", "an & is not"),
        ("a < b", "a < is not"),
        ("a&#1;", "control character"),
        ("<hi>a", "well-formed"),
    ],
)
def test_damage_is_located_and_can_be_skipped(tmp_path, broken, cause):
    units = [HOUSE, {"de": broken, "en": "x"}, {"de": "Q &amp; A", "en": "a &lt; b"}]
    path = write(tmp_path / "a.tmx", tmx(units))
    with pytest.raises(DamagedInputError, match=rf"a\.tmx is damaged at line 4: .*{cause}"):
        read(path)
    pairs, log = read(path, skip_damaged=True)
    assert pairs == [("Häuser", "houses"), ("Q & A", "a < b")]
    assert log.skipped == {"with damage": 1}
    assert "line 4" in log.notes[0]


def test_skipping_damage_loses_no_unit_of_a_long_file_and_revives_none(tmp_path):
    units = [{"de": f"Haus {number}", "en": f"house {number}"} for number in range(3000)]
    old = f"<!-- {tmx([{'de': 'alt', 'en': 'old'}]).splitlines()[2]} -->"
    path = write(
        tmp_path / "a.tmx", tmx(units).replace("7</seg></tuv></tu>", f"7</seg></tuv></tu>{old}")
    )
    assert (
        read(path, skip_damaged=True)[0]
        == read(path)[0]
        == [tuple(unit.values()) for unit in units]
    )


def test_a_file_that_is_cut_off_is_damaged(tmp_path):
    path = write(tmp_path / "a.tmx", tmx([HOUSE, HOUSE])[:-40])
    with pytest.raises(DamagedInputError, match="ends too early"):
        read(path)
    assert read(path, skip_damaged=True)[0] == [("Häuser", "houses")]


@pytest.mark.parametrize("text", ["Haus\thouse", "<html><body>Haus</body></html>"])
def test_another_format_under_the_name_is_refused(tmp_path, text):
    with pytest.raises(BilexError, match="not a TMX file"):
        read(write(tmp_path / "a.tmx", text))


def test_an_entity_never_reads_another_file(tmp_path):
    other = write(tmp_path / "other.txt", "private")
    declaration = f'<!DOCTYPE tmx [<!ENTITY other SYSTEM "{other.as_uri()}">]>\n'
    path = write(tmp_path / "a.tmx", tmx([{"de": "&other;", "en": "x"}], declaration=declaration))
    with pytest.raises(DamagedInputError, match="other"):
        read(path)


def test_one_language_on_both_sides_is_explained(tmp_path):
    path = write(tmp_path / "a.tmx", tmx([HOUSE]).replace('"de"', '"en"'))
    with pytest.raises(BilexError, match="has only English, but"):
        read(path)
