r"""Standard Format text: a field starts with a backslash and its marker, and a record with \lx."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.lexicons.toolbox.markers import NAMED_FIELDS, VALUE
from bilex_gui.model.entry_edits import one_line

HEADER = "\\_sh v3.0  400  MDF 4.0"

_FIELD = re.compile(r"\\(\S+)(.*)", re.DOTALL)
_BLANK_LINE = re.compile(r"\n[ \t]*\n")


class Field(NamedTuple):
    marker: str
    text: str = ""
    name: str | None = None
    """That of an extra field with no marker of its own."""


def records(file: TextFile) -> Iterator[list[Field]]:
    """Yield the fields of each sound record. Any before the first record come as one too."""
    lines: list[str] = []
    size, is_sound = 0, True
    for number, line in enumerate(file.lines(), 1):
        if (found := _FIELD.match(line)) and found[1] == "lx":
            if is_sound:
                yield _fields(lines)
            lines, size, is_sound = [], 0, True
        if UNREADABLE in line and is_sound:
            file.damaged(number, UNREADABLE_CAUSE)
            is_sound = False
        lines.append(line)
        require_short(size := size + len(line) + 1, file.path, "a record")
    if is_sound:
        yield _fields(lines)


def lines_of(fields: Iterable[Field]) -> Iterator[str]:
    for marker, text, name in fields:
        if name is not None:
            yield from lines_of([Field(marker, name), Field(VALUE, text)])
        else:
            # A backslash at the start of a line would open a field.
            yield f"\\{marker} {text}".strip().replace("\n", "\n\n").replace("\n\\", "\n \\")


def _fields(lines: list[str]) -> list[Field]:
    fields: list[Field] = []
    for piece in re.split(r"\n(?=\\\S)", "\n".join(lines)):
        marker, text = found.groups() if (found := _FIELD.match(piece)) else ("", piece)
        # Toolbox wraps long lines, so only a blank line ends a paragraph.
        text = "\n".join(map(one_line, _BLANK_LINE.split(text.strip())))
        last = fields[-1] if fields else Field("")
        if marker == VALUE and last.marker in NAMED_FIELDS.values() and last.name is None:
            fields[-1] = Field(last.marker, text, last.text)
        elif marker or text:
            fields.append(Field(marker, text))
    return fields
