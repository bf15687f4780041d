"""The entry editor in the Review tab."""

from dataclasses import replace

import pytest

from bilex_gui.ui.services.actions import Command


def test_f7_opens_the_editor_and_escape_returns_and_then_closes_it(reviewer):
    first = reviewer.headword
    reviewer.perform('F7 Return "nou" Esc')
    assert reviewer.entries(first)[0].senses[0].part_of_speech == "noun"
    assert reviewer.review.headwords.view.hasFocus()
    reviewer.press("Return")
    assert reviewer.editor.entry.headword == reviewer.headword != first
    assert len(reviewer.entries(first)) == 1
    reviewer.press("Esc")
    assert (reviewer.editor.isVisible(), reviewer.review.side.isVisible()) == (False, True)


def test_the_editor_has_room_and_does_not_widen_the_window(two_senses):
    two_senses.perform("1 F7 S Return")
    assert two_senses.window.width() == 1280
    assert two_senses.editor.width() >= 440


def test_looking_at_an_entry_stores_nothing_and_the_reviews_keys_rest(reviewer):
    before = reviewer.headword
    reviewer.perform("F7 1 Space Right Del Ctrl+D Return Tab Return Esc Esc")
    assert (reviewer.window.project.dictionary.entries(), reviewer.headword) == ([], before)


@pytest.mark.parametrize(("keys", "text"), [("2", "bench"), ('Right F2 "pew" Return', "pew")])
def test_an_accepted_candidate_goes_to_the_selected_sense(two_senses, keys, text):
    two_senses.perform(f'1 F7 S "seat" Esc {keys}')
    assert two_senses.outline() == ["Bank", ".1", "..✓ bank", ".2 (seat)", f"..✓ {text}"]


def test_a_candidate_and_a_star_go_to_the_selected_homograph(two_senses):
    two_senses.perform("1 F7 H Esc Right * 2")
    assert two_senses.outline()[:4] == ["Bank¹", ".✓ bank", "Bank²", ".✓ bench"]
    assert two_senses.outline()[4].startswith(".★ Bank")


def test_typing_stays_with_its_headword_when_a_button_accepts(reviewer):
    first, translation = reviewer.headword, reviewer.translation
    reviewer.perform('F7 Return Tab "fem"')
    reviewer.click(reviewer.review.candidates.accept)
    (entry,) = reviewer.entries(first)
    assert (entry.gender, entry.translations[0].text) == ("feminine", translation)
    assert reviewer.editor.form.typed() == {}


@pytest.mark.parametrize("way", ["another headword", "another tab", "close", "quit"])
def test_typing_is_never_lost(reviewer, project, way):
    first = reviewer.headword
    reviewer.perform('F7 Return Tab Tab "1 a*"')
    {
        "another headword": lambda: reviewer.review.headwords.view.go_to(1),
        "another tab": lambda: reviewer.press("Ctrl+2"),
        "close": lambda: reviewer.choose(Command.CLOSE),
        "quit": reviewer.quit,
    }[way]()
    assert [(one.headword, one.pronunciation) for one in project.dictionary.entries()] == [
        (first, "1 a*")
    ]


def test_refused_typing_is_shown_if_the_headword_changes(two_senses):
    two_senses.perform('1 Right Shift+Del Ctrl+F "Bank" Return F7 Down F2 "bench" Return')
    two_senses.review.headwords.search.setText("Haus")
    assert "translation: bench" in two_senses.answer()


def test_undo_leaves_the_keys_in_the_editor(two_senses):
    two_senses.perform('1 F7 T "pew" Return Ctrl+Z')
    assert two_senses.outline() == ["Bank", ".✓ bank"]
    assert two_senses.editor.outline.hasFocus()


def test_f2_corrects_alike_in_the_candidates_and_in_the_editor(two_senses):
    two_senses.perform("1 * 2 Left")
    (before,) = two_senses.entries("Bank")
    two_senses.perform('F2 "money house" Return')
    (by_review,) = two_senses.entries("Bank")
    two_senses.perform('Ctrl+Z F7 Down F2 "money house" Return')
    assert two_senses.entries("Bank") == [by_review]
    bank, bench = before.translations
    assert bank.examples
    assert by_review.translations == [replace(bank, text="money house", replaces=("bank",)), bench]
