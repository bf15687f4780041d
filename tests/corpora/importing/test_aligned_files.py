"""Importing many files at once, and guessing what dropped files hold."""

import unicodedata

import pytest

from bilex_gui import BilexError, Cancelled, Project
from bilex_gui.formats.io.log import ReadMonitor
from bilex_gui.model.concordance import LineOrder, LineQuery
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.previews.guesses import likely_contents
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import conllu_of, docx_of, saved, xliff_of, zipped
from tests.support import contents, read, tmx, tmx_of

MIXED = {
    "a.tmx": tmx_of([("Haus", "house")]),
    "b.sdlxliff": xliff_of([("Hof", "yard")]),
    "c.txt": "de\ten\nWeg\tway\nTor\tgate",
    "d.de": "Turm",
    "d.en": "tower",
    "e.en.txt": "wall",
    "e.de.txt": "Mauer",
    "french.tmx": tmx([{"fr": "pont", "en": "bridge"}]),
    "twin.xlf": xliff_of([("Haus", "house")]),
    "logo.png": b"\x89PNG",
}


def sources(project):
    return [pair.source for pair in project.segments()]


@pytest.mark.parametrize("form", ["folder", "archive"])
def test_a_folder_is_one_corpus_and_the_report_accounts_for_every_file(empty, tmp_path, form):
    saved(tmp_path, {"all.zip": zipped(MIXED), **{f"all/{n}": data for n, data in MIXED.items()}})
    report = empty.import_corpus(tmp_path / ("all" if form == "folder" else "all.zip"))
    assert sources(empty) == ["Haus", "Hof", "Weg", "Tor", "Turm", "Mauer"]
    assert report.notes == (
        "They come from 7 files.",
        "Left out 1 file with no aligned segments, such as logo.png.",
        "Left out: french.tmx has French and English, but this project is for German and English.",
        "Left out twin.xlf, whose text is there already, from a.tmx.",
    )


def test_no_file_is_counted_twice_alone_or_among_others(empty, tmp_path):
    a, b, c, d = saved(tmp_path, {f"{word}.tmx": tmx_of([(word, "x")]) for word in "abcd"})
    empty.import_corpus(a)
    assert "Left out a.tmx" in str(empty.import_corpus(a, b, c))
    for again in ([b], [c, a]):
        with pytest.raises(BilexError, match=r"already.* a\.tmx, b\.tmx and c\.tmx"):
            empty.import_corpus(*again)
    empty.import_corpus(a, b, c, d)
    assert sources(empty) == ["a", "b", "c", "d"]


def test_folders_of_documents_that_have_grown_add_only_what_is_new(empty, tmp_path):
    folders = tmp_path / "de", tmp_path / "en"
    for german, english in (("Eins", "One"), ("Zwei", "Two")):
        saved(tmp_path, {f"de/{english}.txt": german, f"en/{english}.txt": english})
        empty.import_corpus(*folders, kind="documents")
    with pytest.raises(BilexError, match="in this project already"):
        empty.import_corpus(*folders, kind="documents")
    assert sources(empty) == ["Eins", "", "Zwei", ""]


@pytest.mark.parametrize("broken", [{"b.tmx": tmx_of([("Hof", "yard")])[:-40]}, {"b.xlsx": "PK"}])
def test_one_broken_file_stops_them_all_unless_damage_is_skipped(empty, tmp_path, broken):
    paths = saved(tmp_path, {"a.tmx": MIXED["a.tmx"]} | broken)
    before = contents(empty.path)
    with pytest.raises(DamagedInputError, match=r"b\.(tmx|xlsx)"):
        empty.import_corpus(*paths)
    assert contents(empty.path) == before
    assert paths[1].name in str(empty.import_corpus(*paths, skip_damaged=True))
    assert sources(empty) == ["Haus"]


def test_reading_that_yields_nothing_can_be_cancelled(tmp_path):
    def cancel():
        raise Cancelled

    with pytest.raises(Cancelled):
        read(*saved(tmp_path, {"a.tmx": MIXED["french.tmx"]}), monitor=ReadMonitor(check_in=cancel))


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (MIXED, CorpusKind.PARALLEL),
        ({"a.de": "x", "a.en": "x", "b.de": "x", "b.en": "x"}, CorpusKind.PARALLEL),
        ({"a.zip": zipped({"a.de": "x", "a.en": "x"})}, CorpusKind.PARALLEL),
        ({"a.conllu": conllu_of("ab"), "b.conllu": conllu_of("cd")}, CorpusKind.PARALLEL),
        ({"a.conllu": conllu_of("ab"), "b.conllu": conllu_of("c")}, CorpusKind.COMPARABLE),
        ({"Bericht.docx": docx_of("a"), "report.pdf": "%PDF-"}, CorpusKind.TRANSLATED),
        ({"x/a.html": "a", "y/a.html": "b"}, CorpusKind.TRANSLATED),
        ({"x/a.html": "a", "y/b.html": "b"}, CorpusKind.COMPARABLE),
        ({"x/a.txt": "a", "y/a.txt": "b"}, CorpusKind.DOCUMENTS),
        ({"a.xml": "<martif></martif>"}, DictionaryRole.SEED),
        ({"a.zip": zipped({"a.lift": "<lift/>"})}, DictionaryRole.SEED),
    ],
)
def test_what_files_hold_is_guessed(tmp_path, files, expected):
    saved(tmp_path, files)
    paths = tuple(tmp_path / name.split("/")[0] for name in files)
    assert likely_contents(ImportOptions(paths, UNKNOWN_LANGUAGES)) is expected


@pytest.mark.parametrize(
    ("language", "text", "query", "highlighted"),
    [
        ("de", "Öl für die Bru\u0308cke dort", "Brücke", "Bru\u0308cke"),
        ("de", "Die Hänge\u00adbrücke dort", "Hängebrücke", "Hänge\u00adbrücke"),
        ("de", "Die alte\u00a0Mühle dort", "alte Mühle", "alte\u00a0Mühle"),
        ("fr", "Il vient aujourd’hui ici", "aujourd'hui", "aujourd’hui"),
        ("tr", "İyi bir İSTANBUL günü", "istanbul", "İSTANBUL"),
        ("tr", "İyi bir IŞIK var", "ışık", "IŞIK"),
    ],
)
def test_other_spellings_are_the_same_words_and_are_marked_in_place(
    tmp_path, language, text, query, highlighted
):
    text = unicodedata.normalize("NFD", text[:3]) + text[3:]
    paths = saved(tmp_path, {"a.tsv": f"{language}\ten\n{text}\tx\n{query}\ty\nandere\tz"})
    with Project.create(
        tmp_path / "a.bilex", source=language, target="en", units="forms"
    ) as project:
        project.import_corpus(*paths)
        assert [pair.source for pair in project.concordance(query)] == [text, query]
        lines = project.corpora.concordance(LineQuery(query, order=LineOrder.CORPUS)).together
        shown = lines.line(0).source
        assert [shown.text[start:end] for start, end in shown.matches] == [highlighted]


def test_aligned_lines_tell_their_size_before_any_is_stored(tmp_path):
    told = []
    read(
        *saved(tmp_path, {"a.de": "ein Haus\nHof", "a.en": "a house\na yard"}),
        monitor=ReadMonitor(expect_words=told.append),
    )
    assert told == [7]
