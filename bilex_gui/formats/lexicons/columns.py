"""The columns of a dictionary's table: their headings, and the fields that they stand for."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from bilex_gui.formats.io.headings import ROW_ID_HEADING
from bilex_gui.formats.io.typed_words import field_named
from bilex_gui.formats.lexicons.formulas import unguarded
from bilex_gui.model.entries import Entry, Example, Extra, Part, Sense, Translation, text_fields
from bilex_gui.model.entry_edits import one_line


class Column(NamedTuple):
    level: type
    """`Entry`, `Sense` or `Translation`."""
    attribute: str
    """That of the level or, if `example` is given, of that example."""
    example: str = ""
    """Which of the level's examples it belongs to, such as "example 2"."""
    name: str = ""
    """The name of an extra field."""
    repeat: int = 0
    """How many extra fields of that name come before it. The second is headed `name [2]`."""


Cells = dict[Column, str]
"""The cells of a row that hold something."""

SOURCE, TARGET = Column(Entry, "headword"), Column(Translation, "text")
STATUS, SCORE = Column(Translation, "status"), Column(Translation, "score")
HOMOGRAPH, SENSE = Column(Entry, "homograph"), Column(Sense, "number")
NOTE, TRANSLATION_NOTE = Column(Entry, "note"), Column(Translation, "note")
HEADWORD_GENDER, PART_OF_SPEECH = Column(Entry, "gender"), Column(Sense, "part_of_speech")
CONCEPT = Column(Sense, "concept")
GENDER, ROW_ID = Column(Translation, "gender"), Column(Translation, "row id")
IS_FORBIDDEN, IS_PREFERRED = Column(Translation, "forbidden"), Column(Translation, "preferred")

_LEVELS: dict[type, str] = {Entry: "headword", Sense: "sense", Translation: "translation"}
HEADINGS = {
    SOURCE: "source",
    TARGET: "target",
    STATUS: "status",
    SCORE: "score",
    PART_OF_SPEECH: "part of speech",
    Column(Sense, "subject"): "subject",
    NOTE: "note",
    HOMOGRAPH: "homograph",
    SENSE: "sense",
    Column(Sense, "indicator"): "indicator",
    Column(Sense, "definition"): "definition",
    GENDER: "gender",
    HEADWORD_GENDER: "headword gender",
    Column(Translation, "labels"): "labels",
    Column(Entry, "pronunciation"): "pronunciation",
    Column(Entry, "forms"): "headword forms",
    Column(Entry, "variants"): "variants",
    Column(Sense, "target_definition"): "translated definition",
    Column(Translation, "forms"): "translation forms",
    CONCEPT: "concept id",
}
"""In the order of an export. Any other field is headed by its level and title: `sense note`."""
HEADINGS |= {
    column: f"{word} {one.title}"
    for level, word in _LEVELS.items()
    for one in text_fields(level)
    if (column := Column(level, one.name)) not in HEADINGS
}

_BY_HEADING = {heading: one for one, heading in HEADINGS.items() if one not in (SOURCE, TARGET)}
_BY_HEADING[ROW_ID_HEADING] = ROW_ID
_BY_FIELD = {
    "part of speech": PART_OF_SPEECH,
    "gender": GENDER,
    "subject field": Column(Sense, "subject"),
    "definition": Column(Sense, "definition"),
    "label": Column(Translation, "labels"),
    "note": NOTE,
    "term status": STATUS,
    "forbidden": IS_FORBIDDEN,
    "preferred": IS_PREFERRED,
}
"""The columns that people head in other words and languages too."""
_EXAMPLE_HEADINGS = {"source": "", "target": " translation"} | {
    one.name: f" {one.title}" for one in text_fields(Example)
}
_EXAMPLE = re.compile(r"(general )?(?:example|context)(?: sentence)?s?(?: \d+)?")
_REPEATED = re.compile(r"(.*) \[([2-9]|[1-9]\d{1,3})\]")
_LIST_ITEM = re.compile(r"(?:\\[\\;]|[^;\n])+")


def text_in(cell: str, *, is_exported: bool = False) -> str:
    """Return a cell's text without stray spaces, and without its guards against formulas."""
    lines = unguarded(cell, throughout=is_exported).splitlines()
    return "\n".join(map(one_line, lines)).strip()


def heading_of(column: Column) -> str:
    if column.attribute != "extras":
        is_example = bool(column.example)
        return (
            column.example + _EXAMPLE_HEADINGS[column.attribute] if is_example else HEADINGS[column]
        )
    name = f"{column.name} [{column.repeat + 1}]" if column.repeat else column.name
    is_plain = _column_headed(column.name) == column._replace(repeat=0)
    if is_plain and column.name not in ("", "source", "target"):
        return name
    return f"{column.example or _LEVELS[column.level]}: {name}"


def columns_headed(headings: Iterable[str]) -> list[Column]:
    """Return the column that each heading stands for. An unknown one is a translation's extra."""
    columns, seen = [], Counter[Column]()
    for heading in headings:
        column = _column_headed(" ".join(unguarded(heading, throughout=True).split()))
        place = 0
        if numbered := _REPEATED.fullmatch(column.name):
            column, place = column._replace(name=numbered[1]), int(numbered[2]) - 1
        repeat = max(seen[column], place)
        seen[column] = repeat + 1
        if column.attribute == "extras":
            column = column._replace(repeat=repeat)
        elif column.example and repeat:
            column = column._replace(example=f"{column.example} ({repeat})")
        columns.append(column)
    return columns


def cells_of(part: Part) -> Cells:
    """Return a part's own fields as cells, but for its status and its number."""
    level = type(part)
    cells = _field_cells(part, Column(level, ""))
    if isinstance(part, Sense):
        cells[CONCEPT] = part.concept
    for number, example in enumerate(() if isinstance(part, Entry) else part.examples, 1):
        name = f"{'general ' if level is Sense else ''}example {number}"
        cells[Column(level, "source", name)] = example.source
        cells[Column(level, "target", name)] = example.target
        cells |= _field_cells(example, Column(level, "", name))
    return {column: text for column, text in cells.items() if text}


def fields_in(cells: Mapping[Column, str], level: type) -> dict[str, Any]:
    """Return what cells say of one level, as arguments for its class. The reverse of `cells_of`."""
    values = _field_values(cells, level, "")
    if level is Sense:
        values["concept"] = cells.get(CONCEPT, "")
    if level is not Entry:
        values["examples"] = examples_in(cells, level)
    return values


def examples_in(cells: Mapping[Column, str], level: type) -> tuple[Example, ...]:
    names = dict.fromkeys(one.example for one in cells if one.example and one.level is level)
    return tuple(
        Example(
            cells.get(Column(level, "source", name), ""),
            cells.get(Column(level, "target", name), ""),
            **_field_values(cells, level, name),
        )
        for name in sorted(names, key=_number_in)
    )


def description(cells: Mapping[Column, str], level: type) -> Cells:
    """Return the cells that all rows of an entry, or of a sense, repeat. Numbers are left out."""
    return {
        column: text
        for column, text in cells.items()
        if column.level is level and not column.example and column not in (SOURCE, HOMOGRAPH, SENSE)
    }


def are_compatible(one: Mapping[Column, str], other: Mapping[Column, str]) -> bool:
    return all(other.get(column, text) == text for column, text in one.items())


def joined(column: Column, texts: Iterable[str]) -> str:
    """Put several texts for one field into one cell, each once."""
    is_long = any(one.is_long and one.name == column.attribute for one in text_fields(column.level))
    return ("\n" if is_long else "; ").join(dict.fromkeys(filter(None, texts)))


def in_export_order(columns: Iterable[Column]) -> list[Column]:
    """Sort columns: plain fields, examples, extras. Each example gets both of its sentences'."""
    given = dict.fromkeys(columns)
    examples = {(one.level, one.example) for one in given if one.example}
    ordered = [one for one in HEADINGS if one in given]
    for level, name in sorted(examples, key=lambda one: (one[0] is Sense, _number_in(one[1]))):
        sentences = [Column(level, "source", name), Column(level, "target", name)]
        ordered += dict.fromkeys([*sentences, *(one for one in given if one.example == name)])
    return ordered + [one for one in given if one.attribute == "extras" and not one.example]


def _column_headed(heading: str) -> Column:
    owner, colon, name = heading.partition(":")
    words = " ".join(re.split(r"[\s_-]+", owner.lower())).strip()
    example = _EXAMPLE.match(words)
    level = Sense if example and example[1] else Translation
    if name.strip() or (colon and words in _LEVELS.values()):
        if example and example[0] == words:
            return Column(level, "extras", words, name.strip())
        named = (
            Column(one, "extras", "", name.strip()) for one in _LEVELS if _LEVELS[one] == words
        )
        return next(named, Column(Translation, "extras", name=heading))
    for attribute, ending in _EXAMPLE_HEADINGS.items():
        if example and words == example[0] + ending:
            return Column(level, attribute, example[0])
    known = _BY_HEADING.get(words) or _BY_FIELD.get(field_named(words))
    return known or Column(Translation, "extras", name=heading)


def _field_cells(part: Part | Example, place: Column) -> Cells:
    cells, seen = {}, Counter[str]()
    for one in text_fields(type(part)):
        if value := getattr(part, one.name):
            cells[place._replace(attribute=one.name)] = _list_text(value) if one.is_list else value
    for extra in part.extras:
        column = place._replace(attribute="extras", name=extra.name, repeat=seen[extra.name])
        cells[column] = extra.value
        seen[extra.name] += 1
    return cells


def _field_values(cells: Mapping[Column, str], level: type, example: str) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for one in text_fields(Example if example else level):
        text = cells.get(Column(level, one.name, example), "")
        values[one.name] = _list_items(text) if one.is_list else text
    values["extras"] = tuple(
        Extra(column.name, text)
        for column, text in cells.items()
        if text and column[:3] == (level, "extras", example)
    )
    return values


def _list_text(items: Sequence[str]) -> str:
    return "; ".join(re.sub(r"[\\;]", r"\\\g<0>", item) for item in items)


def _list_items(text: str) -> tuple[str, ...]:
    items = (re.sub(r"\\([\\;])", r"\1", item).strip() for item in _LIST_ITEM.findall(text))
    return tuple(dict.fromkeys(filter(None, items)))


def _number_in(example: str) -> int:
    return int(found[0]) if (found := re.search(r"\d{1,9}", example)) else 0
