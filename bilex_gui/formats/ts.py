"""Qt Linguist's translation sources, and what they share with their compiled form."""

import re
from collections.abc import Iterator
from itertools import islice

from bilex_gui.formats.decoding import TextFile
from bilex_gui.formats.inline import text_of
from bilex_gui.formats.markup import Element, elements
from bilex_gui.formats.naming import tag_in_name
from bilex_gui.formats.reading import Reading
from bilex_gui.model.pairs import Segment
from bilex_gui.text.languages.tags import standard

USUAL_SOURCE = "en"

# The & of a menu's key would cut E&xit in two. && is a real one.
_ACCELERATOR = re.compile(r"\s?\(&\w\)|&(&)|&(?!#?\w+;)(?=\w)")
_LEFT_OUT = {"unfinished": "unfinished", "obsolete": "obsolete", "vanished": "obsolete"}


def languages(reading: Reading) -> list[str]:
    for message in islice(_messages(reading), 1):
        source, target = _direction(message, reading)
        if target:
            return [source or USUAL_SOURCE, target]
    return []


def read(reading: Reading) -> Iterator[Segment]:
    is_reversed = None
    for message in _messages(reading):
        if is_reversed is None:
            is_reversed = reading.is_reversed(*_direction(message, reading))
        source, translation = message.find("source"), message.find("translation")
        if source is None or translation is None:
            reading.skipped["with one side only"] += 1
        elif state := _LEFT_OUT.get(translation.get("type", "")):
            reading.skipped[f"marked as {state}"] += 1
        else:
            forms = translation.findall("numerusform") or [translation]
            texts = [text_of(next(form.iterchildren("lengthvariant"), form)) for form in forms]
            yield from pairs_of(text_of(source), texts, is_reversed)


def pairs_of(source: str, forms: list[str], is_reversed: bool) -> Iterator[Segment]:
    for form in dict.fromkeys(forms):
        texts = (form, source) if is_reversed else (source, form)
        yield Segment(*(_ACCELERATOR.sub(r"\1", text) for text in texts))


def _messages(reading: Reading) -> Iterator[Element]:
    file = TextFile(reading.paths[0], reading, reading.languages)
    return elements(file, reading, root="TS", unit="message")


def _direction(message: Element, reading: Reading) -> tuple[str | None, str | None]:
    root = message.getroottree().getroot()
    source, target = (standard(root.get(name, "")) for name in ("sourcelanguage", "language"))
    named = tag_in_name(reading.paths[0].with_suffix(""), reading.languages)
    return source or None, target or named
