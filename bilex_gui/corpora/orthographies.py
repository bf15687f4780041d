"""Lets the user say which marks form words, and what the alphabet is, in each language."""

from collections.abc import Mapping

from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.store.database import Store
from bilex_gui.store.work import orthographies
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.orthography.own import Orthography

_SIDES = {side.name.lower(): side for side in Side}


class Orthographies:
    """It needs no index. One that other word characters outdate is rebuilt when next asked for."""

    def __init__(self, store: Store, languages: Languages) -> None:
        self._store, self._languages = store, languages

    def of(self, side: Side) -> Orthography:
        with self._store.reading() as db:
            return orthographies.load(db)[side]

    def change(self, typed: Mapping[Side, Orthography]) -> Step | None:
        checked = {
            side: Orthography.from_typed(one.word_characters, one.alphabet, self._languages[side])
            for side, one in typed.items()
        }
        with undoable_step(self._store, "Change the alphabet or word characters") as step:
            for side, orthography in checked.items():
                orthographies.put(step, side, orthography)
        return step.taken


def side_named(name: str) -> Side:
    if name not in _SIDES:
        raise BilexError(f"“{name}” is not one of: {', '.join(_SIDES)}.")
    return _SIDES[name]
