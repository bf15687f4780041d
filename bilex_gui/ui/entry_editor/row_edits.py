"""Turns what is done to a row of the outline into an edit of its entry. Nothing is stored here.

Each function takes the entry as it is now, which may be newer than the row's.
"""

from dataclasses import replace
from typing import Any, Literal, TypeVar

from bilex_gui.model import entry_edits
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.entry_editor.fields import Typed, values_for
from bilex_gui.ui.entry_editor.rows import Block, Item, Row, printed_senses

_Member = TypeVar("_Member")
_COLLECTIONS: dict[type, str] = {Example: "examples", Extra: "extras"}


def typed_item(row: Row, typed: Typed) -> Any:
    """Return a row's item with what was typed into its own fields."""
    return replace(row.item, **values_for(type(row.item), typed))


def with_typed(entry: Entry, row: Row, typed: Typed) -> Entry:
    item, values = row.item, values_for(type(row.item), typed)
    if isinstance(item, Entry):
        return entry_with_typed(entry, typed)
    if isinstance(item, Block):
        for sense in item.senses:
            entry = entry_edits.with_fields(entry, sense.id, **values_for(Sense, typed))
        return entry
    if isinstance(item, Sense):
        return entry_edits.with_fields(entry, item.id, **values)
    if isinstance(item, Translation):
        if row.is_new:
            sense_id = row.sense.id if row.sense else ""
            return entry_edits.with_translation(entry, typed_item(row, typed), sense_id)
        wording = values.pop("text", None)
        entry = entry_edits.with_fields(entry, item.id, **values)
        return entry if wording is None else entry_edits.corrected(entry, item.id, wording)
    new = typed_item(row, typed)
    if isinstance(new, Extra) and not new.name:
        raise BilexError("An extra field needs a name.")
    if row.is_new and isinstance(new, Example):
        assert row.parent is not None
        if not (new.source or new.target):
            raise BilexError("Type the example in at least one of the languages.")
        return entry_edits.with_example(entry, row.parent.key, new)
    return _with_attached(entry, row, new)


def entry_with_typed(entry: Entry, typed: Typed) -> Entry:
    """Apply an entry's form, whose fields of a sense are meant for all its senses."""
    if values := values_for(Sense, typed):
        senses = (replace(sense, **values) for sense in entry.senses or [Sense()])
        entry = replace(entry, senses=tuple(senses))
    return replace(entry, **values_for(Entry, typed))


def without_row(entry: Entry, row: Row) -> Entry:
    item = row.item
    if isinstance(item, Translation):
        return entry_edits.withdrawn(entry, item.id)
    if isinstance(item, Example | Extra):
        return _with_attached(entry, row, None)
    for sense in item.senses if isinstance(item, Block) else [item]:
        entry = entry_edits.without_part(entry, sense.id)
    return entry


def with_row_moved(entry: Entry, row: Row, step: Literal[-1, 1]) -> Entry:
    """Move a row up or down. A sense stays in its block, which goes along if it has no other."""
    item, entry = row.item, in_printed_order(entry)
    if isinstance(item, Example | Extra):
        return _with_siblings(entry, row, _shifted(_siblings(entry, row), item, step))
    if isinstance(item, Translation):
        return entry_edits.moved(entry, item.id, step)
    assert row.sense is not None
    sense, blocks = entry_edits.sense_of(entry, row.sense.id), entry.blocks()
    own, order = sense.part_of_speech, list(blocks)
    if isinstance(item, Block) or len(blocks[own]) == 1:
        order = _shifted(order, own, step)
    else:
        blocks[own] = _shifted(blocks[own], sense, step)
    return replace(entry, senses=tuple(sense for name in order for sense in blocks[name]))


def with_row_in_sense(entry: Entry, row: Row, number: int) -> Entry:
    """Move a translation or an example to a sense, from 1. One past the last makes a new one."""
    assert row.sense is not None
    senses = printed_senses(entry)
    if number <= len(senses):
        home = senses[number - 1]
    else:
        home = Sense(part_of_speech=row.sense.part_of_speech)
        entry = entry_edits.with_sense(entry, home)
    if home.id == row.sense.id:
        return entry
    if isinstance(row.item, Example):
        return entry_edits.with_example(without_row(entry, row), home.id, row.item)
    return entry_edits.moved_to_sense(entry, row.key, home.id)


def in_printed_order(entry: Entry) -> Entry:
    """Put the senses in the outline's order, so that "the sense above" is the one on screen."""
    return replace(entry, senses=printed_senses(entry))


def _with_attached(entry: Entry, row: Row, new: Item | None) -> Entry:
    """Put `new` in the place of a row's example or extra field, or remove that if it is None."""
    members = _siblings(entry, row)
    is_there = not row.is_new and row.item in members
    place = members.index(row.item) if is_there else len(members)
    members[place : place + 1] = [new] if new else []
    return _with_siblings(entry, row, members)


def _siblings(entry: Entry, row: Row) -> list[Item]:
    return list(getattr(_owner(entry, row), _COLLECTIONS[type(row.item)]))


def _with_siblings(entry: Entry, row: Row, members: list[Item]) -> Entry:
    assert row.parent is not None
    owner = _owner(entry, row)
    values: dict[str, Any] = {_COLLECTIONS[type(row.item)]: tuple(members)}
    if isinstance(owner, Example):
        return _with_attached(entry, row.parent, replace(owner, **values))
    return entry_edits.with_fields(entry, owner.id, **values)


def _owner(entry: Entry, row: Row) -> Entry | Sense | Translation | Example:
    assert row.parent is not None
    owner = row.parent.item
    return owner if isinstance(owner, Example) else entry_edits.part_of(entry, row.parent.key)


def _shifted(members: list[_Member], member: _Member, step: int) -> list[_Member]:
    if member in members:
        place = members.index(member)
        members.insert(max(place + step, 0), members.pop(place))
    return members
