"""CSV and workbooks, and the choice of columns."""

import pytest

from bilex_gui import BilexError
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import PAIRS, ods, ods_row, parts_of, saved, xlsx_of, zipped
from tests.support import read, write

COMMAS = [("Ja, gut", "Yes, fine"), ("Haus; Hof", "house; farm")]


@pytest.mark.parametrize("name", ["a.csv", "a.tsv", "a.txt"])
@pytest.mark.parametrize(
    "text",
    [
        'German,en-GB\n"Ja, gut","Yes, fine"\nHaus; Hof,house; farm',
        'Ja, gut;Yes, fine\n"Haus; Hof";"house; farm"',
        'sep=;\nJa, gut;Yes, fine\n"Haus; Hof";"house; farm"',
        '"Ja, gut", "Yes, fine"\n"Haus; Hof", "house; farm"',
        "Glossar, 2024;;\n;;\nNr;English;Deutsch\n"
        '1;Yes, fine;Ja, gut\n;;\n2;"house; farm";"Haus; Hof"',
        "Ja, gut|Yes, fine\nHaus; Hof|house; farm",
        "Ja, gut\tYes, fine\nHaus; Hof\thouse; farm",
    ],
)
def test_the_separator_is_found_whatever_the_name(tmp_path, name, text):
    assert read(write(tmp_path / name, text))[0] == COMMAS


@pytest.mark.parametrize(
    "rows",
    [
        ["Source language;Target language;Source text;Target text", "de;en;{};{}"],
        ["Definition (de);Term (de);Term (en)", "ein Ding;{};{}"],
        ["text_en;German term", "{1};{0}"],
        ["Translation;German", "{1};{0}"],
        ["German;En Gb", "{};{}"],
        ["Ausgangstext;Zieltext", "{};{}"],
        ["Author;Anna\nDE:;EN:", "{};{}"],
        ["", "de;en;{};{}"],
        ["", "report.docx;legal;{};{}"],
    ],
)
def test_headers_as_people_word_them(tmp_path, rows):
    text = "\n".join([rows[0], *(rows[1].format(*pair) for pair in PAIRS)])
    assert read(write(tmp_path / "a.csv", text))[0] == PAIRS


def test_a_quote_that_is_never_closed_swallows_no_row(tmp_path):
    text = 'Haus,"house\nWeg,way\nTür,"door, gate"\n"zwei\nZeilen","say ""two"""'
    assert read(write(tmp_path / "a.csv", text))[0] == [
        ("Haus", '"house'),
        ("Weg", "way"),
        ("Tür", "door, gate"),
        ("zwei\nZeilen", 'say "two"'),
    ]


def test_one_column_with_a_comma_here_and_there_is_no_table(tmp_path):
    with pytest.raises(BilexError, match="does not have two columns"):
        read(write(tmp_path / "a.tsv", "Haus\nJa, gut\nWeg"))


def test_a_comma_outside_quotes_is_not_read_as_a_column(tmp_path):
    path = write(tmp_path / "a.csv", "de,en\nHaus,house\nJa, gut,Yes\nWeg,way")
    with pytest.raises(DamagedInputError, match="line 3: the row has more cells"):
        read(path)
    assert read(path, skip_damaged=True)[0] == [("Haus", "house"), ("Weg", "way")]


def test_the_user_chooses_columns_and_format_and_the_header_still_goes(tmp_path):
    path = write(tmp_path / "a.tmx", "de;en;Gloss\nHaus;house;home")
    assert read(path, format="csv", columns=(1, 3))[0] == [("Haus", "home")]
    for columns in ((1, 4), (2, 2), (0, 1)):
        with pytest.raises(BilexError, match=r"two different columns of a\.tmx, from 1 to 3"):
            read(path, format="csv", columns=columns)
    with pytest.raises(BilexError, match="“doc” is not one of: tmx"):
        read(path, format="doc")


def test_every_headed_sheet_is_read_and_the_others_are_named(tmp_path):
    workbook = xlsx_of(
        About=[("Author", "Anna Meier"), ("Client", "The ministry")],
        One=[("My glossary",), (), (None, "id", "English", "German"), (None, 1, *PAIRS[0][::-1])],
        French=[("de", "fr"), ("Haus", "maison")],
        Two=[("de", "en"), PAIRS[1], ("wahr", True), ("Fehler", "#N/A")],
    )
    pairs, log = read(*saved(tmp_path, {"a.xlsx": workbook}))
    assert pairs == [*PAIRS, ("wahr", "TRUE")]
    assert ["About" in log.notes[0], "French" in log.notes[1]] == [True, True]


def test_cells_as_other_programs_write_them(tmp_path):
    rich = "<r><t>Hä</t></r><r><t>user_x000A_alt</t></r><rPh><t>guide</t></rPh>"
    row = f'<row><c t="inlineStr"><is>{rich}</is></c><c t="str"><f>A1</f><v>houses</v></c></row>'
    parts = parts_of(xlsx_of(One=[])) | {
        "xl/worksheets/sheet1.xml": f"<sheetData>{row}</sheetData>"
    }
    assert read(*saved(tmp_path, {"a.xlsx": zipped(parts)}))[0] == [("Häuser\nalt", "houses")]


def test_ods_repeats_cells_and_leaves_comments_out(tmp_path):
    twice = (
        '<table:table-cell table:number-columns-repeated="2"><office:annotation><text:p>note'
        "</text:p></office:annotation><text:p>New<text:s/><text:span>York</text:span></text:p>"
        '</table:table-cell><table:table-cell table:number-columns-repeated="16382"/>'
    )
    rows = ods_row(["de", "en"]) + ods_row([], first=twice)
    rows += ods_row([], 'table:number-rows-repeated="1048000"') + ods_row(PAIRS[1])
    assert read(*saved(tmp_path, {"a.ods": ods(rows)}))[0] == [("New York", "New York"), PAIRS[1]]
