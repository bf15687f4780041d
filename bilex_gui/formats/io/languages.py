"""Compares the languages that a file names, within it or in its name, with the project's."""

import re
from collections.abc import Iterable, Sequence

from bilex_gui.formats.io.archives import plain_name
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed
from bilex_gui.text.languages.scripts import is_rather_in
from bilex_gui.text.languages.tags import (
    Match,
    base_language,
    is_chosen,
    is_common_tag,
    match_pair,
    name_of,
    names_of,
    script_of,
    standard_tag,
)

Direction = tuple[str | None, str | None]
"""The tags of a file's source and target language, each None if the file does not name it."""

_CHARACTERS_SAMPLED = 300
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
    note_varieties(chosen, found, options, log)
    return chosen


def note_varieties(
    chosen: Match, found: Iterable[str], options: ImportOptions, log: ImportLog
) -> None:
    """Say which tags were read, where others were found or they are not the project's own."""
    found = dict.fromkeys(found)
    for wanted, tag in zip(options.languages, chosen, strict=True):
        if tag is None or options.languages == UNKNOWN_LANGUAGES:
            continue
        log.tags[wanted] = tag
        others = [
            other
            for other in found
            if base_language(other) == base_language(tag) and not is_chosen(other, chosen)
        ]
        is_plain = tag == wanted or (
            script_of(tag) == script_of(wanted) and not ("-" in wanted and "-" in tag)
        )
        if others or not is_plain:
            rest = f", and not {listed(others, 'or')}" if others else ""
            log.note(f"For {name_of(wanted)}, the text marked {tag} was read{rest}.")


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


def require_scripts(
    sample: Sequence[tuple[str, str]], options: ImportOptions, log: ImportLog
) -> None:
    """Refuse text in another script than the project's, where no tag vouched for its script."""
    for side, wanted in zip(Side, options.languages, strict=True):
        ours, likely = script_of(wanted), script_of(log.tags.get(wanted, base_language(wanted)))
        if "-" in wanted and ours and likely not in (ours, ""):
            text = "".join(pair[side][:_CHARACTERS_SAMPLED] for pair in sample)
            if is_rather_in(text, likely, than=ours):
                found = f"{base_language(wanted)}-{likely}"
                raise wrong_languages(f"{options.name} has", [found], options.languages)


def catalogue_language(declared: str | None, options: ImportOptions) -> str | None:
    """Return a catalogue's language: the declared one, unless its name or folder tells more.

    They do in app_de.ts and de/LC_MESSAGES/app.po, and where pt_BR.po declares just pt.
    """
    path, wanted = options.path, options.languages
    named = split_tag(plain_name(path.with_suffix("")).name, wanted)[1]
    if not named and path.parent.name == "LC_MESSAGES":
        named = split_tag(path.parent.parent.name, wanted)[1]
    return named if named and declared in (None, base_language(named)) else declared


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
