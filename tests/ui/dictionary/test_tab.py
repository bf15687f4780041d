import threading

import pytest

from bilex_gui.dictionary import EntryList
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.ui.dictionary.new_entry import NewEntryDialog
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import rows_of

SEAT = Entry("Bank", (Sense((Translation("bench"),), part_of_speech="noun"),), gender="feminine")
MONEY = Entry("Bank", (Sense((Translation("bank"),), subject="finance"),))
BRIDGE = Entry(
    "Brücke",
    (Sense((Translation("bridge", examples=(Example("Ein Zug fährt.", "A train goes."),)),)),),
    extras=(Extra("origin", "Germanic"),),
)
TRAIN = Entry("Zug", (Sense((Translation("train"), Translation("bank"))),))


@pytest.fixture
def user_in_tab(with_entries):
    return with_entries(SEAT, MONEY, BRIDGE, TRAIN)


def listed(user):
    return [row[0] for row in rows_of(user.tab.entries.view.model())]


def printed(user):
    return " ".join(user.tab.preview.printed.toPlainText().split())


def test_an_empty_dictionary_says_where_entries_come_from_and_follows_the_review(reviewer):
    tab = reviewer.open_tab(Command.DICTIONARY_TAB)
    assert "Review tab" in tab.entries.view.when_empty
    reviewer.press("Return", "Del")
    assert reviewer.decided == {}
    reviewer.press("Ctrl+1")
    headword = reviewer.headword
    reviewer.press("Return")
    assert reviewer.open_tab(Command.DICTIONARY_TAB).editor.entry.headword == headword


def test_homographs_are_numbered_and_the_list_and_the_preview_follow_the_editor(user_in_tab):
    user = user_in_tab
    assert listed(user) == ["Bank¹", "Bank²", "Brücke", "Zug"]
    assert "bench" in printed(user)
    user.perform('Return Down Down T "<b>till</b>" Return')
    assert user.tab.entries.current_id() == MONEY.id
    assert "bank, <b>till</b>" in printed(user)
    assert "till" in user.tab.preview.history.toPlainText()


@pytest.mark.parametrize(
    ("text", "found"),
    [("FINAN", "Bank²"), ("fahrt", "Brücke"), ("germanic", "Brücke"), (SEAT.id, "Bank¹")],
    ids=["subject", "example", "extra", "id"],
)
def test_the_search_takes_all_fields(user_in_tab, text, found):
    user_in_tab.find(text)
    assert listed(user_in_tab) == [found]


def test_a_search_goes_to_the_headword_before_entries_that_only_mention_it(user_in_tab):
    user_in_tab.find("zug")
    assert (listed(user_in_tab), user_in_tab.editor.entry) == (["Brücke", "Zug"], TRAIN)


def test_an_entry_stays_listed_when_an_edit_takes_it_out_of_the_filter(user_in_tab):
    user = user_in_tab
    user.tab.entries.filter.setCurrentText("No part of speech")
    user.perform('Return Return "noun" Return')
    assert listed(user) == ["Bank²", "Brücke", "Zug"]
    assert user.editor.entry.senses[0].part_of_speech == "noun"


def test_the_same_homograph_is_current_after_a_restart(user_in_tab, start, project_path):
    user_in_tab.press("Down")
    user_in_tab.quit()
    user = start()
    user.drop(project_path)
    user.wait_for_work()
    assert user.editor.entry.id == MONEY.id


def test_the_reverse_side_leads_to_the_real_entry(user_in_tab):
    user = user_in_tab
    user.press("Down", "Down", "F8")
    user.wait_for_work()
    assert listed(user) == ["bank", "bench", "bridge", "train"]
    assert printed(user).startswith("bridge Brücke")
    assert not user.editor.isVisible()
    user.press("Up", "Up")
    assert [one.id for one in user.tab.origins.view.items] == [MONEY.id, TRAIN.id]
    user.perform('Return T "till" Return')
    assert (user.editor.entry.id, listed(user)[1]) == (MONEY.id, "Bank²")
    user.press("F8")
    user.wait_for_work()
    assert "till" in listed(user)
    user.press("Ctrl+Z")
    user.wait_for_work()
    assert "till" not in listed(user)


def test_an_entry_is_added_with_its_details_and_a_mistake_keeps_them(user_in_tab):
    user = user_in_tab
    user.perform('Ctrl+Shift+N Tab "apples; fruit" Tab "n" Tab "m" Return')
    dialog = user.dialog(NewEntryDialog)
    assert "needs a headword" in dialog.problem.text()
    dialog.headword.setText("Äpfel")
    assert user.undoes(dialog.confirm.click, lambda: listed(user))[0] == "Äpfel"
    assert user.outline() == ["Äpfel noun masculine", ".✓ apples", ".✓ fruit"]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("", ["Zug noun masculine", ".✓ train", ".✓ bank", ".✓ move"]),
        ("Space", ["Zug¹", ".✓ train", ".✓ bank", "Zug² noun masculine", ".✓ move"]),
    ],
)
def test_a_headword_that_exists_gains_the_details_or_a_homograph(user_in_tab, keys, expected):
    user_in_tab.perform(f'Ctrl+Shift+N "Zug" Tab "move" Tab {keys} Tab "n" Tab "m" Return')
    assert user_in_tab.outline() == expected
    assert user_in_tab.editor.entry.gender == "masculine"


def test_removing_an_entry_can_be_undone(user_in_tab):
    user = user_in_tab
    after = user.undoes(lambda: user.press("Return", "Del"), lambda: listed(user))
    assert after == ["Bank", "Brücke", "Zug"]


def test_an_entry_leads_to_its_concordance(user_in_tab):
    user_in_tab.find("Brücke")
    user_in_tab.click(user_in_tab.tab.visit)
    assert (user_in_tab.review.isVisible(), user_in_tab.headword) == (True, "Brücke")


def test_a_search_and_an_edit_made_while_the_fields_are_read_both_show(user_in_tab, monkeypatch):
    user, pane, may_read = user_in_tab, user_in_tab.tab.entries, threading.Event()
    prepare = EntryList.prepare_search
    monkeypatch.setattr(
        EntryList, "prepare_search", lambda *given: may_read.wait(30) and prepare(*given)
    )
    user.window.steps.changed.emit(None)
    user.qtbot.waitUntil(lambda: not user.tab._reader.is_listing)
    try:
        pane.search.setText("zug")
        assert (listed(user), pane.count.text()[:8]) == (["Zug"], "Reading…")
        user.window.steps.publish(user.window.project.decide("Aufzug", "lift", "accepted"))
    finally:
        may_read.set()
    user.qtbot.waitUntil(lambda: listed(user) == ["Aufzug", "Brücke", "Zug"])
    assert (pane.count.text(), pane.current_id()) == ("3 of 5 entries", TRAIN.id)
