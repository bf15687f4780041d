"""Fits a dictionary whose headwords are in one language to a project, which may face either way."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bilex_gui.formats.io.languages import choose_varieties, wrong_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons.lift.gloss_side import entries_by_gloss
from bilex_gui.model.entries import Entry, Sense
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.text.languages.tags import are_one_variety, is_spelling, match_pair, names_of


class Sides(NamedTuple):
    """The file's tags for what is read. One that the file does not tell is empty."""

    headwords: str
    translations: str
    is_turned: bool = False
    """Whether the project's headwords are the file's translations."""


def is_in(tag: str, language: str) -> bool:
    """Tell whether a text is in one of the `Sides`. One with no tag of its own always is."""
    return not tag or (are_one_variety(tag, language) if language else is_spelling(tag))


def choose_sides(
    headwords: Sequence[str], translations: Sequence[str], options: ImportOptions, log: ImportLog
) -> Sides:
    """Choose among the tags of a file's headwords and translations, each as often as it comes."""
    wanted, found = options.languages, [*headwords, *translations]
    if wanted == UNKNOWN_LANGUAGES or not found:
        return Sides(next(iter(headwords), ""), next(iter(translations), ""))
    for is_turned in (False, True):
        first = match_pair(wanted, headwords)[is_turned]
        second = match_pair(wanted, translations)[not is_turned]
        if (first or not headwords) and (second or not translations):
            log.is_labelled = True
            choose_varieties(found, options, log)
            return Sides(first or "", second or "", is_turned)
    subject = f"{options.path.name} has"
    if headwords and translations:
        subject = f"{options.path.name} translates from {names_of(dict.fromkeys(headwords))} into"
    raise wrong_languages(subject, dict.fromkeys(translations or headwords), wanted)


def turned(entries: Sequence[Entry], log: ImportLog) -> Iterator[Entry]:
    """Yield an entry for each translation. The senses that have none are counted as left out."""
    log.note("The file's translations were made the headwords, as this project faces that way.")
    senses = (sense for entry in entries for sense in entry.senses or [Sense()])
    log.skipped.update("with one side only" for sense in senses if not sense.translations)
    return entries_by_gloss((entry, "") for entry in entries)
