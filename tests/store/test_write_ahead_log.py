import sqlite3
from contextlib import closing

import pytest

from bilex_gui.store.file import write_ahead_log
from bilex_gui.store.file.connections import MOST_BYTES_OF_LOG, connect, pragma


def write_megabyte(store, number):
    with store.writing(durable=False) as db:
        db.execute("INSERT INTO properties VALUES (?, ?)", [number, "x" * 2**20])


def log_size(store):
    return store.location.with_name(f"{store.location.name}-wal").stat().st_size


@pytest.fixture
def rivals(empty, monkeypatch):
    """For each checkpoint, whether another connection could have begun to write at that moment."""
    could_write = []

    def try_to_write(statement):
        if "wal_checkpoint" in statement:
            with closing(sqlite3.connect(empty.path, timeout=0)) as rival:
                try:
                    rival.execute("BEGIN IMMEDIATE")
                    could_write.append(True)
                except sqlite3.OperationalError:
                    could_write.append(False)

    def watched(location):
        (db := connect(location)).conn.set_trace_callback(try_to_write)
        return db

    monkeypatch.setattr(write_ahead_log, "connect", watched)
    empty._store._writer.conn.set_trace_callback(try_to_write)
    return could_write


def test_the_log_stays_short_and_nobody_can_write_during_a_checkpoint(empty, rivals):
    store = empty._store
    assert pragma(store._writer, "wal_autocheckpoint") == 0
    for number in range(13):
        write_megabyte(store, number)
        assert log_size(store) < MOST_BYTES_OF_LOG + 2 * 2**20
    store.checkpoint()
    assert log_size(store) < 10_000
    assert rivals == [False] * 4
    assert len(store.properties()) == 13 + 3


def test_there_is_no_checkpoint_while_another_program_writes(empty, rivals):
    write_megabyte(empty._store, 0)
    with closing(sqlite3.connect(empty.path)) as other:
        other.execute("BEGIN IMMEDIATE")
        empty._store.checkpoint()
    assert rivals == []


def test_a_reader_keeps_its_view_while_the_log_grows(empty):
    store = empty._store
    with store.reading() as db:
        before = db.table("properties").count
        for number in range(6):
            write_megabyte(store, number)
        store.checkpoint()
        assert db.table("properties").count == before
    store.checkpoint()
    assert log_size(store) < 10_000
