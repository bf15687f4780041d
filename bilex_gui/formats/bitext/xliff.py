"""XLIFF 1.x and 2.x, with the dialects of Trados, memoQ and Phrase."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from bilex_gui.formats.bitext.inline import GAP, closed_up, text_of
from bilex_gui.formats.format import BitextReader, Format
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.languages import Direction, choose_varieties, is_reversed_file
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.io.xml import XML_LANG, Element, elements, found_in, name_of_element
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.text.languages.tags import Match, base_language, is_chosen, match_pair, standard_tag

_UNITS_SAMPLED = 500
_FILE = re.compile(r"[<:]file\s[^<>]*>")
_DECLARED = re.compile(r"""-language\s*=\s*["']([\w@-]+)["']""")
_UNTOUCHED = {
    ("state", "new"),
    ("state", "initial"),
    ("translate", "no"),
    ("status", "NotStarted"),  # memoQ
    ("status", "PreTranslated"),
    ("confirmed", "0"),  # Phrase
}
_WAITING = ("needs-translation", "needs-l10n", "needs-adaptation")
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
    refusal, chosen = None, None
    for unit in _units(options, log):
        direction = _direction(unit)
        if direction not in is_reversed:
            chosen = chosen or choose_varieties(
                _declared_tags(direction, options, log), options, log
            )
            try:
                is_reversed[direction] = _is_reversed(direction, chosen, options, log)
            except NothingToImportError as error:
                is_reversed[direction], refusal = None, refusal or error
        for state, (source, target) in _segments(unit):
            if is_reversed[direction] is None:
                log.skipped["in other languages"] += 1
            elif _is_copy(source, target, unit, state):
                log.skipped["with a copy of the source for a translation"] += 1
            elif source.strip() or target.strip():  # the rest is the document's structure
                yield Segment(target, source) if is_reversed[direction] else Segment(source, target)
    if refusal and set(is_reversed.values()) == {None}:
        raise refusal


def _declared_tags(first: Direction, options: ImportOptions, log: ImportLog) -> Iterator[str]:
    """Yield the tags of each <file> element that has both of the project's languages."""
    start_tags = found_in(TextFile(options, log.scratch()), _FILE)
    for direction in chain([first], map(_DECLARED.findall, start_tags)):
        tags = [standard_tag(tag) for tag in direction if tag]
        if {*map(base_language, tags)} == {*map(base_language, options.languages)}:
            yield from tags


def _is_reversed(
    direction: Direction, chosen: Match, options: ImportOptions, log: ImportLog
) -> bool | None:
    """Return None for a <file> in another variety than that which the others are read in."""
    own_log = log.scratch()
    is_reversed = is_reversed_file(direction, options, own_log)
    tags = zip(match_pair(options.languages, filter(None, direction)), chosen, strict=True)
    if any(tag and best and not is_chosen(tag, chosen) for tag, best in tags):
        return None
    log.is_labelled |= own_log.is_labelled
    if not all(direction):  # it has a note on the language that it does not name
        log.add(own_log)
    return is_reversed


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


def _segments(unit: Element) -> Iterator[tuple[Element | None, Segment]]:
    """Yield a unit's own segments, and none of its matches, alternatives or ignorables.

    Each comes with the element whose attributes tell how far its translation has got.
    """
    if name_of_element(unit) == "unit":
        yield from ((one, _sides_of(one)) for one in unit.iterchildren("{*}segment"))
        return
    target = unit.find("{*}target")
    sources, targets = _marked(unit.find("{*}seg-source")), _marked(target)
    whole = _sides_of(unit)
    if sources and (targets or not whole.target.strip()):
        of_trados = {one.get("id"): one for one in unit.iterfind("{*}seg-defs/{*}seg")}
        for key, text in sources.items():
            # Trados names the parts of a split segment "1 a", but marks them as 1_x0020_a.
            state = of_trados.get(key.replace("_x0020_", " "), target)
            yield state, Segment(text, targets.get(key, ""))
    elif any(_PHRASE in str(namespace) for namespace in unit.nsmap.values()):
        yield target, Segment(*map(_without_phrase_tags, whole))
    else:
        yield target, whole


def _is_copy(source: str, target: str, unit: Element, state: Element | None) -> bool:
    """Whether a tool has filled the target with the source, and nobody has confirmed that."""
    if state is None or not source.strip() or source.split() != target.split():
        return False
    said = {str(key).rpartition("}")[2]: value for key, value in (*unit.items(), *state.items())}
    if name_of_element(state) == "seg":
        return said.get("conf", "Draft") in ("Draft", "Unspecified")
    # One word is often the same in both languages, and waits only for a glance.
    is_waiting = said.get("state") in _WAITING and len(source.split()) > 1
    return is_waiting or not _UNTOUCHED.isdisjoint(said.items())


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
