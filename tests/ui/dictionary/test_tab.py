import pytest

from bilex_gui import Project
from bilex_gui.model.entries import Details, Example
from bilex_gui.ui.dictionary.dialogs import ExampleDialog, NewEntryDialog
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.widgets.dialogs import Dialog
from tests.ui.driver import rows_of


@pytest.fixture
def editor(user, project_path):
    """Someone in the Dictionary tab, at the entry Brücke."""
    with Project.open(project_path) as project:
        project.dictionary.add("Brücke", ["bridge", "viaduct"], Details("noun"))
        project.dictionary.add("Zug", ["train"], Details("", "railway"))
        project.dictionary.star(
            "Brücke", Example("Zwei Brücken.", "Two bridges.", "bridge"), starred=True
        )
    user.drop(project_path)
    user.tab = user.open_tab(Command.DICTIONARY_TAB)
    user.printed = user.tab.preview.printed.toPlainText
    user.listed = lambda: [row[:2] for row in rows_of(user.tab.entries.view.model())]
    return user


def test_an_empty_dictionary_says_where_entries_come_from_and_follows_the_review(reviewer):
    tab = reviewer.open_tab(Command.DICTIONARY_TAB)
    assert "Review tab" in tab.entries.view.when_empty
    reviewer.press("Return", "Del")
    assert reviewer.decided == {}
    reviewer.press("Ctrl+1")
    headword = reviewer.headword
    reviewer.press("Return")
    assert reviewer.open_tab(Command.DICTIONARY_TAB).editor.headword.text() == headword


def test_the_preview_prints_each_example_under_its_translation(editor):
    assert editor.printed().splitlines() == [
        "Brücke  noun",
        "1  bridge",
        "Zwei Brücken.",
        "Two bridges.",
        "2  viaduct",
    ]
    assert editor.tab.preview.history.toPlainText().startswith("Added an example")


def test_search_and_filter(editor):
    editor.press("Ctrl+F")
    editor.type("RAIL")
    assert editor.listed() == [["Zug", "train"]]
    editor.press("Esc")
    editor.tab.entries.filter.setCurrentText("No part of speech")
    editor.press("Return")
    editor.type("noun")
    editor.press("Return")
    assert (editor.listed(), editor.printed()) == (
        [["Zug", "train"]],
        "Zug  noun  [railway]\ntrain",
    )


@pytest.mark.parametrize(
    ("view", "key", "expected"),
    [
        ("translations", "Ctrl+Down", "1  viaduct\n2  bridge\nZwei"),
        ("translations", "Del", "noun\nviaduct\nZwei"),
        ("translations", "Shift+Del", "Not: bridge"),
        ("examples", "Del", "1  bridge\n2  viaduct"),
    ],
)
def test_each_key_in_the_editor_can_be_undone(editor, view, key, expected):
    getattr(editor.tab.editor, view).setFocus()
    assert expected in editor.undoes(lambda: editor.press(key), editor.printed)


@pytest.mark.parametrize(
    ("control", "expected"),
    [
        ("add_translation", "3  <b>span</b>"),
        ("correct", "1  <b>span</b>\nZwei"),
        ("rename", "<b>span</b>  noun"),
    ],
)
def test_each_wording_can_be_undone_and_stays_text(editor, control, expected):
    editor.click(getattr(editor.tab.editor, control))
    assert expected in editor.undoes(lambda: editor.fill_in("<b>span</b>"), editor.printed)


@pytest.mark.parametrize(("control", "count"), [("add_example", 2), ("edit_example", 1)])
def test_examples_can_be_written_and_edited(editor, control, count):
    editor.click(getattr(editor.tab.editor, control))
    dialog = editor.dialog(ExampleDialog)
    dialog.texts[0].setPlainText("Eine Brücke.")
    assert "Eine Brücke." in editor.undoes(dialog.confirm.click, editor.printed)
    assert len(editor.tab.editor.examples.items) == count


def test_an_entry_is_added_by_hand_and_a_mistake_keeps_what_was_typed(editor):
    editor.press("Ctrl+Shift+N")
    dialog = editor.dialog(NewEntryDialog)
    editor.fill_in("Äpfel")
    assert "needs both" in dialog.problem.text()
    dialog.translations.setText("apples; fruit")
    assert editor.undoes(dialog.confirm.click, editor.listed)[0] == ["Äpfel", "apples; fruit"]
    assert editor.tab.editor.headword.text() == "Äpfel"


def test_removing_an_entry_can_be_undone(editor):
    assert editor.undoes(editor.tab.editor.remove.click, editor.listed) == [["Zug", "train"]]


def test_a_name_that_is_taken_is_refused_in_the_dialog(editor):
    editor.click(editor.tab.editor.rename)
    editor.fill_in("zug")
    assert editor.dialog(Dialog).problem.text() == "There is an entry “zug” already."


def test_an_entry_leads_to_its_concordance(editor):
    editor.click(editor.tab.editor.visit)
    assert (editor.review.isVisible(), editor.headword) == (True, "Brücke")
