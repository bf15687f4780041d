"""Joins a workbook's edits to the dictionary as it is now. Where both changed, Bilex's stands."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import reduce

from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.dictionary.incoming import EntryChange, Intake, describe
from bilex_gui.dictionary.transaction import Transaction, transaction
from bilex_gui.dictionary.workbook.entries import EditedEntry, derived_id, edited_entries
from bilex_gui.dictionary.workbook.file import TO_ADD_INSTEAD, EditedWorkbook, read_workbook
from bilex_gui.dictionary.workbook.rows import edited_rows
from bilex_gui.dictionary.workbook.unseen import Unseen
from bilex_gui.formats.io.log import ImportLog, reporting_log
from bilex_gui.formats.lexicons.columns import STATUS
from bilex_gui.model import entry_edits
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.dictionary_imports import DictionaryReport, DictionaryRole
from bilex_gui.model.entries import Entry, Translation
from bilex_gui.model.entry_changes import changes_between
from bilex_gui.model.entry_edits import is_blank, only_translations, with_fields, withdrawn
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Pair, PairKey
from bilex_gui.model.workbook_edits import Edit, EditKind, WorkbookEdits
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, Progress, advancing, part, stage
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions, disagreements, entries, history
from bilex_gui.store.work.disagreements import DisputedField
from bilex_gui.store.work.steps import UndoableStep
from bilex_gui.text.folding import key_of, keys_of

_KEPT = (Status.ACCEPTED, Status.FORBIDDEN)
_READ, _COMPARED = 0.7, 0.9
_MOST_DISAGREEMENTS_NAMED = 20
_ENTRIES_SOUGHT_IN_HISTORY = 3


def preview_edits(store: Store, options: ImportOptions, progress: Progress) -> WorkbookEdits:
    """Say what `apply_edits` would do, and change nothing."""
    log = reporting_log(stage(progress, "reading", 0, _READ))
    book, edited = _read(store, options, log)
    with store.reading() as db:
        changes = Transaction(UndoableStep(db, store.reviewer, ""), options.languages)
        editor = _Editor(changes, options, book, edited)
        return editor.run(log, stage(progress, "comparing", _READ, 1))


def apply_edits(store: Store, options: ImportOptions, progress: Progress) -> DictionaryReport:
    name = options.path.name
    log = reporting_log(stage(progress, "reading", 0, _READ))
    book, edited = _read(store, options, log)
    label, saving = f"Apply the edits in {name}", part(progress, _COMPARED, 1)
    with transaction(store, options.languages, label, saving) as changes:
        editor = _Editor(changes, options, book, edited)
        notes = _summary(editor.run(log, stage(progress, "comparing", _READ, _COMPARED)))
    return DictionaryReport(
        name, DictionaryRole.EDITS, len(editor.changed_pairs), {}, notes, changes.step.taken
    )


def _read(
    store: Store, options: ImportOptions, log: ImportLog
) -> tuple[EditedWorkbook, list[EditedEntry]]:
    book = read_workbook(options, log)
    if not _is_of_project(store, book):
        raise BilexError(
            f"{options.path.name} was exported from another project, “{book.facts.project}”. Apply "
            f"its edits there. {TO_ADD_INSTEAD}"
        )
    edited = edited_entries(book.exported, edited_rows(book, log), book.facts.export_id)
    return book, list(with_pauses(edited))


def _is_of_project(store: Store, book: EditedWorkbook) -> bool:
    """Tell whether the project has, or had, a workbook's entries. So has any copy of it."""
    ids = [row.ids.entry for row in book.exported if row.cells.get(STATUS) != Status.OPEN]
    if not ids:  # candidates are in no entry
        return book.facts.project == cleaned(Entry(store.path.stem)).headword
    with store.reading() as db:
        return any(entries.with_id(db, one) for one in ids) or any(
            history.of_entry(db, one) for one in ids[:_ENTRIES_SOUGHT_IN_HISTORY]
        )


def _summary(found: WorkbookEdits) -> tuple[str, ...]:
    disputed, removals = found.of_kind(EditKind.DISAGREEMENT), found.of_kind(EditKind.REMOVAL)
    notes = []
    if made := len(found.edits) - len(disputed):
        among = f", including {counted(len(removals), 'removal')}" if removals else ""
        notes.append(f"Made {counted(made, 'change')}{among}.")
    if disputed:
        notes.append(
            f"Listed {counted(len(disputed), 'disagreement')} for a ruling, in the Conflicts tab. "
            "What Bilex has stands meanwhile."
        )
        notes += [f"{one.headword}: {one.what}." for one in disputed[:_MOST_DISAGREEMENTS_NAMED]]
    return (*notes, *found.notes)


class _Editor:
    """Adds a workbook's edits to a transaction, and puts them in words."""

    def __init__(
        self,
        changes: Transaction,
        options: ImportOptions,
        book: EditedWorkbook,
        edited: Sequence[EditedEntry],
    ) -> None:
        self._changes, self._facts, self._edited = changes, book.facts, edited
        self._name, self._languages = options.path.name, options.languages
        ids = {row.ids.entry for row in book.exported}
        ids |= {self._successor_id(one) for one in ids} | {one.edited.id for one in edited}
        self._intake = Intake(changes, self._name, (Entry("", id=one) for one in ids))
        self._edits: list[Edit] = []
        self._removals: dict[Edit, list[int]] = defaultdict(list)
        """The places in `_edits` of those that may turn out to be rejections."""
        self._listed_pairs: set[tuple[PairKey, Status]] = set()
        self._respelled: list[tuple[str, str]] = []
        self.changed_pairs: set[str] = set()

    def run(self, log: ImportLog, advance: Advance) -> WorkbookEdits:
        # What a moved translation takes along is fetched before its entry loses it.
        for one in advancing(list(map(self._with_arrivals_whole, self._edited)), advance):
            self._take(one.exported, cleaned(one.edited))
        self._ignore_former_spellings()
        edits = sorted(self._edits, key=lambda one: one.kind.value)
        return WorkbookEdits(tuple(edits), tuple(log.main_notes()))

    def _ignore_former_spellings(self) -> None:
        """As in `Dictionary.rename`, a headword left with no entry is not offered for review."""
        step, language = self._changes.step, self._languages.source
        for old, new in dict(self._respelled).items():
            key = key_of(old, language)
            is_alone = len(entries.with_key(step.db, key)) == 1 and key != key_of(new, language)
            if is_alone and not self._changes.homographs(old):
                decisions.put_ignored(step, key, old)

    def _with_arrivals_whole(self, one: EditedEntry) -> EditedEntry:
        entry = one.edited
        for part_id, ids in one.arrivals.items():
            part = entry_edits.part_of(entry, part_id)
            if former := self._changes.entry(ids.entry):
                part = self._unseen(former).part(part, ids.translation)
            for home in self._changes.homographs(entry.headword):  # if it has been moved already
                part = self._unseen(home).part(part)
            entry = with_fields(entry, part_id, **vars(part))
        return one._replace(edited=entry)

    def _take(self, exported: Entry | None, theirs: Entry) -> None:
        ours, has_rows = self._changes.entry(theirs.id), bool(theirs.senses)
        was = {one.id: one for one in exported.translations} if exported else {}
        base = exported and _without(exported, Status.OPEN)
        if ours is None and not (base and base.translations):
            # The entry is new, or was made for its candidates.
            base, theirs = None, self._successor(theirs) if exported else theirs
            ours = self._intake.counterpart(theirs)
        elif ours and base:
            base, theirs = self._unseen(ours).restored(base, theirs)
            theirs = self._without_harmful_spelling(base, ours, theirs)
        is_respelled = base and ours and ours.headword == base.headword
        headword = ours.headword if ours and not is_respelled else theirs.headword
        for one in theirs.translations:
            theirs = self._settled(theirs, one, was.get(one.id), ours, headword)
        rejected = [one.text for one in theirs.translations if one.status is Status.REJECTED]
        theirs = _without_twins(_without(theirs, Status.OPEN, Status.REJECTED))
        if exported and not (base or theirs.translations) and theirs.gender == exported.gender:
            theirs = replace(theirs, gender="")  # it is the draft's, which nobody has accepted
        if base and ours is None:
            self._take_after_removal(base, theirs)
        elif base and ours and not theirs.senses and _is_within(ours, base):
            # As in Bilex, an entry's own fields outlast the rejection of its last translation.
            self._join(base, ours, theirs if has_rows and not is_blank(theirs) else None)
        elif base or not is_blank(theirs):
            self._join(base, ours, theirs)
        for text in rejected:
            if self._changes.status(pair := Pair(headword, text)) is Status.OPEN:
                self._changes.decide(pair, Status.REJECTED)
                self._tell_rejection(pair)

    def _take_after_removal(self, base: Entry, theirs: Entry) -> None:
        """Bilex has removed the entry: edits to it need a ruling, but new translations do not."""
        known = {one.id for one in base.translations}
        self._join(base, None, only_translations(theirs, lambda one: one.id in known))
        added = self._successor(only_translations(theirs, lambda one: one.id not in known))
        if added.translations:
            self._join(None, self._intake.counterpart(added), added)

    def _settled(
        self,
        theirs: Entry,
        one: Translation,
        was: Translation | None,
        ours: Entry | None,
        headword: str,
    ) -> Entry:
        """Return their entry, but with a translation as it was if it goes against a decision."""
        if one.status is Status.OPEN or (was and (was.text, was.status) == (one.text, one.status)):
            return theirs
        text = was.text if was and one.status is Status.REJECTED else one.text
        pair = Pair(headword, text)
        if self._is_contested(pair, one, was, ours):
            self._list_pair(Decision(*pair, one.status, None, self._name, datetime.now(UTC)))
            if was is None:
                return withdrawn(theirs, one.id)
            return with_fields(theirs, one.id, text=was.text, status=was.status)
        earlier = dict.fromkeys([*one.replaces, *([was.text] if was else [])])
        earlier.pop(text, None)
        return with_fields(theirs, one.id, text=text, replaces=tuple(earlier))

    def _is_contested(
        self, pair: Pair, one: Translation, was: Translation | None, ours: Entry | None
    ) -> bool:
        translations = ours.translations if ours else []
        own = next((other for other in translations if other.id == one.id), None)
        now = own.status if own and own.text == pair.target else self._changes.status(pair)
        if now is one.status:
            return False
        if was and was.status in _KEPT:
            if was.text == pair.target:
                return now is not was.status
            return now is not Status.OPEN or bool(
                own and own.status not in (was.status, one.status)
            )
        key = key_of(pair.source, self._languages.source)
        is_ignored = was and decisions.ignored(self._changes.step.db, [key])
        is_corrected = any(pair.target in other.replaces for other in translations)
        return now is not Status.OPEN or (
            one.status is Status.ACCEPTED and bool(is_ignored or is_corrected)
        )

    def _without_harmful_spelling(self, base: Entry, ours: Entry, theirs: Entry) -> Entry:
        """A new spelling of the headword needs a ruling if its pairs are decided otherwise."""
        if theirs.headword in (base.headword, ours.headword) or all(
            self._changes.status(Pair(theirs.headword, one.text)) in (Status.OPEN, one.status)
            for one in ours.translations
        ):
            return theirs
        disputed = DisputedField(ours.id, ours.id, "headword", theirs.headword, theirs, self._name)
        self._list_fields(EntryChange(ours, ours, [disputed]))
        return replace(theirs, headword=base.headword)

    def _join(self, base: Entry | None, ours: Entry | None, theirs: Entry | None) -> None:
        change = self._intake.take(base, ours, theirs, removes=True)
        self._list_fields(change)
        if (after := change.after) and after != ours:
            if ours and after.headword != ours.headword:
                after = replace(after, homograph=0)
                self._respelled.append((ours.headword, after.headword))
            after = entry_edits.tidied(_without_twins(after))
            self._changes.put(after)
        if after != ours:
            self._tell(ours, after)

    def _list_fields(self, change: EntryChange) -> None:
        for disputed in change.disputed:
            if disagreements.add_field(self._changes.step, disputed):
                one = describe(change.after or change.before, disputed)
                own, theirs = (f"“{text}”" if text else "nothing" for text in (one.own, one.theirs))
                what = f"For {one.what}, the workbook has {theirs}, and Bilex {own}"
                if not one.field:
                    parts = change.after.parts() if change.after else ()
                    what = (
                        f"The workbook removes {one.what}, which has been changed in Bilex"
                        if any(part.id == one.part_id for part in parts)
                        else f"The workbook changes {one.what}, which has been removed in Bilex"
                    )
                self._edits.append(Edit(one.headword, what, EditKind.DISAGREEMENT))

    def _list_pair(self, theirs: Decision) -> None:
        step, keys = self._changes.step, keys_of(*theirs.pair, self._languages)
        count = len(step.changes)
        if (keys, theirs.status) not in self._listed_pairs:
            self._listed_pairs.add((keys, theirs.status))
            disagreements.add_pairs(step, [(keys, theirs)])
        if len(step.changes) > count:
            own = self._changes.status(theirs.pair)
            own_words = "has decided otherwise" if own is Status.OPEN else f"has it {own}"
            what = f"The workbook has “{theirs.target}” {theirs.status}, and Bilex {own_words}"
            self._edits.append(Edit(theirs.source, what, EditKind.DISAGREEMENT))

    def _tell(self, before: Entry | None, after: Entry | None) -> None:
        headword = next(one.headword for one in (after, before) if one)
        old, new = (set(one.translations if one else ()) for one in (before, after))
        self.changed_pairs |= {one.id for one in old ^ new}
        for what in changes_between(before, after):
            if before and not after and before.translations:
                what += f", with {listed(f'“{one.text}”' for one in before.translations)}"
            is_removal = what.startswith(("Removed", "Cleared"))
            edit = Edit(headword, what, EditKind.REMOVAL if is_removal else EditKind.CHANGE)
            if is_removal:
                self._removals[edit].append(len(self._edits))
            self._edits.append(edit)

    def _tell_rejection(self, pair: Pair) -> None:
        removal = Edit(pair.source, f"Removed “{pair.target}”", EditKind.REMOVAL)
        rejection = Edit(pair.source, f"Rejected “{pair.target}”")
        if places := self._removals.get(removal):
            self._edits[places.pop(0)] = rejection._replace(kind=EditKind.REMOVAL)
        else:
            self._edits.append(rejection)

    def _unseen(self, ours: Entry) -> Unseen:
        return Unseen(ours, set(self._facts.left_out))

    def _successor(self, entry: Entry) -> Entry:
        """Return an entry under an identifier of its own, as the exported one is not stored."""
        return replace(entry, id=self._successor_id(entry.id))

    def _successor_id(self, entry_id: str) -> str:
        return derived_id(self._facts.export_id, entry_id)


def _without(entry: Entry, *statuses: Status) -> Entry:
    return reduce(
        withdrawn, [one.id for one in entry.translations if one.status in statuses], entry
    )


def _without_twins(entry: Entry) -> Entry:
    """Join the translations that a sense has twice."""
    senses = []
    for sense in entry.senses:
        firsts: dict[tuple[str, Status], Translation] = {}
        for one in sense.translations:
            first = firsts.setdefault((one.text, one.status), one)
            if first is not one:
                firsts[one.text, one.status] = entry_edits.combined(first, one)
        senses.append(replace(sense, translations=tuple(firsts.values())))
    return replace(entry, senses=tuple(senses))


def _is_within(ours: Entry, base: Entry) -> bool:
    """Tell whether the export showed all the senses and translations that an entry has now."""
    shown = {part.id for part in base.parts()}
    return all(part.id in shown or is_blank(part) for part in ours.parts())
