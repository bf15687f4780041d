"""Language tags (BCP 47): checking, matching and naming them."""

import re
from collections.abc import Container, Iterable, Iterator
from contextlib import suppress
from functools import cache

from babel import Locale, UnknownLocaleError
from babel.core import get_global

from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

_TAG = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,8})*", re.ASCII | re.IGNORECASE)
_NAMES: dict[str, str] = dict(Locale("en").languages)
_SAME_LANGUAGE = {"no": "nb"}  # translation tools label Bokmål either way


def is_tag(text: str) -> bool:
    return _TAG.fullmatch(text.strip().replace("_", "-")) is not None


@cache
def standard_tag(tag: str) -> str:
    """The usual way to write a tag: ZH_hant_tw gives zh-Hant-TW."""
    language, *rest = tag.strip().replace("_", "-").lower().split("-")
    casing = {2: str.upper, 4: str.title}
    return "-".join([language, *(casing.get(len(piece), str)(piece) for piece in rest)])


def checked_pair(source: str, target: str) -> Languages:
    """A project's two languages, or a message on what is wrong with them."""
    for tag in (source, target):
        if not is_tag(tag):
            meant = tag_named(tag)
            advice = f"use {meant}" if meant else "use one such as de, en-GB or zh-Hant"
            raise BilexError(f"“{tag}” is not a language tag: {advice}.")
    pair = Languages(standard_tag(source), standard_tag(target))
    if pair.source == pair.target:
        raise BilexError(
            f"Source and target are both {pair.source}. For two varieties of one language, "
            "add their regions, as in en-US and en-GB."
        )
    return pair


@cache
def base_language(tag: str) -> str:
    """The language alone, under its shortest code: de for de-AT, deu and ger."""
    language = standard_tag(tag).split("-")[0]
    language = str(get_global("language_aliases").get(language, language)).split("_")[0]
    return _SAME_LANGUAGE.get(language, language)


def match_pair(wanted: Languages, offered: Iterable[str]) -> tuple[str | None, str | None]:
    """Which of a file's standard tags stand for the source and the target.

    An exact tag wins, then the bare language, then its first other variety. Two varieties of one
    language are never mistaken for each other.
    """
    offered = list(offered)
    varieties = base_language(wanted.source) == base_language(wanted.target)

    def best(tag: str, taken: Iterable[str | None]) -> str | None:
        if tag in offered:
            return tag
        related = [
            other
            for other in offered
            if base_language(other) == base_language(tag) and other not in taken
        ]
        plain = [other for other in related if "-" not in other]
        return next(iter(plain if varieties and "-" in tag else plain + related), None)

    source = best(wanted.source, [wanted.target])
    return source, best(wanted.target, [wanted.source, source])


def meant_among(
    offered: Iterable[str], wanted: Languages, in_file: Container[str]
) -> Iterator[str]:
    """Yield the offered tags of the wanted languages; only the exact one, if the file has it."""
    unsettled = {base_language(tag) for tag in wanted if tag not in in_file}
    return (tag for tag in offered if tag in wanted or base_language(tag) in unsettled)


def name_of(tag: str) -> str:
    """German for de, English (GB) for en-GB, and the tag itself for a language with no name."""
    name = _NAMES.get(base_language(tag))
    variety = standard_tag(tag).partition("-")[2]
    if name is None:
        return tag
    return f"{name} ({variety})" if variety else name


def names_of(tags: Iterable[str]) -> str:
    return listed(map(name_of, tags))


def known_tags() -> list[str]:
    """The bare tags of the languages that have names, in the order of those names."""
    tags = [tag for tag in _NAMES if "_" not in tag and base_language(tag) == tag]
    return sorted(tags, key=name_of)


def is_common_tag(text: str) -> bool:
    """Whether text that could be anything, such as a file's ending, reads as a language tag.

    Nearly any three letters name some language (src, tsv, new), so those count only as the long
    code of a two-letter one.
    """
    return is_tag(text) and len(base_language(text)) == 2 and base_language(text) in _NAMES


def tag_named(name: str, spoken: Iterable[str] = ()) -> str | None:
    """The tag of the language that has this name in English, or in one of the spoken languages."""
    wanted = name.strip().casefold()
    return next(filter(None, (_tags_by_name(tag).get(wanted) for tag in ("en", *spoken))), None)


def is_right_to_left(tag: str) -> bool:
    locale = _locale(tag)
    return locale is not None and locale.text_direction == "rtl"


@cache
def _tags_by_name(spoken: str) -> dict[str, str]:
    locale = _locale(spoken)
    names = locale.languages.items() if locale else ()
    return {name.casefold(): standard_tag(tag) for tag, name in names}


@cache
def _locale(tag: str) -> Locale | None:
    for attempt in (standard_tag(tag), base_language(tag)):
        with suppress(UnknownLocaleError, ValueError):
            return Locale.parse(attempt, sep="-")
    return None
