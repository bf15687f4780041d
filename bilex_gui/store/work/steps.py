"""Each thing that the reviewer does is one transaction, and one named step to undo."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

from bilex_gui.model.history import Reversal, Step
from bilex_gui.model.pairs import Pair
from bilex_gui.store.database import Database, Store
from bilex_gui.store.work import history
from bilex_gui.store.work.changes import Change, Row, change_to

_ABOUT_CORPORA = {"corpora", "function_words", "split_forms"}


class UndoableStep:
    """A step in the making. Its changes, at most one to a row, are applied when it ends."""

    def __init__(self, db: Database, reviewer: str, label: str) -> None:
        self.db, self.label = db, label
        self.changes: list[Change] = []
        self.taken: Step | None = None
        """Afterwards: the step, or None if all was as it would have it."""
        self._reviewer, self._stamped = reviewer, datetime.now(UTC)

    def stamp(self) -> Row:
        """Each is later than the last, even by a coarse clock, as the times keep rows in order."""
        self._stamped = max(datetime.now(UTC), self._stamped + timedelta(microseconds=1))
        when = self._stamped.isoformat(timespec="microseconds")
        return {"reviewer": self._reviewer, "decided_at": when}

    def add(self, change: Change | None) -> None:
        if change is not None:
            self.changes.append(change)

    def put(self, table: str, key: Row, wanted: Row | None) -> None:
        """Give a row these values, or remove it."""
        self.add(change_to(self.db, table, key, wanted, self.stamp()))


@contextmanager
def undoable_step(store: Store, label: str) -> Iterator[UndoableStep]:
    with store.writing() as db:
        step = UndoableStep(db, store.reviewer, label)
        yield step
        if step.changes:
            history.do(db, step.label, store.reviewer, step.changes)
            step.taken = _step(step.label, step.changes)


def reverse(store: Store, action: Reversal) -> Step | None:
    with store.writing() as db:
        reversed_step = history.reverse(db, action, store.reviewer)
    return reversed_step and _step(*reversed_step)


def _step(label: str, changes: Sequence[Change]) -> Step:
    rows = (change.after or change.before or {} for change in changes)
    headwords = dict.fromkeys(row["source"] for row in rows if "source" in row)
    affects = any(change.table in _ABOUT_CORPORA for change in changes)
    decided = (change.after or change.before for change in changes if change.table == "decisions")
    pairs = tuple(Pair(row["source"], row["target"]) for row in decided if row)
    return Step(label, pairs, tuple(headwords), affects)
