"""What takes long in a large dictionary says how far it is, and can be cancelled at any point."""

import shutil

import pytest

from bilex_gui import Cancelled, Project
from bilex_gui.formats.registry import WRITERS
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime import progress as progress_module
from tests.dictionary.workbooks import Sheet
from tests.large_dictionary import made_up_entries, made_up_words, write_dictionary


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(progress_module, "_ITEMS_BETWEEN_REPORTS", 4)
    with Project.create(tmp_path / "mine.bilex", source="en", target="de") as project:
        yield project


def import_file(project, path, role, progress):
    options = ImportOptions((path,), project.languages)
    return project.dictionary_files.import_file(options, DictionaryRole(role), progress)


def dictionary_file(project):
    return write_dictionary(made_up_entries(made_up_words(12)), project.path.with_name("in.tsv"))


def state(project):
    files = {one.name for one in project.path.parent.iterdir()}
    return project.entries(), project.decisions(), files


def stages_when_cancelled(project, work):
    """Cancel at one report after another, until the work ends. Return the stages that it names."""
    before, most = state(project), 0
    while True:
        reports = []

        def progress(name, share, reports=reports, most=most):
            reports.append((name, share))
            if len(reports) > most:
                raise Cancelled

        try:
            work(progress)
        except Cancelled:
            assert state(project) == before
            most += 3
        else:
            assert state(project) != before
            assert all(0 <= share <= 1 for _, share in reports)
            return list(dict.fromkeys(name for name, _ in reports))


def test_an_import(project):
    path = dictionary_file(project)
    stages = stages_when_cancelled(project, lambda p: import_file(project, path, "accepted", p))
    assert stages == ["reading", "joining the entries", "saving"]


def test_an_edited_workbook(project):
    project.import_dictionary(dictionary_file(project), role="accepted")
    sheet = Sheet(project)
    for row in sheet.rows:
        row["note"] = "Seen."
    sheet.save()
    stages = stages_when_cancelled(project, lambda p: import_file(project, sheet.path, "edits", p))
    assert stages == ["reading", "comparing", "saving"]


def test_a_merge(project):
    with Project.open(shutil.copy(project.path, project.path.with_name("b.bilex"))) as theirs:
        theirs.import_dictionary(dictionary_file(project), role="accepted")
    stages = stages_when_cancelled(project, lambda p: project.teamwork.merge(theirs.path, p))
    assert stages == ["finding what is new", "joining the entries", "saving"]


@pytest.mark.parametrize("name", [one.name for one in WRITERS if one.write and one.name != "pdf"])
def test_an_export_stops_while_it_writes(project, name):
    project.import_dictionary(dictionary_file(project), role="accepted")
    before = state(project)

    def progress(stage, share):
        if stage == "writing" and 0.5 < share < 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        project.export(project.path.with_name("out"), format=name, progress=progress)
    assert state(project) == before
