"""A dictionary as a table, with a row for each pair."""

import re
from collections.abc import Iterator, Sequence

from bilex_gui.formats.lexicons.entry_parts import examples_of, general_examples
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Example

_DETAILS = ("part of speech", "subject", "note")
_COLUMNS = ("source", "target", "status", "score", *_DETAILS)
_FORMULA = re.compile("'*[=+@-]")


def guarded(cell: str) -> str:
    """A spreadsheet would run -ung or =x as a formula; an apostrophe tells it not to.

    Text with such an apostrophe of its own gets a second, so that reading can always take one off.
    """
    return f"'{cell}" if _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell.removeprefix("'") if _FORMULA.match(cell) else cell


def rows_of(dictionary: Lexicon) -> list[list[str]]:
    """A header and the rows. A column that nothing would fill is left out."""
    records = list(_records(dictionary))
    filled = {heading for record in records for heading, cell in record.items() if cell}
    header = [heading for heading in _COLUMNS if heading in filled]
    for kind in ("example", "general example"):
        number = 1
        while filled.intersection(headings := _example_headings(kind, number)):
            header += headings
            number += 1
    return [header, *([record.get(heading, "") for heading in header] for record in records)]


def _records(dictionary: Lexicon) -> Iterator[dict[str, str]]:
    """Each row repeats its entry's details, so that the table can be sorted and filtered."""
    for entry in dictionary.entries:
        for place, pair in enumerate(entry.translations):
            score = dictionary.scores.get(pair.pair)
            cells = (*pair.pair, pair.status.value, "" if score is None else f"{score:.6g}")
            yield (
                dict(zip(_COLUMNS, (*cells, *entry.details), strict=True))
                | _example_cells("example", examples_of(entry, pair))
                | _example_cells("general example", [] if place else general_examples(entry))
            )


def _example_cells(kind: str, examples: Sequence[Example]) -> dict[str, str]:
    return {
        heading: text
        for number, one in enumerate(examples, 1)
        for heading, text in zip(
            _example_headings(kind, number), (one.source, one.target), strict=True
        )
    }


def _example_headings(kind: str, number: int) -> tuple[str, str]:
    return f"{kind} {number}", f"{kind} {number} translation"
