import pytest
from PySide6.QtCore import Qt

from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.widgets.theme import colours


def test_colours_and_the_size_of_text_change_at_once_and_are_remembered(start, project_path):
    user = start()
    user.drop(project_path)
    view, title = user.review.headwords.view, user.review.candidates.headword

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
