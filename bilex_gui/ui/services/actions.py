"""Everything that the user can ask for, declared once. Menus, keys and tooltips come from here."""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget


class _Declaration(NamedTuple):
    menu: str
    text: str
    keys: tuple[str, ...] = ()
    opens_group: bool = False


_FILE, _EDIT, _CORPUS, _EXTRACT = "&File", "&Edit", "&Corpus", "E&xtract"
_REVIEW, _VIEW, _HELP = "&Review", "&View", "&Help"
NUMBER_KEYS = range(1, 10)


class Command(Enum):
    NEW = _Declaration(_FILE, "&New Project…", ("Ctrl+N",))
    OPEN = _Declaration(_FILE, "&Open Project…", ("Ctrl+O",))
    SAMPLE = _Declaration(_FILE, "Try a &Sample")
    EXPORT = _Declaration(_FILE, "&Export Dictionary…", ("Ctrl+E",), opens_group=True)
    MERGE = _Declaration(_FILE, "&Merge a Colleague's Project…")
    RESTORE = _Declaration(_FILE, "&Restore from Backup…")
    CLOSE = _Declaration(_FILE, "&Close Project", ("Ctrl+W",), opens_group=True)
    QUIT = _Declaration(_FILE, "&Quit", ("Ctrl+Q",))

    UNDO = _Declaration(_EDIT, "&Undo", ("Ctrl+Z",))
    REDO = _Declaration(_EDIT, "&Redo", ("Ctrl+Shift+Z", "Ctrl+Y"))
    FIND = _Declaration(_EDIT, "&Find Headword", ("Ctrl+F",), opens_group=True)
    SEARCH = _Declaration(_EDIT, "&Search the Corpora", ("Ctrl+K",))
    WORD_LIST = _Declaration(_EDIT, "Review a &Word List…", ("Ctrl+L",))
    ADD_ENTRY = _Declaration(_EDIT, "&Add an Entry…", ("Ctrl+Shift+N",), opens_group=True)
    REVIEWER = _Declaration(_EDIT, "Your &Name…", opens_group=True)

    IMPORT = _Declaration(_CORPUS, "&Import…", ("Ctrl+I",))
    IMPORT_FOLDERS = _Declaration(_CORPUS, "Import Two &Folders…")
    IMPORT_DICTIONARY = _Declaration(_CORPUS, "Import &Dictionary…")
    FUNCTION_WORDS = _Declaration(_CORPUS, "Function &Words…", opens_group=True)

    CHOOSE_METHOD = _Declaration(_EXTRACT, "&Extract Candidates…", ("Ctrl+Shift+R",))
    EXTRACT = _Declaration(_EXTRACT, "Extract &Again", ("Ctrl+R",))

    ACCEPT = _Declaration(
        _REVIEW, "&Accept and Go On", ("Return", "Enter", "Ctrl+Return", "Ctrl+Enter")
    )
    CORRECT = _Declaration(_REVIEW, "&Correct…", ("F2",))
    REJECT = _Declaration(_REVIEW, "&Reject", ("Del", "Ctrl+D"))
    FORBID = _Declaration(_REVIEW, "&Forbid", ("Shift+Del",))
    REOPEN = _Declaration(_REVIEW, "Mark as &Open Again", ("0",))
    REJECT_RIVALS = _Declaration(_REVIEW, "Accept and Reject Its &Hard Rivals", ("Ctrl+Shift+D",))
    BULK = _Declaration(_REVIEW, "Decide &Many at Once…", ("Ctrl+B",))
    IGNORE = _Declaration(_REVIEW, "&Ignore the Headword, or Stop", ("Ctrl+Del",), opens_group=True)
    FORMS = _Declaration(_REVIEW, "Forms of the Head&word…", ("F6",))
    DESCRIBE = _Declaration(_REVIEW, "Part of Speech, Field and Not&e", ("F7",))
    STAR = _Declaration(_REVIEW, "Star the &Line as an Example", ("*", "Ctrl+T"))
    UNCOVERED = _Declaration(_REVIEW, "Only Lines Not &Yet Covered", ("Ctrl+U",))
    NEXT_TRANSLATION = _Declaration(_REVIEW, "&Next Translation", ("Right",), opens_group=True)
    PREVIOUS_TRANSLATION = _Declaration(_REVIEW, "&Previous Translation", ("Left",))
    NEXT_OPEN = _Declaration(_REVIEW, "&Skip to Next Open Headword", ("Space",))
    TO_HEADWORDS = _Declaration(_REVIEW, "&Back to the Headwords", ("Esc",))

    REVIEW_TAB = _Declaration(_VIEW, "&Review", ("Ctrl+1",))
    DICTIONARY_TAB = _Declaration(_VIEW, "&Dictionary", ("Ctrl+2",))
    CONFLICTS_TAB = _Declaration(_VIEW, "&Conflicts", ("Ctrl+3",))
    CORPORA_TAB = _Declaration(_VIEW, "C&orpora", ("Ctrl+4",))
    EVALUATION_TAB = _Declaration(_VIEW, "&Evaluation", ("Ctrl+5",))
    WHY = _Declaration(_VIEW, "&Why This Candidate?", ("F3",), opens_group=True)
    INSPECT = _Declaration(_VIEW, "Rivals and &Allies", ("F4",))
    LARGER = _Declaration(_VIEW, "&Larger Text", ("Ctrl++", "Ctrl+="), opens_group=True)
    SMALLER = _Declaration(_VIEW, "&Smaller Text", ("Ctrl+-",))
    USUAL_SIZE = _Declaration(_VIEW, "&Usual Size of Text", ("Ctrl+0",))
    SYSTEM_THEME = _Declaration(_VIEW, "Colours of the S&ystem", opens_group=True)
    LIGHT_THEME = _Declaration(_VIEW, "L&ight Colours")
    DARK_THEME = _Declaration(_VIEW, "Dar&k Colours")

    KEYS = _Declaration(_HELP, "&Keys", ("F1",))
    METHODS = _Declaration(_HELP, "Choosing a &Method")
    ABOUT = _Declaration(_HELP, "&About Bilex", opens_group=True)


REVIEW_COMMANDS = [command for command in Command if command.value.menu == _REVIEW]
# A key that is held down must not decide pairs that nobody has seen.
_REPEATING = {Command.NEXT_TRANSLATION, Command.PREVIOUS_TRANSLATION, Command.NEXT_OPEN}


class Actions:
    def __init__(self, window: QMainWindow) -> None:
        self._actions: dict[Command, QAction] = {}
        menus: dict[str, QMenu] = {}
        for command in Command:
            title, text, keys, opens_group = command.value
            if title not in menus:
                menus[title] = window.menuBar().addMenu(title)
            if opens_group:
                menus[title].addSeparator()
            self._actions[command] = _add(menus[title], text, keys, repeats=command in _REPEATING)
            if keys:
                self[command].setToolTip(
                    f"{self[command].toolTip()} ({' or '.join(key_names(command))})"
                )
        numbers = QMenu("Accept and S&tay", menus[_REVIEW])
        menus[_REVIEW].insertMenu(self[Command.CORRECT], numbers)
        self.accept_number = [_add(numbers, f"Translation {n}", (str(n),)) for n in NUMBER_KEYS]

    def __getitem__(self, command: Command) -> QAction:
        return self._actions[command]

    def on(self, command: Command, handler: Callable[[], object]) -> None:
        self[command].triggered.connect(lambda: handler())

    def confine_review_keys(self, tab: QWidget) -> None:
        """Plain keys such as Enter mean something else everywhere else."""
        for action in [*map(self.__getitem__, REVIEW_COMMANDS), *self.accept_number]:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            tab.addAction(action)


def plain(text: str) -> str:
    """A menu's words, without the marks of its key and of its dialog."""
    return text.replace("&", "").removesuffix("…")


def key_names(command: Command) -> list[str]:
    """As the keyboard labels them: Qt calls the large Enter key Return."""
    native = (
        QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)
        for key in command.value.keys
    )
    return list(dict.fromkeys(name.replace("Return", "Enter") for name in native))


def _add(menu: QMenu, text: str, keys: tuple[str, ...], *, repeats: bool = False) -> QAction:
    action = menu.addAction(text)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.setAutoRepeat(repeats)
    return action
