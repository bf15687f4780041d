"""Joins two versions of an entry, given the version that both were made from.

What only one side has changed is taken. Where both changed a field, our value stands and the field
is disputed. With no common version, as for an imported file, the other side only adds.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any, NamedTuple

from bilex_gui.model import entry_edits
from bilex_gui.model.entries import Entry, Part, Sense, Translation
from bilex_gui.model.entry_changes import EXTRA, values_of, with_values


class Dispute(NamedTuple):
    part_id: str
    field: str
    """Empty where one side removed the part, and the other changed it."""


class Joined(NamedTuple):
    entry: Entry | None
    theirs: Entry | None
    """Their version, with our identifiers for the parts that both have."""
    disputes: list[Dispute]


def join(base: Entry | None, ours: Entry | None, theirs: Entry | None, *, removes: bool) -> Joined:
    """Join their changes to ours. Only if `removes` do translations and entries of ours go."""
    if ours is None:
        if base and theirs and _has_additions(base, theirs):
            return Joined(None, theirs, [Dispute(theirs.id, "")])
        return Joined(None if base else theirs, theirs, [])
    if theirs is None:
        base = base and _with_ids(base, _matches(base, ours))
        if base and removes and _has_additions(base, ours):
            return Joined(ours, None, [Dispute(ours.id, "")])
        return Joined(None if base and removes else ours, None, [])
    ids = _matches(base, ours) if base else {}
    ids = _matches(theirs, ours, ids, set(_parts(base)))
    joiner = _Joiner(base and _with_ids(base, ids), ours, _with_ids(theirs, ids), removes)
    return Joined(joiner.joined(), joiner.their_entry, joiner.disputes)


def their_way(ours: Entry | None, theirs: Entry | None, dispute: Dispute) -> Entry | None:
    """Return our entry with a dispute settled for them."""
    own, other = (_parts(entry).get(dispute.part_id) for entry in (ours, theirs))
    if ours is None or theirs is None:
        return theirs
    if other is None:
        return entry_edits.without_part(ours, dispute.part_id) if own else ours
    if own is None:
        sense = entry_edits.sense_of(theirs, other.id)
        if isinstance(other, Translation) and sense.id in _parts(ours):
            return entry_edits.with_translation(ours, other, sense.id)
        absent = (one for one in sense.translations if one.id not in _parts(ours))
        kept = (other,) if isinstance(other, Translation) else tuple(absent)
        return entry_edits.with_sense(ours, replace(sense, translations=kept))
    value: Any = values_of(other).get(dispute.field, ())
    if dispute.field == "text":
        return entry_edits.corrected(ours, own.id, value)
    fields = vars(with_values(own, {dispute.field: value}))
    return entry_edits.with_fields(ours, own.id, **fields)


class _Joiner:
    def __init__(self, base: Entry | None, ours: Entry, theirs: Entry, removes: bool) -> None:
        self.our_entry, self.their_entry, self._removes = ours, theirs, removes
        self._versions = base, ours, theirs
        self._base, self._ours, self._theirs = map(_parts, self._versions)
        self.disputes: list[Dispute] = []

    def joined(self) -> Entry:
        parts = {
            part_id: part
            for part_id in self._ours | self._theirs
            if (part := self._part(part_id)) is not None
        }
        was, own, other = (
            {one.id: sense.id for sense in entry.senses for one in sense.translations}
            if entry
            else {}
            for entry in self._versions
        )
        members: dict[str, list[Translation]] = defaultdict(list)
        for part_id in self._order(lambda entry: entry.translations):
            if part_id in parts:
                is_ours = part_id in own and own[part_id] != was.get(part_id)
                home = own[part_id] if is_ours or part_id not in other else other[part_id]
                members[home].append(parts[part_id])
        senses = []
        for sense_id in self._order(lambda entry: entry.senses):
            # A sense that one side removed stays for the translations that the other put in it.
            if sense_id in parts or members[sense_id]:
                sense: Any = (
                    parts.get(sense_id) or self._ours.get(sense_id) or self._theirs[sense_id]
                )
                senses.append(replace(sense, translations=tuple(members[sense_id])))
        entry: Entry = parts[self.our_entry.id]
        return replace(entry, senses=tuple(senses))

    def _part(self, part_id: str) -> Any:
        base, own, other = (one.get(part_id) for one in (self._base, self._ours, self._theirs))
        if own and other:
            return self._fields(base, own, other)
        kept = own or other
        if base is None or kept is None:
            return kept
        if own and not self._removes and isinstance(own, Translation):
            return own
        if values_of(kept) == values_of(base):
            return None
        self.disputes.append(Dispute(part_id, ""))
        return own

    def _fields(self, base: Part | None, own: Part, other: Part) -> Part:
        was, ours, theirs = values_of(base) if base else {}, values_of(own), values_of(other)
        taken = {}
        for name in theirs | was:
            old, mine, new = (values.get(name) or None for values in (was, ours, theirs))
            if new in (old, mine):
                continue
            if mine == old:
                taken[name] = theirs.get(name, ())
            elif isinstance(mine or new, tuple) and not name.startswith(EXTRA):
                dropped = set(old or ()) - set(new or ())
                added = (one for one in new or () if one not in (old or ()))
                taken[name] = tuple(
                    dict.fromkeys([*(one for one in mine or () if one not in dropped), *added])
                )
            elif name not in ("homograph", "concept"):
                self.disputes.append(Dispute(own.id, name))
        joined: Part = with_values(own, taken)
        return joined

    def _order(self, parts_of: Callable[[Entry], Sequence[Part]]) -> list[str]:
        """Return the identifiers in their order if only they changed it, and else in ours."""
        was, own, other = (
            [part.id for part in parts_of(entry)] if entry else [] for entry in self._versions
        )
        is_ours = not was or not _agree_in_order(own, was)
        first, second = (own, other) if is_ours or other == was else (other, own)
        order = list(first)
        for place, part_id in enumerate(second):
            if part_id not in order:
                # Our own stay beside their neighbours; what they added goes last.
                after = order.index(second[place - 1]) + 1 if place else 0
                order.insert(after if second is own else len(order), part_id)
        return order


def _parts(entry: Entry | None) -> dict[str, Part]:
    return {part.id: part for part in entry.parts()} if entry else {}


def _agree_in_order(one: Sequence[str], other: Sequence[str]) -> bool:
    return [item for item in one if item in other] == [item for item in other if item in one]


def _has_additions(base: Entry, later: Entry) -> bool:
    """Tell whether a later version says anything that its base did not."""
    known = _parts(base)
    return any(
        part.id not in known
        or values_of(part) | {"homograph": 0} != values_of(known[part.id]) | {"homograph": 0}
        for part in later.parts()
    )


def _matches(
    entry: Entry, ours: Entry, settled: Mapping[str, str] | None = None, old: Set[str] = frozenset()
) -> dict[str, str]:
    """Map an entry's identifiers to those of our parts that are the same thing.

    A version from another project or from a file has identifiers of its own, so its parts are
    known by what they say. `settled` has the matches of its base, whose parts are `old`.
    """
    own = _parts(ours)
    ids = {**(settled or {}), entry.id: ours.id}
    ids |= {part.id: part.id for part in entry.parts() if part.id in own and part.id not in ids}

    def match(part: Part, choices: Iterable[Part]) -> None:
        if part.id not in ids and part.id not in old:
            taken = set(ids.values())
            if found := next((one for one in choices if one.id not in taken), None):
                ids[part.id] = found.id

    for alike in (_say_the_same, _share_a_translation, could_be_one_sense):
        for sense in entry.senses:
            if alike is not could_be_one_sense or len(entry.senses) == len(ours.senses) == 1:
                match(sense, (one for one in ours.senses if alike(sense, one)))
    for is_within_sense in (True, False):
        for sense in entry.senses:
            home = own.get(ids.get(sense.id, ""))
            near = home.translations if isinstance(home, Sense) else ()
            for one in sense.translations:
                # A sense that is described otherwise may well have the same translation.
                if is_within_sense or not _description(sense):
                    choices = near if is_within_sense else ours.translations
                    match(one, (other for other in choices if other.text == one.text))
    return ids


def _description(sense: Sense) -> tuple[str, ...]:
    return tuple(
        filter(None, (sense.concept, sense.indicator, sense.definition, sense.target_definition))
    )


def _say_the_same(one: Sense, other: Sense) -> bool:
    if one.concept and one.concept == other.concept:
        return True
    return values_of(one) == values_of(other) and (
        bool(_description(one)) or _texts(one) == _texts(other)
    )


def _share_a_translation(one: Sense, other: Sense) -> bool:
    return _are_compatible(one, other, "concept", "part_of_speech", "indicator") and bool(
        _texts(one) & _texts(other)
    )


def could_be_one_sense(one: Sense, other: Sense) -> bool:
    """Tell whether nothing that describes two senses is at odds."""
    names = "concept", "part_of_speech", "indicator", "definition", "subject"
    return _are_compatible(one, other, *names)


def _are_compatible(one: Sense, other: Sense, *names: str) -> bool:
    return all(len({getattr(one, name), getattr(other, name)} - {""}) < 2 for name in names)


def _texts(sense: Sense) -> set[str]:
    return {one.text for one in sense.translations}


def _with_ids(entry: Entry, ids: Mapping[str, str]) -> Entry:
    def renamed(part: Any, **members: Any) -> Any:
        return replace(part, id=ids.get(part.id, part.id), **members)

    senses = (
        renamed(sense, translations=tuple(map(renamed, sense.translations)))
        for sense in entry.senses
    )
    result: Entry = renamed(entry, senses=tuple(senses))
    return result
