"""Projects of every released format open whole, and can be undone as their own release would."""

import json
import sqlite3
import subprocess
import sys

import pytest

from bilex_gui import Project, Status
from bilex_gui.model.entry_edits import is_blank
from bilex_gui.store.file import format_2
from tests.support import ROOT, contents, copy_project, sql

FIXTURES = ROOT / "tests" / "fixtures"


def as_format_2_had_it(project):
    entries = []
    for entry in project.entries():
        (sense,) = entry.senses
        examples = [[one.source, one.target, ""] for one in sense.examples]
        examples += [
            [one.source, one.target, of.text] for of in sense.translations for one in of.examples
        ]
        translations = [[one.text, one.status] for one in sense.translations]
        if not is_blank(entry):
            entries.append(
                [
                    entry.headword,
                    translations,
                    sense.part_of_speech,
                    sense.subject,
                    entry.note,
                    sorted(examples),
                ]
            )
    return {
        "entries": sorted(entries),
        "decisions": sorted(
            [
                one.source.lower(),
                one.target,
                one.status,
                one.replaces,
                one.reviewer,
                one.when.isoformat(),
            ]
            for one in project.decisions()
        ),
        "ignored": [
            text for (text,) in sql(project.path, "SELECT source FROM ignored_headwords ORDER BY 1")
        ],
    }


def replay(path, log):
    """The log has what the release that made the project showed after each redo and undo."""
    with Project.open(path) as project:
        for action, label, state in log:
            assert action == "open" or getattr(project, action)().label == label
            assert as_format_2_had_it(project) == state
            translated = {
                (entry.headword, one.text)
                for entry in project.entries()
                for one in entry.translations
            }
            assert translated == {
                one.pair for one in project.decisions() if one.status != Status.REJECTED
            }
        assert project.undo() is None


def test_every_step_of_format_2_can_be_redone_and_undone(tmp_path):
    log = json.loads((FIXTURES / "format-2-history.json").read_text("utf-8"))
    replay(copy_project(FIXTURES / "format-2-history.bilex", tmp_path), log)


@pytest.mark.parametrize("name", ["format-1", "format-2", "format-2-history"])
def test_a_migrated_file_is_sound_and_opens_again(tmp_path, name):
    path = copy_project(FIXTURES / f"{name}.bilex", tmp_path)
    with Project.open(path) as project:
        entries = project.entries()
    assert sql(path, "PRAGMA integrity_check") == [("ok",)]
    with Project.open(path) as project:
        assert project.entries() == entries


def test_an_entry_keeps_the_guid_that_its_lift_export_had(tmp_path):
    with Project.open(copy_project(FIXTURES / "format-2.bilex", tmp_path)) as project:
        (entry,) = project.entries("Brücke")
    assert (entry.id, entry.senses[0].id) == (
        "551bdbe9-9c00-5ecb-bae9-fb393d977da2",
        "9f29c2d1-8336-5396-8826-f50f117896cf",
    )


def test_a_migration_that_fails_halfway_leaves_the_old_file_whole(tmp_path, monkeypatch):
    path = copy_project(FIXTURES / "format-2-history.bilex", tmp_path)
    before, rewrite = contents(path), format_2.Format2Work._rewrite_history

    def fail_afterwards(work):
        rewrite(work)
        raise sqlite3.ProgrammingError

    monkeypatch.setattr(format_2.Format2Work, "_rewrite_history", fail_afterwards)
    with pytest.raises(sqlite3.ProgrammingError):
        Project.open(path)
    assert (contents(path), sql(path, "PRAGMA user_version")) == (before, [(2,)])


def test_a_kill_halfway_through_a_migration_loses_no_step(tmp_path):
    code = """if True:
        import os, sys
        from bilex_gui import Project
        from bilex_gui.store.file.format_2 import Format2Work

        rewrite = Format2Work._rewrite_history
        Format2Work._rewrite_history = lambda work: (rewrite(work), os._exit(9))
        Project.open(sys.argv[1])
    """
    path = copy_project(FIXTURES / "format-2-history.bilex", tmp_path)
    assert subprocess.run([sys.executable, "-c", code, path], cwd=ROOT).returncode == 9
    replay(path, json.loads((FIXTURES / "format-2-history.json").read_text("utf-8")))


def test_two_copies_that_were_migrated_apart_still_know_their_common_past(tmp_path):
    (tmp_path / "other").mkdir()
    mine, theirs = (
        copy_project(FIXTURES / "format-2.bilex", tmp_path / name) for name in ("", "other")
    )
    with Project.open(mine) as project:
        project.correct("Brücke", "overpass", replaces="bridge")
        assert project.merge(theirs).step is None
