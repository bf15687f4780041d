from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from bilex_gui import Example, sample
from bilex_gui.model.entry_edits import examples_in
from bilex_gui.ui.review.bulk import BulkDialog
from bilex_gui.ui.review.candidate_pane import grammar_label
from bilex_gui.ui.services.actions import Command
from tests.drafted import DRAFT, make_drafted, outline
from tests.ui.driver import LEFT_BUTTON, rows_of

DRAFT_COLUMN = 4


@pytest.fixture
def drafter(user, tmp_path):
    """Someone at the headword support, whose draft is `DRAFT`."""
    user.drop(make_drafted(tmp_path / "drafted.bilex"))
    user.find("support")
    return user


def printed(user):
    return user.review.draft_pane.toPlainText()


@pytest.mark.parametrize(
    ("part_of_speech", "label"),
    [("noun", "noun, fem."), ("verb", "verb"), ("", "fem.")],
)
def test_a_gender_is_shown_with_nouns_only(part_of_speech, label):
    assert grammar_label(part_of_speech, "feminine") == label


def stored(user):
    return [outline(entry) for entry in user.entries("support")]


def test_the_draft_is_printed_with_examples_and_one_key_accepts_it(drafter, qtbot):
    assert "Unterstützung f, Rückhalt m" in printed(drafter)
    qtbot.waitUntil(lambda: "Farmers get support (in cash)." in printed(drafter))
    assert [row[2:5] for row in rows_of(drafter.review.candidates.model)][-2:] == [
        ["Rückhalt", "noun, masc.", "◆"],
        ["Stütze", "noun, fem.", "◇"],
    ]
    assert drafter.undoes(lambda: drafter.press("Shift+Return"), lambda: stored(drafter)) == [DRAFT]


def test_a_draft_accepted_before_its_examples_show_has_them_too(drafter):
    drafter.review.draft_pane.clear_cache()
    drafter.choose(Command.ACCEPT_DRAFT)
    assert len(examples_in(*drafter.entries("support"))) == 3


def test_candidates_are_dropped_and_added_by_key_or_by_mouse(drafter):
    view = drafter.review.candidates.view
    drafter.press("Right", "-")
    assert "unterstützen" not in printed(drafter)
    view.scrollToBottom()
    cell = view.visualRect(view.model().index(4, DRAFT_COLUMN))
    QTest.mouseClick(view.viewport(), LEFT_BUTTON, pos=cell.center())
    assert drafter.decided == {}
    drafter.press("+")
    assert stored(drafter) == [[*DRAFT[:2], ("noun", "wall", "Stütze")]]
    assert ("support", "unterstützen") not in drafter.decided


def test_changes_to_a_draft_outlast_a_decision_but_not_leaving(drafter):
    drafter.press("Right", "-", "Right", "Del")
    assert drafter.review.draft_pane.draft.texts == {"Unterstützung", "Rückhalt"}
    drafter.find("plan")
    drafter.find("support")
    assert "unterstützen" in printed(drafter)


@pytest.mark.parametrize(
    ("moves", "expected"),
    [
        (1, [("noun", "", "Unterstützung", "Beihilfe", "Rückhalt"), DRAFT[2]]),
        (2, [("noun", "", "Unterstützung", "Rückhalt"), ("verb", "", "unterstützen", "Beihilfe")]),
        (3, DRAFT),
    ],
)
def test_a_translation_goes_round_the_senses(drafter, moves, expected):
    drafter.press("Right", "Right", *["/"] * moves, "Shift+Return")
    assert stored(drafter) == [expected]


def test_a_single_candidate_brings_its_grammar_and_no_more(drafter):
    drafter.press("1")
    (entry,) = drafter.entries("support")
    assert outline(entry) == [("noun", "", "Unterstützung")]
    assert (entry.gender, entry.translations[0].gender) == ("common", "feminine")
    assert examples_in(entry) == []
    assert "draft: Rückhalt" in printed(drafter)
    drafter.press("2", "3", "4")
    assert stored(drafter) == [DRAFT]


def test_a_correction_takes_its_candidates_place_in_the_draft(drafter):
    drafter.perform('1 Right F2 "stützen" Return')
    assert stored(drafter) == [[("noun", "", "Unterstützung"), ("verb", "", "stützen")]]


def test_with_no_draft_the_key_does_nothing(drafter):
    drafter.perform("- Right - Right - Right - Shift+Return")
    assert "No candidate is sure enough" in printed(drafter)
    assert (drafter.headword, drafter.decided) == ("support", {})


def test_long_examples_give_way_so_that_every_translation_is_in_sight(drafter):
    pane, long = drafter.review.draft_pane, Example("Very long. " * 40, "Sehr lang. " * 40)
    texts = ("Unterstützung", "Beihilfe", "unterstützen")
    pane.draft = replace(
        pane.draft, examples={text: replace(long, source=f"{text} {long.source}") for text in texts}
    )
    pane.restyle()
    assert "…" in printed(drafter)
    assert pane.document().size().height() <= pane.viewport().height()


def test_the_inspector_borrows_room_from_the_draft_which_stays_in_sight(drafter):
    pane = drafter.review.draft_pane
    height = pane.height()
    drafter.press("F4")
    drafter.qtbot.waitUntil(lambda: 0 < pane.height() < height / 2)
    assert "unterstützen" in printed(drafter)
    drafter.press("F4")
    drafter.qtbot.waitUntil(lambda: pane.height() == height)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ('F2 "Hilfe; Halt ;" Return', [("noun", "", "Hilfe", "Halt")]),
        ('F2 End "; Halt" Return', [("noun", "", "Unterstützung", "Halt")]),
        ('F2 Home "Halt;" Return', [("noun", "", "Unterstützung", "Halt")]),
        ('F2 "Halt (a; b)" Return', [("noun", "", "Halt (a; b)")]),
        ('Ins "unterstützen; tragen" Return', [("verb", "", "unterstützen", "tragen")]),
    ],
)
def test_a_semicolon_parts_the_translations_of_one_sense(drafter, keys, expected):
    assert drafter.undoes(lambda: drafter.perform(keys), lambda: stored(drafter)) == [expected]


@pytest.mark.parametrize("key", ["Shift+F2", "Ins"])
def test_a_translation_is_added_beside_the_candidates_and_the_headword_stays(drafter, key):
    drafter.press("Esc")  # so that there is a next headword to go to
    drafter.review.headwords.reveal("support")
    drafter.perform(f'1 {key} "Halt" Return')
    assert (drafter.headword, drafter.translation) == ("support", "Halt")
    assert stored(drafter) == [[("noun", "", "Unterstützung", "Halt")]]
    assert drafter.review.draft_pane.draft.texts == {"Rückhalt", "Beihilfe", "unterstützen"}
    drafter.perform('F2 "Stab" Return')
    assert stored(drafter) == [[("noun", "", "Unterstützung", "Stab")]]


def test_semicolons_alone_are_no_translation(drafter):
    drafter.perform('F2 " ; " Return')
    assert (drafter.decided, drafter.review.candidates.is_correcting) == ({}, True)


def test_typing_in_the_editor_replaces_the_text_that_is_there(drafter):
    drafter.perform('1 F7 Return "verb" Return')
    assert stored(drafter) == [[("verb", "", "Unterstützung")]]
    drafter.perform('Down Return "stützen" Return')
    assert stored(drafter) == [[("verb", "", "stützen")]]


def test_the_bulk_dialog_accepts_drafts(drafter):
    drafter.press("Ctrl+B")
    dialog = drafter.dialog(BulkDialog)
    dialog.percent.setValue(90)
    drafter.wait_for_work()
    assert ["support", "Unterstützung, Rückhalt; unterstützen; Beihilfe"] in [
        row[:2] for row in rows_of(dialog.sample.model())
    ]
    assert drafter.undoes(lambda: drafter.click(dialog.confirm), lambda: stored(drafter)) == [DRAFT]


def test_a_starred_line_gets_normal_spacing_and_still_shows_its_star(drafter):
    line = drafter.review.concordance.current().pair
    drafter.press("*")
    (example,) = examples_in(*drafter.entries("support"))
    assert example.source == line.source.replace(" .", ".") != line.source
    assert line in drafter.review.concordance.starred
    drafter.press("*")
    assert drafter.entries("support") == []


def test_only_a_sample_opens_on_its_most_telling_draft(drafter):
    project = drafter.window.project
    assert sample.most_telling_headword(project, project.runs.latest()) == "support"
    assert sample.opening_headword(project, project.runs.latest()) == ""
