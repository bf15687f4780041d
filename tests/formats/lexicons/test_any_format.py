"""What holds for dictionaries in every format."""

import gzip
import lzma
import random
import zipfile
from contextlib import suppress

import pytest
from lxml import etree

from bilex_gui import BilexError
from bilex_gui.formats.entries import languages_in_file
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from tests.formats.lexicons.samples import AWKWARD, BANK, fill, pairs_in
from tests.support import contents, tmx_of, write


@pytest.mark.parametrize(
    ("name", "text", "found"),
    [
        ("a.csv", "German,French\nHaus,maison\n", "German and French"),
        ("a.tmx", tmx_of([("Haus", "house")]), "German and English"),
    ],
)
def test_wrong_languages_are_answered_with_those_of_the_file(tmp_path, name, text, found):
    with pytest.raises(BilexError, match=f"{found}, but this project is for German and Dutch"):
        pairs_in(write(tmp_path / name, text), ("de", "nl"))


def test_the_corpus_tells_when_an_unlabelled_glossary_is_the_other_way_round(project, tmp_path):
    path = write(tmp_path / "a.txt", "bridge\tBrücke\nwall\tMauer\nmill\tMühle\ncow\tKuh\n")
    assert "swapped" in str(project.import_dictionary(path, role="accepted"))
    assert {one.source for one in project.decisions()} == {"Brücke", "Mauer", "Mühle", "Kuh"}


def test_a_file_with_nothing_to_take_is_an_error(empty, tmp_path):
    path = write(tmp_path / "a.tsv", "source\ttarget\tstatus\nHaus\tmouse\tforbidden\n")
    with pytest.raises(BilexError, match="only 1 pair marked as forbidden"):
        empty.import_dictionary(path, role="seed")


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.tbx", "a.lift", "a.json", "a.db"])
def test_a_compressed_dictionary_is_read_in_place(empty, tmp_path, name):
    fill(empty, [BANK]).export(plain := tmp_path / name)
    (tmp_path / f"{name}.gz").write_bytes(gzip.compress(plain.read_bytes()))
    (tmp_path / f"{name}.xz").write_bytes(lzma.compress(plain.read_bytes()))
    with zipfile.ZipFile(tmp_path / f"{name}.zip", "w") as archive:
        archive.write(plain, name)
    for ending in ("gz", "xz", "zip"):
        assert pairs_in(tmp_path / f"{name}.{ending}") == [
            ("Bank", one.text, one.status) for one in BANK.translations
        ]


def damaged(sound, rng):
    start = rng.randrange(len(sound))
    end = start + rng.choice([0, 1, 8, 60, len(sound)])
    moved = sound[(place := rng.randrange(len(sound))) : place + 50]
    stray = rng.choice([b"", b'"', b"<", b"&", b"\0", b"\n", rng.randbytes(5), moved])
    return sound[:start] + stray + sound[end:]


@pytest.mark.parametrize(
    "name", ["a.tsv", "a.csv", "a.xlsx", "a.tbx", "a.lift", "a.tei", "a.json", "a.mtf", "a.db"]
)
def test_a_damaged_file_gives_entries_or_a_message_and_no_half_import(empty, tmp_path, name):
    fill(empty, AWKWARD).export(path := tmp_path / name)
    empty.undo()
    sound, rng, refusals = path.read_bytes(), random.Random(name), 0
    for attempt in range(30):
        path.write_bytes(damaged(sound, rng))
        before = contents(empty.path)["history"]
        try:
            empty.import_dictionary(path, role="accepted", skip_damaged=attempt % 2 == 0)
        except BilexError:
            refusals += 1
            assert contents(empty.path)["history"] == before
        else:
            empty.undo()
        assert not empty.decisions()
        with suppress(BilexError):
            languages_in_file(ImportOptions((path,), UNKNOWN_LANGUAGES), ImportLog())
    assert refusals or name == "a.db"  # nearly any text is sound Toolbox


def test_an_exported_corpus_is_valid_tmx(project, shared, tmp_path):
    project.import_segments("odd", [("=a & <b>\x07 😀", '"\u200fجرس"')])
    project.export(path := tmp_path / "a.tmx")
    etree.DTD(shared / "formats" / "schemas" / "tmx14.dtd").assertValid(etree.parse(path))
    assert "\u200fجرس" in path.read_text("utf-8")
