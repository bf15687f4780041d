import lzma
import re
from collections import Counter
from dataclasses import replace

import pytest

from bilex_gui import BilexError, Entry, Example, Sense, Translation
from bilex_gui.formats.io import limits
from bilex_gui.model.entries import Extra
from bilex_gui.runtime.errors import DamagedInputError
from tests.formats.lexicons.samples import (
    AWKWARD,
    assert_read_back,
    extras_of,
    read,
    rich_entries,
    without_ids,
    wordings,
    written,
)
from tests.support import write

LEXICON = r"""\_sh v3.0  231  MDF 4.0
\_DateStampHasFourDigitYear

\lx -soma
\lc kusoma
\hm 2
\ph kusɔma
\ps v
\sn 1
\ge read ; read_out
\gn lire
\de look at writing
and understand it
\rf Text 3
\xv Anasoma.
\xe She reads.
\xn Elle lit.
\sn 2
\ge study
\nt At school.
\ps N.
\ge reading
\et *-cóm-
\et_book Guthrie
\se somo
\ps n
\ge lesson
\dt 01/Jan/2020

\lx paka
\ge cat
\ps n
\xv
\xe
"""


def lexicon(tmp_path, text=LEXICON, languages="sw en", name="a.txt", **options):
    return read(write(tmp_path / name, text), languages, **options)


def fields_by_record(text):
    """Return the filled fields of each record, whatever their order and their line ends."""
    found = Counter()
    for record in re.split(r"\n(?=\\lx )", f"\n{text}")[1:]:
        fields = (" ".join(one.split()) for one in re.split(r"\n(?=\\)", record))
        found[tuple(sorted(one for one in fields if " " in one and one[:4] != "\\hm "))] += 1
    return found


@pytest.mark.parametrize("name", ["a.db", "a.sfm", "a.txt", "a.mdf", "lexicon"])
def test_a_lexicon_is_known_whatever_its_name(tmp_path, name):
    assert wordings(lexicon(tmp_path, name=name)[0]) == {
        "kusoma": ["read", "read out", "study", "reading"],
        "somo": ["lesson"],
        "paka": ["cat"],
    }


def test_each_field_goes_to_its_level(tmp_path):
    (soma, somo, paka), log = lexicon(tmp_path)
    first, second, third = soma.senses
    assert (soma.homograph, soma.pronunciation) == (2, "kusɔma")
    assert extras_of(soma) == [
        ("lexeme", "-soma"),
        ("etymology", "*-cóm-"),
        ("\\et_book", "Guthrie"),
        ("date", "01/Jan/2020"),
    ]
    assert [one.part_of_speech for one in (*soma.senses, *paka.senses)] == ["verb"] * 2 + [
        "noun"
    ] * 2
    assert first.target_definition == "look at writing and understand it"
    national = (Extra("example (national)", "Elle lit."),)
    assert first.examples == (
        Example("Anasoma.", "She reads.", reference="Text 3", extras=national),
    )
    assert (second.note, extras_of(third)) == ("At school.", [("part of speech in Toolbox", "N.")])
    assert extras_of(somo) == [("subentry of", "kusoma 2")]
    assert "Left out 2 empty fields." in log.notes


def test_a_lexicon_goes_back_with_its_fields_and_its_subentries(tmp_path):
    text = written(lexicon(tmp_path)[0], tmp_path / "out.db", "sw en").read_text("utf-8")
    assert fields_by_record(text) == fields_by_record(LEXICON)
    assert "\\et_book Guthrie\n\\se somo\n\\ps n\n\\ge lesson\n\\dt 01/Jan/2020\n" in text


def test_an_edit_wins_over_how_the_file_wrote_it(tmp_path):
    soma = lexicon(tmp_path)[0][0]
    sense = replace(soma.senses[0], translations=(Translation("peruse"),))
    path = written([replace(soma, senses=(sense,))], tmp_path / "out.db", "sw en")
    assert re.findall(r"\\ge .*", path.read_text("utf-8")) == ["\\ge peruse"]


def test_the_alternate_hierarchy_has_the_number_above_the_part_of_speech(tmp_path):
    text = "\\lx a\n\\sn 1\n\\ps n\n\\ge x\n\\sn 2\n\\ps v\n\\ge y\n\\sn 3\n\\ge z\n"
    (one,), _ = lexicon(tmp_path, text)
    assert [(x.part_of_speech, x.translations[0].text) for x in one.senses] == [
        ("noun", "x"),
        ("verb", "y"),
        ("verb", "z"),
    ]


@pytest.mark.parametrize(
    ("fields", "translations"),
    [
        ("\\re duty ; job\n\\de what one must do", ["duty", "job"]),
        ("\\de chimney, flue (of a stove, oven)", ["chimney", "flue (of a stove, oven)"]),
        ("\\re *\n\\de Plural suffix", []),
        ("\\de a tool that is used for grating coconuts", []),
        ("\\ge |fv{tea}_leaf", ["tea leaf"]),
    ],
)
def test_where_glosses_lack_the_reversals_or_a_short_definition_translate(
    tmp_path, fields, translations
):
    text = f"\\lx a\n\\ps n\n{fields}\n"
    found, _ = lexicon(tmp_path, text)
    assert wordings(found) == {"a": translations}
    export = written(found, tmp_path / "out.db", "sw en").read_text("utf-8")
    assert fields_by_record(export) == fields_by_record(text)


@pytest.mark.parametrize(
    ("fields", "languages", "found", "marker"),
    [
        ("\\ge cat\n\\gn chat", "sw fr", {"paka": ["chat"]}, "\\gn French"),
        ("\\ge chat", "sw fr", {"paka": ["chat"]}, "\\ge French"),
        ("\\g_Eng cat\n\\g_Fra chat\n\\gn Katze", "sw fr", {"paka": ["chat"]}, "\\g_Fra French"),
        ("\\ge cat\n\\gn chat", "en sw", {"cat": ["paka"]}, "\\ge English"),
    ],
)
def test_the_glosses_are_chosen_by_the_projects_languages(
    tmp_path, fields, languages, found, marker
):
    text = f"\\lx paka\n{fields}\n"
    entries, log = lexicon(tmp_path, text, languages)
    assert wordings(entries) == found
    assert marker in log.notes[0]
    if languages.startswith("sw"):
        export = written(entries, tmp_path / "out.db", languages).read_text("utf-8")
        assert fields_by_record(export) == fields_by_record(text)


def test_every_field_comes_back(tmp_path):
    bank, *others = rich_entries()
    etymology_last = replace(bank, extras=bank.extras[::-1])  # as MDF has it
    assert_read_back([etymology_last, *others], tmp_path / "a.db")


def test_an_import_is_one_step_and_names_an_example_that_it_has_twice(empty, tmp_path):
    path = write(tmp_path / "a.db", "\\lx Kai\n\\ge quay\n" + "\\xv am Kai\n" * 2)
    assert "1 example that the file has" in str(empty.import_dictionary(path, role="accepted"))
    assert empty.import_dictionary(path, role="accepted").step is None
    empty.undo()
    assert not empty.decisions()


def test_text_that_looks_like_markers_or_lists_comes_back(tmp_path):
    names = ["", "\\lx", "\\ps", "gloss (English)", "a b", "\\mine"]
    extras = tuple(Extra(name, "v\n\\lx w") for name in names)
    awkward = (Translation("a; b"), Translation("snake_case", extras=extras), Translation("*"))
    senses = (Sense(awkward, extras=extras), Sense(target_definition="only defined"))
    assert_read_back([*AWKWARD, Entry("A", senses, extras=extras)], tmp_path / "a.db")


def test_damage_costs_its_record_alone(tmp_path):
    path = tmp_path / "a.db"
    path.write_bytes("\\lx é\n\\ge éé\n\\lx b\n\\ge ".encode() + b"\xff\n\\lx c\n\\ge d\n")
    with pytest.raises(DamagedInputError, match="line 4"):
        read(path)
    assert list(wordings(read(path, skip_damaged=True)[0])) == ["é", "c"]


def test_a_file_with_no_record_or_an_endless_one_is_refused(tmp_path, monkeypatch):
    with pytest.raises(BilexError, match=r"no record that starts with \\lx"):
        lexicon(tmp_path, "\\_sh v3.0  400  Text\n\\ref 1\n\\tx Habari\n")
    monkeypatch.setattr(limits, "LONGEST_PIECE", 100)
    with pytest.raises(limits.LimitError, match="a record of over"):
        lexicon(tmp_path, "\\lx a\n" + "\\ge b\n" * 30)


@pytest.mark.parametrize("name", ["wersing", "palula"])
def test_a_public_lexicon_goes_in_and_out_with_its_fields(shared, tmp_path, name):
    text = lzma.decompress((shared / "formats/toolbox" / f"{name}.sfm.xz").read_bytes()).decode()
    text = "\n\\lx ".join(text.replace("\r", "").split("\n\\lx ")[::12])
    found, _ = lexicon(tmp_path, text, "qaa en")
    path = written(found, tmp_path / "out.db", "qaa en")
    assert fields_by_record(path.read_text("utf-8")) == fields_by_record(text)
    assert wordings(again := read(path, "qaa en")[0]) == wordings(found)
    assert [one.senses for one in without_ids(again)] == [one.senses for one in without_ids(found)]
