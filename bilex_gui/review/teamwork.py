"""Teamwork without a server: takes in a colleague's project, and rules on what is disputed."""

from collections.abc import Sequence
from pathlib import Path

from bilex_gui.dictionary.incoming import describe
from bilex_gui.dictionary.three_way import Dispute, their_way
from bilex_gui.dictionary.transaction import transaction
from bilex_gui.model.decisions import Disagreement, MergeReport, Status
from bilex_gui.model.entry_changes import FieldDisagreement
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, arrow
from bilex_gui.review.merge import Merge
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, no_progress, part, stage
from bilex_gui.runtime.wording import counted
from bilex_gui.store.backup.backups import properties_of
from bilex_gui.store.database import Store, read_other_project
from bilex_gui.store.work import decisions, disagreements, entries, merging
from bilex_gui.text.folding import keys_of
from bilex_gui.text.languages.tags import base_language, name_of


class Teamwork:
    def __init__(self, store: Store, languages: Languages) -> None:
        self._store, self._languages = store, languages

    def merge(self, path: Path, progress: Progress = no_progress) -> MergeReport:
        with read_other_project(path) as db:
            if path.samefile(self._store.path):
                raise BilexError(f"{path.name} is this very project. Choose a colleague's.")
            properties = properties_of(db)
            languages = Languages(properties["source"], properties["target"])
            _require_languages(languages, self._languages, path)
            with self._store.reading() as own:
                work = merging.new_work(db, own, stage(progress, "finding what is new", 0, 0.4))
        label, saving = merging.MERGE_LABEL + path.stem, part(progress, 0.8, 1)
        with transaction(self._store, self._languages, label, saving) as changes:
            advance = stage(progress, "joining the entries", 0.4, 0.8)
            notes = Merge(changes, self._languages, work, path.stem).run(advance)
        if fields := len(self.field_disagreements()):
            notes.append(
                f"You wrote {counted(fields, 'field')} differently; yours stand until you rule."
            )
        return MergeReport(path.name, changes.step.taken, tuple(self.disagreements()), tuple(notes))

    def disagreements(self) -> list[Disagreement]:
        """Return the disputed pairs. One that a later decision has settled needs no ruling."""
        with self._store.reading() as db:
            disputed = [
                (decisions.on_pair(db, theirs.pair, keys), theirs)
                for keys, theirs in disagreements.open_pairs(db)
            ]
        found = (
            Disagreement(own.status if own else Status.OPEN, theirs) for own, theirs in disputed
        )
        return [one for one in found if one.own is not one.theirs.status]

    def field_disagreements(self) -> list[FieldDisagreement]:
        """Return the disputed fields of entries. One that now has their value needs no ruling."""
        with self._store.reading() as db:
            found = [
                describe(entries.with_id(db, one.entry_id), one)
                for one in disagreements.open_fields(db)
            ]
        return [one for one in found if one.own != one.theirs]

    def rule(
        self, disputed: Sequence[Disagreement | FieldDisagreement], *, for_them: bool
    ) -> Step | None:
        """Settle disagreements in one step. The same one does not come up again."""
        first = disputed[0]
        named = arrow(first.theirs.pair) if isinstance(first, Disagreement) else first.what
        named = named if len(disputed) == 1 else counted(len(disputed), "disagreement")
        label = f"{'Take their' if for_them else 'Keep my'} decision on {named}"
        fields = {
            (one.entry_id, one.part_id, one.field, one.theirs)
            for one in disputed
            if isinstance(one, FieldDisagreement)
        }
        with transaction(self._store, self._languages, label) as changes:
            for field in disagreements.open_fields(changes.step.db):
                if (field.entry_id, field.part_id, field.field, field.their_value) in fields:
                    disagreements.rule_on_field(changes.step, field)
                    if for_them:
                        dispute = Dispute(field.part_id, field.field)
                        entry = their_way(changes.entry(field.entry_id), field.their_entry, dispute)
                        changes.put(entry) if entry else changes.remove(field.entry_id)
            for theirs in (one.theirs for one in disputed if isinstance(one, Disagreement)):
                keys = keys_of(*theirs.pair, self._languages)
                disagreements.rule_on_pair(changes.step, keys, theirs.status)
                if for_them:
                    own = decisions.on_pair(changes.step.db, theirs.pair, keys)
                    changes.decide((own or theirs).pair, theirs.status)
        return changes.step.taken


def _require_languages(theirs: Languages, own: Languages, path: Path) -> None:
    def differ(one: Languages, other: Languages) -> bool:
        are_varieties = base_language(one.source) == base_language(one.target)
        return (
            one != other
            if are_varieties
            else [*map(base_language, one)] != [*map(base_language, other)]
        )

    if differ(own, theirs):
        named = [" → ".join(map(name_of, pair)) for pair in (theirs, own)]
        raise BilexError(f"{path.name} is for {named[0]}, but this project is for {named[1]}.")
