"""Reads the user's split forms, function words and orthographies."""

from sqlite_utils import Database

from bilex_gui.model.pairs import Side
from bilex_gui.store.work import orthographies
from bilex_gui.store.work.steps import UndoableStep
from bilex_gui.text.word_rules import WordRules


def load(db: Database) -> WordRules:
    edits = "SELECT word_key, is_function_word FROM function_words WHERE side = ?"
    return WordRules(
        dict(db.execute("SELECT form, source FROM split_forms ORDER BY form_key")),
        [{key: bool(flag) for key, flag in db.execute(edits, [side.value])} for side in Side],
        orthographies.load(db),
    )


def split_form(step: UndoableStep, form_key: str, form: str, headword: str) -> None:
    step.put("split_forms", {"form_key": form_key}, {"form": form, "source": headword})


def rejoin_form(step: UndoableStep, form_key: str) -> None:
    step.put("split_forms", {"form_key": form_key}, None)


def set_function_word(step: UndoableStep, side: Side, key: str, is_listed: bool | None) -> None:
    """Put a word on the list or take it off; None leaves it to the language's own list again."""
    row = None if is_listed is None else {"is_function_word": is_listed}
    step.put("function_words", {"side": side.value, "word_key": key}, row)
