"""Reads a LIFT file between any two of its languages."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.language_names import chosen_among
from bilex_gui.formats.io.languages import choose_varieties, require_both_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, elements, name_of_element
from bilex_gui.formats.lexicons.lift import places
from bilex_gui.formats.lexicons.lift.entry_reader import EntryReader
from bilex_gui.formats.lexicons.lift.gloss_side import entries_by_gloss
from bilex_gui.formats.lexicons.tree import text_of
from bilex_gui.model.entries import Entry, Example, Sense, Translation
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import Match, is_spelling, name_of, standard_tag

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

    def is_turned(self, source: str, target: str) -> bool:
        """Tell whether more entries lead from the target to the source than the other way."""
        explained = self.glosses + self.definitions
        forward, backward = (
            min(self.headwords[one], explained[other])
            for one, other in ((source, target), (target, source))
        )
        # Two scripts of the headwords may each have definitions, and then neither is a gloss.
        is_gloss = source in self.glosses or self.headwords[source] < self.headwords[target]
        return source not in self.headwords or (is_gloss and backward > forward)


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    return list(filter(is_spelling, _survey(options, log).languages))


def entries(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    log.is_labelled = True
    survey = _survey(options, log.scratch())
    require_both_languages(survey.languages, options)
    found = survey.headwords + survey.glosses + survey.definitions
    source, target = choose_varieties(found.elements(), options, log)
    if survey.is_turned(source or "", target or ""):
        yield from entries_by_gloss(_read(options, log, survey, (target, source), is_turned=True))
    else:
        read = _read(options, log, survey, (source, target), is_turned=False)
        yield from (entry for entry, _ in read)


def _read(
    options: ImportOptions, log: ImportLog, survey: _Survey, usual: Match, *, is_turned: bool
) -> Iterator[tuple[Entry, str]]:
    """Yield each entry as the file has it, with the file's tag for its headword."""
    wanted = Languages(*reversed(options.languages)) if is_turned else options.languages
    has_glosses, has_definitions = (
        chosen_among(list(tags), usual)[1] is not None
        for tags in (survey.glosses, survey.definitions)
    )
    are_both_headwords = not (has_glosses or has_definitions)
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
        headwords, glosses = _tags(element, _HEADWORDS), _tags(element, _GLOSSES)
        others = glosses, _tags(element, _DEFINITIONS), headwords
        spellings |= others[1] | headwords | glosses
        found = (
            chosen_among(list(headwords), usual)[0],
            next(filter(None, (chosen_among(list(tags), usual)[1] for tags in others)), None),
        )
        chosen = (one or other or tag for one, other, tag in zip(found, usual, wanted, strict=True))
        tags = Languages(*(spellings.get(tag, tag) for tag in chosen))
        root = element.getparent()
        producer = "" if root is None else root.get("producer", "")
        entry = reader.entry(element, tags, wanted, joins_glosses=not producer.startswith("Bilex"))
        if producer == "Bilex":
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
