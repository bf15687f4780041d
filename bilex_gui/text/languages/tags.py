"""Language tags (BCP 47): checking, matching and naming them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from babel import Locale, UnknownLocaleError
from babel.core import get_global

from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

_TAG = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,8})*", re.ASCII | re.IGNORECASE)
_NAMES: dict[str, str] = dict(Locale("en").languages)
_SAME_LANGUAGE = {"no": "nb"}  # translation tools label Bokmål either way
# Gettext's sr_RS.UTF-8@latin.
_POSIX_LOCALE = re.compile(r"([a-z]{2,3})(-[a-z]{2})?(?:\.[\w-]+)?@([a-z]+)")
_SCRIPT_MODIFIERS = {"latin": "latn", "cyrillic": "cyrl", "devanagari": "deva", "arabic": "arab"}
_OLD_WINDOWS_TAGS = {"zh-chs": "zh-hans", "zh-cht": "zh-hant"}
_SAME_SCRIPT = {"Aran": "Arab", "Hang": "Kore", "Latf": "Latn"}
# BCP 47's phonetic alphabets, and FieldWorks' marks for recordings and transcriptions.
_NOT_SPELLING = re.compile(r"zxxx|fon(?:ipa|upa|napa|xsamp|kirsh)|audio|etic|emic")
_PRIVATE_LANGUAGE = re.compile(r"q[a-t][a-z]")
_WITH_NO_USUAL_REGION = {"pt"}  # which is Brazil's to CLDR, but Portugal's to gettext and the EU
_USUAL_REGION_WEIGHT = 4
"""How many times as common another region must be in a file, to be chosen over the usual one."""
_NAME_AND_VARIETY = re.compile(r"(.+?)\s*(?:\((.+)\)|(?:_|, | - )(.+))")
_VENDORS_VARIETY_NAMES = {"prc": "CN", "uk": "GB", "usa": "US", "hong kong": "HK", "macao": "MO"}

Match = tuple[str | None, str | None]
"""The tags that stand for the source and the target, each None if none does."""


class _Variety(NamedTuple):
    """What a tag says outright. A script or a region that it leaves open is empty."""

    language: str
    script: str
    region: str
    variants: frozenset[str]


def is_tag(text: str) -> bool:
    return _TAG.fullmatch(_hyphenated(text)) is not None


@cache
def standard_tag(tag: str) -> str:
    """The usual way to write a tag: ZH_hant_tw gives zh-Hant-TW, and sr@latin gives sr-Latn."""
    language, *rest = _hyphenated(tag).split("-")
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


@cache
def script_of(tag: str) -> str:
    """The script that a tag names or implies: Hant for zh-TW. It is empty if nothing tells."""
    language, script, region, _ = _variety(tag)
    return script or _likely(language, region).script


def is_spelling(tag: str) -> bool:
    """Whether a tag stands for ordinary writing, and not for recordings or phonetic forms."""
    return not any(map(_NOT_SPELLING.fullmatch, tag.lower().split("-")[1:]))


def are_one_variety(one: str, other: str) -> bool:
    """Whether two tags mean the same, as de and de-DE do, or zh-Hant and zh-TW."""
    return _filled_in(one) == _filled_in(other)


def may_be_one_variety(one: str, other: str) -> bool:
    """Whether two tags mean the same, or would if one did not leave its region open."""
    ours, theirs = _filled_in(one), _filled_in(other)
    is_open = not (_variety(one).region and _variety(other).region)
    if is_open and ours.language not in _WITH_NO_USUAL_REGION:
        ours = ours._replace(region=theirs.region)
    return ours == theirs


def match_pair(wanted: Languages, offered: Iterable[str]) -> Match:
    """Which of a file's standard tags stand for the source and the target.

    An exact tag wins. Then comes the same script, and within it the same region, a wider one,
    none, a neighbour, and any other. Among equals, the tag that is offered more often wins.
    Another script is taken only if one of the two tags leaves its script open, and a recording or
    a phonetic form only if it is asked for. A project's own two varieties are never confused.
    """
    counts = Counter(iter(offered))

    def best(tag: str, other: str, taken: str | None) -> str | None:
        ranks = {
            one: (distance, -count * (_USUAL_REGION_WEIGHT if _is_of_usual_region(one) else 1))
            for one, count in counts.items()
            if one != taken and (distance := _distance_on_side(tag, other, one)) is not None
        }
        return min(ranks, key=ranks.__getitem__, default=None)

    source = best(wanted.source, wanted.target, None)
    return source, best(wanted.target, wanted.source, source)


def meant_among(offered: Iterable[str], wanted: Languages, in_file: Iterable[str]) -> Iterator[str]:
    """Yield those of one unit's tags that are of the two varieties chosen for the whole file."""
    offered, in_file = list(offered), tuple(in_file)
    chosen = _match_in_file(wanted, (*in_file, *(tag for tag in offered if tag not in in_file)))
    return (tag for tag in offered if is_chosen(tag, chosen))


def is_chosen(tag: str, chosen: Match) -> bool:
    return any(one and are_one_variety(one, tag) for one in chosen)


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
    """The tag of the language that has this name in English, or in one of the spoken languages.

    A variety may follow, as in Serbian (Latin, Serbia), Chinese (TW) or Portuguese_Brazil.
    """
    name, spoken = name.strip().casefold(), ("en", *spoken)
    if tag := next(filter(None, (_tags_by_name(one).get(name) for one in spoken)), None):
        return tag
    parts = _NAME_AND_VARIETY.fullmatch(name)
    if not parts or not (language := tag_named(parts[1], spoken)):
        return None
    subtags = [
        next(filter(None, (_subtags_by_name(one).get(part.strip()) for one in spoken)), "")
        for part in (parts[2] or parts[3]).replace("_", " ").split(",")
    ]
    return "-".join([language, *sorted(subtags, key=len, reverse=True)]) if all(subtags) else None


def is_right_to_left(tag: str) -> bool:
    locale = _locale(tag)
    return locale is not None and locale.text_direction == "rtl"


def _hyphenated(tag: str) -> str:
    """Write a tag in small letters and with hyphens, though it came from gettext or Windows."""
    tag = tag.strip().replace("_", "-").lower()
    if not (locale := _POSIX_LOCALE.fullmatch(tag)):
        return _OLD_WINDOWS_TAGS.get(tag, tag)
    language, region, modifier = locale.groups("")
    name = next(filter(modifier.endswith, _SCRIPT_MODIFIERS), "")
    variant = "" if modifier == "euro" else modifier.removesuffix(name)[:8]
    if 0 < len(variant) < 5:  # a registered variant is longer, and four letters are a script
        variant = f"x-{variant}"
    return "-".join(filter(None, [language, _SCRIPT_MODIFIERS.get(name), region[1:], variant]))


@cache
def _variety(tag: str) -> _Variety:
    public, _, private = standard_tag(tag).partition("-x-")
    code, *subtags = public.split("-")
    # Some codes stand for a variety: prs is fa-AF.
    implied = str(get_global("language_aliases").get(code, code)).split("_")[1:]
    script = region = ""
    variants = {private.lower()} - {""}
    for subtag in (*implied, *subtags):
        if len(subtag) == 4 and subtag.isalpha():
            script = _SAME_SCRIPT.get(subtag, subtag)
        elif len(subtag) == 2 or (len(subtag) == 3 and subtag.isdigit()):
            region = get_global("territory_aliases").get(subtag, [subtag])[0]
        else:
            variants.add(subtag)
    return _Variety(base_language(tag), script, region, frozenset(variants))


def _likely(language: str, subtag: str) -> _Variety:
    """The script and region that CLDR expects of a language, given the one or the other."""
    known = get_global("likely_subtags")
    return _variety(known.get(f"{language}_{subtag}") or known.get(language) or language)


@cache
def _filled_in(tag: str) -> _Variety:
    language, _, region, variants = _variety(tag)
    if not region and language not in _WITH_NO_USUAL_REGION:
        region = _likely(language, script_of(tag)).region
    return _Variety(language, script_of(tag), region, variants)


def _is_of_usual_region(tag: str) -> bool:
    variety = _variety(tag)
    return variety.region == _likely(variety.language, script_of(tag)).region


def _wider_region(tag: str) -> str:
    """The region whose usage a variety follows: 419, Latin America, for es-MX; PT for pt-AO."""
    language, _, region, _ = _variety(tag)
    parents = get_global("parent_exceptions")
    keys = (f"{language}_{region}", f"{language}_{script_of(tag)}_{region}")
    return next((_variety(parents[key]).region for key in keys if key in parents), region)


@cache
def _distance(wanted: str, offered: str) -> tuple[int, ...] | None:
    """How far an offered tag is from the wanted one, or None if it cannot stand for it."""
    ours, theirs = _variety(wanted), _variety(offered)
    if ours.language != theirs.language or is_spelling(wanted) != is_spelling(offered):
        return None
    has_other_variants = ours.variants != theirs.variants
    if _PRIVATE_LANGUAGE.fullmatch(ours.language) and ours.variants and has_other_variants:
        return None  # qaa-x-abc and qaa-x-xyz are two languages
    has_other_script = script_of(wanted) != script_of(offered)
    if has_other_script and script_of(offered):
        we_leave_it_open = not ours.script and ours.region in ("", theirs.region)
        if not we_leave_it_open and (theirs.script or theirs.region):
            return None
    regions = [
        ours.region == theirs.region,
        _wider_region(wanted) == theirs.region,
        not theirs.region,
        _wider_region(wanted) == _wider_region(offered),
        True,
    ]
    return has_other_script, has_other_variants, regions.index(True), wanted != offered


def _distance_on_side(wanted: str, other_side: str, offered: str) -> tuple[int, ...] | None:
    distance, to_other_side = _distance(wanted, offered), _distance(other_side, offered)
    if distance is None or to_other_side is None:
        return distance
    # Of en-US and en-GB, neither is en-AU.
    is_third = distance == to_other_side and "-" in offered
    return None if is_third or to_other_side < distance else distance


@lru_cache(maxsize=64)
def _match_in_file(wanted: Languages, in_file: tuple[str, ...]) -> Match:
    return match_pair(wanted, in_file)


@cache
def _subtags_by_name(spoken: str) -> dict[str, str]:
    """Scripts and regions, by their names in a language and by their codes."""
    locale = _locale(spoken)
    named = {**locale.scripts, **locale.territories} if locale else {}
    return {
        **{code.casefold(): code for code in named},
        **{name.casefold(): code for code, name in named.items()},
        **_VENDORS_VARIETY_NAMES,
    }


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
