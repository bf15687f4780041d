import pytest
from PySide6.QtWidgets import QFileDialog, QLineEdit

from bilex_gui import Project
from bilex_gui.ui.evaluation.tab import EvaluationTab
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.preferences import Preferences
from tests.support import write
from tests.ui.driver import PATIENCE, rows_of


@pytest.fixture
def opened(project_path):
    with Project.open(project_path) as opened:
        yield opened


@pytest.fixture
def jobs(qapp):
    return Jobs(qapp)


@pytest.fixture
def settle(qtbot, jobs):
    return lambda: qtbot.waitUntil(lambda: jobs.idle, timeout=PATIENCE)


@pytest.fixture
def tab(qtbot, jobs, tmp_path):
    made = EvaluationTab(jobs, Preferences(tmp_path / "window.ini"))
    qtbot.addWidget(made)
    return made


def test_nothing_is_scored_until_the_tab_is_seen(tab, jobs, settle, opened):
    tab.load(opened)
    assert jobs.idle
    tab.show()
    settle()
    assert "choose a reference dictionary" in tab.advice.text()
    assert tab.plots is None

    opened.decide("Mauer", "wall", "accepted")
    opened.decide("Insel", "mill", "accepted")
    tab.load(opened)
    settle()
    assert rows_of(tab.scores)[0][2:5] == ["100.0%", "50.0%", "50.0%"]
    tab.hide()
    tab.show()
    assert jobs.idle


def test_runs_stand_side_by_side_against_a_remembered_dictionary(
    tab, settle, opened, tmp_path, qtmodeltester
):
    opened.extract("dice")
    tab.load(opened)
    tab.show()
    tab.choose.click()
    chooser = tab.findChild(QFileDialog)
    path = write(tmp_path / "a.tsv", "de\ten\nMauer\twall\nWiese\tmeadow\n")
    chooser.findChild(QLineEdit, "fileNameEdit").setText(str(path))
    chooser.accept()
    settle()
    assert [row[3] for row in rows_of(tab.scores)] == ["100.0%", "100.0%"]
    assert "the corpora attest 2" in tab.notes.text()
    qtmodeltester.check(tab.scores)
    one, other = (line.opts for line in tab.plots.by_frequency.listDataItems())
    assert one["pen"].style() != other["pen"].style()
    assert one["symbol"] != other["symbol"]

    tab.load(None)
    path.write_text("de\tfr\nMauer\tmur\n")
    tab.load(opened)
    settle()
    assert "a.tsv has columns for German and French" in tab.advice.text()


def test_the_tab_follows_decisions_their_undoing_and_new_runs(reviewer):
    def score():
        reviewer.wait_for_work()
        return [row[3] for row in rows_of(tab.scores)] if tab.table.isVisible() else None

    reviewer.press("Return")
    tab = reviewer.open_tab(Command.EVALUATION_TAB)
    assert score() == ["100.0%"]
    reviewer.press("Ctrl+Z")
    assert (score(), "No translation is accepted yet" in tab.advice.text()) == (None, True)
    reviewer.press("Ctrl+Shift+Z", "Ctrl+R")
    assert score() == ["100.0%", "100.0%"]
