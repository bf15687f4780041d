import pytest

from bilex_gui import BilexError
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import PAIRS, xliff, xliff_of
from tests.support import languages_in, read, write


def segment(number, text):
    return f'<mrk mtype="seg" mid="{number}">{text}</mrk>'


def test_of_a_partly_translated_unit_each_translated_segment_is_read(tmp_path):
    unit = (
        "<source>Eins. Zwei. Drei.</source>"
        f'<seg-source><g id="1">{segment(1, "Eins.")} {segment(2, "Zwei.")}</g> '
        f"{segment(3, 'Drei.')}</seg-source>"
        f"<target>{segment(3, 'Three.')}{segment(2, '')}{segment(1, 'One.')}</target>"
    )
    structure = '<source><x id="1"/></source>'
    pairs, log = read(write(tmp_path / "a.sdlxliff", xliff([unit, structure])))
    assert pairs == [("Eins.", "One."), ("Drei.", "Three.")]
    assert log.skipped == {"with no English text": 1}


def test_alternatives_are_not_translations(tmp_path):
    other = "<alt-trans><source>Hütte</source><target>hut</target></alt-trans>"
    units = [f"<source>Hof</source>{other}", f"<source>Haus</source><target>house</target>{other}"]
    assert read(write(tmp_path / "a.xlf", xliff(units)))[0] == [("Haus", "house")]


@pytest.mark.parametrize("skip_damaged", [False, True])
def test_version_2_gives_its_segments_but_no_ignorable_or_match(tmp_path, skip_damaged):
    text = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" xmlns:mtc="urn:m" srcLang="en"
      trgLang="de"><file id="f"><group id="g"><unit id="1">
      <mtc:matches><mtc:match><source>hut</source><target>Hütte</target></mtc:match></mtc:matches>
      <originalData><data id="d">code</data></originalData>
      <segment><source><pc id="1">h</pc>ouse</source><target><sc/>H<ec/>aus</target></segment>
      <ignorable><source>*</source><target>*</target></ignorable>
      <segment><source>a<ph id="2"/>yard</source><target>ein<cp hex="0001"/>Hof</target></segment>
      </unit></group></file></xliff>"""
    path = write(tmp_path / "a.xlf", text)
    assert read(path, skip_damaged=skip_damaged)[0] == [("Haus", "house"), ("ein Hof", "a yard")]
    assert languages_in(path) == ["en", "de"]


@pytest.mark.parametrize(
    "markup",
    [
        'ein<x id="1"/><g id="2">H</g>aus',
        'ein<ph id="1">&lt;br/&gt;</ph><bpt id="1">{}</bpt>H<ept id="1">{}</ept>aus',
        'ein <bx id="1"/>H<ex id="1"/>aus',
        'ein <mrk mtype="x-sdl-deleted">Hof</mrk><mrk mtype="x-sdl-added">Haus</mrk>',
    ],
)
def test_inline_codes_and_deleted_text_go(tmp_path, markup):
    text = xliff([f"<source>{markup}</source><target>x</target>"])
    assert read(write(tmp_path / "a.xlf", text))[0] == [("ein Haus", "x")]


def test_braces_are_tags_only_in_the_files_of_phrase(tmp_path):
    pair = ("ein{1}{b>H<b}aus", "a {2>house<2}{3}")
    text = xliff_of([pair])
    assert read(write(tmp_path / "a.xlf", text))[0] == [pair]
    text = text.replace("<xliff", '<xliff xmlns:m="http://www.memsource.com/mxlf/2.0"')
    assert read(write(tmp_path / "a.mxliff", text))[0] == [("ein Haus", "a house")]


def test_each_file_within_has_its_own_languages(tmp_path):
    french = xliff_of([("Haus", "maison")], attributes='source-language="de" target-language="fr"')
    second = xliff_of(PAIRS)
    path = write(
        tmp_path / "a.xlf", french.removesuffix("</xliff>") + second[second.index("<file") :]
    )
    for skip_damaged in (False, True):
        pairs, log = read(path, skip_damaged=skip_damaged)
        assert (pairs, log.skipped) == (PAIRS, {"in other languages": 1})
    with pytest.raises(BilexError, match="has German and French, but"):
        read(write(tmp_path / "b.xlf", french))


def test_a_language_that_is_not_named_is_assumed_aloud(tmp_path):
    text = xliff_of([("house", "Haus")], attributes='source-language="en"')
    pairs, log = read(write(tmp_path / "a.xlf", text))
    assert pairs == [("Haus", "house")]
    assert "taken to be German" in log.notes[0]


def test_an_untranslated_file_says_so(tmp_path):
    with pytest.raises(BilexError, match=r"translated\. It has 1 segment with no English text"):
        read(write(tmp_path / "a.xlf", xliff(["<source>Haus</source><target/>"])))


def test_an_embedded_original_of_any_size_is_passed_over_and_lines_still_count(tmp_path):
    header = f"<header><internal-file>{('QUJD' * 25_000 + chr(10)) * 120}</internal-file></header>"
    text = xliff_of([*PAIRS, ("kaputt", "x")], header=header).replace("kaputt", "a < b")
    path = write(tmp_path / "a.sdlxliff", text)
    with pytest.raises(DamagedInputError, match="line 124: a < is not"):
        read(path)
    assert read(path, skip_damaged=True)[0] == PAIRS
