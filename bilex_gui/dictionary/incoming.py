"""Takes in entries from elsewhere: from a colleague's project, a file, or an edited workbook."""

from collections.abc import Iterable
from functools import reduce
from itertools import chain
from typing import NamedTuple

from bilex_gui.dictionary import three_way
from bilex_gui.dictionary.transaction import Transaction
from bilex_gui.model import entry_edits
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Translation
from bilex_gui.model.entry_changes import (
    FieldDisagreement,
    field_title,
    part_title,
    value_text,
    values_of,
)
from bilex_gui.model.pairs import Pair
from bilex_gui.store.work import disagreements
from bilex_gui.store.work.disagreements import DisputedField
from bilex_gui.store.work.steps import Stamp


class EntryChange(NamedTuple):
    before: Entry | None
    after: Entry | None
    disputed: list[DisputedField]
    """The fields that both sides changed, for `disagreements.add_field`."""


class Intake:
    """Joins incoming entries to the project's own within one transaction."""

    def __init__(self, changes: Transaction, reviewer: str, incoming: Iterable[Entry]) -> None:
        """`reviewer` names who wrote the `incoming` entries: a colleague, or a file."""
        self._changes, self._reviewer = changes, reviewer
        self._claimed = {entry.id for entry in incoming}
        """Our entries that an incoming one stands for, so that no other may be joined to them."""

    def counterpart(self, theirs: Entry) -> Entry | None:
        """Find our entry for theirs: by identifier, or else among those that are spelled alike."""
        if found := self._changes.entry(theirs.id):
            return found
        spelled = self._changes.homographs(entry_edits.one_line(theirs.headword))
        free = [entry for entry in spelled if entry.id not in self._claimed]
        texts = {one.text for one in theirs.translations}
        free.sort(key=lambda entry: entry.homograph != theirs.homograph)
        alike = chain(
            (entry for entry in free if texts & {one.text for one in entry.translations}),
            (entry for entry in free if _may_be_one(entry, theirs)),
        )
        if found := next(alike, None):
            self._claimed.add(found.id)
        return found

    def take(
        self,
        base: Entry | None,
        ours: Entry | None,
        theirs: Entry | None,
        *,
        removes: bool = False,
        version: Stamp | None = None,
    ) -> EntryChange:
        """Apply what they changed since `base`. Only with `removes` do translations go."""
        base, theirs = (entry and entry_edits.tidied(entry) for entry in (base, theirs))
        joined = three_way.join(base, ours, theirs, removes=removes)
        if joined.entry and joined.entry != ours:
            self._changes.put(joined.entry, version=version if joined.entry == theirs else None)
        elif ours and joined.entry is None:
            self._changes.remove(ours.id)
        entry_id = next((entry.id for entry in (ours, theirs) if entry), "")
        return EntryChange(
            ours,
            joined.entry,
            [
                DisputedField(
                    entry_id, *one, _value_at(joined.theirs, *one), joined.theirs, self._reviewer
                )
                for one in joined.disputes
            ],
        )

    def without_settled(
        self, ours: Entry | None, theirs: Entry, base: Entry | None = None
    ) -> tuple[Entry, list[Translation]]:
        """Leave out their translations that we have decided otherwise, or have corrected.

        Return the rest of their entry, and those translations. One that is in `base` as it is
        remains, as `take` knows it for old.
        """
        headword = ours.headword if ours else entry_edits.one_line(theirs.headword)
        corrected = {
            text
            for entry in self._changes.homographs(headword)
            for one in entry.translations
            for text in one.replaces
        }
        own = {one.text: one.status for one in (ours.translations if ours else ())}
        old = {one.id: one for one in (base.translations if base else ())}
        settled = []
        for one in theirs.translations:
            status = self._changes.status(Pair(headword, entry_edits.one_line(one.text)))
            was = old.get(one.id)
            if was and (was.text, was.status) == (one.text, one.status):
                continue
            is_corrected = status is Status.OPEN and one.text in corrected
            if (
                is_corrected
                or status is Status.REJECTED
                or own.get(one.text, one.status) != one.status
            ):
                settled.append(one)
                theirs = (
                    entry_edits.with_fields(theirs, one.id, text=was.text, status=was.status)
                    if was
                    else entry_edits.without_part(theirs, one.id)
                )
                sense_ids = (sense.id for sense in theirs.senses if entry_edits.is_blank(sense))
                theirs = reduce(entry_edits.without_part, list(sense_ids), theirs)
        return theirs, settled

    def dispute(self, change: EntryChange) -> int:
        """List a change's disputed fields for a ruling. Return how many of them are new."""
        return sum(disagreements.add_field(self._changes.step, one) for one in change.disputed)


def describe(ours: Entry | None, disputed: DisputedField) -> FieldDisagreement:
    """Put a disputed field in words, with the value that our entry has now."""
    entry_id, part_id, field, theirs, their_entry, reviewer = disputed
    headword, what = "", "an entry"
    for entry in filter(None, (their_entry, ours)):
        for part in entry.parts():
            if part.id == part_id:
                headword, what = entry.headword, part_title(entry, part)
                what = f"the {field_title(part, field)} of {what}" if field else what
    own = _value_at(ours, part_id, field)
    return FieldDisagreement(headword, what, own, theirs, reviewer, entry_id, part_id, field)


def _value_at(entry: Entry | None, part_id: str, field: str) -> str:
    """Put a disputed field in words or, with no field, say whether the part is still there."""
    part = next((one for one in entry.parts() if one.id == part_id), None) if entry else None
    if part is None:
        return "(removed)"
    return value_text(values_of(part).get(field)) if field else "(kept)"


def _may_be_one(ours: Entry, theirs: Entry) -> bool:
    """Tell whether nothing marks two entries that are spelled alike as homographs."""
    same_number = max(ours.homograph, 1) == max(theirs.homograph, 1)
    return same_number and len({ours.gender, theirs.gender} - {""}) < 2
