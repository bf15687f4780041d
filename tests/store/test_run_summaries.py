from contextlib import closing

import pytest

from bilex_gui.store import headwords, run_summaries
from bilex_gui.store.database import Store
from tests.support import contents, sql


@pytest.fixture(autouse=True)
def _any_run_is_large(project_path, monkeypatch):
    monkeypatch.setattr(run_summaries, "LEAST_HEADWORDS", 0)
    monkeypatch.setattr(run_summaries, "_BYTES_PER_PART", 50)


def summarised(store, run):
    signatures, numbers = run_summaries.by_signature(store, run)
    assert signatures.tolist() == sorted(signatures.tolist())
    return (
        [column.tolist() for column in run_summaries.columns(store, run)],
        run_summaries.twins(store, run),
        signatures[numbers.argsort()].tolist(),
    )


def scanned(store, run):
    with store.reading() as db:
        return (
            [column.tolist() for column in headwords.columns(db, run)],
            headwords.twins(db, run),
            headwords.signatures(db, run).tolist(),
        )


def test_a_new_run_is_read_without_a_scan(project, monkeypatch):
    run = project.extract()
    expected = scanned(project._store, run)
    for scan in ("columns", "twins", "signatures"):
        monkeypatch.delattr(headwords, scan)
    assert summarised(project._store, run) == expected


@pytest.mark.parametrize("lost", ["true", "start = 0", "start = 50", "start + 50 >= size"])
def test_what_an_older_release_or_a_crash_left_out_is_made_again(project, lost):
    store, run = project._store, project.runs.latest()
    run_summaries.prepare(store, run)
    whole = sorted(contents(project.path)["run_summaries"])
    with store.writing() as db:
        assert db.execute(f"DELETE FROM run_summaries WHERE {lost}").rowcount
    assert summarised(store, run) == scanned(store, run)
    assert sorted(contents(project.path)["run_summaries"]) == whole


def test_a_project_that_may_not_be_changed_is_scanned(project):
    with closing(Store(project.path, force_read_only=True)) as store:
        run = project.runs.latest()
        assert summarised(store, run) == scanned(store, run)
    assert sql(project.path, "SELECT * FROM run_summaries") == []


def test_summaries_go_with_their_run_and_do_not_come_back(project):
    run = project.extract()
    assert sql(project.path, "SELECT DISTINCT run_id FROM run_summaries") == [(run.id,)]
    project.runs.remove(run, lambda *_: None)
    run_summaries.prepare(project._store, run)
    assert sql(project.path, "SELECT * FROM run_summaries") == []
