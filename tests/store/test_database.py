import sqlite3
from contextlib import closing

import pytest

from bilex_gui import BilexError, Project, Status
from bilex_gui.model.entries import Example
from bilex_gui.model.pairs import Side
from bilex_gui.store.file import connections
from bilex_gui.store.file.schema import FORMAT_VERSION
from tests.support import ROOT, contents, copy_project, sql, write


def test_new_never_replaces_a_file(tmp_path):
    path = write(tmp_path / "a.bilex", "a year's work")
    with pytest.raises(BilexError, match="exists already"):
        Project.create(path, source="de", target="en")
    assert path.read_text() == "a year's work"


def test_a_closed_project_is_one_file_whatever_its_name(tmp_path):
    path = tmp_path / "Wörter #1 100%.bilex"
    with Project.create(path, source="de", target="en") as project:
        project.decide("Haus", "house", "accepted")
        list(project.segments())
    assert list(tmp_path.iterdir()) == [path]
    assert sql(path, "PRAGMA user_version") == [(FORMAT_VERSION,)]


@pytest.mark.parametrize("kind", ["text", "empty", "database"])
def test_a_file_that_is_no_project_is_refused_untouched(tmp_path, kind):
    path = write(tmp_path / "a.bilex", "Haus\thouse\n" * 99 if kind == "text" else "")
    if kind == "database":
        sql(path, "PRAGMA journal_mode = WAL")
        sql(path, "CREATE TABLE recipes (name)")
    before = path.read_bytes()
    with pytest.raises(BilexError, match="not a Bilex project"):
        Project.open(path)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)


def test_a_missing_project_is_not_made(tmp_path):
    with pytest.raises(BilexError, match="There is no file"):
        Project.open(tmp_path / "a.bilex")
    assert not list(tmp_path.iterdir())


def test_a_newer_project_is_refused_untouched(project_path):
    sql(project_path, f"PRAGMA user_version = {FORMAT_VERSION + 1}")
    before = project_path.read_bytes()
    with pytest.raises(BilexError, match="newer Bilex"):
        Project.open(project_path)
    assert project_path.read_bytes() == before


def test_a_project_that_is_cut_short_is_called_damaged(project_path):
    project_path.write_bytes(project_path.read_bytes()[:9000])
    with pytest.raises(BilexError, match="is damaged"):
        Project.open(project_path)


def test_a_locked_project_is_explained_and_can_still_be_read(project_path, monkeypatch):
    monkeypatch.setattr(connections, "SECONDS_TO_WAIT_FOR_OTHER_PROGRAMS", 0)
    with Project.open(project_path) as project, closing(sqlite3.connect(project_path)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert project.info()["segments"] == 240
        with pytest.raises(BilexError, match="another program"):
            project.decide("Brücke", "bridge", "accepted")


def test_two_programs_see_each_others_work(project):
    with Project.open(project.path) as other:
        assert not list(project.concordance("Turm"))
        other.import_segments("towers", [("der Turm", "the tower")])
        other.decide("Turm", "tower", "accepted")
        assert list(project.concordance("Turm")) == [("der Turm", "the tower")]
        assert project.undo().label == "Accept Turm → tower"


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_project_of_each_released_format_opens_whole(tmp_path, version):
    path = copy_project(ROOT / "tests" / "fixtures" / f"format-{version}.bilex", tmp_path)
    with Project.open(path) as project:
        assert (project.languages, project.info()["segments"]) == (("de", "en"), 32)
        assert [
            (one.source, one.target, one.status, one.replaces) for one in project.decisions()
        ] == [
            ("Brücke", "bridge", Status.ACCEPTED, None),
            ("Kirche", "chapel", Status.ACCEPTED, "church"),
            ("Mauer", "fence", Status.FORBIDDEN, None),
        ]
        firsts = {one.source: (one.target, one.status) for one in project.candidates(top=1)}
        assert firsts["Brücke"] == ("bridge", Status.ACCEPTED)
        assert ("Wir sehen zwei Brücken.", "We see two bridges.") in project.concordance("Brücke")
        assert "bridge" in [one.target for one in project.candidates("battle-royale")]
        assert ("Kirche", "church") in [one.pair for one in project.relations("Kirche", "the")]
        assert (project.info()["seeds"], next(project.concordance("Turm"))) == (
            1,
            ("bauen Turm", ""),
        )
        assert project.redo().label == "Reject Insel → the"
        assert [project.undo().label for _ in range(2)][-1] == "Forbid Mauer → fence"
        assert project.extract().headwords > 10


def test_a_project_of_format_2_keeps_its_entries_and_its_teamwork(tmp_path):
    with Project.open(
        copy_project(ROOT / "tests" / "fixtures" / "format-2.bilex", tmp_path)
    ) as old:
        (entry,) = old.entries("Brücke")
        (sense,) = entry.senses
        assert (sense.part_of_speech, sense.subject, entry.note) == (
            "noun",
            "building",
            "Over water.",
        )
        assert sense.translations[0].examples == (
            Example("Wir sehen zwei Brücken.", "We see two bridges."),
        )
        assert [(one.own, one.theirs.reviewer) for one in old.teamwork.disagreements()] == [
            (Status.FORBIDDEN, "colleague")
        ]
        assert old.corpora.word_rules.split_from("neu") == {"neue": "neu"}
        assert "zwei" in old.corpora.word_rules.function_words(Side.SOURCE)
        assert old.corpora.all()[0].doubtful == [29]
        run = old.runs.latest()
        assert old.review.headwords(run, [old.review.headword_number(run, "zwei")])[0].is_ignored


def test_the_latest_fixture_has_the_tables_of_a_new_project(empty, tmp_path):
    fixture = copy_project(ROOT / "tests" / "fixtures" / f"format-{FORMAT_VERSION}.bilex", tmp_path)
    schema = "SELECT sql FROM sqlite_master ORDER BY name"
    assert sql(fixture, schema) == sql(empty.path, schema)
    assert all(contents(fixture).values())


def test_a_project_of_format_3_keeps_its_senses_and_homographs(tmp_path):
    path = copy_project(ROOT / "tests" / "fixtures" / "format-3.bilex", tmp_path)
    with Project.open(path) as old:
        first, second = old.entries("Brücke")
        assert (first.gender, first.pronunciation, second.homograph) == ("feminine", "ˈbʁʏkə", 2)
        assert (first.senses[1].definition, first.extras[0].value) == ("Ein Zahnersatz.", "A")
        assert [one.theirs for one in old.teamwork.field_disagreements()] == ["Over a river."]
