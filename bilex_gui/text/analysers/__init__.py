"""Morphological analysers, for languages whose words cannot be told by spaces and a tagger.

They are large, so they are an extra. Only indexing needs them: the index keeps what they found.
"""

from collections.abc import Callable
from importlib.util import find_spec
from typing import NamedTuple

from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.analysers.analyser import Analyser
from bilex_gui.text.analysers.japanese import JapaneseAnalyser
from bilex_gui.text.analysers.korean import KoreanAnalyser
from bilex_gui.text.languages.tags import base_language, name_of

_HOW_TO_INSTALL = 'run pip install ".[analysers]" in Bilex’s folder'


class _Extra(NamedTuple):
    name: str
    modules: tuple[str, ...]
    load: Callable[[], Analyser]


_EXTRAS = {
    "ja": _Extra("Sudachi", ("sudachipy", "sudachidict_core"), JapaneseAnalyser),
    "ko": _Extra("Kiwi", ("kiwipiepy", "kiwipiepy_model"), KoreanAnalyser),
}


def needs_analyser(language: str) -> bool:
    return base_language(language) in _EXTRAS


def has_analyser(language: str) -> bool:
    """Tell whether the language has an analyser, and it is installed."""
    extra = _EXTRAS.get(base_language(language))
    return extra is not None and all(map(find_spec, extra.modules))


def load_analyser(language: str) -> Analyser:
    """Return a new analyser. Drop it after use, as it takes some hundred megabytes."""
    extra = _EXTRAS[base_language(language)]
    try:
        return extra.load()
    except Exception as error:  # each library has its own errors for a damaged installation
        raise BilexError(
            f"The analyser for {name_of(language)}, {extra.name}, cannot be loaded: {error}. "
            f"Uninstall {' and '.join(extra.modules)}, and {_HOW_TO_INSTALL}."
        ) from error


def missing_analyser_note(language: str) -> str | None:
    """Return a sentence for the user if the language's analyser is not installed, or else None."""
    if has_analyser(language) or not needs_analyser(language):
        return None
    return (
        f"{name_of(language)} words may keep their particles and endings, because the analyser "
        f"{_EXTRAS[base_language(language)].name} is not installed. To get dictionary forms, "
        f"{_HOW_TO_INSTALL}, open the project again, and extract again."
    )
