"""Reads a LIFT file between any two of its languages."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.languages import require_both_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, elements, name_of_element
from bilex_gui.formats.lexicons.lift import places
from bilex_gui.formats.lexicons.lift.entry_reader import EntryReader
from bilex_gui.formats.lexicons.lift.gloss_side import entries_by_gloss
from bilex_gui.formats.lexicons.tree import text_of
from bilex_gui.model.entries import Entry, Example, Sense, Translation
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import match_pair, meant_among, name_of, standard_tag

_HEADWORDS = "lexical-unit/form | citation/form"
_GLOSSES = "sense/gloss | .//subsense/gloss"
_DEFINITIONS = ".//definition/form"


@dataclass
class _Survey:
    """The standard tags of the languages in each place, with the number of entries for each."""

    headwords: Counter[str] = field(default_factory=Counter)
    glosses: Counter[str] = field(default_factory=Counter)
    definitions: Counter[str] = field(default_factory=Counter)

    @property
    def languages(self) -> list[str]:
        groups = self.headwords, self.glosses, self.definitions
        return list(dict.fromkeys(tag for group in groups for tag, _ in group.most_common()))


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    return _survey(options, log).languages


def entries(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    log.is_labelled = True
    survey, wanted = _survey(options, log.scratch()), options.languages
    require_both_languages(survey.languages, options)
    source, target = match_pair(wanted, survey.languages)
    is_turned = source not in survey.headwords or (
        source in survey.glosses and target in survey.headwords and target not in survey.glosses
    )
    if is_turned:
        yield from entries_by_gloss(_read(options, log, survey, is_turned=True))
    else:
        yield from (entry for entry, _ in _read(options, log, survey, is_turned=False))


def _read(
    options: ImportOptions, log: ImportLog, survey: _Survey, *, is_turned: bool
) -> Iterator[tuple[Entry, str]]:
    """Yield each entry as the file has it, with the file's tag for its headword."""
    wanted = Languages(*reversed(options.languages)) if is_turned else options.languages
    in_file = survey.languages
    usual = match_pair(wanted, in_file)
    has_glosses = usual[1] in survey.glosses
    are_both_headwords = not has_glosses and usual[1] not in survey.definitions
    reader = EntryReader(has_glosses=has_glosses, with_descriptions=not is_turned)
    spellings: dict[str, str] = {}
    deleted = 0
    for element in elements(TextFile(options, log), root="lift", unit="entry", others=["header"]):
        if name_of_element(element) == "header":
            _note_header(element, log)
            continue
        if element.get("dateDeleted"):
            deleted += 1
            continue
        own = _tags(element, f"{_HEADWORDS} | {_GLOSSES} | {_DEFINITIONS}")
        spellings |= own
        found = match_pair(wanted, meant_among(sorted(own, key=in_file.index), wanted, in_file))
        chosen = (one or other or tag for one, other, tag in zip(found, usual, wanted, strict=True))
        tags = Languages(*(spellings.get(tag, tag) for tag in chosen))
        entry = reader.entry(element, tags, wanted)
        root = element.getparent()
        if root is not None and root.get("producer") == "Bilex":
            entry = _with_one_sense(entry)
        if are_both_headwords:
            entry = _with_other_headword(entry, element, tags.target)
        missing = f"with no {name_of(options.languages.source)} term"
        if is_turned:
            log.skipped[missing] += sum(
                not sense.translations for sense in entry.senses or [Sense()]
            )
        elif not entry.headword:
            log.skipped[missing] += len(entry.translations) or 1
        if is_turned or entry.headword:
            yield entry, tags.source
    log.skipped = +log.skipped
    if deleted:
        log.note(f"Left out the entries that the file marks as deleted ({deleted:,}).")


def _survey(options: ImportOptions, log: ImportLog) -> _Survey:
    survey = _Survey()
    for element in elements(TextFile(options, log), root="lift", unit="entry"):
        if not element.get("dateDeleted"):
            survey.headwords.update(list(_tags(element, _HEADWORDS)))
            survey.glosses.update(list(_tags(element, _GLOSSES)))
            survey.definitions.update(list(_tags(element, _DEFINITIONS)))
    return survey


def _forms(entry: Element, path: str) -> list[Element]:
    found = entry.xpath(path)
    assert isinstance(found, list)
    return [one for one in found if isinstance(one, Element) and text_of(one)]


def _tags(entry: Element, path: str) -> dict[str, str]:
    """Map the standard tag of each language at a path to the file's spelling of it."""
    return {standard_tag(tag): tag for one in _forms(entry, path) if (tag := one.get("lang"))}


def _note_header(header: Element, log: ImportLog) -> None:
    fields = {one.get("tag") for one in header.iterfind("fields/field")} - places.OWN_FIELDS.keys()
    if fields or any(one.tag != "fields" for one in header):
        log.note(
            "The file's header, with its lists and its descriptions of fields, is not kept. "
            "All that the entries themselves say is."
        )


def _with_other_headword(entry: Entry, element: Element, language: str) -> Entry:
    """Translate an entry by its headword in another language or script."""
    forms = [one for one in _forms(element, _HEADWORDS) if one.get("lang") == language]
    if not forms:
        return entry
    first, *others = entry.senses or [Sense(id=places.derived_guid(entry.id, ""))]
    text = text_of(forms[-1].find("text"))
    translation = Translation(text, id=places.derived_guid(first.id, text))
    return replace(entry, senses=(replace(first, translations=(translation,)), *others))


def _with_one_sense(entry: Entry) -> Entry:
    """Join the senses of an export from before entries had senses: it has one a translation."""
    translations: list[Translation] = []
    general: list[Example] = []
    for sense in entry.senses:
        own: list[Example] = []
        for example in sense.examples:
            is_general = any(extra.name == "illustrates" for extra in example.extras)
            (general if is_general else own).append(replace(example, extras=()))
        translations += (replace(one, examples=tuple(own)) for one in sense.translations)
    joined = (
        replace(
            first,
            translations=tuple(translations),
            subject=next(
                (one.value for one in first.extras if one.name == "domain type"), first.subject
            ),
            examples=tuple(general),
            extras=(),
        )
        for first in entry.senses[:1]
    )
    return replace(entry, senses=tuple(joined))
