"""Keeps a spreadsheet from running a table's text, such as -ung or =x, as a formula.

An apostrophe tells it not to. A spreadsheet may split a file at other separators than it was
written with, and quotes then protect nothing, so every place where a cell could start is guarded.
Text that has such an apostrophe of its own gets a second, so that reading can always take one off.
"""

import re

_CELL_START = r"(?:\A|(?<=[,;|\t\n\r]))"
# A spreadsheet may drop the quotes before a sign, and the spaces before an equals sign.
_FORMULA = r"""(?='*(?:"*[-+=@－＋＝＠]|[ "]*=))"""
_NEEDS_GUARD = re.compile(_CELL_START + _FORMULA)
_LOOKS_GUARDED = re.compile(f"{_CELL_START}(?='){_FORMULA}")
_GUARD = re.compile(f"{_CELL_START}'{_FORMULA}")


def guarded(cell: str) -> str:
    return _NEEDS_GUARD.sub("'", cell)


def with_own_guards_kept(cell: str) -> str:
    """Only double what would be taken for a guard: a workbook's cells of text need none."""
    return _LOOKS_GUARDED.sub("'", cell)


def unguarded(cell: str, *, throughout: bool = False) -> str:
    """Take off the guard at a cell's start or, if Bilex wrote it, all of them."""
    if "'" not in cell:
        return cell
    if throughout:
        return _GUARD.sub("", cell)
    return cell[1:] if _GUARD.match(cell) else cell
