import json
from dataclasses import replace

import pytest

from bilex_gui import BilexError, Example
from bilex_gui.formats.io.limits import LimitError
from tests.formats.lexicons.samples import (
    assert_read_back,
    extras_of,
    read,
    rich_entries,
    without_ids,
    wordings,
)
from tests.support import write

XML = """<lexicographicResource
  xmlns="http://docs.oasis-open.org/lexidma/ns/dmlex-1.0" langCode="ga">
<entry id="doras-n" homographNumber="1"><headword>doras</headword><partOfSpeech tag="n-masc"/>
  <pronunciation soundFile="doras.mp3">
    <transcription><text>ˈdˠɔɾˠəsˠ</text></transcription></pronunciation>
  <inflectedForm tag="pl"><text>doirse</text></inflectedForm>
  <sense id="doras-1"><label tag="arch"/>
    <example sourceIdentity="NEID"><text>Dún an <headwordMarker>doras</headwordMarker>.</text>
      <exampleTranslation langCode="en"><text>Shut the door.</text></exampleTranslation></example>
    <headwordTranslation langCode="en"><text>door</text></headwordTranslation>
    <headwordTranslation langCode="de"><text>Tür</text>
      <partOfSpeech tag="n-fem"/></headwordTranslation>
  </sense><etymology><description>Old Irish dorus</description></etymology></entry>
<entry><headword>geata</headword><sense id="geata-1"/></entry>
<translationLanguage langCode="en"/><translationLanguage langCode="de"/>
<labelTag tag="arch" typeTag="domain"/>
<relation type="see"><member ref="doras-1"/><member ref="geata-1"/></relation>
</lexicographicResource>"""


def test_each_object_goes_to_its_field_or_becomes_an_extra_one(tmp_path):
    (doras, _), log = read(write(tmp_path / "a.xml", XML), "ga en")
    (sense,) = doras.senses
    assert (doras.homograph, doras.gender, doras.forms) == (1, "masculine", ("doirse",))
    assert (doras.pronunciation, sense.part_of_speech, sense.subject) == (
        "ˈdˠɔɾˠəsˠ",
        "noun",
        "arch",
    )
    assert sense.examples == (Example("Dún an doras.", "Shut the door.", reference="NEID"),)
    assert extras_of(doras) == [
        ("pronunciation sound file", "doras.mp3"),
        ("etymology", "Old Irish dorus"),
        ("form doirse", "pl"),
        ("identifier", "doras-n"),
    ]
    assert extras_of(sense)[:2] == [("translation (de)", "Tür, n-fem"), ("see", "geata")]
    assert "tags and relations" in log.notes[0]


def test_any_translation_language_may_be_either_side(tmp_path):
    path = write(tmp_path / "a.xml", XML)
    assert read(path, "ga de")[0][0].translations[0].gender == "feminine"
    found, log = read(path, "de ga")
    assert (wordings(found), log.skipped) == ({"Tür": ["doras"]}, {"with one side only": 1})
    with pytest.raises(BilexError, match="translates from Irish into English and German, but"):
        read(path, "de en")


def test_both_serialisations_of_the_standards_example_are_read_alike(shared):
    folder = shared / "formats/schemas/samples"
    xml, text = (without_ids(read(folder / f"dmlex-14.{one}")[0]) for one in ("xml", "json"))
    assert xml == text
    assert wordings(xml) == {"See": ["sea"], "Meer": ["sea"], "Ozean": ["ocean"]}
    assert extras_of(xml[0].senses[0])[:2] == [("synonyms", "Meer"), ("synonyms", "Ozean")]


def test_an_export_comes_back_but_for_whose_examples_are_whose(tmp_path):
    def flattened(sense):
        examples = [*(x for one in sense.translations for x in one.examples), *sense.examples]
        return replace(
            sense,
            translations=tuple(replace(one, examples=()) for one in sense.translations),
            examples=tuple(replace(one, extras=()) for one in examples),
        )

    entries = [replace(one, senses=tuple(map(flattened, one.senses))) for one in rich_entries()]
    assert_read_back(entries, tmp_path / "a.json")


def test_entries_may_stand_alone_on_lines_and_have_values_of_any_type(tmp_path):
    lines = [
        {"headword": "Haus", "senses": [{"headwordTranslations": [{"text": "house"}]}]},
        {"headword": 7, "labels": {"a": [None]}, "senses": {"headwordTranslations": "seven"}},
    ]
    path = write(tmp_path / "a.jsonl", "\n".join(map(json.dumps, lines)))
    assert wordings(read(path)[0]) == {"Haus": ["house"], "7": ["seven"]}


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        ('{"langCode": "de",\n"entries": [}', BilexError, "line 2: it is not well-formed JSON"),
        ('{"langCode": "de"}', BilexError, "is JSON, but has no DMLex entries"),
        ('{"headword": ' + "[" * 300 + "]" * 300 + "}", LimitError, "over 256 deep"),
        ('{"headword": ' + "[" * 100_000, LimitError, "over 256 deep"),
    ],
    ids=["broken", "other", "deep", "endless"],
)
def test_what_is_no_dictionary_is_refused_with_its_cause(tmp_path, text, error, message):
    with pytest.raises(error, match=message):
        read(write(tmp_path / "a.json", text))
