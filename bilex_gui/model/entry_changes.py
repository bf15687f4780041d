"""Compares two versions of an entry field by field, and says in words what differs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Extra, Part, Sense, Translation, text_fields

Values = dict[str, Any]
"""A part's own fields by name, without its senses or translations."""

EXTRA = "extra: "
"""Opens the name under which `Values` has all the extra fields of one name."""
_TITLES = {"homograph": "homograph number"}
_VERBS = {Status.ACCEPTED: "Accepted", Status.FORBIDDEN: "Forbade"}
_LONGEST_QUOTE = 80


@dataclass(frozen=True)
class FieldDisagreement:
    """A field that a colleague changed otherwise. The project's own value stands meanwhile."""

    headword: str
    what: str
    """The field and its place, such as "the gender of “Bank”"."""
    own: str
    theirs: str
    reviewer: str
    """The colleague's name, or that of their file."""
    entry_id: str
    part_id: str
    field: str
    """The field's name, or an empty string where one of the two removed the whole part."""


def values_of(part: Part) -> Values:
    values = {
        name: value
        for name, value in vars(part).items()
        if name not in ("id", "senses", "translations", "extras")
    }
    for extra in part.extras:
        values[EXTRA + extra.name] = (*values.get(EXTRA + extra.name, ()), extra)
    return values


def with_values(part: Any, values: Values) -> Any:
    """Return a part with some of the fields that `values_of` names set anew."""
    extras = list(part.extras)
    for name, some in values.items():
        if name.startswith(EXTRA) and tuple(some) != values_of(part).get(name, ()):
            places = [n for n, one in enumerate(extras) if EXTRA + one.name == name]
            first = places[0] if places else len(extras)
            extras = [one for one in extras if EXTRA + one.name != name]
            extras[first:first] = some
    plain = {name: value for name, value in values.items() if not name.startswith(EXTRA)}
    return replace(part, extras=tuple(extras), **plain)


def field_title(part: Part, name: str) -> str:
    titles = _TITLES | {one.name: one.title for one in text_fields(type(part))}
    return titles.get(name, name.removeprefix(EXTRA))


def part_title(entry: Entry, part: Part) -> str:
    """Name a part for a sentence: “Bank”, sense 2, or “bench”."""
    if isinstance(part, Sense) and len(entry.senses) > 1:
        return f"sense {[one.id for one in entry.senses].index(part.id) + 1}"
    return f"“{part.text if isinstance(part, Translation) else entry.headword}”"


def value_text(value: object) -> str:
    if isinstance(value, tuple):
        return "; ".join(one.value if isinstance(one, Extra) else str(one) for one in value)
    return str(value or "")


def changes_between(before: Entry | None, after: Entry | None) -> list[str]:
    """Say what was done to an entry, with a short sentence for each change."""
    if after is None:
        return ["Removed the entry"] if before else []
    old = {part.id: part for part in before.parts()} if before else {}
    new = {part.id: part for part in after.parts()}
    told = []
    for part in new.values():
        former = old.get(part.id)
        if former is None and isinstance(part, Translation):
            former = Translation(part.text, part.status)
            instead = f" in place of “{part.replaces[-1]}”" if part.replaces else ""
            told.append(f"{_VERBS[part.status]} “{part.text}”{instead}")
        elif former is None and isinstance(part, Sense) and len(after.senses) > 1:
            told.append(f"Added {part_title(after, part)}")
        former = former or (Sense() if isinstance(part, Sense) else Entry(after.headword))
        told += _field_changes(after, former, part)
    if before is None:
        return told or ["Added the entry"]
    told += [
        f"Removed {part_title(before, part)}"
        for part in old.values()
        if part.id not in new and (isinstance(part, Translation) or len(before.senses) > 1)
    ]
    return told + _moves(before, after)


def _field_changes(entry: Entry, former: Part, part: Part) -> Iterator[str]:
    old, new, place = values_of(former), values_of(part), part_title(entry, part)
    for name in old | new:
        was, now = old.get(name, ()), new.get(name, ())
        if was == now or name == "replaces":
            continue
        if name in ("headword", "text"):
            yield f"Corrected “{was}” to “{now}”"
        elif name == "status":
            yield f"{_VERBS[now]} {place}"
        elif name == "examples":
            verb = (
                "Added" if len(now) > len(was) else "Removed" if len(now) < len(was) else "Changed"
            )
            yield f"{verb} an example of {place}"
        elif name == "concept":
            yield f"{'Put' if now else 'Took'} {place} {'into a' if now else 'out of its'} concept"
        elif text := value_text(now):
            quoted = text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"
            yield f"Set the {field_title(part, name)} of {place} to “{quoted}”"
        else:
            yield f"Cleared the {field_title(part, name)} of {place}"


def _moves(before: Entry, after: Entry) -> list[str]:
    homes = {one.id: sense.id for sense in before.senses for one in sense.translations}
    moves = [
        f"Moved “{one.text}” to {part_title(after, sense)}"
        for sense in after.senses
        for one in sense.translations
        if len(after.senses) > 1 and homes.get(one.id, sense.id) != sense.id
    ]
    old, new = ([part.id for part in entry.parts()] for entry in (before, after))
    is_reordered = [one for one in old if one in new] != [one for one in new if one in old]
    return moves or (["Changed the order"] if is_reordered else [])
