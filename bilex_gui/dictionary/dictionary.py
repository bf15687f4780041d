"""A project's dictionary: reading and editing its entries, and its seeds. Each edit is one step."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from dataclasses import replace

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.dictionary.draft_examples import example_of
from bilex_gui.dictionary.entry_list import StoredList
from bilex_gui.dictionary.run_decisions import RunDecisions
from bilex_gui.dictionary.three_way import could_be_one_sense
from bilex_gui.dictionary.transaction import Transaction, transaction
from bilex_gui.model import entry_edits
from bilex_gui.model.decisions import Status
from bilex_gui.model.dictionary_imports import SeedList
from bilex_gui.model.entries import Entry, Example, HistoryEvent, new_id
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, Pair, Segment, Side
from bilex_gui.model.runs import Run
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, no_advance
from bilex_gui.runtime.wording import listed
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions, entries, entry_history, seeds
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of

# A new run is made ready while the old one is still on screen.
_RUNS_KEPT = 2


class Dictionary:
    def __init__(self, store: Store, languages: Languages, corpora: Corpora) -> None:
        self._store, self.languages, self._corpora = store, languages, corpora
        self._run_decisions: list[RunDecisions] = []

    def entries(self, advance: Advance = no_advance) -> list[Entry]:
        """Return all entries in the alphabet's order, and homographs by their numbers."""
        alphabet = self.alphabet(Side.SOURCE)
        with self._store.reading() as db:
            return in_alphabet(entries.every(db, advance), self.languages.source, alphabet)

    def entry_list(self, advance: Advance) -> StoredList:
        alphabet = self.alphabet(Side.SOURCE)
        with self._store.reading() as db:
            return StoredList(entries.every_stored(db, advance), self.languages, alphabet)

    def alphabet(self, side: Side) -> str:
        """Return the project's own alphabet for a side, which is empty if it has none."""
        return self._corpora.orthographies.of(side).alphabet

    def entries_of(self, *spellings: str) -> list[Entry]:
        """Return the entries of these headwords in any letter case, the first spelling's first."""
        with self._store.reading() as db:
            found = [
                entry
                for key in dict.fromkeys(map(self._key, spellings))
                for entry in entries.with_key(db, key)
            ]
        return sorted(found, key=lambda entry: entry.headword != spellings[0])

    def entry(self, entry_id: str) -> Entry | None:
        with self._store.reading() as db:
            return entries.with_id(db, entry_id)

    def synonyms(self, concept: str) -> list[Entry]:
        """Return the entries with a sense of this concept. It goes through them all."""
        with self._store.reading() as db:
            return entries.with_concepts(db, [concept])

    def history(self, entry: Entry) -> list[HistoryEvent]:
        with self._store.reading() as db:
            return entry_history.events(db, entry.id, self._key(entry.headword))

    def subjects(self) -> list[str]:
        """Return the subject fields in use. In a large dictionary it is slow."""
        with self._store.reading() as db:
            return entries.subjects(db)

    def decisions_in(self, run: Run) -> RunDecisions:
        for kept in self._run_decisions:
            if kept.run.id == run.id:
                return kept
        made = RunDecisions(self._store, self.languages, run, self._corpora.index)
        self._run_decisions = [*self._run_decisions, made][-_RUNS_KEPT:]
        return made

    def save(self, entry: Entry) -> Step | None:
        """Store an entry in place of the one with its identifier, or else as a new one."""
        with self._transaction("") as changes:
            changes.step.label = f"{'Edit' if changes.entry(entry.id) else 'Add'} {entry.headword}"
            self._put(changes, entry)
        return changes.step.taken

    def edit(self, entry: Entry, change: Callable[[Entry], Entry]) -> Step | None:
        """Apply one of `model.entry_edits` to an entry as it is now, which may be newer than given.

        An entry that is not stored yet is added.
        """
        with self._transaction(f"Edit {entry.headword}") as changes:
            self._put(changes, change(changes.entry(entry.id) or entry))
        return changes.step.taken

    def add(self, entry: Entry) -> Step | None:
        """Add an entry. If its headword has one already, that gains all that was typed."""
        entry = entry_edits.tidied(entry)
        with self._transaction(f"Add {entry.headword}") as changes:
            if own := next(iter(changes.homographs(entry.headword)), None):
                entry = _extended(own, entry)
            changes.put(entry)
        return changes.step.taken

    def remove(self, entry: Entry) -> Step | None:
        """Remove an entry, which opens its pairs again."""
        with self._transaction(f"Remove the entry {entry.headword}") as changes:
            changes.remove(entry.id)
        return changes.step.taken

    def rename(self, entry: Entry, spelling: str) -> Step | None:
        """Respell a headword. If that spelling has an entry, the two become homographs."""
        spelling = entry_edits.one_line(spelling)
        with self._transaction(f"Rename {entry.headword} to {spelling}") as changes:
            former = changes.require_entry(entry.id)
            self._put(changes, replace(former, headword=spelling))
        return changes.step.taken

    def split_homograph(self, entry: Entry, sense_id: str) -> Step | None:
        with self._transaction(f"Make a homograph of {entry.headword}") as changes:
            for one in entry_edits.split_homograph(changes.require_entry(entry.id), sense_id):
                changes.put(one)
        return changes.step.taken

    def join(self, entry: Entry, other: Entry) -> Step | None:
        """Move all that another entry holds into this one."""
        with self._transaction(f"Join two entries as {entry.headword}") as changes:
            first, second = (changes.require_entry(one.id) for one in (entry, other))
            if first is not second:
                changes.remove(second.id)
                changes.put(entry_edits.joined_entries(first, second))
        return changes.step.taken

    def make_synonyms(
        self, entry: Entry, sense_id: str, other: Entry, other_sense_id: str
    ) -> Step | None:
        """Put a sense into the concept of another entry's sense. Their definitions are shared."""
        with self._transaction(f"Make {entry.headword} a synonym of {other.headword}") as changes:
            concept = (
                entry_edits.sense_of(changes.require_entry(other.id), other_sense_id).concept
                or new_id()
            )
            for entry_id, part_id in ((other.id, other_sense_id), (entry.id, sense_id)):
                changes.put(
                    entry_edits.with_fields(
                        changes.require_entry(entry_id), part_id, concept=concept
                    )
                )
        return changes.step.taken

    def example_of(self, segment: Segment, document: str | None = None) -> Example:
        """Return a segment as an example, with the spacing of normal text."""
        return example_of(segment, self.languages, document)

    def star(self, pair: Pair, example: Example, *, starred: bool) -> Step | None:
        """Keep an example for a pair's translation or, if the entry lacks that, for its sense."""
        label = (
            f"Add an example to {pair.source}" if starred else f"Remove an example of {pair.source}"
        )
        with self._transaction(label) as changes:
            homographs = changes.homographs(pair.source)
            if starred:
                entry = next(iter(homographs), Entry(pair.source))
                shown = (
                    (own, one.id)
                    for own in homographs
                    for one in own.translations
                    if one.text == pair.target
                )
                changes.put(entry_edits.with_example(*next(shown, (entry, entry.id)), example))
            else:
                for entry in homographs:
                    if (
                        rest := entry_edits.without_sentences(entry, example.source, example.target)
                    ) != entry:
                        changes.put_unless_blank(rest)
        return changes.step.taken

    def seed_lists(self) -> list[SeedList]:
        with self._store.reading() as db:
            return seeds.lists(db)

    def remove_seeds(self, name: str) -> Step:
        """Remove the seeds that came from the file of this name."""
        with undoable_step(self._store, f"Remove the seeds of {name}") as step:
            seeds.remove(step, name)
        if step.taken is None:
            names = [one.name for one in self.seed_lists()]
            offer = f" Its seeds came from {listed(names)}." if names else ""
            raise BilexError(f"{self._store.path.name} has no seeds from {name}.{offer}")
        return step.taken

    def _put(self, changes: Transaction, entry: Entry) -> None:
        """Store an edited entry, but let no new spelling of its headword overturn a decision.

        A headword that is left with no entry is ignored, or its draft would make a second one.
        """
        former, headword = changes.entry(entry.id), entry_edits.one_line(entry.headword)
        if former and former.headword != headword:
            for one in entry.translations:
                pair = Pair(headword, one.text)
                if (status := changes.status(pair)) not in (Status.OPEN, one.status):
                    raise entry_edits.status_in_the_way(pair, status)
            entry, key = replace(entry, homograph=0), self._key(former.headword)
            if key != self._key(headword) and len(entries.with_key(changes.step.db, key)) == 1:
                decisions.put_ignored(changes.step, key, former.headword)
        changes.put(entry)

    def _transaction(self, label: str) -> AbstractContextManager[Transaction]:
        return transaction(self._store, self.languages, label)

    def _key(self, headword: str) -> str:
        return key_of(headword, self.languages.source)


def in_alphabet(some: Iterable[Entry], language: str, alphabet: str = "") -> list[Entry]:
    """Sort entries as a dictionary prints them."""
    place = alphabetical(language, alphabet)
    return sorted(some, key=lambda entry: (place(entry.headword), entry.headword, entry.homograph))


def _extended(own: Entry, typed: Entry) -> Entry:
    """Add a typed entry to one that is there. A sense that is described otherwise stays apart."""
    entry = entry_edits.combined(own, typed)
    for sense in typed.senses:
        fitting = (one for one in entry.senses if could_be_one_sense(one, sense))
        if home := next(fitting, None):
            entry = entry_edits.with_fields(
                entry, home.id, **vars(entry_edits.combined(home, sense))
            )
            for one in sense.translations:
                entry = entry_edits.with_translation(entry, one, home.id)
        else:
            entry = entry_edits.with_sense(entry, sense)
    return entry
