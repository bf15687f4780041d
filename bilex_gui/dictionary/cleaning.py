"""Makes entries from files, and entries for files, free of what no format can hold."""

from collections.abc import Set
from dataclasses import replace
from typing import Any

from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.model.entries import Entry, Extra, text_fields
from bilex_gui.model.entry_edits import one_line


def cleaned(entry: Entry, without: Set[str] = frozenset()) -> Entry:
    """Remove control characters and stray spaces, and empty the attributes in `without`."""

    def line(text: str) -> str:
        return one_line(xml_safe(one_line(text)))

    def lines(text: str) -> str:
        return "\n".join(map(line, text.splitlines())).strip()

    def clean(part: Any, **members: Any) -> Any:
        for one in text_fields(type(part)):
            if value := getattr(part, one.name):
                members[one.name] = (
                    tuple(map(line, value))
                    if one.is_list
                    else (lines if one.is_long else line)(value)
                )
        if part.extras:
            members["extras"] = tuple(
                Extra(line(one.name), lines(one.value), one.markup) for one in part.extras
            )
        if getattr(part, "examples", None):
            examples = (
                clean(one, source=line(one.source), target=line(one.target))
                for one in part.examples
            )
            members["examples"] = tuple(one for one in examples if one.source or one.target)
        members |= {name: type(members[name])() for name in without & members.keys()}
        return replace(part, **members)

    senses = (
        clean(sense, translations=tuple(map(clean, sense.translations))) for sense in entry.senses
    )
    result: Entry = clean(entry, senses=tuple(senses))
    return result
