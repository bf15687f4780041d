"""Makes entries from files, and entries for files, free of what no format can hold."""

from collections.abc import Set
from typing import Any

from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.model.entries import Entry, Extra, altered, text_fields
from bilex_gui.model.entry_edits import one_line


def cleaned(entry: Entry, without: Set[str] = frozenset()) -> Entry:
    """Remove control characters and stray spaces, and empty the attributes in `without`."""
    senses = (
        _clean(
            sense, without, translations=tuple(_clean(one, without) for one in sense.translations)
        )
        for sense in entry.senses
    )
    result: Entry = _clean(entry, without, senses=tuple(senses))
    return result


def _clean(part: Any, without: Set[str], **members: Any) -> Any:
    values = vars(part)
    for one in text_fields(type(part)):
        if value := values[one.name]:
            members[one.name] = (
                tuple(map(_line, value))
                if one.is_list
                else (_lines if one.is_long else _line)(value)
            )
    if part.extras:
        members["extras"] = tuple(
            Extra(_line(one.name), _lines(one.value), one.markup) for one in part.extras
        )
    if values.get("examples"):
        examples = (
            _clean(one, without, source=_line(one.source), target=_line(one.target))
            for one in part.examples
        )
        members["examples"] = tuple(one for one in examples if one.source or one.target)
    if without:
        members |= {name: type(members[name])() for name in without & members.keys()}
    return altered(part, members)


def _line(text: str) -> str:
    return one_line(text if text.isprintable() else xml_safe(one_line(text)))


def _lines(text: str) -> str:
    return "\n".join(map(_line, text.splitlines())).strip()
