"""Wordfast's and Trados' own memories, and the packages of a job."""

import pytest

from bilex_gui import BilexError
from bilex_gui.formats.io.limits import LONGEST_PIECE, LimitError
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import saved, sdltm, sdltm_of, wordfast_of, xliff_of, zipped
from tests.support import contents, languages_in, read, write

PAIRS = [("Häuser", "houses"), ("Straße", "street")]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "cp1252"])
def test_wordfast_gives_its_texts_without_tags_or_escapes(tmp_path, encoding):
    units = [("&tA;H&tB;äuser&t1;Höfe", "\"Q &'26; A&'B;it&'92;s &'D2;so&'D3;")]
    more = "\r\n\r\n\t\t\tEN-01\tgate\tde-de\tTor\r\n"
    more += "\t\t\t\tHof\t\tyard\r\n\t\t\tDE-DE\tTor\tFR-FR\tporte"
    path = write(
        tmp_path / "memory.txt", (wordfast_of(units) + more).replace("-GB", "-01"), encoding
    )
    pairs, log = read(path)
    assert pairs == [("Häuser Höfe", '"Q & A it’s “so”'), ("Tor", "gate"), ("Hof", "yard")]
    assert log.skipped == {"without text marked as English": 1}
    assert languages_in(path) == ["de-DE", "en", "fr-FR"]


def test_a_broken_wordfast_line_is_located_and_can_be_skipped(tmp_path):
    path = write(tmp_path / "a.txt", wordfast_of(PAIRS).replace("Häuser\t", "Häu\r\nser\t"))
    with pytest.raises(DamagedInputError, match="line 2: a unit does not have Wordfast's 7"):
        read(path)
    assert read(path, skip_damaged=True)[0] == PAIRS[1:]


def test_trados_tags_are_formatting_placeholders_or_locked_text(tmp_path):
    def tag(kind):
        return f"<Tag><Type>{kind}</Type><TextEquivalent>XL</TextEquivalent></Tag>"

    h, aus, hof = (f"<Text><Value>{text}</Value></Text>" for text in ("H", "aus", "Hof "))
    source = f"{tag('Start')}{h}{tag('End')}{aus}{tag('Standalone')}{hof}{tag('LockedContent')}"
    (path,) = saved(tmp_path, {"50% #1?.sdltm": sdltm([(source, h)])})
    assert read(path, languages=("en", "de"))[0] == [("H", "Haus Hof XL")]


def test_a_trados_memory_is_left_as_it_was(tmp_path):
    data = bytearray(sdltm_of(PAIRS))
    data[18:20] = 2, 2  # as if it had a write-ahead log, for which SQLite would make files
    (path,) = saved(tmp_path, {"a.sdltm": bytes(data)})
    assert read(path)[0] == PAIRS
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], data)
    write(tmp_path / "a.sdltm-wal", "newer units")
    with pytest.raises(BilexError, match="Close it in Trados"):
        read(path)


@pytest.mark.parametrize(
    "script",
    [
        "DROP TABLE translation_memories",
        "ALTER TABLE translation_units RENAME TO x;"
        "CREATE VIEW translation_units AS SELECT * FROM x",
        "ALTER TABLE translation_units DROP source_segment;"
        "ALTER TABLE translation_units ADD source_segment AS (upper(target_segment))",
    ],
)
def test_only_stored_columns_of_a_trados_memory_are_read(tmp_path, script):
    with pytest.raises(BilexError, match="is a database, but not a Trados memory"):
        read(*saved(tmp_path, {"a.sdltm": sdltm_of(PAIRS, script)}))


def test_a_broken_trados_unit_stores_nothing_unless_it_is_skipped(empty, tmp_path):
    script = "UPDATE translation_units SET source_segment = '<Segment>' WHERE id = 1200"
    (path,) = saved(tmp_path, {"a.sdltm": sdltm_of(PAIRS * 600, script)})
    before = contents(empty.path)
    with pytest.raises(DamagedInputError, match="damaged at unit 1,200"):
        empty.import_corpus(path)
    assert contents(empty.path) == before
    assert len(read(path, skip_damaged=True)[0]) == 1199


@pytest.mark.parametrize(
    ("markup", "excess"),
    [("<a>" * 300 + "</a>" * 300, "nests"), ("x" * LONGEST_PIECE, "a unit of")],
    ids=["deep", "long"],
)
def test_a_trados_unit_keeps_the_limits(tmp_path, markup, excess):
    with pytest.raises(LimitError, match=excess):
        read(*saved(tmp_path, {"a.sdltm": sdltm([(markup, "")])}), skip_damaged=True)


@pytest.mark.parametrize("name", ["job.sdlppx", "job.SDLRPX"])
def test_a_package_gives_its_translations_and_memories(tmp_path, name):
    members = {
        "job.sdlproj": "<PackageProject/>",
        "de-DE/a.docx.sdlxliff": xliff_of([("Häuser", "")], attributes='source-language="de-DE"'),
        "de-DE/prices.csv": "Preis,Menge\nteuer,viel",
        "en-GB\\a.docx.sdlxliff": xliff_of(PAIRS[:1]),
        "Tm/main.sdltm": sdltm_of(PAIRS[1:]),
    }
    (path,) = saved(tmp_path, {name: zipped(members)})
    pairs, log = read(path)
    assert (sorted(pairs), log.notes) == (PAIRS, ["They come from 2 files."])
    assert languages_in(path) == ["de-DE", "en-GB"]
