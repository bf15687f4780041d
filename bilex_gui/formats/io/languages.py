"""Compares the languages that a file names, within it or in its name, with the project's."""

import re
from collections.abc import Iterable, Sequence

from bilex_gui.formats.io.archives import plain_name
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed
from bilex_gui.text.languages.tags import (
    Match,
    are_one_variety,
    base_language,
    is_common_tag,
    match_pair,
    name_of,
    names_of,
    script_of,
    standard_tag,
)

Direction = tuple[str | None, str | None]
"""The tags of a file's source and target language, each None if the file does not name it."""

_VARIETY = r"(?:[_-](?:{scripts}))?(?:[_-](?:[A-Z]{{2}}|419))?(?:@[a-z]+)?".format(
    scripts="Han[st]|Latn|Cyrl|Arab|Deva|Guru|Beng|Mong|Tfng|Cans|Adlm|Olck|Mtei|Hebr|CH[ST]"
)
_TAG_AT_END = re.compile(rf"(?:^|[._ (-]+)([a-z]{{2,3}}{_VARIETY}|[A-Z]{{2}}(?:-[A-Z]{{2}})?)\)?$")
# As OPUS writes a variety: corpus.en-pt_br.pt_br.
_TAG_AS_ENDING = re.compile(r"\.([a-z]{2,3}_[a-z]{2})$")


def choose_varieties(found: Iterable[str], options: ImportOptions, log: ImportLog) -> Match:
    """Match all of a file's tags to the project's, and say which were chosen unless it is plain.

    A tag may be found many times. `meant_among` then keeps each unit to the same choice.
    """
    found = list(found)
    chosen = match_pair(options.languages, found)
    for wanted, tag in zip(options.languages, chosen, strict=True):
        if tag is None:
            continue
        log.tags[wanted] = tag
        others = [
            other
            for other in dict.fromkeys(found)
            if base_language(other) == base_language(tag)
            and not any(one and are_one_variety(one, other) for one in chosen)
        ]
        is_plain = tag == wanted or (
            script_of(tag) == script_of(wanted) and not ("-" in wanted and "-" in tag)
        )
        if others or not is_plain:
            rest = f", and not {listed(others, 'or')}" if others else ""
            log.note(f"For {name_of(wanted)}, the text marked {tag} was read{rest}.")
    return chosen


def is_reversed_file(direction: Direction, options: ImportOptions, log: ImportLog) -> bool:
    """Return whether a file translates from the project's target language into its source.

    If it names only one language, the other is taken to be the project's other language.
    """
    source, target = direction
    name, tags = options.path.name, [tag for tag in direction if tag]
    if not tags or options.languages == UNKNOWN_LANGUAGES:
        return False
    ours = choose_varieties(tags, options, log)
    if sum(map(bool, ours)) < len(tags):
        raise wrong_languages(f"{name} has", dict.fromkeys(tags), options.languages)
    if len(tags) == 2:
        log.is_labelled = True
    elif not (other := options.languages[ours.index(None)]).startswith("en") or source:
        log.note(f"{name} names one language; the other was taken to be {name_of(other)}.")
    return ours == (target, source)


def require_both_languages(found: Sequence[str], options: ImportOptions) -> None:
    """Refuse a multilingual file that has some languages, but not both of the project's."""
    if found and None in match_pair(options.languages, found):
        only = " only" if len(found) == 1 else ""
        raise wrong_languages(f"{options.path.name} has{only}", found, options.languages)


def wrong_languages(subject: str, found: Iterable[str], wanted: Languages) -> BilexError:
    return NothingToImportError(
        f"{subject} {names_of(found)}, but this project is for {names_of(wanted)}."
    )


def tag_before_ending(options: ImportOptions) -> str | None:
    """Return the language tag in a file name such as app_de.ts, if there is one."""
    return split_tag(plain_name(options.path.with_suffix("")).name, options.languages)[1]


def split_tag(name: str, wanted: Languages) -> tuple[str, str | None]:
    """Part a name such as "corpus.de" or "Report (DE)" from its language tag, if it has one."""
    match = _TAG_AS_ENDING.search(name) or _TAG_AT_END.search(name)
    if match is None:
        return name, None
    is_wanted = wanted != UNKNOWN_LANGUAGES and base_language(match[1]) in map(
        base_language, wanted
    )
    # Capitals are as often a country or a numeral: sales_UK, volume II.
    may_be_tag = not match[1].isupper() or wanted == UNKNOWN_LANGUAGES
    if is_wanted or (may_be_tag and is_common_tag(match[1])):
        return name[: match.start()], standard_tag(match[1])
    return name, None
