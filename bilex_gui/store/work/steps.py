"""Each thing that the reviewer does is one transaction, and one named step to undo."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

from bilex_gui.model.history import Reversal, Step
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, advancing, no_advance
from bilex_gui.store.database import Database, Store
from bilex_gui.store.work import history
from bilex_gui.store.work.changes import Change, Row, change_to

_ABOUT_CORPORA = {"corpora", "function_words", "properties", "seeds", "split_forms"}
Stamp = Row
"""Who wrote a version of a row, and when."""


class UndoableStep:
    """A step in the making. Its changes, at most one to a row, are applied when it ends."""

    def __init__(self, db: Database, reviewer: str, label: str) -> None:
        self.db, self.label = db, label
        self.changes: list[Change] = []
        self.taken: Step | None = None
        """Afterwards: the step, or None if all was as it would have it."""
        self._reviewer, self._stamped = reviewer, datetime.now(UTC)

    def stamp(self) -> Stamp:
        """Each is later than the last, even by a coarse clock, as the times keep rows in order."""
        self._stamped = max(datetime.now(UTC), self._stamped + timedelta(microseconds=1))
        when = self._stamped.isoformat(timespec="microseconds")
        return {"reviewer": self._reviewer, "decided_at": when}

    def add(self, change: Change | None) -> None:
        if change is not None:
            self.changes.append(change)

    def put(self, table: str, key: Row, wanted: Row | None, stamp: Stamp | None = None) -> None:
        """Give a row these values, or remove it. By default it is stamped as this reviewer's."""
        self.add(change_to(self.db, table, key, wanted, stamp or self.stamp()))


@contextmanager
def undoable_step(
    store: Store, label: str, advance: Advance = no_advance
) -> Iterator[UndoableStep]:
    with store.writing() as db:
        step = UndoableStep(db, store.reviewer, label)
        yield step
        if step.changes:
            history.do(db, step.label, store.reviewer, advancing(step.changes, advance))
            step.taken = _step(step.label, step.changes)


def reverse(store: Store, action: Reversal) -> Step | None:
    """Undo or redo one step. One whose corpus has been deleted is refused, and then passed over."""
    with store.writing() as db:
        if (coming := history.next_to_reverse(db, action)) is None:
            return None
        if not history.needs_deleted_corpus(db, action):
            return _step(coming.label, history.reverse(db, action, store.reviewer))
        history.pass_over(db, action, store.reviewer)
    raise BilexError(
        f"“{coming.label}” cannot be {action}ne, as that corpus has been deleted for good. "
        f"The next {action.title()} passes over it."
    )


def _step(label: str, changes: Sequence[Change]) -> Step:
    rows = [
        change.key | (state or {})
        for change in changes
        if change.table != "seeds"
        for state in (change.after, change.before)
    ]
    headwords = dict.fromkeys(row["source"] for row in rows if "source" in row)
    decided = (change.key for change in changes if change.table == "decisions")
    pairs = tuple(Pair(key["source"], key["target"]) for key in decided)
    return Step(label, pairs, tuple(headwords), any(one.table in _ABOUT_CORPORA for one in changes))
