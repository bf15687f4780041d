"""Work must grow in step with the dictionary. It is counted, in calls and in SQLite's steps."""

import shutil
import sqlite3
import sys
from contextlib import contextmanager
from dataclasses import replace

import pytest

from bilex_gui import Entry, Example, Project, Sense, Status, Translation
from bilex_gui.dictionary import ReverseList
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.registry import WRITERS
from bilex_gui.model.exports import ExportChoices
from bilex_gui.model.pairs import Pair
from bilex_gui.model.workbook_edits import Edit
from bilex_gui.runtime.progress import no_advance
from bilex_gui.store.work import entry_history
from tests.dictionary.workbooks import Sheet
from tests.large_dictionary import write_dictionary

SIZES = 30, 60, 90


def entries(size):
    """All take the same work. They share one translation, and each two a concept."""
    return [
        Entry(
            f"word{number:03}",
            (
                Sense((Translation("Ding", examples=(Example("A thing.", "Ein Ding."),)),)),
                Sense((Translation(f"Wort{number:03}"),), concept=f"c{number // 2:03}"),
            ),
        )
        for number in range(size)
    ]


class Work:
    def __init__(self):
        self.calls = self.steps = 0
        self.counts = []

    def step(self):
        self.steps += 1

    def call(self, frame, event, argument):
        self.calls += event in ("call", "c_call") and frame.f_code is not Work.step.__code__

    @contextmanager
    def counting(self):
        self.calls = self.steps = 0
        sys.setprofile(self.call)
        try:
            yield
        finally:
            sys.setprofile(None)
        self.counts.append((self.calls, self.steps))


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sizes")
    for size in SIZES:
        with Project.create(folder / f"{size}.bilex", source="en", target="de") as project:
            file = write_dictionary(entries(size), folder / f"{size}.tsv")
            project.import_dictionary(file, role="accepted")
    return folder


@pytest.fixture
def work_of(originals, tmp_path, monkeypatch):
    """Gives the calls at each size, and the steps. A first round fills the caches."""
    work, connect = Work(), sqlite3.connect

    def counted(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_progress_handler(work.step, 1)
        return connection

    monkeypatch.setattr(sqlite3, "connect", counted)

    def measure(operation):
        for number, size in enumerate([SIZES[-1], *SIZES]):
            (folder := tmp_path / str(number)).mkdir()
            with Project.open(shutil.copy(originals / f"{size}.bilex", folder)) as project:
                operation(project, work.counting)
        return list(zip(*work.counts[1:], strict=True))

    return measure


def assert_linear(counts):
    for small, middle, large in counts:
        assert 0 < large - middle <= 1.02 * (middle - small)


@pytest.mark.parametrize("name", [one.name for one in WRITERS if one.write and one.name != "pdf"])
def test_an_export(work_of, name):
    def export(project, counting):
        with counting():
            project.export(project.path.with_suffix(".out"), format=name)

    assert_linear(work_of(export))


@pytest.mark.parametrize("ending", ["tsv", "lift", "tbx"])
def test_an_import_into_a_project_that_has_the_headwords(work_of, ending):
    def take_in(project, counting):
        noted = [replace(one, note="New.") for one in entries(len(project.entries()))]
        file = write_dictionary(noted, project.path.with_suffix(f".{ending}"))
        with counting():
            assert project.import_dictionary(file, role="accepted").step

    assert_linear(work_of(take_in))


def test_turning_round_a_dictionary_whose_entries_share_a_translation(work_of):
    def turn(project, counting):
        with counting():
            project.dictionary_files.lexicon(ExportChoices(reverse=True))
            listed = project.dictionary.entry_list(no_advance)
            for side in (listed, ReverseList(listed.entries(), project.languages)):
                side.prepare_search(no_advance)

    assert_linear(work_of(turn))


def test_a_merge_that_disputes_every_entry(work_of):
    def merge(project, counting):
        path = project.path.with_name("theirs.bilex")
        project._store.checkpoint()
        with Project.open(shutil.copy(project.path, path)) as theirs:
            for side, note in ((theirs, "Theirs."), (project, "Ours.")):
                for entry in side.entries():
                    side.save_entry(replace(entry, note=note))
        with counting():
            project.merge(path)
        assert len(project.teamwork.field_disagreements()) == len(project.entries())

    assert_linear(work_of(merge))


def test_a_workbook_that_rejects_or_disputes_every_row(work_of, monkeypatch):
    monkeypatch.setattr(Edit, "__eq__", lambda one, other: tuple(one) == tuple(other))

    def apply(project, counting):
        sheet = Sheet(project)
        shared = [Pair(one.headword, "Ding") for one in project.entries()]
        project.review.decide_many(shared, Status.FORBIDDEN)
        for row in sheet.rows:
            row["status"] = "rejected"
        sheet.save()
        for _ in range(2):  # the second time, the disagreements are stored
            with counting():
                project.import_dictionary(sheet.path, role="edits")
        assert len(project.teamwork.disagreements()) == len(shared)

    for counts in work_of(apply):
        assert_linear([counts[1::2], counts[2::2]])


def test_one_edit_takes_the_same_work_at_any_size(work_of):
    def edit(project, counting):
        listed = project.dictionary.entry_list(no_advance)
        with counting():
            project.review.decide("word001", "Neu", Status.ACCEPTED)
            (entry,) = project.entries("word001")
            listed.renew(["word001"], [entry])
            project.dictionary.history(entry)
            with project._store.reading() as db:
                assert entry_history.respelling(db, "Word001", ["word001"]) is None
            project.undo()

    for small, _, large in work_of(edit):
        assert large <= 1.02 * small


def test_a_note_is_not_compared_with_all_earlier_ones():
    compared = []

    class Note(str):
        __slots__ = ()
        __hash__ = str.__hash__

        def __eq__(self, other):
            compared.append(other)
            return str.__eq__(self, other)

    log = ImportLog()
    for number in [*range(100), 7]:
        log.note(Note(number))
    assert (len(compared), len(log.notes)) == (1, 100)
