import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from bilex_gui import BilexError, Cancelled, Project
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.progress import no_progress
from bilex_gui.store import corpora, space
from tests.support import contents, sql

FILLER = [Pair(f"Satz {n} " * 20, f"sentence {n} " * 20) for n in range(5000)]


def leave_half_an_import(project):
    sql(project.path, "INSERT INTO corpora (id, name, kind, written_at) VALUES (9, '', '', 'now')")
    corpora.add_segments(project._store, 9, 0, FILLER)
    project._store.checkpoint()


@pytest.fixture
def older(project_path):
    """A project that cannot shrink in steps, with room to give back."""
    with closing(sqlite3.connect(project_path)) as connection:
        connection.executescript("PRAGMA auto_vacuum = NONE; VACUUM")
    with Project.open(project_path) as project:
        leave_half_an_import(project)
        assert not space.can_release_pages(project._store)
        yield project


def test_a_removed_run_leaves_no_row_and_the_file_shrinks(project):
    project.decide("Brücke", "bridge", "accepted")
    before, run = contents(project.path), project.extract("dice")
    project._store.checkpoint()
    size = project.path.stat().st_size
    space.remove_run(project._store, run.id, no_progress)
    assert contents(project.path) == before
    assert project.path.stat().st_size < size
    with pytest.raises(BilexError, match="no longer"):
        space.remove_run(project._store, run.id, no_progress)


def test_compacting_deletes_removed_corpora_and_leftovers_and_counts_the_bytes(project):
    project.import_segments("towers", [("der Turm", "the tower")])
    sql(project.path, "UPDATE corpora SET removed = 1 WHERE name = 'towers'")
    leave_half_an_import(project)
    size = project.path.stat().st_size
    freed = space.compact(project._store, no_progress)
    assert freed == size - project.path.stat().st_size > 2_000_000
    assert sql(project.path, "SELECT name FROM corpora") == [("bridges",)]
    assert sql(project.path, "SELECT count(*) FROM segments") == [(240,)]
    assert sql(project.path, "PRAGMA freelist_count") == [(0,)]


def test_work_under_way_in_another_program_is_left_alone(project):
    with Project.open(project.path) as other:
        with corpora.new_corpus(other._store, "slow", CorpusKind.PARALLEL) as corpus_id:
            corpora.add_segments(other._store, corpus_id, 0, FILLER[:10])
            project.import_segments("towers", [("der Turm", "the tower")])
            space.compact(project._store, no_progress)
            assert sql(project.path, "SELECT count(*) FROM segments") == [(251,)]
        space.compact(project._store, no_progress)
        assert sql(project.path, "SELECT count(*) FROM segments") == [(241,)]


def test_an_import_that_lost_its_lock_and_rows_never_shows(project):
    def segments():
        yield "der Turm", "the tower"
        sql(project.path, "UPDATE corpora SET written_at = '' WHERE NOT complete")

    with pytest.raises(BilexError, match="start it again"):
        project.import_segments("towers", segments())
    assert project.info()["corpora"] == 1


def test_decisions_go_on_between_the_steps(project):
    leave_half_an_import(project)
    made = []

    def decide(stage, share):
        made.append(project.decide("Brücke", f"bridge {len(made)}", "accepted"))

    space.compact(project._store, decide)
    assert len(project.decisions()) == len(made) > 8


def test_rebuilding_an_older_file_gives_way_to_a_decision(older, monkeypatch):
    monkeypatch.setattr(space, "_SECONDS_TO_GIVE_WAY", 0.05)
    monkeypatch.setattr(space, "_INSTRUCTIONS_BETWEEN_CHECKS", 10)
    store, decided = older._store, []

    def decide():
        older.decide("Brücke", "bridge", "accepted")

    def meanwhile(stage, share):
        if store._write_lock.locked() and not decided:
            decided.append(pool.submit(decide))
            while not store.has_waiting_writer:
                assert not decided[0].done()

    outcomes, vacuumed = [], space._try_vacuum
    monkeypatch.setattr(
        space, "_try_vacuum", lambda *given: outcomes.append(vacuumed(*given)) or outcomes[-1]
    )
    with ThreadPoolExecutor(1) as pool:
        assert space.compact(store, meanwhile) > 2_000_000
    assert (outcomes[0], len(older.decisions())) == (False, 1)
    assert space.can_release_pages(store)


def test_rebuilding_can_be_cancelled(older):
    def cancel(stage, share):
        if older._store._write_lock.locked() or cancelled:
            cancelled.append(stage)
            raise Cancelled

    cancelled = []
    with pytest.raises(Cancelled):
        space.compact(older._store, cancel)
    assert sql(older.path, "PRAGMA integrity_check") == [("ok",)]
    assert older.decide("Brücke", "bridge", "accepted")


def test_rebuilding_is_not_begun_without_room(older, monkeypatch):
    monkeypatch.setattr(space, "free_bytes", lambda _: 1000)
    with pytest.raises(BilexError, match=r"needs \d+ [kM]B free"):
        space.compact(older._store, no_progress)
