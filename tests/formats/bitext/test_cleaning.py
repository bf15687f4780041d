"""What tools leave in a segment goes, and what only looks like it stays."""

import pytest

from bilex_gui import BilexError
from bilex_gui.formats.io.archives import BLOCK
from tests.files import conllu_of, po_of, saved, xliff, xliff_of
from tests.support import read, sql, tmx, tmx_of, write


def cleaned(folder, source, target="x"):
    return read(write(folder / "a.tmx", tmx_of([(source, target)])))[0][0]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("<g1>H</g1>äuser<x2/>stehen", "Häuser stehen"),
        ("[1}Häuser{2] und <3>Höfe</3>", "Häuser und Höfe"),
        ('<a href="x?a=1">H</a>aus<br>und <span class="b">Hof', "Haus und Hof"),
        ("<p>Haus</p><p>Hof</p><style>p {color: red}</style>", "Haus Hof"),
        ("&lt;b&gt;H&lt;/b&gt;aus", "Haus"),
        ("Haus<sup>12</sup> mit 90 m<sup>2</sup>", "Haus mit 90 m²"),
        ("H&auml;user &amp;amp; H&#246;fe", "Häuser & Höfe"),
        (r"H\u00e4user \ud83c\udfe0", "Häuser 🏠"),
        (r"Haus\nHof_x000D_ geht\'s", "Haus Hof\r geht's"),
        ("E @-@ Mail &#124; Post", "E-Mail | Post"),
    ],
)
def test_tags_and_escapes_go(tmp_path, written, meant):
    assert cleaned(tmp_path, written).source == meant


@pytest.mark.parametrize(
    "text",
    [
        "Drücke <Enter> oder <F1>, wenn a < b und c > d",
        r"Öffne C:\neu\texte",
        r"Schreibe \textbf{fett}",
        "R&D bei AT&T; x?a=1&copy=2",
        "Setze user_id",
        r"Das Element <key name='a'/> endet auf »\n«",
        "DATEI_NAME",
        "Der Ordner ~alice",
        "Das ist _wichtig_",
        "%(row_count)d Zeilen auf 5 km²",
    ],
)
def test_what_only_looks_like_a_code_stays(tmp_path, text):
    assert cleaned(tmp_path, text, text) == (text, text)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (("Speichern _unter", "Save _As"), ("Speichern unter", "Save As")),
        (("Zeile hinzu_fügen", "_Add row"), ("Zeile hinzufügen", "Add row")),
        (("O_ptionen", "Options"), ("Optionen", "Options")),
        (("Suchen && Erset&zen", "Find && &Replace"), ("Suchen & Ersetzen", "Find & Replace")),
        (("~Drucken...", "Pr~int..."), ("Drucken...", "Print...")),
        (("ファイル(_F)", "_File"), ("ファイル", "File")),
        (("user_id _setzen", "_Set user_id"), ("user_id setzen", "Set user_id")),
        (("pg_auth fehlt", "no pg_authid"), ("pg_auth fehlt", "no pg_authid")),
        (("_OK", "_OK"), ("OK", "OK")),
        (
            ("datei_name fehlt", "file_name is missing"),
            ("datei_name fehlt", "file_name is missing"),
        ),
    ],
)
def test_the_marks_of_menu_keys_go(tmp_path, written, meant):
    assert cleaned(tmp_path, *written) == meant


def test_a_catalogue_loses_even_its_simple_tags(tmp_path):
    path = write(tmp_path / "a.po", po_of([("<b>Das</b> Tor", "<em>The</em> gate")]))
    assert read(path)[0] == [("Das Tor", "The gate")]


def test_raised_numbers_stay_where_they_may_be_tones(tmp_path):
    path = write(tmp_path / "a.tsv", "chq\tes\njmii³²\tagua¹")
    assert read(path, languages=("chq", "es"))[0] == [("jmii³²", "agua")]


@pytest.mark.parametrize(
    ("charset", "written"),
    [("UTF-8", 'T\\xc3"\n"\\xbcr'), ("ISO-8859-1", r"T\374r"), ("CP850", r"T\201r")],
)
def test_a_catalogues_escaped_bytes_are_in_its_charset(tmp_path, charset, written):
    header = f"Language: de\\nContent-Type: text/plain; charset={charset}\\n"
    assert read(write(tmp_path / "a.po", po_of([(written, "door")], header)))[0] == [
        ("Tür", "door")
    ]


@pytest.mark.parametrize("skip_damaged", [False, True])
@pytest.mark.parametrize("inner", ["<skeleton>", "<!--", "<trans-unit id='9'>", "<file x='1'>"])
def test_markup_inside_cdata_or_a_comment_hides_no_unit(tmp_path, inner, skip_damaged):
    units = [
        f"<source><![CDATA[{inner}Haus]]></source><target>house</target>",
        "<!-- <header> <![CDATA[ --><source>Hof</source><target>yard</target>",
        "<source>Tor</source><target><![CDATA[gate --></skeleton></header>]]></target>",
    ]
    text = xliff(units)
    # The first section starts at the very end of a block.
    padding = " " * (BLOCK - 4 - text.index("<![CDATA["))
    path = write(tmp_path / "a.xlf", text.replace("<body>", f"<body>{padding}"))
    pairs, _ = read(path, skip_damaged=skip_damaged)
    assert [target for _, target in pairs] == ["house", "yard", "gate -->"]


def test_a_copied_source_is_left_out_only_if_nobody_has_confirmed_it(tmp_path):
    def of_trados(state):
        mark = '<mrk mtype="seg" mid="1">Hotel</mrk>'
        return (
            f"<source>Hotel</source><seg-source>{mark}</seg-source><target>{mark}</target>"
            f'<sdl:seg-defs><sdl:seg id="1" {state} origin="source"/></sdl:seg-defs>'
        )

    units = [
        '<source>Das Tor</source><target state="needs-translation">Das  Tor</target>',
        '<source>Hof</source><target state="new">yard</target>',
        '<source>Taxi</source><target state="final">Taxi</target>',
        of_trados('conf="Draft"'),
        of_trados(""),
        of_trados('conf="Translated"'),
    ]
    pairs, log = read(write(tmp_path / "a.xlf", xliff(units)))
    assert pairs == [("Hof", "yard"), ("Taxi", "Taxi"), ("Hotel", "Hotel")]
    assert log.skipped == {"with a copy of the source for a translation": 3}


def test_a_job_that_was_never_begun_says_so(tmp_path):
    text = xliff_of([("Tor", "Tor")]).replace("<target>", '<target state="initial">')
    with pytest.raises(BilexError, match="1 segment with a copy of the source"):
        read(write(tmp_path / "a.xlf", text))


def test_a_tmx_with_no_seg_says_so(tmp_path):
    text = tmx([{"de": "Tor", "en": "gate"}] * 2).replace("seg>", "text>")
    with pytest.raises(BilexError, match="has 2 translation units, but no <seg> element"):
        read(write(tmp_path / "a.tmx", text))


def lines(folder, source, target):
    return read(*saved(folder, {"a.de": "\n".join(source), "a.en": "\n".join(target)}))


LINES = ["Wort " * (1 + number * 7 % 23) + "." for number in range(40)]


@pytest.mark.parametrize("count", [1, 3])
def test_blank_lines_that_do_not_face_each_other_shift_nothing(tmp_path, count):
    blank = [""] * count
    source = [*LINES[:2], "", *LINES[3:9], *blank, *LINES[9:]]
    pairs, log = lines(tmp_path, source, [*LINES[:30], *blank, *LINES[30:]])
    assert pairs == [(line, line) for line in LINES[:2] + LINES[3:]]
    assert log.notes[0].startswith(f"From line 10 to {30 + count}, the blank lines")


def test_translations_that_are_missing_on_either_side_stay_in_their_places(tmp_path):
    source, target = ([*LINES[:gap], "", *LINES[gap + 1 :]] for gap in (5, 25))
    pairs, log = lines(tmp_path, source, target)
    assert (len(pairs), log.notes) == (38, [])
    assert all(one == other for one, other in pairs)


def test_several_parsed_corpora_keep_their_lemmas_without_compound_marks(empty, tmp_path):
    parsed = {
        "a.de.conllu": conllu_of(["Haustüren"]).replace("Haustüren\tNOUN", "Haus#tür\tNOUN"),
        "a.en.conllu": conllu_of(["doors"]),
        "b.de.conllu": conllu_of(["C#Code #"]),
        "b.en.conllu": conllu_of(["code"]),
    }
    empty.import_corpus(*saved(tmp_path, parsed))
    lemmas = sql(empty.path, "SELECT side, lemma FROM tagged_words")
    assert set(lemmas) == {(0, "Haustür"), (0, "C#Code"), (0, "#"), (1, "doors"), (1, "code")}
