"""Writes entries as records, with their fields in the order of MDF's standard hierarchy."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from bilex_gui.formats.io.typed_words import part_of_speech_named
from bilex_gui.formats.lexicons.toolbox import markers
from bilex_gui.formats.lexicons.toolbox.markers import TRANSLATION, markers_of, rank_of
from bilex_gui.formats.lexicons.toolbox.records import HEADER, Field, lines_of
from bilex_gui.formats.lexicons.toolbox.senses import translations_in, usual_numbers
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Part, Sense, Translation
from bilex_gui.runtime.progress import advancing

_OF_SENSE = (markers.GLOSSES, markers.WRITTEN_PART_OF_SPEECH, markers.SENSE_NUMBER)


def write(lexicon: Lexicon, path: Path) -> None:
    writer, subentries = _EntryWriter(_gloss_language(lexicon)), _subentries(lexicon.entries)
    nested = {one.id for some in subentries.values() for one in some}
    with path.open("w", encoding="utf-8", newline="\r\n") as file:
        file.write(f"{HEADER}\n")
        for entry in advancing(lexicon.entries, lexicon.advance):
            if entry.id not in nested:
                fields = writer.fields(entry, "lx")
                fields += (x for one in subentries[entry.id] for x in writer.fields(one, "se"))
                fields.sort(key=lambda one: one.marker in markers.OF_RECORD)
                file.write("\n" + "".join(f"{line}\n" for line in lines_of(fields)))


def _gloss_language(lexicon: Lexicon) -> str:
    """Return the ending of the gloss markers: that of an imported file, or else the usual one."""
    written = Counter(_value(entry.extras, markers.GLOSS_MARKER) for entry in lexicon.entries)
    found = (re.fullmatch(r"\\g([enr]|_\S+)", marker) for marker, _ in written.most_common())
    return next((one[1] for one in found if one), markers.usual_language(lexicon.languages.target))


def _subentries(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    """Return the subentries by their main entry's identifier. One whose parent is gone is none."""
    parents = {one.id: _value(one.extras, markers.PARENT) for one in entries}
    mains = {markers.parent_name(one): one.id for one in entries if not parents[one.id]}
    found = defaultdict(list)
    for entry in entries:
        if main := mains.get(parents[entry.id]):
            found[main].append(entry)
    return found


class _EntryWriter:
    def __init__(self, language: str) -> None:
        self._language = language

    def fields(self, entry: Entry, marker: str) -> list[Field]:
        written = (markers.LEXEME, markers.GLOSS_MARKER, markers.PARENT if marker == "se" else None)
        head: list[Field] = []
        tail: list[Field] = []
        is_tail = False
        for one in self._extras(entry, written):
            if not markers.is_custom(one.marker, self._language):
                is_tail = one.marker in markers.OF_ENTRY
            (tail if is_tail else head).append(one)
        own, lexeme = self._own(entry), _value(entry.extras, markers.LEXEME)
        return [
            Field(marker, lexeme or entry.headword),
            *([Field("hm", str(entry.homograph))] if entry.homograph else []),
            *([Field("lc", entry.headword)] if lexeme else []),
            *(one for one in own if one.marker not in markers.OF_ENTRY),
            *head,
            *self._senses(entry.senses),
            *(one for one in own if one.marker in markers.OF_ENTRY),
            *tail,
        ]

    def _senses(self, senses: Sequence[Sense]) -> Iterator[Field]:
        former = None
        for sense, usual in zip(senses, usual_numbers(senses), strict=True):
            fields, written = self._sense(sense), _part_of_speech(sense)
            number = _value(sense.extras, markers.SENSE_NUMBER) or usual
            # With no part of speech, the first sense needs another field to open it.
            is_plain = len(senses) == 1 and not written and self._is_opened_by(fields)
            if written != former and not is_plain:
                yield Field("ps", written)
                while fields and fields[0].marker == "pn":
                    yield fields.pop(0)
            former = written
            yield from [Field("sn", number), *fields] if number else fields

    def _is_opened_by(self, fields: Sequence[Field]) -> bool:
        return not fields or markers.opens_sense(fields[0].marker, self._language)

    def _sense(self, sense: Sense) -> list[Field]:
        own, extras = self._own(sense), self._extras(sense, _OF_SENSE)
        examples = [
            *(x for one in sense.translations for x in self._examples(one.examples, one.text)),
            *self._examples(sense.examples, ""),
        ]
        glosses = self._translations(sense, [*own, *extras])
        blocks = [glosses, examples, *([one] for one in own)]
        return _merged(list(filter(None, blocks)), extras)

    def _translations(self, sense: Sense, others: Sequence[Field]) -> list[Field]:
        """Return the glosses, as the file had them if that is still true, and their details."""
        language = self._language
        details = [one for translation in sense.translations for one in self._details(translation)]
        accepted = [one.text for one in sense.translations if one.status is Status.ACCEPTED]
        former = _value(sense.extras, markers.GLOSSES)
        as_imported = [[] if former == markers.NO_GLOSSES else former.splitlines()] * bool(former)
        for texts in (*as_imported, accepted):
            fields = [*(Field(f"g{language}", text) for text in texts), *details]
            if translations_in([*fields, *others], language) == accepted:
                return fields
        # An empty field keeps a definition from being read as the translation.
        return [*fields, Field(TRANSLATION)]

    def _details(self, translation: Translation) -> list[Field]:
        text, status = translation.text, translation.status
        fields = [] if status is Status.ACCEPTED else [Field(markers.STATUS, status.value)]
        fields += self._own(translation) + self._extras(translation)
        is_plain = translations_in([Field("ge", text)], markers.ENGLISH) == [text]
        return [Field(TRANSLATION, text), *fields] if fields or not is_plain else []

    def _examples(self, examples: Iterable[Example], shown: str) -> Iterator[Field]:
        for example in examples:
            own = self._own(example)
            # Only a reference or a vernacular sentence opens an example.
            yield from own if example.source or example.reference else [Field("xv"), *own]
            yield from self._extras(example)
            if shown:
                yield Field(markers.ILLUSTRATED, shown)

    def _own(self, part: Part | Example) -> list[Field]:
        level: type = type(part)
        return [
            Field(marker, text)
            for name, marker in markers_of(level, self._language).items()
            for value in [getattr(part, name)]
            for text in ([value] if isinstance(value, str) else value)
            if text
        ]

    def _extras(self, part: Part | Example, but: Sequence[str | None] = ()) -> list[Field]:
        return [
            Field(marker, one.value)
            if (marker := markers.marker_named(one.name)) and one.value and self._fits(marker, part)
            else Field(markers.NAMED_FIELDS[type(part)], one.value, one.name)
            for one in part.extras
            if one.name not in but
        ]

    def _fits(self, marker: str, part: Part | Example) -> bool:
        """Tell whether a field with this marker would be read as belonging to this part."""
        if isinstance(part, Example):
            return markers.is_of_example(marker) and marker not in ("rf", "xv")
        if isinstance(part, Entry):
            return not markers.opens_sense(marker, self._language)
        return isinstance(part, Sense) and marker != f"g{self._language}"


def _merged(blocks: list[list[Field]], extras: Iterable[Field]) -> list[Field]:
    """Put blocks of fields where MDF has them among the extra fields, which keep their order."""

    def rank(block: Sequence[Field]) -> int:
        usual = "rf" if markers.is_of_example(block[0].marker) else "ge"
        return rank_of(block[0].marker) or rank_of(usual) or 0

    blocks.sort(key=rank)
    fields = []
    for extra in extras:
        # Several fields of one example lie within each other's ranks.
        place = rank_of("xg" if markers.is_of_example(extra.marker) else extra.marker)
        while blocks and (extra.name is not None or rank(blocks[0]) <= (place or 0)):
            fields += blocks.pop(0)
        fields.append(extra)
    return fields + [one for block in blocks for one in block]


def _part_of_speech(sense: Sense) -> str:
    written = _value(sense.extras, markers.WRITTEN_PART_OF_SPEECH)
    if written and part_of_speech_named(written) == sense.part_of_speech:
        return written
    return markers.ABBREVIATIONS.get(sense.part_of_speech, sense.part_of_speech)


def _value(extras: Iterable[Extra], name: str) -> str:
    return next((one.value for one in extras if one.name == name), "")
