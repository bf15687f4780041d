"""Which fields the form has for each kind of row, and what they hold as text."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from bilex_gui.model.entries import (
    Entry,
    Example,
    Extra,
    Sense,
    TextField,
    Translation,
    text_fields,
)
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import name_of
from bilex_gui.ui.entry_editor.rows import Block, Row

LIST_SEPARATOR = ";"
LIST_ADVICE = "Put a semicolon between several"

# In the form's order. A level's other fields follow, once they hold something or are asked for.
_USUAL: dict[type, tuple[str, ...]] = {
    Entry: ("headword", "gender", "pronunciation", "note"),
    Sense: ("indicator", "part_of_speech", "labels", "subject", "definition"),
    Translation: ("text", "gender", "labels"),
    Example: ("source", "target", "reference"),
    Extra: ("name", "value"),
}
_EXTRA_FIELDS = TextField("name", "name"), TextField("value", "value", is_long=True)


class FormField(NamedTuple):
    level: type
    """The class that has the field. An entry's form also has fields of its senses."""
    field: TextField
    text: str = ""
    is_usual: bool = True

    @property
    def key(self) -> tuple[type, str]:
        return self.level, self.field.name


Typed = Mapping[FormField, str]


def fields_of(row: Row, languages: Languages) -> list[FormField]:
    item = row.item
    if isinstance(item, Entry):
        return entry_fields(item)
    if isinstance(item, Block):
        return [_part_of_speech(item.senses[0])]
    if isinstance(item, Extra):
        return _fields(item, *_EXTRA_FIELDS)
    if isinstance(item, Example):
        sentences = (
            TextField(name, name_of(tag), is_long=True)
            for name, tag in zip(("source", "target"), languages, strict=True)
        )
        return _fields(item, *sentences, *text_fields(Example))
    return _fields(item, *text_fields(type(item)))


def entry_fields(entry: Entry) -> list[FormField]:
    """Return an entry's own fields, with those of its only block and its only sense."""
    headword, *fields = _fields(entry, *text_fields(Entry))
    sense = next(iter(entry.senses), Sense())
    if len(entry.senses) <= 1:
        titles = {one.field.title for one in fields}
        for one in _fields(sense, *text_fields(Sense)):
            if one.field.title in titles:
                one = one._replace(field=one.field._replace(title=f"{one.field.title} on usage"))
            if one.field.name != "part_of_speech":
                fields.append(one)
    fields.sort(key=lambda one: (not one.is_usual, one.field.is_long))
    return [headword, *([_part_of_speech(sense)] if len(entry.blocks()) <= 1 else []), *fields]


def values_for(level: type, typed: Typed) -> dict[str, Any]:
    """Return what was typed into one level's fields, by their names."""
    return {
        one.field.name: tuple(text.split(LIST_SEPARATOR)) if one.field.is_list else text.strip()
        for one, text in typed.items()
        if one.level is level
    }


def _fields(item: object, *fields: TextField) -> list[FormField]:
    usual = _USUAL[type(item)]
    found = []
    for field in fields:
        value = getattr(item, field.name)
        text = f"{LIST_SEPARATOR} ".join(value) if field.is_list else value
        found.append(FormField(type(item), field, text, field.name in usual))
    return sorted(found, key=lambda one: usual.index(one.key[1]) if one.is_usual else len(usual))


def _part_of_speech(sense: Sense) -> FormField:
    return next(
        one for one in _fields(sense, *text_fields(Sense)) if one.key[1] == "part_of_speech"
    )
