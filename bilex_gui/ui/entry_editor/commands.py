"""The entry editor's commands and their keys, which make its menu and the sheet of keys."""

from enum import Enum
from typing import NamedTuple


class _Item(NamedTuple):
    text: str
    keys: tuple[str, ...]
    opens_group: bool = False


class EditorCommand(Enum):
    """Their keys work in the outline, where letters are free because nothing is typed there."""

    CORRECT = _Item("Correct or Rename", ("F2",))
    REMOVE = _Item("Remove", ("Del",))
    FORBID = _Item("Forbid, or Allow Again", ("Shift+Del",))
    MOVE_UP = _Item("Move Up", ("Ctrl+Up",))
    MOVE_DOWN = _Item("Move Down", ("Ctrl+Down",))

    ADD_TRANSLATION = _Item("Add a Translation", ("T",), opens_group=True)
    ADD_EXAMPLE = _Item("Add an Example", ("E",))
    ADD_SENSE = _Item("Add a Sense", ("S",))
    ADD_HOMOGRAPH = _Item("Add a Homograph", ("H",))
    ADD_EXTRA = _Item("Add an Extra Field", ("X",))
    MORE_FIELDS = _Item("Show All Fields", ("F",))

    SPLIT_SENSE = _Item("Start a New Sense Here", ("Ctrl+Shift+S",), opens_group=True)
    JOIN_SENSES = _Item("Join to the Sense Above", ("Ctrl+J",))
    SPLIT_HOMOGRAPH = _Item("Make the Sense a Homograph", ("Ctrl+Shift+H",))
    JOIN_ENTRIES = _Item("Join to the Entry Above", ("Ctrl+Shift+J",))

    MAKE_SYNONYM = _Item("Make a Synonym of…", ("Y",), opens_group=True)
    LEAVE_CONCEPT = _Item("Part from Its Synonyms", ("Ctrl+Shift+Y",))


MENU_KEY = "M"
OTHER_EDITOR_KEYS = [
    ("Enter", "To the fields, and back"),
    ("Esc", "Leave the editor"),
    ("1 to 9", "Move to that sense, or a new one"),
    (MENU_KEY, "The menu of these commands"),
]
