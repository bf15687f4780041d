"""The methods that Bilex offers, in the order in which it lists them."""

from typing import Any

from bilex_gui.extract.method import Method
from bilex_gui.extract.methods import (
    battle_royale,
    best,
    cognate_anchors,
    context,
    dice,
    ibm1,
    llr,
    rare_words,
    samplex,
    smoothing,
)
from bilex_gui.model.runs import Run
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

METHODS: tuple[Method[Any], ...] = (
    best.METHOD,
    samplex.METHOD,
    battle_royale.METHOD,
    ibm1.METHOD,
    dice.METHOD,
    llr.METHOD,
    context.METHOD,
    cognate_anchors.METHOD,
    smoothing.METHOD,
    rare_words.METHOD,
)


def method_named(name: str) -> Method[Any]:
    for method in METHODS:
        if method.name == name:
            return method
    names = listed((method.name for method in METHODS), "or")
    raise BilexError(f"There is no method “{name}”. Choose {names}.")


def title_of(run: Run) -> str:
    return f"Run {run.id}: {method_named(run.method).title}"
