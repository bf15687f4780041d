import re
from collections import Counter

import pytest
from PySide6.QtWidgets import (
    QMenu,
)

from bilex_gui.ui.entry_editor.commands import EditorCommand
from bilex_gui.ui.services.actions import REVIEW_COMMANDS, Actions, Command, key_names
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.tables import ListView
from tests.support import ROOT
from tests.ui.driver import rows_of


def test_no_two_commands_share_a_key_or_a_menus_letter(user):
    keys = Counter(key for command in Command for key in command.value.keys)
    assert max(keys.values()) == 1
    keys.subtract(key for command in REVIEW_COMMANDS for key in command.value.keys)
    keys.update(key for command in EditorCommand for key in command.value.keys)
    assert max(keys.values()) == 1
    for menu in [user.window.menuBar(), *user.window.findChildren(QMenu)]:
        letters = [
            letter.lower() for one in menu.actions() for letter in re.findall(r"&(\w)", one.text())
        ]
        assert len(letters) == len(set(letters)), letters


def test_the_sheet_of_keys_has_every_key(user):
    user.press("F1")
    tables = user.dialog(Dialog).findChildren(ListView)
    listed = {
        key for table in tables for keys, _ in rows_of(table.model()) for key in keys.split(", ")
    }
    assert {key for command in (*Command, *EditorCommand) for key in key_names(command)} <= listed


def test_the_manual_names_every_key(qapp):
    manual = (ROOT / "docs" / "keys.md").read_text("utf-8")
    assert [
        key
        for command in (*Command, *EditorCommand)
        for key in key_names(command)
        if f"`{key}`" not in manual
    ] == []


def test_every_command_has_a_handler(start, monkeypatch):
    handled = {Command.UNCOVERED}  # it is tied to a check box instead
    monkeypatch.setattr(Actions, "on", lambda _, command, handler: handled.add(command))
    start()
    assert set(Command) - handled == set()


def test_a_command_is_disabled_without_what_it_needs(user, project_path):
    def enabled():
        commands = Command.OPEN, Command.EXPORT, Command.EXTRACT, Command.SEARCH
        return [user.window.commands[command].isEnabled() for command in commands]

    assert enabled() == [True, False, False, False]
    user.drop(project_path)
    assert enabled() == [True, True, True, True]
    user.window.jobs.start("Working", lambda _: None, lambda _: None, pytest.fail)
    assert enabled() == [False, True, False, True]


def test_a_search_from_another_tab_gets_the_keys(reviewer):
    reviewer.press("Ctrl+2", "Ctrl+K")
    assert reviewer.review.concordance_pane.search.hasFocus()
