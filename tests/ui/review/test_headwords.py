"""What is done to headwords: lists of them, ignoring, their forms, and many at once."""

import pytest

from bilex_gui.model.pairs import Side
from bilex_gui.ui.review.bulk import BulkDialog
from bilex_gui.ui.review.forms import FormsDialog
from bilex_gui.ui.review.function_words import FunctionWordsDialog
from bilex_gui.ui.review.word_list import WordListDialog, words_in
from bilex_gui.ui.services.actions import Command
from tests.support import sql
from tests.ui.driver import rows_of


def marks(user):
    return {row[1]: row[0] for row in rows_of(user.review.headwords.model) if row[0]}


def bulk_dialog(user):
    dialog = user.dialog(BulkDialog)
    user.wait_for_work()
    return dialog


@pytest.mark.parametrize(
    ("keys", "mark"),
    [(["Return"], "✓"), (["2"], "✓"), (["F2", "X", "Return"], "✓"), (["Ctrl+Del"], "–")],
)
def test_each_decision_can_be_undone_and_redone(reviewer, keys, mark):
    first = reviewer.headword
    if keys == ["2"]:
        reviewer.find(first := "Hängebrücke")
    assert reviewer.undoes(lambda: reviewer.press(*keys), lambda: marks(reviewer)) == {first: mark}


@pytest.mark.parametrize("key", ["Del", "Shift+Del"])
def test_each_refusal_can_be_undone_and_redone(reviewer, key):
    assert len(reviewer.undoes(lambda: reviewer.press(key), lambda: reviewer.decided)) == 1


def test_an_ignored_headword_is_passed_over_and_can_be_found_again(reviewer):
    first, second, *_ = reviewer.headwords
    reviewer.press("Ctrl+Del")
    assert reviewer.headword == second
    reviewer.review.headwords.filters.state.setCurrentText("Ignored")
    assert reviewer.headwords == [first]
    reviewer.click(reviewer.review.candidates.ignore)
    assert marks(reviewer) == {}


def test_a_selection_is_counted_first_and_is_one_step(reviewer):
    reviewer.press("Down", "Return", "Home")
    reviewer.review.headwords.view.go_to(0)
    reviewer.press("Shift+Down", "Shift+Down", "Shift+Down", "Del")
    dialog, names = bulk_dialog(reviewer), reviewer.headwords
    assert (dialog.confirm.text(), len(reviewer.decided)) == ("Reject 3", 1)
    assert {row[0] for row in rows_of(dialog.sample.model())} == {names[0], names[2], names[3]}
    decided = reviewer.undoes(dialog.confirm.click, lambda: reviewer.decided)
    assert sorted(decided.values()) == ["accepted", "rejected", "rejected", "rejected"]


@pytest.mark.parametrize(("decision", "mark"), [(0, "✓"), (1, "✓"), (3, "–")])
def test_all_above_a_confidence_are_those_that_the_list_shows_so(reviewer, decision, mark):
    shown = {row[1]: int(row[3].rstrip("%")) for row in rows_of(reviewer.review.headwords.model)}
    least = sorted(shown.values())[len(shown) // 2]
    reviewer.press("Ctrl+B")
    dialog = bulk_dialog(reviewer)
    dialog.decision.setCurrentIndex(decision)
    dialog.percent.setValue(least)
    dialog.not_once.setChecked(False)
    marked = reviewer.undoes(dialog.confirm.click, lambda: marks(reviewer))
    assert marked == {text: mark for text, percent in shown.items() if percent >= least}


def test_pairs_seen_once_are_accepted_in_bulk_only_on_request(two_senses):
    two_senses.press("Esc")
    two_senses.click(two_senses.review.headwords.filters.bulk)
    dialog = bulk_dialog(two_senses)
    dialog.decision.setCurrentIndex(1)
    dialog.scope.setCurrentText("all the listed headwords")
    assert dialog.not_once.text().startswith("Leave out the 2 ")
    assert [row[0] for row in rows_of(dialog.sample.model())] == ["Bank"]
    dialog.not_once.click()
    two_senses.click(dialog.confirm)
    two_senses.wait_for_work()
    assert {source for source, _ in two_senses.decided} == {"Bank", "Haus", "Hof"}


def test_a_pasted_list_is_reviewed_in_its_order_and_its_strangers_are_named(reviewer):
    everything = reviewer.headwords
    reviewer.press("Ctrl+L")
    dialog = reviewer.dialog(WordListDialog)
    dialog.text.setPlainText("mühle\tmill\n\nBrücken\nEinhorn\n")
    reviewer.click(dialog.confirm)
    assert reviewer.headwords == ["Mühle", "Brücke"]
    assert reviewer.window.banner.text.text().endswith("1 word of the list: Einhorn")
    reviewer.press("Ctrl+L")
    reviewer.click(reviewer.dialog(WordListDialog).show_all)
    assert reviewer.headwords == everything


def test_one_line_of_words_is_split_at_its_commas():
    assert words_in(" Haus, rote  Bank;Haus ") == ["Haus", "rote Bank"]


def test_a_form_can_be_split_off_and_joined_again(reviewer):
    reviewer.find("Brücke")
    facts = reviewer.review.candidates.facts
    reviewer.press("F6")
    assert "Brücken" not in reviewer.undoes(reviewer.dialog(FormsDialog).confirm.click, facts.text)
    assert reviewer.window.banner.offer.text() == "Extract again"
    reviewer.press("F6")
    assert reviewer.dialog(FormsDialog).confirm.text() == "Join again"
    assert "Brücken" in reviewer.undoes(reviewer.dialog(FormsDialog).confirm.click, facts.text)


def test_a_function_word_leaves_the_list_at_once(reviewer):
    reviewer.choose(Command.FUNCTION_WORDS)
    dialog = reviewer.dialog(FunctionWordsDialog)
    dialog.lists[Side.SOURCE].appendPlainText("Kirche")
    assert "Kirche" not in reviewer.undoes(dialog.confirm.click, lambda: reviewer.headwords)


def test_the_corpus_filter_and_the_confidence_filter(user, project):
    project.import_segments("towers", [("Turm", "tower"), ("Brücke", "bridge")])
    project.extract()
    sql(project.path, "UPDATE headwords SET confidence = 0.6 WHERE text = 'Turm'")
    user.drop(project.path)
    filters = user.review.headwords.filters
    filters.corpus.setCurrentText("towers")
    user.wait_for_work()
    assert sorted(user.headwords) == ["Brücke", "Turm"]
    filters.corpus.setCurrentIndex(0)
    everything = set(user.headwords)
    halves = []
    for choice in ("90% or more", "Below 90%"):
        filters.confidence.setCurrentText(choice)
        halves.append(set(user.headwords))
    assert all(halves)
    assert halves[0] ^ halves[1] == everything
