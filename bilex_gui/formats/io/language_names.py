"""Reads a language as a heading or a cell names it: pt_BR, Deutsch, Chinese (Traditional)."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from babel import Locale
from babel.core import get_global

from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import (
    Match,
    are_one_variety,
    base_language,
    is_common_tag,
    is_tag,
    standard_tag,
    tag_named,
)

_LONGEST_NAME, _MOST_WORDS = 60, 6
_BETWEEN_WORDS = re.compile(r"[\s_()\[\],:./-]+")
_SUBTAGS = re.compile(r"(-[A-Z][a-z]{3})?(?:-[A-Z]{2}|-\d{3})?(?:-(?!x-)(\w{4,8}))*(?:-x-.+)?")
_OTHER_NAMES = {"uk": "GB", "latam": "419", "mainland": "CN", "great britain": "GB"}


def words_of(heading: str) -> list[str]:
    return [word for word in _BETWEEN_WORDS.split(unicodedata.normalize("NFKC", heading)) if word]


@lru_cache(maxsize=4096)
def language_named(text: str, wanted: Languages) -> str | None:
    """Return the standard tag for a text that names a language, or a variety, and nothing else."""
    if len(text) > _LONGEST_NAME or not 0 < len(words := words_of(text)) <= _MOST_WORDS:
        return None
    name = re.sub("(?i)bokmal", "Bokmål", " ".join(words))  # memoQ's headings are ASCII
    if tag := _as_tag("-".join(words), wanted) or tag_named(name, wanted):
        return tag
    for cut in range(len(words) - 1, 0, -1):
        for language, variety in ((words[:cut], words[cut:]), (words[cut:], words[:cut])):
            if tag := _with_variety(" ".join(language), variety, wanted):
                return tag
    return None


def chosen_among(tags: Sequence[str], chosen: Match) -> Match:
    """Return the tags of one row or entry that stand for a file's chosen two, as de-DE for de."""

    def meant(tag: str | None) -> str | None:
        alike = (one for one in tags if tag and one not in chosen and are_one_variety(one, tag))
        return tag if tag in tags else next(alike, None)

    source, target = map(meant, chosen)
    return source, None if target == source else target


def _as_tag(text: str, wanted: Languages) -> str | None:
    """Return the text as a tag, unless it only has the shape of one, as en-note has."""
    if not is_tag(text):
        return None
    if (tag := standard_tag(text)) in wanted:
        return tag
    if not (is_common_tag(tag) or base_language(tag) in map(base_language, wanted)):
        return None
    english = Locale("en")
    found = _SUBTAGS.fullmatch(tag, len(tag.partition("-")[0]))
    if not found or (found[1] and found[1][1:] not in english.scripts):
        return None
    return tag if not found[2] or found[2].upper() in english.variants else None


def _with_variety(language: str, words: Sequence[str], wanted: Languages) -> str | None:
    """Return the tag for a language's name, if all the words beside it name its variety."""
    if not (tag := tag_named(language, wanted)):
        return None
    text, base = " ".join(words), base_language(tag)
    region = _OTHER_NAMES.get(text.lower(), text.upper())
    if region == "419" or base in get_global("territory_languages").get(region, {}):
        return tag if text == base else f"{tag}-{region}"
    if (other := language_named(text, wanted)) and base_language(other) == base:
        return other  # German (de-CH), Deutsch / German
    if len(text) == 2:  # German ID
        return None
    # Its script and its region may both be named, in any number of words.
    cuts = range(len(words), 0, -1)
    lists = (f"{' '.join(words[:cut])}, {' '.join(words[cut:])}".strip(", ") for cut in cuts)
    return next(filter(None, (tag_named(f"{language} ({one})", wanted) for one in lists)), None)
