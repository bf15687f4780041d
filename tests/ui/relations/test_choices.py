import pytest

from bilex_gui import Project
from bilex_gui.ui.relations.why_dialog import WhyDialog
from bilex_gui.ui.services.actions import Command
from tests.choices import make_project
from tests.ui.driver import rows_of

BOTH = {("Bank", "bank"): "accepted", ("Bank", "bench"): "accepted"}


@pytest.fixture
def chooser(user, tmp_path, monkeypatch):
    user.drop(make_project(tmp_path / "a.bilex", monkeypatch))
    user.wait_for_work()
    return user


def test_the_tab_shows_a_choice_with_its_lines_and_a_digit_settles_it(chooser, qtmodeltester):
    tab = chooser.open_tab(Command.CONFLICTS_TAB)
    listed = [row[1] for row in rows_of(tab.view.model())]
    assert listed[0] == tab.pane.sentence.text()
    assert "hölzerne Bank" in rows_of(tab.pane.lines[1].model)[0][0]
    assert [one.text() for one in tab.pane.answers if one.property("primary")] == ["3  Both"]
    qtmodeltester.check(tab.pane.lines[0].model)

    chooser.press("3")
    marks, sentences, _ = zip(*rows_of(tab.view.model()), strict=True)
    assert (chooser.decided, tab.view.current_row()) == (BOTH, 1)
    assert (list(sentences), "".join(marks), marks[0]) == (listed, "✓", "✓")
    chooser.press("Ctrl+Z")
    assert (chooser.decided, tab.view.current_row(), tab.view.items[0].is_settled) == ({}, 0, False)


def test_space_skips_and_a_settled_list_is_searched_again(chooser):
    tab = chooser.open_tab(Command.CONFLICTS_TAB)
    chooser.press("Space")
    assert (tab.view.current_row(), chooser.decided) == (1, {})
    tab.kind.setCurrentText("Two headwords")
    chooser.wait_for_work()
    chooser.press("1")
    chooser.wait_for_work()
    assert (tab.view.items, tab.view.when_empty[:9]) == ([], "No choice")
    chooser.press("2")
    assert chooser.decided == {("Macht", "power"): "accepted", ("Strom", "power"): "rejected"}


def test_enter_shows_the_choice_beside_its_candidate_where_alt_and_a_digit_settle_it(chooser):
    tab = chooser.open_tab(Command.CONFLICTS_TAB)
    sentence = tab.pane.sentence.text()
    chooser.press("Return")
    chooser.wait_for_work()
    inspector = chooser.review.inspector
    assert (chooser.headword, inspector.choice_pane.sentence.text()) == ("Bank", sentence)
    assert rows_of(inspector.view.model()) == [
        ["Bank → bench", "another translation", "12 segments"]
    ]
    assert [node.pair for node in inspector.graph.nodes()] == list(BOTH)
    chooser.press("Alt+3")
    assert chooser.decided == BOTH
    assert sentence not in map(str, chooser.open_tab(Command.CONFLICTS_TAB).view.items)


def test_no_key_settles_a_choice_unseen(chooser):
    chooser.find("Bank")
    chooser.press("F4")
    chooser.wait_for_work()
    for key in ("Shift+F4", "F4"):
        chooser.press(key, "Alt+3")
        chooser.wait_for_work()
    assert chooser.decided == {}


def test_all_relations_are_one_step_away_and_back(chooser):
    chooser.find("Bank")
    chooser.press("F4")
    inspector = chooser.review.inspector
    chooser.click(inspector.switch)
    chooser.wait_for_work()
    assert "der Bank → bank" in [row[1] for row in rows_of(inspector.relations.model)]
    chooser.press("Shift+F4")
    chooser.wait_for_work()
    assert (inspector.choice_pane.isVisible(), inspector.switch.isChecked()) == (True, False)
    assert chooser.review.evidence.tabText(2) == "Conflicts (1) and alliances (0)"


def test_entries_that_disagree_are_listed_without_a_run(user, empty):
    with Project.open(empty.path) as project:
        project.import_segments("one", [("Hängebrücke", "suspension bridge")] * 3)
        for translation in ("suspension bridge", "suspension"):
            project.correct("Hängebrücke", translation)
    user.drop(empty.path)
    tab = user.open_tab(Command.CONFLICTS_TAB)
    assert [row[2] for row in rows_of(tab.view.model())] == ["Entries that disagree"]
    user.press("1")
    assert user.decided["Hängebrücke", "suspension"] == "rejected"


def test_a_word_that_is_not_listed_can_be_asked_about_and_its_pair_accepted(chooser, qtbot):
    chooser.find("zentrale")
    chooser.press("Shift+F3")
    dialog = chooser.dialog(WhyDialog)
    chooser.wait_for_work()
    assert dialog.answer.toPlainText().startswith("“zentrale” is not a headword")
    chooser.press("Tab")
    chooser.type("central")
    chooser.press("Return")
    qtbot.waitUntil(dialog.accept_pair.isEnabled)
    assert "share 20 of" in dialog.answer.toPlainText()
    chooser.click(dialog.accept_pair)
    chooser.wait_for_work()
    assert chooser.decided == {("zentrale", "central"): "accepted"}
    dialog.source.setText("MACHT")
    qtbot.waitUntil(dialog.go.isEnabled)
    chooser.click(dialog.go)
    assert chooser.headword == "Macht"
