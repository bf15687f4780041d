"""A dictionary as a table, with a row for each translation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bilex_gui.formats.lexicons import columns
from bilex_gui.formats.lexicons.columns import Cells, cells_of
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Entry, Sense
from bilex_gui.model.entry_edits import is_blank
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.progress import advancing


class PartIds(NamedTuple):
    """The identifiers of what a row shows. A sense with no translation has a row too."""

    entry: str
    sense: str
    translation: str


class EntryRow(NamedTuple):
    cells: Cells
    ids: PartIds


def entry_rows(lexicon: Lexicon) -> list[EntryRow]:
    """Each row repeats the fields of its entry and sense, so that it can be sorted and filtered."""
    entries = [
        entry
        for entry in lexicon.entries
        if entry.translations
        or any(one.definition or one.target_definition for one in entry.senses)
    ]
    if left_out := len(lexicon.entries) - len(entries):
        lexicon.losses["entries with neither a translation nor a definition"] += left_out
    if empty := sum(not x.value for one in entries for part in one.parts() for x in part.extras):
        lexicon.losses["extra fields with no value"] += empty
    has_senses = any(len(_senses(entry)) > 1 for entry in entries)
    return [
        row
        for entry in advancing(entries, lexicon.advance)
        for row in _rows(entry, lexicon, has_senses)
    ]


def as_texts(rows: Sequence[EntryRow]) -> list[list[str]]:
    """Return a header and the rows. A column that nothing would fill is left out."""
    filled = columns.in_export_order(column for row in rows for column in row.cells)
    return [
        list(map(columns.heading_of, filled)),
        *([row.cells.get(column, "") for column in filled] for row in rows),
    ]


def _rows(entry: Entry, lexicon: Lexicon, has_senses: bool) -> Iterator[EntryRow]:
    shared = cells_of(entry)
    if entry.homograph:
        shared[columns.HOMOGRAPH] = str(entry.homograph)
    # A table whose rows had different notes comes out as it went in.
    has_row_notes = (
        not entry.note
        and len({one.note for one in entry.translations}) > 1
        and all(sense.translations for sense in _senses(entry))
    )
    for number, sense in enumerate(_senses(entry), 1):
        own = shared | cells_of(sense) | ({columns.SENSE: str(number)} if has_senses else {})
        if not sense.translations:
            yield EntryRow(own, PartIds(entry.id, sense.id, ""))
        for one in sense.translations:
            cells = own | cells_of(one) | {columns.STATUS: one.status.value}
            if (score := lexicon.scores.get(Pair(entry.headword, one.text))) is not None:
                cells[columns.SCORE] = f"{score:.6g}"
            if has_row_notes and one.note:
                cells[columns.NOTE] = cells.pop(columns.TRANSLATION_NOTE)
            yield EntryRow(cells, PartIds(entry.id, sense.id, one.id))
            own = {column: text for column, text in own.items() if not column.example}


def _senses(entry: Entry) -> list[Sense]:
    return [sense for sense in entry.senses if not is_blank(sense)]
