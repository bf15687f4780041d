"""simplemma's list of a language's forms, each with one lemma."""

from collections.abc import Mapping
from weakref import WeakValueDictionary

from simplemma.strategies import DefaultStrategy
from simplemma.strategies.dictionaries import DefaultDictionaryFactory
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from bilex_gui.text.languages import rules_of
from bilex_gui.text.languages.tags import base_language, name_of

NON_COMMERCIAL = frozenset({"grc", "la", "sl", "tr"})
"""Dictionaries that are, or may be, for non-commercial use alone. The built program lacks them."""


class LemmaDictionary:
    """It is empty for a language that simplemma lacks."""

    def __init__(self, name: str) -> None:
        self._name = name
        # A factory of our own frees the dictionary afterwards; Polish takes 400 MB.
        factory = DefaultDictionaryFactory()
        self._strategy = DefaultStrategy(dictionary_factory=factory)
        self.exists = name in SUPPORTED_LANGUAGES
        self.listed: Mapping[str, str] = factory.get_dictionary(name) if self.exists else {}
        """The lemma of each form that is listed, in the very letter case of the form."""

    def lemma(self, form: str) -> str | None:
        """Return the listed lemma without the marks between its parts: Dutch has dood_straf."""
        lemma = self.listed.get(form)
        return lemma and lemma.replace("_", "")

    def look_up(self, spelling: str) -> str | None:
        """Return the listed lemma in either letter case, or else one that simplemma works out."""
        return self._strategy.get_lemma(spelling, self._name) if self.exists else None


_IN_USE: WeakValueDictionary[str, LemmaDictionary] = WeakValueDictionary()


def lemma_dictionary(language: str) -> LemmaDictionary:
    """Return a language's dictionary, which stays in memory only while someone holds it."""
    name = rules_of(language).lemma_dictionary or base_language(language)
    if (dictionary := _IN_USE.get(name)) is None:
        dictionary = _IN_USE[name] = LemmaDictionary(name)
    return dictionary


def has_lemma_dictionary(language: str) -> bool:
    """Tell whether simplemma knows a language, without loading its dictionary."""
    return (rules_of(language).lemma_dictionary or base_language(language)) in SUPPORTED_LANGUAGES


def missing_dictionary_note(language: str) -> str | None:
    """Return a sentence for the user if the language's dictionary was left out, or else None."""
    if base_language(language) not in NON_COMMERCIAL or has_lemma_dictionary(language):
        return None
    return (
        f"This copy of Bilex has no list of {name_of(language)} word forms, as the list's licence "
        "may forbid commercial use. The forms are grouped by their translations instead."
    )
