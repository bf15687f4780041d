import pytest

from bilex_gui import BilexError
from tests.support import languages_in, read, write

PAIRS = [("Häuser", "houses"), ("Straße", "street")]


def pairs_of(folder, text):
    return read(write(folder / "a.tsv", text))[0]


@pytest.mark.parametrize(
    "text",
    [
        "Häuser\thouses\nStraße\tstreet",
        "de\ten\nHäuser\thouses\nStraße\tstreet",
        "Source\tTarget\nHäuser\thouses\n\n\t\nStraße\tstreet\n",
        "English (GB)\tDeutsch\nhouses\tHäuser\nstreet\tStraße",
        "My glossary\n\nid\ten_GB\tnote\tGERMAN\n1\thouses\tx\tHäuser\n2\tstreet\t\tStraße",
        "My glossary\nHäuser\thouses\nStraße\tstreet",
        "seg_1\tHäuser\thouses\t0.9\nseg_2\tStraße\tstreet\t0.8",
        '"de"\t"en"\n"Häuser"\t"houses"\n"Straße"\t"street"',
        "de\ten\nHäuser\thouses\nde\ten\nStraße\tstreet",
    ],
)
def test_the_right_columns_are_read_and_no_header_is_stored(tmp_path, text):
    assert pairs_of(tmp_path, text) == PAIRS


def test_a_glossary_may_hold_the_names_of_languages(tmp_path):
    text = "Haus\thouse\nDeutsch\tGerman\nFranzösisch\tEnglish"
    assert len(pairs_of(tmp_path, text)) == 3


def test_terms_with_digits_are_terms_where_nothing_else_is(tmp_path):
    assert pairs_of(tmp_path, "MP3\tMP3s\nH2O\tH20") == [("MP3", "MP3s"), ("H2O", "H20")]
    with pytest.raises(BilexError, match="does not have two columns of text"):
        pairs_of(tmp_path, "seg_1\tHaus\nseg_2\tHof")


def test_an_open_quote_swallows_no_row(tmp_path):
    assert pairs_of(tmp_path, 'Haus\t"house\n"Weg\tway\nTür\tdoor"') == [
        ("Haus", '"house'),
        ('"Weg', "way"),
        ("Tür", 'door"'),
    ]


def test_a_spreadsheets_quotes_are_undone_and_speech_is_kept(tmp_path):
    text = '"Sag ""ja"""\t"two\nlines"\n"Hallo"\tHello\n"drei\nneue\nZeilen"\tthree'
    assert pairs_of(tmp_path, text) == [
        ('Sag "ja"', "two\nlines"),
        ('"Hallo"', "Hello"),
        ("drei\nneue\nZeilen", "three"),
    ]


def test_a_guess_between_columns_is_reported(tmp_path):
    _, log = read(write(tmp_path / "a.tsv", "Haus\thouse\ta note\nWeg\tway\tanother"))
    assert "columns 1 and 2" in log.notes[0]


def test_a_header_in_other_languages_is_refused(tmp_path):
    path = write(tmp_path / "a.tsv", "French\tit\npont\tponte")
    assert languages_in(path) == ["fr", "it"]
    with pytest.raises(BilexError, match="has columns for French and Italian"):
        read(path)


def test_a_quoted_tab_stays_in_its_cell_but_speech_swallows_no_column(tmp_path):
    text = 'Haus\thouse\n"Weg\tPfad"\tpath\n"Ja, gut\tYes, fine"\n'
    assert read(write(tmp_path / "a.tsv", text))[0][1:] == [
        ("Weg\tPfad", "path"),
        ('"Ja, gut', 'Yes, fine"'),
    ]
