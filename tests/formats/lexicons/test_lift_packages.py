"""LIFT as FieldWorks and The Combine write it: in folders, with recordings and joined glosses."""

import pytest

from bilex_gui import BilexError
from bilex_gui.formats.lexicons.lift import LIFT
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.previews import languages_of, likely_contents, preview
from tests.files import saved, zipped
from tests.formats.lexicons.samples import extras_of, read, wordings
from tests.formats.lexicons.test_lift import lift
from tests.support import write

RECORDED = lift("""
<entry><lexical-unit>{seh-Zxxx-x-audio a.wav}{seh-fonipa-x-etic ɲumba}{seh nyumba}</lexical-unit>
  <note>{pt-Zxxx-x-audio n.wav}</note>
  <sense>[pt-Zxxx-x-audio casa.wav][pt casa;lar (meu; teu)]</sense></entry>
<entry><lexical-unit>{seh-fonipa-x-etic madzi}</lexical-unit><sense>[pt água]</sense></entry>
<entry><lexical-unit>{seh moto}</lexical-unit><sense>[pt-Zxxx-x-audio fogo.wav]</sense></entry>""")
PACKAGE = {
    "Sena/Sena.lift": RECORDED,
    "Sena/Sena.lift-ranges": "<lift-ranges/>",
    "Sena/audio/a.wav": b"RIFF\0\0\0\0",
    "Sena/consent/Ana.txt": "Sim.",
    "Sena/WritingSystems/idchangelog.xml": '<?xml version="1.0"?><WritingSystemChangeLog/>',
}


def test_recordings_and_phonetic_forms_are_never_text(tmp_path):
    found, log = read(write(tmp_path / "a.lift", RECORDED), "seh pt")
    assert wordings(found) == {"nyumba": ["casa", "lar (meu; teu)"], "moto": []}
    assert not found[0].note
    assert {"a.wav", "ɲumba", "n.wav"} <= {value for _, value in extras_of(found[0])}
    assert log.skipped == {"with no Sena term": 1}


@pytest.mark.parametrize("is_zipped", [True, False])
def test_the_lexicon_is_found_in_its_package(tmp_path, is_zipped):
    (path,) = saved(tmp_path, {"a.zip": zipped(PACKAGE)})
    if not is_zipped:
        (path := tmp_path / "Sena").mkdir()
        write(path / "Sena.lift", RECORDED)
        write(path / "Sena.lift-ranges", "<lift-ranges/>")
    options = ImportOptions((path,), UNKNOWN_LANGUAGES)
    assert likely_contents(options) is DictionaryRole.SEED
    assert languages_of(options, DictionaryRole.SEED) == ["seh", "pt"]
    shown = preview(ImportOptions((path,), Languages("seh", "pt")), DictionaryRole.SEED, 9)
    assert (shown.formats, shown.rows[0]) == ([LIFT], ("nyumba", "casa"))
    assert "Sena.lift was read" in shown.notes[0]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (PACKAGE | {"Old.lift": RECORDED}, r"several dictionaries: Old\.lift and Sena\.lift"),
        ({"a.wav": b"RIFF", "b.ldml": "<ldml/>"}, "holds no dictionary"),
    ],
)
def test_a_package_must_hold_one_lexicon(tmp_path, files, message):
    with pytest.raises(BilexError, match=message):
        read(*saved(tmp_path, {"a.zip": zipped(files)}), "seh pt")


def test_a_stray_form_in_the_other_language_costs_no_gloss_in_either_direction(tmp_path):
    text = lift("""
    <entry><lexical-unit>{sw mbwa}{en Dog}</lexical-unit><sense>[en dog][sw mnyama]</sense></entry>
    <entry><lexical-unit>{sw paka}</lexical-unit><sense>[en cat; kitten]</sense></entry>""")
    path = write(tmp_path / "a.lift", text)
    assert wordings(read(path, "sw en")[0]) == {"mbwa": ["dog"], "paka": ["cat", "kitten"]}
    assert wordings(read(path, "en sw")[0]) == {
        "dog": ["mbwa"],
        "cat": ["paka"],
        "kitten": ["paka"],
    }


def test_one_script_is_read_and_named(tmp_path):
    text = lift("""
    <entry><lexical-unit>{sw mbwa}</lexical-unit><sense>[sr-Cyrl пас][sr-Latn pas]</sense></entry>
    <entry><lexical-unit>{sw paka}</lexical-unit><sense>[sr-Cyrl мачка]</sense></entry>""")
    found, log = read(write(tmp_path / "a.lift", text), "sw sr-Latn-RS")
    assert wordings(found) == {"mbwa": ["pas"], "paka": []}
    assert "marked sr-Latn was read, and not sr-Cyrl" in log.notes[0]
