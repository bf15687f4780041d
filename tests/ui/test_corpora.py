import pytest

from bilex_gui.ui.services.actions import Command
from tests.ui.driver import rows_of


@pytest.fixture
def keeper(user, project):
    """Someone in the Corpora tab of a project with two corpora and two runs."""
    project.import_segments("towers", [("Turm", "tower"), ("Hof", "")])
    project.extract("dice", settings={"candidates": 3})
    project.decide("Brücke", "bridge", "accepted")
    user.drop(project.path)
    user.tab = user.open_tab(Command.CORPORA_TAB)
    user.names = lambda: [row[0] for row in rows_of(user.tab.corpora.view.model())]
    return user


def test_a_corpus_shows_its_report_and_its_segments_and_a_run_its_settings(keeper):
    keeper.press("Down")
    assert "Left out 1 segment with no English text" in keeper.tab.corpora.report.toPlainText()
    assert rows_of(keeper.tab.corpora.segments) == [["1", "Turm", "tower", ""]]
    settings = keeper.tab.runs.settings.toPlainText()
    assert "from bridges and towers" in settings
    assert ": 3" in settings


def test_renaming_can_be_undone(keeper):
    keeper.click(keeper.tab.corpora.rename)
    assert keeper.undoes(lambda: keeper.fill_in("R&D"), keeper.names) == ["R&D", "towers"]


def test_removing_a_corpus_keeps_the_decisions_and_can_be_undone(keeper):
    keeper.click(keeper.tab.corpora.remove)
    assert keeper.undoes(lambda: keeper.answer("Remove"), keeper.names) == ["towers"]
    keeper.press("Ctrl+1")
    keeper.find("Brücke")
    assert (len(keeper.decided), keeper.review.concordance.lines.length()) == (1, 0)


def test_a_project_without_any_corpus_left_still_shows_its_run(keeper):
    for _ in range(2):
        keeper.click(keeper.tab.corpora.remove)
        keeper.answer("Remove")
        keeper.wait_for_work()
    keeper.press("Ctrl+1", "Down", "Return", "F4", "F3", "Ctrl+K")
    keeper.type("a*")
    keeper.press("Return")
    keeper.wait_for_work()
    assert (len(keeper.decided), keeper.review.summary.text()) == (
        2,
        "Found: 0 in German, 0 in English",
    )


def test_removing_the_run_on_screen_shows_the_other_and_shrinks_the_file(keeper):
    before = keeper.window.project.file.size()
    for left in (1, 0):
        keeper.click(keeper.tab.runs.remove)
        keeper.answer("Remove")
        keeper.wait_for_work()
        assert (len(keeper.tab.runs.view.items), keeper.review.run and keeper.review.run.id) == (
            left,
            left or None,
        )
    assert keeper.window.project.file.size() < before
    assert len(keeper.decided) == 1


def test_freeing_space_deletes_a_removed_corpus_for_good(keeper):
    keeper.click(keeper.tab.corpora.remove)
    keeper.answer("Remove")
    keeper.wait_for_work()
    keeper.click(keeper.tab.runs.compact)
    keeper.answer("Free the space")
    keeper.wait_for_work()
    assert keeper.window.status.last_step.text().startswith("Freed")
    keeper.press("Ctrl+Z")
    keeper.wait_for_work()
    assert keeper.names() == ["towers"]


def test_an_earlier_run_can_be_reviewed_from_here(keeper):
    keeper.tab.runs.view.go_to(1)
    keeper.click(keeper.tab.runs.review)
    keeper.wait_for_work()
    assert (keeper.review.isVisible(), keeper.review.run.method) == (True, "best")
