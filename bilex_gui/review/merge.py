"""Joins what is new in a colleague's project to this one's entries and decisions."""

from functools import reduce

from bilex_gui.dictionary.incoming import Intake
from bilex_gui.dictionary.transaction import Transaction
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry
from bilex_gui.model.entry_edits import is_blank, withdrawn
from bilex_gui.model.pairs import Languages, Pair
from bilex_gui.runtime.progress import Advance, advancing
from bilex_gui.runtime.wording import counted
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.relations import is_upheld_choice
from bilex_gui.store.work import decisions, disagreements, merging
from bilex_gui.text.folding import key_of, keys_of
from bilex_gui.text.languages.tags import name_of


class Merge:
    """Adds what is new in a colleague's work to a transaction."""

    def __init__(
        self, changes: Transaction, languages: Languages, work: merging.TheirWork, name: str
    ) -> None:
        self._changes, self._languages, self._work = changes, languages, work
        self._intake = Intake(changes, name, (one.entry for one in work.entries))
        self._ignored = decisions.ignored(changes.step.db)
        self._withheld: set[Pair] = set()
        """Their translations that were not taken, as we have said otherwise."""

    def run(self, advance: Advance) -> list[str]:
        """Return notes on what came besides decisions."""
        described = sum(map(self._take_entry, advancing(self._work.entries, advance)))
        disputed = []
        for pair, theirs in with_pauses(self._work.decisions.items()):
            self._changes.credit(theirs)
            own = self._changes.status(pair)
            if own is Status.OPEN and theirs.status is Status.REJECTED:
                self._changes.decide(pair, Status.REJECTED)
            elif own is not theirs.status and (own is not Status.OPEN or pair in self._withheld):
                disputed.append((keys_of(*pair, self._languages), theirs))
        disagreements.add_pairs(self._changes.step, disputed)
        taken = merging.take_plain_rows(self._changes.step, self._work)
        if upheld := list(filter(is_upheld_choice, self._work.new_properties)):
            merging.take_flags(self._changes.step, upheld)
            taken["“keep both” answer"] = len(upheld)
        notes = [f"Also {counted(count, noun)}." for noun, count in taken.items()]
        notes += map(self._take_rule, self._work.spelling_rules)
        return notes + [f"Took in their edits to {counted(described, 'headword')}."] * bool(
            described
        )

    def _take_rule(self, rule: merging.TheirRule) -> str:
        what = f"{rule.field.replace('_', ' ')} for {name_of(self._languages[rule.side])}"
        if merging.take_rule(self._changes.step, rule):
            return f"Also their {what}."
        return f"Kept your {what}, where they have “{rule.value}”."

    def _take_entry(self, their: merging.TheirEntry) -> bool:
        """Return whether an entry of ours gained more than translations."""
        ours = self._intake.counterpart(their.entry)
        theirs, withheld = self._intake.without_settled(ours, their.entry, their.base)
        old = {one.text for one in their.base.translations} if their.base else set()
        for one in theirs.translations:
            pair = Pair(theirs.headword, one.text)
            if one.text not in old and self._changes.status(pair) is Status.OPEN:
                is_ignored = key_of(pair.source, self._languages.source) in self._ignored
                if pair in self._work.known_pairs or (is_ignored and one.status is Status.ACCEPTED):
                    theirs = withdrawn(theirs, one.id)
                    withheld.append(one)
        self._withheld.update(Pair(theirs.headword, one.text) for one in withheld)
        if withheld and is_blank(theirs) and their.base is None:
            return False
        version = None if withheld else their.stamp
        change = self._intake.take(their.base, ours, theirs, version=version)
        reviewer = their.stamp["reviewer"]
        change = change._replace(
            disputed=[one._replace(reviewer=reviewer or one.reviewer) for one in change.disputed]
        )
        if self._intake.dispute(change) or change.after != ours:
            merging.remember_version(self._changes.step, their)
        return bool(ours and change.after and _without_news(change.after, ours) != ours)


def _without_news(entry: Entry, former: Entry) -> Entry:
    """Return an entry without the translations that its former version lacks."""
    known = {one.id for one in former.translations}
    new = [one.id for one in entry.translations if one.id not in known]
    return reduce(withdrawn, new, entry)
