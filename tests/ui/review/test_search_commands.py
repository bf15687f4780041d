"""In a search of the corpora, nothing goes to the headword that happens to be selected."""

import pytest

from bilex_gui.model.entry_edits import examples_in
from bilex_gui.ui.services.actions import REVIEW_COMMANDS, Command
from bilex_gui.ui.widgets.dialogs import Dialog


def search(user, text):
    user.find("Kirche")
    user.perform(f'Ctrl+K "{text}" Return')
    user.wait_for_work()


def starred(user):
    entries = user.window.project.dictionary.entries()
    return [(entry.headword, one.source) for entry in entries for one in examples_in(entry)]


@pytest.mark.parametrize("text", ["Brücke", "brücken", "Brück*"])
def test_a_star_goes_to_the_headword_searched_for_and_comes_off_again(reviewer, text):
    search(reviewer, text)
    line = reviewer.review.concordance.current()
    reviewer.press("*")
    assert starred(reviewer) == [("Brücke", line.source.text)]
    assert line.pair in reviewer.review.concordance.starred
    reviewer.press("*")
    assert starred(reviewer) == []


def test_selected_words_are_accepted_for_the_headword_in_the_line(reviewer):
    search(reviewer, "NAT*")
    reviewer.drag_over(0, "NATO")
    reviewer.press("Return")
    assert reviewer.decided == {("NATO", "NATO"): "accepted"}
    assert reviewer.review.concordance_pane.searched == "NAT*"


def test_a_match_in_the_translation_asks_for_the_headword(reviewer):
    search(reviewer, "viaduct")
    reviewer.perform("* Return")
    assert "Type the headword" in reviewer.dialog(Dialog).problem.text()
    reviewer.fill_in("Brücke")
    assert starred(reviewer) == [("Brücke", "Die NATO baut die Brücke.")]
    reviewer.drag_over(0, "viaduct")
    reviewer.perform('Return "Brücke" Return')
    assert reviewer.decided == {("Brücke", "viaduct"): "accepted"}


def test_a_typed_translation_goes_to_the_headword_in_the_line(reviewer):
    search(reviewer, "Mauer")
    reviewer.perform('F2 "rampart" Return')
    assert reviewer.decided == {("Mauer", "rampart"): "accepted"}


@pytest.mark.parametrize("key", ["Return", "F7"])
def test_without_selected_words_the_search_ends_at_its_headword(reviewer, key):
    search(reviewer, "Mauer")
    reviewer.press(key)
    assert (reviewer.headword, reviewer.decided) == ("Mauer", {})
    assert reviewer.review.is_editing == (key == "F7")
    assert reviewer.window.commands[Command.REJECT].isEnabled()


def test_no_other_command_touches_the_selected_headword(reviewer):
    search(reviewer, "Mauer")
    enabled = {one.name for one in REVIEW_COMMANDS if reviewer.window.commands[one].isEnabled()}
    assert enabled == {"ACCEPT", "CORRECT", "ADD_TRANSLATION", "STAR", "EDIT_ENTRY", "TO_HEADWORDS"}
    reviewer.press("1", "Del", "Shift+Del", "Ctrl+Del", "Ctrl+Shift+D")
    assert reviewer.decided == {}
    reviewer.press("Esc", "1")
    assert reviewer.decided == {("Kirche", "church"): "accepted"}
