"""Reads what is special to each language from its file in `resources/languages`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from bilex_gui.runtime.resources import resource
from bilex_gui.text.languages.tags import base_language, script_of

_CODE_PAGES_OF_SCRIPTS = {"Arab": "windows-1256", "Cyrl": "windows-1251", "Hebr": "windows-1255"}


@dataclass(frozen=True)
class LanguageRules:
    """One language's file. `resources/languages/README.md` explains the fields."""

    function_words: str = ""
    elided_words: str = ""
    endings: str = ""
    rejoins_endings: bool = False
    word_characters: str = ""
    has_apostrophe_letter: bool = False
    inner_marks: str = ""
    ending_mark: str = ""
    look_alikes: Mapping[str, str] = field(default_factory=dict)
    before_ordinals: str = ""
    after_ordinals: str = ""
    spaced_marks: str = ""
    has_dotless_i: bool = False
    capitalises_nouns: bool = False
    infinitive_marker: str = ""
    head_noun: str = ""
    adjectives_follow: bool = False
    adjective_endings: Mapping[str, str] = field(default_factory=dict)
    plural_endings: str = ""
    noun_endings: Mapping[str, str] = field(default_factory=dict)
    verb_place: str = ""
    omitted_before_verbs: str = ""
    reflexives: str = ""
    definite_articles: str = ""
    indefinite_articles: str = ""
    preferred_initials: str = ""
    lemma_dictionary: str = ""
    verb_particles: str = ""
    prefixes_particles: bool = False
    modifiers_are_adjectives: bool = False
    infinitive_endings: Mapping[str, str] = field(default_factory=dict)
    derivations: Mapping[str, str] = field(default_factory=dict)
    inflected_adjectives: str = ""
    reflexive_ending: str = ""
    articles: Mapping[str, str] = field(default_factory=dict)
    gender_endings: Mapping[str, str] = field(default_factory=dict)
    code_page: str = ""
    code_pages_of_varieties: Mapping[str, str] = field(default_factory=dict)


@cache
def rules_by_language() -> Mapping[str, LanguageRules]:
    """Return the rules of every language that has a file, in the order of their tags."""
    return {
        path.stem: LanguageRules(**tomllib.loads(path.read_text("utf-8")))
        for path in sorted(resource("languages").glob("*.toml"))
    }


@cache
def rules_of(tag: str) -> LanguageRules:
    """Return the rules of a tag's language, or the defaults if it has no file."""
    return rules_by_language().get(base_language(tag), LanguageRules())


def code_pages_of(tag: str) -> list[str]:
    """Return the encodings that a language's older files have, likeliest first.

    The list is empty for a language that has no code page of its own, as the Western ones.
    """
    rules, script = rules_of(tag), script_of(tag)
    usual = rules.code_page if script == script_of(base_language(tag)) else None
    pages = [rules.code_pages_of_varieties.get(script), usual, _CODE_PAGES_OF_SCRIPTS.get(script)]
    return list(dict.fromkeys(filter(None, pages)))
