import json
import os
import subprocess
import sys

import pytest

from bilex_gui.cli import main
from bilex_gui.cli.commands import bilex as command_group
from tests.support import ROOT, bridge_segments, contents, sql, tmx, tmx_of, write


@pytest.fixture
def bilex(monkeypatch, capsys, tmp_path):
    """Runs a command, and gives its table, or its message if it is meant to fail."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, fails=False):
        monkeypatch.setattr(sys, "argv", ["bilex", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit_:
            main()
        out, err = capsys.readouterr()
        assert exit_.value.code in ((1, 2) if fails else (0,)), err
        if fails:
            assert (out, err.count("Error: ")) == ("", 1)
        return err if fails else [line.split("\t") for line in out.split("\n")[:-1]]

    return run


def test_the_main_job(bilex, tmp_path):
    write(tmp_path / "a.tmx", tmx_of(bridge_segments()))
    bilex("new", "p.bilex", "--source", "de", "--target", "en")
    bilex("import", "p.bilex", "a.tmx")
    bilex("extract", "p.bilex", "--method", "best", "--set", "candidates=2")
    bilex("decide", "p.bilex", "accept", "BRÜCKE", "Bridge")
    bilex("decide", "p.bilex", "forbid", "-ung", "-ing")
    bilex("decide", "p.bilex", "reject", "kirche", "church")
    bilex("undo", "p.bilex")
    bilex("export", "p.bilex", "out.txt", "--format", "tsv")

    header, *rows = bilex("candidates", "p.bilex", "--top", "1")
    assert header[:6] == ["source", "target", "rank", "score", "status", "segments"]
    assert header[6:9] == ["part_of_speech", "gender", "sense"]
    firsts = {source: (target, rank, status) for source, target, rank, _, status, *_ in rows}
    assert firsts["Brücke"] == ("bridge", "1", "accepted")
    assert firsts["Kirche"] == ("church", "1", "open")
    assert firsts["und"] == ("and", "1", "open")
    assert max(row[2] for row in bilex("candidates", "p.bilex", "--method", "best")[1:]) == "2"
    assert (tmp_path / "out.txt").read_text("utf-8").splitlines()[1:] == [
        "'-ung\t'-ing\tforbidden",
        "Brücke\tbridge\taccepted",
    ]
    facts = json.loads(bilex("info", "p.bilex", "--json")[0][0])
    assert (
        facts.items()
        >= {"segments": 240, "accepted": 1, "rejected": 0, "format_version": 4}.items()
    )
    assert ["units", "lemmas"] in bilex("info", "p.bilex")


def test_tables_have_one_line_for_each_row_and_no_quoting(bilex, empty):
    empty.import_segments("odd", [('"Haus"\tund\r\nHof', "house\u2028yard")])
    expected = [["source", "target"], ['"Haus" und Hof', "house yard"]]
    assert bilex("segments", empty.path) == expected
    assert (
        bilex("concordance", empty.path, "HOF")
        == bilex("concordance", empty.path, "hof", "yard")
        == expected
    )
    assert bilex("concordance", empty.path, "hof", "garden") == expected[:1]


def test_relations_prints_conflicts_and_alliances(bilex, project_path):
    bilex("extract", project_path, "--method", "dice")
    bilex("decide", project_path, "accept", "die Brücke", "the viaduct")
    header, *rows = bilex("relations", project_path, "BRÜCKE", "Viaduct")
    assert header[:5] == ["relation", "source", "target", "rule", "segments"]
    assert ["conflict", "NATO", "viaduct", "concurrency", "1"] in [row[:5] for row in rows]
    assert rows[-1][:5] == ["alliance", "die Brücke", "the viaduct", "agreement", "1"]


def test_choices_prints_both_pairs_and_a_sentence(bilex, project_path):
    for translation in ("suspension bridge", "suspension"):
        bilex("decide", project_path, "accept", "Hängebrücke", translation)
    header, row = bilex("choices", project_path, "hängebrücke", "--kind", "entries")
    cells = dict(zip(header, row, strict=True))
    assert (cells["target"], cells["other_target"]) == ("suspension bridge", "suspension")
    assert cells["sentence"].startswith("“Hängebrücke” goes with “suspension” almost only")
    assert bilex("choices", project_path, "-ung") == [header]


def test_merge_takes_in_signed_decisions_and_prints_the_disagreements(bilex, project_path):
    bilex("new", "theirs.bilex", "--source", "de", "--target", "en")
    bilex("decide", "theirs.bilex", "accept", "Mauer", "wall", "--reviewer", "Second reader")
    bilex("decide", "theirs.bilex", "accept", "Insel", "island")
    bilex("decide", project_path, "reject", "Mauer", "wall")
    assert bilex("merge", project_path, "theirs.bilex")[1:] == [
        ["Mauer", "wall", "rejected", "accepted", "Second reader"]
    ]
    assert ["accepted", "1"] in bilex("info", project_path)
    bilex("undo", project_path)
    assert ["accepted", "0"] in bilex("info", project_path)


def test_evaluate_scores_the_run_in_all_and_by_frequency(bilex, project_path, tmp_path):
    reference = write(tmp_path / "a.tsv", "de\ten\nMauer\twall\nInsel\tmill\n")
    header, overall, *bands = bilex("evaluate", project_path, reference)
    found = dict(zip(header, overall, strict=True))
    assert [found[name] for name in ("frequency", "headwords", "precision")] == [
        "all",
        "2",
        "0.5000",
    ]
    assert sum(int(band[header.index("headwords")]) for band in bands) == 2


def test_the_doubtful_segments_can_be_listed_alone(bilex, project_path):
    sql(project_path, "INSERT INTO doubtful_segments VALUES (1, 7), (1, 2)")
    header, *segments = bilex("segments", project_path)
    assert bilex("segments", project_path, "--doubtful") == [header, segments[2], segments[7]]


def test_methods_lists_each_method_with_its_settings(bilex):
    _, best, *others = bilex("methods")
    assert [row[0] for row in others] == [
        "samplex",
        "battle-royale",
        "ibm1",
        "dice",
        "llr",
        "context",
        "cognate-anchors",
        "smoothing",
        "rare-words",
    ]
    assert best[0] == "best"
    assert "candidates=10" in best[3]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("import P gone.tmx", "There is no file gone.tmx"),
        ("import P two.txt one.txt", "two.txt has 2 lines, but one.txt has 1"),
        ("import P broken.tmx", "line 3: an & is not written as &amp;. To import the sound"),
        ("import P french.tmx", "has French and English"),
        ("import-dictionary P one.txt --as seed", "two columns"),
        ("import-dictionary P french.tmx", "--as"),
        ("info one.txt --json", "one.txt is not a Bilex project"),
        ("one.txt", "one.txt is not a Bilex project"),
        ("gone.bilex", "There is no file"),
        ("extarct P", "No such command"),
        ("new P --source de --target en", "exists already"),
        ("new q.bilex --source German --target en", "use de"),
        ("sample P --no-window", "exists already"),
        ("sample q.bilex --target xx --no-window", "no sample for “xx”"),
        ("extract P --method magic", "no method “magic”"),
        ("extract P --set colour=red", "no setting “colour”"),
        ("extract P --set candidates=many", "a whole number from 1 to 50"),
        ("extract P --set candidates=0", "a whole number from 1 to 50"),
        ("extract P --set candidates", "KEY=VALUE"),
        ("candidates P --method magic", "no method “magic”"),
        ("candidates P --top 0", "--top"),
        ("extract P --method samplex --set weighting=odd", "takes equal, printed or size"),
        ("relations P a b --method llr", "no run of llr"),
        ("decide P maybe a b", "maybe"),
        ("undo P", "nothing to undo"),
        ("export P out.tsv", "nothing to export"),
    ],
)
def test_a_mistake_gets_one_message_and_changes_nothing(
    bilex, project_path, tmp_path, arguments, cause
):
    write(tmp_path / "one.txt", "house\n")
    write(tmp_path / "two.txt", "Haus\nHof\n")
    write(tmp_path / "broken.tmx", tmx([{"de": "A & B", "en": "x"}]))
    write(tmp_path / "french.tmx", tmx([{"fr": "pont", "en": "bridge"}]))
    before = contents(project_path), sorted(tmp_path.iterdir())
    words = [project_path if word == "P" else word for word in arguments.split()]
    assert cause in bilex(*words, fails=True)
    assert (contents(project_path), sorted(tmp_path.iterdir())) == before


@pytest.mark.parametrize(("verb", "advice"), [("extract", "Import one"), ("candidates", "Extract")])
def test_a_step_out_of_turn_names_the_one_before(bilex, empty, verb, advice):
    assert advice in bilex(verb, empty.path, fails=True)


def test_the_sample_is_real_text_with_candidates(bilex):
    bilex("sample", "s.bilex", "--target", "fr", "--no-window")
    segments = bilex("segments", "s.bilex")
    assert len(segments) > 2000
    assert not [pair for pair in segments if "%1" in pair[0] or "&File" in pair[0]]
    assert ["file", "fichier"] in [row[:2] for row in bilex("candidates", "s.bilex", "--top", "1")]


def in_new_process(code, *arguments, **environment):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, cwd=ROOT)


def test_commands_load_no_qt_and_print_utf8_in_any_locale(project_path):
    code = (
        "import atexit, sys; from bilex_gui.cli import main;"
        "atexit.register(lambda: print(sorted({'PySide6', 'numba'} & set(sys.modules)))); main()"
    )
    done = in_new_process(code, "concordance", project_path, "NATO", PYTHONIOENCODING="ascii")
    assert done.stdout.decode().splitlines()[1:] == [
        "Die NATO baut die Brücke.\tNATO builds the viaduct.",
        "[]",
    ]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a screen")
def test_without_a_screen_the_window_is_not_tried():
    done = in_new_process(
        "from bilex_gui.cli import main; main()", QT_QPA_PLATFORM="", DISPLAY="", WAYLAND_DISPLAY=""
    )
    assert (done.returncode, b"no screen" in done.stderr) == (1, True)


def test_the_manual_names_every_command_and_option():
    manual = (ROOT / "docs" / "commands.md").read_text("utf-8")
    for name, command in command_group.commands.items():
        assert f"bilex {name}" in manual
        assert [
            option
            for parameter in command.params
            for option in parameter.opts
            if option.startswith("--") and not parameter.hidden and option not in manual
        ] == []


def test_terms_are_printed_in_both_languages_and_lead_the_candidates(bilex, project_path):
    header, *rows = bilex("terms", project_path)
    assert header[:3] == ["term", "frequency", "keyness"]
    assert (rows[0][0], rows[0][-1]) == ("Hängebrücke", "suspension bridge")
    backwards = {row[0]: row[-1] for row in bilex("terms", project_path, "--reverse")}
    assert backwards["meadow"] == "Wiese"
    ordered = bilex("candidates", project_path, "--order", "terms")
    assert ordered[1][:2] == ["Hängebrücke", "suspension bridge"]
    assert sorted(row for row in ordered if row[1]) == sorted(bilex("candidates", project_path))
    for arguments, message in (
        (["terms", project_path, "--against", "news"], "no corpus “news”"),
        (["terms", project_path, "--against", "bridges"], "compared with itself"),
        (["candidates", project_path, "--against", "1"], "Only the order “terms”"),
    ):
        assert message in bilex(*arguments, fails=True)
