"""Puts back into a workbook's entries what its export did not show, so that no edit wipes it."""

from collections.abc import Callable, Set
from dataclasses import replace
from typing import Any

from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.model.entries import Entry, Example, Part
from bilex_gui.model.entry_changes import Values, values_of, with_values


class Unseen:
    """Compares the project's entry with what an export of it would show."""

    def __init__(self, ours: Entry, left_out: Set[str]) -> None:
        self._left_out = left_out
        self._whole = {part.id: part for part in ours.parts()}
        self._shown = {part.id: _as_in_cells(part) for part in cleaned(ours, left_out).parts()}

    def restored(self, base: Entry, theirs: Entry) -> tuple[Entry, Entry]:
        """Give each field that reads as the project's would the project's value, in full.

        A field that they filled without seeing its value stays empty in `base`, so that it counts
        as changed on both sides.
        """
        edited = {part.id: values_of(part) for part in theirs.parts()}

        def old_part(part: Any) -> Any:
            own, other = values_of(part), edited.get(part.id, {})
            filled = {
                name: own.get(name, ()) for name in other if other[name] and not own.get(name)
            }
            return with_values(self.part(part), filled)

        return _mapped(base, old_part), _mapped(theirs, self.part)

    def part(self, part: Any, former_id: str = "") -> Any:
        """Restore one part. `former_id` names it in the project's entry, if its own does not."""
        if (part_id := former_id or part.id) not in self._whole:
            return part
        own, shown = values_of(part), values_of(self._shown[part_id])
        whole = values_of(self._whole[part_id])
        values: Values = {name: whole[name] for name in whole if own.get(name) == shown.get(name)}
        if "examples" in own and "examples" not in values and shown["examples"]:
            known = list(zip(shown["examples"], whole["examples"], strict=False))
            values["examples"] = tuple(self._example(one, known) for one in own["examples"])
        return with_values(part, values)

    def _example(self, example: Example, known: list[tuple[Example, Example]]) -> Example:
        for shown, whole in known:
            if example == shown:
                return whole
        for shown, whole in known:
            if {example.source, example.target} & {shown.source, shown.target} - {""}:
                hidden = self._left_out & vars(example).keys()
                values = {name: getattr(example, name) or getattr(whole, name) for name in hidden}
                return replace(example, **values)
        return example


def _mapped(entry: Entry, change: Callable[[Any], Any]) -> Entry:
    senses = (
        replace(change(sense), translations=tuple(map(change, sense.translations)))
        for sense in entry.senses
    )
    result: Entry = replace(change(entry), senses=tuple(senses))
    return result


def _as_in_cells(part: Part | Example) -> Any:
    """Return a part without what a table never has: markup, and the wordings that it replaces."""
    values: Values = {"extras": tuple(replace(x, markup="") for x in part.extras if x.value)}
    if hasattr(part, "examples"):
        values["examples"] = tuple(map(_as_in_cells, part.examples))
    if hasattr(part, "replaces"):
        values["replaces"] = ()
    return replace(part, **values)
