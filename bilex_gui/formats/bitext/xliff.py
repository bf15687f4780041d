"""XLIFF 1.x and 2.x, with the dialects of Trados, memoQ and Phrase."""

import re
from collections.abc import Iterator
from itertools import islice

from bilex_gui.formats.bitext.inline import GAP, closed_up, text_of
from bilex_gui.formats.format import BitextReader, Format
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.languages import Direction, is_reversed_file
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.io.xml import XML_LANG, Element, elements, name_of_element
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.text.languages.tags import standard_tag

_UNITS_SAMPLED = 500
_PHRASE = "memsource.com/mxlf"
# Phrase writes its tags as text: {1} is a placeholder, and {b>this<b} is a pair.
_PHRASE_PLACEHOLDER = re.compile(r"\{(?:\d+|j)\}")
_PHRASE_PAIR = re.compile(r"\{(?:\d+|[biu_^]+)>|<(?:\d+|[biu_^]+)\}")


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    units = islice(_units(options, log), _UNITS_SAMPLED)
    return list(dict.fromkeys(tag for unit in units for tag in _direction(unit) if tag))


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    """Yield the segments of every <file> element that is in the project's languages."""
    is_reversed: dict[Direction, bool | None] = {}
    refusal = None
    for unit in _units(options, log):
        direction = _direction(unit)
        if direction not in is_reversed:
            try:
                is_reversed[direction] = is_reversed_file(direction, options, log)
            except NothingToImportError as error:
                is_reversed[direction], refusal = None, refusal or error
        for source, target in _segments(unit):
            if is_reversed[direction] is None:
                log.skipped["in other languages"] += 1
            elif source.strip() or target.strip():  # the rest is the document's structure
                yield Segment(target, source) if is_reversed[direction] else Segment(source, target)
    if refusal and set(is_reversed.values()) == {None}:
        raise refusal


def _units(options: ImportOptions, log: ImportLog) -> Iterator[Element]:
    return elements(
        TextFile(options, log),
        root="xliff",
        unit=["trans-unit", "unit"],
        within=["file"],
        # Trados puts the whole original document there.
        unread=["header", "internal-file", "skeleton"],
    )


def _direction(unit: Element) -> Direction:
    def language(side: str, *attributes: str) -> str | None:
        declared = (around.get(name) for around in unit.iterancestors() for name in attributes)
        if not (tag := next(filter(None, declared), None)):
            text = unit.find(f"{{*}}{side}")
            tag = None if text is None else text.get(XML_LANG)
        return standard_tag(tag) if tag else None

    return (
        language("source", "source-language", "srcLang"),
        language("target", "target-language", "trgLang"),
    )


def _segments(unit: Element) -> Iterator[Segment]:
    """Yield a unit's own segments, and none of its matches, alternatives or ignorables."""
    if name_of_element(unit) == "unit":
        yield from map(_sides_of, unit.iterchildren("{*}segment"))
        return
    sources, targets = (_marked(unit.find(f"{{*}}{name}")) for name in ("seg-source", "target"))
    whole = _sides_of(unit)
    if sources and (targets or not whole.target.strip()):
        yield from (Segment(text, targets.get(key, "")) for key, text in sources.items())
    elif any(_PHRASE in str(namespace) for namespace in unit.nsmap.values()):
        yield Segment(*map(_without_phrase_tags, whole))
    else:
        yield whole


def _sides_of(parent: Element) -> Segment:
    sides = (parent.find(f"{{*}}{side}") for side in Segment._fields)
    return Segment(*("" if side is None else text_of(side) for side in sides))


def _marked(side: Element | None) -> dict[str, str]:
    marks = [] if side is None else [m for m in side.iter("{*}mrk") if m.get("mtype") == "seg"]
    return {mark.get("mid", str(number)): text_of(mark) for number, mark in enumerate(marks)}


def _without_phrase_tags(text: str) -> str:
    return closed_up(_PHRASE_PLACEHOLDER.sub(GAP, _PHRASE_PAIR.sub("", text)))


XLIFF = Format(
    "xliff",
    "XLIFF",
    (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"),
    BitextReader(read, languages),
    roots=("xliff",),
)
