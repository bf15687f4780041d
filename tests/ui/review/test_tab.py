import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel

from bilex_gui import Project
from bilex_gui.model.decisions import Status
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import LEFT_BUTTON, rows_of


def candidates(user):
    return [row[1:3] for row in rows_of(user.review.candidates.model)]


@pytest.mark.parametrize("key", ["Return", "Enter", "Ctrl+Return"])
def test_a_right_first_candidate_costs_one_key(reviewer, key):
    before, pair = reviewer.headwords, (reviewer.headword, reviewer.translation)
    reviewer.press(key)
    assert reviewer.decided == {pair: "accepted"}
    assert (reviewer.headword, reviewer.headwords) == (before[1], before)
    assert rows_of(reviewer.review.headwords.model)[0][0] == "✓"
    assert reviewer.window.status.reviewed.text() == f"1 of {len(before)} reviewed · saved"


def test_going_on_skips_what_is_reviewed_and_comes_round_to_what_was_skipped(reviewer):
    names = reviewer.headwords
    reviewer.press("Down", "Return", "Up", "Up", "Space")
    assert reviewer.headword == names[2]
    reviewer.press(*["Return"] * (len(names) - 2))
    assert reviewer.headword == names[0]
    reviewer.press("Return")
    assert "No other headword" in reviewer.window.status.last_step.text()


def test_a_decision_moves_no_row_even_if_the_filter_now_excludes_it(reviewer):
    state = reviewer.review.headwords.filters.state
    state.setCurrentText("Open")
    before = reviewer.headwords
    reviewer.press("Return")
    assert reviewer.headwords == before
    state.setCurrentText("Accepted")
    assert reviewer.headwords == before[:1]


def test_number_keys_accept_and_stay_and_zero_reopens(two_senses):
    two_senses.press("2", "1")
    assert (two_senses.headword, candidates(two_senses)[:2]) == (
        "Bank",
        [["✓", "bank"], ["✓", "bench"]],
    )
    assert "bench, bank" in two_senses.review.draft_pane.toPlainText()
    two_senses.press("0")
    assert two_senses.decided == {("Bank", "bench"): "accepted"}


@pytest.mark.parametrize(
    ("key", "status"), [("Del", "rejected"), ("Ctrl+D", "rejected"), ("Shift+Del", "forbidden")]
)
def test_refusing_offers_the_next_candidate(two_senses, key, status):
    two_senses.press(key)
    assert (two_senses.decided, two_senses.translation) == ({("Bank", "bank"): status}, "bench")
    assert rows_of(two_senses.review.headwords.model)[0][2] == "bench"


def test_a_headword_with_nothing_left_counts_as_rejected(two_senses):
    two_senses.press(*["Del"] * len(candidates(two_senses)), "Esc")
    two_senses.review.headwords.filters.state.setCurrentText("Rejected")
    assert two_senses.headwords == ["Bank"]


@pytest.mark.parametrize("keys", [["Tab", "Down"], ["Right"]])
def test_the_concordance_follows_the_candidate(two_senses, keys):
    two_senses.press(*keys)
    assert two_senses.review.summary.text().startswith("“bench” in 10 of 30 segments")
    assert two_senses.review.side.target.toPlainText().startswith("bench")
    two_senses.press("Return")
    assert two_senses.decided == {("Bank", "bench"): "accepted"}
    assert two_senses.review.headwords.view.hasFocus()


def test_undo_and_redo_go_to_their_headword_through_any_filter(reviewer):
    pair = reviewer.headword, reviewer.translation
    reviewer.press("Return")
    reviewer.find("NATO")
    reviewer.press("Ctrl+Z")
    assert (reviewer.decided, reviewer.headword) == ({}, pair[0])
    reviewer.press("Down", "Ctrl+Shift+Z")
    assert (reviewer.decided, reviewer.headword) == ({pair: "accepted"}, pair[0])
    assert not reviewer.window.commands[Command.REDO].isEnabled()


def test_typing_in_a_field_decides_nothing(reviewer):
    reviewer.press("Ctrl+F", "1", "Space", "0", "Home", "Del", "Return", "Ctrl+F", "Esc")
    reviewer.press("F2", "2", "Space", "Left", "Del", "Esc")
    assert reviewer.decided == {}
    assert reviewer.review.headwords.view.hasFocus()


def test_a_correction_is_completed_from_the_corpus(reviewer):
    reviewer.find("Brücke")
    reviewer.press("F2")
    reviewer.type("old via")
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Down)
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Return)
    (decision,) = reviewer.window.project.decisions()
    assert (decision.target, decision.replaces) == ("old viaduct", "bridge")
    reviewer.find("old viaduct")
    assert (reviewer.headword, candidates(reviewer)[0]) == ("Brücke", ["✓", "old viaduct"])


def test_words_dragged_over_in_the_concordance_become_the_correction(reviewer):
    reviewer.find("Mühle")
    words = reviewer.review.concordance.lines.line(1).target.text.rstrip(".").split()
    phrase = " ".join(words[words.index("mill") - 1 :][:2])
    reviewer.drag_over(1, phrase)
    assert reviewer.review.candidates.accept.text() == f"Accept “{phrase}”"
    reviewer.press("Return")
    assert reviewer.decided == {("Mühle", phrase): "accepted"}


def test_words_can_be_selected_from_the_keyboard(reviewer):
    reviewer.find("NATO")
    reviewer.press("Tab", "Tab", "Right", "Right", "Right", "Shift+Right", "Return")
    assert reviewer.decided == {("NATO", "the viaduct"): "accepted"}


def test_words_can_be_selected_in_the_whole_segment(reviewer):
    reviewer.find("NATO")
    view = reviewer.review.side.target
    cursor = view.textCursor()
    cursor.setPosition(7)
    QTest.mouseDClick(view.viewport(), LEFT_BUTTON, pos=view.cursorRect(cursor).center())
    QTest.mouseRelease(view.viewport(), LEFT_BUTTON, pos=view.cursorRect(cursor).center())
    reviewer.press("F2")
    assert reviewer.review.candidates.correction.text() == "builds"


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [("ja", "😀😀𠮷 ファイルを保存", "ファイル"), ("ar", "افتح الملف الجديد الآن", "الملف الجديد")],
)
def test_selection_holds_after_wide_characters_and_from_right_to_left(
    user, tmp_path, language, text, words
):
    with Project.create(tmp_path / "a.bilex", source="en", target=language) as project:
        project.import_segments("files", [("file", text)])
        project.extract()
    user.drop(tmp_path / "a.bilex")
    user.drag_over(0, words)
    assert user.review.selected_words() == words
    assert user.review.side.target.extraSelections()[-1].cursor.selectedText() == words


def test_search_takes_either_language_and_any_form_and_returns_to_the_place(reviewer):
    reviewer.press("Down")
    place = reviewer.headword
    for text, found in {
        "ferry": "Fähre",
        "BRUCKEN": "Brücke",
        "und": "und",
        "%": "",
        "'": "",
    }.items():
        reviewer.find(text)
        assert reviewer.headword == found
    reviewer.press("Esc")
    assert reviewer.headword == place


def test_typing_in_the_list_starts_a_search(reviewer):
    reviewer.type("insel")
    reviewer.press("Return")
    assert (reviewer.headword, reviewer.decided) == ("Insel", {})


def test_filters_and_orders(reviewer):
    pane = reviewer.review.headwords.filters
    assert not {"und", ".", "NATO"} & set(reviewer.headwords)
    pane.order.setCurrentText("Alphabetical")
    assert reviewer.headwords == sorted(reviewer.headwords, key=alphabetical("de"))
    pane.kind.setCurrentText("Everything")
    assert {"und", ".", "NATO"} <= set(reviewer.headwords)
    pane.order.setCurrentText("Commonest first")
    pane.frequency.setCurrentText("100× or more")
    counts = [int(row[4]) for row in rows_of(reviewer.review.headwords.model)]
    assert counts == sorted(counts, reverse=True)
    assert min(counts) >= 100
    pane.kind.setCurrentText("Function words")
    assert set(reviewer.headwords) == {"die", "wir", "und"}


def test_everything_can_be_done_with_the_mouse(reviewer):
    pane, first = reviewer.review.candidates, (reviewer.headword, reviewer.translation)
    reviewer.click(pane.accept)
    second = reviewer.headword, reviewer.translation
    reviewer.click(pane.reject)
    reviewer.click(pane.correct)
    assert reviewer.decided == {first: "accepted", second: "rejected"}
    assert pane.correction.hasFocus()


def test_no_label_takes_text_for_markup(reviewer):
    reviewer.press("F2")
    reviewer.type("<b>R&D</b>")
    reviewer.press("Return")
    labels = reviewer.window.findChildren(QLabel)
    assert {label.textFormat() for label in labels if label.text()} == {Qt.TextFormat.PlainText}
    assert reviewer.window.commands[Command.UNDO].text().endswith("<b>R&&D</b>")


def test_the_models_keep_qts_rules(reviewer, qtmodeltester):
    review = reviewer.review
    for model in (review.headwords.model, review.candidates.model, review.concordance.lines):
        qtmodeltester.check(model)
        reviewer.press("Return", "Ctrl+Z")


def test_a_decision_under_another_spelling_shows_it_and_is_changed_under_it(user, project):
    project.review.decide("Brücken", "bridge", Status.ACCEPTED)
    user.drop(project.path)
    user.find("Brücke")
    assert candidates(user)[0] == ["✓", "bridge (as Brücken)"]
    user.press("Shift+Del")
    assert user.decided == {("Brücken", "bridge"): "forbidden"}


def test_letter_case_tells_translations_apart(user, project):
    project.review.decide("Brücke", "Bridge", Status.FORBIDDEN)
    project.review.decide("Brücke", "bridge", Status.ACCEPTED)
    user.drop(project.path)
    user.find("Brücke")
    before = candidates(user)
    user.press("Left", "0", "Ctrl+Z")
    assert (user.translation, candidates(user)) == ("Bridge", before)


def test_a_plain_glossary_never_shows_the_word_sense(reviewer):
    def shown():
        kinds = QLabel, QAbstractButton
        widgets = (one for kind in kinds for one in reviewer.window.findChildren(kind))
        return " ".join(one.text() + one.toolTip() for one in widgets if one.isVisible()).lower()

    reviewer.press("Return", "1")
    screens = [shown()]
    for keys in (["F7"], ["Down"], ["Ctrl+2"], ["Return", "Down"]):
        reviewer.press(*keys)
        reviewer.wait_for_work()
        screens.append(shown())
    assert "translation" in screens[-1]
    assert not [screen for screen in screens if "sense" in screen]
