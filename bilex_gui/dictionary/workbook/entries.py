"""Turns a workbook's edited rows into each entry's version as exported and as edited.

The rows of an entry repeat its fields, and so do those of a sense. Such a field changes when its
cell changes in any of the rows, and a cell that was merely copied along changes nothing.
"""

import uuid
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from bilex_gui.dictionary.workbook.rows import EditedRow
from bilex_gui.formats.lexicons import columns
from bilex_gui.formats.lexicons.columns import (
    HEADWORD_GENDER,
    HOMOGRAPH,
    NOTE,
    SENSE,
    SOURCE,
    STATUS,
    TARGET,
    Cells,
    are_compatible,
    description,
    examples_in,
    fields_in,
)
from bilex_gui.formats.lexicons.glossaries import number_in, with_row_note
from bilex_gui.formats.lexicons.table import EntryRow, PartIds
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Sense, Translation

_NAMESPACE = uuid.UUID("5c1e7d52-8a0b-4f36-b7c4-2d9e6f13a8b0")
_Place = TypeVar("_Place", bound=Hashable)


class EditedEntry(NamedTuple):
    """Both versions may have open translations, and the edited one rejected ones too."""

    exported: Entry | None
    edited: Entry
    """It has no senses if all its rows are gone."""
    arrivals: dict[str, PartIds]
    """Where the translations that came from other entries were, by their new identifiers."""


@dataclass
class _EntryRows:
    id: str
    headword: str
    number: int
    exported: list[EntryRow] = field(default_factory=list)
    staying: list[EditedRow] = field(default_factory=list)
    arriving: list[EditedRow] = field(default_factory=list)
    """Those that are new, or come from another entry."""


@dataclass
class _SenseRows:
    id: str
    number: str
    cells: Cells
    examples: list[Example]
    rows: list[EditedRow] = field(default_factory=list)


def derived_id(export_id: str, *names: object) -> str:
    """Name a new part alike each time that the workbook is read, so that it is added only once."""
    return str(uuid.uuid5(_NAMESPACE, "\n".join(map(str, (export_id, *names)))))


def edited_entries(
    exported: Sequence[EntryRow], rows: Sequence[EditedRow], export_id: str
) -> Iterator[EditedEntry]:
    """Yield the entries that differ from their export, and the new ones."""
    for own in _rows_by_entry(*_with_row_notes(exported, rows), export_id):
        is_whole = len(own.staying) == len(own.exported) and not own.arriving
        if is_whole and all(row.cells == row.former for row in own.staying):
            continue
        edited = _edited_entry(own, export_id)
        if own.exported:
            first = own.exported[0].cells
            untouched = [EditedRow(row.cells, row, is_new=False) for row in own.exported]
            as_it_was = _EntryRows(own.id, *_entry_place(first), own.exported, untouched)
            edited = edited._replace(exported=_edited_entry(as_it_was, export_id).edited)
        if edited.exported != edited.edited:
            yield edited


def _with_row_notes(
    exported: Sequence[EntryRow], rows: Sequence[EditedRow]
) -> tuple[list[EntryRow], list[EditedRow]]:
    """Where an entry had no note and its rows have different ones, they are the translations'."""
    old: dict[str, set[str]] = defaultdict(set)
    new: dict[str, set[str]] = defaultdict(set)
    for one in exported:
        old[one.ids.entry].add(one.cells.get(NOTE, ""))
    for row in rows:
        if row.origin and not row.is_new and NOTE in row.cells:
            new[row.origin.ids.entry].add(row.cells[NOTE])
    by_row = {key for key, notes in old.items() if len(new[key] if notes == {""} else notes) > 1}
    changed = {
        one.ids: EntryRow(with_row_note(one.cells), one.ids)
        for one in exported
        if one.ids.entry in by_row
    }
    return [changed.get(one.ids, one) for one in exported], [
        EditedRow(with_row_note(row.cells), changed[row.origin.ids], row.is_new)
        if row.origin and row.origin.ids in changed
        else row
        for row in rows
    ]


def _rows_by_entry(
    exported: Sequence[EntryRow], rows: Sequence[EditedRow], export_id: str
) -> list[_EntryRows]:
    """An entry is respelled if all its rows are. A row that is respelled alone leaves its entry."""
    places = _places(rows, lambda ids: ids.entry, _entry_place, lambda old, new: old[0] == new[0])
    entries: dict[str, _EntryRows] = {}
    for one in exported:
        place = places.get(one.ids.entry) or _entry_place(one.cells)
        entries.setdefault(one.ids.entry, _EntryRows(one.ids.entry, *place)).exported.append(one)
    arriving = []
    for row in rows:
        if (
            row.origin
            and not row.is_new
            and _entry_place(row.cells) == places[row.origin.ids.entry]
        ):
            entries[row.origin.ids.entry].staying.append(row)
        else:
            arriving.append(row)
    spelled = defaultdict(list)
    for own in sorted(entries.values(), key=lambda own: not own.staying):
        spelled[own.headword].append(own)
    for row in arriving:
        headword = row.cells[SOURCE]
        said = row.cells if headword == row.former.get(SOURCE) else _changes(row)
        number = number_in(said, HOMOGRAPH)
        home = next((own for own in spelled[headword] if _fits(own, number, said)), None)
        if home is None:
            entry_id = derived_id(export_id, headword, len(spelled[headword]))
            entries[entry_id] = home = _EntryRows(entry_id, headword, number)
            spelled[headword].append(home)
        home.arriving.append(row)
    return list(entries.values())


def _fits(own: _EntryRows, number: int, said: Cells) -> bool:
    if number:
        return number == max(own.number, 1)
    genders = {row.cells.get(HEADWORD_GENDER) for row in own.staying + own.arriving} - {None}
    return not (genders and said.get(HEADWORD_GENDER)) or said[HEADWORD_GENDER] in genders


def _places(
    rows: Sequence[EditedRow],
    part_id: Callable[[PartIds], str],
    place_of: Callable[[Cells], _Place],
    is_joining: Callable[[_Place, _Place], bool],
) -> dict[str, _Place]:
    """Return where each entry or sense is now: with its rows, if all of them have gone elsewhere.

    If another part is there already and `is_joining` holds of the two places, the rows go alone.
    """
    moves = defaultdict(list)
    for row in rows:
        if row.origin and not row.is_new:
            moves[part_id(row.origin.ids), place_of(row.former)].append(place_of(row.cells))
    held = {old for (_, old), new in moves.items() if old in new}
    return {
        part: old if old in new or (new[0] in held and is_joining(old, new[0])) else new[0]
        for (part, old), new in moves.items()
    }


def _entry_place(cells: Cells) -> tuple[str, int]:
    return cells[SOURCE], max(number_in(cells, HOMOGRAPH), 1)


def _sense_place(cells: Cells) -> str:
    return str(number_in(cells, SENSE) or cells.get(SENSE, 1))


def _changes(row: EditedRow) -> Cells:
    """Return the cells that were typed or changed, with an empty text for one that was cleared."""
    old, new = row.former, row.cells
    return {one: new.get(one, "") for one in new | old if new.get(one) != old.get(one)}


def _edited_entry(own: _EntryRows, export_id: str) -> EditedEntry:
    first = own.exported[0].cells if own.exported else {}
    cells = description(first, Entry) | _joined([_changes(row) for row in own.staying])
    has_one_note = not own.exported and len({row.cells.get(NOTE) for row in own.arriving}) == 1
    arriving, told = [], []
    for row in own.arriving:
        said = _changes(row) if own.exported else row.cells
        is_own_note = said.get(NOTE) and said[NOTE] != cells.get(NOTE) and not has_one_note
        arriving.append(row._replace(cells=with_row_note(row.cells)) if is_own_note else row)
        told.append(
            {one: text for one, text in said.items() if text and (one != NOTE or has_one_note)}
        )
    cells |= _joined(told) | {SOURCE: own.headword}
    is_numbered = HOMOGRAPH in first or own.number > 1
    senses, arrivals = [], {}
    for sense in _rows_by_sense(own, arriving, export_id):
        translations: list[Translation] = []
        for row in sense.rows:
            ids = row.origin.ids if row.origin and not row.is_new else PartIds("", "", "")
            part_id = ids.translation if ids.entry == own.id else ""
            if TARGET in row.cells:
                twins = sum(one.text == row.cells[TARGET] for one in translations)
                part_id = part_id or derived_id(export_id, sense.id, row.cells[TARGET], twins)
                if ids.translation not in ("", part_id):
                    arrivals[part_id] = ids
                translations.append(_translation(row.cells, part_id))
            elif part_id:
                translations.append(_translation(row.former | {STATUS: Status.OPEN}, part_id))
        values = fields_in(sense.cells, Sense)
        values["examples"] = tuple(dict.fromkeys(sense.examples))
        senses.append(Sense(tuple(translations), id=sense.id, **values))
    number = own.number if is_numbered else 0
    entry = Entry(senses=tuple(senses), homograph=number, id=own.id, **fields_in(cells, Entry))
    return EditedEntry(None, entry, arrivals)


def _joined(rows: Sequence[Cells]) -> Cells:
    """Return what rows say of their entry. Where they differ, all their texts are kept."""
    named = dict.fromkeys(column for row in rows for column in description(row, Entry))
    return {one: columns.joined(one, (row.get(one, "") for row in rows)) for one in named}


def _translation(cells: Cells, part_id: str) -> Translation:
    return Translation(status=Status(cells[STATUS]), id=part_id, **fields_in(cells, Translation))


def _rows_by_sense(own: _EntryRows, arriving: list[EditedRow], export_id: str) -> list[_SenseRows]:
    """Return the senses that have rows, in the order of their numbers."""
    order = {one.ids: place for place, one in enumerate(own.exported)}
    staying = sorted(
        (row._replace(cells={SENSE: _sense_place(row.former)} | row.cells) for row in own.staying),
        key=lambda row: order[row.origin.ids] if row.origin else 0,
    )
    places = _places(staying, lambda ids: ids.sense, _sense_place, lambda *_: True)
    senses: dict[str, _SenseRows] = {}
    for cells, ids in own.exported:
        if ids.sense not in senses:
            number = places.get(ids.sense) or _sense_place(cells)
            examples = list(examples_in(cells, Sense))
            senses[ids.sense] = _SenseRows(ids.sense, number, description(cells, Sense), examples)
    changed: dict[str, Cells] = defaultdict(dict)
    moving = []
    for row in staying:
        assert row.origin
        sense, said = senses[row.origin.ids.sense], description(_changes(row), Sense)
        # Two rows of a sense that were given different definitions have become two senses.
        if _sense_place(row.cells) == sense.number and are_compatible(said, changed[sense.id]):
            changed[sense.id] |= said
            sense.cells |= said
            sense.rows.append(row)
            _edit_examples(sense, row)
        else:
            moving.append(row)
    left = {sense.id for sense in senses.values() if not sense.rows}
    for row in moving + arriving:
        source = senses.get(row.origin.ids.sense) if row.origin else None
        home = _sense_for(row, source, sorted(senses.values(), key=lambda one: not one.rows))
        if home is None:
            sense_id = derived_id(export_id, own.id, row.cells.get(SENSE), row.cells.get(TARGET))
            number = _sense_place(row.cells) if SENSE in row.cells else ""
            home = _SenseRows(sense_id, number, description(row.cells, Sense), [])
            home = senses.setdefault(sense_id, home)
        home.rows.append(row)
        stay = examples_in(row.former, Sense) if source and source.id not in left else ()
        home.examples += (one for one in examples_in(row.cells, Sense) if one not in stay)
    return sorted(
        (sense for sense in senses.values() if sense.rows),
        key=lambda sense: (not sense.number.isdecimal(), len(sense.number), sense.number),
    )


def _sense_for(
    row: EditedRow, source: _SenseRows | None, senses: Sequence[_SenseRows]
) -> _SenseRows | None:
    """Find the sense that a new or moved row belongs to, and fill its gaps from the row.

    `source` is the sense of this entry that the row comes from, or was copied from.
    """
    cells = _changes(row) if source else row.cells
    said = {column: text for column, text in description(cells, Sense).items() if text}
    if SENSE in _changes(row) and SENSE in row.cells:
        fitting = [one for one in senses if one.number == _sense_place(row.cells)]
    elif source:
        fitting = [source, *(one for one in senses if one.cells == description(row.cells, Sense))]
    else:
        needed = said.keys() - {columns.PART_OF_SPEECH}
        fitting = [one for one in senses if all(map(one.cells.get, needed))]
    for sense in fitting:
        if all(sense.cells.get(column) in (None, "", text) for column, text in said.items()):
            sense.cells |= said
            return sense
    return None


def _edit_examples(sense: _SenseRows, row: EditedRow) -> None:
    """A sense's examples are in its first row only, and any other row may add to them."""
    old, new = (examples_in(cells, Sense) for cells in (row.former, row.cells))
    if old:
        sense.examples[: len(old)] = new
    else:
        sense.examples += new
