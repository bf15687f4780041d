"""Qt Linguist's translation sources, and what they share with their compiled form."""

import re
from collections.abc import Iterator
from itertools import islice

from bilex_gui.formats.bitext.inline import text_of
from bilex_gui.formats.format import BitextReader, Format
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.languages import Direction, catalogue_language, is_reversed_file
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, elements
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.text.languages.tags import standard_tag

USUAL_SOURCE = "en"

# The & of a menu's key would cut E&xit in two. && is a real one.
_ACCELERATOR = re.compile(r"\s?\(&\w\)|&(&)|&(?!#?\w+;)(?=\w)")
_LEFT_OUT = {"unfinished": "unfinished", "obsolete": "obsolete", "vanished": "obsolete"}


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    for message in islice(_messages(options, log), 1):
        source, target = _direction(message, options)
        if target:
            return [source or USUAL_SOURCE, target]
    return []


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    is_reversed = None
    for message in _messages(options, log):
        if is_reversed is None:
            is_reversed = is_reversed_file(_direction(message, options), options, log)
        source, translation = message.find("source"), message.find("translation")
        if source is None or translation is None:
            log.skipped["with one side only"] += 1
        elif state := _LEFT_OUT.get(translation.get("type", "")):
            log.skipped[f"marked as {state}"] += 1
        else:
            forms = translation.findall("numerusform") or [translation]
            texts = [text_of(next(form.iterchildren("lengthvariant"), form)) for form in forms]
            yield from segments_of(text_of(source), texts, is_reversed)


def segments_of(source: str, forms: list[str], is_reversed: bool) -> Iterator[Segment]:
    for form in dict.fromkeys(forms):
        texts = (form, source) if is_reversed else (source, form)
        yield Segment(*(_ACCELERATOR.sub(r"\1", text) for text in texts))


def _messages(options: ImportOptions, log: ImportLog) -> Iterator[Element]:
    file = TextFile(options, log)
    return elements(file, root="TS", unit="message")


def _direction(message: Element, options: ImportOptions) -> Direction:
    root = message.getroottree().getroot()
    source, target = (standard_tag(root.get(name, "")) for name in ("sourcelanguage", "language"))
    return source or None, catalogue_language(target or None, options)


TS = Format(
    "ts",
    "Qt Linguist (.ts)",
    (".ts",),
    BitextReader(read, languages),
    roots=("TS",),
    short_title="Qt Linguist",
)
