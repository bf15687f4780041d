"""Teamwork without a server: takes in a colleague's project, and rules on what is disputed."""

from collections.abc import Sequence
from pathlib import Path

from bilex_gui.model.decisions import Disagreement, MergeReport
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, arrow
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.store.backup.backups import properties_of
from bilex_gui.store.database import Store, read_other_project
from bilex_gui.store.work import merging
from bilex_gui.store.work.decisions import add_decisions
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.folding import keys_of
from bilex_gui.text.languages.tags import base_language, name_of


class Teamwork:
    def __init__(self, store: Store, languages: Languages) -> None:
        self._store, self._languages = store, languages

    def merge(self, path: Path) -> MergeReport:
        with read_other_project(path) as db:
            if path.samefile(self._store.path):
                raise BilexError(f"{path.name} is this very project. Choose a colleague's.")
            properties = properties_of(db)
            languages = Languages(properties["source"], properties["target"])
            _require_languages(languages, self._languages, path)
            theirs = merging.work_in(db)
        with undoable_step(self._store, f"Merge {path.stem}") as step:
            notes = merging.take_in(step, theirs)
        return MergeReport(path.name, step.taken, tuple(self.disagreements()), tuple(notes))

    def disagreements(self) -> list[Disagreement]:
        with self._store.reading() as db:
            return merging.open_disagreements(db)

    def rule(self, disputed: Sequence[Disagreement], *, for_them: bool) -> Step | None:
        """Settle disagreements. The same one does not come up again with a later merge."""
        named = (
            arrow(disputed[0].theirs.pair) if len(disputed) == 1 else counted(len(disputed), "pair")
        )
        label = f"{'Take their' if for_them else 'Keep my'} decision on {named}"
        with undoable_step(self._store, label) as step:
            for one in disputed:
                merging.mark_ruled(
                    step, keys_of(*one.theirs.pair, self._languages), one.theirs.status
                )
            if for_them:
                add_decisions(step, self._languages, (one.theirs for one in disputed))
        return step.taken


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
