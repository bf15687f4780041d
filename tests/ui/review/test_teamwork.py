import pytest

from bilex_gui import Project
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import rows_of


@pytest.fixture
def merge(reviewer, tmp_path):
    with Project.create(tmp_path / "colleague.bilex", source="de", target="en") as colleague:
        colleague.reviewer = "second"
        colleague.decide("Kirche", "church", "rejected")
        colleague.decide("Mauer", "wall", "accepted")
    reviewer.find("Kirche")
    reviewer.press("Return")

    def from_the_menu():
        reviewer.choose(Command.MERGE)
        reviewer.choose_file(colleague.path)
        reviewer.wait_for_work()

    return from_the_menu


def test_a_merge_is_one_step(reviewer, merge):
    assert reviewer.undoes(merge, lambda: reviewer.decided) == {
        ("Kirche", "church"): "accepted",
        ("Mauer", "wall"): "accepted",
    }


@pytest.mark.parametrize(("ruling", "status"), [("keep", "accepted"), ("take", "rejected")])
def test_a_disagreement_is_listed_for_a_ruling(reviewer, merge, ruling, status):
    merge()
    reviewer.click(reviewer.window.banner.offer)
    pane = reviewer.window.workspace.conflicts.disagreements
    (row,) = rows_of(pane.view.model())
    assert row[:3] == ["Kirche → church", "✓ accepted", "✗ rejected"]
    assert row[3].startswith("second")
    assert not reviewer.undoes(getattr(pane, ruling).click, pane.isVisible)
    assert reviewer.decided["Kirche", "church"] == status


def test_decisions_carry_the_name_that_was_given_once(start, project_path):
    user = start()
    user.drop(project_path)
    user.choose(Command.REVIEWER)
    user.fill_in("first")
    user.quit()
    user = start()
    user.drop(project_path)
    user.press("Return")
    assert [one.reviewer for one in user.window.project.decisions()] == ["first"]


def test_a_command_on_the_open_project_shows_in_the_window(reviewer, project):
    project.decide(reviewer.headword, reviewer.translation, "accepted")
    reviewer.qtbot.waitUntil(lambda: rows_of(reviewer.review.headwords.model)[0][0] == "✓")
    assert reviewer.window.commands[Command.UNDO].isEnabled()
