"""The entry editor, driven by its keys in the Dictionary tab."""

from dataclasses import replace

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation, text_fields
from bilex_gui.ui.entry_editor.commands import EditorCommand
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import LEFT_BUTTON

ZUG = Entry(
    "Zug",
    (
        Sense(
            (
                Translation("train", examples=(Example("Im Zug.", "On a train."),)),
                Translation("rail"),
            )
        ),
        Sense((Translation("move"), Translation("go", Status.FORBIDDEN)), indicator="chess"),
    ),
    extras=(Extra("origin", "Old", "<etymology/>"),),
)
ROWS = (
    "Zug|.origin: Old|.1|..✓ train|...★ Im Zug. On a train.|..✓ rail|"
    ".2 (chess)|..✓ move|..⊘ go forbidden"
)


@pytest.fixture
def user_at(with_entries):
    """Opens the entry Zug, with the outline's cursor on the row that holds a text."""

    def opened(text):
        user = with_entries(ZUG, Entry("Zugfahrt", (Sense((Translation("ride"),)),)))
        user.press("Return")
        assert user.outline() == ROWS.split("|")
        user.press(*["Down"] * next(n for n, row in enumerate(user.outline()) if text in row))
        return user

    return opened


@pytest.mark.parametrize(
    ("row", "keys", "expected"),
    [
        ("rail", "2", "..✓ move|..✓ rail|"),
        ("rail", "3", "forbidden|.3|..✓ rail"),
        ("rail", "Ctrl+Up", ".1|..✓ rail|..✓ train"),
        ("rail", "Ctrl+Down", "(chess)|..✓ rail|..✓ move"),
        ("rail", "Ctrl+Shift+S", ".2|..✓ rail|.3 (chess)"),
        ("rail", "Shift+Del", "⊘ rail"),
        ("⊘ go", "Shift+Del", "✓ go"),
        ("train", "Del", ".1|..✓ rail|..★ Im Zug."),
        ("train", 'F2 "<b>a</b>" Return', ".1|..✓ <b>a</b>|...★"),
        ("rail", 'F2 "train" Return', "On a train.|.2"),
        ("move", 'T "turn" Return', "..✓ move|..✓ turn|..⊘"),
        ("move", 'Return Tab "n" Return', "✓ move neuter"),
        ("move", 'Return Tab Tab "rare;old" Return', "✓ move rare, old"),
        ("move", 'E "Dein Zug." Tab "Your move." Return', "move|...★ Dein Zug. Your move.|"),
        ("chess", 'E Tab "Your move." Return', "forbidden|..★ Your move."),
        ("★", 'Return Tab Ctrl+A "By rail." Return', "★ Im Zug. By rail."),
        ("★", "2", "forbidden|..★ Im Zug."),
        ("★", "Del", "..✓ train|..✓ rail"),
        ("★", 'X "page" Return', "On a train.|....page:"),
        ("rail", "S Return", "..✓ rail|.2|.3 (chess)"),
        ("chess", "Ctrl+Up", ".1 (chess)|..✓ move"),
        ("chess", "Del", "|.✓ rail$"),
        ("move", "Ctrl+J", "Zug (chess)|.origin: Old|.✓ train"),
        ("move", "Ctrl+Shift+H", ".✓ rail|Zug² (chess)|.✓ move"),
        ("chess", 'Return Tab "v" Return', ".verb|..2 (chess)|...✓ move"),
        ("Zug", 'Return "n" Return', "Zug noun|"),
        ("Zug", "H Return", "forbidden|Zug²"),
        ("Zug", 'F2 "Bahn" Return', "Bahn|.origin"),
        ("Zug", 'F2 "Zugfahrt" Return', "Zugfahrt¹|.✓ ride|Zugfahrt²|.origin"),
        ("origin", "Del", "Zug|.1"),
        ("origin", 'Return Tab "er" Return', ".origin: Older"),
    ],
)
def test_each_edit_is_one_step_to_undo(user_at, row, keys, expected):
    user = user_at(row)
    user.undoes(lambda: user.perform(keys), user.window.project.dictionary.entries)
    assert expected in "|".join(user.outline()) + "$"
    assert user.editor.outline.hasFocus()
    assert user.tab.entries.current_id() == user.editor.entry.id


def test_blocks_move_and_are_renamed_as_a_whole(user_at):
    user = user_at("chess")
    user.perform('Return Tab "v" Return S "pull" Return Up Up Up Up Ctrl+Up Return "adv" Return')
    assert [(one.part_of_speech, one.indicator) for one in user.entries("Zug")[0].senses] == [
        ("adverb", "chess"),
        ("adverb", "pull"),
        ("", ""),
    ]


def test_homographs_are_joined_again(user_at):
    user = user_at("move")
    user.press("Ctrl+Shift+H")
    assert user.editor.entry.homograph == 2
    user.press("Ctrl+Shift+J")
    assert user.entries("Zug") == [ZUG]
    assert user.tab.entries.current_id() == ZUG.id


def test_an_extra_field_is_added_and_an_edited_one_keeps_its_markup(user_at):
    user = user_at("origin")
    user.perform('Return Tab "er" Return X Tab "3" Return')
    assert "needs a name" in user.editor.problem.text()
    user.perform('Shift+Tab "page" Return')
    assert user.entries("Zug")[0].extras == (
        Extra("origin", "Older", "<etymology/>"),
        Extra("page", "3"),
    )


@pytest.mark.parametrize(
    ("row", "level"), [("Zug", Entry), ("chess", Sense), ("move", Translation)]
)
def test_every_field_of_a_level_can_be_reached_and_typed(user_at, row, level):
    user = user_at(row)
    user.press("F", "Return", "F2")
    names = [field.name for field in text_fields(level)]
    while user.editor.form.has_focus():
        user.perform('Ctrl+A "xy" Tab')
    part = user.editor.row.item
    assert {getattr(part, name) for name in names} <= {"xy", ("xy",)}


def test_rare_fields_show_once_they_hold_something(user_at):
    def shown():
        inputs = user.editor.form.findChildren(QWidget)
        return {one.accessibleName() for one in inputs if one.isVisible()}

    user = user_at("move")
    assert "Inflected forms" not in shown()
    user.perform('F Tab "moves" Return Up Down')
    assert "Inflected forms" in shown()
    assert "Note" not in shown()


def test_a_refusal_keeps_the_typing_until_escape(user_at):
    user = user_at("move")
    user.perform('F2 "go" Return')
    assert "is forbidden" in user.editor.problem.text()
    user.editor.outline.go_to(0)
    assert (user.editor.row.item.text, [*user.editor.form.typed().values()]) == ("move", ["go"])
    user.press("Esc")
    assert (user.entries("Zug"), user.editor.problem.isVisible()) == ([ZUG], False)


def test_a_refused_command_says_why(user_at):
    user = user_at("train")
    user.press("Ctrl+Shift+S")
    assert "cannot be split" in user.editor.problem.text()


def test_undo_takes_back_the_typing_first_and_redo_brings_it_again(user_at):
    user = user_at("rail")
    user.perform('Shift+Del T "line"')
    user.choose(Command.UNDO)
    assert user.entries("Zug")[0].having(Status.FORBIDDEN) == ["rail", "go"]
    user.choose(Command.REDO)
    assert "..✓ line" in user.outline()


def test_undo_in_an_untouched_field_reaches_the_project(user_at):
    user = user_at("rail")
    user.perform('F2 "line" Tab Tab Ctrl+Z')
    assert user.entries("Zug") == [ZUG]


def test_typing_outlasts_a_change_from_elsewhere(user_at):
    user = user_at("rail")
    user.perform('T "li"')
    dictionary = user.window.project.dictionary
    user.window.steps.publish(dictionary.save(replace(ZUG, gender="masculine")))
    user.perform('"ne" Return')
    assert {"Zug masculine", "..✓ line"} <= set(user.outline())


def test_typing_into_what_is_removed_elsewhere_is_shown(user_at):
    user = user_at("rail")
    user.perform('F2 "line"')
    user.window.steps.publish(user.window.project.review.decide("Zug", "rail", Status.OPEN))
    assert "translation: line" in user.answer()


def test_something_new_that_is_left_empty_is_not_added(user_at):
    user = user_at("rail")
    user.perform("T Return E Return X Esc")
    assert (user.entries("Zug"), user.editor.row.item.text) == ([ZUG], "rail")
    assert user.tab.entries.view.hasFocus()


def test_synonyms_are_made_shown_and_parted(user_at):
    user = user_at("train")
    user.perform('Y "zugfahrt" Return')
    user.qtbot.waitUntil(lambda: user.editor.synonyms.text() == "Synonyms: Zugfahrt")
    assert user.entries("Zug")[0].senses[0].concept == user.entries("Zugfahrt")[0].senses[0].concept
    user.press("Ctrl+Shift+Y")
    assert (user.entries("Zug"), user.editor.synonyms.text()) == ([ZUG], "")


def test_the_mouse_does_it_too(user_at):
    user = user_at("Zug")
    view, toolbar = user.editor.outline, user.tab.toolbar

    def click_row(place):
        centre = view.visualRect(view.model().index(place, 0)).center()
        QTest.mouseClick(view.viewport(), LEFT_BUTTON, pos=centre)

    click_row(7)
    user.click(toolbar.buttons[EditorCommand.ADD_TRANSLATION])
    user.type("turn")
    click_row(5)
    user.click(toolbar.more)
    forbid = toolbar.menu.actionGeometry(toolbar.commands[EditorCommand.FORBID])
    toolbar.menu.setActiveAction(toolbar.commands[EditorCommand.FORBID])  # as hovering does
    QTest.mouseClick(toolbar.menu, LEFT_BUTTON, pos=forbid.center())
    assert user.outline()[5:9] == ["..⊘ rail forbidden", ".2 (chess)", "..✓ move", "..✓ turn"]
