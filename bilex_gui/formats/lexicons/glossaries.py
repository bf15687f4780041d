"""Reads a table as a dictionary: it gathers the rows into entries and senses."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from bilex_gui.formats.io.headings import exported_columns
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.tables import Record
from bilex_gui.formats.io.typed_words import (
    UnknownWords,
    answer_in,
    gender_named,
    grammar_named,
    means_preferred,
    part_of_speech_named,
    status_named,
)
from bilex_gui.formats.lexicons import columns, omegat
from bilex_gui.formats.lexicons.columns import (
    HEADWORD_GENDER,
    HOMOGRAPH,
    NOTE,
    PART_OF_SPEECH,
    SENSE,
    SOURCE,
    STATUS,
    TARGET,
    TRANSLATION_NOTE,
    Cells,
    Column,
    description,
    fields_in,
)
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import PREFERRED, Entry, Sense, Translation
from bilex_gui.model.entry_edits import one_line

_ANSWERS = {columns.IS_PREFERRED: PREFERRED, columns.IS_FORBIDDEN: Status.FORBIDDEN.value}
"""The columns that say yes or no to a status. The last has the last word."""
_TYPED = {
    Column(Translation, "part_of_speech"): part_of_speech_named,
    columns.GENDER: gender_named,
    HEADWORD_GENDER: gender_named,
}
_INDICATOR = Column(Sense, "indicator")
_SENSE_NUMBER = re.compile(r"\d[\d.]*[a-z]?\)?|[a-z]|[IVX]+")


def entries(records: Iterable[Record], log: ImportLog) -> Iterator[Entry]:
    by_headword: dict[str, list[Cells]] = defaultdict(list)
    unknown = UnknownWords()
    for record in records:
        row = cells_in(record)
        if not _is_exported(record):
            row = _with_usual_grammar(row)
        by_headword[row.get(SOURCE, "")].append(row)
        if status_in(row) is None:
            unknown.add_status(row[STATUS])
        for answer in _ANSWERS:
            if text := row.get(_unclear(answer)):
                unknown.add_answer(answer.attribute, text)
        if columns.SCORE in row and status_in(row) is not Status.OPEN:
            log.note("The column of scores was left out, as only candidates have a score.")
    unknown.report(log)
    for rows in by_headword.values():
        yield from map(_entry, _homographs(rows))


def cells_in(record: Record) -> Cells:
    """Return a row's cells by what they mean, without stray spaces."""
    if not record.header and record.columns == (0, 1) and len(record.cells) > 2:
        status, note = omegat.parts_of_comment(record.cells[2])
        header = ("", "", "note", *[""] * len(record.cells[3:]), "status")
        record = Record((*record.pair, note, *record.cells[3:], status), header, (0, 1))
    cells: Cells = {}
    is_exported = bool(exported_columns(record.header))
    for column, cell in zip(columns_in(record), record.cells, strict=False):
        if text := columns.text_in(cell, is_exported=is_exported):
            cells[column] = (
                columns.joined(column, [cells[column], text]) if column in cells else text
            )
    for column in {SOURCE, TARGET} & cells.keys():
        cells[column] = one_line(cells[column])
    for column, status in _ANSWERS.items():
        text = cells.pop(column, "")
        if (answer := answer_in(text, column.attribute)) is None:
            cells[_unclear(column)] = text
        elif answer and (status != PREFERRED or status_in(cells) is Status.ACCEPTED):
            cells[STATUS] = status
    if SENSE in cells and not _SENSE_NUMBER.fullmatch(cells[SENSE]):
        cells[_INDICATOR] = columns.joined(
            _INDICATOR, [cells.get(_INDICATOR, ""), cells.pop(SENSE)]
        )
    return cells


def columns_in(record: Record) -> Sequence[Column]:
    return _columns(record.header, record.columns, max(len(record.header), len(record.cells)))


def status_in(row: Cells) -> Status | None:
    """Return a row's status, or None if Bilex does not know its word for it."""
    return status_named(row.get(STATUS, ""))


def number_in(row: Cells, column: Column) -> int:
    """Return a row's homograph or sense number, or 0 if it has none."""
    found = re.fullmatch(r"(\d{1,6})(\.0?)?", row.get(column, ""))
    return int(found[1]) if found else 0


def with_row_note(row: Cells) -> Cells:
    """Return a row whose `note` is not its entry's but its translation's."""
    note = columns.joined(NOTE, [row.get(NOTE, ""), row.get(TRANSLATION_NOTE, "")])
    rest = {column: text for column, text in row.items() if column != NOTE}
    return rest | {TRANSLATION_NOTE: note} if note else rest


def _is_exported(record: Record) -> bool:
    """Tell whether Bilex wrote a table, whose grammar is then as the user wants it."""
    if not exported_columns(record.header):
        return False
    grammar = (one for one in columns_in(record) if one in (*_TYPED, PART_OF_SPEECH))
    return all(columns.heading_of(one) in record.header for one in grammar)


def _unclear(answer: Column) -> Column:
    """Return the extra field for a cell that should say yes or no, and does not."""
    return Column(Translation, "extras", name=f"{answer.attribute}?")


def _with_usual_grammar(row: Cells) -> Cells:
    """Put Bilex's words for those that people type: noun for Subst., feminine for f."""
    row = row | {one: named(row[one]) for one, named in _TYPED.items() if one in row}
    if typed := row.get(PART_OF_SPEECH):
        row[PART_OF_SPEECH], gender = grammar_named(typed)
        if gender:  # nothing tells which side has it
            row[Column(Translation, "extras", name="grammar")] = typed
    return row


@lru_cache(maxsize=64)
def _columns(header: tuple[str, ...], pair: tuple[int, int], width: int) -> Sequence[Column]:
    headings = (
        "" if place in pair else "".join(header[place : place + 1]).strip() or f"column {place + 1}"
        for place in range(width)
    )
    sides = dict(zip(pair, (SOURCE, TARGET), strict=True))
    return [sides.get(place, one) for place, one in enumerate(columns.columns_headed(headings))]


def _homographs(rows: Iterable[Cells]) -> list[list[Cells]]:
    """Part a headword's rows by their homograph numbers and its genders: der See, die See."""
    groups: list[tuple[Cells, list[Cells]]] = []
    for row in rows:
        marks = {one: row[one] for one in (HOMOGRAPH, HEADWORD_GENDER) if one in row}
        fitting = (one for one in reversed(groups) if columns.are_compatible(marks, one[0]))
        # A row with no number is of the first homograph, never of the second.
        if (group := next(fitting, None)) is None or (
            HOMOGRAPH not in group[0] and number_in(row, HOMOGRAPH) > 1
        ):
            groups.append(group := ({}, []))
        group[0].update(marks)
        group[1].append(row)
    return [rows for _, rows in groups]


def _entry(rows: list[Cells]) -> Entry:
    if len({row.get(NOTE) for row in rows}) > 1:
        rows = [with_row_note(row) if TARGET in row else row for row in rows]
    shared = {
        column: columns.joined(column, (row.get(column, "") for row in rows))
        for column in dict.fromkeys(one for row in rows for one in row if one.level is Entry)
    }
    senses = tuple(map(_sense, _senses(rows)))
    return Entry(senses=senses, homograph=number_in(shared, HOMOGRAPH), **fields_in(shared, Entry))


def _senses(rows: Iterable[Cells]) -> list[list[Cells]]:
    """Part an entry's rows by their sense numbers and by what they say of their sense."""
    groups: list[tuple[str, Cells, list[Cells]]] = []
    for row in rows:
        number = str(number_in(row, SENSE) or row.get(SENSE, ""))
        said = {column: _folded(text) for column, text in description(row, Sense).items()}
        fitting = (
            one
            for one in groups
            if one[0] == number
            and (columns.are_compatible(said, one[1]) if number else said == one[1])
        )
        group = next(fitting, None)
        # A wording to avoid is seldom described, and is no sense of its own.
        if not (group or number or said) and groups and status_in(row) is not Status.ACCEPTED:
            group = groups[-1]
        if group is None:
            groups.append(group := (number, {}, []))
        group[1].update(said)
        group[2].append(row)
    senses = [rows for *_, rows in groups]
    numbers = {number_in(rows[0], SENSE) for rows in senses} - {0}
    if len(numbers) == len(senses):
        senses.sort(key=lambda rows: number_in(rows[0], SENSE))
    return senses


def _folded(text: str) -> str:
    """Noun, noun and noun. are one part of speech, typed by different hands."""
    return unicodedata.normalize("NFKC", text).casefold().rstrip(".")


def _sense(rows: Sequence[Cells]) -> Sense:
    said = {column: text for row in rows[::-1] for column, text in description(row, Sense).items()}
    examples = dict.fromkeys(one for row in rows for one in columns.examples_in(row, Sense))
    translations = list(map(_translation, rows))
    sense = replace(Sense(**fields_in(said, Sense)), examples=tuple(examples))
    if said and not any(one.text for one in translations):
        return replace(
            sense,
            examples=sense.examples + tuple(x for one in translations for x in one.examples),
            extras=sense.extras + tuple(x for one in translations for x in one.extras),
        )
    return replace(sense, translations=tuple(translations))


def _translation(row: Cells) -> Translation:
    one = Translation(status=status_in(row) or Status.ACCEPTED, **fields_in(row, Translation))
    is_preferred = means_preferred(row.get(STATUS, "")) and PREFERRED not in one.labels
    return replace(one, labels=(*one.labels, PREFERRED)) if is_preferred else one
