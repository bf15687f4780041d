import re
from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QTableView,
    QTextEdit,
)

from bilex_gui.extract.registry import METHODS
from bilex_gui.ui.services.actions import Command, key_names
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.text_page import Page
from bilex_gui.ui.widgets.theme import colours
from tests.support import write
from tests.ui.driver import rows_of

TABS = [command for command in Command if command.name.endswith("_TAB")]


def test_reopening_restores_the_tab_the_run_the_filters_and_the_place(start, project):
    project.extract("dice")
    user = start()
    user.drop(project.path)
    user.window.workspace.run_choice.activated.emit(1)
    user.wait_for_work()
    filters = user.review.headwords.filters
    filters.order.setCurrentText("Alphabetical")
    filters.choose_words(["Mauer", "Insel", "Wiese"])
    user.press("Return", "Ctrl+2")
    user.quit()
    user = start()
    user.drop(project.path)
    assert user.window.workspace.dictionary.isVisible()
    assert (user.review.run.method, user.headword) == ("best", "Mauer")
    assert user.headwords == ["Insel", "Mauer", "Wiese"]


@pytest.mark.parametrize(
    "damage",
    [
        "\0\xff[[[=",
        "[General]\ntheme=@Variant(\\0\\0)\nzoom=1e999\nrecent="
        + "x" * 5000
        + "\nfolder="
        + "y" * 5000,
        "[General]\nrecent=a, b\nzoom=@ByteArray(2)\n[layout]\nwindow=@ByteArray(zz)\npanes=7\n",
    ],
    ids=["noise", "wild values", "wrong types"],
)
def test_damaged_settings_never_stop_the_start(start, tmp_path, project_path, damage):
    write(tmp_path / "window.ini", damage)
    user = start()
    user.drop(project_path)
    user.press("Return")
    assert len(user.decided) == 1


@pytest.mark.parametrize(
    "view", ["[1]", "{", '{"run": 5, "tab": "Nowhere", "order": "x", "headword": "\\ud800"}']
)
def test_a_damaged_view_is_the_usual_one(user, project_path, view):
    preferences = user.window._preferences
    preferences.remember_view(project_path, {})
    (key,) = (key for key in preferences._settings.allKeys() if key.startswith("views/"))
    preferences.remember(key, view)
    user.drop(project_path)
    assert user.headword == user.headwords[0]


def test_colours_and_the_size_of_text_change_at_once_and_are_remembered(start, project_path):
    user = start()
    user.drop(project_path)
    view, title = user.review.headwords.view, user.review.translations.headword

    def look():
        seen = view.model().index(0, 4).data(Qt.ItemDataRole.ForegroundRole).name()
        return (
            view.palette().base().color().name(),
            seen,
            view.rowHeight(0),
            title.font().pointSizeF(),
        )

    light = look()
    user.choose(Command.DARK_THEME)
    user.press("Ctrl+=", "Ctrl+=", "Ctrl+=")
    dark = look()
    assert dark[:2] == (colours().base, colours().quiet) != light[:2]
    assert (dark[2] > light[2], dark[3]) == (True, pytest.approx(1.5 * light[3]))
    user = start()
    assert user.window.commands[Command.DARK_THEME].isChecked()
    user.choose(Command.SYSTEM_THEME)
    user.press("Ctrl+0")
    assert look() == light


def test_every_tab_fits_a_small_screen_and_its_models_keep_qts_rules(reviewer, qtmodeltester):
    reviewer.press("*", "Return", "F3")
    for tab in TABS:
        page = reviewer.open_tab(tab)
        assert reviewer.window.size().toTuple() == (1280, 720)
        for view in page.findChildren(QTableView):
            qtmodeltester.check(view.model())
        reviewer.press("Ctrl+Z", "Ctrl+Shift+Z")


@pytest.mark.parametrize(
    "command",
    [
        None,
        Command.ADD_ENTRY,
        Command.BULK,
        Command.CHOOSE_METHOD,
        Command.EXPORT,
        Command.FORMS,
        Command.FUNCTION_WORDS,
        Command.KEYS,
        Command.METHODS,
        Command.NEW,
        Command.RESTORE,
        Command.REVIEWER,
        Command.WORD_LIST,
    ],
    ids=lambda command: command and command.name,
)
def test_every_control_without_words_of_its_own_has_a_name(reviewer, command):
    if command:
        reviewer.choose(command)
    kinds = QAbstractItemView, QAbstractSpinBox, QComboBox, QLineEdit, QPlainTextEdit, QTextEdit

    def is_part(widget):
        parent = widget.parentWidget()
        return parent is not None and (
            isinstance(parent, QComboBox | QAbstractSpinBox) or is_part(parent)
        )

    assert [
        widget
        for kind in kinds
        for widget in reviewer.window.findChildren(kind)
        if not (widget.accessibleName() or is_part(widget) or isinstance(widget, QHeaderView))
    ] == []


def test_no_two_commands_share_a_key_or_a_menus_letter(user):
    keys = Counter(key for command in Command for key in command.value.keys)
    assert max(keys.values()) == 1
    for menu in [user.window.menuBar(), *user.window.findChildren(QMenu)]:
        letters = [
            letter.lower() for one in menu.actions() for letter in re.findall(r"&(\w)", one.text())
        ]
        assert len(letters) == len(set(letters)), letters


def test_the_sheet_of_keys_has_every_key(user):
    user.press("F1")
    tables = user.dialog(Dialog).findChildren(ListView)
    told = {
        key for table in tables for keys, _ in rows_of(table.model()) for key in keys.split(", ")
    }
    assert {key for command in Command for key in key_names(command)} <= told


def test_each_method_has_advice_and_its_paper(user):
    user.choose(Command.METHODS)
    dialog = user.dialog(Dialog)
    for place, method in enumerate(METHODS):
        dialog.findChild(ListView).go_to(place)
        title, _, advice, *_, paper = dialog.findChild(Page).toPlainText().splitlines()
        assert (title, len(advice) > 100, paper) == (method.title, True, method.paper)
