"""The methods that Bilex offers."""

from typing import Any

from bilex_gui.extract.method import Method
from bilex_gui.extract.methods import baselines, battle_royale, best, contexts, rare_words, samplex
from bilex_gui.model.runs import Run
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

METHODS: tuple[Method[Any], ...] = (
    best.METHOD,
    samplex.METHOD,
    battle_royale.METHOD,
    baselines.IBM1,
    baselines.DICE,
    baselines.LLR,
    contexts.CONTEXT,
    contexts.ANCHORS,
    contexts.SMOOTHING,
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
