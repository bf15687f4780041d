import pytest

from bilex_gui.ui.services.actions import Command
from tests.ui.driver import rows_of


@pytest.fixture
def owner(user, project):
    """Someone in the Corpora tab of a project with two corpora and two runs."""
    project.import_segments("towers", [("Turm", "tower"), ("Hof", "")])
    project.extract("dice", settings={"candidates": 3})
    project.decide("Brücke", "bridge", "accepted")
    user.drop(project.path)
    user.tab = user.open_tab(Command.CORPORA_TAB)
    user.names = lambda: [row[0] for row in rows_of(user.tab.corpora.view.model())]
    return user


def test_a_corpus_shows_its_report_and_its_segments_and_a_run_its_settings(owner):
    owner.press("Down")
    assert "Left out 1 segment with no English text" in owner.tab.corpora.report.toPlainText()
    assert rows_of(owner.tab.corpora.segments) == [["1", "Turm", "tower", ""]]
    settings = owner.tab.runs.settings.toPlainText()
    assert "from bridges and towers" in settings
    assert ": 3" in settings


def test_renaming_can_be_undone(owner):
    owner.click(owner.tab.corpora.rename)
    assert owner.undoes(lambda: owner.fill_in("R&D"), owner.names) == ["R&D", "towers"]


def test_removing_a_corpus_keeps_the_decisions_and_can_be_undone(owner):
    owner.click(owner.tab.corpora.remove)
    assert owner.undoes(lambda: owner.answer("Remove"), owner.names) == ["towers"]
    owner.press("Ctrl+1")
    owner.find("Brücke")
    assert (len(owner.decided), owner.review.concordance.lines.length()) == (1, 0)


def test_a_project_without_any_corpus_left_still_shows_its_run(owner):
    for _ in range(2):
        owner.click(owner.tab.corpora.remove)
        owner.answer("Remove")
        owner.wait_for_work()
    owner.press("Ctrl+1", "Down", "Return", "F4", "F3", "Ctrl+K")
    owner.type("a*")
    owner.press("Return")
    owner.wait_for_work()
    assert (len(owner.decided), owner.review.summary.text()) == (
        2,
        "Found: 0 in German, 0 in English",
    )


def test_removing_the_run_on_screen_shows_the_other_and_shrinks_the_file(owner):
    before = owner.window.project.file.size()
    for left in (1, 0):
        owner.click(owner.tab.runs.remove)
        owner.answer("Remove")
        owner.wait_for_work()
        assert (len(owner.tab.runs.view.items), owner.review.run and owner.review.run.id) == (
            left,
            left or None,
        )
    assert owner.window.project.file.size() < before
    assert len(owner.decided) == 1


def test_freeing_space_deletes_a_removed_corpus_for_good(owner):
    owner.click(owner.tab.corpora.remove)
    owner.answer("Remove")
    owner.wait_for_work()
    owner.click(owner.tab.runs.compact)
    owner.answer("Free the space")
    owner.wait_for_work()
    assert owner.window.status.last_step.text().startswith("Freed")
    owner.press("Ctrl+Z")
    owner.wait_for_work()
    assert owner.names() == ["towers"]


def test_an_earlier_run_can_be_reviewed_from_here(owner):
    owner.tab.runs.view.go_to(1)
    owner.click(owner.tab.runs.review)
    owner.wait_for_work()
    assert (owner.review.isVisible(), owner.review.run.method) == (True, "best")
