"""Undo and redo, which reach back to before the project was last closed."""

from bilex_gui.model.history import Reversal, ReversibleStep, Step
from bilex_gui.store.database import Store
from bilex_gui.store.work import history, steps


class History:
    def __init__(self, store: Store) -> None:
        self._store = store

    def reverse(self, action: Reversal) -> Step | None:
        """Undo or redo one step. Return it, or None if there is none."""
        return steps.reverse(self._store, action)

    def next_step(self, action: Reversal) -> ReversibleStep | None:
        with self._store.reading() as db:
            return history.next_to_reverse(db, action)
