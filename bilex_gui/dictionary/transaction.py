"""The one way to change entries and decisions, which keeps the two in agreement.

A pair is accepted or forbidden exactly when an entry has it as a translation with that status.
Rejected pairs are in no entry. Whatever one transaction changes is one step to undo.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from bilex_gui.model import entry_edits
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry, Sense, Translation
from bilex_gui.model.pairs import Languages, Pair
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import (
    Advance,
    Progress,
    advancing,
    no_advance,
    no_progress,
    portion,
)
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions, entries
from bilex_gui.store.work.steps import Stamp, UndoableStep, undoable_step
from bilex_gui.text.folding import key_of, keys_of


class Transaction:
    """Reads through to the project, and holds what is changed until it ends."""

    def __init__(self, step: UndoableStep, languages: Languages) -> None:
        self.step, self._languages = step, languages
        self._stored: dict[str, Entry | None] = {}
        self._current: dict[str, Entry | None] = {}
        self._ids_by_key: dict[str, dict[str, None]] = {}
        self._decided: dict[str, dict[Pair, Decision]] = {}
        self._touched: dict[str, None] = {}
        """The headwords, in their exact spellings, whose entries or rejections have changed."""
        self._rejections: dict[str, dict[str, bool]] = defaultdict(dict)
        self._credits: dict[Pair, Decision] = {}
        self._versions: dict[str, tuple[Entry, Stamp]] = {}

    def entry(self, entry_id: str) -> Entry | None:
        if entry_id not in self._stored:
            self._stored[entry_id] = self._current[entry_id] = entries.with_id(
                self.step.db, entry_id
            )
        return self._current[entry_id]

    def require_entry(self, entry_id: str) -> Entry:
        if (entry := self.entry(entry_id)) is None:
            raise BilexError("That entry has been removed meanwhile.")
        return entry

    def homographs(self, headword: str) -> list[Entry]:
        """Return the entries that are spelled exactly so, by their homograph numbers."""
        found = (self._current[entry_id] for entry_id in self._ids_of(headword))
        spelled = (entry for entry in found if entry and entry.headword == headword)
        return sorted(spelled, key=lambda entry: entry.homograph)

    def status(self, pair: Pair) -> Status:
        """Return a pair's status as it would be if the transaction ended now."""
        if found := self._translations(pair.source).get(pair.target):
            return found.status
        stored = self._decisions(pair.source).get(pair)
        was_rejected = stored is not None and stored.status is Status.REJECTED
        is_rejected = self._rejections[pair.source].get(pair.target, was_rejected)
        return Status.REJECTED if is_rejected else Status.OPEN

    def put(self, entry: Entry, *, version: Stamp | None = None) -> None:
        """Add or replace an entry. `version` is the stamp of a colleague who wrote it just so."""
        entry = entry_edits.tidied(entry)
        if not self._key(entry.headword):
            raise BilexError("An entry needs a headword.")
        for one in entry.translations:
            if not key_of(one.text, self._languages.target):
                raise BilexError("A pair needs both a headword and a translation.")
            if one.status not in (Status.ACCEPTED, Status.FORBIDDEN):
                raise BilexError(
                    f"A translation is accepted or forbidden, but “{one.text}” is {one.status}."
                )
        self.remove(entry.id)
        self._ids_of(entry.headword)[entry.id] = None
        self._current[entry.id], self._touched[entry.headword] = entry, None
        if version:
            self._versions[entry.id] = entry, version

    def remove(self, entry_id: str) -> None:
        if former := self.entry(entry_id):
            self._ids_of(former.headword)
            self._current[entry_id], self._touched[former.headword] = None, None

    def put_unless_blank(self, entry: Entry) -> None:
        self.remove(entry.id) if entry_edits.is_blank(entry) else self.put(entry)

    def decide(
        self, pair: Pair, status: Status, *, replaces: str | None = None, sense_id: str = ""
    ) -> None:
        """Give a pair a status. A new translation goes to the sense named, or else to the first."""
        pair = Pair(*map(entry_edits.one_line, pair))
        if not all(keys_of(*pair, self._languages)):
            raise BilexError("A pair needs both a headword and a translation.")
        self._touched[pair.source] = None
        self._rejections[pair.source][pair.target] = status is Status.REJECTED
        is_kept = status in (Status.ACCEPTED, Status.FORBIDDEN)
        homographs, is_there = self.homographs(pair.source), False
        for entry in homographs:
            for one in entry.translations:
                if one.text == pair.target:
                    is_there = True
                    if is_kept:
                        earlier = dict.fromkeys([*one.replaces, *([replaces] if replaces else [])])
                        entry = entry_edits.with_fields(
                            entry, one.id, status=status, replaces=tuple(earlier)
                        )
                    else:
                        entry = entry_edits.withdrawn(entry, one.id)
                    self.put_unless_blank(entry)
        if is_kept and not is_there:
            new = Translation(pair.target, status, replaces=(replaces,) if replaces else ())
            holder = next(
                (one for one in homographs if any(sense.id == sense_id for sense in one.senses)),
                None,
            )
            entry = holder or next(iter(homographs), Entry(pair.source))
            self.put(entry_edits.with_translation(entry, new, sense_id if holder else ""))

    def credit(self, decision: Decision) -> None:
        """If this pair ends up newly decided so, keep this reviewer's name and time on it."""
        self._credits[decision.pair] = decision

    def write(self, advance: Advance = no_advance) -> None:
        """Add all changes to the step."""
        self._share_definitions()
        for headword in with_pauses(list(self._touched)):
            self._number_homographs(headword)
        for entry_id, entry in advancing(self._current.items(), portion(advance, 0, 2)):
            if entry is self._stored[entry_id] or entry == self._stored[entry_id]:
                continue
            if entry is None:
                entries.remove(self.step, entry_id)
            else:
                theirs, stamp = self._versions.get(entry_id, (None, None))
                entries.put(
                    self.step, self._key(entry.headword), entry, stamp if entry == theirs else None
                )
        for headword in advancing(self._touched, portion(advance, 1, 2)):
            self._write_decisions(headword)

    def _write_decisions(self, headword: str) -> None:
        translations, stored = self._translations(headword), self._decisions(headword)
        formerly = (pair.target for pair in stored if pair.source == headword)
        for target in dict.fromkeys([*translations, *self._rejections[headword], *formerly]):
            pair, found = Pair(headword, target), translations.get(target)
            replaces = found.replaces[-1] if found and found.replaces else None
            decision = Decision(*pair, found.status if found else self.status(pair), replaces)
            if decision != stored.get(pair, Decision(*pair, Status.OPEN)):
                if (theirs := self._credits.get(pair)) and theirs.status is decision.status:
                    decision = replace(decision, reviewer=theirs.reviewer, when=theirs.when)
                decisions.put(self.step, keys_of(*pair, self._languages), decision)

    def _translations(self, headword: str) -> dict[str, Translation]:
        """Map each text to its translation. One that any sense accepts counts as accepted."""
        found: dict[str, Translation] = {}
        for entry in self.homographs(headword):
            for one in entry.translations:
                if found.setdefault(one.text, one).status is not Status.ACCEPTED:
                    found[one.text] = one
        return found

    def _number_homographs(self, headword: str) -> None:
        """Numbers that a file or the user gave stay, until one of the homographs goes."""
        spelled = self.homographs(headword)
        ids = {entry.id for entry in spelled}
        stored = filter(None, map(self._stored.get, self._ids_of(headword)))
        before = {entry.id for entry in stored if entry.headword == headword}
        # Those that were there come first, and of the new ones those that bring a number.
        spelled.sort(key=lambda entry: not entry.homograph and entry.id not in before)
        numbers = [entry.homograph for entry in spelled]
        are_sound = len(numbers) == 1 or (all(numbers) and len(set(numbers)) == len(numbers))
        if before - ids or not are_sound:
            for number, entry in enumerate(spelled, 1):
                self._current[entry.id] = replace(
                    entry, homograph=number if len(spelled) > 1 else 0
                )

    def _share_definitions(self) -> None:
        """Give an edited definition to all senses of its concept, and fill those that have none."""
        edited: dict[str, dict[str, str]] = {}
        for entry_id, entry in self._current.items():
            former = self._stored[entry_id]
            before = (
                {(one.id, one.concept): _definitions(one) for one in former.senses}
                if former
                else {}
            )
            for sense in entry.senses if entry else ():
                was, now = before.get((sense.id, sense.concept)), _definitions(sense)
                if sense.concept and was != now:
                    edited.setdefault(sense.concept, {}).update(now.items() - (was or now).items())
        for entry in entries.with_concepts(self.step.db, edited) if edited else ():
            self._remember(entry)
        members = [
            (entry.id, sense)
            for entry in filter(None, self._current.values())
            for sense in entry.senses
            if sense.concept in edited
        ]
        known: dict[str, dict[str, str]] = defaultdict(dict)
        for _, sense in members:
            known[sense.concept] |= {
                name: text for name, text in _definitions(sense).items() if text
            }
        for entry_id, sense in members:
            own = {name: text for name, text in _definitions(sense).items() if text}
            shared = known[sense.concept] | own | edited[sense.concept]
            self._current[entry_id] = entry_edits.with_fields(
                self.require_entry(entry_id), sense.id, **shared
            )

    def _decisions(self, headword: str) -> dict[Pair, Decision]:
        if (key := self._key(headword)) not in self._decided:
            self._decided[key] = {one.pair: one for one in decisions.of_headword(self.step.db, key)}
        return self._decided[key]

    def _ids_of(self, headword: str) -> dict[str, None]:
        """Return the entries that have, or had, this headword in any letter case."""
        if (key := self._key(headword)) not in self._ids_by_key:
            stored = entries.with_key(self.step.db, key)
            self._ids_by_key[key] = {self._remember(entry): None for entry in stored}
        return self._ids_by_key[key]

    def _remember(self, entry: Entry) -> str:
        if entry.id not in self._stored:
            self._stored[entry.id] = self._current[entry.id] = entry
        return entry.id

    def _key(self, headword: str) -> str:
        return key_of(headword, self._languages.source)


def _definitions(sense: Sense) -> dict[str, str]:
    return {"definition": sense.definition, "target_definition": sense.target_definition}


@contextmanager
def transaction(
    store: Store, languages: Languages, label: str, progress: Progress = no_progress
) -> Iterator[Transaction]:
    """Yield a transaction. After the block, its `step.taken` is the step, or None for no change.

    `progress` is told of the saving, which follows the block and can still be cancelled.
    """
    advance = partial(progress, "saving")
    try:
        with undoable_step(store, label, portion(advance, 1, 2)) as step:
            changes = Transaction(step, languages)
            yield changes
            changes.write(portion(advance, 0, 2))
    except UnicodeEncodeError:
        raise BilexError("That is not valid text. Is the terminal set to UTF-8?") from None
