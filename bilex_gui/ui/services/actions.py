"""Every command of the menus, with its keys. Tooltips and the sheet of keys come from here too.

To add one:
1. Declare it in `Command`, at its place in its menu.
2. Call `actions.on(Command.NAME, handler)` in the folder of the tab that it acts on: for the
   Review tab, in `review/commands.py`. Those for the project or for several tabs are in `shell`.
3. List its key in docs/keys.md.

The entry editor has a menu of its own, in `entry_editor/commands.py`.
"""

from collections.abc import Callable
from enum import Enum, Flag, auto
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget


class Needs(Flag):
    """What a command is disabled without. Those of the Review menu also need a candidate."""

    PROJECT = auto()
    IDLE = auto()
    """That no job, such as an import or a run, shows in the status bar."""
    RUN = auto()
    """A run in the Review tab, which the command brings to the front."""


class _Item(NamedTuple):
    menu: str
    text: str
    keys: tuple[str, ...] = ()
    needs: Needs = Needs(0)
    opens_group: bool = False
    repeats: bool = False
    """Whether a held key repeats it. Never for a decision, or pairs would be decided unseen."""


_FILE, _EDIT, _CORPUS, _EXTRACT = "&File", "&Edit", "&Corpus", "E&xtract"
_REVIEW, _TERMS, _VIEW, _HELP = "&Review", "&Terms", "&View", "&Help"
NUMBER_KEYS = range(1, 10)


class Command(Enum):
    NEW = _Item(_FILE, "&New Project…", ("Ctrl+N",), Needs.IDLE)
    OPEN = _Item(_FILE, "&Open Project…", ("Ctrl+O",), Needs.IDLE)
    SAMPLE = _Item(_FILE, "Try a &Sample", needs=Needs.IDLE)
    EXPORT = _Item(_FILE, "&Export Dictionary…", ("Ctrl+E",), Needs.PROJECT, opens_group=True)
    MERGE = _Item(_FILE, "&Merge a Colleague's Project…", needs=Needs.PROJECT | Needs.IDLE)
    RESTORE = _Item(_FILE, "&Restore from Backup…", needs=Needs.IDLE)
    CLOSE = _Item(
        _FILE, "&Close Project", ("Ctrl+W",), Needs.PROJECT | Needs.IDLE, opens_group=True
    )
    QUIT = _Item(_FILE, "&Quit", ("Ctrl+Q",))

    UNDO = _Item(_EDIT, "&Undo", ("Ctrl+Z",))
    REDO = _Item(_EDIT, "&Redo", ("Ctrl+Shift+Z", "Ctrl+Y"))
    FIND = _Item(_EDIT, "&Find Headword", ("Ctrl+F",), Needs.PROJECT, opens_group=True)
    SEARCH = _Item(_EDIT, "&Search the Corpora", ("Ctrl+K",), Needs.RUN)
    WORD_LIST = _Item(_EDIT, "Review a &Word List…", ("Ctrl+L",), Needs.RUN)
    ADD_ENTRY = _Item(_EDIT, "&Add an Entry…", ("Ctrl+Shift+N",), Needs.PROJECT, opens_group=True)
    REVIEWER = _Item(_EDIT, "Your &Name…", needs=Needs.PROJECT, opens_group=True)

    IMPORT = _Item(_CORPUS, "&Import…", ("Ctrl+I",), Needs.IDLE)
    IMPORT_FOLDERS = _Item(_CORPUS, "Import Two &Folders…", needs=Needs.IDLE)
    IMPORT_DICTIONARY = _Item(_CORPUS, "Import &Dictionary…", needs=Needs.IDLE)
    FUNCTION_WORDS = _Item(_CORPUS, "Function &Words…", needs=Needs.PROJECT, opens_group=True)
    ORTHOGRAPHY = _Item(
        _CORPUS, "&Alphabets and Word Characters…", needs=Needs.PROJECT | Needs.IDLE
    )

    CHOOSE_METHOD = _Item(
        _EXTRACT, "&Extract Candidates…", ("Ctrl+Shift+R",), Needs.PROJECT | Needs.IDLE
    )
    EXTRACT = _Item(_EXTRACT, "Extract &Again", ("Ctrl+R",), Needs.PROJECT | Needs.IDLE)

    ACCEPT = _Item(_REVIEW, "&Accept and Go On", ("Return", "Enter", "Ctrl+Return", "Ctrl+Enter"))
    CORRECT = _Item(_REVIEW, "&Correct…", ("F2",))
    ADD_TRANSLATION = _Item(_REVIEW, "Add a Translation and Stay…", ("Shift+F2", "Ins"))
    REJECT = _Item(_REVIEW, "&Reject", ("Del", "Ctrl+D"))
    FORBID = _Item(_REVIEW, "&Forbid", ("Shift+Del",))
    REOPEN = _Item(_REVIEW, "Mark as &Open Again", ("0",))
    REJECT_CONFLICTS = _Item(_REVIEW, "Accept and Reject Its &Hard Conflicts", ("Ctrl+Shift+D",))
    BULK = _Item(_REVIEW, "Decide &Many at Once…", ("Ctrl+B",))
    ACCEPT_DRAFT = _Item(
        _REVIEW,
        "Accept the &Draft and Go On",
        ("Shift+Return", "Shift+Enter", "+"),
        opens_group=True,
    )
    TOGGLE_IN_DRAFT = _Item(_REVIEW, "Take O&ut of the Draft, or Put In", ("-",))
    MOVE_IN_DRAFT = _Item(_REVIEW, "Mo&ve to Another Sense of the Draft", ("/",))
    IGNORE = _Item(_REVIEW, "&Ignore the Headword, or Stop", ("Ctrl+Del",), opens_group=True)
    FORMS = _Item(_REVIEW, "Forms of the Head&word…", ("F6",))
    EDIT_ENTRY = _Item(_REVIEW, "&Edit the Entry", ("F7",))
    STAR = _Item(_REVIEW, "Star the &Line as an Example", ("*", "Ctrl+T"))
    UNCOVERED = _Item(_REVIEW, "Only Lines Not &Yet Covered", ("Ctrl+U",))
    NEXT_CANDIDATE = _Item(_REVIEW, "&Next Candidate", ("Right",), opens_group=True, repeats=True)
    PREVIOUS_CANDIDATE = _Item(_REVIEW, "&Previous Candidate", ("Left",), repeats=True)
    NEXT_OPEN = _Item(_REVIEW, "&Skip to Next Open Headword", ("Space",), repeats=True)
    TO_HEADWORDS = _Item(_REVIEW, "&Back to the Headwords", ("Esc",))

    LOOK_UP = _Item(_TERMS, "&Look Up a Phrase", ("Ctrl+Shift+F",), Needs.PROJECT)
    COLLOCATIONS = _Item(_TERMS, "C&ollocations of the Headword", ("F5",), Needs.RUN)
    CHECK = _Item(
        _TERMS,
        "&Check the Corpora",
        ("Ctrl+Shift+K",),
        Needs.PROJECT | Needs.IDLE,
        opens_group=True,
    )
    CHECK_FILE = _Item(_TERMS, "Check a &Translation…", needs=Needs.PROJECT | Needs.IDLE)

    REVIEW_TAB = _Item(_VIEW, "&Review", ("Ctrl+1",), Needs.PROJECT)
    DICTIONARY_TAB = _Item(_VIEW, "&Dictionary", ("Ctrl+2",), Needs.PROJECT)
    CONFLICTS_TAB = _Item(_VIEW, "&Conflicts", ("Ctrl+3",), Needs.PROJECT)
    CORPORA_TAB = _Item(_VIEW, "C&orpora", ("Ctrl+4",), Needs.PROJECT)
    EVALUATION_TAB = _Item(_VIEW, "&Evaluation", ("Ctrl+5",), Needs.PROJECT)
    LOOKUP_TAB = _Item(_VIEW, "Lookup", ("Ctrl+6",), Needs.PROJECT)
    CHECK_TAB = _Item(_VIEW, "C&heck", ("Ctrl+7",), Needs.PROJECT)
    WHY = _Item(_VIEW, "&Why This Candidate?", ("F3",), Needs.RUN, opens_group=True)
    ASK_WHY = _Item(_VIEW, "Ask Why of Any Word or &Pair…", ("Shift+F3",), Needs.RUN)
    INSPECT = _Item(_VIEW, "Conflicts and &Alliances", ("F4",), Needs.RUN)
    ALL_RELATIONS = _Item(_VIEW, "All Relatio&ns of the Pair", ("Shift+F4",), Needs.RUN)
    REVERSE_SIDE = _Item(_VIEW, "Other Side of the Dic&tionary", ("F8",), Needs.PROJECT)
    LARGER = _Item(_VIEW, "&Larger Text", ("Ctrl++", "Ctrl+="), opens_group=True)
    SMALLER = _Item(_VIEW, "&Smaller Text", ("Ctrl+-",))
    USUAL_SIZE = _Item(_VIEW, "&Usual Size of Text", ("Ctrl+0",))
    SYSTEM_THEME = _Item(_VIEW, "Colours of the S&ystem", opens_group=True)
    LIGHT_THEME = _Item(_VIEW, "L&ight Colours")
    DARK_THEME = _Item(_VIEW, "Dar&k Colours")

    KEYS = _Item(_HELP, "&Keys", ("F1",))
    METHODS = _Item(_HELP, "Choosing a &Method")
    ABOUT = _Item(_HELP, "&About Bilex", opens_group=True)


REVIEW_COMMANDS = [command for command in Command if command.value.menu == _REVIEW]
RUN_COMMANDS = [command for command in Command if Needs.RUN in command.value.needs]


class Actions:
    """Builds the menus, and holds the `QAction` of each command."""

    def __init__(self, window: QMainWindow) -> None:
        self._actions: dict[Command, QAction] = {}
        menus: dict[str, QMenu] = {}
        for command in Command:
            title, text, keys, _, opens_group, repeats = command.value
            if title not in menus:
                menus[title] = window.menuBar().addMenu(title)
            if opens_group:
                menus[title].addSeparator()
            self._actions[command] = _add(menus[title], text, keys, repeats=repeats)
            if keys:
                self[command].setToolTip(
                    f"{self[command].toolTip()} ({' or '.join(key_names(command))})"
                )
        numbers = QMenu("Accept and S&tay", menus[_REVIEW])
        menus[_REVIEW].insertMenu(self[Command.CORRECT], numbers)
        self.accept_number = [_add(numbers, f"Candidate {n}", (str(n),)) for n in NUMBER_KEYS]

    def __getitem__(self, command: Command) -> QAction:
        return self._actions[command]

    def on(self, command: Command, handler: Callable[[], object]) -> None:
        self[command].triggered.connect(lambda: handler())

    def confine_review_keys(self, *panes: QWidget) -> None:
        """Make the Review menu's keys work only in these panes: elsewhere Enter has other uses."""
        for action in [*map(self.__getitem__, REVIEW_COMMANDS), *self.accept_number]:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            for pane in panes:
                pane.addAction(action)


def plain_text(text: str) -> str:
    """Return a menu item's text without its & and its final ellipsis."""
    return text.replace("&", "").removesuffix("…")


def key_names(command: Enum) -> list[str]:
    """Return a command's keys as the keyboard labels them; Qt calls the Enter key Return."""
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
