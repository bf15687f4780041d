import pytest
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QPlainTextEdit,
    QTableView,
    QTextEdit,
)

from bilex_gui.ui.services.actions import Command

TABS = [command for command in Command if command.name.endswith("_TAB")]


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
