import pytest
from PySide6.QtWidgets import QMessageBox

from bilex_gui.project_file import backups
from bilex_gui.runtime.progress import no_progress
from bilex_gui.store.file import backup_folder
from bilex_gui.ui.backups import keeper
from bilex_gui.ui.backups.restore_dialog import RestoreDialog
from tests.mishaps import ruin_table
from tests.ui.driver import rows_of


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(keeper, "_MILLISECONDS_TO_SETTLE", 0)
    monkeypatch.setattr(keeper, "_MILLISECONDS_BETWEEN_BACKUPS", 50)


def listed(user):
    dialog = user.dialog(RestoreDialog)
    user.qtbot.waitUntil(dialog.confirm.isEnabled)
    return [row[1] for row in rows_of(dialog.model)]


def test_work_is_backed_up_while_open_and_on_closing(eager, user, project_path, qtbot):
    user.drop(project_path)
    qtbot.waitUntil(lambda: len(backup_folder.of_project(project_path)) == 1)
    user.press("Return", "Ctrl+W")
    qtbot.waitUntil(lambda: backups.restore_points(project_path)[0].accepted == 1)


def test_a_damaged_project_leads_to_its_backups(user, project):
    backups.back_up(project.path, no_progress)
    project.decide("Brücke", "bridge", "accepted")
    project.close()
    ruin_table(project.path, "segments")
    before = project.path.read_bytes()
    user.drop(project.path)
    assert "is damaged" in user.answer("Restore from Backup…")
    assert listed(user) == ["1", "0"]
    user.press("Return")
    user.qtbot.waitUntil(lambda: user.window.project is not None)
    assert user.window.project.path.name.startswith("bridges (backup of 20")
    assert (list(user.decided), project.path.read_bytes()) == ([("Brücke", "bridge")], before)


def test_a_failing_backup_is_told_once(eager, user, project_path, monkeypatch, qtbot):
    monkeypatch.setenv("BILEX_BACKUPS", str(project_path / "no folder"))
    user.drop(project_path)
    assert "is saved, but could not be backed up" in user.answer()
    qtbot.wait(200)
    assert not user.dialogs(QMessageBox)
