"""A project on a full, read-only or remote disk, damaged, or pulled from under the program."""

import os
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest

from bilex_gui import BilexError, Project
from bilex_gui.project_file import backups
from bilex_gui.runtime import disks
from bilex_gui.runtime.errors import DamagedProjectError, DiskFullError
from bilex_gui.runtime.progress import no_progress
from bilex_gui.store import opening, space
from bilex_gui.store.database import Store, read_other_project
from bilex_gui.store.file import connections
from bilex_gui.store.file.schema import FORMAT_VERSION
from tests.mishaps import FORMAT_1, as_after_a_crash, files_in, ruin_table
from tests.support import bridge_segments, contents, copy_project, sql

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")
NOBODY = 65534


def targets(project):
    return [one.target for one in project.decisions()]


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=6m", "tmpfs", disk]
    if sys.platform != "linux" or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("cannot mount a small disk")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def fill(disk, leaving=0):
    with (disk / "filler").open("ab") as filler:
        filler.write(bytes(disks.free_bytes(disk) - leaving))


def test_on_a_full_disk_each_change_is_refused_whole_until_there_is_room(project_path, small_disk):
    path, export = copy_project(project_path, small_disk), small_disk / "out.tsv"
    with Project.open(path) as project:
        project.decide("Brücke", "bridge", "accepted")
        project.export(export)
        exported = export.read_bytes()
        fill(small_disk, leaving=100_000)
        with pytest.raises(DiskFullError, match="Free some room"):
            project.import_segments("more", bridge_segments(9000))
        (small_disk / "filler").unlink()
        fill(small_disk)
        made = ["bridge"]

        def go_on_deciding():
            for number in range(999):
                project.decide("Brücke", f"span {number}", "accepted")
                made.append(f"span {number}")

        with pytest.raises(DiskFullError):
            go_on_deciding()
        fill(small_disk)
        with pytest.raises(BilexError, match="No space left"):
            project.export(export)
        assert (targets(project), export.read_bytes()) == (made, exported)
        (small_disk / "filler").unlink()
        project.decide("Kirche", "church", "accepted")
    with Project.open(path) as project:
        assert (targets(project), project.info()["corpora"]) == ([*made, "church"], 1)
    assert sql(path, "PRAGMA integrity_check") == [("ok",)]


def test_a_project_on_a_full_disk_opens_for_exporting(project, small_disk, tmp_path):
    project.decide("Brücke", "bridge", "accepted")
    project.close()
    path = copy_project(project.path, small_disk)
    fill(small_disk)
    with Project.open(path) as opened:
        assert opened.export(tmp_path / "out.tsv") == 1
        with pytest.raises(BilexError, match="is full"):
            opened.undo()


def test_removing_a_run_frees_a_nearly_full_disk(project, small_disk):
    project.import_segments(
        "more",
        [(f"Wort{n // 3} Ding{n % 999}", f"word{n // 3} thing{n % 999}") for n in range(6000)],
    )
    run = project.extract("dice")
    project.close()
    with Project.open(copy_project(project.path, small_disk)) as opened:
        fill(small_disk, leaving=100_000)
        space.remove_run(opened._store, run.id, no_progress)
        assert disks.free_bytes(small_disk) > 400_000


def test_a_project_that_may_not_grow_keeps_what_it_has(project):
    before = contents(project.path)
    with project._store.writer() as db:
        db.execute(f"PRAGMA max_page_count = {connections.pragma(db, 'page_count') + 9}")
    with pytest.raises(DiskFullError):
        project.import_segments("more", bridge_segments(3000))
    assert contents(project.path) == before


@pytest.fixture
def public():
    """A folder that another account can reach, with a `shelf` and a `desk` in it."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for place in (folder, folder / "shelf", folder / "desk"):
            place.mkdir(exist_ok=True)
            place.chmod(0o777)
        yield folder


@contextmanager
def unprivileged():
    """Root may write anything."""
    if os.getuid():
        yield
        return
    os.setresuid(NOBODY, NOBODY, 0)
    try:
        yield
    finally:
        os.setresuid(0, 0, 0)


@posix_only
@pytest.mark.parametrize("locked", ["file", "folder"])
@pytest.mark.parametrize("state", ["closed", "crashed", "format 1"])
def test_a_read_only_project_can_be_read_and_exported(project, public, locked, state):
    shelf = public / "shelf"
    project.decide("Brücke", "bridge", "accepted")
    project.export(project.path.with_suffix(".tsv"))  # loads the modules while they are in reach
    if state == "crashed":
        path = as_after_a_crash(project.path, shelf)
    else:
        project.close()
        path = copy_project(FORMAT_1 if state == "format 1" else project.path, shelf)
    for file in shelf.iterdir():
        file.chmod(0o444 if locked == "file" else 0o666)
    shelf.chmod(0o555 if locked == "folder" else 0o777)
    before = files_in(shelf)
    with unprivileged(), Project.open(path) as opened:
        assert targets(opened)[0] == "bridge"
        assert next(opened.candidates())
        assert opened.export(public / "desk" / "out.tsv") >= 1
        for change in (opened.undo, lambda: opened.import_segments("x", [("Turm", "tower")])):
            with pytest.raises(BilexError, match=r"read-only.*make a copy"):
                change()
    assert files_in(shelf) == before


def test_a_read_only_project_takes_derived_data_in_a_private_copy(project_path):
    before = files_in(project_path.parent)
    with closing(Store(project_path, force_read_only=True)) as store:
        with store.writing(durable=False) as db:
            db.execute("DELETE FROM vocabularies")
        with store.reading() as db:
            assert db.table("vocabularies").count == 0
    assert files_in(project_path.parent) == before


def test_a_read_only_project_with_an_outdated_index_has_its_concordance(project_path):
    sql(project_path, "UPDATE blocks SET index_version = -1")
    with Project(Store(project_path, force_read_only=True)) as project:
        assert ("Wir sehen zwei Brücken.", "We see two bridges.") in project.concordance("Brücke")


def test_looking_into_a_project_sees_its_latest_work_and_changes_nothing(project, tmp_path):
    project.decide("Brücke", "bridge", "accepted")
    with read_other_project(project.path) as db:
        assert db.table("decisions").count == 1
    project.close()
    older = copy_project(FORMAT_1, tmp_path)
    before = files_in(tmp_path)
    for path, entries in ((project.path, 1), (older, 3)):
        with read_other_project(path) as db:
            assert db.table("entries").count == entries
    assert (files_in(tmp_path), backups.projects()) == (before, [])


def mounts(monkeypatch, *table):
    partitions = [SimpleNamespace(mountpoint=str(place), fstype=kind) for place, kind in table]
    monkeypatch.setattr(disks.psutil, "disk_partitions", lambda **_: partitions)


@posix_only
def test_the_inmost_mount_tells_whether_a_folder_is_remote(monkeypatch):
    table = ("/", "ext4"), ("/net", "autofs"), ("/net", "nfs4"), ("/net/usb", "vfat")
    mounts(monkeypatch, *table, ("/far away", "fuse.sshfs"))
    places = ["/home/a", "/net/a", "/network/a", "/net/usb/a", "/far away/a"]
    remote = [place for place in places if disks.is_on_network(Path(place))]
    assert remote == ["/net/a", "/far away/a"]
    assert disks.is_on_network(PureWindowsPath(r"\\server\share\a.bilex"))


@pytest.fixture
def remote(project, tmp_path, monkeypatch):
    """Carried to a network folder, with a decision that is still in its log."""
    project.decide("Brücke", "bridge", "accepted")
    (tmp_path / "share").mkdir()
    path = as_after_a_crash(project.path, tmp_path / "share")
    mounts(monkeypatch, (path.parent, "cifs"))
    monkeypatch.setattr(connections, "SECONDS_TO_WAIT_FOR_OTHER_PROGRAMS", 0.5)
    with Project.open(path) as opened:
        yield opened


def test_a_network_folder_gets_a_rollback_journal_and_all_works(remote, monkeypatch):
    assert sql(remote.path, "PRAGMA journal_mode") == [("delete",)]
    with Project.open(remote.path) as other:
        other.import_segments("towers", [("der Turm", "the tower")])
    space.remove_run(remote._store, remote.extract("dice").id, no_progress)
    assert backups.back_up(remote.path, no_progress).is_whole
    assert (targets(remote), list(remote.path.parent.iterdir())) == (["bridge"], [remote.path])
    remote.close()
    mounts(monkeypatch)
    Project.open(remote.path).close()
    assert sql(remote.path, "PRAGMA journal_mode") == [("wal",)]


def test_on_a_network_one_can_decide_and_reindex_in_the_middle_of_reading(remote):
    sql(remote.path, "UPDATE blocks SET index_version = -1")
    firsts = 0
    for candidate in remote.candidates(top=1):
        remote.decide(candidate.source, candidate.target, "rejected")
        firsts += 1
    assert len(remote.decisions()) == firsts > 10
    assert not remote._store._readers.of_this_thread()


def test_a_remote_project_is_not_written_once_its_own_computer_gave_it_a_log(remote):
    sql(remote.path, "PRAGMA journal_mode = WAL")
    with pytest.raises(BilexError, match="computer that holds it"):
        remote.undo()


def test_damage_is_refused_untouched_with_the_latest_backup_named(project_path):
    backup = backups.back_up(project_path, no_progress)
    ruin_table(project_path, "segments")
    sound_header = project_path.read_bytes()
    for content in (sound_header, sound_header[:9000], bytes(200) + sound_header[200:], b""):
        project_path.write_bytes(content)
        with pytest.raises(DamagedProjectError, match=f"Restore from Backup.*{backup.when}"):
            Project.open(project_path)
        assert files_in(project_path.parent) == {project_path.name: content}


def test_damage_in_a_large_file_is_explained_when_it_is_met(project_path, monkeypatch):
    monkeypatch.setattr(opening, "_MOST_BYTES_TO_CHECK", 0)
    ruin_table(project_path, "candidates")
    with Project.open(project_path) as project, pytest.raises(DamagedProjectError, match="rescue"):
        list(project.candidates())


def test_a_newer_format_that_is_only_in_the_log_is_refused_untouched(project, tmp_path):
    sql(project.path, f"PRAGMA user_version = {FORMAT_VERSION + 1}")
    with pytest.raises(BilexError, match="newer Bilex"):
        project.decide("Brücke", "bridge", "accepted")
    (tmp_path / "later").mkdir()
    path = as_after_a_crash(project.path, tmp_path / "later")
    before = files_in(path.parent)
    with pytest.raises(BilexError, match="newer Bilex"):
        Project.open(path)
    assert files_in(path.parent) == before


@posix_only
def test_a_project_that_is_renamed_while_open_loses_nothing(project, tmp_path):
    project.decide("Brücke", "bridge", "accepted")
    moved = project.path.rename(tmp_path / "moved.bilex")
    with pytest.raises(BilexError, match="was moved"):
        project.decide("Kirche", "church", "accepted")
    project.close()
    with Project.open(moved) as opened:
        assert targets(opened) == ["bridge"]


def visit_from_another_program(path):
    visit = (
        "import sqlite3, sys; c = sqlite3.connect(sys.argv[1]); c.execute('SELECT * FROM seeds')"
    )
    subprocess.run([sys.executable, "-c", f"{visit}.fetchall(); c.close()", path], check=True)


@posix_only
def test_opening_a_project_twice_keeps_its_locks_and_losing_them_loses_no_decision(project):
    project.decide("Brücke", "bridge", "accepted")
    backups.back_up(project.path, no_progress)
    visit_from_another_program(project.path)
    project.decide("Kirche", "church", "accepted")

    project.path.read_bytes()  # drops the locks, so the visitor takes itself for the last to leave
    visit_from_another_program(project.path)
    with pytest.raises(BilexError, match="open it again"):
        project.decide("Mauer", "wall", "accepted")
    project.close()
    with Project.open(project.path) as opened:
        assert targets(opened) == ["bridge", "church"]


def test_the_log_of_a_deleted_namesake_stays_out_of_a_new_project(project, tmp_path):
    project.decide("Brücke", "bridge", "accepted")
    (tmp_path / "again").mkdir()
    path = as_after_a_crash(project.path, tmp_path / "again")
    path.unlink()
    with Project.create(path, source="fr", target="en") as new:
        assert (new.languages, new.decisions()) == (("fr", "en"), [])
    assert sql(path, "PRAGMA integrity_check") == [("ok",)]


def test_only_finished_work_of_another_program_counts_as_an_outside_change(project):
    store, noticed = project._store, []

    def segments():
        yield "der Turm", "the tower"
        noticed.append(store.has_outside_changes())

    with Project.open(project.path) as other:
        other.import_segments("towers", segments())
        noticed += [store.has_outside_changes(), store.has_outside_changes()]
        other.decide("Turm", "tower", "accepted")
        noticed.append(store.has_outside_changes())
    project.undo()
    assert [*noticed, store.has_outside_changes()] == [False, True, False, True, False]


def test_an_old_sqlite_is_named(project_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    with pytest.raises(BilexError, match="needs SQLite"):
        Project.open(project_path)
