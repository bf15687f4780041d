"""Holds the fields of single translations in one custom field of their sense.

FieldWorks joins the glosses of a sense into one text, but it shows and keeps a custom field.
That has lines such as "Bank | gender | feminine", quoted where needed as in a CSV file.
"""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Extra, Translation, text_fields

_FIELDS = {one.title: one for one in text_fields(Translation) if one.name != "text"}
_STATUS, _EXTRA = "status", "extra"
_STATUSES = {str(one): one for one in (Status.ACCEPTED, Status.FORBIDDEN, Status.OPEN)}


def details_text(translations: Sequence[Translation], with_status: Sequence[Translation]) -> str:
    def rows(one: Translation) -> Iterator[tuple[str, ...]]:
        if one in with_status:
            yield _STATUS, str(one.status)
        for title, field in _FIELDS.items():
            value = getattr(one, field.name)
            yield from ((title, text) for text in (value if field.is_list else [value]) if text)
        yield from ((_EXTRA, extra.name, extra.value) for extra in one.extras)

    return "\n".join(
        " | ".join(map(_quoted, (one.text, *row))) for one in translations for row in rows(one)
    )


def _quoted(cell: str) -> str:
    is_plain = cell and not cell.startswith('"') and "|" not in cell and "\n" not in cell
    return cell if is_plain else '"{}"'.format(cell.replace('"', '""'))


def with_details(glosses: Sequence[Translation], details: str) -> list[Translation] | None:
    """Return a sense's translations, or None if the field is not as `details_text` writes it."""
    try:
        lines = (f"{line}\n" for line in details.splitlines())
        table = csv.reader(lines, delimiter="|", skipinitialspace=True)
        rows = [[cell.strip() for cell in row] for row in table if row]
    except csv.Error:
        return None
    named = {row[0] for row in rows}
    found: dict[str, Translation] = {}
    for gloss in glosses:
        parts = gloss.text.split("; ")
        was_joined = gloss.text not in named and not named.isdisjoint(parts)
        found |= {
            text: replace(gloss, text=text) for text in (parts if was_joined else [gloss.text])
        }
    glossed = set(found)
    for text, *cells in rows:
        one = found.get(text)
        changes: dict[str, Any]
        match cells:
            # The sense's own status, which FieldWorks users edit, holds for its glosses.
            case [title, _] if title == _STATUS and text in glossed:
                continue
            case [title, value] if (
                title == _STATUS
                and value in _STATUSES
                and (_STATUSES[value] is not Status.ACCEPTED)
            ):
                one, changes = one or Translation(text), {"status": _STATUSES[value]}
            case [title, name, value] if one and title == _EXTRA:
                changes = {"extras": (*one.extras, Extra(name, value))}
            case [title, value] if one and (field := _FIELDS.get(title)):
                changes = {
                    field.name: (*getattr(one, field.name), value) if field.is_list else value
                }
            case [title, _] if title == _STATUS:  # Its gloss has been reworded or removed.
                continue
            case _:
                return None
        found[text] = replace(one, **changes)
    return list(found.values())
