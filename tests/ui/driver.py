"""Uses the window as a person does: keys go to whatever has the focus."""

import re

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from bilex_gui.formats.registry import WRITERS
from bilex_gui.model.pairs import Side
from bilex_gui.ui.exporting.dialog import ExportDialog
from bilex_gui.ui.importing.dialog import ImportDialog
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.shell.main_window import OPENING
from bilex_gui.ui.widgets.dialogs import Dialog

PATIENCE = 180_000  # milliseconds; the first run compiles the kernels
LEFT_BUTTON = Qt.MouseButton.LeftButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


class Driver:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.review = qtbot, window, window.review
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(1280, 720)
        window.show()
        self.activate(window)

    def activate(self, window):
        window.activateWindow()
        self.qtbot.waitUntil(lambda: QApplication.activeWindow() is window)

    def quit(self):
        self.window.close()
        self.wait_for_work()

    def wait_for_work(self):
        self.qtbot.waitUntil(lambda: self.window.jobs.idle, timeout=PATIENCE)

    def press(self, *keys):
        self.activate(QApplication.activeModalWidget() or self.window)
        for name in keys:
            chord = QKeySequence(name)[0]
            QTest.keyClick(self._keyboard(), chord.key(), chord.keyboardModifiers())

    def type(self, text):
        for letter in text:
            if letter.isascii():
                QTest.keyClicks(self._keyboard(), letter)
            else:
                QApplication.sendEvent(
                    self._keyboard(), QKeyEvent(QEvent.Type.KeyPress, 0, NO_KEYS, letter)
                )

    def perform(self, script):
        """Press the keys of a script such as `T "bench" Return`, and type what it quotes."""
        for text, key in re.findall(r'"([^"]*)"|(\S+)', script):
            self.press(*[key] if key else [])
            self.type(text)

    def click(self, button):
        assert button.isVisible()
        assert button.isEnabled()
        QTest.mouseClick(button, LEFT_BUTTON)

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        for kind in (QDragEnterEvent, QDropEvent):
            event = kind(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT_BUTTON, NO_KEYS)
            QApplication.sendEvent(self.window, event)
        self.wait_for_opening()

    def wait_for_opening(self):
        jobs = self.window.jobs
        self.qtbot.waitUntil(
            lambda: not (jobs.foreground and jobs.foreground.title == OPENING), timeout=PATIENCE
        )

    def choose(self, command):
        """As from its menu."""
        action = self.window.commands[command]
        assert action.isEnabled()
        action.trigger()

    def open_tab(self, command):
        self.choose(command)
        self.wait_for_work()
        return self.window.workspace.tabs.currentWidget()

    def fill_in(self, text):
        """Type over what a small dialog offers, and press Enter."""
        self.activate(self.dialog(Dialog))
        self.type(text)
        self.press("Return")

    def undoes(self, action, read):
        """Do something, and see that Undo and Redo take `read` back and forth. Gives the result."""
        before = read()
        action()
        self.wait_for_work()
        after = read()
        assert after != before
        for command, expected in ((Command.UNDO, before), (Command.REDO, after)):
            self.choose(command)
            self.wait_for_work()
            assert read() == expected
        return after

    def dialog(self, kind):
        self.qtbot.waitUntil(lambda: bool(self.dialogs(kind)), timeout=PATIENCE)
        return self.dialogs(kind)[0]

    def dialogs(self, kind):
        return [dialog for dialog in self.window.findChildren(kind) if dialog.isVisible()]

    def preview(self):
        dialog = self.dialog(ImportDialog)
        self.qtbot.waitUntil(lambda: dialog.confirm.isEnabled() or dialog.problem.isVisible())
        return dialog

    def import_files(self, *paths):
        self.drop(*paths)
        self.click(self.preview().confirm)

    def export_dialog(self, format_name=None):
        dialog = self.dialog(ExportDialog)
        if format_name:
            dialog.formats.setCurrentRow([writer.name for writer in WRITERS].index(format_name))
        self.wait_for_work()
        return dialog

    def choose_file(self, path):
        dialog = self.dialog(QFileDialog)
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    def answer(self, label=None):
        """Close the message box with a button, or else as Escape does. Gives the message."""
        box = self.dialog(QMessageBox)
        text = box.text()
        if label:
            self.click(next(button for button in box.buttons() if button.text() == label))
        else:
            box.close()
        return text

    def find(self, text):
        self.press("Ctrl+F")
        self.type(text)
        self.press("Return")

    def point_at(self, row, words, *, end=False):
        """Where words of a concordance line's translation are drawn."""
        view = self.review.concordance
        start = view.lines.line(row).target.text.index(words)
        letter = start + len(words) - 1 if end else start
        drawn = view.keyword_line(row, Side.TARGET)
        x = (drawn.x_of(letter) + drawn.x_of(letter + 1)) / 2
        return QPoint(round(x), view.visualRect(view.lines.index(row, 0)).bottom() - 8)

    def drag_over(self, row, words):
        viewport = self.review.concordance.viewport()
        first, last = self.point_at(row, words), self.point_at(row, words, end=True)
        QTest.mousePress(viewport, LEFT_BUTTON, pos=first)
        QTest.mouseMove(viewport, last)
        QTest.mouseRelease(viewport, LEFT_BUTTON, pos=last)

    @property
    def headword(self):
        return self.review.candidates.headword.text()

    @property
    def translation(self):
        return self.review.candidates.current().text

    @property
    def headwords(self):
        return [row[1] for row in rows_of(self.review.headwords.model)]

    @property
    def editor(self):
        """The entry editor of the tab in front."""
        return self.window.workspace.tabs.currentWidget().editor

    def outline(self):
        """The editor's rows, each with a dot for each level of depth."""
        view = self.editor.outline
        texts = rows_of(view.model())
        return ["." * row.depth + text for row, (text,) in zip(view.items, texts, strict=True)]

    def entries(self, headword):
        return self.window.project.dictionary.entries_of(headword)

    @property
    def decided(self):
        return {(one.source, one.target): one.status for one in self.window.project.decisions()}

    def _keyboard(self):
        return QApplication.activePopupWidget() or QApplication.focusWidget() or self.window


def rows_of(model):
    return [
        [model.index(row, column).data() for column in range(model.columnCount())]
        for row in range(model.rowCount())
    ]
