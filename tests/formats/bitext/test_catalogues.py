"""PO files, and Qt's catalogues."""

import pytest

from bilex_gui import BilexError
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import PAIRS, po_of, qm_of, saved, ts_of
from tests.support import languages_in, read, write

ENTRIES = r"""
#: main.c:1
msgctxt "menu"
msgid ""
"Say \"yes\"\n"
"now"
msgstr "Sag \"ja\"\njetzt"

#, c-format, fuzzy
#| msgid "old"
msgid "door"
msgstr "Tor"
msgid "one file"
msgid_plural "many files"
msgstr[0] "eine Datei"
msgstr[1] "viele Dateien"

msgid "open"
msgstr ""

#, fuzzy
#~| msgid "older"
#~ msgid "gone"
#~ msgstr "weg"

msgid "end"
msgstr "Ende"
"""


def test_plurals_are_in_and_fuzzy_and_obsolete_entries_are_out(tmp_path):
    path = write(tmp_path / "a.po", po_of([]) + ENTRIES)
    pairs, log = read(path)
    assert pairs == [
        ('Sag "ja"\njetzt', 'Say "yes"\nnow'),
        ("eine Datei", "one file"),
        ("viele Dateien", "many files"),
        ("Ende", "end"),
    ]
    assert log.skipped == dict.fromkeys(
        ["marked as fuzzy", "with no German text", "marked as obsolete"], 1
    )
    assert languages_in(path) == ["en", "de"]


def test_a_po_file_is_read_in_the_charset_that_it_declares(tmp_path):
    text = po_of([("мост", "bridge")], "Content-Type: text/plain; charset=KOI8-R\\n")
    path = write(tmp_path / "ru.po", text, "koi8-r")
    assert read(path, languages=("ru", "en"))[0] == [("мост", "bridge")]


@pytest.mark.parametrize("broken", ['msgid "a\nmsgstr "b"', 'msgid "a"', 'msgid "a" b\nmsgstr "b"'])
def test_a_broken_entry_is_located_and_costs_no_other(tmp_path, broken):
    path = write(tmp_path / "a.po", po_of(PAIRS).replace('\nmsgid "st', f'\n{broken}\n\nmsgid "st'))
    with pytest.raises(DamagedInputError, match=r"a\.po is damaged at line 7"):
        read(path)
    assert read(path, skip_damaged=True)[0] == PAIRS


def test_a_catalogue_in_another_language_is_refused(tmp_path):
    for path in saved(tmp_path, {"a.po": po_of(PAIRS), "a.ts": ts_of(PAIRS), "a.qm": qm_of(PAIRS)}):
        with pytest.raises(BilexError, match=r"has German.*, but this project is for French"):
            read(path, languages=("fr", "en"))


def test_qt_gives_finished_messages_and_plurals_without_the_marks_of_keys(tmp_path):
    more = """<message><source>a</source><translation type="unfinished">b</translation></message>
      <message><source>old</source><translation type="vanished">alt</translation></message>
      <message numerus="yes"><source>file(s)</source><translation>
      <numerusform>Datei</numerusform><numerusform>Dateien</numerusform></translation></message>"""
    pairs, log = read(write(tmp_path / "a.ts", ts_of([("Be&enden", "E&xit && go")], more)))
    assert pairs == [("Beenden", "Exit & go"), ("Datei", "file(s)"), ("Dateien", "file(s)")]
    assert log.skipped == {"marked as unfinished": 1, "marked as obsolete": 1}


def test_a_compiled_catalogue_that_is_cut_off_is_refused(tmp_path):
    with pytest.raises(BilexError, match="ends too early"):
        read(*saved(tmp_path, {"a.qm": qm_of(PAIRS)[:-1]}))
