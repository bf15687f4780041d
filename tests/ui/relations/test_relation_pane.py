import pytest
from PySide6.QtTest import QTest

from bilex_gui import Rule
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import LEFT_BUTTON, rows_of


@pytest.fixture
def inspecting(user, project):
    """Someone at Hängebrücke → suspension in a run of Dice, with all its relations shown."""
    project.extract("dice", settings={"candidates": 3})
    project.correct("alte Hängebrücke", "old suspension")
    user.drop(project.path)
    user.find("Hängebrücke")
    user.press("Shift+F4")
    user.wait_for_work()
    return user


def relations(user):
    user.wait_for_work()
    return [row[:3] for row in rows_of(user.review.inspector.relations.model)]


def select(user, pair):
    user.review.inspector.relations.view.go_to([row[1] for row in relations(user)].index(pair))
    user.review.inspector.relations.view.setFocus()
    user.wait_for_work()


def test_the_inspector_lists_conflicts_and_alliances_and_shows_why(inspecting):
    rows, pane = relations(inspecting), inspecting.review.inspector.relations
    assert ["Hard conflict", "Hängebrücke → bridge", "claim the same words"] in rows
    assert rows[-1] == ["Alliance", "✓ alte Hängebrücke → old suspension", "agree on both sides"]
    assert inspecting.review.evidence.tabText(2) == f"Conflicts ({len(rows) - 1}) and alliances (1)"
    select(inspecting, "Hängebrücke → bridge")
    assert pane.explanation.text().startswith(
        "Both pairs claim “Hängebrücke”: one matches it with “suspension”, the other with “bridge”."
    )
    first = pane.example_view.grab().toImage()
    inspecting.click(pane.another)
    assert pane.example_view.grab().toImage() != first


def test_the_counts_come_also_while_the_concordance_shows(reviewer, qtbot):
    qtbot.waitUntil(lambda: "(" in reviewer.review.evidence.tabText(2))
    assert not reviewer.window.commands[Command.REJECT_CONFLICTS].isEnabled()


def test_hard_conflicts_go_in_one_step_that_can_be_undone(inspecting):
    before, hard = (
        inspecting.decided,
        [row[1] for row in relations(inspecting) if row[0] == "Hard conflict"],
    )
    inspecting.press("1")
    inspecting.wait_for_work()
    assert inspecting.review.inspector.relations.reject_conflicts.text().startswith("Reject its ")
    inspecting.press("Ctrl+Shift+D")
    assert {
        " → ".join(pair) for pair, status in inspecting.decided.items() if status == "rejected"
    } == set(hard)
    assert "Hard conflict" not in [row[0] for row in relations(inspecting)]
    inspecting.press("Ctrl+Z")
    assert inspecting.decided == before | {("Hängebrücke", "suspension"): "accepted"}


def test_in_the_table_enter_goes_to_a_pair_and_delete_rejects_it(inspecting):
    before = inspecting.decided
    select(inspecting, "Hängebrücke → bridge")
    inspecting.press("Return")
    assert (inspecting.translation, inspecting.decided) == ("bridge", before)
    select(inspecting, "Brücke → bridge")
    inspecting.press("Del")
    assert inspecting.decided == before | {("Brücke", "bridge"): "rejected"}


def test_clicking_a_node_goes_there_even_if_it_is_not_listed(inspecting):
    inspecting.press("Esc")
    inspecting.review.headwords.filters.kind.setCurrentText("Phrases")
    inspecting.find("Hängebrücke")
    inspecting.press("Right")
    inspecting.wait_for_work()
    graph = inspecting.review.inspector.graph
    node = next(node for node in graph.nodes() if node.pair == ("sehen", "bridge"))
    QTest.mouseClick(graph, LEFT_BUTTON, pos=node.box.center().toPoint())
    inspecting.wait_for_work()
    assert graph.nodes()[0].pair == (inspecting.headword, inspecting.translation) == node.pair


def test_an_entry_that_the_run_lacks_is_named_and_nothing_moves(inspecting):
    select(inspecting, "✓ alte Hängebrücke → old suspension")
    inspecting.click(inspecting.review.inspector.relations.visit)
    assert inspecting.headword == "Hängebrücke"
    assert "not a headword of this run" in inspecting.window.status.last_step.text()


def test_a_battle_royale_run_tells_why_candidates_were_eliminated(user, project):
    project.extract("battle-royale")
    user.drop(project.path)
    user.find("Hängebrücke")
    user.press("Shift+F4")
    eliminated = next(
        row for row in relations(user) if row[0] == "Eliminated" and row[2].startswith("by ")
    )
    select(user, eliminated[1])
    explanation = user.review.inspector.relations.explanation.text()
    assert explanation.startswith(eliminated[1])
    assert eliminated[2].removeprefix("by ") in explanation
    assert user.review.inspector.relations.example_view.example.rule is not Rule.AGREEMENT
