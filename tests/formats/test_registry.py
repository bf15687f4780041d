"""The registry holds every declared format, and all that names formats follows it."""

import pkgutil
import re
from importlib import import_module

import pytest

from bilex_gui import BilexError, formats
from bilex_gui.formats.file_names import tag_in_name
from bilex_gui.formats.format import Format
from bilex_gui.formats.registry import DOCUMENTS, FORMATS, LEXICONS, READABLE, WRITERS, writer_for
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.previews import languages_of
from tests.support import ROOT, read, write


def test_every_declared_format_is_registered():
    modules = pkgutil.walk_packages(formats.__path__, f"{formats.__name__}.")
    values = (value for module in modules for value in vars(import_module(module.name)).values())
    assert {value for value in values if isinstance(value, Format)} == set(FORMATS)


def test_no_name_ending_or_root_stands_for_two_formats():
    for names in (
        [one.name for one in READABLE],
        [ending for one in READABLE for ending in one.endings],
        [root for one in READABLE for root in one.roots],
        [writer.name for writer in WRITERS],
    ):
        assert len(set(names)) == len(names)


def test_the_manual_names_every_format():
    def names_in(page):
        return set(re.findall(r"`(\w+)`", (ROOT / "docs" / page).read_text("utf-8")))

    assert {one.name for one in READABLE if one not in LEXICONS} <= names_in("files.md")
    assert {writer.name for writer in WRITERS} <= names_in("dictionaries.md")


def test_a_language_tag_is_found_before_the_ending_of_any_document(tmp_path):
    paths = (tmp_path / f"report_de{ending}" for one in DOCUMENTS for ending in one.endings)
    assert {tag_in_name(path, ("de", "en")) for path in paths} == {"de"}


def test_unknown_xml_is_told_the_kinds_that_are_read(tmp_path):
    with pytest.raises(
        BilexError, match="reads: TMX, XLIFF, Qt Linguist, TBX, LIFT, TEI, DMLex and M"
    ):
        read(write(tmp_path / "a.xml", '<?xml version="1.0"?><other/>'))


def test_an_export_follows_any_ending_that_its_writer_can_fill(tmp_path):
    endings = {".HTM": "html", ".tab": "tsv", ".tei": "tei", ".tbx": "tbx", ".txt": "omegat"}
    assert {one: writer_for(tmp_path / f"a{one}", None).name for one in endings} == endings
    with pytest.raises(BilexError, match="does not tell the format"):
        writer_for(tmp_path / "a.xlsm", None)


def test_three_texts_are_refused_by_name_when_their_languages_are_guessed(tmp_path):
    paths = tuple(write(tmp_path / f"{name}.txt", "Haus") for name in "abc")
    with pytest.raises(BilexError, match=r"not two files of one kind .*: TXT, CoNLL-U"):
        languages_of(ImportOptions(paths, UNKNOWN_LANGUAGES), DictionaryRole.SEED)
