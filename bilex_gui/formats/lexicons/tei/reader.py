"""Finds the entries of a TEI file, and its languages, which few files state in the same place."""

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial

from bilex_gui.formats.io.archives import plain_name
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.language_names import language_named
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, elements, name_of_element
from bilex_gui.formats.lexicons.sides import choose_sides, turned
from bilex_gui.formats.lexicons.tei.entry_reader import EntryReader
from bilex_gui.formats.lexicons.tei.markup import (
    headword_language,
    language_of,
    translation_elements,
)
from bilex_gui.formats.lexicons.tree import read_whole_if_sound, text_of
from bilex_gui.model.entries import Entry
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_spelling, standard_tag

ROOTS = ("TEI.2", "teiCorpus", "TEI")
_ENTRIES = ("entry", "entryFree")
_TAGS_IN_NAME = re.compile(r"([a-z]{3})-([a-z]{3})(?:\..*)?")  # as FreeDict's deu-eng.tei
_NAMES_IN_TITLE = re.compile(r"(.+?) ?[-–] ?(.+?) FreeDict.*")


@dataclass
class _Survey:
    """The standard tags on each side, once for each entry that has them, or else the header's."""

    headwords: list[str] = field(default_factory=list)
    translations: list[str] = field(default_factory=list)
    has_translations: bool = False


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    survey = read_whole_if_sound(_survey, options, log)
    found = dict.fromkeys([*(survey.headwords or [""]), *survey.translations])
    return list(filter(is_spelling, found)) if any(found) else []


def entries(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    survey = read_whole_if_sound(_survey, options, log.scratch())
    return read_whole_if_sound(partial(_entries, survey), options, log)


def _entries(survey: _Survey, options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    sides = choose_sides(survey.headwords, survey.translations, options, log)
    reader = EntryReader(sides, log, has_translations=survey.has_translations)
    found: list[Entry] = []
    for element in _elements(options, log):
        if name_of_element(element) in _ENTRIES:
            found += reader.entries(element)
        elif not found:
            log.note("The file's header, with its authors and its licence, is not kept.")
    if not survey.has_translations and any(entry.translations for entry in found):
        log.note("The file marks no translations, so its short definitions were taken as those.")
    return turned(found, log) if sides.is_turned else iter(found)


def _survey(options: ImportOptions, log: ImportLog) -> _Survey:
    survey, has_entries = _Survey(), False
    stated: tuple[list[str], list[str]] = ([], [])
    defined: list[str] = []
    for element in _elements(options, log):
        if name_of_element(element) not in _ENTRIES:
            stated = _stated_languages(element, options)
            continue
        has_entries, own = True, headword_language(element)
        translations = list(translation_elements(element))
        survey.has_translations |= bool(translations)
        survey.headwords += filter(None, [own])
        survey.translations += filter(None, dict.fromkeys(map(language_of, translations)))
        defined += {language_of(one) for one in element.iter("{*}def")} - {own, ""}
    if not has_entries:
        raise BilexError(f"{options.path.name} is TEI, but has no dictionary entries.")
    named = _TAGS_IN_NAME.fullmatch(plain_name(options.path).name)
    by_name = [language_named(tag, options.languages) for tag in named.groups()] if named else []
    first, second = ([tag] for tag in by_name) if named and all(by_name) else ([], [])
    survey.headwords = survey.headwords or stated[0] or [tag for tag in first if tag]
    survey.translations = survey.translations or stated[1] or [tag for tag in second if tag]
    if not survey.has_translations and not survey.translations:
        # Definitions are in their entry's language, unless something says otherwise.
        survey.translations = defined or survey.headwords
    return survey


def _stated_languages(header: Element, options: ImportOptions) -> tuple[list[str], list[str]]:
    """Return the languages that a header gives the headwords, and those of the translations."""
    roles = [
        (one.get("role"), standard_tag(tag))
        for one in header.iter("{*}language")
        if (tag := one.get("ident"))
    ]
    headwords = [tag for role, tag in roles if role in ("sourceLanguage", "objectLanguage")]
    translations = [tag for role, tag in roles if role == "targetLanguage"]
    title = _NAMES_IN_TITLE.fullmatch(text_of(header.find(".//{*}title")))
    source, target = (
        (language_named(name, options.languages) for name in title.groups()) if title else ("", "")
    )
    return headwords or ([source] if source else []), translations or ([target] if target else [])


def _elements(options: ImportOptions, log: ImportLog) -> Iterator[Element]:
    """Yield the header and each outermost entry, with the entries within it."""
    inner: dict[Element, Element] = {}
    for element in elements(
        TextFile(options, log), root=ROOTS, unit=_ENTRIES, others=["teiHeader"]
    ):
        # An inner entry ends first, and is cleared: its copy takes its place.
        for cleared in [one for one in element.iter() if one in inner]:
            parent = cleared.getparent()
            assert parent is not None
            parent.replace(cleared, inner.pop(cleared))
        if any(name_of_element(one) in _ENTRIES for one in element.iterancestors()):
            inner[element] = deepcopy(element)
        else:
            yield element
