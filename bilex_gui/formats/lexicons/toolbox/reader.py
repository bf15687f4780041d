"""Reads the records of a lexicon as entries. A subentry is an entry that names its parent."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.language_names import language_named
from bilex_gui.formats.io.languages import choose_varieties
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.typed_words import part_of_speech_named, status_named
from bilex_gui.formats.lexicons.sides import turned
from bilex_gui.formats.lexicons.toolbox import markers
from bilex_gui.formats.lexicons.toolbox.markers import ENGLISH, NATIONAL, REGIONAL, markers_of
from bilex_gui.formats.lexicons.toolbox.records import Field, records
from bilex_gui.formats.lexicons.toolbox.senses import translations_in, usual_numbers
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation, text_fields
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import name_of

_VARIANT_COMMENTS = ("ve", "vn", "vr")
_TELLING_IF_EMPTY = ("ps", "xv", markers.TRANSLATION)


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    """Return the languages that the markers tell. That of the headwords is unknown, and empty."""
    glossed = _glossed(_records(options, log), options)
    return ["", *filter(None, glossed.values())] if any(glossed.values()) else []


def entries(options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    found = _records(options, log)
    language, is_turned = _gloss_language(_glossed(found, options), options, log)
    usual = markers.usual_language(options.languages.target)
    reader = _EntryReader(language, with_descriptions=not is_turned)
    read = [entry for record in found for entry in reader.entries(record)]
    for marker, count in reader.stand_ins.items():
        log.note(f"For {counted(count, 'sense')} with no gloss, {marker} gave the translations.")
    if empty := sum(not one.text and one.name is None for record in found for one in record):
        log.note(f"Left out {counted(empty, 'empty field')}.")
    if is_turned:
        return turned(read, log)
    remark = () if language == usual else (Extra(markers.GLOSS_MARKER, f"\\g{language}"),)
    return (replace(entry, extras=(*entry.extras, *remark)) for entry in read)


def _records(options: ImportOptions, log: ImportLog) -> list[list[Field]]:
    found = []
    for record in filter(None, records(TextFile(options, log))):
        if record[0].marker != "lx":
            if not all(one.marker.startswith("_") for one in record):
                log.note("Left out what stands before the first record.")
        elif record[0].text:
            found.append(record)
        elif any(one.text for one in record):
            log.skipped["with no headword"] += 1
    if not found:
        raise BilexError(f"{options.path.name} has no record that starts with \\lx and a headword.")
    return found


def _glossed(found: Iterable[list[Field]], options: ImportOptions) -> dict[str, str]:
    r"""Return the endings of the markers that gloss, each with its language if it tells that.

    Beside MDF's three, they may name it, as \g_Fre does.
    """
    endings = dict.fromkeys(
        one.marker[1:]
        for record in found
        for one in record
        if one.text and one.marker.startswith(("g", "d", "r"))
    )
    usual = {ENGLISH: "en", NATIONAL: "", REGIONAL: ""}
    named = {one: language_named(one, options.languages) for one in endings if one.startswith("_")}
    return {one: tag for one, tag in usual.items() if one in endings} | {
        one: tag for one, tag in named.items() if tag
    }


def _gloss_language(
    glossed: dict[str, str], options: ImportOptions, log: ImportLog
) -> tuple[str, bool]:
    """Return the ending of the markers to read, and whether they are in the source language."""
    wanted = options.languages
    if wanted == UNKNOWN_LANGUAGES or not glossed:
        return next(iter(glossed), ENGLISH), False
    endings = {tag: ending for ending, tag in reversed(glossed.items()) if tag}
    source, target = choose_varieties(endings, options, log)
    if tag := target or source:
        language, log.is_labelled = endings[tag], True
    else:
        # Where a lexicon has one gloss language, it often takes the English markers for it.
        language = next((ending for ending, tag in glossed.items() if not tag), ENGLISH)
    is_turned = bool(source and not target)
    headwords, glosses = reversed(wanted) if is_turned else wanted
    log.note(
        f"A Toolbox file does not name its languages. \\lx was taken to be {name_of(headwords)}, "
        f"and \\g{language} {name_of(glosses)}."
    )
    return language, is_turned


@dataclass
class _SenseFields:
    part_of_speech: str | None = None
    """None if the sense has that of the one before it."""
    number: str | None = None
    fields: list[Field] = field(default_factory=list)


class _EntryReader:
    def __init__(self, language: str, *, with_descriptions: bool) -> None:
        """Extra fields that only describe the file are of use if the entry can go back as it is."""
        self._language, self._with_descriptions = language, with_descriptions
        self.stand_ins: Counter[str] = Counter()
        """How often the translations are not glosses, by the marker that gave them."""

    def entries(self, record: Sequence[Field]) -> Iterator[Entry]:
        groups: list[list[Field]] = []
        for one in record:
            if one.marker in ("lx", "se") and one.text:
                groups.append([one])
            elif one.text or one.name is not None or one.marker in _TELLING_IF_EMPTY:
                groups[0 if one.marker in markers.OF_RECORD else -1].append(one)
        yield (main := self._entry(groups[0]))
        for group in groups[1:]:
            entry = self._entry(group)
            parent = Extra(markers.PARENT, markers.parent_name(main))
            yield replace(entry, extras=(parent, *entry.extras))

    def _entry(self, fields: Sequence[Field]) -> Entry:
        own, parts = self._parted(fields[1:])
        headword, lexeme = fields[0].text, []
        if citation := _take(own, "lc"):
            headword, lexeme = citation, [Extra(markers.LEXEME, headword)]
        number = next((one.text for one in own if one.marker == "hm"), "")
        homograph = int(_take(own, "hm")) if number.isdecimal() and len(number) < 7 else 0
        values = self._values(own, Entry)
        senses = self._senses(parts)
        return Entry(
            headword, senses, homograph=homograph, extras=(*lexeme, *_extras(own)), **values
        )

    def _parted(self, fields: Sequence[Field]) -> tuple[list[Field], list[_SenseFields]]:
        """Part the entry's own fields from those of each sense, in either of MDF's hierarchies."""
        own: list[Field] = []
        senses: list[_SenseFields] = []
        for one in fields:
            last = senses[-1] if senses else None
            if one.marker == "ps":
                # A part of speech opens a sense, unless it follows that sense's number or glosses.
                is_late = last and last.part_of_speech is None and len(senses) == 1
                is_under_number = last and last.part_of_speech is None and not last.fields
                if last and (is_late or is_under_number):
                    last.part_of_speech = one.text
                else:
                    senses.append(_SenseFields(one.text))
            elif one.marker == "sn":
                if last and last.number is None and not any(map(self._opens_sense, last.fields)):
                    last.number = one.text
                else:
                    senses.append(_SenseFields(number=one.text))
            elif last:
                last.fields.append(one)
            elif self._opens_sense(one):
                senses.append(_SenseFields(fields=[one]))
            else:
                own.append(one)
        if senses:
            rest: list[Field] = []
            is_own = False
            for one in senses[-1].fields:
                if not markers.is_custom(one.marker, self._language):
                    is_own = one.marker in markers.OF_ENTRY
                (own if is_own else rest).append(one)
            senses[-1].fields = rest
        return own, senses

    def _opens_sense(self, one: Field) -> bool:
        is_blank = one == Field("xv")
        return markers.opens_sense(one.marker, self._language) and not is_blank

    def _senses(self, parts: Sequence[_SenseFields]) -> tuple[Sense, ...]:
        senses, numbers, written = [], [], ""
        for part in parts:
            written = written if part.part_of_speech is None else part.part_of_speech
            if any(one.text or one.name for one in part.fields) or part.part_of_speech:
                senses.append(self._sense(part.fields, written))
                numbers.append(part.number)
        return tuple(
            replace(sense, extras=(*sense.extras, Extra(markers.SENSE_NUMBER, number)))
            if number and number != usual and self._with_descriptions
            else sense
            for sense, number, usual in zip(senses, numbers, usual_numbers(senses), strict=True)
        )

    def _sense(self, fields: list[Field], written: str) -> Sense:
        language, descriptions = self._language, []
        texts = translations_in(fields, language)
        glosses = list(iter(lambda: _take(fields, f"g{language}"), ""))
        if glosses != texts:
            descriptions.append(Extra(markers.GLOSSES, "\n".join(glosses) or markers.NO_GLOSSES))
        if texts and not glosses:
            has_reversal = any(one.marker == f"r{language}" for one in fields)
            self.stand_ins[f"\\{'r' if has_reversal else 'd'}{language}"] += 1
        part_of_speech = part_of_speech_named(written)
        if markers.ABBREVIATIONS.get(part_of_speech, part_of_speech) != written:
            descriptions.append(Extra(markers.WRITTEN_PART_OF_SPEECH, written))
        details, examples = _take_details(fields), self._take_examples(fields)
        translations = tuple(
            self._translation(text, details.get(text, []), examples)
            for text in dict.fromkeys([*texts, *details])
        )
        texts = [one.text for one in translations]
        values = self._values(fields, Sense)
        return Sense(
            translations,
            part_of_speech=part_of_speech,
            examples=tuple(example for shown, example in examples if shown not in texts),
            extras=(*_extras(fields), *(descriptions if self._with_descriptions else ())),
            **values,
        )

    def _translation(
        self, text: str, fields: list[Field], examples: Sequence[tuple[str, Example]]
    ) -> Translation:
        status = status_named(_take(fields, markers.STATUS)) or Status.ACCEPTED
        values = self._values(fields, Translation)
        own = tuple(example for shown, example in examples if shown == text)
        return Translation(text, status, examples=own, extras=_extras(fields), **values)

    def _take_examples(self, fields: list[Field]) -> list[tuple[str, Example]]:
        """Take out the examples, each with the one translation that it shows, if any."""
        sentences = ("xv", f"x{self._language}")
        groups: list[list[Field]] = []
        for one in filter(lambda one: markers.is_of_example(one.marker), fields):
            seen = [other.marker for other in groups[-1]] if groups else []
            if not groups or one.marker == "rf" or (one.marker == "xv" and seen != ["rf"]):
                groups.append([])
            groups[-1].append(one)
        examples = []
        # One with no sentence in the project's languages stays among the sense's extra fields.
        for group in groups:
            if not any(one.marker in sentences and one.text for one in group):
                continue
            taken = set(map(id, group))
            fields[:] = (one for one in fields if id(one) not in taken)
            shown, values = _take(group, markers.ILLUSTRATED), self._values(group, Example)
            examples.append((shown, Example(extras=_extras(group), **values)))
        return examples

    def _values(self, fields: list[Field], level: type) -> dict[str, Any]:
        """Take out what a level has attributes for. The second of a single field stays."""
        lists = {one.name for one in text_fields(level) if one.is_list}
        return {
            name: _take_items(fields, marker) if name in lists else _take(fields, marker)
            for name, marker in markers_of(level, self._language).items()
        }


def _take_details(fields: list[Field]) -> dict[str, list[Field]]:
    """Take out the fields of single translations."""
    details: dict[str, list[Field]] = {}
    rest: list[Field] = []
    holder = rest
    for one in fields:
        if one.marker == markers.TRANSLATION:
            holder = details.setdefault(one.text, []) if one.text else rest
        else:
            (holder if one.marker.startswith(f"{markers.TRANSLATION}_") else rest).append(one)
    fields[:] = rest
    return details


def _take(fields: list[Field], marker: str) -> str:
    place = next((n for n, one in enumerate(fields) if one.marker == marker), None)
    return "" if place is None else fields.pop(place).text


def _take_items(fields: list[Field], marker: str) -> tuple[str, ...]:
    """Take out the items of a list, but leave a variant with the comment that follows it."""
    items, rest = [], []
    for one, following in zip(fields, [*fields[1:], Field("")], strict=False):
        if one.marker == marker and following.marker not in _VARIANT_COMMENTS:
            items.append(one.text)
        else:
            rest.append(one)
    fields[:] = rest
    return tuple(items)


def _extras(fields: Iterable[Field]) -> tuple[Extra, ...]:
    return tuple(
        Extra(markers.name_of_marker(one.marker) if one.name is None else one.name, one.text)
        for one in fields
        if one.text or one.name is not None
    )
