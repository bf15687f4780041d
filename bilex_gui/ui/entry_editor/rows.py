"""Lays entries out as the rows of an outline, in the order in which they are printed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation


@dataclass(frozen=True)
class Block:
    """The senses of an entry that have one part of speech."""

    part_of_speech: str
    senses: tuple[Sense, ...]


Item = Entry | Block | Sense | Translation | Example | Extra


@dataclass(frozen=True)
class Row:
    entry: Entry
    item: Item
    key: str
    """Finds the row again after an edit. For an entry, a sense or a translation it is the id."""
    parent: "Row | None" = None
    depth: int = 0
    is_new: bool = False
    """Whether the item has yet to be typed, and is in neither the entry nor the outline."""

    @property
    def sense(self) -> Sense | None:
        """The sense that the row belongs to. For an entry or a block, that is its first."""
        if isinstance(self.item, Sense):
            return self.item
        if isinstance(self.item, Entry | Block):
            return next(iter(self.item.senses), None)
        return self.parent.sense if self.parent else None

    @property
    def is_in_one_sense(self) -> bool:
        """Whether the row is a sense or lies within one, or else its entry has only one."""
        return len(self.entry.senses) == 1 or isinstance(self.enclosing(Sense).item, Sense)

    def enclosing(self, *kinds: type) -> "Row":
        """Return the nearest row of these kinds, from this one outwards, or else the entry's."""
        if isinstance(self.item, kinds) or self.parent is None:
            return self
        return self.parent.enclosing(*kinds)

    def new_child(self, item: Translation | Example | Extra) -> "Row":
        return Row(self.entry, item, f"{self.key} new {type(item).__name__}", self, is_new=True)


def outline_rows(entries: Iterable[Entry]) -> list[Row]:
    """An entry's only sense gets no row, nor does its only block: a glossary shows neither."""
    return [row for entry in entries for row in _entry_rows(entry)]


def printed_senses(entry: Entry) -> tuple[Sense, ...]:
    return tuple(sense for senses in entry.blocks().values() for sense in senses)


def _entry_rows(entry: Entry) -> Iterator[Row]:
    top, blocks = Row(entry, entry, entry.id), entry.blocks()
    yield top
    yield from _attached_rows(top)
    for part_of_speech, senses in blocks.items():
        parent = top
        if len(blocks) > 1:
            parent = _child(top, Block(part_of_speech, tuple(senses)), f"{senses[0].id} block")
            yield parent
        for sense in senses:
            if len(entry.senses) > 1:
                yield (sense_row := _child(parent, sense, sense.id))
            else:
                sense_row = Row(entry, sense, sense.id, top)
            for translation in sense.translations:
                yield (row := _child(sense_row, translation, translation.id))
                yield from _attached_rows(row)
            yield from _attached_rows(sense_row)


def _attached_rows(owner: Row) -> Iterator[Row]:
    for name in ("examples", "extras"):
        for place, item in enumerate(getattr(owner.item, name, ())):
            yield (row := _child(owner, item, f"{owner.key} {name} {place}"))
            yield from _attached_rows(row)


def _child(parent: Row, item: Item, key: str) -> Row:
    return Row(parent.entry, item, key, parent, parent.depth + 1)
