import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from bilex_gui import Project
from bilex_gui.ui.importing.project_form import NewProjectDialog, ProjectForm
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.jobs import Job
from bilex_gui.ui.shell.status_bar import describe
from tests.support import bridge_segments, tmx, tmx_of, write
from tests.ui.driver import PATIENCE, rows_of


@pytest.fixture
def hold(monkeypatch):
    """Keeps a run at its first report until the test lets it go on."""
    released, report = threading.Event(), Job.report

    def wait_then_report(job, stage, share):
        assert threading.current_thread() is not threading.main_thread()
        while job.title == "Extracting" and not (job.cancelled or released.wait(0.01)):
            pass
        report(job, stage, share)

    monkeypatch.setattr(Job, "report", wait_then_report)
    return released


def test_review_goes_on_during_a_run_and_is_not_swapped_away(reviewer, hold):
    reviewer.press("Ctrl+R", "Return", "Return")
    assert len(reviewer.decided) == 2
    assert not reviewer.window.commands[Command.IMPORT].isEnabled()
    place = reviewer.headword
    hold.set()
    reviewer.wait_for_work()
    assert reviewer.review.run.id == 1
    reviewer.click(reviewer.window.banner.offer)
    assert (reviewer.review.run.id, reviewer.headword, len(reviewer.decided)) == (2, place, 2)


def test_someone_who_waits_gets_the_new_run_at_once(reviewer):
    reviewer.press("Ctrl+R")
    reviewer.wait_for_work()
    assert reviewer.review.run.id == 2


@pytest.mark.usefixtures("hold")
def test_cancel_is_no_error_and_keeps_the_previous_run(reviewer):
    reviewer.press("Ctrl+R")
    reviewer.click(reviewer.window.status.cancel)
    reviewer.wait_for_work()
    assert (reviewer.window.project.info()["runs"], reviewer.dialogs(QMessageBox)) == (1, [])


@pytest.mark.usefixtures("hold")
def test_quitting_during_a_run_stops_it_and_loses_no_decision(reviewer, project_path):
    reviewer.press("Ctrl+R", "Return")
    reviewer.quit()
    assert not reviewer.window.isVisible()
    with Project.open(project_path) as project:
        assert (project.info()["runs"], project.info()["accepted"]) == (1, 1)


def test_the_status_line_estimates_only_once_it_can():
    assert describe(Job("Extracting", "aligning", 0.05), 9) == "Extracting: aligning, 5%"
    assert (
        describe(Job("Extracting", "aligning", 0.5), 20) == "Extracting: aligning, 50% · 20 s left"
    )


def test_a_new_project_says_what_to_do_next(user, tmp_path):
    user.click(user.window.start_page.buttons[Command.NEW])
    dialog = user.dialog(NewProjectDialog)
    user.click(dialog.confirm)
    assert dialog.problem.text() == "Choose the two languages."
    dialog.form.source.setEditText("german")
    dialog.form.target.setEditText("en-gb")
    dialog.form.location.setText(str(tmp_path / "words"))
    user.click(dialog.confirm)
    assert (user.window.project.path.name, user.window.project.languages) == (
        "words.bilex",
        ("de", "en-GB"),
    )
    assert "Drop a translation memory" in user.review.advice.text()

    user.press("Ctrl+I")
    user.choose_file(write(tmp_path / "a.tsv", "Haus\thouse"))
    user.click(user.preview().confirm)
    user.wait_for_work()
    assert (user.headword, user.translation) == ("Haus", "house")


def test_the_direction_of_a_new_dictionary_can_be_swapped(user, tmp_path):
    user.drop(write(tmp_path / "a.de", "Haus"), write(tmp_path / "a.en", "house"))
    user.click(user.preview().findChild(ProjectForm).swap)
    assert rows_of(user.preview().table.model()) == [["house", "Haus"]]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a.tmx": tmx([{"fr": "pont", "it": "ponte"}])}, "has French and Italian"),
        ({"a.txt": "Haus\nHof", "b.txt": "house"}, "has 2 lines"),
    ],
)
def test_the_preview_names_a_problem_and_imports_nothing(reviewer, tmp_path, files, cause):
    reviewer.drop(*(write(tmp_path / name, text) for name, text in files.items()))
    dialog = reviewer.preview()
    assert cause in dialog.problem.text()
    assert not dialog.confirm.isEnabled()


def test_damage_in_the_preview_can_be_skipped(user, tmp_path):
    user.drop(
        write(tmp_path / "a.tmx", tmx([{"de": "A & B", "en": "x"}, {"de": "Haus", "en": "house"}]))
    )
    dialog = user.preview()
    assert "line 3" in dialog.problem.text()
    dialog.skip_damaged.click()
    assert rows_of(user.preview().table.model()) == [["Haus", "house"]]


@pytest.mark.parametrize("skips", [True, False])
def test_late_damage_is_a_choice_and_declining_leaves_no_project(user, tmp_path, skips):
    user.import_files(write(tmp_path / "a.tmx", tmx_of(bridge_segments(2000))[:-50]))
    assert "damaged at line 2,002" in user.answer("Import the sound segments" if skips else None)
    user.wait_for_work()
    assert (tmp_path / "a.bilex").exists() == skips
    if skips:
        assert user.window.project.info()["segments"] == 1999
    else:
        assert user.window.start_page.isVisible()


def test_a_file_that_is_no_project_leaves_the_open_one(reviewer, tmp_path):
    reviewer.drop(write(tmp_path / "other.bilex", "text"))
    assert reviewer.answer() == "other.bilex is not a Bilex project."
    reviewer.press("Return")
    assert len(reviewer.decided) == 1


def test_a_corpus_that_the_run_has_not_seen_is_pointed_out(user, project):
    project.import_segments("towers", [("Turm", "tower")])
    user.drop(project.path)
    assert "towers" in user.window.banner.text.text()
    user.click(user.window.banner.offer)
    user.wait_for_work()
    assert "Turm" in user.headwords


def test_the_sample_opens_with_candidates(user, tmp_path, monkeypatch, qtbot):
    monkeypatch.setattr("bilex_gui.sample.user_data_path", lambda *_, **__: tmp_path)
    user.click(user.window.start_page.buttons[Command.SAMPLE])
    qtbot.waitUntil(lambda: user.window.project is not None, timeout=PATIENCE)
    assert len(user.review.draft_pane.draft.senses()) > 1
    user.find("window")
    assert user.translation == "Fenster"


def test_workers_stand_back_from_a_key_until_it_is_answered(reviewer, qtbot, monkeypatch):
    seen = []
    monkeypatch.setattr("bilex_gui.ui.services.jobs.pause_workers", lambda: seen.append("held"))
    monkeypatch.setattr(
        "bilex_gui.ui.services.jobs.resume_workers", lambda: seen.append("released")
    )
    reviewer.window.steps.announced.connect(lambda _: seen.append("decided"))
    reviewer.press()
    QTest.keyClick(reviewer.window.windowHandle(), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: "released" in seen)
    assert list(dict.fromkeys(seen)) == ["held", "decided", "released"]


def test_a_large_step_is_undone_and_redone_in_the_background(reviewer, monkeypatch):
    monkeypatch.setattr("bilex_gui.ui.services.step_broadcast._MOST_CHANGES_AT_ONCE", 0)
    titles, jobs = [], reviewer.window.jobs
    jobs.changed.connect(lambda: jobs.foreground and titles.append(jobs.foreground.title))
    assert reviewer.undoes(lambda: reviewer.press("Return"), lambda: reviewer.decided)
    assert titles == ["Undoing", "Redoing"]
