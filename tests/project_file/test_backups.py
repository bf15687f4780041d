from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from bilex_gui import BilexError, Cancelled, Project, project_file
from bilex_gui.runtime.errors import DamagedProjectError
from bilex_gui.runtime.progress import no_progress
from bilex_gui.store import opening
from bilex_gui.store.backup import backups, copies
from bilex_gui.store.file import backup_folder, schema
from tests.mishaps import FORMAT_1, files_in, ruin_table
from tests.support import contents, copy_project, sql


def back_up(path, **options):
    return project_file.back_up(path, no_progress, **options)


def restored(path, number=0):
    return project_file.restore(project_file.restore_points(path)[number], path.parent, no_progress)


def extents(path):
    return ["whole" if backup.is_whole else "work" for backup in backup_folder.of_project(path)]


def age(path, **time):
    for backup in backup_folder.of_project(path):
        backup.path.rename(replace(backup, made=backup.made - timedelta(**time)).path)


@pytest.fixture
def large(monkeypatch):
    monkeypatch.setattr(project_file.backups, "_MOST_BYTES_TO_COPY_EACH_TIME", 0)
    monkeypatch.setattr(opening, "_MOST_BYTES_TO_CHECK", 0)


def test_a_backup_is_made_only_when_the_users_work_has_changed(project, empty):
    assert (back_up(empty.path), project_file.projects()) == (None, [])
    assert back_up(project.path)
    project.extract("dice")
    assert back_up(project.path) is None
    for change in (
        lambda: project.decide("Brücke", "bridge", "accepted"),
        project.undo,
        lambda: project.import_segments("towers", [("der Turm", "the tower")]),
    ):
        change()
        assert back_up(project.path)
        assert back_up(project.path) is None
    others = {
        file.name
        for file in backup_folder.folder_of(project.path).iterdir()
        if file.suffix != ".backup"
    }
    assert others == {"project.txt", "turn.lock"}


def test_restoring_gives_every_row_back_and_replaces_nothing(project):
    project.decide("Brücke", "bridge", "accepted")
    then = contents(project.path)
    back_up(project.path)
    project.decide("Kirche", "church", "accepted")
    first, second = restored(project.path), restored(project.path)
    assert contents(first) == contents(second) == then
    assert (len({first, second, project.path}), len(project.decisions())) == (3, 2)


def test_a_backup_is_of_one_moment_while_decisions_go_on(project, monkeypatch):
    monkeypatch.setattr(copies, "_PAGES_PER_BATCH", 5)
    counts = []

    def decide(stage, share):
        project.decide("Brücke", f"span {len(counts)}", "accepted")
        counts.append(share)

    backup = project_file.back_up(project.path, decide)
    assert len(counts) > 5
    assert sql(backup.path, "SELECT count(*) FROM decisions") == [(1,)]


def test_a_cancelled_backup_leaves_no_file(project):
    def cancel(stage, share):
        if share:
            raise Cancelled

    with pytest.raises(Cancelled):
        project_file.back_up(project.path, cancel)
    assert len(files_in(backup_folder.folder_of(project.path))) == 2


def test_a_year_of_backups_leaves_few_of_all_ages():
    kept, start = set(), datetime(2026, 1, 1, 8, tzinfo=UTC)
    for day in range(190):
        for minutes in range(0, 200, 40):
            time = start + timedelta(days=day, minutes=minutes)
            kept = project_file.backups.worth_keeping([*kept, time])
            assert time in kept
            assert len(kept) <= 18
    days = {(time - one).days for one in kept}
    assert {0, 1, 2, 3, 4} <= days
    assert all(days & set(span) for span in (range(7, 14), range(14, 28), range(120, 180)))


def test_a_large_project_is_copied_whole_only_for_new_corpora_or_weekly(project, large):
    back_up(project.path)
    project.decide("Brücke", "bridge", "accepted")
    work = back_up(project.path)
    assert extents(project.path) == ["work", "whole"]
    assert sql(work.path, "SELECT count(*) FROM segments") == [(0,)]
    assert contents(restored(project.path)) == contents(project.path)

    project.import_segments("towers", [("der Turm", "the tower")])
    assert back_up(project.path, quick=True) is None
    assert back_up(project.path).is_whole
    age(project.path, days=8)
    project.undo()
    assert back_up(project.path).is_whole


def test_past_the_budget_older_backups_keep_only_the_work(project, monkeypatch):
    monkeypatch.setattr(project_file.backups, "_BYTES_FOR_WHOLE_BACKUPS", 1)
    for number in range(4):
        age(project.path, days=1)
        project.decide("Brücke", f"span {number}", "accepted")
        back_up(project.path)
    assert extents(project.path) == ["whole", "work", "work", "work"]
    with Project.open(restored(project.path, 3)) as oldest:
        assert (len(oldest.decisions()), oldest.info()["segments"]) == (1, 240)
        assert oldest.undo().label == "Accept Brücke → span 0"


def test_without_room_for_the_corpora_the_decisions_are_still_backed_up(project, monkeypatch):
    monkeypatch.setattr(backups, "free_bytes", lambda _: 1000)
    project.decide("Brücke", "bridge", "accepted")
    with pytest.raises(BilexError, match=r"needs \d+ [kM]B free"):
        back_up(project.path)
    with Project.open(restored(project.path)) as alone:
        assert (len(alone.decisions()), alone.info()["corpora"]) == (1, 0)
        alone.import_segments("towers", [("der Turm", "the tower")])
        assert sql(alone.path, "SELECT id FROM corpora") == [(2,)]


def test_damage_never_becomes_a_backup(project, large, monkeypatch):
    good = back_up(project.path)
    project.import_segments("towers", [("der Turm", "the tower")])
    project.close()
    ruin_table(project.path, "candidates")
    with pytest.raises(DamagedProjectError):
        back_up(project.path)
    assert backup_folder.of_project(project.path) == [good]


@pytest.mark.parametrize(("table", "accepted"), [("segments", [1, 0]), ("decisions", [0])])
def test_sound_decisions_are_rescued_from_a_damaged_file(project, table, accepted):
    back_up(project.path)
    project.decide("Brücke", "bridge", "accepted")
    project.close()
    ruin_table(project.path, table)
    before = files_in(project.path.parent)
    for _ in range(2):
        project_file.rescue(project.path, no_progress)
    assert files_in(project.path.parent) == before
    assert [choice.accepted for choice in project_file.restore_points(project.path)] == accepted
    with Project.open(restored(project.path)) as whole:
        assert (len(whole.decisions()), len(list(whole.segments()))) == (accepted[0], 240)


def test_a_backup_that_has_rotted_is_not_restored(project_path):
    ruin_table(back_up(project_path).path, "segments")
    with pytest.raises(BilexError, match="Choose another"):
        restored(project_path)
    assert list(project_path.parent.iterdir()) == [project_path]


def test_a_deleted_project_keeps_its_last_backup_for_good(project, empty):
    for target in ("bridge", "span"):
        project.decide("Brücke", target, "accepted")
        back_up(project.path)
    project.close()
    project.path.unlink()
    age(project.path, days=100)
    empty.decide("Haus", "house", "accepted")
    back_up(empty.path)
    assert project_file.projects() == [empty.path, project.path]
    assert [choice.accepted for choice in project_file.restore_points(project.path)] == [2]


def test_the_backup_before_a_migration_is_never_rotated_away(tmp_path):
    path = copy_project(FORMAT_1, tmp_path)
    before = contents(path)
    with Project.open(path) as project:
        for number in range(6):
            project.decide("Brücke", f"span {number}", "accepted")
            back_up(path)
    *others, kept = backup_folder.of_project(path)
    assert (len(others) < 6, kept.format_version, contents(kept.path)) == (True, 1, before)
    with Project.open(restored(path, -1)) as again:
        assert len(again.decisions()) == 3


def test_a_failed_migration_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    path = copy_project(FORMAT_1, tmp_path)
    monkeypatch.setattr(schema, "_ENTRIES", f"{schema._ENTRIES}; SELECT nonsense")
    for _ in range(2):
        with pytest.raises(Exception, match="nonsense"):
            Project.open(path)
    assert files_in(tmp_path) == {path.name: FORMAT_1.read_bytes()}
    assert extents(path) == ["whole"]


def test_there_is_no_migration_without_a_backup(tmp_path, monkeypatch):
    path = copy_project(FORMAT_1, tmp_path)
    monkeypatch.setenv("BILEX_BACKUPS", str(path / "no folder"))
    with pytest.raises(BilexError, match="has to be backed up"):
        Project.open(path)
    assert files_in(tmp_path) == {path.name: FORMAT_1.read_bytes()}
