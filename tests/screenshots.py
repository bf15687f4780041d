"""Makes the manual's pictures anew, by going through its first dictionary on the sample.

    xvfb-run -s "-screen 0 1280x720x24" python -m tests.screenshots [FOLDER]

They go to `docs/`, unless a folder is named.
"""

import os
import random
import sys
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QApplication
from pytestqt.qt_compat import qt_api
from pytestqt.qtbot import QtBot

from bilex_gui import Project, sample
from bilex_gui.ui.importing.project_form import ProjectForm
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.shell import application
from bilex_gui.ui.shell.main_window import MainWindow
from tests.support import ROOT
from tests.ui.driver import Driver

MILLISECONDS_TO_SETTLE = 500
LEADING = "change"
"""Its draft has two parts of speech, senses and a gender. Look again when the methods change."""
CONTESTED = "item"
SEED = 1


def sample_memory(folder):
    with Project.create(folder / "messages.bilex", source="en", target="de") as project:
        project.import_segments("messages", sample.segments("de"))
        project.export(memory := folder / "Software.tmx")
    return memory


def tour(user, memory):
    """Yields each picture's name when the window shows it."""
    yield "start"
    user.drop(memory)
    dialog = user.preview()
    dialog.findChild(ProjectForm).location.setText("Software.bilex")
    yield "import"
    user.click(dialog.confirm)
    user.wait_for_work()
    user.press(*["Shift+Return"] * 6)
    user.review.headwords.reveal(LEADING)
    assert user.review.draft_pane.draft, f"{LEADING} has no draft any more"
    yield "review"
    user.review.headwords.reveal(CONTESTED)
    user.press("F4")
    yield "inspector"
    user.press("F4")
    user.choose(Command.CONFLICTS_TAB)
    user.wait_for_work()
    choices = user.window.workspace.conflicts.view
    choices.go_to([one.one.source for one in choices.items].index(CONTESTED))
    yield "conflicts"
    user.choose(Command.REVIEW_TAB)
    user.review.headwords.reveal(LEADING)
    user.press("Shift+Return")
    random.seed(SEED)
    user.click(user.review.headwords.filters.bulk)
    yield "bulk"
    user.click(QApplication.activeModalWidget().confirm)
    user.wait_for_work()
    user.open_tab(Command.DICTIONARY_TAB).go_to(user.entries(LEADING)[0].id)
    yield "dictionary"
    user.perform('Ctrl+Shift+F "not supported" Return')
    yield "lookup"
    user.press("Ctrl+Shift+K")
    yield "check"
    user.choose(Command.EXPORT)
    dialog = user.export_dialog("pdf")
    dialog.form.title.setText("A Glossary of Software")
    dialog.form.changed.emit()
    yield "export"
    dialog.reject()


def main(destination):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["BILEX_BACKUPS"] = str(folder / "backups")
        qt_api.set_qt_api("pyside6")
        application.prepare(QApplication([]))
        preferences = Preferences(folder / "window.ini")
        preferences.remember("reviewer", "Editor")
        user = Driver(QtBot(None), MainWindow(preferences))
        for picture in tour(user, sample_memory(folder)):
            user.wait_for_work()
            user.qtbot.wait(MILLISECONDS_TO_SETTLE)
            shown = QApplication.activeModalWidget() or user.window
            shown.grab().save(str(destination / f"{picture}.png"))
        user.quit()


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "docs")
